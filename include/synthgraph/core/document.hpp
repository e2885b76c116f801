#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <ranges>
#include <span>
#include <sstream>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "synthgraph/core/error.hpp"

namespace synthgraph {

namespace detail {

template <class Value>
struct keyed {
  std::string key;
  Value value;
};

}  // namespace detail

/// Plain values in lists and under keys, as in JSON. Models are stored as documents, and
/// results are printed from them.
class document {
 public:
  /// One member of an object: a `key`, and its `value`.
  using entry = detail::keyed<document>;
  /// Values in order.
  using list = std::vector<document>;
  /// Values under keys, in the order in which they were set.
  using object = std::vector<entry>;

  /// Holds nothing, until `set` makes it an object or `add` a list.
  document() = default;

  /// A truth value, a count or another number.
  template <class Number>
    requires std::same_as<Number, bool> || std::unsigned_integral<Number> ||
             std::floating_point<Number>
  document(Number number) {
    if constexpr (std::same_as<Number, bool>) {
      value_.emplace<bool>(number);
    } else if constexpr (std::unsigned_integral<Number>) {
      value_.emplace<std::uint64_t>(number);
    } else {
      value_.emplace<double>(number);
    }
  }

  /// A text.
  document(std::string text) : value_(std::move(text)) {}
  /// A copy of a text.
  document(std::string_view text) : document(std::string{text}) {}
  /// A copy of a text that ends in a null character.
  document(const char* text) : document(std::string{text}) {}
  /// A list.
  document(list values) : value_(std::move(values)) {}
  /// An object, whose keys must differ.
  document(object members) : value_(std::move(members)) {}

  /// A list of plain values.
  template <std::ranges::input_range Values>
  static document of(const Values& values) {
    list items;
    for (const auto& value : values) items.emplace_back(value);
    return items;
  }

  /// False if it holds nothing.
  [[nodiscard]] bool has_value() const { return value_.index() != 0; }

  /// Null unless it holds that type: `bool`, `std::uint64_t`, `double`, `std::string`,
  /// `list` or `object`.
  template <std::movable Value>
  [[nodiscard]] const Value* get_if() const {
    return std::get_if<Value>(&value_);
  }

  /// Unset unless it holds a count or another number.
  [[nodiscard]] std::optional<double> number() const {
    if (const auto* const count = get_if<std::uint64_t>())
      return static_cast<double>(*count);
    if (const auto* const real = get_if<double>()) return *real;
    return std::nullopt;
  }

  /// Empty unless it is a list.
  [[nodiscard]] std::span<const document> items() const;
  /// Empty unless it is an object.
  [[nodiscard]] std::span<const entry> entries() const;
  /// Null unless it is an object with that key.
  [[nodiscard]] const document* find(std::string_view key) const;

  /// The value under a key, which is added if it is new. A document that is no object
  /// becomes an empty one first.
  document& operator[](std::string_view key);
  /// Sets each key of another object.
  void merge(const document& other);
  /// Appends an item. A document that is no list becomes an empty one first.
  void add(document item);

  /// The plain values, each under the keys and positions that lead to it, joined by dots:
  /// `regimes.0.exponent`.
  [[nodiscard]] object flat() const;
  /// A plain value as text, with so many significant digits. Empty for anything else.
  [[nodiscard]] std::string text(int digits = 6) const;

 private:
  void flatten(const std::string& path, object& found) const;

  std::variant<std::monostate, bool, std::uint64_t, double, std::string, list, object>
      value_;
};

inline std::span<const document> document::items() const {
  const list* const own = get_if<list>();
  if (own == nullptr) return {};
  return *own;
}

inline std::span<const document::entry> document::entries() const {
  const object* const own = get_if<object>();
  if (own == nullptr) return {};
  return *own;
}

inline const document* document::find(std::string_view key) const {
  for (const entry& member : entries())
    if (member.key == key) return &member.value;
  return nullptr;
}

inline document& document::operator[](std::string_view key) {
  if (get_if<object>() == nullptr) value_ = object{};
  auto& own = std::get<object>(value_);
  for (entry& member : own)
    if (member.key == key) return member.value;
  own.push_back({std::string{key}, {}});
  return own.back().value;
}

inline void document::merge(const document& other) {
  for (const auto& [key, value] : other.entries()) (*this)[key] = value;
}

inline void document::add(document item) {
  if (get_if<list>() == nullptr) value_ = list{};
  std::get<list>(value_).push_back(std::move(item));
}

inline document::object document::flat() const {
  object found;
  flatten("", found);
  return found;
}

inline void document::flatten(const std::string& path, object& found) const {
  const std::string prefix = path.empty() ? path : path + '.';
  for (const auto& [key, value] : entries()) value.flatten(prefix + key, found);
  for (std::size_t i = 0; i < items().size(); ++i)
    items()[i].flatten(prefix + std::to_string(i), found);
  const bool plain =
      has_value() && get_if<list>() == nullptr && get_if<object>() == nullptr;
  if (plain) found.push_back({path, *this});
}

inline std::string document::text(int digits) const {
  if (const auto* const words = get_if<std::string>()) return *words;
  if (const auto* const truth = get_if<bool>()) return *truth ? "true" : "false";
  if (const auto* const count = get_if<std::uint64_t>()) return std::to_string(*count);
  const auto* const real = get_if<double>();
  if (real == nullptr) return {};
  std::ostringstream out;
  out.imbue(std::locale::classic());
  out.precision(digits);
  out << *real;
  return out.str();
}

}  // namespace synthgraph
