import csv
import gzip

import igraph
import numpy as np

from support import DATA, CommandTest, needs_data, needs_judge


@needs_data
class RealFiles(CommandTest):
    def test_published_files_have_their_counts(self):
        if not (DATA / "as-published").exists():
            self.skipTest("SYNTHGRAPH_DATA has no as-published/, which ./dev data does not make")
        with open(DATA / "as-published" / "expected.tsv", newline="") as table:
            for row in csv.DictReader(table, delimiter="\t"):
                path = DATA / "as-published" / row["file"]
                for found in (self.json("stats", path), self.json("stats -", input=gzip.compress(path.read_bytes()))):
                    self.assertEqual((found["vertices"], found["edges"]), (int(row["vertices"]), int(row["simple_undirected_edges"])), path)

    def test_power_law_fits_agree_with_igraph(self):
        for path in sorted((DATA / "networks").glob("*.edges.gz")):
            degrees = np.bincount(np.loadtxt(path, dtype=int).ravel()).tolist()
            theirs = igraph.power_law_fit(degrees, method="discrete", p_precision=0.4)
            if sum(degree >= theirs.xmin for degree in degrees) < 10:  # We fit no tail so short, so give igraph ours.
                ours = self.json("stats --bootstrap 0", path)["power_law"]
                theirs = igraph.power_law_fit(degrees, xmin=ours["x_min"], method="discrete", p_precision=0.4)
            with self.subTest(path.name):
                ours = self.json("stats --bootstrap 0", path)["power_law"]
                size = ours["tail_size"]  # Below 50 values, igraph shrinks the maximum-likelihood exponent.
                exponent = (ours["exponent"] * (size - 1) + 1) / size if len(degrees) < 50 else ours["exponent"]
                self.assertEqual(ours["x_min"], theirs.xmin)
                self.assertAlmostEqual(exponent, theirs.alpha, delta=1e-3)

    @needs_judge
    def test_mmd_agrees_with_the_judge(self):
        for name in ("MUTAG", "ENZYMES", "IMDB-MULTI"):
            real = DATA / "collections" / name
            self.run_command("generate poisson --seed 1 -o", name, "--like", real)
            ours = self.json("compare", real, name)["mmd2"]
            for key, value in self.judge("mmd", real, name).items():
                self.assertAlmostEqual(ours[key], value, delta=1e-9)
