#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

#include "synthgraph/core/detail/dates.hpp"
#include "synthgraph/core/log_style.hpp"
#include "synthgraph/io/detail/put_decimal.hpp"

namespace synthgraph::detail {

inline std::int64_t power_of_ten(std::uint32_t exponent) {
  std::int64_t power = 1;
  for (; exponent > 0; --exponent) power *= 10;
  return power;
}

/// With leading zeros up to `digits`.
inline char* put_padded(char* at, std::uint64_t value, std::uint32_t digits) {
  for (std::uint32_t place = digits; place > 0; --place) {
    at[place - 1] = static_cast<char>('0' + value % 10);
    value /= 10;
  }
  return at + digits;
}

/// Spells ticks as a `time_spelling` says. A pattern has the codes of `strftime` for
/// numbers and English names, with "%-d" for no padding and "%f" for the decimals.
class time_printer {
 public:
  explicit time_printer(const time_spelling& spelling)
      : spelling_(&spelling), unit_(power_of_ten(spelling.decimals)) {}

  /// Room for any time, and for what `put_decimal` overwrites.
  [[nodiscard]] std::size_t longest() const {
    constexpr std::size_t longest_number = 48;
    // "%B" becomes "September".
    constexpr std::size_t growth = 5;
    return longest_number +
           growth * (spelling_->day.size() + spelling_->time_of_day.size());
  }

  char* put_number(char* at, std::uint64_t tick) const {
    const std::int64_t value = value_of(tick);
    if (value < 0) *at++ = '-';
    const auto bits = static_cast<std::uint64_t>(value);
    const std::uint64_t size = value < 0 ? 0 - bits : bits;
    if (unit_ == 1) return put_long(at, size);
    at = put_long(at, size / static_cast<std::uint64_t>(unit_));
    *at++ = '.';
    return put_padded(at, size, spelling_->decimals);
  }

  char* put_date(char* at, std::uint64_t tick, std::string_view pattern) const {
    const moment now = moment_of(value_of(tick));
    for (std::size_t i = 0; i < pattern.size(); ++i) {
      if (pattern[i] != '%' || i + 1 == pattern.size()) {
        *at++ = pattern[i];
        continue;
      }
      const bool padded = pattern[i + 1] != '-' || i + 2 == pattern.size();
      i += padded ? 1 : 2;
      at = put_part(at, now, pattern[i], padded);
    }
    return at;
  }

  /// The day and the time of day together.
  [[nodiscard]] std::string date(std::uint64_t tick) const {
    std::string text(longest(), ' ');
    const char* const end =
        put_date(text.data(), tick, spelling_->day + spelling_->time_of_day);
    text.resize(static_cast<std::size_t>(end - text.data()));
    return text;
  }

 private:
  struct moment {
    std::chrono::year_month_day day;
    unsigned weekday;
    unsigned second;
    std::uint64_t fraction;
  };

  /// Seconds since 1970 have ten digits, which `put_decimal` would leave to a slower way.
  [[gnu::flatten]] static char* put_long(char* at, std::uint64_t value) {
    constexpr std::uint64_t split = 10'000;
    if (value < split * split) return put_decimal(at, value);
    return put_padded(put_decimal(at, value / split), value % split, 4);
  }

  [[nodiscard]] std::int64_t value_of(std::uint64_t tick) const {
    return static_cast<std::int64_t>(static_cast<std::uint64_t>(spelling_->origin) +
                                     spelling_->step * tick);
  }

  [[nodiscard]] moment moment_of(std::int64_t value) const {
    const std::int64_t fraction = (value % unit_ + unit_) % unit_;
    // The years from 1 to 9999.
    constexpr std::int64_t earliest = -62'135'596'800;
    constexpr std::int64_t latest = 253'402'300'799;
    const std::int64_t seconds = value / unit_ - (value % unit_ < 0 ? 1 : 0);
    const std::chrono::sys_seconds time{
        std::chrono::seconds{std::clamp(seconds, earliest, latest)}};
    const std::chrono::sys_days day = std::chrono::floor<std::chrono::days>(time);
    return {day, std::chrono::weekday{day}.c_encoding(),
            static_cast<unsigned>((time - day).count()),
            static_cast<std::uint64_t>(fraction)};
  }

  char* put_part(char* at, const moment& now, char code, bool padded) const {
    const auto two_digits = [&](unsigned value) {
      return put_padded(at, value, padded || value > 9 ? 2 : 1);
    };
    const auto word = [&](std::string_view text) {
      return std::ranges::copy(text, at).out;
    };
    const auto year = static_cast<unsigned>(int{now.day.year()});
    const auto month = unsigned{now.day.month()};
    const unsigned hour = now.second / 3600;
    switch (code) {
      case 'Y': return put_padded(at, year, 4);
      case 'y': return put_padded(at, year, 2);
      case 'm': return two_digits(month);
      case 'd': return two_digits(unsigned{now.day.day()});
      case 'b': return word(month_names.at(month - 1).substr(0, 3));
      case 'B': return word(month_names.at(month - 1));
      case 'a': return word(weekday_names.at(now.weekday).substr(0, 3));
      case 'A': return word(weekday_names.at(now.weekday));
      case 'H': return two_digits(hour);
      case 'I': return two_digits((hour + 11) % 12 + 1);
      case 'M': return two_digits(now.second / 60 % 60);
      case 'S': return two_digits(now.second % 60);
      case 'f':
        return spelling_->decimals == 0
                   ? word("0")
                   : put_padded(at, now.fraction, spelling_->decimals);
      case 'p': return word(hour < 12 ? "AM" : "PM");
      case 'P': return word(hour < 12 ? "am" : "pm");
      default: return word({&code, 1});
    }
  }

  const time_spelling* spelling_;
  std::int64_t unit_;
};

}  // namespace synthgraph::detail
