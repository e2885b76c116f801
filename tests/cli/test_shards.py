import gzip
import os
import shutil
import subprocess
import unittest
from pathlib import Path

from support import PROGRAM, ROOT, CommandTest

MPI_PROGRAM = Path(PROGRAM + "-mpi")
needs_mpi = unittest.skipUnless(MPI_PROGRAM.exists() and shutil.which("mpirun"), "synthgraph-mpi is not built")

DAG = "dag --vertices 30000 --edges 200000 --exponent 1.2"
EVENTS = "temporal --preset network-traffic --scale 0.05"
TIMED = "temporal --model log.json --scale 100"
GROWN = "grammar --model grammar.json --scale 5000.5 --grow-hubs"
JOBS = [(DAG, "g.bin"), (DAG, "g.edges.gz"), (EVENTS, "e.bin"), (EVENTS + " --attributes m.json", "e.csv"),
        (EVENTS + " --format jodie", "jodie.csv"), ("rmat --levels 8 --edges 9000 --shuffled", "r.gml"),
        (TIMED + " --anomaly kind=scan,stealth=0.5 --keep-anomalies", "t.csv"), (TIMED, "t.bin"), (TIMED + " --format jodie", "tj.csv"),
        ("geometric --vertices 9000 --edges 50000", "near.bin"), ("hyperbolic --vertices 9000 --edges 50000 --temperature 0.5", "hot.edges"),
        (GROWN, "grown.bin"), (GROWN, "grown.edges"), ("poisson --vertices 20 --edges 40 --count 23", "set")]


def content(path):
    if path.is_dir():
        return [(file.name.split("_", 1)[1], file.read_bytes()) for file in sorted(path.iterdir())]
    return gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()


class Shards(CommandTest):
    def setUp(self):
        super().setUp()
        shutil.copy(ROOT / "tests/samples/v1-ctgan.json", self.folder / "m.json")
        shutil.copy(ROOT / "tests/samples/v1-temporal-dynamics.json", self.folder / "log.json")
        shutil.copy(ROOT / "tests/samples/v2-grammar.json", self.folder / "grammar.json")

    def mpirun(self, ranks, words):
        """The ranks are on this machine, and talk over shared memory and loopback only."""
        local = "--host localhost --oversubscribe --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo".split()
        as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
        return subprocess.run(["mpirun", *local, *as_root, "-n", str(ranks), MPI_PROGRAM, *words.split()], cwd=self.folder,
                              capture_output=True, text=True, timeout=120)

    def test_joined_shards_are_the_whole(self):
        for words, name in JOBS + [("gnp --vertices 3000 --probability 0.02", "g.graphml")]:
            self.run_command(f"generate {words} --seed 1 -o whole-{name}")
            for index in range(3):
                self.run_command(f"generate {words} --seed 1 --shard {index}/3 -o {index}-{name}")
            self.run_command(f"join 0-{name} 1-{name} 2-{name} -o joined-{name}")
            self.assertTrue(content(self.folder / f"joined-{name}") == content(self.folder / f"whole-{name}"), name)

    def test_a_sequential_model_says_so(self):
        self.assert_fails("generate poisson --vertices 9 --edges 9 --seed 1 --shard 0/2", "sequential")

    @needs_mpi
    def test_any_number_of_ranks_gives_the_bytes_of_one_process(self):
        for words, name in JOBS:
            self.run_command(f"generate {words} --seed 1 -o whole-{name}")
            for ranks in (1, 2, 5):
                output = f"{ranks}-{name}"
                done = self.mpirun(ranks, f"{words} --seed 1 -o {output}")
                self.assertEqual(done.returncode, 0, done.stderr)
                if (self.folder / f"{output}.manifest").exists():
                    self.run_command(f"join {output}.manifest -o {output}")
                self.assertTrue(content(self.folder / output) == content(self.folder / f"whole-{name}"), output)

    @needs_mpi
    def test_an_error_on_one_rank_leaves_nothing_that_looks_whole(self):
        (self.folder / "g.part00001.edges").mkdir()
        done = self.mpirun(3, f"{DAG} --seed 1 -o g.edges")
        self.assertNotEqual(done.returncode, 0)
        self.assertIn("g.part00001.edges", done.stderr)
        self.assertEqual(self.files(), ["g.part00001.edges", "grammar.json", "log.json", "m.json"])
