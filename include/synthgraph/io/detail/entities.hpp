#pragma once

#include <array>
#include <charconv>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "synthgraph/core/detail/unicode.hpp"

// Character references such as &amp; and &#233;, which XML, GML and Pajek share.
namespace synthgraph::detail {

inline constexpr std::array<std::pair<std::string_view, char32_t>, 5> named_entities{
    {{"amp", U'&'}, {"quot", U'"'}, {"lt", U'<'}, {"gt", U'>'}, {"apos", U'\''}}};

/// Replaces control characters and those for which `special(code)` holds.
template <std::predicate<char32_t> Special>
std::string escape_entities(std::string_view text, const Special& special) {
  std::string result;
  while (!text.empty()) {
    const char32_t code = take_character(text);
    if (code >= U' ' && !special(code)) {
      append_utf8(result, code);
      continue;
    }
    const auto* named = std::ranges::find(named_entities, code,
                                          &std::pair<std::string_view, char32_t>::second);
    result.push_back('&');
    if (named != named_entities.end()) {
      result.append(named->first);
    } else {
      result.append("#").append(std::to_string(std::uint32_t{code}));
    }
    result.push_back(';');
  }
  return result;
}

/// A text between double quotes, on one line.
inline std::string quote_with_entities(std::string_view text) {
  return '"' +
         escape_entities(text,
                         [](char32_t code) {
                           return code == U'"' || code == U'&' || code == U'\\';
                         }) +
         '"';
}

/// GML takes HTML's names for Latin-1, which are these from U+00A0 on.
inline std::optional<char32_t> latin1_entity(std::string_view name) {
  std::string_view names =
      "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr "
      "deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 "
      "frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute "
      "Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml "
      "times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc "
      "atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml "
      "eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml "
      "yacute thorn yuml";
  for (char32_t code = 0xa0; !names.empty(); ++code)
    if (take_word(names) == name) return code;
  return std::nullopt;
}

inline std::optional<char32_t> entity_value(std::string_view name) {
  for (const auto& [known, code] : named_entities)
    if (known == name) return code;
  if (!name.starts_with('#')) return latin1_entity(name);
  const bool hex = name.starts_with("#x");
  name.remove_prefix(hex ? 2 : 1);
  std::uint32_t code = 0;
  const char* const end = name.data() + name.size();
  if (std::from_chars(name.data(), end, code, hex ? 16 : 10).ptr != end || code == 0 ||
      !is_code_point(code))
    return std::nullopt;
  return code;
}

/// An ampersand that starts no known reference stays as it is.
inline std::string unescape_entities(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    // Room for "&#x10FFFF;", with leading zeros.
    constexpr std::size_t longest = 12;
    const std::size_t end =
        text.front() == '&' ? text.substr(0, longest).find(';') : std::string_view::npos;
    const auto code = end == std::string_view::npos
                          ? std::nullopt
                          : entity_value(text.substr(1, end - 1));
    if (code) {
      append_utf8(result, *code);
    } else {
      result.push_back(text.front());
    }
    text.remove_prefix(code ? end + 1 : 1);
  }
  return result;
}

/// The inverse of `quote_with_entities`; a text without quotes is taken as it is.
inline std::string unquote_with_entities(std::string_view text) {
  if (text.size() >= 2 && text.starts_with('"') && text.ends_with('"'))
    text = text.substr(1, text.size() - 2);
  return unescape_entities(text);
}

}  // namespace synthgraph::detail
