#include "synthgraph/attributes.hpp"

#include <chrono>

#include "synthgraph/io/table_file.hpp"
#include "synthgraph/metrics/table_likeness.hpp"
#include "tables.hpp"

namespace bench {
namespace {

/// The rows to learn from, and as many others.
std::array<sg::table, 2> halves_of(const std::string& name) {
  const auto path = [&](const char* end) { return data_path("tabular/" + name + end); };
  if (name != "nsl_kdd")
    return {sg::read_table(path("_train.csv.gz")).table,
            sg::read_table(path("_test.csv.gz")).table};
  const sg::table all =
      sg::read_table(path("_train20.csv.gz"), {.ignore = {"attack", "difficulty"}}).table;
  return {sg::detail::rows_where(all, [](std::size_t row) { return row % 2 == 0; }),
          sg::detail::rows_where(all, [](std::size_t row) { return row % 2 == 1; })};
}

void print_methods(const std::string& name) {
  const auto [seen, unseen] = halves_of(name);
  for (std::size_t method = 0; method < sg::detail::attribute_method_names.size();
       ++method) {
    const std::string method_name{sg::detail::attribute_method_names.at(method)};
    if (!row_is_wanted(method_name)) continue;
    const auto start = std::chrono::steady_clock::now();
    const sg::attribute_model model = sg::fit_attributes(
        seen, sg::seed{1},
        {.label = "label", .method = static_cast<sg::attribute_method>(method)});
    const std::chrono::duration<double> fitting =
        std::chrono::steady_clock::now() - start;
    const sg::table made = sg::generate_rows(model, seen.row_count(), sg::seed{1});
    const sg::likeness_scores scores = sg::table_likeness(seen, made, &unseen);
    print_row({name, method_name, fixed(scores.detection, 3),
               fixed(sg::table_distances(seen, made).mean_distance, 4),
               fixed(scores.trend, 4), fixed(scores.nearer_train.value_or(0), 3),
               fixed(fitting.count(), 2)});
  }
}

const bool attributes_table = add_table("attributes", [] {
  print_head(
      "Generated rows against held-out ones",
      {"Table", "Method", "Detection", "Shape", "Trend", "Nearer train", "Fit, s"});
  for (const char* const name : {"adult", "shoppers", "nsl_kdd"})
    unless_data_is_missing([&] { print_methods(name); });
});

}  // namespace
}  // namespace bench
