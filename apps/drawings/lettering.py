"""Text shaped in Mukta, so that a label's width is known and Devanagari joins properly."""

import re
from functools import cache, lru_cache
from typing import Any, NamedTuple

import fontpkg_mukta
import uharfbuzz
from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.pens.transformPen import TransformPen

_RUNS = re.compile(r"[\u0900-\u097f\u200c\u200d]+|[^\u0900-\u097f\u200c\u200d]+")
_WORDS = re.compile(r"[\S\xa0]+")


class Glyph(NamedTuple):
    """In thousandths of the letter size. `text` is empty for all but the first of a cluster."""

    id: int
    advance: float
    x_offset: float
    y_offset: float
    text: str


@cache
def font(bold: bool) -> Any:
    path = fontpkg_mukta.ROOT / "files" / f"Mukta-{'SemiBold' if bold else 'Regular'}.ttf"
    loaded = uharfbuzz.Font(uharfbuzz.Face(path.read_bytes()))
    loaded.scale = (1000, 1000)
    return loaded


@lru_cache(maxsize=4096)
def shaped(text: str, bold: bool) -> tuple[Glyph, ...]:
    glyphs = []
    for run in _RUNS.findall(text):
        buffer = uharfbuzz.Buffer()
        buffer.add_codepoints([ord(char) for char in run])
        buffer.direction = "ltr"
        buffer.guess_segment_properties()
        uharfbuzz.shape(font(bold), buffer, {"kern": False, "liga": False})
        starts = sorted({info.cluster for info in buffer.glyph_infos})
        clusters = {a: run[a:b] for a, b in zip(starts, [*starts[1:], len(run)], strict=True)}
        glyphs += [
            Glyph(
                info.codepoint,
                at.x_advance,
                at.x_offset,
                at.y_offset,
                clusters.pop(info.cluster, ""),
            )
            for info, at in zip(buffer.glyph_infos, buffer.glyph_positions, strict=True)
        ]
    return tuple(glyphs)


@lru_cache(maxsize=4096)
def _em_width(text: str, bold: bool) -> float:
    return sum(glyph.advance for glyph in shaped(text, bold)) / 1000


def width(text: str, size: float, bold: bool = False) -> float:
    return size * _em_width(text, bold)


def joins(text: str) -> bool:
    """Whether it has Devanagari, whose letters cannot be set one by one."""
    return any("\u0900" <= letter <= "\u097f" for letter in text)


@lru_cache(maxsize=1024)
def outline(text: str) -> str:
    """As SVG path data, in thousandths of the letter size, from the start of the baseline."""
    pen, x = SVGPathPen(None, ntos="{:.0f}".format), 0.0
    for glyph in shaped(text, False):
        placed = TransformPen(pen, (1, 0, 0, -1, x + glyph.x_offset, -glyph.y_offset))
        font(False).draw_glyph_with_pen(glyph.id, placed)
        x += glyph.advance
    return str(pen.getCommands())


def wrapped(text: str, size: float, most: float, bold: bool = False) -> list[str]:
    lines: list[list[str]] = [[]]
    used, space = 0.0, width(" ", size, bold)
    for word in _WORDS.findall(text):
        length = width(word, size, bold)
        if lines[-1] and used + length > most:
            lines.append([])
            used = 0
        lines[-1].append(word)
        used += length + space
    return [" ".join(line) for line in lines]


def shortened(text: str, size: float, most: float, bold: bool = False) -> str:
    while text.rstrip("…") and width(text, size, bold) > most:
        text = text.rstrip("…")[:-1] + "…"
    return text
