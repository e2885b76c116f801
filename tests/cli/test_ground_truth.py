import csv
import gzip
import random

import igraph
import networkx as nx
import numpy as np
from scipy.spatial import Delaunay, cKDTree

from support import CommandTest


class Benchmarks(CommandTest):
    def edges(self, name="g.edges"):
        lines = (self.folder / name).read_text().splitlines()
        return [tuple(map(int, line.split())) for line in lines if not line.startswith("#")]

    def generate(self, words):
        found = self.json(f"generate {words} --seed 1 -o g.edges --vertex-output truth.csv")
        with open(self.folder / "truth.csv") as file:
            header, *rows = csv.reader(file)
        self.assertEqual([int(row[0]) for row in rows], list(range(found["vertices"])))
        return found, header, np.array([row[1:] for row in rows], dtype=float)

    def test_leiden_recovers_the_communities_of_lfr(self):
        random.seed(1)
        for vertices, edges in ((1000, 10000), (20000, 100000)):
            _, header, truth = self.generate(f"lfr --vertices {vertices} --edges {edges} --mixing 0.2")
            self.assertEqual(header, ["id", "community"])
            found = igraph.Graph(vertices, self.edges()).community_leiden("modularity").membership
            self.assertGreater(igraph.compare_communities(found, truth[:, 0].astype(int).tolist(), "nmi"), 0.98)

    def test_geometric_has_scipys_pairs(self):
        found, header, points = self.generate("geometric --vertices 20000 --edges 100000 --dimensions 3")
        self.assertEqual(header, ["id", "x", "y", "z"])
        self.assertEqual(set(self.edges()), cKDTree(points).query_pairs(found["parameters"]["radius"]))

    def test_delaunay_has_scipys_triangles_and_thins_to_a_planar_graph(self):
        _, _, points = self.generate("delaunay --vertices 5000")
        sides = {tuple(sorted(pair)) for a, b, c in Delaunay(points).simplices for pair in ((a, b), (b, c), (a, c))}
        self.assertEqual(set(self.edges()), sides)
        self.generate("delaunay --vertices 5000 --edges 6500")
        roads = nx.Graph(self.edges())
        self.assertTrue(nx.is_connected(roads) and nx.check_planarity(roads)[0])

    def test_each_model_with_ground_truth_writes_it_and_the_others_say_so(self):
        for model in self.json("models")["models"]:
            if model["ground_truth"]:
                more = {"lfr": "--mixing 0.1", "bter": "--clustering 0.3", "dcsbm": "--blocks 3", "mmsb": "--blocks 3"}
                self.generate(f"{model['name']} --vertices 100 --edges 200 {more.get(model['name'], '')}")
        for words in ("gnm --vertices 9 --edges 9", "geometric --vertices 9 --edges 9 --count 2"):
            done = self.run_command(f"generate {words} -o {words.split()[0]} --vertex-output none.csv")
            self.assertIn(b"--vertex-output was not used", done.stderr)
        self.assertNotIn("none.csv", self.files())

    def test_a_bad_vertex_output_is_refused_before_anything_is_written(self):
        words = "generate geometric --vertices 9 --edges 9 -o g.edges --vertex-output"
        self.assert_fails(f"{words} ./g.edges", "two outputs would both go to", 2)
        self.assert_fails(f"{words} absent/truth.csv", "cannot write")
        self.assertEqual(self.files(), [])

    def test_degrees_are_read_however_they_are_listed(self):
        wanted = [3, 3, 2, 2, 1, 1]
        for name, text in (("lines.txt", "3\n3\n2\n2\n1\n1\n"), ("row.txt", "3 3 2 2 1 1\n"), ("row.csv", "3,3,2,2,1,1"),
                           ("floats.txt", "# degrees\n3.0e+00\n3.0\n2\n2\n1\n1\n"), ("named.csv", "degree\r\n3\r\n3\r\n2\r\n2\r\n1\r\n1\r\n"),
                           ("table.csv.gz", "id,Degree\n" + "".join(f"v{v},{d}\n" for v, d in enumerate(wanted)))):
            (self.folder / name).write_bytes(gzip.compress(text.encode()) if name.endswith(".gz") else text.encode())
            self.run_command(f"generate degrees --degrees {name} -o g.edges")
            self.assertEqual(igraph.Graph(self.edges()).degree(), wanted, name)

    def test_degrees_may_be_directed_or_bipartite(self):
        real = nx.gnm_random_graph(200, 900, seed=1, directed=True)
        rows = "".join(f"{real.in_degree(v)},{real.out_degree(v)}\n" for v in real)
        (self.folder / "both.csv").write_text("in_degree,out_degree\n" + rows)
        self.run_command("generate degrees --degrees both.csv --in-degrees both.csv -o g.graphml")
        made = igraph.Graph.Read_GraphML(str(self.folder / "g.graphml"))
        self.assertTrue(made.is_simple() and made.is_directed())
        self.assertEqual((made.indegree(), made.outdegree()), ([d for _, d in real.in_degree], [d for _, d in real.out_degree]))
        self.run_command("generate degrees --degrees 2,2,2 --second-side 3,1,1,1 --connected -o g.edges")
        self.assertEqual(nx.bipartite.sets(nx.Graph(self.edges()))[0], {0, 1, 2})

    def test_bad_degrees_get_their_cause(self):
        for text, cause in (("3\n3\n1\n1\n", "Erdos-Gallai"), ("2\n-1\n1\n", "degree number 2 is -1"), ("1\n1.5\n", "whole number"),
                            ("0 2\n1 1\n2 1\n", "keep only the degrees"), ("a\nb\nc\n", "plain numbers"), ("", "empty"),
                            ("id,degree\na,1\nb,\n", "number 2 is missing")):
            (self.folder / "bad.txt").write_text(text)
            self.assert_fails("generate degrees --degrees bad.txt", cause)
        self.assert_fails("generate degrees --degrees absent.txt", "absent.txt")
