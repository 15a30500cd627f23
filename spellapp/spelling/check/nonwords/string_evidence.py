"""The evidence in a non-word itself: its nearest words, its parts, and who else uses it."""

import math
import re
from functools import lru_cache

from spellapp.spelling.confidence import Features
from spellapp.spelling.suggest.error_model import share_of_neighbours
from spellapp.spelling.suggest.irregular import irregular_form
from spellapp.spelling.suggest.nearest import NearestWords
from spellapp.spelling.suggest.score import Scored
from spellapp.text.case import fold, is_capitalized, is_mixed_case
from spellapp.text.inflection import compounds, stem_of
from spellapp.text.tokens import MAX_WORD_LENGTH
from spellapp.vocabulary.english import english, is_known_typo, zipf_of
from spellapp.vocabulary.sightings import IN_A_LIST_OF_TERMS, Seen
from spellapp.vocabulary.vocabulary import Vocabulary

_COMMON, _KNOWN_NAME, _FAMILIAR, _COMMON_PAIR = -11.5, -13.0, -14.0, -14.5  # log frequencies
_SMALL_WORD = -6.0  # as `the` and `you` are
_NO_CORRECTION, _GOOD_CORRECTION = -18.0, -9.0  # scores
_DRAWN_OUT = re.compile(r"(.)\1{2,}")
_ELISION = re.compile(r"(?:[cdjlmnst]|qu|dell|all)'[aeiouhàâéèêîô]\w+")
_CACHED_WORDS = 10_000

_AS_A_TERM = IN_A_LIST_OF_TERMS | Seen.LARGE_LIST


class StringEvidence:
    """For English only."""

    def __init__(self, vocabulary: Vocabulary, nearest: NearestWords) -> None:
        self._vocabulary = vocabulary
        self.nearest = nearest
        self.of = lru_cache(_CACHED_WORDS)(self._features)
        self.is_plain_slip = lru_cache(_CACHED_WORDS)(self._is_plain_slip)

    def correction(self, word: str) -> Scored | None:
        """The nearest single word."""
        return next((fix for fix in self.nearest.to(bare(word)) if len(fix.words) == 1), None)

    def _features(self, word: str) -> Features:
        key = fold(bare(word))
        features = self._of_its_correction(word, key) | self._of_its_form(word, key) | _of_its_sightings(key)
        features["well_known"] = is_known_typo(key) or is_known_typo(fold(word))
        return {name: value for name, value in features.items() if value}

    def _of_its_correction(self, word: str, key: str) -> Features:
        if not (best := self.correction(word)):
            return {}
        fix, parts = best.words[0].key, best.parts
        if fix == key:
            form = best.words[0].forms[0]
            is_name = form[1:].islower() and parts.frequency > _KNOWN_NAME
            return {
                "only_case": 1,
                "common_name": is_name * min(parts.frequency - _KNOWN_NAME, 4),
                "needs_capital": word.islower() and is_name,
                "shift_slip": is_mixed_case(word),
                "rare_name": word.islower() and form[1:].islower() and not is_name and len(key) > 5,
                "inner_capital": is_capitalized(word) and is_mixed_case(form) and form[0].isupper(),
                "other_capitals": not is_name and not is_mixed_case(word),
            }
        is_one_slip, zipf = parts.distance == 1, english().sightings.sighting(key).zipf
        return {
            "one_slip": is_one_slip,
            "swap": is_one_slip and sorted(key) == sorted(fix),
            "letter_left_out": is_one_slip and len(key) < len(fix),
            "sounds_alike": parts.sound <= 2 and not is_one_slip,
            "score": max(best.total - _NO_CORRECTION, 0) / 4,
            "good_score": max(best.total - _GOOD_CORRECTION, 0) / 4,
            # A typo is at most about a hundredth as common as its word.
            "too_common": zipf and max(zipf + 2 - zipf_of(parts.frequency), 0),
            "letter_added": fix in (key[1:], key[:-1]),
        }

    def _of_its_form(self, word: str, key: str) -> Features:
        vocabulary, sightings = self._vocabulary, english().sightings
        seen, strangeness = sightings.sighting(key).seen, sightings.strangeness(key)
        near = self.nearest.to(bare(word))
        is_phrase = bool(near) and len(near[0].words) > 1 and _is_stock_phrase(near[0])
        stem, best = stem_of(key, self._is_stem), self.correction(word)
        # A slip in an affix leaves the stem alone. For `functoriality` the correction would be another word.
        is_own_sense = len(stem) >= 6 and not (best and stem[:-1] in best.words[0].key)
        splits = [parts for parts in compounds(key, self._is_part) if min(map(len, parts)) > 3]
        rarest = (min(vocabulary.entry(part).log_frequency for part in parts) for parts in splits)
        is_everyday = any(frequency > _KNOWN_NAME for frequency in rarest)
        is_irregular = irregular_form(key, vocabulary, only_verbs=bool(seen & IN_A_LIST_OF_TERMS)) is not None
        is_dragged = share_of_neighbours(key) >= 0.8 and strangeness > 3
        shrunk = [_DRAWN_OUT.sub(letters, key) for letters in (r"\1", r"\1\1")]
        is_a_letter_too_many = len(key) - len(shrunk[1]) == 1 and vocabulary.is_word(shrunk[1])
        is_drawn_out = shrunk[0] != key and not is_a_letter_too_many
        return {
            "apostrophe": _is_contraction(key, vocabulary),
            "irregular": is_irregular,
            "run_together": is_phrase,
            "like_a_term": bool(stem and not is_irregular) or bool(splits) or is_listed(key),
            "random_keys": len(key) >= 6 and key.isascii() and not seen and (strangeness > 5 or is_dragged),
            "letters": math.log(len(key) / 6),
            "strange_letters": min(strangeness, 5) - 2.5,
            "derived": bool(stem) and not is_irregular,
            "stem_of_its_own": is_own_sense and not is_irregular,
            "everyday_compound": is_everyday and not is_phrase and not (best and best.parts.distance == 1),
            "accents": not key.isascii(),
            "elision": bool(_ELISION.fullmatch(key)),
            "drawn_out": is_drawn_out and len(shrunk[0]) > 1 and any(map(vocabulary.is_word, shrunk)),
        }

    def _is_plain_slip(self, key: str) -> bool:
        """Tell whether it counts among a text's slips. This takes no weights, for they rest on that count."""
        if len(key) > MAX_WORD_LENGTH:  # to try each way to split it would take quadratic memory
            return False
        features, best = self.of(key), self.correction(key)
        if any(sign in features for sign in ("well_known", "needs_capital", "apostrophe", "irregular")):
            return True
        run_together = self.nearest.to(bare(key))[0].words if "run_together" in features else ()
        if any(word.log_frequency > _SMALL_WORD for word in run_together):
            return True
        if _is_a_term(key) or not best or "derived" in features or not key.isascii():
            return False
        return best.parts.frequency > _FAMILIAR and (best.parts.distance == 1 or best.parts.sound <= 1)

    def _is_stem(self, key: str) -> bool:
        return self._vocabulary.is_word(key) or (len(key) > 4 and _is_a_term(key))

    def _is_part(self, key: str) -> bool:
        """Whether it can be half of a compound. The shorter it is, the commoner it must be."""
        frequency = self._vocabulary.entry(key).log_frequency
        is_fit = frequency < _SMALL_WORD + 0.5 and (len(key) > 3 or frequency > _KNOWN_NAME)
        return is_fit and self._is_stem(key)


