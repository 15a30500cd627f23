"""The stages of a review that are lists: the sure fixes, a word's spellings, the names, and the summary."""

from collections.abc import Iterable

from rich.cells import cell_len

from spellapp.editing.questions import SureFix, SureFixes, TwoWays
from spellapp.editing.reading import Reading
from spellapp.editing.review import Review
from spellapp.editing.reviewed_document import Item
from spellapp.text.display import one_line, plural
from spellapp.tui.widgets.panel import Chooser, Panel
from spellapp.tui.widgets.rows import Row, tail, width_of

_BAR = 30  # columns


class _StageList(Chooser):
    DEFAULT_CLASSES = "framed stage"

    def __init__(self, review: Review) -> None:
        super().__init__()
        self._review = review

    def _in_context(self, item: Item, middle: Row, width: int) -> Row:
        """Put what stands for a word between its fixed neighbours. Each row has it in the same column."""
        before, after = self._review.around(item.document, item.finding.start, item.finding.end)
        plain = self.palette.plain
        room = max(min(width // 3, width - width_of(middle)), 0)
        while cell_len(before) > room:
            before = before.partition(" ")[2]
        return [(" " * (room - cell_len(before)) + before, plain), *middle, (after, plain)]


class SureList(_StageList):
    _question = SureFixes([])

    def show(self, question: SureFixes) -> None:
        if question is not self._question:
            self._question, self.highlighted = question, 0
        fixes, ticked = sum(len(row.places) for row in question.rows), len(question.ticked())
        self.set_title(plural(fixes, "sure fix", "sure fixes") + f", {ticked} ticked" * (ticked < fixes))
        self.redraw()

    def tick(self) -> None:
        row = self._question.rows[self.highlighted]
        self._set([row], not row.is_ticked)

    def tick_all(self) -> None:
        self._set(self._question.rows, not all(row.is_ticked for row in self._question.rows))

    def count(self) -> int:
        return len(self._question.rows)

    def rows(self, width: int, height: int) -> Iterable[Row]:
        """The last line says where the highlighted fix is, and how many rows are out of sight below."""
        yield from super().rows(width, height - 1)
        yield from [[]] * (height - 1 - self.count())
        if self.count():
            place = next(iter(self._question.rows[self.highlighted].places)).place
            below = self.count() - self._top - height + 1
            yield [(f"  ↓ {below} more" * (below > 0), self.palette.key), (f"  {place}", self.palette.muted)]

    def row(self, index: int, width: int) -> Row:
        colours, row = self.palette, self._question.rows[index]
        item, fix = next(iter(row.places.items()))
        change = [(one_line(item.finding.word), colours.bad), (" → ", colours.muted)]
        change.append((fix, colours.good if row.is_ticked else colours.muted))
        times = f"{len(row.places)}×" if len(row.places) > 1 else ""
        left = [self.tick_box(row.is_ticked), (f"{times:>3} ", colours.meter)]
        return left + self._in_context(item, change, width - width_of(left))

    def _set(self, rows: list[SureFix], is_ticked: bool) -> None:
        for row in rows:
            row.is_ticked = is_ticked
        self.show(self._question)


class SpellingList(_StageList):
    """A row for each spelling, and a last one that keeps them all."""

    _spellings: list[tuple[str, list[Item]]] = []

    def show(self, question: TwoWays) -> None:
        self._spellings, self.highlighted = list(self._review.spellings(question).items()), 0
        self.set_title(f"One word, {plural(len(self._spellings), 'spelling')}? ({question.kind})")
        self.redraw()

    def choice(self, index: int | None = None) -> str | None:
        """The spelling in a row, by default the highlighted one. None keeps them all."""
        return [*dict(self._spellings), None][self.highlighted if index is None else index]

    def count(self) -> int:
        return len(self._spellings) + 1

    def rows(self, width: int, height: int) -> Iterable[Row]:
        """Under the choices come examples of each spelling, as many as fit."""
        yield from super().rows(width, height)
        colours = self.palette
        room = (height - self.count()) // max(len(self._spellings), 1)
        for _, uses in self._spellings:
            yield from [[]] * (room > 1)
            for use in uses[: max(min(room - 1, 5), 1)]:
                place = f"{tail(use.place.rpartition(':')[0], 18):>18}  " * (width > 60)
                word = [(one_line(use.finding.word), colours.key)]
                yield [(place, colours.muted), *self._in_context(use, word, width - len(place))]

    def row(self, index: int, width: int) -> Row:
        colours, number = self.palette, (f"{index + 1} ", self.palette.key)
        if index == len(self._spellings):
            return [number, ("keep both" if index == 2 else "keep them all", colours.plain)]
        text, uses = self._spellings[index]
        counts = f"{len(uses):4}× in {plural(len({use.document for use in uses}), 'file')}"
        longest = max(len(each) for each, _ in self._spellings)
        spelling = f"{text:{longest}}", colours.strong
        return [number, ("always ", colours.plain), spelling, (counts, colours.meter)]


class Waiting(Panel):
    """It stands in for the next question while that is still to be found."""

    DEFAULT_CLASSES = "framed stage"
    _share, _is_done = 0.0, False

    def show(self, reading: Reading) -> None:
        self._share, self._is_done = reading.share, reading.is_done
        self.set_title("All is read" if reading.is_done else "Still reading")
        self.redraw()

    def rows(self, width: int, height: int) -> Iterable[Row]:
        yield [(f"{'█' * int(_BAR * self._share):░<{_BAR}}", self.palette.meter)]
        advice = "Enter goes on." if self._is_done else "Enter goes on with what has been found meanwhile."
        yield [(advice, self.palette.plain)]


class NameList(_StageList):
    _groups: list[list[Item]] = []
    _ticked: frozenset[str] = frozenset()

    def show(self) -> None:
        self._groups = self._review.names()
        self._ticked &= {group[0].key for group in self._groups}
        self.set_title(f"{plural(len(self._groups), 'probable name or term', 'probable names and terms')}")
        self.redraw()

    def chosen(self) -> list[Item]:
        """The occurrences of the ticked words or, with none ticked, of the highlighted one."""
        self.action_move(0)
        ticked = [group for group in self._groups if group[0].key in self._ticked]
        return [item for group in ticked or [self._groups[self.highlighted]] for item in group]

    def tick(self) -> None:
        self.action_move(0)
        self._ticked ^= {self._groups[self.highlighted][0].key}
        self.redraw()

    def tick_all(self) -> None:
        every = frozenset(group[0].key for group in self._groups)
        self._ticked = frozenset() if self._ticked == every else every
        self.redraw()

    def count(self) -> int:
        return len(self._groups)

    def row(self, index: int, width: int) -> Row:
        colours, group = self.palette, self._groups[index]
        word = one_line(group[0].finding.word)
        box = self.tick_box(group[0].key in self._ticked)
        left = [box, (f"{word:20}", colours.strong), (f"{len(group):4}×  ", colours.meter)]
        context = self._in_context(group[0], [(word, colours.muted)], width - width_of(left))
        return left + [(text, colours.muted) for text, _ in context]


class Summary(_StageList):
    EMPTY = "No changes."
    _lines: list[tuple[str, str, str]] = []

    def show(self, state: str, is_reading: bool) -> None:
        self._lines = self._review.summary()
        self.border_subtitle = "The proofreader is still reading, and may find more" if is_reading else ""
        fixes, words = sum(1 for _ in self._review.changes()), len(self._review.additions())
        self.set_title(f"Summary: {plural(fixes, 'fix', 'fixes')}, {plural(words, 'word')} added{state}")
        self.redraw()

    def count(self) -> int:
        return len(self._lines)

    def row(self, index: int, width: int) -> Row:
        colours, (place, old, new) = self.palette, self._lines[index]
        change = [(old, colours.bad), (" → ", colours.muted)] if old else [("+ ", colours.muted)]
        return [(f"{place}  ", colours.muted), *change, (new, colours.good)]
