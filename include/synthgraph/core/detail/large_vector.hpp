#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <vector>

#if defined(__linux__)
#include <sys/mman.h>
#endif

namespace synthgraph::detail {

/// Starts loading a cache line that will be needed soon.
[[gnu::always_inline]] inline void prefetch(const void* address) {
  __builtin_prefetch(address);
  asm volatile("");  // Without a visible effect, GCC deletes calls to functions that only
                     // prefetch.
}

/// Reserves room in huge pages where the system offers them. Graph algorithms jump around
/// large arrays, and with small pages they spend much of their time on page faults and
/// address translation.
template <std::movable T>
void reserve_large(std::vector<T>& items, std::size_t count) {
  items.reserve(count);
#if defined(MADV_HUGEPAGE)
  constexpr std::size_t huge_page = std::size_t{2} << 20U;
  constexpr std::size_t page = 4096;
  const std::size_t bytes = items.capacity() * sizeof(T);
  if (bytes < 2 * huge_page) return;
  char* const start = reinterpret_cast<char*>(items.data());
  const std::size_t skip = page - reinterpret_cast<std::uintptr_t>(start) % page;
  ::madvise(start + skip, (bytes - skip) / page * page,
            MADV_HUGEPAGE);  // Only a hint: failure is harmless.
#endif
}

template <std::copyable T>
std::vector<T> large_vector(std::size_t count, const T& value = {}) {
  std::vector<T> items;
  reserve_large(items, count);
  items.resize(count, value);
  return items;
}

}  // namespace synthgraph::detail
