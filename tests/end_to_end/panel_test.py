"""Drives clusters, flat views, comparisons and tours in the real window: panel_test.py ORRERY PRETEND_HARDWARE_LIBRARY"""
import json
import subprocess
import unittest

from desktop import wait_until
from pictures import read_png
from window_case import PLAIN, WindowCase


class PanelTest(WindowCase):
    def test_clusters_close_and_undo_opens_them_as_they_were(self):
        window = self.open("sample:network", "--layout", "spring", "--clusters", "leiden", *PLAIN, title="Network")
        self.open_tab(window, "clusters")
        before = window.scene()
        window.click_on("Level", across=0.1)
        self.assert_different(window.scene(), before)
        window.keys("ctrl+z")
        self.assert_same(window.scene(), before)
        window.keys("ctrl+y")
        self.assertEqual(self.saved(window, "closed.json")["clusters"]["level"], 1)

    def test_the_style_tab_edits_the_options_that_a_view_stores(self):
        window = self.open("sample:hubs", title="Hubs")
        self.open_tab(window, "style")
        for name in ("Light", "Selection", "Colour by", "degree"):
            window.click_on(name)
            window.settle()
        style = self.saved(window, "styled.json")["style"]
        self.assertEqual([style[key] for key in ("theme", "cross_links", "color_by")], ["light", "selection", "degree"])

    def test_one_key_flattens_and_the_view_reopens(self):
        window = self.open(*PLAIN)
        cones = window.scene()
        window.keys("2")
        flat = window.scene()
        self.assert_different(flat, cones)
        self.assertEqual(self.saved(window, "flat.json")["layout"]["name"], "tidy")
        window.settle()
        window.keys("2")
        self.assertEqual(self.saved(window, "back.json")["layout"]["name"], "cone")
        window.enter("ctrl+o", "flat.json")
        self.assert_same(window.scene().part(0, 0, 676, 500), flat.part(0, 0, 676, 500))

    def test_a_tree_with_lengths_flattens_to_a_phylogram_whose_axes_zoom_separately(self):
        clades = [f"tip{at}" for at in range(512)]
        while len(clades) > 1:
            clades = [f"({a}:1,{b}:2)" for a, b in zip(clades[::2], clades[1::2])]
        (self.folder / "tree.nwk").write_text(clades[0] + ";")
        window = self.open("tree.nwk", "--layout", "cone", title="tree.nwk")
        window.keys("2")
        whole = self.saved(window, "whole.json")
        self.assertEqual(whole["layout"]["name"], "phylogram")
        window.point(*window.place_in("scene"))
        window.do("click", "--repeat", 10, "--delay", 40, 4)
        close = self.saved(window, "close.json")["camera"]
        self.assertLess(close["distance"], whole["camera"]["distance"] / 8)
        self.assertLess(close["stretch_x"], whole["camera"]["stretch_x"] / 3)

    def test_zooming_into_a_map_comes_down_to_its_ground_and_spreads_the_colours(self):
        (self.folder / "paths.txt").write_text("".join(f"top/{at % 5}/{at % 35}/{at}\n" for at in range(7000)))
        window = self.open("paths.txt", "--hide", "labels", "--hide", "legend", title="paths.txt")
        self.assertEqual(self.saved(window, "whole.json")["layout"]["name"], "landscape")
        x, y = window.place_in("scene", 0.7)
        window.point(x, y + 60)
        window.do("click", "--repeat", 9, "--delay", 40, 4)
        close = self.saved(window, "close.json")
        self.assertAlmostEqual(close["camera"]["target"][1], 0, delta=0.4 * close["camera"]["distance"])
        following = window.scene().part(0, 0, 676, 500)
        close["style"]["fixed_colors"] = True
        (self.folder / "fixed.json").write_text(json.dumps(close))
        window.enter("ctrl+o", "fixed.json")
        self.assert_different(window.scene().part(0, 0, 676, 500), following)

    def test_a_dragged_node_is_pinned(self):
        (self.folder / "star.txt").write_text("".join(f"hub leaf{at}\n" for at in range(12)))
        window = self.open("star.txt", "--layout", "spring2d", *PLAIN, title="star.txt")
        window.enter("slash", "hub")
        window.settle()
        middle = window.place_in("scene")
        window.point(*middle)
        window.settle()
        window.drag(middle, (middle[0] + 90, 380))
        self.assertEqual([pin["node"] for pin in self.saved(window, "pinned.json")["pins"]], ["hub"])

    def test_the_best_view_key_goes_round_the_good_views(self):
        window = self.open("sample:lattice", *PLAIN, title="Cubic lattice")
        best = window.scene()
        window.keys("v")
        self.assert_different(window.scene(), best)
        window.drag((400, 100), (470, 140))
        window.settle()
        window.keys("v")
        self.assert_same(window.scene(), best)

    def test_a_comparison_is_made_and_saved(self):
        window = self.open("sample:k6", title="K6")
        self.open_tab(window, "compare")
        window.click_on("3")
        stored = self.saved(window, "three.json")
        self.assertEqual([pane["layout"]["name"] for pane in stored["panes"]], ["reduce-forks", "weave", "three-bends"])
        self.assertEqual(min(run["measures"]["volume"] for run in stored["runs"]), 36)

    def test_keyframes_are_recorded_from_the_panel(self):
        window = self.open(*PLAIN)
        window.keys("k")
        window.has_unsaved_work = True
        window.drag((500, 100), (600, 120))
        self.open_tab(window, "tour")
        window.keys("k")
        window.settle()
        window.click_on("Record")
        window.settle()
        window.enter("ctrl+a", "film.mp4")
        wait_until((self.folder / "film.mp4").exists, "the film is written")
        seconds = subprocess.check_output("ffprobe -v error -show_entries format=duration -of csv=p=0 film.mp4".split(), cwd=self.folder)
        self.assertAlmostEqual(float(seconds), 4, delta=0.1)

    def test_full_screen_hides_the_panel_and_a_key_takes_a_screenshot(self):
        window = self.open()
        window.keys("F11")
        whole = window.settle()
        self.assertGreater(whole.size[0], 1000)
        self.assertEqual(whole.at(2, whole.size[1] - 3), whole.at(whole.size[0] - 3, 2))
        window.keys("F12")
        picture = wait_until(lambda: next(self.folder.rglob("*.png"), None), "the screenshot is written")
        self.assertEqual(read_png(picture).size, whole.size)


if __name__ == "__main__":
    unittest.main()
