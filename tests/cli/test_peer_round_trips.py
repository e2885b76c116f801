"""Random graphs in each text form that networkx, igraph, NumPy, SciPy and pandas write by default, and the reverse."""
import csv
import json
import random
import subprocess
import warnings

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io

from support import PROGRAM, CommandTest

SEEDS = range(12)
WORDS = "ant bee cat dog eel fox gnu hen ibis jay kiwi lark mole newt owl pig quail rat seal toad".split()
NAMINGS = {"numbers": lambda v: v, "sparse": lambda v: 7 * v + 100, "words": lambda v: f"{WORDS[v % 20]}{'s' * (v // 20)}",
           "spaces": lambda v: f"{WORDS[v % 20].title()} {WORDS[v // 20].title()}"}


def random_graph(seed):
    """Between them, the seeds cover each naming, with and without direction and weights."""
    chance = random.Random(seed)
    size = chance.randint(6, 60)
    graph = nx.gnm_random_graph(size, chance.randint(size, 2 * size), seed=seed, directed=seed % 3 == 1)
    if seed % 3 == 2:
        for _, _, data in graph.edges(data=True):
            data["weight"] = chance.randint(1, 9) if seed % 8 < 4 else chance.random()
    naming = list(NAMINGS)[seed % 4]
    return nx.relabel_nodes(graph, NAMINGS[naming]), naming


def as_igraph(graph):
    peer = igraph.Graph.from_networkx(graph)
    peer.vs["name"] = list(map(str, peer.vs["_nx_name"]))
    del peer.vs["_nx_name"]
    return peer


def numbered(graph):
    return nx.convert_node_labels_to_integers(graph)


def text(spell):
    return lambda graph, path: path.write_text(spell(graph))


def by_igraph(method, *more):
    return lambda graph, path: getattr(as_igraph(graph), method)(str(path), *more)


def frame(graph):
    return nx.to_pandas_edgelist(graph)


def undirected(write):
    return lambda graph, path: write(nx.Graph(graph), path)


# The file's usual name, its writer, and what the form keeps: names, lone vertices, or nothing that is read.
FORMS = {
    "nx.edgelist": (nx.write_edgelist, "names"),
    "nx-bare.edgelist": (lambda g, p: nx.write_edgelist(g, p, data=False), "names"),
    "nx-weighted.edgelist": (nx.write_weighted_edgelist, "names"),
    "nx.adjlist": (nx.write_adjlist, "names lone"),
    "nx-multiline.adjlist": (nx.write_multiline_adjlist, "names lone"),
    "nx.gml": (nx.write_gml, "names lone"),
    "nx.graphml": (nx.write_graphml, "names lone"),
    "nx.gexf": (nx.write_gexf, "names lone"),
    "nx.net": (nx.write_pajek, "names lone"),
    "nx.g6": (undirected(nx.write_graph6), "lone undirected"),
    "nx.s6": (undirected(lambda g, p: nx.write_sparse6(numbered(g), p)), "lone undirected"),
    "nx.dot": (nx.nx_pydot.write_dot, "names lone"),
    "nx-links.json": (text(lambda g: json.dumps(nx.node_link_data(g))), "names lone"),
    "nx-adjacency.json": (text(lambda g: json.dumps(nx.adjacency_data(g))), "names lone"),
    "nx-cytoscape.json": (text(lambda g: json.dumps(nx.cytoscape_data(g))), "refused"),
    "igraph.edgelist": (by_igraph("write_edgelist"), ""),
    "igraph.ncol": (by_igraph("write_ncol"), "names"),
    "igraph.lgl": (by_igraph("write_lgl"), "names lone"),
    "igraph.adj": (by_igraph("write_adjacency"), "lone"),
    "igraph.dimacs": (by_igraph("write_dimacs", 0, 1), "lone"),
    "igraph.dot": (by_igraph("write_dot"), "names lone"),
    "igraph.gml": (by_igraph("write_gml"), "names lone"),
    "igraph.graphml": (by_igraph("write_graphml"), "names lone"),
    "igraph.net": (by_igraph("write_pajek"), "lone"),
    "igraph.gw": (by_igraph("write_leda"), "refused"),
    "igraph.svg": (by_igraph("write_svg", "circle"), "refused"),
    "igraph-frame.csv": (lambda g, p: as_igraph(g).get_edge_dataframe().to_csv(p), ""),
    "numpy-matrix.txt": (lambda g, p: np.savetxt(p, nx.to_numpy_array(g)), "lone"),
    "numpy-edges.txt": (lambda g, p: np.savetxt(p, np.array(numbered(g).edges)), ""),
    "numpy-index.txt": (lambda g, p: np.savetxt(p, np.array(numbered(g).edges).T), "refused"),
    "numpy-printed.txt": (text(lambda g: str(np.array(numbered(g).edges))), "refused"),
    "scipy-sparse.mtx": (lambda g, p: scipy.io.mmwrite(p, nx.to_scipy_sparse_array(g)), "lone"),
    "scipy-dense.mtx": (lambda g, p: scipy.io.mmwrite(p, nx.to_numpy_array(g)), "lone"),
    "scipy.hb": (lambda g, p: scipy.io.hb_write(str(p), scipy.sparse.csc_matrix(nx.to_numpy_array(g))), "refused"),
    "pandas-edges.csv": (lambda g, p: frame(g).to_csv(p), "names"),
    "pandas-unnamed.csv": (lambda g, p: pd.DataFrame(list(g.edges)).to_csv(p), "names"),
    "pandas-matrix.csv": (lambda g, p: nx.to_pandas_adjacency(g).to_csv(p), "names lone"),
    "pandas-array.csv": (lambda g, p: pd.DataFrame(nx.to_numpy_array(g)).to_csv(p), "lone"),
    "pandas-edges.txt": (text(lambda g: frame(g).to_string()), "names"),
    "pandas-matrix.txt": (text(lambda g: nx.to_pandas_adjacency(g).to_string()), "names lone"),
    "pandas.json": (lambda g, p: frame(g).to_json(p), "refused"),
    "pandas.html": (lambda g, p: frame(g).to_html(p), "refused"),
    "pandas.xml": (lambda g, p: frame(g).to_xml(p, parser="etree"), "refused"),
    "pandas.tex": (lambda g, p: frame(g).to_latex(p), "refused"),
}
# These part names at spaces, and do not quote them.
BLANK_SEPARATED = (".edgelist", ".adjlist", ".ncol", ".lgl", "pandas-edges.txt", "pandas-matrix.txt")


