"""Autocorrect: when a word ends, mend it if it is surely an error and one fix was surely meant.

It asks the checker, and has no opinion of its own. A word that is in some doubt gets a second look when
the next one ends, since that often decides: `od` may be `of` or `odd`, but not before `the`.

A mark ends a word, yet `exmpl.` may go on as `exmpl.org`. So a correction that was made at a mark is taken
back if the next key joins on to it.
"""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from spellapp.document.document import Document
from spellapp.document.formats import syntax_named
from spellapp.document.unclosed import is_in_unclosed_code
from spellapp.spelling.core import SpellerCore
from spellapp.text.case import fold_phrase
from spellapp.text.tokens import last_sentence_break

_ENDING_MARKS = ".,;:!?"
_CLOSING_MARKS = f"{_ENDING_MARKS}\"”’')]*_"
_LAST_TWO_WORDS = re.compile(r"(?:\S+\s{1,8})?(\S+)\s?\Z")
_LONGEST_TWO_WORDS, _LONGEST_SENTENCE = 140, 600  # characters


class Correction(NamedTuple):
    start: int
    end: int
    typed: str  # `text[start:end]`
    fix: str
    is_taken_back: bool = False  # then `fix` is what the writer had typed


def ends_word(before: str, key: str) -> bool:
    """Tell whether a key is a moment to ask: it ends a word, or joins on to the mark that ended one."""
    last = before[-1:]
    return bool(last.strip()) and (key.isspace() or key in _ENDING_MARKS or last in _CLOSING_MARKS)


class Autocorrector:
    """It follows one document. Its answers depend only on what it is asked, and never on timing."""

    def __init__(
        self, speller: SpellerCore, syntax: str, chosen_for: Callable[[str], str] = lambda word: ""
    ) -> None:
        """`chosen_for` gives the fix that the writer took for a word before."""
        self._speller, self._syntax, self._chosen_for = speller, syntax_named(syntax).name, chosen_for
        self._document: Document | None = None
        self._left_alone: set[str] = set()
        self._at_a_mark: list[Correction] = []  # the last ones, if their word may yet go on
        self._last: Correction | None = None
        self._slips = self._capitals = 0  # that it has mended

    def prepare(self, text: str) -> None:
        """Read the document now, so that its first slip need not wait for that."""
        self._document_of(text, len(text))

    def leave_alone(self, typed: str) -> None:
        self._left_alone.add(fold_phrase(typed))

    def at_word_end(
        self, text: str, offset: int, typed_from: int = 0, typed_to: int | None = None
    ) -> list[Correction]:
        """Return the corrections, last first, for a key just before `offset`.

        Only what the writer typed is corrected: from `typed_from`, up to `typed_to` if Tab wrote the rest.
        """
        key = text[offset - 1]
        is_in_an_ellipsis = text.endswith("..", 0, offset)  # the word may be cut short on purpose
        if is_in_an_ellipsis or not (key.isspace() or key in _CLOSING_MARKS):
            return self._taken_back(text, offset)
        if key.isspace():
            self._at_a_mark = []
        elif key not in _ENDING_MARKS or self._at_a_mark:
            return []
        words = _LAST_TWO_WORDS.search(text, max(offset - _LONGEST_TWO_WORDS, 0), offset)
        if words is None or self._speller.is_plainly_right(text, words.start(), offset):
            return []
        start = max(words.start(), typed_from)
        if self._last and text.startswith(self._last.fix, self._last.start):  # no word is changed twice
            start = max(start, min(self._last.start + 1, words.start(1)))
        corrections = self._corrections(text, start, words.start(1), offset)
        found = [change for change in corrections if typed_to is None or change.end <= typed_to]
        self._last = found[-1] if found else self._last
        self._slips += sum(change.typed.lower() != change.fix.lower() for change in found)
        self._capitals += sum(change.typed.islower() and change.fix[:1].isupper() for change in found)
        self._at_a_mark = [] if key.isspace() else found
        return found[::-1]

    def _corrections(self, text: str, start: int, last_word: int, end: int) -> Iterator[Correction]:
        document = self._document_of(text, end)
        sentence = last_sentence_break(document.mask, start, max(start - _LONGEST_SENTENCE, 0))
        is_over = text[last_word:end].rstrip(" ")[-1] in f"{_CLOSING_MARKS}\n"  # no next word will help
        for finding in self._speller.findings(document, (sentence, end), wrong_words=False):
            is_open = finding.start >= start and fold_phrase(finding.word) not in self._left_alone
            is_a_slip = finding.kind in ("misspelling", "unknown")
            if is_open and is_a_slip and not is_in_unclosed_code(text, finding.start, self._syntax):
                may_wait = not is_over and finding.start >= last_word
                chosen = self._chosen_for(finding.word)
                fix = self._speller.sure_fix(
                    finding, document, is_seen=True, chosen=chosen, may_wait=may_wait
                )
                if fix:
                    yield Correction(finding.start, finding.end, finding.word, document.escaped(fix, start))

    def _document_of(self, text: str, typed_to: int) -> Document:
        """What was mended still tells how the writer types, so the profile is that of the text as typed."""
        if self._document is None:
            self._document = self._speller.read(text, self._syntax)
        document = self._document
        document.set_text(text)
        profile = self._speller.profile(document.usage, document.languages)
        document.profile = profile._replace(
            slips=profile.slips + self._slips,
            capitals=max(profile.capitals - self._capitals, 0),
            uncapitalised=profile.uncapitalised + self._capitals,
        )
        document.typed_to = typed_to
        return document

    def _taken_back(self, text: str, offset: int) -> list[Correction]:
        made, self._at_a_mark = self._at_a_mark, []
        for start, _, typed, fix, _ in made[-1:]:
            start += sum(len(change.fix) - len(change.typed) for change in made[:-1])
            between = text[start + len(fix) : offset - 1]
            if text.startswith(fix, start) and between and not between.strip(_CLOSING_MARKS):
                return [Correction(start, start + len(fix), fix, typed, is_taken_back=True)]
        return []


def as_typed_with(corrector: Autocorrector, keys: str) -> str:
    """Type some keys, one after another, and return the text that they leave."""
    text, done = "", 0
    for at, key in enumerate(keys):
        if at and ends_word(keys[at - 1], key):
            text, done = text + keys[done : at + 1], at + 1
            for start, end, _, fix, _ in corrector.at_word_end(text, len(text)):
                text = text[:start] + fix + text[end:]
    return text + keys[done:]
