#pragma once

#include "synthgraph/models/classic/preferential.hpp"
#include "synthgraph/models/classic/watts_strogatz.hpp"
#include "synthgraph/models/description.hpp"

// The models in which each vertex brings the same number of links.
namespace synthgraph::detail {

class barabasi_albert_description : public model_description {
 public:
  [[nodiscard]] model_summary summary() const override {
    return {
        .name = "barabasi-albert",
        .sentence = "Preferential attachment, from a clique of K + 1 vertices",
        .example = "--vertices 1000 --links 3",
        .contenders = {{"barabasi-albert", "two numbers", {}, {data_kind::collection}}},
        .scaling = "Multiplies the vertices, and keeps the mean degree"};
  }

  void declare(field_list& fields) override {
    fields.add("--vertices N", p_.vertices, "The number of vertices").required().stored();
    fields.add("--links K", p_.links, "The edges that each vertex brings")
        .required()
        .stored();
  }

  void fit_graph(const graph& real, fit_context& /*context*/) override {
    p_ = fit_barabasi_albert(real);
  }

  void scale(double factor) override { p_.vertices = scaled_count(p_.vertices, factor); }

  [[nodiscard]] any_generator make() const override {
    return any_generator::of(barabasi_albert{p_});
  }

 private:
  barabasi_albert_parameters p_;
};

class holme_kim_description : public model_description {
 public:
  [[nodiscard]] model_summary summary() const override {
    return {.name = "holme-kim",
            .sentence = "Preferential attachment, with links that close triangles",
            .example = "--vertices 1000 --links 3 --probability 0.5",
            .contenders = {{"holme-kim", "three numbers"}},
            .scaling = "Multiplies the vertices, and keeps the mean degree"};
  }

  void declare(field_list& fields) override {
    fields.add("--vertices N", p_.vertices, "The number of vertices").required().stored();
    fields.add("--links K", p_.links, "The edges that each vertex brings")
        .required()
        .stored();
    fields
        .add("--probability P", p_.triangle_probability,
             "The chance that a link closes a triangle")
        .required()
        .from_to(0, 1)
        .stored();
  }

  void fit_graph(const graph& real, fit_context& /*context*/) override {
    p_ = fit_holme_kim(real);
  }

  void scale(double factor) override { p_.vertices = scaled_count(p_.vertices, factor); }

  [[nodiscard]] any_generator make() const override {
    return any_generator::of(holme_kim{p_});
  }

 private:
  holme_kim_parameters p_;
};

class watts_strogatz_description : public model_description {
 public:
  [[nodiscard]] model_summary summary() const override {
    return {.name = "watts-strogatz",
            .sentence = "A small world: a ring with shortcuts",
            .example = "--vertices 1000 --links 3 --probability 0.1",
            .contenders = {{"watts-strogatz", "three numbers", {}, {data_kind::graph}}},
            .scaling = "Multiplies the vertices, and keeps the mean degree"};
  }

  void declare(field_list& fields) override {
    fields.add("--vertices N", p_.vertices, "The number of vertices").required().stored();
    fields.add("--links K", p_.links, "The neighbours on either side in the ring")
        .required()
        .stored();
    fields
        .add("--probability P", p_.rewiring_probability,
             "The chance that an edge is rewired")
        .required()
        .from_to(0, 1)
        .stored();
  }

  void fit_graph(const graph& real, fit_context& /*context*/) override {
    p_ = fit_watts_strogatz(real);
  }

  void scale(double factor) override { p_.vertices = scaled_count(p_.vertices, factor); }

  [[nodiscard]] any_generator make() const override {
    return any_generator::of(watts_strogatz{p_});
  }

 private:
  watts_strogatz_parameters p_;
};

}  // namespace synthgraph::detail
