"""F2: the whole Wagner-Fischer table, for any two words and any costs."""

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Horizontal, ScrollableContainer
from textual.geometry import Region
from textual.widgets import Label, Static

from spellapp.spelling.align.display import ARROWS, LEGEND, step_in_words, table_cells
from spellapp.spelling.align.edit_distance import (
    DELETE,
    INSERT,
    MATCH,
    STEPS,
    SUBSTITUTE,
    TRANSPOSE,
    Alignment,
    align,
)
from spellapp.tui.dialogs.dialog import CLOSE, Dialog
from spellapp.tui.keys import Key, Keymap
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
    Key("tab,enter", "to_field(1)", label="field", priority=True),
    Key("shift+tab", "to_field(-1)", priority=True),
    Key("ctrl+n", "step(1)", label="step", shown_as="^N ^P", priority=True),
    Key("ctrl+p", "step(-1)", priority=True),
    Key("f3", "flip('ignore case')"),
    Key("f4", "flip('swaps')"),
    Key("down", "scroll_table(0, 1)", label="scroll", shown_as="↑↓ PgDn"),
    Key("up", "scroll_table(0, -1)"),
    Key("pagedown", "scroll_table(20, 0)", priority=True),
    Key("pageup", "scroll_table(-20, 0)", priority=True),
)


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
        self._step = 0  # along the path; 0 is its start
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
        self._recompute(change)

    def action_flip(self, option: str) -> None:
        self._options[option] = not self._options[option]
        self._recompute()

    def action_scroll_table(self, x: int, y: int) -> None:
        self.query_one(ScrollableContainer).scroll_relative(x, y, animate=False)

    def _recompute(self, change: int = 0) -> None:
        # A field tells of its change late, so a step that was typed after it must not be undone.
        values = [field.value for field in self._words + self._costs]
        self._step, self._values = change + (self._step if values == self._values else 0), values
        switches = [
            KEYS[f"flip({option!r})"].hint(f"[{'x' if is_on else ' '}] {option}")
            for option, is_on in self._options.items()
        ]
        field, step, scroll = KEYS.hints()
        self.hints.show(CLOSE, step, field, *switches, scroll)
        try:
            alignment = self._alignment()
        except ValueError:
            self._table.update(Text("Each cost must be a number, 0 or more.", palette(self.app.theme).bad))
        else:
            self._panel.show(alignment)
            steps = list(alignment.steps())
            self._step %= len(steps) + 1
            here = steps[self._step - 1].cell if self._step else None
            self._meaning.update(self._explained(alignment, here) if here else Text(_MEANING))
            self._table.update(self._drawn(alignment, here))
            if here:
                self._reveal(alignment, here)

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
        text = Text(f"{step_in_words(alignment, self._step)}\nThe least of")
        for way, cost in costs.items():
            down, across = STEPS[way]
            if down <= i and across <= j:
                before = alignment.table[i - down][j - across]
                style = colours.strong + colours.operations[way] if way in ways else colours.muted
                text.append("   ").append(f"{ARROWS[way]} {before:g} + {cost:g} = {before + cost:g}", style)
        return text

    def _reveal(self, alignment: Alignment, cell: tuple[int, int]) -> None:
        widths = [len(each.text) + 1 for each in table_cells(alignment)[0][: cell[1] + 2]]
        region = Region(sum(widths[:-1]), cell[0] + 1, widths[-1], 1)
        self.query_one(ScrollableContainer).scroll_to_region(region, animate=False)

    def _alignment(self) -> Alignment:
        substitution, insertion, deletion = (float(field.value) for field in self._costs)
        return align(
            self._words[0].value,
            self._words[1].value,
            substitution,
            insertion_cost=insertion,
            deletion_cost=deletion,
            ignore_case=self._options["ignore case"],
            transpositions=self._options["swaps"],
        )

    def _drawn(self, alignment: Alignment, here: tuple[int, int] | None) -> Text:
        colours, text = palette(self.app.theme), Text(no_wrap=True)
        for i, row in enumerate(table_cells(alignment)):
            for j, cell in enumerate(row):
                on_path = (
                    colours.strong + colours.operations[cell.operation] if cell.operation else colours.muted
                )
                style = on_path + colours.cursor if (i - 1, j - 1) == here else on_path
                text.append(" ").append(cell.text, style if i and j else colours.key)
            text.append("\n")
        return text.append(f" {LEGEND}   [ ] the path", colours.muted)
