"""One self-contained HTML file, for the screen and for A4."""

from collections.abc import Iterator
from html import escape
from pathlib import Path

from rich.cells import cell_len

from lpgtariff.page import (
    Amount,
    Beside,
    Block,
    Document,
    Headline,
    Letterhead,
    Page,
    Plot,
    Size,
    Table,
    Text,
)
from lpgtariff.writers import plot, window
from lpgtariff.writers.layout import MARGIN, MM_PER_POINT, for_paper

_ROWS_KEPT_TOGETHER = 25


def html_chunks(document: Document) -> Iterator[str]:
    style = Path(__file__).with_name("page.css").read_text(encoding="utf-8")
    yield (
        f'<!DOCTYPE html>\n<html lang="{document.language}">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{_text(document.pages[0].title if document.pages else '')}</title>\n"
        f"<style>\n{style}</style>\n</head>\n<body>\n"
    )
    for page in document.pages:
        yield "\n".join(_page(page)) + "\n"
    yield "</body>\n</html>\n"


def _page(page: Page) -> Iterator[str]:
    dense, third = page.size is Size.DENSE, page.size is Size.THIRD
    yield f"<article{_classes(dense=dense, third=third, letter=bool(page.letterhead))}>"
    if page.letterhead:
        yield from _letterhead(page.letterhead)
    yield f"<header><h1>{_text(page.title)}</h1><p>{_text(page.subtitle)}</p></header>"
    for section in page.sections:
        rows = sum(len(block.rows) for block in section.blocks if isinstance(block, Table))
        yield '<section class="long">' if rows > _ROWS_KEPT_TOGETHER else "<section>"
        if section.heading:
            yield f"<h2>{_text(section.heading)}</h2>"
        for block in section.blocks:
            yield from _block(block)
        yield "</section>"
    yield "</article>"


def _letterhead(head: Letterhead) -> Iterator[str]:
    (left, top), (sender_left, sender_width) = head.window, window.sender_span(head)
    yield f'<div class="letterhead" style="min-height: {window.body_top(head) - MARGIN}mm">'
    yield (
        f'<div class="window" style="left: {left - MARGIN}mm; top: {top - MARGIN}mm; '
        f'width: {head.width}mm">'
    )
    for text, size in window.window_lines(head):
        yield f'<p style="font-size: {size:.2f}pt">{_text(text)}</p>'
    yield "</div>"
    style = f"margin-left: {sender_left - MARGIN}mm; width: {sender_width}mm"
    yield f'<div class="sender" style="{style}">'
    for line in head.sender:
        yield from _block(line)
    yield "</div></div>"


def _block(block: Block) -> Iterator[str]:
    if isinstance(block, Text):
        classes = _classes(small=block.small, strong=block.strong, right=block.right)
        yield f"<p{classes}>{_text(block.text)}</p>"
    elif isinstance(block, Beside):
        yield f'<div class="beside" style="--left: {block.left_percent}%">'
        for side in (block.left, block.right):
            yield from ("<div>", *(part for each in side for part in _block(each)), "</div>")
        yield "</div>"
    elif isinstance(block, Headline):
        yield '<div class="headline">'
        for label, text in [(block.label, str(block.amount)), *block.facts]:
            yield f"<dl><dt>{_text(label)}</dt><dd>{_text(text)}</dd></dl>"
        yield "</div>"
    elif isinstance(block, Table):
        yield from _table(block)
    else:
        yield from _figure(block)


def _table(table: Table) -> Iterator[str]:
    numeric = table.numeric
    facts = not (table.header or table.boxed)
    yield f'<div class="scroll"><table{_classes(grid=table.grid, boxed=table.boxed, facts=facts)}>'
    if table.header:
        headers = zip(table.header, numeric, strict=True)
        cells = "".join(f"<th{_classes(right=right)}>{_text(text)}</th>" for text, right in headers)
        yield f"<thead><tr>{cells}</tr></thead>"
    for number, row in enumerate(table.rows):
        if table.rows_together > 1 and number % table.rows_together == 0:
            yield '<tbody class="together">'  # a new <tbody> also closes the previous one
        cells = ""
        for cell, right in zip(row, numeric, strict=True):
            amount = isinstance(cell, Amount)
            marked = isinstance(cell, Amount) and bool(cell.mark)
            cells += (
                f"<td{_classes(right=right, amount=amount, marked=marked)}>{_text(str(cell))}</td>"
            )
        yield f"<tr{_classes(strong=number in table.strong_rows)}>{cells}</tr>"
    yield "</table></div>"


def _figure(figure: Plot) -> Iterator[str]:
    size = plot.LABEL_POINTS * MM_PER_POINT
    drawing = plot.draw(figure, lambda text: cell_len(text) * size * 0.6)
    yield f"<figure><figcaption>{_text(figure.caption)}</figcaption>"
    yield (
        f'<svg role="img" aria-label="{_text(figure.caption)}" font-size="{size:.2f}" '
        f'viewBox="0 0 {plot.WIDTH} {drawing.height:.1f}">'
    )
    for stroke in drawing.strokes:
        points = " ".join(f"{x:.2f},{y:.2f}" for x, y in stroke.points)
        colour = "#aaa" if stroke.faint else "#000"
        yield (
            f'<polyline points="{points}" fill="none" stroke="{colour}" '
            f'stroke-width="{stroke.weight}" stroke-dasharray="{stroke.dash[0]} {stroke.dash[1]}"/>'
        )
    for x, y, text, anchor in drawing.labels:
        yield f'<text x="{x:.2f}" y="{y:.2f}" text-anchor="{anchor}">{_text(text)}</text>'
    yield "</svg></figure>"


def _classes(**wanted: bool) -> str:
    names = " ".join(name for name, is_wanted in wanted.items() if is_wanted)
    return f' class="{names}"' if names else ""


def _text(text: str) -> str:
    return escape(for_paper(text))
