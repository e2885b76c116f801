#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "synthgraph/analysis/detail/id_columns.hpp"
#include "synthgraph/core/detail/unicode.hpp"
#include "synthgraph/models/attributes/codec.hpp"
#include "synthgraph/models/attributes/conditions.hpp"
#include "synthgraph/models/attributes/detail/fresh_ids.hpp"
#include "synthgraph/models/attributes/fit.hpp"
#include "synthgraph/models/description.hpp"

namespace synthgraph::detail {

class attributes_description : public model_description {
 public:
  [[nodiscard]] model_summary summary() const override {
    const settings quick{{"method", "trees"}, {"own-columns", true}};
    return {.name = "attributes",
            .sentence = "Labelled rows like those of a table",
            .example = "--like flows.csv --label attack --rows 1000",
            .makes = data_kind::table,
            .contenders = {{"attributes", "the whole table"},
                           {"trees",
                            "each column, and how it follows from the others",
                            quick,
                            {data_kind::table}}},
            .scaling = "Multiplies the rows",
            .needs_data = true,
            .fit_is_random = true,
            .fit_survives_stop = true,
            .version = codec::version};
  }

  void declare(field_list& fields) override {
    fields.add("--rows N", rows_, "The number of rows")
        .usually("as many as were fitted, if the model knows that");
    fields
        .add("--where COLUMN=VALUE", where_,
             "Make only rows with this value; it may be given for several columns")
        .with_commas_inside();
  }

  void declare_fit(field_list& fields) override {
    const bool trains = fitting_.method == attribute_method::ctgan;
    const std::string for_ctgan = "for CTGAN";
    ctgan_options& gan = fitting_.ctgan;
    fields.add("--label COLUMN", fitting_.label, "The column that marks anomalous rows")
        .usually("'label', or else the smaller of two clusters");
    fields.add("--method NAME", fitting_.method, attribute_method_names,
               "The generator, of which trees come closest");
    fields
        .add("--least-leaf N", fitting_.trees.least_leaf,
             "The fewest rows that a leaf sums up")
        .at_least(1)
        .only(fitting_.method == attribute_method::trees, "for trees");
    fields.add("--own-columns", own_columns_,
               "Generate the table's own columns and number of rows, with fresh ids and "
               "no label added");
    fields.add("--steps N", gan.steps, "Batches to train on, for each class")
        .usually("300 passes over the rows, but from 300 to 1000")
        .only(trains, for_ctgan);
    fields.add("--batch-size N", gan.batch_size, "Rows in a batch, a multiple of 20")
        .only(trains, for_ctgan);
    fields.add("--hidden-width N", gan.hidden_width, "The width of the networks' layers")
        .only(trains, for_ctgan);
    fields.add("--learning-rate R", gan.learning_rate, "Adam's step size")
        .above(0)
        .usually("0.001; as published, 0.0002")
        .only(trains, for_ctgan);
    fields
        .add("--as-published", gan.as_published,
             "Train without groups, averaging and correction, on whole batches, with "
             "weight decay")
        .only(trains, for_ctgan);
  }

  void fit_table(const table& real, fit_context& context) override {
    choose_label(real, context.notes);
    if (fitting_.method == attribute_method::ctgan && context.options.on_advice)
      context.options.on_advice(
          "CTGAN trains for minutes; --method trees takes about a second, and is closer");
    model_ = std::make_shared<const attribute_model>(learn(real, context));
    if (fitting_.method == attribute_method::trees)
      note_small_classes(real.row_count(), context.notes);
    rows_ = real.row_count();
    if (context.run.stop.stop_requested())
      context.notes.emplace_back("training was interrupted; the model so far is kept");
    context.findings["rows"] = real.row_count();
    context.findings["anomalous_share"] = model_->anomalous_share();
    for (const column& c : model_->schema().columns)
      context.findings["columns"][c.name] =
          column_type_names.at(static_cast<std::size_t>(c.type));
  }

  void scale(double factor) override {
    require_setting(rows_.has_value(),
                    "this model does not know its number of rows, so it cannot be "
                    "scaled; give --rows");
    rows_ = scaled_count(*rows_, factor);
  }

  [[nodiscard]] any_generator make() const override {
    any_generator made;
    made.rows = [own = *this](const any_generator::row_sink& sink, seed from,
                              const run_options& run) { own.make_rows(sink, from, run); };
    made.rows_for = [model = model_, ids = ids_](std::span<const event> events,
                                                 seed from) {
      table rows = model->rows_for(events, from);
      // A block of events does not know its place in the log, so it cannot be numbered.
      for (const std::size_t place : ids)
        std::ranges::fill(rows.columns[place].values, missing_value);
      return rows;
    };
    return made;
  }

  void save(document& out) const override {
    codec::write(*model_, out);
    if (own_columns_) out["own_rows"] = rows_.value_or(0);
    if (!ids_.empty()) out["ids"] = document::of(ids_);
  }

