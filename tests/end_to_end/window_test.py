"""Drives the real window with xdotool: window_test.py ORRERY PRETEND_HARDWARE_LIBRARY"""
import json
import subprocess
import time
import unittest

from desktop import wait_until
from pictures import read_png
from window_case import PANEL_POINTS, PRETEND_HARDWARE, WindowCase


class WindowTest(WindowCase):
    def test_flying_orbiting_and_zooming_move_the_camera_and_history_returns(self):
        window = self.open("--hide", "labels", "--hide", "legend")
        start = window.scene()
        self.assertGreater(start.drawn_size()[0], 0.7 * start.size[0])
        window.do("keydown", "s")
        time.sleep(1.5)
        window.do("keyup", "s")
        afar = window.scene()
        self.assertLess(afar.part(0, 0, afar.size[0], 400).drawn_size()[0], 0.9 * start.drawn_size()[0])

        window.keys("Home")
        self.assert_same(window.scene(), start)
        window.keys("alt+Left")
        self.assert_same(window.scene(), afar)
        window.keys("alt+Right")
        self.assert_same(window.scene(), start)

        window.drag((500, 100), (600, 120))
        orbited = window.scene()
        self.assert_different(orbited, start)
        window.do("click", "--repeat", 3, 4)
        self.assert_different(window.scene(), orbited)

    def test_search_carries_to_a_node_that_can_be_picked(self):
        (self.folder / "chain.txt").write_text("".join(f"link{at} link{at + 1}\n" for at in range(60)))
        window = self.open("chain.txt", title="chain.txt")
        window.enter("slash", "link60")
        window.wait_for_title("link60 - ")
        window.settle()
        window.keys("Escape")
        window.wait_for_title("chain.txt")
        window.click_on("scene")
        window.wait_for_title("link60 - ")

    def test_keys_walk_and_fold_the_hierarchy(self):
        window = self.open()
        window.enter("slash", "GANYMEDE")
        window.wait_for_title("Ganymede - ")
        window.settle()
        window.keys("Up")
        window.wait_for_title("Galilean moons - ")
        unfolded = window.scene()
        window.keys("space")
        self.assert_different(window.scene(), unfolded)
        window.keys("space")
        self.assertLess(window.scene().changed_share(unfolded), 0.03)
        window.keys("Right")
        window.wait_for_title("Himalia group - ")

    def test_double_click_flies_to_a_node(self):
        (self.folder / "pair.txt").write_text("top bottom\n")
        window = self.open("pair.txt", "--hide", "labels", title="pair.txt")
        before = window.scene()
        left, _, right, bottom = before.drawn_box()
        window.click(window.box_of("scene")[0] + (left + right) // 2, 60 + bottom - 12, times=2)
        window.wait_for_title("bottom - ")
        after = window.scene()
        self.assertNotEqual(after.at(after.size[0] // 2, 320 - 60), after.at(0, 0))
        self.assert_different(after, before)

    def test_resizing_and_minimising_keep_the_picture(self):
        window = self.open("--hide", "legend")
        small = window.scene()
        window.do("windowsize", "--sync", window.id, 1300, 820)
        window.do("windowmove", window.id, 20, 40)
        large = window.scene()
        self.assertEqual(large.size, (1300 - PANEL_POINTS, 760))
        self.assertGreater(large.drawn_size()[0], 1.15 * small.drawn_size()[0])
        window.do("windowminimize", "--sync", window.id)
        window.settle()
        window.do("windowactivate", "--sync", window.id)
        self.assert_same(window.scene(), large)

    def test_a_high_density_screen_gets_a_panel_twice_as_wide(self):
        picture = self.open("--scale", "2", size="1400x900").settle()
        self.assertEqual(picture.at(2 * PANEL_POINTS - 3, 450), picture.at(2, 450))
        self.assertNotEqual(picture.at(2 * PANEL_POINTS + 3, 450), picture.at(2, 450))

    def test_a_broken_file_gives_a_dialog_and_the_graph_stays(self):
        (self.folder / "broken.nwk").write_text("((a,b),\n(c,")
        (self.folder / "fine.nwk").write_text("((a,b),c);")
        window = self.open()
        before = window.scene()
        window.enter("ctrl+o", "broken.nwk")
        wait_until(lambda: "broken.nwk:2" in window.messages(), "the error names the line")
        self.assert_different(window.scene(), before)
        window.keys("Return")
        self.assert_same(window.scene(), before)

        window.enter("ctrl+o", "fine.nwk")
        window.wait_for_title("fine.nwk")
        self.assertIn("fine.nwk", (self.folder / "orrery/recent").read_text())

    def test_a_lost_device_gives_a_dialog_and_the_view_stays(self):
        window = self.open("--hide", "labels", LD_PRELOAD=PRETEND_HARDWARE)
        window.drag((500, 100), (600, 120))
        window.point(5, 5)
        before = window.scene()
        (self.folder / "lose-device").touch()
        window.point(6, 6)
        wait_until(lambda: "graphics device failed" in window.messages(), "the loss is reported")
        self.assert_different(window.scene(), before)
        window.keys("Return")
        self.assert_same(window.scene(), before)

    def test_a_device_out_of_memory_gives_a_dialog_and_the_view_stays(self):
        window = self.open("--hide", "labels", LD_PRELOAD=PRETEND_HARDWARE)
        before = window.scene()
        (self.folder / "exhaust-device").touch()
        window.keys("F9")
        wait_until(lambda: "memory" in window.messages(), "the shortage is reported")
        window.settle()
        window.keys("Return")
        window.settle()
        window.keys("F9")
        self.assert_same(window.scene(), before)

    def test_a_graph_too_large_for_memory_gives_a_dialog_and_the_view_stays(self):
        (self.folder / "huge.mtx").write_text("%%MatrixMarket matrix coordinate pattern general\n4900000 4900000 1\n1 2\n")
        window = self.open("--hide", "labels")
        before = window.scene()
        status = (window.folder_in_proc() / "status").read_text()
        kilobytes = int(status.split("VmSize:")[1].split()[0])
        subprocess.run(["prlimit", "--pid", str(window.process.pid), f"--as={1024 * (kilobytes + 150_000)}"], check=True)
        window.enter("ctrl+o", "huge.mtx")
        wait_until(lambda: "memory" in window.messages(), "the shortage is reported")
        window.settle()
        window.keys("Return")
        self.assert_same(window.scene(), before)

    def test_a_gamepad_flies(self):
        gamepad = self.folder / "gamepad"
        gamepad.write_text("0 0 0 0 -1 -1")
        window = self.open("--hide", "labels", LD_PRELOAD=PRETEND_HARDWARE)
        gamepad.unlink()
        before = window.scene()
        gamepad.write_text("0 1 0 0 -1 -1")
        window.point(6, 6)
        time.sleep(1.5)
        gamepad.unlink()
        self.assertLess(window.scene().part(0, 0, 676, 400).drawn_size()[1], before.drawn_size()[1])
        self.assert_different(window.scene(), before)

    def test_a_flag_that_the_first_drawing_does_not_use_is_named(self):
        window = self.open("--ball", "poincare", "--theme", "light")
        window.settle()
        self.assertEqual(window.messages(), "orrery: --ball has no effect: the drawing is not hyperbolic\n")

    def test_export_writes_the_view(self):
        window = self.open()
        window.enter("ctrl+e", "view.png")
        wait_until((self.folder / "view.png").exists, "the picture is written")
        self.assertEqual(read_png(self.folder / "view.png").size, (1000 - PANEL_POINTS, 640))
        window.enter("ctrl+e", "view.json")
        wait_until((self.folder / "view.json").exists, "the drawing is written")
        self.assertEqual(json.loads((self.folder / "view.json").read_text())["layout"]["name"], "cone")

    def test_flying_through_the_hyperbolic_ball_moves_the_focus(self):
        window = self.open("--layout", "hyperbolic")
        start = window.scene()
        window.drag((800, 320), (600, 320))
        self.assert_different(window.scene(), start)
        window.enter("slash", "titan")
        window.wait_for_title("Titan - ")
        window.settle()
        window.do("keydown", "a")
        wait_until(lambda: not window.title().startswith("Titan"), "the focus has moved on")
        window.do("keyup", "a")


if __name__ == "__main__":
    unittest.main()
