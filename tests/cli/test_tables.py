"""Stand-ins for tables: their columns' kinds, conditions, and how real they look."""
import csv
import datetime
import io
import json
import random
import subprocess
import sys
import unittest
import uuid

from support import DATA, JUDGE, ROOT, CommandTest, needs_data

START = datetime.datetime(2021, 12, 20, 8)
DATES = ["%Y-%m-%d %H:%M:%S", "%Y%m%d", "%d.%m.%Y", "%m/%d/%Y %I:%M %p", "%d/%m/%y", "%b %d, %Y", "%Y-%m", "%Y%m%d%H%M%S",
         "%Y-%m-%dT%H:%M:%S+02:00", "%Y-%m-%dT%H:%M:%S.%fZ", "%H:%M", "%I:%M:%S %p"]


class Tables(CommandTest):
    def save(self, rows=300, **columns):
        """Each column is a function of a random source and the row's number."""
        rng = random.Random(1)
        columns = {"x": lambda rng, row: rng.randrange(9), **columns, "label": lambda rng, row: int(row % 4 == 0)}
        table = [[str(make(rng, row)) for make in columns.values()] for row in range(rows)]
        with open(self.folder / "t.csv", "w", newline="", encoding="utf-8") as out:
            csv.writer(out).writerows([list(columns), *table])
        return dict(zip(columns, zip(*table)))

    def printed(self, words, *more):
        done = self.run_command(words, *more, "--seed", 1)
        self.said = done.stderr.decode()
        header, *rows = csv.reader(io.StringIO(done.stdout.decode()))
        return dict(zip(header, zip(*rows)))

    def imitated(self, flags=""):
        return self.printed(f"imitate t.csv --kind table -o - --save-model m.json {flags}")

    def test_dates_and_times_come_back_valid_and_in_their_own_spelling(self):
        def moment(pattern):
            return lambda rng, row: "" if row == 7 else (START + datetime.timedelta(seconds=rng.uniform(0, 6e7))).strftime(pattern)

        real = self.save(**{f"when{i}": moment(pattern) for i, pattern in enumerate(DATES)})
        for made in (self.imitated(), self.printed("generate attributes --model m.json"),
                     self.printed("generate attributes --like t.csv --method copula"),
                     self.printed("generate attributes --like t.csv --steps 2")):
            for i, pattern in enumerate(DATES):
                with self.subTest(pattern):
                    seen = [datetime.datetime.strptime(text, pattern) for text in real[f"when{i}"] if text]
                    texts = [text for text in made[f"when{i}"] if text]
                    times = [datetime.datetime.strptime(text, pattern) for text in texts]
                    self.assertEqual([time.strftime(pattern) for time in times], texts)
                    self.assertTrue(min(seen) <= min(times) < max(times) <= max(seen))
        self.run_command("generate attributes --model m.json --seed 1 -o made.csv")
        self.assertLess(max(self.json("compare --kind table t.csv made.csv")["columns"].values()), 0.1)

    def test_doubtful_dates_stay_text_and_say_why(self):
        self.save(day=lambda rng, row: f"0{1 + row % 9}/0{1 + row % 5}/2024", slip=lambda rng, row: f"2023-02-{1 + row % 29:02}",
                  case=lambda rng, row: f"2024-{1 + row % 9:03}", same=lambda rng, row: "20240105",
                  frame=lambda rng, row: f"20240{1 + row % 9}{10 + row % 17}.0")
        made = self.imitated()
        self.assertEqual((min(made["case"]), set(made["same"])), ("2024-001", {"20240105"}))
        self.assertTrue(all(datetime.datetime.strptime(text, "%Y%m%d").year == 2024 for text in made["frame"]))
        done = self.run_command("stats --kind table t.csv")
        self.assertIn("--date-order", done.stderr.decode())
        self.assertIn("line 30 has '2023-02-29'", done.stderr.decode())
        self.assertEqual(self.json("stats --kind table t.csv --date-order day-first")["columns"]["day"]["type"], "date")
        self.assert_fails("stats --kind table t.csv --type slip=date", "is to be a date, but holds '2023-02-29'")

    def test_a_date_beside_a_number_and_a_label_is_a_table(self):
        rows = (f"2022-03-{1 + row % 28:02} 10:{row % 60:02}:07,{row % 9},{row % 2}" for row in range(200))
        (self.folder / "t.csv").write_text("when,x,label\n" + "\n".join(rows))
        self.assertEqual(list(self.printed("imitate t.csv -o -")), ["when", "x", "label"])

    def test_long_integers_keep_their_digits(self):
        real = self.save(stamp=lambda rng, row: f"202209{rng.randrange(1, 29):02}110443000000",
                         odd=lambda rng, row: f"{2**53 + 1 + 2 * rng.randrange(99):,}.0",
                         key=lambda rng, row: random.Random(row % 30).getrandbits(64))
        made = self.imitated()
        self.assertTrue(all(text[:6] + text[8:] == "202209110443000000" for text in made["stamp"]))
        self.assertEqual({int(text) % 2 for text in made["odd"]}, {1})
        self.assertGreater(len(set(made["odd"])), 50)
        self.assertLessEqual(set(made["key"]), set(real["key"]))
        self.assertEqual(set(self.printed("generate attributes --model m.json --where", f"odd={made['odd'][0]}")["odd"]), {made["odd"][0]})

    def test_numbers_keep_their_unit(self):
        self.save(price=lambda rng, row: f"{'-' if row % 9 == 0 else ''}${rng.uniform(1, 3000):,.2f}",
                  mass=lambda rng, row: f"{rng.randrange(500)}{chr(0xa0) if row == 3 else ' '}kg",
                  share=lambda rng, row: f"{rng.uniform(0, 99):.1f}%",
                  mixed=lambda rng, row: f"{row % 3} {'kg' if row % 2 else 'lb'}", quarter=lambda rng, row: f"Q{row % 4}")
        types = {name: found["type"] for name, found in self.json("stats --kind table t.csv")["columns"].items()}
        self.assertEqual([types[name] for name in ("price", "mass", "share", "mixed", "quarter")],
                         ["numeric", "integer", "numeric", "categorical", "categorical"])
        (self.folder / "slip.csv").write_text("mass,x\n" + "".join(f"{i} kg,1\n" for i in range(9)) + "heavy,2\n")
        self.assertIn("line 11 has 'heavy'", self.run_command("stats --kind table slip.csv").stderr.decode())
        made = self.imitated()
        for name, shape in (("price", r"-?\$\d+\.\d\d"), ("mass", r"\d+ kg"), ("share", r"\d+\.\d%")):
            self.assertRegex("\n".join(made[name]) + "\n", rf"\A({shape}\n)+\Z")

    def test_ids_are_fresh_and_look_like_the_real_ones(self):
        real = self.save(user_id=lambda rng, row: 5000 + 7 * row, code=lambda rng, row: f"C-{row:05}",
                         mail=lambda rng, row: f"{rng.getrandbits(40):x}@example.org", paid=lambda rng, row: 1000 + 3 * row,
                         guid=lambda rng, row: uuid.UUID(int=rng.getrandbits(128)))
        made = self.imitated("--scale 70")
        for name, shape in (("user_id", r"\d+"), ("code", r"C-\d{5}"), ("mail", r"\w+@example\.org"), ("guid", r"[-0-9a-f]{36}")):
            self.assertEqual(len(set(made[name]) - set(real[name])), 21000, name)
            self.assertRegex(made[name][-1], rf"\A{shape}\Z")
        self.assertLess(max(map(int, made["paid"])), 1900)
        self.run_command("generate attributes --model m.json --seed 1 -o made.csv")
        self.assertEqual(set(self.json("compare --kind table t.csv made.csv")["columns"]), {"x", "paid", "label"})
        self.assert_fails("imitate t.csv --kind table --ignore x,paid,label -o none.csv", "every column holds ids")

    def test_conditions_are_met_or_refused_with_the_cause(self):
        self.save(kind=lambda rng, row: "bad" if row % 4 == 0 else rng.choice(["a,b", "c"]), day=lambda rng, row: f"{13 + row % 5}.01.2024")
        self.imitated()
        self.run_command("fit attributes t.csv --method copula -o copula.json")
        for model in ("m.json", "copula.json"):
            words = f"generate attributes --model {model} --rows 200 --where"
            self.assertEqual(set(self.printed(words, "label=1")["kind"]), {"bad"})
            made = self.printed(words, "kind=a,b", "--where", "day=2024-01-15")
            self.assertEqual(set(zip(made["kind"], made["day"], made["label"])), {("a,b", "15.01.2024", "0")})
            for condition, cause in (("kind=z", "not among the column's categories"), ("x=1.5", "cannot hold"), ("x=99", "no row has x=99"),
                                     ("y=1", "there is no column 'y'"), ("kind=c --where label=1", "no row has kind=c and label=1"),
                                     ("x=1 --where x=2", "two conditions")):
                self.assert_fails(f"{words} {condition} -o none.csv", cause)
            self.assert_fails(f"{words} kind", "COLUMN=VALUE", status=2)
        self.assertNotIn("none.csv", self.files())

    def test_a_class_of_three_rows_and_columns_that_are_mostly_missing(self):
        self.save(bad=lambda rng, row: int(row < 3), size=lambda rng, row: 900 + row * row if row < 3 else rng.randrange(50),
                  seldom=lambda rng, row: rng.random() if row % 20 == 5 else "", never=lambda rng, row: "",
                  remark=lambda rng, row: f"note {rng.getrandbits(30):x}" if row % 10 == 5 else "")
        made = self.imitated("--label bad --scale 10")
        self.assertIn("a class has 3 rows", self.said)
        self.assertEqual([bad == "1" for bad in made["bad"]], [int(size) >= 900 for size in made["size"]])
        self.assertEqual(made["bad"].count("1"), 30)
        for name, share in (("seldom", 0.95), ("never", 1), ("remark", 0.9)):
            self.assertAlmostEqual(made[name].count("") / 3000, share, delta=0.015)

    def test_thousands_of_categories_need_trees(self):
        self.save(9000, town=lambda rng, row: f"t{row % 3000}")
        self.assertGreater(len(set(self.imitated()["town"])), 2500)
        self.assert_fails("fit attributes t.csv", "use the method 'trees'")

    def test_ctgan_stays_the_default_and_mentions_trees(self):
        self.save()
        self.assertIn("--method trees", self.run_command("fit attributes t.csv --steps 1 -o m.json").stderr.decode())
        self.assertEqual(json.loads((self.folder / "m.json").read_text())["normal"]["method"], "ctgan")

    def test_a_single_column_of_texts_has_no_title(self):
        (self.folder / "one.csv").write_text("red\ngreen\nred\nblue\n" * 5)
        self.assertEqual(self.json("stats one.csv --kind table")["rows"], 20)

    def test_the_stored_trees_open(self):
        made = self.printed("generate attributes --rows 300 --model", ROOT / "tests/samples/v1-trees.json")
        self.assertEqual(set(zip(made["kind"], made["label"])), {("a", "0"), ("b", "0"), ("c", "1")})
        self.assertTrue(all((float(price[1:]) < 5) == (kind == "a") for price, kind in zip(made["price"], made["kind"])))
        self.assertEqual((made["id"][0], made["day"][0][:7]), ("r60", "2024-01"))

    @needs_data
    @unittest.skipUnless(JUDGE and JUDGE.with_name("tables.py").exists(), "there is no judge/tables.py beside SYNTHGRAPH_DATA")
    def test_the_judge_cannot_tell_the_rows_apart_and_our_metrics_agree(self):
        train, test = (DATA / f"tabular/adult_{half}.csv.gz" for half in ("train", "test"))
        self.run_command("imitate -o made.csv --seed 1", train)
        judged = json.loads(subprocess.run([sys.executable, "-B", JUDGE.with_name("tables.py"), train, test, self.folder / "made.csv"],
                                           capture_output=True, check=True).stdout)
        for name, most in (("detection", 0.58), ("auc_lost", 0.01), ("shape", 0.01), ("trend", 0.015), ("nearer_train", 0.56)):
            self.assertLessEqual(judged[name], most, name)
        own = self.json("compare --report page.html --held-out", test, train, "made.csv")
        for name, theirs, margin in (("mean_distance", "shape", 1e-6), ("trend", "trend", 0.001), ("nearer_train", "nearer_train", 0.04),
                                     ("detection", "detection", 0.06)):
            self.assertAlmostEqual(own[name], judged[theirs], delta=margin)
        self.assertIn("tells generated rows from real ones", (self.folder / "page.html").read_text())
