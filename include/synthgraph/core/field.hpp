#pragma once

#include <algorithm>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/core/document.hpp"
#include "synthgraph/core/settings.hpp"

namespace synthgraph {

/// One parameter, as flags, help, manuals and stored models know it.
struct field {
  /// The last of its flags, without the dashes. Settings go by this.
  std::string name{};
  /// With commas between them: "-o,--output". One without dashes is given by its
  /// position.
  std::string flags{};
  /// What help calls the value: "N".
  std::string value_name{};
  /// A sentence without its full stop.
  std::string meaning{};
  /// The allowed numbers in words, if they are bounded: "from 0 to 1".
  std::string bounds{};
  /// The allowed texts, if not all are.
  std::vector<std::string> choices{};
  /// What holds if it is not given, where there is something to say.
  std::string usual{};
  /// When it applies, in words that follow "only": "without --as-published". Empty if it
  /// always does.
  std::string condition{};
  /// It takes no value on the command line.
  bool is_switch = false;
  /// It holds a list, and may be given several times.
  bool is_list = false;
  /// It must be given, unless the model is fitted or loaded.
  bool is_required = false;
  /// Unless this is empty, a file may stand for its numbers: one with a single column, or
  /// with a column of one of these names.
  std::vector<std::string> columns{};

  /// The meaning, with the bounds, the default and the condition in brackets.
  [[nodiscard]] std::string help() const {
    std::string more;
    const auto add = [&](std::string_view before, const std::string& words) {
      if (!words.empty())
        more.append(more.empty() ? " (" : "; ").append(before).append(words);
    };
    add("", bounds);
    add("default: ", usual);
    add("only ", condition);
    return more.empty() ? meaning : meaning + more + ")";
  }

  /// How messages name it: "--output", or "GRAPH".
  [[nodiscard]] std::string flag() const { return flags.substr(flags.rfind(',') + 1); }
};

/// A field that is tied to a variable. `field_list::add` makes one, and the calls that
/// return it say more of it.
class bound_field {
 public:
  /// It must be given, unless the model is fitted or loaded.
  bound_field& required() {
    about_.is_required = true;
    about_.usual.clear();
    return *this;
  }

  /// Says in words what holds if it is not given.
  bound_field& usually(std::string words) {
    about_.usual = std::move(words);
    return *this;
  }

  /// A number outside these bounds is refused. The bounds themselves are allowed.
  bound_field& from_to(double least, double most) {
    return bounded(detail::concat("from ", least, " to ", most), least, most);
  }

  /// A smaller number is refused.
  bound_field& at_least(double least) {
    return bounded(detail::concat("at least ", least), least, largest);
  }

  /// This number and all smaller ones are refused.
  bound_field& above(double bound) {
    return bounded(detail::concat("above ", bound), std::nextafter(bound, largest),
                   largest);
  }

  /// Any other text is refused.
  bound_field& one_of(std::span<const std::string_view> names) {
    about_.choices.assign(names.begin(), names.end());
    return *this;
  }

  /// Unless `holds`, a value that is given is left out with a note. `when` follows the
  /// word "only" in it.
  bound_field& only(bool holds, const std::string& when) {
    applies_ = applies_ && holds;
    about_.condition += about_.condition.empty() ? when : ", and " + when;
    return *this;
  }

  /// A fit sets it, so it is stored with the model.
  bound_field& stored() {
    stored_ = true;
    return *this;
  }

  /// It only changes other values, which provenance records in its place.
  bound_field& unrecorded() {
    recorded_ = false;
    return *this;
  }

  /// The items of this list may hold commas, so each needs a flag of its own.
  bound_field& with_commas_inside() {
    splits_ = false;
    return *this;
  }

  /// Its text lists whole numbers, which a front end may read from a file: see
  /// `field::columns`.
  bound_field& from_column(std::vector<std::string> names) {
    about_.columns = std::move(names);
    return *this;
  }

 private:
  friend class field_list;

  static constexpr double largest = std::numeric_limits<double>::max();

  bound_field& bounded(std::string words, double least, double most) {
    about_.bounds = std::move(words);
    least_ = least;
    most_ = most;
    return *this;
  }

  /// With underscores, as the keys of JSON have them.
  [[nodiscard]] std::string key() const {
    std::string spelled = about_.name;
    std::replace(spelled.begin(), spelled.end(), '-', '_');
    return spelled;
  }

  void require_allowed(const std::string& text) const {
    const std::vector<std::string>& choices = about_.choices;
    if (!choices.empty() &&
        std::find(choices.begin(), choices.end(), text) == choices.end())
      refuse_text(text, detail::listed(choices, "or"));
    const std::optional<double> number = detail::parse_number<double>(text);
    if (about_.bounds.empty() || !number) return;
    detail::require(*number >= least_ && *number <= most_, key(), " is ", text,
                    ", but must be ", std::isinf(*number) ? "finite and " : "",
                    about_.bounds);
  }

  [[noreturn]] void refuse_text(const std::string& text,
                                std::string_view expected) const {
    throw setting_error{
        detail::concat(about_.flag(), " is '", text, "', but must be ", expected)};
  }

  /// The first text of a list replaces what the list held.
  void take(const std::string& text) {
    const bool splits = about_.is_list && splits_;
    const auto items = splits ? detail::split_at_commas(text) : std::vector{text};
    if (items.empty()) refuse_text(text, "one or more values");
    for (const std::string& item : items) {
      require_allowed(item);
      const std::string_view expected = take_(item, !taken_);
      if (!expected.empty()) refuse_text(item, expected);
      taken_ = true;
    }
  }

  field about_;
  std::function<std::string_view(const std::string& text, bool first)> take_;
  std::function<document()> value_;
  double least_ = 0;
  double most_ = 0;
  bool applies_ = true;
  bool stored_ = false;
  bool recorded_ = true;
  bool splits_ = true;
  bool taken_ = false;
};

}  // namespace synthgraph
