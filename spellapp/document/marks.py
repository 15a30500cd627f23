"""Which of a package's styles and language marks are heeded, and so which of its text is skipped.

A mark is only evidence: a template's language is often not that of the text written into it, and a style for
code may hold a poem. So each paragraph is judged. One that is too short to tell goes with most of the others.
"""

import re
from collections import defaultdict
from collections.abc import Callable
from functools import lru_cache

from spellapp.files.layout import CODE, NOT_PROOFED, UNSEEN, Layout, Skipped
from spellapp.text.language_tags import ENGLISH, code_of, names_no_language, tag_for
from spellapp.text.lines import Lines
from spellapp.text.masks import HIDDEN, Language, MaskSpan, Span
from spellapp.vocabulary.english import english, zipf_of
from spellapp.vocabulary.sightings import CODES
from spellapp.vocabulary.vocabulary import Vocabulary

_REASONS = {CODE: "code", NOT_PROOFED: "marked as not to be proofed", UNSEEN: "hidden text"}
_LINE = re.compile(r"[^\n]+")
_FIRST_OR_LAST = re.compile(r"\A\S+|(?<!\S)\S+\Z")
_WORD, _WORTH_LISTING = re.compile(r"[^\W\d_]{2,}"), re.compile(r"[^\W\d_]{3}")
_PLAIN_WORD = re.compile(r"""[("'“‘]*(?:[^\W\d_]+(?:[-'’][^\W\d_]+)*|[\d.,%–—-]+)[)"'”’.,:;!?…]*""")
_SIGN_OF_CODE = re.compile(r"[={}<>_\\|]|\w[(\[]|\);|(?<!\S)--?[a-z]|\A\s*\$ ")
_SIGN_OF_PROSE = re.compile(r"\b(?:the|an?|of|to|and|is|are|was|we|I|you|it|that|my)\b|[a-z][,.!?](?!\S)")
_FEWEST_WORDS, _PLAIN_SHARE, _WORDS_PER_SIGN = 3, 0.8, 20  # in prose
_FEWEST_OF_ANOTHER_DIALECT = 3  # different words
# On the Zipf scale, where a step is a factor of ten:
_UNLISTED, _MOST_PER_WORD, _PLAIN_LEAD, _PLAIN_LEAD_PER_WORD = 2.5, 3.0, 4.0, 0.4
_CODES = dict(enumerate(CODES))
_CACHED_WORDS = 50_000


