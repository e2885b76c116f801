#pragma once

#include <algorithm>
#include <concepts>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/workflow/model_entry.hpp"

namespace synthgraph {

/// Models to choose from: a copy of `catalogue()`, a part of it, or one with models of
/// your own.
using model_list = std::vector<model_entry>;

/// Throws `setting_error` if none has that name.
inline const model_entry& find_model(const model_list& models, std::string_view name) {
  std::vector<std::string> known;
  for (const model_entry& entry : models) {
    if (entry.name() == name) return entry;
    known.push_back(entry.name());
  }
  throw setting_error{detail::concat("there is no model ", detail::excerpt(name),
                                     "; the models are ", detail::listed(known, "and"))};
}

/// As `model_entry::load`, with whichever of the models the stored form names.
inline any_model load_model(const model_list& models, const document& stored,
                            const settings& given = {}) {
  std::string kind = detail::stored_kind(stored);
  const document* const graphs = stored.find("graphs");
  if (kind == detail::collection_kind && graphs != nullptr && !graphs->items().empty())
    kind = detail::stored_kind(graphs->items()[0]);
  for (const model_entry& entry : models)
    if (entry.name() == kind && entry.can_fit()) return entry.load(stored, given);
  throw input_error{detail::concat("this is a model of kind ", detail::excerpt(kind),
                                   ", which is not known")};
}

/// Adds a model where its name belongs in the alphabet. Throws `parameter_error` if the
/// name is taken.
inline void add_model(model_list& models, model_entry added) {
  for (const model_entry& entry : models)
    detail::require(entry.name() != added.name(), "there is a model named ", added.name(),
                    " already");
  const auto is_later = [&](const model_entry& entry) {
    return entry.name() > added.name();
  };
  const auto place = std::find_if(models.begin(), models.end(), is_later);
  models.insert(place, std::move(added));
}

namespace detail {

/// More than there will be folders of models.
inline constexpr int catalogue_places = 64;

template <std::derived_from<model_description>... Descriptions>
void add_described(model_list& models, described<Descriptions...> /*which*/) {
  (add_model(models, model_entry{Descriptions{}}), ...);
}

template <class Unit, int Number = 0>
void add_from_place(model_list& models) {
  if constexpr (requires { models_at(catalogue_place<Number>{}); })
    add_described(models, decltype(models_at(catalogue_place<Number>{})){});
  if constexpr (Number + 1 < catalogue_places) add_from_place<Unit, Number + 1>(models);
}

}  // namespace detail

/// Adds the built-in models whose `description.hpp` this source file includes, which lets
/// a program compile each model apart from the others. `Unit` must be a type that no
/// other source file uses here.
template <class Unit>
void add_included_models(model_list& models) {
  detail::add_from_place<Unit>(models);
}

}  // namespace synthgraph
