#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/io/detail/decode.hpp"
#include "synthgraph/io/detail/hashtags.hpp"
#include "synthgraph/io/detail/recognition/column_names.hpp"
#include "synthgraph/io/detail/table_header.hpp"

namespace synthgraph::detail {

/// The next record of a source's text, in this window or a later one. Throws if its
/// quotes are wrong.
inline bool next_record(source& in, record_reader& records) {
  while (true) {
    const bool found = records.next();
    if (!found || records.is_unfinished()) {
      if (move_window(in, found ? records.start() : records.rest().data())) {
        records.rest() = in.text();
        continue;
      }
    }
    if (found && !records.flaw().empty()) in.fail_at(records.start(), records.flaw());
    return found;
  }
}

/// The column that a user chose, by name or by number from 1.
inline std::size_t chosen_column(const source& in, std::span<const std::string> names,
                                 std::size_t width, std::string_view choice) {
  if (const auto exact = std::ranges::find(names, choice); exact != names.end())
    return static_cast<std::size_t>(exact - names.begin());
  const std::string key = skeleton(choice);
  if (const auto named = find_column(names, std::array{std::string_view{key}}))
    return *named;
  const auto number = parse_number<std::size_t>(choice);
  if (number && *number >= 1 && *number <= std::max(width, names.size()))
    return *number - 1;
  std::string known;
  for (const std::string& name : names)
    known.append(known.empty() ? "; the header has " : ", ").append(excerpt(name));
  in.fail("there is no column ", excerpt(choice), known);
}

/// The rows of a delimited table, in text that has been started. It finds the separator,
/// any title and the header. Until `next` is called, the source is left as it was; then
/// it gets a note for each line that is skipped and each guess that was made.
class table_reader {
 public:
  table_reader(source& in, const header_hints& hints)
      : in_(&in),
        hashtags_(judge_hashtags(in.text(), hints.comments)),
        sample_(sample_table(in.text(), hashtags_.are_names)),
        records_(in.text().substr(in.content.size()), ' ') {
    sample_.is_whole = sample_.is_whole && !in.more;
    if (sample_.rows.empty()) return;
    top_ = header_finder{sample_, hints}.find();
    prepare_notes();
    const auto above = static_cast<std::ptrdiff_t>(top_.titles + top_.header_rows);
    sample_.rows.erase(sample_.rows.begin(), sample_.rows.begin() + above);
    const char* const end = in.content.data() + in.content.size();
    records_ = record_reader{{sample_.rows.empty() ? end : sample_.rows[0].start, end},
                             sample_.separator,
                             hashtags_.are_names};
  }

  /// Empty if there is none.
  [[nodiscard]] const std::vector<std::string>& header() const { return top_.names; }
  /// The first rows of data. Their places end with the first call of `next`.
  [[nodiscard]] const table_sample& sample() const { return sample_; }
  [[nodiscard]] record_reader& row() { return records_; }
  [[nodiscard]] const record_reader& row() const { return records_; }
  [[nodiscard]] std::uint64_t line() const { return in_->line_of(records_.start()); }
  [[nodiscard]] bool at_last_row() { return records_.rest().empty() && !in_->more; }

  bool next() {
    if (!std::exchange(started_, true)) start();
    if (!next_record(*in_, records_)) {
      if (records_.comments_passed() > 0)
        in_->note("skipped ", counted(records_.comments_passed(), "comment line"),
                  " among the rows");
      in_->lines_skipped += records_.comments_passed();
      return false;
    }
    const std::vector<std::string>& names = header();
    const bool open_ended =
        names.empty() ||
        names.back() == "comma_separated_list_of_features";  // As in JODIE's files.
    if (!open_ended && records_.fields().size() > names.size() &&
        !opens_remark(records_.field(names.size())))
      in_->fail_at(records_.start(), "the row has ", records_.fields().size(),
                   " fields, but the header has ", names.size(),
                   "; a value that holds the separator must be in double quotes");
    return true;
  }

 private:
  void prepare_notes() {
    if (top_.titles > 0)
      notes_.push_back(concat("skipped ", counted(top_.titles, "title line"), ", from ",
                              excerpt(sample_.rows[0].field(0))));
    if (!top_.guessed) return;
    const sampled_row& row = sample_.rows[top_.titles];
    notes_.push_back(concat("line ", in_->line_of(row.start), " (", excerpt(row.field(0)),
                            ", ", excerpt(row.field(1)), ") was taken for ",
                            top_.header_rows > 0
                                ? "a header; if it is data, give --header no"
                                : "data; if it is a header, give --header yes"));
  }

  void start() {
    if (hashtags_.among_rows)
      in_->fail_at(hashtags_.doubtful,
                   "this line may be a comment (--comments yes), or a row whose first "
                   "name begins with # (--comments no)");
    if (hashtags_.doubtful != nullptr)
      in_->note("line ", in_->line_of(hashtags_.doubtful),
                " was taken for a comment; if it is a row, give --comments no");
    in_->notes.insert(in_->notes.end(), notes_.begin(), notes_.end());
    in_->lines_skipped += top_.titles;
  }

  source* in_;
  hashtag_verdict hashtags_;
  table_sample sample_;
  record_reader records_;
  table_top top_;
  std::vector<std::string> notes_;
  bool started_ = false;
};

}  // namespace synthgraph::detail
