#include <algorithm>
#include <array>

#include "report/report.hpp"
#include "synthgraph/core/version.hpp"
#include "synthgraph/io/detail/entities.hpp"

namespace synthgraph::cli {
namespace {

/// More curves than this cannot be told apart.
constexpr std::size_t most_shown = 4;

constexpr std::string_view style = R"(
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

std::string name_with_colour(const subject& shown, std::size_t series) {
  if (series > most_shown) return escape_html(shown.name);
  return detail::concat("<span class=\"key\"><i style=\"background:", colour_of(series), "\"></i>",
                        escape_html(shown.name), "</span>");
}

std::string cell(const results& scores, const std::string& key, bool best) {
  const results::value* const value = scores.find(key);
  return detail::concat(best ? "<td class=\"best\">" : "<td>",
                        value != nullptr ? escape_html(to_text(*value, 3)) : "", "</td>");
}

/// With a few inputs, a row for each score, and its meaning beside it.
std::string table_by_score(const comparison& all, const std::vector<std::string>& keys) {
  std::string html = "<table><tr><th>Score</th>";
  for (std::size_t i = 0; i < all.generated.size(); ++i)
    html += detail::concat("<th>", name_with_colour(all.generated[i], i + 1), "</th>");
  html += "<th>What it means</th></tr>\n";
  for (const std::string& key : keys) {
    double least = all.generated[0].scores.number(key);
    for (const subject& input : all.generated) least = std::min(least, input.scores.number(key));
    const bool all_equal = std::ranges::all_of(
        all.generated, [&](const subject& input) { return input.scores.number(key) == least; });
    html += detail::concat("<tr><th>", escape_html(results::unescape(key)), "</th>");
    for (const subject& input : all.generated)
      html += cell(input.scores, key, !all_equal && input.scores.number(key) == least);
    html += detail::concat("<td class=\"aside\">", explain(key), "</td></tr>\n");
  }
  return html + "</table>";
}

/// With many, a row for each input, and the meanings below.
std::string table_by_input(const comparison& all, const std::vector<std::string>& keys) {
  std::string html = "<table><tr><th>Rank</th><th>Input</th>";
  for (const std::string& key : keys)
    html += detail::concat("<th>", escape_html(results::unescape(key)), "</th>");
  html += "</tr>\n";
  for (std::size_t i = 0; i < all.generated.size(); ++i) {
    html +=
        detail::concat("<tr><td>", i + 1, "</td><th>", name_with_colour(all.generated[i], i + 1), "</th>");
    for (const std::string& key : keys) html += cell(all.generated[i].scores, key, false);
    html += "</tr>\n";
  }
  html += "</table><p class=\"aside\">";
  for (const std::string& key : keys)
    html += detail::concat("<b>", escape_html(results::unescape(key)), "</b>: ", explain(key), "<br>\n");
  return html + "</p>";
}

std::string scores_section(const comparison& all) {
  std::vector<std::string> keys;
  for (const auto& [key, value] : all.generated[0].scores.entries())
    keys.insert(key == all.headline ? keys.begin() : keys.end(), key);
  return detail::concat(
      "<h2>Distances</h2><div class=\"scroll\">",
      all.generated.size() <= most_shown ? table_by_score(all, keys) : table_by_input(all, keys), "</div>\n");
}

}  // namespace

std::string escape_html(std::string_view text) {
  return detail::escape_entities(text, [](char32_t code) {
    return code == U'"' || code == U'&' || code == U'<' || code == U'>' || code == U'\'';
  });
}

std::string colour_of(std::size_t series) {
  constexpr std::array<const char*, most_shown + 1> colours{"#1c2430", "#d55e00", "#0072b2", "#009e73",
                                                            "#cc79a7"};  // Safe for colour blindness.
  return colours.at(series);
}

std::string render_report(const comparison& all) {
  std::vector<const subject*> shown{&all.real};
  for (std::size_t i = 0; i < std::min(all.generated.size(), most_shown); ++i)
    shown.push_back(&all.generated[i]);
  std::string html = detail::concat(
      "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" "
      "content=\"width=device-width\">\n",
      "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'; "
      "img-src data:\"><link rel=\"icon\" href=\"data:,\">\n",
      "<title>", escape_html(all.real.name), " and its imitations</title><style>", style,
      "</style></head><body>\n<h1>How close to ", escape_html(all.real.name), "?</h1>\n<p>",
      all.generated.size() > 1 ? "The closest is <b>" : "<b>", escape_html(all.generated[0].name),
      all.generated.size() > 1 ? "</b>, with " : "</b> has ", all.headline, " ",
      to_text(all.generated[0].scores.number(all.headline), 3),
      ". For every distance, lower is closer and 0 is identical.</p>\n<h2>Distributions</h2><p>");
  for (std::size_t i = 0; i < shown.size(); ++i) html += name_with_colour(*shown[i], i) + " ";
  if (all.generated.size() > most_shown)
    html += detail::concat("<span class=\"aside\">The closest ", most_shown, " of ", all.generated.size(),
                           " are shown.</span>");
  html += all.charts.size() > 6 ? "</p><div class=\"charts many\">\n" : "</p><div class=\"charts\">\n";
  for (std::size_t c = 0; c < all.charts.size(); ++c) {
    std::vector<const curve*> curves;
    curves.reserve(shown.size());
    for (const subject* one : shown) curves.push_back(&one->curves[c]);
    html += render_chart(all.charts[c], curves);
  }
  html += "</div>\n";
  if (all.real.picture.vertex_count() > 0) {
    html += "<h2>Drawings</h2><div class=\"drawings\">\n";
    for (std::size_t i = 0; i < shown.size(); ++i) html += render_drawing(*shown[i], colour_of(i));
    html += "</div>\n";
  }
  return detail::concat(html, scores_section(all), "<p class=\"aside\">Made by synthgraph ", version,
                        ".</p></body></html>\n");
}

}  // namespace synthgraph::cli
