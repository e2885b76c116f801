import csv
import datetime
import gzip
import random
from collections import Counter

import networkx as nx
from scipy import stats

from support import DATA, ROOT, CommandTest, needs_data

SMALL = "generate temporal --sources 120 --targets 40 --edges 1500 --snapshots 96"


class Temporal(CommandTest):
    def rows(self, name):
        return list(csv.DictReader((self.folder / name).read_text().splitlines()))

    def test_output_has_its_labels_and_roles_at_any_thread_count(self):
        self.run_command(SMALL + " --anomaly-share 0.1 --seed 1 --threads 1 --roles roles.csv -o one.csv")
        self.run_command(SMALL + " --anomaly-share 0.1 --seed 1 --threads 7 -o seven.csv")
        self.assertEqual(self.rows("one.csv"), self.rows("seven.csv"))
        attackers = {row["vertex"] for row in self.rows("roles.csv") if row["role"] == "attacker"}
        self.assertEqual({row["source"] for row in self.rows("one.csv") if row["label"] == "1"}, attackers)
        self.assertEqual(self.json("stats one.csv")["anomalous_events"], 150)
        self.run_command(SMALL + " --anomaly-share 0.1 --seed 1 --format jodie -o jodie.csv")
        self.assertEqual(list(self.rows("jodie.csv")[0])[:4], ["user_id", "item_id", "timestamp", "state_label"])
        self.assertEqual(self.json("compare one.csv jodie.csv")["mean_ks"], 0)

    def test_jodie_ids_have_no_gaps_and_the_roles_use_them(self):
        self.run_command("generate temporal --preset network-traffic --scale 0.02 --seed 1 --format jodie --roles roles.csv -o log.csv")
        rows = self.rows("log.csv")
        users, items = ({int(row[key]) for row in rows} for key in ("user_id", "item_id"))
        for ids in (users, items):
            self.assertEqual(ids, set(range(len(ids))))
        attacked = {(int(row["user_id"]), len(users) + int(row["item_id"])) for row in rows if row["state_label"] == "1"}
        self.assertEqual({int(row["vertex"]) for row in self.rows("roles.csv")}, {v for pair in attacked for v in pair})

    def test_an_anomaly_replaces_the_presets_unless_those_are_kept(self):
        def anomalous(flags):
            return self.json(f"generate temporal --preset articles -o log.bin {flags}")["parameters"]["anomalous_edges"]

        self.assertEqual(anomalous(""), 217)
        self.assertEqual(anomalous("--anomaly share=0.01"), 1575)
        self.assertEqual(anomalous("--anomaly share=0.01 --keep-anomalies"), 217 + 1575)

    def test_bipartite_clustering_agrees_with_networkx(self):
        samples = []
        for seed in (1, 2):
            self.run_command(f"{SMALL} --seed {seed} -o {seed}.csv")
            pairs = [(row["source"], row["target"]) for row in self.rows(f"{seed}.csv")]
            values = nx.bipartite.clustering(nx.Graph(pairs), {source for source, _ in pairs})
            samples.append(list(values.values()))
        self.assertAlmostEqual(self.json("compare 1.csv 2.csv")["source_clustering"]["ks"], stats.ks_2samp(*samples).statistic)

    def test_a_log_gives_the_same_model_however_it_is_saved(self):
        self.run_command(SMALL + " --seed 1 -o log.csv")
        rows = self.rows("log.csv")
        random.Random(1).shuffle(rows)

        def save(spelling, separator=",", encoding="utf-8", first_day=11):
            start = datetime.datetime(2024, 3, first_day)
            lines = [("User", "Page", "Time")] + [
                (row["source"], row["target"], (start + datetime.timedelta(hours=int(row["snapshot"]))).strftime(spelling)) for row in rows]
            (self.folder / "saved.csv").write_text("\r\n".join(map(separator.join, lines)), encoding=encoding)

        def model():
            self.run_command("fit temporal saved.csv -o m.json")
            return (self.folder / "m.json").read_text()

        save("%Y-%m-%dT%H:%M:%SZ")
        expected = model()
        for way in (("%d.%m.%Y %H:%M", ";", "cp1252"), ("%m/%d/%Y %I:%M %p", "\t", "utf-16"), ("%d %b %Y %H:%M:%S", ",", "utf-8-sig")):
            save(*way)
            self.assertEqual(model(), expected, way)
        save("%d/%m/%Y %H:%M", first_day=1)
        self.assert_fails("fit temporal saved.csv", "day")
        (self.folder / "saved.csv").write_text("user,page,time\na,b,2024-01-01\na,c,soon\n")
        self.assert_fails("fit temporal saved.csv", "soon")

    def test_the_stored_model_opens(self):
        self.run_command("generate temporal --seed 1 --scale 2 -o log.csv --model", ROOT / "tests/samples/v1-temporal.json")
        self.assertEqual([self.json("stats log.csv")[key] for key in ("events", "anomalous_events")], [80, 8])

    @needs_data
    def test_the_fit_to_wikipedia_is_close(self):
        real = DATA / "temporal" / "jodie_wikipedia.csv.gz"
        self.run_command("fit temporal -o m.json", real)
        self.run_command("generate temporal --model m.json --seed 1 -o log.csv")
        with gzip.open(real, "rt") as text:
            real_rows = [row[:2] for row in list(csv.reader(text))[1:]]
        made_rows = [(row["source"], row["target"]) for row in self.rows("log.csv")]
        for side in (0, 1):
            degrees = [list(Counter(row[side] for row in rows).values()) for rows in (real_rows, made_rows)]
            self.assertLessEqual(stats.ks_2samp(*degrees).statistic, 0.05)
        self.assertAlmostEqual(len(set(made_rows)) / 18257, 1, delta=0.2)
        self.assertLessEqual(self.json("compare", real, "log.csv")["cycle"]["l1"], 0.05)
