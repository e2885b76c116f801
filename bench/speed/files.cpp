#include <cstdio>

#include "igraph_peer.hpp"
#include "scratch_file.hpp"
#include "synthgraph/io.hpp"
#include "synthgraph/models/dag/fast_dag.hpp"
#include "synthgraph/models/properties/weights.hpp"
#include "synthgraph/random.hpp"

namespace bench {
namespace {

/// Uniformly random edges in no order, which is the hardest case for a reader.
sg::edge_list scattered_edges(sg::vertex vertices) {
  sg::default_engine engine{1};
  sg::edge_list list{vertices, false, std::vector<sg::edge>(std::size_t{10} * vertices)};
  for (sg::edge& e : list.edges)
    e = {sg::uniform_below(engine, vertices), sg::uniform_below(engine, vertices)};
  return list;
}

/// Bare "u v" lines, which are all that igraph reads.
scratch_file plain_edge_list(sg::vertex vertices) {
  scratch_file file = make_scratch_file();
  sg::detail::output_file out{*file};
  sg::detail::write_edge_lines<sg::edge>(out, {}, scattered_edges(vertices).edges);
  out.commit();
  return file;
}

work reading(const scratch_file& file) {
  return [file] { return sg::read_graph(*file).graph.edge_count(); };
}

work writing(sg::vertex vertices, sg::file_format format, const scratch_file& file) {
  return [=, g = sg::graph{scattered_edges(vertices)}] {
    remove(*file);
    sg::write_graph(*file, g, {.format = format});
    return g.edge_count();
  };
}

bool add_formats() {
  using enum sg::file_format;
  for (const sg::file_format format :
       {edges, csv, matrix_market, metis, gml, graphml, pajek, binary, dot,
        adjacency_list, dimacs, sparse6, gexf, node_link}) {
    const std::string name{sg::format_name(format)};
    add(to_file, {"files/write_" + name + "_1M",
                  [=] { return writing(100'000, format, make_scratch_file()); }});
    add(held, {"files/read_" + name + "_1M", [=] {
                 const scratch_file file = make_scratch_file();
                 writing(100'000, format, file)();
                 return reading(file);
               }});
  }
  return add(held,
             {"files/read_edges_10M", [] { return reading(plain_edge_list(1'000'000)); },
              "files/igraph_read_10M", "files/read_edges_1M"}) &&
         add(to_file, {"files/write_edges_10M",
                       [] { return writing(1'000'000, edges, make_scratch_file()); },
                       "files/igraph_write_10M", "files/write_edges_1M"});
}

/// It counts bytes in place of edges, so the rates can be set side by side.
void add_weighted_dag(const std::string& law) {
  const auto prepare = [law]() -> work {
    return [law, file = make_scratch_file(".edges")] {
      remove(*file);
      sg::write_options options;
      if (law != "plain")
        options.properties.edge_rows =
            sg::random_weights(sg::edge_weight_law::from_text(law), sg::seed{1});
      const sg::fast_dag model{
          {.vertices = 1'000'000, .exponent = 0.7, .edges = 10'000'000}};
      sg::generate_into(sg::graph_writer{*file, options}, model, sg::seed{1},
                        {.threads = 1});
      return file_size(*file);
    };
  };
  add(to_file, {"files/dag_bytes_" + law, prepare});
}

bool add_weighted_dags() {
  for (const char* const law : {"plain", "uniform", "integer", "lognormal"})
    add_weighted_dag(law);
  return true;
}

const bool file_cases = add_formats() && add_weighted_dags();

#ifdef SYNTHGRAPH_WITH_IGRAPH
using c_file = std::unique_ptr<FILE, int (*)(FILE*)>;

work peer_reading() {
  return [file = plain_edge_list(1'000'000)] {
    const c_file in{std::fopen(file->c_str(), "r"), std::fclose};
    return edges_of(make_peer(
        [&](igraph_t* g) { igraph_read_graph_edgelist(g, in.get(), 0, false); }));
  };
}

work peer_writing() {
  return
      [file = make_scratch_file(), g = to_peer(sg::graph{scattered_edges(1'000'000)})] {
        remove(*file);
        igraph_write_graph_edgelist(
            g.get(), c_file{std::fopen(file->c_str(), "w"), std::fclose}.get());
        return edges_of(g);
      };
}

const bool file_peers = add(held, {"files/igraph_read_10M", peer_reading}) &&
                        add(to_file, {"files/igraph_write_10M", peer_writing});
#endif

}  // namespace
}  // namespace bench
