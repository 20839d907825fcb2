#!/usr/bin/python3
"""Has the independent judge check every orthogonal layout, and compares its figures with `orrery metrics`.

  orthogonal.py ORRERY SHARED [--full] [--layouts A,B]

By default a seeded sample is drawn, with and without compaction. --full draws the whole suite of the Split&Push
experiment instead: 20 graphs of each size from 6 to 100 nodes.
"""
import argparse
import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path

LAYOUTS = ["weave", "reduce-forks", "split-push", "three-bends", "compact"]
TAKE_ANY_DEGREE = LAYOUTS[:3]
# Loops, parallel edges, two components, and a node that must be a box.
TANGLE = "a a\na b\na b\nb a\nb c\nc c\nd e\n" + "".join(f"a leaf{i}\n" for i in range(9))


def run(*command):
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(f"{' '.join(map(str, command))}: {done.stderr}")
    return done.stdout


def check(orrery, judge, graph, layout, settings, drawing):
    """Returns the judge's figures, or exits naming the fault."""
    if layout == "weave":
        settings = [*settings, "effort=0.02"]
    flags = [word for setting in settings for word in ("--set", setting)]
    run(orrery, "layout", graph, "--layout", layout, "--threads", 1, "-o", drawing, *flags)
    case = f"{layout} {' '.join(settings)} on {Path(graph).name}"
    try:
        theirs = judge.ortho(*judge.load(drawing))
    except judge.Invalid as fault:
        sys.exit(f"{case}: {fault}")
    ours = json.loads(run(orrery, "metrics", drawing, "--json"))
    for name, value in theirs.items():
        if not (math.isclose(ours[name], value) if isinstance(value, float) else ours[name] == value):
            sys.exit(f"{case}: {name} is {ours[name]}, but the judge finds {value}")
    return theirs


def sample(judge, shared, folder, layout):
    graphs = [graph for nodes in (6, 7, 12, 20, 45, 100) for graph in judge.suite(nodes, 2, 1, folder)]
    if layout in TAKE_ANY_DEGREE:
        (folder / "tangle.edges").write_text(TANGLE)
        graphs += [folder / "tangle.edges", *sorted((shared / "data/bench/rome").iterdir())[::6]]
    return [(graph, [f"compaction={level}"]) for graph in graphs for level in ("off", "full")]


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("orrery", type=Path)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--full", action="store_true")
    parser.add_argument("--layouts", default=",".join(LAYOUTS))
    arguments = parser.parse_args()
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(arguments.shared / "judge"))
    import judge

    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        sizes = range(6, 101) if arguments.full else []
        suite = [(graph, []) for nodes in sizes for graph in judge.suite(nodes, 20, 1, folder)]
        for layout in arguments.layouts.split(","):
            cases = suite or sample(judge, arguments.shared, folder, layout)
            figures = [check(arguments.orrery.resolve(), judge, graph, layout, settings, folder / "drawing.json")
                       for graph, settings in cases]
            bends = sum(each["bends_per_edge"] for each in figures) / len(figures)
            print(f"{layout}: {len(figures)} drawings valid, figures equal, {bends:.2f} bends an edge", flush=True)


if __name__ == "__main__":
    main()
