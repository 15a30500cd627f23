"""What can be said of a non-word by itself, wherever it stands."""

import math
from typing import NamedTuple

from spellapp.spelling.check.derivation import is_derived
from spellapp.spelling.check.keyboard import share_of_neighbours
from spellapp.spelling.suggest.irregular import irregular_form
from spellapp.spelling.suggest.score import Scored
from spellapp.text.inflection import stems_of
from spellapp.vocabulary.english import English
from spellapp.vocabulary.sightings import IN_A_LIST_OF_TERMS, Seen
from spellapp.vocabulary.vocabulary import Vocabulary

_COMMON = -11.5  # log frequency of a word
_FAMILIAR = -15.0
_LONG = 8  # letters
_IN_USE = 2.0  # on the Zipf scale
_COMMON_PAIR = -16.0
_STOCK_PHRASE = 4.0  # the log of how much oftener than by chance two words meet


class Traits(NamedTuple):
    zipf: float
    seen: Seen
    is_term_of_art: bool  # two sources agree on it: `thunk`, `mmol`
    slip_of: float  # the log frequency of the commonest word that it is a small slip from
    is_derived: bool  # from a known word, by regular affixes
    is_compound: bool  # two words, run together on purpose: `timeslice`
    is_misformed: bool  # by a rule that the word does not follow: `misleaded`, `unregular`, `eventhough`
    is_contraction: bool  # with its apostrophe missing or misplaced: `im`, `does'nt`
    is_mash: bool  # `asdfghjkl`
    is_garbled: bool  # too long to be an acronym or to lie beside a word by chance: `EXPERMIENTAL`


def traits_of(key: str, near: list[Scored], vocabulary: Vocabulary, english: English) -> Traits:
    """`near` holds the key's nearest corrections, best first."""
    zipf, seen = english.sightings.sighting(key)
    is_listed = bool(seen & IN_A_LIST_OF_TERMS)
    splits = [each for each in near if len(each.words) == 2]
    is_run_together = bool(splits) and splits[0] is near[0] and _is_stock_phrase(splits[0]) and not seen
    is_regularised = not is_listed and irregular_form(key, vocabulary) is not None
    slip_of = max((each.parts.frequency for each in near if _is_slip(key, each)), default=-math.inf)
    derived = is_derived(key, vocabulary)
    is_compound = any(_is_compound(each) for each in splits)
    is_unheard_of = not (seen or zipf or derived or is_compound)
    return Traits(
        zipf,
        seen,
        _is_term_of_art(key, zipf, seen),
        slip_of,
        derived,
        is_compound,
        is_run_together or is_regularised or (is_unheard_of and _is_inflected_typo(key, english)),
        _is_contraction(key, vocabulary),
        not seen and _is_mash(key, english.sightings.strangeness(key)),
        is_unheard_of and len(key) >= _LONG and slip_of > _FAMILIAR,
    )


def _is_slip(key: str, near: Scored) -> bool:
    """One edit away, or two if it is long, or just like it in sound."""
    if key == near.words[0].key.removesuffix("'s") + "s" and near.parts.frequency < _COMMON:
        return False  # a plural that the list lacks
    return len(near.words) == 1 and (near.parts.distance <= 1 + len(key) // 10 or near.parts.sound <= 1)


def _is_term_of_art(key: str, zipf: float, seen: Seen) -> bool:
    if Seen.SOFTWARE in seen and Seen.MANUALS in seen:
        return True
    return (
        len(key) > 3
        and bool(seen & (Seen.SOFTWARE | Seen.SCIENCE))
        and zipf >= _IN_USE
        and Seen.NAMES not in seen
    )


def _is_contraction(key: str, vocabulary: Vocabulary) -> bool:
    bare = key.replace("'", "")
    spellings = {f"{bare[:at]}'{bare[at:]}" for at in (len(bare) - 1, len(bare) - 2) if at > 0} - {key}
    return any(vocabulary.entry(spelling).log_frequency > _COMMON for spelling in spellings)


def _is_inflected_typo(key: str, english: English) -> bool:
    stems = (stem for stem, _ in stems_of(key) if len(stem) > 5)
    return any(Seen.TYPOS in english.sightings.sighting(stem).seen for stem in stems)


def _is_compound(split: Scored) -> bool:
    return all(len(part.key) > 3 for part in split.words) and not _is_stock_phrase(split)


def _is_stock_phrase(split: Scored) -> bool:
    """As `next week` is, and `time slice` is not."""
    return split.parts.words_before > _STOCK_PHRASE or split.parts.frequency > _COMMON_PAIR


def _is_mash(key: str, strangeness: float) -> bool:
    is_dragged = share_of_neighbours(key) >= 0.8 and strangeness > 3
    return len(key) >= 6 and key.isascii() and (strangeness > 5 or is_dragged)
