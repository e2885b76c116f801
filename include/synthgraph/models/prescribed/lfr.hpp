#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "synthgraph/core/parallel.hpp"
#include "synthgraph/models/ground_truth.hpp"
#include "synthgraph/models/prescribed/detail/end_pairing.hpp"
#include "synthgraph/models/prescribed/detail/lfr_layout.hpp"
#include "synthgraph/models/prescribed/detail/lfr_planner.hpp"

namespace synthgraph {

/// Lancichinetti, Fortunato and Radicchi's benchmark: power-law degrees, and communities
/// of power-law sizes. As in Kaminski, Pralat and Theberge's ABCD, each community is a
/// configuration model of its own, and one more lies over them all; here that one has no
/// edge within a community. The edges and the mixing are thus exact, in linear time.
class lfr {
 public:
  /// Throws `parameter_error` with the bound that the parameters break. Every seed then
  /// gives a graph.
  template <compiled_on_use Nothing = void>
  explicit lfr(const lfr_parameters& p)
      : parameters_(p), plan_(detail::lfr_planner<Nothing>{p}.plan()) {
    detail::require(plan_.obstacle.empty(), plan_.obstacle);
    parameters_.max_degree = plan_.bounds.max_degree;
    parameters_.min_community = plan_.bounds.min_community;
    parameters_.max_community = plan_.bounds.max_community;
  }

  /// With the bounds that it chose.
  [[nodiscard]] const lfr_parameters& parameters() const { return parameters_; }
  /// It has exactly so many.
  [[nodiscard]] double expected_edges() const {
    return static_cast<double>(parameters_.edges);
  }

  /// With a note if more than 1% of the edges had to leave their vertices' degrees.
  template <model_output Output, stream_source Streams>
  void generate(Output& out, const Streams& streams, const run_options& run) const {
    const detail::lfr_layout<> layout{plan_, streams.stream(0)};
    // The edges between the communities come first, since they take the longest.
    std::vector<detail::paired_ends> parts(1 + layout.members.size());
    parallel_for(
        parts.size(), run, "generating", [&](std::uint64_t part, unsigned /*worker*/) {
          auto engine = streams.stream(1 + part);
          parts[part] = part == 0 ? between(layout, engine, run.nested())
                                  : within(layout, part - 1, engine, run.nested());
        });
    out.begin({.vertices = parameters_.vertices,
               .edges = parameters_.edges,
               .note = note_on(parts),
               .repeats = false});
    for (const edge e : in_order(std::move(parts))) out.add(e);
  }

  /// The column "community", numbered from 0 by falling size. If there are outliers, each
  /// has a later number to itself, and 1 in the column "outlier".
  template <stream_source Streams>
  void describe_vertices(const Streams& streams, const vertex_rows& take) const {
    const detail::lfr_layout<> layout{plan_, streams.stream(0)};
    const std::vector<double> zeros(layout.ids.size());
    table rows{{{"community", column_type::integer, zeros},
                {"outlier", column_type::integer, zeros}}};
    for (std::size_t rank = 0; rank < layout.ids.size(); ++rank) {
      rows.columns[0].values[layout.ids[rank]] = layout.community_of[rank];
      rows.columns[1].values[layout.ids[rank]] = plan_.is_outlier[rank] ? 1 : 0;
    }
    if (parameters_.outliers == 0) rows.columns.pop_back();
    take(std::move(rows));
  }

 private:
  template <std::uniform_random_bit_generator Engine>
  static detail::paired_ends between(const detail::lfr_layout<>& layout, Engine& engine,
                                     const run_options& run) {
    detail::paired_ends made =
        detail::end_pairing{layout.outer_degrees, layout.community_of, engine}.pair(run);
    rename(made.edges, layout.ids);
    return made;
  }

  template <std::uniform_random_bit_generator Engine>
  static detail::paired_ends within(const detail::lfr_layout<>& layout,
                                    std::size_t community, Engine& engine,
                                    const run_options& run) {
    std::vector<vertex> degrees;
    std::vector<vertex> ids;
    for (const vertex rank : layout.members[community]) {
      degrees.push_back(layout.inner_degrees[rank]);
      ids.push_back(layout.ids[rank]);
    }
    // Each member is a group of its own.
    detail::paired_ends made = detail::end_pairing{degrees, ids, engine}.pair(run);
    rename(made.edges, ids);
    return made;
  }

  static void rename(std::vector<edge>& edges, const std::vector<vertex>& ids) {
    for (edge& e : edges) {
      const auto [low, high] = std::minmax(ids[e.source], ids[e.target]);
      e = {low, high};
    }
  }

  /// As they were made, the edges would give the communities away.
  template <compiled_on_use = void>
  [[nodiscard]] std::vector<edge> in_order(std::vector<detail::paired_ends> parts) const {
    std::vector<edge> all;
    detail::reserve_large(all, parameters_.edges);
    for (detail::paired_ends& part : parts) {
      const std::vector<edge> own = std::move(part.edges);
      all.insert(all.end(), own.begin(), own.end());
    }
    const std::uint64_t count = parameters_.vertices;
    detail::radix_sort(all, count * count,
                       [&](edge e) { return e.source * count + e.target; });
    return all;
  }

  [[nodiscard]] std::string note_on(const std::vector<detail::paired_ends>& parts) const {
    constexpr double noted_miss = 0.01;
    double moved = 0;
    for (const detail::paired_ends& part : parts)
      moved += static_cast<double>(part.moved);
    if (moved > noted_miss * expected_edges())
      return detail::concat("the communities leave no room for all degrees, so ", moved,
                            " edges went to other vertices");
    const double mixing = 1 - static_cast<double>(plan_.inner_edges) / expected_edges();
    if (std::abs(mixing - parameters_.mixing) > noted_miss)
      return detail::concat("with so few edges, the mixing is ", mixing);
    return {};
  }

  lfr_parameters parameters_;
  detail::lfr_plan plan_;
};

/// Lets `generate` take the parameters in place of the model.
template <compiled_on_use = void>
lfr model_of(const lfr_parameters& p) {
  return lfr{p};
}

}  // namespace synthgraph
