// In this file an "edge" is a row, or for training and the bare products, a thousand
// arithmetic operations: the column "M edges/s" is then GFLOP/s.
#include "synthgraph/attributes.hpp"

#include "harness.hpp"
#include "synthgraph/io/table_file.hpp"
#include "synthgraph/metrics/table_likeness.hpp"

namespace bench {
namespace {

constexpr std::uint64_t training_steps = 100;

sg::table flows() {
  return sg::read_table(data_path("tabular/nsl_kdd_train20.csv.gz"),
                        {.ignore = {"attack", "difficulty"}})
      .table;
}

/// The rows, columns and inner size of each matrix product in half a step, which is one
/// thread's share.
std::vector<std::array<Eigen::Index, 3>> product_shapes(const sg::table& rows) {
  std::vector<sg::detail::column_encoding> columns(rows.columns.size());
  std::ranges::transform(rows.columns, columns.begin(),
                         sg::detail::column_encoding::of<>);
  const sg::detail::row_layout layout{columns};
  const Eigen::Index h = 256;
  const Eigen::Index n = 250;
  const Eigen::Index packs = n / sg::detail::pack_size;
  const Eigen::Index input = sg::detail::noise_width + layout.condition_width;
  std::vector<std::array<Eigen::Index, 3>> shapes{{2 * h, n, layout.width}, {h, n, h}};
  for (const auto& [outputs, inputs] :
       {std::pair{h, input}, {h, input + h}, {layout.width, input + 2 * h}})
    shapes.insert(shapes.end(),
                  {{outputs, n, inputs}, {outputs, n, inputs}, {outputs, inputs, n}});
  for (const Eigen::Index inputs :
       {sg::detail::pack_size * (layout.width + layout.condition_width), h})
    shapes.insert(shapes.end(), {{h, 3 * packs, inputs},
                                 {inputs, inputs == h ? 3 * packs : packs, h},
                                 {h, packs, inputs},
                                 {h, inputs, 3 * packs},
                                 {h, packs, inputs},
                                 {inputs, packs, h}});
  return shapes;
}

std::uint64_t kiloflops(const sg::table& rows) {
  Eigen::Index total = 0;
  for (const auto& [m, n, k] : product_shapes(rows)) total += 2 * m * n * k;
  return 2 * training_steps * static_cast<std::uint64_t>(total) / 1000;
}

work training() {
  return [rows = flows(), operations = kiloflops(flows())] {
    return sg::ctgan{rows, sg::seed{1}, {.steps = training_steps}, {.threads = 2}}
                       .steps_trained() > 0
               ? operations
               : 0;
  };
}

work bare_products() {
  std::vector<std::array<Eigen::MatrixXf, 3>> own;
  for (const auto& [m, n, k] : product_shapes(flows()))
    own.push_back({Eigen::MatrixXf::Ones(m, k), Eigen::MatrixXf::Ones(k, n),
                   Eigen::MatrixXf::Zero(m, n)});
  return [halves = std::vector(2, own), operations = kiloflops(flows())]() mutable {
    sg::parallel_for(2, {.threads = 2}, "", [&](std::uint64_t half, unsigned /*worker*/) {
      for (std::uint64_t step = 0; step < training_steps; ++step)
        for (auto& [a, b, product] : halves[half]) product.noalias() = a * b;
    });
    return operations;
  };
}

work sampling(sg::attribute_method method, std::uint64_t count) {
  return [count, model = sg::fit_attributes(
                     flows(), sg::seed{1},
                     {.label = "label", .method = method, .ctgan = {.steps = 1}})] {
    sg::generate_rows_into([](const sg::table& /*rows*/) {}, model, count, sg::seed{1},
                           {.threads = 2});
    return count;
  };
}

/// The larger table is drawn from a model of the real one, since repeated rows would be
/// no fair test.
work fitting_trees(std::uint64_t times) {
  const sg::attribute_fit_options trees{.label = "label",
                                        .method = sg::attribute_method::trees};
  sg::table rows = flows();
  if (times > 1)
    rows = sg::generate_rows(sg::fit_attributes(rows, sg::seed{1}, trees),
                             times * rows.row_count(), sg::seed{1});
  return [rows, trees] {
    const sg::attribute_model model =
        sg::fit_attributes(rows, sg::seed{1}, trees, {.threads = 2});
    return model.anomalous_share() > 0 ? rows.row_count() : 0;
  };
}

const bool tree_cases =
    add({2, output::result},
        {"attributes/trees_fit_25k", [] { return fitting_trees(1); }}) &&
    add({2, output::result},
        {"attributes/trees_fit_250k", [] { return fitting_trees(10); }, "",
         "attributes/trees_fit_25k"}) &&
    add({2, output::result},
        {"attributes/trees_1M_rows",
         [] { return sampling(sg::attribute_method::trees, 1'000'000); }}) &&
    add(computed,
        {"metrics/likeness_nsl_kdd", []() -> work {
           return [rows = flows()] {
             return sg::table_likeness(rows, rows, nullptr, {.threads = 1}).nearness > 0
                        ? 2 * rows.row_count()
                        : 0;
           };
         }});

const bool attribute_cases =
    add({2, output::result},
        {"attributes/ctgan_100_steps", training, "attributes/bare_products"}) &&
    add({2, output::result}, {"attributes/bare_products", bare_products}) &&
    add({2, output::result},
        {"attributes/ctgan_20k_rows",
         [] { return sampling(sg::attribute_method::ctgan, 20'000); }}) &&
    add({2, output::result},
        {"attributes/ctgan_200k_rows",
         [] { return sampling(sg::attribute_method::ctgan, 200'000); }, "",
         "attributes/ctgan_20k_rows"}) &&
    add({2, output::result},
        {"attributes/copula_200k_rows",
         [] { return sampling(sg::attribute_method::copula, 200'000); }}) &&
    add(computed,
        {"metrics/tables_nsl_kdd", []() -> work {
           return [rows = flows()] {
             return sg::table_distances(rows, rows).mmd2 >= 0 ? 2 * rows.row_count() : 0;
           };
         }});

}  // namespace
}  // namespace bench
