"""Never volunteer an insult or an embarrassment. Every suggestion passes through here."""

import re
from collections.abc import Iterable, Iterator

from rapidfuzz.distance import OSA

from spellapp.context.place import Document
from spellapp.spelling.results import Suggestion
from spellapp.text.case import fold
from spellapp.text.tokens import WORD
from spellapp.vocabulary.vocabulary import Vocabulary

_WORDS_AFTER_A_GROUP = 6
_LONG_WORD = 7  # may be two slips away, and still be close


def inoffensive(
    suggestions: Iterable[Suggestion],
    typed: str,
    document: Document,
    vocabulary: Vocabulary,
    is_finished: bool,
) -> Iterator[Suggestion]:
    """A sexual, violent or demeaning word must be the writer's own, or mend a close misspelling.

    After the name of a group, no derogatory word is offered unless it mends one.
    """
    if not vocabulary.english:
        yield from suggestions
        return
    sets, typed = vocabulary.english.sets, fold(typed)
    follows_group = not sets.groups.isdisjoint(_last_words(document.before))

    def may_be_offered(key: str) -> bool:
        if key not in sets.sensitive and not (follows_group and key in sets.derogatory):
            return True
        is_close = OSA.distance(typed, key) <= (1 if len(typed) < _LONG_WORD else 2)
        # While a word is being typed, `pen` or `kil` is the start of something else.
        could_go_on = not is_finished and any(each.index.has_prefix(typed) for each in vocabulary.lexicons)
        if is_close and not could_go_on and not vocabulary.accepts(typed):
            return True
        is_own = vocabulary.has_custom(key) or key in map(fold, document.words_starting(key))
        return is_own and not follows_group

    for suggestion in suggestions:
        if all(may_be_offered(key.removesuffix("'s")) for key in fold(suggestion.text).split()):
            yield suggestion


def _last_words(before: str) -> list[str]:
    sentence = re.split(r"[.!?]\s|\n\s*\n", before[-100:])[-1]
    return [fold(word).removesuffix("'s") for word in WORD.findall(sentence)[-_WORDS_AFTER_A_GROUP:]]
