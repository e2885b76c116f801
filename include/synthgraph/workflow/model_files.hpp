#pragma once

#include <filesystem>

#include "synthgraph/io/model_file.hpp"
#include "synthgraph/workflow/model_list.hpp"

// The models of the catalogue in files. Link `synthgraph::io`.
namespace synthgraph {

/// Reads a model file of one kind of model, or of a collection of them. Throws
/// `input_error` if it is damaged or holds another kind, and what `model_entry` throws
/// for the settings.
inline any_model read_model(const std::filesystem::path& path, const model_entry& entry,
                            const settings& given = {}) {
  return detail::parse_model_with(detail::load(path), [&](const document& stored) {
    return entry.load(stored, given);
  });
}

/// The same for a file of any of the models.
inline any_model read_model(const std::filesystem::path& path, const model_list& models,
                            const settings& given = {}) {
  return detail::parse_model_with(detail::load(path), [&](const document& stored) {
    return load_model(models, stored, given);
  });
}

/// Writes a whole model file or nothing. Throws `parameter_error` unless the model was
/// fitted or loaded.
inline void write_model(const std::filesystem::path& path, const any_model& model) {
  detail::write_document(path, model.stored());
}

}  // namespace synthgraph
