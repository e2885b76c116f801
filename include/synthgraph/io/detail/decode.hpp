#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "synthgraph/core/detail/unicode.hpp"
#include "synthgraph/io/detail/source.hpp"

namespace synthgraph::detail {

inline void decode_utf16(source& in, bool little_endian) {
  const std::string_view bytes = in.text();
  const auto unit = [&](std::size_t at) -> char32_t {
    const char32_t first = static_cast<unsigned char>(bytes[at]);
    const char32_t second = static_cast<unsigned char>(bytes[at + 1]);
    return little_endian ? second << 8U | first : first << 8U | second;
  };
  std::string text;
  std::size_t at = 0;
  for (; at + 1 < bytes.size(); at += 2) {
    char32_t code = unit(at);
    if (code >> 10U == 0x36 && at + 3 < bytes.size() && unit(at + 2) >> 10U == 0x37) {
      at += 2;
      code = 0x10000 + ((code & 0x3ffU) << 10U | (unit(at) & 0x3ffU));
    }
    if (!is_code_point(code)) break;
    append_utf8(text, code);
  }
  const bool whole = at == bytes.size();
  in.content.assign(text.begin(), text.end());
  if (!whole) in.fail_at(in.last(), "the UTF-16 text is truncated or damaged");
}

/// Valid UTF-8 stays; any other byte is taken as Windows-1252, which also covers Latin-1.
inline void decode_stray_bytes(source& in) {
  std::string_view rest = in.text();
  while (!rest.empty() && take_utf8(rest)) {
  }
  if (rest.empty()) return;
  in.note("line ", in.line_of(rest.data()),
          " is not UTF-8, so such bytes were read as Windows-1252; ",
          "if names look wrong, save the file with the UTF-8 encoding");
  std::string text;
  for (rest = in.text(); !rest.empty();) append_utf8(text, take_character(rest));
  in.content.assign(text.begin(), text.end());
}

inline void unify_line_ends(std::vector<char>& text) {
  std::size_t kept = 0;
  char previous = 0;
  for (const char c : text) {
    if (c != '\n' || previous != '\r') text[kept++] = c == '\r' ? '\n' : c;
    previous = c;
  }
  text.resize(kept);
}

/// Makes the content UTF-8 with "\n" line ends and no byte-order mark.
inline void decode_text(source& in) {
  const std::string_view start = in.text().substr(0, 4);
  const auto zero_at = [&](std::size_t at) {
    return start.size() == 4 && start[at] == 0 && start[at + 2] == 0;
  };
  if (start.starts_with("\xff\xfe") || (zero_at(1) && start[0] != 0)) {
    decode_utf16(in, true);
  } else if (start.starts_with("\xfe\xff") || (zero_at(0) && start[1] != 0)) {
    decode_utf16(in, false);
  }
  if (in.text().starts_with("\xef\xbb\xbf"))
    in.content.erase(in.content.begin(), in.content.begin() + 3);
  if (in.text().ends_with('\x1a'))
    in.content.pop_back();  // The end-of-file mark of old Windows tools.
  if (contains(in.text(), "\r")) unify_line_ends(in.content);
  if (const std::size_t zero = in.text().find('\0'); zero != std::string_view::npos)
    in.fail_at(&in.content[zero],
               "a NUL byte: this is not text in UTF-8, UTF-16 or Windows-1252");
  char all_bits = 0;
  for (const char c : in.content) all_bits = static_cast<char>(all_bits | c);
  if (!is_ascii(all_bits)) decode_stray_bytes(in);
}

}  // namespace synthgraph::detail
