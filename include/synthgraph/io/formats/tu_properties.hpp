#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/io/detail/decode.hpp"
#include "synthgraph/io/detail/property_printer.hpp"
#include "synthgraph/io/detail/property_table.hpp"
#include "synthgraph/io/detail/table_reader.hpp"
#include "synthgraph/io/formats/tu.hpp"

// The labels and attributes of a TU collection.
namespace synthgraph::detail {

/// Whose rows a companion has, in the order of `tu_companion_suffixes`.
enum class tu_owner : std::uint8_t { graphs, vertices, edges };

inline std::string_view tu_suffix(tu_owner owner, bool of_labels) {
  return tu_companion_suffixes.at(static_cast<std::size_t>(owner) + (of_labels ? 0 : 3));
}

/// The columns "label" and "attribute", with numbers from 1 if there are several. An
/// edge's only attribute is its "weight".
inline table read_tu_companions(const file_set& files, tu_owner owner, std::size_t rows) {
  table all;
  for (const bool of_labels : {true, false}) {
    if (files.ending_in(tu_suffix(owner, of_labels)).empty()) continue;
    source in = files.open_only(tu_suffix(owner, of_labels), "a TU collection");
    decode_text(in);
    in.keeps_properties = true;
    const std::string noun = of_labels ? "label" : "attribute";
    const std::string alone = owner == tu_owner::edges && !of_labels ? "weight" : noun;
    property_cells cells = property_cells::of_edges();
    std::vector<std::string> names;
    std::size_t number = 0;
    for (record_reader row{in.text(), ','}; next_record(in, row); ++number) {
      const std::size_t width = row.fields().size();
      for (std::size_t c = 0; c < width && number == 0; ++c)
        names.push_back(width == 1 ? alone : concat(noun, c + 1));
      if (width != names.size())
        in.fail_at(row.start(), "the row has ", width, " values, but the first has ",
                   names.size());
      for (std::size_t c = 0; c < width; ++c)
        cells.set(in, number, {names[c], row.field(c)}, row.start());
    }
    if (number != rows)
      in.fail_at(in.last(), "the file has ", number, " rows, but the collection needs ",
                 rows);
    for (column& c : property_table(in, cells, rows).columns)
      all.columns.push_back(std::move(c));
  }
  return all;
}

/// Writes a collection with its labels and attributes. Those are numbers: categories and
/// the integers whose name begins with "label" are labels, and all else attributes.
class tu_property_writer {
 public:
  /// The tables give the columns of the graphs, the vertices and the edges.
  tu_property_writer(const std::filesystem::path& folder, bool gzip,
                     const std::array<const table*, 3>& schemas,
                     const note_taker& on_note)
      : files_(plan(schemas, on_note)), writer_(folder, gzip, suffixes()) {}

  void add(const property_graph& g, const table& graph_rows, std::size_t number) {
    writer_.add(g);
    print(tu_owner::graphs, graph_rows, number);
    for (vertex v = 0; v < g.vertex_count(); ++v) {
      print(tu_owner::vertices, g.vertex_rows, v);
      if (g.edge_rows.columns.empty()) continue;
      for (const vertex w : g.neighbours(v))
        print(tu_owner::edges, g.edge_rows, g.edge_index(v, w));
    }
  }

  void commit() { writer_.commit(); }

 private:
  struct companion {
    tu_owner owner;
    std::string_view suffix;
    property_printer printer{};
  };

  static std::vector<companion> plan(const std::array<const table*, 3>& schemas,
                                     const note_taker& on_note) {
    std::vector<companion> files;
    for (const tu_owner owner : {tu_owner::graphs, tu_owner::vertices, tu_owner::edges}) {
      const std::vector<column>& columns =
          schemas.at(static_cast<std::size_t>(owner))->columns;
      for (const bool of_labels : {true, false}) {
        companion file{owner, tu_suffix(owner, of_labels)};
        for (std::size_t place = 0; place < columns.size(); ++place) {
          const column& c = columns[place];
          const bool is_label =
              c.type == column_type::categorical ||
              (c.type == column_type::integer && c.name.starts_with("label"));
          if (is_label != of_labels) continue;
          const bool is_number = sort_of(c) < value_sort::truth;
          if (!is_number && on_note)
            on_note(concat("a TU collection holds only numbers, so the values of '",
                           c.name, "' are numbered"));
          const std::string gap = file.printer.empty() ? "" : ", ";
          file.printer.add(is_number ? c : column{}, place, {gap, "", gap + "nan"},
                           nullptr);
        }
        if (!file.printer.empty()) files.push_back(std::move(file));
      }
    }
    return files;
  }

  [[nodiscard]] std::vector<std::string_view> suffixes() const {
    std::vector<std::string_view> all;
    all.reserve(files_.size());
    for (const companion& file : files_) all.push_back(file.suffix);
    return all;
  }

  void print(tu_owner owner, const table& rows, std::size_t row) {
    for (const companion& file : files_) {
      if (file.owner != owner) continue;
      file.printer.print(writer_.companion(file.suffix), rows, row);
      writer_.companion(file.suffix).print("\n");
    }
  }

  std::vector<companion> files_;
  tu_writer writer_;
};

}  // namespace synthgraph::detail
