"""Videos, checked with ffprobe and on their decoded frames: record_test.py ORRERY PRETEND_HARDWARE_LIBRARY"""
import json
import os
import resource
import shutil
import signal
import sys
import unittest

from PIL import Image, ImageSequence

from desktop import wait_until
from pictures import read_png
from program import ROOT, ProgramTest

PRETEND_HARDWARE = sys.argv.pop(1)
SMALL = "--size 192x120 --fps 8 --seconds 1.5"


class RecordTest(ProgramTest):
    def probe(self, name):
        report = self.run_tool("ffprobe", "-v", "error", "-count_frames", "-show_streams", "-of", "json", f"file:{name}")
        return json.loads(report)["streams"][0]

    def decoded(self, name):
        self.run_tool("ffmpeg", "-v", "error", "-i", name, "-fps_mode", "passthrough", f"{name}-%02d.png")
        return [read_png(path) for path in sorted(self.folder.glob(f"{name}-*.png"))]

    def test_every_format_holds_the_frames_that_were_drawn(self):
        self.orrery(f"record tree.nwk -o frame.png {SMALL}")
        drawn = [read_png(self.folder / f"frame-{number:04}.png") for number in range(1, 13)]
        self.assertGreater(drawn[0].changed_share(drawn[6]), 0.02)
        for name, codec in (("a.mp4", "h264"), ("a.webm", "vp9"), ("a.gif", "gif")):
            with self.subTest(name):
                self.orrery(f"record tree.nwk -o {name} {SMALL}")
                stream = self.probe(name)
                self.assertEqual([stream[key] for key in ("codec_name", "width", "height", "nb_read_frames")], [codec, 192, 120, "12"])
                for original, frame in zip(drawn, self.decoded(name), strict=True):
                    self.assertLess(frame.changed_share(original), 0.04)
        self.assertEqual([self.probe("a.mp4")[key] for key in ("pix_fmt", "color_space")], ["yuv420p", "bt709"])
        video = (self.folder / "a.mp4").read_bytes()
        self.assertLess(video.index(b"moov"), video.index(b"mdat"), "it can play while it loads")

    def test_the_same_input_gives_the_same_frames_also_through_a_saved_tour(self):
        self.orrery(f"record pair.edges -o a%d.png {SMALL} --save-tour tour.json --threads 1")
        self.orrery(f"record pair.edges -o b%d.png {SMALL}")
        self.orrery("record tour.json -o c%d.png --size 192x120 --fps 8")
        for number in range(1, 13):
            self.assertEqual((self.folder / f"a{number}.png").read_bytes(), (self.folder / f"b{number}.png").read_bytes())
            self.assertLess(read_png(self.folder / f"a{number}.png").changed_share(read_png(self.folder / f"c{number}.png")), 0.001)

    def test_titles_captions_and_measures_show(self):
        def frame(flags, number):
            self.orrery(f"record tree.nwk -o f%d.png --size 400x240 --fps 2 --seconds 6 --hide labels {flags}")
            return read_png(self.folder / f"f{number}.png")
        self.assertGreater(frame("--title Trees", 1).changed_share(frame("", 1)), 0.03)
        self.assertGreater(frame("--measures", 1).changed_share(frame("", 1)), 0.01)
        self.assertGreater(frame("--no-captions", 8).changed_share(frame("", 8)), 0.003)

    def test_a_tour_saved_in_another_encoding_keeps_its_text(self):
        tour = (ROOT / "tests/stored/tour_v1.json").read_text().replace("The Solar System", "Le système solaire, très étendu")
        for encoding in ("utf-16", "cp1252", "utf-8-sig"):
            (self.folder / "tour.json").write_text(tour, encoding=encoding)
            self.orrery("record tour.json --save-tour again.json -o f%d.png --size 64x64 --fps 1 --seconds 1")
            self.assertIn("Le système solaire, très étendu", (self.folder / "again.json").read_text(encoding="utf-8"))

    def test_the_other_tours_play(self):
        for flags in ("tree.nwk --tour orbit", "sample:k6 --tour splits", "pair.edges --tour unfolding",
                      f"sample:solar-system --tour {ROOT}/tests/stored/tour_v1.json"):
            self.orrery(f"record {flags} -o f%d.png {SMALL}")
            self.assertGreater(read_png(self.folder / "f1.png").changed_share(read_png(self.folder / "f8.png")), 0.01, flags)

    def test_a_tour_that_cannot_be_played_says_why(self):
        (self.folder / "lone.json").write_text('{"nodes": [{"id": "a"}], "links": []}')
        for flags, words in [("lone.json --layout reduce-forks --tour splits", "with edges"), ("tree.nwk --tour unfolding", "force layout")]:
            self.assertIn(words, self.orrery(f"record {flags} -o f%d.png {SMALL}", status=1).stderr)

    def test_an_odd_size_is_made_even_and_an_odd_name_is_only_a_name(self):
        name = "-i http:a;b $(c).mp4"
        result = self.orrery(["record", "tree.nwk", f"--output={name}", "--size", "193x121", "--seconds", "0.2"])
        self.assertIn("192x120", result.stderr)
        self.assertEqual(self.probe(name)["width"], 192)

    def with_ffmpeg(self, script):
        """A PATH on which ffmpeg is this shell script. It finds the real one as $ffmpeg."""
        wrapper = self.folder / "bin/ffmpeg"
        wrapper.parent.mkdir(exist_ok=True)
        wrapper.write_text(f"#!/bin/bash\nffmpeg={shutil.which('ffmpeg')}\n{script}\n")
        wrapper.chmod(0o755)
        return f"{wrapper.parent}:{os.environ['PATH']}"

    def test_a_warning_from_ffmpeg_is_passed_on_and_the_film_kept(self):
        path = self.with_ffmpeg('echo "libfoo.so: no version information available" >&2; exec $ffmpeg "$@"')
        for name in ("a.mp4", "a.webm", "a.gif"):
            self.assertEqual(self.orrery(f"record tree.nwk -o {name} {SMALL}", PATH=path).stderr.count("no version information"), 1)
            self.assertEqual(self.probe(name)["nb_read_frames"], "12")

    def test_a_film_that_is_cut_off_fails_although_ffmpeg_succeeds(self):
        halves_its_output = '$ffmpeg "$@" || exit; out=${!#}; out=${out#file:}; [ ! -f "$out" ] || [ "${out##*/}" = palette ] || truncate -s $(($(stat -c %s "$out") / 2)) "$out"'
        meets_a_full_disk = 'trap "" XFSZ; ulimit -f 2; $ffmpeg "$@" 2>&1 | cat'
        for script in (halves_its_output, meets_a_full_disk):
            path = self.with_ffmpeg(script)
            before = self.names()
            for name in ("a.mp4", "a.webm", "a.gif"):
                self.assertIn(f"cannot write {name}", self.orrery(f"record tree.nwk -o {name} {SMALL}", 1, PATH=path).stderr)
            self.assertEqual(self.names(), before)

    def test_a_gif_lasts_as_long_in_a_browser_at_every_rate(self):
        for fps in (1, 7, 30, 49, 50, 51, 60, 240):
            messages = self.orrery(f"record tree.nwk -o a.gif --size 32x32 --fps {fps} --seconds 1").stderr
            self.assertEqual("has 50 instead" in messages, fps > 50)
            with Image.open(self.folder / "a.gif") as gif:
                delays = [frame.info["duration"] for frame in ImageSequence.Iterator(gif)]
            self.assertGreaterEqual(min(delays), 20, fps)
            self.assertAlmostEqual(sum(delays), 1000, delta=10, msg=fps)

    def test_no_failure_touches_the_old_file(self):
        def full_disk():
            resource.setrlimit(resource.RLIMIT_FSIZE, (3000, resource.RLIM_INFINITY))
        old = self.folder / "old.mp4"
        old.write_text("precious")
        before = self.names()
        self.assertIn("apt install ffmpeg", self.orrery(f"record tree.nwk -o old.mp4 {SMALL}", 1, PATH="/nowhere").stderr)
        for name in ("old.mp4", "old.gif", "old.png"):
            result = self.orrery(f"record tree.nwk -o {name} {SMALL}", 1, limit=full_disk, LD_PRELOAD=PRETEND_HARDWARE)
            self.assertIn(f"cannot write {name}", result.stderr)
        for line, words in [("-o a.avi", ".webm"), ("-o a.mp4 --fps 0", "from 1"), ("-o a.mp4 --seconds 0", "more than 0"),
                            ("-o a.mp4 --size 9000x100", "4096"), ("-o a.mp4 --tour orbti", "orbit")]:
            self.assertIn(words, self.orrery(f"record tree.nwk {line}", 2).stderr)

        process = self.start("record tree.nwk -o old.mp4 --size 192x120 --seconds 3000")
        wait_until(lambda: self.names() != before, "it has begun to write")
        process.send_signal(signal.SIGINT)
        self.assertIn("interrupted", self.finish(process, 1).stderr)
        self.assertEqual((old.read_text(), self.names()), ("precious", before))


if __name__ == "__main__":
    unittest.main()
