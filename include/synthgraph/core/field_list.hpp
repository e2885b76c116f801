#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "synthgraph/core/document_reader.hpp"
#include "synthgraph/core/field.hpp"

namespace synthgraph {

/// The fields of a model or a command, tied to its variables, which must outlive the
/// list.
///
/// In each `add`, `spelling` is the flags and the word for the value: "-o,--output PATH".
/// A variable's present value is its default. Conditions are judged when a field is
/// added, so a list is declared anew after values change.
class field_list {
 public:
  /// `fitted` says that the model was fitted or loaded.
  explicit field_list(bool fitted = false) : fitted_(fitted) {}

  /// Whether the model was fitted or loaded.
  [[nodiscard]] bool fitted() const { return fitted_; }

  /// A `std::uint64_t`, a `double` or a `std::string`; or a `bool`, which is a switch.
  template <detail::plain_value Value>
  bound_field& add(std::string_view spelling, Value& variable, std::string meaning) {
    bound_field& added = start(spelling, std::move(meaning));
    added.take_ = [&variable](const std::string& text, bool /*first*/) {
      return detail::parse_value(text, variable);
    };
    added.value_ = [&variable] { return document{variable}; };
    added.about_.is_switch = std::same_as<Value, bool>;
    if (!added.about_.is_switch) added.about_.usual = added.value_().text();
    return added;
  }

  /// One of those that may stay unset.
  template <detail::plain_value Value>
  bound_field& add(std::string_view spelling, std::optional<Value>& variable,
                   std::string meaning) {
    bound_field& added = start(spelling, std::move(meaning));
    added.take_ = [&variable](const std::string& text, bool /*first*/) {
      return detail::parse_value(text, variable.emplace());
    };
    added.value_ = [&variable] { return variable ? document{*variable} : document{}; };
    return added;
  }

  /// A list, whose items are given with commas between them, or one by one.
  template <detail::plain_value Value>
  bound_field& add(std::string_view spelling, std::vector<Value>& variable,
                   std::string meaning) {
    bound_field& added = start(spelling, std::move(meaning));
    added.take_ = [&variable](const std::string& text, bool first) {
      if (first) variable.clear();
      return detail::parse_value(text, variable.emplace_back());
    };
    added.value_ = [&variable] {
      return variable.empty() ? document{} : document::of(variable);
    };
    added.about_.is_list = true;
    for (const Value& item : variable)
      added.about_.usual.append(added.about_.usual.empty() ? "" : ",")
          .append(document{item}.text());
    return added;
  }

  /// An enumerator, given by the name in its position. The names must outlive the list.
  template <class Enum>
    requires std::is_enum_v<Enum>
  bound_field& add(std::string_view spelling, Enum& variable,
                   std::span<const std::string_view> names, std::string meaning) {
    bound_field& added = start(spelling, std::move(meaning)).one_of(names);
    added.take_ = [&variable, names](const std::string& text, bool /*first*/) {
      variable =
          static_cast<Enum>(std::find(names.begin(), names.end(), text) - names.begin());
      return std::string_view{};
    };
    added.value_ = [&variable, names] {
      return document{names[static_cast<std::size_t>(variable)]};
    };
    return added.usually(added.value_().text());
  }

  /// In the order in which they were added.
  [[nodiscard]] std::vector<field> fields() const {
    std::vector<field> all;
    all.reserve(fields_.size());
    for (const bound_field& own : fields_) all.push_back(own.about_);
    return all;
  }

  /// Whether a field has that name.
  [[nodiscard]] bool has(std::string_view name) const { return find(name) != nullptr; }

  /// Whether a field has that name, and its condition holds.
  [[nodiscard]] bool applies(std::string_view name) const {
    return has(name) && find(name)->applies_;
  }

  /// Sets the variables for which values are given, and passes over other settings.
  /// Throws `setting_error` for a value that cannot be read, and `parameter_error` for
  /// one that is out of bounds.
  void assign(const settings& given) {
    for (bound_field& own : fields_)
      for (const setting& one : given)
        if (one.name == own.about_.name) own.take(one.value);
  }

  /// Removes the settings whose fields do not apply, and adds a note for each such field.
  void drop_unused(settings& given, std::vector<std::string>& notes) const {
    for (const bound_field& own : fields_) {
      if (!own.applies_ && detail::drop_setting(given, own.about_.name))
        notes.push_back(detail::concat(
            own.about_.flag(), " was not used: it applies only ", own.about_.condition));
    }
  }

  /// The flags of the required fields that apply and are not given.
  [[nodiscard]] std::vector<std::string> missing(const settings& given) const {
    std::vector<std::string> flags;
    for (const bound_field& own : fields_)
      if (own.about_.is_required && own.applies_ && !find_setting(given, own.about_.name))
        flags.push_back(own.about_.flag());
    return flags;
  }

  /// For provenance: each value that is set and applies, under its name with underscores.
  [[nodiscard]] document recorded() const {
    return values_where(&bound_field::recorded_);
  }

  /// The same, of the fields that a fit sets.
  [[nodiscard]] document stored() const { return values_where(&bound_field::stored_); }

  /// Sets the variables from what `stored()` gave. Throws `parameter_error` if a value is
  /// wrong or missing.
  void load(const document_reader& in) {
    for (bound_field& own : fields_) {
      if (!own.stored_) continue;
      const bool may_be_unset = !own.value_().has_value();
      if (may_be_unset && !in.has(own.key())) continue;
      const document_reader place = in[own.key()];
      const std::vector<document_reader> items =
          own.about_.is_list ? place.items() : std::vector{place};
      place.expect(!items.empty(), "a list with values");
      for (const document_reader& item : items)
        own.take(item.value().text(std::numeric_limits<double>::max_digits10));
    }
  }

 private:
  [[nodiscard]] const bound_field* find(std::string_view name) const {
    for (const bound_field& own : fields_)
      if (own.about_.name == name) return &own;
    return nullptr;
  }

  bound_field& start(std::string_view spelling, std::string meaning) {
    bound_field& added = fields_.emplace_back();
    const std::size_t gap = std::min(spelling.find(' '), spelling.size());
    added.about_.flags = spelling.substr(0, gap);
    added.about_.value_name = detail::trim(spelling.substr(gap));
    added.about_.meaning = std::move(meaning);
    const std::string flag = added.about_.flag();
    added.about_.name = flag.substr(flag.find_first_not_of('-'));
    return added;
  }

  [[nodiscard]] document values_where(bool bound_field::* chosen) const {
    document values = document::object{};
    for (const bound_field& own : fields_) {
      document value = own.value_();
      if (own.*chosen && own.applies_ && value.has_value())
        values[own.key()] = std::move(value);
    }
    return values;
  }

  std::deque<bound_field> fields_;
  bool fitted_;
};

}  // namespace synthgraph
