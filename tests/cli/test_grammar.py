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

    def test_both_versions_of_the_file_scale(self):
        for version in (1, 2):
            self.run_command("generate grammar --scale 5 --seed 1 -o g.edges --model", ROOT / f"tests/samples/v{version}-grammar.json")
            made = nx.read_edgelist(self.folder / "g.edges")
            self.assertEqual((len(made), made.size(), nx.is_connected(made)), (45, 60, True))

    def test_imitate_grows_hubs_on_request(self):
        self.run_command("generate holme-kim --vertices 2000 --links 3 --probability 0.5 --seed 1 -o real.edges")
        largest = []
        for flag in ("", "--grow-hubs"):
            self.run_command(f"imitate real.edges --scale 16 --seed 1 -o g.edges {flag}")
            largest.append(max(degree for _, degree in nx.read_edgelist(self.folder / "g.edges").degree))
        self.assertGreater(largest[1], 2.5 * largest[0])
        self.run_command("generate delaunay --vertices 2000 --jitter 0.3 --seed 1 -o mesh.edges")
        self.assertIn(b"no hubs grow, since the model is delaunay", self.run_command("imitate mesh.edges --grow-hubs --seed 1 -o g.edges").stderr)

    @needs_judge
    def test_the_shape_agrees_with_the_judge_and_stand_ins_come_close(self):
        for name in ("grqc", "mesh_4elt2"):
            real = DATA / "networks" / f"{name}.edges.gz"
            self.run_command("imitate --seed 1 -o g.edges", real)
            ours = self.json("compare --metrics shape,copied", real, "g.edges")
            judged = self.judge("shape", real, "g.edges", script="workload.py")
            sampled = {"modularity": 0.02, "mean_path": 0.05, "search_depth": 0.05, "mean": 0.01}
            for key, value in ours["shape"].items():
                self.assertAlmostEqual(value, judged[key], delta=sampled.get(key, 1e-9), msg=key)
            self.assertAlmostEqual(ours["copied_neighbourhoods"], judged["copied_neighbourhoods"])
            self.assertLess(judged["mean"], 0.09)
