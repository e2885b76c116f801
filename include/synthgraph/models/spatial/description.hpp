#pragma once

#include <algorithm>
#include <cstdint>

#include "synthgraph/models/description.hpp"
#include "synthgraph/models/spatial/fit_delaunay.hpp"
#include "synthgraph/models/spatial/geometric.hpp"
#include "synthgraph/models/spatial/hyperbolic.hpp"

namespace synthgraph::detail {

class geometric_description : public model_description {
 public:
  [[nodiscard]] model_summary summary() const override {
    return {.name = "geometric",
            .sentence = "Points in a square or cube, linked if they are near",
            .example = "--vertices 1000 --edges 5000",
            .contenders = {{"geometric", "three numbers", {}, {data_kind::graph}}},
            .scaling = "Multiplies the vertices, and keeps the mean degree",
            .shards = true,
            .ground_truth = "coordinates"};
  }

  void declare(field_list& fields) override {
    fields.add("--vertices N", p_.vertices, "The number of vertices").required().stored();
    fields.add("--edges M", p_.edges, "The expected number of edges").required().stored();
    fields.add("--dimensions D", p_.dimensions, "Of the space").from_to(2, 3).stored();
  }

  void fit_graph(const graph& real, fit_context& context) override {
    p_ = fit_geometric(real, context.run);
  }

  void scale(double factor) override {
    p_.vertices = scaled_count(p_.vertices, factor);
    p_.edges = scaled_count(p_.edges, factor);
  }

  [[nodiscard]] any_generator make() const override {
    return any_generator::of(geometric{p_});
  }

  [[nodiscard]] document facts() const override {
    return document::object{{"radius", geometric{p_}.radius()}};
  }

 private:
  geometric_parameters p_;
};

class hyperbolic_description : public model_description {
 public:
  [[nodiscard]] model_summary summary() const override {
    return {.name = "hyperbolic",
            .sentence = "Hubs and triangles together, from weighted points on a circle",
            .example = "--vertices 1000 --edges 5000 --exponent 2.5",
            .contenders = {{"hyperbolic", "four numbers"}},
            .scaling = "Multiplies the vertices, and keeps the mean degree",
            .shards = true,
            .ground_truth = "position and weight"};
  }

  void declare(field_list& fields) override {
    fields.add("--vertices N", p_.vertices, "The number of vertices").required().stored();
    fields.add("--edges M", p_.edges, "The expected number of edges").required().stored();
    fields.add("--exponent X", p_.exponent, "The degree distribution's tail exponent")
        .at_least(2)
        .stored();
    fields.add("--temperature T", p_.temperature, "Trades triangles for long edges")
        .from_to(0, hyperbolic_parameters::hottest)
        .stored();
  }

  void fit_graph(const graph& real, fit_context& context) override {
    p_ = fit_hyperbolic(real, context.run);
  }

  void scale(double factor) override {
    p_.vertices = scaled_count(p_.vertices, factor);
    p_.edges = scaled_count(p_.edges, factor);
  }

  [[nodiscard]] any_generator make() const override {
    return any_generator::of(hyperbolic{p_});
  }

 private:
  hyperbolic_parameters p_;
};

class delaunay_description : public model_description {
 public:
  [[nodiscard]] model_summary summary() const override {
    return {.name = "delaunay",
            .sentence = "A planar mesh, which can be thinned to a road network",
            .example = "--vertices 1000 --edges 1300",
            .contenders = {{"delaunay", "four numbers", {}, {data_kind::graph}}},
            .scaling = "Multiplies the vertices, and keeps the mean degree",
            .version = 2,
            .ground_truth = "coordinates"};
  }

  void declare(field_list& fields) override {
    fields.add("--vertices N", p_.vertices, "The number of vertices").required().stored();
    fields.add("--edges M", p_.edges, "The edges to keep; roads have about 1.3 N")
        .usually("nearly 3 N")
        .stored();
    fields.add("--aspect A", p_.aspect, "The width over the height")
        .from_to(1, longest_aspect)
        .usually("1")
        .stored();
    fields
        .add("--jitter J", p_.jitter,
             "Start from equal triangles, and move each point by up to J sides")
        .from_to(0, 1)
        .usually("none: the points are uniform")
        .stored();
  }

  void fit_graph(const graph& real, fit_context& context) override {
    const simple_graph simple{real};
    p_ = fit_delaunay(*simple, context.run);
    if (p_.edges < simple->edge_count())
      context.notes.emplace_back("the graph has more edges than a planar one can have");
  }

  void scale(double factor) override {
    p_ = resized(p_, scaled_count(p_.vertices, factor));
  }

  [[nodiscard]] any_generator make() const override {
    return any_generator::of(delaunay{p_});
  }

 private:
  delaunay_parameters p_;
};

described<geometric_description, hyperbolic_description, delaunay_description> models_at(
    catalogue_place<7>);

}  // namespace synthgraph::detail
