#pragma once

#include <version>

// `stop_token` and `stop_source` are the standard's wherever it has them. In libc++ 19
// they are experimental, so there the few members that the library needs are supplied.
#if defined(__cpp_lib_jthread)
#include <stop_token>

namespace synthgraph {
using std::stop_source;
using std::stop_token;
}  // namespace synthgraph

#else
#include <atomic>
#include <memory>

namespace synthgraph {

/// Tells work whether it should stop. It can be copied, and read from any thread.
class stop_token {
 public:
  /// Whether its source has asked for that. Never, if it has none.
  [[nodiscard]] bool stop_requested() const { return requested_ && *requested_; }
  /// Whether it has a source.
  [[nodiscard]] bool stop_possible() const { return requested_ != nullptr; }

 private:
  friend class stop_source;
  std::shared_ptr<std::atomic<bool> > requested_;
};

/// Asks work to stop, from any thread.
class stop_source {
 public:
  /// Has not asked yet.
  stop_source() { token_.requested_ = std::make_shared<std::atomic<bool> >(false); }
  /// For `run_options::stop`.
  [[nodiscard]] stop_token get_token() const { return token_; }
  /// Whether it has asked.
  [[nodiscard]] bool stop_requested() const { return token_.stop_requested(); }
  /// True the first time.
  bool request_stop() { return !token_.requested_->exchange(true); }

 private:
  stop_token token_;
};

}  // namespace synthgraph
#endif
