import csv
import gzip

from support import DATA, CommandTest, needs_data, needs_judge


@needs_data
class RealFiles(CommandTest):
    def test_published_files_have_their_counts(self):
        with open(DATA / "as-published" / "expected.tsv", newline="") as table:
            for row in csv.DictReader(table, delimiter="\t"):
                path = DATA / "as-published" / row["file"]
                for found in (self.json("stats", path), self.json("stats -", input=gzip.compress(path.read_bytes()))):
                    self.assertEqual((found["vertices"], found["edges"]), (int(row["vertices"]), int(row["simple_undirected_edges"])), path)

    @needs_judge
    def test_mmd_agrees_with_the_judge(self):
        for name in ("MUTAG", "ENZYMES", "IMDB-MULTI"):
            real = DATA / "collections" / name
            self.run_command("generate poisson --seed 1 -o", name, "--like", real)
            ours = self.json("compare", real, name)["mmd2"]
            for key, value in self.judge("mmd", real, name).items():
                self.assertAlmostEqual(ours[key], value, delta=1e-9)
