#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "synthgraph/io/detail/numbers.hpp"
#include "synthgraph/io/detail/parsed_graph.hpp"

namespace synthgraph::detail {

/// Digits with no leading zero. "007" is a name: it may be a postcode, and must be
/// written back as it came.
inline std::optional<std::uint64_t> plain_id(std::string_view text) {
  return all_digits(text) && (text.size() == 1 || text.front() != '0')
             ? parse_number<std::uint64_t>(text)
             : std::nullopt;
}

/// Numbers the vertices that a table names, in memory that follows the file and not the
/// size of the ids.
///
/// While reading, a small number stands for itself and anything else gets a provisional
/// id above those. `renumber` then puts numbers first, in increasing order, and names
/// after them as they first appeared.
class id_map {
 public:
  explicit id_map(source& in)
      : in_(&in),
        small_limit_(static_cast<vertex>(
            std::min<std::size_t>(in.content.size() / 2 + free_ids, no_vertex / 2))) {}

  [[nodiscard]] vertex small_limit() const { return small_limit_; }

  vertex provisional(std::string_view text, const char* place) {
    const std::string key = canonical_spelling(text);
    if (const auto number = plain_id(key); number && *number < small_limit_)
      return static_cast<vertex>(*number);
    const auto [entry, added] =
        index_.try_emplace(key, static_cast<vertex>(names_.size()));
    if (added) {
      if (names_.size() >= no_vertex - small_limit_)
        in_->fail_at(place, "there are too many vertices for 32-bit ids");
      names_.push_back({std::string{text}, place, plain_id(key)});
    } else if (!respelled_ && names_[entry->second].text != text) {
      respelled_ = true;
      in_->note("line ", in_->line_of(place), ": ", excerpt(text),
                " differs from an earlier name only in spaces or in how accents are "
                "stored, and is the same "
                "vertex");
    }
    return small_limit_ + entry->second;
  }

  /// Rewrites provisional ids as final ones, and returns the label of each; `more` are
  /// ids outside the edges.
  std::vector<std::string> renumber(std::span<edge> edges, std::span<const vertex> more) {
    std::vector<bool> used(small_limit_);
    vertex small_end = 0;
    const auto use = [&](vertex id) {
      if (id >= small_limit_) return;
      used[id] = true;
      small_end = std::max(small_end, id + 1);
    };
    for (const auto& [u, v] : edges) {
      use(u);
      use(v);
    }
    for (const vertex id : more) use(id);

    std::vector<std::uint64_t> numbers;
    for (vertex id = 0; id < small_end; ++id)
      if (used[id]) numbers.push_back(id);
    const std::size_t small_count = numbers.size();
    read_names_as_numbers(small_count);
    for (const name& entry : names_)
      if (entry.number) numbers.push_back(*entry.number);
    if (numbers.size() > small_count) {
      std::ranges::sort(numbers);
      numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
    }

    std::vector<std::string> labels;
    std::vector<vertex> final_id(small_end + names_.size());
    for (const std::uint64_t number : numbers) {
      if (number < small_end) final_id[number] = static_cast<vertex>(labels.size());
      labels.push_back(std::to_string(number));
    }
    for (std::size_t i = 0; i < names_.size(); ++i) {
      const std::optional<std::uint64_t> number = names_[i].number;
      final_id[small_end + i] = static_cast<vertex>(
          number ? static_cast<std::size_t>(std::ranges::lower_bound(numbers, *number) -
                                            numbers.begin())
                 : labels.size());
      if (!number) labels.push_back(names_[i].text);
    }
    if (!names_.empty() || small_count != small_end) {
      const auto settle = [&](vertex id) {
        return final_id[id < small_limit_ ? id : id - small_limit_ + small_end];
      };
      for (edge& e : edges) e = {settle(e.source), settle(e.target)};
    }
    if (labels.size() > numbers.size()) note_look_alikes(labels);
    return labels;
  }

  /// The same for ids that are not the two ends of edges.
  std::vector<std::string> renumber(std::vector<vertex>& ids) {
    std::vector<edge> loops(ids.size());
    std::ranges::transform(ids, loops.begin(), [](vertex id) { return edge{id, id}; });
    std::vector<std::string> labels = renumber(loops, {});
    std::ranges::transform(loops, ids.begin(), &edge::source);
    return labels;
  }

 private:
  /// A table of ids may be as long as the file has room for ids, and this much longer at
  /// no cost.
  static constexpr std::size_t free_ids = 65536;

  struct name {
    std::string text;
    const char* place;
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
        in_->fail_at(entry->place, "the id ", excerpt(entry->text),
                     " is ambiguous: its mark may set off thousands or decimals; save "
                     "ids as plain digits");
      // Spreadsheets show numbers of twelve digits or more as 1.23457E+11.
      constexpr std::uint64_t first_rounded = 100'000'000'000;
      constexpr std::size_t shown_characters = 7;
      if (contains(entry->text, "E+") && entry->number >= first_rounded &&
          entry->text.find('E') <= shown_characters)
        in_->fail_at(entry->place, "the id ", excerpt(entry->text),
                     " has been rounded by a spreadsheet; save the column as text");
    }
  }

  void check_names_among_numbers(const std::vector<name*>& spelled,
                                 std::size_t plain_count) {
    if (plain_count <= spelled.size()) return;
    for (const name* entry : spelled)
      if (is_missing_mark(entry->text))
        in_->fail_at(entry->place, excerpt(entry->text),
                     " marks a missing value where a vertex id should be");
    in_->note("line ", in_->line_of(spelled[0]->place), ": ", excerpt(spelled[0]->text),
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
  vertex small_limit_;
  std::unordered_map<std::string, vertex> index_;
  std::vector<name> names_;
  bool respelled_ = false;
};

}  // namespace synthgraph::detail
