#include <iostream>
#include <string>
#include <vector>

#include <synthgraph/poisson.hpp>
#include <synthgraph/restoration.hpp>

namespace sg = synthgraph;

/// Stands in for a web service that lists a user's friends.
std::vector<std::string> ask_service(const std::string& user) {
  static const sg::graph hidden = sg::generate(
      sg::hierarchical_poisson{{.vertices = 5000, .edges = 20000}}, sg::seed{7});
  std::vector<std::string> friends;
  for (const sg::vertex v :
       hidden.neighbours(static_cast<sg::vertex>(std::stoul(user.substr(4)))))
    friends.push_back("user" + std::to_string(v));
  return friends;
}

int main() {
  // [crawl]
  const auto friends_of = [](const std::string& user) { return ask_service(user); };
  const auto [walk, end] =
      sg::crawl(friends_of, std::string{"user0"}, sg::seed{1}, {.queries = 500});

  const sg::graph g =
      sg::generate(sg::restoration{walk}, sg::seed{2});  // Vertex i is walk.ids()[i].
  const double mean_degree = sg::estimate_mean_degree(walk);
  // [crawl]
  std::cout << g.vertex_count() << " vertices of mean degree " << mean_degree << ", from "
            << walk.query_count() << " queries\n";
}
