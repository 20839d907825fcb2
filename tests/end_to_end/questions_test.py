"""Asks questions in the real window: questions_test.py ORRERY PRETEND_HARDWARE_LIBRARY"""
import os
import unittest

from desktop import wait_until
from questions import write_files
from window_case import WindowCase


class QuestionsTest(WindowCase):
    def start(self, name, *flags):
        write_files(self.folder)
        opener = self.folder / "bin/xdg-open"
        opener.parent.mkdir()
        opener.write_text('#!/bin/sh\nprintf "%s\\n" "$@" >opening && mv opening opened\n')
        opener.chmod(0o755)
        self.window = self.open(name, *flags, title=name, size="1100x900", PATH=f"{opener.parent}:{os.environ['PATH']}")

    def press(self, *names, which=-1):
        for name in names:
            self.window.settle()
            self.window.click_on(name, which=which)

    def keys(self, *names):
        self.window.settle()
        self.window.keys(*names)

    def type(self, text):
        self.window.settle()
        self.window.do("type", text.removesuffix("\n"))
        if text.endswith("\n"):
            self.window.keys("Return")

    def search(self, text):
        self.keys("slash")
        self.type(text)

    def go_to(self, name):
        self.search(name)
        self.window.keys("Return")
        self.window.wait_for_title(name)

    def menu_of(self, name):
        self.window.settle()
        self.window.point(*self.window.place_in(name, which=0))
        self.window.do("click", 3)

    def assert_shows(self, *names):
        for name in names:
            self.window.box_of(name)

    def listed(self, is_wanted):
        self.window.settle()
        return [name for name, _ in self.window.widgets() if is_wanted(name)]

    def file(self, name):
        wait_until((self.folder / name).exists, f"{name} is written")
        return (self.folder / name).read_text()

    def test_what_takes_the_most_bytes_and_the_ten_largest_files(self):
        self.start("app")
        self.assertEqual(self.listed({"media", "src", "setup.py"}.__contains__), ["media", "src", "setup.py"])
        self.press("Sort by")
        self.press("name", "↓")
        self.assertEqual(self.listed({"media", "src", "setup.py"}.__contains__), ["src", "setup.py", "media"])
        self.press("##search", "The largest files")
        self.assertEqual(self.listed(lambda name: name.startswith("clip"))[:10], [f"clip{at}.mp4" for at in range(12, 2, -1)])
        self.press("›", "›")
        self.window.wait_for_title("clip11.mp4")
        self.press("Save list")
        self.window.settle()
        self.window.enter("ctrl+a", "largest.csv")
        self.assertEqual(self.file("largest.csv").splitlines()[:2], ["id,label,size", "app/media/clip12.mp4,clip12.mp4,12000000"])

    def test_matches_light_up_and_can_be_kept_marked_and_isolated(self):
        self.start("taxa.csv")
        plain = self.window.scene()
        self.search("virus")
        self.assert_shows("21 matches")
        self.assert_different(self.window.scene(), plain)
        self.press("Keep")
        self.search("mammalia and rnak=fam")
        self.assertTrue(self.listed(lambda name: name.startswith("the nodes have no 'rnak'")))
        self.press("virus", "Keep")
        self.search("old")
        self.window.click(*self.window.place_in("scene", 0.98))
        self.search("ra\tfam\t")
        self.assert_shows("3 matches")
        self.press("Mark")
        view = self.saved(self.window, "lit.json")
        self.assertEqual((view["searches"], view["search"], len(view["marked"])), ([{"query": "virus", "color": 0}], "rank=family", 3))
        self.press("Isolate")
        self.assert_shows("7 of 32 nodes  ·  6 edges")

    def test_a_pattern_stays_lit_after_enter_and_the_filter_takes_it_too(self):
        self.start("app")
        self.window.enter("slash", "*.py")
        self.assert_shows("2 matches", "main.py", "setup.py")
        self.keys("Escape")
        self.press("Filter", "##filter")
        self.type("*.py\n")
        view = self.saved(self.window, "filtered.json")
        self.assertEqual((view["only"], view["search"]), ("*.py", ""))

    def test_only_the_mammals_and_back(self):
        self.start("taxa.csv")
        self.go_to("Mammalia")
        self.keys("Return")
        self.assert_shows("7 of 32 nodes  ·  6 edges")
        self.press("Vertebrata", which=0)
        self.assert_shows("10 of 32 nodes  ·  9 edges")
        self.keys("ctrl+z")
        self.assert_shows("7 of 32 nodes  ·  6 edges")
        self.press("Everything")
        self.assert_shows("32 nodes  ·  31 edges")

    def test_a_common_ancestor_and_both_lineages(self):
        self.start("taxa.csv")
        self.go_to("Homo sapiens")
        self.press("Path to…")
        self.type("Danio rerio\n")
        self.assert_shows("Common ancestor: Vertebrata", "Path: 6 steps", "Primates")
        self.assertEqual(self.listed("Life".__eq__).count("Life"), 3)
        self.window.do("keydown", "shift")
        self.press("Mammalia", which=0)
        self.window.do("keyup", "shift")
        self.assert_shows("Common ancestor: Mammalia")
        self.press("Show only this path")
        self.assert_shows("4 of 32 nodes  ·  3 edges")

    def test_dependencies_both_ways_a_path_and_a_walk(self):
        self.start("depends.csv")
        self.go_to("numpy")
        self.assert_shows("Outgoing  2", "blas")
        self.press("Incoming  2", "Show")
        self.assert_shows("3 of 8 nodes  ·  2 edges")
        self.press("2")
        self.assert_shows("4 of 8 nodes  ·  3 edges")
        self.go_to("seaborn")
        self.press("Path to…")
        self.type("fortran\n")
        self.assert_shows("Path: 4 steps")
        self.press("Show only this path")
        self.assert_shows("5 of 8 nodes  ·  4 edges")
        self.press("Walk")
        self.press("Outgoing  1", "libc")
        self.keys("Return")
        self.assertEqual(self.saved(self.window, "walk.json")["part"]["walk"], ["fortran", "libc"])

    def test_the_primates_are_saved_and_so_is_everything(self):
        self.start("taxa.csv")
        self.go_to("Primates")
        self.press("Enter")
        for scope, name, count in (("What is shown: 4 nodes", "shown.nwk", 2), ("Everything: 32 nodes", "all.nwk", 8)):
            self.press("Export", "Newick tree with lengths", scope, "##name")
            self.window.settle()
            self.window.enter("ctrl+a", name)
            self.assertEqual(self.file(name).count("("), count)

    def test_a_path_is_copied_and_its_folder_shown(self):
        self.start("app")
        self.menu_of("notes; $(x).txt")
        self.press("Show in folder")
        self.assertEqual(self.file("opened"), f"{(self.folder / 'app').resolve()}\n")
        self.go_to("main.py")
        self.window.settle()
        self.window.point(*self.window.place_in("scene"))
        self.window.settle()
        self.window.do("click", 3)
        self.press("Copy path")
        self.keys("slash")
        self.keys("ctrl+v")
        self.assertEqual(self.saved(self.window, "pasted.json")["search"], "app/src/main.py")

    def test_an_address_is_opened_as_it_is(self):
        self.start("taxa.csv")
        self.menu_of("Viruses")
        self.press("Open in the browser")
        self.assertEqual(self.file("opened"), "https://example.org/?taxon=2&x=$(y)\n")

    def test_the_cluster_list_opens_to_the_selection(self):
        (self.folder / "nested.dot").write_text("graph { subgraph cluster_a { label=Outer; subgraph cluster_b { label=Inner; deep } x } "
                                                "subgraph cluster_c { y } deep -- x -- y }")
        self.start("nested.dot")
        self.press("Clusters")
        self.assertEqual(self.listed({"Outer", "Inner"}.__contains__), ["Outer"])
        self.go_to("deep")
        self.assert_shows("Inner")


if __name__ == "__main__":
    unittest.main()
