"""Files as users bring them, read with no flags. samples/inputs/expected.tsv has what each must give."""
import csv
import json
import subprocess

from support import PROGRAM, ROOT, CommandTest

INPUTS = ROOT / "tests" / "samples" / "inputs"


class Inputs(CommandTest):
    def test_each_is_read_right_or_refused_where_that_is_allowed(self):
        with open(INPUTS / "expected.tsv", newline="", encoding="utf-8") as table:
            rows = list(csv.DictReader(table, delimiter="\t"))
        self.assertEqual(len(rows), 43)
        for row in rows:
            with self.subTest(file=row["file"], command=row["command"], why=row["why"]):
                self.check(row)

    def check(self, row):
        ending = ["out.csv"] if row["command"] == "convert" else ["--json"]
        done = subprocess.run([PROGRAM, *row["command"].split(), INPUTS / row["file"], *ending], cwd=self.folder,
                              capture_output=True, text=True, timeout=60)
        if done.returncode == 1 and row["may_refuse"] == "yes":
            self.assertIn(row["file"], done.stderr)
            return
        self.assertEqual(done.returncode, 0, done.stderr)
        for key, value in (pair.split("=") for pair in row["result"].split()):
            if key == "text":
                self.assertIn(value, (self.folder / "out.csv").read_text(encoding="utf-8"))
            else:
                self.assertEqual(str(json.loads(done.stdout)[key]), value, key)

    def test_one_line_says_what_was_read(self):
        (self.folder / "g.csv").write_text("Friends\n\nnode_a,node_b,weight\n1,2,5\n2,1,5\n# aside\n3,3,1\n")
        said = self.run_command("stats g.csv").stderr.decode()
        self.assertEqual(said.count("\n"), 1)
        self.assertIn("g.csv: read 3 vertices and 1 edge from an edge list (columns 'node_a' and 'node_b' of 3); ", said)

    def test_the_flags_that_a_doubt_offers_settle_it(self):
        rows = [f"{3 * i % 17},{5 * i % 19},{100 + i},{1000 - i}" for i in range(40)]
        (self.folder / "t.csv").write_text("\n".join(["p,q,r,s", *rows]) + "\n")
        said = self.run_command("stats t.csv", status=1).stderr.decode()
        ways = [line.split(": ")[1] for line in said.splitlines()[1:]]
        self.assertEqual(ways, ["--kind graph", "--kind table"])
        self.assertEqual(self.json(f"stats t.csv {ways[0]}")["vertices"], 19)
        self.assertEqual(self.json(f"stats t.csv {ways[1]}")["rows"], 40)

    def test_column_flags_take_numbers(self):
        rows = [f"{i},{i % 7}.5,{i % 3},{int(i < 9)}" for i in range(40)]
        (self.folder / "t.csv").write_text("\n".join(["key,amount,shop,bad", *rows]) + "\n")
        for flags in ("--ignore key --type shop=categorical --label bad", "--ignore 1 --type 3=categorical --label 4"):
            self.assertEqual(self.json(f"fit attributes t.csv --method copula {flags}")["anomalous_share"], 9 / 40)
            self.run_command(f"imitate t.csv -o made.csv {flags}")
            self.assertTrue((self.folder / "made.csv").read_text().startswith("amount,shop,bad\n"))
