#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/models/description.hpp"
#include "synthgraph/models/grammar/codec.hpp"
#include "synthgraph/models/grammar/detail/drawing.hpp"
#include "synthgraph/models/grammar/fit.hpp"

namespace synthgraph::detail {

class grammar_description : public model_description {
 public:
  [[nodiscard]] model_summary summary() const override {
    return {
        .name = "grammar",
        .sentence =
            "A graph like another, at any size, from the rewriting rules that build it",
        .example = "--like graph.edges --scale 10",
        .contenders = {{"grammar", "the whole graph", {}, {data_kind::graph}}},
        .scaling = "Multiplies the vertices and the edges",
        .drawing = "the most frequent rules",
        .shards = true,
        .needs_data = true,
        .fit_is_random = true,
        .version = codec::version};
  }

  void declare(field_list& fields) override {
    const std::string by_default = "without --as-published";
    fields
        .add("--grow-hubs", options_.grow_hubs,
             "Let the largest degrees grow with the scale, as their tail says")
        .only(!options_.as_published, by_default);
    fields
        .add("--rewiring R", options_.rewiring,
             "Use the replacement rules, with so many attempts for each edge end to "
             "restore the triangles")
        .usually("none: the graph is grown")
        .only(!options_.as_published, by_default);
    fields.add("--as-published", options_.as_published,
               "Draw rules independently, which varies the size and repeats edges");
  }

  void declare_fit(field_list& fields) override {
    fields
        .add("--max-rule-size MU", fitting_.max_rule_size, "The most vertices in a rule")
        .from_to(2, largest_rule_size);
    fields
        .add("--group-size K", fitting_.group_size,
             "The most vertices among which a link chooses; fewer come closer, and copy "
             "more")
        .from_to(2, largest_group_size)
        .usually("48, or 16 if distances are long")
        .only(!fitting_.as_published, "without --as-published");
    fields.add("--clustering NAME", clustering_, "How to build the hierarchy")
        .one_of(clustering_names);
    fields.add("--selection NAME", selection_, "How to choose the next rule")
        .one_of(selection_names);
    fields.add("--as-published", fitting_.as_published,
               "Extract rules as the paper's authors do");
  }

  void fit_graph(const graph& real, fit_context& context) override {
    rules_ = learn(real, context);
    const double bits = description_length(*rules_);
    context.findings["rules"] = rules_->rules().size();
    context.findings["description_length"] = bits;
    context.findings["description_ratio"] = bits / description_length(real);
    if (real.edge_count() == 0) return;
    // That ratio is to a full adjacency matrix, beside which anything sparse looks small.
    context.findings["bits_per_edge"] =
        document::object{{"description", bits / static_cast<double>(real.edge_count())},
                         {"pairs_of_ids", 2 * std::log2(real.vertex_count())}};
  }

  void scale(double factor) override { options_.scale *= factor; }
  [[nodiscard]] any_generator make() const override {
    return any_generator::of(rules_->with(options_));
  }
  void save(document& out) const override { codec::write(*rules_, out); }
  void load(const document_reader& in) override { rules_ = codec::read(in); }
  [[nodiscard]] std::string draw(std::uint64_t count) const override {
    return rules_as_dot(rules_->rules(), count);
  }

 private:
  using codec = model_codec<grammar>;
  using any_clustering =
      std::function<std::vector<vertex>(const graph&, default_engine&)>;

  static constexpr std::array<std::string_view, 5> clustering_names{
      "leiden", "louvain", "bipartition", "k-means", "random"};
  static constexpr std::array<std::string_view, 6> selection_names{
      "random", "dl", "level", "level-dl", "local-mdl", "global-mdl"};

  [[nodiscard]] any_clustering clustering(const spectral_methods& spectral) const {
    if (clustering_ == "leiden") return leiden{};
    if (clustering_ == "louvain") return louvain{};
    if (clustering_ == "random") return random_halves{};
    const auto method =
        clustering_ == "bipartition" ? spectral.bipartition : spectral.k_means;
    require_spectra(method != nullptr, "spectral clustering");
    return method;
  }

  [[nodiscard]] grammar learn(const graph& real, const fit_context& context) const {
    const any_clustering method = clustering(context.options.spectral);
    const auto with = [&](auto policy) {
      return fit_grammar(real, context.from, fitting_, context.run, method, policy);
    };
    if (selection_ == "random") return with(random_selection{});
    if (selection_ == "dl") return with(greedy_dl{});
    if (selection_ == "level") return with(greedy_level{});
    if (selection_ == "local-mdl") return with(local_mdl{});
    if (selection_ == "global-mdl") return with(global_mdl{});
    return with(greedy_level_dl{});
  }

  std::optional<grammar> rules_;
  grammar_options options_;
  grammar_fit_options fitting_;
  std::string clustering_ = "leiden";
  std::string selection_ = "level-dl";
};

described<grammar_description> models_at(catalogue_place<2>);

}  // namespace synthgraph::detail
