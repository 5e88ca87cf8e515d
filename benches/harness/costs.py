"""What inline-scheme costs besides the run time of whole programs: starts, size and builds."""

from __future__ import annotations

import itertools
import re
import shutil
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from . import pauses, programs, systems
from .programs import Judge, Program, UsageError
from .systems import ROOT, SCRATCH, Command, Failure, Prepared, capture, quoted, write_if_changed
from .timing import Bench, Measurement, Outcome, progress

# What was measured, and its figure.
Rows = Iterator[tuple[str, str]]

PROGRAMS = ROOT / "benches/programs"
OURS = f"inline-scheme = {{ path = {quoted(ROOT)} }}"
IMPORTS = "(import (scheme base) (scheme char) (scheme inexact) (scheme read) (scheme write) (srfi 69))\n"
HOT_LOOPS = ROOT / "benches/costs/libraries"
PLAIN_MAIN = 'fn main() { println!("{}", 25); }\n'
SMALL_MAIN = """fn main() {
    let square = inline_scheme::scheme! { (define (square x) (* x x)) (square 5) };
    println!("{}", square.unwrap());
}
"""
# Its build script runs a Scheme compiler, which takes over ten minutes unless it is optimised.
STAK = 'stak = "0.12"\n[profile.release.build-override]\nopt-level = 3'
STAK_MAIN = """fn main() {
    let _ = stak::engine::Engine::new(&mut [Default::default(); 1 << 16], &mut []).is_ok();
}
"""


def built(name: str, main: str) -> Command:
    binary = systems.build_binaries({name: main})[name]
    if isinstance(binary, Failure):
        raise UsageError(f"{name} did not build: {binary.detail}")
    return binary


def printed_by(name: str) -> Rows:
    """The rows that a program in benches/costs prints, with a tab in each."""
    run = capture(built(name, (ROOT / f"benches/costs/{name}.rs").read_text(encoding="utf-8")))
    if run.returncode:
        raise UsageError(f"{name} failed: {run.stderr}")
    for line in run.stdout.splitlines():
        what, figure = line.split("\t")
        yield what, figure


def stripped(name: str, main: str) -> int:
    path = SCRATCH / f"{name}.stripped"
    if capture(["strip", "-o", str(path), *built(name, main)]).returncode:
        raise UsageError(f"can't strip {name}")
    return path.stat().st_size


def size() -> Rows:
    added = stripped("small", SMALL_MAIN) - stripped("plain", PLAIN_MAIN)
    yield "What a small snippet adds to a stripped binary", f"{added / 1000:.0f} KB"


def make_crate(name: str, dependency: str, main: str) -> Path:
    crate = SCRATCH / name
    package = f'[package]\nname = "{name}"\nversion = "0.0.0"\nedition = "2024"\n'
    write_if_changed(crate / "Cargo.toml", f"{package}[workspace]\n[dependencies]\n{dependency}\n")
    write_if_changed(crate / "src/main.rs", main)
    capture(["cargo", "fetch"], crate)
    return crate


def build_seconds(crate: Path, profile: str) -> float:
    started = time.perf_counter()
    build = capture(["cargo", "build", "--jobs=2", f"--profile={profile}"], crate)
    if build.returncode:
        raise UsageError(f"{crate.name} did not build: {build.stderr[-1000:]}")
    return time.perf_counter() - started


def cold() -> Rows:
    def seconds(name: str, dependency: str, main: str) -> float:
        crate = make_crate(name, dependency, main)
        shutil.rmtree(crate / "target", ignore_errors=True)
        return build_seconds(crate, "release")

    ours, stak = seconds("cold", OURS, SMALL_MAIN), seconds("cold-stak", STAK, STAK_MAIN)
    yield "Cold release build, over that on `stak`", f"{ours / stak:.2f} ({ours:.0f} s / {stak:.0f} s)"


def needs_only_imports(program: Program) -> bool:
    libraries: list[str] = re.findall(r"\((?:scheme|srfi|inline-scheme) [^()]*\)", program.text())
    return all(library in IMPORTS for library in libraries)


def parts(lines: int) -> list[str]:
    """The benchmark programs in turn, as the procedures `part-0` and so on, up to so many lines."""
    found: list[str] = []
    plain = filter(needs_only_imports, programs.find([PROGRAMS], None, small=False))
    for number, program in enumerate(itertools.cycle(plain)):
        found.append(f"(define (part-{number}){program.without_imports()})")
        if sum(part.count("\n") + 1 for part in found) >= lines:
            break
    return found


def long_program(lines: int) -> str:
    return IMPORTS + "".join(f"{part} (part-{number})\n" for number, part in enumerate(parts(lines)))


def rebuilds() -> Rows:
    crate = make_crate("rebuild", OURS, systems.MAIN % ("", 'inline_scheme::include_scheme!("long.scm")'))

    def seconds(lines: int, profile: str) -> float:
        """Each edit moves every line, so that rustc can reuse nothing of the program."""
        times = []
        for edit in range(4):
            write_if_changed(crate / "src/long.scm", "\n" * edit + long_program(lines))
            times.append(build_seconds(crate, profile))
        return min(times[1:])

    for profile, name in [("dev", "debug"), ("release", "release")]:
        short, long = seconds(1000, profile), seconds(10_000, profile)
        yield f"Rebuild of 1,000 lines, {name}", f"{short:.1f} s"
        yield f"Ten times the source, {name}", f"{long / short:.1f} times the build"


