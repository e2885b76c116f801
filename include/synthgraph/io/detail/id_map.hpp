#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "synthgraph/io/detail/id_ranks.hpp"
#include "synthgraph/io/detail/numbers.hpp"
#include "synthgraph/io/detail/parsed_graph.hpp"

namespace synthgraph::detail {

/// Numbers the vertices that a table names, in memory that follows the graph and not the
/// size of the ids.
///
/// While reading, a small number stands for itself and anything else gets a provisional
/// id above those. `renumber` then puts numbers first, in increasing order, and names
/// after them as they first appeared.
class id_map {
 public:
  static constexpr vertex small_limit = vertex{1} << 31U;

  explicit id_map(source& in) : in_(&in) {}

  /// `place` is where the text stands.
  vertex provisional(std::string_view text, const char* place) {
    const std::string key = canonical_spelling(text);
    const std::optional<std::uint64_t> number = plain_id(key);
    if (number && *number < small_limit) return static_cast<vertex>(*number);
    const auto [entry, added] =
        index_.try_emplace(key, static_cast<vertex>(names_.size()));
    if (added) {
      if (names_.size() >= no_vertex - small_limit)
        in_->fail_at(place, "there are too many vertices for 32-bit ids");
      names_.push_back({std::string{text}, in_->line_of(place), number});
    } else if (!respelled_ && names_[entry->second].text != text) {
      respelled_ = true;
      in_->note("line ", in_->line_of(place), ": ", excerpt(text),
                " differs from an earlier name only in spaces or in how accents are "
                "stored, and is the same vertex");
    }
    return small_limit + entry->second;
  }

  /// Rewrites provisional ids as final ones. `for_each_id(f)` calls `f(vertex&)` on each
  /// of them, of which there are about `count`.
  template <id_visitor ForEach>
  vertex_names renumber(const ForEach& for_each_id, std::size_t count) {
    index_ = decltype(index_){};
    const id_ranks small{for_each_id, count, small_limit};
    vertex_names found{small.ids()};
    const std::size_t small_count = found.numbers.size();
    read_names_as_numbers(small_count);
    if (names_.empty()) {
      const bool gapless =
          small_count == 0 ||
          found.numbers.back() - found.numbers.front() + 1 == small_count;
      if (!gapless) {
        for_each_id([&](vertex& id) { id = small.rank(id); });
      } else if (!found.count_from_zero()) {
        for_each_id(
            [first = static_cast<vertex>(found.numbers[0])](vertex& id) { id -= first; });
      }
      return found;
    }
    const std::vector<std::uint64_t> small_numbers = found.numbers;
    for (const name& entry : names_)
      if (entry.number) found.numbers.push_back(*entry.number);
    std::ranges::sort(found.numbers);
    found.numbers.erase(std::unique(found.numbers.begin(), found.numbers.end()),
                        found.numbers.end());
    std::vector<vertex> final_id;
    final_id.reserve(small_count + names_.size());
    for (const std::uint64_t number : small_numbers)
      final_id.push_back(found.id_of(number));
    for (name& entry : names_) {
      final_id.push_back(entry.number ? found.id_of(*entry.number) : found.size());
      if (!entry.number) found.words.push_back(std::move(entry.text));
    }
    names_ = std::vector<name>{};
    for_each_id([&](vertex& id) {
      id = final_id[id < small_limit ? small.rank(id) : id - small_limit + small_count];
    });
    note_look_alikes(found.words);
    return found;
  }

 private:
  struct name {
    std::string text;
    std::uint64_t line;
    std::optional<std::uint64_t> number;
  };

  static std::optional<std::uint64_t> whole_value(std::string_view text,
                                                  char decimal_mark) {
    const std::optional<std::string> plain = plain_number(text, decimal_mark);
    if (!plain || (plain->size() > 1 && plain->front() == '0' && is_digit((*plain)[1])) ||
        plain->front() == '+')
      return std::nullopt;
    if (plain->find_first_of("eE") != std::string::npos &&
        plain->find_first_of(".+") == std::string::npos)
      return std::nullopt;  // "1e5" may be hex.
    const double value = parse_number<double>(*plain).value_or(-1);
    if (value < 0 || value >= 0x1p53 || value != std::floor(value)) return std::nullopt;
    return static_cast<std::uint64_t>(value);
  }

  /// Spreadsheets and data frames respell ids as 12.0, 1.2E+01 or 1,200. If every id is
  /// such a number, it is that number.
  void read_names_as_numbers(std::size_t small_count) {
    std::vector<name*> spelled;
    for (name& entry : names_)
      if (!entry.number) spelled.push_back(&entry);
    const std::size_t plain_count = small_count + names_.size() - spelled.size();
    const auto all_whole = [&](char mark) {
      return std::ranges::all_of(
          spelled, [&](const name* n) { return whole_value(n->text, mark).has_value(); });
    };
    const bool with_point = all_whole('.');
    const bool with_comma = all_whole(',');
    if (!with_point && !with_comma)
      return check_names_among_numbers(spelled, plain_count);
    for (name* entry : spelled) {
      entry->number = whole_value(entry->text, with_point ? '.' : ',');
      if (with_point && with_comma && plain_count > 0 &&
          entry->number != whole_value(entry->text, ','))
        in_->fail_on(entry->line, "the id ", excerpt(entry->text),
                     " is ambiguous: its mark may set off thousands or decimals; save "
                     "ids as plain digits");
      // Spreadsheets show numbers of twelve digits or more as 1.23457E+11.
      constexpr std::uint64_t first_rounded = 100'000'000'000;
      constexpr std::size_t shown_characters = 7;
      if (contains(entry->text, "E+") && entry->number >= first_rounded &&
          entry->text.find('E') <= shown_characters)
        in_->fail_on(entry->line, "the id ", excerpt(entry->text),
                     " has been rounded by a spreadsheet; save the column as text");
    }
  }

  void check_names_among_numbers(const std::vector<name*>& spelled,
                                 std::size_t plain_count) {
    if (plain_count <= spelled.size()) return;
    for (const name* entry : spelled)
      if (is_missing_mark(entry->text))
        in_->fail_on(entry->line, excerpt(entry->text),
                     " marks a missing value where a vertex id should be");
    in_->note("line ", spelled[0]->line, ": ", excerpt(spelled[0]->text),
              " is not a plain number like most ids, and was read as a name");
  }

  void note_look_alikes(const std::vector<std::string>& labels) {
    std::unordered_map<std::string, const std::string*> by_skeleton;
    for (const std::string& label : labels) {
      const auto [other, added] = by_skeleton.try_emplace(skeleton(label), &label);
      if (!added && !(looks_numeric(label) && looks_numeric(*other->second)))
        return in_->note(excerpt(*other->second), " and ", excerpt(label),
                         " differ only in letter case, width or punctuation, and are "
                         "separate vertices");
    }
  }

  source* in_;
  std::unordered_map<std::string, vertex> index_;
  std::vector<name> names_;
  bool respelled_ = false;
};

}  // namespace synthgraph::detail