class Marks:
    def __init__(
        self, text: str, layout: Layout, is_firm: bool, vocabulary_for: Callable[[str], Vocabulary | None]
    ) -> None:
        """A language that `is_firm` overrules the document's own."""
        self._text, self._layout, self._vocabulary_for = text, layout, vocabulary_for
        self.spans: list[MaskSpan] = []
        self.doubts: list[str] = []  # a remark on each mark that is not heeded
        self._hidden: list[tuple[int, int, str]] = []  # each with its reason
        marked: dict[str, list[Span]] = defaultdict(list)
        for start, end, mark in layout.spans:
            marked[mark] += (line.span() for line in _LINE.finditer(text, start, end))
        code, prose = self._sorted_out(marked.pop(CODE, []), _reads_as_prose)
        marked[layout.language] += prose
        self._hide(code, _REASONS[CODE])
        for mark in sorted(marked.keys() - {"", layout.language * is_firm}):
            self._heed(mark, marked[mark])
        for start, end in layout.raised:  # it is no part of the word that it touches, unless it is a sentence
            edges = (edge.span() for edge in _FIRST_OR_LAST.finditer(text[start:end]))
            self._hide([(start + first, start + last) for first, last in edges], "raised or lowered text")

    @property
    def skipped(self) -> list[Skipped]:
        """The passages with words in them. Those that differ only in their numbers count as one."""
        lines, layout = Lines(self._text), self._layout
        hidden = (
            Skipped(layout.paragraph_at(lines.locate(start)[0])[0], reason, self._text[start:end])
            for start, end, reason in sorted(self._hidden)
        )
        found: dict[tuple[str, ...], Skipped] = {}
        for part, reason, text in *hidden, *layout.skipped:
            if _WORTH_LISTING.search(text):
                key = part, reason, *_WORD.findall(text)
                found.setdefault(key, Skipped(part, reason, " ".join(text.split())))
        return list(found.values())

    def _heed(self, mark: str, spans: list[Span]) -> None:
        if mark == NOT_PROOFED and 2 * _length(spans) > len(self._text):
            spans, in_english = self._sorted_out(spans, lambda text: _reads_as_english(text, ""))
            self._doubt(in_english, "most of it is marked as not to be proofed")
        if mark in _REASONS:
            self._hide(spans, _REASONS[mark])
        elif not names_no_language(mark):
            self._heed_language(mark, spans)

    def _heed_language(self, mark: str, spans: list[Span]) -> None:
        code, vocabulary = code_of(tag_for(mark, is_a_tag=True)), self._vocabulary_for(mark)
        if code != ENGLISH:
            spans, in_english = self._sorted_out(spans, lambda text: _reads_as_english(text, code))
            self._doubt(in_english, f"text that is marked as {mark} reads as English")
        else:
            spans, foreign = self._sorted_out(spans, _reads_as_another_language)
            if 2 * _length(foreign) > _length(spans):
                self._doubt(foreign, f"text that is marked as {mark} does not read as English")
            words = {word for span in spans for word in _WORD.findall(self._text[slice(*span)].lower())}
            ruled_out = [word for word in words if vocabulary and vocabulary.entry(word).is_ruled_out]
            if len(ruled_out) >= _FEWEST_OF_ANOTHER_DIALECT:
                remark = f"the file sets its language to {mark}, but has another dialect's spellings"
                self._doubt(spans, remark)
                return
        self.spans += ((start, end, Language(mark)) for start, end in self._joined(spans))
        if vocabulary is None:
            self._hidden += ((*span, f"in {mark}, for which there is no dictionary") for span in spans)

    def _sorted_out(
        self, spans: list[Span], is_against: Callable[[str], bool | None]
    ) -> tuple[list[Span], list[Span]]:
        """Return the spans that bear their mark out, and those that belie it. A test may give no verdict."""
        verdicts = {span: is_against(self._text[slice(*span)]) for span in spans}
        against, for_it = ([span for span in spans if verdicts[span] is side] for side in (True, False))
        belying = set(against)
        if _length(against) > _length(for_it):
            unsure = (span for span in spans if verdicts[span] is None)
            belying |= {(a, b) for a, b in unsure if self._text[a - 1] == self._text[b] == "\n"}
        return [span for span in spans if span not in belying], sorted(belying)

    def _joined(self, spans: list[Span]) -> list[Span]:
        """Join those that only a paragraph's end parts."""
        joined: list[Span] = []
        for start, end in sorted(spans):
            goes_on = joined and self._text.count("\n", joined[-1][1], start) == start - joined[-1][1]
            joined.append((joined.pop()[0] if goes_on else start, end))
        return joined

    def _hide(self, spans: list[Span], reason: str) -> None:
        self.spans += ((start, end, HIDDEN) for start, end in spans)
        self._hidden += ((start, end, reason) for start, end in self._joined(spans))

    def _doubt(self, spans: list[Span], remark: str) -> None:
        if spans:
            self.doubts.append(f"{remark}, so the mark is not heeded there")


def _length(spans: list[Span]) -> int:
    return sum(end - start for start, end in spans)


def _reads_as_prose(text: str) -> bool | None:
    chunks = text.split()
    if len(_SIGN_OF_CODE.findall(text)) * _WORDS_PER_SIGN > len(chunks):
        return False
    is_plain = sum(1 for chunk in chunks if _PLAIN_WORD.fullmatch(chunk)) >= _PLAIN_SHARE * len(chunks)
    return True if is_plain and len(chunks) >= _FEWEST_WORDS and _SIGN_OF_PROSE.search(text) else None


def _reads_as_english(text: str, other: str) -> bool | None:
    """`other` is the code of the language that it would be in otherwise. An empty one stands for any."""
    words = _WORD.findall(text.lower())
    lead = sum(_lead_of_english(word, other) for word in words)
    return lead > 0 if abs(lead) >= max(_PLAIN_LEAD, _PLAIN_LEAD_PER_WORD * len(words)) else None


def _reads_as_another_language(text: str) -> bool:
    return " the " not in text and _reads_as_english(text, "") is False  # the first test is far quicker


@lru_cache(_CACHED_WORDS)
def _lead_of_english(word: str, other: str) -> float:
    lexicon, elsewhere = english().lexicon, english().other_languages.frequencies(word)
    ours = zipf_of(lexicon.log_frequency(at)) if (at := lexicon.index.find(word)) >= 0 else _UNLISTED - 1
    theirs = [zipf for number, zipf in elsewhere.items() if other in ("", _CODES.get(number))]
    return max(-_MOST_PER_WORD, min(ours - max(theirs, default=_UNLISTED), _MOST_PER_WORD))
