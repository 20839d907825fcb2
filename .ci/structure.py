"""Checks the code's shape: structure.py

Includes point one way between folders, each part keeps to its namespace, and no type has two definitions or hides
one of the library.
"""
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# A file may include from its own folder and from those before it.
FOLDERS = [
    *(f"layouts3d/{name}" for name in "core graph drawing trees formats hyperbolic spring circular layered orthogonal planar "
                                      "clustering registry query viewpoint metrics pipeline public legacy".split()),
    *(f"engine/{name}" for name in "tasks compat camera graphics density gpu labels scene painters geometry render film capture compare "
                                   "storage batch app panel window".split()),
    "tools/orrery",
]
NAMESPACES = {"layouts3d": "orrery", "engine": "orrery::engine", "tools": "orrery::cli"}


def folder_of(path):
    return "/".join(path.split("/")[:2])


def include_faults(path, text, files):
    if folder_of(path) not in FOLDERS:
        yield f"{path}: its folder has no place in the order"
        return
    allowed = FOLDERS[:FOLDERS.index(folder_of(path)) + 1]
    for included in re.findall(r'^#include "((?:layouts3d|engine|tools)/.*)"', text, re.M):
        if included not in files:
            yield f"{path}: {included} is a released path that only forwards"
        elif folder_of(included) not in allowed:
            yield f"{path}: includes {included}, which comes later in the order of folders"


def types_in(text):
    """The full names of the types that other files can see. clang-format starts their definitions in column 0."""
    scopes = []
    for line in text.splitlines():
        if opened := re.match(r"namespace (\S*) ?\{$", line):
            scopes.append(opened[1])
        elif line.startswith("}  // namespace"):
            scopes.pop()
        elif defined := re.match(r"(?:struct|class|union|enum(?: class)?) (\w+)(?: final)?(?: : [^;]*| \{.*)$", line):
            if "" not in scopes:
                yield "::".join([*scopes, defined[1]])


def faults_in(files):
    defined_in = defaultdict(list)
    for path, text in files.items():
        yield from include_faults(path, text, files)
        namespace = NAMESPACES[path.split("/")[0]]
        for name in types_in(text):
            defined_in[name].append(path)
            if not name.startswith(namespace + "::"):
                yield f"{path}: {name} belongs in {namespace}"
    for name, paths in defined_in.items():
        in_library = "orrery::" + name.rsplit("::", 1)[1]
        # Which of the two a header meant would depend on what was included before it.
        if name != in_library and not paths[0].startswith("layouts3d") and in_library in defined_in:
            yield f"{name} hides {in_library}"
        if len(paths) > 1:
            yield f"{name} is defined in {' and in '.join(paths)}"


def check_itself():
    spot = "namespace orrery {\nstruct Spot {\n};\n}  // namespace orrery\n"
    bad = {"layouts3d/core/a.hpp": '#include "engine/gpu/b.hpp"\n' + spot, "engine/gpu/b.hpp": spot}
    assert len(list(faults_in(bad))) == 3
    hiding = {"layouts3d/core/a.hpp": spot, "engine/gpu/b.hpp": spot.replace("orrery", "orrery::engine")}
    assert len(list(faults_in(hiding))) == 1


if __name__ == "__main__":
    check_itself()
    paths = subprocess.check_output(["git", "ls-files", *(f"{top}/*.?pp" for top in NAMESPACES)], cwd=ROOT, text=True).split()
    faults = list(faults_in({path: (ROOT / path).read_text() for path in paths}))
    sys.exit("\n".join(faults) if faults else 0)
