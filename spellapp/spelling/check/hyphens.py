"""Words in several pieces: joined by hyphens, broken at a line's end, or with brackets inside."""

import re
from collections.abc import Iterator

from spellapp.spelling import models
from spellapp.spelling.check.sentence import Sentence, Stretch
from spellapp.spelling.confidence import Evidence
from spellapp.spelling.results import Finding
from spellapp.text.case import fold
from spellapp.text.inflection import regular_forms
from spellapp.vocabulary.vocabulary import Vocabulary

_LINE_BREAK = re.compile(r"[-‐]\s*[\r\n][\s>]*")
_BRACKETS = frozenset("()[]")
_MOST_PIECES = 4


def compound_around(sentence: Sentence, index: int) -> range:
    """Return a token with all those that hyphens join it to."""
    start, end = index, index + 1
    while start > 0 and sentence.gap_after(start - 1) == "-":
        start -= 1
    while end < len(sentence.tokens) and sentence.gap_after(end - 1) == "-":
        end += 1
    return range(start, end)


def compound_at(sentence: Sentence, index: int) -> str:
    parts = compound_around(sentence, index)
    return sentence.text[sentence.tokens[parts[0]].start : sentence.tokens[parts[-1]].end]


def is_listed(compound: str, vocabulary: Vocabulary) -> bool:
    """Some words are made of parts that are no words alone: `wishy-washy`, `do-gooders`."""
    if not vocabulary.english or "-" not in compound:
        return False
    return not vocabulary.english.sets.hyphenated.isdisjoint(regular_forms(fold(compound).removesuffix("'s")))


def refused_compounds(vocabulary: Vocabulary, stretch: Stretch) -> Iterator[Finding]:
    """Find right words that Hunspell will not have joined: Dutch has `testversie`, not `test-versie`."""
    if not all("-" in each.word_characters for each in vocabulary.dictionaries if each.spell):
        return
    for sentence in stretch.sentences:
        for parts in dict.fromkeys(compound_around(sentence, n) for n in range(len(sentence.tokens))):
            is_open = len(parts) > 1 and sentence.settled.isdisjoint(parts)
            is_plain = all(sentence.tokens[n].is_word and not sentence.entries[n].is_custom for n in parts)
            if is_open and is_plain and not vocabulary.accepts(compound_at(sentence, parts.start)):
                evidence = Evidence(models.REFUSED_COMPOUND, {"refused_compound": 1})
                yield sentence.settle(parts.start, parts.stop, "misspelling", evidence)


def pieces_around(sentence: Sentence, index: int) -> range:
    """Return the tokens that may make one word with a token: `(i)gnore`, or `distri-` and `bution`."""
    start, end = index, index + 1
    while start > 0 and end - start < _MOST_PIECES and _joins(sentence, start - 1):
        start -= 1
    while end < len(sentence.tokens) and end - start < _MOST_PIECES and _joins(sentence, end - 1):
        end += 1
    return range(start, end)


def is_broken_at_a_lines_end(sentence: Sentence, pieces: range) -> bool:
    """Whether they are two with only a line's end between, so that one fix can replace both."""
    return len(pieces) == 2 and re.fullmatch(r"-\r?\n\s*", sentence.gap_after(pieces[0])) is not None


def _joins(sentence: Sentence, index: int) -> bool:
    one, other = sentence.tokens[index : index + 2]
    gap = sentence.mask[one.end : other.start]
    return one.is_word and other.is_word and (gap in _BRACKETS or _LINE_BREAK.fullmatch(gap) is not None)
