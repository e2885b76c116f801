#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "synthgraph/core/dataset.hpp"
#include "synthgraph/io/graph_file.hpp"
#include "synthgraph/workflow/model_entry.hpp"
#include "usage.hpp"

namespace synthgraph::front {

/// The flags that say how to read data. Reading tells the user what it did.
class input_flags {
 public:
  /// What is read. Where the flags and the files decide that, `settle_kind` sets it.
  data_kind kind = data_kind::graph;
  /// False if a command reads nothing after all.
  bool reads = true;
  /// Whether a log's other columns and spelling are needed.
  bool keeps_layout = false;

  /// The flags for `kind`. Unless the command writes data, `--format` is the input's.
  void declare(field_list& fields, bool writes_data);
  /// The flags for every kind, and --kind.
  void declare_all(field_list& fields, bool writes_data);
  /// The flags for a graph's direction and properties.
  void declare_properties(field_list& fields);
  [[nodiscard]] std::optional<direction> asked_direction() const;
  [[nodiscard]] std::vector<std::string> vertex_tables() const { return vertex_tables_; }
  [[nodiscard]] bool has_graph_flags() const {
    return directed_ || undirected_ || !vertex_tables_.empty();
  }
  void stop_at(const stop_token& stop) { shared_.unpacking.stop = stop; }
  /// From the flags, or else the most specific kind that any file's first lines show.
  void settle_kind(const std::vector<std::string>& paths,
                   timed_edges timed = timed_edges::as_graph);
  [[nodiscard]] bool kind_is_given() const { return kind_name_.has_value(); }
  [[nodiscard]] bool is_collection(const std::string& path) const;
  [[nodiscard]] std::optional<double> snapshot_length() const { return snapshot_length_; }

  /// A collection is read as the union of its graphs.
  [[nodiscard]] graph_file read_graph(const std::string& path,
                                      std::optional<direction> as,
                                      const listener& user) const;
  /// Each call takes the next vertex table.
  [[nodiscard]] property_file read_properties(const std::string& path,
                                              std::optional<direction> as,
                                              const listener& user);
  [[nodiscard]] property_collection read_graphs(const std::string& path,
                                                const listener& user) const;
  /// Data of `kind`. A table's columns are read as those of `like` were.
  [[nodiscard]] dataset read(const std::string& path, std::optional<direction> as,
                             const listener& user, const table* like = nullptr);
  /// The name of a column of the last table, which may be given by its number.
  std::function<std::string(const std::string&)> column_name = std::identity{};

 private:
  void declare_kinds(field_list& fields, bool writes_data, bool all);
  [[nodiscard]] read_options options(std::optional<direction> as = {}) const;
  [[nodiscard]] event_log read_log(const std::string& path, const listener& user) const;
  [[nodiscard]] table read_rows(const std::string& path, const listener& user,
                                const table* like);

  std::optional<std::string> kind_name_;
  std::optional<std::string> format_;
  std::optional<std::string> sides_;
  read_options shared_;
  bool directed_ = false;
  bool undirected_ = false;
  std::vector<std::string> vertex_tables_;
  bool partial_table_ = false;
  bool no_properties_ = false;
  std::optional<double> snapshot_length_;
  std::optional<std::string> time_column_;
  std::optional<std::string> label_column_;
  std::optional<std::string> date_order_;
  std::vector<std::string> ignore_;
  std::vector<std::string> types_;
  std::optional<std::string> decimal_mark_;
};

/// As `read_files_in`, which is thus compiled with the other readers.
std::vector<std::string> read_setting_files(settings& given, const model_entry& entry);

/// Puts shards together, or the parts that one manifest names, and counts them.
std::size_t join_parts(const std::vector<std::string>& names, const std::string& output,
                       const listener& user);

}  // namespace synthgraph::front
