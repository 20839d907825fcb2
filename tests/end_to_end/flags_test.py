"""No flag or field is ignored in silence: flags_test.py ORRERY

Every flag that a command's help lists is added to several command lines. It must then change the result, or be named on
standard error as having no effect, or be refused; and it must not be named if it does change the result.
"""
import json
import re
import shutil
import unittest

from program import ROOT, ProgramTest

# For each flag, values that differ from its default and from what the command lines below use.
VALUES = {
    "--format": ["adjacency-list"], "--encoding": ["cp1251"], "--directed": ["yes", "no"], "--nodes": ["nodes.csv"],
    "--size-unit": ["7"], "--delimiter": ["|"], "--header": ["no"], "--skip": ["2"], "--comments": ["no"],
    "--decimal": ["comma"], "--source": ["2"], "--target": ["3"], "--parent": ["2"], "--child": ["1"], "--weight": ["4"],
    "--label": ["3"], "--levels": ["1,2"], "--lineage": ["1"], "--separator": ["b"], "--pick": ["1"], "--relations": ["all"],
    "--layout": ["gem"], "--set": ["weights=false", "height=2"], "--seed": ["5"], "--root": ["c"],
    "--focus": ["c"], "--clusters": ["components"], "--level": ["1"], "--resolution": ["9"], "--parts": ["3"],
    "--view": ["view.json"], "--size": ["300x200"], "--scale": ["2"], "--theme": ["light"], "--palette": ["soft"],
    "--color-by": ["descendants"], "--size-by": ["descendants"], "--cross-links": ["none"], "--ball": ["poincare"],
    "--node-mesh": ["shape.obj"], "--hide": ["labels", "legend", "cones", "hulls", "arrows", "fog", "box"], "--grid": [""],
    "--fixed-colors": [""], "--cut": ["y"], "--cut-at": ["0.2"],
    "--bundle": [""], "--magnify": [""], "--stereo": ["side-by-side"], "--viewpoint": ["occlusion"], "--yaw": ["33"],
    "--pitch": ["44"], "--supersample": ["2"], "--transparent": [""], "--stats": [""], "--json": [""], "--compacted": [""],
    "--measure": ["crossings"], "--trials": ["5"], "--tour": ["orbit"], "--fps": ["3"], "--seconds": ["3"],
    "--title": ["Title"], "--measures": [""], "--no-captions": [""], "--save-tour": ["out/tour.json"], "--layouts": ["tidy"],
    "--seeds": ["2"], "--no-compaction": [""], "--shard": ["1/99"], "--merge": [""], "--suite": ["6"], "--graphs": ["2"],
    "--family": ["star"], "--csv": ["out/runs.csv"], "--report": ["out/report.html"], "--plots": ["out/plots"],
    "--output": ["out/other.json"], "--edge-labels": ["all"], "--edge-label-by": ["degree"],
    "--where": ["c"], "--under": ["c"], "--from": ["c"], "--to": ["c"], "--steps": ["1"], "--walk": ["c"], "--search": ["c"],
    "--only-shown": [""], "--sort": ["degree"], "--reverse": [""], "--top": ["2", "99"], "--ancestor": ["a c"], "--paths": [""],
}
# These decide how the work is done and not its result, and have tests of their own.
UNSEEN = {"--help", "--threads", "--device", "--timeout", "--budget", "--frames", "--snapshots"}
READING = set("--format --encoding --directed --nodes --size-unit --delimiter --header --skip --comments --decimal --source "
              "--target --parent --child --weight --label --levels --lineage --separator --pick --relations".split())
# What differs between two runs, or only records a flag.
NOISE = re.compile(rb'"?\w*seconds"?[: ]+[\d.e-]+|"seed": ?\d+|"options": ?\{[^}]*\}')


