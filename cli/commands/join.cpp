#include <algorithm>
#include <filesystem>
#include <fstream>

#include "commands.hpp"
#include "input.hpp"
#include "output.hpp"
#include "synthgraph/io/formats/binary.hpp"

namespace synthgraph::cli {
namespace {

std::vector<std::string> parts_in_manifest(const std::filesystem::path& path) {
  const detail::source in = detail::load(path);
  std::string_view text = in.text();
  if (detail::take_line(text) != manifest_signature)
    in.fail_at(in.content.data(), "the first line must be '", manifest_signature, "'");
  std::vector<std::string> parts;
  while (!text.empty()) parts.push_back((path.parent_path() / detail::take_line(text)).string());
  if (parts.empty()) in.fail("the manifest lists no parts");
  return parts;
}

/// Copies the pieces, and fills in the count that no single shard of a binary file could know.
void join_pieces(const std::vector<std::string>& parts, const std::string& output) {
  detail::output_file out{output};
  detail::source head{parts[0]};
  std::uint64_t size = 0;
  std::vector<char> buffer(std::size_t{1} << 18U);
  for (const std::string& part : parts) {
    const std::unique_ptr<gzFile_s, int (*)(gzFile)> in{gzopen(part.c_str(), "rb"), gzclose};
    if (!in) throw input_error{detail::concat(part, ": cannot open: ", detail::system_message())};
    for (int count = 0; (count = gzread(in.get(), buffer.data(), static_cast<unsigned>(buffer.size()))) > 0;
         size += static_cast<std::uint64_t>(count)) {
      if (size == 0) head.content.assign(buffer.begin(), buffer.begin() + count);
      out.print(std::string_view{buffer.data(), static_cast<std::size_t>(count)});
    }
    int status = Z_OK;
    if (const char* const cause = gzerror(in.get(), &status); status != Z_OK) throw input_error{cause};
  }
  if (head.text().starts_with(detail::binary_magic)) {
    const detail::binary_header h = detail::read_binary_header(head);
    const std::uint64_t rows = (size - detail::binary_header::size) / (h.columns * h.id_bytes);
    if ((size - detail::binary_header::size) % (h.columns * h.id_bytes) != 0 ||
        (h.edges != detail::binary_header::unknown && h.edges != rows))
      head.fail(
          "the parts do not add up to whole rows, as many as the header claims; one is missing or truncated");
    detail::end_binary(out, rows);
  }
  out.commit();
}

struct join_command {
  std::vector<std::string> parts;
  std::string output = "-";
  common_flags common;

  void declare(command& to) {
    to.value("PARTS", parts, "The shards in order, or one manifest").required();
    to.value("-o,--output PATH", output, "Where to write the whole (default: standard output)");
    common.declare(to);
  }

  void run() {
    if (parts.size() == 1 && parts[0].ends_with(".manifest")) parts = parts_in_manifest(parts[0]);
    if (is_collection(parts[0])) {
      std::vector<graph> all;
      for (const std::string& part : parts)
        std::ranges::move(read_graphs(part, common), std::back_inserter(all));
      write_graphs(output, all, false);
    } else {
      join_pieces(parts, output);
    }
    results found;
    found.set("parts", std::uint64_t{parts.size()});
    common.summarise(found, output, "wrote " + detail::counted(parts.size(), "part"));
  }
};

}  // namespace

void add_join(command& root) {
  root.add<join_command>("join", "Put shards together into what one process would have written",
                         "synthgraph join dag.0.bin dag.1.bin -o dag.bin");
}

}  // namespace synthgraph::cli
