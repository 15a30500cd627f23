"""From ranked words to the top 10: each once, inoffensive, and written as the user writes.

Every suggestion passes through here, so that none volunteers an insult or an embarrassment.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from rapidfuzz.distance import OSA

from spellapp.document.place import Place
from spellapp.spelling.results import Suggestion
from spellapp.text.case import fold, fold_phrase, restyle
from spellapp.text.tokens import WORD
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

_STYLE_REACH = 2000
_WORDS_AFTER_A_GROUP = 6
_LONG_WORD = 7  # may be two slips away, and still be close


def written(words: Iterable[Entry], like: str) -> str:
    """Spell out words in the style of what was typed, keeping any capitals of their own."""
    had_caps_lock = like[:1].islower() and like[1:].isupper()
    return restyle(" ".join(word.forms[0] for word in words), like.swapcase() if had_caps_lock else like)


def top_list(
    typed: str,
    ranked: Iterable[Suggestion],
    place: Place,
    vocabulary: Vocabulary,
    limit: int,
    is_finished: bool = True,
) -> list[Suggestion]:
    """What a dictionary that forbids the word says to write instead comes first."""
    given = (
        Suggestion(restyle(replacement, typed), (("given by a dictionary", 0.0),))
        for replacement in vocabulary.replacements(fold_phrase(typed))
    )
    found: dict[str, Suggestion] = {}
    for suggestion in inoffensive(chain(given, ranked), typed, place, vocabulary, is_finished):
        if len(found) >= limit:
            break
        if "'" in suggestion.text and "'" not in typed and _has_curly_apostrophes(place):
            suggestion = Suggestion(suggestion.text.replace("'", "’"), suggestion.reasons)
        if not vocabulary.english and _needs_a_dotted_capital(suggestion.text, typed, vocabulary):
            suggestion = Suggestion(f"İ{suggestion.text[1:]}", suggestion.reasons)
        if suggestion.text != typed:
            found.setdefault(suggestion.text, suggestion)
    return list(found.values())


def _needs_a_dotted_capital(word: str, typed: str, vocabulary: Vocabulary) -> bool:
    """In Turkish, the capital of `i` is `İ`."""
    if not word.startswith("I"):
        return False
    dotted = f"İ{word[1:]}"
    if vocabulary.hunspells:
        return any(spell(dotted) and not spell(word) for spell in vocabulary.hunspells)
    return typed.startswith("İ")


def _has_curly_apostrophes(place: Place) -> bool:
    nearby = place.before[-_STYLE_REACH:] + place.after[:_STYLE_REACH]
    return nearby.count("’") > 0 and nearby.count("’") >= nearby.count("'t") + nearby.count("'s")


def inoffensive(
    suggestions: Iterable[Suggestion], typed: str, place: Place, vocabulary: Vocabulary, is_finished: bool
) -> Iterator[Suggestion]:
    """A sexual, violent or demeaning word must be the writer's own, or mend a close misspelling.

    After the name of a group, no derogatory word is offered unless it mends one.
    """
    if not vocabulary.english:
        yield from suggestions
        return
    sets, typed = vocabulary.english.sets, fold(typed)
    follows_group = not sets.groups.isdisjoint(_last_words(place.before))

    def may_be_offered(key: str) -> bool:
        if key not in sets.sensitive and not (follows_group and key in sets.derogatory):
            return True
        is_close = OSA.distance(typed, key) <= (1 if len(typed) < _LONG_WORD else 2)
        # While a word is being typed, `pen` or `kil` is the start of something else.
        could_go_on = not is_finished and any(each.index.has_prefix(typed) for each in vocabulary.lexicons)
        if is_close and not could_go_on and not vocabulary.accepts(typed):
            return True
        is_own = vocabulary.has_custom(key) or key in map(fold, place.words_starting(key))
        return is_own and not follows_group

    for suggestion in suggestions:
        if all(may_be_offered(key.removesuffix("'s")) for key in fold(suggestion.text).split()):
            yield suggestion


def _last_words(before: str) -> list[str]:
    sentence = re.split(r"[.!?]\s|\n\s*\n", before[-100:])[-1]
    return [fold(word).removesuffix("'s") for word in WORD.findall(sentence)[-_WORDS_AFTER_A_GROUP:]]
