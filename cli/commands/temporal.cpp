#include "synthgraph/temporal.hpp"

#include "attribute_source.hpp"
#include "commands.hpp"
#include "generation.hpp"
#include "job.hpp"
#include "model_files.hpp"
#include "records.hpp"
#include "synthgraph/io/write_events.hpp"

namespace synthgraph::cli {
namespace {

results describe(const temporal_parameters& p) {
  results found;
  found.set("sources", p.sources.vertices);
  found.set("targets", p.targets.vertices);
  found.set("edges", p.edges);
  found.set("snapshots", p.snapshots);
  found.set("cycle_length", p.cycle_length);
  found.set("peak",
            std::fmod((p.cycle.peak.low + p.cycle.peak.high) / 2 + static_cast<double>(p.cycle_length),
                      static_cast<double>(p.cycle_length)));
  std::uint64_t anomalous = 0;
  for (const anomaly& a : p.anomalies) anomalous += detail::edge_count(a, p);
  found.set("anomalous_edges", anomalous);
  found.set("remembers_partners", p.habits && !p.as_published);
  return found;
}

/// The flags that change the first anomaly. `--anomaly` spells further ones with the same words.
struct anomaly_flags {
  std::optional<double> share;
  std::optional<std::uint64_t> source_attackers;
  std::optional<std::uint64_t> target_attackers;
  std::optional<double> burstiness;
  std::optional<std::uint64_t> start;
  std::optional<std::uint64_t> duration;
  std::optional<double> propagation;

  void declare(command& to) {
    to.value("--anomaly-share S", share, "The share of the events that are anomalous; 0 for none");
    to.value("--source-attackers N", source_attackers, "Attackers among the sources");
    to.value("--target-attackers N", target_attackers, "Attackers among the targets");
    to.value("--burstiness B", burstiness, "Victims for each attacker");
    to.value("--anomaly-start T", start, "The anomaly's first snapshot");
    to.value("--anomaly-duration T", duration, "Its length in snapshots");
    to.value("--propagation P", propagation, "A victim's chance in each snapshot of becoming an attacker");
  }

  static anomaly_flags parse(const std::string& text) {
    anomaly_flags flags;
    std::istringstream items{text};
    for (std::string item; std::getline(items, item, ',');) {
      const auto take = [&](const std::string& key, auto& target) {
        return item.starts_with(key + "=") &&
               (parse_value(item.substr(key.size() + 1), target.emplace()), true);
      };
      try {
        require_usage(take("share", flags.share) || take("source-attackers", flags.source_attackers) ||
                          take("target-attackers", flags.target_attackers) ||
                          take("burstiness", flags.burstiness) || take("start", flags.start) ||
                          take("duration", flags.duration) || take("propagation", flags.propagation),
                      "--anomaly has the unknown part '" + item + "'");
      } catch (const std::invalid_argument& expected) {
        throw usage_error{detail::concat("in --anomaly, '", item, "' needs ", expected.what())};
      }
    }
    require_usage(flags.share.has_value(), "--anomaly needs a share, as in share=0.01");
    return flags;
  }

  [[nodiscard]] bool any_given() const {
    return share || source_attackers || target_attackers || burstiness || start || duration || propagation;
  }

  [[nodiscard]] anomaly applied_to(anomaly a) const {
    if (source_attackers || target_attackers)
      a.source_attackers = source_attackers.value_or(0), a.target_attackers = target_attackers.value_or(0);
    if (a.source_attackers == 0 || a.target_attackers == 0) a.propagation = 0;
    return {share.value_or(a.share),
            a.source_attackers,
            a.target_attackers,
            burstiness.value_or(a.burstiness),
            start.value_or(a.start),
            start && !duration ? std::nullopt : (duration ? duration : a.duration),
            propagation.value_or(a.propagation)};
  }
};

/// A preset's or a model's anomaly keeps its proportions when the graph around it changes size.
anomaly resized(anomaly a, const temporal_parameters& from, const temporal_parameters& to) {
  const auto scaled = [](std::uint64_t count, std::uint64_t now, std::uint64_t before) {
    return static_cast<std::uint64_t>(detail::uint128{count} * now / before);
  };
  const auto fewer = [&](std::uint64_t count) {
    return count == 0
               ? 0
               : std::max<std::uint64_t>(std::min(scaled(count, to.sources.vertices, from.sources.vertices),
                                                  scaled(count, to.targets.vertices, from.targets.vertices)),
                                         1);
  };
  a.source_attackers = fewer(a.source_attackers);
  a.target_attackers = fewer(a.target_attackers);
  if (to.sources.vertices < from.sources.vertices || to.targets.vertices < from.targets.vertices) {
    const std::uint64_t room =
        a.target_attackers > 0 ? std::min(to.sources.vertices, to.targets.vertices) / 2 : to.targets.vertices;
    a.burstiness =
        std::min(a.burstiness, static_cast<double>(std::max<std::uint64_t>(room, 1)) /
                                   static_cast<double>(std::max(a.source_attackers, a.target_attackers)));
  }
  a.start = scaled(a.start, to.snapshots, from.snapshots);
  if (a.duration) a.duration = std::max<std::uint64_t>(scaled(*a.duration, to.snapshots, from.snapshots), 1);
  return a;
}

struct generate_temporal_command {
  std::optional<std::string> model;
  std::string preset = "social-media";
  std::optional<double> scale;
  std::optional<std::uint64_t> sources;
  std::optional<std::uint64_t> targets;
  std::optional<std::uint64_t> edges;
  std::optional<std::uint64_t> snapshots;
  anomaly_flags first_anomaly;
  std::vector<std::string> more_anomalies;
  bool keep_anomalies = false;
  std::optional<std::string> attributes;
  std::optional<std::string> roles;
  std::optional<std::string> format;
  event_write_options writing;
  generation out;

