#pragma once

#include <algorithm>
#include <optional>
#include <string>

#include "synthgraph/io/detail/recognition/claims.hpp"
#include "synthgraph/io/detail/recognition/profile.hpp"

// Which columns of a table, if any, are the two ends of edges.
namespace synthgraph::detail {

inline claim claim_ends(const table_profile& t, column_pair ends, evidence strength) {
  const column_pair places{t[ends.source].place, t[ends.target].place};
  return {.strength = strength,
          .ends = places,
          .what = concat("edges from column ", t.called(ends.source), " to column ",
                         t.called(ends.target)),
          .flags = concat("--source-column ", places.source + 1, " --target-column ",
                          places.target + 1)};
}

class end_finder {
 public:
  /// The user of a log has said that its rows are events, so it may be as wide as it
  /// likes.
  end_finder(const table_profile& t, bool of_log) : t_(&t), of_log_(of_log) {}

  hearing hear() && {
    if (const std::optional<column_pair> ends = named_ends(t_->names)) {
      hear_names(*ends);
    } else if (find_column(t_->names, target_names)) {
      object("there is a target column but no source column");
    } else if (find_column(t_->names, source_names)) {
      object("there is a source column but no target column");
    } else {
      hear_values();
    }
    return std::move(heard_);
  }

 private:
  /// Two ends, a weight and a time.
  static constexpr std::size_t usual_width = 4;
  /// With fewer rows, that something never happens says little.
  static constexpr std::size_t telling_rows = 50;

  [[nodiscard]] const column_profile& column(std::size_t c) const { return (*t_)[c]; }

  void add(column_pair ends, evidence strength) {
    heard_.claims.push_back(claim_ends(*t_, ends, strength));
  }

  template <printable... Parts>
  void object(const Parts&... cause) {
    heard_.objection =
        concat(cause..., ". If its rows are ", of_log_ ? "events" : "edges",
               ", choose their ends with --source-column and --target-column",
               of_log_ ? "" : "; where a table will do, give --kind table");
  }

  /// The columns, other than the ends, for which `holds` does.
  template <std::predicate<const column_profile&> Test>
  [[nodiscard]] std::size_t others(column_pair ends, const Test& holds) const {
    std::size_t count = 0;
    for (std::size_t c = 0; c < t_->width(); ++c)
      if (!ends.has(c) && holds(column(c))) ++count;
    return count;
  }

  void hear_names(column_pair ends) {
    const column_profile& from = column(ends.source);
    const column_profile& to = column(ends.target);
    const bool usual_names = find_both(t_->names, source_names, target_names).has_value();
    const bool wide = t_->width() > usual_width + 1;
    if (to.is_binary() && from.kind != value_kind::whole && t_->width() > 3) {
      object("the column ", t_->called(ends.target), " holds classes, and not vertices");
    } else if (!usual_names && t_->rows > 0 &&
               !(from.could_be_ids() && to.could_be_ids())) {
      hear_values();
    } else {
      const bool sure = usual_names || !wide || others(ends, holds_times) > 0;
      add(ends, sure ? evidence::strong : evidence::fair);
    }
  }

  /// Whether it is plain that a column is no end, so that the ends come after it.
  [[nodiscard]] bool comes_before_ends(std::size_t c) const {
    const column_profile& own = column(c);
    if (t_->has_header && own.name.empty()) return true;
    if (own.kind == value_kind::date || own.kind == value_kind::clock) return true;
    if (own.kind == value_kind::decimal) return !are_long_codes({c, c + 1});
    if (own.is_numeric() && (names_a_time(own.name) || names_a_quantity(own.name)))
      return true;
    const bool is_key = names_an_index(own.name) && own.is_distinct();
    const bool next_are_ends =
        c + 2 < t_->width() && are_alike(column(c + 1), column(c + 2));
    return is_key && (next_are_ends || !are_alike(own, column(c + 1)));
  }

  /// Such as arXiv's 0704.0001: measurements with so many digits do not come again.
  [[nodiscard]] bool are_long_codes(column_pair ends) const {
    constexpr std::size_t least_length = 8;
    const auto is_code = [](const std::string& cell) {
      return cell.size() >= least_length && !contains(lower_case(cell), "e");
    };
    const column_profile& from = column(ends.source);
    return std::ranges::all_of(from.cells, is_code) &&
           share_values(from, column(ends.target));
  }

