#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "synthgraph/models/description.hpp"

// From settings to a model that is ready to generate.
namespace synthgraph::detail {

/// A description of any type, as a value.
class any_description {
 public:
  template <std::derived_from<model_description> Description>
  explicit any_description(Description description)
      : held_(std::make_unique<Description>(std::move(description))),
        copy_(&copy_as<Description>) {}

  any_description(const any_description& other)
      : held_(other.copy_(*other.held_)), copy_(other.copy_) {}
  any_description(any_description&&) noexcept = default;
  any_description& operator=(any_description other) noexcept {
    std::swap(held_, other.held_);
    std::swap(copy_, other.copy_);
    return *this;
  }
  ~any_description() = default;

  model_description* operator->() { return held_.get(); }
  const model_description* operator->() const { return held_.get(); }
  const model_description& operator*() const { return *held_; }

  field_list fields(bool fitted) {
    field_list all{fitted};
    held_->declare(all);
    return all;
  }

  field_list fit_fields() {
    field_list all{true};
    held_->declare_fit(all);
    return all;
  }

 private:
  template <std::derived_from<model_description> Description>
  static std::unique_ptr<model_description> copy_as(const model_description& original) {
    return std::make_unique<Description>(static_cast<const Description&>(original));
  }

  std::unique_ptr<model_description> held_;
  std::unique_ptr<model_description> (*copy_)(const model_description&);
};

/// The fields that do not belong to one model.
struct shared_fields {
  double scale = 1;
  bool as_published = false;

  field_list declare(const model_summary& model, const field_list& own,
                     const field_list& own_fit) {
    field_list all;
    if (!model.scaling.empty()) {
      bound_field& added = all.add("--scale S", scale, model.scaling).above(0);
      if (!model.has_presets && !model.needs_data) added.only(own.fitted(), "with a fit");
    }
    if (!own.has("as-published") && !own_fit.has("as-published"))
      all.add("--as-published", as_published, "Changes nothing here")
          .only(false, "to models that depart from their papers");
    return all;
  }
};

/// Sets the fields that say how to fit.
inline void prepare_fit(any_description& model, settings given,
                        std::vector<std::string>& notes) {
  any_description trial = model;
  trial.fit_fields().assign(given);
  trial.fit_fields().drop_unused(given, notes);
  model.fit_fields().assign(given);
}

inline void require_known(const settings& given,
                          std::initializer_list<const field_list*> lists,
                          const std::string& model) {
  for (const setting& one : given) {
    const auto has_it = [&](const field_list* list) { return list->has(one.name); };
    require_setting(std::any_of(lists.begin(), lists.end(), has_it), model,
                    " has no setting '", one.name, "'");
  }
}

/// How far a model has come.
enum class model_stage : std::uint8_t {
  blank,        // Its settings must define it.
  just_fitted,  // The settings have served the fit too.
  fitted,       // Or loaded.
  defined,      // By earlier settings.
};

/// Scales the model and sets its fields, and returns the scale. Settings that do not
/// apply get a note.
inline double configure(any_description& model, settings given, model_stage stage,
                        std::vector<std::string>& notes) {
  const model_summary about = model->summary();
  const bool fitted = stage == model_stage::just_fitted || stage == model_stage::fitted;

  // Conditions may rest on other fields, so all are first tried on a copy.
  any_description trial = model;
  trial.fields(fitted).assign(given);
  const field_list own = trial.fields(fitted);
  const field_list own_fit = trial.fit_fields();
  shared_fields shared;
  field_list common = shared.declare(about, own, own_fit);
  require_known(given, {&own, &own_fit, &common}, about.name);
  for (const field& one : own_fit.fields()) {
    if (stage == model_stage::just_fitted) {
      if (!own.applies(one.name)) drop_setting(given, one.name);
    } else if (!own.has(one.name) && drop_setting(given, one.name)) {
      notes.push_back(one.flag() + " was not used: it applies only while fitting");
    }
  }
  own.drop_unused(given, notes);
  common.drop_unused(given, notes);

  if (stage == model_stage::blank) {
    const std::string otherwise =
        about.contenders.empty() ? "" : ", or --like or --model";
    require_setting(!about.needs_data, about.name,
                    " must be fitted: give --like or --model");
    require_setting(own.missing(given).empty(), "give ",
                    listed(own.missing(given), "and"), otherwise);
    model->start(given);
  }
  common.assign(given);
  if (shared.scale != 1) model->scale(shared.scale);
  const any_description before = model;
  model.fields(fitted).assign(given);
  model->settle(*before, given, notes);
  return shared.scale;
}

/// Each text once, in the order of their first coming.
inline void add_new_notes(std::vector<std::string>& notes,
                          const std::vector<std::string>& more) {
  for (const std::string& note : more)
    if (std::find(notes.begin(), notes.end(), note) == notes.end()) notes.push_back(note);
}

}  // namespace synthgraph::detail
