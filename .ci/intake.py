#!/usr/bin/env python3
"""Runs the judge on SHARED/data/intake, and checks the values that its manifest asks for beyond the counts.

Usage: intake.py ORRERY SHARED
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path


class Reading:
    """A file as its drawing file and Orrery's messages show it."""

    def __init__(self, orrery, path, *flags):
        with tempfile.TemporaryDirectory() as folder:
            out = Path(folder) / "out.json"
            run = subprocess.run([orrery, "layout", path, *flags, "--layout", "cone", "-o", out], capture_output=True, text=True)
            drawing = json.loads(out.read_text()) if run.returncode == 0 else {"nodes": [], "links": []}
        self.messages, self.directed = run.stderr, drawing.get("directed")
        self.nodes, self.links = ([{**row, **row.get("attributes", {})} for row in drawing[key]] for key in ("nodes", "links"))
        self.labels = [node.get("label", node["id"]) for node in self.nodes]

    def of_node(self, label, key):
        return self.nodes[self.labels.index(label)].get(key)

    def of_nodes(self, key):
        return [node[key] for node in self.nodes if key in node]

    def of_links(self, key):
        return [link[key] for link in self.links if key in link]


def has_mill_farm_dock(read):
    return read.labels == ["Mill", "Farm", "Dock"]


def sums_listed_sizes(read):
    return read.of_node("proj", "size") == 240 and read.of_node("str.c", "size") == 30


ALSO = {
    "real/taxdump/nodes.dmp": lambda r: r.of_node("Viruses", "id") == "10239",
    "real/kraken2.report.txt": lambda r: r.of_node("Eukaryota", "reads") == 168,
    "real/mermaid_small.mmd": lambda r: len(set(r.of_nodes("cluster"))) == 8,
    "real/metaphlan3_profile.txt": lambda r: abs(r.of_node("all", "relative_abundance") - 100) < 0.01,
    "real/qiime_taxonomy.tsv": lambda r: r.of_node("all", "count") == 770,
    "real/schemaorg.nt.gz": lambda r: "subClassOf" in r.of_links("label") and r.of_node("Thing", "comment"),
    "real/augur_tree.nwk": lambda r: r.of_node("PRVABC59", "country") == "Puerto Rico" and "zika" not in r.labels,
    "small/tag_after_length.nex": lambda r: (r.of_node("s2", "length"), r.of_node("s2", "change")) == (0.2, "C9G,T11A")
                                            and not any("T11A" in key for node in r.nodes for key in node),
    "small/support_and_taxon.tree": lambda r: r.of_node("g__Beta", "support") == 71,
    "small/two_supports.treefile": lambda r: r.of_nodes("support") == [100, 88.5, 100] and "88.5/97" not in r.labels,
    "small/hybrid.enewick": lambda r: [link["length"] for link in r.links if link["target"] == "#H1"] == [0.5, 0.4],
    "small/bracket_in_name.nwk": lambda r: [node["length"] for node in r.nodes if "[4" in node["id"]] == [0.01, 0.02, 0.03],
    "small/taxonium.jsonl": lambda r: r.labels[2:] == ["v1", "v2", "v3"],
    "small/nx_tuples.edgelist": lambda r: "(0, 1)" in r.labels,
    "small/dotted_ids.csv": lambda r: r.of_node("core", "value") == 52,
    "small/lone_gene.sif": lambda r: "pd" not in r.labels and r.of_links("label") == ["pd"] * 3,
    "small/sites.gdf": lambda r: has_mill_farm_dock(r) and r.of_links("weight") == [1.5, 2],
    "small/hardlinks.ncdu.json": lambda r: r.nodes[0]["size"] == 1_000_000,
    "small/stacks.folded": lambda r: r.labels.count("read") == 2 and r.of_node("main", "size") == 56,
    "small/tree_utf8.txt": lambda r: "user guide.md" in r.labels,
    "small/outline.md": lambda r: r.labels == ["Animals", "Birds", "Wren", "Robin", "Fish", "Cod"],
    "small/flow.mmd": lambda r: r.labels[0] == "Start" and r.of_links("label") == ["yes", "no"],
    "small/small.tgf": has_mill_farm_dock,
    "small/small.col": lambda r: r.directed is False,
    "small/small.gr": lambda r: r.of_links("weight") == [70, 80, 90],
    "small/small.nt": lambda r: r.of_links("label") == ["isA"] * 3,
    "small/small.ttl": lambda r: r.links[0]["source"].endswith("/cat"),
    "small/triples.tsv": lambda r: "eats" in r.of_links("label"),
    "small/small.obo": lambda r: r.labels == ["thing", "tool", "saw"],
    "small/lfs_pointer.csv": lambda r: "Git LFS" in r.messages,
    "small/saved_page.graphml": lambda r: "web page" in r.messages,
    **{f"small/{name}.txt": sums_listed_sizes for name in ("tar_tvf", "ls_lR", "unzip_l", "find_ls")},
    "small/flat_stacks.folded": lambda r: r.of_nodes("id") == ["a", "b", "c", "d"],
    "small/org_nodeid.json": lambda r: r.labels == ["Ada", "Bo", "Cy"],
    "small/rfc4180.csv": lambda r: r.labels[0] == 'a\\"' and "C:\\dir\\" in r.labels,
    "small/gml_backslash.gml": lambda r: r.labels[0] == "C:\\",
    "small/brewer.dot": lambda r: r.of_nodes("color") == ["#e41a1c", "#377eb8", "#2171b5"]
                                  and (r.links[1]["source"], r.links[1]["label"]) == ("c", "b to c"),
    "small/x11.dot": lambda r: r.of_nodes("color") == ["#00ff00", "#c0c0c0", "#a020f0", "#8b0000", "#000080"]
                               and r.labels[1] == "α → G",
    "small/pajek_rgb.net": lambda r: r.of_node("a", "color") == "#ffcc00",
}


def main(orrery, shared):
    folder = Path(shared) / "data/intake"
    counts = subprocess.run([sys.executable, Path(shared) / "judge/intake.py", orrery, folder / "manifest.tsv"])
    failures = 0
    for path, holds in ALSO.items():
        flags = ["--nodes", folder / "real/augur_metadata.tsv"] if "augur" in path else []
        if not holds(Reading(orrery, folder / path, *flags)):
            print(f"{path}: a value is wrong")
            failures += 1
    print(f"{len(ALSO) - failures} of {len(ALSO)} files have the right values")
    return 1 if failures or counts.returncode else 0


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    sys.exit(main(*sys.argv[1:]))
