"""Keep a document's findings up to date while it is edited, by checking again only what an edit touched.

One thread edits, and another calls `step`, which alone touches the `Document`. Neither waits for the other:
an edit puts new `Line` objects in place of the old, so a late result lands on lines that are gone.
"""

import re
import threading
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from copy import copy
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain
from operator import attrgetter
from typing import TYPE_CHECKING

from rapidfuzz.distance import OSA, Prefix

from spellapp.document.document import Document, reaches_far
from spellapp.document.formats import syntax_named
from spellapp.document.passages import Passage, language_at, within
from spellapp.document.place import FIX_REACH, Place
from spellapp.project.ignored_findings import Dismissals, Mark
from spellapp.spelling.core import SpellerCore
from spellapp.spelling.results import Finding
from spellapp.text.case import fold
from spellapp.text.masks import Span
from spellapp.text.tokens import last_sentence_break, sentence_break

if TYPE_CHECKING:
    from spellapp.context.neural.proofreader.choices import Doubt
    from spellapp.context.neural.proofreader.reader import Proofreader
    from spellapp.spelling.check.sentence import Proofread

_STEP_CHARACTERS = 3000
NEAR = 60  # rows on each side of the cursor, which go first
_READ_AT_ONCE = 3  # sentences, so that a key soon has its turn
_LARGE = 500  # rows
_FEW_KEYS = 30  # with more non-words than these recounted, all is checked again
_LIKE = 3  # edits
_SHORT = 5  # letters
_LETTERS = re.compile(r"[^\W\d_]+")
_MARGIN = 2  # rows of context
_LONGEST_SENTENCE = 3000  # characters. A longer one is checked in parts

Symbols = tuple[str, ...]  # a sentence, as the proofreader reads it


@dataclass(slots=True, eq=False)
class Line:
    """What the editing thread sees of a line. Offsets count from its start."""

    text: str
    findings: tuple[Finding, ...] = ()  # one may run on into the next line
    mask: str | None = None  # of the text and its line end
    passages: tuple[Passage, ...] = ()  # the parts of it that the document gives a language to
    watched: frozenset[str] = frozenset()  # the words and pairs whose counts its verdicts rest on
    errors: int = 0  # its findings, not counting the unknown
    is_checked: bool = False
    unread: tuple[Symbols, ...] = ()  # sentences here or close by that the proofreader has yet to read
    was_read: bool = False  # by the proofreader. Then its verdicts stand until it has read an edit
    guessed_mask: str = ""  # from before its last edit, so that its colours hold until the check catches up

    @property
    def latest_mask(self) -> str:
        return self.mask or self.guessed_mask or self.text


class Rows:
    """Some lines, and where each starts in their text. That is worked out only as far as it is asked for."""

    def __init__(self, lines: list[Line], known_starts: Iterable[int] = (0,)) -> None:
        self.lines, self.starts = lines, list(known_starts)

    def start(self, row: int) -> int:
        for line in self.lines[len(self.starts) - 1 : row]:
            self.starts.append(self.starts[-1] + len(line.text) + 1)
        return self.starts[min(row, len(self.lines))]

    def row_at(self, offset: int) -> int:
        while self.starts[-1] <= offset and len(self.starts) <= len(self.lines):
            self.start(len(self.starts) + NEAR)
        return min(bisect_right(self.starts, offset), len(self.lines)) - 1


