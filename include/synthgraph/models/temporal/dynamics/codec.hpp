#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/models/temporal/dynamics/style_codec.hpp"
#include "synthgraph/models/temporal/dynamics/validate.hpp"

// `log_dynamics` in a model file. Records are stored by column, and rising numbers by
// their differences, since both pack well.
namespace synthgraph::detail {

inline constexpr std::uint64_t dynamics_version = 1;

template <std::semiregular Record, std::unsigned_integral Count>
struct stored_column {
  std::string_view name;
  Count Record::* member;
};

inline constexpr auto sender_columns =
    std::to_array<stored_column<sender, vertex>>({{"skipped", &sender::who},
                                                  {"group", &sender::group},
                                                  {"events", &sender::events},
                                                  {"runs", &sender::runs},
                                                  {"partners", &sender::partners},
                                                  {"mutual", &sender::mutual},
                                                  {"loops", &sender::loops},
                                                  {"arrival", &sender::arrival},
                                                  {"life", &sender::life},
                                                  {"marks", &sender::marks},
                                                  {"marks_from", &sender::marks_from},
                                                  {"marks_to", &sender::marks_to}});
inline constexpr auto receiver_columns =
    std::to_array<stored_column<receiver, vertex>>({{"skipped", &receiver::who},
                                                    {"group", &receiver::group},
                                                    {"events", &receiver::events},
                                                    {"partners", &receiver::partners},
                                                    {"arrival", &receiver::arrival},
                                                    {"departure", &receiver::departure}});
inline constexpr auto split_columns = std::to_array<stored_column<split, std::uint64_t>>(
    {{"left_gaps", &split::left_gaps},
     {"right_gaps", &split::right_gaps},
     {"left_changes", &split::left_changes},
     {"right_changes", &split::right_changes},
     {"middle_changes", &split::middle_changes},
     {"left_length", &split::left_length},
     {"middle_length", &split::middle_length},
     {"right_length", &split::right_length}});

/// A column of zeros is left out, unless it is the first.
template <std::semiregular Record, std::unsigned_integral Count, std::size_t Width>
document stored_records(const std::vector<Record>& records,
                        const std::array<stored_column<Record, Count>, Width>& columns) {
  document out;
  for (const auto& [name, member] : columns) {
    std::vector<Count> values;
    values.reserve(records.size());
    for (const Record& one : records) values.push_back(one.*member);
    const bool all_zero =
        std::count(values.begin(), values.end(), 0U) == std::ssize(values);
    if (!all_zero || !out.has_value()) out[name] = document::of(values);
  }
  return out;
}

template <std::semiregular Record, std::unsigned_integral Count, std::size_t Width>
std::vector<Record> loaded_records(
    const document_reader& in,
    const std::array<stored_column<Record, Count>, Width>& columns) {
  std::vector<Record> records(in[columns[0].name].value().items().size());
  for (const auto& [name, member] : columns) {
    if (!in.has(name)) continue;
    const auto values = in[name].template list<Count>();
    in[name].expect(values.size() == records.size(), "as long as the other columns");
    for (std::size_t i = 0; i < values.size(); ++i) records[i].*member = values[i];
  }
  return records;
}

template <class Record>
concept vertex_summary = std::same_as<Record, sender> || std::same_as<Record, receiver>;

/// In place of `who`, each gets the number of vertices since the one before.
template <vertex_summary Record>
std::vector<Record> by_skips(std::vector<Record> records) {
  vertex next = 0;
  for (Record& one : records) one.who -= std::exchange(next, one.who + 1);
  return records;
}

template <vertex_summary Record>
std::vector<Record> by_places(std::vector<Record> records) {
  std::uint64_t next = 0;
  for (Record& one : records) {
    next += one.who;
    require(next < no_vertex, "a vertex's place is out of range");
    one.who = static_cast<vertex>(next++);
  }
  return records;
}

inline document stored_traffic(const traffic& t) {
  const auto steps = [](std::vector<std::uint64_t> rising) {
    std::adjacent_difference(rising.begin(), rising.end(), rising.begin());
    return document::of(rising);
  };
  return document::object{
      {"senders", stored_records(by_skips(t.senders), sender_columns)},
      {"receivers", stored_records(by_skips(t.receivers), receiver_columns)},
      {"arrival_steps", steps(t.arrivals)},
      {"life_steps", steps(t.lives)},
      {"groups", t.between.groups},
      {"one_way", document::of(t.between.one_way)},
      {"mutual", document::of(t.between.mutual)}};
}

inline traffic loaded_traffic(const document_reader& in) {
  const auto sums = [&](std::string_view key) {
    auto values = in[key].list<std::uint64_t>();
    std::partial_sum(values.begin(), values.end(), values.begin());
    return values;
  };
  return {.senders = by_places(loaded_records(in["senders"], sender_columns)),
          .receivers = by_places(loaded_records(in["receivers"], receiver_columns)),
          .arrivals = sums("arrival_steps"),
          .lives = sums("life_steps"),
          .between = {in["groups"].as<vertex>(), in["one_way"].list<std::uint64_t>(),
                      in["mutual"].list<std::uint64_t>()}};
}

inline constexpr std::array<std::string_view, 2> law_names{"normal_laws",
                                                           "incident_laws"};

inline document stored_dynamics(const log_dynamics& d) {
  document out = document::object{{"version", dynamics_version},
                                  {"style", stored_style(d.style)},
                                  {"sources", d.sources},
                                  {"targets", d.targets},
                                  {"last_tick", d.last_tick},
                                  {"slot_ticks", d.activity.slot_ticks},
                                  {"stride", d.activity.stride},
                                  {"trend", document::of(d.activity.trend)},
                                  {"week", document::of(d.activity.week)},
                                  {"normal", stored_traffic(d.normal)},
                                  {"incidents", document::list{}}};
  for (const traffic& incident : d.incidents)
    out["incidents"].add(stored_traffic(incident));
  for (std::size_t i = 0; i < law_names.size(); ++i)
    out[law_names.at(i)] =
        document::object{{"splits", stored_records(d.splits.at(i), split_columns)},
                         {"novelty", document::of(d.partners.at(i).novelty)},
                         {"recall", document::of(d.partners.at(i).recall)}};
  if (d.most_in_common) out["most_in_common"] = *d.most_in_common;
  return out;
}

inline log_dynamics loaded_dynamics(const document_reader& in) {
  const auto version = in["version"].as<std::uint64_t>();
  if (version != dynamics_version)
    throw input_error{concat("the dynamics' format version is ", version,
                             ", but this release reads ", dynamics_version)};
  log_dynamics d{
      .style = loaded_style(in["style"]),
      .sources = in["sources"].as<vertex>(),
      .targets = in["targets"].as<vertex>(),
      .last_tick = in["last_tick"].as<std::uint64_t>(),
      .activity = {in["slot_ticks"].as<std::uint64_t>(), in["stride"].as<std::uint64_t>(),
                   in["trend"].list<std::uint64_t>(), in["week"].list<std::uint64_t>()},
      .normal = loaded_traffic(in["normal"])};
  for (const document_reader& incident : in["incidents"].items())
    d.incidents.push_back(loaded_traffic(incident));
  for (std::size_t i = 0; i < law_names.size(); ++i) {
    const document_reader laws = in[law_names.at(i)];
    d.splits.at(i) = loaded_records(laws["splits"], split_columns);
    d.partners.at(i) = {laws["novelty"].list<double>(), laws["recall"].list<double>()};
  }
  if (in.has("most_in_common"))
    d.most_in_common = in["most_in_common"].as<std::uint64_t>();
  validate(d);
  return d;
}

}  // namespace synthgraph::detail
