#pragma once

#include <algorithm>
#include <optional>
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
    if (ids_.empty()) {
      prefix_ = id.substr(0, id.find_last_not_of("0123456789") + 1);
      first_number_ = number_in(id).value_or(0);
    }
    if (index_.empty() && number_in(id) == first_number_ + size()) {
      ids_.emplace_back(id);
      return;
    }
    for (auto v = static_cast<vertex>(index_.size()); v < size(); ++v)
      index_.emplace(ids_[v], v);
    if (!index_.try_emplace(std::string{id}, size()).second)
      in_->fail_at(place, "the vertex ", excerpt(id), " is declared twice");
    ids_.emplace_back(id);
  }

  [[nodiscard]] vertex find(std::string_view id, const char* place) const {
    if (const auto number = index_.empty() ? number_in(id) : std::nullopt;
        number && *number - first_number_ < size())
      return static_cast<vertex>(*number - first_number_);
    const auto found = index_.find(std::string{id});
    if (found == index_.end())
      in_->fail_at(place, "an edge names the vertex ", excerpt(id),
                   ", which is not declared");
    return found->second;
  }

  [[nodiscard]] vertex size() const { return static_cast<vertex>(ids_.size()); }
  [[nodiscard]] const std::vector<std::string>& ids() const { return ids_; }

 private:
  /// Most files count their ids up, as in n0, n1, n2. While they do, no index is needed.
  [[nodiscard]] std::optional<std::uint64_t> number_in(std::string_view id) const {
    if (!id.starts_with(prefix_)) return std::nullopt;
    id.remove_prefix(prefix_.size());
    if (id.empty() || id.size() > 18 || (id.size() > 1 && id[0] == '0'))
      return std::nullopt;
    std::uint64_t number = 0;
    for (const char digit : id) {
      if (!is_digit(digit)) return std::nullopt;
      number = 10 * number + static_cast<std::uint64_t>(digit - '0');
    }
    return number;
  }

  const source* in_;
  std::string prefix_;
  std::uint64_t first_number_ = 0;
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

/// Ids such as "12" and "n12" are made up by the tool that wrote the file; then the names
/// are the real labels.
inline std::vector<std::string> ids_unless_made_up(source& in,
                                                   std::vector<std::string> names,
                                                   const std::vector<std::string>& ids) {
  const bool made_up = std::ranges::all_of(ids, [](std::string_view id) {
    return all_digits(id.substr(id.starts_with('n') ? 1 : 0));
  });
  return made_up ? names_or_ids(in, std::move(names), ids) : ids;
}

}  // namespace synthgraph::detail