class LiveCheck:
    def __init__(self, texts: list[str], syntax: str, wrong_words: bool = True) -> None:
        self.lines = [Line(text) for text in texts]
        self.document: Document | None = None  # until the first step
        self.total = 0  # of the lines' errors
        self.version = 0  # goes up when findings or their total may have changed
        self.syntax = syntax_named(syntax)
        self.dismissals = Dismissals()
        self.progress: float | None = 0.0  # the share that is checked, until all is
        self.wrong_words = wrong_words
        self.is_mid_word = False  # a half-typed word must not count as one of the text's slips
        self.foreign_words = 0  # the most that one step has found in passages of other languages
        self._rows = Rows([])  # as the document has them
        self._unedited: tuple[int, int] | None = None  # how many rows at each end are the same since then
        self._masks_all_next = True
        self._needs_profile = False
        self._recounted: set[str] = set()  # keys whose lines are still to be checked again
        self._recounted_pairs: set[str] = set()
        self._proofreader: Proofreader | None = None
        self._checked_with: SpellerCore | None = None
        self._editing, self._stepping = threading.Lock(), threading.Lock()

    @property
    def is_large(self) -> bool:
        return len(self.lines) > _LARGE or any(len(line.text) > _STEP_CHARACTERS for line in self.lines)

    def language_at(self, row: int, column: int) -> str:
        """Return the language that the document gives a place, or nothing if it does not say."""
        return language_at(list(self.lines[row].passages), max(column - 1, 0))

    def place(self, row: int, start: int, end: int) -> Place:
        """`Document.place` for offsets from a row's start. It never waits for `step`."""
        above = list(_masks(self.lines, range(row - 1, -1, -1), FIX_REACH - min(start, 0)))
        before = "".join(reversed(above))
        mask = before + "".join(_masks(self.lines, range(row, len(self.lines)), end + FIX_REACH))
        usage = self.document.usage if self.document else None
        return Place.in_mask(mask, len(before) + start, len(before) + end, usage)

    def is_quick_at(self, row: int) -> bool:
        """Whether the work near a row is little enough to do between two keys."""
        nearby = self.lines[max(row - _MARGIN, 0) : row + _MARGIN]
        is_short = all(len(line.text) < _STEP_CHARACTERS for line in nearby)
        return is_short and not (self._masks_all_next and self.is_large)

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
        kept = Prefix.similarity(old[0].text, new[0].text)
        new[0].guessed_mask = old[0].latest_mask[:kept] + new[0].text[kept:]
        language = self.language_at(top, len(old[0].text) + 1)
        for line in new:
            line.was_read = old[0].was_read
            line.passages = (Passage(0, len(line.text) + 1, language),) if language else ()
        is_far = reaches_far(self.syntax, "\n".join(line.text for line in old), "\n".join(texts))
        with self._editing:
            above, below = self._unedited or (top, len(self.lines))
            self._unedited = min(above, top), min(below, len(self.lines) - bottom - 1)
            self._masks_all_next |= is_far
            self.lines[top : bottom + 1] = new

    def dismiss(self, row: int, finding: Finding) -> Mark:
        mark = self.dismissals.add(finding, self.lines[row].text)
        _uncheck(line for line in self.lines if line.findings)
        return mark

    def as_it_stands(self, speller: SpellerCore | None = None) -> tuple[Document, Rows]:
        """Return the document and its rows, for another thread to read while edits go on."""
        with self._stepping:
            document = self._catch_up(speller) if speller else self.document
            assert document
            return copy(document), Rows(self._rows.lines, self._rows.starts)

    def use(self, proofreader: "Proofreader | None") -> None:
        if proofreader is not self._proofreader:
            self._proofreader, self._needs_profile = proofreader, True
            for line in self.lines:
                line.is_checked, line.was_read, line.unread = False, False, ()

    def unread_line(self, row: int, reach: int) -> Line | None:
        """Return the nearest line that waits for the proofreader."""
        lines = self._rows.lines if self._proofreader else []
        waiting = (n for n in range(max(row - reach, 0), min(row + reach, len(lines))) if lines[n].unread)
        nearest = min(waiting, key=lambda n: abs(n - row), default=None)
        return None if nearest is None else lines[nearest]

    def proofread(self, line: Line) -> None:
        """Have a few of a line's sentences read. This holds no lock, so the editor need not wait."""
        assert self._proofreader
        unread = [sentence for sentence in line.unread if self._proofreader.known(sentence) is None]
        self._proofreader.read(unread[:_READ_AT_ONCE])
        if len(unread) <= _READ_AT_ONCE:
            self._needs_profile = True
            for other in [other for other in self._rows.lines if other.unread is line.unread]:
                other.is_checked, other.unread = False, ()

    def step(self, speller: SpellerCore, row: int, only_near: bool = False) -> bool:
        """Do a little of the work that is left, starting near a row. Return false if there was none."""
        with self._stepping:
            document = self._catch_up(speller)
            lines = self._rows.lines
            near = range(max(min(row, len(lines)) - NEAR, 0), min(row + NEAR, len(lines)))
            rows = near if only_near else chain(near, range(len(lines)))
            if (start := next((n for n in rows if not lines[n].is_checked), None)) is not None:
                if start not in near:
                    self.progress = start / len(lines)
                self._check_from(start, document, speller)
                return True
            if not only_near and self._follow_up(document, speller, lines[min(row, len(lines) - 1)]):
                return True
            if self.total != (total := sum(map(attrgetter("errors"), lines))):
                self.total, self.version = total, self.version + 1
            if self.progress is not None and not only_near:
                self.progress, self.version = None, self.version + 1
            return False

    def _follow_up(self, document: Document, speller: SpellerCore, at_cursor: Line) -> bool:
        """Find the other lines whose verdicts the edits may have changed. Return false if that is done."""
        if self._needs_profile and not self.is_mid_word:
            self._needs_profile = False
            self._measure(document, speller, at_cursor)
        elif self._recounted:
            keys, self._recounted = self._recounted, set()
            terms = {key for key in keys if not speller.vocabulary.without_lists.is_word(key)}
            _uncheck(line for line in self._rows.lines if _may_have_changed(line, keys, terms))
        elif self._recounted_pairs:
            pairs, self._recounted_pairs = self._recounted_pairs, set()
            _uncheck(line for line in self._rows.lines if not line.watched.isdisjoint(pairs))
        else:
            return False
        return True

    def _measure(self, document: Document, speller: SpellerCore, at_cursor: Line) -> None:
        """Measure again what kind of text it is. If that has changed, all is checked again."""
        unread: list[Symbols] = []
        rate = speller.error_rate(document, self._known_sentences(unread))
        if unread:
            rate, at_cursor.unread = document.error_rate, (*unread, *at_cursor.unread)
        measures = speller.profile(document.usage, document.languages), rate
        if measures != (document.profile, document.error_rate):
            document.profile, document.error_rate = measures
            _uncheck(self._rows.lines)

    def _known_sentences(self, unread: list[Symbols]) -> "Proofread | None":
        """Return the proofreader's answers so far. What it has not read goes into `unread`."""
        return partial(_known_to, self._proofreader, unread) if self._proofreader else None

    def _catch_up(self, speller: SpellerCore) -> Document:
        """Make all the edits since the last step in the document, as one."""
        with self._editing:
            unedited, self._unedited, self._masks_all_next = self._unedited, None, False
            old, lines = self._rows, self.lines.copy() if unedited or not self.document else self._rows.lines
        document, before, self._checked_with = self.document, self._checked_with, speller
        if document is None or before is None or not speller.reads_like(before):
            self._rows = Rows(lines)
            text = "".join(f"{line.text}\n" for line in lines)
            self.document = document = speller.read(text, self.syntax.name)
            self._take_masks(document, (0, len(document.text)))
        elif unedited:
            top, below = unedited
            start, end = old.start(top), old.start(len(old.lines) - below) - 1
            self._rows = Rows(lines, old.starts[: top + 1])
            text = "\n".join(line.text for line in lines[top : len(lines) - below])
            change = document.edit(start, end, text)
            self._take_masks(document, change.masked_again)
            self._recounted |= change.recounted
            self._recounted_pairs |= change.recounted_pairs
            self._needs_profile = True
        if speller is not before:
            self._needs_profile |= before is not None
            _uncheck(lines)
        return document

    def _take_masks(self, document: Document, span: Span) -> None:
        rows = self._rows
        for row in range(rows.row_at(span[0]), rows.row_at(span[1] - 1) + 1):
            line, start, end = rows.lines[row], rows.start(row), rows.start(row + 1)
            passages = tuple(within(document.passages, start, end)) if document.passages else ()
            if (mask := document.mask[start:end]) != line.mask or passages != line.passages:
                line.mask, line.passages, line.is_checked = mask, passages, False

    def _check_from(self, top: int, document: Document, speller: SpellerCore) -> None:
        rows, lines, bottom = self._rows, self._rows.lines, top + 1
        limit = rows.start(top) + _STEP_CHARACTERS
        while bottom < len(lines) and not lines[bottom].is_checked and rows.start(bottom) < limit:
            bottom += 1
        start, end = _whole_sentences(document.mask, rows.start(top), rows.start(bottom))
        # A sentence may run on into the rows on either side. The rest of those rows stays as it is.
        found = {
            row: [each for each in lines[row].findings if not start <= rows.start(row) + each.start < end]
            for row in range(rows.row_at(start), rows.row_at(end - 1) + 1)
        }
        below: list[Finding] = []
        unread: list[Symbols] = []
        if self._proofreader and document.error_rate is None:  # its sample is read after these lines
            document.error_rate = 0
        known = self._known_sentences(unread)
        findings = speller.findings(
            document, (start, end), wrong_words=self.wrong_words, proofread=known, below=below.append
        )
        for finding in findings:
            if not self.dismissals.cover(finding, document.text):
                row = rows.row_at(finding.start)
                found[row].append(shifted(finding, -rows.start(row)))
        self.foreign_words = max(self.foreign_words, sum(each.is_in_another_language for each in findings))
        for row, own in found.items():
            if unread and lines[row].was_read:
                own = self._with_earlier_verdicts(own, lines[row])
            lines[row].findings = tuple(sorted(own, key=attrgetter("start")))
            lines[row].errors = sum(finding.kind != "unknown" for finding in own)
        waiting = tuple(unread)
        for line in lines[top:bottom]:
            line.is_checked, line.watched, line.unread = True, frozenset(), waiting
            line.was_read |= known is not None and not waiting
        for finding in findings + below:
            lines[rows.row_at(finding.start)].watched |= _watched_for(finding)
        self.version += 1

    def _with_earlier_verdicts(self, findings: list[Finding], line: Line) -> list[Finding]:
        """Until the proofreader has read an edit, the line keeps the wrong words that it had."""
        others = [finding for finding in findings if not finding.is_of_its_sentence]
        return others + [
            earlier
            for earlier in line.findings
            if earlier.is_of_its_sentence and not self.dismissals.cover(earlier, line.text)
            if not any(map(earlier.overlaps, others))
        ]


