// Each model that can be fitted, behind the catalogue's one type: fitted to made-up data,
// and generating at ten times that size if it scales.
#include "catalogue_rows.hpp"
#include "harness.hpp"

namespace bench {
namespace {

template <sg::dataset_type Data>
Data made_up_data(const catalogue_row& row) {
  const auto make = [](const char* name, const sg::settings& given) {
    return sg::generate<Data>(sg::find_model(sg::front::models(), name).make(given),
                              sg::seed{1});
  };
  if (std::same_as<Data, sg::event_log>) return make("temporal", {{"edges", 100'000}});
  if (row.entry->summary().fits_direction)
    return make("dag", {{"vertices", 20'000}, {"edges", 100'000}, {"exponent", 0.7}});
  return make("holme-kim", {{"vertices", 20'000}, {"links", 5}, {"probability", 0.5}});
}

std::uint64_t edges_in(const sg::graph& g) { return g.edge_count(); }
std::uint64_t edges_in(const sg::event_log& log) { return log.events.size(); }

template <sg::dataset_type Data>
void add_catalogue_case(const catalogue_row& row) {
  const auto prepare = [row]() -> work {
    sg::any_model model = row.fit(made_up_data<Data>(row), sg::seed{1});
    if (!model.summary().scaling.empty()) model = model.with({{"scale", 10}});
    return [model] {
      return edges_in(sg::generate<Data>(model, sg::seed{1}, {.threads = 1}));
    };
  };
  add(held, {"catalogue/" + row.how.name, prepare});
}

}  // namespace

void add_catalogue_cases() {
  for (const catalogue_row& row : catalogue_rows(sg::data_kind::graph))
    add_catalogue_case<sg::graph>(row);
  for (const catalogue_row& row : catalogue_rows(sg::data_kind::events))
    add_catalogue_case<sg::event_log>(row);
}

}  // namespace bench
