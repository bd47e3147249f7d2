"""Times the whole job beside ifcclash, and beside merely opening and meshing the same files.

    python -m tools.benchmark [--runs N] [--clinic FOLDER] [hotel] [hotel-x10] [clinic] [start]

Each run is a process of its own, timed from start to exit. It needs the `benchmark` extra.
"""

import argparse
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from statistics import median

import psutil

_RIVALS = (sys.executable, "-m", "tools.benchmark_rivals")
_OURS = (sys.executable, "-m", "ecospan_bim")
_SCALES = {"hotel": 4, "hotel-x10": 40}
_LONG = 60.0
"""A command that takes more seconds than this is run once."""


def _run(command: Sequence[str]) -> tuple[float, float]:
    """Seconds, and the peak resident memory in MB."""
    start, peak = time.perf_counter(), 0
    with psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, process.memory_info().rss)
            time.sleep(0.01)
    if process.returncode not in ((0, 1) if "check" in command else (0,)):
        raise SystemExit(f"{' '.join(command)} exited with {process.returncode}")
    return time.perf_counter() - start, peak / 1e6


def _compare(name: str, commands: dict[str, Sequence[str]], runs: int) -> None:
    """The commands take turns, so that a busy spell falls on all alike."""
    timed: dict[str, list[tuple[float, float]]] = {label: [] for label in commands}
    for _ in range(runs):
        for label, command in commands.items():
            if not timed[label] or timed[label][0][0] < _LONG:
                timed[label].append(_run(command))
    for label, figures in timed.items():
        seconds, memory = zip(*figures, strict=True)
        print(f"| {name} | {label} | {median(seconds):.2f} | {max(memory):,.0f} | {len(figures)} |", flush=True)


def _jobs(files: Sequence[Path], output: Path) -> dict[str, Sequence[str]]:
    names = [str(file) for file in files]
    return {
        "ecospan-bim check": [*_OURS, "check", *names, "-o", str(output)],
        "ifcclash": [*_RIVALS, "clash", *names],
        "open and mesh": [*_RIVALS, "mesh", *names],
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("cases", nargs="*", default=[*_SCALES, "clinic", "start"])
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--clinic", type=Path, default=Path(__file__).resolve().parents[2] / "shared" / "real")
    arguments = parser.parse_args()
    print("| Model | Command | Seconds | Peak MB | Runs |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        for case in arguments.cases:
            clinic = [arguments.clinic / f"clinic_{part}.ifc" for part in ("structural", "ducts")]
            if case in _SCALES:
                model = Path(scratch, f"{case}.ifc")
                _run([sys.executable, "-m", "ifc_samples", "hotel", str(model), "--scale", str(_SCALES[case])])
                _compare(case, _jobs([model], Path(scratch, case)), arguments.runs)
            elif case == "clinic" and all(file.exists() for file in clinic):
                _compare(case, _jobs(clinic, Path(scratch, case)), arguments.runs)
            elif case == "start":
                joist = ["calc", "joist", "--depth", "16", "--span", "30ft", "--spacing", "4ft"]
                _compare("none", {"--help": [*_OURS, "--help"], "calc joist": [*_OURS, *joist]}, arguments.runs)
            else:
                print(f"{case} was skipped: it is not a case, or its files are absent", file=sys.stderr)


if __name__ == "__main__":
    main()
