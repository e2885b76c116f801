#pragma once

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/core/detail/strings.hpp"
#include "synthgraph/core/edge.hpp"

namespace synthgraph::detail {

/// Digits with no leading zero. "007" is a name: it may be a postcode, and must be
/// written back as it came.
inline std::optional<std::uint64_t> plain_id(std::string_view text) {
  return all_digits(text) && (text.size() == 1 || text.front() != '0')
             ? parse_number<std::uint64_t>(text)
             : std::nullopt;
}

/// What a file calls its vertices. Numbers are spelled out only once the graph is built,
/// since as texts they take four times the room.
struct vertex_names {
  /// Of the first vertices, in increasing order.
  std::vector<std::uint64_t> numbers{};
  /// Of the others.
  std::vector<std::string> words{};

  [[nodiscard]] vertex size() const {
    return static_cast<vertex>(numbers.size() + words.size());
  }

  [[nodiscard]] std::string operator[](vertex v) const {
    return v < numbers.size() ? std::to_string(numbers[v]) : words[v - numbers.size()];
  }

  /// The number must be among them.
  [[nodiscard]] vertex id_of(std::uint64_t number) const {
    return static_cast<vertex>(std::ranges::lower_bound(numbers, number) -
                               numbers.begin());
  }

  /// Whether each vertex is just called by its id.
  [[nodiscard]] bool count_from_zero() const {
    if (!numbers.empty() && numbers.back() + 1 != numbers.size()) return false;
    for (std::size_t i = 0; i < words.size(); ++i)
      if (plain_id(words[i]) != numbers.size() + i) return false;
    return true;
  }

  [[nodiscard]] std::vector<std::string> spelled() && {
    std::vector<std::string> all;
    all.reserve(size());
    for (const std::uint64_t number : numbers) all.push_back(std::to_string(number));
    std::ranges::move(words, std::back_inserter(all));
    return all;
  }
};

}  // namespace synthgraph::detail
