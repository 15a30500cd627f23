"""The text of a Word, OpenDocument or EPUB file, in which each line is a paragraph.

What to skip and which language to read are not in that text, but in its `Layout`.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator

from spellapp.document.formats.plain import FAR_REACHING, running_prose
from spellapp.files.layout import CODE, NOT_PROOFED, Layout
from spellapp.text.language_tags import ENGLISH, code_of, tag_for
from spellapp.text.masks import BREAK, HIDDEN, Language, MaskSpan
from spellapp.text.spans import spans_of

__all__ = ["FAR_REACHING", "mask_spans", "running_prose"]

_LINE_END = re.compile("\n")
_FIRST_OR_LAST = re.compile(r"\A\S+|(?<!\S)\S+\Z")
_ONLY_ENGLISH = frozenset(
    {"the", "and", "that", "with", "this", "you", "they", "have", "which", "were", "it"}
)
_FEWEST_SIGNS, _FEWEST_WORDS = 3, 60
_SURELY_ENGLISH, _SURELY_NOT = 0.06, 0.01  # the share of those words, which is about 0.13 in English


def mask_spans(text: str) -> Iterator[MaskSpan]:
    return ((start, end, BREAK) for start, end in spans_of(_LINE_END, text))


def marks_in(
    text: str, layout: Layout, is_firm: bool, is_ruled_out: Callable[[str, str], bool]
) -> tuple[list[MaskSpan], list[str]]:
    """Return the spans for the marks that are to be heeded, and a remark on each that is plainly wrong.

    A language that `is_firm` overrules the document's own. `is_ruled_out` asks a dialect about a word.
    """
    words: dict[str, list[str]] = defaultdict(list)
    for start, end, language in layout.spans:
        words[language] += re.findall(r"[^\W\d_]+", text[start:end].lower())
    total, unheeded, remarks = sum(map(len, words.values())), {"", layout.language * is_firm}, []
    for language in sorted(words.keys() - unheeded - {CODE}):
        if remark := _doubt(language, words[language], total, is_ruled_out):
            unheeded.add(language)
            remarks.append(f"{remark}, so the mark is not heeded")
    marks: list[MaskSpan] = [
        (start, end, HIDDEN if language in (CODE, NOT_PROOFED) else Language(language))
        for start, end, language in layout.spans
        if language not in unheeded
    ]
    return marks + [mark for span in layout.raised for mark in _raised_edges(text, *span)], remarks


def _raised_edges(text: str, start: int, end: int) -> Iterator[MaskSpan]:
    """A note's mark or an index is no part of the word that it touches. Only a raised sentence is read."""
    for edge in _FIRST_OR_LAST.finditer(text[start:end]):
        yield start + edge.start(), start + edge.end(), HIDDEN


def _doubt(language: str, words: list[str], total: int, is_ruled_out: Callable[[str, str], bool]) -> str:
    """A template's language is often not that of the text that was written into it."""
    signs = sum(map(_ONLY_ENGLISH.__contains__, words))
    is_english = signs >= max(_FEWEST_SIGNS, _SURELY_ENGLISH * len(words))
    if language == NOT_PROOFED:
        return "most of it is marked as not to be proofed" if is_english and 2 * len(words) > total else ""
    if code_of(tag_for(language, is_a_tag=True)) != ENGLISH:
        return f"text that is marked as {language} reads as English" if is_english else ""
    if len(words) >= _FEWEST_WORDS and signs < _SURELY_NOT * len(words):
        return f"text that is marked as {language} does not read as English"
    of_another = {word for word in set(words) if is_ruled_out(language, word)}
    return f"text that is marked as {language} has another dialect's spellings" * (
        len(of_another) >= _FEWEST_SIGNS
    )
