"""A text, analysed once: its mask, its languages, and how it uses its words. An edit brings all up to date.

>>> document = Document("Run `ls` now.\\n\\nThen stop.\\n", "markdown", Vocabularies())
>>> _ = document.edit(15, 19, "`cd`")
>>> document.mask.replace(HIDDEN, "_").split()
['Run', '____', 'now.', '____', 'stop.']
"""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from rapidfuzz.distance import Postfix, Prefix

from spellapp.document.declarations import declarations_in
from spellapp.document.formats import Syntax, syntax_named
from spellapp.document.masking import Masked, read
from spellapp.document.passages import Passage, flattened, languages_in
from spellapp.document.patterns import NO_RULES, OwnRules
from spellapp.document.place import Place
from spellapp.document.profile import TextProfile
from spellapp.document.silencing import directives_in
from spellapp.document.usage import MOST_PAIRS, Counts, Usage, pairs_in
from spellapp.document.vocabularies import Vocabularies
from spellapp.files.layout import Layout, Skipped
from spellapp.text.case import fold
from spellapp.text.lines import Lines
from spellapp.text.masks import HIDDEN, Note, Span
from spellapp.text.spans import without
from spellapp.text.tokens import sentence_break

if TYPE_CHECKING:
    from spellapp.document.safe_places import SafePlaces

_NEARBY = 200  # characters


class Change(NamedTuple):
    """What an edit did beyond the text itself."""

    masked_again: Span
    recounted: set[str]  # the keys whose new counts may change a verdict elsewhere
    recounted_pairs: set[str]  # the same, for two words in a row


class _Piece(NamedTuple):
    """Some whole lines of a text, with their mask."""

    text: str
    mask: str
    is_inside: bytearray  # for each offset, whether it is inside markup that must be read whole


