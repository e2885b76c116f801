import json
import os
import re
import shutil
import subprocess
import unittest

import networkx as nx

from support import ROOT, CommandTest

BROWSER = shutil.which("chromium") or shutil.which("chromium-browser")
HOSTILE = "<img src=x onerror=alert(1)>&amp;"


class Report(CommandTest):
    def open_in_browser(self, name):
        """Returns the page as the browser built it, after checking that it logged nothing and fetched nothing."""
        flags = ["--headless", "--disable-gpu", "--enable-logging=stderr", "--disable-background-networking", "--no-proxy-server",
                 "--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={self.folder}/profile", f"--log-net-log={self.folder}/net.json"]
        if os.geteuid() == 0:
            flags.append("--no-sandbox")  # Chromium does not start as root otherwise.
        done = subprocess.run([BROWSER, *flags, "--dump-dom", (self.folder / name).as_uri()], capture_output=True, text=True, timeout=120)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertNotIn(":CONSOLE", done.stderr)
        events = json.loads((self.folder / "net.json").read_text())["events"]
        requests = [event["params"] for event in events if "initiator" in event.get("params", {})]
        self.assertEqual([request for request in requests if request["initiator"] != "not an origin"], [])
        self.assertIsNone(re.search(r"<(img|script|iframe)|(src|href)=\"(?!#|data:)|url\(", done.stdout))
        return done.stdout

    @unittest.skipUnless(BROWSER, "Chromium is not installed")
    def test_each_kind_of_report_shows_its_plots_offline(self):
        shutil.copy(ROOT / "tests/samples/v1-copula.json", self.folder / "m.json")
        kinds = [("poisson --vertices 200 --edges 600", ".edges"), ("poisson --vertices 20 --edges 40 --count 20", ""),
                 ("temporal --edges 3000 --sources 200 --targets 50", ".csv"), ("attributes --model m.json --rows 200", ".tsv.csv")]
        for words, ending in kinds:
            names = [name + ending for name in ("real", "other", HOSTILE)]
            for seed, name in enumerate(names):
                self.run_command(f"generate {words} --seed {seed} -o", name)
            self.run_command("compare --report page.html", *names)
            page = self.open_in_browser("page.html")
            self.assertGreaterEqual(page.count("<svg"), 3, words)
            self.assertIn("&lt;img src=x onerror=alert(1)&gt;&amp;amp;", page)

    def test_evaluate_ranks_the_model_that_made_the_graph_above_a_random_graph(self):
        nx.write_edgelist(nx.connected_watts_strogatz_graph(300, 6, 0.1, seed=1), self.folder / "ring.txt", data=False)
        table = self.run_command("evaluate ring.txt --seed 1 --samples 2 --report page.html").stdout.decode()
        self.assertLess(table.index("watts-strogatz"), table.index("gnm"))
        self.assertIn("grammar", (self.folder / "page.html").read_text())
