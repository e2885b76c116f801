#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "synthgraph/core/document_reader.hpp"
#include "synthgraph/models/grammar/detail/growth/plan.hpp"

// A plan in a model file: a list for each member, with the small ones packed together.
namespace synthgraph::detail {

/// The bits of a link's route, clustering, room, cohesion, patron, region and closes,
/// from the lowest. Together they fit the 53 that any reader of JSON keeps.
inline constexpr std::array<unsigned, 7> link_bits{2, 3, 5, 4, 5, 8, 15};

inline std::uint64_t packed(const link_rule& link) {
  const std::array<std::uint64_t, 7> members{static_cast<std::uint64_t>(link.route),
                                             link.clustering,
                                             link.room,
                                             link.cohesion,
                                             link.patron,
                                             link.region,
                                             link.closes};
  std::uint64_t bits = 0;
  for (std::size_t i = members.size(); i-- > 0;) bits = bits << link_bits[i] | members[i];
  return bits;
}

inline link_rule unpacked(std::uint64_t bits) {
  std::array<std::uint16_t, 7> members{};
  for (std::size_t i = 0; i < members.size(); ++i) {
    members[i] = static_cast<std::uint16_t>(bits % (1U << link_bits[i]));
    bits >>= link_bits[i];
  }
  const auto [route, clustering, room, cohesion, patron, region, closes] = members;
  return {.closes = closes,
          .route = static_cast<link_route>(route),
          .region = static_cast<std::uint8_t>(region),
          .clustering = static_cast<std::uint8_t>(clustering),
          .room = static_cast<std::uint8_t>(room),
          .cohesion = static_cast<std::uint8_t>(cohesion),
          .patron = static_cast<std::uint8_t>(patron)};
}

template <compiled_on_use = void>
void write_growth(const growth_plan& plan, document& out) {
  const auto store = [&](const char* key, const auto& rules, const auto& member) {
    document::list values;
    values.reserve(rules.size());
    for (const auto& rule : rules)
      values.emplace_back(std::uint64_t{std::invoke(member, rule)});
    out[key] = std::move(values);
  };
  store("ids", plan.vertices, &vertex_rule::id);
  store("links", plan.vertices, &vertex_rule::links);
  store("later_links", plan.vertices, &vertex_rule::later_links);
  store("groups", plan.vertices, &vertex_rule::group);
  store("regions", plan.vertices, &vertex_rule::region);
  store("clustering", plan.vertices, &vertex_rule::clustering);
  store("link_groups", plan.links, &link_rule::group);
  store("link_vias", plan.links, &link_rule::via);
  store("link_traits", plan.links, packed);
  out["blur"] = std::uint64_t{plan.blur};
}

template <compiled_on_use = void>
std::vector<vertex_rule> read_vertex_rules(const document_reader& in) {
  const std::vector<vertex> ids = in["ids"].list<vertex>();
  std::vector<vertex> sorted = ids;
  std::ranges::sort(sorted);
  in["ids"].expect(!ids.empty() && ids[0] == 0 && sorted.back() == ids.size() - 1 &&
                       std::ranges::adjacent_find(sorted) == sorted.end(),
                   "the numbers from 0, each once and 0 first");
  const auto column = [&](const char* key, std::uint64_t bound) {
    std::vector<vertex> values = in[key].list<vertex>();
    in[key].expect(values.size() == ids.size() && std::ranges::max(values) < bound,
                   concat("a number below ", bound, " for each vertex"));
    return values;
  };
  const std::vector<vertex> links = column("links", most_links_of_a_vertex);
  const std::vector<vertex> later_links = column("later_links", ids.size());
  const std::vector<vertex> groups = column("groups", ids.size());
  const std::vector<vertex> regions = column("regions", most_regions);
  const std::vector<vertex> clustering = column("clustering", clustering_steps + 1);
  const document_reader stored_links = in["links"];
  std::vector<vertex_rule> rules;
  for (vertex v = 0; v < ids.size(); ++v) {
    stored_links.expect(links[v] <= v, "no more than the earlier vertices");
    rules.push_back({ids[v], links[v], later_links[v], groups[v],
                     static_cast<std::uint8_t>(regions[v]),
                     static_cast<std::uint8_t>(clustering[v])});
  }
  return rules;
}

/// Refuses whatever a `grower` could not follow.
template <compiled_on_use = void>
growth_plan read_growth(const document_reader& in) {
  growth_plan plan{read_vertex_rules(in), {}, in["blur"].as<unsigned>()};
  in["blur"].expect(plan.blur <= most_blur, concat("at most ", most_blur));
  const document_reader stored_groups = in["link_groups"];
  const document_reader stored_vias = in["link_vias"];
  const std::vector<vertex> groups = stored_groups.list<vertex>();
  const std::vector<std::uint16_t> vias = stored_vias.list<std::uint16_t>();
  const std::vector<std::uint64_t> traits = in["link_traits"].list<std::uint64_t>();
  std::uint64_t links = 0;
  std::uint64_t later_links = 0;
  for (const vertex_rule& rule : plan.vertices) {
    links += rule.links;
    later_links += rule.later_links;
  }
  in.expect(links < most_links_in_a_plan && later_links == links &&
                groups.size() == links && vias.size() == links && traits.size() == links,
            "a plan whose lists agree on the number of links");
  const vertex known_groups = group_count(plan);
  for (const vertex_rule& rule : plan.vertices) {
    for (vertex number = 0; number < rule.links; ++number) {
      const std::size_t next = plan.links.size();
      link_rule& link = plan.links.emplace_back(unpacked(traits[next]));
      link.group = groups[next];
      link.via = vias[next];
      stored_groups.expect(link.group < known_groups, "groups of the vertices");
      stored_vias.expect(
          number == 0 ? link.route == link_route::group : link.via < number,
          "earlier links of the same vertex, whose first has no route");
    }
  }
  return plan;
}

}  // namespace synthgraph::detail
