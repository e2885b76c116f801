#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <numeric>
#include <span>
#include <vector>

#include "synthgraph/core/detail/octaves.hpp"
#include "synthgraph/core/detail/radix_sort.hpp"
#include "synthgraph/core/detail/rounded_product.hpp"
#include "synthgraph/models/temporal/dynamics/balance.hpp"
#include "synthgraph/models/temporal/dynamics/ties.hpp"
#include "synthgraph/random/uniform.hpp"

namespace synthgraph::detail {

/// Gives a target to each tie that has none. Each target offers a stub for each partner
/// that it lacks, and the stubs are dealt to the groups of sources as the real ties were.
/// Then the ties choose, the largest first: of a few stubs, the one whose target has room
/// for their events and is alive at their time.
class target_matcher {
 public:
  /// There is at least one vacancy.
  target_matcher(std::vector<vacancy> vacancies, const mixing& groups, met_pairs& met,
                 default_engine& engine)
      : vacancies_(std::move(vacancies)),
        groups_(&groups),
        met_(&met),
        engine_(&engine),
        pools_(groups.groups),
        column_starts_(groups.groups + 1) {
    radix_sort(vacancies_, groups.groups - 1, [](const vacancy& v) { return v.group; });
    for (const vacancy& v : vacancies_) ++column_starts_[v.group + 1];
    std::partial_sum(column_starts_.begin(), column_starts_.end(),
                     column_starts_.begin());
    for (vertex column = 0; column < groups.groups; ++column) deal_stubs(column);
  }

  void match(std::span<tie> ties) && {
    std::vector<vertex> unlucky;
    std::vector<std::vector<vertex>> by_octave = unmatched_by_octave(ties);
    for (std::size_t octave = by_octave.size(); octave-- > 0;) {
      if (by_octave[octave].empty()) continue;
      synthgraph::shuffle(by_octave[octave], *engine_);
      for (pool& own : pools_) find_needy(own, std::int64_t{1} << octave);
      for (const vertex i : by_octave[octave])
        if (!take_stub(ties[i])) unlucky.push_back(i);
    }
    for (const vertex i : unlucky) take_any(ties[i]);
    for (pool& own : pools_) balance(own.placed, *met_, *engine_);
  }

 private:
  /// The stubs of a group of sources, as places in `vacancies_`.
  struct pool {
    std::vector<vertex> stubs;
    /// From here on, their targets need ties of the present size.
    std::size_t first_needy = 0;
    std::vector<placed_tie> placed;

    void remove(std::size_t place) {
      if (place < first_needy) {
        stubs[place] = stubs[--first_needy];
        place = first_needy;
      }
      stubs[place] = stubs.back();
      stubs.pop_back();
    }
  };

  void find_needy(pool& own, std::int64_t events) const {
    // A target's largest tie is often this many times its mean one.
    constexpr std::int64_t spread = 4;
    const auto has_enough = [&](vertex stub) {
      return spread * vacancies_[stub].events < events * vacancies_[stub].partners;
    };
    own.first_needy = 0;
    for (std::size_t i = 0; events > 1 && i < own.stubs.size(); ++i)
      if (has_enough(own.stubs[i])) std::swap(own.stubs[i], own.stubs[own.first_needy++]);
  }

  /// A stride near the golden section spreads each target's stubs evenly over the rows.
  void deal_stubs(vertex column) {
    const vertex first = column_starts_[column];
    const vertex last = column_starts_[column + 1];
    std::uint64_t count = 0;
    for (vertex i = first; i < last; ++i) count += vacancies_[i].partners;
    std::uint64_t real = 0;
    for (vertex row = 0; row < groups_->groups; ++row) real += real_ties(row, column);
    if (count == 0 || real == 0) return;
    std::vector<vertex> rows;
    dealer deal{count, real};
    for (vertex row = 0; row < groups_->groups; ++row)
      rows.insert(rows.end(), deal(real_ties(row, column)), row);
    constexpr double golden_section = 0.381966;
    auto stride = static_cast<std::uint64_t>(golden_section * static_cast<double>(count));
    while (std::gcd(stride, count) != 1) ++stride;
    std::uint64_t place = uniform_below(*engine_, count);
    for (vertex i = first; i < last; ++i) {
      for (vertex stub = 0; stub < vacancies_[i].partners; ++stub) {
        pools_[rows[place]].stubs.push_back(i);
        place += stride;
        if (place >= count) place -= count;
      }
    }
  }

