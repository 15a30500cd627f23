"""What kind of text it is. A pupil's strange word is likely a slip, and a clean manual's is likely a term.

The counts go up in steps, so that most edits leave the profile, and so the other findings, as they were.
"""

import math
import zlib
from collections.abc import Callable
from typing import NamedTuple

from spellapp.document.usage import Usage

_PERSONAL = ("i", "i'm", "me", "my", "he", "him", "his", "she", "her", "was", "went", "got", "said")
# The features on slips, for a word that they say nothing of: they do not make `Priya` a `Prime`.
NO_SLIPS = dict.fromkeys(("many_slips", "one_other_slip", "usual_slips"), 0.0)
_PRIOR_WORDS = 40  # a short text says little, so each rate starts as half a case in this many words
_SAMPLE = 100  # of a long text's non-words, since each takes a search
_STEP = 1.25
_NEXT_TO_NONE = 400  # words for each case. Any rarer counts as that rare
_USUAL_SLIPS, _USUAL_TERMS, _USUAL_NAMES = 1 / 200, 1 / 80, 1 / 100  # per word


class TextProfile(NamedTuple):
    words: int = 0  # in its prose
    slips: int = 0  # different non-words that look like slips, wherever they stand
    terms: int = 0  # the other different non-words in small letters
    personal: int = 0  # words of one who writes of themselves or tells a story
    names: int = 0  # different non-words that always have a capital
    capitals: int = 0  # uses of everyday words with a capital, as at the start of a sentence
    uncapitalised: int = 0  # sentences that start with none, and uses of `i`

    @classmethod
    def of(
        cls, usage: Usage, is_word: Callable[[str], bool], is_slip: Callable[[str], bool]
    ) -> "TextProfile":
        counts = usage.counts
        small = [key for key, uses in counts.prose.items() if uses > counts.capitalised[key] and len(key) > 1]
        unlisted = [key for key in small if not is_word(key) and not usage.ignores(key)]
        sample = sorted(unlisted, key=lambda key: zlib.crc32(key.encode(errors="replace")))[:_SAMPLE]
        in_sample = sum(not counts.code[key] and is_slip(key) for key in sample)
        slips = in_sample * len(unlisted) / max(len(sample), 1)
        personal = sum(counts.prose[key] for key in _PERSONAL)
        names = sum(
            uses == counts.prose[key] and not is_word(key) for key, uses in counts.capitalised.items() if uses
        )
        words = max(_in_steps(counts.prose.total() + _PRIOR_WORDS) - _PRIOR_WORDS, 0)
        found: tuple[float, ...] = slips, len(unlisted) - slips, personal, names
        capitals = sum(uses for key, uses in counts.capitalised.items() if is_word(key) and key != "i")
        found += capitals, counts.uncapitalised.total()
        return cls(words, *(_in_steps(max(count, words // _NEXT_TO_NONE)) for count in found))

    def features(self, is_slip: bool = False, is_term: bool = False) -> dict[str, float]:
        """Return the features for a word. If it is itself a slip or a term, it is left out of that count."""
        slips = math.log(self._rate(self.slips - is_slip) / _USUAL_SLIPS)
        terms = math.log(self._rate(self.terms - is_term) / _USUAL_TERMS)
        return {
            "many_slips": max(slips - 1, 0) if self.slips - is_slip > 1 else 0,
            "one_other_slip": max(slips - 1, 0) if self.slips - is_slip == 1 else 0,
            "usual_slips": min(max(slips, 0), 1),
            "personal": math.log(self._rate(self.personal)) + 4,
            "text_length": math.log(min(self.words, 3000) / _PRIOR_WORDS + 1),
            "many_terms": max(terms, 0),
        }

    def features_on_capitals(self) -> dict[str, float]:
        """One missing capital is a slip. Several, with few that are there, are how the writer writes."""
        return {"no_capitals": min(max(math.log((self.uncapitalised + 0.01) / (self.capitals + 1)), 0), 2)}

    def has_names(self) -> float:
        """Tell how many more names it has than is usual, as credits or a list of firms do."""
        return max(math.log(self._rate(self.names - 3) / _USUAL_NAMES), 0) if self.names > 3 else 0

    def _rate(self, count: int) -> float:
        return min((max(count, 0) + 0.5) / (self.words + _PRIOR_WORDS), 0.2)


def _in_steps(count: float) -> int:
    return round(_STEP ** round(math.log(count, _STEP))) if count >= 1 else 0
