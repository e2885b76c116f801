#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>

#if defined(__SSE2__)
#include <emmintrin.h>
#endif

#include "synthgraph/models/grammar/detail/growth/plan.hpp"

// How badly a vertex suits a link. The weights are rounded from trials on a dozen graphs
// of co-authors, friends, flights and routers. None is delicate: halving or doubling one
// moves their mean shape error by about 0.01 or less.
namespace synthgraph::detail::misfit {

/// For a link that should close none. Triangles outweigh all else, since a clique that
/// lacks an edge loses many patterns at once.
inline constexpr float of_a_triangle = 520;
/// Two regions differ in four bits of their codes, on average.
inline constexpr int of_a_region_bit = 16;
/// For each quarter of an octave.
inline constexpr int of_room = 3;
inline constexpr int of_cohesion = 6;
inline constexpr int of_patron = 4;
/// For each step.
inline constexpr int of_clustering = 24;
/// For each quarter of an octave by which the room has shrunk, so that vertices fill
/// evenly.
inline constexpr int of_filling = 2;
/// A vertex that has all its links takes another only to close a triangle.
inline constexpr int of_being_full = 48;
/// Added in proportion, as its degree grows to twice the planned one.
inline constexpr std::uint64_t of_doubling = 400;
/// For a target from the group, where the link should close a square.
inline constexpr int of_no_square = 32;
/// A search ends at a vertex that suits this well. Searching on would take half as long
/// again, and mostly find the real target.
inline constexpr int good_enough = 80;
/// Chance adds a number below this, which decides among vertices that are alike.
inline constexpr vertex of_chance = 16;

/// What a link pays for each triangle that it lacks, or closes in excess.
class of_triangles {
 public:
  /// Among many triangles one counts for less.
  explicit of_triangles(std::uint16_t wanted)
      : wanted_(wanted),
        of_an_excess_(1 + static_cast<int>(of_a_triangle / 2 /
                                           std::sqrt(static_cast<float>(wanted + 1)))) {}

  /// An excess makes up for losses elsewhere, and costs half.
  [[nodiscard]] int operator()(vertex closed) const {
    const int excess = static_cast<int>(closed) - wanted_;
    return of_an_excess_ * std::max(excess, -2 * excess);
  }

 private:
  int wanted_;
  int of_an_excess_;
};

/// All the rest, as sixteen bytes that hold their weights already. The misfit is the sum
/// of their differences.
class alignas(16) traits {
 public:
  traits() = default;

  /// Those of the vertex that suits a link best.
  explicit traits(const link_rule& link) {
    set_place(link.region, link.clustering);
    set_origin({.cohesion = 8 * link.cohesion, .patron = 4 * link.patron});
    set(room_at, of_room * 4 * link.room);
  }

  void set_place(std::uint8_t region, int clustering) {
    std::copy_n(region_codes[region].begin(), region_bits, bytes_.begin());
    set(clustering_at, of_clustering * clustering);
  }

  void set_origin(vertex_origin origin) {
    set(cohesion_at, of_cohesion * origin.cohesion);
    set(patron_at, of_patron * origin.patron);
  }

  /// For a vertex that has received so many of its later links.
  void set_load(vertex received, vertex later_links, vertex degree) {
    if (received >= later_links) {
      const std::uint64_t excess = of_doubling * (received - later_links) / (degree + 1);
      set(room_at, 0);
      set(reluctance_at, of_being_full + static_cast<int>(std::min(excess, of_doubling)));
      return;
    }
    const vertex room = later_links - received;
    const int shrunk = quarter_octaves(later_links - 1) - quarter_octaves(room - 1);
    set(room_at, of_room * quarter_octaves(room));
    set(reluctance_at, of_filling * shrunk);
  }

  [[nodiscard]] int against(const traits& wanted) const {
#if defined(__SSE2__)
    // Compilers find this instruction only under some flags, and it halves the time.
    const __m128i halves = _mm_sad_epu8(std::bit_cast<__m128i>(bytes_),
                                        std::bit_cast<__m128i>(wanted.bytes_));
    return _mm_cvtsi128_si32(_mm_add_epi32(halves, _mm_unpackhi_epi64(halves, halves)));
#else
    int sum = 0;
    for (std::size_t i = 0; i < bytes_.size(); ++i)
      sum += std::abs(bytes_[i] - wanted.bytes_[i]);
    return sum;
#endif
  }

 private:
  /// A trait that may pass 255 is spread over several bytes.
  struct field {
    std::size_t first;
    int bytes;
  };
  static constexpr std::size_t region_bits = 8;
  static constexpr field clustering_at{8, 1};
  static constexpr field room_at{9, 1};
  static constexpr field cohesion_at{10, 2};
  static constexpr field patron_at{12, 1};
  static constexpr field reluctance_at{13, 3};

  /// Mixed, so that regions with near numbers differ as much as any.
  static constexpr auto region_codes = [] {
    std::array<std::array<std::uint8_t, region_bits>, most_regions> codes{};
    for (vertex region = 0; region < most_regions; ++region) {
      const vertex spread = region * 167 % most_regions;
      const vertex code = spread ^ (spread >> 3U);
      for (std::size_t bit = 0; bit < region_bits; ++bit)
        codes[region][bit] = (code >> bit & 1U) != 0 ? of_a_region_bit : 0;
    }
    return codes;
  }();

  void set(field at, int value) {
    const auto share = static_cast<std::uint8_t>(std::min(value / at.bytes, 255));
    std::fill_n(&bytes_[at.first], at.bytes, share);
  }

  std::array<std::uint8_t, 16> bytes_{};
};

}  // namespace synthgraph::detail::misfit
