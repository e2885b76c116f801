#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "synthgraph/models/classic/detail/expected_edges.hpp"
#include "synthgraph/random/detail/random_rows.hpp"

namespace synthgraph::detail {

struct weighted_vertex {
  vertex id;
  double weight;
};

/// The vertices that a row's edges may go to, each with its share of the hits.
class target_pool {
 public:
  /// Up to this rate for each pair, drawing every hit costs at most 1.6 draws for an
  /// edge.
  static constexpr double crowded_rate = 1;

  target_pool() = default;

  template <compiled_on_use = void>
  explicit target_pool(std::vector<weighted_vertex> given) {
    std::erase_if(given, [](const weighted_vertex& v) { return v.weight <= 0; });
    const auto heaviest_first = [](const weighted_vertex& v) {
      return std::pair{-v.weight, v.id};
    };
    if (!std::ranges::is_sorted(given, {}, heaviest_first))
      std::ranges::sort(given, {}, heaviest_first);
    for (const weighted_vertex& v : given) total_ += v.weight;
    members_.reserve(given.size());
    shares_.reserve(given.size());
    for (const weighted_vertex& v : given) {
      members_.push_back(v.id);
      shares_.push_back(v.weight / total_);
    }
    table_ = alias_table{shares_};
    profile_ = weight_profile{shares_};
  }

  [[nodiscard]] std::span<const vertex> members() const { return members_; }
  [[nodiscard]] double size() const { return static_cast<double>(members_.size()); }
  [[nodiscard]] double share_of(double weight) const {
    return weight > 0 ? weight / total_ : 0;
  }
  [[nodiscard]] double top_share() const { return shares_.empty() ? 0 : shares_[0]; }
  /// Of the shares.
  [[nodiscard]] const weight_profile& profile() const { return profile_; }

  template <std::uniform_random_bit_generator Engine>
  vertex draw(Engine& engine) const {
    return members_[table_(engine)];
  }

  /// Hits each member at `rate` times its share, in time that follows the members that
  /// are hit.
  template <std::uniform_random_bit_generator Engine>
  void hit(double rate, row_builder<Engine>& row, Engine& engine) const {
    if (rate * top_share() <= crowded_rate)
      return row.scatter(rate, [&] { return draw(engine); });
    const auto chance = [&](std::uint64_t rank) {
      return -std::expm1(-rate * shares_[rank]);
    };
    // Each chance bounds the later ones, and one bound serves for all ranks up to twice
    // as far.
    for (std::uint64_t first = 0, last = 0; first < members_.size(); first = last) {
      last = std::min<std::uint64_t>(2 * first + 1, members_.size());
      const double bound = chance(first);
      row.variates().skip_through(first, last, mean_gap(bound), [&](std::uint64_t rank) {
        if (uniform_unit(engine) * bound < chance(rank)) row.add(members_[rank]);
      });
    }
  }

 private:
  std::vector<vertex> members_;
  std::vector<double> shares_;
  double total_ = 0;
  alias_table table_;
  weight_profile profile_;
};

}  // namespace synthgraph::detail
