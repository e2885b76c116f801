#pragma once

#if !defined(_WIN32)
#include <iconv.h>
#endif

#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "synthgraph/core/detail/unicode.hpp"

namespace synthgraph::detail {

/// Removes the whole characters at the front of the bytes, and appends them as UTF-8.
/// False if it stops at a flaw.
using recoder = std::function<bool(std::string_view& bytes, std::string& text)>;

inline bool recode_utf16(std::string_view& bytes, std::string& text, bool high_first) {
  const auto unit_at = [&](std::size_t at) -> char32_t {
    const char32_t first = static_cast<unsigned char>(bytes[at]);
    const char32_t second = static_cast<unsigned char>(bytes[at + 1]);
    return high_first ? first << 8U | second : second << 8U | first;
  };
  constexpr char32_t leading = 0xd800;
  constexpr char32_t trailing = 0xdc00;
  constexpr char32_t surrogates = 0x400;
  while (bytes.size() >= 2) {
    char32_t code = unit_at(0);
    const bool is_pair = code - leading < surrogates;
    if (is_pair) {
      if (bytes.size() < 4) break;
      if (unit_at(2) - trailing >= surrogates) return false;
      code = 0x10000 + (code - leading) * surrogates + (unit_at(2) - trailing);
    } else if (code - trailing < surrogates) {
      return false;
    }
    append_utf8(text, code);
    bytes.remove_prefix(is_pair ? 4 : 2);
  }
  return true;
}

/// Empty if the system does not know the encoding. Windows has no iconv, and knows none.
inline recoder system_recoder([[maybe_unused]] const std::string& encoding) {
#if defined(_WIN32)
  return {};
#else
  iconv_t opened = ::iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) return {};
  const std::shared_ptr<std::remove_pointer_t<iconv_t> > state{opened, ::iconv_close};
  return [state](std::string_view& bytes, std::string& text) {
    constexpr std::size_t longest_character = 4;
    std::size_t left = bytes.size();
    std::size_t room = longest_character * left;
    text.resize(text.size() + room);
    char* from = const_cast<char*>(bytes.data());  // iconv only reads it.
    char* to = text.data() + text.size() - room;
    const bool stopped =
        ::iconv(state.get(), &from, &left, &to, &room) == ~std::size_t{0};
    const bool damaged = stopped && errno == EILSEQ;
    bytes.remove_prefix(bytes.size() - left);
    text.resize(text.size() - room);
    return !damaged;
  };
#endif
}

/// Empty if the encoding is unknown.
inline recoder recoder_for(const std::string& encoding) {
  if (encoding != "UTF-16LE" && encoding != "UTF-16BE") return system_recoder(encoding);
  return
      [high_first = encoding == "UTF-16BE"](std::string_view& bytes, std::string& text) {
        return recode_utf16(bytes, text, high_first);
      };
}

}  // namespace synthgraph::detail
