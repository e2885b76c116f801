#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "synthgraph/core/run_options.hpp"
#include "synthgraph/models/restoration/detail/target_degrees.hpp"

// The paper's second phase: Algorithms 3 and 4.
namespace synthgraph::detail {

/// The paper's m*(k, k'), indexed like a degree vector. Only one triangle is stored,
/// which gives JDM-2.
class joint_degree_matrix {
 public:
  explicit joint_degree_matrix(std::size_t size)
      : size_(size), cells_(size * (size + 1) / 2) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  target_count& operator()(std::size_t k, std::size_t l) { return cells_[index(k, l)]; }
  const target_count& operator()(std::size_t k, std::size_t l) const {
    return cells_[index(k, l)];
  }

  /// The paper's s(k): the edge ends at vertices of one degree.
  [[nodiscard]] std::int64_t ends(std::size_t k) const {
    std::int64_t sum = (*this)(k, k).target;
    for (std::size_t l = 0; l < size_; ++l) sum += (*this)(k, l).target;
    return sum;
  }

  /// The column below `limit` where a step in row k costs least, at random among equals.
  /// A step down is only possible above the sampled count.
  template <std::predicate<std::size_t> Allowed, std::uniform_random_bit_generator Engine>
  std::optional<std::size_t> cheapest(std::size_t k, int step, std::size_t limit,
                                      const Allowed& allowed, Engine& engine) {
    double least = 0;
    ties_.clear();
    for (std::size_t l = 0; l < limit; ++l) {
      const target_count& cell = (*this)(k, l);
      if (!allowed(l) || (step < 0 && cell.target <= cell.sampled)) continue;
      const double cost = cell.cost(step);
      if (!ties_.empty() && cost > least) continue;
      if (cost < least) ties_.clear();
      least = cost;
      ties_.push_back(l);
    }
    return ties_.empty() ? std::nullopt
                         : std::optional{ties_[uniform_below(engine, ties_.size())]};
  }

 private:
  static std::size_t index(std::size_t k, std::size_t l) {
    return k < l ? index(l, k) : k * (k + 1) / 2 + l;
  }

  std::size_t size_;
  std::vector<target_count> cells_;
  std::vector<std::size_t> ties_;
};

template <compiled_on_use = void>
joint_degree_matrix initial_joint_degrees(const by_degree_pair& shares, double edge_ends,
                                          const degree_vector& n) {
  joint_degree_matrix m{n.degrees.size()};
  for (const auto& [pair, share] : shares)
    m(n.index_of(pair.first), n.index_of(pair.second))
        .aim_at(edge_ends * share / (pair.first == pair.second ? 2 : 1));
  return m;
}

/// Algorithm 3, for JDM-3: from the highest degree down, each row settles its sum using
/// only lower ones.
template <std::uniform_random_bit_generator Engine>
void balance_joint_degrees(joint_degree_matrix& m, degree_vector& n, Engine& engine,
                           const run_options& run) {
  const auto shortfall = [&](std::size_t k) {
    return n.degrees[k] * n.counts[k].target - m.ends(k);
  };
  std::vector<bool> open(m.size());
  for (std::size_t k = 0; k < m.size(); ++k) open[k] = k == 0 || shortfall(k) != 0;
  for (std::size_t k = m.size(); k-- > 0;) {
    run.checkpoint({"balancing joint degrees", m.size() - k, m.size()});
    if (k == 0 && shortfall(0) % 2 != 0) ++n.counts[0].target;
    for (std::int64_t missing = shortfall(k); missing != 0;) {
      const int step = missing > 0 ? 1 : -1;
      const std::size_t limit =
          missing == step ? k : k + 1;  // A step on the diagonal counts twice.
      if (const auto l = m.cheapest(
              k, step, limit, [&](std::size_t column) { return open[column]; }, engine)) {
        m(k, *l).target += step;
        missing -= *l == k ? 2 * step : step;
      } else {
        n.counts[k].target += k == 0 ? 2 : 1;
        missing += k == 0 ? 2 : n.degrees[k];
      }
    }
  }
}

/// Algorithm 4, for JDM-4: each edge that the sample forces is paid for by two others
/// that merge into one.
template <std::uniform_random_bit_generator Engine>
void make_room_for_sample(joint_degree_matrix& m, Engine& engine,
                          const run_options& run) {
  const auto give_up_one = [&](std::size_t k) {
    const auto l = m.cheapest(
        k, -1, m.size(), [k](std::size_t column) { return column != k; }, engine);
    if (l) --m(k, *l).target;
    return l;
  };
  for (std::size_t k1 = 0; k1 < m.size(); ++k1) {
    run.checkpoint({"making room for the sample", k1, m.size()});
    for (std::size_t k2 = k1; k2 < m.size(); ++k2) {
      while (m(k1, k2).target < m(k1, k2).sampled) {
        ++m(k1, k2).target;
        const auto k3 = give_up_one(k1);
        const auto k4 = give_up_one(k2);
        if (k3 && k4) ++m(*k3, *k4).target;
      }
    }
  }
}

}  // namespace synthgraph::detail
