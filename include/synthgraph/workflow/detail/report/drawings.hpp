#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/before_boost.hpp"

#include <boost/graph/fruchterman_reingold.hpp>
#include <boost/graph/topology.hpp>

#include "synthgraph/analysis/components.hpp"
#include "synthgraph/interop/boost_graph.hpp"
#include "synthgraph/models/restoration/crawl.hpp"
#include "synthgraph/workflow/detail/portrait.hpp"
#include "synthgraph/workflow/detail/report/html.hpp"

namespace synthgraph::detail {

using drawing_plane = boost::square_topology<>;
using drawn_places = std::vector<drawing_plane::point_type>;

/// The largest component, or what a forest fire reaches of it: unlike a random set of
/// vertices, that keeps its edges.
inline graph part_to_draw(const graph& whole) {
  // More would be a hairball. The fire is slow enough to leave the first hub.
  constexpr crawl_options fire{
      .queries = 200, .method = crawl_method::forest_fire, .burn_probability = 0.6};
  graph giant = largest_component(whole).graph;
  if (giant.vertex_count() <= fire.queries) return giant;
  const walk<vertex> burnt = crawl(giant, seed{1}, fire).walk;
  std::vector<vertex> members;
  for (const vertex v : burnt.steps()) members.push_back(burnt.ids()[v]);
  return induced_subgraph(giant, std::move(members)).graph;
}

inline drawn_places lay_out(const graph& g) {
  constexpr double side = 1000;
  // A small start, and a pull stronger than the default, keep the drawing clear of the
  // walls, against which Boost would flatten it.
  constexpr double starting_side = side / 10;
  constexpr double pull_strength = 60;
  // Enough for 200 vertices to come to rest.
  constexpr std::size_t steps = 300;
  constexpr double first_step = side / 25;
  default_engine engine{1};
  drawn_places places(g.vertex_count());
  for (drawing_plane::point_type& place : places)
    for (const std::size_t axis : {0U, 1U})
      place[axis] = starting_side * (uniform_unit(engine) - 0.5);
  const auto pull = [](auto /*edge*/, double ideal, double distance, const graph& /*g*/) {
    return pull_strength * distance * distance / ideal;
  };
  boost::fruchterman_reingold_force_directed_layout(
      g, boost::make_iterator_property_map(places.begin(), get(boost::vertex_index, g)),
      drawing_plane{side},
      boost::attractive_force(pull)
          .force_pairs(boost::all_force_pairs{})
          .cooling(boost::linear_cooling<double>{steps, first_step}));
  return places;
}

inline void fit_into_picture(drawn_places& places) {
  constexpr double side = 300;
  constexpr double margin = 12;
  for (const std::size_t axis : {0U, 1U}) {
    double low = std::numeric_limits<double>::infinity();
    double high = -low;
    for (const drawing_plane::point_type& place : places) {
      low = std::min(low, place[axis]);
      high = std::max(high, place[axis]);
    }
    for (drawing_plane::point_type& place : places) {
      const double share = high > low ? (place[axis] - low) / (high - low) : 0.5;
      place[axis] = to_tenths(margin + share * (side - 2 * margin));
    }
  }
}

inline std::string render_drawing(const portrait& shown, const std::string& name,
                                  const std::string& colour) {
  // More edges need thinner lines.
  constexpr std::uint64_t few_edges = 1000;
  const graph g = part_to_draw(shown.picture);
  drawn_places places = lay_out(g);
  fit_into_picture(places);
  std::string edges;
  g.for_each_edge([&](vertex u, vertex v) {
    edges += concat("M", places[u][0], " ", places[u][1], "L", places[v][0], " ",
                    places[v][1]);
  });
  std::string svg = concat(
      R"(<figure><svg class="drawing" viewBox="0 0 300 300" role="img" aria-label="A drawing of )",
      escape_html(name), "\">");
  svg += concat("<path stroke=\"", colour, "\" stroke-opacity=\".3\" stroke-width=\"",
                g.edge_count() > few_edges ? "0.3" : "0.7", "\" d=\"", edges, "\"/>");
  svg += concat("<g stroke=\"#fff\" stroke-width=\".4\" fill=\"", colour, "\">");
  for (vertex v = 0; v < g.vertex_count(); ++v) {
    const double radius = to_tenths(1.5 + 0.3 * std::sqrt(g.degree(v)));
    svg += concat("<circle cx=\"", places[v][0], "\" cy=\"", places[v][1], "\" r=\"",
                  radius, "\"/>");
  }
  svg += concat("</g></svg><figcaption><b>", escape_html(name), "</b><br>",
                escape_html(shown.caption), shown.picture.vertex_count(),
                " vertices and ", shown.picture.edge_count(), " edges");
  if (g.vertex_count() < shown.picture.vertex_count())
    svg += concat("; a connected sample of ", g.vertex_count(), " is drawn");
  return svg + ".</figcaption></figure>\n";
}

}  // namespace synthgraph::detail
