"""Comparisons without a display: compare_test.py ORRERY"""
import csv
import shlex
import shutil
import signal
import unittest
from html.parser import HTMLParser

from desktop import wait_until
from program import ROOT, ProgramTest

QUICK = "--layouts reduce-forks,compact,spring2d --suite 6-8 --graphs 2"


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(path.read_text())

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, text):
        self.texts.append(text)

    def count(self, name):
        return sum(tag == name for tag, _ in self.tags)


class CompareTest(ProgramTest):
    def rows(self, name, without=()):
        with open(self.folder / name, newline="") as file:
            return [{key: value for key, value in row.items() if key not in without} for row in csv.DictReader(file)]

    def test_measures_equal_those_of_metrics_and_are_blank_where_they_do_not_apply(self):
        table = self.orrery("compare pair.edges --layouts three-bends,stress,circular --csv out.csv").stdout
        grid, straight, flat = self.rows("out.csv")
        for row in (grid, straight, flat):
            report = self.json_of(f"metrics pair.edges --layout {row['layout']} --compacted --json")
            self.assertEqual((row["file"], row["status"]), ("pair.edges", "ok"))
            for name in ("volume", "compacted_volume", "bends", "stress", "area", "crossings", "mean_edge_length"):
                self.assertEqual(float(row[name]) if row[name] else None, report.get(name), name)
            self.assertIn(row["layout"], table)
        self.assertEqual([grid["stress"], straight["volume"], straight["crossings"], flat["crossings"]], ["", "", "", "0"])

    def test_trouble_is_a_row_and_the_rest_go_on(self):
        (self.folder / "broken.nwk").write_text("((a,")
        self.orrery("generate star --nodes 9 -o star.edges")
        self.orrery("generate random --nodes 600 -o slow.edges")
        rows = self.json_of("compare broken.nwk star.edges slow.edges --layouts compact,weave:effort=100 --timeout 0.5 --no-compaction --json")
        self.assertEqual([row["status"] for row in rows], ["failed", "failed", "refused", "timeout", "ok", "timeout"])
        self.assertIn("broken.nwk:1", rows[0]["reason"])
        self.assertIn("6 edges at a node", rows[2]["reason"])
        self.assertIsNone(rows[3]["volume"])

    def test_option_sets_seeds_and_folders_multiply(self):
        (self.folder / "graphs").mkdir()
        for name in ("tree.nwk", "pair.edges"):
            shutil.copy(self.folder / name, self.folder / "graphs")
        rows = self.json_of("compare graphs --layouts cone,cone:height=2,stress --set spacing=3 --seeds 1-2,7 --json")
        self.assertEqual(len(rows), 2 * 3 * 3)
        self.assertEqual({row["options"] for row in rows}, {"spacing=3", "height=2:spacing=3", ""})

    def test_shards_merge_into_the_whole(self):
        self.orrery(f"compare {QUICK} --csv whole.csv")
        for part in (1, 2, 3):
            self.orrery(f"compare {QUICK} --shard {part}/3 --csv part{part}.csv")
            self.assertEqual(len(self.rows(f"part{part}.csv")), 6)
        self.orrery("compare --merge part1.csv part2.csv part3.csv --csv merged.csv --report merged.html --plots plots")
        self.assertCountEqual(self.rows("merged.csv", ["seconds"]), self.rows("whole.csv", ["seconds"]))
        self.assertTrue((self.folder / "plots/front.svg").exists())

        command = next(text for text in Page(self.folder / "merged.html").texts if text.startswith("orrery compare"))
        self.orrery(["compare", "--csv", "again.csv", *shlex.split(command)[2:]])
        self.assertCountEqual(self.rows("again.csv", ["seconds"]), self.rows("whole.csv", ["seconds"]))

    def test_an_interrupted_comparison_resumes_and_a_changed_file_runs_again(self):
        line = "compare pair.edges --layouts compact,weave:effort=0.2 --suite 6-12 --graphs 2 --csv out.csv"
        path = self.folder / "out.csv"
        process = self.start(line)
        wait_until(lambda: path.exists() and path.read_text().count("\n") > 4, "some rows are written")
        process.send_signal(signal.SIGINT)
        self.assertIn("goes on from there", self.finish(process, 1).stderr)
        done = self.rows("out.csv")
        self.assertLess(len(done), 30)
        path.write_text(path.read_text() + "generated:thesis:12:2,weave,eff")
        (self.folder / "pair.edges").write_text("a b\n")
        self.assertIn("cut short", self.orrery(line).stderr)
        rows = self.rows("out.csv")
        self.assertEqual((len(rows), rows[0]["nodes"]), (30, "2"))
        for row in done:
            self.assertEqual(row in rows, row["file"] != "pair.edges")

    def test_names_stay_text_in_the_report_and_in_a_spreadsheet(self):
        name = '=cmd("<img src=x onerror=alert(1)>"),&.edges'
        shutil.copy(self.folder / "pair.edges", self.folder / name)
        for _ in range(2):
            self.orrery(["compare", name, "--layouts", "reduce-forks,stress", "--csv", "out.csv", "--report", "out.html"])
        self.assertEqual([row["file"] for row in self.rows("out.csv")], ["'" + name] * 2)
        page = Page(self.folder / "out.html")
        self.assertIn(name, page.texts)
        self.assertEqual([page.count("img"), page.count("script"), page.count("table")], [2, 1, 2])
        self.assertGreater(page.count("svg"), 5)
        self.assertTrue(all(attributes.get("src", "data:").startswith("data:") and "href" not in attributes for _, attributes in page.tags))

    def test_a_report_needs_no_device(self):
        self.orrery("compare pair.edges --layouts compact --report out.html", VK_ICD_FILENAMES="none")
        self.assertIn("data:image/svg+xml", (self.folder / "out.html").read_text())

    def test_edited_results_are_read_or_refused_by_line(self):
        rows = (ROOT / "tests/stored/results_v1.csv").read_text()
        (self.folder / "worded.csv").write_text(rows.replace("max_bends", "Max Bends"), encoding="utf-16")
        self.assertEqual(self.json_of("compare --merge worded.csv --json")[0]["max_bends"], 4)
        (self.folder / "spoilt.csv").write_text(rows.replace("0.001067", "n/a"))
        self.assertIn("spoilt.csv:2: seconds must be a number", self.orrery("compare --merge spoilt.csv", status=1).stderr)

    def test_built_in_samples_are_graphs_like_any_other(self):
        self.assertEqual(self.json_of("compare sample:k6 --layouts weave --json")[0]["volume"], 36)
        self.assertEqual(self.json_of("info sample:k6 --json")["edges"], 15)

    def test_the_frozen_sample_opens(self):
        rows = self.json_of(f"compare --merge {ROOT}/tests/stored/results_v1.csv --json")
        self.assertEqual([(row["layout"], row["status"], row["volume"]) for row in rows if row["nodes"] == 6],
                         [("reduce-forks", "ok", 36), ("stress", "ok", None)])

    def test_mistakes_say_what_is_allowed_and_keep_other_files(self):
        for line, words in [("pair.edges", "--layouts"), ("--layouts weave", "--suite"), ("pair.edges --layouts waeve", "weave"),
                            ("pair.edges --layouts weave:efort=1", "effort"), ("pair.edges --layouts weave --set height=2", "height"),
                            ("pair.edges --layouts weave --shard 4/3", "I/N"), ("pair.edges --layouts weave --seeds 5-1", "1-20"),
                            ("--layouts weave --suite 1-99999999", "1,000,000"), ("pair.edges --layouts weave --timeout 0", "more than 0")]:
            self.assertIn(words, self.orrery(f"compare {line}", 2).stderr)
        (self.folder / "mine.csv").write_text("from,to\na,b\n")
        self.assertIn("not results", self.orrery("compare pair.edges --layouts compact --csv mine.csv", 1).stderr)
        self.assertEqual((self.folder / "mine.csv").read_text(), "from,to\na,b\n")


if __name__ == "__main__":
    unittest.main()
