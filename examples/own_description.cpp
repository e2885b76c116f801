#include <iostream>

#include <synthgraph/models/classic/description.hpp>
#include <synthgraph/workflow/evaluate.hpp>

namespace sg = synthgraph;

class ring_description : public sg::model_description {
 public:
  [[nodiscard]] sg::model_summary summary() const override {
    return {.name = "ring",
            .sentence = "A cycle through all vertices",
            .example = "--vertices 100",
            .contenders = {{"ring", "one number"}}};
  }

  void declare(sg::field_list& fields) override {
    fields.add("--vertices N", vertices_, "Its length").at_least(3).required().stored();
  }

  void fit_graph(const sg::graph& real, sg::fit_context& /*context*/) override {
    vertices_ = real.vertex_count();
  }

  [[nodiscard]] sg::any_generator make() const override {
    return sg::any_generator::of(sg::watts_strogatz{{vertices_, 1, 0}});
  }

 private:
  std::uint64_t vertices_ = 0;
};

int main() {
  sg::model_list models;  // Or a copy of sg::catalogue().
  sg::add_included_models<ring_description>(models);
  sg::add_model(models, sg::model_entry{ring_description{}});
  // Shorter, if it is only to be evaluated:
  sg::add_model(models, {"any-tree", "one number", [](const sg::graph& real, sg::seed) {
                           return sg::random_tree{{real.vertex_count()}};
                         }});
  const sg::graph real = sg::generate(sg::grid{{.rows = 2, .columns = 20}}, sg::seed{1});
  for (const sg::model_score& score : sg::evaluate(models, real, sg::seed{1}))
    std::cout << score.name << ' ' << score.distance << '\n';
  return 0;
}
