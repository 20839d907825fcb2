#!/usr/bin/python3
"""Has the independent judge check the force layouts on real files.

  force.py ORRERY SHARED [--full] [--layouts A,B]

No spheres may overlap, and flat layouts must be flat. `spring` must keep neighbourhoods at least as well as sfdp
does, and `stress` come within 5% of full stochastic gradient descent. `orrery metrics` must agree with the
judge. --full adds the large graphs.
"""
import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path

SCALABLE = ["spring", "stress", "spring2d", "stress2d"]
CLASSICS = ["fruchterman-reingold", "kamada-kawai", "gem", "annealing"]
# The neighbourhood preservation of `sfdp -Gdim=3`, and the stress of Zheng, Pawar and Goodman's full method.
PEERS = {"dwt_1005.mtx": (0.564, 0.0101), "1138_bus.mtx": (0.582, 0.0290),
         "3elt.mtx": (0.754, 0.0113), "USpowerGrid.mtx": (0.465, 0.0269)}
LARGE_PEERS = {"4elt.gv": (0.705, None), "as-22july06.gml": (0.246, None), "finance256.mtx": (0.345, None)}
SMALL_FILES = ["gml/karate.gml", "dot/clust4.gv", "pajek/Stranke94.net", "mtx/Ragusa16.mtx"]
# Hundreds of components, weights over many orders of magnitude, hubs, and nested clusters.
LARGER_FILES = ["gml/netscience.gml", "edgelist/foodweb-baydry.konect", "libsea/walrus-directory.graph",
                "json/cytoscape_compound.json"]


class Checker:
    def __init__(self, orrery, judge, output):
        self.orrery, self.judge, self.output = orrery, judge, output

    def draw(self, graph, layout, *settings):
        """Returns the drawing as the judge reads it, or exits naming the fault."""
        case = f"{layout} {' '.join(settings)} on {graph.name}"
        command = [self.orrery, "layout", graph, "--layout", layout, "-o", self.output]
        done = subprocess.run(command + [f"--set={each}" for each in settings], capture_output=True, text=True)
        if done.returncode != 0:
            sys.exit(f"{case}: {done.stderr}")
        try:
            drawing = self.judge.load(self.output)
            self.judge.spacing(*drawing)
        except self.judge.Invalid as fault:
            sys.exit(f"{case}: {fault}")
        if (layout.endswith("2d") or "dimensions=2" in settings) and drawing[1][:, 2].any():
            sys.exit(f"{case}: the drawing is not flat")
        if min(node["radius"] for node in drawing[0]) < 0.1:
            sys.exit(f"{case}: a node is a speck")
        return drawing

    def compare(self, graph, layout, neighbourhood, stress):
        ours = self.judge.quality(*self.draw(graph, layout))
        print(f"{layout} on {graph.name}: stress {ours['stress']:.4f}, neighbourhood {ours['neighbourhood']:.3f}")
        measured = json.loads(subprocess.check_output([self.orrery, "metrics", self.output, "--json"]))
        for measure in ("stress", "neighbourhood"):
            if abs(measured[measure] - ours[measure]) > 1e-6:
                sys.exit(f"orrery metrics gives {measure} {measured[measure]}")
        if layout == "spring" and ours["neighbourhood"] < neighbourhood:
            sys.exit(f"sfdp reaches {neighbourhood}")
        if layout == "stress" and stress and ours["stress"] > 1.05 * stress:
            sys.exit(f"full descent reaches {stress}")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("orrery", type=Path)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--layouts", default=",".join(SCALABLE + CLASSICS))
    parser.add_argument("--full", action="store_true")
    arguments = parser.parse_args()
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(arguments.shared / "judge"))
    import judge

    data = arguments.shared / "data"
    peers = PEERS | LARGE_PEERS if arguments.full else PEERS
    with tempfile.TemporaryDirectory() as scratch:
        checker = Checker(arguments.orrery.resolve(), judge, Path(scratch) / "drawing.json")
        for layout in arguments.layouts.split(","):
            files = SMALL_FILES + LARGER_FILES if layout in SCALABLE else SMALL_FILES
            for file in files:
                checker.draw(data / "formats" / file, layout)
                checker.draw(data / "formats" / file, layout, "clustering=1" if layout in SCALABLE else "dimensions=2")
            print(f"{layout}: {2 * len(files)} drawings well spaced", flush=True)
            if layout in ("spring", "stress"):
                for name, figures in peers.items():
                    checker.compare(data / "bench" / name, layout, *figures)


if __name__ == "__main__":
    main()
