"""Plant slips like people's in right sentences. Each is labelled with the choice that undoes it."""

import math
import random
import tomllib
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import NamedTuple

from data.proofreader.parts_of_speech import ADJECTIVE, ADVERB, NOUN, PREPOSITION, VERB, part_of_speech
from data.sentence_model.text import Sentence
from spellapp.context.neural.proofreader.choices import ARTICLES, IN_A_GAP, SMALL_WORDS, Choice, choices_at
from spellapp.context.sentence.symbols import HYPHEN
from spellapp.text.case import capitalize, fold, restyle
from spellapp.vocabulary.english import Slip, english

_LISTS = tomllib.loads((Path(__file__).parent.parent / "lists" / "slips.toml").read_text("utf-8"))
_SHARES = {Slip[name.upper()]: share for name, share in _LISTS["shares"].items()}
_SYMBOLS_PER_SLIP = 9  # if none stood in another's way
_HIGHEST_RATE = 0.45  # so that the right form stays the commoner one
_SLOPPINESS = (0, 0.5, 0.7, 1, 1, 1, 1, 1.3, 1.5, 2)  # a sentence draws one of these
_RUN_ON_SHARE = 0.3  # of the pairs of sentences that lend themselves to it
_RAREST_TYPED, _RAREST_HALF = -15.0, -11.0  # log frequencies
_SMALL_WORD = -7.0  # a log frequency. Such words would otherwise get most slips of the keys
_OF_AN_UNLISTED_PAIR = 0.04
_SETS = Slip.PREPOSITION, Slip.DETERMINER, Slip.PRONOUN
_RUNS_ON = set(
    "it it's this that's they we i i'm you he she there these however therefore thus otherwise".split()
)
_INTRODUCTORY = set("however therefore thus also finally first instead moreover furthermore example".split())
_PARTICLES = {"up", "out", "in", "off", "down", "back", "over"}
_MODALS = set("can could must should may might will would let make makes made".split())
_FINITE = set("is are was were has have will can".split())
_CONJUNCTIONS = set("but and although because that as so since while".split())
_GAPS = {choice.text: choice for choice in IN_A_GAP}


@dataclass
class Unit:
    symbol: str
    meant: Choice | None = None
    missing: Choice | None = None  # in the gap before it


class Option(NamedTuple):
    """A slip that could be made: these units in place of so many."""

    slip: Slip
    weight: float
    units: list[Unit]
    replaced: int = 1


class Place(NamedTuple):
    before: str
    symbol: str
    after: str
    is_first: bool

    @property
    def parts(self) -> list[str]:
        return [part_of_speech(fold(symbol)) for symbol in self[:3]]


class Planter:
    def __init__(self, sample: list[Sentence], chance: random.Random) -> None:
        """Set each slip's rate so that, in text like the sample, it gets its share."""
        self._chance, weights = chance, Counter()
        for symbols in sample:
            for at in range(1, len(symbols) - 1):
                for option in _options(Place(*symbols[at - 1 : at + 2], is_first=at == 1)):
                    weights[option.slip] += option.weight
        per_share = sum(map(len, sample)) / _SYMBOLS_PER_SLIP / sum(_SHARES.values())
        self._rates = {
            slip: min(share * per_share / max(weights[slip], 1), _HIGHEST_RATE)
            for slip, share in _SHARES.items()
        }

    def planted(self, paragraph: list[Sentence]) -> list[list[Unit]]:
        rows: list[list[Unit]] = []
        for symbols in paragraph:
            row = list(map(Unit, symbols))
            if rows and _may_run_on(rows[-1], row) and self._chance.random() < _RUN_ON_SHARE:
                first = row[1].symbol if row[1].symbol.partition("'")[0] == "I" else row[1].symbol.lower()
                row = [*rows.pop()[:-2], Unit(",", Choice(";", Slip.RUN_ON)), Unit(first), *row[2:]]
            rows.append(row)
        for row in rows:
            sloppiness = self._chance.choice(_SLOPPINESS)
            for at in reversed(range(1, len(row) - 1)):
                self._plant(row, at, sloppiness)
        return rows

    def _plant(self, row: list[Unit], at: int, sloppiness: float) -> None:
        """Perhaps make a slip here, unless another is beside it."""
        near, draw = row[at - 1 : at + 2], self._chance.random()
        if not any(unit.meant or unit.missing for unit in near):
            for option in _options(Place(*(unit.symbol for unit in near), is_first=at == 1)):
                if (draw := draw - sloppiness * self._rates[option.slip] * option.weight) < 0:
                    row[at : at + option.replaced] = option.units
                    return


