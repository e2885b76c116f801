#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "synthgraph/models/description.hpp"
#include "synthgraph/models/temporal/parameters.hpp"

namespace synthgraph::detail {

/// What the changes start from where there is no anomaly yet: a hundredth of the events,
/// from a hundredth of the smaller side.
inline anomaly plain_anomaly(const temporal_parameters& p) {
  const std::uint64_t smaller_side = std::min(p.sources.vertices, p.targets.vertices);
  return {.share = 0.01,
          .source_attackers = std::max<std::uint64_t>(smaller_side / 100, 1)};
}

/// An attack of a kind. What it does not hide comes all at once, in the middle of the
/// log.
inline anomaly anomaly_of_kind(attack_kind kind, const temporal_parameters& p) {
  // Enough for the infection to take a few steps.
  constexpr std::uint64_t snapshots_to_spread = 4;
  // A full pulse covers a block of this side, and a ring of this length is no triangle.
  constexpr std::uint64_t block_side = 16;
  constexpr std::uint64_t ring_length = 5;
  constexpr double usual_propagation = 0.3;
  const std::uint64_t smaller_side = std::min(p.sources.vertices, p.targets.vertices);
  anomaly a = plain_anomaly(p);
  a.kind = kind;
  a.open_duration = 1;
  if (kind == attack_kind::propagation) {
    a.target_attackers = a.source_attackers;
    a.propagation = usual_propagation;
    a.open_duration = snapshots_to_spread;
  }
  if (kind == attack_kind::flood || kind == attack_kind::scan) a.source_attackers = 1;
  if (kind == attack_kind::lockstep)
    a.source_attackers = std::min(block_side, smaller_side);
  if (kind == attack_kind::cycle)
    a.source_attackers = std::min(ring_length, smaller_side);
  return a;
}

/// The fields that change an anomaly: the first one as flags, and any other in the same
/// words within `--anomaly`.
class anomaly_changes {
 public:
  /// `prefix` goes before the names that would be too vague among other flags.
  void declare(field_list& fields, const std::string& prefix) {
    fields.add("--" + prefix + "kind KIND", kind_, "Start from an attack of this kind")
        .one_of(attack_kind_names);
    fields.add("--stealth S", stealth_, "From obvious to barely detectable")
        .from_to(0, 1);
    fields
        .add("--" + prefix + "share S", share_,
             "The share of all events that are anomalous; 0 for none")
        .from_to(0, 1);
    fields.add("--source-attackers N", source_attackers_, "Attackers among the sources");
    fields.add("--target-attackers N", target_attackers_, "Attackers among the targets");
    fields.add("--burstiness B", burstiness_, "Victims for each attacker").above(0);
    fields.add("--" + prefix + "start T", start_, "The anomaly's first snapshot");
    fields.add("--" + prefix + "duration T", duration_,
               "The anomaly's length in snapshots");
    fields
        .add("--propagation P", propagation_,
             "A victim's chance in each snapshot of becoming an attacker; it needs "
             "attackers on both sides")
        .from_to(0, 1);
  }

  /// From a text such as "share=0.01,start=10".
  static anomaly_changes parse(const std::string& text) {
    anomaly_changes changes;
    field_list fields;
    changes.declare(fields, "");
    for (const std::string& item : split_at_commas(text)) {
      const std::size_t sign = item.find('=');
      const std::string name = item.substr(0, sign);
      require_setting(sign != std::string::npos && fields.has(name),
                      "--anomaly has the unknown part '", item, "'");
      try {
        fields.assign({{name, item.substr(sign + 1)}});
      } catch (const setting_error& failure) {
        throw setting_error{
            concat("in --anomaly, ", std::string_view{failure.what()}.substr(2))};
      }
    }
    require_setting(changes.share_ || changes.kind_,
                    "--anomaly needs a share or a kind, as in share=0.01 or kind=flood");
    return changes;
  }

  [[nodiscard]] bool any() const {
    return share_ || source_attackers_ || target_attackers_ || burstiness_ || start_ ||
           duration_ || propagation_ || kind_ || stealth_;
  }

  [[nodiscard]] bool asks_for_none() const { return share_ == 0; }

  [[nodiscard]] anomaly applied_to(anomaly a, const temporal_parameters& p) const {
    if (kind_) {
      const auto* const name =
          std::find(attack_kind_names.begin(), attack_kind_names.end(), *kind_);
      a = anomaly_of_kind(static_cast<attack_kind>(name - attack_kind_names.begin()), p);
    }
    if (source_attackers_ || target_attackers_) {
      a.source_attackers = source_attackers_.value_or(0);
      a.target_attackers = target_attackers_.value_or(0);
    }
    if (a.source_attackers == 0 || a.target_attackers == 0) a.propagation = 0;
    // From a new start, the old duration may no longer fit.
    if (start_ || duration_) a.duration = duration_;
    if (duration_) a.open_duration.reset();
    a.stealth = stealth_.value_or(a.stealth);
    a.share = share_.value_or(a.share);
    a.burstiness = burstiness_.value_or(a.burstiness);
    a.start = start_.value_or(a.start);
    a.propagation = propagation_.value_or(a.propagation);
    return a;
  }

 private:
  std::optional<std::string> kind_;
  std::optional<double> stealth_;
  std::optional<double> share_;
  std::optional<std::uint64_t> source_attackers_;
  std::optional<std::uint64_t> target_attackers_;
  std::optional<double> burstiness_;
  std::optional<std::uint64_t> start_;
  std::optional<std::uint64_t> duration_;
  std::optional<double> propagation_;
};

/// An anomaly keeps its proportions when the graph around it changes size.
inline anomaly resized(anomaly a, const temporal_parameters& from,
                       const temporal_parameters& to) {
  for (std::uint64_t* const attackers : {&a.source_attackers, &a.target_attackers}) {
    if (*attackers == 0) continue;
    const std::uint64_t by_sources =
        in_proportion(*attackers, to.sources.vertices, from.sources.vertices);
    const std::uint64_t by_targets =
        in_proportion(*attackers, to.targets.vertices, from.targets.vertices);
    *attackers = std::max<std::uint64_t>(std::min(by_sources, by_targets), 1);
  }
  if (to.sources.vertices < from.sources.vertices ||
      to.targets.vertices < from.targets.vertices) {
    const std::uint64_t smaller_side = std::min(to.sources.vertices, to.targets.vertices);
    const std::uint64_t room =
        a.target_attackers > 0 ? smaller_side / 2 : to.targets.vertices;
    const auto victims = static_cast<double>(std::max<std::uint64_t>(room, 1));
    const auto attackers =
        static_cast<double>(std::max(a.source_attackers, a.target_attackers));
    a.burstiness = std::min(a.burstiness, victims / attackers);
  }
  a.start = in_proportion(a.start, to.snapshots, from.snapshots);
  if (a.duration)
    a.duration = std::max<std::uint64_t>(
        in_proportion(*a.duration, to.snapshots, from.snapshots), 1);
  return a;
}

}  // namespace synthgraph::detail
