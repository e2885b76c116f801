"""Every command with every one of its flags, and the JSON keys that scripts read. SYNTHGRAPH names the program."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

COMMON = "--seed 1 --threads 2 --json --quiet"
COLUMNS = "--header yes --source-column a --target-column b"
INPUT = f"--input-format csv --max-vertices 1000 {COLUMNS}"
EVENTS = "--time-column when --label-column bad --snapshot-length 86400 --date-order day-first"
TABLE = "--ignore id --type shop=categorical --decimal-mark comma"
VERTICES = 60
EDGES = 160

# The flags of each model but --like, and the vertices that they give.
GRAPH_MODELS = {
    "poisson": ("--vertices 50 --edges 99 --max-degree 9 --law gamma --truncate --fixed-weights", 50),
    "dag": ("--vertices 50 --exponent 0.7 --edges 99 --regime 9:1.2 --undirected --reversed --shuffled", 50),
    "grammar": ("--model grammar.json --scale 1 --rewiring 2", None),
    "dk": ("--like g.edges --level 2.5 --rewiring 2", VERTICES),
    "gnp": ("--vertices 50 --probability 0.1", 50),
    "gnm": ("--vertices 50 --edges 99", 50),
    "barabasi-albert": ("--vertices 50 --links 2", 50),
    "holme-kim": ("--vertices 50 --links 2 --probability 0.5", 50),
    "watts-strogatz": ("--vertices 50 --links 2 --probability 0.1", 50),
    "chung-lu": ("--vertices 50 --edges 99 --exponent 2.5", 50),
    "rmat": ("--levels 5 --edges 99 --quadrants 0.4,0.3,0.2,0.1", 32),
    "kronecker": ("--levels 5 --initiator 0.9,0.6,0.6,0.2", 32),
    "dcsbm": ("--vertices 50 --edges 99 --blocks 2 --mixing 0.2 --exponent 2.5", 50),
    "mmsb": ("--vertices 50 --edges 99 --blocks 2 --mixing 0.2 --overlap 0.3", 50),
    "bter": ("--vertices 50 --edges 99 --exponent 2.5 --clustering 0.3", 50),
    "grid": ("--rows 5 --columns 6 --periodic 1", 30),
    "tree": ("--vertices 50", 50),
}


class Commands(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        pairs = [(u, v) for v in range(VERTICES) for u in range(v // 6 * 6, v)]
        pairs += [(v, (v + 7) % VERTICES) for v in range(0, VERTICES, 6)]
        self.write("g.edges", [f"{u} {v}" for u, v in pairs])
        self.write("g.txt", ["w,a,b"] + [f"1,{u},{v}" for u, v in pairs])
        self.write("log.csv", ["a,b,when,bad"] + [f"{i % 9},{i % 7},{1 + i % 12}/03/2024,{int(i < 5)}" for i in range(99)])
        self.write("rows.csv", ["id;amount;shop;bad"] + [f"{i};{i % 11},5;{i % 3};{int(i < 9)}" for i in range(40)])

    def write(self, name, lines):
        (self.folder / name).write_text("\n".join(lines) + "\n")

    def read(self, name):
        return (self.folder / name).read_text()

    def call(self, words, status=0):
        done = subprocess.run([os.environ["SYNTHGRAPH"], *words.split()], cwd=self.folder, capture_output=True,
                              text=True, timeout=300)
        self.assertEqual(done.returncode, status, f"{words}: {done.stderr}")
        return done.stdout

    def json(self, words, keys=""):
        found = json.loads(self.call(f"{words} {COMMON}"))
        self.assertLessEqual(set(keys.split()), set(found), words)
        return found

    def check_outputs(self, words, vertices):
        """The flags that all generators of graphs share."""
        made = self.json(f"{words} --format edges --output one", "model parameters seed vertices edges")
        self.assertEqual(self.json("stats one --bootstrap 0")["vertices"], vertices or made["vertices"])
        self.assertEqual(self.json(f"{words} --count 4 --shard 1/2 --gzip --as-published -o half")["graphs"], 2)
        self.json(f"{words} --parts -o parts.edges")
        self.assertIn("parts.part00000.edges", self.read("parts.edges.manifest"))

    def test_help_version_and_statuses(self):
        self.assertRegex(self.call("--version"), r"\d+\.\d+\.\d+")
        commands = ["", "generate", "fit", "crawl", "restore", "stats", "compare", "evaluate", "convert", "join"]
        commands += [f"generate {name}" for name in [*GRAPH_MODELS, "temporal", "attributes"]]
        commands += [f"fit {name}" for name in ("dag", "grammar", "temporal", "attributes")]
        for words in commands:
            self.assertEqual(self.call(f"{words} -h"), self.call(f"{words} --help"))
        self.call("stats absent.edges", status=1)
        self.call("stats g.edges --no-such-flag", status=2)

    def test_models_of_graphs(self):
        self.json("fit grammar g.edges -o grammar.json")
        for name, (flags, vertices) in GRAPH_MODELS.items():
            with self.subTest(name):
                self.check_outputs(f"generate {name} {flags}", vertices)
                if name not in ("dag", "grammar", "grid", "tree"):
                    made = self.json(f"generate {name} --like g.txt {INPUT} -o like.edges")
                    self.assertAlmostEqual(made["edges"] / EDGES, 1, delta=0.5)

    def test_poisson(self):
        for law in ("poisson", "uniform", "normal", "exponential", "pareto"):
            self.call(f"generate poisson --vertices 50 --edges 99 --law {law} --clustering 0.2 --count 3 -o set")
        self.assertEqual(self.json("generate poisson --like set --match-clustering -o like")["edges"], 3 * 99)
        self.json("compare set like --kind collection --unbiased", "mmd2")

    def test_dag(self):
        self.call("generate dag --vertices 99 --exponent 0.7 --edges 400 --cyclic --seed 1 -o whole.bin")
        self.assertTrue(self.json("stats whole.bin --directed --bootstrap 0")["directed"])
        for index in (0, 1):
            self.call(f"generate dag --vertices 99 --exponent 0.7 --edges 400 --cyclic --seed 1 --shard {index}/2 -o {index}.bin")
        self.assertEqual(self.json("join 0.bin 1.bin -o joined.bin")["parts"], 2)
        self.assertEqual((self.folder / "joined.bin").read_bytes(), (self.folder / "whole.bin").read_bytes())
        self.call("generate gnm --vertices 9 --edges 9 --parts -o g.out")
        self.call("join g.out.manifest --output g.out")
        self.json(f"fit dag g.txt {INPUT} --regimes 2 --output dag.json", "vertices edges exponent")
        self.json("fit dag g.edges --format edges -o dag.json")
        self.assertEqual(self.json("generate dag --model dag.json --vertices 120 -o larger.edges")["vertices"], 120)

    def test_restoration(self):
        self.json(f"crawl g.txt {INPUT} --queries 30 --start 0 --method random-walk --output g.walk", "steps queried seen end seed")
        self.check_outputs("restore g.walk --vertices 70 --method around-sample --rewiring 2", 70)
        self.assertGreater(self.json("restore g.walk --method gjoka --rewiring 1 -o made.edges")["edges"], 0)
        for method in ("breadth-first", "snowball --snowball-width 3", "forest-fire --burn-probability 0.5"):
            self.json(f"crawl g.edges --format edges --fraction 0.5 --method {method} -o g.walk")
            self.assertLess(self.json("restore g.walk --method subgraph -o made.edges")["edges"], EDGES)
        for level in ("0", "1", "2"):
            self.assertEqual(self.json(f"generate dk g.edges --level {level} -o made.edges")["edges"], EDGES)

    def test_grammar(self):
        self.json(f"fit grammar g.txt {INPUT} --max-rule-size 5 --draw rules.dot --draw-count 1 --as-published --output m.json",
                  "rules description_length description_ratio seed")
        self.assertEqual(self.read("rules.dot").count("subgraph"), 1)
        choices = [f"--clustering {name}" for name in ("leiden", "louvain", "bipartition", "k-means", "random")]
        choices += [f"--selection {name}" for name in ("random", "dl", "level", "level-dl", "local-mdl", "global-mdl")]
        for choice in choices:
            self.json(f"fit grammar g.edges --format edges {choice} -o m.json")
            self.assertEqual(self.json("generate grammar --model m.json --scale 2 -o made.edges")["edges"], 2 * EDGES)

    def test_attributes(self):
        self.json(f"fit attributes rows.csv {TABLE} --header yes --label bad --method ctgan --steps 2 --batch-size 20 "
                  "--hidden-width 4 --learning-rate 0.001 --as-published --output m.json", "rows anomalous_share columns")
        self.assertEqual(self.json("generate attributes --model m.json --rows 7 --output made.csv")["rows"], 7)
        self.json(f"fit attributes rows.csv {TABLE} --label bad --method copula -o m.json")
        self.json("generate attributes --model m.json --rows 7 -o made.csv")
        self.assertTrue(self.read("made.csv").startswith("amount,shop,label\n"))
        self.json("generate temporal --scale 0.01 --attributes m.json --anomaly-column -o made.csv")
        self.assertTrue(self.read("made.csv").startswith("source,target,snapshot,label,anomaly,amount,shop\n"))
        self.assertEqual(self.json(f"stats rows.csv --kind table {TABLE}")["rows"], 40)
        self.assertEqual(self.json(f"compare rows.csv rows.csv --kind table {TABLE}")["copied_rows"], 1)

    def test_temporal(self):
        size = "--sources 50 --targets 40 --edges 500 --snapshots 48"
        first = ("--anomaly-share 0.1 --source-attackers 2 --target-attackers 2 --burstiness 2 --anomaly-start 4 "
                 "--anomaly-duration 20 --propagation 0.1")
        second = "share=0.02,source-attackers=1,target-attackers=1,burstiness=2,start=1,duration=9,propagation=0.1"
        self.json(f"generate temporal --preset articles {size} {first} --anomaly {second} --roles roles.csv --output made.csv")
        self.assertEqual(self.json("stats made.csv")["anomalous_events"], 60)
        self.assertTrue(self.read("roles.csv").startswith("anomaly,vertex,role,since\n"))
        self.json(f"generate temporal --preset network-traffic {size} --anomaly {second} --format jodie -o made.csv")
        self.assertEqual(self.json("stats made.csv")["anomalous_events"], 10)
        self.json(f"generate temporal --preset social-media {size} --format binary --shard 0/2 -o half")
        self.json(f"generate temporal {size} --format csv --parts --as-published -o parts.csv")
        self.json(f"fit temporal log.csv {COLUMNS} {EVENTS} --cycle-length 3 --as-published --output m.json", "sources targets")
        self.json(f"fit temporal log.csv {COLUMNS} {EVENTS} -o m.json")
        self.assertEqual(self.json("generate temporal --model m.json --scale 2 -o made.csv")["edges"], 198)
        self.assertEqual(self.json(f"stats log.csv --kind events {COLUMNS} {EVENTS}")["events"], 99)
        self.assertEqual(self.json(f"compare log.csv log.csv --kind events {COLUMNS} {EVENTS} --cycle-length 3")["mean_ks"], 0)

    def test_convert(self):
        self.json(f"convert g.txt named.gml {INPUT} --directed --label-map labels.csv", "vertices edges")
        self.assertTrue(self.read("labels.csv").startswith("id,label\n"))
        for name in ("edges", "csv", "mtx", "metis", "gml", "graphml", "pajek", "tu", "binary"):
            self.json(f"convert named.gml as-{name} --undirected --format {name}")
            self.assertEqual(self.json(f"stats as-{name} --format {name} --bootstrap 0")["edges"], EDGES)
        self.assertIn("digraph", self.call("convert named.gml - --format dot"))
        self.assertEqual(self.json("convert as-tu packed --gzip")["graphs"], 1)

    def test_measuring(self):
        found = self.json(f"stats g.txt {INPUT} --kind graph --x-min 5 --bootstrap 2",
                          "directed mean_degree max_degree isolated_vertices components largest_component clustering")
        self.assertEqual((found["vertices"], found["edges"], found["triangles"]), (VERTICES, EDGES, 200))
        found = self.json(f"compare g.txt g.txt {INPUT} --kind graph --metrics l1,gcd,graphlets,lambda,deltacon "
                          "--exact-up-to 10 --path-sources 9 --report compared.html",
                          "l1 gcd graphlet_error lambda_distance spectral_form deltacon_distance paths inputs")
        self.assertEqual((found["l1"]["mean"], found["gcd"]), (0, 0))
        self.json("compare g.edges g.edges g.edges --format edges")
        found = self.json(f"evaluate g.txt {INPUT} --directed --samples 2 --models gnm,dag --report evaluated.html")
        self.assertEqual({model["name"] for model in found["models"]}, {"gnm", "dag"})
        self.json("evaluate g.edges --format edges --samples 1 --models grammar,dk,restoration,poisson,poisson-clustering,gnp,"
                  "barabasi-albert,holme-kim,watts-strogatz,rmat,kronecker,chung-lu,bter,dcsbm,mmsb")
        self.assertIn("<svg", self.read("compared.html") + self.read("evaluated.html"))


if __name__ == "__main__":
    unittest.main()
