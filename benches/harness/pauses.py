"""The longest time for which the collector stops a program, beside Chez Scheme and mlua."""

from __future__ import annotations

import statistics
import subprocess
from collections.abc import Iterator

from . import programs, systems
from .programs import UsageError
from .systems import ROOT, Command, Failure

# A slot of the vector, and its list of four items.
SLOT_BYTES: int = 8 + 4 * 16
ROUNDS: int = 3


def commands() -> dict[str, Command | Failure]:
    program = programs.load(ROOT / "benches/costs/pauses.scm", small=False)
    schemes = filter(None, [systems.CLOSED, systems.chez()])
    return {system.name: system.prepare([program])[program.name] for system in schemes} | {
        "mlua": systems.build_lua()
    }


def longest_pause(name: str, command: Command | Failure, megabytes: int) -> float:
    """In milliseconds."""
    if isinstance(command, Failure):
        raise UsageError(f"the pauses of {name} did not build: {command.detail}")
    slots = str(megabytes * 10**6 // SLOT_BYTES)
    run = subprocess.run(command, input=slots, capture_output=True, text=True, check=False)
    if run.returncode:
        raise UsageError(f"the pauses of {name} failed: {run.stderr}")
    return int(run.stdout) / 1000


def rows() -> Iterator[tuple[str, str]]:
    chosen = commands()
    for megabytes in (40, 400):
        rounds = [[longest_pause(*system, megabytes) for system in chosen.items()] for _ in range(ROUNDS)]
        ours, *peers = map(statistics.median, zip(*rounds))
        ratios = (f"{ours / peer:.2f} of {name}'s {peer:.0f} ms" for name, peer in zip(list(chosen)[1:], peers))
        yield f"Longest pause with {megabytes} MB live", f"{ours:.0f} ms: {', '.join(ratios)}"
