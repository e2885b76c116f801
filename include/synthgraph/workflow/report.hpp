#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/core/version.hpp"
#include "synthgraph/workflow/detail/report/charts.hpp"
#include "synthgraph/workflow/detail/report/drawings.hpp"
#include "synthgraph/workflow/detail/report/tables.hpp"

namespace synthgraph {

namespace detail {

inline constexpr std::string_view report_style = R"(
body { font: 15px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff; max-width: 1180px; margin: 2em auto; padding: 0 1.5em; }
h1 { font-size: 1.6em; margin-bottom: .2em; overflow-wrap: anywhere; }
h2 { font-size: 1.2em; margin-top: 2em; border-bottom: 1px solid #dde2e8; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { text-align: left; vertical-align: top; padding: .3em 1.2em .3em 0; border-bottom: 1px solid #eef0f3; }
.best { font-weight: 700; }
.aside, figcaption { color: #566170; font-size: .9em; }
.key { white-space: nowrap; margin-right: 1.4em; }
.key i { display: inline-block; width: .8em; height: .8em; border-radius: 2px; margin-right: .4em; }
.charts, .drawings { display: grid; gap: 1.2em; grid-template-columns: repeat(auto-fill, minmax(min(480px, 100%), 1fr)); }
.many { grid-template-columns: repeat(auto-fill, minmax(min(340px, 100%), 1fr)); }
.drawings { grid-template-columns: repeat(auto-fit, minmax(210px, 1fr)); }
figure { margin: 0; overflow-wrap: anywhere; }
svg { width: 100%; height: auto; font-size: 12px; }
.drawings svg { max-width: 460px; display: block; }
)";

struct shown_series {
  std::string name;
  const portrait* data;
};

inline std::string report_head(const std::string& real_name) {
  return concat(
      "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">",
      "<meta name=\"viewport\" content=\"width=device-width\">\n",
      "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; ",
      "style-src 'unsafe-inline'; img-src data:\">",
      "<link rel=\"icon\" href=\"data:,\">\n", "<title>", escape_html(real_name),
      " and its imitations</title><style>", report_style, "</style></head>");
}

inline std::string verdict(const std::vector<measurement>& ranked) {
  const std::string name = concat("<b>", escape_html(ranked[0].name), "</b>");
  const std::string subject =
      ranked.size() > 1 ? concat("The closest is ", name, ", with ") : name + " has ";
  return concat("<p>", subject, escape_html(ranked[0].headline), " ",
                document{ranked[0].distance}.text(report_digits),
                ". For every distance, lower is closer and 0 is identical.</p>\n");
}

inline std::string charts_section(const std::vector<shown_series>& shown,
                                  std::size_t inputs) {
  // More charts than this are drawn smaller.
  constexpr std::size_t few_charts = 6;
  const std::vector<chart>& charts = shown[0].data->charts;
  std::string html = "<h2>Distributions</h2><p>";
  for (std::size_t i = 0; i < shown.size(); ++i)
    html += name_with_colour(shown[i].name, i) + " ";
  if (inputs > most_shown)
    html += concat("<span class=\"aside\">The closest ", most_shown, " of ", inputs,
                   " are shown.</span>");
  html += concat("</p><div class=\"charts", charts.size() > few_charts ? " many" : "",
                 "\">\n");
  for (std::size_t c = 0; c < charts.size(); ++c) {
    std::vector<const curve*> curves;
    curves.reserve(shown.size());
    for (const shown_series& one : shown) curves.push_back(&one.data->curves.at(c));
    html += render_chart(charts[c], curves);
  }
  return html + "</div>\n";
}

inline std::string drawings_section(const std::vector<shown_series>& shown) {
  if (shown[0].data->picture.vertex_count() == 0) return {};
  std::string html = "<h2>Drawings</h2><div class=\"drawings\">\n";
  for (std::size_t i = 0; i < shown.size(); ++i)
    html += render_drawing(*shown[i].data, shown[i].name, colour_of(i));
  return html + "</div>\n";
}

inline std::string render_report(std::vector<measurement> inputs,
                                 const std::string& real_name) {
  require(!inputs.empty(), "a report needs at least 1 measurement");
  for (const measurement& input : inputs) {
    require(input.portraits[0] && input.portraits[1],
            "a report needs the results of compare, evaluate or imitate");
    require(
        input.headline == inputs[0].headline &&
            input.portraits[0]->charts.size() == inputs[0].portraits[0]->charts.size(),
        "the measurements of one report must be of the same real data, by the same "
        "metrics");
  }
  rank_by_distance(inputs);
  std::vector<shown_series> shown{{real_name, inputs[0].portraits[0].get()}};
  for (std::size_t i = 0; i < std::min(inputs.size(), most_shown); ++i)
    shown.push_back({inputs[i].name, inputs[i].portraits[1].get()});
  std::string html = report_head(real_name);
  html += concat("<body>\n<h1>How close to ", escape_html(real_name), "?</h1>\n");
  html += verdict(inputs);
  html += charts_section(shown, inputs.size());
  html += drawings_section(shown);
  html += concat("<h2>Distances</h2><div class=\"scroll\">", score_table{inputs}.html(),
                 "</div>\n");
  return html + concat("<p class=\"aside\">Made by synthgraph ", version,
                       ".</p></body></html>\n");
}

}  // namespace detail

/// One HTML page with the distributions overlaid, the graphs drawn and the inputs ranked.
/// It needs no scripts, fonts or images from anywhere. The measurements, such as an
/// `evaluation`, must all be against the same real data.
template <std::derived_from<measurement> Measurement>
std::string html_report(const std::vector<Measurement>& inputs,
                        const std::string& real_name = "the real data") {
  return detail::render_report({inputs.begin(), inputs.end()}, real_name);
}

/// The same for one input.
inline std::string html_report(const measurement& input,
                               const std::string& real_name = "the real data") {
  return detail::render_report({input}, real_name);
}

}  // namespace synthgraph
