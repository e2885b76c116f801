#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/large_vector.hpp"
#include "synthgraph/random/uniform.hpp"

namespace synthgraph::detail {

/// The weight fraction * 2^(-32 - level), with the fraction in [2^31, 2^32): far more
/// range than a double.
struct urn_weight {
  std::uint32_t level = 0;
  std::uint32_t fraction = 0;

  /// value * 2^-halvings, for a positive value and a product below 1.
  static urn_weight of(double value, std::uint32_t halvings) {
    const auto bits = std::bit_cast<std::uint64_t>(value);
    return {halvings + 1022 - static_cast<std::uint32_t>(bits >> 52U),
            static_cast<std::uint32_t>(bits >> 21U) | 1U << 31U};
  }
};

/// Where an item is in its urn.
struct urn_place {
  static constexpr std::uint32_t absent = ~std::uint32_t{0};
  std::uint32_t level = absent;
  std::uint32_t position = 0;
};

/// The urn's owner stores the places, beside its own data on each item, so that one cache
/// miss fetches both.
template <class Places>
concept urn_places = requires(const Places& places, std::uint32_t item) {
  { places[item] } -> std::same_as<urn_place&>;
};

/// Draws items in proportion to weights that keep changing, in about constant time.
///
/// Items whose weights round up to the same power of two share a level. A draw picks an
/// item by rounded weight and keeps it with probability true / rounded, at least a half.
/// Sums are integers: nothing drifts.
template <urn_places Places>
class weighted_urn {
 public:
  weighted_urn(std::uint32_t item_count, Places places)
      : places_(places),
        item_count_(item_count),
        window_(62 - static_cast<std::uint32_t>(std::bit_width(item_count))) {}

  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] bool contains(std::uint32_t item) const {
    return places_[item].level != absent;
  }

  /// Adds the item, or changes its weight.
  void set(std::uint32_t item, urn_weight weight) {
    erase(item);
    if (weight.level >= levels_.size()) [[unlikely]]
      add_levels(weight.level + 1);
    std::vector<member>& members = levels_[weight.level];
    places_[item] = {weight.level, static_cast<std::uint32_t>(members.size())};
    members.push_back({item, weight.fraction});
    masses_[weight.level] += unit(weight.level);
    total_ += unit(weight.level);
    top_ = std::min(top_, weight.level);
    ++size_;
  }

  void erase(std::uint32_t item) {
    const urn_place at = places_[item];
    if (at.level == absent) return;
    std::vector<member>& members = levels_[at.level];
    members[at.position] = members.back();
    places_[members.back().item].position = at.position;
    members.pop_back();
    places_[item].level = absent;
    masses_[at.level] -= unit(at.level);
    total_ -= unit(at.level);
    --size_;
  }

  /// The urn must not be empty. `foresee(items)` hears of items that will probably come
  /// up soon, in time to fetch their data from memory.
  template <std::uniform_random_bit_generator Engine,
            std::invocable<std::span<const std::uint32_t>> Foresee>
  std::uint32_t draw(Engine& engine, const Foresee& foresee) {
    while (masses_[top_] == 0) ++top_;
    if (top_ + window_ < floor_ || top_ + window_ > floor_ + 2 * slack) [[unlikely]]
      move_window();
    while (true) {
      std::uint64_t point = uniform_below(engine, total_);
      std::uint32_t level = top_;
      while (point >= masses_[level]) point -= masses_[level++];
      auto position = static_cast<std::uint32_t>(point >> shift(level));
      if (levels_[level].size() > large_level)
        position = take_planned(level, position, engine, foresee);
      const member chosen = levels_[level][position];
      const std::uint32_t rounded_up_by = std::min(level - std::min(level, floor_), 32U);
      if (random_bits(engine) >> 32U < std::uint64_t{chosen.fraction} >> rounded_up_by)
        return chosen.item;
    }
  }

  /// A draw among the items outside `excluded` (which has no repeats), if there is one.
  /// Its time follows the size of `excluded`, however much of the weight that holds.
  template <std::uniform_random_bit_generator Engine>
  std::optional<std::uint32_t> draw_except(Engine& engine,
                                           std::span<const std::uint32_t> excluded) {
    hidden_.resize(item_count_);
    hidden_counts_.resize(levels_.size());
    std::uint32_t visible = size_;
    for (const std::uint32_t item : excluded) {
      if (!contains(item)) continue;
      hidden_[item] = 1;
      ++hidden_counts_[places_[item].level];
      --visible;
    }
    const auto result = visible == 0 ? std::nullopt : std::optional{draw_visible(engine)};
    for (const std::uint32_t item : excluded) {
      hidden_[item] = 0;
      if (contains(item)) hidden_counts_[places_[item].level] = 0;
    }
    return result;
  }

