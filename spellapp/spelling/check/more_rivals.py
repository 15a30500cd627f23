"""Rivals that only a reader of the whole sentence can judge: other endings, and other short words."""

from functools import cache

from rapidfuzz.distance import OSA

from spellapp.spelling.suggest.irregular import irregular_form
from spellapp.text.inflection import ENDINGS, stems_of, with_ending
from spellapp.vocabulary.english import english
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

_IRREGULAR = (
    "is are am be", "was were", "has have had", "does do did", "be been being", "this these", "that those",
    "doesn't don't", "isn't aren't", "wasn't weren't", "hasn't haven't", "man men", "woman women",
)  # fmt: skip
_RAREST_FORM = -14.0  # log frequency
_RAREST_SHORT_WORD = -8.5
_SHORT, _SHORTEST_STEM = 5, 3  # letters


def other_forms(word: Entry, vocabulary: Vocabulary) -> list[Entry]:
    """`uses` and `used` for `use`; `have` for `has`."""
    keys = {key for group in map(str.split, _IRREGULAR) if word.key in group for key in group}
    if not keys:
        stems = [stem for stem, _ in stems_of(word.key) if _is_common(vocabulary.entry(stem))] or [word.key]
        stems = [stem for stem in stems if len(stem) >= _SHORTEST_STEM]
        keys = {*stems, *(with_ending(stem, ending) for stem in stems for ending in ENDINGS)}
        irregular = [irregular_form(key, vocabulary) for key in keys if not vocabulary.is_word(key)]
        keys |= {form.key for form in irregular if form}  # `heard`, by way of `heared`
        keys |= {with_ending(word.key, "ly"), word.key.removesuffix("ly")}
    return list(filter(_is_common, map(vocabulary.entry, sorted(keys - {word.key}))))


def short_words_near(word: Entry, vocabulary: Vocabulary) -> list[Entry]:
    """`than` for `that`; `no` for `not`."""
    keys = _short_words() if len(word.key) <= _SHORT else ()
    near = (vocabulary.entry(key) for key in keys if OSA.distance(key, word.key) == 1)
    return list(filter(_is_common, near))


def _is_common(word: Entry) -> bool:
    return word.may_be_offered and word.key in word.forms and word.log_frequency > _RAREST_FORM


@cache
def _short_words() -> list[str]:
    lexicon = english().lexicon
    common = (at for at in lexicon.commonest("", 1000) if lexicon.log_frequency(at) > _RAREST_SHORT_WORD)
    return [
        lexicon.keys[at] for at in common if 1 < len(lexicon.keys[at]) <= _SHORT or lexicon.keys[at] == "a"
    ]
