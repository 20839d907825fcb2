"""Runs clang-tidy on every compilation unit that has changed since it was last clean: lint.py BUILD [WORD...]

With words, only on the units whose names contain one of them.
"""
import hashlib
import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
STAMPS = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "orrery-lint"
TIDY = "clang-tidy-19"


def own_inputs(build):
    """The project's files that each compiled source read, by that source."""
    listing = subprocess.run(["ninja", "-C", build, "-t", "deps"], capture_output=True, text=True, check=True).stdout
    inputs = {}
    for record in listing.split("\n\n"):
        paths = [(build / line.strip()).resolve() for line in record.splitlines()[1:] if "/usr/" not in line[:10]]
        if paths:
            inputs[paths[0]] = paths
    return inputs


def fingerprint(unit, inputs, version):
    texts = [version, (ROOT / ".clang-tidy").read_text(), unit["command"], *(path.read_text() for path in inputs)]
    return hashlib.sha256("\0".join(texts).replace(str(ROOT), "").encode()).hexdigest()


def lint(unit, stamp, build):
    # The static analyser follows paths through included sources only in a unit with this word in its name.
    source = Path(unit["file"])
    folder = build / "lint" / stamp.name[:16]
    folder.mkdir(parents=True, exist_ok=True)
    if source.suffix == ".cxx":
        lines = [f"{line}  // NOLINT(bugprone-suspicious-include)\n" for line in source.read_text().splitlines()]
        source = folder / "UnifiedSource.cpp"
        source.write_text("".join(line for line in lines if line.startswith("#include")))
    entry = {**unit, "file": str(source), "command": unit["command"].replace(unit["file"], str(source))}
    (folder / "compile_commands.json").write_text(json.dumps([entry]))
    result = subprocess.run([TIDY, "--quiet", "-p", folder, f"--config-file={ROOT / '.clang-tidy'}", source],
                            capture_output=True, text=True)
    if result.returncode == 0:
        stamp.touch()
    else:
        print(result.stdout or result.stderr, flush=True)
    return result.returncode == 0


def main(build, *words):
    build = Path(build).resolve()
    STAMPS.mkdir(parents=True, exist_ok=True)
    version = subprocess.run([TIDY, "--version"], capture_output=True, text=True, check=True).stdout
    inputs = own_inputs(build)
    units = [unit for unit in json.loads((build / "compile_commands.json").read_text())
             if not words or any(word in Path(unit["file"]).name for word in words)]
    stamps = [STAMPS / fingerprint(unit, inputs[Path(unit["file"]).resolve()], version) for unit in units]
    changed = [(unit, stamp) for unit, stamp in zip(units, stamps) if not stamp.exists()]
    print(f"linting {len(changed)} of {len(units)} units", flush=True)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        clean = list(pool.map(lambda job: lint(*job, build), changed))
    sys.exit(0 if all(clean) else f"{clean.count(False)} units have findings")


if __name__ == "__main__":
    main(*sys.argv[1:])
