#include "results.hpp"

#include <algorithm>
#include <ostream>
#include <sstream>

#include <nlohmann/json.hpp>

namespace synthgraph::cli {

void results::set_all(const std::string& prefix, const results& more) {
  for (const auto& [key, found] : more.entries_) entries_.emplace_back(prefix + key, found);
}

const results::value* results::find(const std::string& key) const {
  const auto found = std::ranges::find(entries_, key, &entry::first);
  return found == entries_.end() ? nullptr : &found->second;
}

void results::print_json(std::ostream& out) const {
  using json = nlohmann::ordered_json;
  json all = json::object();
  for (const auto& [key, found] : entries_) {
    std::string path = "/" + key;
    std::ranges::replace(path, '.', '/');
    std::visit([&](const auto& plain) { all[json::json_pointer{path}] = plain; }, found);
  }
  out << all.dump(2, ' ', false, json::error_handler_t::replace) << '\n';
}

void results::print_text(std::ostream& out) const {
  std::vector<std::vector<std::string>> rows;
  rows.reserve(entries_.size());
  for (const auto& [key, found] : entries_) rows.push_back({key, to_text(found)});
  print_table(out, rows);
}

std::string to_text(const results::value& value) {
  std::ostringstream text;
  std::visit([&](const auto& plain) { text << std::boolalpha << plain; }, value);
  return text.str();
}

void print_table(std::ostream& out, const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i)
      out << row[i] << std::string(i + 1 < row.size() ? widths[i] + 2 - row[i].size() : 0, ' ');
    out << '\n';
  }
}

}  // namespace synthgraph::cli