class FlagsTest(ProgramTest):
    def setUp(self):
        super().setUp()
        ring = "abcdefghijkl"
        edges = [(a, b) for group in (ring[:4], ring[4:8], ring[8:]) for a in group for b in group if a < b]
        edges += [("a", "e"), ("b", "f"), ("g", "i"), ("l", "d"), ("l", "m"), ("m", "n"), ("m", "o")]
        self.write("net.edges", "# undirected\n" + "".join(f"{a} {b}\n" for a, b in edges))
        self.write("table.csv", "from,to,weight,cost\n# a,remark,1,1\n" + "".join(
            f"{a},{b},1.{at}00,{at}\n" for at, (a, b) in enumerate([*edges, ("o", "é")], 1)))
        self.write("nodes.csv", "id,label,group\na,Alpha,x\nc,Gamma,y\n")
        self.write("shape.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 1 4 3\n")
        self.write("é.nwk", "((a:1.500,b:2)left,(c,d,é)right)top;")
        self.stored("view.json", "view", layout={"name": "circular"}, camera={"distance": 40})
        self.stored("own.json", "view", source={"path": "net.edges"}, layout={"name": "stress"}, camera={"distance": 9})
        self.stored("tour.json", "tour", source={"path": "net.edges"}, keyframes=[{"style": {"theme": "dark"}, "orbit": 90}])

    def write(self, name, text):
        (self.folder / name).write_text(text)

    def stored(self, name, kind, **fields):
        self.write(name, json.dumps({"format": f"orrery-{kind}", "version": 1, **fields}))

    def flags_of(self, command):
        listed = re.findall(r"^ +(?:-\w, ?)?(--[a-z-]+)(?:, ?(--[a-z-]+))?", self.orrery(f"{command} --help").stdout, re.M)
        return [next(name for name in names if name in VALUES or name in UNSEEN or name == (names[1] or names[0])) for names in listed]

    def outcome(self, line):
        """The exit status, all that was printed or written, and the messages."""
        out = self.folder / "out"
        shutil.rmtree(out, ignore_errors=True)
        out.mkdir()
        process = self.start(line, ORRERY_VALIDATE="")
        printed, messages = process.communicate()
        written = [NOISE.sub(b"", path.read_bytes()) for path in sorted(out.rglob("*")) if path.is_file()]
        return process.returncode, (NOISE.sub(b"", printed.encode()), written), messages

    def walk(self, line, only=lambda flag: flag not in READING):
        status, plain, messages = self.outcome(line)
        self.assertEqual(status, 0, messages)
        self.assertNotIn("no effect", messages, line)
        given = {"--output" if word == "-o" else word for word in line.split()}
        for flag in filter(only, self.flags_of(line.split()[0])):
            if flag in UNSEEN or flag in given:
                continue
            heeded = []
            for value in VALUES[flag]:
                status, result, messages = self.outcome(f"{line} {flag} {value}")
                named = re.search(f"{flag}( {value})? has no effect( on [a-z ]+)?: .", messages)
                with self.subTest(f"{line} {flag} {value}"):
                    self.assertIn(status, (0, 1, 2), messages)
                    self.assertFalse(named and not named[2] and status == 0 and result != plain, messages)
                heeded.append(bool(named) or status != 0 or result != plain)
            with self.subTest(f"{line} {flag}"):
                # One of yes and no is what the file says anyway.
                self.assertTrue(any(heeded) if flag == "--directed" else all(heeded), f"ignored in silence: {VALUES[flag]} {heeded}")

    def test_every_flag_of_every_command_is_known_here(self):
        commands = re.findall(r"^  ([a-z]+)  ", self.orrery("--help").stdout, re.M)
        self.assertIn("render", commands)
        for command in commands:
            self.assertLessEqual(set(self.flags_of(command)), VALUES.keys() | UNSEEN, command)

    def test_reading_flags_on_every_kind_of_input(self):
        self.write("sizes.du", "8\tsrc/é\n4\tsrc/b\n16\tsrc\n")
        self.write("graph.gml", 'graph [ node [ id 1 label "é" ] node [ id 2 ] edge [ source 1 target 2 ] ]')
        (self.folder / "folder/a").mkdir(parents=True)
        for name in ("table.csv", "é.nwk", "sizes.du", "graph.gml", "shape.obj", "folder", "sample:k6"):
            self.walk(f"layout {name} --layout cone -o out/a.json", READING.__contains__)
        self.walk("render own.json -o out/a.svg", READING.__contains__)

    def test_layout_with_every_kind_of_output(self):
        for line in ("net.edges --layout cone -o out/a.json", "net.edges --layout spring2d -o out/a.csv", "net.edges --layout radial -o out/a.ply",
                     "net.edges --layout stress -o out/a.stl", "net.edges --layout hyperbolic -o out/a.svg"):
            self.walk(f"layout {line}")

    def test_render_with_every_kind_of_drawing(self):
        for layout in ("tree.nwk --layout cone", "net.edges --layout tidy", "net.edges --layout stress --clusters leiden",
                       "net.edges --layout three-bends", "own.json", "net.edges --view view.json"):
            self.walk(f"render {layout} -o out/a.svg")
        self.orrery("layout net.edges --layout radial -o drawn.json")
        self.walk("render drawn.json -o out/a.svg")
        self.walk("render net.edges --layout stress --level 1 -o out/a.svg", {"--color-by", "--size-by"}.__contains__)
        self.walk("render net.edges --size 200x150 -o out/a.png", {"--stereo", "--node-mesh", "--supersample"}.__contains__)

    def test_record_with_every_kind_of_tour(self):
        varies = {"--focus", "--view", "--theme", "--palette", "--viewpoint", "--yaw", "--tour", "--no-captions", "--delimiter"}
        for tour in ("tree.nwk --tour auto", "tree.nwk --tour orbit", "tour.json"):
            self.walk(f"record {tour} -o out/f.png --size 200x150 --fps 1 --seconds 4", varies.__contains__)

    def test_commands_that_print_numbers(self):
        for line in ("metrics net.edges --layout stress", "viewpoint net.edges --layout cone", "cluster net.edges --method blocks --json",
                     "find tree.nwk", "find tree.nwk --ancestor a b"):
            self.walk(line)
        self.walk("generate star", {"--seed"}.__contains__)
        self.walk("generate tree", {"--seed"}.__contains__)

    def test_compare(self):
        def notices(line):
            return set(re.findall(r"(--[a-z-]+)\S*( \S+)? has no effect", self.orrery(f"compare {line}").stderr))
        self.assertEqual({flag for flag, _ in notices("tree.nwk --layouts tidy:height=2 --set height=3 --graphs 2 --family star --seeds 1-2 "
                                                     "--no-compaction --header no --csv runs.csv")},
                         {"--set", "--graphs", "--family", "--seeds", "--no-compaction", "--header"})
        self.assertEqual(notices("tree.nwk table.csv --layouts cone,reduce-forks --set height=3 --seeds 1-2 --no-compaction --comments yes"), set())
        self.assertEqual({flag for flag, _ in notices("--merge runs.csv --shard 1/2 --timeout 1 --threads 1 --skip 1")},
                         {"--shard", "--timeout", "--threads", "--skip"})

    def test_view_and_bench(self):
        messages = self.orrery("view own.json --theme light --view view.json --budget 20 --size 64x64").stderr
        self.assertEqual(sorted(re.findall(r"(--\w+) has no effect", messages)), ["--budget", "--theme", "--view"])
        self.assertIn("--yaw has no effect", self.orrery("bench tree.nwk --frames 1 --size 64x64 --yaw 3").stderr)
        self.assertIn("--device has no effect", self.orrery("render tree.nwk -o a.svg --device 0").stderr)

    def test_layout_applies_a_view_and_magnifies(self):
        self.assertEqual(self.json_of("layout net.edges --view view.json")["layout"]["name"], "circular")
        self.assertNotEqual(*(self.orrery(f"layout net.edges --layout spring2d {flag}").stdout for flag in ("", "--magnify")))
        self.assertIn("--view has no effect: missing.json", self.orrery("layout net.edges --view missing.json").stderr)

    def test_fields_of_stored_files(self):
        def fields(line):
            return sorted(re.findall(r"(\S+) has no effect", self.orrery(line).stderr))
        self.stored("idle.json", "view", source={"path": "tree.nwk", "read": {"delimiter": ";"}}, camera={}, magnified=True, compaction="full",
                    clusters={"source": "none", "level": 1}, filter={"measure": "depth", "word": "a"}, style={"ball": "poincare", "grid": True})
        self.assertEqual(fields("render idle.json -o a.svg"),
                         ["--delimiter", "clusters.level", "compaction", "filter.word", "magnified", "style.ball", "style.grid"])
        self.stored("idle.json", "tour", source={"path": "tree.nwk"}, subtitle="Below",
                    keyframes=[{"travel": 3, "style": {"ball": "poincare", "grid": True}}, {"layout": {"name": "hyperbolic"}}])
        self.assertEqual(fields("record idle.json -o f.png --size 64x64 --fps 1"),
                         ["keyframes[0].travel", "style.grid", "subtitle"])
        self.stored("idle.json", "view", source={"path": "net.edges"}, camera={"anchor": "c"}, path_start="c",
                    layout={"name": "circular", "root": "c", "focus": "c"}, clusters={"source": "components", "seed": 4},
                    style={"color_by": "degree", "theme": "light"})
        idle = ["camera.anchor", "clusters.seed", "layout.focus", "layout.root", "path_start"]
        self.assertEqual(fields("render idle.json -o a.svg"), idle)
        self.assertEqual(fields("layout net.edges --view idle.json -o a.json"), sorted([*idle, "camera", "style.color_by", "style.theme"]))
        self.stored("used.json", "view", source={"path": "net.edges"}, camera={"anchor": "c"}, path_start="c", selection="a",
                    layout={"name": "hyperbolic", "root": "c", "focus": "c"}, clusters={"source": "leiden", "seed": 4})
        self.assertEqual(fields("render used.json -o a.svg"), [])
        self.assertEqual(fields(f"render {ROOT}/tests/stored/view_v1.json -o a.svg"), [])

    def test_a_measure_that_is_offered_can_be_chosen(self):
        self.write("named.csv", "id,depth,bends,cluster,none\na,5,1,1,1\nb,7,2,2,2\n")
        for source in ("é.nwk", "net.edges --nodes named.csv"):
            refusal = self.orrery(f"render {source} -o a.svg --color-by nothing", 2).stderr
            offered = re.split(", | and ", refusal.split("it has ")[-1].strip())
            self.assertEqual(len(offered), len(set(offered)))
            for name in offered:
                self.orrery(f"render {source} -o a.svg --color-by {name} --size-by {name}")
                self.assertIn(f">{name.removeprefix('attribute:')}", (self.folder / "a.svg").read_text())


if __name__ == "__main__":
    unittest.main()
