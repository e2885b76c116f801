#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "synthgraph/workflow/any_model.hpp"

namespace synthgraph {

namespace detail {

inline document described_fields(const std::vector<field>& fields) {
  document all = document::list{};
  for (const field& one : fields)
    all.add(document::object{{"flag", one.flag()},
                             {"value", one.value_name},
                             {"meaning", one.meaning},
                             {"bounds", one.bounds},
                             {"choices", document::of(one.choices)},
                             {"default", one.usual},
                             {"only", one.condition},
                             {"required", one.is_required}});
  return all;
}

/// A model of which nothing is known but how to fit it.
class described_by_its_fit : public model_description {
 public:
  using function = std::function<any_generator(const graph&, seed)>;

  described_by_its_fit(contender how, function fitting)
      : how_(std::move(how)), fit_(std::move(fitting)) {}

  [[nodiscard]] model_summary summary() const override {
    return {.name = how_.name,
            .contenders = {how_},
            .needs_data = true,
            .fit_is_random = true};
  }

  void declare(field_list& /*fields*/) override {}
  void fit_graph(const graph& real, fit_context& context) override {
    fitted_ = fit_(real, context.from);
  }
  [[nodiscard]] any_generator make() const override { return fitted_; }
  void save(document& /*out*/) const override {
    refuse(how_.name, " has no description, so it cannot be stored");
  }

 private:
  contender how_;
  function fit_;
  any_generator fitted_;
};

}  // namespace detail

/// One kind of model, behind one type. It makes an `any_model` from settings, from data
/// or from a stored form.
///
/// Each of those throws `setting_error` for a setting that is unknown, missing or
/// unreadable, and `parameter_error` for one that is out of bounds. One that does not
/// apply is left out, with a note in the model.
class model_entry {
 public:
  /// From a description in its default state.
  template <std::derived_from<model_description> Description>
  explicit model_entry(Description blank)
      : blank_(std::move(blank)), summary_(blank_->summary()) {}

  /// The short way for a model of graphs to join `evaluate`. `fitting(real, seed)`
  /// returns a generator, and may be called from several threads at once. `sees` says
  /// what it takes from the graph.
  template <std::invocable<const graph&, seed> Fit>
    requires generator<std::invoke_result_t<Fit, const graph&, seed>>
  model_entry(std::string model_name, std::string sees, Fit fitting)
      : model_entry(detail::described_by_its_fit{{std::move(model_name), std::move(sees)},
                                                 [fitting](const graph& real, seed from) {
                                                   return any_generator::of(
                                                       fitting(real, from));
                                                 }}) {}

  /// As on the command line.
  [[nodiscard]] const std::string& name() const { return summary_.name; }
  /// What the model is, and what it can do.
  [[nodiscard]] const model_summary& summary() const { return summary_; }
  /// Whether `fit` and `load` work.
  [[nodiscard]] bool can_fit() const { return !summary_.contenders.empty(); }

  /// The settings that say how to generate.
  [[nodiscard]] std::vector<field> fields() const {
    detail::any_description blank = blank_;
    const field_list own = blank.fields(false);
    detail::shared_fields shared;
    std::vector<field> all = own.fields();
    for (field& one : shared.declare(summary_, own, blank.fit_fields()).fields())
      all.push_back(std::move(one));
    return all;
  }

  /// The settings that say how to fit.
  [[nodiscard]] std::vector<field> fit_fields() const {
    return detail::any_description{blank_}.fit_fields().fields();
  }

  /// The summary and all fields, as `synthgraph models --json` prints them.
  [[nodiscard]] document described() const {
    return document::object{
        {"name", name()},
        {"sentence", summary_.sentence},
        {"makes", data_kind_names.at(static_cast<std::size_t>(summary_.makes))},
        {"sees", can_fit() ? summary_.contenders[0].sees : ""},
        {"scaling", summary_.scaling},
        {"shards", summary_.shards},
        {"ground_truth", summary_.ground_truth},
        {"fits_direction", summary_.fits_direction},
        {"fields", detail::described_fields(fields())},
        {"fit_fields", detail::described_fields(fit_fields())}};
  }

  /// A model that its settings define.
  [[nodiscard]] any_model make(const settings& given) const {
    any_model model{summary_, {blank_}, false};
    model.configure(given, detail::model_stage::blank);
    return model;
  }

