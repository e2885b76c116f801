#include "synthgraph/poisson.hpp"

#include <optional>
#include <ranges>

#include "catalogue_rows.hpp"
#include "poisson_paper.hpp"

#include "synthgraph/classic.hpp"
#include "synthgraph/metrics/mmd.hpp"
#include "tables.hpp"

namespace bench {
namespace {

using graphs = std::vector<sg::graph>;

const std::vector<std::pair<std::string, std::vector<std::string>>> categories{
    {"molecules", {"MUTAG", "ENZYMES", "NCI1"}},
    {"social", {"deezer_ego_nets", "IMDB-BINARY", "IMDB-MULTI", "REDDIT-BINARY"}},
    {"synthetic", {"CLUS", "EGO", "GRID", "TREE"}}};

/// The paper gives few parameters for its synthetic collections, so these follow its
/// description and its Table II.
graphs collection_named(const std::string& name) {
  const auto of = [](const auto& model_at) {
    return sg::generate_collection(
        std::views::iota(0U, 200U) | std::views::transform(model_at), sg::seed{7});
  };
  if (name == "CLUS")
    return of(
        [](unsigned i) { return sg::holme_kim{{10 + i % 11, 3 + i / 2 % 2, 0.5}}; });
  if (name == "EGO")
    return of([](unsigned i) { return sg::barabasi_albert{{100 + i / 2, 1}}; });
  if (name == "GRID")
    return of([](unsigned i) { return sg::grid{{10 + i % 11, 10 + i / 11 % 11}}; });
  if (name == "TREE")
    return of([](unsigned i) { return sg::random_tree{{100 + i / 2}}; });
  return collection(name);
}

triple distances(const graphs& real, const graphs& generated) {
  const sg::mmd_scores scores = sg::graphrnn_mmd2(real, generated);
  return {scores.degree, scores.clustering, scores.orbit};
}

struct contender {
  std::string name;
  std::function<triple(const graphs&)> score;
  /// The row of the paper to set beside it, if that has another name.
  std::string quoted = name;
};

/// One graph for each real one, from a model that is fitted to it.
template <std::invocable<const sg::graph&> Fit>
std::function<triple(const graphs&)> imitating(Fit fit) {
  return [fit](const graphs& real) {
    return distances(
        real, sg::generate_collection(real | std::views::transform(fit), sg::seed{1}));
  };
}

std::function<triple(const graphs&)> imitating(const catalogue_row& row) {
  return [row](const graphs& real) {
    return distances(real,
                     sg::generate_collection(row.fit(real, sg::seed{1}), sg::seed{1}));
  };
}

triple one_half_against_the_other(const graphs& real) {
  std::array<graphs, 2> halves;
  for (std::size_t i = 0; i < real.size(); ++i) halves[i % 2].push_back(real[i]);
  return distances(halves[0], halves[1]);
}

std::string spelled(const triple& t) {
  return fixed(t[0], 4) + " / " + fixed(t[1], 4) + " / " + fixed(t[2], 4);
}

/// The score is the geometric mean of the 21 real cells over those of the paper's own
/// model, both floored at 0.001.
void print_contender(const contender& model) {
  print_head(model.name + ": MMD^2 of degree / clustering / orbits",
             {"Collection", "Measured", "Paper (quoted)"});
  std::vector<double> ratios;
  for (const auto& [category, names] : categories) {
    for (const std::string& name : names) {
      unless_data_is_missing([&] {
        const triple ours = model.score(collection_named(name));
        for (std::size_t i = 0; i < 3 && category != "synthetic"; ++i)
          ratios.push_back(std::max(ours[i], 0.001) /
                           std::max(poisson_paper.at("poisson").at(name)[i], 0.001));
        const bool has_quote = poisson_paper.contains(model.quoted) &&
                               poisson_paper.at(model.quoted).contains(name);
        print_row({name, spelled(ours),
                   has_quote ? spelled(poisson_paper.at(model.quoted).at(name)) : ""});
      });
    }
  }
  if (ratios.empty()) return;
  const auto wins =
      std::ranges::count_if(ratios, [](double ratio) { return ratio <= 1; });
  print_row({"Score",
             fixed(geometric_mean(ratios), 2) + ", with " + std::to_string(wins) +
                 " of " + std::to_string(ratios.size()) +
                 " cells at or below Table III's",
             ""});
}

void print_contenders(const std::vector<contender>& models) {
  for (const contender& model : models) {
    try {
      if (row_is_wanted(model.name)) print_contender(model);
    } catch (const sg::parameter_error& failure) {
      print_row({"It does not apply", failure.what(), ""});
    }
  }
}

void print_table_iii() {
  std::vector<contender> all{{"real-halves", one_half_against_the_other}};
  for (const catalogue_row& row : catalogue_rows(sg::data_kind::graph))
    if (!row.entry->summary().fits_direction)
      all.push_back({row.how.name, imitating(row), row.entry->name()});
  print_contenders(all);
}

void print_table_v() {
  constexpr std::array<std::array<triple, 3>, 4> published{
      {{{{.1113, .3141, .1261}, {.0318, .5927, .0908}, {.0451, .1115, .0178}}},
       {{{.2173, .5560, .2098}, {.4656, .7083, .3385}, {.2166, .2026, .1814}}},
       {{{.1654, .6144, .2190}, {.1390, .4909, .1686}, {.1369, .2344, .0549}}},
       {{{.2124, .6557, .2112}, {.5921, .5474, .6100}, {.3519, .3876, .3415}}}}};
  print_head(
      "The largest degree and the truncation: means over each category (the paper's "
      "molecules include "
      "PROTEINS)",
      {"d_max", "k", "Category", "Measured", "Table V (quoted)"});
  for (std::size_t row = 0; row < 4; ++row) {
    const bool capped = row % 2 == 0;
    const bool truncated = row >= 2;
    const auto score = imitating([=](const sg::graph& g) {
      const sg::poisson_parameters p = sg::fit_poisson(g);
      return sg::hierarchical_poisson{
          {p.vertices, p.edges, capped ? p.max_degree : std::nullopt, truncated}};
    });
    for (std::size_t category = 0; category < 3; ++category) {
      unless_data_is_missing([&] {
        const std::vector<std::string>& names = categories[category].second;
        triple mean{};
        for (const std::string& name : names)
          std::ranges::transform(mean, score(collection_named(name)), mean.begin(),
                                 [&](double sum, double one) {
                                   return sum + one / static_cast<double>(names.size());
                                 });
        print_row({capped ? "yes" : "no", truncated ? "yes" : "no",
                   categories[category].first, spelled(mean),
                   spelled(published[row][category])});
      });
    }
  }
}

void print_table_vi() {
  const sg::model_entry& poisson = sg::find_model(sg::front::models(), "poisson");
  for (const sg::field& one : poisson.fields()) {
    if (one.name != "law") continue;
    for (const std::string& law : one.choices)
      if (law != one.usual)
        print_contenders({{law, imitating({&poisson, {.fit_with = {{"law", law}}}})}});
  }
}

const bool poisson_tables = add_table("poisson/models", print_table_iii) &&
                            add_table("poisson/ablation", print_table_v) &&
                            add_table("poisson/laws", print_table_vi);

}  // namespace
}  // namespace bench
