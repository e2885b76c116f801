#pragma once

#include <cmath>
#include <concepts>
#include <cstdint>
#include <filesystem>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include <nlohmann/json.hpp>

#include "synthgraph/io/detail/decode.hpp"
#include "synthgraph/io/detail/load.hpp"
#include "synthgraph/io/detail/output_file.hpp"

// Model files: JSON objects that start with "format", "model" and "version".
// The header for each kind of model, under io/models/, says how the rest is spelled.
namespace synthgraph {
namespace detail {

using json = nlohmann::ordered_json;

/// A value in a model file. Reading it checks its type and range, and errors name the way to it.
class json_field {
 public:
  json_field(const nlohmann::json& value, std::string path) : value_(&value), path_(std::move(path)) {}

  [[nodiscard]] bool has(const std::string& key) const { return value_->contains(key); }

  json_field operator[](const std::string& key) const {
    const std::string path = path_.empty() ? key : concat(path_, ".", key);
    require(has(key), "'", path, "' is missing");
    return {(*value_)[key], path};
  }

  [[nodiscard]] std::vector<json_field> items() const {
    expect(value_->is_array(), "a list");
    std::vector<json_field> all;
    all.reserve(value_->size());
    for (const nlohmann::json& item : *value_)
      all.emplace_back(item, path_ + "[" + std::to_string(all.size()) + "]");
    return all;
  }

  template <std::regular Value>
  [[nodiscard]] Value as() const {
    if constexpr (std::same_as<Value, bool>) {
      expect(value_->is_boolean(), "true or false");
    } else if constexpr (std::unsigned_integral<Value>) {
      expect(
          value_->is_number_unsigned() && value_->get<std::uint64_t>() <= std::numeric_limits<Value>::max(),
          "a whole number in range");
    } else if constexpr (std::floating_point<Value>) {
      expect(value_->is_number() && std::abs(value_->get<double>()) <= std::numeric_limits<Value>::max(),
             "a finite number");
    } else {
      expect(value_->is_string(), "a text");
    }
    return value_->get<Value>();
  }

  template <std::regular Value>
  [[nodiscard]] std::vector<Value> list() const {
    expect(value_->is_array(), "a list");
    std::vector<Value> values;
    values.reserve(value_->size());
    json_field item = *this;
    for (const nlohmann::json& next : *value_) {
      item.value_ = &next;
      values.push_back(item.as<Value>());
    }
    return values;
  }

  /// The position of a text among the allowed ones.
  template <class Enum>
    requires std::is_enum_v<Enum>
  [[nodiscard]] Enum choice(std::span<const std::string_view> names) const {
    const auto found = std::ranges::find(names, as<std::string>());
    require(found != names.end(), "'", path_, "' is ", excerpt(as<std::string>()), ", which is not known");
    return static_cast<Enum>(found - names.begin());
  }

  void expect(bool condition, std::string_view what) const {
    require(condition, "'", path_, "' must be ", what);
  }

 private:
  const nlohmann::json* value_;
  std::string path_;
};

/// Specialised with `kind`, `version`, `write(const Model&, json&)` and `Model read(const json_field&)`.
template <class Model>
struct model_codec;

template <class Model>
concept storable_model = requires { model_codec<Model>::kind; };

template <storable_model Model>
Model parse_model(source in) {
  using codec = model_codec<Model>;
  decode_text(in);
  try {
    const auto document = nlohmann::json::parse(in.content);
    const json_field root{document, ""};
    if (!root.has("format") || document["format"] != "synthgraph model")
      in.fail("this is not a synthgraph model file");
    const auto kind = root["model"].as<std::string>();
    if (kind != codec::kind)
      in.fail("this is a model of kind ", excerpt(kind), ", but '", codec::kind, "' is needed");
    const auto version = root["version"].as<std::uint64_t>();
    if (version != codec::version)
      in.fail("the format version is ", version, ", but this release reads ", codec::version);
    return codec::read(root);
  } catch (const nlohmann::json::parse_error& failure) {
    in.fail_at(in.content.data() + std::min(failure.byte - 1, in.content.size()),
               "the JSON is damaged or truncated");
  } catch (const nlohmann::json::out_of_range&) {
    in.fail("the model is damaged: a number is too large");
  } catch (const parameter_error& failure) {
    in.fail("the model is damaged: ", failure.what());
  }
}

/// A line for each key, and for each object in a list: readable, and still compact.
inline void print_model(output_file& out, const json& document) {
  const auto spelled = [](const json& value) {
    return value.dump(-1, ' ', false, json::error_handler_t::replace);
  };
  std::string_view before = "{\n";
  for (const auto& [key, value] : document.items()) {
    out.print(std::exchange(before, ",\n"), "  \"", key, "\": ");
    if (!value.is_array() || value.empty() || !value[0].is_object()) {
      out.print(spelled(value));
      continue;
    }
    std::string_view gap = "[\n    ";
    for (const json& item : value) out.print(std::exchange(gap, ",\n    "), spelled(item));
    out.print("\n  ]");
  }
  out.print("\n}\n");
}

}  // namespace detail

/// Reads a model file, plain or gzipped. Throws `input_error` if it is damaged or holds another kind of
/// model.
template <detail::storable_model Model>
Model read_model(const std::filesystem::path& path) {
  return detail::parse_model<Model>(detail::load(path));
}

template <detail::storable_model Model>
void write_model(const std::filesystem::path& path, const Model& model) {
  using codec = detail::model_codec<Model>;
  detail::json document{{"format", "synthgraph model"}, {"model", codec::kind}, {"version", codec::version}};
  codec::write(model, document);
  detail::output_file out{path};
  detail::print_model(out, document);
  out.commit();
}

}  // namespace synthgraph
