#!/usr/bin/python3
"""Times `orrery info` on generated files at two sizes, beside igraph where that reads the format.

Usage: formats.py ORRERY [CASE...]

Orrery's times are those of the whole process. igraph's are those of its read call alone.
Each figure is the best of three runs. Needs Debian's python3-igraph.
"""

import itertools
import os
import subprocess
import sys
import tempfile
import time
import zipfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

RUNS = 3
IGRAPH = """
import igraph, sys, time
wall, cpu = time.perf_counter(), time.process_time()
getattr(igraph.Graph, sys.argv[1])(sys.argv[2])
print(time.perf_counter() - wall, time.process_time() - cpu)
"""

# Name: extension, family, nodes at the larger size, igraph's reader.
CASES = {
    "tree": ("edges", "tree", 1_000_000, None),
    "edges": ("edges", "random", 5_000_000, None),
    "named-edges": ("edges", "random", 5_000_000, None),
    "graphml": ("graphml", "random", 500_000, "Read_GraphML"),
    "gml": ("gml", "random", 500_000, "Read_GML"),
    "gexf": ("gexf", "random", 500_000, None),
    "json": ("json", "random", 500_000, None),
    "dot": ("dot", "random", 100_000, None),
}


def names_above(node):
    """The lineage of a node in a tree of eight children a node."""
    names = [f"n{node}"]
    while node > 0:
        node = (node - 1) // 8
        names.append(f"n{node}")
    return names[::-1]


def depth_first(nodes):
    """Each node of that tree with its depth."""
    pending = [(0, 0)]
    while pending:
        node, depth = pending.pop()
        yield node, depth
        pending.extend((child, depth + 1) for child in range(8 * node + 1, min(8 * node + 9, nodes)))


def nested(nodes, opening, closing):
    last = -1
    for node, depth in depth_first(nodes):
        yield closing * (last - depth + 1) + opening.format(node)
        last = depth
    yield closing * (last + 1)


