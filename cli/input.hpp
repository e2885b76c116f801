#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common_flags.hpp"
#include "synthgraph/core/dataset.hpp"
#include "synthgraph/io/read_options.hpp"

namespace synthgraph::cli {

struct input_graph {
  synthgraph::graph graph;
  std::vector<std::string> labels;
  read_report report;
};

/// The flags that say how to read data. Reading reports what it did on standard error.
class input_flags {
 public:
  /// What is read. Where the flags and the files decide that, `settle_kind` sets it.
  data_kind kind = data_kind::graph;
  /// False if a command reads nothing after all.
  bool reads = true;

  /// The flags for `kind`. Unless the command writes data, `--format` is the input's.
  void declare(field_list& fields, bool writes_data);
  /// The flags for every kind, and --kind.
  void declare_all(field_list& fields, bool writes_data);

  /// From the flags, or else the most specific kind that any file's first lines show.
  void settle_kind(const std::vector<std::string>& paths, bool times_make_events = false);
  [[nodiscard]] bool kind_is_given() const { return kind_name_.has_value(); }
  [[nodiscard]] std::optional<double> snapshot_length() const { return snapshot_length_; }

  /// A folder is read as the union of its graphs.
  [[nodiscard]] input_graph read_graph(const std::string& path,
                                       std::optional<direction> as,
                                       const common_flags& common) const;
  /// Data of `kind`. The categorical columns of `like` are read as such.
  [[nodiscard]] dataset read(const std::string& path, std::optional<direction> as,
                             const common_flags& common,
                             const table* like = nullptr) const;

 private:
  void declare_kinds(field_list& fields, bool writes_data, bool all);
  [[nodiscard]] event_log read_log(const std::string& path,
                                   const common_flags& common) const;
  [[nodiscard]] table read_rows(const std::string& path, const common_flags& common,
                                const table* like) const;

  std::optional<std::string> kind_name_;
  std::optional<std::string> format_;
  read_options shared_;
  std::optional<double> snapshot_length_;
  std::optional<std::string> time_column_;
  std::optional<std::string> label_column_;
  std::optional<std::string> date_order_;
  std::vector<std::string> ignore_;
  std::vector<std::string> types_;
  std::optional<std::string> decimal_mark_;
};

bool is_collection(const std::string& path);
collection read_graphs(const std::string& folder, const common_flags& common);

}  // namespace synthgraph::cli
