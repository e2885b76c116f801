"""`imitate` returns the type that it was given."""
import subprocess
import sys
import unittest

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.sparse
import scipy.stats
import synthgraph as sg

LESMIS = nx.les_miserables_graph()


def social_edges():
    return np.array(nx.powerlaw_cluster_graph(300, 3, 0.5, seed=1).edges)


def pairs(edges):
    return sorted(tuple(sorted(edge)) for edge in edges)


class Graphs(unittest.TestCase):
    def test_les_miserables_comes_back_weighted(self):
        made = sg.imitate(LESMIS, seed=1)
        self.assertIs(type(made), nx.Graph)
        self.assertTrue(nx.is_weighted(made))
        self.assertEqual(list(made), list(range(len(made))))
        self.assertAlmostEqual(made.size() / LESMIS.size(), 1, delta=0.1)
        weights = [[weight for _, _, weight in g.edges(data="weight")] for g in (LESMIS, made)]
        self.assertEqual({type(weight) for weight in weights[1]}, {int})
        self.assertGreater(scipy.stats.ks_2samp(*weights).pvalue, 0.05)
        self.assertFalse(nx.is_isomorphic(made, LESMIS))

    def test_every_form_of_one_graph_gives_the_same_stand_in(self):
        edges = social_edges()
        expected = pairs(sg.imitate(edges, seed=2).tolist())
        self.assertEqual(pairs(sg.imitate(nx.Graph(edges[::-1].tolist()), seed=2).edges), expected)
        self.assertEqual(pairs(sg.imitate(igraph.Graph(edges.tolist()), seed=2).get_edgelist()), expected)
        self.assertEqual(pairs(sg.imitate([tuple(edge) for edge in edges], seed=2)), expected)
        self.assertEqual(pairs(sg.imitate(pd.DataFrame(edges), seed=2).values.tolist()), expected)
        self.assertEqual(pairs(zip(*scipy.sparse.triu(sg.imitate(sg.Graph(edges).to_scipy(), seed=2)).nonzero())), expected)
        for array in (edges.astype(np.int16), edges.astype(">u8"), np.asfortranarray(edges, np.uint32), edges[::-1, ::-1], edges * 10**9 - 5):
            made = sg.imitate(array, seed=2)
            self.assertEqual((made.dtype, pairs(made.tolist())), (array.dtype, expected))

    def test_direction_and_attributes_are_kept(self):
        real = nx.DiGraph(social_edges().tolist())
        for v, row in real.nodes(data=True):
            row.update(club="ab"[v % 2], active=v % 3 == 0, place=(v, v))
            if v % 4:
                row["score"] = v / 7
        for given in (real, nx.MultiDiGraph(real)):
            with self.assertWarnsRegex(sg.Note, "attribute 'place' was left out") as caught:
                made = sg.imitate(given, seed=1, scale=2)
            self.assertEqual(caught.filename, __file__)
            self.assertIs(type(made), type(given))
            self.assertAlmostEqual(len(made), 600, delta=30)
            values = {name: list(nx.get_node_attributes(made, name).values()) for name in ("club", "active", "score")}
            self.assertEqual({name: set(map(type, some)) for name, some in values.items()}, {"club": {str}, "active": {bool}, "score": {float}})
            self.assertAlmostEqual(len(values["score"]) / len(made), 0.75, delta=0.08)
        self.assertFalse(sg.imitate(nx.DiGraph(real.edges), seed=1, directed=False).is_directed())

    def test_igraph_keeps_its_weights_but_not_its_names(self):
        real = igraph.Graph.TupleList(LESMIS.edges(data="weight"), weights=True)
        made = sg.imitate(real, seed=1)
        self.assertTrue(made.is_weighted())
        self.assertFalse(made.is_named())
        self.assertEqual(sg.read(real).to_igraph().vs["name"], real.vs["name"])

    def test_a_matrix_keeps_its_class_and_its_symmetry(self):
        symmetric = nx.to_scipy_sparse_array(LESMIS)
        for real in (symmetric, scipy.sparse.coo_matrix(symmetric, dtype=np.float32), scipy.sparse.triu(symmetric, format="csc").astype(bool)):
            made = sg.imitate(real, seed=1)
            self.assertEqual((type(made), made.dtype, (made != made.T).nnz == 0), (type(real), real.dtype, (real != real.T).nnz == 0))
            self.assertAlmostEqual(made.sum() / real.sum(), 1, delta=0.25)

    def test_a_list_of_graphs_is_a_collection(self):
        made = sg.imitate([nx.random_tree(10 + i, seed=i) for i in range(20)], seed=1, scale=2)
        self.assertEqual((type(made), len(made), type(made[0])), (list, 40, nx.Graph))

    def test_edge_arrays_are_not_copied(self):
        edges = np.ascontiguousarray(social_edges().T).T
        self.assertIs(sg.Graph(edges).edges, edges)
        self.assertTrue(np.shares_memory(sg.read(edges).edges, edges))
        self.assertFalse(sg.generate("gnm", vertices=100, edges=300, seed=1).edges.flags.owndata)

    def test_only_numpy_is_imported(self):
        script = ("import sys, synthgraph as sg; g = sg.generate('gnm', vertices=50, edges=99); sg.compare(g, sg.imitate(g.edges));"
                  "assert not {'networkx', 'igraph', 'scipy', 'pandas'} & set(sys.modules)")
        subprocess.run([sys.executable, "-c", script], check=True)