def contents(graph, name=str):
    pair = tuple if graph.is_directed() else frozenset
    return set(map(name, graph)), {pair(map(name, ends)) for ends in graph.edges()}


class RoundTrips(CommandTest):
    def setUp(self):
        super().setUp()
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("ignore")

    def read(self, name, directed):
        """The graph that the command finds, or the words of its refusal."""
        done = subprocess.run([PROGRAM, "convert", name, "found.csv", "--directed" if directed else "--undirected"],
                              cwd=self.folder, capture_output=True, text=True, timeout=60)
        if done.returncode:
            self.assertEqual(done.returncode, 1, done.stderr)
            return done.stderr
        with open(self.folder / "found.csv", newline="") as table:
            rows = list(csv.reader(table))[1:]
        found = nx.DiGraph() if directed else nx.Graph()
        found.add_nodes_from(row[0] for row in rows)
        found.add_edges_from(row[:2] for row in rows if row[1])
        return found

    def check_form(self, graph, naming, name):
        write, keeps = FORMS[name]
        cut_names = naming == "spaces" and name.endswith(BLANK_SEPARATED)
        try:
            write(graph, self.folder / name)
        except igraph.InternalError:
            self.assertTrue(cut_names)  # igraph will not write what it could not read.
            return
        expected = nx.Graph(graph) if "undirected" in keeps else graph.copy()
        if "names" not in keeps:
            expected = numbered(expected)
        if "lone" not in keeps:
            expected.remove_nodes_from(list(nx.isolates(expected)))
        (self.folder / "nameless").write_bytes((self.folder / name).read_bytes())
        for path in (name, "nameless"):
            found = self.read(path, expected.is_directed())
            if isinstance(found, str):
                self.assertTrue(keeps == "refused" or cut_names, found)
                self.assertRegex(found, "space|separator|nothing marks" if cut_names else "this is ")
            else:
                self.assertEqual(contents(found), contents(expected), path)

    def test_theirs_are_read_right_or_refused_with_the_cause(self):
        for seed in SEEDS:
            graph, naming = random_graph(seed)
            for name in FORMS:
                with self.subTest(seed=seed, form=name):
                    self.check_form(graph, naming, name)

    def test_they_read_ours(self):
        for seed in SEEDS:
            with self.subTest(seed=seed):
                self.check_ours(*random_graph(seed))

    def check_ours(self, graph, naming):
        nx.write_graphml(graph, self.folder / "in.graphml")

        def ours(name):
            self.run_command("convert in.graphml", name)
            return self.folder / name

        named = [nx.read_gexf(ours("g.gexf")), nx.node_link_graph(json.loads(ours("g.json").read_text()))]
        if naming != "spaces":
            named.append(nx.read_adjlist(ours("g.adjlist"), create_using=type(graph)))
        for found in named:
            self.assertEqual(contents(found), contents(graph))
        for name in ("g.gexf", "g.json", "g.adjlist", "g.dot"):
            self.assertEqual(contents(self.read(ours(name), graph.is_directed())), contents(graph), name)
        plain = numbered(nx.Graph(graph))
        self.assertEqual(contents(nx.read_graph6(ours("g.g6"))), contents(plain))
        self.assertEqual(contents(nx.read_sparse6(ours("g.s6"))), contents(plain))
        self.assertEqual(contents(self.read(ours("g.gr"), graph.is_directed())), contents(numbered(graph)))
        drawn = subprocess.run(["gc", "-n", "-e", ours("g.dot")], capture_output=True, text=True, check=True)
        self.assertEqual(drawn.stdout.split()[:2], [str(len(graph)), str(graph.number_of_edges())])
        arcs = igraph.GraphBase.Read_DIMACS(str(ours("g.dimacs")), directed=graph.is_directed())[0]
        self.assertEqual(contents(type(graph)(arcs.get_edgelist()))[1], contents(numbered(graph))[1])
        self.run_command("convert in.graphml g.col --undirected")
        peer = igraph.GraphBase.Read_DIMACS(str(self.folder / "g.col"), directed=False)[0]
        self.assertEqual(contents(nx.Graph(peer.get_edgelist()))[1], contents(plain)[1])

    def test_many_small_graphs_in_one_file_have_the_bytes_of_networkx(self):
        graphs = nx.graph_atlas_g()[1:] + [nx.path_graph(size) for size in (8, 16, 17, 62, 63, 64)]
        for name, spell in (("g6", nx.to_graph6_bytes), ("s6", nx.to_sparse6_bytes)):
            (self.folder / f"all.{name}").write_bytes(b"".join(spell(graph, header=False) for graph in graphs))
        for source, target in (("g6", "s6"), ("s6", "g6")):
            self.assertEqual(self.json(f"convert all.{source} made.{target}")["graphs"], len(graphs))
        self.assertEqual((self.folder / "made.g6").read_bytes(), (self.folder / "all.g6").read_bytes())
        self.assertEqual(list(map(contents, nx.read_sparse6(self.folder / "made.s6"))), list(map(contents, graphs)))
