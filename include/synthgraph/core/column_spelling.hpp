#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "synthgraph/core/detail/long_integer.hpp"

namespace synthgraph {

/// What the values of a column stand for, and how they are written. By default they are
/// plain numbers.
///
/// Dates, times and integers beyond 2^53 are counted in steps, so that a double holds
/// them exactly and every whole value is a valid one: `v` stands for `origin + step * v`.
/// For dates and times that is in 10^-decimals seconds, since 1970 or since midnight.
struct column_spelling {
  /// Before the digits and after any minus sign, such as "$".
  std::string prefix{};
  /// After the digits, such as " kg".
  std::string suffix{};
  /// From 0 to 9. A number is filled with zeros to this many.
  std::uint32_t decimals = 0;
  /// A whole number of up to 30 digits. Empty unless the values are counted in steps.
  std::string origin{};
  /// At least 1.
  std::uint64_t step = 1;
  /// An integer that is counted in steps has leading zeros up to this many digits, at
  /// most 30.
  std::uint32_t digits = 0;
  /// For dates and times, in the codes of `strftime`: "%d.%m.%Y". Empty for ISO 8601.
  std::string pattern{};
  /// The categories are "false" and "true", and are no texts to a format that has such
  /// values.
  bool is_truth = false;

  /// Nanoseconds are the finest that a time needs.
  static constexpr std::uint32_t most_decimals = 9;

  /// Whether the pattern reads 01/02/2024 as the first of February.
  [[nodiscard]] bool has_day_first() const {
    return pattern.find('d') < pattern.find('m');
  }

  /// Whether the members are within their bounds.
  [[nodiscard]] bool is_valid() const {
    return decimals <= most_decimals && step >= 1 && digits <= detail::most_long_digits &&
           (origin.empty() || detail::parse_long_integer(origin).has_value());
  }

  /// True if all members are.
  friend bool operator==(const column_spelling&, const column_spelling&) = default;
};

namespace detail {

/// Between a column's values and the quantities that they stand for.
class value_scale {
 public:
  explicit value_scale(const column_spelling& spelling)
      : origin_(parse_long_integer(spelling.origin).value_or(0)) {
    if (spelling.origin.empty()) return;
    step_ = spelling.step;
    for (std::uint32_t i = 0; i < spelling.decimals; ++i) unit_ *= 10;
  }

  /// In 10^-decimals. Values beyond 2^53 count as that.
  [[nodiscard]] long_integer count_at(double value) const {
    const double whole = std::fmax(-0x1p53, std::fmin(value, 0x1p53));
    return origin_ + long_integer{step_} * static_cast<std::int64_t>(whole);
  }

  /// What is `value` on the other scale. It need not be whole.
  [[nodiscard]] double value_of(const value_scale& other, double value) const {
    const double ratio = unit_ / other.unit_;
    // The origins are subtracted as integers where they can be, which keeps their digits.
    const double apart = ratio == 1 ? static_cast<double>(other.origin_ - origin_)
                                    : ratio * static_cast<double>(other.origin_) -
                                          static_cast<double>(origin_);
    if (apart == 0 && ratio == 1 && step_ == other.step_) return value;
    return (apart + ratio * static_cast<double>(other.step_) * value) /
           static_cast<double>(step_);
  }

 private:
  long_integer origin_;
  std::uint64_t step_ = 1;
  double unit_ = 1;
};

}  // namespace detail
}  // namespace synthgraph
