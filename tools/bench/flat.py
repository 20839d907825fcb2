#!/usr/bin/python3
"""Measures the flat tree, circular and layered layouts, and prints the tables of docs/flat.md.

  flat.py ORRERY [trees] [circular] [layered] [--rome FOLDER] [--dot FOLDER] [--keep FOLDER] [--timeout SECONDS]

`circular` needs the folder of Rome graphs, and `layered` one of DOT files. It runs Graphviz's dot;
--keep saves its results for the next run.
"""
import argparse
import json
import random
import re
import resource
import subprocess
import tempfile
from pathlib import Path

import numpy as np

DAG_SIZES = [(20, 4), (50, 4), (100, 3), (200, 2), (500, 1), (2000, 1)]


def timed(*command, timeout=None):
    """Returns the finished process and its processor seconds."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run([str(word) for word in command], capture_output=True, check=True, timeout=timeout,
                          encoding="utf-8", errors="replace")
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return done, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def routes_of(drawing):
    places = {node["id"]: [node["x"], node["y"]] for node in drawing["nodes"]}
    return [[places[link["source"]], *(bend[:2] for bend in link.get("bends", [])), places[link["target"]]]
            for link in drawing["links"] if link["source"] != link["target"]]


def count_crossings(routes):
    """Points at which two polylines pass through one another."""
    segments = np.array([[*a, *b, edge] for edge, route in enumerate(routes) for a, b in zip(route, route[1:])])
    if len(segments) == 0:
        return 0
    segments = segments[np.argsort(segments[:, [1, 3]].min(axis=1))]
    starts, ends, edges = segments[:, 0] + 1j * segments[:, 1], segments[:, 2] + 1j * segments[:, 3], segments[:, 4]
    reach = np.searchsorted(np.minimum(starts.imag, ends.imag), np.maximum(starts.imag, ends.imag))

    def straddles(a, b, c, d):
        def side(point):
            return (b - a).real * (point - a).imag - (b - a).imag * (point - a).real
        return side(c) * side(d) < 0

    total = 0
    for at, (a, b) in enumerate(zip(starts, ends)):
        near = slice(at + 1, reach[at])
        c, d = starts[near], ends[near]
        total += int((straddles(a, b, c, d) & straddles(c, d, a, b) & (edges[near] != edges[at])).sum())
    return total


def draw(orrery, graph, layout, folder, setting=None):
    """Returns the drawing and the processor seconds of the whole command."""
    _, seconds = timed(orrery, "layout", graph, "--layout", layout, "--threads", 1, "-o", folder / "drawing.json",
                       *(["--set", setting] if setting else []))
    return json.loads((folder / "drawing.json").read_text(encoding="utf-8")), seconds


def flattened(controls):
    """A cubic Bézier spline as a polyline, four segments a piece."""
    points = [controls[0]]
    for a, b, c, d in zip(controls[::3], controls[1::3], controls[2::3], controls[3::3]):
        points += [(1 - t) ** 3 * a + 3 * (1 - t) ** 2 * t * b + 3 * (1 - t) * t * t * c + t ** 3 * d
                   for t in (0.25, 0.5, 0.75, 1)]
    return points


def run_dot(graph, folder, timeout):
    """dot's crossings as drawn and by its own count, and its seconds. Out of time, it has drawn nothing."""
    kept = folder / f"{graph.name}.dot-result"
    if not kept.exists():
        try:
            done, seconds = timed("dot", "-v", "-Tjson0", graph, timeout=timeout)
            splines = [[np.array(word.split(","), dtype=float) for word in edge["pos"].split() if word[0] not in "se"]
                       for edge in json.loads(done.stdout, strict=False).get("edges", [])
                       if "pos" in edge and edge["tail"] != edge["head"]]
            drawn, log = count_crossings([flattened(spline) for spline in splines]), done.stderr
        except subprocess.TimeoutExpired as late:
            drawn, seconds, log = None, timeout, late.stderr.decode(errors="replace")
        own = re.findall(r"mincross .*: (\d+) crossings", log)
        kept.write_text(json.dumps([drawn, int(own[-1]) if own else None, seconds]))
    return json.loads(kept.read_text())


