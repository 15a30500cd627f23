"""Keep a document's findings up to date while it is edited, by re-checking only what an edit touched.

One thread edits, and another calls `step`. They need no lock between them: an edit puts new `Line`
objects in place of the old, so a late result lands on lines that are no longer in the document.
"""

import re
import threading
from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate, chain, islice
from operator import attrgetter

from rapidfuzz.distance import OSA

from spellapp.document.declarations import declarations_in
from spellapp.document.formats import syntax_named
from spellapp.document.masking import Masked
from spellapp.document.passages import language_at, languages_in, within
from spellapp.document.silencing import directives_in
from spellapp.editing.checked_line import Line, joined, passages_in, shifted, still_there
from spellapp.editing.dismissals import Dismissals
from spellapp.project.ignored_findings import Mark
from spellapp.speller import Counts, Speller, Usage
from spellapp.spelling.results import IN_ANOTHER_LANGUAGE, Finding
from spellapp.text.case import fold
from spellapp.text.masks import HIDDEN, Note
from spellapp.text.tokens import last_sentence_break, sentence_break

_STEP_CHARACTERS = 3000
_NEAR = 60  # rows on each side of the cursor, which go first
_LARGE = 500  # rows
_FEW_KEYS = 30  # with more than these recounted, all is checked again
_LIKE = 3  # edits
_SHORT = 5  # letters
_LETTERS = re.compile(r"[^\W\d_]+")
_MARGIN = 2  # rows of context


