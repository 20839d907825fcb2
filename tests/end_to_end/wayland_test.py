"""Runs the window under Weston: wayland_test.py ORRERY PRETEND_HARDWARE_LIBRARY

GLFW 3.3 is built for one window system, so tools/test unpacks its Wayland build into glfw-wayland beside ORRERY.
"""
import subprocess
import time
import unittest
from pathlib import Path

from desktop import Window, wait_until, without_display
from pictures import read_png
from window_case import ORRERY, PANEL_POINTS, PLAIN, WindowCase

WAYLAND_GLFW = [str(path.parent) for path in (Path(ORRERY).parent / "glfw-wayland").rglob("libglfw.so.3")]
BARE_DESKTOP = "[shell]\npanel-position=none\nbackground-color=0xff000000\nstartup-animation=none\n"
# Headless Weston has no seat, without which GLFW 3.4 cannot run.
UNATTENDED_BACKEND = "headless" if WAYLAND_GLFW else "x11"


class WestonWindow(Window):
    """Orrery filling a Weston that is itself a window on the X server, through which it gets its input."""

    def find(self):
        return self.do("search", "--onlyvisible", "--class", "weston")


class WaylandTest(WindowCase):
    SCREEN = "3000x1900"

    def start_weston(self, *flags, environment):
        """Returns the variables for its clients."""
        sockets = self.folder / "run"
        sockets.mkdir(mode=0o700)
        variables = {"XDG_RUNTIME_DIR": str(sockets), "XDG_CONFIG_HOME": str(self.folder)}
        weston = subprocess.Popen(["weston", "--use-pixman", "--socket=wayland-test", "--debug", *flags], cwd=self.folder,
                                  env={**environment, **variables}, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        self.addCleanup(weston.wait)
        self.addCleanup(weston.terminate)
        wait_until((sockets / "wayland-test").exists, "Weston listens")
        return {**variables, "WAYLAND_DISPLAY": "wayland-test", "DISPLAY": "", "LD_LIBRARY_PATH": ":".join(WAYLAND_GLFW)}

    def start_orrery(self, *flags, backend=UNATTENDED_BACKEND, file="sample:solar-system"):
        """On a Weston with these flags, and with no input."""
        variables = self.start_weston(f"--backend={backend}-backend.so", *flags, environment=self.desktop.environment)
        self.environment = {**without_display(), **variables, "ORRERY_VALIDATE": "1", "XDG_STATE_HOME": str(self.folder)}
        with open(self.folder / "messages", "w") as messages:
            process = subprocess.Popen([ORRERY, "view", file, "--theme", "light"], cwd=self.folder, env=self.environment,
                                       stdin=subprocess.PIPE, stdout=messages, stderr=messages)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def messages(self):
        return (self.folder / "messages").read_text()

    def bright_box(self):
        """Of the light window on Weston's black background, in the screen's pixels."""
        subprocess.run(["weston-screenshooter"], cwd=self.folder, capture_output=True,
                       env={**self.environment, "XDG_PICTURES_DIR": str(self.folder)})
        for path in self.folder.glob("wayland-screenshot*.png"):
            box = read_png(path).image.convert("L").point(lambda value: 255 * (value > 200)).getbbox()
            path.unlink()
            is_only_the_cursor = box and box[2] - box[0] < 100
            return None if is_only_the_cursor else box

    def test_the_window_fits_a_screen_of_scale_two(self):
        (self.folder / "weston.ini").write_text(BARE_DESKTOP)
        self.start_orrery("--width=1440", "--height=900", "--scale=2", "--idle-time=0")
        left, top, right, bottom = wait_until(self.bright_box, "the window shows")
        self.assertAlmostEqual(right - left, 0.92 * 2880, delta=60)
        self.assertLess(bottom - top, 1800)
        self.assertNotIn("Vulkan validation", self.messages())

    def test_a_window_that_is_not_being_shown_goes_on_working(self):
        # A sleeping Weston asks for no frames, as for a hidden window. Orrery draws a progress bar meanwhile.
        process = self.start_orrery("--idle-time=1", file="-")
        time.sleep(6)
        process.stdin.write(b"((a,b),\n(c,")
        process.stdin.close()
        process.stdin = None
        wait_until(lambda: "standard input:2" in self.messages(), "the window has taken the result")
        self.assertNotIn("Vulkan validation", self.messages())

    def test_a_compositor_without_input_devices_gets_a_window_or_else_there_is_a_picture(self):
        (self.folder / "weston.ini").write_text(BARE_DESKTOP)
        process = self.start_orrery("--idle-time=0", backend="headless")
        wait_until(lambda: process.poll() is not None or self.bright_box(), "it shows or ends")
        self.assertEqual(process.poll(), 0 if (self.folder / "orrery.png").exists() else None)

    def test_keys_and_mouse_work_at_scale_two_on_a_french_layout(self):
        self.desktop.set_layout("fr")
        self.addCleanup(self.desktop.set_layout, "us")
        variables = self.start_weston("--backend=x11-backend.so", "--shell=kiosk-shell.so", "--width=700", "--height=440",
                                      "--scale=2", "--idle-time=0", environment=self.desktop.environment)
        window = WestonWindow(self.desktop, ORRERY, "view", *PLAIN, folder=self.folder, **variables)
        self.addCleanup(self.check_exit, window)
        wait_until(lambda: window.settle().drawn_size()[0] > 0, "the window shows")
        window.keys("F11", "F9")  # No decorations, and the panel again.
        wait_until(lambda: (picture := window.settle()).at(2 * PANEL_POINTS - 3, 450) != picture.at(2 * PANEL_POINTS + 3, 450),
                   "the panel is twice as wide")
        window.enter("slash", "mars")
        start = self.saved(window, "mars.json")
        self.assertEqual(start["selection"], "Mars")
        window.settle()
        window.do("keydown", "z")
        time.sleep(1)
        window.do("keyup", "z")
        self.assertNotEqual(self.saved(window, "flown.json")["camera"], start["camera"])
        window.settle()
        window.keys("k")
        window.click_on("Tour")
        self.assertEqual(self.saved(window, "tour.json")["format"], "orrery-tour")


if __name__ == "__main__":
    unittest.main()
