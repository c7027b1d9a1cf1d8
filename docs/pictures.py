"""Make the README's pictures of the terminal and the chart: `.venv/bin/python docs/pictures.py`.

It needs Linux or macOS, the extra `pdf`, Poppler's `pdftoppm`, and the font DejaVu Sans Mono.
"""

import os
import pty
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import pylopdf_fonts_jp
from PIL import Image, ImageDraw, ImageFont, ImageOps
from rich.cells import cell_len
from rich.console import Console
from rich.terminal_theme import MONOKAI as THEME
from rich.text import Text

DOCS = Path(__file__).resolve().parent
LPG = [sys.executable, "-m", "lpgtariff"]
COLUMNS, CELL_WIDTH, CELL_HEIGHT, MARGIN = 80, 12, 23, 20
TERMINAL = {"TERM": "xterm-256color", "LANG": "en_US.UTF-8", "COLUMNS": str(COLUMNS)}


def on_terminal(command: str, folder: str) -> str:
    """A prompt, the command, and what lpg shows for it on a terminal, with its colour codes."""
    screen, terminal = pty.openpty()
    arguments = [*LPG, *command.split()]
    with subprocess.Popen(arguments, stdout=terminal, stderr=terminal, cwd=folder, env=TERMINAL):
        os.close(terminal)
        shown = b""
        with suppress(OSError):  # Linux ends a terminal's output with an error
            while more := os.read(screen, 4096):
                shown += more
    return f"\x1b[32m$\x1b[0m lpg {command}\n" + shown.decode().replace("\r\n", "\n")


def draw_terminal(shown: str) -> Image.Image:
    narrow = ImageFont.truetype("DejaVuSansMono.ttf", 20)
    wide = ImageFont.truetype(str(pylopdf_fonts_jp.sans_path()), 21)
    lines = Console(width=COLUMNS).render_lines(Text.from_ansi(shown.rstrip()))
    size = COLUMNS * CELL_WIDTH, len(lines) * CELL_HEIGHT
    image = Image.new("RGB", size, THEME.background_color)
    draw = ImageDraw.Draw(image)
    for row, line in enumerate(lines):
        column = 0
        for text, style, _control in line:
            has_colour = style and style.color
            colour = style.color.get_truecolor(THEME) if has_colour else THEME.foreground_color
            for character in text:
                cells = cell_len(character)
                where = column * CELL_WIDTH, row * CELL_HEIGHT + 18
                font, bold = wide if cells == 2 else narrow, 0.5 if style and style.bold else 0
                draw.text(where, character, colour, font, anchor="ls", stroke_width=bold)
                column += cells
    return ImageOps.expand(image, MARGIN, THEME.background_color)


def draw_chart(folder: str) -> Image.Image:
    subprocess.run([*LPG, "chart", "--estate", "湖陽", "-o", "chart.pdf"], cwd=folder, check=True)
    to_png = ["pdftoppm", "-png", "-r", "90", "-singlefile", "chart.pdf", "chart"]
    subprocess.run(to_png, cwd=folder, check=True)
    return ImageOps.expand(Image.open(Path(folder, "chart.png")), 1, "grey")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as empty:  # so that lpg takes the bundled samples
        commands = ["bill --estate 湖陽 --usage 10", "adjust --estate 湖陽 --cif 44850"]
        terminal = draw_terminal("\n".join(on_terminal(each, empty) for each in commands))
        for name, picture in (("terminal", terminal), ("chart", draw_chart(empty))):
            picture.quantize(64).save(DOCS / f"{name}.png", optimize=True)
