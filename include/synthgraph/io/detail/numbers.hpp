#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "synthgraph/core/detail/strings.hpp"
#include "synthgraph/core/detail/unicode.hpp"

namespace synthgraph::detail {

/// A number as a spreadsheet writes it, respelled as a program reads it: with the decimal
/// mark ',', "1.234,5" becomes "1234.5". The other mark, a space or an apostrophe may
/// group the digits in threes.
inline std::optional<std::string> plain_number(std::string_view spelled,
                                               char decimal_mark) {
  std::string text = canonical_spelling(spelled);
  for (std::size_t at = text.find("\xef\xbc");
       at != std::string::npos && at + 2 < text.size();
       at = text.find("\xef\xbc", at + 1))
    text.replace(at, 3, 1,
                 static_cast<char>(static_cast<unsigned char>(text[at + 2]) -
                                   0x60));  // Full-width forms.
  const char group_mark = decimal_mark == '.' ? ',' : '.';
  std::string plain;
  bool in_whole_part = true;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == group_mark || c == ' ' || c == '\'') {
      const auto digits_after =
          std::min(text.find_first_not_of("0123456789", i + 1), text.size()) - (i + 1);
      const std::string_view before =
          std::string_view{plain}.substr(plain.starts_with('-') ? 1 : 0);
      const bool first_group = plain.size() == i;
      if (!in_whole_part || digits_after != 3 ||
          text.find_first_of("eE") != std::string::npos || !all_digits(before) ||
          before.starts_with('0') || (first_group && before.size() > 3))
        return std::nullopt;
    } else {
      in_whole_part = in_whole_part && c != decimal_mark;
      plain.push_back(c == decimal_mark ? '.' : c);
    }
  }
  const std::optional<double> value = parse_number<double>(plain);
  return value && std::isfinite(*value) ? std::optional{plain} : std::nullopt;
}

inline bool looks_numeric(std::string_view text) {
  return all_digits(text) || plain_number(text, '.') || plain_number(text, ',');
}

/// What spreadsheets and data frames write where they have no value.
inline bool is_missing_mark(std::string_view text) {
  return is_one_of(lower_case(text),
                   {"nan", "na", "n/a", "#n/a", "null", "none", "inf", "-inf", "infinity",
                    "#value!", "#ref!", "#div/0!", "#name?", "#num!"});
}

}  // namespace synthgraph::detail
