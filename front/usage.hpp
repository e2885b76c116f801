#pragma once

#include <functional>
#include <string>
#include <vector>

#include "synthgraph/core/field_list.hpp"

// What the command and the Python package share, so that they understand data alike.
namespace synthgraph::front {

/// For flags that make no sense together. The command's exit status is 2.
inline void require_usage(bool condition, const std::string& message) {
  if (!condition) throw setting_error{message};
}

/// Adds fields that apply only if a condition holds, which `when` puts in words.
inline auto adder_if(field_list& fields, bool holds, const char* when) {
  return [&fields, holds, when](auto flag, auto& value, auto meaning) -> bound_field& {
    return fields.add(flag, value, meaning).only(holds, when);
  };
}

/// Whoever is told what was done.
class listener {
 public:
  virtual ~listener() = default;
  virtual void say(const std::string& message) const = 0;

  [[nodiscard]] auto sayer() const { return std::bind_front(&listener::say, this); }

  /// With the name of the file that they are about, if there is one.
  void say_all(const std::vector<std::string>& notes,
               const std::string& path = "") const {
    std::string before = path == "-" ? "standard input" : path;
    if (!before.empty()) before += ": ";
    for (const std::string& note : notes) say(before + note);
  }
};

}  // namespace synthgraph::front
