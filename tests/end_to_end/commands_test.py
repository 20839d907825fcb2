"""The command line as scripts use it: commands_test.py ORRERY"""
import json
import math
import unittest
from pathlib import Path
from xml.etree import ElementTree

from PIL import Image

from pictures import read_png
from program import ROOT, ProgramTest


class CommandsTest(ProgramTest):
    def test_every_command_has_help_with_examples(self):
        for command in "view info layouts layout metrics viewpoint cluster render record compare generate bench manual completion".split():
            self.assertIn(command, self.orrery("--help").stdout)
            self.assertIn("Examples:", self.orrery(f"{command} --help").stdout)

    def test_generated_graphs_pipe_into_info(self):
        info = self.json_of("info - --json", text=self.orrery("generate star --nodes 50").stdout)
        self.assertEqual([info[name] for name in ("nodes", "edges", "components", "max_degree")], [50, 49, 1, 49])

    def test_the_manual_lists_every_layout_and_option(self):
        manual = "".join(page.read_text() for page in (ROOT / "docs").glob("*.md"))
        for layout in self.json_of("layouts --json"):
            for name in [layout["name"], *(option["name"] for option in layout["options"])]:
                self.assertIn(f"`{name}`", manual)

    def test_layout_says_what_auto_picked_and_prints_stats(self):
        result = self.orrery("layout tree.nwk --stats")
        self.assertIn("cone", result.stderr)
        self.assertLessEqual({"read_seconds", "layout_seconds"}, json.loads(result.stdout).keys())

    def test_the_time_of_a_layout_leaves_out_finding_clusters(self):
        self.orrery("generate random --nodes 20000 -o big.edges")
        stats = self.json_of("layout big.edges --layout radial --clusters leiden --stats")
        self.assertLess(stats["layout_seconds"], stats["prepare_seconds"])

    def test_a_drawing_keeps_its_coordinates_until_asked_otherwise(self):
        for layout in ("cone --root left --seed 4", "hyperbolic --focus c"):
            self.orrery(f"layout tree.nwk --layout {layout} -o first.json")
            self.assertEqual(self.orrery("layout first.json").stdout, (self.folder / "first.json").read_text())
        self.assertEqual(self.json_of("layout first.json --layout cone")["space"], "euclidean")

    def test_a_hyperbolic_drawing_is_centred_on_the_focus(self):
        drawing = self.json_of("layout tree.nwk --layout hyperbolic --focus right")
        norms = {node["label"]: math.hypot(node["x"], node["y"], node["z"]) for node in drawing["nodes"]}
        self.assertEqual(drawing["space"], "klein")
        self.assertEqual(norms.pop("right"), 0)
        self.assertTrue(all(0 < norm < 1 for norm in norms.values()))

    def test_a_hyperbolic_method_is_implied_by_its_options_and_replaces_a_drawings(self):
        def options(command):
            return self.json_of("layout " + command)["layout"]["options"]

        weighted, h3 = {"method": "weighted", "weight": "auto"}, {"method": "h3", "leaf-size": 0.15, "slack": 2}
        self.orrery("layout tree.nwk --layout hyperbolic -o weighted.json")
        self.orrery("layout tree.nwk --layout hyperbolic --set slack=2 -o h3.json")
        self.assertEqual((options("weighted.json"), options("h3.json")), (weighted, h3))
        self.assertEqual(options("weighted.json --set slack=2"), h3)
        self.assertEqual(options("h3.json --set method=weighted"), weighted)

    def test_the_thread_count_does_not_change_the_bytes(self):
        self.orrery("generate tree --nodes 60000 -o big.edges")
        self.assertEqual(self.orrery("layout big.edges --threads 1").stdout, self.orrery("layout big.edges --threads 4").stdout)

    def test_cluster_prints_the_tree_and_its_measures(self):
        report = self.json_of("cluster pair.edges --json")
        self.assertEqual(report["membership"], dict(a=0, b=0, c=0, d=1, e=1, f=1))
        self.assertEqual([report[name] for name in ("method", "clusters", "levels", "cut", "density")], ["leiden", 2, 1, 1, 1])
        self.assertAlmostEqual(report["modularity"], 5 / 14)
        self.assertEqual([(cluster["name"], cluster["size"]) for cluster in report["tree"]], [("c", 3), ("d", 3)])
        self.assertRegex(self.orrery("cluster tree.nwk --method auto").stdout, r"(?s)^hierarchy: 2 clusters.* left\n.* right\n$")
        for method in ("kway", "kmeans", "mst"):
            self.assertEqual(self.json_of(f"cluster pair.edges --method {method} --parts 3 --json")["clusters"], 3)

    def test_layout_writes_the_chosen_clusters(self):
        for extension in ("json", "graphml", "gexf", "gml", "dot"):
            self.orrery(f"layout pair.edges --clusters leiden -o out.{extension}")
            report = self.json_of(f"cluster out.{extension} --method file --json")
            self.assertEqual(list(report["membership"].values()), [0, 0, 0, 1, 1, 1])
        places = lambda drawing: [(node["x"], node["y"], node["z"]) for node in drawing["nodes"]]
        regrouped = self.json_of("layout out.json --clusters components")
        self.assertEqual(len(regrouped["clusters"]), 1)
        self.assertNotIn("clusters", self.json_of("layout out.json --clusters none"))
        self.assertEqual(places(regrouped), places(self.json_of("layout out.json")))

    def test_a_closed_level_gives_the_visible_graph(self):
        for layout in ("spring", "weave", "layered", "cluster-levels"):
            drawing = self.json_of(f"layout pair.edges --level 1 --layout {layout}")
            self.assertEqual([(node["label"], node["members"]) for node in drawing["nodes"]], [("c", 3), ("d", 3)])
            self.assertEqual([link["count"] for link in drawing["links"]], [1])
        self.assertIn("nothing is closed at level 2", self.orrery("layout pair.edges --level 2").stderr)

    def test_mistakes_about_clusters_say_what_is_allowed(self):
        for flags, status, words in [
            ("--clusters liden", 2, "leiden"), ("--clusters file", 1, "declares no clusters"), ("--resolution 0", 2, "from 0.001"),
            ("--parts 0", 2, "from 1"), ("--parts 99999999999", 2, "10,000"), ("--clusters leiden --parts 3", 2, "kway"),
            ("--clusters kway --resolution 2", 2, "leiden"), ("--level -1", 2, "whole number"), ("--clusters none --level 1", 2, "none"),
        ]:
            for command in ("cluster", "layout"):
                with self.subTest(f"{command} {flags}"):
                    self.assertIn(words, self.orrery(f"{command} pair.edges {flags}", status).stderr)

    def test_render_repeats_and_follows_its_flags(self):
        self.orrery("render tree.nwk -o a.png --size 320x200")
        self.orrery("render tree.nwk -o b.png --size 320x200")
        self.orrery("render tree.nwk -o light.png --size 320x200 --theme light")
        self.assertEqual((self.folder / "a.png").read_bytes(), (self.folder / "b.png").read_bytes())
        dark, light = read_png(self.folder / "a.png"), read_png(self.folder / "light.png")
        self.assertEqual(dark.size, (320, 200))
        self.assertGreater(dark.drawn_size()[1], 150)
        self.assertLess(max(dark.at(319, 199)), 40)
        self.assertGreater(min(light.at(319, 199)), 230)

    def test_svg_keeps_labels_as_text_and_needs_no_device(self):
        labels = ["<b>", "%s", '"', "=1+1 & é"]
        (self.folder / "odd.json").write_text(json.dumps({"name": "top", "children": [{"name": name} for name in labels]}))
        self.orrery("layout odd.json -o odd.svg", VK_ICD_FILENAMES="none")
        texts = {text.text for text in ElementTree.parse(self.folder / "odd.svg").findall(".//{*}text")}
        self.assertLessEqual(set(labels), texts)

    def test_a_flat_svg_has_one_element_for_each_node_and_edge(self):
        for layout in self.json_of("layouts --json"):
            if layout["dimensions"] == 2:
                self.orrery(f"layout pair.edges --layout {layout['name']} -o flat.svg", VK_ICD_FILENAMES="none")
                groups = {group.get("id"): group for group in ElementTree.parse(self.folder / "flat.svg").findall("{*}g")}
                self.assertEqual(sorted(title.text for title in groups["nodes"].findall(".//{*}title")), list("abcdef"))
                # A treemap shows the tree's five edges by nesting, and a phylogram has a line for each of its two forks.
                wanted = {"treemap": 2, "phylogram": 9}.get(layout["name"], 7)
                self.assertEqual(len(groups["edges"]), wanted, layout["name"])

    def test_viewpoint_gives_two_unit_vectors_at_right_angles(self):
        for measure in ("balanced", "rotational", "observed", "occlusion", "crossings"):
            view = self.json_of(f"viewpoint pair.edges --layout spring --measure {measure} --trials 200 --json")
            self.assertAlmostEqual(math.hypot(*view["direction"]) * math.hypot(*view["up"]), 1)
            self.assertAlmostEqual(sum(a * b for a, b in zip(view["direction"], view["up"])), 0)
            self.assertLessEqual(view["trials_better"], 0.01)

    def test_a_picture_can_be_transparent_supersampled_and_wider_than_a_tile(self):
        self.orrery("render tree.nwk -o wide.png --size 16384x40 --supersample 2 --transparent --hide labels")
        with Image.open(self.folder / "wide.png") as image:
            self.assertEqual((image.mode, image.size, image.getpixel((0, 0))[3]), ("RGBA", (16384, 40), 0))
            left, _, right, _ = image.getchannel("A").getbbox()
            self.assertAlmostEqual((left + right) / 2, 8192, delta=10)

    def test_a_stored_view_renders(self):
        view = ROOT / "tests/stored/view_v1.json"
        self.orrery(f"render {view} -o own.png --size 320x200")
        self.orrery(f"render sample:solar-system --view {view} -o given.png --size 320x200")
        self.assertEqual((self.folder / "own.png").read_bytes(), (self.folder / "given.png").read_bytes())
        self.assertIn("has changed", self.orrery(f"render tree.nwk --view {view} -o other.png --size 320x200").stderr)

    def test_a_model_names_its_nodes(self):
        self.orrery("layout tree.nwk -o tree.gltf")
        names = {node.get("name") for node in json.loads((self.folder / "tree.gltf").read_text())["nodes"]}
        self.assertLessEqual({"top", "left", "e"}, names)

    def test_bench_reports_its_figures(self):
        report = self.json_of("bench tree.nwk --frames 10 --size 200x120 --json")
        self.assertGreater(report["median_drawn"], 0)
        self.assertGreater(report["first_frame_seconds"], 0)
        self.assertGreaterEqual(report["p95_ms"], report["median_ms"])

    def test_without_a_display_a_picture_is_written(self):
        first, second = (Path(self.orrery(line).stdout.strip()) for line in ("", "tree.nwk"))
        self.assertNotEqual(first, second)
        self.assertGreater(read_png(first).drawn_size()[0], 800)

    def test_mistakes_say_what_to_do_and_write_nothing(self):
        (self.folder / "empty.csv").touch()
        (self.folder / "noise.bin").write_bytes(bytes(range(256)) * 8)
        for line, status, words in [
            ("render missing.csv", 1, "missing.csv"), ("render empty.csv", 1, "empty"), ("render noise.bin", 1, "binary"),
            ("render tree.nwk --layout cnoe", 2, "cone"), ("render tree.nwk --set hight=2", 2, "height"),
            ("render tree.nwk --set height=tall", 2, "a number from"), ("render tree.nwk --size 10", 2, "1920x1080"),
            ("render tree.nwk --root rig", 1, "did you mean 'right'"), ("render tree.nwk --color-by age", 2, "depth"),
            ("render tree.nwk --device abacus", 2, "0: "), ("render tree.nwk --seed -1", 2, "whole number"),
        ]:
            with self.subTest(line):
                self.assertIn(words, self.orrery(f"{line} -o out.png", status).stderr)
        self.assertIn("mesa-vulkan-drivers", self.orrery("render tree.nwk -o out.png", 1, VK_ICD_FILENAMES="none").stderr)
        self.assertIn(".graphml", self.orrery("layout tree.nwk -o out.xyz", 2).stderr)
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["empty.csv", "noise.bin", "pair.edges", "tree.nwk"])


if __name__ == "__main__":
    unittest.main()
