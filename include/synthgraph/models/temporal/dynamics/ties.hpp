#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "synthgraph/models/temporal/dynamics/dynamics.hpp"
#include "synthgraph/random/engine.hpp"

// What the two ways of giving targets to ties share. Vertices go by their places in the
// model.
namespace synthgraph::detail {

/// All events of a source with one of its partners, who is yet to be found.
struct tie {
  std::uint64_t first_tick = 0;
  std::uint64_t last_tick = 0;
  vertex source = 0;
  vertex target = no_vertex;
  vertex events = 0;
  vertex runs = 0;
  /// Its first run, among those of its traffic.
  vertex run = 0;
  /// Its source's.
  std::uint16_t group = 0;
  /// The parts of all activity in which it begins and ends.
  std::uint8_t arrival = 0;
  std::uint8_t departure = 0;
  bool mutual = false;
};

/// What a target has still to receive.
struct vacancy {
  std::int64_t events = 0;
  vertex target = 0;
  vertex partners = 0;
  std::uint16_t group = 0;
  std::uint8_t arrival = 0;
  std::uint8_t departure = 0;
  /// Of the real target.
  float all_events = 1;

  /// By how many parts a tie reaches beyond its life.
  [[nodiscard]] int outside(const tie& t) const {
    return std::max(arrival - t.arrival, 0) + std::max(t.departure - departure, 0);
  }
};

/// The pairs that have met. Among shared vertices their order does not count, so that
/// only replies are mutual, and each vertex has met itself. It keeps only 16-bit
/// fingerprints, to stay in the cache. One pair in some 100,000 is then wrongly taken to
/// have met, which merely makes its source choose again.
class met_pairs {
 public:
  /// It has room for each tie's pair, and for two more from a trade.
  met_pairs(std::size_t ties, bool shared)
      : slots_(std::bit_ceil(3 * ties + 2)),
        shift_(std::countl_zero(slots_.size()) + 1),
        shared_(shared) {}

  [[nodiscard]] bool contains(vertex source, vertex target) const {
    return (shared_ && source == target) ||
           slots_[slot_of(hash_of(source, target))] != vacant;
  }

  void insert(vertex source, vertex target) {
    const std::uint64_t hash = hash_of(source, target);
    slots_[slot_of(hash)] = fingerprint(hash);
  }

 private:
  static constexpr std::uint16_t vacant = 0;

  static std::uint16_t fingerprint(std::uint64_t hash) {
    return static_cast<std::uint16_t>(hash | 1U);
  }

  [[nodiscard]] std::uint64_t hash_of(vertex source, vertex target) const {
    const vertex first = shared_ ? std::min(source, target) : source;
    return mix(std::uint64_t{first} << 32U | (source ^ target ^ first));
  }

  [[nodiscard]] std::size_t slot_of(std::uint64_t hash) const {
    std::size_t slot = hash >> shift_;
    while (slots_[slot] != vacant && slots_[slot] != fingerprint(hash))
      slot = (slot + 1) & (slots_.size() - 1);
    return slot;
  }

  std::vector<std::uint16_t> slots_;
  int shift_;
  bool shared_;
};

}  // namespace synthgraph::detail
