"""Have the neural model read an open document, nearest the cursor first, and never a paragraph twice."""

from bisect import bisect_right
from collections import OrderedDict
from collections.abc import Iterator

from spellapp.document.passages import within
from spellapp.editing.checked_line import Line, joined, passages_in, shifted
from spellapp.editing.live_check import LiveCheck
from spellapp.speller import Speller
from spellapp.spelling.results import Finding
from spellapp.text.tokens import sentence_break

_REACH = 300  # rows on each side of the cursor. Farther off, the trigrams' verdicts stand
_MOST_ROWS = 40  # on each side, in a paragraph
_STRETCH = 500  # characters for one step, so that a key can soon stop the work
_MOST_REMEMBERED = 5000  # stretches


class NeuralCheck:
    def __init__(self) -> None:
        self._verdicts: OrderedDict[object, list[Finding]] = OrderedDict()

    def step(self, live: LiveCheck, speller: Speller, row: int) -> bool:
        """Do a little of the work that is left. False if there was none."""
        lines = live.lines.copy()
        near = range(max(row - _REACH, 0), min(row + _REACH, len(lines)))
        unread = [n for n in near if lines[n].is_checked and not lines[n].is_read]
        if not unread or not live.wrong_words:
            return False
        paragraph = _paragraph_at(lines, min(unread, key=lambda n: abs(n - row)))
        text, mask, starts = joined(paragraph)
        found: dict[Line, list[Finding]] = {line: [] for line in paragraph}
        for start, end in _stretches(mask):
            passages = within(passages_in(paragraph), start, end)
            stretch = mask[start:end], speller.languages, *passages
            if stretch not in self._verdicts:
                findings = speller.findings(
                    text[start:end], mask[start:end], live.usage, wrong_words=True, passages=passages
                )
                self._verdicts[stretch] = [each for each in findings if each.kind == "wrong-word"]
                return True
            self._verdicts.move_to_end(stretch)
            for finding in self._verdicts[stretch]:
                index = bisect_right(starts, start + finding.start) - 1
                found[paragraph[index]].append(shifted(finding, start - starts[index]))
        live.take_wrong_words(found)
        while len(self._verdicts) > _MOST_REMEMBERED:
            self._verdicts.popitem(last=False)
        return True


def _paragraph_at(lines: list[Line], row: int) -> list[Line]:
    def has_prose(n: int) -> bool:
        return 0 <= n < len(lines) and abs(n - row) <= _MOST_ROWS and bool((lines[n].mask or "").strip())

    top = bottom = row
    while has_prose(top) and has_prose(top - 1):
        top -= 1
    while has_prose(bottom) and has_prose(bottom + 1):
        bottom += 1
    return lines[top : bottom + 1]


def _stretches(mask: str) -> Iterator[tuple[int, int]]:
    start = 0
    while start < len(mask):
        end = min(sentence_break(mask, start + _STRETCH), start + 4 * _STRETCH)
        if end < len(mask):  # a text without sentences is cut between words
            end = max(mask.rfind(" ", start, end + 1), mask.rfind("\n", start, end + 1), start + _STRETCH)
        yield start, end
        start = end
