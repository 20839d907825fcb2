#!/usr/bin/python3
"""Other programs read what Orrery writes: NetworkX, Graphviz and Python's csv module.

Usage: read_back_test.py ORRERY
"""

import csv
import json
import subprocess
import sys
import tempfile
import unittest
import xml.etree.ElementTree as xml
from pathlib import Path

import networkx as nx

ORRERY = sys.argv.pop(1)
LABELS = ["<b>", "%s", '"', "=1+1", "R&amp;D \\N", "é, 😀"]
IDS = [f"n{index}" for index in range(len(LABELS))]
EDGES = [("n0", "n1", 2.5), ("n0", "n1", 1e-9), ("n1", "n2", 3), ("n2", "n3", 4), ("n4", "n4", 5e20)]
GRAPH = {
    "directed": True,
    "nodes": [{"id": id, "label": label, "my kind": "a<b", "color": "teal"} for id, label in zip(IDS, LABELS)],
    "links": [{"source": source, "target": target, "weight": weight} for source, target, weight in EDGES],
}


class ReadBack(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.drawing = json.loads(self.export("json").read_text(encoding="utf-8"))
        self.positions = [(node["x"], node["y"], node["z"]) for node in self.drawing["nodes"]]

    def export(self, extension):
        path = self.folder / f"graph.{extension}"
        subprocess.run([ORRERY, "layout", "-", "--layout", "cone", "--clusters", "leiden", "-o", path],
                       input=json.dumps(GRAPH), text=True, check=True)
        return path

    def check(self, graph, place=lambda node: node):
        ids = dict(zip(graph.nodes, IDS))
        nodes = list(graph.nodes.values())
        self.assertTrue(graph.is_directed())
        self.assertEqual([(ids[u], ids[v], weight) for u, v, weight in graph.edges(data="weight")], EDGES)
        self.assertEqual([node["label"] for node in nodes], LABELS)
        self.assertEqual([tuple(place(node)[axis] for axis in "xyz") for node in nodes], self.positions)

    def test_networkx_reads_the_drawing_file(self):
        self.check(nx.node_link_graph(self.drawing))

    def test_networkx_reads_graphml(self):
        self.check(nx.read_graphml(self.export("graphml")))

    def test_networkx_reads_gexf(self):
        self.check(nx.read_gexf(self.export("gexf")), lambda node: node["viz"]["position"])

    def test_networkx_reads_gml(self):
        self.check(nx.read_gml(self.export("gml"), label="id"), lambda node: node["graphics"])
        self.assertEqual(list(nx.read_gml(self.export("gml"))), LABELS)

    def test_networkx_reads_a_generated_edge_list(self):
        lines = subprocess.check_output([ORRERY, "generate", "cycle", "--nodes", "5"], text=True).splitlines()
        self.assertTrue(nx.is_isomorphic(nx.parse_edgelist(lines), nx.cycle_graph(5)))

    def test_graphviz_shows_the_labels_as_text(self):
        picture = xml.fromstring(subprocess.check_output(["dot", "-Tsvg", self.export("dot")]))
        groups = lambda kind: picture.findall(f".//{{*}}g[@class='{kind}']")
        self.assertCountEqual([group.findtext("{*}text") for group in groups("node")], LABELS)
        self.assertEqual(len(groups("edge")), len(EDGES))

    def test_csv_holds_no_formula(self):
        with open(self.export("csv"), encoding="utf-8", newline="") as file:
            rows = list(csv.DictReader(file))
        self.assertEqual([row["label"] for row in rows], [label.replace("=1", "'=1") for label in LABELS])
        self.assertEqual([tuple(float(row[axis]) for axis in "xyz") for row in rows], self.positions)


if __name__ == "__main__":
    unittest.main()
