"""The window asks before work is lost, and recovers it: unsaved_test.py ORRERY PRETEND_HARDWARE_LIBRARY"""
import json
import os
import subprocess
import unittest

from desktop import PATIENCE, Window, wait_until, without_display
from window_case import ORRERY, PLAIN, WindowCase


class UnsavedTest(WindowCase):
    def copies(self):
        return list(self.folder.glob("orrery/recovery/*/*.json"))

    def test_closing_asks_and_saves_first(self):
        window = self.open(*PLAIN)
        window.keys("k")
        window.settle()
        for key in ("alt+F4", "Escape", "ctrl+q"):
            window.keys(key)
            window.settle()
        window.enter("Return", "mine.json")
        self.assertEqual(window.process.wait(PATIENCE), 0)
        self.assertEqual(len(json.loads((self.folder / "mine.json").read_text())["keyframes"]), 1)
        self.assertEqual(self.copies(), [])

    def test_opening_another_file_asks(self):
        (self.folder / "other.nwk").write_text("((a,b),c);")
        window = self.open(*PLAIN)
        window.keys("k")
        window.enter("ctrl+o", str(self.folder / "other.nwk"))
        window.settle()
        self.assertTrue(window.title().startswith("The Solar System"))
        window.keys("ctrl+d")
        window.wait_for_title("other.nwk")
        wait_until(lambda: not self.copies(), "the copy is gone")

    def test_a_killed_window_is_recovered_and_ctrl_s_in_the_tour_tab_saves_the_tour(self):
        crashed = Window(self.desktop, ORRERY, "view", "sample:k6", folder=self.folder)
        crashed.wait_for_title("K6")
        crashed.settle()
        crashed.keys("k", "k", "k", "ctrl+z")
        wait_until(self.copies, "there is a copy")
        crashed.settle()
        crashed.process.kill()
        crashed.process.wait()
        crashed.quit()

        window = self.open()
        window.settle()
        window.keys("Return")
        window.wait_for_title("K6")
        self.open_tab(window, "tour")
        self.assertEqual(len(self.saved(window, "restored.json")["keyframes"]), 2)
        wait_until(lambda: not self.copies(), "the copy is gone")

    def test_quitting_waits_for_a_recording(self):
        window = self.open(*PLAIN)
        self.open_tab(window, "tour")
        window.keys("k", "k")
        self.saved(window, "tour.json")
        window.settle()
        window.click_on("Record")
        window.settle()
        window.do("type", "film.mp4")
        window.keys("Return", "ctrl+q")
        self.assertEqual(window.process.wait(PATIENCE), 0)
        self.assertGreater((self.folder / "film.mp4").stat().st_size, 10_000)

    def test_a_tour_of_piped_input_can_be_saved_and_used(self):
        graph = b"a b\nb c\nc d\n"
        read_end, write_end = os.pipe()
        os.write(write_end, graph)
        os.close(write_end)
        with os.fdopen(read_end) as pipe:
            window = self.open("-", title="standard input", stdin=pipe)
        self.open_tab(window, "tour")
        window.keys("k")
        self.assertEqual(self.saved(window, "piped.json")["source"]["path"], "-")

        def record(*words):
            return subprocess.run([ORRERY, "record", *words, "--size", "64x48", "--fps", "2", "-o", "f.png"], input=graph,
                                  cwd=self.folder, env=without_display(), capture_output=True)
        self.assertIn(b"was standard input", record("piped.json").stderr)
        self.assertEqual(record("-", "--tour", "piped.json").returncode, 0)

    def test_a_recent_file_opens_with_its_reading_flags(self):
        (self.folder / "links.csv").write_text("source,target\n1,2\n1,3\n")
        (self.folder / "names.csv").write_text("id,label\n1,Oak\n2,Elm\n3,Ash\n")
        first = Window(self.desktop, ORRERY, "view", "links.csv", "--nodes", "names.csv", folder=self.folder)
        first.wait_for_title("links.csv")
        self.assertEqual(first.quit()[0], 0)
        window = self.open()
        window.keys("ctrl+o")
        window.settle()
        window.click_on("links.csv", which=0)  # Under Recent; the folder lists it too.
        window.wait_for_title("links.csv")
        window.settle()
        window.keys("Down")
        window.wait_for_title("Oak - ")


if __name__ == "__main__":
    unittest.main()
