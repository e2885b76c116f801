#include "synthgraph/attributes.hpp"

#include "attribute_source.hpp"
#include "commands.hpp"
#include "interrupts.hpp"
#include "job.hpp"
#include "model_files.hpp"
#include "records.hpp"
#include "synthgraph/io/table_file.hpp"

namespace synthgraph::cli {
namespace {

/// Whole numbers that count the rows teach a model nothing, but may be meant.
bool counts_the_rows(const column& c) {
  std::vector<double> values = detail::present_values(c);
  std::ranges::sort(values);
  return c.type == column_type::integer && values.size() >= 10 && values.size() == c.values.size() &&
         std::ranges::adjacent_find(values) == values.end() &&
         (values.back() - values.front() < static_cast<double>(values.size()) ||
          detail::skeleton(c.name).ends_with("id"));
}

struct fit_attributes_command {
  std::string path;
  std::string output;
  std::string method = "ctgan";
  std::optional<bool> header;
  attribute_fit_options options;
  table_flags input;
  common_flags common;

  static constexpr std::array<std::string_view, 2> methods{"ctgan", "copula"};

  void declare(command& to) {
    to.value("TABLE", path, "A CSV file with a row for each event").required();
    to.value("-o,--output FILE", output, "Where to save the model, as JSON").required();
    to.value("--label COLUMN", options.label,
             "The column that marks anomalous rows (default: 'label', or else 2-means)");
    to.value("--method NAME", method, "The generator (default: ctgan)").one_of(methods);
    to.value("--steps N", options.ctgan.steps, "Batches to train on, for each class (default: 300 to 1000)");
    to.value("--batch-size N", options.ctgan.batch_size, "Rows in a batch, a multiple of 20 (default: 500)");
    to.value("--hidden-width N", options.ctgan.hidden_width,
             "The width of the networks' layers (default: 256)");
    to.value("--learning-rate R", options.ctgan.learning_rate,
             "Adam's step size (default: 0.001; as published, 0.0002)");
    to.flag("--as-published", options.ctgan.as_published, "Train CTGAN without our additions");
    to.value("--header yes|no", header, "Whether the first row names the columns (default: recognised)");
    input.declare(to);
    common.declare(to);
  }

  void run() {
    const table rows = input.read(path, header, common);
    for (const column& c : rows.columns) {
      if (detail::skeleton(c.name) == detail::skeleton(options.label.value_or("label")) &&
          rows.find(options.label.value_or("")) == nullptr) {
        if (!options.label) common.say("using the column '" + c.name + "' as the label");
        options.label = c.name;
      }
      if (counts_the_rows(c))
        common.say(detail::concat("the column '", c.name, "' looks like an id; --ignore ", c.name,
                                  " leaves it out"));
    }
    options.method = choice<attribute_method>(methods, method);
    {
      const detail::output_file trial{output};
    }  // Fail now, and not after the training.
    run_options run = common.run();
    run.stop = stop_at_next_interrupt();
    const attribute_model model = fit_attributes(rows, common.seed(), options, run);
    if (run.stop.stop_requested()) common.say("training was interrupted; the model so far is kept");
    save_model(output, model);
    results found;
    found.set("rows", std::uint64_t{rows.row_count()});
    found.set("anomalous_share", model.anomalous_share());
    for (const column& c : model.schema().columns)
      found.set("columns." + results::escape(c.name),
                std::string{detail::column_type_names.at(static_cast<std::size_t>(c.type))});
    common.print(found, output);
  }
};

struct generate_attributes_command {
  std::string model;
  std::string output = "-";
  std::uint64_t rows = 0;
  common_flags common;

  void declare(command& to) {
    to.value("--model FILE", model, "A model from 'fit attributes'").required();
    to.value("--rows N", rows, "The number of rows").required();
    to.value("-o,--output PATH", output, "Where to write the CSV (default: standard output)");
    common.declare(to);
  }

  void run() {
    require_usage(
        job::own_shard().count == 1,
        "a table is made by one process; ranks make attributes through 'generate temporal --attributes'");
    const auto fitted = load_model<attribute_model>(model);
    table_writer writer{output};
    generate_rows_into(writer, fitted, rows, common.seed(), common.run());
    writer.end();
    results found;
    found.set("rows", rows);
    found.set("seed", common.seed().value);
    common.summarise(found, output, "wrote " + detail::counted(rows, "row"));
  }
};

}  // namespace

std::function<table(std::span<const event>)> load_attribute_source(const std::string& path, seed from) {
  return [model = std::make_shared<const attribute_model>(load_model<attribute_model>(path)),
          from](std::span<const event> events) { return model->rows_for(events, from); };
}

void add_fit_attributes(command& fit) {
  fit.add<fit_attributes_command>("attributes", "Learn normal and anomalous rows from a table",
                                  "synthgraph fit attributes flows.csv --label attack -o attributes.json");
}

void add_generate_attributes(command& generate) {
  generate.add<generate_attributes_command>(
      "attributes", "Labelled rows like those of a table",
      "synthgraph generate attributes --model attributes.json --rows 1000 -o rows.csv");
}

}  // namespace synthgraph::cli
