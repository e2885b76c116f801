#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "synthgraph/models/description.hpp"
#include "synthgraph/models/prescribed/exact_degrees.hpp"
#include "synthgraph/models/prescribed/fit_lfr.hpp"

namespace synthgraph::detail {

class lfr_description : public model_description {
 public:
  [[nodiscard]] model_summary summary() const override {
    return {.name = "lfr",
            .sentence = "The community benchmark, with exact edges and mixing",
            .example = "--vertices 1000 --edges 10000 --mixing 0.2",
            .contenders = {{"lfr", "eight numbers"}},
            .scaling = "Multiplies the vertices, edges and communities",
            .fit_is_random = true,
            .ground_truth = "community"};
  }

  void declare(field_list& fields) override {
    fields.add("--vertices N", p_.vertices, "The number of vertices").required().stored();
    fields.add("--edges M", p_.edges, "The number of edges").required().stored();
    fields.add("--mixing MU", p_.mixing, "The share of edges outside the communities")
        .required()
        .from_to(0, 1)
        .stored();
    fields.add("--exponent X", p_.exponent, "Of the degrees' power law")
        .from_to(1, steepest_tail)
        .stored();
    fields.add("--community-exponent X", p_.community_exponent, "Of the sizes' power law")
        .from_to(1, steepest_tail)
        .stored();
    fields.add("--max-degree D", p_.max_degree, "Where the degrees' law ends")
        .usually("the greater of sqrt(M / 2) and 2.5 times the mean")
        .stored();
    fields
        .add("--min-community N", p_.min_community, "The fewest vertices in a community")
        .usually("enough for modularity to resolve it")
        .stored();
    fields.add("--max-community N", p_.max_community, "The most vertices in a community")
        .usually("up to ten times the fewest")
        .stored();
    fields.add("--outliers S", p_.outliers, "The share of vertices in no community")
        .from_to(0, 1);
  }

  void fit_graph(const graph& real, fit_context& context) override {
    p_ = fit_lfr(real, context.from);
  }

  void scale(double factor) override {
    p_.vertices = scaled_count(p_.vertices, factor);
    p_.edges = scaled_count(p_.edges, factor);
    p_ = within_reach(p_);
  }

  [[nodiscard]] any_generator make() const override { return any_generator::of(lfr{p_}); }

  [[nodiscard]] document facts() const override {
    const lfr_parameters chosen = lfr{p_}.parameters();
    return document::object{{"max_degree", chosen.max_degree.value_or(0)},
                            {"min_community", chosen.min_community.value_or(0)},
                            {"max_community", chosen.max_community.value_or(0)}};
  }

 private:
  lfr_parameters p_;
};

class degrees_description : public model_description {
 public:
  [[nodiscard]] model_summary summary() const override {
    return {.name = "degrees",
            .sentence = "Any simple graph with exactly these degrees",
            .example = "--degrees 3,3,2,2,1,1 --connected",
            .contenders = {{"degrees", "the degrees"}}};
  }

  void declare(field_list& fields) override {
    const auto add_list = [&](const char* spelling, std::optional<std::string>& list,
                              const char* meaning) -> bound_field& {
      return fields.add(spelling, list, meaning)
          .only(!fields.fitted(), "without a fit")
          .unrecorded();
    };
    add_list("--degrees FILE", degrees_,
             "A degree for each vertex, in a file or with commas between them")
        .required()
        .from_column({"degree", "out_degree"});
    add_list("--in-degrees FILE", in_degrees_,
             "Makes the graph directed, and --degrees its out-degrees")
        .from_column({"in_degree"});
    add_list("--second-side FILE", second_side_,
             "Makes the graph bipartite, with these degrees after the others")
        .from_column({"degree"});
    fields.add("--connected", p_.connected, "Choose only among the connected graphs");
  }

  void fit_graph(const graph& real, fit_context& /*context*/) override {
    p_.degrees = degrees(real);
  }

  void settle(const model_description& /*before*/, const settings& /*given*/,
              std::vector<std::string>& /*notes*/) override {
    take(degrees_, "--degrees", p_.degrees);
    take(in_degrees_, "--in-degrees", p_.in_degrees);
    take(second_side_, "--second-side", p_.second_side);
  }

  [[nodiscard]] any_generator make() const override {
    return any_generator::of(exact_degrees{p_});
  }

  void save(document& out) const override { out["degrees"] = document::of(p_.degrees); }
  void load(const document_reader& in) override {
    p_.degrees = in["degrees"].list<std::uint64_t>();
  }

 private:
  static void take(std::optional<std::string>& list, const char* flag,
                   std::vector<std::uint64_t>& values) {
    if (!list) return;
    values.clear();
    for (const std::string& item : split_at_commas(*list)) {
      const std::string_view expected = parse_value(item, values.emplace_back());
      require_setting(expected.empty(), flag, " has ", excerpt(item), ", but needs ",
                      expected);
    }
    require_setting(!values.empty(), flag, " needs at least one degree");
    list.reset();
  }

  exact_degrees_parameters p_;
  /// As they were given, until they are in `p_`.
  std::optional<std::string> degrees_;
  std::optional<std::string> in_degrees_;
  std::optional<std::string> second_side_;
};

described<lfr_description, degrees_description> models_at(catalogue_place<8>);

}  // namespace synthgraph::detail
