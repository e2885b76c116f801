#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/models/classic/chung_lu.hpp"
#include "synthgraph/models/classic/fit_block_models.hpp"
#include "synthgraph/models/description.hpp"

namespace synthgraph::detail {

/// Each vertex is copied about `factor` times, within its blocks. A link keeps no more
/// edges than it has pairs.
inline block_model_parameters scaled_blocks(const block_model_parameters& before,
                                            double factor) {
  block_model_parameters p{.vertices = scaled_count(before.vertices, factor),
                           .exact_in_expectation = true};
  require_ids_fit<vertex>(p.vertices);
  require_memory(
      bytes_for_a_membership * factor * static_cast<double>(before.memberships.size()),
      "a membership for each vertex");
  const auto first_copy = [&](std::uint64_t v) {
    return static_cast<vertex>(in_proportion(v, p.vertices, before.vertices));
  };
  // A block that loses all its members loses its number too.
  std::map<std::uint32_t, std::uint32_t> new_block;
  std::vector<double> sizes;
  for (const block_membership& m : before.memberships) {
    for (vertex copy = first_copy(m.id); m.weight > 0 && copy < first_copy(m.id + 1);
         ++copy) {
      const auto [known, added] =
          new_block.try_emplace(m.block, static_cast<std::uint32_t>(sizes.size()));
      if (added) sizes.push_back(0);
      ++sizes[known->second];
      p.memberships.push_back({copy, known->second, m.weight});
    }
  }
  for (const block_link& link : before.links) {
    if (!new_block.contains(link.first) || !new_block.contains(link.second)) continue;
    const std::uint32_t a = new_block[link.first];
    const std::uint32_t b = new_block[link.second];
    const double pairs = a == b ? pairs_of(sizes[a]) : sizes[a] * sizes[b];
    p.links.push_back({a, b, std::min(factor * link.edges, pairs)});
  }
  return p;
}

/// What the two block models share: fitted blocks, or else equal planted ones.
class block_description : public model_description {
 public:
  void scale(double factor) override { take(scaled_blocks(*fitted_, factor)); }

  void settle(const model_description& /*before*/, const settings& /*given*/,
              std::vector<std::string>& notes) override {
    if (fitted_ || mixing_) return;
    // Communities that any method can find.
    constexpr double usual_mixing = 0.1;
    const auto [least, most] = possible_mixing(vertices_, edges_, blocks_, overlap());
    mixing_ = std::clamp(usual_mixing, least, most);
    if (mixing_ != usual_mixing)
      notes.push_back(concat("using --mixing ", *mixing_,
                             ", since the blocks have too few pairs for ", usual_mixing));
  }

  [[nodiscard]] any_generator make() const override {
    return any_generator::of(block_model{fitted_ ? *fitted_ : planted()});
  }

  [[nodiscard]] document facts() const override {
    if (!fitted_) return {};
    double edges = 0;
    for (const block_link& link : fitted_->links) edges += link.edges;
    return document::object{{"vertices", fitted_->vertices}, {"edges", edges}};
  }

  void save(document& out) const override {
    document::list memberships;
    document::list links;
    for (const auto& [id, block, weight] : fitted_->memberships)
      memberships.emplace_back(document::list{id, block, weight});
    for (const auto& [first, second, edges] : fitted_->links)
      links.emplace_back(document::list{first, second, edges});
    out["vertices"] = fitted_->vertices;
    out["memberships"] = std::move(memberships);
    out["links"] = std::move(links);
  }

  void load(const document_reader& in) override {
    block_model_parameters p{
        .vertices = in["vertices"].as<vertex>(),
        .memberships =
            triples<block_membership>(in["memberships"], "[vertex, block, weight]"),
        .links = triples<block_link>(in["links"], "[block, block, edges]"),
        .exact_in_expectation = true};
    const auto is_within = [&](const block_membership& m) { return m.id < p.vertices; };
    in["memberships"].expect(
        std::all_of(p.memberships.begin(), p.memberships.end(), is_within),
        "of vertices below their count");
    in["vertices"].expect(p.vertices <= most_unlisted_vertices + p.memberships.size(),
                          "at most 2^24 more than the memberships");
    take(std::move(p));
  }

