#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <optional>
#include <ranges>
#include <string>
#include <vector>

#include "synthgraph/core/graph.hpp"
#include "synthgraph/core/run_options.hpp"
#include "synthgraph/models/restoration/walk.hpp"
#include "synthgraph/random/rng_traits.hpp"

namespace synthgraph {

/// A function from a vertex's id to a range of its neighbours' ids, such as a call to a
/// remote service.
template <class Query, class Id>
concept neighbour_query = external_id<Id> && requires(Query& query, const Id& id) {
  { query(id) } -> std::ranges::input_range;
  Id(*std::ranges::begin(std::declval<std::invoke_result_t<Query&, const Id&>&>()));
};

/// How far and in which way `crawl` goes.
struct crawl_options {
  /// The budget: how many distinct vertices to query. None is queried twice.
  std::uint64_t queries = 0;
  /// Only a random walk can be restored.
  crawl_method method = crawl_method::random_walk;
  /// Snowball: the most neighbours that are followed from one vertex.
  std::uint64_t snowball_width = 50;
  /// Forest fire: the chance of following one more neighbour.
  double burn_probability = 0.7;
};

/// Why a crawl ended.
enum class crawl_end : std::uint8_t {
  budget_spent,         ///< It made all its queries.
  component_exhausted,  ///< Everything within reach has been queried.
  stalled,              ///< A random walk met a dead end, or stopped finding vertices.
  cancelled,            ///< A stop was requested.
};

/// What a crawl saw, and why it ended.
template <external_id Id>
struct crawl_result {
  /// Whole and valid, however the crawl ended.
  synthgraph::walk<Id> walk;
  /// Anything but `budget_spent` means that it has fewer queries than were asked for.
  crawl_end end = crawl_end::budget_spent;
};

/// Thrown when the query function throws. It holds all that was paid for until then.
template <external_id Id>
class crawl_error : public error {
 public:
  /// To be called while the query's exception is being handled.
  crawl_error(const std::string& message, walk<Id> so_far)
      : error(detail::concat("query ", so_far.query_count() + 1, " failed: ", message)),
        so_far_(std::make_shared<walk<Id>>(std::move(so_far))) {}

  /// The steps before the query that failed.
  [[nodiscard]] const walk<Id>& walk_so_far() const { return *so_far_; }
  /// What the query threw.
  [[nodiscard]] std::exception_ptr cause() const { return cause_; }

 private:
  std::shared_ptr<const walk<Id>> so_far_;
  std::exception_ptr cause_ = std::current_exception();
};

namespace detail {

template <external_id Id, neighbour_query<Id> Query,
          std::uniform_random_bit_generator Engine>
class crawler {
 public:
  crawler(Query& query, const crawl_options& options, Engine engine,
          const run_options& run)
      : query_(&query),
        options_(options),
        engine_(std::move(engine)),
        run_(&run),
        walk_(options.method) {
    require(options.queries >= 1, "queries is 0, but must be at least 1");
    require(options.snowball_width >= 1, "snowball_width is 0, but must be at least 1");
    require(options.burn_probability > 0 && options.burn_probability < 1,
            "burn_probability is ", options.burn_probability,
            ", but must lie between 0 and 1");
  }

  crawl_result<Id> crawl_from(const Id& start) && {
    step_to(start);
    const crawl_end end =
        options_.method == crawl_method::random_walk ? wander() : spread();
    return {std::move(walk_), end};
  }

 private:
  /// A walk that needs more steps than this to find new vertices is trapped.
  static constexpr std::uint64_t free_steps = 1'000'000;
  static constexpr std::uint64_t steps_for_a_query = 1000;

  void step_to(Id id) {  // NOLINT(performance-unnecessary-value-param): visiting may move
                         // the stored ids.
    if (walk_.revisit(id)) return;
    try {
      walk_.visit(id, (*query_)(id));
      if (run_->on_progress)
        run_->on_progress({"crawling", walk_.query_count(), options_.queries});
    } catch (const std::exception& failure) {
      throw crawl_error<Id>{failure.what(), std::move(walk_)};
    } catch (...) {
      throw crawl_error<Id>{"an unknown exception", std::move(walk_)};
    }
  }

