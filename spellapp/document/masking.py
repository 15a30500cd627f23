"""Reduce a document to its prose: the mask that the tokenizer reads."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from spellapp.document.formats import Syntax, syntax_named
from spellapp.document.nonprose import hide_nonprose
from spellapp.document.passages import Passage, flattened
from spellapp.document.patterns import NO_RULES, OwnRules
from spellapp.document.silencing import silenced
from spellapp.text.language_tags import ENGLISH, code_of, stand_in_note, tag_for
from spellapp.text.masks import HIDDEN, IGNORED, Language, MaskSpan, Note, Span, apply_spans
from spellapp.text.spans import Excerpt, Piece

_STRINGS = Note.STRING, Note.RAW_STRING, Note.FOLDED_STRING
_LOOSE_ACCENTS = re.compile(r"(?<=[^\W\d_])[\u0300-\u036f]+")


class Masked(NamedTuple):
    mask: str
    notes: dict[Note, list[Span]]
    passages: list[Passage]  # those that markup gives a language to, and that can be checked
    unchecked: set[str]  # the tags of the other such passages, which are hidden; and each `stand_in_note`


def _only_english(marked: Language) -> str | None:
    return "" if code_of(tag_for(marked.name)) == ENGLISH else None


def prose(text: str, syntax: str = "text", in_english: bool = True) -> str:
    """Mask markup, silenced stretches and non-prose; in English, also what is marked as another language.

    >>> prose("Run `ls` on a.txt", "markdown").replace("\\0", "_")
    'Run ____ on _____'
    """
    language_for = _only_english if in_english else lambda _: ""
    return read(text, syntax, OwnRules(reads_source=False), language_for).mask


def read(
    text: str,
    syntax: str,
    rules: OwnRules = NO_RULES,
    language_for: Callable[[Language], str | None] = _only_english,
    marks: Iterable[MaskSpan] = (),
) -> Masked:
    """`language_for` gives the language for a marked passage: nothing if it is the usual, None to hide it.

    `marks` are what the file says of the text from outside it.
    """
    lettered = _with_accents_as_letters(text)
    mask_spans = [*_markup(lettered, syntax_named(syntax)), *marks]
    notes: dict[Note, list[Span]] = {note: [] for note in Note}
    passages, unchecked = [], set()
    for start, end, filler in [span for span in mask_spans if not isinstance(span[2], str)]:
        if isinstance(filler, Note):
            notes[filler].append((start, end))
        elif isinstance(filler, Language) and (language := language_for(filler)) is None:
            mask_spans.append((start, end, HIDDEN))
            unchecked.add(tag_for(filler.name, is_a_tag=True))
        elif isinstance(filler, Language) and language:
            passages.append(Passage(start, end, language))
            unchecked.add(stand_in_note(tag_for(filler.name), language))
    notes[Note.LISTING].sort()
    mask = apply_spans(text, mask_spans)
    if rules.reads_source and (strings := [(span, kind) for kind in _STRINGS for span in notes[kind]]):
        mask = _with_phrases_shown(text, mask, strings)
    silent = list(silenced(text, mask, notes[Note.LISTING]))
    notes[Note.WHOLE] += [(start, end) for start, end, _ in silent]
    ignored = [(start, end, filler) for start, end, filler in silent if filler == IGNORED]
    mask = apply_spans(apply_spans(mask, silent), ignored)  # an `ignore` counts inside a disabled stretch too
    matches = [(start, end, HIDDEN) for rule in rules.ignored for start, end, _ in rule.matches(text)]
    mask = apply_spans(mask, matches)
    mask = _with_matches_shown(hide_nonprose(mask), mask, rules)
    if rules.reads_source and (rules.reads_listings or notes[Note.SOURCE]):
        unwanted = [(start, end) for start, end, filler in (*silent, *matches) if isinstance(filler, str)]
        mask = _with_names_marked(lettered, mask, notes, unwanted, rules.reads_listings)
    return Masked(mask, notes, flattened(passages), unchecked - {""})


def _with_accents_as_letters(text: str) -> str:
    """To a pattern or a lexer, a combining accent ends a word. With a letter in its place, it does not."""
    return text if text.isascii() else _LOOSE_ACCENTS.sub(lambda accents: "é" * len(accents[0]), text)


def _with_phrases_shown(text: str, mask: str, strings: list[tuple[Span, Note]]) -> str:
    from spellapp.document.strings import string_mask  # its patterns are slow to compile

    pieces: list[str] = []
    done = 0
    for (start, end), kind in sorted(strings, key=lambda string: string[0]):
        if start >= done and (shown := string_mask(text[start:end], kind)):
            pieces += mask[done:start], shown
            done = end
    return "".join([*pieces, mask[done:]])


def _with_names_marked(
    text: str, mask: str, notes: dict[Note, list[Span]], unwanted: list[Span], in_listings: bool
) -> str:
    """Code that prose quotes is left alone unless it is asked for, so that a manual can show a typo."""
    from spellapp.document.identifiers import CODE_SPAN, name_spans
    from spellapp.text.spans import spans_of, without

    spans = list(spans_of(re.compile(CODE_SPAN), text))
    quoted = [] if in_listings else [(start, end) for start, end in spans if mask[start - 1] == " "]
    code = notes[Note.SOURCE] or sorted([*notes[Note.LISTING], *spans])
    return apply_spans(mask, name_spans(text, mask, without(code, [*unwanted, *quoted])))


def _with_matches_shown(hidden: str, mask: str, rules: OwnRules) -> str:
    """A rule may be about what looks like code (`e.g.`, `3rd`), but not about a part of an address."""
    if not rules.replaced:
        return hidden
    shown = list(hidden)
    for start, end, _ in (match for rule in rules.replaced for match in rule.matches(mask)):
        if HIDDEN * 2 not in (hidden[max(start - 1, 0) : start + 1], hidden[end - 1 : end + 1]):
            shown[start:end] = mask[start:end]
    return "".join(shown)


def _markup(text: str, syntax: Syntax) -> Iterable[MaskSpan]:
    """Every format is given LF alone, so that all line ends read alike."""
    if "\r" not in text:
        return syntax.mask_spans(text)
    lines = re.finditer(r"([^\r]*)(\r\n?|\Z)", text)
    excerpt = Excerpt(Piece(*line.span(), f"{line[1]}\n" if line[2] else line[1]) for line in lines)
    return excerpt.carried_back(syntax.mask_spans(excerpt.text))
