"""What a review shows for one finding: the lines around it, and the word's other places."""

import re
from collections.abc import Iterable
from itertools import islice, pairwise
from pathlib import PurePath

from rich.style import Style

from spellapp.editing.review import Review
from spellapp.editing.reviewed_document import Item, ReviewedDocument
from spellapp.spelling.confidence import SURE
from spellapp.text.display import one_line, phrase_pattern, plural
from spellapp.tui.widgets.panel import Panel
from spellapp.tui.widgets.rows import Row, displayed, tail, wrap_offsets

_REACH = 1500  # characters on each side of a finding, however long its line is
_MOST_OCCURRENCES = 99


class FindingInContext(Panel):
    DEFAULT_CLASSES = "framed"
    _subject: tuple[Review, Item] | None = None

    def show(self, review: Review, item: Item) -> None:
        self._subject = review, item
        places = len(review.same_as(item))
        more = f", and {plural(places, 'more place')}" if places else ""
        is_doubtful = item.finding.confidence < SURE
        self.set_title(f"{'In doubt: ' * is_doubtful}{item.place}{more}")
        self.set_class(is_doubtful, "-doubtful")
        self.border_subtitle = _remark_on(item)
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
                number = f"{item.document.analysed.locate(start)[1] if left == 0 else '':>{gutter - 2}}"
                margin = (f"{number}▸ ", colours.key) if is_marked else (f"{number}  ", colours.muted)
                shown = ((displayed(character), style) for character, style, _ in characters[left:right])
                rows.append([margin, *shown])
        return rows[max(min(marked - (height - 1) // 2, len(rows) - height), 0) :][:height]

    def _characters(
        self, review: Review, current: Item, start: int, end: int, base: Style
    ) -> list[tuple[str, Style, bool]]:
        """A stretch of one line with the fixes so far. Each character says whether it is of the finding."""
        text, colours, characters, done = current.document.text, self.palette, [], start
        fixes = {
            item: fix
            for item, fix in review.changes(current.document)
            if start <= item.finding.end and item.finding.start <= end
        }
        edits = [item.finding for item in fixes]
        found = (item for item in current.document.items_within(start, end) if item not in fixes)
        unedited = (item for item in found if not any(map(item.finding.overlaps, edits)))
        for item in sorted([*fixes, *unedited], key=lambda each: (each.finding.start, each.finding.end)):
            first, last = max(item.finding.start, start), min(item.finding.end, end)
            answer, shown = review.answers.get(item), text[first:last]
            style = base if answer else colours.of(item.finding)
            if item in fixes:
                shown, style = fixes[item] if item.finding.start >= start else "", colours.good
            characters += [(character, base, False) for character in text[done:first]]
            style = style + colours.cursor if item is current else style
            characters += [(character, style, item is current) for character in shown]
            done = last
        return characters + [(character, base, False) for character in text[done:end]]


class Concordance(Panel):
    DEFAULT_CLASSES = "framed"
    _found: list[tuple[ReviewedDocument, re.Match[str]]] = []
    _subject: tuple[Review, Item]

    def show(self, review: Review, item: Item) -> None:
        pattern = phrase_pattern(item.finding.word[:200])
        left_out = {(other.document, other.finding.start) for other in (item, *dict(review.changes()))}
        found = (
            (document, match)
            for document in dict.fromkeys([item.document, *review.documents_with(item)])
            for match in pattern.finditer(document.text)
            if (document, match.start()) not in left_out
        )
        self._found, self._subject = list(islice(found, _MOST_OCCURRENCES)), (review, item)
        more = " or more" if len(self._found) == _MOST_OCCURRENCES else ""
        self.set_title(plural(len(self._found), "other occurrence") + more)
        self.set_class(not self._found, "-empty")
        self.styles.height = len(self._found) + 2
        self.redraw()

    def rows(self, width: int, height: int) -> Iterable[Row]:
        colours, found = self.palette, self._found[:height]
        places = [_place(document, match.start(), self._subject[1]) for document, match in found]
        margin = min(max(map(len, places), default=0), 18)
        for place, (document, match) in zip(places, found, strict=True):
            (left, right), keyword = self._subject[0].around(document, *match.span()), one_line(match[0])
            side = max((width - margin - len(keyword) - 2) // 2, 1)
            yield [
                (f"{tail(place, margin):{margin}}  ", colours.muted),
                (f"{_last_words(left, side):>{side}}", colours.plain),
                (keyword, colours.key),
                (_first_words(right, side), colours.plain),
            ]


def _remark_on(item: Item) -> str:
    if item.lock:
        return "it cannot be changed here"
    if item.finding.is_in_a_name:
        return "other places may use this name"
    has_one_fix = item.sure_fix or item.finding.candidates
    return "" if item.finding.confidence < SURE or has_one_fix else "sure that it is wrong, unsure of the fix"


def _last_words(text: str, width: int) -> str:
    return text if len(text) <= width else text[-width - 1 :].partition(" ")[2]


def _first_words(text: str, width: int) -> str:
    return text if len(text) <= width else text[: width + 1].rpartition(" ")[0]


def _place(document: ReviewedDocument, offset: int, current: Item) -> str:
    is_here = document is current.document
    part, line, _ = document.analysed.locate(offset)
    return f"{'¶' if part else 'line'} {line}" if is_here else f"{PurePath(document.name).name}:{line}"
