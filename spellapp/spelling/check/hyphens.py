"""Not every language lets a hyphen join any two words. Dutch has `testversie`, not `test-versie`."""

from collections.abc import Iterator

from spellapp.spelling.check.confidence import Evidence
from spellapp.spelling.check.sentence import Sentence
from spellapp.spelling.results import Finding
from spellapp.vocabulary.vocabulary import Vocabulary

_REFUSED = Evidence("refused compound", {"the dictionary does not join these with a hyphen": 1})


def refused_compounds(sentence: Sentence, vocabulary: Vocabulary) -> Iterator[Finding]:
    """Those whose parts are all right, and that Hunspell turns down even so. Many are jargon."""
    if not all("-" in each.word_characters for each in vocabulary.dictionaries if each.spell):
        return
    tokens, start = sentence.tokens, 0
    for end in range(1, len(tokens) + 1):
        if end < len(tokens) and sentence.gap_after(end - 1) == "-":
            continue
        parts, start = range(start, end), end
        if len(parts) > 1 and sentence.settled.isdisjoint(parts) and all(tokens[n].is_word for n in parts):
            has_own_word = any(sentence.entries[n].is_custom for n in parts)
            if not has_own_word and not vocabulary.accepts(sentence.compound_at(parts.start)):
                yield sentence.settle(parts.start, parts.stop, "misspelling", _REFUSED)
