"""A text together with its findings, and what to say and suggest about each."""

from collections.abc import Callable, Iterable, Iterator
from copy import copy
from functools import cached_property
from typing import TYPE_CHECKING

from spellapp.document.formats import syntax_named
from spellapp.speller import REACH, UNASKED, Speller, Usage, usage_in
from spellapp.spelling.results import NONWORDS, Finding, Suggestion
from spellapp.text.case import fold
from spellapp.text.display import one_line
from spellapp.text.lines import Lines
from spellapp.text.masks import Note
from spellapp.text.tokens import sentence_break

if TYPE_CHECKING:
    from spellapp.document.safe_places import SafePlaces


class CheckedText:
    def __init__(self, text: str, syntax: str, speller: Speller, wrong_words: bool = True) -> None:
        self.text = text
        masked = speller.read_whole(text, syntax)
        self.mask, notes, self._passages, self.unchecked_languages = masked
        self._unread, self._listings = notes[Note.UNREAD], notes[Note.LISTING]
        self._syntax = syntax_named(syntax)
        self.lines = Lines(text)
        self.usage = usage_in(text, masked)
        self.speller = speller
        self._wrong_words = wrong_words

    def by(self, speller: Speller) -> "CheckedText":
        """The same text with another engine for the same vocabulary, and so not masked again."""
        twin = copy(self)
        twin.speller = speller
        return twin

    def what_is_unread(self) -> str:
        """A remark on prose that cannot be checked, if there is any."""
        if not self._unread:
            return ""
        start, end = self._unread[0]
        first, last = (self.lines.locate(offset)[0] + 1 for offset in (start, end - 1))
        return f"lines {first} to {last} cannot be read as {self._syntax.name}, and were not checked"

    def findings(
        self,
        advance: Callable[[int], None] = lambda characters: None,
        part: tuple[int, int] = (0, 1),
        below: Callable[[Finding], None] = lambda finding: None,
    ) -> Iterator[Finding]:
        """`advance` hears how many more characters are done. `part` is which of how many to check.

        `below` hears of each finding that is below the level.
        """
        number, parts = part
        done, end = (sentence_break(self.mask, len(self.mask) * n // parts) for n in (number, number + 1))

        def reach(offset: int) -> None:
            nonlocal done
            advance(offset - done)
            done = offset

        yield from self.speller.findings(
            self.text,
            self.mask,
            self.usage,
            self._wrong_words,
            done,
            end,
            reach,
            below,
            passages=self._passages,
        )
        reach(end)

    def suggestions(self, finding: Finding, rank: str = "likelihood", chosen: str = "") -> list[Suggestion]:
        if rank == "distance" and finding.fix is None and not finding.is_in_a_name:
            return self.speller.within(finding.language).suggest(finding.word, rank=rank)
        return fixes_for(self.speller, finding, *self.around(finding), self.usage, chosen)

    def around(self, finding: Finding) -> tuple[str, str]:
        """The context comes from the mask, so that code and markup are nobody's neighbours."""
        before = self.mask[max(finding.start - REACH // 4, 0) : finding.start]
        return before, self.mask[finding.end : finding.end + REACH // 4]

    def has_sure_fix(self, finding: Finding, suggestions: list[Suggestion]) -> bool:
        """It is an error, the first suggestion is what was meant, and the place is safe to change."""
        return (
            finding.kind == "misspelling"
            and finding.confidence >= UNASKED
            and self.speller.within(finding.language).is_surely_meant(
                finding.word, suggestions, *self.around(finding)
            )
            and self._is_safe_to_change(finding, suggestions[0].text)
        )

    def _is_safe_to_change(self, finding: Finding, fix: str) -> bool:
        """A string that the text's code or links have too must still match them, unless the user bans it."""
        key = fold(finding.word)
        if finding.is_in_a_name:
            return False
        if self.usage.counts.code[key] and not self.speller.vocabulary.replacements(key):
            return False
        return self._safe_places.allow(finding.start, finding.end, fix)

    @cached_property
    def _safe_places(self) -> "SafePlaces":
        from spellapp.document.safe_places import SafePlaces  # only for fixing

        return SafePlaces(self.text, self.mask, self._syntax.name, self._listings)

    def fitted(self, finding: Finding, replacement: str) -> str:
        """A replacement as it must be written in the finding's place, for the file to stay valid."""
        line_start = self.lines.start(self.lines.locate(finding.start)[0])
        return self._syntax.escaped(
            replacement, self.text[max(line_start, finding.start - 1000) : finding.start]
        )


def fixes_for(
    speller: Speller, finding: Finding, before: str, after: str, usage: Usage | None = None, chosen: str = ""
) -> list[Suggestion]:
    """`usage` is of the whole document. `chosen` is the fix that the writer took for the word before."""
    if finding.fix is not None:
        return [Suggestion(finding.fix, (("given by a rule", 0.0),))]
    speller = speller.within(finding.language)
    if finding.is_in_a_name:
        return speller.fixes_in_a_name(finding.word)
    chosen = chosen if finding.kind in NONWORDS else ""
    return speller.fixes(finding.word, before, after, usage or Usage(), chosen=chosen)


def description(kind: str, best: str | None) -> str:
    if kind == "wrong-word" and best:
        return f"did you mean `{best}`?"
    return {
        "repeated": "repeated word",
        "unknown": "probably a name or jargon",
        "rule": "a rule in the settings",
    }.get(kind, kind)


def explanation(confidence: float, reason: str) -> str:
    return f"{int(100 * confidence)}%: {one_line(reason)}" if reason else ""


def not_checked(tags: Iterable[str]) -> str:
    """Each is a tag with no dictionary, or a note such as `de-CH as de_DE`."""
    parts = [each.partition(" as ") for each in sorted(tags)]
    notes = [f"{tag} is checked as {used}, the nearest that is available" for tag, _, used in parts if used]
    if names := ", ".join(tag for tag, _, used in parts if not used):
        notes.append(f"{names} is not checked, since no Hunspell dictionary for it is installed")
    return "; ".join(f"text that is marked as {note}" for note in notes)