def _known_to(
    proofreader: "Proofreader", unread: list[Symbols], sentences: list[Symbols]
) -> "list[list[Doubt] | None]":
    readings = list(map(proofreader.known, sentences))
    unread += (sentence for sentence, doubts in zip(sentences, readings, strict=True) if doubts is None)
    return readings


def shifted(finding: Finding, shift: int) -> Finding:
    return replace(finding, start=finding.start + shift, end=finding.end + shift)


def _uncheck(lines: Iterable[Line]) -> None:
    for line in lines:
        line.is_checked = False


def _masks(lines: list[Line], rows: range, size: int) -> Iterator[str]:
    """Yield the masks of some rows until they pass a size. A line with no mask yet stands for itself."""
    for row in rows:
        yield (mask := lines[row].mask or f"{lines[row].text}\n")
        if (size := size - len(mask)) < 0:
            return


def _whole_sentences(mask: str, start: int, end: int) -> Span:
    earliest = mask.rfind("\n", 0, max(start - _LONGEST_SENTENCE, 0)) + 1
    latest = mask.find("\n", end + _LONGEST_SENTENCE) + 1 or len(mask)
    return last_sentence_break(mask, start, earliest), sentence_break(mask, max(end - 1, 1), latest)


def _watched_for(finding: Finding) -> set[str]:
    fix, pairs = (finding.evidence.word, finding.evidence.pairs) if finding.evidence else ("", ())
    return {*pairs, *(word.removesuffix("'s") for word in fold(f"{finding.word} {fix}").split())}