  [[nodiscard]] bool can_be_end(std::size_t c) const {
    const column_profile& own = column(c);
    return own.could_be_ids() &&
           !(own.is_numeric() && (names_a_quantity(own.name) || names_a_time(own.name)));
  }

  void hear_values() {
    std::size_t first = 0;
    while (first + 1 < t_->width() && comes_before_ends(first)) ++first;
    if (first + 1 >= t_->width()) {
      object(t_->width() == 1 && !of_log_ ? "each row has only one field"
                                          : "it has no two columns of ids or names");
      return;
    }
    const std::optional<evidence> usual = weigh_usual({first, first + 1});
    if (usual) add({first, first + 1}, *usual);
    if (first + 2 == t_->width()) return;
    hear_later_pair(first, usual.value_or(evidence::weak));
    if (first + 3 == t_->width()) hear_outer_pair(first);
  }

  /// Numbers beside names, and below those, numbers beside numbers.
  static bool lists_vertices_first(const column_profile& from, const column_profile& to) {
    const auto first_number = std::ranges::find_if(to.cells, all_digits);
    const auto listed = std::span{from.cells}.first(
        static_cast<std::size_t>(first_number - to.cells.begin()));
    const auto is_listed = [&](const std::string& id) {
      return std::ranges::count(listed, id) == 1;
    };
    return from.kind == value_kind::whole && listed.size() > 1 &&
           first_number != to.cells.end() &&
           std::all_of(first_number, to.cells.end(), is_listed);
  }

  /// The first two columns that are left.
  std::optional<evidence> weigh_usual(column_pair ends) {
    const column_profile& from = column(ends.source);
    const column_profile& to = column(ends.target);
    if (from.kind == value_kind::decimal) return evidence::fair;  // They are long codes.
    for (const std::size_t c : {ends.source, ends.target}) {
      if (can_be_end(c)) continue;
      object("column ", t_->called(c), " holds ",
             column(c).kind == value_kind::fragment
                 ? "pieces of names that hold the separator"
                 : "values, and not ids or names");
      return std::nullopt;
    }
    if (lists_vertices_first(from, to)) {
      object(
          "it lists vertices with their names and then edges, as the Trivial Graph "
          "Format does; keep only the edges");
      return std::nullopt;
    }
    const auto is_mark = [](const column_profile& c) {
      return c.is_binary() && c.values.size() == 2;
    };
    if (is_mark(from) && is_mark(to) && !of_log_ && t_->rows > usual_width) {
      object("its columns hold only 0 and 1");
      return std::nullopt;
    }
    if (is_mark(to) && names_a_class(to.name)) {
      object("the column ", t_->called(ends.target), " holds classes, and not vertices");
      return std::nullopt;
    }
    if (const std::optional<evidence> by_likeness = weigh_likeness(ends))
      return by_likeness;
    const auto is_text = [](const column_profile& c) {
      return !c.is_numeric() && !holds_times(c) && c.kind != value_kind::clock;
    };
    const bool words_run_on = t_->separator == ' ' && !t_->has_header &&
                              t_->width() > 3 && !from.is_numeric() &&
                              others(ends, is_text) > 0;
    const bool after_measure =
        ends.source > 0 && !holds_times(column(0)) &&
        (column(0).kind == value_kind::decimal || names_a_quantity(column(0).name));
    const bool narrow = t_->width() - ends.source <= usual_width;
    const auto is_like_end = [&](const column_profile& c) { return are_alike(c, to); };
    if (!words_run_on && !after_measure && others(ends, is_like_end) < 2 &&
        (narrow || of_log_))
      return evidence::weak;
    object(words_run_on ? "its rows are several words, as where names hold spaces; put "
                          "such names in double quotes"
                        : "nothing marks two of its columns as the ends of edges");
    return std::nullopt;
  }

