#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "synthgraph/core/detail/model_codec.hpp"
#include "synthgraph/models/attributes/attribute_model.hpp"
#include "synthgraph/models/attributes/detail/schema_codec.hpp"
#include "synthgraph/models/attributes/trees/codec.hpp"

namespace synthgraph::detail {

template <>
struct model_codec<attribute_model> {
  static constexpr std::string_view kind = "attributes";
  static constexpr std::uint64_t version = 1;

  static void write(const attribute_model& model, document& out) {
    out["anomalous_share"] = model.anomalous_share();
    out["columns"] = stored_schema(model.schema());
    for (const bool label : {false, true})
      model.visit_class(
          label, [&](const auto& own) { out[class_name(label)] = spelled(own.state()); });
  }

  static attribute_model read(const document_reader& in) {
    const table schema = loaded_schema(in["columns"]);
    class_models classes;
    for (const bool label : {false, true}) {
      if (!in.has(class_name(label))) continue;
      const document_reader own = in[class_name(label)];
      own["columns"].expect(own["columns"].items().size() == schema.columns.size(),
                            "as long as the list of columns");
      read_class(own, schema, label ? 1 : 0, classes);
    }
    return std::move(classes).into_model(schema, in["anomalous_share"].as<double>());
  }

 private:
  static const char* class_name(bool label) { return label ? "anomalous" : "normal"; }

  static void read_class(const document_reader& in, const table& schema,
                         std::size_t label, class_models& into) {
    const auto method = in["method"].choice<attribute_method>(attribute_method_names);
    if (method == attribute_method::trees) {
      into.trees[label].emplace(schema, loaded_trees(in, schema));
    } else if (method == attribute_method::copula) {
      into.others[label] = gaussian_copula{schema, read_copula(in, schema)};
    } else {
      into.others[label] = ctgan{schema, read_ctgan(in, schema)};
    }
  }

  static document spelled(const trees_state& state) { return stored_trees(state); }

  static document spelled(const copula_state& state) {
    document out = document::object{{"method", "copula"}, {"columns", document::list{}}};
    for (std::size_t c = 0; c < state.columns.size(); ++c)
      out["columns"].add(
          document::object{{"missing", state.columns[c].missing},
                           {"range", stored_range(state.columns[c].range)},
                           {"quantiles", document::of(state.columns[c].quantiles)},
                           {"factor", document::of(state.factor[c])}});
    return out;
  }

  static copula_state read_copula(const document_reader& in, const table& schema) {
    copula_state state;
    for (const document_reader& c : in["columns"].items()) {
      const column& described = schema.columns[state.columns.size()];
      const marginal& m = state.columns.emplace_back(
          marginal{c["missing"].as<double>(), c["quantiles"].list<double>(),
                   loaded_range(c["range"])});
      const std::vector<double>& row =
          state.factor.emplace_back(c["factor"].list<double>());
      c.expect(m.missing >= 0 && m.missing <= 1 && std::ranges::is_sorted(m.quantiles) &&
                   (described.type != column_type::categorical ||
                    m.quantiles.size() <= described.categories.size()),
               "a distribution for its column");
      c["factor"].expect(
          row.size() == state.factor.size() &&
              std::ranges::all_of(row, [](double x) { return std::abs(x) <= 1.001; }),
          "a row of a Cholesky factor");
    }
    return state;
  }

  static document spelled(const gaussian_mode& mode) {
    if (std::isnan(mode.mean)) return document::list{mode.weight};
    return document::list{mode.weight, mode.mean, mode.deviation};
  }

  static document spelled(const ctgan_state& state) {
    document out = document::object{{"method", "ctgan"}, {"steps", state.steps}};
    for (const char* const key : {"groups", "columns", "layers"})
      out[key] = document::list{};
    for (const column_encoding& c : state.columns) {
      document::list modes;
      for (const gaussian_mode& mode : c.modes) modes.push_back(spelled(mode));
      out["columns"].add(document::object{{"logarithmic", c.logarithmic},
                                          {"range", stored_range(c.range)},
                                          {"modes", modes}});
    }
    for (const std::vector<double>& counts : state.groups)
      out["groups"].add(
          document::of(std::vector<std::uint32_t>(counts.begin(), counts.end())));
    for (const matrix<float>& layer : state.layers) {
      std::vector<double> values(static_cast<std::size_t>(layer.size()));
      std::transform(layer.data(), layer.data() + layer.size(), values.begin(),
                     stored_float);
      out["layers"].add(document::of(values));
    }
    return out;
  }

  static column_encoding read_encoding(const document_reader& in,
                                       const column& described) {
    column_encoding c{{},
                      loaded_range(in["range"]),
                      in["logarithmic"].as<bool>(),
                      described.type == column_type::categorical};
    for (const document_reader& item : in["modes"].items()) {
      const auto v = item.list<double>();
      item.expect(
          (v.size() == 1 || (v.size() == 3 && v[2] >= 0)) && v[0] >= 1e-12 && v[0] <= 1,
          "[weight] for missing values, or [weight, mean, deviation]");
      item.expect(!c.categorical || v.size() == 1 ||
                      (v[2] == 0 && v[1] >= 0 &&
                       v[1] < static_cast<double>(described.categories.size())),
                  "one of its column's categories");
      c.modes.push_back(v.size() == 1 ? gaussian_mode{missing_value, 0, v[0]}
                                      : gaussian_mode{v[1], v[2], v[0]});
    }
    in["modes"].expect(!c.modes.empty(), "a list of at least one mode");
    return c;
  }

  static ctgan_state read_ctgan(const document_reader& in, const table& schema) {
    ctgan_state state{{}, {}, in["steps"].as<std::uint64_t>()};
    for (const document_reader& c : in["columns"].items())
      state.columns.push_back(read_encoding(c, schema.columns[state.columns.size()]));
    const row_layout layout{state.columns};
    for (const document_reader& item : in["groups"].items()) {
      const auto counts = item.list<std::uint32_t>();
      item.expect(
          !counts.empty() && counts.size() <= most_groups && std::ranges::max(counts) > 0,
          "the numbers of rows in up to 100 groups");
      state.groups.emplace_back(counts.begin(), counts.end());
    }
    in["groups"].expect(
        state.groups.empty() ||
            std::ssize(state.groups) == std::max<Eigen::Index>(layout.condition_width, 1),
        "empty, or a list for each category");
    const std::vector<document_reader> layers = in["layers"].items();
    in["layers"].expect(layers.size() == 6, "three layers' weights and biases");
    const Eigen::Index hidden = std::ssize(layers[1].list<float>());
    for (std::size_t t = 0; t < layers.size(); ++t) {
      const Eigen::Index rows = t < 4 ? hidden : layout.width;
      const Eigen::Index columns = t % 2 == 1
                                       ? 1
                                       : noise_width + layout.condition_width +
                                             static_cast<Eigen::Index>(t / 2) * hidden;
      const auto values = layers[t].list<float>();
      layers[t].expect(hidden > 0 && std::ssize(values) == rows * columns,
                       concat(rows, " by ", columns, " numbers"));
      state.layers.emplace_back(
          Eigen::Map<const matrix<float>>{values.data(), rows, columns});
    }
    return state;
  }
};

}  // namespace synthgraph::detail
