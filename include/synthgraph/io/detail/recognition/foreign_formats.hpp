#pragma once

#include <array>
#include <string>
#include <string_view>

#include "synthgraph/io/detail/source.hpp"
#include "synthgraph/io/file_format.hpp"

// The formats that are recognised only to be named in their refusal.
namespace synthgraph::detail {

struct foreign_format {
  std::string_view mark;
  std::string_view name;
};

[[noreturn]] inline void refuse_format(const source& in, std::string_view name) {
  in.fail("this is ", name, ", which is not read; export it as CSV or GraphML");
}

/// By the first bytes, before they are decoded.
inline void refuse_foreign_bytes(const source& in) {
  static constexpr auto formats = std::to_array<foreign_format>({
      {"PAR1\x15", "Parquet"},
      {"ARROW1", "Arrow (Feather)"},
      {"Obj\x01", "Avro"},
      {"\x93NUMPY", "NumPy's npy format"},
      {"\x80\x02", "a Python pickle"},
      {"\x80\x03", "a Python pickle"},
      {"\x80\x04", "a Python pickle"},
      {"\x80\x05", "a Python pickle"},
      {"\x89HDF", "HDF5"},
      {"MATLAB 5.0", "a MATLAB file"},
      {"MATLAB 7.3", "a MATLAB file"},
      {"RDX2\n", "R's data format"},
      {"RDX3\n", "R's data format"},
      {std::string_view{"X\n\0", 3}, "R's RDS format"},
      {"SQLite format 3", "an SQLite database"},
      {"\xd0\xcf\x11\xe0", "an Excel workbook or another office document"},
      {"\xe2\x9b\xbe gt", "graph-tool's format"},
      {"7z\xbc\xaf", "a 7-Zip archive"},
      {"Rar!\x1a", "a RAR archive"},
      {"\x04\x22\x4d\x18", "LZ4 data"},
      {"\x1f\x9d", "data from compress (.Z)"},
      {"%PDF-", "a PDF document"},
      {"\x89PNG", "a PNG picture"},
      {"\xff\xd8\xff", "a JPEG picture"},
  });
  for (const auto& [mark, name] : formats)
    if (in.text().starts_with(mark)) refuse_format(in, name);
}

/// The third line has the matrix's type, such as RUA, padded to 14 columns, and its
/// sizes.
inline bool is_harwell_boeing(std::string_view third_line) {
  const std::string type = lower_case(take_word(third_line));
  return is_one_of(type, {"rua", "rsa", "rra", "pua", "psa", "pra", "iua", "isa"}) &&
         third_line.starts_with(std::string(14 - type.size(), ' '));
}

/// By the first line, in lower case, or by an extension that leaves no doubt.
inline void refuse_foreign_text(const source& in, std::string_view first_line) {
  static constexpr auto by_line = std::to_array<foreign_format>({
      {"nodedef>", "GDF"},
      {"leda.graph", "LEDA's format"},
      {"dl n=", "UCINET's DL format"},
      {"dl n =", "UCINET's DL format"},
      {"dl nr=", "UCINET's DL format"},
      {"*node data", "VNA"},
      {"*tie data", "VNA"},
      {"(tlp ", "Tulip's format"},
      {">>digraph6<<", "digraph6"},
      {"@prefix ", "RDF (Turtle)"},
      {"@relation ", "Weka's ARFF"},
      {"\\begin{", "LaTeX"},
      {"t # ", "gSpan's format"},
      {"33d32945 stp", "SteinLib's format"},
      {"adjacencygraph", "the PBBS format"},
      {"version https://git-lfs", "a Git LFS pointer to the real file"},
  });
  static constexpr auto by_extension = std::to_array<foreign_format>({
      {".d6", "digraph6"},
      {".dl", "UCINET's DL format"},
      {".tgf", "the Trivial Graph Format"},
      {".nt", "RDF (N-Triples)"},
      {".ttl", "RDF (Turtle)"},
      {".yaml", "YAML"},
      {".yml", "YAML"},
      {".jsonl", "JSON Lines"},
      {".rb", "the Rutherford-Boeing format"},
      {".hgr", "an hMETIS hypergraph"},
  });
  for (const auto& [mark, name] : by_line)
    if (first_line.starts_with(mark)) refuse_format(in, name);
  if (first_line == "dl") refuse_format(in, "UCINET's DL format");
  if (first_line.starts_with("<http") && first_line.ends_with('.'))
    refuse_format(in, "RDF (N-Triples)");
  const std::string extension = extension_of(unpacked_name(in.name));
  for (const auto& [mark, name] : by_extension)
    if (extension == mark) refuse_format(in, name);
}

}  // namespace synthgraph::detail
