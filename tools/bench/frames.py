#!/usr/bin/python3
"""Runs `orrery bench` with three tree layouts and prints a Markdown table.

Usage: frames.py ORRERY [FILE | FAMILY:NODES]...

By default on random trees of 100,000, 1,000,000 and 10,000,000 nodes.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

COLUMNS = ("layout", "nodes", "first_frame_seconds", "median_ms", "p95_ms", "median_drawn", "peak_mb")


def main(orrery, *cases):
    print("| input |", " | ".join(COLUMNS), "|\n" + "| --- " * (len(COLUMNS) + 1) + "|")
    with tempfile.TemporaryDirectory() as folder:
        for case in cases or ("tree:100000", "tree:1000000", "tree:10000000"):
            path, name = case, Path(case).name
            if not Path(case).exists():
                name, nodes = case.split(":")
                path = Path(folder, "graph.edges")
                subprocess.run([orrery, "generate", name, "--nodes", nodes, "-o", path], check=True)
            for layout in ("landscape", "cone", "hyperbolic"):
                report = json.loads(subprocess.check_output([orrery, "bench", path, "--layout", layout, "--json"]))
                print(f"| {name} |", " | ".join(str(report[column]) for column in COLUMNS), "|", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) > 1 else sys.exit(__doc__)
