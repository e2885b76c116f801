#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/random/detail/alias_table.hpp"
#include "synthgraph/random/detail/exponential_stream.hpp"

namespace synthgraph::detail {

/// A set of up to a given number of ids, by open addressing.
class small_id_set {
 public:
  explicit small_id_set(std::size_t most)
      : slots_(std::bit_ceil(3 * most + 1), no_vertex) {}

  [[nodiscard]] bool contains(vertex id) const { return slots_[slot_of(id)] == id; }
  /// False if it was there already.
  bool insert(vertex id) { return std::exchange(slots_[slot_of(id)], id) != id; }

 private:
  [[nodiscard]] std::size_t slot_of(vertex id) const {
    std::size_t slot =
        (id * std::uint64_t{0x9e3779b97f4a7c15U} >> 30U) & (slots_.size() - 1);
    while (slots_[slot] != id && slots_[slot] != no_vertex)
      slot = (slot + 1) & (slots_.size() - 1);
    return slot;
  }

  std::vector<vertex> slots_;
};

/// Weighted sampling without replacement, in time that follows the sample and not the
/// population.
class weighted_subsets {
 public:
  /// The weights must be positive and in falling order.
  template <compiled_on_use = void>
  explicit weighted_subsets(std::vector<double> weights)
      : weights_(std::move(weights)), table_(weights_), from_here_(weights_.size() + 1) {
    for (std::size_t i = weights_.size(); i-- > 0;)
      from_here_[i] = from_here_[i + 1] + weights_[i];
  }

  [[nodiscard]] double weight(vertex index) const { return weights_[index]; }

  /// The set that comes of drawing each next index by weight from those not yet taken, in
  /// no particular order.
  template <std::uniform_random_bit_generator Engine>
  std::vector<vertex> draw(std::size_t count, Engine& engine) const {
    // From here on, a look at every index is faster than drawing again after repeats.
    constexpr std::size_t least_share_for_a_race = 8;
    if (count == weights_.size()) return indices(static_cast<vertex>(count));
    if (count * least_share_for_a_race >= weights_.size() && count >= least_racers)
      return race(count, engine);
    std::vector<vertex> taken;
    taken.reserve(count);
    small_id_set seen{count};
    std::vector<vertex> offers;
    // Once most offers are repeats, the method below is faster.
    constexpr std::size_t offers_for_each = 3;
    constexpr std::size_t spare_offers = 16;
    const std::size_t most_offers = offers_for_each * count + spare_offers;
    for (std::size_t offered = 0; taken.size() < count && offered < most_offers;
         offered += offers.size()) {
      offers.resize(count - taken.size());
      for (vertex& offer : offers)
        offer = table_(engine);  // In a loop of its own, the cache misses overlap.
      for (const vertex offer : offers)
        if (seen.insert(offer)) taken.push_back(offer);
    }
    // The heaviest are taken and keep coming up, so draw from beyond them.
    for (vertex first = 0; taken.size() < count;) {
      while (seen.contains(first)) ++first;
      const double point = (1 - uniform_unit(engine)) * from_here_[first];
      const auto offer = static_cast<vertex>(
          std::upper_bound(from_here_.begin() + first + 1, from_here_.end() - 1, point,
                           std::greater{}) -
          from_here_.begin() - 1);
      if (seen.insert(offer)) taken.push_back(offer);
    }
    return taken;
  }

 private:
  /// Fewer are not worth a batch of variates.
  static constexpr std::size_t least_racers = 256;

  /// Each index waits for an exponential time whose rate is its weight, and the first to
  /// finish are taken. That is the same law. A histogram of the times finds the last
  /// one's bin, so only that bin needs sorting.
  template <std::uniform_random_bit_generator Engine>
  std::vector<vertex> race(std::size_t count, Engine& engine) const {
    // Positive floats are in the order of their bits, and these are 32 bins to an octave.
    constexpr unsigned dropped_bits = 18;
    exponential_stream<Engine> waits{engine};
    std::vector<std::uint32_t> times(weights_.size());
    std::vector<vertex> in_bin(std::size_t{1} << (31 - dropped_bits));
    for (std::size_t i = 0; i < times.size(); ++i) {
      times[i] = std::bit_cast<std::uint32_t>(
          std::abs(static_cast<float>(waits.next()) / static_cast<float>(weights_[i])));
      ++in_bin[times[i] >> dropped_bits];
    }
    std::size_t last_bin = 0;
    std::size_t sure = 0;
    for (; sure + in_bin[last_bin] < count; ++last_bin) sure += in_bin[last_bin];
    std::vector<vertex> taken(sure + 1);
    std::vector<std::uint64_t> close;
    std::size_t next = 0;
    for (vertex i = 0; i < times.size(); ++i) {
      const std::size_t bin = times[i] >> dropped_bits;
      taken[next] =
          i;  // Always written and only sometimes kept: no branch to mispredict.
      next += bin < last_bin ? 1 : 0;
      if (bin == last_bin) close.push_back(std::uint64_t{times[i]} << 32U | i);
    }
    std::sort(close.begin(), close.end());
    taken.resize(count);
    for (std::size_t i = sure; i < count; ++i)
      taken[i] = static_cast<vertex>(close[i - sure]);
    return taken;
  }

  std::vector<double> weights_;
  alias_table table_;
  std::vector<double> from_here_;
};

}  // namespace synthgraph::detail
