#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/model_codec.hpp"
#include "synthgraph/workflow/detail/configure.hpp"

namespace synthgraph {

class model_entry;

namespace detail {

/// The kind and version of a file with one model for each graph of a collection.
inline constexpr std::string_view collection_kind = "collection";
inline constexpr std::uint64_t collection_version = 1;

}  // namespace detail

/// A model of the catalogue with all its parameters. A `model_entry` makes, fits or loads
/// it, and it never changes.
///
/// One that is fitted to a collection holds a model for each graph.
class any_model {
 public:
  /// What kind of model it is.
  [[nodiscard]] const model_summary& summary() const { return summary_; }
  /// What it generates.
  [[nodiscard]] data_kind makes() const {
    return is_collection_ ? data_kind::collection : summary_.makes;
  }
  /// What the user should know about the fit, and which settings were not used.
  [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }

  /// The graphs of the collection that it generates; 1 for any other data.
  [[nodiscard]] std::uint64_t graph_count() const {
    return is_collection_ ? detail::scaled_count(members_.size(), scale_) : 1;
  }

  /// Whether `with` takes a setting of this name for the model itself.
  [[nodiscard]] bool has_setting(std::string_view name) const {
    detail::any_description own = members_[0];
    return own.fields(fitted_).has(name);
  }

  /// The same model with other settings, and only their notes. They come after a scale
  /// that is among them, which for a collection multiplies the graphs. Throws
  /// `setting_error` or `parameter_error` for a wrong one.
  [[nodiscard]] any_model with(const settings& given) const {
    any_model changed = *this;
    changed.notes_.clear();
    changed.configure(
        given, fitted_ ? detail::model_stage::fitted : detail::model_stage::defined);
    return changed;
  }

  /// What `with_attributes_of` learned of an event log, or `with_properties_of` of a
  /// graph. It holds nothing if there are none.
  [[nodiscard]] const document& attributes() const { return attributes_; }

  /// The same model with such attributes.
  [[nodiscard]] any_model with_attributes(document learned) const {
    any_model changed = *this;
    changed.attributes_ = std::move(learned);
    return changed;
  }

  /// The same model with one more note.
  [[nodiscard]] any_model with_note(std::string note) const {
    any_model changed = *this;
    changed.notes_.push_back(std::move(note));
    return changed;
  }

  /// For provenance: all fields that apply, how it was fitted and scaled, and what
  /// follows from that. For a collection, the fields on which all graphs agree.
  [[nodiscard]] document parameters() const {
    document all = fit_settings_;
    all.merge(is_collection_ ? shared_parameters() : parameters_of(members_[0]));
    if (is_collection_ ||
        (!summary_.scaling.empty() && (fitted_ || summary_.has_presets)))
      all["scale"] = scale_;
    return all;
  }

  /// What the fit learned that fits on a page, and how well it did.
  [[nodiscard]] document findings() const {
    if (is_collection_) return document::object{{"graphs", members_.size()}};
    detail::any_description own = members_[0];
    document all = own.fields(fitted_).stored();
    all.merge(own->facts());
    all.merge(findings_);
    return all;
  }

  /// What was learned, as a model file holds it and `model_entry::load` takes it.
  /// Settings that only say how to generate may be left out. Throws `parameter_error`
  /// unless the model was fitted or loaded.
  [[nodiscard]] document stored() const {
    detail::require(fitted_, "only a model that was fitted can be stored");
    if (!is_collection_) return stored_form(members_[0]);
    document all =
        detail::model_head(detail::collection_kind, detail::collection_version);
    for (const detail::any_description& member : members_)
      all["graphs"].add(stored_form(member));
    return all;
  }

  /// The `count` most important parts of what was learned, in Graphviz's DOT language;
  /// for a collection, from its first graph. Empty unless the summary names a drawing.
  [[nodiscard]] std::string draw(std::uint64_t count) const {
    return members_[0]->draw(count);
  }

  /// The generator, without the `attributes()`; for a collection that of one graph below
  /// `graph_count()`. Throws `parameter_error` with the bound that a parameter breaks.
  [[nodiscard]] any_generator generator(std::uint64_t graph_number = 0) const {
    const std::uint64_t count = graph_count();
    detail::require(graph_number < count, "the graph's number is ", graph_number,
                    ", but must be below ", count);
    // Even steps, so that any scale keeps the mix of sizes, even in a collection that is
    // sorted.
    return members_[detail::in_proportion(graph_number, members_.size(), count)]->make();
  }

 private:
  friend class model_entry;

  any_model(model_summary about, std::vector<detail::any_description> members,
            bool is_collection)
      : summary_(std::move(about)),
        members_(std::move(members)),
        is_collection_(is_collection) {}

  void configure(settings given, detail::model_stage stage) {
    fitted_ =
        stage == detail::model_stage::just_fitted || stage == detail::model_stage::fitted;
    if (is_collection_) {
      double factor = 1;
      field_list own;
      own.add("--scale S", factor, "Multiplies the graphs").above(0);
      own.assign(given);
      detail::drop_setting(given, "scale");
      scale_ *= factor;
    }
    for (detail::any_description& member : members_) {
      std::vector<std::string> said;
      scale_ *= detail::configure(member, given, stage, said);
      detail::add_new_notes(notes_, said);
    }
  }

  [[nodiscard]] document parameters_of(detail::any_description member) const {
    document all = member.fields(fitted_).recorded();
    all.merge(member->facts());
    return all;
  }

  [[nodiscard]] document shared_parameters() const {
    const document first = parameters_of(members_[0]);
    document::object shared{first.entries().begin(), first.entries().end()};
    for (const detail::any_description& member : members_) {
      const document other = parameters_of(member);
      std::erase_if(shared, [&](const document::entry& one) {
        const document* const twin = other.find(one.key);
        return twin == nullptr || twin->text().empty() ||
               twin->text() != one.value.text();
      });
    }
    return shared;
  }

  [[nodiscard]] document stored_form(detail::any_description member) const {
    document out = detail::model_head(summary_.name, summary_.version);
    out.merge(member.fields(true).stored());
    member->save(out);
    if (attributes_.has_value()) out["attributes"] = attributes_;
    return out;
  }

  model_summary summary_;
  std::vector<detail::any_description> members_;
  bool is_collection_;
  bool fitted_ = false;
  double scale_ = 1;
  document fit_settings_ = document::object{};
  document findings_;
  document attributes_;
  std::vector<std::string> notes_;
};

}  // namespace synthgraph
