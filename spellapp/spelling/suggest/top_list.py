"""From ranked words to the top 10: each once, and written as the user writes."""

from collections.abc import Iterable, Iterator
from itertools import chain

from spellapp.spelling.results import Suggestion
from spellapp.text.case import fold_phrase, restyle
from spellapp.vocabulary.vocabulary import Entry, Vocabulary


def written(words: Iterable[Entry], like: str) -> str:
    """Spell out words in the style of what was typed, keeping any capitals of their own."""
    had_caps_lock = like[:1].islower() and like[1:].isupper()
    return restyle(" ".join(word.forms[0] for word in words), like.swapcase() if had_caps_lock else like)


def given_replacements(word: str, vocabulary: Vocabulary) -> Iterator[Suggestion]:
    """What the dictionaries that forbid a word say to write instead."""
    for replacement in vocabulary.replacements(fold_phrase(word)):
        yield Suggestion(restyle(replacement, word), (("given by a dictionary", 0.0),))


def first_distinct(word: str, limit: int, *sources: Iterable[Suggestion]) -> list[Suggestion]:
    """The first suggestions that differ from each other and from the word."""
    found: dict[str, Suggestion] = {}
    for suggestion in chain(*sources):
        if len(found) >= limit:
            break
        if suggestion.text != word:
            found.setdefault(suggestion.text, suggestion)
    return list(found.values())
