"""Stand-ins for event logs: their columns, their spelling, and how detectors behave on them."""
import csv
import datetime
import gzip
import json
import random
import subprocess
import sys

from scipy import stats

from support import DATA, JUDGE, ROOT, CommandTest, needs_judge

START = datetime.datetime(2024, 1, 29, 8, 0)
SAMPLE = ROOT / "tests/samples/v1-temporal-dynamics.json"
SUITED = {"burst": "source_burst", "propagation": "source_burst", "flood": "pair_burst", "scan": "source_burst",
          "lockstep": "target_burst", "cycle": "source_burst"}


def visits(count=400, step=1):
    """Seconds from the start, a user, an item and a label."""
    chance, seconds = random.Random(1), 0
    for _ in range(count):
        yield seconds, chance.randrange(30), 100 + chance.randrange(20), chance.random() < 0.1
        seconds += step * chance.choice((0, 1, 2, 7, 50, 2000 // step + 1, 9000 // step + 1))


class TimedLogs(CommandTest):
    def imitate(self, lines, flags="", name="made.txt"):
        (self.folder / "real.txt").write_text("".join(line + "\n" for line in lines))
        self.said = self.run_command(f"imitate real.txt --seed 1 -o {name} --save-model m.json {flags}").stderr.decode()
        return (self.folder / name).read_text().splitlines()

    def events_judge(self, *words):
        done = subprocess.run([sys.executable, "-B", JUDGE.with_name("events.py"), *map(str, words)], cwd=self.folder,
                              capture_output=True, check=True)
        return json.loads(done.stdout)

    def test_times_too_large_for_an_origin_count_from_the_first(self):
        lines = self.imitate(["user,item,time"] + [f"{row[1]},{row[2]},{9 * 10**18 + row[0] * 10**9}" for row in visits()],
                             "--snapshot-length 3.6e12")
        self.assertIn("counted from the first", self.said)
        self.assertAlmostEqual(int(lines[-1].split(",")[2]) / 10**9 / max(visits())[0], 1, delta=0.05)

    def test_dates_come_back_in_their_own_spelling_and_resolution(self):
        for spelling, step in (("%Y-%m-%dT%H:%M:%SZ", 1), ("%Y-%m-%d %H:%M:%S+05:30", 20), ("%Y-%m-%dT%H:%M:%S.%f-08:00", 0.25),
                               ("%d.%m.%Y %H:%M", 60), ("%-m/%-d/%y %-I:%M %p", 60), ("%d/%m/%Y %H:%M:%S", 1), ("%Y-%m-%d", 86400),
                               ("%a, %d %b %Y %H:%M:%S GMT", 1), ("%B %-d, %Y", 86400), ("%Y%m%d", 86400), ("%Y%m%d%H%M%S", 1),
                               ("%Y%m%dT%H%M%S", 1)):
            times = [(START + datetime.timedelta(seconds=row[0])).strftime(spelling) for row in visits(step=step)]
            lines = self.imitate(["when;user;item"] + [f"{time};{row[1]};{row[2]}" for time, row in zip(times, visits())])
            self.assertEqual(lines[0], "when;user;item")
            made = [line.split(";")[0] for line in lines[1:]]
            self.assertEqual((made[0], len(made)), (times[0], len(times)), spelling)
            parsed = [datetime.datetime.strptime(time, spelling.replace("%-", "%")) for time in made]
            self.assertEqual([time.strftime(spelling) for time in parsed], made)
            self.assertEqual(parsed, sorted(parsed))
            self.assertEqual({(time - parsed[0]).total_seconds() % step for time in parsed}, {0}, spelling)
            self.assertLessEqual(parsed[-1], datetime.datetime.strptime(times[-1], spelling.replace("%-", "%")))
            self.assertGreater(len(set(made) - set(times)), 20, spelling)

    def test_numbers_keep_their_unit_origin_and_decimals(self):
        for spell, pattern in ((lambda s: f"{1700000000000 + 1000 * s + s % 7}", r"170\d{10}"), (lambda s: f"{s / 8 - 50:.3f}", r"-?\d+\.\d{3}"),
                               (lambda s: f"{(1700000000 + s) * 10**9}", r"170\d{7}0{9}")):
            lines = self.imitate(["source,target,time"] + [f"{u},{v},{spell(s)}" for s, u, v, _ in visits()])
            times = [line.split(",")[2] for line in lines[1:]]
            self.assertEqual(times[0], spell(0))
            for time in times:
                self.assertRegex(time, f"^{pattern}$")

    def test_a_date_that_cannot_be_spelled_back_says_so(self):
        lines = self.imitate(["user,item,date"] + [f"{u},{v},{START + datetime.timedelta(days=s % 300):%G-W%V-%u}" for s, u, v, _ in visits()])
        self.assertIn("written back as calendar days", self.said)
        self.assertTrue(lines[1].endswith(",2024-01-29"), lines[1])

    def test_other_columns_become_attributes_and_free_text_is_not_copied(self):
        def row(number, seconds, user, item, bad):
            time = START + datetime.timedelta(seconds=seconds)
            channel, label = ("wire", "yes") if bad else ("card", "no")
            return f"{time:%Y-%m-%d},{time:%H:%M:%S},{channel},u{user},secret {number},{label},i{item},{900 * bad + number % 9}"

        header = "date,time,channel,user,memo,label,item,amount"
        lines = self.imitate([header] + [row(number, *one) for number, one in enumerate(visits())], "--scale 3")
        self.assertEqual(lines[0], header)
        self.assertIn("'memo'", self.said)
        self.assertNotIn("secret", (self.folder / "m.json").read_text())
        made = list(csv.DictReader(lines))
        self.assertEqual({(r["label"], r["channel"], int(r["amount"]) >= 900, r["memo"]) for r in made},
                         {("no", "card", False, ""), ("yes", "wire", True, "")})
        self.assertEqual((made[0]["date"], made[0]["time"]), ("2024-01-29", "08:00:00"))
        again = self.run_command("generate temporal --model m.json --scale 3 --seed 1").stdout.decode().splitlines()
        self.assertEqual(again, lines)
        for index in range(3):
            self.run_command(f"generate temporal --model m.json --scale 3 --seed 1 --shard {index}/3 -o {index}.txt")
        self.assertEqual(self.run_command("join 0.txt 1.txt 2.txt -o -").stdout.decode().splitlines(), lines)

    def test_a_file_without_a_header_gets_none_and_csv_gets_commas(self):
        real = [f"{u}::{v}::{1 + s % 5}::{978300000 + s}" for s, u, v, _ in visits()]
        self.assertRegex(self.imitate(real)[0], r"^\d+::\d+::[1-5]::978300000$")
        self.assertRegex(self.imitate(real, name="made.csv")[0], r"^\d+,\d+,[1-5],978300000$")

    def test_shared_sides_have_one_range_of_ids_in_the_log_and_its_roles(self):
        self.imitate(["from,to,time"] + [f"{u},{(u + v) % 30},{1700000000 + s}" for s, u, v, _ in visits()], "--sides shared")
        self.run_command("generate temporal --model m.json --anomaly kind=cycle,share=0.1 --roles roles.csv --anomaly-column --seed 1 -o log.csv")
        rows, roles = (list(csv.DictReader((self.folder / name).read_text().splitlines())) for name in ("log.csv", "roles.csv"))
        self.assertEqual({int(row[end]) for row in rows for end in ("from", "to")}, set(range(30)))
        ring = {(row["from"], row["to"]) for row in rows if row["anomaly"] == "1"}
        self.assertEqual({row["vertex"] for row in roles}, {u for u, _ in ring})
        self.assertEqual({u for u, _ in ring}, {v for _, v in ring})

    def test_fit_keeps_the_released_columns_unless_asked(self):
        self.imitate(["user,item,time"] + [f"{u},{v},{1700000000 + s}" for s, u, v, _ in visits()])
        for flags, header in (("", "source,target,snapshot,label"), ("--own-columns", "user,item,time")):
            self.assertEqual(self.run_command(f"generate temporal --like real.txt {flags}").stdout.decode().splitlines()[0], header)

    def test_the_stored_dynamics_open_and_damage_is_named(self):
        self.run_command("generate temporal --seed 1 --scale 2 -o log.csv --model", SAMPLE)
        self.assertEqual([self.json("stats log.csv --kind events")[key] for key in ("events", "anomalous_events")], [120, 26])
        for old, new, cause in (('"version":1', '"version":2', "version is 2"), ('"runs":[', '"runs":[9,', "as long as"),
                                ('"slot_ticks":', '"slot_ticks":0,"x":', "slots")):
            (self.folder / "m.json").write_text(SAMPLE.read_text().replace(old, new, 1))
            self.assert_fails("generate temporal --model m.json", cause)

    def assert_stealth_hides(self, model, real):
        for kind, detector in SUITED.items():
            aucs = []
            for stealth in (0, 0.25, 0.5, 0.75, 1):
                self.run_command(f"generate temporal {model} --anomaly kind={kind},stealth={stealth},share=0.03 --seed 1 -o log.csv")
                aucs.append(self.json("compare --kind events", real, "log.csv")["auc"][detector]["generated"])
            self.assertEqual(aucs, sorted(aucs, reverse=True), kind)
            self.assertGreater(aucs[0], 0.85, (kind, aucs))
            self.assertLess(abs(aucs[-1] - 0.5), 0.25, (kind, aucs))

    def test_each_attack_gets_harder_to_find_with_stealth(self):
        self.assert_stealth_hides("--preset articles --scale 0.2", "log.csv")

    @needs_judge
    def test_by_the_judge_real_logs_are_imitated_and_compare_agrees(self):
        for name, sides in (("jodie_wikipedia", "separate"), ("college_messages", "shared"), ("darpa_weeks1to5", "shared")):
            real = DATA / "temporal" / f"{name}.csv.gz"
            self.run_command(f"imitate --sides {sides} --seed 1 -o log.csv --save-model m.json", real)
            judged = self.events_judge(real, "log.csv", *["shared"] * (sides == "shared"))
            self.assertLessEqual(judged["mean"], 0.08, name)
            self.assertLessEqual(judged.get("worst_auc_gap", 0), 0.1, name)
            self.assertLessEqual(judged["copied_rhythms"], 0.05, name)
            self.assertLessEqual(len(gzip.compress((self.folder / "m.json").read_bytes())), real.stat().st_size / 4)
            ours = self.json(f"compare --kind events --sides {sides}", real, "log.csv")
            for key, value in ours["behaviour"].items():
                self.assertAlmostEqual(value, judged[key], places=6, msg=key)
            for key, value in ours.get("auc", {}).items():
                self.assertAlmostEqual(value["real"], judged["auc_real"][key], places=4, msg=key)

    @needs_judge
    def test_a_real_logs_ids_give_no_label_away(self):
        self.run_command("imitate --seed 1 -o log.csv", DATA / "temporal" / "jodie_wikipedia.csv.gz")
        rows = list(csv.reader((self.folder / "log.csv").read_text().splitlines()[1:]))
        for side in (0, 1):
            marked = {int(row[side]) for row in rows if row[3] == "1"}
            self.assertGreater(stats.mannwhitneyu(list(marked), list({int(row[side]) for row in rows} - marked)).pvalue, 0.001)
