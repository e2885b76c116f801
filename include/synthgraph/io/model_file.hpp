#pragma once

#include <concepts>
#include <filesystem>
#include <utility>

#include "synthgraph/core/detail/model_codec.hpp"
#include "synthgraph/io/json.hpp"

// Model files, as JSON. The header for each kind of model is under io/models/.
namespace synthgraph {

namespace detail {

/// Gives the file's content to `load`, and puts the file's name before what that finds
/// wrong with it.
template <std::invocable<const document&> Load>
auto parse_model_with(source in, const Load& load) {
  const document stored = parse_document(in);
  try {
    return load(stored);
  } catch (const input_error& failure) {
    in.fail(failure.what());
  }
}

template <storable_model Model>
Model parse_model(source in) {
  using codec = model_codec<Model>;
  return parse_model_with(std::move(in), [](const document& stored) {
    require_model_head(stored, codec::kind, codec::version);
    return reading_a_model([&] { return codec::read(document_reader{stored}); });
  });
}

}  // namespace detail

/// Reads a model file, plain or gzipped. Throws `input_error` if it is damaged or holds
/// another kind of model.
template <detail::storable_model Model>
Model read_model(const std::filesystem::path& path) {
  return detail::parse_model<Model>(detail::load(path));
}

/// Writes a whole model file or nothing, gzipped if the name ends in ".gz".
template <detail::storable_model Model>
void write_model(const std::filesystem::path& path, const Model& model) {
  using codec = detail::model_codec<Model>;
  document stored = detail::model_head(codec::kind, codec::version);
  codec::write(model, stored);
  detail::write_document(path, stored);
}

}  // namespace synthgraph