class Document:
    def __init__(
        self,
        text: str,
        syntax: str,
        vocabularies: Vocabularies,
        rules: OwnRules = NO_RULES,
        layout: Layout | None = None,
    ) -> None:
        """A text that has a `layout` came from a package, and cannot be edited here."""
        self.syntax, self.layout = syntax_named(layout.syntax if layout else syntax), layout
        self._marks = vocabularies.marks_in(text, layout) if layout else None
        self.doubts = self._marks.doubts if self._marks else []
        self._vocabularies, self._rules = vocabularies, rules
        self._read_whole(text)
        self.usage = Usage(Counts.of(text, self.mask))
        self.profile = TextProfile()  # the speller measures it, for that takes a search for slips
        self.error_rate: float | None = None  # of wrong words. It is measured when they are first sought
        self.typed_to = -1  # where the writer is, if that is known. A sentence that stops there may go on

    @property
    def languages(self) -> set[str]:
        """The languages that the text itself names."""
        return languages_in(self.passages)

    @cached_property
    def lines(self) -> Lines:
        return Lines(self.text)

    @cached_property
    def skipped(self) -> list[Skipped]:
        return self._marks.skipped if self._marks else []

    @cached_property
    def pairs(self) -> Counter[str]:
        """How often its prose has each two words in a row. Only the search for wrong words needs it."""
        return pairs_in(self.mask)

    @cached_property
    def notes(self) -> dict[Note, list[Span]]:
        """What the format says of its stretches. Few need it after an edit, so it is then read on demand."""
        return self._read(self.text).notes

    @cached_property
    def safe_places(self) -> "SafePlaces":
        from spellapp.document.safe_places import SafePlaces  # only for fixing

        return SafePlaces(self.text, self.mask, self.syntax.name, self.notes[Note.LISTING])

    @cached_property
    def unquoted(self) -> list[Span]:
        from spellapp.document.quotations import quoted_spans  # only for fixing

        return list(without([(0, len(self.text))], quoted_spans(self.text, self.mask)))

    def is_chosen(self, language: str) -> bool:
        """Tell whether a finding's language is one that the user chose, and not one that the text names."""
        return not language or language in self._vocabularies.chosen

    def stretches(self, size: int, span: Span | None = None) -> Iterator[Span]:
        """Cut the text, or a span of it, into runs of whole sentences of about `size` characters."""
        start, end = span or (0, len(self.mask))
        while start < end:
            yield start, (start := min(sentence_break(self.mask, start + size), end))

    def place(self, start: int, end: int) -> Place:
        """The context comes from the mask, so that code and markup are nobody's neighbours."""
        return Place.in_mask(self.mask, start, end, self.usage)

    def locate(self, offset: int) -> tuple[str, int, int]:
        """Return an offset's part, if the file has parts, and its line and column there, counted from 1."""
        row, column = self.lines.locate(offset)
        part, row = self.layout.paragraph_at(row) if self.layout else ("", row)
        return part, row + 1, column + 1

    def is_silenced(self, start: int, end: int) -> bool:
        """Whether the writer has asked for a span that the mask hides to be left alone."""
        origin = max(start - _NEARBY, 0)
        around = self.text[origin : end + _NEARBY]
        matches = (span for rule in self._rules.ignored for span in rule.matches(around, origin))
        is_matched = any(first < end and start < last for first, last, _ in matches)
        return is_matched or self.usage.ignores(fold(self.text[start:end]))

    def escaped(self, replacement: str, offset: int) -> str:
        """Write a replacement as it must stand at an offset, for the file to stay valid."""
        line_start = self.lines.start(self.lines.locate(offset)[0])
        return self.syntax.escaped(replacement, self.text[max(line_start, offset - 1000) : offset])

    def edit(self, start: int, end: int, replacement: str) -> Change:
        """Replace `text[start:end]`, and mask again no more blocks than it takes."""
        old = _Piece(self.text, self.mask, self._is_inside)
        text = "".join((old.text[:start], replacement, old.text[end:]))
        shift = len(text) - len(old.text)
        top, bottom = old.text.rfind("\n", 0, start) + 1, old.text.find("\n", end) + 1 or len(old.text)
        self._forget("lines", "notes", "safe_places", "unquoted")
        if reaches_far(self.syntax, old.text[top:bottom], text[top : bottom + shift]):
            first, last = 0, len(old.text)
            self._read_whole(text)
        else:
            first, last = self._read_around(top, bottom, old, text)
        # Only the lines whose text or mask differs are counted again.
        was, now = old.mask[first:last], self.mask[first : last + shift]
        start = min(first + Prefix.similarity(was, now), start)
        end = max(last - Postfix.similarity(was, now), end)
        start = max(old.mask.rfind("\n", first, start) + 1, first)
        end = old.mask.find("\n", end, last) + 1 or last
        taken = Counts.of(old.text[start:end], old.mask[start:end])
        given = Counts.of(text[start : end + shift], self.mask[start : end + shift])
        is_word = self._vocabularies.of(self._vocabularies.chosen[0]).without_lists.is_word
        recounted = self.usage.replace(taken, given, is_word)
        pairs = self._recount_pairs(old.mask[start:end], self.mask[start : end + shift])
        return Change((first, last + shift), recounted, pairs)

    def set_text(self, text: str) -> None:
        """Make the one edit that leads to a new text."""
        start = Prefix.similarity(self.text, text)
        kept = min(Postfix.similarity(self.text, text), len(self.text) - start, len(text) - start)
        if text != self.text:
            self.edit(start, len(self.text) - kept, text[start : len(text) - kept])

    def _recount_pairs(self, old_lines: str, new_lines: str) -> set[str]:
        if "pairs" not in vars(self):
            return set()
        growth = pairs_in(new_lines)
        growth.subtract(pairs_in(old_lines))
        self.pairs.update(growth)
        return {
            pair for pair, more in growth.items() if more and self.pairs[pair] - max(more, 0) < MOST_PAIRS
        }

    def _forget(self, *cached: str) -> None:
        for name in cached:
            vars(self).pop(name, None)

    def _read(self, text: str) -> Masked:
        marks = self._marks.spans if self._marks else ()
        return read(text, self.syntax.name, self._rules, self._vocabularies.language_marked, marks)

    def _read_whole(self, text: str) -> None:
        masked = self._read(text)
        self._declared, unchecked = self._vocabularies.declared_in(text, self.syntax.name, masked)
        self.text, self.mask, self.notes, self._marked = text, masked.mask, masked.notes, masked.passages
        self.passages = flattened([*self._declared, *self._marked])
        self.unchecked_languages = masked.unchecked | unchecked
        self._forget("_is_inside")

    @cached_property
    def _is_inside(self) -> bytearray:
        return _inside(self.notes[Note.WHOLE], len(self.text))

    def _read_around(self, top: int, bottom: int, old: _Piece, text: str) -> Span:
        """Mask the blocks around some edited lines. Return the span of the old text that they had.

        It goes on until a block starts where one did before, for from there the old mask holds.
        """
        shift = len(text) - len(old.text)
        first = old.text.rfind("\n", 0, max(top - 1, 0)) + 1
        while first and not self._opens_block(old, first):
            first = old.text.rfind("\n", 0, first - 1) + 1
        lead = "\n" if first else ""  # what counts only at the very top must not count here
        origin = first - len(lead)
        later, starts = self._block_starts(old, bottom), list[int]()
        while True:
            wanted = max(4 * len(starts), 2)
            starts += islice(later, wanted - len(starts))
            last = starts[-1] if len(starts) == wanted else len(old.text)
            masked = self._read(piece := lead + text[first : last + shift])
            new = _Piece(piece, masked.mask, _inside(masked.notes[Note.WHOLE], len(piece)))
            are_in_step = (self._opens_block(new, at + shift - origin) for at in starts[:-1])
            if last == len(old.text) or any(are_in_step):
                break
        self.text, self.mask = text, "".join((old.mask[:first], new.mask[len(lead) :], old.mask[last:]))
        self._is_inside[first:last] = new.is_inside[len(lead) :]
        self.unchecked_languages = self.unchecked_languages | masked.unchecked
        self._marked = [
            *(mark for mark in self._marked if mark.start < first),
            *(passage.moved(origin) for passage in masked.passages),
            *(mark.moved(shift) for mark in self._marked if mark.start >= last),
        ]
        self._declared = [_after_edit(declared, top, bottom, shift) for declared in self._declared]
        self.passages = flattened([*self._declared, *self._marked])
        return first, last

    def _block_starts(self, piece: _Piece, offset: int) -> Iterator[int]:
        while 0 < offset < len(piece.text):
            if self._opens_block(piece, offset):
                yield offset
            offset = piece.text.find("\n", offset) + 1

    def _opens_block(self, piece: _Piece, offset: int) -> bool:
        """Whether markup can be read from the start of a line on, without what came before."""
        text, mask, is_inside = piece
        if is_inside[offset] or (mask[offset - 1] == HIDDEN and not self.syntax.is_source_code):
            return False
        above = text[text.rfind("\n", 0, offset - 1) + 1 : offset - 1]
        line = text[offset : text.find("\n", offset) + 1 or len(text)]
        return self.syntax.starts_afresh(above, line.removesuffix("\n"))


def reaches_far(syntax: Syntax, old_lines: str, new_lines: str) -> bool:
    """Whether an edit types or deletes a mark that may change how any line reads, such as a code fence."""
    finders = syntax.far_reaching_marks, directives_in, declarations_in
    return any(marks_in(old_lines) != marks_in(new_lines) for marks_in in finders)


def _inside(spans: list[Span], length: int) -> bytearray:
    flags = bytearray(length)
    for start, end in spans:
        end = min(end, length)
        flags[start + 1 : end] = b"\1" * (end - start - 1)
    return flags


def _after_edit(passage: Passage, top: int, bottom: int, shift: int) -> Passage:
    """Move the edges of a passage that lie past the start of some edited lines."""
    start, end = (
        edge + shift if edge >= bottom else min(edge, max(bottom + shift - 1, top)) for edge in passage[:2]
    )
    return Passage(start if passage.start else 0, end, passage.language)