 private:
  static constexpr std::uint32_t absent = urn_place::absent;
  static constexpr std::uint32_t slack =
      5;  // Levels that the top may move before the window follows.

  static constexpr std::size_t large_level = 512;

  static constexpr std::size_t plan_size = 16;

  /// Positions drawn ahead of time, when their level had `size` members.
  struct plan {
    std::array<std::uint32_t, plan_size> positions{};
    std::size_t used = plan_size;
    std::uint32_t size = 0;
  };
  struct member {
    std::uint32_t item;
    std::uint32_t fraction;
  };

  // Masses count in units of the level `floor_`. Lighter levels are rounded up to it; a
  // level heavier than the window allows gets a provisional mass, and moves the window
  // before the next draw.
  [[nodiscard]] std::uint32_t shift(std::uint32_t level) const {
    return std::min(floor_ - std::min(level, floor_), window_);
  }
  [[nodiscard]] std::uint64_t unit(std::uint32_t level) const {
    return std::uint64_t{1} << shift(level);
  }

  void add_levels(std::size_t count) {
    levels_.resize(count);
    masses_.resize(count);
    plans_.resize(count);
  }

  /// Members of a large level are not in the cache, so they are chosen and fetched a
  /// batch at a time. The `fresh` position stands in where the level has since grown or
  /// shrunk, which keeps the draw uniform.
  template <std::uniform_random_bit_generator Engine,
            std::invocable<std::span<const std::uint32_t>> Foresee>
  std::uint32_t take_planned(std::uint32_t level, std::uint32_t fresh, Engine& engine,
                             const Foresee& foresee) {
    const std::vector<member>& members = levels_[level];
    plan& ahead = plans_[level];
    if (ahead.used == plan_size) {
      ahead.used = 0;
      ahead.size = static_cast<std::uint32_t>(members.size());
      for (std::uint32_t& position : ahead.positions)
        position = uniform_below(engine, ahead.size);
      std::array<std::uint32_t, plan_size> items{};
      for (std::size_t i = 0; i < plan_size; ++i)
        items[i] = members[ahead.positions[i]].item;
      foresee(items);
    }
    const std::uint32_t planned = ahead.positions[ahead.used++];
    return fresh < ahead.size && planned < members.size() ? planned : fresh;
  }

  void move_window() {
    floor_ = top_ + window_ - slack;
    total_ = 0;
    for (std::uint32_t level = top_; level < levels_.size(); ++level) {
      masses_[level] = levels_[level].size() * unit(level);
      total_ += masses_[level];
    }
  }

  template <std::uniform_random_bit_generator Engine>
  std::uint32_t draw_visible(Engine& engine) const {
    const auto count = [&](std::size_t level) {
      return levels_[level].size() - hidden_counts_[level];
    };
    std::size_t first = top_;
    while (count(first) == 0) ++first;
    // Levels beyond the window hold less than 2^-window of the weight for each item, and
    // are left out.
    const std::size_t last = std::min<std::size_t>(levels_.size() - 1, first + window_);
    std::uint64_t total = 0;
    for (std::size_t level = first; level <= last; ++level)
      total += count(level) << (last - level);
    while (true) {
      std::uint64_t point = uniform_below(engine, total);
      std::size_t level = first;
      for (; point >= count(level) << (last - level); ++level)
        point -= count(level) << (last - level);
      member chosen{};
      do {
        chosen = levels_[level][uniform_below(engine, levels_[level].size())];
      } while (hidden_[chosen.item] != 0);
      if (random_bits(engine) >> 32U < chosen.fraction) return chosen.item;
    }
  }

  std::vector<std::vector<member>> levels_;
  std::vector<std::uint64_t> masses_;
  std::vector<plan> plans_;
  Places places_;
  std::uint32_t item_count_;
  std::vector<std::uint8_t> hidden_;
  std::vector<std::uint32_t> hidden_counts_;
  std::uint64_t total_ = 0;
  std::uint32_t size_ = 0;
  std::uint32_t window_;
  std::uint32_t floor_ = 0;
  std::uint32_t top_ = absent;  // No level above this one has members.
};

}  // namespace synthgraph::detail
