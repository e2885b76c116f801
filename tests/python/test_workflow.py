"""Python gives what the command line gives, and behaves as Python should."""
import contextlib
import html
import os
import re
import signal
import subprocess
import sys
import threading
import time
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import synthgraph as sg

from support import ROOT, CommandTest


def data_lines(path):
    return [line for line in path.read_text().splitlines() if not line.startswith("#")]


class SameAsTheCommand(CommandTest):
    def setUp(self):
        super().setUp()
        self.enterContext(warnings.catch_warnings(action="ignore", category=sg.Note))
        self.real = self.folder / "real.edges"
        nx.write_edgelist(nx.powerlaw_cluster_graph(200, 3, 0.5, seed=1), self.real, data=False)

    def assert_same_edges(self, graph, words):
        self.run_command(f"{words} --seed 5 -o made.edges")
        self.assertEqual(graph.edges.tolist(), [list(map(int, line.split()[:2])) for line in data_lines(self.folder / "made.edges")])

    def test_every_model_of_graphs_gives_the_same_edges_in_the_same_order(self):
        fitted = [name for name, about in sg.models().items() if about["makes"] == "graph" and about["sees"]]
        self.assertGreater(len(fitted), 18)
        for name in fitted:
            with self.subTest(name):
                self.assert_same_edges(sg.generate(sg.fit(name, self.real, seed=5), seed=5), f"generate {name} --like real.edges")
        self.assert_same_edges(sg.generate("degrees", degrees=np.array([3, 3, 2, 2, 1, 1]), connected=True, seed=5),
                               "generate degrees --degrees 3,3,2,2,1,1 --connected")

    def test_weights_and_ground_truth(self):
        graph = sg.generate("lfr", vertices=500, edges=3000, mixing=0.2, weights="lognormal", ground_truth=True, seed=5, threads=1)
        self.assert_same_edges(graph, "generate lfr --vertices 500 --edges 3000 --mixing 0.2 --weights lognormal --vertex-output v.csv")
        self.assertEqual(graph.edge_data["weight"].tolist(), np.loadtxt(self.folder / "made.edges")[:, 2].tolist())
        self.assertEqual(graph.vertex_data.cells("community"), pd.read_csv(self.folder / "v.csv").community.tolist())

    def test_an_imitation_of_a_networkx_graph(self):
        real = nx.les_miserables_graph()
        nx.write_graphml(real, self.folder / "real.graphml")
        self.run_command("imitate real.graphml -o made.graphml --seed 1 --scale 3")
        theirs = nx.read_graphml(self.folder / "made.graphml", node_type=lambda name: int(name.lstrip("n")))
        self.assertTrue(nx.utils.edges_equal(sg.imitate(real, seed=1, scale=3).edges(data="weight"), theirs.edges(data="weight")))

    def test_imitations_of_logs_tables_and_collections(self):
        self.run_command("generate temporal --edges 3000 --sources 100 --targets 50 --anomaly-share 0.05 --seed 1 -o log.csv")
        self.run_command("generate gnm --vertices 12 --edges 20 --count 30 --seed 1 -o graphs.g6")
        pd.DataFrame({"age": np.arange(300) % 50, "height": np.arange(300) / 8, "kind": list("abc") * 100}).to_csv(self.folder / "t.csv", index=False)
        for name in ("log.csv", "graphs.g6", "t.csv"):
            self.run_command(f"imitate {name} -o theirs-{name} --seed 2")
            sg.write(sg.imitate(self.folder / name, seed=2), self.folder / f"ours-{name}")
            self.assertEqual(*(data_lines(self.folder / f"{whose}-{name}") for whose in ("ours", "theirs")))
        log = sg.generate("temporal", edges=3000, sources=100, targets=50, anomaly_share=0.05, seed=1)
        self.assertTrue(log.to_pandas().equals(pd.read_csv(self.folder / "log.csv")))
        self.assertEqual((log.events[:, 3] > 0).sum(), log.to_pandas().label.sum())
        self.assertIn("attacker", {one.role for one in log.roles})

    def test_model_files_pass_both_ways(self):
        with self.assertLogs("synthgraph") as logged:
            model = sg.choose_model(self.real, seed=5)
        self.assertIn(f"chose the model {model.closeness.name}", logged.output[-1])
        model.save(self.folder / "ours.json")
        self.assert_same_edges(sg.generate(model, scale=2, seed=5), f"generate {model.name} --model ours.json --scale 2")
        self.run_command("fit poisson real.edges -o theirs.json")
        self.assertEqual(sg.load_model(self.folder / "theirs.json").parameters["vertices"], 200)

    def test_figures_and_rankings(self):
        self.run_command("generate gnm --like real.edges --seed 1 -o far.edges")
        found = sg.compare(self.real, self.folder / "far.edges")
        self.assertEqual({"path": "far.edges", **found.figures}, self.json("compare real.edges far.edges")["inputs"][0])
        self.assertEqual([one.name for one in sg.compare(self.real, sg.read(self.folder / "far.edges"), sg.read(self.real))],
                         ["generated 2", "generated 1"])
        ranking = sg.evaluate(self.real, seed=1, samples=2, models=["gnm", "grammar"])
        theirs = self.json("evaluate real.edges --seed 1 --samples 2 --models gnm,grammar")["models"]
        self.assertEqual([(one.name, one.distance) for one in ranking], [(one["name"], one["distance"]["mean"]) for one in theirs])
        for shown in (found, ranking):
            self.assertEqual(html.unescape(re.search('srcdoc="([^"]*)"', shown._repr_html_())[1]), shown.html())
            self.assertIn("<svg", shown.html())
            self.assertIn("l1.mean", str(shown))


