#pragma once

#include <array>
#include <cmath>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/models/description.hpp"
#include "synthgraph/models/restoration/detail/dk_description.hpp"
#include "synthgraph/models/restoration/intervals.hpp"
#include "synthgraph/models/restoration/restoration.hpp"
#include "synthgraph/models/restoration/stored_walk.hpp"

namespace synthgraph::detail {

class restoration_description : public model_description {
 public:
  [[nodiscard]] model_summary summary() const override {
    return {
        .name = "restoration",
        .sentence = "A whole graph, rebuilt from a random walk over a small part of it",
        .example = "--like graph.edges",
        .contenders = {{"restoration", "a 10% crawl"}},
        .needs_data = true,
        .fit_is_random = true,
        .version = stored_walk_version};
  }

  void declare(field_list& fields) override {
    const bool adds_edges = options_.method != restoration_method::subgraph;
    const std::string unless_subgraph = "where the method is not subgraph";
    fields
        .add("--vertices N", options_.vertices,
             "The true number of vertices, if you know it")
        .usually("estimated")
        .only(adds_edges, unless_subgraph);
    fields.add("--method NAME", options_.method, method_names,
               "The method, or a baseline: the estimates alone, or the sample alone");
    fields
        .add("--rewiring R", options_.rewiring,
             "Attempts at the clustering for each added edge")
        .usually("at most 30; as published, 500")
        .only(adds_edges, unless_subgraph);
    fields
        .add("--as-published", options_.as_published,
             "Use the paper's estimators and algorithms, which allow loops and repeats")
        .only(adds_edges, unless_subgraph);
  }

  void fit_graph(const graph& real, fit_context& context) override {
    walk_ = std::make_shared<const walk<vertex>>(
        usual_crawl(real, context.from, context.run));
    graph_is_known_ = true;
  }

  void settle(const model_description& /*before*/, const settings& /*given*/,
              std::vector<std::string>& notes) override {
    model_ = std::make_shared<const restoration>(*walk_, options_);
    intervals_ = {};
    const bool saw_all = walk_->query_count() == walk_->ids().size();
    const bool estimates = options_.method != restoration_method::subgraph && !saw_all;
    if (estimates && !graph_is_known_) find_intervals(notes);
  }

  [[nodiscard]] any_generator make() const override { return any_generator::of(model_); }

  [[nodiscard]] document facts() const override {
    document all = document::object{{"queried", walk_->query_count()},
                                    {"expected_vertices", model_->expected_vertices()}};
    const auto add = [&](const char* key, const std::optional<interval_estimate>& range) {
      if (!range) return;
      all[key]["low"] = range->low;
      if (std::isfinite(range->high)) all[key]["high"] = range->high;
    };
    add("vertices_interval", intervals_.vertices);
    add("mean_degree_interval", intervals_.mean_degree);
    if (intervals_.vertices) all["trustworthy"] = intervals_.trustworthy;
    return all;
  }

  void save(document& out) const override {
    write_walk_structure(walk_->checked_structure(), out);
  }
  void load(const document_reader& in) override {
    walk_ = std::make_shared<const walk<vertex>>(read_walk_structure(in));
  }

 private:
  static constexpr std::array<std::string_view, 3> method_names{"around-sample", "gjoka",
                                                                "subgraph"};

  void find_intervals(std::vector<std::string>& notes) {
    intervals_ = estimate_intervals(*walk_);
    if (options_.vertices) intervals_.vertices.reset();
    if (intervals_.vertices)
      notes.push_back(in_words("vertices", *intervals_.vertices, 0));
    if (intervals_.mean_degree)
      notes.push_back(in_words("mean degree", *intervals_.mean_degree, 2));
    if (!intervals_.trustworthy && !options_.vertices)
      notes.emplace_back(
          "the walk is too short to trust; crawl further, or give --vertices");
  }

  static std::string in_words(std::string_view what, interval_estimate range,
                              int decimals) {
    const auto rounded = [&](double value) {
      const double unit = std::pow(10, decimals);
      constexpr int digits = 12;
      return document{std::round(value * unit) / unit}.text(digits);
    };
    const std::string upper =
        std::isfinite(range.high) ? " to " + rounded(range.high) : " or more";
    return concat("90% interval for the ", what, ": ", rounded(range.low), upper);
  }

  /// It was crawled here, so nobody needs to be told how large it may be.
  bool graph_is_known_ = false;
  walk_intervals intervals_;
  std::shared_ptr<const walk<vertex>> walk_;
  std::shared_ptr<const restoration> model_;
  restoration_options options_;
};

described<restoration_description, dk_description> models_at(catalogue_place<3>);

}  // namespace synthgraph::detail
