// Like igraph's generators, these build a simple, indexed graph on one thread.
#include "synthgraph/classic.hpp"

#include "igraph_peer.hpp"

namespace bench {
namespace {

/// `model_of(n)` has n vertices and about 10 n edges, unless its kind does not allow
/// that.
template <std::invocable<std::uint64_t> ModelOf>
void add_classic(const std::string& name, const ModelOf& model_of) {
  const auto of_size = [=](std::uint64_t n) {
    return just([=] { return hold(model_of(n)); });
  };
  add(held, {"classic/" + name + "_tenth", of_size(100'000)});
  add(held, {"classic/" + name, of_size(1'000'000), "classic/igraph_" + name,
             "classic/" + name + "_tenth"});
}

bool add_classics() {
  using size = std::uint64_t;
  const auto levels = [](size n) { return static_cast<size>(std::bit_width(n)); };
  add_classic("gnp", [](size n) { return sg::gnp{{n, 20 / static_cast<double>(n)}}; });
  add_classic("gnm", [](size n) { return sg::gnm{{n, 10 * n}}; });
  add_classic("barabasi_albert", [](size n) { return sg::barabasi_albert{{n, 10}}; });
  add_classic("holme_kim", [](size n) { return sg::holme_kim{{n, 10, 0.5}}; });
  add_classic("watts_strogatz", [](size n) { return sg::watts_strogatz{{n, 10, 0.1}}; });
  add_classic("chung_lu", [](size n) {
    return sg::chung_lu{{sg::power_law_weights(n, 10 * n, 2.5)}};
  });
  add_classic("rmat", [=](size n) { return sg::rmat{{levels(n), 10 * n}}; });
  add_classic("kronecker", [=](size n) {
    const double unit =
        std::pow(10 * static_cast<double>(n), 1 / static_cast<double>(levels(n))) / 10;
    return sg::kronecker{{{4 * unit, 2.5 * unit, 2.5 * unit, unit}, levels(n)}};
  });
  add_classic("dcsbm", [](size n) {
    return sg::block_model{sg::planted_partition(n, 10 * n, 10, 0.2)};
  });
  add_classic("mmsb", [](size n) {
    return sg::block_model{sg::planted_partition(n, 10 * n, 10, 0.2, 0.3)};
  });
  add_classic("bter", [](size n) {
    return sg::bter{{sg::power_law_weights(n, 10 * n, 2.5), {0.3}}};
  });
  add_classic("grid", [](size n) { return sg::grid{{n / 1000, 1000}}; });
  add_classic("tree", [](size n) { return sg::random_tree{{n}}; });
  return true;
}

const bool classic_cases = add_classics();

#ifdef SYNTHGRAPH_WITH_IGRAPH
void peer_block_model(igraph_t* g) {
  std::vector<double> chances(100, 0.2 * 1e7 / 45 / 1e10);
  for (std::size_t block = 0; block < 10; ++block)
    chances[11 * block] = 0.8 * 1e7 / 10 / 5e9;
  const std::vector<igraph_integer_t> sizes(10, 100'000);
  igraph_matrix_t matrix;
  igraph_vector_int_t view;
  igraph_sbm_game(g, 1'000'000, igraph_matrix_view(&matrix, chances.data(), 10, 10),
                  igraph_vector_int_view(&view, sizes.data(), 10), false, false);
}

void peer_grid(igraph_t* g) {
  const std::array<igraph_integer_t, 2> sides{1000, 1000};
  igraph_vector_int_t view;
  igraph_square_lattice(g, igraph_vector_int_view(&view, sides.data(), 2), 1, false,
                        false, nullptr);
}

const bool classic_peers =
    add_peer_generator("classic/igraph_gnp",
                       [](igraph_t* g) {
                         igraph_erdos_renyi_game_gnp(g, 1'000'000, 2e-5, false, false);
                       }) &&
    add_peer_generator("classic/igraph_gnm",
                       [](igraph_t* g) {
                         igraph_erdos_renyi_game_gnm(g, 1'000'000, 10'000'000, false,
                                                     false);
                       }) &&
    add_peer_generator("classic/igraph_barabasi_albert",
                       [](igraph_t* g) {
                         igraph_barabasi_game(g, 1'000'000, 1, 10, nullptr, true, 1,
                                              false, IGRAPH_BARABASI_PSUMTREE, nullptr);
                       }) &&
    add_peer_generator("classic/igraph_watts_strogatz",
                       [](igraph_t* g) {
                         igraph_watts_strogatz_game(g, 1, 1'000'000, 10, 0.1, false,
                                                    false);
                       }) &&
    add_peer_generator("classic/igraph_chung_lu",
                       [](igraph_t* g) {
                         igraph_static_power_law_game(g, 1'000'000, 10'000'000, 2.5, -1,
                                                      false, false, false);
                       }) &&
    add_peer_generator("classic/igraph_dcsbm", &peer_block_model) &&
    add_peer_generator("classic/igraph_grid", &peer_grid) &&
    add_peer_generator("classic/igraph_tree", [](igraph_t* g) {
      igraph_tree_game(g, 1'000'000, false, IGRAPH_RANDOM_TREE_PRUFER);
    });
#endif

}  // namespace
}  // namespace bench
