"""Our writers against other libraries' readers, and the reverse."""
import csv
import html

import igraph
import networkx as nx
import numpy as np
import scipy.io

from support import CommandTest

NAMES = ['say "hi"', "Doe, J.", "<b> & co", "Zoë Åberg", "lone"]
EDGES = [(0, 1), (1, 2), (2, 3), (0, 2)]
NAMED_EDGES = {frozenset((NAMES[u], NAMES[v])) for u, v in EDGES}


class PeerFormats(CommandTest):
    def setUp(self):
        super().setUp()
        self.graph = nx.Graph()
        self.graph.add_nodes_from(NAMES)
        self.graph.add_edges_from(map(tuple, NAMED_EDGES))
        nx.write_graphml(self.graph, self.folder / "in.graphml")

    def converted(self, name, source="in.graphml"):
        self.run_command("convert", source, name)
        return str(self.folder / name)

    def assert_same(self, graph):
        self.assertEqual((list(graph), set(map(frozenset, graph.edges()))), (NAMES, NAMED_EDGES))

    def test_networkx_reads_ours(self):
        self.assert_same(nx.read_graphml(self.converted("g.graphml")))
        self.assert_same(nx.read_gml(self.converted("g.gml")))
        self.assert_same(nx.relabel_nodes(nx.read_pajek(self.converted("g.net")), html.unescape))

    def test_networkx_reads_gml_with_repeated_edges(self):
        self.run_command("generate rmat --levels 4 --edges 300 --seed 1 -o rmat.gml")
        self.assertEqual(nx.read_gml(self.folder / "rmat.gml").number_of_edges(), 300)
        self.run_command("generate barabasi-albert --vertices 40 --links 9 --seed 1 -o simple.gml")
        self.assertFalse(nx.read_gml(self.folder / "simple.gml").is_multigraph())
        self.run_command("generate dk simple.gml --level 1 --as-published --seed 1 -o repeats.gml")
        self.assertEqual(nx.read_gml(self.folder / "repeats.gml").number_of_edges(), 315)
        self.assertEqual(igraph.Graph.Read_GML(str(self.folder / "repeats.gml")).ecount(), 315)

    def test_a_collection_has_the_names_that_pytorch_geometric_expects(self):
        self.run_command("generate tree --vertices 5 --count 2 -o TREES/raw")
        raw = self.folder / "TREES" / "raw"
        self.assertEqual(sorted(path.name for path in raw.iterdir()), ["TREES_A.txt", "TREES_graph_indicator.txt"])
        for path in list(raw.iterdir()):
            path.rename(raw / path.name.replace("TREES", "raw"))
        self.run_command("generate tree --vertices 5 --count 3 -o TREES/raw")
        self.assertEqual(self.json("stats TREES/raw")["graphs"], 3)

    def test_new_graphs_never_stand_beside_old_labels(self):
        self.run_command("generate tree --vertices 5 --count 2 -o TREES")
        (self.folder / "TREES" / "TREES_graph_labels.txt").write_text("0\n1\n")
        self.assert_fails("generate tree --vertices 5 --count 3 -o TREES", "TREES_graph_labels.txt")
        self.assertEqual(self.json("stats TREES")["graphs"], 2)

    def test_igraph_reads_ours(self):
        for graph, key in ((igraph.Graph.Read_GraphML(self.converted("g.graphml")), "label"),
                           (igraph.Graph.Read_GML(self.converted("g.gml")), "label"),
                           (igraph.Graph.Read_Pajek(self.converted("g.net")), "id")):
            self.assertEqual(sorted(graph.get_edgelist()), sorted(EDGES))
            self.assertEqual([html.unescape(name) for name in graph.vs[key if key in graph.vs.attributes() else "name"]], NAMES)

    def test_scipy_numpy_and_csv_read_ours(self):
        self.assertEqual((scipy.io.mmread(self.converted("g.mtx")).toarray() != nx.to_numpy_array(self.graph)).sum(), 0)
        binary = self.converted("g.bin")
        version, id_bytes, columns, _, vertices, edges, _ = np.fromfile(binary, "<u8", 7, offset=8).tolist()
        self.assertEqual((version, vertices, edges), (1, 5, 4))
        rows = np.memmap(binary, f"<u{id_bytes}", "r", offset=64).reshape(-1, columns)
        self.assertEqual(list(map(tuple, rows)), sorted(EDGES))
        self.assertEqual(sorted(nx.read_edgelist(self.converted("plain.edges", binary), nodetype=int).edges()), sorted(EDGES))
        with open(self.converted("g.csv"), newline="", encoding="utf-8") as text:
            rows = list(csv.reader(text))[1:]
        self.assertEqual(set(map(frozenset, rows)), NAMED_EDGES | {frozenset(("lone", ""))})

    def test_we_read_theirs(self):
        nx.write_gml(self.graph, self.folder / "nx.gml")
        peer = igraph.Graph(5, EDGES, vertex_attrs={"name": NAMES})
        peer.write_graphmlz(str(self.folder / "igraph.graphmlz"))
        peer.write_gml(str(self.folder / "igraph.gml"))
        for name in ("nx.gml", "igraph.graphmlz", "igraph.gml"):
            self.assert_same(nx.read_graphml(self.converted("g.graphml", name)))
        peer.write_pajek(str(self.folder / "igraph.net"))
        scipy.io.mmwrite(self.folder / "scipy.mtx", nx.to_scipy_sparse_array(self.graph))
        for name in ("igraph.net", "scipy.mtx"):
            self.assertEqual([self.json("stats", name)[key] for key in ("vertices", "edges", "triangles")], [5, 4, 1])

    def test_dot_keeps_labels_as_text(self):
        with open(self.converted("g.dot"), encoding="utf-8") as text:
            self.assertIn('0 [label="say \\"hi\\""];\n  1 [label="Doe, J."];\n  2 [label="<b> &amp; co"];', text.read())
