#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "synthgraph/core/detail/strings.hpp"

namespace synthgraph::detail {

inline bool is_code_point(std::uint64_t code) {
  return code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
}

inline void append_utf8(std::string& text, char32_t code) {
  if (code < 0x80) return text.push_back(static_cast<char>(code));
  const unsigned following = 1U + (code >= 0x800 ? 1U : 0U) + (code >= 0x10000 ? 1U : 0U);
  text.push_back(static_cast<char>(0xff80U >> following | code >> 6 * following));
  for (unsigned left = following; left-- > 0;)
    text.push_back(static_cast<char>(0x80U | (code >> 6 * left & 0x3fU)));
}

/// Removes and returns the first character of a text that is not empty, if that is valid
/// UTF-8.
inline std::optional<char32_t> take_utf8(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const auto length = lead < 0x80 ? 1U : static_cast<unsigned>(std::countl_one(lead));
  if ((lead >= 0x80 && (length < 2 || length > 4)) || length > text.size())
    return std::nullopt;
  char32_t code = length == 1 ? lead : lead & 0x7fU >> length;
  for (std::size_t i = 1; i < length; ++i) {
    const auto next = static_cast<unsigned char>(text[i]);
    if ((next & 0xc0U) != 0x80U) return std::nullopt;
    code = code << 6U | (next & 0x3fU);
  }
  constexpr std::array<char32_t, 5> smallest{0, 0, 0x80, 0x800, 0x10000};
  if (code < smallest[length] || !is_code_point(code)) return std::nullopt;
  text.remove_prefix(length);
  return code;
}

/// Like `take_utf8`, but a byte that is not UTF-8 counts as Windows-1252.
inline char32_t take_character(std::string_view& text) {
  if (const std::optional<char32_t> code = take_utf8(text)) return *code;
  constexpr std::u32string_view from_0x80 =
      U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
  const auto byte = static_cast<unsigned char>(text.front());
  text.remove_prefix(1);
  return byte < 0xa0 ? from_0x80[byte - 0x80U] : byte;
}

/// The single character for a letter and the mark after it, in Latin, Greek, Cyrillic,
/// kana and Hangul.
inline std::optional<char32_t> compose(char32_t letter, char32_t mark) {
  if (letter >= 0x1100 && letter <= 0x1112 && mark >= 0x1161 && mark <= 0x1175)
    return 0xac00 + ((letter - 0x1100) * 21 + (mark - 0x1161)) * 28;
  if (letter >= 0xac00 && letter <= 0xd7a3 && (letter - 0xac00) % 28 == 0 &&
      mark >= 0x11a8 && mark <= 0x11c2)
    return letter + (mark - 0x11a7);
  struct accent {
    char32_t mark;
    std::u32string_view pairs;  // A plain letter, then the same with the mark.
  };
  static constexpr auto accents = std::to_array<accent>({
      {0x0300, U"AÀEÈIÌOÒUÙaàeèiìoòuùЕЀИЍеѐиѝÂẦâầĂẰăằÊỀêềÔỒôồƠỜơờƯỪưừYỲyỳ"},
      {0x0301,
       U"AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzźΑΆΕΈΗΉΙΊΟΌΥΎΩΏϊΐαάεέηήιίϋΰοόυύωώ"
       U"ГЃКЌгѓкќÂẤâấĂẮăắÊẾêếÔỐôốƠỚơớƯỨưứ"},
      {0x0302, U"AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥJĴjĵSŜsŝWŴwŵYŶyŷẠẬạậẸỆẹệỌỘọộ"},
      {0x0303, U"AÃNÑOÕaãnñoõIĨiĩUŨuũÂẪâẫĂẴăẵEẼeẽÊỄêễÔỖôỗƠỠơỡƯỮưữYỸyỹ"},
      {0x0304, U"AĀaāEĒeēIĪiīOŌoōUŪuū"},
      {0x0306, U"AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭУЎИЙийуўẠẶạặ"},
      {0x0307, U"CĊcċEĖeėGĠgġIİZŻzż"},
      {0x0308, U"AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸΙΪΥΫιϊυϋЕЁІЇеёії"},
      {0x0309, U"AẢaảÂẨâẩĂẲăẳEẺeẻÊỂêểIỈiỉOỎoỏÔỔôổƠỞơởUỦuủƯỬưửYỶyỷ"},
      {0x030a, U"AÅaåUŮuů"},
      {0x030b, U"OŐoőUŰuű"},
      {0x030c, U"CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzž"},
      {0x031b, U"OƠoơUƯuư"},
      {0x0323, U"AẠaạEẸeẹIỊiịOỌoọƠỢơợUỤuụƯỰưựYỴyỵ"},
      {0x0326, U"SȘsșTȚtț"},
      {0x0327, U"CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ"},
      {0x0328, U"AĄaąEĘeęIĮiįUŲuų"},
      {0x3099,
       U"かがきぎくぐけげこごさざしじすずせぜそぞただちぢつづてでとどはばひびふぶへべほぼ"
       U"うゔゝゞ"
       U"カガキギクグケゲコゴサザシジスズセゼソゾタダチヂツヅテデトドハバヒビフブヘベホボ"
       U"ウヴワヷ"
       U"ヰヸヱヹヲヺヽヾ"},
      {0x309a, U"はぱひぴふぷへぺほぽハパヒピフプヘペホポ"},
  });
  for (const auto& [known, pairs] : accents)
    for (std::size_t i = 0; known == mark && i < pairs.size(); i += 2)
      if (pairs[i] == letter) return pairs[i + 1];
  return std::nullopt;
}

/// One spelling for texts that look the same: accents composed, no-break spaces plain,
/// the ends trimmed.
inline std::string canonical_spelling(std::string_view text) {
  if (std::ranges::all_of(text, is_ascii)) return std::string{trim(text)};
  std::u32string codes;
  while (!text.empty()) {
    const char32_t code = take_character(text);
    const auto joined =
        codes.empty() || code < 0x300 ? std::nullopt : compose(codes.back(), code);
    if (joined) codes.pop_back();
    codes.push_back(code == 0xa0 || code == 0x202f ? U' ' : joined.value_or(code));
  }
  std::string result;
  for (const char32_t code : codes) append_utf8(result, code);
  return std::string{trim(result)};
}

/// Letters and digits only, in lower case and normal width: "Node_1 " and "node1" have
/// the same skeleton.
inline std::string skeleton(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    char32_t code = take_character(text);
    if (code > 0xff00 && code < 0xff5f) code -= 0xfee0;
    if (code > 0xa0 || is_letter(static_cast<char>(code)) ||
        is_digit(static_cast<char>(code)))
      append_utf8(result, code);
  }
  return lower_case(result);
}

}  // namespace synthgraph::detail