  /// A model that is fitted to data of the kind that it makes; a model of graphs also
  /// takes a collection. The settings may say both how to fit and how to generate.
  template <dataset_type Data>
  [[nodiscard]] any_model fit(const Data& real, seed from, const settings& given = {},
                              const fit_options& options = {},
                              const run_options& run = {}) const {
    constexpr data_kind kind = detail::kind_of<Data>();
    constexpr bool is_collection = kind == data_kind::collection;
    detail::require(can_fit(), name(), " cannot be fitted");
    detail::require(summary_.makes == (is_collection ? data_kind::graph : kind), name(),
                    " is fitted to ", detail::in_words(summary_.makes), ", and not to ",
                    detail::in_words(kind));
    fit_context context{from, options, run};
    detail::any_description prepared = prepared_to_fit(given, context.notes);
    any_model model{summary_, fit_members(prepared, real, context), is_collection};
    model.fit_settings_ = prepared.fit_fields().recorded();
    model.findings_ = std::move(context.findings);
    model.notes_ = std::move(context.notes);
    model.configure(given, detail::model_stage::just_fitted);
    return model;
  }

  /// A model from what `any_model::stored` gave. Throws `input_error` if that is damaged
  /// or of another model.
  [[nodiscard]] any_model load(const document& stored, const settings& given = {}) const {
    detail::require(can_fit(), name(), " cannot be fitted, so it has no stored form");
    const bool is_collection = summary_.makes == data_kind::graph &&
                               detail::stored_kind(stored) == detail::collection_kind;
    std::vector<detail::any_description> members;
    for (const document& one :
         is_collection ? stored_graphs(stored) : std::span{&stored, 1})
      members.push_back(load_member(one));
    any_model model{summary_, std::move(members), is_collection};
    const document* const attributes = stored.find("attributes");
    if (summary_.makes != data_kind::table && attributes != nullptr)
      model.attributes_ = *attributes;
    model.configure(given, detail::model_stage::fitted);
    return model;
  }

 private:
  /// Checks all settings now, so that a slip does not cost a long fit.
  detail::any_description prepared_to_fit(const settings& given,
                                          std::vector<std::string>& notes) const {
    detail::any_description trial = blank_;
    field_list own = trial.fields(true);
    const field_list own_fit = trial.fit_fields();
    detail::shared_fields shared;
    field_list common = shared.declare(summary_, own, own_fit);
    if (!common.has("scale")) common.add("--scale S", shared.scale, "For a collection");
    detail::require_known(given, {&own, &own_fit, &common}, name());
    own.assign(given);
    common.assign(given);
    detail::any_description prepared = blank_;
    detail::prepare_fit(prepared, given, notes);
    return prepared;
  }

  template <dataset_type Data>
  static std::vector<detail::any_description> fit_members(detail::any_description& model,
                                                          const Data& real,
                                                          fit_context& context) {
    if constexpr (std::same_as<Data, collection>) return fit_each(model, real, context);
    if constexpr (std::same_as<Data, graph>) model->fit_graph(real, context);
    if constexpr (std::same_as<Data, event_log>) model->fit_log(real, context);
    if constexpr (std::same_as<Data, table>) model->fit_table(real, context);
    return {model};
  }

  static std::vector<detail::any_description> fit_each(
      const detail::any_description& prepared, const collection& real,
      fit_context& context) {
    detail::require(!real.empty(),
                    "the collection has 0 graphs, but fitting needs at least 1");
    std::vector<detail::any_description> members(real.size(), prepared);
    std::vector<std::vector<std::string>> notes(real.size());
    parallel_for(real.size(), context.run, "fitting",
                 [&](std::uint64_t i, unsigned /*worker*/) {
                   fit_context own{context.from, context.options, context.run.nested()};
                   try {
                     members[i]->fit_graph(real[i], own);
                   } catch (const parameter_error& failure) {
                     detail::refuse("in graph ", i + 1, ", ", failure.what());
                   }
                   notes[i] = std::move(own.notes);
                 });
    for (const std::vector<std::string>& own : notes)
      detail::add_new_notes(context.notes, own);
    return members;
  }

  static std::span<const document> stored_graphs(const document& stored) {
    detail::require_model_head(stored, detail::collection_kind,
                               detail::collection_version);
    return detail::reading_a_model([&] {
      const document_reader graphs = document_reader{stored}["graphs"];
      graphs.expect(!graphs.value().items().empty(), "a list of at least one model");
      return graphs.value().items();
    });
  }

  [[nodiscard]] detail::any_description load_member(const document& stored) const {
    detail::require_model_head(stored, summary_.name, summary_.version);
    return detail::reading_a_model([&] {
      detail::any_description model = blank_;
      model.fields(true).load(document_reader{stored});
      model->load(document_reader{stored});
      return model;
    });
  }

  detail::any_description blank_;
  model_summary summary_;
};

}  // namespace synthgraph