class Files(CommandTest):
    def test_names_and_attributes_come_back(self):
        real = nx.les_miserables_graph()
        nx.set_node_attributes(real, {name: len(name) for name in real}, "letters")
        for name in ("g.graphml", "g.gml.gz", "g.json"):
            sg.write(real, self.folder / name)
            self.assertTrue(nx.utils.graphs_equal(sg.read(self.folder / name).to_networkx(), real), name)
        sg.write(real, self.folder / "g.csv", vertex_output=self.folder / "v.csv")
        self.assertTrue(nx.utils.graphs_equal(sg.read(self.folder / "g.csv", vertex_table=self.folder / "v.csv").to_networkx(), real))
        with self.assertWarnsRegex(sg.Note, "cannot hold labels"):
            sg.write(nx.Graph(real.edges), self.folder / "g.bin")

    def test_a_repeated_edge_keeps_its_first_row(self):
        graph = sg.Graph([[2, 1], [0, 0], [1, 2], [0, 1]], edge_data={"weight": [5, 6, 7, 8]})
        with self.assertWarnsRegex(sg.Note, "2 of the edges are loops or repeats"):
            sg.write(graph, self.folder / "g.edges")
        self.assertEqual(data_lines(self.folder / "g.edges"), ["0 1 8", "1 2 5"])

    def test_the_manual_runs(self):
        for page in (ROOT / "README.md", ROOT / "docs" / "python.md"):
            script = "".join(re.findall(r"```python\n(.*?)```", page.read_text(), flags=re.S))
            self.assertIn("imitate(", script)
            done = subprocess.run([sys.executable, "-c", script], cwd=self.folder, capture_output=True, text=True)
            self.assertEqual(done.returncode, 0, done.stderr)


class Behaviour(CommandTest):
    def test_errors_are_exceptions_that_name_the_cause(self):
        (self.folder / "bad.edges").write_text("0 1\n1 2\n2\n")
        triangle = np.array([[0, 1], [1, 2], [0, 2]])
        cases = [
            (sg.ParameterError, "100", lambda: sg.generate("gnm", vertices=5, edges=100)),
            (sg.SettingError, "no setting 'colour'", lambda: sg.generate("gnm", vertices=5, edges=3, colour=1)),
            (sg.SettingError, "give edges, or fit the model", lambda: sg.generate("gnm", vertices=5)),
            (sg.SettingError, "there is no model 'gmn'", lambda: sg.fit("gmn", triangle)),
            (sg.SettingError, "no setting scael", lambda: sg.imitate(triangle, scael=2)),
            (sg.ParameterError, "seed is -1", lambda: sg.imitate(triangle, seed=-1)),
            (sg.ParameterError, "threads is 0", lambda: sg.imitate(triangle, threads=0)),
            (sg.ParameterError, "0 edges", lambda: sg.imitate(nx.empty_graph(3))),
            (sg.ParameterError, "GB of memory", lambda: sg.generate("dag", vertices=10**9, edges=10**13, exponent=0.5)),
            (sg.ParameterError, "below the vertex count 2", lambda: sg.imitate(sg.Graph(triangle, 2))),
            (sg.ParameterError, "a row for each edge", lambda: sg.imitate(sg.Graph(triangle, edge_data={"weight": [1]}))),
            (sg.InputError, "id -2", lambda: sg.imitate(sg.Graph(-triangle, 3))),
            (sg.InputError, "bad.edges:3", lambda: sg.read(self.folder / "bad.edges", format="edges")),
            (sg.InputError, "input_format adjlist", lambda: sg.read(self.folder / "bad.edges")),
            (sg.InputError, "must have integers", lambda: sg.imitate(triangle / 2)),
            (sg.InputError, "shape", lambda: sg.imitate(triangle.T)),
            (sg.InputError, "must have pairs", lambda: sg.imitate([(0, 1), (1, 2, 0.5)])),
            (sg.InputError, "dict is not a graph", lambda: sg.imitate({})),
            (sg.InputError, "'heavy' is not a number", lambda: sg.imitate(nx.Graph([(0, 1, {"weight": "heavy"})]))),
            (sg.InputError, "of the kind graph is needed", lambda: sg.compare(triangle, [triangle, triangle])),
            (sg.OutputError, "cannot write", lambda: sg.write(triangle, self.folder / "none" / "g.edges"))]
        for kind, cause, action in cases:
            with self.subTest(cause), self.assertRaisesRegex(kind, cause):
                action()

    def test_a_setting_that_does_not_apply_is_a_note(self):
        with self.assertWarnsRegex(sg.Note, "^ground_truth was not used"):
            sg.generate("gnm", vertices=5, edges=3, ground_truth=True)

    def test_other_threads_run_meanwhile_and_ctrl_c_interrupts(self):
        """The signal comes from a Python thread, which cannot run unless the lock is free. The work would take hours."""
        real = sg.generate("gnm", vertices=2000, edges=8000, seed=1)
        for threads in (1, 2):
            threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
            with self.assertRaises(KeyboardInterrupt):
                sg.evaluate(real, samples=10**6, models=["grammar"], threads=threads)
        self.assertEqual(sg.generate("gnm", vertices=5, edges=3).edge_count, 3)

    def test_ctrl_c_interrupts_reading(self):
        """The pipe would never end."""
        os.mkfifo(self.folder / "pipe")

        def feed():
            with contextlib.suppress(BrokenPipeError), open(self.folder / "pipe", "wb", buffering=0) as pipe:
                os.kill(os.getpid(), signal.SIGINT)
                while True:
                    pipe.write(b"0 1\n" * 1000)
                    time.sleep(0.001)

        feeder = threading.Thread(target=feed)
        feeder.start()
        with self.assertRaises(KeyboardInterrupt):
            sg.read(self.folder / "pipe")
        feeder.join()
