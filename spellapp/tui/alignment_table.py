"""F2: the whole Wagner-Fischer table, for any two words and any costs."""

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, ScrollableContainer
from textual.widgets import Input, Label, Static

from spellapp.spelling.align.display import LEGEND, table_cells
from spellapp.spelling.align.edit_distance import Alignment, align
from spellapp.text.display import printable
from spellapp.tui.alignment_panel import AlignmentPanel
from spellapp.tui.dialogs import CLOSE, Dialog
from spellapp.tui.look import palette
from spellapp.tui.panel import Hint

_LONGEST = 64
_COSTS = ("substitute", "insert", "delete")


class AlignmentTable(Dialog[None]):
    SIZE = "large"
    BINDINGS = [
        Binding("f2", "leave"),
        Binding("tab,enter", "to_field(1)", priority=True),
        Binding("shift+tab", "to_field(-1)", priority=True),
        Binding("f3", "flip('ignore case')"),
        Binding("f4", "flip('swaps')"),
        Binding("down", "scroll_table(0, 1)"),
        Binding("up", "scroll_table(0, -1)"),
        Binding("pagedown", "scroll_table(20, 0)", priority=True),
        Binding("pageup", "scroll_table(-20, 0)", priority=True),
    ]

    def __init__(self, start: Alignment | None) -> None:
        super().__init__("Alignment table")
        words = (start.source, start.target) if start and start.source else ("intention", "execution")
        self._words = [
            Input(printable(word[:_LONGEST]), max_length=_LONGEST, select_on_focus=False) for word in words
        ]
        self._costs = [Input("1", max_length=6, select_on_focus=False) for _ in _COSTS]
        self._options = {"ignore case": False, "swaps": False}
        self._panel = AlignmentPanel()
        self._panel.labels = "from", "", "to", ""
        self._table = Static(id="table")

    def body(self) -> ComposeResult:
        for labels, fields in (("from", "to"), self._words), (_COSTS, self._costs):
            with Horizontal(classes="fields"):
                for label, field in zip(labels, fields, strict=True):
                    yield Label(label)
                    yield field
        yield self._panel
        yield ScrollableContainer(self._table, can_focus=False)

    def on_mount(self) -> None:
        self._words[0].select_all()
        self._recompute()

    def on_input_changed(self) -> None:
        self._recompute()

    def action_to_field(self, step: int) -> None:
        field = self.focus_next() if step > 0 else self.focus_previous()
        if isinstance(field, Input):
            field.select_all()

    def action_flip(self, option: str) -> None:
        self._options[option] = not self._options[option]
        self._recompute()

    def action_scroll_table(self, x: int, y: int) -> None:
        self.query_one(ScrollableContainer).scroll_relative(x, y, animate=False)

    def _recompute(self) -> None:
        switches = [f"{option} {'on' if is_on else 'off'}" for option, is_on in self._options.items()]
        self.hints.show(
            CLOSE,
            Hint("Tab", "field"),
            Hint("F3", switches[0]),
            Hint("F4", switches[1]),
            Hint("↑↓ PgDn", "scroll", "down"),
        )
        try:
            alignment = self._alignment()
        except ValueError:
            self._table.update(Text("Each cost must be a number, 0 or more.", palette(self.app.theme).bad))
        else:
            self._panel.show(alignment)
            self._table.update(self._drawn(alignment))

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

    def _drawn(self, alignment: Alignment) -> Text:
        look, text = palette(self.app.theme), Text(no_wrap=True)
        for i, row in enumerate(table_cells(alignment)):
            for j, cell in enumerate(row):
                on_path = look.strong + look.operations[cell.operation] if cell.operation else look.muted
                text.append(f" {cell.text}", on_path if i and j else look.key)
            text.append("\n")
        return text.append(f" {LEGEND}   [ ] the path", look.muted)
