"""The set-up script on systems where it cannot install everything."""
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

SETUP = Path(__file__).resolve().parents[2] / "tools/setup.sh"
PACKAGES = """# A list.
bash            command bash
libabsent-dev   library absent
libhidden-dev   header hidden/hidden.h
offered         command offered
"""


class SetupTest(unittest.TestCase):
    def install(self, **stand_ins):
        """Returns what the script says, on a system that has only these package tools."""
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.folder / "tools/packages").mkdir(parents=True)
        (self.folder / "tools/packages/list.txt").write_text(PACKAGES)
        shutil.copy(SETUP, self.folder / "tools")
        tools = self.folder / "bin"
        tools.mkdir()
        for name in ("bash", "dirname", "env", "grep", "pkg-config", "readlink", "sed"):
            (tools / name).symlink_to(shutil.which(name))
        for name, body in stand_ins.items():
            (tools / name.replace("_", "-")).write_text(f"#!/bin/sh\n{body}\n")
            (tools / name.replace("_", "-")).chmod(0o755)
        return subprocess.run(["bash", "-c", "set -euo pipefail; source tools/setup.sh; install_packages list"],
                              cwd=self.folder, env={"PATH": str(tools)}, check=True, capture_output=True, text=True).stderr

    def test_without_apt_it_names_what_is_missing(self):
        messages = self.install()
        self.assertIn("the library absent (in Debian: libabsent-dev)", messages)
        self.assertIn("the header hidden/hidden.h", messages)
        self.assertNotIn("bash", messages)

    def test_it_installs_what_apt_offers_and_names_the_rest(self):
        messages = self.install(dpkg_query="echo installed bash", sudo='exec "$@"', apt_get='echo "$@" >>asked',
                                apt_cache='[ "$2" = offered ] && echo "  Candidate: 1.0" || echo "  Candidate: (none)"')
        self.assertTrue((self.folder / "asked").read_text().endswith("--no-install-recommends offered\n"))
        self.assertIn("the library absent", messages)
        self.assertNotIn("the command offered", messages)


if __name__ == "__main__":
    unittest.main()
