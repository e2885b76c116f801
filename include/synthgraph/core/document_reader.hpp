#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/strings.hpp"
#include "synthgraph/core/document.hpp"

namespace synthgraph {

/// A place in a document that cannot be trusted. Each way to read it checks the type and
/// the range, and throws a `parameter_error` that names the way to the place. The
/// document must outlive it.
class document_reader {
 public:
  /// `path` is the way to `value`, and empty at the top.
  explicit document_reader(const document& value, std::string path = "")
      : value_(&value), path_(std::move(path)) {}

  /// The value itself, unchecked.
  [[nodiscard]] const document& value() const { return *value_; }

  /// Whether this is an object with that key.
  [[nodiscard]] bool has(std::string_view key) const {
    return value_->find(key) != nullptr;
  }

  /// The place under a key, which must be there.
  document_reader operator[](std::string_view key) const {
    std::string path = path_.empty() ? path_ : path_ + '.';
    path += key;
    detail::require(has(key), "'", path, "' is missing");
    return document_reader{*value_->find(key), path};
  }

  /// The places in a list.
  [[nodiscard]] std::vector<document_reader> items() const {
    expect(value_->get_if<document::list>() != nullptr, "a list");
    std::vector<document_reader> all;
    all.reserve(value_->items().size());
    for (const document& item : value_->items())
      all.emplace_back(item, path_ + "[" + std::to_string(all.size()) + "]");
    return all;
  }

  /// A `bool`, an unsigned or a floating-point number, or a `std::string`.
  template <std::regular Value>
  [[nodiscard]] Value as() const {
    if constexpr (std::same_as<Value, bool>) {
      return held<bool>("true or false");
    } else if constexpr (std::unsigned_integral<Value>) {
      constexpr std::string_view wanted = "a whole number in range";
      const std::uint64_t count = held<std::uint64_t>(wanted);
      expect(count <= std::numeric_limits<Value>::max(), wanted);
      return static_cast<Value>(count);
    } else if constexpr (std::floating_point<Value>) {
      const std::optional<double> number = value_->number();
      expect(number && std::abs(*number) <= std::numeric_limits<Value>::max(),
             "a finite number");
      return static_cast<Value>(*number);
    } else {
      return held<std::string>("a text");
    }
  }

  /// A list of values of one of those types.
  template <std::regular Value>
  [[nodiscard]] std::vector<Value> list() const {
    const document::list& all = held<document::list>("a list");
    std::vector<Value> values;
    values.reserve(all.size());
    document_reader item = *this;
    for (const document& next : all) {
      item.value_ = &next;
      values.push_back(item.as<Value>());
    }
    return values;
  }

  /// The enumerator in the position that this text has among `names`.
  template <class Enum>
    requires std::is_enum_v<Enum>
  [[nodiscard]] Enum choice(std::span<const std::string_view> names) const {
    const auto name = as<std::string>();
    const auto found = std::find(names.begin(), names.end(), name);
    detail::require(found != names.end(), "'", path_, "' is ", detail::excerpt(name),
                    ", which is not known");
    return static_cast<Enum>(found - names.begin());
  }

  /// Unless the condition holds, throws with the message that this place must be `what`.
  void expect(bool condition, std::string_view what) const {
    detail::require(condition, "'", path_, "' must be ", what);
  }

 private:
  template <std::movable Value>
  [[nodiscard]] const Value& held(std::string_view what) const {
    const Value* const found = value_->get_if<Value>();
    if (found == nullptr) detail::refuse("'", path_, "' must be ", what);
    return *found;
  }

  const document* value_;
  std::string path_;
};

}  // namespace synthgraph
