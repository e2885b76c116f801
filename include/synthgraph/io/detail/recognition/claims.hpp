#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "synthgraph/io/detail/recognition/column_names.hpp"
#include "synthgraph/io/detail/source.hpp"
#include "synthgraph/io/file_format.hpp"

// Text with no mark of its format can be read in several ways. Each way that has evidence
// claims it, and one claim must be stronger than all others.
namespace synthgraph::detail {

enum class evidence : std::uint8_t {
  weak,    // The usual layout, and nothing speaks against it.
  fair,    // The values look the part.
  strong,  // The names say so, or the values could hardly be so by chance.
};

struct claim {
  evidence strength = evidence::weak;
  file_format format = file_format::edges;
  /// For an edge list.
  column_pair ends{};
  /// For the user: the reading, and the flags that choose it.
  std::string what{};
  std::string flags{};
  /// For a log.
  std::size_t time = 0;
  /// Whether it takes the text for a table, and not for a graph.
  bool of_table = false;
};

struct hearing {
  std::vector<claim> claims{};
  /// Why it is no edge list, if no claim says that it is.
  std::string objection{};
  /// Where that shows, or 0.
  std::uint64_t line = 0;
};

inline claim claim_as(file_format format, evidence strength) {
  return {.strength = strength,
          .format = format,
          .what = std::string{format_in_words(format)},
          .flags = concat("--input-format ", format_name(format))};
}

inline std::vector<claim> strongest(std::vector<claim> claims) {
  if (claims.empty()) return claims;
  const evidence best = std::ranges::max(claims, {}, &claim::strength).strength;
  std::erase_if(claims, [&](const claim& one) { return one.strength < best; });
  return claims;
}

/// Whether other claims need not be heard, which spares profiling a wide matrix.
inline bool has_strong_claim(const std::vector<claim>& claims) {
  return std::ranges::count(claims, evidence::strong, &claim::strength) > 0;
}

[[noreturn]] inline void refuse_to_choose(const source& in,
                                          const std::vector<claim>& claims) {
  std::string ways;
  for (const claim& one : claims) ways += concat("\n  as ", one.what, ": ", one.flags);
  in.fail("it can be read in more than one way; choose:", ways);
}

/// Throws `input_error` unless one claim is clearly the best.
inline claim winner(const source& in, const hearing& heard) {
  const std::vector<claim> best = strongest(heard.claims);
  if (best.size() > 1) refuse_to_choose(in, best);
  if (best.size() == 1) return best[0];
  if (heard.line > 0) in.fail_on(heard.line, heard.objection);
  in.fail(heard.objection);
}

}  // namespace synthgraph::detail
