#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "synthgraph/analysis/spectral_methods.hpp"
#include "synthgraph/core/dataset.hpp"
#include "synthgraph/core/detail/model_codec.hpp"
#include "synthgraph/core/field_list.hpp"
#include "synthgraph/models/any_generator.hpp"

namespace synthgraph {

/// One way to fit a model, under which it enters `evaluate` and the realism benchmark.
struct contender {
  /// Unique in the catalogue. The first of a model has the model's name.
  std::string name{};
  /// What it is told of the real data: "three numbers".
  std::string sees{};
  /// The settings for this fit.
  settings fit_with{};
  /// The kinds of data for which `imitate` considers it. It fits graphs as undirected.
  std::vector<data_kind> imitates{};
};

/// What a model is, and what it can do.
struct model_summary {
  /// Of its commands and in its files: lower case, with dashes.
  std::string name{};
  /// One line for help and the manual, without a full stop.
  std::string sentence{};
  /// Flags of `generate` that work together.
  std::string example{};
  /// What it generates and is fitted to. A model of graphs is fitted to a collection one
  /// graph at a time.
  data_kind makes = data_kind::graph;
  /// Empty if it cannot be fitted.
  std::vector<contender> contenders{};
  /// What `--scale` does. Empty if it has only one size.
  std::string scaling{};
  /// What `--draw` draws. Empty if there is nothing.
  std::string drawing{};
  /// Whether it streams, and makes a part without the rest.
  bool shards = false;
  /// Whether it must be fitted or loaded, since its fields cannot define it.
  bool needs_data = false;
  /// Whether it is whole without any setting, and so can be scaled without a fit.
  bool has_presets = false;
  /// Whether it is fitted to directed graphs, and only to those.
  bool fits_direction = false;
  /// Whether the fitted model depends on the seed.
  bool fit_is_random = false;
  /// Whether a stop request during the fit keeps the model so far.
  bool fit_survives_stop = false;
  /// Of its stored form.
  std::uint64_t version = 1;
  /// What it knows of each vertex: "community". Empty if it has no ground truth.
  std::string ground_truth{};
};

/// How a model of the catalogue is fitted, beyond its settings.
struct fit_options {
  /// For the settings that need Spectra.
  spectral_methods spectral{};
  /// The fit is one of many that are tried, so a slow model may save work, if a note says
  /// so.
  bool trial = false;
  /// Called before a slow fit starts, with a sentence on a faster choice.
  std::function<void(const std::string&)> on_advice{};
};

/// What a fit is given, and what it reports.
struct fit_context {
  /// The only source of chance.
  seed from{};
  /// As the caller gave them.
  fit_options options{};
  /// As the caller gave them.
  run_options run{};
  /// Figures about the fit, such as how close it came.
  document findings{};
  /// Sentences for the user.
  std::vector<std::string> notes{};
};

/// A model says once what it is, by deriving from this. Its flags, help, provenance,
/// model file, manual table and place in `evaluate` all follow. The derived class is
/// copyable, and holds the model's parameters.
///
/// The calls come in this order: `start`, a fit or `load`; `scale`; the fields are set;
/// `settle`; `make`.
class model_description {
 public:
  /// A description is deleted through this base.
  virtual ~model_description() = default;

  /// The same for every instance.
  [[nodiscard]] virtual model_summary summary() const = 0;
  /// Ties the fields that say how to generate to its members.
  virtual void declare(field_list& fields) = 0;
  /// Checks the parameters, and throws `parameter_error` with the bound that one breaks.
  [[nodiscard]] virtual any_generator make() const = 0;

  /// Ties the fields that say how to fit to its members.
  virtual void declare_fit(field_list& /*fields*/) {}
  /// Learns the parameters, in a model of graphs. It may be called for many instances at
  /// once.
  virtual void fit_graph(const graph& /*real*/, fit_context& /*context*/) {}
  /// Learns the parameters, in a model of events.
  virtual void fit_log(const event_log& /*real*/, fit_context& /*context*/) {}
  /// Learns the parameters, in a model of tables.
  virtual void fit_table(const table& /*real*/, fit_context& /*context*/) {}

  /// Chooses a preset, where there is no fit.
  virtual void start(const settings& /*given*/) {}
  /// Multiplies the size by a positive factor, in the way that the summary says.
  virtual void scale(double /*factor*/) {}
  /// Brings whatever depends on the fields in line. `before` is this description just
  /// before they were set.
  virtual void settle(const model_description& /*before*/, const settings& /*given*/,
                      std::vector<std::string>& /*notes*/) {}

  /// For provenance: what is worth knowing beyond the fields.
  [[nodiscard]] virtual document facts() const { return {}; }
  /// Adds what the fit learned beyond the fields that are `stored()`.
  virtual void save(document& /*out*/) const {}
  /// Reads what `save` wrote, which may have been damaged.
  virtual void load(const document_reader& /*in*/) {}
  /// The `count` most important parts of what was learned, in Graphviz's DOT language.
  [[nodiscard]] virtual std::string draw(std::uint64_t /*count*/) const { return {}; }
};

namespace detail {

/// A built-in model's folder claims a free number by declaring `described<...>
/// models_at(catalogue_place<N>)`. Including its description is then all that the
/// catalogue needs.
template <int Number>
struct catalogue_place {};

template <std::derived_from<model_description>... Descriptions>
struct described {};

/// Rounded, and at least 1 unless it was 0.
inline std::uint64_t scaled_count(std::uint64_t count, double factor) {
  if (count == 0) return 0;
  return static_cast<std::uint64_t>(
      std::clamp(std::round(factor * static_cast<double>(count)), 1.0, 0x1p63));
}

/// The count times `now / before`, rounded down.
inline std::uint64_t in_proportion(std::uint64_t count, std::uint64_t now,
                                   std::uint64_t before) {
  return static_cast<std::uint64_t>(uint128{count} * now /
                                    std::max<std::uint64_t>(before, 1));
}

}  // namespace detail

}  // namespace synthgraph
