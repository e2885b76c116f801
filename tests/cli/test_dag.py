import networkx as nx

from support import CommandTest


class Dag(CommandTest):
    def test_output_is_acyclic_and_the_same_at_any_thread_count(self):
        words = "generate dag --vertices 2000 --exponent 0.8 --edges 20000 --regime 100:0.5 --shuffled --seed 3 --threads"
        outputs = {self.run_command(words, threads).stdout for threads in (1, 2, 7)}
        self.assertEqual(len(outputs), 1)
        graph = nx.parse_edgelist(outputs.pop().decode().splitlines(), create_using=nx.DiGraph)
        self.assertTrue(nx.is_directed_acyclic_graph(graph))
        self.assertAlmostEqual(graph.number_of_edges(), 20000, delta=4 * 20000 ** 0.5)

    def test_a_fitted_model_generates_at_another_size(self):
        self.run_command("generate dag --vertices 3000 --exponent 0.6 --edges 30000 --seed 1 -o g.mtx")
        self.assertAlmostEqual(self.json("fit dag g.mtx -o m.json")["exponent"], 0.6, delta=0.05)
        self.assertAlmostEqual(self.json("generate dag --model m.json --vertices 6000 --seed 1 -o g.bin")["edges"], 60000, delta=2500)
        self.assertEqual(self.json("stats g.bin --directed")["vertices"], 6000)

    def test_refusals(self):
        self.assert_fails("generate dag --vertices 5 --exponent nan", "must be from 0")
        self.assert_fails("generate dag --vertices 5 --exponent -1", "must be from 0")
        self.assert_fails("generate dag --vertices 5 --exponent 1 -o g.metis", "only undirected")
        self.assertEqual(self.json("stats -", input=b"0 1\n")["power_law"], "too little data")
