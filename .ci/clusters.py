#!/usr/bin/python3
"""Checks clusters on real files: Leiden and the measures against igraph, the files' own, and closing them.

  clusters.py ORRERY SHARED
"""
import collections
import math
import subprocess
import sys
import tempfile
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tools/bench"))
from clusters import load_for_igraph, orrery_json, run_igraph  # noqa: E402

# The numbers of members of each file's clusters, in preorder, counted from the files' text.
DECLARED = {
    "formats/dot/clust4.gv": [4, 4],
    "formats/gexf/hierarchy1.gexf": [10, 4, 4],
    "formats/gexf/hierarchy4.gexf": [7, 3, 3],
    "formats/graphml/primer_nested.graphml": [4, 5, 2],
    "awkward/empty_cluster.gv": [0],
}


def require(holds, fault):
    if not holds:
        sys.exit(fault)


def members_by_cluster(report):
    members = collections.defaultdict(list)
    for node, cluster in enumerate(report["innermost"].values()):
        while cluster is not None:
            members[cluster].append(node)
            cluster = report["tree"][cluster]["parent"]
    return members


def check_leiden(orrery, path):
    graph, weights = load_for_igraph(orrery, path)
    report = orrery_json(orrery, "cluster", path, "--json")
    membership = list(report["membership"].values())
    require(math.isclose(report["modularity"], graph.modularity(membership, weights)), f"{path}: igraph measures otherwise")
    require(report["cut"] == sum(membership[a] != membership[b] for a, b in graph.get_edgelist()), f"{path}: wrong cut")
    for cluster, members in members_by_cluster(report).items():
        require(graph.induced_subgraph(members).is_connected(), f"{path}: cluster {cluster} is not connected")
    ratio = report["modularity"] / run_igraph(graph, weights, 1)[0]
    require(ratio >= 0.99, f"{path}: only {ratio:.1%} of igraph's modularity")
    print(f"{path.name}: {ratio:.1%} of igraph's modularity, {len(report['tree'])} clusters connected", flush=True)


def check_blocks(orrery, path):
    graph, _ = load_for_igraph(orrery, path)
    blocks = [set(block) for block in graph.biconnected_components() if len(block) > 2]
    found = members_by_cluster(orrery_json(orrery, "cluster", path, "--method", "blocks", "--json")).values()
    require(set().union(*found) == set().union(*blocks), f"{path}: other nodes are in blocks than igraph finds")
    require(all(any(block.issuperset(members) for block in blocks) for members in found), f"{path}: a cluster is no block")


def declared_clusters(orrery, path):
    tree = orrery_json(orrery, "cluster", path, "--method", "file", "--json")["tree"]
    return [(cluster["name"], cluster["parent"], cluster["size"]) for cluster in tree]


def check_declared(orrery, path, sizes, folder):
    clusters = declared_clusters(orrery, path)
    require([size for _, _, size in clusters] == sizes, f"{path}: clusters are {clusters}")
    for extension in ("json", "graphml", "gexf", "gml", "dot"):
        copy = folder / f"copy.{extension}"
        subprocess.run([orrery, "layout", path, "--layout", "cone", "-o", copy], check=True)
        require(declared_clusters(orrery, copy) == clusters, f"{path}: clusters change in .{extension}")


def check_closed_weave(orrery, judge, path, folder):
    drawing = folder / "closed.json"
    subprocess.run([orrery, "layout", path, "--clusters", "leiden", "--level", "1", "--layout", "weave",
                    "--set", "effort=0.02", "-o", drawing], check=True)
    judge.ortho(*judge.load(drawing))
    closed, report = orrery_json(orrery, "layout", drawing), orrery_json(orrery, "cluster", path, "--json")
    require(sum(node["members"] for node in closed["nodes"]) == len(report["membership"]), f"{path}: members are lost")
    require(sum(link["count"] for link in closed["links"]) == report["cut"], f"{path}: edges are lost")
    print(f"{path.name}: weave draws its {len(closed['nodes'])} closed clusters validly")


def main(orrery, shared):
    sys.path.insert(0, str(shared / "judge"))
    import judge

    data = shared / "data"
    for path in sorted(path for path in (data / "bench").iterdir() if path.is_file()):
        check_leiden(orrery, path)
    for name in ("bench/USpowerGrid.mtx", "bench/lesmis.gml", "formats/gml/netscience.gml"):
        check_blocks(orrery, data / name)
    with tempfile.TemporaryDirectory() as scratch:
        for name, sizes in DECLARED.items():
            check_declared(orrery, data / name, sizes, Path(scratch))
        print(f"{len(DECLARED)} files' own clusters are read, and survive five formats")
        check_closed_weave(orrery, judge, data / "bench/finance256.mtx", Path(scratch))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]))
