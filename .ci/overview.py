"""Has the judge check that networks open as maps of their communities: overview.py ORRERY SHARED"""
import json
import subprocess
import sys
import tempfile
from pathlib import Path

NETWORKS = ("bench/as-22july06.gml", "big/debian_depends.csv.gz")
LEAST = {"purity": 0.85, "coverage": 0.4}


def scores(orrery, shared, name):
    with tempfile.TemporaryDirectory() as folder:
        drawing, view = Path(folder, "drawing.json"), Path(folder, "view.json")
        subprocess.run([orrery, "layout", shared / "data" / name, "-o", drawing], check=True, capture_output=True)
        view.write_bytes(subprocess.check_output([orrery, "viewpoint", drawing, "--json"]))
        return json.loads(subprocess.check_output([sys.executable, shared / "judge/overview.py", "network", drawing, view]))


def main(orrery, shared):
    found = {name: scores(orrery, Path(shared), name) for name in NETWORKS}
    faults = [f"{name}: {measure} is {own[measure]}, under {least}"
              for name, own in found.items() for measure, least in LEAST.items() if own[measure] < least]
    print(*faults, f"overview: {len(faults)} faults in {len(found)} networks", sep="\n")
    sys.exit(1 if faults else 0)


if __name__ == "__main__":
    main(*sys.argv[1:])