 protected:
  static constexpr const char* unfitted = "without a fit";

  void declare_blocks(field_list& fields) {
    const bool plants = !fields.fitted();
    fields.add("--vertices N", vertices_, "The number of vertices")
        .required()
        .only(plants, unfitted);
    fields.add("--edges M", edges_, "The expected number of edges")
        .required()
        .only(plants, unfitted);
    fields.add("--blocks B", blocks_, "The number of blocks")
        .required()
        .only(plants, unfitted);
    fields.add("--mixing S", mixing_, "The share of edges between blocks")
        .from_to(0, 1)
        .usually("0.1, or the nearest that is possible")
        .only(plants, unfitted);
  }

  void take(block_model_parameters p) {
    fitted_ = std::make_shared<const block_model_parameters>(std::move(p));
  }

  [[nodiscard]] virtual double overlap() const { return 0; }
  [[nodiscard]] virtual std::optional<double> exponent() const { return std::nullopt; }

 private:
  template <std::movable Triple>
  static std::vector<Triple> triples(const document_reader& in, std::string_view shape) {
    std::vector<Triple> all;
    for (const document_reader& item : in.items()) {
      const std::vector<document_reader> parts = item.items();
      item.expect(parts.size() == 3, shape);
      all.push_back({parts[0].as<std::uint32_t>(), parts[1].as<std::uint32_t>(),
                     parts[2].as<double>()});
    }
    return all;
  }

  [[nodiscard]] block_model_parameters planted() const {
    block_model_parameters p =
        planted_partition(vertices_, edges_, blocks_, mixing_.value_or(0), overlap());
    if (const std::optional<double> skew = exponent()) {
      const std::vector<double> weights =
          power_law_weights(vertices_ / blocks_ + 1, 1, *skew);
      for (block_membership& m : p.memberships)
        m.weight *= weights[m.id % weights.size()];
    }
    return p;
  }

  std::shared_ptr<const block_model_parameters> fitted_;
  std::uint64_t vertices_ = 0;
  std::uint64_t edges_ = 0;
  std::uint64_t blocks_ = 0;
  std::optional<double> mixing_;
};

class dcsbm_description : public block_description {
 public:
  [[nodiscard]] model_summary summary() const override {
    return {.name = "dcsbm",
            .sentence = "A degree-corrected block model",
            .example = "--vertices 1000 --edges 5000 --blocks 10",
            .contenders = {{"dcsbm", "degrees and communities"}},
            .scaling = "Multiplies each block's vertices and edges",
            .shards = true,
            .fit_is_random = true,
            .ground_truth = "community"};
  }

  void declare(field_list& fields) override {
    declare_blocks(fields);
    fields.add("--exponent X", exponent_, "A tail exponent for the degrees")
        .above(1)
        .usually("all alike")
        .only(!fields.fitted(), unfitted);
  }

  void fit_graph(const graph& real, fit_context& context) override {
    take(fit_block_model(real, context.from));
  }

 private:
  [[nodiscard]] std::optional<double> exponent() const override { return exponent_; }

  std::optional<double> exponent_;
};

class mmsb_description : public block_description {
 public:
  [[nodiscard]] model_summary summary() const override {
    return {
        .name = "mmsb",
        .sentence =
            "Several blocks for each vertex, in Ball, Karrer and Newman's Poisson form",
        .example = "--vertices 1000 --edges 5000 --blocks 10",
        .contenders = {{"mmsb", "degrees and communities", {}, {data_kind::collection}}},
        .scaling = "Multiplies each block's vertices and edges",
        .shards = true,
        .fit_is_random = true,
        .ground_truth = "communities"};
  }

  void declare(field_list& fields) override {
    declare_blocks(fields);
    fields.add("--overlap S", overlap_, "Each vertex's share in a second block")
        .from_to(0, 1)
        .only(!fields.fitted(), unfitted);
  }

  void fit_graph(const graph& real, fit_context& context) override {
    take(fit_mixed_membership(real, context.from));
  }

 private:
  /// Plain to see, while the first block still dominates.
  static constexpr double usual_overlap = 0.2;

  [[nodiscard]] double overlap() const override { return overlap_; }

  double overlap_ = usual_overlap;
};

}  // namespace synthgraph::detail
