// Prints a fingerprint of each model's output, which must not depend on the compiler or
// its flags.
#include <iostream>

#include <synthgraph/synthgraph.hpp>
#ifdef WITH_FILES
#include <synthgraph/io.hpp>
#endif

namespace {

void print_fingerprint(const char* name, const auto& model) {
  std::uint64_t hash = 0;
  synthgraph::generate_into(
      [&](auto block) {
        for (const auto& e : block)
          hash = (hash * 1000003 + e.source) * 1000003 + e.target;
      },
      model, synthgraph::seed{42});
  std::cout << name << ' ' << hash << '\n';
}

}  // namespace

int main() {
  namespace sg = synthgraph;
  print_fingerprint("poisson", sg::hierarchical_poisson{
                                   {.vertices = 5000, .edges = 50000, .max_degree = 60}});
  print_fingerprint("gamma", sg::hierarchical_poisson{{.vertices = 300, .edges = 9000},
                                                      sg::gamma_law{}});
  print_fingerprint(
      "dag",
      sg::fast_dag{
          {.vertices = 100000, .exponent = 1.3, .edges = 500000, .shuffled = true}});
  print_fingerprint(
      "wide dag",
      sg::fast_dag64{{.vertices = 1ULL << 36U, .exponent = 1.5, .edges = 100000}});
  const sg::graph real = sg::generate(
      sg::hierarchical_poisson{{.vertices = 1000, .edges = 6000}}, sg::seed{1});
  const auto walk = sg::crawl(real, sg::seed{1}, {.queries = 100}).walk;
  print_fingerprint("restoration", sg::restoration{walk, {.rewiring = 10}});
  print_fingerprint("published restoration",
                    sg::restoration{walk, {.rewiring = 10, .as_published = true}});
  print_fingerprint(
      "grammar", sg::fit_grammar(real, sg::seed{1}).with({.scale = 1.5, .rewiring = 2}));
  print_fingerprint(
      "clustering",
      sg::hierarchical_poisson{{.vertices = 1000, .edges = 4000, .clustering = 0.3}});
  print_fingerprint("temporal",
                    sg::temporal_graph{sg::network_traffic_preset().scaled(0.1)});
  print_fingerprint("chung-lu", sg::chung_lu{sg::fit_chung_lu(real)});
  print_fingerprint("bter", sg::bter{sg::fit_bter(real)});
  print_fingerprint("mmsb",
                    sg::block_model{sg::planted_partition(1000, 20000, 20, 0.3, 0.2)});
#ifdef WITH_FILES
  return sg::format_from_path("g.gml") == sg::file_format::gml ? 0 : 1;
#endif
}