  void load(const document_reader& in) override {
    model_ = std::make_shared<const attribute_model>(codec::read(in));
    own_columns_ = in.has("own_rows");
    if (own_columns_) rows_ = in["own_rows"].as<std::uint64_t>();
    if (!in.has("ids")) return;
    ids_ = in["ids"].list<std::size_t>();
    const std::vector<column>& columns = model_->schema().columns;
    for (const std::size_t place : ids_)
      in["ids"].expect(
          place < columns.size() && columns[place].type == column_type::integer,
          "the places of integer columns");
  }

 private:
  using codec = model_codec<attribute_model>;

  void note_small_classes(std::size_t rows, std::vector<std::string>& notes) const {
    const auto anomalous = static_cast<std::size_t>(
        std::llround(model_->anomalous_share() * static_cast<double>(rows)));
    for (const std::size_t count : {anomalous, rows - anomalous})
      if (count > 0 && count / 2 < fitting_.trees.least_leaf)
        notes.push_back(concat("a class has ", counted(count, "row"),
                               ", too few for two leaves of ", fitting_.trees.least_leaf,
                               ", so its columns are drawn independently"));
  }

  /// The name may differ in case and punctuation.
  void choose_label(const table& real, std::vector<std::string>& notes) {
    if (fitting_.label && real.find(*fitting_.label) != nullptr) return;
    for (const column& c : real.columns) {
      if (skeleton(c.name) != skeleton(fitting_.label.value_or("label"))) continue;
      if (!fitting_.label)
        notes.push_back("using the column '" + c.name + "' as the label");
      fitting_.label = c.name;
      return;
    }
  }

  /// With its own columns the label is learned like any other, so it keeps its name,
  /// place and spelling.
  [[nodiscard]] attribute_model learn(const table& real, fit_context& context) {
    real.validate();
    if (own_columns_) {
      std::vector<bool> classes = classes_in(real, context.notes);
      return fit_labelled(without_ids(real, context.notes), std::move(classes),
                          context.from, fitting_, context.run);
    }
    for (const column& c : real.columns)
      if (c.type == column_type::integer && holds_ids(c))
        context.notes.push_back(concat("the column '", c.name,
                                       "' looks like an id; --ignore ", c.name,
                                       " leaves it out"));
    return fit_attributes(real, context.from, fitting_, context.run);
  }

  table without_ids(table rows, std::vector<std::string>& notes) {
    for (std::size_t place = 0; place < rows.columns.size(); ++place) {
      column& c = rows.columns[place];
      if (!holds_ids(c)) continue;
      notes.push_back(
          concat("the column '", c.name, "' looks like an id, so it gets fresh ones"));
      c = fresh_id_column(c);
      ids_.push_back(place);
    }
    require(ids_.empty() || ids_.size() < rows.columns.size(),
            "every column holds ids or free text, so there is nothing to imitate");
    return rows;
  }

  /// All rows are one class without a label, or with one that does not split them in two,
  /// such as a species.
  std::vector<bool> classes_in(const table& real, std::vector<std::string>& notes) const {
    if (!fitting_.label) return std::vector<bool>(real.row_count());
    require_column(real, *fitting_.label, "to take the label from");
    try {
      return anomalous_rows(*real.find(*fitting_.label));
    } catch (const parameter_error& failure) {
      notes.push_back(concat(failure.what(), ", so it is learned as an ordinary column"));
      return std::vector<bool>(real.row_count());
    }
  }

  [[nodiscard]] std::vector<row_condition> conditions() const {
    std::vector<row_condition> all;
    for (const std::string& text : where_) {
      const std::size_t sign = text.find('=');
      require_setting(sign != std::string::npos, "--where is '", text,
                      "', but must be COLUMN=VALUE");
      all.push_back({text.substr(0, sign), text.substr(sign + 1)});
      for (const std::size_t place : ids_)
        require(model_->schema().columns[place].name != all.back().column, "the column '",
                all.back().column, "' gets fresh ids, so it cannot have a condition");
    }
    return all;
  }

  void make_rows(const any_generator::row_sink& sink, seed from,
                 const run_options& run) const {
    require_setting(
        rows_.has_value(),
        "--rows is required, since this model does not know its number of rows");
    std::uint64_t made = 0;
    const auto pass_on = [&](table block) {
      if (own_columns_) block.columns.pop_back();
      for (const std::size_t place : ids_) number_the_rows(block.columns[place], made);
      made += block.row_count();
      sink(block);
    };
    generate_rows_into(pass_on, conditioned(*model_, conditions(), from, run), *rows_,
                       from, run);
  }

  std::shared_ptr<const attribute_model> model_;
  std::optional<std::uint64_t> rows_;
  attribute_fit_options fitting_;
  bool own_columns_ = false;
  std::vector<std::string> where_;
  /// The columns that are numbered afresh.
  std::vector<std::size_t> ids_;
};

described<attributes_description> models_at(catalogue_place<5>);

}  // namespace synthgraph::detail
