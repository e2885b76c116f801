#include <algorithm>
#include <cmath>

#include <boost/graph/fruchterman_reingold.hpp>
#include <boost/graph/topology.hpp>

#include "report/report.hpp"
#include "synthgraph/analysis/components.hpp"
#include "synthgraph/interop/boost_graph.hpp"
#include "synthgraph/models/restoration/crawl.hpp"

namespace synthgraph::cli {
namespace {

constexpr vertex most_drawn = 200;
using plane = boost::square_topology<>;

/// The largest component, or what a forest fire reaches of it: unlike a random set of vertices, that keeps
/// its edges.
graph part_to_draw(const graph& whole) {
  graph giant = detail::largest_component(whole).graph;
  if (giant.vertex_count() <= most_drawn) return giant;
  const auto walk =
      crawl(giant, seed{1},
            {.queries = most_drawn, .method = crawl_method::forest_fire, .burn_probability = 0.6})
          .walk;
  std::vector<vertex> members;
  for (const vertex v : walk.steps()) members.push_back(walk.ids()[v]);
  return detail::induced_subgraph(giant, std::move(members)).graph;
}

std::vector<plane::point_type> lay_out(const graph& g) {
  constexpr double side = 1000;
  default_engine engine{1};
  std::vector<plane::point_type> places(g.vertex_count());
  for (plane::point_type& place : places)
    place[0] = side * (uniform_unit(engine) - 0.5) / 10, place[1] = side * (uniform_unit(engine) - 0.5) / 10;
  // A pull stronger than the default keeps the drawing clear of the walls, against which Boost would flatten
  // it.
  const auto pull = [](auto /*edge*/, double ideal, double distance, const graph& /*g*/) {
    return 60 * distance * distance / ideal;
  };
  boost::fruchterman_reingold_force_directed_layout(
      g, boost::make_iterator_property_map(places.begin(), get(boost::vertex_index, g)), plane{side},
      boost::attractive_force(pull)
          .force_pairs(boost::all_force_pairs{})
          .cooling(boost::linear_cooling<double>{300, side / 25}));
  return places;
}

}  // namespace

std::string render_drawing(const subject& shown, const std::string& colour) {
  const graph g = part_to_draw(shown.picture);
  std::vector<plane::point_type> places = lay_out(g);
  for (const std::size_t axis : {0U, 1U}) {
    if (places.empty()) break;
    const auto [low, high] =
        std::ranges::minmax(places, {}, [&](const plane::point_type& place) { return place[axis]; });
    for (plane::point_type& place : places)
      place[axis] = high[axis] > low[axis]
                        ? std::round(120 + 2760 * (place[axis] - low[axis]) / (high[axis] - low[axis])) / 10
                        : 150;
  }
  std::string edges;
  g.for_each_edge([&](vertex u, vertex v) {
    edges += detail::concat("M", places[u][0], " ", places[u][1], "L", places[v][0], " ", places[v][1]);
  });
  std::string svg = detail::concat(
      R"(<figure><svg class="drawing" viewBox="0 0 300 300" role="img" aria-label="A drawing of )",
      escape_html(shown.name), "\"><path stroke=\"", colour, "\" stroke-opacity=\".3\" stroke-width=\"",
      g.edge_count() > 1000 ? 0.3 : 0.7, "\" d=\"", edges,
      "\"/><g stroke=\"#fff\" stroke-width=\".4\" fill=\"", colour, "\">");
  for (vertex v = 0; v < g.vertex_count(); ++v)
    svg += detail::concat("<circle cx=\"", places[v][0], "\" cy=\"", places[v][1], "\" r=\"",
                          std::round(15 + 3 * std::sqrt(g.degree(v))) / 10, "\"/>");
  const bool sampled = g.vertex_count() < shown.picture.vertex_count();
  return detail::concat(
      svg, "</g></svg><figcaption><b>", escape_html(shown.name), "</b><br>", escape_html(shown.caption),
      shown.picture.vertex_count(), " vertices and ", shown.picture.edge_count(), " edges",
      sampled ? detail::concat("; a connected sample of ", g.vertex_count(), " is drawn.") : ".",
      "</figcaption></figure>\n");
}

}  // namespace synthgraph::cli
