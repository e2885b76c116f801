#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "synthgraph/io/detail/parsed_graph.hpp"

namespace synthgraph::detail {

/// The vertices of a format that declares each one before or after its edges name it.
class declared_ids {
 public:
  explicit declared_ids(const source& in) : in_(&in) {}

  void declare(std::string_view id, const char* place) {
    if (!index_.try_emplace(std::string{id}, size()).second)
      in_->fail_at(place, "the vertex ", excerpt(id), " is declared twice");
    ids_.emplace_back(id);
  }

  [[nodiscard]] vertex find(std::string_view id, const char* place) const {
    const auto found = index_.find(std::string{id});
    if (found == index_.end())
      in_->fail_at(place, "an edge names the vertex ", excerpt(id), ", which is not declared");
    return found->second;
  }

  [[nodiscard]] vertex size() const { return static_cast<vertex>(ids_.size()); }
  [[nodiscard]] const std::vector<std::string>& ids() const { return ids_; }

 private:
  const source* in_;
  std::unordered_map<std::string, vertex> index_;
  std::vector<std::string> ids_;
};

/// The vertices' names if they tell the vertices apart, and their ids otherwise.
inline std::vector<std::string> names_or_ids(source& in, std::vector<std::string> names,
                                             const std::vector<std::string>& ids) {
  if (all_distinct(names)) return names;
  if (!std::ranges::all_of(names, &std::string::empty))
    in.note("some vertex names are missing or repeated, so the ids serve as labels");
  return ids;
}

}  // namespace synthgraph::detail
