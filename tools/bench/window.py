#!/usr/bin/python3
"""Drags a graph in the real window for 15 s and times its frames: window.py BUILD [FILE]

It runs under Xvfb, on lavapipe as it is and on the stand-in GPUs of the tests, so run tools/test first.
"""
import statistics
import sys
import tempfile
import time
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "tests/end_to_end"))
from desktop import Desktop, Window  # noqa: E402

DEVICES = {"lavapipe": "", "draws for free": "discrete free-draws",
           "draws for free, waits for a 60 Hz display": "discrete free-draws vsync"}


def last_frames(desktop, build, file, traits):
    """The milliseconds of each frame in the last five seconds of the drag."""
    with tempfile.TemporaryDirectory() as folder:
        window = Window(desktop, build / "orrery", "view", file, "--size", "1280x720", folder=folder, ORRERY_VALIDATE="",
                        LD_PRELOAD=str(build / "tests/libpretend_hardware.so"), PRETEND=f"timed {traits}")
        window.settle()
        window.point(400, 100)
        window.do("mousedown", 1)
        for second in range(15):
            window.do(*["mousemove_relative", "--", 2 - second % 2 * 4, 0, "sleep", 0.005] * 200)
        end = time.monotonic()
        window.do("mouseup", 1)
        window.quit()
        lines = (Path(folder) / "hardware.log").read_text().splitlines()
    times = [at for line in lines if line.startswith("presented") and end - 5 < (at := float(line.split()[1])) < end]
    return [1000 * (later - earlier) for earlier, later in zip(times, times[1:])]


def main(build, file="sample:million"):
    desktop = Desktop()
    try:
        print("| Device | Median ms | 95% under, ms |\n| --- | --- | --- |")
        for name, traits in DEVICES.items():
            frames = last_frames(desktop, Path(build).resolve(), Path(file).resolve() if Path(file).exists() else file, traits)
            print(f"| {name} | {statistics.median(frames):.1f} | {statistics.quantiles(frames, n=20)[-1]:.1f} |", flush=True)
    finally:
        desktop.close()


if __name__ == "__main__":
    main(*sys.argv[1:])
