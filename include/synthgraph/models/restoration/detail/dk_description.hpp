#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/models/description.hpp"
#include "synthgraph/models/restoration/dk_series.hpp"

namespace synthgraph::detail {

class dk_description : public model_description {
 public:
  [[nodiscard]] model_summary summary() const override {
    return {
        .name = "dk",
        .sentence = "A random graph with another's degrees, joint degrees and clustering",
        .example = "--like graph.edges --level 2.5",
        .contenders = {{"dk", "the whole graph"}},
        .needs_data = true};
  }

  void declare(field_list& fields) override {
    fields.add("--level D", options_.level, level_names,
               "What to keep: the mean degree, the degrees, the joint degrees, or also "
               "the clustering");
    fields
        .add("--rewiring R", options_.rewiring,
             "Attempts at the clustering for each edge")
        .usually("at most 100; as published, 500")
        .only(options_.level == dk_level::clustering, "at level 2.5");
    fields.add("--as-published", options_.as_published,
               "Trade edges at random, which allows loops and repeats");
  }

  void fit_graph(const graph& real, fit_context& context) override {
    start_ = std::make_shared<const graph>(real, direction::undirected);
    clustering_ = clustering_of_each_degree(*start_);
    // About ten seconds for each sample.
    constexpr std::uint64_t attempts_in_a_trial = 5'000'000;
    const std::uint64_t rounds =
        1 + attempts_in_a_trial / std::max<std::uint64_t>(start_->edge_count(), 1);
    if (!context.options.trial || rounds >= budgets::dk_clustering.rounds) return;
    options_.rewiring = rounds;
    context.notes.push_back(concat("at this size it is tried with --rewiring ", rounds));
  }

  [[nodiscard]] any_generator make() const override {
    return any_generator::of(dk_series{*start_, clustering_, options_});
  }

  /// The real edges stay out of the file. It holds a random graph with the same joint
  /// degrees.
  void save(document& out) const override {
    const dk_series shuffler{*start_, clustering_, {.level = dk_level::joint_degrees}};
    document::list ends;
    generate(shuffler, seed{}).for_each_edge([&](vertex u, vertex v) {
      ends.insert(ends.end(), {u, v});
    });
    out["vertices"] = start_->vertex_count();
    out["ends"] = std::move(ends);
    out["clustering_by_degree"] = document::of(clustering_);
  }

  void load(const document_reader& in) override {
    const auto ends = in["ends"].list<vertex>();
    in["ends"].expect(ends.size() % 2 == 0, "two ids for each edge");
    std::vector<edge> edges;
    for (std::size_t i = 0; i < ends.size(); i += 2)
      edges.push_back({ends[i], ends[i + 1]});
    const auto vertices = in["vertices"].as<vertex>();
    in["vertices"].expect(vertices <= most_unlisted_vertices + ends.size(),
                          "at most 2^24 more than the edge ends");
    start_ = std::make_shared<const graph>(vertices, std::move(edges));
    clustering_ = in["clustering_by_degree"].list<double>();
  }

 private:
  static constexpr std::array<std::string_view, 4> level_names{"0", "1", "2", "2.5"};

  std::shared_ptr<const graph> start_;
  std::vector<double> clustering_;
  dk_options options_;
};

}  // namespace synthgraph::detail
