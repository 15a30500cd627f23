"""F2: the whole Wagner-Fischer table, for any two words and any costs."""

from bisect import bisect_right
from itertools import accumulate

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal, ScrollableContainer
from textual.geometry import Region
from textual.widgets import Label, Static

from spellapp.spelling.align.display import ARROWS, LEGEND, cell_in_words, table_cells
from spellapp.spelling.align.edit_distance import (
    DELETE,
    INSERT,
    MATCH,
    STEPS,
    SUBSTITUTE,
    TRANSPOSE,
    Alignment,
    align,
    as_a_completion,
)
from spellapp.tui.dialogs.dialog import CLOSE, Dialog
from spellapp.tui.dialogs.help import Help
from spellapp.tui.keys import HelpGroups, Key, Keymap
from spellapp.tui.themes import palette
from spellapp.tui.widgets.alignment_panel import AlignmentPanel
from spellapp.tui.widgets.field import Field

_LONGEST = 64
_MEANING = (
    "Each number is the least cost of turning the first word, down to that row, "
    "into the second, up to that column."
)
_COSTS = ("substitute", "insert", "delete")
KEYS = Keymap(
    Key("f2", "leave"),
    Key("f1", "help", "help", "help"),
    Key("tab,enter", "to_field(1)", "go to the next word or cost", "field", priority=True),
    Key("shift+tab", "to_field(-1)", priority=True),
    Key("ctrl+n", "step(1)", "step along the cheapest path, or back", "step", "^N ^P", priority=True),
    Key("ctrl+p", "step(-1)", priority=True),
    Key("f3", "flip('ignore case')", "count a capital and its small letter as the same"),
    Key("f4", "flip('swaps')", "count two swapped letters as one edit"),
    Key("down", "move(1, 0)", "go to any cell; a click does too", "cell", "↓ ←↑→", priority=True),
    Key("up", "move(-1, 0)", priority=True),
    Key("right", "move(0, 1)"),  # a field has these two first
    Key("left", "move(0, -1)"),
    Key("pagedown", "scroll_table(20)", "scroll a wide table, or back", shown_as="PgDn PgUp", priority=True),
    Key("pageup", "scroll_table(-20)", priority=True),
)
_HELP: HelpGroups = {
    "The alignment table": tuple(key.action for key in KEYS.keys if key.description),
    "Reading it": (
        ("a number", "the least cost of turning the first word, down to that row, into the second"),
        ("an arrow", f"the neighbour that it comes from: {LEGEND}"),
        ("[ ]", "the cheapest path, which is the alignment"),
    ),
}