class Frames(unittest.TestCase):
    def assert_same_columns(self, made, real):
        self.assertEqual(list(made.dtypes.items()), list(real.dtypes.items()))

    def test_edges(self):
        real = nx.to_pandas_edgelist(LESMIS, source="from", target="to")[["weight", "from", "to"]]
        made = sg.imitate(real, seed=1)
        self.assert_same_columns(made, real)
        self.assertAlmostEqual(made.weight.mean(), real.weight.mean(), delta=0.6)
        self.assertEqual(sg.compare(real, made).headline, "l1.mean")

    def test_a_table(self):
        chance = np.random.default_rng(1)
        age = chance.integers(18, 80, 600)
        real = pd.DataFrame({
            "age": age.astype(np.int16), "pay": np.where(age % 5 == 0, np.nan, age * 100 + chance.normal(size=600)), "retired": age > 65,
            "town": chance.choice(["Köln", "a, \"b\"", "#3", None], 600), "size": pd.Categorical(chance.choice(["S", "L"], 600), ["S", "M", "L"]),
            "born": pd.Timestamp("2024-01-01", tz="Asia/Tokyo") - pd.to_timedelta(age * 365, unit="D"), "wait": pd.to_timedelta(age, unit="m"),
            "children": pd.array([None if years < 25 else years % 4 for years in age], dtype="Int8")})
        made = sg.imitate(real, seed=1, scale=2)
        self.assert_same_columns(made, real)
        self.assertEqual((len(made), set(made.town.dropna())), (1200, set(real.town.dropna())))
        self.assertGreater(made.age.corr(made.pay), 0.9)
        self.assertGreater((made.retired == (made.age > 65)).mean(), 0.95)
        self.assertAlmostEqual(made.pay.isna().mean(), real.pay.isna().mean(), delta=0.05)
        for name in ("born", "wait"):
            self.assertTrue(made[name].between(real[name].min(), real[name].max()).all())
        self.assertLess(sg.compare(real, made).distance, 0.1)
        self.assertEqual(sg.read(real)["born"][0], real.born[0].to_datetime64())

    def test_an_event_log_with_dates_among_its_attributes(self):
        chance = np.random.default_rng(1)
        times = pd.Timestamp("2024-03-01") + pd.to_timedelta(np.sort(chance.integers(0, 10**6, 3000)), unit="s")
        real = pd.DataFrame({"user": chance.integers(0, 100, 3000), "item": chance.integers(0, 30, 3000), "time": times,
                             "amount": chance.gamma(2, size=3000).round(2), "due": times.floor("D") + pd.Timedelta(days=30)})
        made = sg.imitate(real, seed=1, time_column="time")
        self.assert_same_columns(made, real)
        self.assertAlmostEqual(len(made), 3000, delta=150)
        self.assertLess(abs(made.time.mean() - real.time.mean()), pd.Timedelta(days=1))
        self.assertLess(abs(made.due.mean() - real.due.mean()), pd.Timedelta(days=1))
