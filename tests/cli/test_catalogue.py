import json
import subprocess
import sys

import networkx as nx

from support import DATA, PROGRAM, ROOT, CommandTest, needs_data


def without_comments(text):
    return [line for line in text.splitlines() if not line.startswith(b"#")]


class Catalogue(CommandTest):
    def setUp(self):
        super().setUp()
        self.real = nx.powerlaw_cluster_graph(300, 3, 0.6, seed=1)
        nx.write_edgelist(self.real, self.folder / "graph.edges", data=False)
        rows = [f"{i % 37},{'web' if i % 8 else 'ssh'},{int(i % 8 == 0)}" for i in range(80)]
        (self.folder / "flows.csv").write_text("\n".join(["bytes,port,attack", *rows]) + "\n")
        self.models = self.json("models")["models"]

    def test_the_manuals_tables_are_the_catalogues(self):
        done = subprocess.run([sys.executable, "-B", ROOT / "scripts/model_tables.py", PROGRAM, "--check"], capture_output=True)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def test_the_example_in_each_models_help_runs(self):
        for model in self.models:
            example = self.run_command(f"generate {model['name']} --help").stdout.decode().partition("Example:\n  synthgraph")[2]
            quick = "--steps 2" if model["makes"] == "table" else ""
            self.assertEqual(self.json(f"{example} {quick} -o made")["model"], model["name"])

    def test_a_saved_model_generates_what_like_does(self):
        fitted = [model["name"] for model in self.models if model["sees"] and model["makes"] == "graph"]
        self.assertGreaterEqual(len(fitted), 16)
        for name in set(fitted) - {"dk"}:
            self.run_command(f"fit {name} graph.edges --seed 3 -o m.json")
            made = [self.run_command(f"generate {name} {source} --seed 3").stdout for source in ("--like graph.edges", "--model m.json")]
            self.assertEqual(without_comments(made[0]), without_comments(made[1]), name)

    def test_a_header_is_enough_to_make_its_graph_again(self):
        for words in ("poisson --vertices 50 --edges 99 --law gamma --clustering 0.2", "mmsb --vertices 50 --edges 99 --blocks 2",
                      "holme-kim --vertices 50 --links 2 --probability 0.3", "bter --vertices 50 --edges 99 --clustering 0.3"):
            first = self.run_command(f"generate {words}").stdout
            header = dict(line[2:].split(": ") for line in first.decode().splitlines() if ": " in line)
            flags = [f"--{pair.replace('_', '-')}" for pair in header["parameters"].split() if not pair.endswith("=false")]
            self.assertEqual(self.run_command(f"generate {header['model']} --seed {header['seed']}", *flags).stdout, first)

    def test_a_flag_that_does_not_apply_says_so_and_changes_nothing(self):
        for words, unused in (("generate gnm --vertices 9 --edges 9", "--as-published"),
                              ("generate gnm --vertices 9 --edges 9", "--header yes"),
                              ("generate dk graph.edges --level 1", "--rewiring 5"),
                              ("generate dcsbm --like graph.edges", "--blocks 3"),
                              ("generate dag --vertices 9 --exponent 1", "--regimes 2"),
                              ("generate temporal --scale 0.001", "--as-published"),
                              ("fit attributes flows.csv --method copula", "--steps 5"),
                              ("fit grammar graph.edges", "--draw-count 3"),
                              ("crawl graph.edges --queries 9", "--snowball-width 2"),
                              ("compare graph.edges graph.edges --metrics gcd", "--unbiased"),
                              ("stats graph.edges", "--ignore a")):
            plain, noted = (self.run_command(f"{words} {more} --seed 1") for more in ("", unused))
            self.assertEqual(plain.stdout, noted.stdout, words)
            self.assertNotIn(b"was not used", plain.stderr)
            self.assertIn(f"{unused.split()[0]} was not used: it applies only", noted.stderr.decode())

    def test_imitate_says_what_it_chose_and_can_be_repeated_from_its_model(self):
        done = self.run_command("imitate graph.edges -o fake.graphml --scale 2 --save-model m.json --seed 1 --json")
        found = json.loads(done.stdout)
        self.assertIn(f"chose the model {found['chosen']}", done.stderr.decode())
        fake = nx.read_graphml(self.folder / "fake.graphml")
        self.assertEqual((len(fake), fake.size()), (600, 2 * self.real.size()))
        self.assertAlmostEqual(nx.average_clustering(fake), nx.average_clustering(self.real), delta=0.08)
        self.run_command(f"generate {found['model']} --model m.json --scale 2 --seed 1 -o again.graphml")
        self.assertTrue(nx.utils.graphs_equal(fake, nx.read_graphml(self.folder / "again.graphml")))

    def test_imitate_keeps_the_kind_and_the_real_data(self):
        self.assertIn("from a table", self.run_command("imitate flows.csv -o guessed.csv").stderr.decode())
        self.run_command("imitate flows.csv --label attack -o rows.csv")
        self.assertEqual((self.folder / "rows.csv").read_text().splitlines()[0], "bytes,port,attack")
        self.run_command("generate poisson --vertices 20 --edges 30 --count 10 -o set")
        self.assertEqual(self.json("imitate set -o fakes --scale 1.5 --save-model m.json")["graphs"], 15)
        self.assertEqual(self.json("evaluate set --samples 1 --models gnm")["models"][0]["name"], "gnm")
        self.run_command("imitate graph.edges --directed -o arcs.edges")
        self.assertTrue(self.json("stats arcs.edges --directed")["directed"])
        before = (self.folder / "graph.edges").read_text()
        self.assert_fails("imitate graph.edges -o ./graph.edges", "would destroy the real data", 2)
        self.assert_fails("imitate graph.edges -o absent/g.edges", "cannot write")
        self.assertEqual((self.folder / "graph.edges").read_text(), before)

    @needs_data
    def test_imitate_and_compare_need_no_flags_on_real_data(self):
        for real, made, most in (("networks/polblogs.edges.gz", "g.edges", 0.1), ("collections/MUTAG", "set", 0.01),
                                 ("temporal/college_messages.csv.gz", "log.csv", 0.15), ("tabular/shoppers_train.csv.gz", "t.csv", 0.03)):
            closeness = self.json("imitate", DATA / real, "-o", made, "--seed", 1)["closeness"]
            measured = self.json("compare", DATA / real, made)
            for key in closeness["measure"].split("."):
                measured = measured[key]
            self.assertAlmostEqual(measured, closeness["distance"], delta=0.01, msg=real)
            self.assertLess(measured, most, real)
