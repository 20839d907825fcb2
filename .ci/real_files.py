#!/usr/bin/env python3
"""Checks that `orrery info` gives the counts of every row in SHARED/data/manifest.tsv.

Usage: real_files.py ORRERY SHARED
"""

import csv
import json
import subprocess
import sys
from pathlib import Path


def count_fault(orrery, path, row):
    """What is wrong with the file's counts, or None. Rows that are not exact only have to open."""
    run = subprocess.run([orrery, "info", path, "--json"], capture_output=True, text=True, timeout=120)
    if run.returncode != 0:
        return f"exit {run.returncode}: {run.stderr.strip()}"
    info = json.loads(run.stdout)
    found = (info["nodes"], info["edges"])
    expected = (int(row["nodes"]), int(row["edges"]))
    if row["exact"] == "yes" and found != expected:
        return f"read as {info['format']} with (nodes, edges) = {found}, expected {expected}"
    return None


def main(orrery, shared):
    data = Path(shared) / "data"
    with open(data / "manifest.tsv", encoding="utf-8", newline="") as manifest:
        rows = list(csv.DictReader(manifest, delimiter="\t", quoting=csv.QUOTE_NONE))
    failures = 0
    for row in rows:
        if fault := count_fault(orrery, data / row["path"], row):
            print(f"{row['path']}: {fault}")
            failures += 1
    print(f"{len(rows) - failures} of {len(rows)} real files pass")
    return 1 if failures or not rows else 0


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    sys.exit(main(*sys.argv[1:]))
