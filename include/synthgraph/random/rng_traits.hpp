#pragma once

#include <concepts>
#include <cstdint>
#include <random>
#include <type_traits>

#include "synthgraph/random/engine.hpp"
#include "synthgraph/random/uniform.hpp"

namespace synthgraph {

/// How to make an engine from a well-mixed 64-bit key. Every standard engine works as it is;
/// specialise this for one that is seeded in another way.
template <class Engine>
struct rng_traits {};

template <class Engine>
  requires std::constructible_from<Engine, std::seed_seq&>
struct rng_traits<Engine> {
  static Engine from_key(std::uint64_t key) {
    std::seed_seq words{static_cast<std::uint32_t>(key), static_cast<std::uint32_t>(key >> 32U)};
    return Engine{words};
  }
};

template <>
struct rng_traits<default_engine> {
  static default_engine from_key(std::uint64_t key) { return default_engine{key}; }
};

template <class Engine>
concept random_engine = std::uniform_random_bit_generator<Engine> && requires(std::uint64_t key) {
  { rng_traits<Engine>::from_key(key) } -> std::same_as<Engine>;
};

/// All the randomness of one seed, as numbered streams. A stream belongs to a fixed block of work and
/// never to a thread, which is why a seed gives the same graph at any thread count.
template <random_engine Engine = default_engine>
class random_streams {
 public:
  explicit random_streams(seed from) : key_(from.value) {}

  [[nodiscard]] Engine stream(std::uint64_t number) const {
    return rng_traits<Engine>::from_key(detail::hash_pair(key_, number));
  }

  /// A whole new set of streams, for one graph of a collection or one stage of a model.
  [[nodiscard]] random_streams family(std::uint64_t number) const {
    return random_streams{seed{detail::mix(~detail::hash_pair(key_, number))}};
  }

 private:
  std::uint64_t key_;
};

/// Advances an engine by one 64-bit draw. Unlike the engine, the result can be used again: for each shard of
/// a graph, or for its ground truth. `random_streams<Engine>{draw_seed(engine)}` keeps the engine's type too.
template <std::uniform_random_bit_generator Engine>
seed draw_seed(Engine& engine) {
  return {random_bits(engine)};
}

namespace detail {

template <class Source>
inline constexpr bool is_random_streams = false;

template <random_engine Engine>
inline constexpr bool is_random_streams<random_streams<Engine>> = true;

}  // namespace detail

/// A `seed`, `random_streams`, or an engine. An engine is advanced by `draw_seed`, and gives streams of its
/// type.
template <class Source>
concept random_source =
    std::same_as<std::remove_cvref_t<Source>, seed> ||
    detail::is_random_streams<std::remove_cvref_t<Source>> || random_engine<std::remove_reference_t<Source>>;

/// A source that gives the same graph in each call: any but an engine that the caller keeps, which moves on.
template <class Source>
concept repeatable_source = random_source<Source> && !(std::is_lvalue_reference_v<Source> &&
                                                       random_engine<std::remove_reference_t<Source>>);

namespace detail {

inline random_streams<> streams_from(seed from) { return random_streams<>{from}; }

template <random_engine Engine>
random_streams<Engine> streams_from(const random_streams<Engine>& streams) {
  return streams;
}

template <random_engine Engine>
random_streams<Engine> streams_from(Engine& engine) {
  return random_streams<Engine>{draw_seed(engine)};
}

}  // namespace detail
}  // namespace synthgraph
