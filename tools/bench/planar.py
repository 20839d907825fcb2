#!/usr/bin/python3
"""Prints the tables of docs/planar.md. Times are processor seconds of the whole command, reading included.

  planar.py ORRERY rome FOLDER     every layout on the Rome graphs in FOLDER
  planar.py ORRERY scale           large planar graphs
  planar.py ORRERY files FILE...   any graphs; shows crossings or the refusal
"""
import json
import math
import re
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from scipy.spatial import Delaunay

VARIANTS = [["orthogonal2d"], ["orthogonal2d", "--set", "compaction=longest-path"], ["mixed-model"], ["planar-grid"]]


def lay_out(orrery, graph, variant, *flags):
    """Returns the processor seconds, whether it was drawn, and the crossings announced."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run([orrery, "layout", graph, "--threads", "1", "--stats", "--layout", *variant, *flags],
                          capture_output=True, text=True, check=False)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    crossings = re.search(r"took ([\d,]+) crossing", done.stderr)
    return seconds, done.returncode == 0, int(crossings[1].replace(",", "")) if crossings else 0


def measures(path):
    """Bends, area and total edge length."""
    drawing = json.loads(path.read_text())
    ends = {node["id"]: [] if "box" in node else [[node["x"], node["y"], 0]] for node in drawing["nodes"]}
    lines = [ends[link["source"]] + link.get("bends", []) + ends[link["target"]] for link in drawing["links"]]
    width, height, _ = np.ptp([point for line in lines for point in line], axis=0)
    length = sum(math.dist(a, b) for line in lines for a, b in zip(line, line[1:]))
    return sum(len(line) - 2 for line in lines), width * height, length


def print_row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def rome(orrery, scratch, folder):
    print_row("Layout", "Crossings", "Bends", "Area", "Edge length", "Slowest graph")
    drawing = scratch / "drawing.json"
    for variant in VARIANTS:
        totals, slowest = np.zeros(4), 0
        for graph in sorted(Path(folder).iterdir()):
            seconds, _, crossings = lay_out(orrery, graph, variant, "-o", drawing)
            totals += [crossings, *measures(drawing)]
            slowest = max(slowest, seconds)
        print_row(" ".join(variant), *(f"{total:,.0f}" for total in totals), f"{slowest:.2f} s")


def delaunay(nodes):
    starts, neighbours = Delaunay(np.random.default_rng(1).random((nodes, 2))).vertex_neighbor_vertices
    return [(a, b) for a in range(nodes) for b in neighbours[starts[a]:starts[a + 1]] if a < b]


def lattice(nodes):
    side = math.isqrt(nodes)
    return [(a, a + step) for a in range(side * side) for step in (1, side)
            if a + step < side * side and (step == side or (a + 1) % side)]


FAMILIES = {
    "Delaunay triangulation": delaunay,
    "square lattice": lattice,
    "random tree": lambda nodes: [(a, int(share * a)) for a, share in enumerate(np.random.default_rng(1).random(nodes)) if a],
    "cycle": lambda nodes: [(a, (a + 1) % nodes) for a in range(nodes)],
    "two hubs and a path": lambda nodes: [(a, b) for a in range(2, nodes) for b in {0, 1, a - 1}],
    "separate triangles": lambda nodes: [(a, a - a % 3 + (a + 1) % 3) for a in range(nodes - nodes % 3)],
}


def scale(orrery, scratch):
    cases = [("mixed-model", 100_000), ("planar-grid", 100_000), ("orthogonal2d", 1_000), ("orthogonal2d", 10_000)]
    print_row("Graph", *(f"{layout}, {nodes:,}" for layout, nodes in cases))
    graph = scratch / "graph.edges"
    for name, edges in FAMILIES.items():
        cells = []
        for layout, nodes in cases:
            graph.write_text("".join(f"{a} {b}\n" for a, b in edges(nodes)))
            seconds, drawn, _ = lay_out(orrery, graph, [layout])
            cells.append(f"{seconds:.2f} s" if drawn else "refused")
        print_row(name, *cells)


def files(orrery, _scratch, *graphs):
    print_row("File", "Crossings", "mixed-model", "orthogonal2d")
    for graph in graphs:
        runs = [lay_out(orrery, graph, [layout]) for layout in ("mixed-model", "orthogonal2d")]
        print_row(Path(graph).name, f"{runs[0][2]:,}",
                  *(f"{'' if drawn else 'refused in '}{seconds:.2f} s" for seconds, drawn, _ in runs))


def main(arguments):
    tables = {table.__name__: table for table in (rome, scale, files)}
    if len(arguments) < 2 or arguments[1] not in tables:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        tables[arguments[1]](arguments[0], Path(scratch), *arguments[2:])


if __name__ == "__main__":
    main(sys.argv[1:])
