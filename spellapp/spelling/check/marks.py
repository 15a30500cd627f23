"""Marks that are doubled, spaced inside their brackets, or never closed: `late,, again`, `( built )`."""

import re
from collections.abc import Iterator

from spellapp.spelling.check.sentence import Sentence, Stretch
from spellapp.spelling.confidence import Evidence, Features
from spellapp.spelling.models import MARKS, STRAY_KEY
from spellapp.spelling.results import Finding
from spellapp.text.masks import BREAK

_WORD = r"[^\W\d_]{2,}+(?:['’][a-z]+)?+"
_DOUBLED = re.compile(rf"(?<![^\s(])({_WORD})(,,|;;|,\.|\.\.)(?!\S)")
_SPACED = re.compile(rf"(?<!\S)\( {_WORD}(?: \))?|(?<![^\s(]){_WORD} \)")
_QUICK_LOOK = re.compile(r",[,.]|;;|\.\.|\( | \)|´")
_WITH_AN_ACCENT = re.compile(r"\b[A-Za-z]+´(?:[stdm]|ll|re|ve)\b")
_OPENING = re.compile(r"""(?<!\S)[("“](?=[^\W\d_])""")
_CLOSERS = {"(": ")", '"': '"', "“": "”"}
_PARAGRAPH_END = re.compile(rf"\n\s*\n|{BREAK}")
_REACH = 2000  # characters within which a mark is to be closed


def may_have_a_stray_mark(mask: str, start: int, end: int) -> bool:
    """A quick look."""
    is_open = any(mask.count(one, start, end) > mask.count(other, start, end) for one, other in ("()", "“”"))
    return is_open or mask.count('"', start, end) % 2 == 1 or _QUICK_LOOK.search(mask, start, end) is not None


def stray_marks(stretch: Stretch) -> Iterator[Finding]:
    for sentence in stretch.sentences:
        start, end = max(sentence.tokens[0].start - 2, 0), sentence.tokens[-1].end + 3
        if not may_have_a_stray_mark(sentence.mask, start, end):
            continue
        for first, last, fix, features in *_misplaced(sentence, start, end), *_unclosed(sentence, start):
            is_own = any(first <= token.start < last for token in sentence.tokens)
            is_prose = sentence.text[first:last] == sentence.mask[first:last]
            if is_own and is_prose and not sentence.document.is_silenced(first, last):
                features |= {"has_code": sentence.has_code, "in_a_program": sentence.is_in_a_program}
                yield sentence.mend(first, last, fix, Evidence(MARKS, features, fix))
        yield from _accents_for_apostrophes(sentence)


def _accents_for_apostrophes(sentence: Sentence) -> Iterator[Finding]:
    for start, end, word in sentence.tokens:
        if _WITH_AN_ACCENT.fullmatch(word) and sentence.text[start:end] == word:
            fix = word.replace("´", "’" if "’" in sentence.mask else "'")
            features: Features = {"stray_key": 1, "in_a_program": sentence.is_in_a_program}
            lesson = "an accent stands in place of the apostrophe"
            yield sentence.mend(start, end, fix, Evidence(STRAY_KEY, features, fix, lesson=lesson))


def _misplaced(sentence: Sentence, start: int, end: int) -> Iterator[tuple[int, int, str, Features]]:
    for match in _DOUBLED.finditer(sentence.mask, start, end):
        yield *match.span(), match[1] + match[2][-1], {"doubled_mark": 1, "two_stops": match[2] == ".."}
    for match in _SPACED.finditer(sentence.mask, start, end):
        yield *match.span(), match[0].replace(" ", ""), {"space_in_brackets": 1}


def _unclosed(sentence: Sentence, start: int) -> Iterator[tuple[int, int, str, Features]]:
    """Offer to close the mark at its sentence's end. A quotation may run on into the next paragraph."""
    mask, (first, last, word) = sentence.mask, sentence.tokens[-1]
    if sentence.document.typed_to >= 0 or not word[0].isalpha() or mask[last : last + 1] not in (*".!?",):
        return
    for opening in list(_OPENING.finditer(mask, start, last))[-1:]:
        rest, *later = _PARAGRAPH_END.split(mask[opening.end() : last + _REACH], maxsplit=1)
        closer = _CLOSERS[opening[0]]
        if closer == ")" and closer not in sentence.text[opening.end() : opening.end() + len(rest)]:
            yield first, last, f"{word})", {"unclosed_bracket": 1}
        elif closer != ")" and set(rest).isdisjoint('"”') and not "".join(later).startswith(('"', "“")):
            yield first, last + 1, f"{mask[first : last + 1]}{closer}", {"unclosed_quote": 1}