class AlignmentTable(Dialog[None]):
    SIZE = "large"
    BINDINGS = KEYS.bindings()

    def __init__(self, start: Alignment | None) -> None:
        super().__init__("Alignment table")
        words = (start.source, start.target) if start and start.source else ("intention", "execution")
        self._words = [Field(word[:_LONGEST], _LONGEST) for word in words]
        self._costs = [Field("1", max_length=6) for _ in _COSTS]
        self._options = {"ignore case": False, "swaps": False}
        self._panel = AlignmentPanel()
        self._panel.labels = "from", "", "to", ""
        self._meaning, self._table = Static(id="meaning"), Static(id="table")
        self._cell = 0, 0  # that is explained, unless it is the corner
        self._shown: Alignment | None = None
        self._values: list[str] = []  # of the fields, when the path was found

    def body(self) -> ComposeResult:
        for labels, fields in (("from", "to"), self._words), (_COSTS, self._costs):
            with Horizontal(classes="fields"):
                for label, field in zip(labels, fields, strict=True):
                    yield Label(label)
                    yield field
        yield self._panel
        yield self._meaning
        yield ScrollableContainer(self._table, can_focus=False)

    def on_mount(self) -> None:
        self._words[0].select_all()
        self._recompute()

    def on_input_changed(self) -> None:
        self._recompute()

    def action_to_field(self, step: int) -> None:
        field = self.focus_next() if step > 0 else self.focus_previous()
        if isinstance(field, Field):
            field.select_all()

    def action_step(self, change: int) -> None:
        if alignment := self._recompute():
            path = [(0, 0), *(step.cell for step in alignment.steps())]
            at = path.index(self._cell) if self._cell in path else 0
            self._cell = path[(at + change) % len(path)]
            self._recompute()

    def action_move(self, down: int, across: int) -> None:
        if alignment := self._recompute():
            self.set_focus(None)
            i, j = self._cell[0] + down, self._cell[1] + across
            self._cell = min(max(i, 0), len(alignment.source)), min(max(j, 0), len(alignment.target))
            self._recompute()

    def on_click(self, event: events.Click) -> None:
        if self._shown and (offset := event.get_content_offset(self._table)):
            column = bisect_right(list(accumulate(_widths(self._shown))), offset.x)
            self.action_move(offset.y - 1 - self._cell[0], column - 1 - self._cell[1])

    def action_help(self) -> None:
        self.spellapp.open_dialog(Help(KEYS, _HELP, shows_marks=False))

    def action_flip(self, option: str) -> None:
        self._options[option] = not self._options[option]
        self._recompute()

    def action_scroll_table(self, columns: int) -> None:
        self.query_one(ScrollableContainer).scroll_relative(columns, animate=False)

    def _recompute(self) -> Alignment | None:
        # A field tells of its change late, so a step that was typed after it must not be undone.
        values = [field.value for field in self._words + self._costs]
        self._cell, self._values = self._cell if values == self._values else (0, 0), values
        switches = [
            KEYS[f"flip({option!r})"].hint(f"[{'x' if is_on else ' '}] {option}")
            for option, is_on in self._options.items()
        ]
        help_, field, step, cell = KEYS.hints()
        self.hints.show(CLOSE, help_, cell, step, field, *switches)
        try:
            self._shown = alignment = self._alignment()
        except ValueError:
            self._table.update(Text("Each cost must be a number, 0 or more.", palette(self.app.theme).bad))
            self._shown = None
            return None
        here = None if self._cell == (0, 0) else self._cell
        self._panel.show(alignment)
        self._meaning.update(self._explained(alignment, here) if here else Text(_MEANING))
        self._table.update(self._drawn(alignment, here))
        if here:
            self._reveal(alignment, here)
        return alignment

    def _explained(self, alignment: Alignment, cell: tuple[int, int]) -> Text:
        """Tell the step, then each neighbour plus the cost of coming from it. The least sums stand out."""
        (i, j), colours = cell, palette(self.app.theme)
        ways = alignment.backpointers[i][j]
        source, target = (
            [letter.casefold() if self._options["ignore case"] else letter for letter in letters]
            for letters in (alignment.source[:i], alignment.target[:j])
        )
        substitution, insertion, deletion = (float(field.value) for field in self._costs)
        is_match = source[-1:] == target[-1:]
        costs = {MATCH: 0.0} if is_match else {SUBSTITUTE: substitution}
        costs |= {INSERT: insertion, DELETE: deletion}
        if self._options["swaps"] and not is_match and source[-2:] == target[-2:][::-1]:
            costs[TRANSPOSE] = 1
        text = Text(f"{cell_in_words(alignment, cell)}\nThe least of")
        for way, cost in costs.items():
            down, across = STEPS[way]
            if down <= i and across <= j:
                before = alignment.table[i - down][j - across]
                style = colours.strong + colours.operations[way] if way in ways else colours.muted
                text.append("   ").append(f"{ARROWS[way]} {before:g} + {cost:g} = {before + cost:g}", style)
        return text

    def _reveal(self, alignment: Alignment, cell: tuple[int, int]) -> None:
        widths = _widths(alignment)[: cell[1] + 2]
        region = Region(sum(widths[:-1]), cell[0] + 1, widths[-1], 1)
        self.query_one(ScrollableContainer).scroll_to_region(region, animate=False)

    def _alignment(self) -> Alignment:
        substitution, insertion, deletion = (float(field.value) for field in self._costs)
        alignment = align(
            self._words[0].value,
            self._words[1].value,
            substitution,
            insertion_cost=insertion,
            deletion_cost=deletion,
            ignore_case=self._options["ignore case"],
            transpositions=self._options["swaps"],
        )
        return as_a_completion(alignment) if alignment.target.startswith(alignment.source) else alignment

    def _drawn(self, alignment: Alignment, here: tuple[int, int] | None) -> Text:
        colours, text = palette(self.app.theme), Text(no_wrap=True)
        for i, row in enumerate(table_cells(alignment)):
            for j, cell in enumerate(row):
                style = colours.operations[cell.operation] + (colours.strong if cell.operation else None)
                style += colours.cursor if (i - 1, j - 1) == here else None
                text.append(" ").append(cell.text, style if i and j else colours.key)
            text.append("\n")
        return text.append(f" {LEGEND}   [ ] the path", colours.muted)


def _widths(alignment: Alignment) -> list[int]:
    """Of the table's columns, the heading's first."""
    return [len(cell.text) + 1 for cell in table_cells(alignment)[0]]
