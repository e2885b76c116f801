#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "synthgraph/models/dag/codec.hpp"
#include "synthgraph/models/dag/fit.hpp"
#include "synthgraph/models/description.hpp"

namespace synthgraph::detail {

class dag_description : public model_description {
 public:
  [[nodiscard]] model_summary summary() const override {
    return {.name = "dag",
            .sentence =
                "A directed acyclic graph with power-law degrees, streamed at any size",
            .example = "--vertices 100000 --exponent 0.7 --edges 1000000",
            .contenders = {{"dag", "three numbers, and one side's quantiles"}},
            .scaling = "Multiplies the vertices, and keeps the mean degree",
            .shards = true,
            .fits_direction = true,
            .version = codec::version};
  }

  void declare(field_list& fields) override {
    fields
        .add("--vertices N", p_.vertices,
             "The number of vertices; a fitted model keeps its mean degree")
        .required();
    fields
        .add("--exponent X", p_.exponent,
             "The vertex of rank t links with a probability in proportion to t^-X")
        .required()
        .from_to(0, steepest_exponent);
    fields.add("--edges M", p_.edges, "The expected number of edges")
        .usually("as published, fewer than N");
    fields
        .add("--regime RANK:X", regimes_,
             "From this rank on, use another exponent; may be repeated")
        .unrecorded();
    fields.add("--undirected", undirected_, "Drop the direction of the edges")
        .unrecorded();
    fields.add("--cyclic", cyclic_, "Link to earlier vertices too").unrecorded();
    fields.add("--reversed", p_.reversed,
               "Point edges from later vertices to earlier ones, as citations do");
    fields.add("--shuffled", p_.shuffled,
               "Hide the topological order, in the ids and in the order of the edges");
  }

  void declare_fit(field_list& fields) override {
    fields.add("--regimes R", fitting_.regimes, "The pieces of the broken power law")
        .unrecorded();
    fields
        .add("--as-published", fitting_.as_published,
             "Fit one side, and leave the other uniform")
        .unrecorded();
  }

  void fit_graph(const graph& real, fit_context& context) override {
    const dag_fit fitted = fit_dag(real, context.from, fitting_, context.run);
    p_ = fitted.parameters;
    context.findings["ks"] = document::object{{"out_degree", fitted.out_degree_ks},
                                              {"in_degree", fitted.in_degree_ks}};
    if (p_.variant == dag_variant::cyclic)
      context.notes.emplace_back(
          "the graph has a cycle, so the cyclic variant was fitted");
  }

  void scale(double factor) override {
    p_ = resized(p_, scaled_count(p_.vertices, factor));
  }

  void settle(const model_description& before, const settings& given,
              std::vector<std::string>& /*notes*/) override {
    const dag_parameters in_step =
        resized(dynamic_cast<const dag_description&>(before).p_, p_.vertices);
    if (!find_setting(given, "edges")) p_.edges = in_step.edges;
    if (!find_setting(given, "exponent")) p_.exponent = in_step.exponent;
    p_.regimes = regimes_.empty() ? in_step.regimes : std::vector<dag_regime>{};
    for (const std::string& text : regimes_) p_.regimes.push_back(parse_regime(text));
    require_setting(!undirected_ || !cyclic_, "--undirected excludes --cyclic");
    if (undirected_) p_.variant = dag_variant::undirected;
    if (cyclic_) p_.variant = dag_variant::cyclic;
    regimes_.clear();
    undirected_ = false;
    cyclic_ = false;
  }

  [[nodiscard]] any_generator make() const override {
    if (p_.vertices > no_vertex) return any_generator::of(fast_dag64{p_});
    return any_generator::of(fast_dag{p_});
  }

  [[nodiscard]] document facts() const override {
    document all;
    dag_parameters brief = p_;
    brief.end_weights.clear();
    codec::write(brief, all);
    if (!p_.end_weights.empty()) all["end_weights"] = "fitted";
    return all;
  }

  void save(document& out) const override { codec::write(p_, out); }
  void load(const document_reader& in) override { p_ = codec::read(in); }

 private:
  using codec = model_codec<dag_parameters>;

  /// The mean degree stays, and the regimes keep their shares of the ranks. Of those that
  /// then start at one rank, only the last has any vertices.
  static dag_parameters resized(const dag_parameters& before, std::uint64_t vertices) {
    dag_parameters p = before;
    p.vertices = vertices;
    if (p.edges) p.edges = in_proportion(*p.edges, vertices, before.vertices);
    p.regimes.clear();
    for (dag_regime regime : before.regimes) {
      regime.first_rank = in_proportion(regime.first_rank, vertices, before.vertices);
      if (!p.regimes.empty() && p.regimes.back().first_rank == regime.first_rank)
        p.regimes.pop_back();
      if (regime.first_rank > 1) {
        p.regimes.push_back(regime);
      } else {
        p.exponent = regime.exponent;
      }
    }
    return p;
  }

  static dag_regime parse_regime(const std::string& text) {
    const std::size_t colon = text.find(':');
    const auto rank = parse_number<std::uint64_t>(text.substr(0, colon));
    const auto exponent = parse_number<double>(text.substr(colon + 1));
    require_setting(colon != std::string::npos && rank && exponent, "--regime is '", text,
                    "', but must be RANK:EXPONENT, such as 1000:1.5");
    return {*rank, *exponent};
  }

  dag_parameters p_;
  dag_fit_options fitting_;
  std::vector<std::string> regimes_;
  bool undirected_ = false;
  bool cyclic_ = false;
};

described<dag_description> models_at(catalogue_place<1>);

}  // namespace synthgraph::detail
