"""What can be said of a non-word by itself, wherever it stands."""

from typing import NamedTuple

from rapidfuzz.distance import OSA

from spellapp.spelling.check.derivation import is_derived
from spellapp.spelling.check.keyboard import share_of_neighbours
from spellapp.spelling.suggest.score import Scored
from spellapp.vocabulary.outsiders import Outsiders, Sighting
from spellapp.vocabulary.vocabulary import Vocabulary

_COMMON, _RARE = -11.5, -15.0  # log frequencies of a word
_COMMON_PAIR = -16.0
_STOCK_PHRASE = 4.0  # the log of how much oftener than by chance two words meet
_SELDOM_SEEN = 1.5  # on the Zipf scale


class Traits(NamedTuple):
    sighting: Sighting
    is_derived: bool  # from a known word, by regular affixes
    is_contraction: bool  # with its apostrophe missing or misplaced: `im`, `does'nt`
    is_coinage: bool  # no small slip, and either listed somewhere or regularly made: `requeues`, `timeslice`
    is_stab: bool  # spelled by ear (`enuff`), or near some word and never seen anywhere
    is_mash: bool  # `asdfghjkl`


def traits_of(key: str, near: list[Scored], vocabulary: Vocabulary, outsiders: Outsiders) -> Traits:
    """`near` holds the key's nearest corrections, best first."""
    sighting, derived = outsiders.sighting(key), is_derived(key, vocabulary)
    return Traits(
        sighting,
        derived,
        _is_contraction(key, vocabulary),
        _is_coinage(key, near, is_vouched_for=derived or sighting.in_word_list),
        not derived and _is_stab(key, near, sighting),
        not sighting.in_word_list and _is_mash(key, outsiders.strangeness(key)),
    )


def _is_contraction(key: str, vocabulary: Vocabulary) -> bool:
    bare = key.replace("'", "")
    spellings = {f"{bare[:at]}'{bare[at:]}" for at in (len(bare) - 1, len(bare) - 2) if at > 0} - {key}
    return any(vocabulary.entry(spelling).log_frequency > _COMMON for spelling in spellings)


def _is_coinage(key: str, near: list[Scored], is_vouched_for: bool) -> bool:
    words = [each.words[0] for each in near if len(each.words) == 1]
    if slips := [word for word in words if OSA.distance(key, word.key) <= 1]:
        return is_vouched_for and all(word.log_frequency < _RARE for word in slips)  # fallbacks, fullbacks
    sounds_like_a_word = bool(near) and len(near[0].words) == 1 and near[0].parts.sound <= 1
    return not sounds_like_a_word and (is_vouched_for or any(map(_is_compound, near)))


def _is_compound(split: Scored) -> bool:
    """Two fair-sized words that were run together on purpose, which `nextweek` was not."""
    is_stock_phrase = split.parts.words_before > _STOCK_PHRASE or split.parts.frequency > _COMMON_PAIR
    return len(split.words) == 2 and all(len(part.key) > 3 for part in split.words) and not is_stock_phrase


def _is_stab(key: str, near: list[Scored], sighting: Sighting) -> bool:
    if not near or sighting.in_other_language or len(key) < 4 or not key.isascii():
        return False
    is_by_ear = near[0].parts.sound <= 2 and near[0].parts.frequency > _COMMON
    is_near = near[0].parts.distance <= 2 or near[0].parts.sound <= 3
    return is_by_ear or (is_near and not sighting.in_word_list and sighting.zipf <= _SELDOM_SEEN)


def _is_mash(key: str, strangeness: float) -> bool:
    is_dragged = share_of_neighbours(key) >= 0.8 and strangeness > 3
    return len(key) >= 6 and key.isascii() and (strangeness > 5 or is_dragged)
