#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "synthgraph/io/degree_file.hpp"
#include "synthgraph/workflow/model_entry.hpp"

// Settings that name a file. Link `synthgraph::io`.
namespace synthgraph {

/// Where a field takes a list of degrees and its setting is a path, that becomes the
/// file's numbers. Returns a line on each file. Throws `input_error` as `read_degrees`
/// does.
inline std::vector<std::string> read_files_in(settings& given, const model_entry& entry) {
  std::vector<std::string> summaries;
  for (const field& wanted : entry.fields()) {
    for (setting& one : given) {
      const bool is_path =
          one.value.find_first_not_of("0123456789,") != std::string::npos;
      if (wanted.columns.empty() || one.name != wanted.name || !is_path) continue;
      const degree_file file = read_degrees(one.value, wanted.columns);
      summaries.push_back(one.value + ": " + file.summary);
      one.value.clear();
      for (const std::uint64_t degree : file.degrees)
        one.value.append(one.value.empty() ? "" : ",").append(std::to_string(degree));
    }
  }
  return summaries;
}

}  // namespace synthgraph
