"""The two themes, and the styles of the text that we draw ourselves."""

from functools import cache

from rich.style import Style
from textual.theme import Theme

from spellapp.spelling.confidence import SURE
from spellapp.spelling.results import Finding

THEMES = {
    "dark": Theme(
        "dark",
        primary="#82aaff",
        secondary="#7d86ab",
        accent="#c9a0ff",
        error="#ff7a93",
        warning="#ffc777",
        success="#9fe08b",
        foreground="#d5dbf5",
        background="#181a26",
        surface="#181a26",
        panel="#272b40",
        variables={
            "frame": "#3b4163",
            "code": "#86c1c0",
            "mathematics": "#b4a7dc",
            "input-selection-background": "#3a4a7d",
        },
    ),
    "light": Theme(
        "light",
        primary="#2657c9",
        secondary="#676d85",
        accent="#7b3fc4",
        error="#c9204a",
        warning="#9c5f00",
        success="#227a3c",
        foreground="#272a38",
        background="#fbfaf7",
        surface="#fbfaf7",
        panel="#e7e7ee",
        dark=False,
        variables={
            "frame": "#bfc2d2",
            "code": "#2b6f74",
            "mathematics": "#65529c",
            "input-selection-background": "#c5d5fa",
        },
    ),
}


class Palette:
    def __init__(self, theme: Theme) -> None:
        self.plain = Style()
        self.strong = Style(bold=True)
        self.muted = Style(color=theme.secondary)
        self.frame = Style(color=theme.variables["frame"])
        self.key = Style(color=theme.primary, bold=True)
        self.good = Style(color=theme.success, bold=True)
        self.bad = Style(color=theme.error, bold=True)
        self.meter = Style(color=theme.primary)
        self.highlight = Style(bgcolor=theme.panel, color=theme.primary, bold=True)
        self.ghost = Style(color=theme.secondary, italic=True)
        self.match = Style(color=theme.warning, reverse=True)
        self.corrected = Style(color=theme.success, bgcolor=theme.panel, bold=True)
        self.cursor = Style(reverse=True)
        self.selection = Style(bgcolor=theme.variables["input-selection-background"], bold=True)
        # Each kind has an attribute of its own, so that it can be told without colour.
        self.findings = {
            "misspelling": Style(color=theme.error, underline=True, bold=True),
            "wrong-word": Style(color=theme.warning, underline=True, italic=True),
            "rule": Style(color=theme.warning, underline=True),
            "repeated": Style(color=theme.accent, underline=True, strike=True),
            "unknown": Style(underline=True, dim=True),
        }
        self.doubtful = Style(color=theme.foreground, bold=False)
        # Markup has no underline, and none of the findings' colours.
        self.markup = {
            "heading": Style(color=theme.primary, bold=True),
            "strong": Style(bold=True),
            "emphasis": Style(italic=True),
            "link": Style(color=theme.primary),
            "code": Style(color=theme.variables["code"]),
            "mathematics": Style(color=theme.variables["mathematics"]),
            "comment": Style(color=theme.secondary, italic=True),
            "mark": self.muted,
        }
        self.too_long = Style(color=theme.warning, bgcolor=theme.panel)
        self.operations = {
            "": self.muted,
            ".": self.plain,
            "d": self.bad,
            "s": Style(color=theme.warning, bold=True),
            "i": self.good,
            "t": Style(color=theme.accent, bold=True),
        }

    def of(self, finding: Finding) -> Style:
        """A doubtful finding keeps its kind's underline, but not its colour."""
        style = self.findings[finding.kind]
        return style if finding.kind == "unknown" or finding.confidence >= SURE else style + self.doubtful


@cache
def palette(theme: str) -> Palette:
    return Palette(THEMES.get(theme, THEMES["dark"]))
