#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/core/detail/unicode.hpp"

// What the name of a column says about it, in any case or style.
namespace synthgraph::detail {

/// The first column whose name has the skeleton of one of `names`, which are tried in
/// order.
inline std::optional<std::size_t> find_column(std::span<const std::string> header,
                                              std::span<const std::string_view> names) {
  for (const std::string_view name : names)
    for (std::size_t column = 0; column < header.size(); ++column)
      if (skeleton(header[column]) == name) return column;
  return std::nullopt;
}

// Whole names, from the one that is surest.
inline constexpr auto source_names = std::to_array<std::string_view>(
    {"source", "src", "from", "sourceid", "srcid", "fromid", "fromnodeid", "sourcenode",
     "fromnode", "node1", "id1", "vertex1", "startid", "sender", "origin"});
inline constexpr auto target_names = std::to_array<std::string_view>(
    {"target", "dst", "to", "targetid", "dstid", "toid", "tonodeid", "targetnode",
     "tonode", "node2", "id2", "vertex2", "endid", "receiver", "recipient", "destination",
     "dest"});
inline constexpr auto actor_names =
    std::to_array<std::string_view>({"userid", "user", "username", "u", "author",
                                     "editor", "customer", "account", "client", "srcip"});
inline constexpr auto object_names = std::to_array<std::string_view>(
    {"itemid", "item", "i", "page", "pageid", "article", "product", "productid",
     "merchant", "server", "dstip"});
inline constexpr auto time_names = std::to_array<std::string_view>(
    {"snapshot", "timestamp", "datetime", "date", "time", "ts", "t", "createdat",
     "eventtime", "unixtime", "when"});
inline constexpr auto label_names = std::to_array<std::string_view>(
    {"label", "statelabel", "isanomaly", "anomalous", "anomaly", "isfraud", "fraud"});

// Words within names. Each stands between two spaces.
inline constexpr std::string_view source_words =
    " source src from sender origin orig start head subject parent caller follower "
    "citing payer winner ";
inline constexpr std::string_view target_words =
    " target tgt trg dst dest destination to receiver recipient end tail object child "
    "callee followee followed cited payee loser ";
inline constexpr std::string_view time_words =
    " time timestamp date datetime ts epoch utc unixtime created sent day step ";
inline constexpr std::string_view weight_words =
    " weight w wt rating score count value amount distance dist cost capacity strength "
    "sign frequency freq duration length ";
inline constexpr std::string_view measure_words =
    " age height width depth mass size price income salary sales quantity qty total "
    "hours minutes seconds year month temperature temp pressure speed rate ratio percent "
    "bytes packets pkts port lat latitude lon lng longitude ";
inline constexpr std::string_view people_words =
    " user person customer client author actor editor student employee member reviewer "
    "buyer visitor patient player voter reader friend follower followee manager mentor "
    "neighbor neighbour contact colleague partner ";
inline constexpr std::string_view thing_words =
    " item movie film product book song track artist album page article paper tag "
    "hashtag topic course group event venue business merchant store shop game post video "
    "repo project company skill drug disease anime joke recipe subreddit asin isbn ";

inline bool is_among(std::string_view word, std::string_view words) {
  return !word.empty() && contains(words, std::string{' '}.append(word) + ' ');
}

/// In lower case: "creationDate" and "CREATION_DATE" have the same two.
inline std::vector<std::string> words_of(std::string_view name) {
  const auto is_capital = [](char c) { return c >= 'A' && c <= 'Z'; };
  std::vector<std::string> words;
  char before = ' ';
  for (const char c : name) {
    const bool after_word = is_letter(before) || is_digit(before);
    const bool starts_word = !after_word || is_digit(c) != is_digit(before) ||
                             (is_capital(c) && !is_capital(before));
    before = c;
    if (!is_letter(c) && !is_digit(c)) continue;
    if (starts_word) words.emplace_back();
    words.back() += lower_case({&c, 1});
  }
  return words;
}

inline bool has_word(std::string_view name, std::string_view words) {
  return std::ranges::any_of(
      words_of(name), [&](const std::string& word) { return is_among(word, words); });
}

/// "movie" for "movieId", "MOVIE_ID" and "movie name".
inline std::string noun_of(std::string_view name) {
  std::string noun = skeleton(name);
  for (const std::string_view ending : {"id", "idx", "name", "title"})
    if (noun.size() > ending.size() && noun.ends_with(ending))
      return noun.substr(0, noun.size() - ending.size());
  return noun;
}

inline bool names_an_id(std::string_view name) { return has_word(name, " id idx "); }

inline bool names_vertices(std::string_view name) {
  return has_word(name, " node vertex id protein gene ") ||
         has_word(name, people_words) || has_word(name, thing_words);
}

inline bool names_a_time(std::string_view name) {
  return std::ranges::count(time_names, skeleton(name)) > 0 ||
         (has_word(name, time_words) && !names_an_id(name));
}

inline bool names_a_quantity(std::string_view name) {
  return (has_word(name, weight_words) || has_word(name, measure_words)) &&
         !names_an_id(name);
}

inline bool names_an_index(std::string_view name) {
  return is_among(skeleton(name),
                  " id index idx unnamed0 row rowid no nr edge edgeid "
                  "eid eventid key ");
}

struct column_pair {
  std::size_t source = 0;
  std::size_t target = 1;

