"""A word twice over."""

import re
from collections.abc import Iterator
from itertools import chain

from spellapp.spelling import models
from spellapp.spelling.check.sentence import Sentence, Stretch
from spellapp.spelling.confidence import POSSIBLE, Evidence
from spellapp.spelling.results import Finding
from spellapp.text.case import capitalize, is_capitalized

_RIGHTLY_DOUBLED = """had that very so no yes ha bye blah many much really long far la oh well now do her
    knock tut night hear please yeah way""".split()
_BETWEEN_WORDS = re.compile(r"\s{1,2}|[^\S\r\n]*+[\r\n]\s*")  # a wider gap in one line parts two columns
_SMALL_WORD = -7.5  # the log frequency of words such as `the` and `when`


def repeated_words(stretch: Stretch) -> Iterator[Finding]:
    """Find a word twice over, but not `Walla Walla` or `x x`."""
    return chain.from_iterable(map(_repeats, stretch.sentences))


def _repeats(sentence: Sentence) -> Iterator[Finding]:
    entries = sentence.entries
    for index, entry in enumerate(entries[:-1]):
        if entry.key != entries[index + 1].key or not entry.forms or (index and _goes_on(sentence, index)):
            continue
        end = next((n for n in range(index + 2, len(entries)) if not _goes_on(sentence, n)), len(entries))
        first, second = (token.text for token in sentence.tokens[index : index + 2])
        is_letter = len(second) == 1 and second not in ("a", "I")
        is_free = not any(n in sentence.settled or sentence.is_attached(n) for n in range(index, end))
        if is_free and not is_letter and _goes_on(sentence, index + 1):
            is_rare = entry.log_frequency < _SMALL_WORD
            is_name = (is_capitalized(second) and second != "I") or first not in (second, capitalize(second))
            doubts = {
                "often_doubled": entry.key in _RIGHTLY_DOUBLED or (is_rare and end > index + 2),
                "doubled_name": is_name or (first != second and is_rare),  # Model model
                "rare": is_rare,
                "like_data": sentence.is_like_data,
            }
            evidence = Evidence(models.REPEATED, {"twice": 1, **doubts})
            if evidence.confidence >= POSSIBLE:
                yield sentence.settle(index, end, "repeated", evidence)


def _goes_on(sentence: Sentence, index: int) -> bool:
    """Whether a word is the one before it again."""
    is_same = sentence.entries[index].key == sentence.entries[index - 1].key
    return is_same and bool(_BETWEEN_WORDS.fullmatch(sentence.gap_after(index - 1)))
