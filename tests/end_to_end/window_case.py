"""What the tests of the real window share. Their arguments are ORRERY PRETEND_HARDWARE_LIBRARY."""
import json
import sys
import tempfile
import unittest
from pathlib import Path

from desktop import Desktop, Window, wait_until

PRETEND_HARDWARE = sys.argv.pop(2)
ORRERY = sys.argv.pop(1)
PANEL_POINTS = 324
PLAIN = ("--hide", "labels", "--hide", "legend")


class WindowCase(unittest.TestCase):
    SCREEN = "1500x1000"

    @classmethod
    def setUpClass(cls):
        cls.desktop = Desktop(cls.SCREEN)
        cls.addClassCleanup(cls.desktop.close)

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def open(self, *arguments, title="The Solar System", size="1000x640", **variables):
        window = Window(self.desktop, ORRERY, "view", *arguments, "--size", size, folder=self.folder, **variables)
        self.addCleanup(self.check_exit, window)
        window.wait_for_title(title)
        return window

    def check_exit(self, window):
        status, messages = window.quit()
        self.assertEqual(status, 0, messages)
        self.assertNotIn("Vulkan validation", messages)

    def saved(self, window, name):
        window.settle()
        window.enter("ctrl+s", name)
        wait_until((self.folder / name).exists, "it is saved")
        return json.loads((self.folder / name).read_text())

    def open_tab(self, window, name):
        window.click_on(name.capitalize())
        window.settle()

    def assert_same(self, a, b):
        self.assertLess(a.changed_share(b), 0.002)

    def assert_different(self, a, b):
        self.assertGreater(a.changed_share(b), 0.01)
