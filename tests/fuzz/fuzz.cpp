// A parser may refuse its input with one of the library's errors. Anything else is a
// finding.
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "synthgraph/catalogue.hpp"
#include "synthgraph/io.hpp"
#include "synthgraph/io/archives.hpp"

namespace {

namespace sg = synthgraph;

void read_graph_as(sg::detail::source in, std::optional<sg::file_format> format) {
  const sg::read_options options{.format = format, .max_vertices = 5000};
  const sg::graph_file file = sg::detail::parse_graph(in, options);
  if (!file.labels.empty() && file.labels.size() != file.graph.vertex_count())
    std::abort();
  const sg::property_graph g =
      sg::detail::read_with_properties({.file = std::move(in)}, options).graph;
  try {
    g.validate();
  } catch (const sg::error&) {
    std::abort();
  }
}

void read_vertex_table(sg::detail::source in) {
  const bool partial = in.content.size() % 2 == 0;
  const auto found = sg::detail::parse_vertex_table(in, 3, {"a", "b", "7"}, partial);
  if (!found.rows.columns.empty() && found.rows.row_count() != 3 + found.added.size())
    std::abort();
}

/// For data in several files: the input up to its next '@'.
sg::detail::source take_file(sg::detail::source& in) {
  const auto cut = std::ranges::find(in.content, '@');
  sg::detail::source first{"part", {in.content.begin(), cut}};
  in.content.erase(in.content.begin(), cut == in.content.end() ? cut : cut + 1);
  return first;
}

void read_archive(sg::detail::source in) {
  const sg::unpack_options options{.archives = sg::with_archives(),
                                   .max_unpacked = 1U << 20U};
  sg::detail::start_bytes(in, options);
  sg::detail::located_data data = sg::detail::locate_in(std::move(in), {}, options);
  data.file.read_all();
  for (const std::string& member : data.files.members) data.files.open(member).read_all();
}

void recognise_kind(sg::detail::source in) {
  std::vector<sg::detail::claim> rivals;
  if (!sg::detail::start_reading(in))
    sg::detail::claimed_kind(in, sg::timed_edges::as_events, {}, rivals);
}

void read_ogb(sg::detail::source in) {
  sg::detail::source vertices = take_file(in);
  sg::detail::source edges = take_file(in);
  for (const sg::edge_list& g : sg::detail::parse_ogb(
           std::move(vertices), std::move(edges), in, {.max_vertices = 5000}))
    for (const auto [u, v] : g.edges)
      if (std::max(u, v) >= g.vertices) std::abort();
}

void read_graphalytics(sg::detail::source in) {
  sg::detail::graphalytics_direction(take_file(in));
  sg::detail::source vertices = take_file(in);
  sg::detail::parsed_graph parsed =
      sg::detail::parse_graphalytics(std::move(vertices), in);
  sg::detail::build_graph(std::move(parsed), sg::file_format::graphalytics, in, {});
}

void read_log(sg::detail::source in) {
  const std::size_t way = in.content.size() % 3;
  const sg::event_log log =
      sg::detail::parse_events(std::move(in),
                               {.shared_sides = way == 2, .with_layout = way > 0})
          .log;
  log.validate();
  if (log.style.layout) sg::write_events("/dev/null", log);
}

/// A log's dynamics are checked as they are loaded, and generating relies on that.
void generate_small_log(const sg::any_model& model) {
  constexpr double largest = 2000;
  const sg::document facts = model.parameters();
  for (const char* const size : {"sources", "targets", "edges", "snapshots"})
    if (facts.find(size)->number() > largest) return;
  sg::write_events("/dev/null",
                   sg::generate<sg::event_log>(model, sg::seed{}, {.threads = 1}));
}

void read_model_of_any_kind(sg::detail::source in) {
  const sg::any_model model = sg::detail::parse_model_with(
      std::move(in),
      [](const sg::document& stored) { return sg::load_model(sg::catalogue(), stored); });
  // Its generator holds each vertex, and a model of very many is no fault of the file.
  if (model.summary().name == "lfr" && model.stored().find("vertices")->number() > 1e4)
    return;
  const sg::any_generator generator = model.generator();
  if (generator.style.layout) generate_small_log(model);
  constexpr double few_edges = 100;
  if (model.summary().name == "grammar" && model.attributes().has_value() &&
      generator.expected_edges < few_edges)
    sg::generate<sg::property_graph>(model, sg::seed{}, {.threads = 1});
  if (!generator.rows_for) return;
  const std::vector<sg::event> events{{.anomaly = 0}, {.anomaly = 1}};
  if (generator.rows_for(events, sg::seed{}).row_count() != 2) std::abort();
}

std::function<void(sg::detail::source)> find_target(const std::string& name) {
  const std::map<std::string, std::function<void(sg::detail::source)>> others{
      {"table",  // Edge lists and CSV, behind decompression, decoding and the recognition
                 // of formats.
       [](sg::detail::source in) {
         if (in.content.size() % 2 == 0) in.name += ".csv";
         sg::detail::start_bytes(in, {.max_unpacked = 1U << 16U});
         read_graph_as(std::move(in), std::nullopt);
       }},
      {"events", read_log},
      {"vertices", read_vertex_table},
      {"rows",
       [](sg::detail::source in) {
         sg::detail::parse_table(std::move(in), {}).table.validate();
       }},
      {"model", read_model_of_any_kind},
      {"manifest", [](const sg::detail::source& in) { sg::detail::parse_manifest(in); }},
      {"walk", [](sg::detail::source in) { sg::detail::parse_walk(std::move(in)); }},
      {"archive", read_archive},
      {"kind", recognise_kind},
      {"ogb", read_ogb},
      {"graphalytics", read_graphalytics},
      {"tu", [](sg::detail::source in) {
         sg::detail::source indicator = take_file(in);
         sg::detail::parse_collection(std::move(indicator), std::move(in));
       }}};
  if (others.contains(name)) return others.at(name);
  return [format = sg::format_from_name(name)](sg::detail::source in) {
    read_graph_as(std::move(in), format);
  };
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const name = std::getenv("SYNTHGRAPH_FUZZ_TARGET");
  static const auto target = find_target(name != nullptr ? name : "table");
  try {
    target({"input", {data, data + size}});
  } catch (const sg::error&) {
    return 0;
  }
  return 0;
}