  [[nodiscard]] std::uint64_t real_ties(vertex row, vertex column) const {
    return groups_->one_way[groups_->cell(row, column)];
  }

  static std::vector<std::vector<vertex>> unmatched_by_octave(std::span<const tie> ties) {
    std::vector<std::vector<vertex>> found(std::numeric_limits<vertex>::digits);
    for (vertex i = 0; i < ties.size(); ++i)
      if (ties[i].target == no_vertex) found[bits_in(ties[i].events) - 1].push_back(i);
    return found;
  }

  /// 0 for a target that lacks just this, and above `overflow` for one without room.
  static float misfit(const vacancy& v, const tie& t) {
    // Being outside a life by all of the log is as bad as the worst size that has room.
    constexpr float for_a_part = 1.0F / activity_parts;
    const auto events = static_cast<float>(t.events);
    const auto lacking = static_cast<float>(v.events);
    const auto partners = static_cast<float>(v.partners);
    const float room = std::max(lacking - partners + 1, 1.0F);
    const float need = std::max(lacking / partners, 1.0F);
    const float by_size =
        events > room ? overflow + 1 - room / events : 1 - std::min(need / events, 1.0F);
    return by_size + rounded_product(for_a_part, static_cast<float>(v.outside(t)));
  }

  bool take_stub(tie& t) {
    pool& own = pools_[t.group];
    const std::vector<vertex>& stubs = own.stubs;
    // A large tie has few targets with room, and can afford to look for them.
    constexpr std::size_t least_offers = 3;
    constexpr std::size_t most_usual_offers = 16;
    constexpr std::size_t offers_for_an_event = 8;
    // Every so many offers come from all stubs, and the others from the needy ones.
    constexpr std::size_t every_open = 4;
    constexpr float good_enough = 0.1F;
    const std::size_t usual_offers =
        std::min<std::size_t>(least_offers + t.events - 1, most_usual_offers);
    const std::size_t most_offers =
        std::min(offers_for_an_event * t.events, least_offers + 2 * stubs.size());
    std::size_t best = stubs.size();
    float least = 2 * overflow + 2;
    for (std::size_t offer = 0; offer < most_offers && !stubs.empty(); ++offer) {
      const bool to_needy = offer % every_open != every_open - 1 &&
                            offer < usual_offers && own.first_needy < stubs.size();
      const std::size_t first = to_needy ? own.first_needy : 0;
      const std::size_t place = first + uniform_below(*engine_, stubs.size() - first);
      const float off = misfit(vacancies_[stubs[place]], t);
      if (off < least && !met_->contains(t.source, vacancies_[stubs[place]].target)) {
        best = place;
        least = off;
      }
      if (least < good_enough || (least < overflow && offer + 1 >= usual_offers)) break;
    }
    if (best == stubs.size()) return false;
    vacancy& taken = vacancies_[stubs[best]];
    --taken.partners;
    taken.events -= t.events;
    settle(t, taken.target);
    own.remove(best);
    own.placed.push_back({&t, &taken});
    return true;
  }

  /// Where the stubs that are left belong to old partners, another of such a partner's
  /// group stands in. If the source has met all who are tried, a pair repeats.
  void take_any(tie& t) {
    constexpr int attempts = 32;
    const std::vector<vertex>& stubs = pools_[t.group].stubs;
    vertex target = 0;
    for (int attempt = 0; attempt < 2 * attempts; ++attempt) {
      vertex first = 0;
      auto last = static_cast<vertex>(vacancies_.size());
      if (attempt < attempts && !stubs.empty()) {
        const vertex column =
            vacancies_[stubs[uniform_below(*engine_, stubs.size())]].group;
        first = column_starts_[column];
        last = column_starts_[column + 1];
      }
      target = vacancies_[first + uniform_below(*engine_, last - first)].target;
      if (!met_->contains(t.source, target)) break;
    }
    settle(t, target);
  }

  void settle(tie& t, vertex target) {
    t.target = target;
    met_->insert(t.source, target);
  }

  static constexpr float overflow = 4;

  /// Group by group.
  std::vector<vacancy> vacancies_;
  const mixing* groups_;
  met_pairs* met_;
  default_engine* engine_;
  std::vector<pool> pools_;
  std::vector<vertex> column_starts_;
};

}  // namespace synthgraph::detail
