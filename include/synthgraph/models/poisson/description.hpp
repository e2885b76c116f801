#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/models/description.hpp"
#include "synthgraph/models/poisson/hierarchical_poisson.hpp"

namespace synthgraph::detail {

/// The law is a policy; choosing it at run time means that the generator is compiled
/// once.
struct named_law {
  static constexpr std::array<std::string_view, 6> names{
      "poisson", "uniform", "normal", "exponential", "gamma", "pareto"};

  double (*log_probability)(std::uint32_t, const degree_context&);

  static named_law of(const std::string& name) {
    if (name == "uniform") return {uniform_law::log_probability};
    if (name == "normal") return {normal_law::log_probability};
    if (name == "exponential") return {exponential_law::log_probability};
    if (name == "gamma") return {gamma_law::log_probability};
    if (name == "pareto") return {pareto_law::log_probability};
    return {poisson_law::log_probability};
  }
};

class poisson_description : public model_description {
 public:
  [[nodiscard]] model_summary summary() const override {
    const std::vector both{data_kind::graph, data_kind::collection};
    return {.name = "poisson",
            .sentence =
                "A realistic graph from its vertex count, edge count and largest degree",
            .example = "--vertices 1000 --edges 4000 --max-degree 40",
            .contenders = {{"poisson", "three numbers"},
                           {"poisson-clustering",
                            "four numbers",
                            {{"match-clustering", true}},
                            both}},
            .scaling = "Multiplies the vertices and the edges"};
  }

  void declare(field_list& fields) override {
    fields.add("--vertices N", p_.vertices, "The number of vertices").required().stored();
    fields.add("--edges M", p_.edges, "The number of edges").required().stored();
    fields
        .add("--max-degree D", p_.max_degree,
             "The largest degree, which one vertex reaches if it can")
        .usually("no limit")
        .stored();
    fields
        .add("--clustering C", p_.clustering, "The mean clustering coefficient to aim at")
        .from_to(0, 1)
        .only(!as_published_, "without --as-published")
        .stored();
    fields.add("--law NAME", law_, "The degree law").one_of(named_law::names);
    fields.add("--truncate", p_.truncate,
               "Avoid degrees that are rarer than degree 0: the paper's k");
    fields.add("--fixed-weights", p_.fixed_weights,
               "Let each vertex keep its first weight: the paper's fast variant");
    declare_as_published(fields);
  }

  void declare_fit(field_list& fields) override {
    fields
        .add("--match-clustering", match_clustering_,
             "Take the mean clustering from the graph too")
        .only(!as_published_, "without --as-published");
    declare_as_published(fields);
  }

  void fit_graph(const graph& real, fit_context& context) override {
    p_ = fit_poisson(real);
    if (match_clustering_) p_.clustering = mean_clustering(real, context.run);
  }

  void scale(double factor) override {
    p_.vertices = scaled_count(p_.vertices, factor);
    p_.edges = scaled_count(p_.edges, factor);
  }

  void settle(const model_description& /*before*/, const settings& given,
              std::vector<std::string>& notes) override {
    if (std::exchange(match_clustering_, false) && find_setting(given, "clustering"))
      notes.emplace_back(
          "--match-clustering was not used: it applies only without --clustering");
    if (as_published_) p_.clustering.reset();
  }

  [[nodiscard]] any_generator make() const override {
    return any_generator::of(hierarchical_poisson{p_, named_law::of(law_)});
  }

 private:
  void declare_as_published(field_list& fields) {
    fields.add("--as-published", as_published_, "Aim at no clustering, as in the paper");
  }

  poisson_parameters p_;
  std::string law_ = "poisson";
  bool match_clustering_ = false;
  bool as_published_ = false;
};

described<poisson_description> models_at(catalogue_place<0>);

}  // namespace synthgraph::detail
