#pragma once

#include <concepts>
#include <cstdint>
#include <iosfwd>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace synthgraph::cli {

/// What a command found: values under keys such as "mmd2.degree", which nest in JSON.
/// A part of a key that is a number indexes an array.
class results {
 public:
  using value = std::variant<bool, std::uint64_t, double, std::string>;
  using entry = std::pair<std::string, value>;

  template <std::convertible_to<value> Value>
  void set(std::string key, const Value& found) {
    entries_.emplace_back(std::move(key), found);
  }
  void set_all(const std::string& prefix, const results& more);

  [[nodiscard]] const std::vector<entry>& entries() const { return entries_; }
  [[nodiscard]] const value* find(const std::string& key) const;

  /// Infinite unless the key holds a number.
  [[nodiscard]] double number(const std::string& key) const;

  /// A user's text as one part of a key, whatever it holds.
  static std::string escape(std::string text);
  static std::string unescape(std::string key);

  void print_json(std::ostream& out) const;
  void print_text(std::ostream& out) const;

 private:
  std::vector<entry> entries_;
};

/// The keys that all have: each number's mean, and any other value if they agree on it.
results mean_of(const std::vector<results>& all);

std::string to_text(const results::value& value, int digits = 6);

/// Prints rows of cells in aligned columns.
void print_table(std::ostream& out, const std::vector<std::vector<std::string>>& rows);

}  // namespace synthgraph::cli
