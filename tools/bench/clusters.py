#!/usr/bin/python3
"""Prints a Markdown table of Leiden's modularity and time beside igraph's.

  tools/bench/clusters.py build/orrery graphs/*.mtx
  tools/bench/clusters.py build/orrery --generate random:1000000 --runs 1

Both run on one thread and leave out reading the graph. Modularity is the mean over the seeds, and CPU time the
least. igraph makes its default two iterations and finds one level; Orrery's time includes all its levels.
"""
import argparse
import json
import random
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import igraph


def orrery_json(orrery, *words):
    return json.loads(subprocess.run([orrery, *map(str, words)], capture_output=True, check=True).stdout)


def ties_of(links):
    """The weights as Orrery takes them; see docs/clusters.md."""
    given = [link["weight"] for link in links if "weight" in link]
    if not any(given):
        return None
    by_size = sum(weight < 0 for weight in given) >= 9 * sum(weight > 0 for weight in given)
    return [abs(link.get("weight", 1)) if by_size else max(0, link.get("weight", 1)) for link in links]


def load_for_igraph(orrery, path):
    """The graph as Orrery reads it, with nodes in the same order, and its weights."""
    drawing = orrery_json(orrery, "layout", path, "--layout", "cone")
    number = {node["id"]: index for index, node in enumerate(drawing["nodes"])}
    ends = [(number[link["source"]], number[link["target"]]) for link in drawing["links"]]
    return igraph.Graph(len(number), ends), ties_of(drawing["links"])


def run_igraph(graph, weights, seed):
    random.seed(seed)
    start = time.process_time()
    found = graph.community_leiden(objective_function="modularity", weights=weights, n_iterations=2)
    seconds = time.process_time() - start
    return graph.modularity(found.membership, weights), seconds


def row(orrery, path, runs):
    graph, weights = load_for_igraph(orrery, path)
    ours = [orrery_json(orrery, "cluster", path, "--json", "--threads", 1, "--seed", seed) for seed in range(runs)]
    theirs = [run_igraph(graph, weights, seed) for seed in range(runs)]
    modularity = statistics.mean(run["modularity"] for run in ours)
    reference = statistics.mean(quality for quality, _ in theirs)
    return (f"| {Path(path).stem} | {graph.vcount():,} | {graph.ecount():,} | {ours[0]['levels']} | {modularity:.4f} | "
            f"{reference:.4f} | {modularity / reference:.1%} | {1000 * min(run['cpu_seconds'] for run in ours):,.1f} | "
            f"{1000 * min(seconds for _, seconds in theirs):,.1f} |")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("orrery")
    parser.add_argument("graphs", nargs="*")
    parser.add_argument("--generate", action="append", default=[], metavar="FAMILY:NODES")
    parser.add_argument("--runs", type=int, default=5)
    arguments = parser.parse_args()
    print("| Graph | Nodes | Edges | Levels | Modularity | igraph's | Ratio | ms | igraph's ms |\n" + "| --- " * 9 + "|")
    with tempfile.TemporaryDirectory() as folder:
        for family, nodes in (wanted.split(":") for wanted in arguments.generate):
            arguments.graphs.append(Path(folder) / f"{family}.edges")
            subprocess.run([arguments.orrery, "generate", family, "--nodes", nodes, "-o", arguments.graphs[-1]], check=True)
        for path in arguments.graphs:
            print(row(arguments.orrery, path, arguments.runs), flush=True)


if __name__ == "__main__":
    main()