def _may_run_on(row: list[Unit], following: list[Unit]) -> bool:
    return row[-2].symbol == "." and fold(following[1].symbol) in _RUNS_ON and len(row) + len(following) < 55


def _options(place: Place) -> Iterator[Option]:
    for meant in place[1:2], place[1:3]:
        for typed, weight in _typed_for().get(fold(" ".join(meant)), ()):
            yield from _undoable(restyle(typed, place.symbol), " ".join(meant), weight, len(meant))
    for planter in _lost_word, _lost_mark, _in_two, _other_case, *_STRAYS:
        yield from planter(place)


def _undoable(typed: str, meant: str, weight: float, replaced: int = 1) -> Iterator[Option]:
    for choice in choices_at(typed):
        if choice.text == meant.replace("’", "'"):
            yield Option(choice.slip, weight, [Unit(typed, choice)], replaced)


@cache
def _typed_for() -> dict[str, list[tuple[str, float]]]:
    """For each word, what may be typed, and how readily. People seldom hit on a rare word."""
    lexicon, found = english().lexicon, defaultdict(list)
    for position, key in enumerate(lexicon.keys):
        if (frequency := lexicon.log_frequency(position)) < _RAREST_TYPED:
            continue
        for meant, slip, cost in choices_at.__wrapped__(key):
            if slip not in _SHARES or slip == Slip.LOST_CAPITAL or not meant:
                continue
            weight = math.exp(-0.7 * cost + 0.3 * min(frequency + 9, 0))
            if slip in (Slip.ONE_KEY, Slip.ALIKE, Slip.HOMOPHONE, Slip.NOTORIOUS):
                excess = lexicon.log_frequency(lexicon.index.find(fold(meant))) - _SMALL_WORD
                weight *= math.exp(-0.5 * max(excess, 0))
            if slip in _SETS:
                usual = _LISTS["typed_for"].get(meant, "").split()
                weight = 1 / (usual.index(key) + 1) if key in usual else _OF_AN_UNLISTED_PAIR
            found[fold(meant)].append((key, weight))
    return found


def _lost_word(place: Place) -> Iterator[Option]:
    word = place.symbol if place.symbol == "I" else fold(place.symbol)
    stands_alone = place.before != HYPHEN and (place.after[0].isalnum() or place.after == "_")
    if word in SMALL_WORDS and stands_alone and (place.is_first or word == place.symbol):
        weight = _LISTS["dropped"].get(word, 1) * (0.5 if place.is_first else 1)
        following = capitalize(place.after) if place.is_first else place.after
        yield Option(_GAPS[word].slip, weight, [Unit(following, missing=_GAPS[word])], 2)


def _stray_article(place: Place) -> Iterator[Option]:
    """It goes before a noun phrase that needs none."""
    before, own, _ = place.parts
    opens_a_phrase = place.is_first or before in (PREPOSITION, VERB) or place.before in ("and", "that", "is")
    if opens_a_phrase and own in (NOUN, ADJECTIVE):
        word = place.symbol.lower() if place.is_first and _is_common(fold(place.symbol)) else place.symbol
        for article, weight in ("the", 1), ("an" if fold(word[0]) in "aeio" else "a", 0.5):
            yield _extra(capitalize(article) if place.is_first else article, word, weight, Slip.STRAY_ARTICLE)