def library_item(path: Path) -> str:
    return f"inline_scheme::scheme_library! {{ mod library => include_scheme!({quoted(path)}) }}\n"


def library_builds() -> Rows:
    crate, procedures = make_crate("libraries", OURS, PLAIN_MAIN), parts(500)
    names = [f"part-{number}" for number in range(len(procedures))]
    body = "\n".join(procedures)
    library = f"(define-library (long) {IMPORTS}(export {' '.join(names)})\n(begin\n{body}))\n"
    source = write_if_changed(crate / "src/long.sld", library)

    def main(snippets: int) -> str:
        calls = "".join(
            f"    inline_scheme::scheme! {{ #![use(library)] (write {number}) ({name}) }}.unwrap();\n"
            for number, name in zip(range(snippets), itertools.cycle(names))
        )
        return f"{library_item(source)}fn main() {{\n{calls}}}\n"

    def seconds(snippets: int, profile: str, edit: int) -> float:
        """Each edit moves every line, so that rustc can reuse nothing of the program."""
        write_if_changed(source, "\n" * edit + library)
        write_if_changed(crate / "src/main.rs", "\n" * edit + main(snippets))
        return build_seconds(crate, profile)

    what = "Ten snippets over a 500-line library, over one"
    for profile, name in [("dev", "debug"), ("release", "release")]:
        rounds = [(seconds(1, profile, 2 * turn), seconds(10, profile, 2 * turn + 1)) for turn in range(4)]
        one, ten = map(min, zip(*rounds[1:]))
        yield f"{what}: {name} build", f"{ten / one:.2f} ({ten:.1f} s / {one:.1f} s)"
    one, ten = stripped("one_snippet", main(1)), stripped("ten_snippets", main(10))
    yield f"{what}: stripped binary", f"{ten / one:.3f} ({ten / 1000:.0f} KB / {one / 1000:.0f} KB)"


def library_calls() -> Rows:
    """Without `#![use]`, the import finds the library's source, and compiles it into the snippet."""

    def linked_main(program: Program) -> str:
        snippet = f"inline_scheme::include_scheme!(#![use(library)] {quoted(program.source)})"
        return library_item(HOT_LOOPS / "kernels.sld") + systems.MAIN % ("", snippet)

    loops = programs.find([HOT_LOOPS], None, small=False)
    linked, whole = systems.build_each("linked", loops, linked_main), systems.prepare_closed(loops)
    ratios = [f"{each.name} {time_ratio(each, linked, whole, rounds=5):.2f}" for each in loops]
    yield "Time of a loop that calls a library, over that in one snippet", ", ".join(ratios)


def succeeded(name: str, outcome: Outcome) -> Measurement:
    if isinstance(outcome, Failure):
        raise UsageError(f"{name} failed: {outcome.detail}")
    return outcome


def time_ratio(program: Program, over: Prepared, under: Prepared, rounds: int) -> float:
    bench = Bench(Judge(None, None), rounds, timeout=600, folder=None)
    outcomes = bench.best_of(program, {"over": over[program.name], "under": under[program.name]})
    return succeeded(program.name, outcomes["over"]).seconds / succeeded(program.name, outcomes["under"]).seconds


def debug() -> Rows:
    chosen = programs.find([PROGRAMS], ["derivation", "fib", "gravity", "hash-tables"], small=False)
    release = systems.prepare_closed(chosen)
    unoptimized = systems.build_each("closed", chosen, systems.closed_main, profile="dev")
    ratios = [f"{each.name} {time_ratio(each, unoptimized, release, rounds=3):.0f}" for each in chosen]
    yield "Time of a debug build, over that of a release build", ", ".join(ratios)


def heap() -> Rows:
    source = PROGRAMS / "live-heap.scm"
    command = systems.prepare_closed([programs.load(source, small=False)])[source.stem]

    def measured(slots: int) -> Measurement:
        given = write_if_changed(SCRATCH / f"heap-{slots}.in", f"{slots} {slots} 10")
        bench = Bench(Judge(None, None), rounds=3, timeout=600, folder=None)
        return succeeded(source.name, bench.best_of(Program("", source, given, None), {"": command})[""])

    small, large = measured(4000), measured(40_000)
    peaks = f"{small.peak_bytes >> 20} and {large.peak_bytes >> 20} MiB at the peak"
    yield "Ten times the live heap", f"{large.seconds / small.seconds:.1f} times the run ({peaks})"


COSTS: dict[str, Callable[[], Rows]] = {
    "loops": lambda: printed_by("loops"),
    "starts": lambda: printed_by("starts"),
    "work": lambda: printed_by("work"),
    "size": size,
    "debug": debug,
    "heap": heap,
    "pauses": pauses.rows,
    "rebuilds": rebuilds,
    "libraries": lambda: itertools.chain(library_builds(), library_calls()),
    "cold": cold,
}


def table(names: list[str]) -> str:
    if unknown := [name for name in names if name not in COSTS]:
        raise UsageError(f"no cost is named {', '.join(unknown)}")
    lines = ["| What | Measured |", "|---|---|"]
    for name in names:
        progress(f"measuring {name}")
        lines += [f"| {what} | {figure} |" for what, figure in COSTS[name]()]
    return "\n".join(lines)
