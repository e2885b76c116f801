"""What the command-line tests share."""
import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

PROGRAM = os.environ["SYNTHGRAPH"]
ROOT = Path(__file__).resolve().parents[2]
DATA = Path(os.environ["SYNTHGRAPH_DATA"]) if os.environ.get("SYNTHGRAPH_DATA") else None
JUDGE = DATA.parent / "judge" / "judge.py" if DATA else None

needs_data = unittest.skipUnless(DATA, "SYNTHGRAPH_DATA is not set")
needs_judge = unittest.skipUnless(JUDGE and JUDGE.exists(), "there is no judge/judge.py beside SYNTHGRAPH_DATA")


class CommandTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def run_command(self, words, *more, status=0, **options):
        done = subprocess.run([PROGRAM, *words.split(), *map(str, more)], cwd=self.folder, capture_output=True,
                              timeout=300, **options)
        self.assertEqual(done.returncode, status, done.stderr.decode())
        return done

    def json(self, words, *more, **options):
        return json.loads(self.run_command(words, *more, "--json", **options).stdout)

    def assert_fails(self, words, cause, status=1, **options):
        self.assertIn(cause, self.run_command(words, status=status, **options).stderr.decode())

    def judge(self, *words, script="judge.py"):
        done = subprocess.run([sys.executable, "-B", JUDGE.with_name(script), *map(str, words)], cwd=self.folder, capture_output=True,
                              check=True)
        return json.loads(done.stdout)

    def files(self):
        return sorted(path.name for path in self.folder.iterdir())
