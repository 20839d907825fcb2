"""Checks `orrery find` on real files against answers that are worked out here: questions.py ORRERY SHARED"""
import csv
import gzip
import json
import subprocess
import sys
from collections import defaultdict


def found(orrery, path, *flags):
    answer = json.loads(subprocess.check_output([orrery, "find", path, "--json", *flags]))
    return [node["id"] for node in answer["nodes"]]


def taxonomy_answers(path):
    with gzip.open(path, "rt") as table:
        rows = {row[0]: row for row in csv.reader(table, delimiter="\t", quoting=csv.QUOTE_NONE)}

    def lineage(taxon):
        above = [taxon]
        while rows[above[-1]][1] not in ("", above[-1]):
            above.append(rows[above[-1]][1])
        return above
    families = {taxon for taxon, row in rows.items() if row[3] == "family"}
    yield ["--where", "virus"], {taxon for taxon, row in rows.items() if "virus" in row[2].lower()}
    yield ["--where", "rank=family"], families
    yield ["--where", "rank=family", "--under", "Mammalia"], {taxon for taxon in families if "40674" in lineage(taxon)}
    yield ["--ancestor", "Homo sapiens", "Danio rerio"], {next(taxon for taxon in lineage("9606") if taxon in lineage("7955"))}


def dependency_answers(path):
    with gzip.open(path, "rt") as table:
        edges = list(csv.reader(table))[1:]
    for flag, direction in (("--from", 1), ("--to", -1)):
        next_to = defaultdict(set)
        for edge in edges:
            start, end = edge[::direction]
            next_to[start].add(end)
        reached = {"python3-numpy"}
        for steps in ("1", "2"):
            reached = reached.union(*(next_to[package] for package in reached))
            yield [flag, "python3-numpy", "--steps", steps], reached


def main(orrery, shared):
    for name, answers in (("ncbi_taxonomy.tsv.gz", taxonomy_answers), ("debian_depends.csv.gz", dependency_answers)):
        path = f"{shared}/data/big/{name}"
        for flags, wanted in answers(path):
            if sorted(found(orrery, path, *flags)) != sorted(wanted):
                sys.exit(f"{name} {' '.join(flags)}: the answer is not the {len(wanted)} nodes expected")
    print("The questions have the right answers")


if __name__ == "__main__":
    main(*sys.argv[1:])
