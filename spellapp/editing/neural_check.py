"""Have the neural model read an open document, nearest the cursor first, and never a paragraph twice."""

from collections import OrderedDict
from collections.abc import Iterator

from spellapp.document.passages import within
from spellapp.editing.live_check import Line, LiveCheck, shifted
from spellapp.spelling.core import SpellerCore
from spellapp.spelling.results import Finding
from spellapp.text.tokens import sentence_break

_REACH = 300  # rows on each side of the cursor. Farther off, the first reader's verdicts stand
_MOST_ROWS = 40  # on each side, in a paragraph
_STRETCH = 500  # characters for one step, so that a key can soon stop the work
_MOST_REMEMBERED = 5000  # stretches


class NeuralCheck:
    def __init__(self) -> None:
        self._verdicts: OrderedDict[object, list[Finding]] = OrderedDict()

    def step(self, live: LiveCheck, speller: SpellerCore, row: int) -> bool:
        """Do a little of the work that is left. False if there was none."""
        if live.document is None or not live.wrong_words:
            return False
        document, rows = live.as_it_stands()
        lines = rows.lines
        near = range(max(row - _REACH, 0), min(row + _REACH, len(lines)))
        if not (unread := [n for n in near if lines[n].is_checked and not lines[n].is_read]):
            return False
        top, bottom = _paragraph_at(lines, min(unread, key=lambda n: abs(n - row)))
        found: dict[Line, list[Finding]] = {line: [] for line in lines[top:bottom]}
        for start, end in _stretches(document.mask, rows.start(top), rows.start(bottom)):
            stretch = document.mask[start:end], speller.languages, *within(document.passages, start, end)
            if stretch not in self._verdicts:
                findings = speller.findings(document, (start, end))
                self._verdicts[stretch] = [
                    shifted(finding, -start) for finding in findings if finding.kind == "wrong-word"
                ]
                return True
            self._verdicts.move_to_end(stretch)
            for finding in self._verdicts[stretch]:
                own_row = rows.row_at(start + finding.start)
                found[lines[own_row]].append(shifted(finding, start - rows.start(own_row)))
        live.take_wrong_words(found)
        while len(self._verdicts) > _MOST_REMEMBERED:
            self._verdicts.popitem(last=False)
        return True


def _paragraph_at(lines: list[Line], row: int) -> tuple[int, int]:
    def has_prose(n: int) -> bool:
        return 0 <= n < len(lines) and abs(n - row) <= _MOST_ROWS and bool((lines[n].mask or "").strip())

    top = bottom = row
    while has_prose(top) and has_prose(top - 1):
        top -= 1
    while has_prose(bottom) and has_prose(bottom + 1):
        bottom += 1
    return top, bottom + 1


def _stretches(mask: str, start: int, last: int) -> Iterator[tuple[int, int]]:
    while start < last:
        end = sentence_break(mask, start + _STRETCH, min(start + 4 * _STRETCH, last))
        if end < last:  # a text without sentences is cut between words
            end = max(mask.rfind(" ", start, end + 1), mask.rfind("\n", start, end + 1), start + _STRETCH)
        yield start, end
        start = end
