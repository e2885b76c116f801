// A parser may refuse its input with one of the library's errors. Anything else is a
// finding.
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <map>
#include <string>

#include "synthgraph/catalogue.hpp"
#include "synthgraph/io.hpp"

namespace {

namespace sg = synthgraph;

void read_graph_as(sg::detail::source in, std::optional<sg::file_format> format) {
  const sg::graph_file file =
      sg::detail::parse_graph(std::move(in), {.format = format, .max_vertices = 5000});
  if (!file.labels.empty() && file.labels.size() != file.graph.vertex_count())
    std::abort();
}

void read_model_of_any_kind(sg::detail::source in) {
  const sg::any_model model = sg::detail::parse_model_with(
      std::move(in),
      [](const sg::document& stored) { return sg::load_model(sg::catalogue(), stored); });
  const sg::any_generator generator = model.generator();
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
         sg::detail::unpack(in);
         read_graph_as(std::move(in), std::nullopt);
       }},
      {"events",
       [](sg::detail::source in) {
         sg::detail::parse_events(std::move(in), {}).log.validate();
       }},
      {"rows",
       [](sg::detail::source in) {
         sg::detail::parse_table(std::move(in), {}).table.validate();
       }},
      {"model", read_model_of_any_kind},
      {"manifest", [](const sg::detail::source& in) { sg::detail::parse_manifest(in); }},
      {"walk", [](sg::detail::source in) { sg::detail::parse_walk(std::move(in)); }},
      {"tu", [](sg::detail::source in) {
         const auto cut = std::ranges::find(in.content, '@');
         sg::detail::source indicator{"indicator", {in.content.begin(), cut}};
         in.content.erase(in.content.begin(), cut == in.content.end() ? cut : cut + 1);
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
