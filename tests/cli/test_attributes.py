import csv
import io
import random

from support import ROOT, CommandTest

KINDS = ["café, hot", 'say "hi"', "007x", "=1+1"]


class Attributes(CommandTest):
    def save(self, separator=",", mark=".", encoding="utf-8"):
        rng = random.Random(1)
        with open(self.folder / "t.csv", "w", newline="", encoding=encoding) as out:
            writer = csv.writer(out, delimiter=separator)
            writer.writerow(["Amount", "Count", "Kind", "Fraud"])
            for row in range(200):
                fraud = row % 10 == 0
                amount = f"{rng.uniform(0, 9) + 100 * fraud:.3f}".replace(".", mark)
                writer.writerow([amount, "" if row % 7 == 0 else rng.randrange(50), rng.choice(KINDS), int(fraud)])

    def printed(self, words, *more):
        return list(csv.DictReader(io.StringIO(self.run_command(words, *more).stdout.decode())))

    def test_rows_follow_their_labels_alone_and_on_events(self):
        self.save()
        for method in ("copula", "ctgan"):
            self.run_command("fit attributes t.csv --label Fraud --steps 5 --seed 1 -o m.json --method", method)
            for words in ("attributes --model m.json --rows 500", "temporal --attributes m.json --edges 500 --anomaly-share 0.1"):
                rows = self.printed(f"generate {words} --seed 1")
                self.assertEqual(sum(row["label"] == "1" for row in rows), 50)
                self.assertTrue(all((float(row["Amount"]) >= 100) == (row["label"] == "1") for row in rows))
                self.assertEqual({row["Kind"].lstrip("'") for row in rows}, set(KINDS))
        self.run_command("generate attributes --model m.json --rows 2000 --seed 1 -o rows.csv")
        self.assertLess(self.json("compare t.csv rows.csv")["columns"]["Kind"], 0.1)

    def test_a_table_gives_the_same_model_however_it_is_saved(self):
        models = set()
        for way in ((), (";", ",", "cp1252"), ("\t", ",", "utf-16"), (",", ",", "utf-8-sig")):
            self.save(*way)
            types = self.json("fit attributes t.csv --label Fraud --method copula -o m.json")["columns"]
            self.assertEqual(types, {"Amount": "numeric", "Count": "integer", "Kind": "categorical"})
            models.add((self.folder / "m.json").read_text())
        self.assertEqual(len(models), 1)
        self.assert_fails("fit attributes t.csv --label Theft -o m.json", "'Theft'")

    def test_a_missing_value_in_the_first_row_does_not_hide_the_header(self):
        for cell in ("", "NaN", "n/a"):
            (self.folder / "t.csv").write_text(f"size,count,label\n{cell},3,0\n1.5,4,0\n2.5,5,1\n")
            found = self.json("stats --kind table t.csv")
            self.assertEqual((found["rows"], list(found["columns"])), (3, ["size", "count", "label"]))

    def test_the_stored_models_open(self):
        for method in ("copula", "ctgan"):
            rows = self.printed("generate attributes --rows 300 --seed 1 --model", ROOT / f"tests/samples/v1-{method}.json")
            self.assertEqual({(row["kind"], row["label"]) for row in rows}, {("a", "0"), ("b", "0"), ("c", "1")})
            self.assertTrue(all(1 <= float(row["size"]) <= 9.5 for row in rows))
