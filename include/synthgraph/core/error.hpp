#pragma once

#include <cstdint>
#include <locale>
#include <sstream>
#include <stdexcept>
#include <string>
#include <type_traits>

#include "synthgraph/core/compiled_on_use.hpp"

namespace synthgraph {

/// The base of every exception that the library throws.
class error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A request that cannot be met. The message names the parameter, its value and the
/// bound.
class parameter_error : public error {
 public:
  using error::error;
};

/// A setting that is unknown, missing or cannot be read. The command reports it as bad
/// usage.
class setting_error : public parameter_error {
 public:
  using parameter_error::parameter_error;
};

/// Data that cannot be read. The message is "file:line: cause", without the parts that do
/// not apply.
class input_error : public error {
 public:
  using error::error;
};

/// A write that failed. A regular file that existed before is left as it was.
class output_error : public error {
 public:
  using error::error;
};

/// Thrown when the stop token of `run_options` asks a call to end early.
class cancelled : public error {
 public:
  /// Its message is "cancelled".
  cancelled() : error("cancelled") {}
};

namespace detail {

template <class T>
concept printable = requires(std::ostream& out, const T& value) { out << value; };

/// Inlined, a stream's set-up would be most of the code of each of hundreds of messages.
class message_stream {
 public:
  [[gnu::noinline]] message_stream() {
    stream_.imbue(std::locale::classic());
    stream_.precision(12);
  }
  message_stream(const message_stream&) = delete;
  message_stream& operator=(const message_stream&) = delete;
  [[gnu::noinline]] ~message_stream() = default;

  std::ostream& out() { return stream_; }
  [[nodiscard, gnu::noinline]] std::string text() const { return stream_.str(); }

 private:
  std::ostringstream stream_;
};

template <printable... Parts>
std::string concat(const Parts&... parts) {
  message_stream message;
  (message.out() << ... << parts);
  return message.text();
}

template <printable... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void refuse(const Parts&... parts) {
  throw parameter_error(concat(parts...));
}

template <printable... Parts>
void require(bool condition, const Parts&... parts) {
  // Texts decay to pointers, so that messages of different lengths share their code.
  if (!condition) refuse<std::decay_t<const Parts>...>(parts...);
}

}  // namespace detail
}  // namespace synthgraph
