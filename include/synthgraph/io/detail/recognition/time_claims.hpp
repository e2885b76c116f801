#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "synthgraph/io/detail/recognition/claims.hpp"
#include "synthgraph/io/detail/recognition/profile.hpp"

// Which column of a table holds the times.
namespace synthgraph::detail {

/// The column that plainly holds times: by its name, by its values, or because it rises
/// in front of the ends, which lie beyond the last column while they are unknown.
inline std::optional<std::size_t> evident_time(const table_profile& t, column_pair ends) {
  if (const auto named = find_column(t.names, time_names); named && !ends.has(*named))
    return named;
  std::optional<std::size_t> best;
  int best_marks = 0;
  for (std::size_t c = 0; c < t.width(); ++c) {
    if (ends.has(c) || names_an_id(t[c].name) || names_a_quantity(t[c].name)) continue;
    const bool named = names_a_time(t[c].name);
    const bool leads = c < ends.source && ends.source < t.width() && t[c].name.empty() &&
                       !t[c].numbers_rows;
    // A moment outweighs a rise, and a name decides between equals.
    int marks = holds_moments(t[c]) ? 4 : 0;
    if (t[c].rises && (named || leads)) marks = std::max(marks, 2);
    if (marks > 0 && named) ++marks;
    if (marks <= best_marks) continue;
    best = c;
    best_marks = marks;
  }
  return best;
}

/// Stars from one to five, or to ten.
inline bool holds_ratings(const column_profile& c) {
  constexpr double most_stars = 10;
  return c.is_numeric() && c.low > 0 && c.high <= most_stars && c.values.size() > 2 &&
         !c.rises;
}

/// The time that shows before the ends are known. Several columns of large numbers may be
/// ids.
inline std::optional<std::size_t> unmistakable_time(const table_profile& t) {
  const std::optional<std::size_t> time = evident_time(t, {t.width(), t.width()});
  if (!time || names_a_time(t[*time].name) || t[*time].kind == value_kind::date)
    return time;
  return std::ranges::count_if(t.columns, holds_moments) == 1 ? time : std::nullopt;
}

/// Where none is evident, any other column of numbers may count steps. Throws
/// `input_error` if there is none, or no best.
inline std::size_t likeliest_time(const source& in, const table_profile& t,
                                  column_pair ends) {
  if (const std::optional<std::size_t> time = evident_time(t, ends)) return *time;
  // Fewer times may well be few and small.
  constexpr std::size_t telling_rows = 20;
  hearing heard{.objection =
                    "no column is named like a time, such as 'timestamp', or holds "
                    "times; choose one by name or number with --time-column"};
  for (std::size_t c = 0; c < t.width() && !t.has_header; ++c) {
    if (ends.has(c) || (c < ends.source && t[c].numbers_rows)) continue;
    if (!t[c].is_numeric() && t.width() > 3) continue;
    if (holds_ratings(t[c]) && t.rows >= telling_rows) {
      heard.objection = concat("column ", c + 1,
                               " looks like ratings, and no other like "
                               "times; if it holds the times, give --time-column ",
                               c + 1);
    } else if (t[c].values.size() > 2 || t.width() == 3 || t[c].rises) {
      heard.claims.push_back({.strength = t[c].rises ? evidence::fair : evidence::weak,
                              .what = concat("a log with its times in column ", c + 1),
                              .flags = concat("--time-column ", c + 1),
                              .time = c});
    }
  }
  return winner(in, heard).time;
}

}  // namespace synthgraph::detail
