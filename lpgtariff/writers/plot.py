"""A line plot as strokes and labels, in millimetres, for HTML and PDF to draw alike."""

import math
from fractions import Fraction
from typing import NamedTuple

from lpgtariff.page import Amount, Plot
from lpgtariff.writers.layout import Measure, wrap

WIDTH = 180
LABEL_POINTS = 8

_LEFT, _RIGHT, _TOP, _LINE = 18, 12, 5, 4.5
_MOST_TICKS = 12
# Told apart by dashes and weight, so that they survive a black-and-white printer.
_DASHES = ((0, 0), (2.5, 1.2), (0.5, 1), (5, 1.5))
_WEIGHTS = (0.4, 0.8)


class Stroke(NamedTuple):
    """A line through some points."""

    points: list[tuple[float, float]]
    weight: float
    dash: tuple[float, float] = (0, 0)
    faint: bool = False


class Label(NamedTuple):
    """A text to draw on a plot at (x, y), in mm. `anchor` is the part of the text that is at x."""

    x: float
    y: float
    text: str
    anchor: str = "middle"  # or start, or end


class Drawing(NamedTuple):
    """A plot that has been laid out: its height in mm, and the lines and labels to draw."""

    height: float
    strokes: list[Stroke]
    labels: list[Label]


def draw(plot: Plot, measure: Measure) -> Drawing:
    xs = [x for series in plot.series for x in series.points]
    levels = _levels(
        [amount.value for s in plot.series for amount in s.points.values()], 6 if plot.tall else 3
    )
    first, last = min(xs), max(xs)
    bottom = _TOP + (65 if plot.tall else 22)

    def across(x: Fraction) -> float:
        share = (x - first) / (last - first or 1)
        return _LEFT + 8 + float(share) * (WIDTH - _LEFT - _RIGHT - 8)

    def up(value: Fraction | int) -> float:
        return bottom - float((value - levels[0]) / (levels[-1] - levels[0])) * (bottom - _TOP)

    # A lone series has its values written on it, and grid lines would strike them through.
    labelled = len(plot.series) == 1
    strokes = []
    for level in levels:
        end = _LEFT + 1.5 if labelled and level != levels[0] else WIDTH
        strokes.append(Stroke([(_LEFT, up(level)), (end, up(level))], 0.15, faint=True))
    labels = [Label(_LEFT - 2, up(level) + 1, str(Amount(level)), "end") for level in levels]
    ticks = list(plot.ticks.items())
    for tick, text in ticks[:: math.ceil(len(ticks) / _MOST_TICKS)]:
        strokes.append(Stroke([(across(tick), bottom), (across(tick), bottom + 1)], 0.15))
        labels.append(Label(across(tick), bottom + _LINE, text))

    y = bottom + _LINE
    for number, series in enumerate(plot.series):
        weight, dash = _WEIGHTS[number // len(_DASHES) % 2], _DASHES[number % len(_DASHES)]
        points = [(across(x), up(amount.value)) for x, amount in series.points.items()]
        strokes.append(Stroke(points, weight, dash))
        if labelled:
            for (x, height), amount in zip(points, series.points.values(), strict=True):
                labels.append(Label(x, height - 2, str(amount._replace(unit=""))))
            continue
        strokes.append(Stroke([(_LEFT, y + _LINE - 1), (_LEFT + 12, y + _LINE - 1)], weight, dash))
        for line in wrap(series.name, WIDTH - _LEFT - 15, measure):
            y += _LINE
            labels.append(Label(_LEFT + 15, y, line, "start"))
    return Drawing(y + 2, strokes, labels)


def _levels(values: list[Fraction | int], about: int) -> list[Fraction]:
    """Evenly spaced values for the grid lines, covering `values` in roughly `about` steps.

    The step is 1, 2 or 5 times a power of ten.
    """
    low, high = min(values), max(values)
    if low == high:
        low, high = low - 1, high + 1
    steps = (Fraction(digit * 10**power, 100) for power in range(99) for digit in (1, 2, 5))
    step = next(step for step in steps if step * about >= high - low)
    return [step * count for count in range(math.floor(low / step), math.ceil(high / step) + 1)]