def _may_have_changed(line: Line, keys: set[str], terms: set[str]) -> bool:
    """A verdict depends on how the whole document uses the word, its correction, and the terms like it."""
    if len(terms) > _FEW_KEYS or not line.watched.isdisjoint(keys):
        return True
    folded = fold(line.text) if terms else ""
    for term in terms:
        if len(term) < _SHORT and term.isalpha():  # most words begin as such a one, and it is like nearly any
            is_used = term in folded and term in _LETTERS.findall(folded)
            has_like = any(word.startswith(term[:2]) for word in line.watched)
        else:
            is_used = term in folded
            has_like = any(OSA.distance(term, word) <= _LIKE for word in line.watched)
        if is_used or has_like:
            return True
    return False


def _still_there(old: Line, new: Line, shift: int) -> tuple[Finding, ...]:
    """Keep the findings whose word is at its place in the new line, with nothing joined on to it."""
    kept = []
    for finding in (shifted(finding, shift) for finding in old.findings) if shift else old.findings:
        beside = new.text[finding.start - 1 : finding.start] + new.text[finding.end : finding.end + 1]
        is_there = finding.start >= 0 and new.text.startswith(finding.word, finding.start)
        if is_there and not beside.strip(' .,;:!?"()'):
            kept.append(finding)
    return tuple(kept)
