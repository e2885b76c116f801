// Usage: synthgraph_realism [--runs=N] [--rows=A,B] [NAME...]. Prints the tables whose
// names start so, or all.
#include "tables.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <map>
#include <sstream>
#include <utility>

namespace bench {
namespace {

std::map<std::string, std::function<void()>>& tables() {
  static std::map<std::string, std::function<void()>> all;
  return all;
}

std::map<std::string, std::string>& flags() {
  static std::map<std::string, std::string> given;
  return given;
}

/// That of the table to come, which is left out if no row follows.
std::string& waiting_head() {
  static std::string text;
  return text;
}

std::string row_of(const std::vector<std::string>& cells) {
  std::string row;
  for (const std::string& cell : cells) row += "| " + cell + ' ';
  return row + "|\n";
}

}  // namespace

std::size_t runs(std::size_t usual) {
  return flags().contains("--runs") ? std::max(std::stoul(flags()["--runs"]), 1UL)
                                    : usual;
}

bool row_is_wanted(const std::string& name) {
  return !flags().contains("--rows") ||
         ("," + flags()["--rows"] + ",").find("," + name + ",") != std::string::npos;
}

std::string mean_and_spread(const std::vector<double>& values, int decimals) {
  const auto count = static_cast<double>(values.size());
  double mean = 0;
  double variance = 0;
  for (const double value : values) mean += value / count;
  for (const double value : values)
    variance += (value - mean) * (value - mean) / std::max(count - 1, 1.0);
  return fixed(mean, decimals) + " ± " + fixed(std::sqrt(variance), decimals);
}

bool add_table(const std::string& name, std::function<void()> print) {
  return tables().emplace(name, std::move(print)).second;
}

void print_row(const std::vector<std::string>& cells) {
  std::cout << std::exchange(waiting_head(), {}) << row_of(cells) << std::flush;
}

void print_head(const std::string& title, const std::vector<std::string>& cells) {
  waiting_head() = '\n' + title + "\n\n" + row_of(cells) +
                   row_of(std::vector<std::string>(cells.size(), "---"));
}

std::string fixed(double value, int decimals) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(decimals) << value;
  return text.str();
}

double geometric_mean(const std::vector<double>& values) {
  double sum = 0;
  for (const double value : values) sum += std::log(value);
  return std::exp(sum / static_cast<double>(values.size()));
}

void unless_data_is_missing(const std::function<void()>& print) {
  try {
    print();
  } catch (const missing_data& /*missing*/) {
    return;  // The advice comes once, at the end.
  }
}

}  // namespace bench

int main(int argc, char** argv) {
  std::vector<std::string> wanted;
  for (const std::string& word : std::vector<std::string>(argv + 1, argv + argc)) {
    if (word.starts_with("--")) {
      bench::flags()[word.substr(0, word.find('='))] = word.substr(word.find('=') + 1);
    } else {
      wanted.push_back(word);
    }
  }
  for (const auto& [name, print] : bench::tables())
    if (wanted.empty() || std::ranges::any_of(wanted, [&](const std::string& start) {
          return name.starts_with(start);
        }))
      print();
  bench::advise_on_missing_data();
  return 0;
}
