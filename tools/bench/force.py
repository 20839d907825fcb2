#!/usr/bin/python3
"""Runs the force layouts beside Graphviz's sfdp and igraph, and prints a Markdown table.

  force.py ORRERY FILE... [--methods A,B] [--runs N]

A cell holds the seconds of the whole process, from reading the graph to writing the drawing, then its processor
seconds, and its stress and neighbourhood preservation by `orrery metrics`. The
peers are given the graph as a bare DOT file or edge list. A method is a layout's name, sfdp, sfdp2d, igraph-fr or
igraph-kk.
"""
import argparse
import json
import re
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

IGRAPH = """
import sys, random, igraph
random.seed(1)
graph = igraph.Graph.Read_Edgelist(sys.argv[1], directed=False)
graph.add_vertices(int(sys.argv[2]) - graph.vcount())
for point in graph.layout(sys.argv[3], dim=3):
    print(*point)
"""
MOST_NODES_FOR_IGRAPH = 5000


def timed(command, runs):
    """Returns the least wall and processor seconds of some runs, and the output."""
    walls, processors = [], []
    for _ in range(runs):
        before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
        done = subprocess.run([str(word) for word in command], capture_output=True, text=True, check=False)
        walls.append(time.perf_counter() - start)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        processors.append(after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime)
        if done.returncode != 0:
            raise RuntimeError(done.stderr.strip())
    return min(walls), min(processors), done.stdout


class Contest:
    """One graph. Each method returns wall seconds, processor seconds and positions."""

    def __init__(self, orrery, file, folder, runs):
        self.orrery, self.file, self.folder, self.runs = orrery, file, folder, runs
        drawing = self.draw("cone", 1)[2]
        self.nodes = drawing["nodes"]
        number = {node["id"]: at for at, node in enumerate(self.nodes)}
        self.edges = [(number[link["source"]], number[link["target"]], []) for link in drawing["links"]]
        self.pairs = sorted({(min(u, v), max(u, v)) for u, v, _ in self.edges if u != v})

    def draw(self, layout, runs):
        output = self.folder / "drawing.json"
        wall, processor, _ = timed([self.orrery, "layout", self.file, "--layout", layout, "-o", output], runs)
        return wall, processor, json.loads(output.read_text(encoding="utf-8"))

    def ours(self, layout):
        wall, processor, drawing = self.draw(layout, self.runs)
        return wall, processor, [[node[axis] for axis in "xyz"] for node in drawing["nodes"]]

    def sfdp(self, dimensions):
        source = self.folder / "graph.gv"
        lines = [*map(str, range(len(self.nodes))), *(f"{u}--{v}" for u, v in self.pairs)]
        source.write_text("graph{node[shape=point]\n" + "\n".join(lines) + "}")
        flags = [f"-Gdim={dimensions}", f"-Gdimen={dimensions}", "-Goverlap=true", "-Tdot"]
        wall, processor, output = timed(["sfdp", *flags, source], 1)
        places = dict(re.findall(r'^\t(\d+)\s+\[[^\]]*?pos="([^"]*)"', output, re.MULTILINE))
        return wall, processor, [[*map(float, places[str(at)].split(",")), 0][:3] for at in range(len(self.nodes))]

    def igraph(self, method):
        if len(self.nodes) > MOST_NODES_FOR_IGRAPH:
            raise RuntimeError("too slow at this size")
        source = self.folder / "graph.edges"
        source.write_text("".join(f"{u} {v}\n" for u, v in self.pairs))
        wall, processor, output = timed([sys.executable, "-c", IGRAPH, source, len(self.nodes), method], 1)
        return wall, processor, [list(map(float, line.split())) for line in output.splitlines()]

    def measure(self, positions):
        drawing = self.folder / "measured.json"
        drawing.write_text(json.dumps({"nodes": [{"id": at, **dict(zip("xyz", place))} for at, place in enumerate(positions)],
                                       "links": [{"source": u, "target": v} for u, v in self.pairs]}))
        return json.loads(subprocess.check_output([self.orrery, "metrics", drawing, "--json"]))

    def run(self, method):
        if method.startswith("sfdp"):
            return self.sfdp(2 if method == "sfdp2d" else 3)
        if method.startswith("igraph-"):
            return self.igraph(method.removeprefix("igraph-"))
        return self.ours(method)


def cell(contest, method):
    try:
        wall, processor, positions = contest.run(method)
    except (RuntimeError, FileNotFoundError) as reason:
        print(f"{method} on {contest.file.name}: {reason}", file=sys.stderr)
        return ""
    figures = contest.measure(positions)
    return f"{wall:.2f} ({processor:.2f}) / {figures['stress']:.4f} / {figures['neighbourhood']:.3f}"


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("orrery", type=Path)
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--methods", default="spring,stress,sfdp,igraph-fr")
    parser.add_argument("--runs", type=int, default=3, help="of our layouts; the peers run once")
    arguments = parser.parse_args()
    methods = arguments.methods.split(",")

    print(f"| graph | nodes | {' | '.join(methods)} |\n|{' --- |' * (len(methods) + 2)}")
    with tempfile.TemporaryDirectory() as scratch:
        for file in arguments.files:
            contest = Contest(arguments.orrery.resolve(), file, Path(scratch), arguments.runs)
            cells = [cell(contest, method) for method in methods]
            print(f"| {file.stem} | {len(contest.nodes):,} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
