#include <boost/math/distributions/gamma.hpp>
#include <boost/math/distributions/normal.hpp>

#include "support/test.hpp"
#include "synthgraph/poisson.hpp"

namespace {

/// The paper as written: Algorithm 1 rebuilds the probability list before every draw.
class literal_poisson {
 public:
  literal_poisson(const sg::poisson_parameters& p, std::mt19937_64& engine)
      : p_(p),
        cap_(p.max_degree.value_or(0)),
        mean_(2.0 * static_cast<double>(p.edges) / static_cast<double>(p.vertices)),
        engine_(&engine),
        degree_(p.vertices) {
    for (std::size_t leaves = cap_; star_of_.size() < p.vertices;
         leaves = std::poisson_distribution<std::size_t>{mean_}(engine)) {
      const std::size_t anchor = star_of_.size();
      stars_.push_back({anchor, std::min({leaves, cap_, p.vertices - anchor - 1})});
      star_of_.resize(anchor + stars_.back().leaves + 1, stars_.size() - 1);
      for (std::size_t v = anchor + 1; v < star_of_.size(); ++v) add(anchor, v);
    }
    first_degree_ = degree_;
    for (const auto& [anchor, leaves] : std::span{stars_}.subspan(1))
      add(draw(anchor), leaves == 0 ? anchor : anchor + 1 + engine() % leaves);
    while (edges.size() < p.edges) {
      const auto [u, v] = std::minmax({draw(p.vertices), draw(p.vertices)});
      if (u != v && std::ranges::count(edges, std::pair{u, v}) == 0) add(u, v);
    }
  }

  std::vector<std::pair<std::size_t, std::size_t>> edges;

 private:
  struct star {
    std::size_t anchor;
    std::size_t leaves;
  };

  void add(std::size_t u, std::size_t v) {
    edges.emplace_back(u, v);
    ++degree_[u];
    ++degree_[v];
  }

  std::size_t draw(std::size_t below) {
    std::vector<double> list(below);
    for (std::size_t v = 0; v < below; ++v) {
      const auto [anchor, leaves] = stars_[star_of_[v]];
      const bool masked =
          v == anchor && std::ranges::any_of(std::span{degree_}.subspan(v + 1, leaves),
                                             [&](std::size_t d) { return d < cap_; });
      if (masked || degree_[v] >= cap_) continue;
      list[v] = static_cast<double>(leaves + 1) / static_cast<double>(p_.vertices) *
                std::exp(-mean_);
      for (std::size_t k = 1; k <= (p_.fixed_weights ? first_degree_ : degree_)[v] + 1;
           ++k)
        list[v] *= mean_ / static_cast<double>(k);
    }
    return std::discrete_distribution<std::size_t>{list.begin(), list.end()}(*engine_);
  }

  sg::poisson_parameters p_;
  std::size_t cap_;
  double mean_;
  std::mt19937_64* engine_;
  std::vector<star> stars_;
  std::vector<std::size_t> star_of_;
  std::vector<std::size_t> degree_;
  std::vector<std::size_t> first_degree_;
};

/// The worse of two scores: how often each pair is an edge, and how often each vertex has
/// each degree.
double distance_from_literal(const sg::poisson_parameters& fast,
                             const sg::poisson_parameters& literal) {
  const std::size_t n = fast.vertices;
  using tally = std::array<std::vector<double>, 2>;
  tally pairs{std::vector<double>(n * n), std::vector<double>(n * n)};
  tally degrees = pairs;
  const auto count = [&](std::size_t side, const auto& edges) {
    std::vector<std::size_t> degree(n);
    for (const auto& [u, v] : edges) {
      ++pairs[side][u * n + v];
      ++degree[u];
      ++degree[v];
    }
    for (std::size_t v = 0; v < n; ++v) ++degrees[side][v * n + degree[v]];
  };
  std::mt19937_64 engine{11};
  for (const auto& g : sg::generate_collection<sg::edge_list>(
           sg::hierarchical_poisson{fast}, 8000, sg::seed{11})) {
    count(0, g.edges);
    count(1, literal_poisson{literal, engine}.edges);
  }
  return std::max(test::disagreement(pairs[0], pairs[1]),
                  test::disagreement(degrees[0], degrees[1]));
}

}  // namespace

TEST_CASE("the fast sampler has the law of the literal algorithm", "[models]") {
  const sg::poisson_parameters roomy{18, 32, 7};
  const sg::poisson_parameters tight{
      20, 24, 3};  // Leaves fill up, so anchors come out of the mask.
  const sg::poisson_parameters fixed{
      .vertices = 18, .edges = 32, .max_degree = 7, .fixed_weights = true};
  CHECK(distance_from_literal(roomy, roomy) < test::chance_limit);
  CHECK(distance_from_literal(tight, tight) < test::chance_limit);
  CHECK(distance_from_literal(fixed, fixed) < test::chance_limit);
  CHECK(distance_from_literal(fixed, roomy) >
        3 * test::chance_limit);  // The test can tell two laws apart.
}

TEST_CASE("the degree laws are those of Table VII", "[models]") {
  for (const double mean : {0.6, 2.2, 9.5}) {
    const sg::degree_context context{
        .mean_degree = mean, .density = 0.25, .max_degree = 19};
    for (std::uint32_t d = 1; d < 14; ++d) {
      const auto mass = [&](auto law) {
        return std::exp(law.log_probability(d, context));
      };
      const auto step = [&](auto distribution) {
        return Approx(cdf(distribution, d) - cdf(distribution, d - 1.0))
            .epsilon(1e-3)
            .margin(1e-14);
      };
      CHECK(mass(sg::poisson_law{}) ==
            Approx(std::exp(-mean) * std::pow(mean, d) / std::tgamma(d + 1)));
      CHECK(mass(sg::uniform_law{}) == Approx(0.05));
      CHECK(mass(sg::normal_law{}) == step(boost::math::normal{mean, 1}));
      CHECK(mass(sg::exponential_law{}) ==
            step(boost::math::gamma_distribution{1.0, 1 / mean}));
      CHECK(mass(sg::gamma_law{}) == step(boost::math::gamma_distribution{mean, 4.0}));
      CHECK(mass(sg::pareto_law{}) ==
            Approx(d == 1 ? 0 : std::pow(d - 1, -mean) - std::pow(d, -mean)));
    }
  }
  CHECK(sg::detail::log_gamma(1234.5) ==
        Approx(boost::math::lgamma(1234.5)).epsilon(1e-14));
}