  [[nodiscard]] std::optional<crawl_end> reason_to_stop() const {
    if (walk_.query_count() == options_.queries) return crawl_end::budget_spent;
    if (walk_.query_count() == walk_.ids().size()) return crawl_end::component_exhausted;
    if (run_->stop.stop_requested()) return crawl_end::cancelled;
    return std::nullopt;
  }

  crawl_end wander() {
    while (true) {
      if (const auto end = reason_to_stop()) return *end;
      const std::vector<vertex>& around = walk_.neighbours(walk_.steps().back());
      if (around.empty() ||
          walk_.steps().size() > free_steps + steps_for_a_query * walk_.query_count())
        return crawl_end::stalled;
      step_to(walk_.ids()[around[uniform_below(engine_, around.size())]]);
    }
  }

  /// The three other methods differ only in how many neighbours they follow.
  crawl_end spread() {
    std::vector<vertex> unfinished;  // Visited, with neighbours that were not followed.
    std::size_t next = 1;
    vertex from = 0;
    for (bool revived = false;;) {
      if (follow(from, revived)) unfinished.push_back(from);
      if (const auto end = reason_to_stop()) return *end;
      revived = next == queue_.size();
      if (revived) {  // The fire has died: it starts again somewhere.
        std::swap(unfinished[uniform_below(engine_, unfinished.size())],
                  unfinished.back());
        from = unfinished.back();
        unfinished.pop_back();
      } else {
        from = queue_[next];
        ++next;
        step_to(walk_.ids()[from]);
      }
    }
  }

  /// Queues some of a vertex's new neighbours, and returns whether any are left.
  bool follow(vertex from, bool at_least_one) {
    queued_.resize(walk_.ids().size());
    std::vector<vertex> fresh;
    for (const vertex v : walk_.neighbours(from))
      if (!queued_[v]) fresh.push_back(v);
    std::size_t count = options_.method == crawl_method::snowball
                            ? options_.snowball_width
                            : fresh.size();
    if (options_.method == crawl_method::forest_fire)
      for (count = at_least_one ? 1 : 0;
           count < fresh.size() && uniform_unit(engine_) < options_.burn_probability;)
        ++count;
    if (count < fresh.size()) synthgraph::shuffle(fresh, engine_);
    for (std::size_t i = 0; i < std::min(count, fresh.size()); ++i) {
      queue_.push_back(fresh[i]);
      queued_[fresh[i]] = true;
    }
    return count < fresh.size();
  }

  Query* query_;
  crawl_options options_;
  Engine engine_;
  const run_options* run_;
  walk<Id> walk_;
  std::vector<vertex> queue_{0};
  std::vector<bool> queued_{true};
};

}  // namespace detail

/// Crawls from `start` until the budget is spent or nothing more can be reached. A stop
/// request returns the walk so far; a query that throws gives a `crawl_error<Id>` that
/// holds it.
template <external_id Id, neighbour_query<Id> Query, random_source Random>
crawl_result<Id> crawl(Query&& query, const Id& start, Random&& random,
                       const crawl_options& options, const run_options& run = {}) {
  auto engine = detail::streams_from(random).stream(0);
  return detail::crawler<Id, std::remove_reference_t<Query>, decltype(engine)>{
      query, options, engine, run}
      .crawl_from(start);
}

/// Crawls a graph that is at hand, from a random vertex that has a neighbour.
template <graph_like Graph, random_source Random>
crawl_result<vertex> crawl(const Graph& g, Random&& random, const crawl_options& options,
                           const run_options& run = {}) {
  const detail::simple_graph simple{g};
  std::vector<vertex> starts;
  for (vertex v = 0; v < simple->vertex_count(); ++v)
    if (simple->degree(v) > 0) starts.push_back(v);
  detail::require(!starts.empty(),
                  "the graph has 0 edges, but crawling needs at least 1");
  auto engine = detail::streams_from(random).stream(1);
  return crawl([&](vertex v) { return simple->neighbours(v); },
               starts[uniform_below(engine, starts.size())], engine, options, run);
}

}  // namespace synthgraph
