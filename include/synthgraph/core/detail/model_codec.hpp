#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "synthgraph/core/document_reader.hpp"

// A stored model is an object that starts with "format", "model" and "version".
namespace synthgraph::detail {

/// Specialised in a model's folder, with `kind`, `version`, `write(const Model&,
/// document&)` and `Model read(const document_reader&)`.
template <class Model>
struct model_codec;

template <class Model>
concept storable_model = requires { model_codec<Model>::kind; };

inline constexpr std::string_view model_signature = "synthgraph model";

/// As in a graph file, a few bytes of a stored model must not claim gigabytes.
inline constexpr std::size_t most_unlisted_vertices = std::size_t{1} << 24U;

inline document model_head(std::string_view kind, std::uint64_t version) {
  return document::object{
      {"format", model_signature}, {"model", kind}, {"version", version}};
}

/// Runs `read`, and blames the stored model for any value that it refuses.
template <std::invocable Read>
auto reading_a_model(const Read& read) {
  try {
    return read();
  } catch (const parameter_error& failure) {
    throw input_error{concat("the model is damaged: ", failure.what())};
  }
}

inline std::string stored_kind(const document& stored) {
  const document* const format = stored.find("format");
  if (format == nullptr || format->text() != model_signature)
    throw input_error{"this is not a synthgraph model file"};
  return reading_a_model(
      [&] { return document_reader{stored}["model"].as<std::string>(); });
}

inline void require_model_head(const document& stored, std::string_view kind,
                               std::uint64_t version) {
  const std::string found = stored_kind(stored);
  if (found != kind)
    throw input_error{concat("this is a model of kind ", excerpt(found), ", but '", kind,
                             "' is needed")};
  const auto written = reading_a_model(
      [&] { return document_reader{stored}["version"].as<std::uint64_t>(); });
  // A codec reads each of its earlier versions too.
  if (written < 1 || written > version)
    throw input_error{concat("the format version is ", written,
                             ", but this release reads ", version > 1 ? "1 to " : "",
                             version)};
}

}  // namespace synthgraph::detail
