"""What a review shows: a finding in its lines, the word's other places, the names, and the summary."""

from collections.abc import Iterable
from itertools import islice, pairwise
from pathlib import PurePath

from rich.style import Style

from spellapp.editing.review import Review
from spellapp.editing.reviewed_document import Item, ReviewedDocument
from spellapp.text.display import occurrences, one_line, phrase_pattern, plural
from spellapp.tui.widgets.panel import Chooser, Panel
from spellapp.tui.widgets.rows import Row, displayed, wrap_offsets

_REACH = 1500  # characters on each side of a finding, however long its line is
_MOST_OCCURRENCES = 99


class FindingInContext(Panel):
    _subject: tuple[Review, Item] | None = None

    def show(self, review: Review, item: Item) -> None:
        self._subject = review, item
        self.set_title(item.place)
        self.redraw()

    def rows(self, width: int, height: int) -> Iterable[Row]:
        if not self._subject:
            return []
        review, item = self._subject
        lines, colours = item.document.lines, self.palette
        centre = lines.locate(item.finding.start)[0]
        gutter = len(str(centre + height)) + 2
        rows: list[Row] = []
        marked = 0
        for row in range(max(centre - height, 0), min(centre + height, len(lines))):
            start = max(lines.start(row), item.finding.start - _REACH)
            end = min(lines.end(row), item.finding.end + _REACH)
            if start > end:
                continue
            base = colours.plain if row == centre else colours.muted
            characters = self._characters(review, item, start, end, base)
            text = "".join(character for character, _, _ in characters)
            for left, right in pairwise([0, *wrap_offsets(text, width - gutter - 1), len(text)]):
                is_marked = any(is_finding for *_, is_finding in characters[left:right])
                marked = len(rows) if is_marked else marked
                number = f"{row + 1 if left == 0 else '':>{gutter - 2}}"
                margin = (f"{number}▸ ", colours.key) if is_marked else (f"{number}  ", colours.muted)
                shown = ((displayed(character), style) for character, style, _ in characters[left:right])
                rows.append([margin, *shown])
        return rows[max(min(marked - (height - 1) // 2, len(rows) - height), 0) :][:height]

    def _characters(
        self, review: Review, current: Item, start: int, end: int, base: Style
    ) -> list[tuple[str, Style, bool]]:
        """A stretch of one line with the fixes so far. Each character says whether it is of the finding."""
        text, colours, characters, done = current.document.text, self.palette, [], start
        for item in current.document.items_within(start, end):
            first, last = max(item.finding.start, start), min(item.finding.end, end)
            answer, shown = review.answers.get(item), text[first:last]
            style = base if answer else colours.of(item.finding)
            if answer and answer.replacement is not None:
                shown, style = answer.replacement if item.finding.start >= start else "", colours.good
            characters += [(character, base, False) for character in text[done:first]]
            style = style + colours.cursor if item is current else style
            characters += [(character, style, item is current) for character in shown]
            done = last
        return characters + [(character, base, False) for character in text[done:end]]


class Concordance(Panel):
    _found: list[tuple[str, str, str, str]] = []

    def show(self, review: Review, item: Item) -> None:
        word = item.finding.word
        pattern = phrase_pattern(word[:200])
        left_out = {(each.document, each.finding.start) for each in (item, *dict(review.changes()))}
        found = (
            (_place(document, each.start, is_here=document is item.document), *each[1:])
            for document in dict.fromkeys([item.document, *review.documents_with(item)])
            for each in occurrences(pattern, document.text, width=100)
            if (document, each.start) not in left_out
        )
        self._found = list(islice(found, _MOST_OCCURRENCES))
        more = " or more" if len(self._found) == _MOST_OCCURRENCES else ""
        self.set_title(plural(len(self._found), "other occurrence") + more)
        self.set_class(not self._found, "-empty")
        self.styles.height = len(self._found) + 2
        self.redraw()

    def rows(self, width: int, height: int) -> Iterable[Row]:
        colours, found = self.palette, self._found[:height]
        margin = min(max((len(place) for place, *_ in found), default=0), 18)
        for place, left, keyword, right in found:
            side = max((width - margin - len(keyword) - 2) // 2, 1)
            yield [
                (f"{place[-margin:]:{margin}}  ", colours.muted),
                (f"{left[-side:]:>{side}}", colours.plain),
                (keyword, colours.key),
                (right[:side], colours.plain),
            ]


def _place(document: ReviewedDocument, offset: int, is_here: bool) -> str:
    line = document.lines.locate(offset)[0] + 1
    return f"line {line}" if is_here else f"{PurePath(document.name).name}:{line}"


class NameList(Chooser):
    def __init__(self) -> None:
        super().__init__(classes="framed")
        self._groups: list[list[Item]] = []
        self._ticked: set[str] = set()

    def show(self, review: Review) -> None:
        self._groups = review.names()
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
        every = {group[0].key for group in self._groups}
        self._ticked = set() if self._ticked == every else every
        self.redraw()

    def count(self) -> int:
        return len(self._groups)

    def row(self, index: int, width: int) -> Row:
        colours, group = self.palette, self._groups[index]
        finding, text = group[0].finding, group[0].document.text
        context = one_line(text[max(finding.start - 16, 0) : finding.end + 200])
        return [
            self.tick_box(group[0].key in self._ticked),
            (f"{one_line(finding.word):20}", colours.strong),
            (f"{len(group):4}×  ", colours.meter),
            (context, colours.muted),
        ]


class Summary(Chooser):
    EMPTY = "No changes."

    def __init__(self) -> None:
        super().__init__(classes="framed")
        self._lines: list[tuple[str, str, str]] = []

    def show(self, review: Review, state: str, is_reading: bool) -> None:
        self._lines = review.summary()
        self.border_subtitle = "The neural model is still reading, and may find more" if is_reading else ""
        fixes, words = sum(1 for _ in review.changes()), len(review.additions())
        self.set_title(f"Summary: {plural(fixes, 'fix', 'fixes')}, {plural(words, 'word')} added{state}")
        self.redraw()

    def count(self) -> int:
        return len(self._lines)

    def row(self, index: int, width: int) -> Row:
        colours, (place, old, new) = self.palette, self._lines[index]
        change = [(old, colours.bad), (" → ", colours.muted)] if old else [("+ ", colours.muted)]
        return [(f"{place}  ", colours.muted), *change, (new, colours.good)]
