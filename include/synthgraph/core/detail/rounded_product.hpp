#pragma once

#include <concepts>

namespace synthgraph::detail {

/// a * b, rounded before anything is added to it. Where a processor can multiply and add
/// in one step, compilers do that unasked, and the last bit differs. Use this where that
/// bit decides, as among sums that tie or land on whole numbers.
template <std::floating_point Number>
[[gnu::always_inline]] inline Number rounded_product(Number a, Number b) {
  Number product = a * b;
#if defined(__aarch64__)
  asm("" : "+w"(product));
#elif defined(__x86_64__) && (defined(__FMA__) || defined(__AVX512F__))
  asm("" : "+x"(product));
#endif
  return product;
}

}  // namespace synthgraph::detail