def rows(template):
    """A line for each node {0} but the root, with its parent {1}."""
    return lambda nodes: (template.format(node, (node - 1) // 8) for node in range(1, nodes))


def indented(template, indent):
    return lambda nodes: (template.format(node, indent * depth) for node, depth in depth_first(nodes))


def lineages(template, separator):
    return lambda nodes: (template.format(separator.join(names_above(node))) for node in range(nodes))


def between(*parts):
    return lambda nodes: itertools.chain(*([part.replace("NODES", str(nodes))] if isinstance(part, str) else part(nodes)
                                           for part in parts))


def metis(nodes):
    yield f"{nodes} {nodes - 1}"
    for node in range(nodes):
        near = [*([(node - 1) // 8] if node else []), *range(8 * node + 1, min(8 * node + 9, nodes))]
        yield " ".join(str(other + 1) for other in near)


# Formats that Orrery does not write, each with the lines of that tree of 1,000,000 nodes.
WRITTEN = {
    "lineages.tsv": between("taxon\treads", lineages("{}\t1", ";")),
    "levels.csv": between(",".join(f"level {level}" for level in range(8)), lineages("{}", ",")),
    "stacks.folded": lineages("{} 1", ";"),
    "outline.txt": indented("{1}n{0}", "\t"),
    "drawn.txt": indented("{1}├── n{0}", "│   "),
    "kraken.txt": indented("0.1\t9\t1\tS\t{0}\t{1}n{0}", "  "),
    "listing.txt": lineages("-rw-r--r-- a/b 7 2024-03-02 09:30 {}", "/"),
    "triples.tsv": rows("n{0}\tis_a\tn{1}"),
    "links.sif": rows("n{1}\tpp\tn{0}"),
    "facts.nt": rows("<x:n{0}> <x:is_a> <x:n{1}> ."),
    "nodes.dmp": between("0\t|\t0\t|\tno rank\t|", rows("{0}\t|\t{1}\t|\tspecies\t|")),
    "terms.obo": rows("[Term]\nid: T:{0}\nname: n{0}\nis_a: T:{1}\n"),
    "tree.nex": between("#NEXUS\nbegin trees; tree t = (a", rows(",n{0}[&rate={1}]:0.1"), "); end;"),
    "tree.phyloxml": between("<phyloxml><phylogeny>", lambda nodes: nested(nodes, "<clade><name>n{}</name>", "</clade>"),
                             "</phylogeny></phyloxml>"),
    "outline.opml": between("<opml><body>", lambda nodes: nested(nodes, '<outline text="n{}">', "</outline>"), "</body></opml>"),
    "lock.json": between('{"lockfileVersion": 3, "packages": {"node_modules/n0": {}',
                         rows(',"node_modules/n{0}": {{"dependencies": {{"n{1}": "1"}}}}'), "}}"),
    "Cargo.lock": rows('[[package]]\nname = "n{0}"\nversion = "1"\ndependencies = ["n{1}"]'),
    "bill.cdx.json": between('{"bomFormat": "CycloneDX", "components": [{"bom-ref": "n0"}', rows(',{{"bom-ref": "n{0}"}}'),
                             '], "dependencies": [{}', rows(',{{"ref": "n{1}", "dependsOn": ["n{0}"]}}'), "]}"),
    "bill.spdx.json": between('{"spdxVersion": "2.3", "relationships": [{}', rows(
        ',{{"spdxElementId": "n{1}", "relationshipType": "CONTAINS", "relatedSpdxElement": "n{0}"}}'), "]}"),
    "net.cx": between('[{"numberVerification": []}',
                      rows(',{{"nodes": [{{"@id": {0}}}]}}, {{"edges": [{{"@id": {0}, "s": {1}, "t": {0}}}]}}'), "]"),
    "net.xgmml": between("<graph>", rows('<node id="{0}"/><edge source="{1}" target="{0}"/>'), "</graph>"),
    "net.tlp": between('(tlp "2.3" (nodes 0..NODES)', rows("(edge {0} {1} {0})"), ")"),
    "chart.mmd": between("flowchart TD", rows("n{1} -- to --> n{0}[Step {0}]")),
    "net.gdf": between("nodedef>name\nedgedef>node1,node2", rows("n{1},n{0}")),
    "net.tgf": between(rows("{0} n{0}"), "#", rows("{1} {0}")),
    "net.col": between("p edge NODES 0", rows("e {0} 1")),
    "net.metis": metis,
}


def write_archive(path, nodes):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        if path.suffix == ".zip":
            for node in range(nodes):
                archive.writestr("/".join(names_above(node)) + "/", "")
            return
        archive.writestr("xl/workbook.xml", '<workbook><sheet name="s" r:id="1"/></workbook>')
        archive.writestr("xl/_rels/workbook.xml.rels", '<Relationships><Relationship Id="1" Target="s.xml"/></Relationships>')
        cells = rows("<row><c><v>{1}</v></c><c><v>{0}</v></c></row>")
        archive.writestr("xl/s.xml", "".join(between("<worksheet>", cells, "</worksheet>")(nodes)))


def write(orrery, case, folder, nodes):
    """Returns the file's path."""
    path = Path(folder) / (f"graph.{CASES[case][0]}" if case in CASES else case)
    if case in CASES:
        subprocess.run([orrery, "generate", CASES[case][1], "--nodes", str(nodes), "-o", path], check=True)
    elif case in WRITTEN:
        with open(path, "w", encoding="utf-8") as file:
            file.writelines(line + "\n" for line in WRITTEN[case](nodes))
    else:
        write_archive(path, nodes)
    if case == "named-edges":
        name_the_nodes(path)
    return path


ALL = [*CASES, *WRITTEN, "sheet.xlsx", "files.zip"]


def time_orrery(orrery, path):
    """Seconds on the clock, seconds of CPU, and megabytes at the peak."""
    start = time.perf_counter()
    child = subprocess.Popen([orrery, "info", path, "--json"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    if status != 0:
        sys.exit(f"orrery could not read {path}")
    return time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def time_igraph(reader, path):
    output = subprocess.check_output([sys.executable, "-c", IGRAPH, reader, path])
    return tuple(map(float, output.split()))


def name_the_nodes(path):
    """Numbers take a shortcut that names do not."""
    subprocess.run(["sed", "-i", "-E", r"/^#/!s/^|\t/&user/g", path], check=True)


def main(orrery, *chosen):
    print(f"{'case':14} {'nodes':>9} {'MB in':>6} {'seconds':>8} {'CPU':>6} {'MB peak':>8}   igraph seconds, CPU")
    with tempfile.TemporaryDirectory() as folder:
        for case in chosen or ALL:
            most, reader = CASES[case][2:] if case in CASES else (1_000_000, None)
            for nodes in (most // 10, most):
                # In another process, as a child's peak memory starts from that of its parent.
                with ProcessPoolExecutor(1) as writer:
                    path = writer.submit(write, orrery, case, folder, nodes).result()
                wall, cpu, peak = min(time_orrery(orrery, path) for _ in range(RUNS))
                peer = "{:.2f}, {:.2f}".format(*min(time_igraph(reader, path) for _ in range(RUNS))) if reader else ""
                size = path.stat().st_size / 1e6
                print(f"{case:14} {nodes:9} {size:6.0f} {wall:8.2f} {cpu:6.2f} {peak:8.0f}   {peer}", flush=True)


if __name__ == "__main__":
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= set(ALL):
        sys.exit(f"{__doc__}\nCases: {', '.join(ALL)}")
    main(*sys.argv[1:])
