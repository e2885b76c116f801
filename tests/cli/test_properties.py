import csv
import json
import os
import shutil
import subprocess

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pydot
import scipy.io
import scipy.stats

from support import DATA, PROGRAM, ROOT, CommandTest, needs_judge

TEXTS = ["a <b> & \"c\"", "007", "12", "true", "x,y;z", "Zoë ☃", "back\\slash", "]]>", "it's", "1e5"]


def attributed(kind):
    g = nx.relabel_nodes(nx.gnm_random_graph(12, 30, seed=1, directed=kind is nx.DiGraph), lambda v: f"v{v}")
    for i, v in enumerate(g):
        g.nodes[v].update(note=TEXTS[i % len(TEXTS)], code=str(i % 3), age=i - 3, share=i / 7)
    del g.nodes["v2"]["age"]
    for i, (u, v) in enumerate(g.edges):
        g.edges[u, v].update(weight=[0.1 + 0.2, -2.5, 1e-9, 3.0, 123456789012.5][i % 5] * (1 + i // 5), kind=TEXTS[i % len(TEXTS)], year=2000 + i)
    return g


def content(g, vertex_keys=("note", "code", "age", "share"), edge_keys=("weight", "kind", "year")):
    def some(data, keys):
        return {key: data[key] for key in keys if key in data}
    ends = tuple if g.is_directed() else frozenset
    return ({v: some(data, vertex_keys) for v, data in g.nodes(data=True)},
            {ends((u, v)): some(data, edge_keys) for u, v, data in g.edges(data=True)})


def read_json(path):
    return nx.node_link_graph(json.loads(path.read_text()))


class Formats(CommandTest):
    def write(self, name, text):
        (self.folder / name).write_text(text)

    def as_networkx(self, name, *more):
        self.run_command(f"convert {name} back.graphml", *more)
        return nx.read_graphml(self.folder / "back.graphml")

    def test_networkx_reads_all_that_we_write_and_we_all_that_it_writes(self):
        peers = {"graphml": (nx.read_graphml, nx.write_graphml), "gexf": (nx.read_gexf, nx.write_gexf), "gml": (nx.read_gml, nx.write_gml),
                 "json": (read_json, lambda g, path: path.write_text(json.dumps(nx.node_link_data(g))))}
        for kind in (nx.Graph, nx.DiGraph):
            g = attributed(kind)
            for source, (_, write) in peers.items():
                write(g, self.folder / f"in.{source}")
                for target, (read, _) in peers.items():
                    with self.subTest(kind=kind, source=source, target=target):
                        self.run_command(f"convert in.{source} out.{target}")
                        self.assertEqual(content(read(self.folder / f"out.{target}")), content(g))
            self.run_command("convert in.graphml out.dot")
            self.assertEqual(content(self.as_networkx("out.dot")), content(g))
            drawn = pydot.graph_from_dot_file(self.folder / "out.dot")[0]
            self.assertEqual(sorted(float(e.get("weight")) for e in drawn.get_edges()), sorted(w for *_, w in g.edges(data="weight")))
            subprocess.run(["nop", "out.dot"], cwd=self.folder, check=True, capture_output=True)

    def test_csv_and_neo4j_keep_both_tables(self):
        g = attributed(nx.DiGraph)
        nx.write_graphml(g, self.folder / "in.graphml")
        for name, headers in (("csv", ("source,target,weight,kind,year,type", "id,note,code,age,share")),
                              ("neo4j", (":START_ID,:END_ID,weight:double,kind:string,year:long,:TYPE",
                                         "id:ID,note:string,code:string,age:long,share:double"))):
            self.run_command(f"convert in.graphml e.csv --format {name} --vertex-output v.csv")
            self.assertEqual(tuple((self.folder / file).read_text().split("\n")[0] for file in ("e.csv", "v.csv")), headers)
            with open(self.folder / "v.csv") as file:
                self.assertEqual({row[0]: row[1] for row in list(csv.reader(file))[1:]}, dict(g.nodes(data="note")))
            self.assertEqual(content(self.as_networkx("e.csv", "--vertex-table", "v.csv")), content(g))

    def test_truth_values_stay_such(self):
        g = nx.path_graph(["a", "b", "c"])
        nx.set_node_attributes(g, {"a": True, "b": False}, "ok")
        nx.write_graphml(g, self.folder / "in.graphml")
        self.run_command("convert in.graphml out.json")
        self.assertEqual(content(self.as_networkx("out.json"), ["ok"]), content(g, ["ok"]))

    def test_weights_survive_the_formats_that_hold_nothing_else(self):
        for kind in (nx.Graph, nx.DiGraph):
            g = nx.convert_node_labels_to_integers(attributed(kind))
            nx.write_graphml(g, self.folder / "in.graphml")
            wanted = nx.to_numpy_array(g)
            for name in ("edges", "mtx", "net", "dimacs", "gr", "bin"):
                with self.subTest(kind=kind, name=name):
                    said = self.run_command(f"convert in.graphml out.{name}").stderr.decode()
                    self.assertIn("cannot hold the edges' 'kind' and 'year'", said)
                    self.assertIn("cannot hold the vertices' 'note'", said)
                    np.testing.assert_array_equal(nx.to_numpy_array(self.as_networkx(f"out.{name}")), wanted)
            np.testing.assert_array_equal(scipy.io.mmread(self.folder / "out.mtx").toarray(), wanted)
            np.testing.assert_array_equal(igraph.Graph.Read_Pajek(str(self.folder / "out.net")).get_adjacency(attribute="weight").data, wanted)
            listed = nx.read_weighted_edgelist(self.folder / "out.edges", nodetype=int, create_using=kind)
            self.assertEqual(content(listed, [], ["weight"]), content(g, [], ["weight"]))
            rows = np.fromfile(self.folder / "out.bin", [("source", "<u4"), ("target", "<u4"), ("weight", "<f8")], offset=64)
            np.testing.assert_array_equal(wanted[rows["source"], rows["target"]], rows["weight"])

    def test_metis_holds_positive_whole_weights_and_says_so_of_others(self):
        self.write("in.csv", "source,target,weight\n0,1,5\n2,1,7\n")
        self.run_command("convert in.csv out.graph")
        self.assertEqual((self.folder / "out.graph").read_text(), "3 2 001\n2 5\n1 5 3 7\n2 7\n")
        self.assertEqual(list(self.as_networkx("out.graph").edges(data="weight")), [("0", "1", 5), ("1", "2", 7)])
        self.write("in.csv", "source,target,weight\n0,1,0.5\n")
        self.assertIn(b"positive whole numbers", self.run_command("convert in.csv out.graph").stderr)

    def test_weights_are_found_however_they_are_written(self):
        texts = {"a.txt": "a b 2.5\nb c 4\nc d\n", "b.txt": "a b {'weight': 2.5, 'x': 'y, z'}\nb c {'weight': 4}\nc d {}\n",
                 "c.csv": "Weight;To;From\n2,5;b;a\n4;c;b\nNA;d;c\n", "d.lgl": "# a\nb 2.5\n# b\nc 4\n# c\nd\n",
                 "e.dot": "graph { a -- b [weight=2.5]; { edge [weight=4]; b -- c } c -- d }",
                 "f.net": "*Vertices 4\n1 a\n2 b\n3 c\n4 d\n*Arcs\n1 2 2.5\n*Edges\n2 3 4\n3 4\n"}
        for name, text in texts.items():
            self.write(name, text)
            g = self.as_networkx(name)
            found = [{key.lower(): value for key, value in g.edges[e].items()}.get("weight") for e in ("ab", "cb", "cd")]
            self.assertEqual(found, [2.5, 4, None], name)
        weighted = self.as_networkx(ROOT / "tests/samples/v2.bin")
        self.assertEqual(list(weighted.edges(data="weight")), [("0", "1", 0.5), ("1", "2", -3)])

    def test_a_weight_that_is_no_number_is_named_with_its_line(self):
        texts = {"a.csv": "source,target,weight\n1,2,3\n2,3,heavy\n", "a.edges": "1 2 3\n4 2 1\n2 3 heavy\n5 1 2\n",
                 "a.gml": "graph [ node [ id 0 ]\nnode [ id 1 ]\nedge [ source 0 target 1 weight \"heavy\" ] ]",
                 "a.dot": "graph {\n1 -- 2\n2 -- 3 [weight=heavy] }", "a.net": "*Vertices 2\n*Edges\n1 2 heavy\n",
                 "a.mtx": "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 heavy\n",
                 "a.json": '{"nodes": [0, 1],\n"links": [\n{"source": 0, "target": 1, "weight": "heavy"}]}',
                 "a.graphml": '<graphml><key id="w" for="edge" attr.name="weight"/><graph><node id="a"/><node id="b"/>\n'
                              '<edge source="a" target="b">\n<data key="w">heavy</data></edge></graph></graphml>'}
        for name, text in texts.items():
            self.write(name, text)
            self.assert_fails(f"convert {name} out.gml", f"{name}:3: the weight 'heavy' is not a number")
            self.run_command(f"convert {name} plain.gml --no-properties")
        self.assertNotIn("out.gml", self.files())

    def test_a_vertex_table_must_name_each_vertex_once(self):
        self.write("g.csv", "source,target\na,b\nb,c\n")
        for rows, cause in (("a,x\nb,x\nq,y\nc,y\n", "v.csv:4: the graph has no vertex 'q'"), ("a,x\n,x\n", "v.csv:3: the row has no id"),
                            ("a,x\nb,x\na,y\n", "v.csv:4: the id 'a' is repeated from line 2"),
                            ("a,x\nc,y\n", "v.csv:3: the table ends without a row for the vertex 'b'")):
            self.write("v.csv", "id,class\n" + rows)
            self.assert_fails("imitate g.csv --vertex-table v.csv -o out.csv", cause)
        self.write("v.csv", "id,class\nc,y\nq,z\na,x\n")
        g = self.as_networkx("g.csv", "--vertex-table", "v.csv", "--partial-table")
        self.assertEqual(dict(g.nodes(data="class")), {"a": "x", "b": None, "c": "y", "q": "z"})
        self.assert_fails("imitate g.csv --vertex-table v.csv -o out.csv --vertex-output v.csv", "would destroy the real data", 2)

    def test_a_tu_collection_keeps_its_labels(self):
        files = {"A": "1, 2\n2, 1\n2, 3\n3, 2\n4, 5\n5, 4\n", "graph_indicator": "1\n1\n1\n2\n2\n", "graph_labels": "-1\n1\n",
                 "node_labels": "3\n1\n4\n1\n5\n", "edge_labels": "7\n7\n8\n8\n9\n9\n",
                 "node_attributes": "0.5, 1\n1.5, 2\n2.5, 3\n3.5, 4\n4.5, 5\n"}
        (self.folder / "in").mkdir()
        for part, text in files.items():
            self.write(f"in/in_{part}.txt", text)
        for _ in range(2):
            self.run_command("convert in out")
        self.assertEqual({path.name[4:-4]: path.read_text() for path in (self.folder / "out").iterdir()}, files)
        self.assertIn(b"cannot hold labels", self.run_command("convert in out.g6").stderr)
        self.assertEqual([label for _, label in self.as_networkx("in").nodes(data="label")], [3, 1, 4, 1, 5])
        self.write("in/in_node_labels.txt", "1\n")
        self.assert_fails("convert in other", "in_node_labels.txt:1: the file has 1 rows, but the collection needs 5")
        self.run_command("convert in plain --no-properties")
        self.assertEqual(sorted(path.name for path in (self.folder / "plain").iterdir()), ["plain_A.txt", "plain_graph_indicator.txt"])


class Weights(CommandTest):
    def weights(self, words):
        self.run_command(f"generate {words} --seed 1 -o g.edges")
        return np.loadtxt(self.folder / "g.edges")

    def test_each_law_is_scipys(self):
        laws = {"uniform": scipy.stats.uniform(), "uniform:-5:20": scipy.stats.uniform(-5, 25),
                "log-normal": scipy.stats.lognorm(1), "lognormal:2:3": scipy.stats.lognorm(3, scale=np.exp(2))}
        for text, law in laws.items():
            weights = self.weights(f"gnm --vertices 1000 --edges 50000 --weights {text}")[:, 2]
            self.assertGreater(scipy.stats.kstest(weights, law.cdf).pvalue, 1e-4, text)
        values, counts = np.unique(self.weights("gnm --vertices 1000 --edges 50000 --weights integer:-2:6")[:, 2], return_counts=True)
        self.assertEqual(list(values), list(range(-2, 7)))
        self.assertGreater(scipy.stats.chisquare(counts).pvalue, 1e-4)

    def test_distances_are_those_of_the_ground_truth(self):
        for model in ("geometric --dimensions 3", "delaunay"):
            rows = self.weights(f"{model} --vertices 300 --edges 600 --weights distance --vertex-output v.csv")
            places = pd.read_csv(self.folder / "v.csv", index_col=0).values
            ends = rows[:, :2].astype(int)
            np.testing.assert_allclose(rows[:, 2], np.linalg.norm(places[ends[:, 0]] - places[ends[:, 1]], axis=1), rtol=1e-12)

    def test_bad_laws_are_refused(self):
        words = "generate gnm --vertices 9 --edges 9 -o g.edges --weights"
        self.assert_fails(f"{words} distance", "only for a model that places its vertices")
        self.assert_fails(f"{words} integer:5:1", "must have a weight between them")
        for text in ("heavy", "uniform:1", "uniform:a:b"):
            self.assert_fails(f"{words} {text}", "must be uniform[:LOW:HIGH]", 2)
        self.assertEqual(self.files(), [])

    def test_weights_are_the_same_in_any_threads_shards_and_ranks(self):
        words = "generate dag --vertices 20000 --exponent 0.7 --edges 90000 --weights lognormal --seed 1"
        for name in ("edges", "bin"):
            self.run_command(f"{words} --threads 1 -o whole.{name}")
            for part in range(3):
                self.run_command(f"{words} --threads 3 --shard {part}/3 -o {part}.{name}")
            self.run_command(f"join 0.{name} 1.{name} 2.{name} -o joined.{name}")
            whole = (self.folder / f"whole.{name}").read_bytes()
            self.assertEqual((self.folder / f"joined.{name}").read_bytes(), whole)
            if shutil.which("mpiexec") and os.path.exists(PROGRAM + "-mpi"):
                subprocess.run(["mpiexec", "--allow-run-as-root", "--oversubscribe", "-n", "2", PROGRAM + "-mpi", *words.split(), "-o",
                                f"ranks.{name}"], cwd=self.folder, check=True, capture_output=True, timeout=300)
                self.run_command(f"join ranks.{name}.manifest -o joined.{name}")
                self.assertEqual((self.folder / f"joined.{name}").read_bytes(), whole)

    def test_a_collection_has_them_as_edge_attributes(self):
        words = "generate gnm --vertices 9 --edges 12 --count 4 --weights uniform --seed 1"
        self.run_command(f"{words} -o whole")
        for part in range(2):
            self.run_command(f"{words} --shard {part}/2 -o part{part}")
        self.run_command("join part0 part1 -o joined")
        whole, joined = (np.loadtxt(self.folder / name / f"{name}_edge_attributes.txt") for name in ("whole", "joined"))
        np.testing.assert_array_equal(whole, joined)
        self.assertEqual((len(whole), len(set(whole))), (96, 48))


class Imitation(CommandTest):
    def test_the_columns_keep_their_names_and_order_also_from_a_saved_model(self):
        g = nx.gnm_random_graph(60, 200, seed=1, directed=True)
        pd.DataFrame([(f"r{u % 2}", v, u + v + 0.5, u) for u, v in g.edges], columns=["road kind", "to", "km", "from"]).to_csv(
            self.folder / "real.csv", index=False)
        pd.DataFrame({"town": list(g), "size": [v % 3 for v in g]}).to_csv(self.folder / "towns.csv", index=False)
        self.run_command("imitate real.csv --directed --vertex-table towns.csv -o a.csv --vertex-output av.csv --scale 3 --seed 1 "
                         "--save-model m.json")
        edges, towns = pd.read_csv(self.folder / "a.csv"), pd.read_csv(self.folder / "av.csv")
        self.assertEqual((list(edges), list(towns)), (["road kind", "to", "km", "from"], ["town", "size"]))
        self.assertEqual(set(edges["from"]) | set(edges["to"]), set(towns.town))
        self.assertEqual(set(edges["road kind"]), {"r0", "r1"})
        model = json.loads((self.folder / "m.json").read_text())["model"]
        self.run_command(f"generate {model} --model m.json --scale 3 --seed 1 -o b.csv --vertex-output bv.csv")
        for a, b in (("a.csv", "b.csv"), ("av.csv", "bv.csv")):
            self.assertEqual((self.folder / a).read_text(), (self.folder / b).read_text())

    def test_stats_agree_with_networkx(self):
        g = nx.convert_node_labels_to_integers(attributed(nx.DiGraph))
        nx.write_graphml(g, self.folder / "g.graphml")
        found = self.json("stats g.graphml --directed")
        self.assertAlmostEqual(found["reciprocity"], nx.reciprocity(g))
        self.assertAlmostEqual(found["strong_share"], max(map(len, nx.strongly_connected_components(g))) / len(g))
        self.assertAlmostEqual(found["weights"]["max_strength"] / max(dict(g.degree(weight="weight")).values()), 1)

    @needs_judge
    def test_arcs_are_close_by_the_judge_and_compare_agrees(self):
        real = DATA / "property/bitcoin_otc_arcs.csv.gz"
        self.run_command("imitate --directed -o fake.csv --seed 1", real)
        judged = self.judge("arcs", real, "fake.csv", script="workload.py")
        self.assertLess(judged.pop("worst"), 0.08)
        found = self.json("compare --directed --exact-up-to 100 --path-sources 20 --report r.html", real, "fake.csv")
        for name, error in judged.items():
            self.assertAlmostEqual({**found["arcs"], **found["weights"]}[name.replace("weight_by", "by")], error, msg=name)
        self.assertIn("edges that are returned", (self.folder / "r.html").read_text())

    @needs_judge
    def test_classes_are_close_by_the_judge_and_compare_agrees(self):
        real, table = DATA / "property/eucore_arcs.csv.gz", DATA / "property/eucore_vertices.csv"
        self.run_command("imitate -o fake.csv --vertex-output v.csv --seed 1 --vertex-table", table, real)
        judged = self.judge("classes", real, table, "fake.csv", "v.csv", script="workload.py")
        self.assertLess(judged["worst"], 0.08)
        found = self.json("compare --vertex-table", table, "--vertex-table", "v.csv", real, "fake.csv")["classes"]
        self.assertAlmostEqual(found["mixing"], judged["mixing"])
        self.assertAlmostEqual(found["shares"], judged["class_shares"])
        self.assertAlmostEqual(found["propagation_accuracy"], judged["propagation_accuracy"], delta=0.05)
