#!/usr/bin/env python3
"""Prints a Markdown table of orthogonal layouts' mean figures over a set of graphs.

  tools/bench/orthogonal.py --random 100 --count 20
  tools/bench/orthogonal.py --layouts reduce-forks,three-bends --set compaction=full graphs/*.graphml
"""
import argparse
import json
import resource
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

COLUMNS = {"bends_per_edge": ("Bends an edge", ".2f"), "max_bends": ("Most bends", ".1f"),
           "volume": ("Volume", ",.0f"), "mean_edge_length": ("Edge length", ",.1f"),
           "seconds": ("CPU seconds", ".2f")}


def cpu_seconds():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(orrery, graph, layout, settings):
    """The figures of one drawing, or None if the layout refuses the graph."""
    start = cpu_seconds()
    flags = [word for setting in settings for word in ("--set", setting)]
    done = subprocess.run([orrery, "metrics", graph, "--layout", layout, "--json", *flags],
                          capture_output=True, text=True, check=False)
    if done.returncode != 0 and "takes up to" in done.stderr:
        return None
    if done.returncode != 0:
        sys.exit(f"{graph}: {done.stderr}")
    return {**json.loads(done.stdout), "seconds": cpu_seconds() - start}


def random_graphs(orrery, nodes, count, folder):
    paths = [Path(folder) / f"random-{seed}.edges" for seed in range(1, count + 1)]
    for seed, path in enumerate(paths, 1):
        subprocess.run([orrery, "generate", "random", "--nodes", str(nodes), "--seed", str(seed), "-o", path],
                       check=True)
    return paths


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("graphs", nargs="*", metavar="FILE")
    parser.add_argument("--random", type=int, metavar="NODES", help="add generated graphs with twice as many edges")
    parser.add_argument("--count", type=int, default=10, help="how many of those")
    parser.add_argument("--layouts", default="weave,reduce-forks,split-push,three-bends,compact")
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE")
    parser.add_argument("--orrery", default=Path(__file__).resolve().parents[2] / "build/orrery")
    arguments = parser.parse_args()
    if not arguments.graphs and not arguments.random:
        parser.error("give graph files or --random")

    print("| Layout | Graphs |", " | ".join(title for title, _ in COLUMNS.values()), "|")
    print("| --- " * (len(COLUMNS) + 2) + "|")
    with tempfile.TemporaryDirectory() as folder:
        graphs = arguments.graphs
        if arguments.random:
            graphs += random_graphs(arguments.orrery, arguments.random, arguments.count, folder)
        for layout in arguments.layouts.split(","):
            drawn = [each for graph in graphs if (each := measure(arguments.orrery, graph, layout, arguments.set))]
            means = [format(statistics.mean(each[name] for each in drawn), style) if drawn else "refused"
                     for name, (_, style) in COLUMNS.items()]
            print(f"| `{layout}` | {len(drawn)} |", " | ".join(means), "|", flush=True)


if __name__ == "__main__":
    main()
