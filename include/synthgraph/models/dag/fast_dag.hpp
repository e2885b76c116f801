#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/core/generator.hpp"
#include "synthgraph/models/dag/detail/end_picker.hpp"
#include "synthgraph/models/dag/detail/row_sampler.hpp"
#include "synthgraph/random/detail/permutation.hpp"

namespace synthgraph {

/// A directed acyclic graph whose out-degrees follow a power law in the rank of the
/// vertex.
///
/// Each pair is an edge independently, with the probability of the poster's Algorithm 1,
/// so the graph is simple and its edge count is expected rather than exact. Time follows
/// the edges, and memory is constant. With `end_weights`, the targets then move a little.
template <vertex_id Id>
class basic_fast_dag {
 public:
  /// What its sinks get.
  using edge_type = basic_edge<Id>;

  /// Throws `parameter_error` with the bound that a parameter breaks.
  explicit basic_fast_dag(const dag_parameters& parameters)
      : parameters_(checked(parameters)),
        law_(parameters),
        plan_(law_),
        ends_(parameters),
        sparse_from_(law_.first_row_without([&](double row) {
          return law_.expected_degree(row) > sparse_degree ||
                 law_.probability(row) > sparse_probability;
        })) {}

  /// As they were given.
  [[nodiscard]] const dag_parameters& parameters() const { return parameters_; }
  /// The mean number of edges over all seeds.
  [[nodiscard]] double expected_edges() const { return law_.expected_edges(); }

  /// What is known before the first edge.
  [[nodiscard]] graph_shape shape() const {
    return {.vertices = parameters_.vertices,
            .directed = parameters_.variant != dag_variant::undirected,
            .repeats = false};
  }
  /// The independent blocks, whose number depends only on the parameters.
  [[nodiscard]] std::uint64_t block_count() const { return plan_.count(); }

  /// Appends the edges of one block below `block_count()`. Threads may call it at once.
  template <stream_source Streams>
  void generate_block(std::uint64_t block, const Streams& streams,
                      std::vector<edge_type>& edges) const {
    if (parameters_.shuffled)
      block = detail::permutation{block_count(), streams.family(0).stream(0)}(block);
    auto engine = streams.stream(block);
    detail::row_sampler{law_, engine, edges, detail::best_instruction_set()}.sample(
        plan_.start(law_, block), plan_.start(law_, block + 1), sparse_from_);
    if (law_.cyclic())
      for (edge_type& e : edges) e.target += e.target >= e.source ? 1U : 0U;
    ends_.move_targets(std::span{edges}, engine);
    if (parameters_.shuffled) {
      rename(edges,
             detail::permutation{parameters_.vertices, streams.family(0).stream(1)});
      synthgraph::shuffle(edges, engine);
    }
    const bool unordered = parameters_.variant == dag_variant::undirected;
    if (parameters_.reversed || (unordered && parameters_.shuffled))
      for (edge_type& e : edges)
        if (!unordered || e.source > e.target) std::swap(e.source, e.target);
  }

 private:
  /// Below about an edge in eight rows, jumping over rows is faster. Neither is a round
  /// number, so no last bit decides.
  static constexpr double sparse_degree = 0.13;
  static constexpr double sparse_probability = 0.49;

  static const dag_parameters& checked(const dag_parameters& parameters) {
    detail::validate(parameters);
    detail::require_ids_fit<Id>(parameters.vertices);
    return parameters;
  }

  static void rename(std::vector<edge_type>& edges, const detail::permutation& new_id) {
    std::uint64_t row = ~std::uint64_t{0};
    Id renamed_row = 0;
    for (edge_type& e : edges) {
      if (e.source != row) {
        row = e.source;
        renamed_row = static_cast<Id>(new_id(row));
      }
      e = {renamed_row, static_cast<Id>(new_id(e.target))};
    }
  }

  dag_parameters parameters_;
  detail::rank_law law_;
  detail::block_plan plan_;
  detail::end_picker ends_;
  std::uint64_t sparse_from_;
};

/// With the usual ids.
using fast_dag = basic_fast_dag<std::uint32_t>;
/// For graphs with 2^32 vertices or more.
using fast_dag64 = basic_fast_dag<std::uint64_t>;

/// Lets `generate` take the parameters in place of the model.
inline fast_dag model_of(const dag_parameters& p) { return fast_dag{p}; }

}  // namespace synthgraph
