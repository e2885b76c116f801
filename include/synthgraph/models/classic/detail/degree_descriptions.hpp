#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "synthgraph/models/classic/bter.hpp"
#include "synthgraph/models/classic/chung_lu.hpp"
#include "synthgraph/models/description.hpp"

// The models that are built on a degree for each vertex.
namespace synthgraph::detail {

/// The degree that each vertex aims at: a fitted one, or else one from a power law.
class aimed_degrees {
 public:
  void declare(field_list& fields) {
    const std::string unfitted = "without a fit";
    fields.add("--vertices N", vertices_, "The number of vertices")
        .required()
        .only(!fields.fitted(), unfitted);
    fields.add("--edges M", edges_, "The expected number of edges")
        .required()
        .only(!fields.fitted(), unfitted);
    fields.add("--exponent X", exponent_, "The degree distribution's tail exponent")
        .above(1)
        .only(!fields.fitted(), unfitted);
  }

  void take(std::vector<double> degrees) {
    fitted_ = std::make_shared<const std::vector<double>>(std::move(degrees));
  }

  [[nodiscard]] std::vector<double> all() const {
    return fitted_ ? *fitted_ : power_law_weights(vertices_, edges_, exponent_);
  }

  /// Takes even steps through the sorted degrees, and then corrects their sum.
  void scale(double factor) {
    std::vector<double> sorted = all();
    std::sort(sorted.begin(), sorted.end());
    const std::uint64_t vertices = scaled_count(sorted.size(), factor);
    require_ids_fit<vertex>(vertices);
    require_memory(bytes_for_a_weight * static_cast<double>(vertices),
                   "a weight for each vertex");
    std::vector<double> degrees(vertices);
    for (std::uint64_t v = 0; v < vertices; ++v)
      degrees[v] = sorted[in_proportion(sorted.size(), 2 * v + 1, 2 * vertices)];
    const double wanted = factor * std::accumulate(sorted.begin(), sorted.end(), 0.0);
    const double taken = std::accumulate(degrees.begin(), degrees.end(), 0.0);
    for (double& degree : degrees) degree *= taken > 0 ? wanted / taken : 0;
    take(std::move(degrees));
  }

  [[nodiscard]] document facts() const {
    if (!fitted_) return {};
    return document::object{
        {"vertices", fitted_->size()},
        {"edges", std::accumulate(fitted_->begin(), fitted_->end(), 0.0) / 2}};
  }

  void save(document& out) const { out["degrees"] = document::of(all()); }
  void load(const document_reader& in) { take(in["degrees"].list<double>()); }

 private:
  /// Most real networks lie between 2 and 3.
  static constexpr double usual_exponent = 2.5;

  std::uint64_t vertices_ = 0;
  std::uint64_t edges_ = 0;
  double exponent_ = usual_exponent;
  std::shared_ptr<const std::vector<double>> fitted_;
};

class chung_lu_description : public model_description {
 public:
  [[nodiscard]] model_summary summary() const override {
    return {.name = "chung-lu",
            .sentence = "Independent edges with given expected degrees",
            .example = "--vertices 1000 --edges 5000 --exponent 2.5",
            .contenders = {{"chung-lu", "the degrees"}},
            .scaling = "Multiplies the vertices of each degree",
            .shards = true};
  }

  void declare(field_list& fields) override {
    degrees_.declare(fields);
    fields.add("--as-published", as_published_,
               "Do not make up for the edges that loops and full pairs lose");
  }

  void fit_graph(const graph& real, fit_context& /*context*/) override {
    degrees_.take(fit_chung_lu(real).weights);
  }
  void scale(double factor) override { degrees_.scale(factor); }
  [[nodiscard]] any_generator make() const override {
    return any_generator::of(chung_lu{{degrees_.all(), as_published_}});
  }
  [[nodiscard]] document facts() const override { return degrees_.facts(); }
  void save(document& out) const override { degrees_.save(out); }
  void load(const document_reader& in) override { degrees_.load(in); }

 private:
  aimed_degrees degrees_;
  bool as_published_ = false;
};

class bter_description : public model_description {
 public:
  [[nodiscard]] model_summary summary() const override {
    return {.name = "bter",
            .sentence = "Dense blocks of similar degree under a Chung-Lu graph",
            .example = "--vertices 1000 --edges 5000 --clustering 0.3",
            .contenders = {{"bter",
                            "degrees and clustering",
                            {},
                            {data_kind::graph, data_kind::collection}}},
            .scaling = "Multiplies the vertices of each degree",
            .shards = true,
            .ground_truth = "community"};
  }

  void declare(field_list& fields) override {
    degrees_.declare(fields);
    fields
        .add("--clustering C", clustering_,
             "The clustering of each vertex, in place of any that was fitted")
        .required()
        .from_to(0, 1);
  }

  void fit_graph(const graph& real, fit_context& /*context*/) override {
    bter_parameters p = fit_bter(real);
    degrees_.take(std::move(p.degrees));
    clustering_by_degree_ = std::move(p.clustering_by_degree);
  }

  void scale(double factor) override { degrees_.scale(factor); }

  [[nodiscard]] any_generator make() const override {
    return any_generator::of(bter{{degrees_.all(), clustering_ ? std::vector{*clustering_}
                                                               : clustering_by_degree_}});
  }

  [[nodiscard]] document facts() const override { return degrees_.facts(); }

  void save(document& out) const override {
    degrees_.save(out);
    out["clustering_by_degree"] = document::of(clustering_by_degree_);
  }

  void load(const document_reader& in) override {
    degrees_.load(in);
    clustering_by_degree_ = in["clustering_by_degree"].list<double>();
  }

 private:
  aimed_degrees degrees_;
  std::optional<double> clustering_;
  std::vector<double> clustering_by_degree_;
};

}  // namespace synthgraph::detail