  [[nodiscard]] bool has(std::size_t column) const {
    return column == source || column == target;
  }
};

inline std::optional<column_pair> find_both(std::span<const std::string> names,
                                            std::span<const std::string_view> sources,
                                            std::span<const std::string_view> targets) {
  const auto source = find_column(names, sources);
  const auto target = find_column(names, targets);
  if (!source || !target) return std::nullopt;
  return column_pair{*source, *target};
}

/// Whether two names differ in one word, which is a source's in the first and a target's
/// in the second: from_address and to_address, or node_a and node_b.
inline bool are_opposites(const std::vector<std::string>& first,
                          const std::vector<std::string>& second) {
  if (first.size() != second.size()) return false;
  const auto [own, other] = std::ranges::mismatch(first, second);
  if (own == first.end() || !std::equal(own + 1, first.end(), other + 1)) return false;
  if (is_among(*own, source_words) && is_among(*other, target_words))
    return first.size() > 1 || *own != "start";
  if (first.size() == 1) return is_among(*own + *other, " ij uv rowcol ");
  return is_among(*own + *other, " ab 12 01 ij uv ") &&
         std::ranges::any_of(first, names_vertices);
}

inline bool are_person_and_thing(std::string_view first, std::string_view second) {
  return is_among(noun_of(first), people_words) && is_among(noun_of(second), thing_words);
}

/// The columns whose names make them the two ends of edges.
inline std::optional<column_pair> named_ends(std::span<const std::string> names) {
  // The search tries each pair, and ends do not stand further back.
  constexpr std::size_t most_columns = 64;
  if (const auto ends = find_both(names, source_names, target_names)) return ends;
  if (const auto ends = find_both(names, actor_names, object_names)) return ends;
  std::vector<std::vector<std::string>> words;
  for (const std::string& name : names.first(std::min(names.size(), most_columns)))
    words.push_back(names_a_quantity(name) || names_a_time(name)
                        ? std::vector<std::string>{}
                        : words_of(name));
  std::optional<column_pair> two_kinds;
  for (std::size_t a = 0; a < words.size(); ++a) {
    for (std::size_t b = 0; b < words.size(); ++b) {
      const bool twins = a < b && names[a] == names[b] && names_an_id(names[a]);
      if (twins || are_opposites(words[a], words[b])) return column_pair{a, b};
      if (!two_kinds && are_person_and_thing(names[a], names[b])) two_kinds = {a, b};
    }
  }
  if (two_kinds) return two_kinds;
  if (const auto ends = find_both(names, actor_names, target_names)) return ends;
  return find_both(names, source_names, object_names);
}

/// Whether a row is a header by its names alone. Names such as "u" and "id0" do not
/// count, since vertices are called so too.
inline bool is_known_header(std::span<const std::string> names) {
  if (find_both(names, source_names, target_names)) return true;
  const std::optional<column_pair> ends = named_ends(names);
  if (!ends) return false;
  const std::string& source = names[ends->source];
  if (std::ranges::any_of(source, is_digit)) return false;
  return find_column(names, time_names) || names_an_id(source) ||
         has_word(source, source_words) ||
         are_person_and_thing(source, names[ends->target]);
}

inline bool names_a_class(std::string_view name) {
  return is_among(skeleton(name), " label class outcome ");
}

}  // namespace synthgraph::detail
