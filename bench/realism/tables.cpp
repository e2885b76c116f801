// Prints the tables whose names start with one of the arguments, or all of them.
#include "tables.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <map>
#include <sstream>

namespace bench {
namespace {

std::map<std::string, std::function<void()>>& tables() {
  static std::map<std::string, std::function<void()>> all;
  return all;
}

}  // namespace

bool add_table(const std::string& name, std::function<void()> print) {
  return tables().emplace(name, std::move(print)).second;
}

void print_row(const std::vector<std::string>& cells) {
  for (const std::string& cell : cells) std::cout << "| " << cell << ' ';
  std::cout << "|\n" << std::flush;
}

void print_head(const std::string& title, const std::vector<std::string>& cells) {
  std::cout << '\n' << title << "\n\n";
  print_row(cells);
  print_row(std::vector<std::string>(cells.size(), "---"));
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
  } catch (const missing_data& missing) {
    print_row({missing.what()});
  }
}

}  // namespace bench

int main(int argc, char** argv) {
  for (const auto& [name, print] : bench::tables())
    if (argc == 1 ||
        std::any_of(argv + 1, argv + argc, [&](const char* start) { return name.starts_with(start); }))
      print();
  return 0;
}
