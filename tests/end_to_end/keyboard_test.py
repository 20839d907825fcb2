"""Types on other layouts than the US one: keyboard_test.py ORRERY PRETEND_HARDWARE_LIBRARY"""
import time
import unittest

from window_case import PLAIN, WindowCase

# X key codes, named by what a US keyboard has there.
US_W, US_Y, US_Z, US_2, CAPS_LOCK = 25, 29, 52, 11, 66


class KeyboardTest(WindowCase):
    def open_with(self, layout, *arguments, **options):
        window = self.open(*arguments, **options)
        self.desktop.set_layout(*layout.split())
        self.addCleanup(window.settle)
        self.addCleanup(self.desktop.set_layout, "us")
        window.settle()
        return window

    def hold(self, window, key):
        window.do("keydown", key)
        time.sleep(1)
        window.do("keyup", key)

    def test_french_ctrl_a_selects_the_search_text(self):
        window = self.open_with("fr")
        window.keys("slash")
        window.settle()
        window.do("type", "saturn")
        window.keys("ctrl+a")
        window.do("type", "mars")
        window.keys("Return")
        window.wait_for_title("Mars - ")

    def test_french_z_flies_and_with_alt_is_the_lens(self):
        window = self.open_with("fr", "--layout", "radial", *PLAIN)
        window.point(700, 300)
        plain = window.scene()
        window.keys("alt+z")
        self.assert_different(window.scene(), plain)
        window.keys("alt+z")
        self.assert_same(window.scene(), plain)
        self.hold(window, US_W)
        flown = self.saved(window, "flown.json")["camera"]
        self.assertNotIn("fisheye", flown)
        window.settle()
        window.keys("Home")
        self.assertNotEqual(self.saved(window, "home.json")["camera"], flown)
        window.settle()
        window.keys(f"shift+{US_2}")
        self.assertEqual(self.saved(window, "space.json")["layout"]["name"], "hyperbolic")

    def check_undo_and_redo(self, layout, undo, redo):
        window = self.open_with(layout)
        window.keys("Down")
        window.wait_for_title("Sun - ")
        window.settle()
        window.keys(undo)
        window.wait_for_title("The Solar System")
        window.settle()
        window.keys(redo)
        window.wait_for_title("Sun - ")

    def test_german_undo_and_redo_go_by_their_letters(self):
        self.check_undo_and_redo("de", f"ctrl+{US_Y}", f"ctrl+{US_Z}")

    def test_russian_shortcuts_keep_their_us_places(self):
        self.check_undo_and_redo("ru", f"ctrl+{US_Z}", f"ctrl+{US_Y}")

    def test_caps_lock_serves_as_ctrl(self):
        self.check_undo_and_redo("us -option ctrl:nocaps", f"{CAPS_LOCK}+{US_Z}", f"{CAPS_LOCK}+{US_Y}")

    def test_the_help_follows_a_change_of_layout(self):
        window = self.open_with("us")
        window.keys("h")
        american = window.settle()
        window.keys("h")
        self.desktop.set_layout("fr")
        window.settle()
        window.keys("h")
        self.assertTrue(0 < window.settle().changed_share(american) < 0.01)


if __name__ == "__main__":
    unittest.main()
