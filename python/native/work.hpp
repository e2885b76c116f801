#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <tuple>
#include <variant>
#include <vector>

#include "synthgraph/core/dataset.hpp"
#include "synthgraph/core/property_graph.hpp"
#include "synthgraph/workflow/any_model.hpp"
#include "synthgraph/workflow/comparison.hpp"
#include "usage.hpp"

// What the Python package asks of the library. Nothing here touches Python.
namespace synthgraph::python {

/// How one call runs, and what it has to say afterwards.
struct call : front::listener {
  run_options run;
  /// What was done: how a file was read, or which model was chosen.
  mutable std::vector<std::string> remarks;
  /// What could not be done as it was asked.
  mutable std::vector<std::string> notes;

  void say(const std::string& message) const override { remarks.push_back(message); }
  void note(const std::string& message) const { notes.push_back(message); }
  void note_all(const std::vector<std::string>& more) const {
    notes.insert(notes.end(), more.begin(), more.end());
  }
  [[nodiscard]] auto noter() const { return std::bind_front(&call::note, this); }

  /// Throws `setting_error` for a setting that is none of the fields.
  static void assign(field_list& fields, const settings& given) {
    for (const setting& one : given)
      front::require_usage(fields.has(one.name), "there is no setting --" + one.name);
    fields.assign(given);
  }
};

/// A graph for Python, which takes over the memory of its edges.
struct listed_graph {
  edge_list listed;
  table vertex_rows{};
  /// In the order of the list.
  table edge_rows{};
  std::optional<csv_layout> layout{};
  std::vector<std::string> labels{};

  static listed_graph of(property_graph g, std::vector<std::string> names = {}) {
    return {graph_cast<edge_list>(g.structure()), std::move(g.vertex_rows),
            std::move(g.edge_rows), std::move(g.layout), std::move(names)};
  }
};

struct listed_collection {
  std::vector<listed_graph> graphs;
  table graph_rows{};
};

struct log_with_roles {
  event_log log;
  std::vector<vertex_role> roles{};
};

using made_data = std::variant<listed_graph, listed_collection, log_with_roles, table>;

/// Python holds what they point to.
using given_data = std::variant<const property_graph*, const property_collection*,
                                const event_log*, const table*>;

inline collection structures_of(const property_collection& all) {
  collection graphs;
  graphs.reserve(all.graphs.size());
  for (const property_graph& g : all.graphs) graphs.push_back(g.structure());
  return graphs;
}

/// Calls `use` with the data, and for a collection with its graphs alone.
template <class Use>
  requires std::invocable<Use, const collection&>
auto with_data(const given_data& data, const Use& use) {
  const auto pass = [&]<class Data>(const Data* own) {
    if constexpr (std::same_as<Data, property_collection>) {
      return use(structures_of(*own));
    } else {
      return use(*own);
    }
  };
  return std::visit(pass, data);
}

// files.cpp
/// A table's columns are read as those of `like` were, if that is not null.
made_data read(const std::string& path, settings given, const table* like,
               const call& now);
void write(const given_data& data, const std::string& path,
           const std::vector<std::string>& labels, const settings& given,
           const call& now);

// models.cpp
/// A model at the real size, how close it comes there, and the same at the wanted size.
using choice = std::tuple<any_model, measurement, any_model>;

any_model make(const std::string& name, settings given, const call& now);
any_model fit(const std::string& name, const given_data& real, seed from,
              const settings& given, const call& now);
any_model load(const std::string& path, const call& now);
choice choose(const given_data& real, seed from, const settings& given, const call& now);
made_data generate_data(const any_model& model, seed from, const settings& given,
                        const call& now);

// measuring.cpp
/// `reference` is the training graphs, or the held-out rows.
std::vector<measurement> compare_all(const given_data& real,
                                     const std::vector<given_data>& generated,
                                     const std::optional<given_data>& reference,
                                     const settings& given, const call& now);
std::vector<measurement> rank_models(const given_data& real, seed from,
                                     const settings& given, const call& now);
document gran_figures_of(const property_collection& real,
                         const property_collection& generated,
                         const property_collection* training, const call& now);
std::string report_as_html(const std::vector<measurement>& all);
std::string report_as_text(const std::vector<measurement>& all, bool row_for_each);

}  // namespace synthgraph::python
