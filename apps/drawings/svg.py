"""A drawing as SVG."""

from html import escape

from apps.drawings.geometry import Circle, Drawing, Path, Shape
from apps.drawings.layers import BOLD, INKS, PENS


def short(value: float) -> str:
    return f"{value:.2f}".rstrip("0").rstrip(".")


def _style(layer: str, is_text: bool) -> str:
    if is_text:
        return f'fill="{INKS[layer]}"' + (' font-weight="600"' if layer in BOLD else "")
    pen = PENS[layer]
    dashes = f' stroke-dasharray="{" ".join(map(short, pen.dashes))}"' if pen.dashes else ""
    stroke = f'stroke="{pen.stroke or "none"}" stroke-width="{pen.width}"{dashes}'
    return f'data-layer="{layer}" {stroke} fill="{pen.fill or "none"}"'


def _element(shape: Shape) -> str:
    if isinstance(shape, Path):
        points = "L".join(f"{short(x)} {short(y)}" for x, y in shape.points)
        return f'<path d="M{points}{"Z" if shape.closed else ""}"/>'
    if isinstance(shape, Circle):
        x, y = shape.centre
        return f'<circle cx="{short(x)}" cy="{short(y)}" r="{short(shape.radius)}"/>'
    x, y = shape.at
    turn = f' transform="rotate(-90 {short(x)} {short(y)})"' if shape.upright else ""
    return (
        f'<text x="{short(x)}" y="{short(y + shape.drop)}" font-size="{short(shape.size)}" '
        f'text-anchor="{shape.anchor}"{turn}>{escape(shape.text)}</text>'
    )


def _layers(drawing: Drawing) -> str:
    return "".join(
        f"<g {_style(*key)}>{''.join(map(_element, shapes))}</g>" for key, shapes in drawing.runs()
    )


def to_svg(drawing: Drawing) -> str:
    label = escape(f"{drawing.title}. {drawing.description}")
    body = "".join(
        f'<g transform="translate({short(x)} {short(y)})">{_layers(part)}</g>'
        for (x, y), part in drawing.placed()
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{label}" '
        f'viewBox="-.5 -.5 {short(drawing.width + 1)} {short(drawing.height + 1)}" '
        f'font-family="Mukta, sans-serif" stroke-linejoin="round">{body}</svg>'
    )
