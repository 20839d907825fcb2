"""What the tests of the command line share. Each script takes the program as its first argument."""
import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ORRERY = sys.argv.pop(1)
ROOT = Path(__file__).resolve().parents[2]


class ProgramTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.folder / "tree.nwk").write_text("((a,b)left,(c,d,e)right)top;")
        (self.folder / "pair.edges").write_text("# undirected\na b\nb c\nc a\nc d\nd e\ne f\nf d\n")

    def start(self, line, limit=None, **variables):
        """`line` is split at spaces, unless it is a list. `limit` runs in the child before the program does."""
        environment = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}
        return subprocess.Popen([ORRERY, *(line.split() if isinstance(line, str) else line)], cwd=self.folder, text=True,
                                stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE, preexec_fn=limit,
                                env={**environment, "ORRERY_VALIDATE": "1", **variables})

    def finish(self, process, status=0, text=None):
        output, messages = process.communicate(text)
        self.assertEqual(process.returncode, status, messages)
        self.assertNotIn("Vulkan validation", messages)
        return subprocess.CompletedProcess(process.args, status, output, messages)

    def orrery(self, line, status=0, text=None, **options):
        return self.finish(self.start(line, **options), status, text)

    def json_of(self, line, **options):
        return json.loads(self.orrery(line, **options).stdout)

    def run_tool(self, *words):
        result = subprocess.run(words, cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        return result.stdout

    def names(self):
        return sorted(path.name for path in self.folder.iterdir())
