"""A private X server with a window manager, and Orrery's window on it, driven as a person would."""
import os
import subprocess
import tempfile
import time
from pathlib import Path

from PIL import ImageGrab

from pictures import Picture

PATIENCE = 60

# With recent keyboard maps, xdotool holds Alt for a function key that is given by its name.
FUNCTION_KEY_CODES = {"F9": 75, "F11": 95, "F12": 96}


def wait_until(condition, what):
    """Returns the condition's first true value."""
    deadline = time.monotonic() + PATIENCE
    while time.monotonic() < deadline:
        if value := condition():
            return value
        time.sleep(0.05)
    raise AssertionError(f"gave up waiting until {what}")


def without_display():
    return {name: value for name, value in os.environ.items() if "DISPLAY" not in name and name != "XDG_SESSION_TYPE"}


class Desktop:
    def __init__(self, size="1500x1000"):
        read_end, write_end = os.pipe()
        self._server = subprocess.Popen(["Xvfb", "-displayfd", str(write_end), "-screen", "0", f"{size}x24", "-nolisten",
                                         "tcp", "-noreset"], pass_fds=[write_end], stderr=subprocess.DEVNULL)
        os.close(write_end)
        with os.fdopen(read_end) as pipe:
            self.display = ":" + pipe.readline().strip()
        self.environment = {**without_display(), "DISPLAY": self.display, "ORRERY_VALIDATE": "1"}
        # A window that opens while the manager is still starting is never shown.
        self._manager = subprocess.Popen(["openbox", "--config-file", Path(__file__).with_name("openbox.xml"), "--startup",
                                          "echo ready"], env=self.environment, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        with self._manager.stdout as pipe:
            pipe.readline()

    def xdotool(self, *words):
        return subprocess.run(["xdotool", *map(str, words)], env=self.environment, capture_output=True, text=True).stdout.strip()

    def set_layout(self, *words):
        """The arguments of setxkbmap."""
        subprocess.run(["setxkbmap", "-option", "", *words], env=self.environment, check=True)

    def close(self):
        for process in (self._manager, self._server):
            process.terminate()
            process.wait()


class Window:
    def __init__(self, desktop, orrery, *arguments, folder, stdin=None, **variables):
        self._desktop = desktop
        self._log = tempfile.TemporaryFile("w+")
        self._widget_map = Path(folder) / "widgets.txt"
        environment = {**desktop.environment, "XDG_STATE_HOME": str(folder), "ORRERY_WIDGET_MAP": str(self._widget_map), **variables}
        self._widget_map.unlink(missing_ok=True)
        self.process = subprocess.Popen([orrery, *map(str, arguments)], env=environment, cwd=folder, stdin=stdin,
                                        stderr=self._log)
        self.has_unsaved_work = False
        self.id = wait_until(self.find, "it opens")
        self.do("windowactivate", "--sync", self.id)
        self.point(5, 5)

    def find(self):
        return self.do("search", "--onlyvisible", "--pid", self.process.pid)

    def do(self, *words):
        return self._desktop.xdotool(*words)

    def title(self):
        return self.do("getwindowname", self.id)

    def wait_for_title(self, start):
        wait_until(lambda: self.title().startswith(start), f"the title starts with {start!r}")

    def point(self, x, y):
        self.do("mousemove", "--window", self.id, x, y)

    def click(self, x, y, times=1):
        self.point(x, y)
        self.do("click", "--repeat", times, "--delay", 40, 1)

    def widgets(self):
        """The name and the box of each widget, in the order of their drawing."""
        lines = self._widget_map.read_text().splitlines() if self._widget_map.exists() else []
        return [(words[4], tuple(map(int, words[:4]))) for words in (line.split(" ", 4) for line in lines)]

    def box_of(self, name, which=-1):
        """The left, top, right and bottom of a widget. Several with this name count in the order of their drawing."""
        return wait_until(lambda: [box for own, box in self.widgets() if own == name], f"there is a widget {name!r}")[which]

    def place_in(self, name, across=0.5, which=-1):
        left, top, right, bottom = self.box_of(name, which)
        return round(left + across * (right - left)), (top + bottom) // 2

    def click_on(self, name, across=0.5, which=-1):
        self.click(*self.place_in(name, across, which))

    def drag(self, start, end, button=1):
        self.point(*start)
        self.do("mousedown", button)
        for step in range(1, 7):
            self.point(*(a + (b - a) * step // 6 for a, b in zip(start, end)))
            time.sleep(0.03)
        self.do("mouseup", button)

    def keys(self, *names):
        self.do("key", *(FUNCTION_KEY_CODES.get(name, name) for name in names))

    def enter(self, opening_key, text):
        self.keys(opening_key)
        self.settle()
        self.do("type", text)
        self.keys("Return")

    def folder_in_proc(self):
        return Path(f"/proc/{self.process.pid}")

    def cpu_ticks(self):
        fields = (self.folder_in_proc() / "stat").read_text().rsplit(")", 1)[1].split()
        return int(fields[11]) + int(fields[12])

    def settle(self):
        """Waits until Orrery uses no processor time, which it must once nothing moves, and takes a picture."""
        def is_idle():
            before = self.cpu_ticks()
            time.sleep(0.5)
            return self.cpu_ticks() == before
        wait_until(is_idle, "it is idle")
        report = subprocess.run(["xwininfo", "-id", self.id], env=self._desktop.environment, capture_output=True, text=True)
        facts = dict(line.strip().split(":", 1) for line in report.stdout.splitlines() if ":" in line)
        x, y, width, height = (int(facts[name]) for name in ("Absolute upper-left X", "Absolute upper-left Y", "Width", "Height"))
        return Picture(ImageGrab.grab((x, y, x + width, y + height), xdisplay=self._desktop.display))

    def scene(self):
        """The settled picture beside the panel and below the toolbar."""
        picture = self.settle()
        return picture.part(self.box_of("scene")[0], 60, *picture.size)

    def messages(self):
        self._log.seek(0)
        return self._log.read()

    def quit(self):
        """Returns the exit status and standard error."""
        try:
            if self.process.poll() is None:
                self.keys("ctrl+q")
            if self.has_unsaved_work:
                self.settle()
                self.keys("ctrl+d")
            return self.process.wait(PATIENCE), self.messages()
        finally:
            self.process.kill()
            self._log.close()
