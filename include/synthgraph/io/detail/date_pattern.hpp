#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/core/detail/dates.hpp"
#include "synthgraph/core/detail/strings.hpp"
#include "synthgraph/core/detail/unicode.hpp"
#include "synthgraph/core/log_style.hpp"

// From dates as they are written to the pattern that `time_printer` follows.
namespace synthgraph::detail {

/// Runs of digits, runs of letters, and single other characters.
inline std::vector<std::string_view> date_tokens(std::string_view text) {
  std::vector<std::string_view> tokens;
  while (!text.empty()) {
    const auto continues = [&](char c) {
      return is_digit(text[0]) ? is_digit(c) : is_letter(text[0]) && is_letter(c);
    };
    std::size_t length = 1;
    while (length < text.size() && continues(text[length])) ++length;
    tokens.push_back(text.substr(0, length));
    text.remove_prefix(length);
  }
  return tokens;
}

/// Follows the longest of some dates. The others show which parts are padded. The result
/// is a guess, which the caller must try out.
class pattern_finder {
 public:
  pattern_finder(std::span<const std::string> dates, bool day_first)
      : day_first_(day_first) {
    for (const std::string& date : dates) samples_.push_back(date_tokens(date));
    tokens_ = date_tokens(*std::ranges::max_element(dates, {}, &std::string::size));
    std::erase_if(samples_,
                  [&](const auto& one) { return one.size() != tokens_.size(); });
  }

  /// Sets `day` and `time_of_day`.
  void spell(time_spelling& into) && {
    into.day = take_day();
    into.time_of_day = take_time_of_day();
  }

 private:
  static bool is_month(std::string_view word) {
    return find_name(month_names, word).has_value();
  }

  /// The parts of the day that are numbers, in their order.
  [[nodiscard]] std::string_view order_of_numbers() const {
    const auto first = std::ranges::find_if(tokens_, all_digits);
    const bool year_first = first != tokens_.end() && first->size() == 4;
    if (std::ranges::any_of(tokens_, is_month)) return year_first ? "Yd" : "dY";
    if (year_first) return "Ymd";
    const bool dotted = tokens_.end() - first > 1 && first[1] == ".";
    return day_first_ || dotted ? "dmY" : "mdY";
  }

  /// A part that never shows a leading zero is not padded, if any part is seen not to be.
  [[nodiscard]] std::string number_code(char part) const {
    bool has_zero = false;
    bool has_single_digit = false;
    for (const std::vector<std::string_view>& sample : samples_) {
      if (sample[next_].size() > 1 && sample[next_][0] == '0') has_zero = true;
      for (const std::string_view token : sample)
        if (token.size() == 1 && is_digit(token[0])) has_single_digit = true;
    }
    return std::string{has_single_digit && !has_zero ? "%-" : "%"} + part;
  }

  std::string take_day() {
    constexpr std::size_t compact_digits = 8;
    std::string pattern;
    for (std::string_view parts = order_of_numbers();
         !parts.empty() && next_ < tokens_.size(); ++next_) {
      const std::string_view token = tokens_[next_];
      if (is_letter(token[0])) {
        // Such as the "W" of a week date.
        if (token.size() < 3) return "";
        const bool is_short = token.size() <= 3;
        pattern += is_month(token) ? (is_short ? "%b" : "%B") : (is_short ? "%a" : "%A");
      } else if (!is_digit(token[0])) {
        pattern += token;
      } else if (token.size() >= compact_digits) {
        pattern += "%Y%m%d" + compact_time(token.size() - compact_digits);
        parts = {};
      } else {
        const char* const year = token.size() == 2 ? "%y" : "%Y";
        pattern += parts[0] == 'Y' ? year : number_code(parts[0]);
        parts.remove_prefix(1);
      }
    }
    return pattern;
  }

  static std::string compact_time(std::size_t digits) {
    return std::string{"%H%M%S"}.substr(0, digits);
  }

  std::string take_time_of_day() {
    const auto is_half_day = [](std::string_view word) {
      return is_one_of(lower_case(word), {"am", "pm"});
    };
    std::string_view parts = std::ranges::any_of(tokens_, is_half_day) ? "IMSf" : "HMSf";
    std::string pattern;
    for (; next_ < tokens_.size(); ++next_) {
      const std::string_view token = tokens_[next_];
      if (is_half_day(token)) {
        pattern += token[1] == 'M' ? "%p" : "%P";
      } else if (!is_digit(token[0]) || parts.empty()) {
        pattern += token;
        // The zone, which is copied, begins here.
        if (is_one_of(token, {"+", "-"})) parts = {};
      } else if (parts.size() == 4 && token.size() > 2) {
        pattern += compact_time(token.size());
        parts.remove_prefix(std::min<std::size_t>(token.size() / 2, 3));
      } else {
        pattern += parts.size() == 4 ? number_code(parts[0]) : std::string{'%', parts[0]};
        parts.remove_prefix(1);
      }
    }
    return pattern;
  }

  bool day_first_;
  std::vector<std::vector<std::string_view>> samples_;
  std::vector<std::string_view> tokens_;
  std::size_t next_ = 0;
};

}  // namespace synthgraph::detail
