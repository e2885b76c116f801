// synthgraph._native, which only the package itself uses. _native.pyi gives its types.
#include <pybind11/stl.h>

#include "arrays.hpp"
#include "interruptible.hpp"
#include "models.hpp"
#include "synthgraph/core/version.hpp"

namespace py = pybind11;

namespace synthgraph::python {
namespace {

/// A name in a file need not be UTF-8.
py::str text_from(const std::string& bytes) {
  return py::bytes{bytes}.attr("decode")("utf-8", "replace");
}

py::list texts_from(const std::vector<std::string>& all) {
  py::list texts;
  for (const std::string& one : all) texts.append(text_from(one));
  return texts;
}

void raise_as(const char* type, const error& failure) {
  const py::module_ errors = py::module_::import("synthgraph._errors");
  PyErr_SetObject(errors.attr(type).ptr(),
                  errors.attr("with_keywords")(text_from(failure.what())).ptr());
}

void translate(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const setting_error& failure) {
    raise_as("SettingError", failure);
  } catch (const parameter_error& failure) {
    raise_as("ParameterError", failure);
  } catch (const input_error& failure) {
    raise_as("InputError", failure);
  } catch (const output_error& failure) {
    raise_as("OutputError", failure);
  } catch (const std::length_error& /*failure*/) {
    PyErr_NoMemory();
  }
}

/// For Python, a function that takes the call first, and runs without the lock.
template <class Result, std::copyable... Arguments, class Work>
  requires std::is_invocable_r_v<Result, Work, Arguments..., const call&>
auto unlocked(Work work) {
  return [work](call& now, const Arguments&... arguments) -> Result {
    return run_interruptibly(now, [&] { return work(arguments..., now); });
  };
}

void bind_call(py::module_& module) {
  py::class_<setting>{module, "Setting"}.def(py::init<std::string, std::string>());
  py::class_<seed>{module, "Seed"}.def(py::init<std::uint64_t>());
  const auto start = [](std::optional<unsigned> threads) {
    call now;
    if (threads) now.run.threads = *threads;
    return now;
  };
  py::class_<call>{module, "Call"}
      .def(py::init(start))
      .def("remarks", [](const call& now) { return texts_from(now.remarks); })
      .def("notes", [](const call& now) { return texts_from(now.notes); });
}

void bind_tables(py::module_& module) {
  using numbers = py::array_t<double, py::array::c_style | py::array::forcecast>;
  const auto make_column = [](std::string name, std::size_t type, const numbers& values,
                              std::vector<std::string> categories, bool is_truth) {
    return column{std::move(name),
                  static_cast<column_type>(type),
                  {values.data(), values.data() + values.size()},
                  std::move(categories),
                  {.is_truth = is_truth}};
  };
  const auto values_of = [](const py::object& own) {
    return view_of<double>(own.cast<const column&>().values, own);
  };
  const auto steps_of = [](const column& c) {
    return std::tuple{c.spelling.origin, c.spelling.step, c.spelling.decimals};
  };
  py::class_<column>{module, "Column"}
      .def(py::init(make_column))
      .def("name", [](const column& c) { return text_from(c.name); })
      .def("type", [](const column& c) { return static_cast<std::size_t>(c.type); })
      .def("values", values_of)
      .def("categories", [](const column& c) { return texts_from(c.categories); })
      .def("is_truth", [](const column& c) { return c.spelling.is_truth; })
      .def("steps", steps_of);
  const auto make_table = [](std::vector<column> columns) {
    table rows{std::move(columns)};
    rows.validate();
    return rows;
  };
  py::class_<table>{module, "Table"}
      .def(py::init(make_table))
      .def_readonly("columns", &table::columns);
}

void bind_graphs(py::module_& module) {
  const py::class_<csv_layout> opaque{module, "Layout"};
  py::class_<listed_graph>{module, "ListedGraph"}
      .def("take_edges", [](listed_graph& g) { return adopt(std::move(g.listed.edges)); })
      .def("vertex_count", [](const listed_graph& g) { return g.listed.vertices; })
      .def("directed", [](const listed_graph& g) { return g.listed.is_directed; })
      .def("labels", [](const listed_graph& g) { return texts_from(g.labels); })
      .def_readonly("vertex_rows", &listed_graph::vertex_rows)
      .def_readonly("edge_rows", &listed_graph::edge_rows)
      .def_readonly("layout", &listed_graph::layout);
  py::class_<listed_collection>{module, "ListedCollection"}
      .def_readonly("graphs", &listed_collection::graphs)
      .def_readonly("graph_rows", &listed_collection::graph_rows);
  const auto make_graph = [](const graph_parts& parts) {
    const given_graph given{parts};
    const py::gil_scoped_release without_the_lock;
    return given.indexed();
  };
  py::class_<property_graph>{module, "Graph"}
      .def(py::init(make_graph))
      .def("edge_count", [](const property_graph& g) { return g.edge_count(); });
  // The lock is released once for all, since taking it back may wait for another thread.
  const auto make_collection = [](const std::vector<graph_parts>& parts, table rows) {
    const std::vector<given_graph> given{parts.begin(), parts.end()};
    const py::gil_scoped_release without_the_lock;
    property_collection all{{}, std::move(rows)};
    all.graphs.reserve(given.size());
    for (const given_graph& one : given) all.graphs.push_back(one.indexed());
    return all;
  };
  const auto edges_in = [](const property_collection& all) {
    std::uint64_t edges = 0;
    for (const property_graph& g : all.graphs) edges += g.edge_count();
    return edges;
  };
  py::class_<property_collection>{module, "Collection"}
      .def(py::init(make_collection))
      .def("edge_count", edges_in);
}

void bind_logs(py::module_& module) {
  const auto events_of = [](const py::object& own) {
    return view_of<std::uint32_t>(own.cast<const event_log&>().events, own);
  };
  const auto ticks_of = [](const py::object& own) {
    return view_of<std::uint64_t>(own.cast<const event_log&>().ticks, own);
  };
  py::class_<event_log>{module, "Log"}
      .def("events", events_of)
      .def("ticks", ticks_of)
      .def_readonly("sources", &event_log::sources)
      .def_readonly("targets", &event_log::targets)
      .def_readonly("attributes", &event_log::attributes);
  const auto roles_of = [](const log_with_roles& made) {
    py::list roles;
    for (const vertex_role& r : made.roles)
      roles.append(py::make_tuple(r.anomaly, r.id, static_cast<int>(r.role), r.since));
    return roles;
  };
  py::class_<log_with_roles>{module, "LogWithRoles"}
      .def_readonly("log", &log_with_roles::log)
      .def("roles", roles_of);
}

void bind_files(py::module_& module) {
  module.def("read", unlocked<made_data, std::string, settings, const table*>(read));
  module.def(
      "write",
      unlocked<void, given_data, std::string, std::vector<std::string>, settings>(write));
}

void bind_models(py::module_& module) {
  const auto with = [](const any_model& model, const settings& given, const call& now) {
    any_model changed = model.with(given);
    now.note_all(changed.notes());
    return changed;
  };
  const auto save = [](const any_model& model, const std::string& path) {
    front::save_model(path, model);
  };
  py::class_<any_model>{module, "Model"}
      .def("name", [](const any_model& model) { return model.summary().name; })
      .def("parameters",
           [](const any_model& model) { return front::json_of(model.parameters()); })
      .def("with_settings", with)
      .def("save", save, py::call_guard<py::gil_scoped_release>{});
  module.def("catalogue", [] {
    document all;
    for (const model_entry& entry : front::models()) all.add(entry.described());
    return front::json_of(all);
  });
  module.def("make", unlocked<any_model, std::string, settings>(make));
  module.def("load", unlocked<any_model, std::string>(load));
  module.def("fit", unlocked<any_model, std::string, given_data, seed, settings>(fit));
  module.def("choose", unlocked<choice, given_data, seed, settings>(choose));
  module.def("generate", unlocked<made_data, any_model, seed, settings>(generate_data));
}

void bind_measuring(py::module_& module) {
  using measurements = std::vector<measurement>;
  using graphs = const property_collection*;
  py::class_<measurement>{module, "Measurement"}
      .def_readwrite("name", &measurement::name)
      .def_readonly("headline", &measurement::headline)
      .def_readonly("distance", &measurement::distance)
      .def("figures", [](const measurement& one) { return front::json_of(one.figures); });
  module.def("compare", unlocked<measurements, given_data, std::vector<given_data>,
                                 std::optional<given_data>, settings>(compare_all));
  module.def("evaluate", unlocked<measurements, given_data, seed, settings>(rank_models));
  const auto gran = [](graphs real, graphs generated, graphs training, const call& now) {
    return front::json_of(gran_figures_of(*real, *generated, training, now));
  };
  module.def("gran", unlocked<std::string, graphs, graphs, graphs>(gran));
  module.def("html_report", report_as_html, py::call_guard<py::gil_scoped_release>{});
  module.def("text_report", report_as_text);
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
PYBIND11_MODULE(_native, module) {
  module.attr("version") = version;
  py::register_local_exception_translator(translate);
  bind_call(module);
  bind_tables(module);
  bind_graphs(module);
  bind_logs(module);
  bind_measuring(module);
  bind_models(module);
  bind_files(module);
}

}  // namespace synthgraph::python
