"""Takes the branches for GPUs and displays that lavapipe lacks: hardware_test.py ORRERY PRETEND_HARDWARE_LIBRARY"""
import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from PIL import Image

from desktop import wait_until, without_display
from pictures import Picture, read_png
from window_case import ORRERY, PLAIN, PRETEND_HARDWARE, WindowCase

HOUSE = Path(__file__).resolve().parents[1] / "samples/house.obj"


def two_devices(folder):
    """The variables under which Vulkan finds lavapipe twice, and nothing else."""
    manifest = json.loads(next(Path("/usr/share/vulkan/icd.d").glob("lvp_icd*.json")).read_text())
    name = Path(manifest["ICD"]["library_path"]).name
    library = next(path for pattern in ("lib*/", "lib/*-linux-*/") for path in Path("/usr").glob(pattern + name))
    for copy in ("first", "second"):
        manifest["ICD"]["library_path"] = str(shutil.copy(library, folder / f"{copy}.so"))
        (folder / f"{copy}.json").write_text(json.dumps(manifest))
    return {"VK_ICD_FILENAMES": os.pathsep.join(str(folder / f"{copy}.json") for copy in ("first", "second"))}


class HardwareTest(WindowCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.devices = two_devices(Path(cls.enterClassContext(tempfile.TemporaryDirectory())))

    def pretending(self, traits):
        return {**self.devices, "LD_PRELOAD": PRETEND_HARDWARE, "PRETEND": traits}

    def run_on(self, traits, line, status=0):
        result = subprocess.run([ORRERY, *line.split()], cwd=self.folder, capture_output=True, text=True,
                                env={**without_display(), "ORRERY_VALIDATE": "1", **self.pretending(traits)})
        self.assertEqual(result.returncode, status, result.stderr)
        self.assertNotIn("Vulkan validation", result.stderr)
        return result

    def device_on(self, traits, flags=""):
        result = self.run_on(traits, f"bench sample:k6 --layout weave --frames 3 --size 160x100 --json {flags}")
        return json.loads(result.stdout)["device"], result.stderr

    def log(self):
        return (self.folder / "hardware.log").read_text().splitlines()

    def test_the_best_kind_of_device_is_taken_unless_another_is_named(self):
        for kind in ("discrete", "integrated", "virtual"):
            self.assertEqual(self.device_on(kind), ("Pretend GPU", ""))
        self.assertIn("llvmpipe", self.device_on("integrated beside-discrete")[0])
        device, messages = self.device_on("discrete", "--device llvm")
        self.assertIn("llvmpipe", device)
        self.assertEqual(messages, "")

    def test_a_gpu_that_is_passed_over_is_named_with_the_reason(self):
        for trait, reason in {"vulkan-1.2": "its driver has Vulkan 1.2", "no-large-points": "it cannot draw points",
                              "no-float-depth": "it has no depth buffer", "no-graphics": "it only computes",
                              "no-start": "its driver failed to start"}.items():
            with self.subTest(trait):
                device, messages = self.device_on(f"discrete {trait}")
                self.assertIn("llvmpipe", device)
                self.assertIn(f"Pretend GPU is not used: {reason}", messages)
        refusal = self.run_on("discrete vulkan-1.2", "render sample:k6 -o x.png --device pretend", status=2)
        self.assertIn("Pretend GPU: its driver has Vulkan 1.2", refusal.stderr)

    def test_a_gpu_that_cannot_reach_the_display_is_passed_over_by_the_window(self):
        for trait in ("no-swapchain", "no-display", "no-transfer"):
            with self.subTest(trait):
                window = self.open(**self.pretending(f"discrete {trait}"))
                self.assertIn("Pretend GPU is not used: it cannot draw to this display", window.messages())
                self.doCleanups()
                self.setUp()

    def test_pictures_are_the_same_with_a_gpus_memory_and_without_a_clock(self):
        line = f"render sample:solar-system --size 400x300 --node-mesh {HOUSE} --stereo red-cyan -o"
        self.run_on("", f"{line} plain.png")
        for traits in ("own-memory", "own-memory no-cache", "no-timestamps"):
            self.run_on(f"discrete {traits}", f"{line} other.png")
            self.assertEqual(read_png(self.folder / "other.png").changed_share(read_png(self.folder / "plain.png")), 0)
        self.assertEqual(self.log(), ["read cached memory", "read uncached memory"])

    def test_a_gpu_sums_a_dense_picture_itself_if_it_can(self):
        self.run_on("", "generate tree --nodes 3000 -o tree.edges")
        pictures = []
        for traits in ("", "discrete no-float-blending", "discrete own-memory"):
            self.run_on(traits, "render tree.edges --layout cone --size 300x200 --stereo side-by-side -o dense.png")
            pictures.append(Image.open(self.folder / "dense.png").tobytes())
        self.assertEqual(pictures[1], pictures[0])
        self.assertNotEqual(pictures[2], pictures[0])
        self.assertLess(sum(abs(a - b) > 12 for a, b in zip(pictures[2], pictures[0])), 100)

    def test_a_picture_beyond_the_device_is_refused(self):
        self.assertIn("at most 256 pixels", self.run_on("small-images", "render sample:k6 -o x.png", status=1).stderr)
        self.assertFalse((self.folder / "x.png").exists())

    def test_two_frames_are_in_flight_and_no_more(self):
        window = self.open(*PLAIN, **self.pretending("discrete counted"))
        window.settle()
        window.keys("Down")
        window.settle()
        # A frame in flight is three submissions: the scene, its overlay, and the copy to the screen.
        self.assertEqual(max(int(line.split()[-1]) for line in self.log() if line.startswith("in flight")), 6)

    def test_every_surface_shows_the_same_picture(self):
        pictures = {}
        for trait in ("", "bgra-srgb", "rgba", "rgba-srgb", "rgb565", "tablet", "no-timestamps"):
            window = self.open(*PLAIN, size="640x420", **self.pretending(trait))
            pictures[trait] = window.settle()
            self.assertEqual(self.log(), ["swapchain fifo"], trait)
            self.doCleanups()
            self.setUp()
        # These bytes went unchanged into a surface that really has blue first.
        pictures["rgba-srgb"] = Picture(Image.merge("RGB", pictures["rgba-srgb"].image.split()[::-1]))
        for trait, picture in pictures.items():
            self.assertEqual(picture.changed_share(pictures[""]), 0, trait)

    def test_a_swapchain_is_built_again_when_it_no_longer_fits(self):
        window = self.open(*PLAIN, **self.pretending(""))
        before = window.scene()
        for count, event in enumerate(("outdate", "worsen"), 2):
            (self.folder / event).touch()
            window.point(5 + count, 5)
            self.assert_same(window.scene(), before)
            self.assertEqual(len(self.log()), count)

    def test_a_window_whose_frames_are_not_taken_goes_on_and_then_catches_up(self):
        window = self.open(*PLAIN, **self.pretending(""))
        for count, event in enumerate(("hide", "no-extent")):
            before = window.scene()
            (self.folder / event).touch()
            if count > 0:
                (self.folder / "outdate").touch()
            window.keys("Down")
            wait_until(lambda: window.title().count(" - ") == 2, "the key has selected a node")
            window.keys("F9", "Escape")
            wait_until(lambda: window.title().count(" - ") == 1, "the key has selected nothing")
            (self.folder / event).unlink()
            wait_until(lambda: window.scene().changed_share(before) > 0.01, "the picture follows")

    def test_maps_are_the_same_with_another_c_library(self):
        def places(layout, traits):
            drawing = subprocess.check_output([ORRERY, "layout", "sample:random-tree", "--layout", layout],
                                              env={**os.environ, "LD_PRELOAD": PRETEND_HARDWARE, "PRETEND": traits})
            return [node[axis] for node in json.loads(drawing)["nodes"] for axis in "xyz"]
        self.assertNotEqual(places("cone", ""), places("cone", "other-libm"))
        for layout in ("landscape", "treemap", "hyperbolic"):
            self.assertLess(max(abs(a - b) for a, b in zip(places(layout, ""), places(layout, "other-libm"))), 1e-6, layout)


if __name__ == "__main__":
    unittest.main()
