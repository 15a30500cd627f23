"""Repaint only the rows that differ. Most of what a key costs in Textual is painting."""

from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget


def repaint_changes(widget: Widget, painted: dict[int, Strip]) -> None:
    """`painted` holds what `render_line` last gave for each row."""
    before, (width, height) = painted.copy(), widget.size
    rows = [
        y
        for y in range(height)
        if (now := widget.render_line(y)) is not before.get(y) and now != before.get(y)
    ]
    if rows:
        widget.refresh(*(Region(0, y, width, 1) for y in rows))
