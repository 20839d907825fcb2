"""Renders every real file and has the judge check the cone trees: pictures.py ORRERY SHARED"""
import csv
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests/end_to_end"))
from pictures import read_png  # noqa: E402


def run(*words):
    result = subprocess.run(words, capture_output=True, text=True, env={**os.environ, "ORRERY_VALIDATE": "1"})
    if result.returncode != 0 or "Vulkan validation" in result.stderr:
        raise RuntimeError(result.stderr.strip())


def check(orrery, shared, name):
    """What is wrong with a file's picture or cone tree, if anything."""
    path = shared / "data" / name
    try:
        with tempfile.TemporaryDirectory() as folder:
            picture, drawing = Path(folder, "picture.png"), Path(folder, "drawing.json")
            run(orrery, "render", path, "-o", picture, "--size", "400x300", "--hide", "legend")
            width, height = read_png(picture).drawn_size()
            if max(width / 400, height / 300) < 0.5 and min(width, height) < 10:
                return f"{name}: the picture is nearly empty"
            if name.startswith(("bench/trees", "formats/newick", "formats/edgelist", "awkward")):
                run(orrery, "layout", path, "--layout", "cone", "-o", drawing)
                run(sys.executable, shared / "judge/judge.py", "spacing", drawing)
    except RuntimeError as error:
        return f"{name}: {error}"
    return None


def main(orrery, shared):
    shared = Path(shared)
    with open(shared / "data/manifest.tsv", newline="") as manifest:
        names = [row["path"] for row in csv.DictReader(manifest, delimiter="\t", quoting=csv.QUOTE_NONE)]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        faults = [fault for fault in pool.map(lambda name: check(orrery, shared, name), names) if fault]
    print(*faults, f"pictures: {len(names) - len(faults)} passed, {len(faults)} failed", sep="\n")
    sys.exit(1 if faults else 0)


if __name__ == "__main__":
    main(*sys.argv[1:])