def _stray_word(place: Place) -> Iterator[Option]:
    """It is a preposition after a verb that takes none, a needless `to` or `is`, or left from a rewording."""
    before, own, _ = place.parts
    if place.is_first or not place.symbol[0].isalpha() or not place.before[0].isalpha():
        return
    weights = {SMALL_WORDS[zlib.crc32(repr(place).encode()) % len(SMALL_WORDS)]: 0.08}
    if before == VERB and (place.symbol in ARTICLES or own in (NOUN, ADJECTIVE)):
        weights |= {"to": 0.4, "of": 0.2, "for": 0.2, "with": 0.2, "in": 0.2, "on": 0.2, "about": 0.2}
    if own == VERB and place.before in _MODALS:
        weights |= {"to": 0.5, "be": 0.5}
    if own == VERB and (before == NOUN or fold(place.before) in ("it", "this", "which", "that")):
        weights |= {"is": 0.2, "are": 0.1, "was": 0.05}
    if place.symbol in _FINITE and before == NOUN:
        weights |= {"it": 0.1, "that": 0.1}
    if fold(place.before) in ("despite", "most", "all", "both", "many", "some"):
        weights |= {"of": 0.4 * (own in (NOUN, ADJECTIVE))}
    if own == ADJECTIVE and place.symbol.endswith("er"):
        weights |= {"more": 1}
    for word, weight in weights.items():
        if word not in (*ARTICLES, "I", fold(place.before), fold(place.symbol)):
            yield _extra(word, place.symbol, weight, Slip.STRAY_WORD)


def _extra(extra: str, symbol: str, weight: float, slip: Slip) -> Option:
    return Option(slip, weight, [Unit(extra, Choice("", slip)), Unit(symbol)])


def _lost_mark(place: Place) -> Iterator[Option]:
    if place.symbol in (HYPHEN, ",") and place.after[0].isalnum() and not place.is_first:
        is_needed = place.symbol == HYPHEN or fold(place.before) in _INTRODUCTORY or place.after == "which"
        mark = _GAPS[place.symbol]
        yield Option(mark.slip, 1 if is_needed else 0.5, [Unit(place.after, missing=mark)], 2)


def _stray_comma(place: Place) -> Iterator[Option]:
    """It parts a subject from its verb, or a verb from `that`, or follows a conjunction."""
    before, own, _ = place.parts
    if place.before[0].isalpha() and place.symbol[0].isalpha() and not place.is_first:
        is_natural = (before == NOUN and (place.symbol in _FINITE or own == VERB)) or place.symbol == "that"
        weight = 1 if is_natural else 0.3 if fold(place.before) in _CONJUNCTIONS else 0.03
        yield _extra(",", place.symbol, weight, Slip.STRAY_COMMA)


def _stray_hyphen(place: Place) -> Iterator[Option]:
    before, own, _ = place.parts
    is_a_verb = before == VERB and place.symbol in _PARTICLES
    is_an_adverb = before == ADVERB and place.before.endswith("ly") and own in (VERB, ADJECTIVE)
    if is_a_verb or is_an_adverb or (own == NOUN and before in (NOUN, ADJECTIVE)):
        yield _extra(HYPHEN, place.symbol, 1 if is_a_verb else 0.1, Slip.STRAY_HYPHEN)


def _in_two(place: Place) -> Iterator[Option]:
    word = place.symbol
    for at in range(1, len(word) - 2) if word.isalpha() else ():
        halves = fold(word[:at]), word[at:]
        is_a_start = at > 2 or halves[0] in ("a", "in", "up", "on", "to", "be", "my", "re", "un")
        if is_a_start and all(map(_is_common, halves)):
            weight = 1 if min(map(len, halves)) > 3 or halves[1] in _PARTICLES else 0.4
            yield Option(Slip.JOIN, weight, [Unit(word[:at]), Unit(word[at:], missing=_GAPS[""])])


def _other_case(place: Place) -> Iterator[Option]:
    """A sentence's first capital is left to the built-in rule."""
    word = place.symbol
    if place.is_first or place.before in '":(':
        return
    if word.istitle():
        is_alone = not (place.before[0].isupper() or place.after[0].isupper())
        yield from _undoable(word.lower(), word, 1 if is_alone else 0.3)
    if word.islower() and len(word) > 1:
        yield from _undoable(capitalize(word), word, 1 if place.parts[1] == NOUN else 0.3)


@cache
def _is_common(key: str) -> bool:
    lexicon = english().lexicon
    position = lexicon.index.find(key)
    return position >= 0 and key in lexicon.forms(position) and lexicon.log_frequency(position) > _RAREST_HALF


_STRAYS = _stray_article, _stray_word, _stray_comma, _stray_hyphen