  /// Nothing unless the two columns, and no others, draw on one set of vertices.
  [[nodiscard]] std::optional<evidence> weigh_likeness(column_pair ends) const {
    const column_profile& from = column(ends.source);
    const column_profile& to = column(ends.target);
    const bool sorted_top = from.rises_by_ones && !from.numbers_rows && to.is_numeric() &&
                            from.high <= to.high && to.values.size() >= telling_rows;
    if (!are_alike(from, to) && !sorted_top) return std::nullopt;
    const auto is_like_end = [&](const column_profile& c) { return are_alike(c, to); };
    if (others(ends, is_like_end) >= 2) return std::nullopt;
    const bool timed = others(ends, holds_times) > 0;
    if (t_->width() > 3 && !timed && pairs_repeat(from, to)) return std::nullopt;
    const auto is_unexplained = [](const column_profile& c) {
      return !holds_times(c) && !has_word(c.name, weight_words);
    };
    const bool sure =
        t_->has_header && ((from.kind == value_kind::text && from.values.size() > 2) ||
                           (names_vertices(from.name) && names_vertices(to.name)) ||
                           others(ends, is_unexplained) == 0);
    return sure ? evidence::strong : evidence::fair;
  }

  /// The first column may be a time or a row number that has no name, as in lists of
  /// contacts. `usual` is the evidence that it is the source.
  void hear_later_pair(std::size_t first, evidence usual) {
    const column_profile& lead = column(first);
    const column_profile& a = column(first + 1);
    const column_profile& b = column(first + 2);
    const column_pair ends{first + 1, first + 2};
    if (lead.kind != value_kind::whole || !can_be_end(ends.source) ||
        !can_be_end(ends.target))
      return;
    if (are_alike(lead, a) && !lead.rises) return;
    const bool moments = holds_moments(lead) && !holds_moments(a) && !holds_moments(b);
    // A weight often equals a small id, while few edges are loops.
    constexpr std::size_t rows_for_a_loop = 100;
    if (!are_alike(a, b) || loops_between(a, b) > t_->rows / rows_for_a_loop) {
      if (moments && lead.rises && others({first, first}, holds_times) == 0)
        add(ends, usual);
      return;
    }
    const bool apart = !are_alike(lead, a) && !are_alike(lead, b);
    const bool beyond = !a.is_numeric() || lead.high > 2 * std::max(a.high, b.high);
    const bool telling = beyond || t_->rows >= telling_rows;
    const bool leaps = moments || (lead.rises && !lead.rises_by_ones && telling);
    if (apart && (leaps || !a.is_numeric() || (lead.numbers_rows && beyond))) {
      add(ends, std::max(usual, evidence::fair));
      return;
    }
    const bool has_loops = loops_between(lead, a) > 0;
    const bool less_alike = overlap(lead, a) < overlap(a, b);
    const bool may_number =
        lead.numbers_rows && !a.numbers_rows && (has_loops || less_alike);
    const bool may_tick = lead.rises && has_loops && less_alike &&
                          t_->rows >= telling_rows && loops_between(a, b) == 0;
    const bool may_leap = !lead.rises_by_ones && t_->rows > usual_width;
    const bool may_lead = lead.rises && apart && (beyond || may_leap);
    if (may_number || may_tick || may_lead) add(ends, usual);
  }

  /// A relation, a weight or a time may stand between the ends.
  void hear_outer_pair(std::size_t first) {
    const column_profile& from = column(first);
    const column_profile& middle = column(first + 1);
    const column_profile& to = column(first + 2);
    if (!can_be_end(first) || !can_be_end(first + 2) || from.kind != to.kind) return;
    if (shared_values(from, middle) + shared_values(middle, to) > 0 &&
        can_be_end(first + 1))
      return;
    const bool ends_meet =
        from.is_numeric() ? are_alike(from, to) : shared_values(from, to) > 0;
    const bool is_arrow =
        middle.kind == value_kind::text && skeleton(middle.cells[0]).empty();
    const bool stands_out = middle.kind != value_kind::whole || !from.is_numeric() ||
                            !can_be_end(first + 1) || holds_moments(middle);
    if (is_arrow || (ends_meet && stands_out)) add({first, first + 2}, evidence::fair);
  }

  const table_profile* t_;
  bool of_log_;
  hearing heard_;
};

}  // namespace synthgraph::detail
