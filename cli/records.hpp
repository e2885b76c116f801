#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "input.hpp"
#include "synthgraph/core/event.hpp"
#include "synthgraph/core/table.hpp"

// Reading event logs and tables, and telling them from graphs.
namespace synthgraph::cli {

class event_flags {
 public:
  void declare(command& to);
  [[nodiscard]] bool any_given() const { return snapshot_length_ || time_column_; }
  [[nodiscard]] double snapshot_length() const { return snapshot_length_.value_or(3600); }
  [[nodiscard]] event_log read(const std::string& path, const input_flags& input,
                               const common_flags& common) const;

 private:
  std::optional<double> snapshot_length_;
  std::optional<std::string> time_column_;
  std::optional<std::string> label_column_;
  std::optional<std::string> date_order_;
};

class table_flags {
 public:
  void declare(command& to);
  /// Columns that `like` has as categories are read as categories.
  [[nodiscard]] table read(const std::string& path, std::optional<bool> header, const common_flags& common,
                           const table* like = nullptr) const;

 private:
  std::vector<std::string> ignore_;
  std::vector<std::string> types_;
  std::optional<std::string> decimal_mark_;
};

enum class data_kind : std::uint8_t { graph, collection, events, table };

/// The flags of a command that takes any kind of data.
struct data_flags {
  input_flags input;
  event_flags events;
  table_flags tables;
  std::optional<std::string> kind;

  void declare(command& to);
  /// From --kind, or else from the first lines of the files: the most specific kind that any of them shows.
  [[nodiscard]] data_kind kind_of(const std::vector<std::string>& paths) const;
};

}  // namespace synthgraph::cli