  static constexpr std::array<std::string_view, 3> formats{"csv", "jodie", "binary"};

  void declare(command& to) {
    const option fitted =
        to.value("--model FILE", model, "A model from 'fit temporal'; the other flags override it");
    to.value("--preset NAME", preset, "Where to start without a model (default: social-media)")
        .one_of({"social-media", "articles", "network-traffic"})
        .excludes(fitted);
    to.value("--scale S", scale, "Multiply the vertices and the events");
    to.value("--sources U", sources, "The number of sources");
    to.value("--targets V", targets, "The number of targets");
    to.value("--edges M", edges, "The number of events, anomalous ones included");
    to.value("--snapshots T", snapshots, "The number of snapshots");
    first_anomaly.declare(to);
    to.value("--anomaly SPEC", more_anomalies,
             "An anomaly in place of the preset's or model's, such as "
             "share=0.01,source-attackers=3,start=10; repeatable");
    to.flag("--keep-anomalies", keep_anomalies, "Add each --anomaly to the preset's or model's");
    to.value("--attributes FILE", attributes, "Give each event attributes, from a model of 'fit attributes'");
    to.value("--roles FILE", roles, "Also write each attacker, victim and infected vertex, as CSV");
    to.flag("--anomaly-column", writing.anomaly_column, "Add a column with each event's anomaly number");
    to.value("--format NAME", format, "The output's format (default: binary for .bin, else csv)")
        .one_of(formats);
    out.declare(to, true);
  }

  [[nodiscard]] temporal_parameters starting_point() const {
    if (model) return load_model<temporal_parameters>(*model);
    if (preset == "articles") return articles_preset();
    return preset == "network-traffic" ? network_traffic_preset() : social_media_preset();
  }

  [[nodiscard]] temporal_parameters parameters() const {
    const temporal_parameters base = starting_point().scaled(scale.value_or(1));
    temporal_parameters p = base;
    p.sources.vertices = sources.value_or(p.sources.vertices);
    p.targets.vertices = targets.value_or(p.targets.vertices);
    p.edges = edges.value_or(p.edges);
    p.snapshots = snapshots.value_or(p.snapshots);
    p.as_published = p.as_published || out.as_published;
    for (anomaly& a : p.anomalies) a = resized(a, base, p);
    const anomaly plain{.share = 0.01,
                        .source_attackers = std::max<std::uint64_t>(
                            std::min(p.sources.vertices, p.targets.vertices) / 100, 1)};
    if (first_anomaly.any_given()) {
      if (p.anomalies.empty()) p.anomalies.push_back(plain);
      p.anomalies[0] = first_anomaly.applied_to(p.anomalies[0]);
    } else if (!more_anomalies.empty() && !keep_anomalies) {
      p.anomalies.clear();
    }
    if (first_anomaly.share == 0) p.anomalies.clear();
    for (const std::string& text : more_anomalies)
      p.anomalies.push_back(anomaly_flags::parse(text).applied_to(plain));
    return p;
  }

  void run() {
    const temporal_graph generator{parameters()};
    writing.format =
        format ? choice<event_format>(formats, *format) : event_format_from_path(out.output.path);
    writing.snapshot_length = generator.parameters().snapshot_length;
    if (attributes) writing.attributes = load_attribute_source(*attributes, out.common.seed());
    const bool plain_binary =
        writing.format == event_format::binary && !attributes && !writing.anomaly_column;
    out.emit_through(
        out.source_of(generator), {"temporal", describe(generator.parameters())}, plain_binary,
        [&](const std::string& path) { return any_sink::of(std::make_shared<event_writer>(path, writing)); });
    if (roles && job::own_shard().index == 0) write_roles(*roles, roles_as_written(generator));
  }

  std::vector<vertex_role> roles_as_written(const temporal_graph& generator) {
    std::vector<vertex_role> all = generator.roles(out.common.seed());
    if (writing.format != event_format::jodie) return all;
    jodie_ids ids;
    generate_into(ids, generator, out.common.seed(), out.common.run());
    return ids.renumbered(std::move(all));
  }
};

struct fit_temporal_command {
  std::string path;
  std::optional<std::string> output;
  temporal_fit_options options;
  input_flags input;
  event_flags events;
  common_flags common;

  void declare(command& to) {
    to.value("EVENTS", path, "A table with a source, a target and a time in each row").required();
    to.value("-o,--output FILE", output, "Where to save the model, as JSON");
    to.value("--cycle-length N", options.cycle_length,
             "The snapshots in a cycle (default: the strongest period)");
    to.flag("--as-published", options.as_published, "Keep only the paper's parameters");
    events.declare(to);
    input.declare_columns(to);
    common.declare(to);
  }

  void run() const {
    temporal_parameters p = fit_temporal(events.read(path, input, common), options, common.run());
    p.snapshot_length = events.snapshot_length();
    if (output) save_model(*output, p);
    common.print(describe(p), output.value_or(""));
  }
};

}  // namespace

void add_generate_temporal(command& generate) {
  generate.add<generate_temporal_command>(
      "temporal", "A log of events between two kinds of vertex, with labelled anomalies",
      "synthgraph generate temporal --edges 100000 --anomaly-share 0.01 --roles roles.csv -o events.csv");
}

void add_fit_temporal(command& fit) {
  fit.add<fit_temporal_command>("temporal", "Learn the temporal model from an event log",
                                "synthgraph fit temporal events.csv --snapshot-length 3600 -o temporal.json");
}

}  // namespace synthgraph::cli
