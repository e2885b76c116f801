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

double results::number(const std::string& key) const {
  const double* const found = std::get_if<double>(find(key));
  return found != nullptr ? *found : std::numeric_limits<double>::infinity();
}

// Control characters stand for the dots of an escaped text, and mark it as no index.
std::string results::escape(std::string text) {
  std::ranges::replace(text, '.', '\x1f');
  return text + '\x1e';
}

std::string results::unescape(std::string key) {
  std::ranges::replace(key, '\x1f', '.');
  std::erase(key, '\x1e');
  return key;
}

void results::print_json(std::ostream& out) const {
  using json = nlohmann::ordered_json;
  json all = json::object();
  for (const auto& [key, found] : entries_) {
    json* place = &all;
    std::istringstream parts{key};
    for (std::string part; std::getline(parts, part, '.');)
      place = part.find_first_not_of("0123456789") == std::string::npos ? &(*place)[std::stoul(part)]
                                                                        : &(*place)[unescape(part)];
    std::visit([&](const auto& plain) { *place = plain; }, found);
  }
  out << all.dump(2, ' ', false, json::error_handler_t::replace) << '\n';
}

void results::print_text(std::ostream& out) const {
  std::vector<std::vector<std::string>> rows;
  rows.reserve(entries_.size());
  for (const auto& [key, found] : entries_) rows.push_back({unescape(key), to_text(found)});
  print_table(out, rows);
}

results mean_of(const std::vector<results>& all) {
  results means;
  for (const auto& [key, first] : all.front().entries()) {
    double sum = 0;
    std::size_t present = 0;
    std::size_t numbers = 0;
    std::size_t alike = 0;
    for (const results& one : all) {
      const results::value* const value = one.find(key);
      const double* const number = std::get_if<double>(value);
      present += value != nullptr ? 1 : 0;
      alike += value != nullptr && *value == first ? 1U : 0U;
      numbers += number != nullptr ? 1 : 0;
      sum += number != nullptr ? *number : 0;
    }
    if (numbers == all.size()) {
      means.set(key, sum / static_cast<double>(numbers));
    } else if (present == all.size()) {
      means.set(key, alike == all.size() ? first : results::value{std::string{"mixed"}});
    }
  }
  return means;
}

std::string to_text(const results::value& value, int digits) {
  std::ostringstream text;
  text.precision(digits);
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
