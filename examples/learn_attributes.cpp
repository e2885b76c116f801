#include <iostream>

#include <synthgraph/attributes.hpp>

namespace sg = synthgraph;

int main() {
  // [attributes]
  const sg::table payments{
      {{"amount", sg::column_type::numeric, {9.5, 12, 7.25, 11, 950, 870}},
       {"channel", sg::column_type::categorical, {0, 0, 1, 0, 1, 1}, {"shop", "web"}},
       {"fraud", sg::column_type::integer, {0, 0, 0, 0, 1, 1}}}};
  const sg::attribute_model model = sg::fit_attributes(
      payments, sg::seed{1},
      {.label = "fraud", .ctgan = {.steps = 10, .batch_size = 20, .hidden_width = 16}});
  const sg::table rows = sg::generate_rows(model, 1000, sg::seed{2});
  // [attributes]
  std::cout << rows.row_count() << " rows of " << rows.columns.size() << " columns\n";
}
