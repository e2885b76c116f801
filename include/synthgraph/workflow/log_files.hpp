#pragma once

#include <algorithm>
#include <filesystem>
#include <utility>
#include <vector>

#include "synthgraph/io/write_events.hpp"
#include "synthgraph/workflow/generate.hpp"
#include "synthgraph/workflow/log_attributes.hpp"

// A catalogue model's events and roles in files. Link `synthgraph::io`.
namespace synthgraph {

/// For an `event_writer` of the model's events: its snapshot length, its style, and where
/// the format has room its own attributes.
inline event_write_options write_options_for(const any_model& model,
                                             const model_list& models,
                                             event_format format, seed from) {
  const any_generator made = model.generator();
  event_write_options options{
      .format = format, .snapshot_length = made.snapshot_length, .style = made.style};
  if (format != event_format::binary)
    options.attributes = own_attributes(model, models, from);
  return options;
}

/// Writes the roles in the model's log of that seed, with the ids of a file in that
/// format.
inline void write_roles(const std::filesystem::path& path, const any_model& model,
                        event_format format, seed from, const run_options& run = {}) {
  const any_generator made = model.generator();
  std::vector<vertex_role> roles = made.roles(from);
  if (format == event_format::jodie) {
    jodie_ids ids;
    generate_into(ids, model, from, run);
    roles = ids.renumbered(std::move(roles));
  } else if (format == event_format::csv && made.shared_vertices > 0) {
    for (vertex_role& r : roles) r.id %= made.shared_vertices;
    std::sort(roles.begin(), roles.end());
  }
  write_roles(path, roles);
}

}  // namespace synthgraph
