#!/usr/bin/python3
"""Times the tree layouts on a million nodes, and `cone` beside Tulip's Cone Tree if libtulip-dev is installed.

Usage: trees.py ORRERY

Both times include finding the tree in the graph and leave out reading it. Each is the best of five runs.
"""

import glob
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

RUNS = 5
NODES = 1_000_000
TULIP = """
#include <chrono>
#include <fstream>
#include <iostream>
#include <tulip/Graph.h>
#include <tulip/LayoutProperty.h>
#include <tulip/PluginLibraryLoader.h>
#include <tulip/TlpTools.h>

int main(int, char** argv) {
    tlp::initTulipLib();
    tlp::PluginLibraryLoader::loadPluginLibrary(argv[1]);
    tlp::Graph* graph = tlp::newGraph();
    graph->addNodes(std::stoi(argv[3]));
    std::ifstream edges(argv[2]);
    unsigned a, b;
    for (std::string line; std::getline(edges, line);)
        if (std::sscanf(line.c_str(), "%u %u", &a, &b) == 2) graph->addEdge(tlp::node(a), tlp::node(b));
    tlp::LayoutProperty layout(graph);
    std::string error;
    const auto start = std::chrono::steady_clock::now();
    if (!graph->applyPropertyAlgorithm("Cone Tree", &layout, error)) return 1;
    std::cout << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() << std::endl;
    std::_Exit(0);
}
"""


def time_orrery(orrery, path, layout):
    """Seconds for the hierarchy and the layout, as Tulip's include both; for the whole process; and megabytes at the peak."""
    start = time.perf_counter()
    process = subprocess.Popen([orrery, "layout", path, "--layout", layout, "--stats"], stdout=subprocess.PIPE)
    stats = json.load(process.stdout)
    usage = os.wait4(process.pid, 0)[2]
    return stats["prepare_seconds"] + stats["layout_seconds"], time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6


def time_tulip(folder, path):
    plugins = glob.glob("/usr/lib/*/tulip/libConeTreeExtended*.so")
    libraries = glob.glob("/usr/lib/*/libtulip-core-*.so")
    if not plugins or not libraries or not Path("/usr/include/tulip").exists():
        return None
    peer = folder / "tulip"
    subprocess.run(["g++", "-std=c++11", "-DNDEBUG", "-O2", "-w", "-fopenmp", "-x", "c++", "-", "-x", "none", libraries[0],
                    "-Wl,--no-as-needed", "-lz", "-o", peer],
                   input=TULIP, text=True, check=True)
    return min(float(subprocess.check_output([peer, plugins[0], path, str(NODES)])) for _ in range(RUNS))


def main(orrery):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for family in ("tree", "chain", "star"):
            path = folder / f"{family}.edges"
            subprocess.run([orrery, "generate", family, "--nodes", str(NODES), "-o", path], check=True)
            for layout in ("landscape", "hyperbolic", "phylogram", "cone"):
                seconds, whole, megabytes = map(min, zip(*(time_orrery(orrery, path, layout) for _ in range(RUNS))))
                print(f"{family:6} {layout:10} {seconds:.3f} s, whole process {whole:.2f} s, {megabytes:.0f} MB", flush=True)
            if family == "tree" and (tulip := time_tulip(folder, path)):
                print(f"       Tulip  {tulip:.3f} s, {tulip / seconds:.1f} times as long as cone", flush=True)


if __name__ == "__main__":
    main(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__)
