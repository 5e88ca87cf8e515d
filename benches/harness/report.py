"""The results as a Markdown table and as an SVG chart."""

from __future__ import annotations

import math
from dataclasses import dataclass
from html import escape
from statistics import geometric_mean

from .timing import Measurement, Outcome, Results


@dataclass(frozen=True)
class Comparison:
    """One system's times over another's, on the programs that both ran."""

    title: str
    ratios: dict[str, float]


def compare(results: Results, system: str, baseline: str) -> Comparison:
    ratios = {}
    for program, outcomes in results.items():
        over, under = outcomes[system], outcomes[baseline]
        if isinstance(over, Measurement) and isinstance(under, Measurement):
            ratios[program] = over.seconds / under.seconds
    return Comparison(f"{system} / {baseline}", ratios)


def seconds(outcome: Outcome) -> str:
    return f"{outcome.seconds:.3f}" if isinstance(outcome, Measurement) else outcome.label


def memory(outcome: Outcome) -> str:
    return f"{outcome.peak_bytes / 2**20:.0f}" if isinstance(outcome, Measurement) else ""


def mean(comparison: Comparison, programs: int) -> str:
    ratios = comparison.ratios.values()
    if not ratios:
        return ""
    return f"{geometric_mean(ratios):.2f}" + (f" (of {len(ratios)})" if len(ratios) < programs else "")


def without(comparison: Comparison, programs: list[str]) -> Comparison:
    ratios = {name: ratio for name, ratio in comparison.ratios.items() if name not in programs}
    return Comparison(comparison.title, ratios)


def worst(comparison: Comparison) -> str:
    return f"{max(comparison.ratios.values()):.2f}" if comparison.ratios else ""


def table(results: Results, systems: list[str], comparisons: list[Comparison], floats: list[str]) -> str:
    rows = [
        ["program"]
        + [f"{name} (s)" for name in systems]
        + [comparison.title for comparison in comparisons]
        + [f"{name} (MiB)" for name in systems]
    ]
    for program, outcomes in results.items():
        rows.append(
            [program.replace("|", "\\|")]
            + [seconds(outcomes[name]) for name in systems]
            + [f"{each.ratios[program]:.2f}" if program in each.ratios else "" for each in comparisons]
            + [memory(outcomes[name]) for name in systems]
        )
    if comparisons:
        gap = [""] * len(systems)
        rows.append(["**geometric mean**", *gap, *(mean(each, len(results)) for each in comparisons), *gap])
        if (count := len(results.keys() - floats)) < len(results):
            means = (mean(without(each, floats), count) for each in comparisons)
            rows.append(["**without floats**", *gap, *means, *gap])
        rows.append(["**worst**", *gap, *map(worst, comparisons), *gap])
    first, *others = (max(map(len, column)) for column in zip(*rows))
    rows.insert(1, ["-" * first, *("-" * (width - 1) + ":" for width in others)])
    lines = ([row[0].ljust(first), *map(str.rjust, row[1:], others)] for row in rows)
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


WIDTH, LEFT, RIGHT, TOP, ROW = 720, 190, 60, 56, 20


def chart(comparison: Comparison) -> str:
    """Bars from a ratio of 1 on a logarithmic scale, so that wins and losses look alike."""
    bars = sorted(comparison.ratios.items(), key=lambda bar: bar[1])
    bars.append(("geometric mean", geometric_mean(comparison.ratios.values())))
    low = min(math.floor(math.log2(bars[0][1])), -1)
    high = max(math.ceil(math.log2(bars[-2][1])), 1)
    bottom = TOP + ROW * len(bars)

    def x(ratio: float) -> float:
        return LEFT + (math.log2(ratio) - low) / (high - low) * (WIDTH - LEFT - RIGHT)

    def text(at: float, y: int, anchor: str, words: str) -> str:
        return f'<text x="{at:.1f}" y="{y}" text-anchor="{anchor}">{escape(words)}</text>'

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{bottom + 12}"'
        ' font-family="sans-serif" font-size="12">',
        '<rect width="100%" height="100%" fill="white"/>',
        text(WIDTH / 2, 20, "middle", f"Run time, {comparison.title}: left of 1 is faster"),
    ]
    for power in range(low, high + 1):
        colour = "#ddd" if power else "#333"
        parts.append(f'<path d="M{x(2**power):.1f} {TOP - 4}V{bottom}" stroke="{colour}"/>')
        parts.append(text(x(2**power), TOP - 10, "middle", f"{2**power:g}"))
    for index, (name, ratio) in enumerate(bars):
        y = TOP + ROW * index
        start, end = sorted([x(1), x(ratio)])
        colour = "#2b7bba" if ratio <= 1 else "#d9662b"
        parts.append(f'<rect x="{start:.1f}" y="{y + 3}" width="{end - start:.1f}" height="14" fill="{colour}"/>')
        parts.append(text(LEFT - 44, y + 14, "end", name))
        label_at, anchor = (start - 4, "end") if ratio <= 1 else (end + 4, "start")
        parts.append(text(label_at, y + 14, anchor, f"{ratio:.2f}"))
    return "\n".join([*parts, "</svg>\n"])
