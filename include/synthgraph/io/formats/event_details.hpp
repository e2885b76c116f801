#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "synthgraph/core/event.hpp"
#include "synthgraph/io/detail/cells.hpp"
#include "synthgraph/io/detail/recognition/profile.hpp"
#include "synthgraph/io/detail/vertex_names.hpp"

// What a stand-in needs to look like the file of a log: its columns, and their cells.
namespace synthgraph::detail {

/// Gathers the columns that hold neither an event's ends nor its time or label.
class other_columns {
 public:
  /// `uses` has one for each column of the profile.
  other_columns(const table_profile& profile, const std::vector<column_use>& uses)
      : layout_{.has_header = profile.has_header, .separator = profile.separator},
        texts_(uses.size()) {
    for (std::size_t c = 0; c < uses.size(); ++c) {
      const std::string& name = profile[c].name;
      const bool tells_it_apart =
          !name.empty() && std::ranges::count(profile.names, name) == 1;
      layout_.columns.push_back({uses[c], name});
      if (uses[c] == column_use::attribute)
        layout_.columns[c].attribute = tells_it_apart ? name : concat("column", c + 1);
    }
  }

  void add(const record_reader& row, std::uint64_t line) {
    ++rows_;
    for (std::size_t c = 0; c < texts_.size(); ++c)
      if (layout_.columns[c].use == column_use::attribute)
        texts_[c].add(trim(row.field(c)), line);
  }

  /// Returns the layout, with its labels and times still to be set.
  log_layout finish(source& in, table& attributes) && {
    for (std::size_t c = 0; c < texts_.size(); ++c) {
      log_column& place = layout_.columns[c];
      if (place.use != column_use::attribute) continue;
      if (std::optional<column> found = values_in(in, place.attribute, texts_[c])) {
        attributes.columns.push_back(std::move(*found));
      } else {
        in.note("the column ", excerpt(place.attribute),
                " holds ids, free text or a mix of kinds, so a stand-in leaves it empty");
        place = {column_use::blank, place.name};
      }
    }
    return std::move(layout_);
  }

 private:
  /// Nothing if imitating the column would mean copying it.
  std::optional<column> values_in(source& in, const std::string& name,
                                  const cell_column& texts) const {
    // A short log shows few categories twice.
    constexpr std::size_t always_few = 20;
    std::optional<column> found;
    try {
      found = infer_column(in, name, texts, {.separator = layout_.separator});
    } catch (const input_error&) {
      return std::nullopt;  // The events are no less readable for it.
    }
    if (found->categories.size() > std::max(always_few, rows_ / 2)) return std::nullopt;
    return found;
  }

  log_layout layout_;
  std::vector<cell_column> texts_;
  std::size_t rows_ = 0;
};

/// The commonest text of the normal rows, and of the anomalous ones.
inline void spell_labels(const cell_column& texts, const std::vector<bool>& anomalous,
                         log_layout& layout) {
  std::vector<double> numbers(texts.cells().size());
  std::iota(numbers.begin(), numbers.end(), 0);
  std::vector<std::size_t> counts(numbers.size());
  std::array<std::size_t, 2> most{};
  const std::vector<double> cell_of_row = texts.spread(numbers);
  for (std::size_t row = 0; row < anomalous.size(); ++row) {
    const auto cell = static_cast<std::size_t>(cell_of_row[row]);
    const std::size_t kind = anomalous[row] ? 1 : 0;
    if (++counts[cell] <= most.at(kind)) continue;
    most.at(kind) = counts[cell];
    layout.labels.at(kind) = texts.cells()[cell].text;
  }
}

/// Whether a source and a target have the same number.
inline bool names_overlap(const vertex_names& sources, const vertex_names& targets) {
  const auto is_source = [&](std::uint64_t number) {
    return std::ranges::binary_search(sources.numbers, number);
  };
  return std::ranges::any_of(targets.numbers, is_source);
}

}  // namespace synthgraph::detail