def random_dag(nodes, window, seed, folder):
    """1.5 edges a node, each from one of the `window` nodes before its target. The file's order is shuffled."""
    chance = random.Random(f"{nodes}/{window}/{seed}")
    targets = list(range(1, nodes))
    edges = set()
    while len(edges) < nodes * 3 // 2:
        target = targets.pop() if targets else chance.randrange(1, nodes)
        edges.add((chance.randrange(max(0, target - window), target), target))
    lines = [f"{source} -> {target}\n" for source, target in chance.sample(sorted(edges), len(edges))]
    path = folder / f"dag-{nodes}-{window}-{seed}.gv"
    path.write_text("digraph {\n" + "".join(lines) + "}\n")
    return path


def layered_cases(dot_files, folder, most_nodes=2000):
    for path in sorted(dot_files.iterdir()):
        if b"digraph" in path.read_bytes():
            yield path.name, [path]
    for nodes, count in DAG_SIZES:
        if nodes > most_nodes:
            break
        for name, window in (("local", max(5, nodes // 20)), ("global", nodes)):
            yield f"{count} {name} DAGs of {nodes}", [random_dag(nodes, window, seed, folder) for seed in range(count)]


def measure_layered(orrery, dot_files, folder, timeout):
    print("| Graphs | Crossings | `dot`, drawn | `dot`, own count | Seconds | `dot` |\n" + "| --- " * 6 + "|")
    for name, graphs in layered_cases(dot_files, folder):
        rows = []
        for graph in graphs:
            drawing, seconds = draw(orrery, graph, "layered", folder)
            drawn, own, dot_seconds = run_dot(graph, folder, timeout)
            rows.append([count_crossings(routes_of(drawing)), drawn, own, seconds, dot_seconds])
        sums = np.array(rows, dtype=float).sum(axis=0)
        print("| {} | {:,.0f} | {:,.0f} | {:,.0f} | {:.2f} | {:.2f} |".format(name, *sums), flush=True)


def depth_first_routes(drawing):
    """The chords of the same graph with its nodes in depth-first order."""
    neighbours = {node["id"]: [] for node in drawing["nodes"]}
    for link in drawing["links"]:
        neighbours[link["source"]].append(link["target"])
        neighbours[link["target"]].append(link["source"])
    places, waiting = {}, list(neighbours)[::-1]
    while waiting:
        node = waiting.pop()
        if node not in places:
            angle = 2 * np.pi * len(places) / len(neighbours)
            places[node] = [np.cos(angle), np.sin(angle)]
            waiting += neighbours[node][::-1]
    return [[places[link["source"]], places[link["target"]]] for link in drawing["links"]]


def circular_crossings(orrery, rome, folder):
    """The totals over the Rome graphs: of `circular`, and of a depth-first order."""
    drawings = [draw(orrery, graph, "circular", folder, "edges=chords")[0]
                for graph in rome.iterdir()]
    return [sum(count_crossings(routes(drawing)) for drawing in drawings) for routes in (routes_of, depth_first_routes)]


def measure_trees(orrery, folder):
    print("| 1,000,000 nodes | `tidy` | `radial` |\n| --- | --- | --- |")
    for family in ("tree", "balanced-tree", "deep-tree", "chain", "star"):
        graph = folder / "tree.csv"
        timed(orrery, "generate", family, "--nodes", 1_000_000, "-o", graph)
        runs = [timed(orrery, "layout", graph, "--layout", layout, "--stats")[0] for layout in ("tidy", "radial")]
        stats = [json.loads(run.stdout) for run in runs]
        print(f"| {family} |", *(f"{each['prepare_seconds'] + each['layout_seconds']:.2f} s |" for each in stats), flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("orrery", type=Path)
    parser.add_argument("--rome", type=Path, default="rome")
    parser.add_argument("--dot", type=Path, default="dot")
    parser.add_argument("parts", nargs="*", default=["trees", "circular", "layered"])
    parser.add_argument("--keep", type=Path)
    parser.add_argument("--timeout", type=float, default=600)
    arguments = parser.parse_args()
    orrery = arguments.orrery.resolve()
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.keep or Path(scratch)
        folder.mkdir(exist_ok=True)
        if "trees" in arguments.parts:
            measure_trees(orrery, folder)
        if "circular" in arguments.parts:
            ours, plain = circular_crossings(orrery, arguments.rome, folder)
            print(f"Rome graphs: {ours:,} crossings, {1 - ours / plain:.0%} fewer than depth first ({plain:,})")
        if "layered" in arguments.parts:
            measure_layered(orrery, arguments.dot, folder, arguments.timeout)


if __name__ == "__main__":
    main()
