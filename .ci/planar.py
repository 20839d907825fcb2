#!/usr/bin/python3
"""Has the independent judge check the planar layouts on real files, and holds them to their bounds.

  planar.py ORRERY SHARED [--full] [--layouts A,B]

By default half of the Rome graphs are drawn. --full draws them all, and larger files too.
"""
import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

LAYOUTS = ["planar-grid", "mixed-model", "orthogonal2d"]
# Loops, parallel edges, two components, and a node that must be a box.
KNOTS = "p p\np q\nq p\np q\nq r\nr r\nr r\ns t\n" + "".join(f"p tip{i}\n" for i in range(7))


def broken_bounds(layout, figures):
    """The names of the judge's figures that are past what the layout promises for a simple planar graph."""
    n = figures["nodes"]
    if layout == "planar-grid":
        bounds = {"width": 2 * n - 4, "height": n - 2, "bends": 0}
    elif layout == "mixed-model":
        bounds = {"width": 2 * n - 5, "height": 1.5 * n - 3.5, "bends": 5 * n - 15, "max_bends": 3}
        if figures["smallest_angle"] <= 2 / figures["max_degree"]:
            return ["smallest_angle"]
    else:
        bounds = {}
    return [name for name, most in bounds.items() if figures[name] > most]


def check(orrery, judge, graph, layout, path):
    """Returns whether the graph is planar. Raises judge.Invalid."""
    done = subprocess.run([orrery, "layout", graph, "--layout", layout, "--threads", "1", "-o", path],
                          capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise judge.Invalid(done.stderr)
    drawing = judge.load(path)
    judge.spacing(*drawing)
    rules = judge.ortho if layout == "orthogonal2d" else judge.planar
    if "not planar" in done.stderr:
        try:
            rules(*drawing)
        except judge.Invalid:
            return False
        raise judge.Invalid("crossings are announced, but there are none")
    figures = rules(*drawing)
    pairs = {frozenset(edge[:2]) for edge in drawing[2] if edge[0] != edge[1]}
    if len(pairs) == figures["edges"] and (broken := broken_bounds(layout, figures)):
        raise judge.Invalid(f"{', '.join(broken)} out of bounds in {figures}")
    return True


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("orrery", type=lambda text: Path(text).resolve())
    parser.add_argument("shared", type=Path)
    parser.add_argument("--layouts", type=lambda text: text.split(","), default=LAYOUTS)
    parser.add_argument("--full", action="store_true")
    options = parser.parse_args()
    sys.dont_write_bytecode = True
    sys.path.append(str(options.shared / "judge"))
    import judge

    data = options.shared / "data"
    graphs = sorted((data / "bench/rome").iterdir())[::1 if options.full else 2]
    graphs += [data / "formats/dot" / name for name in ("unix.gv", "crazy.gv", "honda-tokoro.gv", "clust4.gv")]
    graphs += [data / "bench" / name for name in ("lesmis.gml", "1138_bus.mtx") if options.full]
    with tempfile.TemporaryDirectory() as scratch:
        graphs.append(Path(scratch, "knots.edges"))
        graphs[-1].write_text(KNOTS)
        for layout in options.layouts:
            planar = 0
            for graph in graphs:
                try:
                    planar += check(options.orrery, judge, graph, layout, Path(scratch, "drawing.json"))
                except judge.Invalid as fault:
                    sys.exit(f"{layout} on {graph.name}: {fault}")
            if planar == 0:
                sys.exit(f"{layout} found no graph planar")
            print(f"{layout}: {planar} planar drawings valid, {len(graphs) - planar} with crossings", flush=True)


if __name__ == "__main__":
    main()
