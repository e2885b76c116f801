#include "catalogue_rows.hpp"
#include "synthgraph/workflow/evaluate.hpp"
#include "tables.hpp"

namespace bench {
namespace {

void print_rankings() {
  for (const std::string name :
       {"eucore", "polblogs", "openflights", "grqc", "gnutella"}) {
    print_head("Every model on " + name + ", in-sample",
               {"Model", "It sees", "Mean of L1 and shape", "GCD"});
    unless_data_is_missing([&] {
      const sg::evaluation ranking = sg::evaluate(sg::front::models(), network(name),
                                                  sg::seed{1}, {.samples = runs(3)});
      for (const sg::model_score& score : ranking)
        if (row_is_wanted(score.name))
          print_row({score.name, score.sees, fixed(score.distance, 3),
                     score.figures.find("gcd")->text(3)});
    });
  }
}

const bool catalogue_table = add_table("catalogue", print_rankings);

}  // namespace
}  // namespace bench
