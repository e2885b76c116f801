import os
import re
import resource
import signal
import subprocess
import time

from support import PROGRAM, CommandTest

SMALL = "generate poisson --vertices 50 --edges 120 --max-degree 9"


class Usage(CommandTest):
    def test_every_help_shows_an_example(self):
        pending = [""]
        for words in pending:
            text = self.run_command(words + " --help").stdout.decode()
            self.assertIn("Example:\n  synthgraph " + words.strip(), text)
            pending += [f"{words} {name}" for name in re.findall(r"^  ([a-z][a-z-]+)  ", text.partition("Subcommands:")[2], re.M)]
        self.assertIn(" generate poisson", pending)

    def test_bad_usage_is_status_2(self):
        self.assert_fails("", "subcommand", 2)
        self.assert_fails("frobnicate", "unknown argument 'frobnicate'", 2)
        self.assert_fails(SMALL + " --colour", "unknown argument '--colour'", 2)
        self.assert_fails("generate poisson --vertices 5", "--edges", 2)
        self.assert_fails("generate poisson --vertices -5 --edges 1", "whole number", 2)
        self.assert_fails(SMALL + " --threads 0", "--threads", 2)
        self.assert_fails(SMALL + " --count 3", "-o FOLDER", 2)

    def test_bad_input_is_status_1_and_writes_nothing(self):
        self.assert_fails("generate poisson --vertices 10 --edges 46 -o g", "= 45")
        self.assert_fails("stats absent.txt", "absent.txt: cannot open")
        self.assertEqual(self.files(), [])

    def test_a_drawn_seed_is_reported_and_repeats_the_graph(self):
        first = self.run_command(SMALL)
        seed = re.search(r"--seed (\d+)", first.stderr.decode())[1]
        again = self.run_command(SMALL + " --quiet --seed", seed)
        self.assertEqual((again.stdout, again.stderr), (first.stdout, b""))
        self.assertIn(f"# seed: {seed}\n", first.stdout.decode())
        found = self.json("stats -", input=first.stdout)
        self.assertEqual((found["vertices"], found["edges"], found["max_degree"], found["components"]), (50, 120, 9, 1))

    def test_a_full_disk_keeps_the_old_file(self):
        (self.folder / "g").write_text("old")
        self.assert_fails(SMALL + " -o g", "g: cannot write", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)))
        self.assertEqual((self.files(), (self.folder / "g").read_text()), (["g"], "old"))
        if os.path.exists("/dev/full"):
            self.assert_fails(SMALL + " -o /dev/full", "No space left")

    def test_an_interrupt_keeps_the_old_file(self):
        (self.folder / "g").write_text("old")
        words = "generate poisson --vertices 1e6 --edges 2e7 --quiet -o g".split()
        with subprocess.Popen([PROGRAM, *words], cwd=self.folder) as running:
            while len(self.files()) < 2 and running.poll() is None:
                time.sleep(0.002)
            running.send_signal(signal.SIGTERM)
        self.assertEqual(running.returncode, -signal.SIGTERM)
        self.assertEqual((self.files(), (self.folder / "g").read_text()), (["g"], "old"))
