"""Which way a document leans, American or British, so that it is offered its own spellings."""

import re
from collections.abc import Iterable

from spellapp.context.place import Document
from spellapp.vocabulary.lexicon import DIALECTS, EVERY_DIALECT
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

OTHER_DIALECT = -3.0  # added to the score of a spelling that the document's dialect does not use
_REACH = 3000
_CLUE = re.compile(r"\b[a-z]{2,20}(?:ou?r|[iy][sz][eai]|re|ter|ll|ence|ense|ey|ay)[a-z]{0,6}\b")
_AMERICAN, _BRITISH = DIALECTS["en-US"], DIALECTS["en-GB"]


def dialect_costs(document: Document, words: Iterable[Entry], vocabulary: Vocabulary) -> dict[str, float]:
    """A cost for each of these words that is not of the dialect that the nearby text leans to."""
    regional = [word for word in words if word.position >= 0 and ~word.flags & EVERY_DIALECT]
    if not regional:
        return {}
    dialect = _dialect_of(f"{document.before[-_REACH:]} {document.after[:_REACH]}", vocabulary)
    return {word.key: OTHER_DIALECT for word in regional if not word.flags & dialect}


def _dialect_of(text: str, vocabulary: Vocabulary) -> int:
    clues = [vocabulary.entry(clue) for clue in set(_CLUE.findall(text))]
    american = sum(1 for clue in clues if clue.flags & _AMERICAN)
    british = sum(1 for clue in clues if clue.flags & _BRITISH)
    if american == british:
        return EVERY_DIALECT
    return _AMERICAN if american > british else _BRITISH
