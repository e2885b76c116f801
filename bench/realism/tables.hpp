#pragma once

#include <functional>
#include <string>
#include <vector>

#include "data.hpp"

namespace bench {

/// Registers a table. It returns a value so that it can be called while a file's globals
/// are set up.
bool add_table(const std::string& name, std::function<void()> print);

/// Rows are printed as Markdown, ready for the docs.
void print_row(const std::vector<std::string>& cells);
void print_head(const std::string& title, const std::vector<std::string>& cells);
std::string fixed(double value, int decimals);
std::string mean_and_spread(const std::vector<double>& values, int decimals);

/// The number of seeds: the usual one, or that of --runs=N.
std::size_t runs(std::size_t usual);
/// False if --rows=A,B leaves the row out.
bool row_is_wanted(const std::string& name);
double geometric_mean(const std::vector<double>& values);

/// Prints rows, up to the first whose data is missing.
void unless_data_is_missing(const std::function<void()>& print);

}  // namespace bench
