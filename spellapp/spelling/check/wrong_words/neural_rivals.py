"""Rivals that only a reader of the whole sentence can judge: other endings, and common words nearby."""

from functools import cache

from spellapp.spelling.suggest.irregular import irregular_form
from spellapp.text.inflection import ENDINGS, stems_of, with_ending
from spellapp.vocabulary.english import english
from spellapp.vocabulary.index import within
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

_IRREGULAR = (
    "is are am be", "was were", "has have had", "does do did", "be been being", "this these", "that those",
    "doesn't don't", "isn't aren't", "wasn't weren't", "hasn't haven't", "man men", "woman women",
)  # fmt: skip
_RAREST_FORM, _RAREST_OWNER = -14.0, -15.0  # log frequencies
_RAREST_FOR_ANY_WORD = -8.5  # a rarer rival must at least be commoner than what was typed
_EVERYDAY, _COMMONEST = 3000, 150  # words
_SHORTEST_STEM = 3  # letters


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


def with_clitics(word: Entry, vocabulary: Vocabulary) -> list[Entry]:
    """`boy's` for `boy`; `you'll` for `you`."""
    if "'" in word.key or word.key.endswith("s"):
        return []
    forms = (vocabulary.entry(f"{word.key}'{clitic}") for clitic in ("s", "ll", "ve", "re"))
    return [form for form in forms if form.may_be_offered and form.log_frequency > _RAREST_OWNER]


def common_words_near(word: Entry, vocabulary: Vocabulary) -> list[Entry]:
    """`than` for `that`; `still` for `sill`; and among the very commonest, `there` for `they`."""
    everyday, commonest = _common_words()
    keys = [key for key, _, _ in within(word.key, everyday, 1)]
    if word.key in commonest and len(word.key) > 2:
        keys += [key for key, _, _ in within(word.key, commonest, 2) if key[:2] == word.key[:2]]
    near = [each for each in map(vocabulary.entry, sorted(set(keys) - {word.key})) if _is_common(each)]
    return [each for each in near if each.log_frequency > min(word.log_frequency, _RAREST_FOR_ANY_WORD)]


def _is_common(word: Entry) -> bool:
    return word.may_be_offered and word.key in word.forms and word.log_frequency > _RAREST_FORM


@cache
def _common_words() -> tuple[list[str], list[str]]:
    """The everyday words, and the commonest of those."""
    lexicon = english().lexicon
    keys = [lexicon.keys[at] for at in lexicon.commonest("", _EVERYDAY)]
    keys = [key for key in keys if len(key) > 1 or key == "a"]
    return keys, keys[:_COMMONEST]