class LiveCheck:
    def __init__(self, texts: list[str], syntax: str, wrong_words: bool = True) -> None:
        self.lines = [Line(text) for text in texts]
        self.total = 0  # of the lines' errors
        self.version = 0  # goes up when findings or their total may have changed
        self.syntax = syntax_named(syntax)
        self.dismissals = Dismissals()
        self.progress: float | None = 0.0  # the share that is checked, until all is
        self.wrong_words = wrong_words
        self.usage = Usage()
        self.is_mid_word = False  # a half-typed word must not count as one of the text's slips
        self._needs_profile = True
        self._removed: list[Line] = []
        self._recounted: set[str] = set()  # keys whose lines are still to be checked again
        self.unchecked_languages: set[str] = set()  # that the text names, and that we have no dictionary for
        self.foreign_words = 0  # the most that one step has found in passages of other languages
        self._masked_for: object = None  # the languages, and the user's rules
        self._needs_survey = True
        self._has_neural_findings = False
        self._checked_with: Speller | None = None
        self._stepping = threading.Lock()

    @property
    def is_large(self) -> bool:
        return len(self.lines) > _LARGE or any(len(line.text) > _STEP_CHARACTERS for line in self.lines)

    def language_at(self, row: int, column: int) -> str:
        """Nothing, where the document does not say."""
        return language_at(passages_in(self.lines[row : row + 1]), max(column - 1, 0))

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
        new[0].findings = still_there(old[0], new[0], 0)
        shift = len(new[-1].text) - len(old[-1].text)
        if shift or len(old) + len(new) > 2:
            taken = {finding.start for finding in new[-1].findings}
            moved = still_there(old[-1], new[-1], shift)
            new[-1].findings += tuple(finding for finding in moved if finding.start not in taken)
        new[0].errors = old[0].errors
        for line in new:
            line.was_read, line.declared = old[0].was_read, old[0].declared
        self.lines[top : bottom + 1] = new
        self._removed += old
        if self._far_reaching_marks(old) != self._far_reaching_marks(new):
            self._needs_survey = True

    def dismiss(self, row: int, finding: Finding) -> Mark:
        mark = self.dismissals.add(finding, self.lines[row].text)
        for line in self.lines:
            if line.findings:
                line.is_checked = False
        return mark

    def take_wrong_words(self, found: dict[Line, list[Finding]]) -> None:
        """Put the neural model's verdicts in place of the trigrams'."""
        with self._stepping:
            self._has_neural_findings = True
            for line, wrong_words in found.items():
                before, line.is_read, line.was_read = line.findings, True, True
                errors = line.errors
                self._settle(line, line.findings, wrong_words)
                if line.findings != before:
                    self.total += line.errors - errors
                    self.version += 1

    def forget_neural_findings(self) -> None:
        """Without the neural model this is called at every key, so it must then cost nothing."""
        if not self._has_neural_findings:
            return
        self._has_neural_findings = False
        for line in self.lines:
            if line.was_read:
                line.is_checked = line.is_read = line.was_read = False

    def step(self, speller: Speller, row: int, only_near: bool = False) -> bool:
        """Do a little of the work that is left, starting near a row. False if there was none."""
        with self._stepping:
            needs_survey, self._needs_survey = self._needs_survey, False
            lines = self.lines.copy()
            if speller is not self._checked_with:
                masked_for = speller.languages, speller.vocabularies.is_firm, speller.rules
                needs_survey = needs_survey or self._masked_for != masked_for
                self._checked_with, self._masked_for = speller, masked_for
                self.usage.profile = None
                for line in lines:
                    line.is_checked = False
            if needs_survey:
                is_first = not self.usage.counts.prose
                self._mask(lines, 0, len(lines), speller)
                if is_first:
                    self._recounted.clear()
            near = range(max(min(row, len(lines)) - _NEAR, 0), min(row + _NEAR, len(lines)))
            rows = near if only_near else chain(near, range(len(lines)))
            start = next((n for n in rows if not lines[n].is_checked), None)
            if start is not None:
                if start not in near:
                    self.progress = start / len(lines)
                self._check_from(start, lines, speller)
                return True
            if self._needs_profile and not self.is_mid_word and not (only_near and self.is_large):
                self._renew_profile(lines, speller)
                return True
            if self._recounted and not (only_near and self.is_large):
                self._recheck_recounted(lines)
                return True
            if self.total != (total := sum(map(attrgetter("errors"), lines))):
                self.total, self.version = total, self.version + 1
            if self.progress is not None and not only_near:
                self.progress, self.version = None, self.version + 1
            return False

    def _mask_around(self, lines: list[Line], top: int, bottom: int, speller: Speller) -> None:
        """Mask from the block before some rows, until a block starts where one did before the edit."""
        first = next((row for row in range(top - 1, 0, -1) if lines[row].opens_block), 0)
        later = (row for row in range(bottom + 1, len(lines)) if lines[row].opens_block)
        starts = list(islice(later, 2))
        while True:
            is_to_the_end = len(starts) < 2 or starts[-1] == len(lines)
            self._mask(lines, first, len(lines) if is_to_the_end else starts[-1], speller)
            if is_to_the_end or any(lines[row].opens_block for row in starts[:-1]):
                return
            starts += list(islice(later, 3 * len(starts))) or [len(lines)]

    def _mask(self, lines: list[Line], start: int, end: int, speller: Speller) -> None:
        lead = "\n" if start else ""  # what counts only at the very top must not count here
        text = lead + "".join(f"{line.text}\n" for line in lines[start:end])
        mask, notes, marked, unchecked = masked = speller.read(text, self.syntax.name)
        self.unchecked_languages |= unchecked
        self.usage.languages |= languages_in(marked)
        if (start, end) == (0, len(lines)):
            self._declare(lines, text, masked, speller)
        is_spanned = bytearray(len(text) + 1)
        for first, last in notes[Note.WHOLE]:
            is_spanned[first + 1 : last] = b"\1" * (last - first - 1)
        old = [self._removed.pop() for _ in range(len(self._removed))]
        new, offset = [], len(lead)
        for row in range(start, end):
            line = lines[row]
            if row == 0:
                line.opens_block = True
            elif row > start:
                is_hidden = mask[offset - 1] == HIDDEN and not self.syntax.is_source_code
                is_free = not (is_hidden or is_spanned[offset])
                line.opens_block = is_free and self.syntax.starts_afresh(lines[row - 1].text, line.text)
            own = mask[offset : offset + len(line.text) + 1]
            own_marked = tuple(within(marked, offset, offset + len(own))) if marked else ()
            offset += len(own)
            if own != line.mask or own_marked != line.marked:
                line.marked = own_marked
                old.append(Line(line.text, mask=line.mask))
                new.append(line)
                line.mask, line.is_checked, line.is_read = own, False, False
        self._needs_profile = True
        self._recounted |= self.usage.replace(_counts_of(old), _counts_of(new), speller.vocabulary.is_word)

    def _declare(self, lines: list[Line], text: str, masked: Masked, speller: Speller) -> None:
        """A line is in the language that holds at its end."""
        passages, unchecked = speller.vocabularies.declared_in(text, self.syntax.name, masked)
        self.unchecked_languages = masked.unchecked | unchecked
        self.usage.languages = languages_in([*passages, *masked.passages])
        for line, end in zip(lines, accumulate(len(line.text) + 1 for line in lines), strict=True):
            declared = language_at(passages, end - 1) if passages else ""
            if declared != line.declared:
                line.declared, line.is_checked, line.is_read = declared, False, False

    def _renew_profile(self, lines: list[Line], speller: Speller) -> None:
        self._needs_profile = False
        if (profile := speller.profile(self.usage)) != self.usage.profile:
            self.usage.profile = profile
            for line in lines:
                line.is_checked = False

    def _recheck_recounted(self, lines: list[Line]) -> None:
        """A verdict depends on how the whole document uses the word, and the words that are like it."""
        keys, self._recounted = self._recounted, set()
        for line in lines:
            if len(keys) > _FEW_KEYS or _has_any_like(line, keys):
                line.is_checked = False

    def _far_reaching_marks(self, lines: list[Line]) -> list[str]:
        """Typing or deleting one of these means masking everything again."""
        text = "\n".join(line.text for line in lines)
        return self.syntax.far_reaching_marks(text) + directives_in(text) + declarations_in(text)

    def _check_from(self, start: int, lines: list[Line], speller: Speller) -> None:
        end = _run_end(lines, start)
        window = range(max(start - _MARGIN, 0), min(end + _MARGIN, len(lines)))
        if unmasked := [row for row in window if lines[row].mask is None]:
            self._mask_around(lines, unmasked[0], unmasked[-1], speller)
            return
        text, mask, starts = joined(lines[window.start : window.stop])
        # A sentence may run on into the rows on either side. The rest of those rows stays as it is.
        first = last_sentence_break(mask, starts[start - window.start])
        last = sentence_break(mask, max(starts[end - window.start] - 1, 1))
        found = {
            row: [each for each in lines[row].findings if not first <= offset + each.start < last]
            for row, offset in zip(window, starts, strict=False)
        }
        passages = passages_in(lines[window.start : window.stop])
        for finding in speller.findings(
            text, mask, self.usage, self.wrong_words, first, last, passages=passages
        ):
            index = bisect_right(starts, finding.start) - 1
            if not self.dismissals.cover(finding, text):
                found[window[index]].append(shifted(finding, -starts[index]))
        foreign = sum(each.reason == IN_ANOTHER_LANGUAGE for own in found.values() for each in own)
        self.foreign_words = max(self.foreign_words, foreign)
        for row in range(max(start - 1, 0), min(end + 1, len(lines))):
            line = lines[row]
            self._settle(line, found[row], line.findings if line.was_read else found[row])
        for row in range(start, end):
            lines[row].is_checked = True
        self.version += 1

    def _settle(self, line: Line, findings: Sequence[Finding], verdicts: Sequence[Finding]) -> None:
        """Give a line the wrong words among `verdicts`, and all the other kinds among `findings`."""
        others = [each for each in findings if each.kind != "wrong-word"]
        wrong_words = [
            each
            for each in verdicts
            if each.kind == "wrong-word" and not self.dismissals.cover(each, line.text)
            if not (
                line.was_read and any(each.start < other.end and other.start < each.end for other in others)
            )
        ]
        line.findings = tuple(sorted(others + wrong_words, key=attrgetter("start")))
        line.errors = sum(finding.kind != "unknown" for finding in line.findings)


def _counts_of(lines: list[Line]) -> Counts:
    """Only lines that have been masked are counted."""
    text, mask, _ = joined([line for line in lines if line.mask is not None])
    return Counts.of(text, mask)


def _has_any_like(line: Line, keys: set[str]) -> bool:
    folded = fold(line.text)
    flagged = [fold(finding.word) for finding in line.findings]
    for key in keys:
        if len(key) < _SHORT and key.isalpha():  # most words begin as such a one, and it is like nearly any
            is_used = key in folded and key in _LETTERS.findall(folded)
            has_like = any(word.startswith(key[:2]) for word in flagged)
        else:
            is_used = key in folded
            has_like = any(OSA.distance(key, word) <= _LIKE for word in flagged)
        if is_used or has_like:
            return True
    return False


def _run_end(lines: list[Line], start: int) -> int:
    """Where a step's worth of unchecked lines ends."""
    end, size = start, 0
    while end < len(lines) and not lines[end].is_checked and size < _STEP_CHARACTERS:
        size += len(lines[end].text) + 10
        end += 1
    return end
