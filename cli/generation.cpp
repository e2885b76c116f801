#include "generation.hpp"

#include <algorithm>
#include <filesystem>

#include "job.hpp"
#include "synthgraph/io/detail/strings.hpp"

namespace synthgraph::cli {
namespace {

std::filesystem::path without_last_slash(const std::string& path) {
  return std::filesystem::path{path + "/"}.parent_path();
}

/// "g.edges.gz" becomes "g.part00003.edges.gz", which keeps its format.
std::filesystem::path part_path(const std::string& whole, std::uint64_t index) {
  std::string name = without_last_slash(whole).filename().string();
  const std::string number = std::to_string(index);
  name.insert(std::min(name.find('.', 1), name.size()),
              ".part" + std::string(5 - std::min<std::size_t>(number.size(), 5), '0') + number);
  return without_last_slash(whole).replace_filename(name);
}

std::string manifest_path(const std::string& whole) {
  return without_last_slash(whole).string() + ".manifest";
}

std::vector<std::string> comments_on(const provenance& origin, seed from) {
  std::string parameters = "parameters:";
  for (const auto& [name, value] : origin.parameters.entries()) {
    const double* const number = std::get_if<double>(&value);
    parameters +=
        detail::concat(" ", name, "=", number != nullptr ? detail::concat(*number) : to_text(value));
  }
  return {"model: " + origin.model, parameters, detail::concat("seed: ", from.value)};
}

}  // namespace

void generation::declare(command& to, bool events) {
  output.declare_path(to);
  if (!events) {
    output.declare_format(to);
    to.value("--count K", count_, "Make a collection of K graphs, as a folder in TU format");
    to.flag("--gzip", gzip_, "Compress a collection's files");
  }
  to.value("--shard I/K", shard_, "Make only part I of K, from 0; 'join' puts the parts together");
  to.flag("--parts", parts_, "Under MPI, write a file for each rank even in the binary format");
  to.flag("--as-published", as_published, "Use the paper's algorithm where the default departs from it");
  common.declare(to);
}

shard generation::requested_shard() const {
  if (!shard_) return job::own_shard();
  require_usage(job::own_shard().count == 1 && !parts_,
                "--shard is for single processes; under MPI each rank has its own");
  require_usage(common.has_seed(), "--shard needs --seed, so that all parts belong to one graph");
  const std::size_t slash = shard_->find('/');
  const auto index = detail::parse_number<std::uint64_t>(shard_->substr(0, slash));
  const auto count = detail::parse_number<std::uint64_t>(shard_->substr(slash + 1));
  require_usage(index && count && *index < *count,
                "--shard is '" + *shard_ + "', but must be I/K with I from 0 to K - 1");
  return {*index, *count};
}

bool generation::in_parts() const { return parts_ || job::own_shard().count > 1; }

/// The manifest goes first and comes back last, so that it is there only while all its parts are whole.
void generation::write_parts(const std::function<void(const std::string&, shard)>& write) {
  const shard part = job::own_shard();
  require_usage(output.path != "-", "parts need a name: add -o PATH");
  const std::filesystem::path own = part_path(output.path, part.index);
  job::all_or_none([&] { part.index == 0 && std::filesystem::remove(manifest_path(output.path)); });
  bool written = false;
  try {
    job::all_or_none([&] { write(own.string(), part), written = true; });
  } catch (const std::exception&) {
    std::error_code ignored;
    if (written && is_regular_file(own, ignored)) std::filesystem::remove(own, ignored);
    throw;
  }
  std::string manifest = detail::concat(manifest_signature, "\n");
  for (std::uint64_t index = 0; index < part.count && part.index == 0; ++index)
    manifest += part_path(output.path, index).filename().string() + '\n';
  job::all_or_none([&] { part.index == 0 ? write_text(manifest_path(output.path), manifest) : void(); });
}

void generation::emit_source(const graph_source& source, const provenance& origin,
                             std::vector<std::string> labels) {
  require_usage(!gzip_, "--gzip is for collections; to compress one graph, end its name in .gz");
  if (!labels.empty() && !output.holds_labels())
    common.say("this format cannot hold labels, so the vertices are numbered from 0");
  emit_through(source, origin, output.format() == file_format::binary, [&](const std::string& path) {
    return open_graph_sink(path, {output.format(), std::move(labels), comments_on(origin, common.seed())});
  });
}

void generation::emit_through(const graph_source& source, const provenance& origin, bool binary,
                              const std::function<any_sink(const std::string&)>& open) {
  const shard part = requested_shard();
  (void)common.run();
  (void)common.seed();  // All ranks agree on it now, while they are still in step.
  job::all_or_none([&] {
    detail::require(source.shardable || part.count == 1, "the ", origin.model,
                    " model is sequential by nature, so one graph cannot be made in parts; a collection can");
  });
  graph_shape shape;
  const auto write = [&](const std::string& path, shard own) {
    any_sink sink = open(path);
    shape = source.produce(sink, own);
  };
  parts_ = in_parts() && (parts_ || !binary || detail::named_gzip(output.path));
  if (parts_) {
    write_parts(write);
    shape.edges = job::sum(shape.edges.value_or(0));
  } else if (binary && !shard_) {
    shape = job::write_binary(output.path, source.columns, source.produce);
  } else {
    write(output.path, part);
  }
  if (!shape.note.empty()) common.say(shape.note);
  report(shape, origin);
}

/// A collection's files have no place for each graph's note.
std::vector<graph> generation::make_and_sum_up_notes(const collection_source& make, shard part) const {
  std::uint64_t noted = 0;
  std::string first;
  run_options run = common.run();
  run.on_note = [&](const model_note& note) {
    if (++noted == 1) first = detail::concat("in graph ", note.graph + 1, ", ", note.text);
  };
  std::vector<graph> made = make(part, run);
  if (noted > 0)
    common.say(detail::concat(noted, " of ", made.size(), " graphs could not reach a target: ", first));
  return made;
}

void generation::emit_collection(std::uint64_t count, const collection_source& make,
                                 const provenance& origin) {
  require_usage(output.path != "-", "a collection needs a folder: add -o FOLDER");
  require_usage(output.format_name.value_or("tu") == "tu", "a collection's --format can only be tu");
  require_usage(count >= requested_shard().count,
                "a collection needs at least 1 graph, and 1 for each shard");
  (void)common.seed();
  std::uint64_t graphs = 0;
  std::uint64_t vertices = 0;
  std::uint64_t edges = 0;
  const auto write = [&](const std::string& folder, shard part) {
    const std::vector<graph> made = make_and_sum_up_notes(make, part);
    if (std::ranges::any_of(made, &graph::directed))
      common.say("a TU collection is undirected, so the direction was dropped");
    write_graphs(folder, made, gzip_);
    graphs = made.size();
    for (const graph& g : made) vertices += g.vertex_count(), edges += g.edge_count();
  };
  parts_ = in_parts();
  parts_ ? write_parts(write) : write(output.path, requested_shard());
  const graph_shape totals{.vertices = job::sum(vertices), .edges = job::sum(edges)};
  report(totals, origin, job::sum(graphs));
}

void generation::report(const graph_shape& delivered, const provenance& origin,
                        std::optional<std::uint64_t> graphs) {
  results found;
  found.set("model", origin.model);
  found.set_all("parameters.", origin.parameters);
  found.set("seed", common.seed().value);
  if (graphs) found.set("graphs", *graphs);
  found.set("vertices", delivered.vertices);
  found.set("edges", delivered.edges.value_or(0));
  if (!delivered.note.empty()) found.set("note", delivered.note);
  common.summarise(
      found, parts_ ? manifest_path(output.path) : output.path,
      detail::concat("wrote ", graphs ? detail::counted(*graphs, "graph") + " with " : "", delivered.vertices,
                     " vertices and ", detail::counted(delivered.edges.value_or(0), "edge")));
}

}  // namespace synthgraph::cli
