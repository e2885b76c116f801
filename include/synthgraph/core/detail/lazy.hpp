#pragma once

#include <atomic>
#include <concepts>
#include <memory>

namespace synthgraph::detail {

/// A value that is derived from its owner when it is first asked for, from any number of
/// threads. A copy starts without it.
template <class Value>
class lazy {
 public:
  lazy() = default;
  lazy(const lazy& /*other*/) {}
  lazy(lazy&& other) noexcept : value_(other.value_.exchange(nullptr)) {}
  lazy& operator=(lazy other) noexcept {
    other.value_ = value_.exchange(other.value_);
    return *this;
  }
  ~lazy() { delete value_.load(); }

  /// Threads that come at once may each call `make`; all get the value of the first to
  /// finish.
  template <std::invocable Make>
  const Value& get(const Make& make) const {
    const Value* known = value_.load();
    if (known != nullptr) return *known;
    auto made = std::make_unique<const Value>(make());
    if (!value_.compare_exchange_strong(known, made.get())) return *known;
    return *made.release();
  }

 private:
  mutable std::atomic<const Value*> value_{nullptr};
};

}  // namespace synthgraph::detail
