#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <vector>

#include "synthgraph/models/classic/kronecker.hpp"
#include "synthgraph/models/classic/rmat.hpp"
#include "synthgraph/models/description.hpp"

// The models that divide the adjacency matrix again and again.
namespace synthgraph::detail {

/// The levels at which there are about `factor` times the vertices.
inline std::uint64_t scaled_levels(std::uint64_t levels, double base, double factor) {
  const double more = std::round(std::log(factor) / std::log(base));
  return static_cast<std::uint64_t>(
      std::clamp(static_cast<double>(levels) + more, 1.0, 0x1p63));
}

class rmat_description : public model_description {
 public:
  [[nodiscard]] model_summary summary() const override {
    return {
        .name = "rmat",
        .sentence = "R-MAT: directed, with exactly M edges, loops and repeats among them",
        .example = "--levels 10 --edges 16000",
        .contenders = {{"rmat", "three numbers"}},
        .scaling = "Multiplies the edges, and the vertices by the nearest power of 2",
        .shards = true};
  }

  void declare(field_list& fields) override {
    fields.add("--levels L", p_.levels, "There are 2^L vertices").required().stored();
    fields.add("--edges M", p_.edges, "The number of edges").required().stored();
    fields.add("--quadrants A,B,C,D", quadrants_, "Their chances, by rows").stored();
    fields.add("--shuffled", options_.shuffled, "Permute the ids, as Graph500 does");
  }

  void fit_graph(const graph& real, fit_context& /*context*/) override {
    p_ = fit_rmat(real);
    quadrants_.assign(p_.quadrants.begin(), p_.quadrants.end());
  }

  void scale(double factor) override {
    p_.levels = scaled_levels(p_.levels, 2, factor);
    p_.edges = scaled_count(p_.edges, factor);
  }

  [[nodiscard]] any_generator make() const override {
    rmat_parameters p = p_;
    require_setting(quadrants_.size() == p.quadrants.size(),
                    "--quadrants needs four values");
    std::copy(quadrants_.begin(), quadrants_.end(), p.quadrants.begin());
    return any_generator::of(rmat{p, options_});
  }

 private:
  rmat_parameters p_;
  rmat_options options_;
  std::vector<double> quadrants_{p_.quadrants.begin(), p_.quadrants.end()};
};

class kronecker_description : public model_description {
 public:
  [[nodiscard]] model_summary summary() const override {
    return {.name = "kronecker",
            .sentence = "A stochastic Kronecker graph: directed and simple",
            .example = "--levels 10 --initiator 0.9,0.6,0.6,0.2",
            .contenders = {{"kronecker", "three numbers"}},
            .scaling =
                "Multiplies the edges, about, and the vertices by the nearest power of K",
            .shards = true};
  }

  void declare(field_list& fields) override {
    fields.add("--levels L", p_.levels, "There are K^L vertices").required().stored();
    fields.add("--initiator A,B,...", p_.initiator, "A K by K matrix, by rows")
        .at_least(0)
        .stored();
  }

  void fit_graph(const graph& real, fit_context& /*context*/) override {
    p_ = fit_kronecker(real);
  }

  void scale(double factor) override {
    const double sum = std::accumulate(p_.initiator.begin(), p_.initiator.end(), 0.0);
    if (sum == 0 || p_.initiator.size() < 4) return;
    const double hits = factor * std::pow(sum, p_.levels);
    p_.levels = scaled_levels(p_.levels, std::sqrt(p_.initiator.size()), factor);
    const double new_sum = std::pow(hits, 1 / static_cast<double>(p_.levels));
    for (double& entry : p_.initiator) entry *= new_sum / sum;
  }

  [[nodiscard]] any_generator make() const override {
    return any_generator::of(kronecker{p_});
  }

 private:
  kronecker_parameters p_;
};

}  // namespace synthgraph::detail
