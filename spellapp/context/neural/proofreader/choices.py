"""The edits that the proofreader chooses among. The adapters are trained for these lists, in this order.

>>> [choice.text for choice in choices_at(",")]
['', ';']
"""

from functools import lru_cache
from typing import NamedTuple

from spellapp.context.sentence.symbols import HYPHEN
from spellapp.text.case import capitalize, fold, restyle
from spellapp.vocabulary.english import Slip, english

ARTICLES = ("the", "a", "an")
PREPOSITIONS = tuple("of in to for on with at by from about into as".split())
_OTHER_WORDS = tuple("is are be was it that and you I we has have will not do there which up more".split())
SMALL_WORDS = ARTICLES + PREPOSITIONS + _OTHER_WORDS  # any of these may be missing, or one too many
_SETS = {  # of words that are taken for each other
    Slip.PREPOSITION: [" ".join(PREPOSITIONS), "since for", "than from to as", "like as", "during in for"],
    Slip.DETERMINER: ["the a an", "much many", "less fewer", "other another", "no any", "amount number"],
    Slip.PRONOUN: ["which who that what", "it there", "it they", "it them", "its their", "i me", "who whom"],
}
_DERIVATIONS = [
    *(("ent", "ence"), ("ant", "ance"), ("ent", "ency"), ("ic", "ical"), ("ate", "ation"), ("yze", "ysis")),
    *(("yse", "ysis"), ("d", "se"), ("ve", "f"), ("ce", "se")),
    *(("", "ful"), ("", "al"), ("", "y"), ("le", "ly")),
]
_RAREST_DERIVED, _SHORTEST_STEM = -12.0, 4  # a log frequency; letters
_MOST_BY_SOUND_OR_KEY = 10
_BY_SOUND_OR_KEY = Slip.ONE_KEY, Slip.ALIKE, Slip.HOMOPHONE
_CACHED_SYMBOLS = 30_000


class Choice(NamedTuple):
    text: str  # for the symbol's place, or for the gap. It is empty where a symbol or a space is to go
    slip: Slip
    cost: int = 0  # how much rarer this slip is than others of its sort


class Doubt(NamedTuple):
    """A choice that the proofreader gives a chance."""

    position: int  # of a symbol in its sentence
    is_in_the_gap: bool  # before that symbol
    number: int  # in `IN_A_GAP`, or in `choices_at` the symbol
    log_odds: float  # against no edit, in text as full of slips as it was trained on


LEAST_ODDS = -4.0
IN_A_GAP = (
    Choice(HYPHEN, Slip.LOST_HYPHEN),
    Choice("", Slip.JOIN),
    Choice(",", Slip.LOST_COMMA),
    *(Choice(word, Slip.LOST_ARTICLE if word in ARTICLES else Slip.LOST_WORD) for word in SMALL_WORDS),
)
_AT_A_MARK = {
    ",": (Choice("", Slip.STRAY_COMMA), Choice(";", Slip.RUN_ON)),
    HYPHEN: (Choice("", Slip.STRAY_HYPHEN),),
}


@lru_cache(_CACHED_SYMBOLS)
def choices_at(symbol: str) -> tuple[Choice, ...]:
    """Return what may have been meant in a symbol's place."""
    if not symbol[0].isalpha():
        return _AT_A_MARK.get(symbol, ())
    key = fold(symbol)
    found = [choice._replace(text=restyle(choice.text, symbol)) for choice in _other_words(key)]
    if key in SMALL_WORDS:
        found.append(Choice("", Slip.STRAY_ARTICLE if key in ARTICLES else Slip.STRAY_WORD))
    if symbol.islower():
        found.append(Choice(capitalize(symbol), Slip.LOST_CAPITAL))
    elif symbol[1:].islower():
        found.append(Choice(symbol.lower(), Slip.STRAY_CAPITAL))
    return tuple(found)


def _other_words(key: str) -> list[Choice]:
    lexicon, variants = english().lexicon, english().sets.variants
    if (position := lexicon.index.find(key)) < 0:
        return []
    listed = [Choice(*confusion) for confusion in english().confusions(position)]
    alike = [choice for choice in listed if choice.slip in _BY_SOUND_OR_KEY]
    alike.sort(key=lambda choice: choice.cost - _log_frequency(choice.text))
    listed = [choice for choice in listed if choice not in alike[_MOST_BY_SOUND_OR_KEY:]]
    # Of two reasons for one word, the later is the more telling.
    ranked = [*_derived(key), *alike[:_MOST_BY_SOUND_OR_KEY], *_in_sets_with(key)]
    ranked += (choice for choice in listed if choice.slip not in _BY_SOUND_OR_KEY)
    by_word = {choice.text: choice for choice in ranked}
    return [
        choice._replace(text=f"{word} {key[len(word) :]}" if choice.slip == Slip.SPLIT else _written(word))
        for word, choice in by_word.items()
        if variants.get(word, word) != variants.get(key, key)  # `gray` is no wrong word for `grey`
    ]


def _in_sets_with(key: str) -> list[Choice]:
    sets = ((slip, words.split()) for slip, lines in _SETS.items() for words in lines)
    return [Choice(word, slip) for slip, words in sets if key in words for word in words]


def _derived(key: str) -> list[Choice]:
    words = (
        key.removesuffix(own) + other
        for pair in _DERIVATIONS
        for own, other in (pair, pair[::-1])
        if key.endswith(own) and len(key) - len(own) >= _SHORTEST_STEM
    )
    return [Choice(word, Slip.DERIVATION) for word in words if _log_frequency(word) > _RAREST_DERIVED]


def _log_frequency(key: str) -> float:
    position = english().lexicon.index.find(key)
    return english().lexicon.log_frequency(position) if position >= 0 else -99.0


def _written(key: str) -> str:
    return capitalize(key) if key.partition("'")[0] == "i" else key
