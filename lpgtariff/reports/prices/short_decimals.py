"""Cuts non-terminating decimals to two places, on pages that customers read."""

import re
from fractions import Fraction
from typing import TypeVar, cast

from lpgtariff.calc.numbers import as_shown
from lpgtariff.calc.rounding import FLOOR_SEN
from lpgtariff.page import Amount, Beside, Block, Cell, Section, Table, Text

B = TypeVar("B", bound=Block)

# `decimal_text` writes a non-terminating decimal with ten places.
_ENDLESS = re.compile(r"(\.[0-9]{2})[0-9]{8}(?![0-9])(\.\.\.)?")


def with_short_decimals(section: Section) -> Section:
    return section._replace(blocks=list(map(_short_block, section.blocks)))


def _short_block(block: B) -> B:
    short: Block = block
    if isinstance(block, Text):
        short = block._replace(text=_short_text(block.text))
    elif isinstance(block, Table):
        short = block._replace(rows=[list(map(_short_cell, row)) for row in block.rows])
    elif isinstance(block, Beside):
        left, right = (list(map(_short_block, side)) for side in (block.left, block.right))
        short = block._replace(left=left, right=right)
    return cast(B, short)


def _short_cell(cell: Cell) -> Cell:
    if not isinstance(cell, Amount):
        return _short_text(cell)
    if as_shown(Fraction(cell.value)) == cell.value:
        return cell
    cut = FLOOR_SEN._replace(mode="toward-zero").apply(Fraction(cell.value))
    return cell._replace(value=cut, places=2)


def _short_text(text: str) -> str:
    return _ENDLESS.sub(r"\1...", text)
