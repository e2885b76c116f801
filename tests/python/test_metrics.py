import synthgraph as sg

import plain_metrics
from support import DATA, CommandTest, needs_data


class Gran(CommandTest):
    def assert_as_numpy(self, test, generated, training):
        found = sg.gran_metrics(test, generated, training)
        plain = plain_metrics.everything(test, generated, training)
        self.assertEqual(found.keys(), plain.keys())
        for name, value in plain.items():
            self.assertGreater(value, 1e-5)
            self.assertAlmostEqual(found[name], value, delta=1e-9)
        return found

    def test_small_graphs_agree_with_numpy_and_networkx_and_the_command(self):
        sets = {name: sg.generate("gnp", vertices=7, probability=p, count=80, seed=seed)
                for seed, (name, p) in enumerate((("test", 0.3), ("generated", 0.25), ("training", 0.3)))}
        found = self.assert_as_numpy(*sets.values())
        self.assertLess(max(found["unique"], found["novel"]), 0.9)
        for name, graphs in sets.items():
            sg.write(graphs, self.folder / name)
        for figures in (self.json("compare test generated --training training"),
                        sg.compare(sets["test"], sets["generated"], training=sets["training"]).figures):
            self.assertEqual({**figures["gran"], **figures["novelty"]}, found)
        self.assertEqual(list(self.json("compare test generated --gran")["novelty"]), ["unique"])
        self.assertNotIn("gran", self.json("compare test generated"))

    @needs_data
    def test_enzymes_agree_with_numpy(self):
        real = sg.read(DATA / "collections" / "ENZYMES")
        training = [graph for place, graph in enumerate(real) if place % 5]
        self.assert_as_numpy(real[::5], sg.generate(sg.fit("bter", training), seed=1), training)
