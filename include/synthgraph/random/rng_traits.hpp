#pragma once

#include <concepts>
#include <cstdint>
#include <random>
#include <type_traits>

#include "synthgraph/random/engine.hpp"
#include "synthgraph/random/uniform.hpp"

namespace synthgraph {

/// How to make an engine from a well-mixed 64-bit key. Every standard engine works as it
/// is; specialise this for one that is seeded in another way.
template <class Engine>
struct rng_traits {};

/// For the standard engines, and any other that takes a seed sequence.
template <class Engine>
  requires std::constructible_from<Engine, std::seed_seq&>
struct rng_traits<Engine> {
  /// Through a `std::seed_seq` of the key's two halves.
  static Engine from_key(std::uint64_t key) {
    std::seed_seq words{static_cast<std::uint32_t>(key),
                        static_cast<std::uint32_t>(key >> 32U)};
    return Engine{words};
  }
};

/// It needs no seed sequence.
template <>
struct rng_traits<default_engine> {
  /// The key is the engine's own.
  static default_engine from_key(std::uint64_t key) { return default_engine{key}; }
};

/// An engine that can serve as a stream: `rng_traits` can make it from a key.
template <class Engine>
concept random_engine =
    std::uniform_random_bit_generator<Engine> && requires(std::uint64_t key) {
      { rng_traits<Engine>::from_key(key) } -> std::same_as<Engine>;
    };

/// All the randomness of one seed, as numbered streams. A stream belongs to a fixed block
/// of work and never to a thread, which is why a seed gives the same graph at any thread
/// count.
template <random_engine Engine = default_engine>
class random_streams {
 public:
  /// Holds only the seed, so it is cheap to copy.
  explicit random_streams(seed from) : key_(from.value) {}

  /// The same engine each time for a number, and an independent one for any other.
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

/// Advances an engine by one 64-bit draw. Unlike the engine, the result can be used
/// again: for each shard of a graph, or for its ground truth.
/// `random_streams<Engine>{draw_seed(engine)}` keeps the engine's type too.
template <detail::bit_source Engine>
seed draw_seed(Engine& engine) {
  return {random_bits(engine)};
}

namespace detail {

/// An engine that cannot serve as a stream, and so only gives a seed.
template <class Engine>
concept seeding_engine = bit_source<Engine> && !random_engine<Engine>;

template <class Source>
inline constexpr bool is_random_streams = false;

template <random_engine Engine>
inline constexpr bool is_random_streams<random_streams<Engine>> = true;

}  // namespace detail

/// A `seed`, `random_streams`, or an engine. An engine is advanced by `draw_seed`, and
/// gives streams of its type. One that is no `random_engine`, such as those of
/// Boost.Random, gives streams of `default_engine`.
template <class Source>
concept random_source = std::same_as<std::remove_cvref_t<Source>, seed> ||
                        detail::is_random_streams<std::remove_cvref_t<Source>> ||
                        detail::bit_source<std::remove_reference_t<Source>>;

/// A source that gives the same graph in each call: any but an engine that the caller
/// keeps, which moves on.
template <class Source>
concept repeatable_source =
    random_source<Source> && !(std::is_lvalue_reference_v<Source> &&
                               detail::bit_source<std::remove_reference_t<Source>>);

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

template <seeding_engine Engine>
random_streams<> streams_from(Engine& engine) {
  return random_streams<>{draw_seed(engine)};
}

template <std::integral Number>
void refuse_bare_seed() {
  static_assert(!std::integral<Number>,
                "a seed has a type of its own: write seed{42}, and not 42");
}

}  // namespace detail
}  // namespace synthgraph
