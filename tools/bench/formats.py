#!/usr/bin/python3
"""Times `orrery info` on generated files at two sizes, beside igraph where that reads the format.

Usage: formats.py ORRERY [CASE...]

Orrery's times are those of the whole process. igraph's are those of its read call alone.
Each figure is the best of three runs. Needs Debian's python3-igraph.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

RUNS = 3
IGRAPH = """
import igraph, sys, time
wall, cpu = time.perf_counter(), time.process_time()
getattr(igraph.Graph, sys.argv[1])(sys.argv[2])
print(time.perf_counter() - wall, time.process_time() - cpu)
"""

# Name: extension, family, nodes at the larger size, igraph's reader.
CASES = {
    "tree": ("edges", "tree", 1_000_000, None),
    "edges": ("edges", "random", 5_000_000, None),
    "named-edges": ("edges", "random", 5_000_000, None),
    "graphml": ("graphml", "random", 500_000, "Read_GraphML"),
    "gml": ("gml", "random", 500_000, "Read_GML"),
    "gexf": ("gexf", "random", 500_000, None),
    "json": ("json", "random", 500_000, None),
    "dot": ("dot", "random", 100_000, None),
}


def time_orrery(orrery, path):
    """Seconds on the clock, seconds of CPU, and megabytes at the peak."""
    start = time.perf_counter()
    child = subprocess.Popen([orrery, "info", path, "--json"], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    if status != 0:
        sys.exit(f"orrery could not read {path}")
    return time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def time_igraph(reader, path):
    output = subprocess.check_output([sys.executable, "-c", IGRAPH, reader, path])
    return tuple(map(float, output.split()))


def name_the_nodes(path):
    """Numbers take a shortcut that names do not."""
    subprocess.run(["sed", "-i", "-E", r"/^#/!s/^|\t/&user/g", path], check=True)


def main(orrery, *chosen):
    print(f"{'case':12} {'nodes':>9} {'MB in':>6} {'seconds':>8} {'CPU':>6} {'MB peak':>8}   igraph seconds, CPU")
    with tempfile.TemporaryDirectory() as folder:
        for case in chosen or CASES:
            extension, family, most, reader = CASES[case]
            for nodes in (most // 10, most):
                path = Path(folder) / f"graph.{extension}"
                subprocess.run([orrery, "generate", family, "--nodes", str(nodes), "-o", path], check=True)
                if case == "named-edges":
                    name_the_nodes(path)
                wall, cpu, peak = min(time_orrery(orrery, path) for _ in range(RUNS))
                peer = "{:.2f}, {:.2f}".format(*min(time_igraph(reader, path) for _ in range(RUNS))) if reader else ""
                size = path.stat().st_size / 1e6
                print(f"{case:12} {nodes:9} {size:6.0f} {wall:8.2f} {cpu:6.2f} {peak:8.0f}   {peer}", flush=True)


if __name__ == "__main__":
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= set(CASES):
        sys.exit(f"{__doc__}\nCases: {', '.join(CASES)}")
    main(*sys.argv[1:])
