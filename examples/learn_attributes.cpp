#include <iostream>

#include <synthgraph/attributes.hpp>
#include <synthgraph/models/attributes/conditions.hpp>

namespace sg = synthgraph;

int main() {
  // [attributes]
  const sg::table payments{
      {{"amount", sg::column_type::numeric, {9.5, 12, 7.25, 11, 950, 870}},
       {"channel", sg::column_type::categorical, {0, 0, 1, 0, 1, 1}, {"shop", "web"}},
       {"fraud", sg::column_type::integer, {0, 0, 0, 0, 1, 1}}}};
  const sg::attribute_model model = sg::fit_attributes(
      payments, sg::seed{1}, {.label = "fraud", .method = sg::attribute_method::trees});
  const sg::table rows = sg::generate_rows(model, 1000, sg::seed{2});

  // Rows with fixed values.
  const auto online = sg::conditioned(model, {{"channel", "web"}}, sg::seed{3});
  const sg::table web_rows = sg::generate_rows(online, 1000, sg::seed{4});

  // Rows that suit columns of your own.
  const sg::sequential_trees trees{payments, {.least_leaf = 1, .given = {"fraud"}}};
  sg::default_engine engine{5};
  const sg::table completed =
      trees.complete({{{"fraud", sg::column_type::integer, {1, 0, 1}}}}, engine);
  // [attributes]
  std::cout << rows.row_count() << " rows of " << rows.columns.size() << " columns, "
            << web_rows.row_count() << " from the web, and " << completed.row_count()
            << " completed\n";
}
