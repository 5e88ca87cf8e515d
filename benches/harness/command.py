"""Time Scheme programs on inline-scheme and its peers, and print a Markdown table.

Each NAME.scm runs in its own folder, reads NAME.in if there is one, and must print NAME.out.
Everything is built before anything is timed. A time is the best of several runs on the wall
clock; a peer's start-up is subtracted, and ours is not. A peer that is not installed is left out.
Chez Scheme must be version 10 or later; set CHEZ to its command if that is not on the path.
Peak memory is the resident size, which on Linux is never below this script's own.
The exit status is 1 if inline-scheme fails on a program.
"""

from __future__ import annotations

import argparse
import re
from pathlib import Path

from . import costs, programs, report, systems
from .programs import Judge, UsageError
from .systems import Failure, System
from .timing import Bench, Results, progress


def names(text: str) -> list[str]:
    return [name for name in text.split(",") if name]


def pattern(text: str) -> re.Pattern[str]:
    try:
        return re.compile(text, re.MULTILINE)
    except re.error as error:
        raise argparse.ArgumentTypeError(str(error)) from error


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("paths", nargs="*", type=Path, default=[systems.ROOT / "benches/programs"],
        help="programs, or folders of them (default: benches/programs)")
    add("--only", type=names, metavar="NAME,...", help="run just these programs")
    add("--peers", type=names, default=list(systems.PEER_FINDERS), metavar="PEER,...",
        help="which of chez, guile and steel to run; '' for none (default: all)")
    add("--build-steel", action="store_true", help="install steel-core under target/; takes minutes")
    add("--rounds", type=int, default=3, help="runs of each program (default: 3)")
    add("--timeout", type=float, default=60, metavar="SECONDS", help="for one run (default: 60)")
    add("--cwd", type=Path, help="the folder to run the programs in")
    add("--expect", type=pattern, metavar="REGEX", help="without NAME.out, the output must hold this")
    add("--reject", type=pattern, metavar="REGEX", help="without NAME.out, the output must not hold this")
    add("--floats", type=names, default=["gravity", "mandelbrot"], metavar="NAME,...",
        help="the programs that a second mean leaves out (default: those of benches/programs)")
    add("--chart", type=Path, metavar="FILE.svg", help="draw the first column of ratios")
    add = parser.add_mutually_exclusive_group().add_argument
    add("--open", action="store_true", help="also run each program as an open snippet")
    add("--eval", action="store_true",
        help="run through Frame::eval beside Guile's interpreter, on NAME.small.in and NAME.small.out")
    add("--interop", action="store_true",
        help="in place of programs, time calls and conversions beside mlua and steel-core; builds for minutes")
    add("--costs", type=names, nargs="?", const=list(costs.COSTS), metavar="NAME,...",
        help=f"in place of programs, measure these: {', '.join(costs.COSTS)} (default: all)")
    add("--peers-only", action="store_true", help="leave inline-scheme out")
    return parser


def choose_systems(options: argparse.Namespace) -> tuple[list[System], list[tuple[System, System]]]:
    """The systems to run, and the pairs of them to compare."""
    if unknown := [name for name in options.peers if name not in systems.PEER_FINDERS]:
        raise UsageError(f"no peer is named {', '.join(unknown)}")
    finders = {"guile": systems.guile_interpreter} if options.eval else systems.PEER_FINDERS
    peers = []
    for name, finder in finders.items():
        if name in options.peers:
            if peer := finder():
                peers.append(peer)
            else:
                progress(f"{name} is not installed, and is left out")
    ours = [] if options.peers_only else [systems.EVALUATED if options.eval else systems.CLOSED]
    pairs = [(system, peers[0]) for system in ours + peers[1:] if peers]
    if options.open:
        ours.append(systems.OPEN)
        pairs.insert(0, (systems.OPEN, systems.CLOSED))
    return ours + peers, pairs


def explain_failures(results: Results, chosen: list[System]) -> bool:
    """Returns whether one of them is ours."""
    ours_failed = False
    for program, outcomes in results.items():
        for system in chosen:
            if isinstance(failure := outcomes[system.name], Failure):
                progress(f"{program} on {system.name}: {failure.label}: {failure.detail[:1000].strip()}")
                ours_failed |= system.ours
    return ours_failed


def run(options: argparse.Namespace) -> int:
    if options.rounds < 1 or not options.timeout > 0:
        raise UsageError("--rounds and --timeout must be positive")
    if options.costs:
        print(costs.table(options.costs))
        return 0
    if options.interop:
        return systems.run_interop(options.rounds)
    if options.cwd and not options.cwd.is_dir():
        raise UsageError(f"{options.cwd} is not a folder")
    found = programs.find(options.paths, options.only, small=options.eval)
    judge = Judge(options.expect, options.reject)
    if unchecked := [program.name for program in found if not judge.can_check(program)]:
        progress(f"with no .out, --expect or --reject, these go unchecked: {', '.join(unchecked)}")
    if options.build_steel:
        systems.build_steel()
    chosen, pairs = choose_systems(options)
    results = Bench(judge, options.rounds, options.timeout, options.cwd).measure(chosen, found)
    failed = explain_failures(results, chosen)
    comparisons = [report.compare(results, over.name, under.name) for over, under in pairs]
    print(report.table(results, [system.name for system in chosen], comparisons, options.floats))
    if options.chart:
        if not comparisons or not comparisons[0].ratios:
            raise UsageError("there are no ratios to draw")
        options.chart.write_text(report.chart(comparisons[0]), encoding="utf-8")
    return int(failed)


def main() -> int:
    parser = make_parser()
    try:
        return run(parser.parse_args())
    except (UsageError, OSError, UnicodeError) as error:
        parser.error(str(error))
