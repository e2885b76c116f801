#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/core/event.hpp"
#include "synthgraph/io/detail/cell_printer.hpp"
#include "synthgraph/io/detail/time_printer.hpp"

namespace synthgraph::detail {

/// Prints events in the columns and the spelling of a `log_layout`. Its attributes are
/// left out unless the schema has them, and the schema's other columns come last.
class own_columns {
 public:
  own_columns(log_layout layout, const table& schema, bool anomaly_column)
      : layout_(std::move(layout)),
        times_(layout_.times),
        separator_(layout_.separator == ':' ? "::" : std::string{layout_.separator}),
        attributes_(schema, separator_) {
    std::vector<bool> placed(schema.columns.size());
    for (const log_column& c : layout_.columns) {
      if (c.use != column_use::attribute) {
        cells_.push_back({c.use, c.name, pattern_for(c.use)});
      } else if (const column* const found = schema.find(c.attribute)) {
        const auto place = static_cast<std::size_t>(found - schema.columns.data());
        placed[place] = true;
        cells_.push_back({.use = c.use, .name = c.name, .attribute = place});
      }
    }
    if (anomaly_column) cells_.push_back({.name = "anomaly", .numbers_anomalies = true});
    for (std::size_t place = 0; place < placed.size(); ++place)
      if (!placed[place])
        cells_.push_back({column_use::attribute, schema.columns[place].name, "", place});
    for (std::string& label : layout_.labels) label = text_cell(label);
    longest_ = times_.longest() + layout_.labels[0].size() + layout_.labels[1].size();
  }
  own_columns(const own_columns&) = delete;
  own_columns& operator=(const own_columns&) = delete;
  ~own_columns() = default;

  /// JODIE's files name only the first of their features.
  void print_header(output_file& out) const {
    if (!layout_.has_header) return;
    std::size_t named = cells_.size();
    while (named > 0 && cells_[named - 1].name.empty()) --named;
    for (std::size_t c = 0; c < named; ++c)
      out.print(c > 0 ? separator_ : "", quoted_if_needed(cells_[c].name, separator_));
    out.print("\n");
  }

  /// `rows` has one for each event, and `first_target` is taken off the targets' ids.
  void print(output_file& out, std::span<const timed_event> events, const table& rows,
             vertex first_target) const {
    const std::size_t longest_row = cells_.size() * longest_;
    for (std::size_t i = 0; i < events.size(); ++i) {
      char* at = out.reserve(longest_row);
      for (const cell& c : cells_) {
        if (c.use == column_use::attribute) {
          out.advance(at);
          attributes_.print_cell(out, rows, c.attribute, i);
          at = out.reserve(longest_row);
        } else {
          at = put(at, c, events[i], first_target);
        }
        *at++ = separator_[0];
        if (separator_.size() > 1) *at++ = separator_[1];
      }
      at -= separator_.size();
      *at++ = '\n';
      out.advance(at);
    }
  }

 private:
  struct cell {
    column_use use = column_use::blank;
    std::string name{};
    std::string pattern{};
    std::size_t attribute = 0;
    bool numbers_anomalies = false;
  };

  [[nodiscard]] std::string pattern_for(column_use use) const {
    const time_spelling& times = layout_.times;
    if (times.day.empty() || (use != column_use::time && use != column_use::clock))
      return "";
    if (use == column_use::clock)
      return quoted_if_needed(std::string{trim(times.time_of_day)}, separator_);
    const bool apart =
        std::ranges::count(layout_.columns, column_use::clock, &log_column::use) > 0;
    return quoted_if_needed(apart ? times.day : times.day + times.time_of_day,
                            separator_);
  }

  [[gnu::always_inline]] char* put(char* at, const cell& c, const timed_event& e,
                                   vertex first_target) const {
    if (c.use == column_use::source) return put_decimal(at, e.source);
    if (c.use == column_use::target) return put_decimal(at, e.target - first_target);
    if (c.use == column_use::label) {
      for (const char letter : layout_.labels[e.label() ? 1 : 0]) *at++ = letter;
      return at;
    }
    if (c.numbers_anomalies) return put_decimal(at, e.anomaly);
    if (c.use == column_use::blank) {
      // Between blanks, an empty cell would not be seen.
      return layout_.separator == ' ' ? std::fill_n(at, 2, '"') : at;
    }
    if (layout_.times.day.empty()) return times_.put_number(at, e.tick);
    return times_.put_date(at, e.tick, c.pattern);
  }

  log_layout layout_;
  time_printer times_;
  std::string separator_;
  cell_printer attributes_;
  std::vector<cell> cells_;
  /// Of any cell but an attribute, with its separator.
  std::size_t longest_ = 0;
};

}  // namespace synthgraph::detail
