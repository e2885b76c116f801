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

template <printable... Parts>
std::string concat(const Parts&... parts) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(12);
  (text << ... << parts);
  return text.str();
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
