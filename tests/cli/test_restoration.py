import networkx as nx

from support import DATA, CommandTest, needs_judge


class Restoration(CommandTest):
    def test_sampled_vertices_keep_their_ids_and_edges(self):
        for name in (str, lambda v: f"user{v}"):
            real = nx.relabel_nodes(nx.powerlaw_cluster_graph(800, 3, 0.5, seed=1), name)
            nx.write_edgelist(real, self.folder / "real.txt", data=False)
            self.assertEqual(self.json("crawl real.txt --fraction 0.15 --seed 1 -o w")["queried"], 120)
            self.run_command("restore w --seed 1 -o g.edges")
            restored = nx.read_edgelist(self.folder / "g.edges")
            for line in (self.folder / "w").read_text().splitlines()[3:]:
                self.assertEqual(set(restored[line.split()[0]]), set(real[line.split()[0]]))
            self.assertLess(self.json("compare real.txt g.edges")["l1"]["mean"], 0.3)

    def test_restore_says_how_well_the_walk_knows_the_graph(self):
        self.run_command("generate holme-kim --vertices 5000 --links 4 --probability 0.5 --seed 1 -o real.edges")
        self.run_command("crawl real.edges --fraction 0.2 --seed 1 -o w")
        found = self.json("restore w --seed 1 -o g.edges")
        size = found["parameters"]["vertices_interval"]
        self.assertTrue(3500 < size["low"] < found["vertices"] < size["high"] < 7000, size)
        self.assertTrue(found["parameters"]["trustworthy"])
        self.run_command("crawl real.edges --queries 60 --seed 1 -o w")
        said = self.run_command("restore w --seed 1 -o g.edges").stderr.decode()
        self.assertRegex(said, r"90% interval for the vertices: \d+ (to \d+|or more)")
        self.assertIn("too short to trust", said)

    def test_a_small_component_ends_the_crawl_and_says_so(self):
        (self.folder / "g").write_text("0 1\n1 2\n5 6\n")
        self.assertIn(b"whole component", self.run_command("crawl g --fraction 1 --start 1 -o w").stderr)
        self.assertEqual(self.json("restore w -o r")["edges"], 2)

    @needs_judge
    def test_the_twelve_properties_agree_with_the_judge(self):
        real = DATA / "networks" / "polblogs.edges.gz"
        self.run_command("generate dk --level 2 --seed 1 -o g.edges --like", real)
        ours = self.json("compare", real, "g.edges")
        self.assertEqual(ours["paths"], "exact")
        for key, value in self.judge("l1", real, "g.edges").items():
            self.assertAlmostEqual(ours["l1"][key], value, delta=1e-8, msg=key)
