#!/usr/bin/python3
"""Draws real files with the flat tree, circular and layered layouts, and has the independent judge check them.

  flat.py ORRERY SHARED [--full] [--layouts A,B]

It also holds crossings to their targets. --full adds the large trees and networks.
"""
import argparse
import sys
import tempfile
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tools/bench"))
import flat as bench

LAYOUTS = ["tidy", "radial", "circular", "layered", "layered3d"]
SETTINGS = {"tidy": ["orientation=down", "orientation=sideways"], "layered": ["orientation=down", "orientation=sideways"],
            "layered3d": ["shape=planes", "shape=cylinder", "shape=cone"]}
TREES = ["formats/json/d3_flare.json", "formats/newick/wol_collapsed.nwk", "formats/dot/linux.dot"]
NETWORKS = ["formats/dot/unix.gv", "formats/dot/honda-tokoro.gv", "formats/gml/netscience.gml", "bench/lesmis.gml"]
LARGE_TREES = ["bench/trees/ncbi_taxonomy_subset.tsv", "bench/trees/spring-boot_paths.txt"]
LARGE_NETWORKS = ["bench/USpowerGrid.mtx", "formats/edgelist/foodweb-baydry.konect"]


def check(orrery, judge, graph, is_tree, layout, setting, folder):
    """Exits, naming the fault, if the drawing has one."""
    drawing, _ = bench.draw(orrery, graph, layout, folder, setting)
    case = f"{layout} {setting or ''} on {graph.name}"
    nodes, positions, edges = judge.load(folder / "drawing.json")
    try:
        judge.spacing(nodes, positions, edges)
    except judge.Invalid as fault:
        sys.exit(f"{case}: {fault}")
    if layout == "layered3d":
        return
    if positions[:, 2].any() or any(bend[2] for _, _, bends in edges for bend in bends):
        sys.exit(f"{case}: the drawing is not flat")
    if is_tree and bench.count_crossings(bench.routes_of(drawing)) > 0:
        sys.exit(f"{case}: edges of a tree cross")


def check_circular_target(orrery, shared, folder):
    ours, plain = bench.circular_crossings(orrery, shared / "data/bench/rome", folder)
    if ours > plain * 2 / 3:
        sys.exit(f"circular: {ours} crossings on the Rome graphs, and {plain} depth first")


def check_layered_target(orrery, shared, folder):
    """Against the crossings that dot counts in its own orders, on the DOT files and the small random DAGs."""
    graphs = [graph for _, graphs in bench.layered_cases(shared / "data/formats/dot", folder, most_nodes=50) for graph in graphs]
    ours = sum(bench.count_crossings(bench.routes_of(bench.draw(orrery, graph, "layered", folder)[0]))
               for graph in graphs)
    theirs = sum(bench.run_dot(graph, folder, timeout=60)[1] for graph in graphs)
    if ours > 1.1 * theirs:
        sys.exit(f"layered: {ours} crossings, and dot has {theirs}")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("orrery", type=Path)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--full", action="store_true")
    parser.add_argument("--layouts", default=",".join(LAYOUTS))
    arguments = parser.parse_args()
    sys.path.insert(0, str(arguments.shared / "judge"))
    import judge

    orrery = arguments.orrery.resolve()
    trees = TREES + (LARGE_TREES if arguments.full else [])
    networks = NETWORKS + (LARGE_NETWORKS if arguments.full else [])
    targets = {"circular": check_circular_target, "layered": check_layered_target}
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for layout in arguments.layouts.split(","):
            files = (TREES if layout == "circular" else trees) + networks
            cases = [(name, setting) for name in files for setting in SETTINGS.get(layout, [None])]
            for name, setting in cases:
                check(orrery, judge, arguments.shared / "data" / name, name in trees, layout, setting, folder)
            if layout in targets:
                targets[layout](orrery, arguments.shared, folder)
            print(f"{layout}: {len(cases)} drawings valid", flush=True)


if __name__ == "__main__":
    main()
