#pragma once

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstdint>
#include <span>
#include <vector>

#include "synthgraph/core/edge.hpp"

namespace synthgraph::detail {

/// Calls a function on each of some ids, which it may change.
template <class ForEach>
concept id_visitor = std::invocable<ForEach, void (*)(vertex&)>;

/// The `id_visitor` of both ends of some edges, and of some more ids.
inline auto ends_of(std::span<edge> edges, std::span<vertex> more = {}) {
  return [=](const auto& visit) {
    for (edge& e : edges) {
      visit(e.source);
      visit(e.target);
    }
    for (vertex& id : more) visit(id);
  };
}

/// The distinct ids below a limit, and the place of each among them. Where they lie close
/// it keeps a bit for each possible id, and otherwise a sorted list.
class id_ranks {
 public:
  /// There are about `count` ids.
  template <id_visitor ForEach>
  id_ranks(const ForEach& for_each_id, std::size_t count, vertex limit) {
    // With the counts, that is 3 bytes for each id that was read, as against the
    // list's 4.
    constexpr std::size_t most_bits_for_an_id = 16;
    vertex end = 0;
    for_each_id([&](vertex id) { end = std::max(end, id < limit ? id + 1 : 0); });
    if (end > most_bits_for_an_id * count) {
      sorted_.reserve(count);
      for_each_id([&](vertex id) {
        if (id < limit) sorted_.push_back(id);
      });
      std::ranges::sort(sorted_);
      sorted_.erase(std::unique(sorted_.begin(), sorted_.end()), sorted_.end());
      sorted_.shrink_to_fit();
      return;
    }
    bits_.resize(end / word_bits + 1);
    for_each_id([&](vertex id) {
      if (id < limit) bits_[id / word_bits] |= std::uint64_t{1} << id % word_bits;
    });
    before_.reserve(bits_.size());
    for (const std::uint64_t word : bits_) {
      before_.push_back(in_bits_);
      in_bits_ += static_cast<vertex>(std::popcount(word));
    }
  }

  [[nodiscard]] std::size_t size() const { return sorted_.size() + in_bits_; }

  /// In increasing order.
  [[nodiscard]] std::vector<std::uint64_t> ids() const {
    std::vector<std::uint64_t> all(sorted_.begin(), sorted_.end());
    all.reserve(size());
    for (std::size_t w = 0; w < bits_.size(); ++w)
      for (std::uint64_t word = bits_[w]; word != 0; word &= word - 1)
        all.push_back(w * word_bits + static_cast<unsigned>(std::countr_zero(word)));
    return all;
  }

  /// The id must be among them.
  [[nodiscard]] vertex rank(vertex id) const {
    if (bits_.empty())
      return static_cast<vertex>(std::ranges::lower_bound(sorted_, id) - sorted_.begin());
    const std::uint64_t lower = (std::uint64_t{1} << id % word_bits) - 1;
    return before_[id / word_bits] +
           static_cast<vertex>(std::popcount(bits_[id / word_bits] & lower));
  }

 private:
  static constexpr unsigned word_bits = 64;

  std::vector<vertex> sorted_;
  std::vector<std::uint64_t> bits_;
  std::vector<vertex> before_;
  vertex in_bits_ = 0;
};

}  // namespace synthgraph::detail
