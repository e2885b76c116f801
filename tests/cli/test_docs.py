"""Each ```sh block of a page runs, in order, in an empty folder. Blocks that build or need real data are ```console."""
import os
import re
import subprocess
from pathlib import Path

from support import PROGRAM, ROOT, CommandTest

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


class Docs(CommandTest):
    def test_every_command_works(self):
        path = f"{Path(PROGRAM).parent}{os.pathsep}{os.environ['PATH']}"
        for page in PAGES:
            script = "".join(re.findall(r"```sh\n(.*?)```", page.read_text(), flags=re.S))
            folder = self.folder / page.stem
            folder.mkdir()
            done = subprocess.run(["bash", "-euxo", "pipefail", "-c", script], cwd=folder, env={**os.environ, "PATH": path},
                                  capture_output=True, text=True, timeout=300)
            with self.subTest(page.name):
                self.assertEqual(done.returncode, 0, done.stderr[-1000:])

    def test_every_link_leads_somewhere(self):
        for page in PAGES:
            for target in re.findall(r"\]\((?!http|#)([^)#]+)", re.sub(r"```.*?```", "", page.read_text(), flags=re.S)):
                with self.subTest(page.name):
                    self.assertTrue((page.parent / target).exists(), target)
