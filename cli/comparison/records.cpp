#include "comparison/comparison.hpp"
#include "synthgraph/analysis/degrees.hpp"
#include "synthgraph/metrics/event_distances.hpp"
#include "synthgraph/metrics/table_distances.hpp"

namespace synthgraph::cli {
namespace {

struct measured_log {
  detail::log_summary whole;
  std::optional<detail::log_summary> anomalies;
  subject shown;

  measured_log(const event_log& log, const comparison_settings& settings)
      : whole(detail::summarise_log(log, {settings.cycle_length}, settings.common.run())) {
    if (const event_log labelled = anomaly_subgraph(log); !labelled.events.empty())
      anomalies = detail::summarise_log(labelled, {settings.cycle_length}, settings.common.run());
    curve activity = curve::of(whole.activity.events);
    for (std::size_t t = 0; t < activity.x.size(); ++t)
      if (whole.activity.anomalous_events[t] > 0) activity.marked.push_back(activity.x[t]);
    const std::vector<std::uint64_t> counts = event_counts(log);
    const auto degrees = [](std::vector<std::uint64_t> side) {
      return std::erase(side, 0U), curve::of(detail::shares(side));
    };
    std::vector<double> cycle = whole.cycle;
    for (double& share : cycle) share /= static_cast<double>(log.events.size());
    shown = {.curves = {activity, curve::of(cycle), degrees({counts.begin(), counts.begin() + log.sources}),
                        degrees({counts.begin() + log.sources, counts.end()})},
             .picture = graph{log},
             .caption = "Who ever met whom. "};
  }
};

/// Returns the mean KS distance.
double add_scores(const std::string& prefix, const event_scores& scores, results& found) {
  double sum = 0;
  for (const auto& [name, member] : event_scores::members()) {
    const auto [ks, l1, mmd2] = scores.*member;
    for (const auto& [kind, value] : {std::pair{".ks", ks}, {".l1", l1}, {".mmd2", mmd2}})
      found.set(detail::concat(prefix, name, kind), value);
    sum += ks;
  }
  return sum / static_cast<double>(event_scores::members().size());
}

/// The chart for one column of the real table, and how to draw any table's column of that name in it.
struct column_view {
  std::string name;
  chart frame;
  double low = 0;
  double high = 1;

  explicit column_view(const column& real)
      : name(real.name), frame{real.name, "value", "share of rows up to it"} {
    std::vector<double> values = detail::present_values(real);
    std::ranges::sort(values);
    if (real.type == column_type::categorical) {
      const std::vector<double> counts =
          detail::histogram(values, -0.5, static_cast<double>(real.categories.size()) - 0.5,
                            std::max<std::size_t>(real.categories.size(), 1));
      frame = {real.name, "", "share of rows"};
      for (const std::size_t k :
           detail::sorted_indices(real.categories.size(), [&](std::size_t i) { return -counts[i]; }))
        if (frame.categories.size() < 8) frame.categories.push_back(real.categories[k]);
    } else if (!values.empty()) {
      low = values.front();
      high = values[values.size() * 99 / 100] > low ? values[values.size() * 99 / 100]
                                                    : std::max(values.back(), low + 1);
    }
  }

  [[nodiscard]] curve of(const table& rows) const {
    const column* const c = rows.find(name);
    if (c == nullptr) return {};
    std::vector<double> shares;
    const auto add = [&](const auto& counts) {
      shares.push_back(static_cast<double>(std::ranges::count_if(c->values, counts)) /
                       static_cast<double>(c->values.size()));
    };
    for (const std::string& category : frame.categories)
      add([&](double value) {
        return !std::isnan(value) && c->categories[static_cast<std::size_t>(value)] == category;
      });
    if (c->type == column_type::categorical) return curve::of(shares);
    const double step = (high - low) / 50;
    for (int i = 0; i <= 50; ++i) add([&](double value) { return value <= low + i * step; });
    return curve::of(shares, low, step);
  }
};

}  // namespace

comparison compare_events(const std::string& real, const std::vector<std::string>& generated,
                          const comparison_settings& settings) {
  const auto measure = [&](const std::string& path) {
    return measured_log{settings.data.events.read(path, settings.data.input, settings.common), settings};
  };
  const measured_log reference = measure(real);
  comparison all{"mean_ks",
                 {{"Activity over time", "snapshot (ticks mark anomalies)", "events"},
                  {"The cycle", "snapshot within the cycle", "share of events"},
                  {"Source degrees", "events", "share of sources", true, true},
                  {"Target degrees", "events", "share of targets", true, true}},
                 reference.shown};
  for (const std::string& path : generated) {
    const measured_log made = measure(path);
    results& found = all.generated.emplace_back(made.shown).scores;
    found.set("mean_ks", add_scores("", detail::score_logs(reference.whole, made.whole), found));
    if (reference.anomalies && made.anomalies)
      add_scores("anomalies.", detail::score_logs(*reference.anomalies, *made.anomalies), found);
  }
  return all;
}

comparison compare_tables(const std::string& real, const std::vector<std::string>& generated,
                          const comparison_settings& settings) {
  const auto read = [&](const std::string& path, const table* like) {
    return settings.data.tables.read(path, settings.data.input.options().header, settings.common, like);
  };
  const table reference = read(real, nullptr);
  const std::vector<column_view> views(reference.columns.begin(), reference.columns.end());
  const auto show = [&](const table& rows) {
    subject shown;
    for (const column_view& view : views) shown.curves.push_back(view.of(rows));
    return shown;
  };
  comparison all{"mean_distance", {}, show(reference)};
  for (const column_view& view : views) all.charts.push_back(view.frame);
  for (const std::string& path : generated) {
    const table rows = read(path, &reference);
    const table_scores scores = table_distances(reference, rows);
    for (const column& c : reference.columns)
      if (rows.find(c.name) == nullptr)
        settings.common.say(
            detail::concat(path, ": there is no column '", c.name, "', so it was not compared"));
    results& found = all.generated.emplace_back(show(rows)).scores;
    found.set("mean_distance", scores.mean_distance);
    found.set("mmd2.attributes", scores.mmd2);
    found.set("correlation_difference", scores.correlation_difference);
    found.set("copied_rows", scores.copied_rows);
    for (const column_score& c : scores.columns) found.set("columns." + results::escape(c.name), c.distance);
  }
  return all;
}

}  // namespace synthgraph::cli
