#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <string>
#include <vector>

#include "synthgraph/workflow/comparison.hpp"
#include "synthgraph/workflow/detail/report/html.hpp"
#include "synthgraph/workflow/detail/report/meanings.hpp"

namespace synthgraph::detail {

inline std::string name_with_colour(const std::string& name, std::size_t series) {
  if (series > most_shown) return escape_html(name);
  return concat("<span class=\"key\"><i style=\"background:", colour_of(series),
                "\"></i>", escape_html(name), "</span>");
}

/// The figures of ranked inputs, with the headline first.
class score_table {
 public:
  explicit score_table(const std::vector<measurement>& ranked) : ranked_(&ranked) {
    for (const measurement& input : ranked) figures_.emplace_back(input.figures.flat());
    for (const auto& [key, value] : figures_[0].entries())
      keys_.insert(key == ranked[0].headline ? keys_.begin() : keys_.end(), key);
  }

  [[nodiscard]] std::string html() const {
    return figures_.size() <= most_shown ? by_score() : by_input();
  }

 private:
  [[nodiscard]] double number(std::size_t input, const std::string& key) const {
    constexpr double worst = std::numeric_limits<double>::infinity();
    const document* const value = figures_[input].find(key);
    return value != nullptr ? value->number().value_or(worst) : worst;
  }

  [[nodiscard]] std::string cell(std::size_t input, const std::string& key,
                                 bool best) const {
    const document* const value = figures_[input].find(key);
    return concat(best ? "<td class=\"best\">" : "<td>",
                  value != nullptr ? escape_html(value->text(report_digits)) : "",
                  "</td>");
  }

  [[nodiscard]] std::string heading(std::size_t input) const {
    return concat("<th>", name_with_colour((*ranked_)[input].name, input + 1), "</th>");
  }

  /// With a few inputs, a row for each score, and its meaning beside it.
  [[nodiscard]] std::string by_score() const {
    std::string html = "<table><tr><th>Score</th>";
    for (std::size_t i = 0; i < figures_.size(); ++i) html += heading(i);
    html += "<th>What it means</th></tr>\n";
    for (const std::string& key : keys_) {
      double least = number(0, key);
      double most = least;
      for (std::size_t i = 0; i < figures_.size(); ++i) {
        least = std::min(least, number(i, key));
        most = std::max(most, number(i, key));
      }
      html += concat("<tr><th>", escape_html(key), "</th>");
      for (std::size_t i = 0; i < figures_.size(); ++i)
        html +=
            cell(i, key, lowest_is_best(key) && least < most && number(i, key) == least);
      html += concat("<td class=\"aside\">", explain(key), "</td></tr>\n");
    }
    return html + "</table>";
  }

  /// With many, a row for each input, and the meanings below.
  [[nodiscard]] std::string by_input() const {
    std::string html = "<table><tr><th>Rank</th><th>Input</th>";
    for (const std::string& key : keys_)
      html += concat("<th>", escape_html(key), "</th>");
    html += "</tr>\n";
    for (std::size_t i = 0; i < figures_.size(); ++i) {
      html += concat("<tr><td>", i + 1, "</td>", heading(i));
      for (const std::string& key : keys_) html += cell(i, key, false);
      html += "</tr>\n";
    }
    html += "</table><p class=\"aside\">";
    for (const std::string& key : keys_)
      html += concat("<b>", escape_html(key), "</b>: ", explain(key), "<br>\n");
    return html + "</p>";
  }

  const std::vector<measurement>* ranked_;
  std::vector<document> figures_;  // Flat.
  std::vector<std::string> keys_;
};

}  // namespace synthgraph::detail
