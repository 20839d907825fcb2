"""Has the judge check how much of real graphs their opening views show: overview.py ORRERY SHARED"""
import json
import subprocess
import sys
import tempfile
from pathlib import Path

NETWORK = {"purity": 0.85, "coverage": 0.4}
MAP = {"coverage": 0.4, "fairness": 0.6, "purity": 0.95}
BALL = {"coverage": 0.25, "fairness": 0.3, "purity": 0.8}
# The file, the judge's kind, the layout, and the least scores. A ball is seen as it is stored.
CASES = (("bench/as-22july06.gml", "network", "auto", NETWORK), ("big/debian_depends.csv.gz", "network", "auto", NETWORK),
         ("bench/trees/spring-boot_paths.txt", "tree", "auto", MAP), ("bench/trees/wordnet_hypernyms.txt", "tree", "auto", MAP),
         ("bench/trees/spring-boot_paths.txt", "tree", "hyperbolic", BALL))


def scores(orrery, shared, name, kind, layout):
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, "drawing.json")]
        subprocess.run([orrery, "layout", shared / "data" / name, "--layout", layout, "-o", files[0]], check=True, capture_output=True)
        if layout != "hyperbolic":
            files.append(Path(folder, "view.json"))
            files[1].write_bytes(subprocess.check_output([orrery, "viewpoint", files[0], "--json"]))
        return json.loads(subprocess.check_output([sys.executable, shared / "judge/overview.py", kind, *files]))


def main(orrery, shared):
    faults = []
    for name, kind, layout, wanted in CASES:
        own = scores(orrery, Path(shared), name, kind, layout)
        faults += [f"{name}, {layout}: {measure} is {own[measure]}, under {least}" for measure, least in wanted.items() if own[measure] < least]
    print(*faults, f"overview: {len(faults)} faults in {len(CASES)} views", sep="\n")
    sys.exit(1 if faults else 0)


if __name__ == "__main__":
    main(*sys.argv[1:])
