import networkx as nx

from support import DATA, ROOT, CommandTest, needs_judge


class Grammar(CommandTest):
    def test_each_clustering_method_fits_and_generates(self):
        real = nx.powerlaw_cluster_graph(300, 3, 0.6, seed=1)
        nx.write_edgelist(real, self.folder / "real.txt", data=False)
        for method in ("leiden", "louvain", "bipartition", "k-means", "random"):
            self.assertGreater(self.json("fit grammar real.txt --seed 1 -o m.json --draw rules.dot --clustering", method)["rules"], 10)
            self.run_command("generate grammar --model m.json --seed 1 -o g.graphml")
            made = nx.read_graphml(self.folder / "g.graphml")
            self.assertEqual((len(made), made.size()), (len(real), real.size()))
            self.assertFalse(nx.faster_could_be_isomorphic(made, real) and nx.fast_could_be_isomorphic(made, real))
        self.assertEqual((self.folder / "rules.dot").read_text().count("subgraph cluster_"), 12)

    def test_stored_models_open_and_damaged_ones_say_why(self):
        whole = (ROOT / "tests" / "samples" / "v1-grammar.json").read_text()
        for text, cause in ((whole[:150], "truncated"), (whole.replace("[0,2,1]", "[0,7,1]"), "rule 0 has the edge"),
                            (whole.replace("[0,0,1,1]", "[1,0,3,3]"), "no rule replaces"), (whole, None)):
            (self.folder / "m.json").write_text(text)
            if cause:
                self.assert_fails("generate grammar --model m.json", cause)
        self.run_command("generate grammar --model m.json -o g")
        self.assertEqual([self.json("stats g")[key] for key in ("vertices", "edges", "triangles")], [9, 12, 3])

    @needs_judge
    def test_gcd_agrees_with_the_judge(self):
        real = DATA / "networks" / "grqc.edges.gz"
        self.run_command("fit grammar --seed 1 -o m.json", real)
        self.run_command("generate grammar --model m.json --seed 1 -o g.edges")
        self.assertAlmostEqual(self.json("compare", real, "g.edges")["gcd"], self.judge("gcd", real, "g.edges")["gcd"], delta=1e-9)
