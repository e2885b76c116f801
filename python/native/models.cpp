#include "models.hpp"

#include "input.hpp"
#include "synthgraph/workflow/imitate.hpp"
#include "synthgraph/workflow/weights.hpp"
#include "work.hpp"

namespace synthgraph::python {
namespace {

/// Keeps the edges in the model's own order, with their rows.
class listing_sink {
 public:
  explicit listing_sink(const any_generator& model) : model_(&model) {
    made_.vertex_rows = model.properties.vertex_rows;
    made_.layout = model.properties.layout;
    if (model.properties.edge_rows) model.properties.edge_rows({}, made_.edge_rows);
  }

  /// Makes room for all edges now, so that a graph that cannot fit is refused.
  void begin(graph_shape shape) {
    // A model that only expects its edges misses their number by far less.
    constexpr double margin = 1.01;
    constexpr double beyond_any_memory = 1e18;
    const double room = std::min(margin * model_->expected_edges, beyond_any_memory);
    if (!shape.edges) shape.edges = static_cast<std::uint64_t>(room);
    made_.listed.begin(shape);
  }

  void write(std::span<const edge> block) {
    made_.listed.write(block);
    if (!model_->properties.edge_rows) return;
    edge_list64 wide{made_.listed.vertices};
    wide.write(block);
    model_->properties.edge_rows(wide.edges, of_block_);
    for (std::size_t c = 0; c < of_block_.columns.size(); ++c) {
      const std::vector<double>& more = of_block_.columns[c].values;
      std::vector<double>& all = made_.edge_rows.columns[c].values;
      all.insert(all.end(), more.begin(), more.end());
    }
  }

  listed_graph take() { return std::move(made_); }

 private:
  const any_generator* model_;
  listed_graph made_;
  table of_block_;
};

struct output_settings {
  std::optional<std::uint64_t> count;
  std::optional<edge_weight_law> weights;
  bool with_truth = false;

  output_settings(const any_model& model, settings given, const call& now) {
    const bool of_graph = model.makes() == data_kind::graph;
    const bool has_truth = !model.summary().ground_truth.empty();
    std::optional<std::string> law;
    field_list fields;
    fields.add("--count K", count, "").only(of_graph, "to the model of one graph");
    fields.add("--weights LAW", law, "")
        .only(of_graph || model.makes() == data_kind::collection, "to graphs");
    fields.add("--ground-truth", with_truth, "")
        .only(of_graph && has_truth && !find_setting(given, "count"),
              "to one graph of a model that has any");
    fields.drop_unused(given, now.notes);
    call::assign(fields, given);
    if (law) weights = edge_weight_law::from_text(*law);
  }
};

listed_graph generate_graph(const any_model& model, seed from, const output_settings& how,
                            const call& now) {
  any_generator source = generator_with_properties(model, from, now.run);
  if (how.weights) source = with_weights(source, *how.weights, from);
  listing_sink listing{source};
  any_sink sink = any_sink::of(listing);
  const graph_shape shape = source.edges(sink, random_streams<>{from}, {}, now.run);
  if (!shape.note.empty()) now.note(shape.note);
  listed_graph made = listing.take();
  if (how.with_truth && source.ground_truth) {
    made.vertex_rows = ground_truth(model, from);
    std::erase_if(made.vertex_rows.columns,
                  [](const column& c) { return c.name == "id"; });
  }
  return made;
}

listed_collection generate_graphs(const any_model& model, seed from,
                                  const output_settings& how, const call& now) {
  generated<collection> made = how.count
                                   ? generate_collection(model, *how.count, from, now.run)
                                   : generate_collection(model, from, now.run);
  now.note_all(made.notes);
  if (model.attributes().has_value()) now.note("a collection has no learned properties");
  property_collection all = with_weights(std::move(made), how.weights, from);
  listed_collection listed;
  for (property_graph& g : all.graphs)
    listed.graphs.push_back(listed_graph::of(std::move(g)));
  return listed;
}

log_with_roles generate_log(const any_model& model, seed from, const call& now) {
  generated<event_log> made = generate<event_log>(model, from, now.run);
  if (const attribute_source rows = own_attributes(model, front::models(), from))
    made.attributes = rows(made.events);
  now.note_all(made.notes);
  return {std::move(static_cast<event_log&>(made)), std::move(made.roles)};
}

}  // namespace

any_model make(const std::string& name, settings given, const call& now) {
  const model_entry& entry = find_model(front::models(), name);
  now.say_all(front::read_setting_files(given, entry));
  any_model model = entry.make(given);
  now.note_all(model.notes());
  return model;
}

any_model fit(const std::string& name, const given_data& real, seed from,
              const settings& given, const call& now) {
  const model_entry& entry = find_model(front::models(), name);
  const fit_options how{.spectral = front::spectra(), .on_advice = now.sayer()};
  any_model model = with_data(real, [&]<class Data>(const Data& data) {
    if constexpr (std::same_as<Data, property_graph>) {
      if (entry.summary().fits_direction || !data.directed())
        return entry.fit(data.structure(), from, given, how, now.run);
      now.note("the direction was dropped; choose_model keeps it");
      const graph undirected{data.structure(), direction::undirected};
      return entry.fit(undirected, from, given, how, now.run);
    } else if constexpr (std::same_as<Data, event_log>) {
      return with_attributes_of(data, entry.fit(data, from, given, how, now.run),
                                front::models(), from, now.run);
    } else {
      return entry.fit(data, from, given, how, now.run);
    }
  });
  now.note_all(model.notes());
  return model;
}

any_model load(const std::string& path, const call& now) {
  any_model model = front::load_model(path);
  now.note_all(model.notes());
  return model;
}

choice choose(const given_data& real, seed from, const settings& given, const call& now) {
  imitate_options options;
  field_list fields;
  fields.add("--scale S", options.scale, "").above(0);
  fields.add("--grow-hubs", options.grow_hubs, "");
  fields.add("--label COLUMN", options.label, "");
  fields.add("--snapshot-length L", options.snapshot_length, "");
  call::assign(fields, given);
  const model_choice best = with_data(real, [&](const auto& data) {
    return choose_model(front::models(), data, from, options, now.run);
  });
  constexpr int digits = 3;
  now.say("chose the model " + best.chosen.name + ", which sees " + best.chosen.sees +
          "; at the real size, " + best.closeness.headline + " is " +
          document{best.closeness.distance}.text(digits));
  any_model scaled = best.scaled(options);
  now.note_all(best.model.notes());
  now.note_all(scaled.notes());
  return {best.model, best.closeness, std::move(scaled)};
}

made_data generate_data(const any_model& model, seed from, const settings& given,
                        const call& now) {
  const output_settings how{model, given, now};
  if (how.count || model.makes() == data_kind::collection)
    return generate_graphs(model, from, how, now);
  if (model.makes() == data_kind::graph) return generate_graph(model, from, how, now);
  if (model.makes() == data_kind::events) return generate_log(model, from, now);
  return table{generate<table>(model, from, now.run)};
}

}  // namespace synthgraph::python
