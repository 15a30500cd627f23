"""Keep a document's findings up to date while it is edited, by re-checking only what an edit touched.

One thread edits, and another calls `step`. They need no lock between them: an edit puts new `Line`
objects in place of the old, so a late result lands on lines that are no longer in the document.
"""

import threading
from bisect import bisect_right
from dataclasses import dataclass, replace
from itertools import accumulate, chain
from operator import attrgetter

from spellapp.speller import Speller, Usage
from spellapp.spelling.results import Finding
from spellapp.text.masks import HIDDEN
from spellapp.text.prose import prose
from spellapp.text.silencing import directives_in, ignored_words
from spellapp.text.syntaxes import syntax_named

_STEP_CHARACTERS = 3000
_NEAR = 60  # rows on each side of the cursor, which go first
_LARGE = 500  # rows
_MARGIN = 2  # rows of context


@dataclass(slots=True, eq=False)
class Line:
    text: str
    findings: tuple[Finding, ...] = ()  # offsets are from the line's start; one may run on into the next
    mask: str | None = None  # of the text and its line end
    opens_block: bool = False  # markup can be read from here on, without what came before
    errors: int = 0  # its findings, not counting the unknown
    is_checked: bool = False
    is_counted: bool = False


class LiveCheck:
    def __init__(self, texts: list[str], syntax: str, wrong_words: bool = True) -> None:
        self.lines = [Line(text) for text in texts]
        self.total = 0  # of the lines' errors
        self.version = 0  # goes up when findings or their total may have changed
        self._syntax = syntax_named(syntax)
        self._wrong_words = wrong_words
        self._usage = Usage()
        self._removed: list[Line] = []
        self._needs_survey = True
        self._checked_with: Speller | None = None
        self._stepping = threading.Lock()

    @property
    def is_large(self) -> bool:
        return len(self.lines) > _LARGE or any(len(line.text) > _STEP_CHARACTERS for line in self.lines)

    def is_quick_at(self, row: int) -> bool:
        """Whether the work near a row is little enough to do between two keys."""
        is_short = all(
            len(line.text) < _STEP_CHARACTERS for line in self.lines[max(row - _MARGIN, 0) : row + _MARGIN]
        )
        return is_short and not (self._needs_survey and self.is_large)

    def edit(self, top: int, bottom: int, texts: list[str]) -> None:
        """Rows `top` to `bottom` have become `texts`."""
        old, new = self.lines[top : bottom + 1], [Line(text) for text in texts]
        # Until the check catches up, keep the underlines that the edit did not touch.
        new[0].findings = _still_there(old[0], new[0], 0)
        shift = len(new[-1].text) - len(old[-1].text)
        if shift or len(old) + len(new) > 2:
            taken = {finding.start for finding in new[-1].findings}
            moved = _still_there(old[-1], new[-1], shift)
            new[-1].findings += tuple(finding for finding in moved if finding.start not in taken)
        new[0].errors = old[0].errors
        self.lines[top : bottom + 1] = new
        self._removed += old
        if self._far_reaching_marks(old) != self._far_reaching_marks(new):
            self._needs_survey = True

    def step(self, speller: Speller, row: int, only_near: bool = False) -> bool:
        """Do a little of the work that is left, starting near a row. False if there was none."""
        with self._stepping:
            needs_survey, self._needs_survey = self._needs_survey, False
            lines = self.lines.copy()
            if speller is not self._checked_with:
                self._checked_with = speller
                for line in lines:
                    line.is_checked = False
            if needs_survey:
                self._count(lines)
                self._survey(lines)
            near = range(max(min(row, len(lines)) - _NEAR, 0), min(row + _NEAR, len(lines)))
            rows = near if only_near else chain(near, range(len(lines)))
            start = next((n for n in rows if not lines[n].is_checked), None)
            if start is None:
                if self.total != (total := sum(map(attrgetter("errors"), lines))):
                    self.total, self.version = total, self.version + 1
                return False
            self._check_from(start, lines, speller)
            return True

    def _survey(self, lines: list[Line]) -> None:
        self._mask(lines, 0, len(lines))
        ignored = ignored_words("\n".join(line.text for line in lines))
        if ignored != self._usage.ignored:
            self._usage.ignored = ignored
            for line in lines:
                line.is_checked = False

    def _mask(self, lines: list[Line], start: int, end: int) -> None:
        lead = "\n" if start else ""  # what counts only at the very top must not count here
        mask = prose(lead + "".join(f"{line.text}\n" for line in lines[start:end]), self._syntax.name)
        offset = len(lead)
        for row in range(start, end):
            line = lines[row]
            if row == 0:
                line.opens_block = True
            elif row > start:
                is_in_code = mask[offset - 1] == HIDDEN
                line.opens_block = not is_in_code and self._syntax.starts_afresh(
                    lines[row - 1].text, line.text
                )
            own = mask[offset : offset + len(line.text) + 1]
            offset += len(own)
            if own != line.mask:
                line.mask = own
                for neighbour in lines[max(row - 1, 0) : row + 2]:
                    neighbour.is_checked = False

    def _far_reaching_marks(self, lines: list[Line]) -> list[str]:
        """Typing or deleting one of these means masking everything again."""
        text = "\n".join(line.text for line in lines)
        return self._syntax.reader.FAR_REACHING.findall(text) + directives_in(text)

    def _check_from(self, start: int, lines: list[Line], speller: Speller) -> None:
        end = _run_end(lines, start)
        window = range(max(start - _MARGIN, 0), min(end + _MARGIN, len(lines)))
        if unmasked := [row for row in window if lines[row].mask is None]:
            first = next((row for row in range(unmasked[0] - 1, 0, -1) if lines[row].opens_block), 0)
            last = next(
                (row for row in range(unmasked[-1] + 1, len(lines)) if lines[row].opens_block), len(lines)
            )
            # The edit may have joined the next block to this one.
            last = next((row for row in range(last + 1, len(lines)) if lines[row].opens_block), len(lines))
            self._count(lines[first:last])
            self._mask(lines, first, last)
            return
        text = "".join(f"{lines[row].text}\n" for row in window)
        mask = "".join(lines[row].mask or "" for row in window)
        starts = list(accumulate((len(lines[row].text) + 1 for row in window), initial=0))
        found: dict[int, list[Finding]] = {row: [] for row in window}
        for finding in speller.findings(text, mask, self._usage, self._wrong_words):
            index = bisect_right(starts, finding.start) - 1
            found[window[index]].append(shifted(finding, -starts[index]))
        for row in range(start, end):
            lines[row].findings, lines[row].is_checked = tuple(found[row]), True
            lines[row].errors = sum(finding.kind != "unknown" for finding in found[row])
        self.version += 1

    def _count(self, lines: list[Line]) -> None:
        """Bring the usage's word counts up to date."""
        removed = [self._removed.pop() for _ in range(len(self._removed))]
        self._usage.remove("\n".join(line.text for line in removed if line.is_counted))
        self._usage.add("\n".join(line.text for line in lines if not line.is_counted))
        for line in lines:
            line.is_counted = True


def _run_end(lines: list[Line], start: int) -> int:
    """Where a step's worth of unchecked lines ends."""
    end, size = start, 0
    while end < len(lines) and not lines[end].is_checked and size < _STEP_CHARACTERS:
        size += len(lines[end].text) + 10
        end += 1
    return end


def _still_there(old: Line, new: Line, shift: int) -> tuple[Finding, ...]:
    moved = (shifted(finding, shift) for finding in old.findings) if shift else old.findings
    return tuple(finding for finding in moved if _stands_in(new.text, finding))


def _stands_in(text: str, finding: Finding) -> bool:
    """Whether the finding's word is at its place, with nothing joined on to it."""
    if finding.start < 0 or not text.startswith(finding.word, finding.start):
        return False
    beside = text[finding.start - 1 : finding.start] + text[finding.end : finding.end + 1]
    return not beside.strip(' .,;:!?"()')


def shifted(finding: Finding, shift: int) -> Finding:
    return replace(finding, start=finding.start + shift, end=finding.end + shift)
