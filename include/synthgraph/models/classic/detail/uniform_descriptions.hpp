#pragma once

#include <algorithm>
#include <cstdint>

#include "synthgraph/models/classic/gnm.hpp"
#include "synthgraph/models/classic/gnp.hpp"
#include "synthgraph/models/classic/grid.hpp"
#include "synthgraph/models/classic/random_tree.hpp"
#include "synthgraph/models/description.hpp"

// The models in which no vertex is favoured.
namespace synthgraph::detail {

class gnp_description : public model_description {
 public:
  [[nodiscard]] model_summary summary() const override {
    return {.name = "gnp",
            .sentence = "Gilbert's G(n,p): each pair is an edge independently",
            .example = "--vertices 1000 --probability 0.01",
            .contenders = {{"gnp", "two numbers"}},
            .scaling = "Multiplies the vertices, and keeps the mean degree",
            .shards = true};
  }

  void declare(field_list& fields) override {
    fields.add("--vertices N", p_.vertices, "The number of vertices").required().stored();
    fields.add("--probability P", p_.probability, "The chance of each edge")
        .required()
        .from_to(0, 1)
        .stored();
  }

  void fit_graph(const graph& real, fit_context& /*context*/) override {
    p_ = fit_gnp(real);
  }

  void scale(double factor) override {
    const double mean_degree = p_.probability * (static_cast<double>(p_.vertices) - 1);
    p_.vertices = scaled_count(p_.vertices, factor);
    if (p_.vertices > 1)
      p_.probability = std::min(mean_degree / static_cast<double>(p_.vertices - 1), 1.0);
  }

  [[nodiscard]] any_generator make() const override { return any_generator::of(gnp{p_}); }

 private:
  gnp_parameters p_;
};

class gnm_description : public model_description {
 public:
  [[nodiscard]] model_summary summary() const override {
    return {.name = "gnm",
            .sentence =
                "Erdos and Renyi's G(n,m): each simple graph with these counts is "
                "equally likely",
            .example = "--vertices 1000 --edges 5000",
            .contenders = {{"gnm", "two numbers"}},
            .scaling = "Multiplies the vertices, and keeps the mean degree"};
  }

  void declare(field_list& fields) override {
    fields.add("--vertices N", p_.vertices, "The number of vertices").required().stored();
    fields.add("--edges M", p_.edges, "The number of edges").required().stored();
  }

  void fit_graph(const graph& real, fit_context& /*context*/) override {
    p_ = fit_gnm(real);
  }

  void scale(double factor) override {
    p_.vertices = scaled_count(p_.vertices, factor);
    p_.edges = scaled_count(p_.edges, factor);
  }

  [[nodiscard]] any_generator make() const override { return any_generator::of(gnm{p_}); }

 private:
  gnm_parameters p_;
};

class grid_description : public model_description {
 public:
  [[nodiscard]] model_summary summary() const override {
    return {.name = "grid",
            .sentence = "A square lattice, or a torus",
            .example = "--rows 20 --columns 30",
            .shards = true};
  }

  void declare(field_list& fields) override {
    fields.add("--rows R", p_.rows, "Its height").required();
    fields.add("--columns C", p_.columns, "Its width").required();
    fields.add("--periodic 0|1", periodic_, "1 joins opposite borders");
  }

  [[nodiscard]] any_generator make() const override {
    return any_generator::of(grid{{p_.rows, p_.columns, periodic_ != 0}});
  }

 private:
  std::uint64_t periodic_ = 0;
  grid_parameters p_;
};

class random_tree_description : public model_description {
 public:
  [[nodiscard]] model_summary summary() const override {
    return {.name = "tree",
            .sentence = "A tree, each labelled one being equally likely",
            .example = "--vertices 1000"};
  }

  void declare(field_list& fields) override {
    fields.add("--vertices N", p_.vertices, "The number of vertices").required();
  }

  [[nodiscard]] any_generator make() const override {
    return any_generator::of(random_tree{p_});
  }

 private:
  random_tree_parameters p_;
};

}  // namespace synthgraph::detail
