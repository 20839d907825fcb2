"""Orrery as others get it: install_test.py ORRERY BUILD_FOLDER"""
import re
import shutil
import sys
import unittest
from pathlib import Path

from program import ROOT, ProgramTest

BUILD = Path(sys.argv.pop(1))


class InstallTest(ProgramTest):
    def check_program(self, prefix):
        self.run_tool(prefix / "bin/orrery", "render", "sample:solar-system", "-o", "sample.png", "--size", "200x120")
        self.run_tool("desktop-file-validate", prefix / "share/applications/orrery.desktop")
        self.assertTrue((prefix / "share/icons/hicolor/scalable/apps/orrery.svg").exists())
        self.assertIn("\\-\\-supersample", self.run_tool("zcat", prefix / "share/man/man1/orrery.1.gz"))

    def test_the_installed_program_and_library_work(self):
        prefix = self.folder / "prefix"
        self.run_tool("cmake", "--install", BUILD, "--prefix", prefix)
        self.check_program(prefix)

        source = shutil.copytree(Path(__file__).parent / "consumer", self.folder / "source")
        examples = re.findall(r"```cpp\n(.*?)```\n(?:\n```text\n(.*?)```)?", (ROOT / "docs/library.md").read_text(), re.S)
        self.assertGreater(len(examples), 3)
        for number, (code, _) in enumerate(examples):
            (source / f"example{number}.cpp").write_text(code)
        self.run_tool("cmake", "-G", "Ninja", "-S", source, "-B", "consumer", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.run_tool("cmake", "--build", "consumer", "--parallel", "2")
        self.assertEqual(len(self.run_tool(self.folder / "consumer/consumer", "tree.nwk").splitlines()), 8)
        self.assertNotIn("vulkan", self.run_tool("readelf", "-d", self.folder / "consumer/consumer"))
        self.run_tool(self.folder / "consumer/released_names")
        for number, (_, output) in enumerate(examples):
            self.assertEqual(self.run_tool(self.folder / f"consumer/example{number}"), output)

        include = prefix / "include/orrery"
        for header in include.rglob("*.hpp"):
            for needed in re.findall(r'#include "(.*)"', header.read_text()):
                self.assertTrue((include / needed).exists(), f"{header.name} needs {needed}")
        self.assertFalse((include / "layouts3d/pipeline/stages.hpp").exists())

    @unittest.skipUnless(shutil.which("dpkg-deb"), "Debian packages are made on Debian")
    def test_the_debian_package_names_what_it_needs(self):
        self.run_tool("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder, "-D", "CPACK_COMPONENTS_ALL=program")
        package = next(self.folder.glob("orrery_*.deb"))
        depends = self.run_tool("dpkg-deb", "--field", package, "Depends")
        for name in ("libvulkan1", "mesa-vulkan-drivers", "libglfw3", "libassimp", "fonts-dejavu-core"):
            self.assertIn(name, depends)
        self.run_tool("dpkg-deb", "--extract", package, "unpacked")
        self.check_program(self.folder / "unpacked/usr")

    def test_bash_completes_commands_flags_and_values(self):
        self.orrery("completion bash -o script")
        for line, expected in [("rec", "record"), ("render --supers", "--supersample"), ("render x --layout hyp", "hyperbolic"),
                               ("x.csv --theme l", "light"), ("generate scale", "scale-free"), ("render tr", "")]:
            found = self.run_tool("bash", "-c", f"source ./script; COMP_WORDS=(orrery {line}); COMP_CWORD={len(line.split())}; _orrery; echo ${{COMPREPLY[*]}}")
            self.assertEqual(found.strip(), expected)


if __name__ == "__main__":
    unittest.main()
