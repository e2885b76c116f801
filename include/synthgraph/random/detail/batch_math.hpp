#pragma once

#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numbers>

// Logarithms and exponentials for a batch of values, in plain arithmetic that compilers
// turn into vector instructions. One source serves every instruction set, and
// multiplications are never fused with additions, so all of them give the same bits.
#if defined(__clang__)
#define SYNTHGRAPH_UNFUSED _Pragma("clang fp contract(off)")
#define SYNTHGRAPH_BATCH_LOOP gnu::noinline
#else
#define SYNTHGRAPH_UNFUSED
#define SYNTHGRAPH_BATCH_LOOP \
  gnu::noinline, gnu::optimize("fp-contract=off", "tree-vectorize", "no-trapping-math")
#endif

namespace synthgraph::detail {

inline constexpr std::size_t batch_size = 128;
using batch = std::array<double, batch_size>;

/// For a positive normal x, to about 1e-15.
[[gnu::always_inline]] inline double plain_log(double x) {
  SYNTHGRAPH_UNFUSED
  // x = m * 2^e with m in [sqrt(1/2), sqrt(2)), and log m = 2 atanh((m - 1) / (m + 1)).
  constexpr std::uint64_t root_half = 0x3fe6a09e667f3bcdU;
  const std::uint64_t shifted =
      __builtin_bit_cast(std::uint64_t, x) + (0x3ff0000000000000U - root_half);
  const double e =
      __builtin_bit_cast(double, shifted >> 52U | 0x4330000000000000U) - (0x1p52 + 1023);
  const double m =
      __builtin_bit_cast(double, (shifted & 0x000fffffffffffffU) + root_half);
  const double s = (m - 1) / (m + 1);
  const double z = s * s;
  const double high = 2.0 / 11 + z * (2.0 / 13 + z * (2.0 / 15 + z * (2.0 / 17)));
  const double low = 2 + z * (2.0 / 3 + z * (2.0 / 5 + z * (2.0 / 7 + z * (2.0 / 9))));
  return e * std::numbers::ln2 + s * (low + (z * z) * (z * z) * z * high);
}

/// For |x| <= 700, to about 1e-13.
[[gnu::always_inline]] inline double plain_exp(double x) {
  SYNTHGRAPH_UNFUSED
  constexpr double rounder =
      0x1.8p52;  // Adding this leaves the nearest integer in the low bits.
  const double whole = x * std::numbers::log2e + rounder;
  const double r = x - (whole - rounder) * std::numbers::ln2;
  const double high =
      1.0 / 720 +
      r * (1.0 / 5040 +
           r * (1.0 / 40320 +
                r * (1.0 / 362880 + r * (1.0 / 3628800 + r * (1.0 / 39916800)))));
  const double low =
      1 + r * (1 + r * (1.0 / 2 + r * (1.0 / 6 + r * (1.0 / 24 + r * (1.0 / 120)))));
  return (low + (r * r * r) * (r * r * r) * high) *
         __builtin_bit_cast(double, (__builtin_bit_cast(std::uint64_t, whole) + 1023)
                                        << 52U);
}

/// Turns 64 random bits, stored in a double, into an exponential variate with mean 1.
struct exponential_from_bits {
  [[gnu::always_inline]] double operator()(double bits) const {
    const double from_one = __builtin_bit_cast(
        double, __builtin_bit_cast(std::uint64_t, bits) >> 12U | 0x3ff0000000000000U);
    return -plain_log(from_one - (1 - 0x1p-53));
  }
};

enum class instruction_set : std::uint8_t { portable, avx2, avx512 };

template <std::invocable<double> Function>
[[SYNTHGRAPH_BATCH_LOOP]] void apply_portable(double* values, Function f) {
  for (std::size_t i = 0; i < batch_size; ++i) values[i] = f(values[i]);
}

#if defined(__x86_64__)
template <std::invocable<double> Function>
[[SYNTHGRAPH_BATCH_LOOP, gnu::target("avx2")]] void apply_avx2(double* values,
                                                               Function f) {
  for (std::size_t i = 0; i < batch_size; ++i) values[i] = f(values[i]);
}

template <std::invocable<double> Function>
[[SYNTHGRAPH_BATCH_LOOP, gnu::target("avx512f")]] void apply_avx512(double* values,
                                                                    Function f) {
  for (std::size_t i = 0; i < batch_size; ++i) values[i] = f(values[i]);
}
#endif

/// On Windows, GCC does not align the stack for wide registers, and their code can crash.
inline instruction_set best_instruction_set() {
#if defined(__x86_64__) && !defined(_WIN32)
  if (__builtin_cpu_supports("avx512f")) return instruction_set::avx512;
  if (__builtin_cpu_supports("avx2")) return instruction_set::avx2;
#endif
  return instruction_set::portable;
}

/// Replaces each value x with f(x). `f` must be inlined and have no branches.
template <std::invocable<double> Function>
void apply_to_batch(batch& values, Function f,
                    [[maybe_unused]] instruction_set set = best_instruction_set()) {
#if defined(__x86_64__)
  if (set == instruction_set::avx512) return apply_avx512(values.data(), f);
  if (set == instruction_set::avx2) return apply_avx2(values.data(), f);
#endif
  apply_portable(values.data(), f);
}

template <std::invocable Loops>
[[SYNTHGRAPH_BATCH_LOOP]] void run_portable(Loops loops) {
  loops();
}

#if defined(__x86_64__)
template <std::invocable Loops>
[[SYNTHGRAPH_BATCH_LOOP, gnu::target("avx2")]] void run_avx2(Loops loops) {
  loops();
}

template <std::invocable Loops>
[[SYNTHGRAPH_BATCH_LOOP, gnu::target("avx512f")]] void run_avx512(Loops loops) {
  loops();
}
#endif

/// Runs loops over several arrays with the widest instructions. They must be inlined.
template <std::invocable Loops>
void run_wide(Loops loops) {
#if defined(__x86_64__)
  const instruction_set set = best_instruction_set();
  if (set == instruction_set::avx512) return run_avx512(loops);
  if (set == instruction_set::avx2) return run_avx2(loops);
#endif
  run_portable(loops);
}

}  // namespace synthgraph::detail