def _of_its_sightings(key: str) -> Features:
    zipf, seen = english().sightings.sighting(key)
    return {
        "never_seen": not seen & ~Seen.TYPOS,
        "zipf": zipf,
        "on_the_web": zipf > 0,
        "large_dictionary": Seen.LARGE_LIST in seen,
        "software_term": Seen.SOFTWARE in seen,
        "in_manuals": Seen.MANUALS in seen,
        "known_name": Seen.NAMES in seen,
        "foreign_word": Seen.OTHER_LANGUAGE in seen,
    }


def _is_a_term(key: str) -> bool:
    return bool(english().sightings.sighting(key).seen & _AS_A_TERM)


def is_listed(key: str) -> bool:
    """Tell whether a list of terms has it. For a very short string, fewer lists count."""
    lists = Seen.MANUALS | (Seen.SOFTWARE | Seen.LARGE_LIST if len(key) > 3 else 0)
    return bool(english().sightings.sighting(key).seen & (lists | Seen.SCIENCE if len(key) > 4 else lists))


def bare(word: str) -> str:
    """Without a possessive's `'s`."""
    return word[:-2] if len(word) > 4 and fold(word[-2:]) == "'s" else word


def _is_contraction(key: str, vocabulary: Vocabulary) -> bool:
    letters = key.replace("'", "")
    places = (at for at in (len(letters) - 1, len(letters) - 2) if at > 0)
    spellings = {f"{letters[:at]}'{letters[at:]}" for at in places} - {key}
    entries = map(vocabulary.entry, spellings)
    return any(entry.position >= 0 and entry.log_frequency > _COMMON for entry in entries)


def _is_stock_phrase(split: Scored) -> bool:
    """Whether two words often stand together, as `next week` does and `time slice` does not."""
    together = split.parts.frequency + split.parts.words_before
    return together > _COMMON_PAIR
