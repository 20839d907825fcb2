"""Asks questions in the shell: find_test.py ORRERY"""
import csv
import unittest

from program import ProgramTest
from questions import write_files


class FindTest(ProgramTest):
    def setUp(self):
        super().setUp()
        write_files(self.folder)

    def labels(self, line):
        return [node["label"] for node in self.json_of(f"find {line} --json")["nodes"]]

    def test_what_takes_the_most_bytes(self):
        self.assertEqual(self.labels("app --steps 1 --sort size --top 3"), ["app", "media", "src"])
        largest = self.json_of("find app --where children=0 --sort size --top 10 --json")
        self.assertEqual(largest["count"], 15)
        self.assertEqual([node["size"] for node in largest["nodes"]], [at * 1_000_000 for at in range(12, 2, -1)])
        self.assertEqual(self.orrery("find app --where children=0 --sort size --top 1").stdout, "app/media/clip12.mp4\t12 MB\n")
        self.assertEqual(self.labels("app --sort size --reverse --top 1"), ["notes; $(x).txt"])

    def test_where_the_matches_are(self):
        self.assertEqual(sorted(self.labels("app --where *.py")), ["main.py", "setup.py"])
        self.assertEqual(self.json_of("find taxa.csv --where virus --json")["count"], 21)
        self.assertEqual(self.labels("taxa.csv --where rank=family --sort name"), ["Cyprinidae", "Felidae", "Hominidae"])
        self.assertEqual(self.json_of("find taxa.csv --where dragon --json"), {"count": 0, "nodes": []})

    def test_a_common_ancestor_with_both_lineages(self):
        answer = self.json_of(["find", "taxa.csv", "--ancestor", "Homo sapiens", "Danio rerio", "--json"])
        self.assertEqual([node["label"] for node in answer["nodes"]], ["Vertebrata"])
        self.assertEqual([node["label"] for node in answer["lineages"][1]], ["Life", "Vertebrata", "Cyprinidae", "Danio rerio"])
        self.assertIn("\nLife > Vertebrata > Mammalia\n", self.orrery("find --ancestor Mammalia Viruses taxa.csv").stdout)

    def test_dependencies_both_ways_and_a_path(self):
        self.assertEqual(self.labels("depends.csv --from numpy --steps 1"), ["numpy", "python", "blas"])
        self.assertEqual(self.labels("depends.csv --to numpy"), ["numpy", "scipy", "pandas", "seaborn"])
        self.assertEqual(self.orrery("find depends.csv --from seaborn --to fortran").stdout.split()[::2], ["seaborn", "pandas", "numpy", "blas", "fortran"])
        self.assertIn("--from has no effect on the nodes", self.orrery("info pair.edges --from a").stderr)
        self.assertIn("no path leads", self.orrery("find depends.csv --from python --to numpy").stderr)

    def test_a_subtree_is_saved_and_a_path_printed(self):
        self.orrery("layout taxa.csv --under Primates -o primates.nwk")
        self.assertEqual((self.folder / "primates.nwk").read_text(), "(('Homo sapiens','Pan troglodytes')Hominidae)Primates;\n")
        self.assertIn("lacks 1 other edge", self.orrery("layout depends.csv --from numpy -o numpy.nwk").stderr)
        self.assertEqual(self.orrery("find taxa.csv --where Felidae --paths").stdout, "Life/Vertebrata/Mammalia/Felidae\n")

    def test_every_command_that_reads_a_graph_takes_a_part(self):
        part = "taxa.csv --under Primates"
        self.assertEqual(self.json_of(f"info {part} --json")["nodes"], 4)
        self.assertEqual(len(self.json_of(f"layout {part}")["nodes"]), 4)
        self.assertIn('"nodes":4', self.orrery(f"compare {part} --layouts cone --json").stdout.replace(" ", ""))
        self.orrery(f"render {part} --search homo -o a.svg")
        picture = (self.folder / "a.svg").read_text()
        self.assertTrue("Homo sapiens" in picture and "Felidae" not in picture)

    def test_mistakes_are_marked_and_write_nothing(self):
        refusal = self.orrery(["layout", "taxa.csv", "--where", "virus or rnak=x", "-o", "a.json"], 2).stderr
        self.assertTrue(refusal.endswith("\n  virus or rnak=x\n           ^^^^\n"), refusal)
        self.assertIn("not closed", self.orrery("find missing.csv --where (a", 2).stderr)
        self.assertIn("they have", self.orrery("find taxa.csv --sort age", 2).stderr)
        self.assertIn("did you mean", self.orrery("find taxa.csv --under Mammal", 1).stderr)
        self.assertIn("the part is empty", self.orrery("layout taxa.csv --where dragon -o a.json", 1).stderr)
        self.orrery("find taxa.csv --ancestor Felidae", 2)
        self.assertNotIn("a.json", self.names())

    def test_names_stay_text_in_every_list(self):
        (self.folder / "odd.dot").write_text('graph { "=1+1" -- "a,\\"b\x07" }')
        self.orrery("find odd.dot -o list.csv")
        with open(self.folder / "list.csv", newline="") as table:
            self.assertEqual([row[0] for row in csv.reader(table)], ["id", "'=1+1", 'a,"b\x07'])
        self.assertEqual(self.labels("odd.dot"), ["=1+1", 'a,"b\x07'])
        self.assertNotIn("\x07", self.orrery("find odd.dot").stdout)


if __name__ == "__main__":
    unittest.main()
