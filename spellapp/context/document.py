"""The document as a source: its own words are likelier to come again, and so are its dialect's spellings."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterable
from typing import NamedTuple

from spellapp.context.model import Context, ContextModel, FurtherSource
from spellapp.document.place import Place
from spellapp.text.case import fold, is_capitalized, normalize
from spellapp.text.inflection import with_suffix_spelled
from spellapp.vocabulary.lexicon import DIALECTS, EVERY_DIALECT
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

PER_USE = 7e-4  # what each use in the document adds to a word's probability
PER_PAIR = 0.08  # and each use after the same word as here
PER_USE_OF_A_NAME = 0.03  # in place of the first, where a name is being typed
WRITTEN_SHARE = 0.02  # of plain written frequency, for the words that the trigrams hardly know
OWN_WORD_FREQUENCY = -12.0  # the log frequency of a word known only from the document
_MOST_UNLISTED = 3  # each takes a search to tell from a typo
OTHER_DIALECT = -3.0  # added to the score of a spelling that the document's dialect does not use
_DIALECT_REACH = 3000
_CLUE = re.compile(r"\b[a-z]{2,20}(?:ou?r|[iy][sz][eai]|re|ter|ll|ence|ense|ey|ay)[a-z]{0,6}\b")
_AMERICAN, _BRITISH = DIALECTS["en-US"], DIALECTS["en-GB"]


class DocumentWords(NamedTuple):
    """Words of the document that are no misspellings, and their counts; both by key."""

    entries: dict[str, Entry]
    uses: Counter[str]
    names: set[str]  # those that it writes with a capital, and that may be names

    @classmethod
    def among(
        cls, words: Counter[str], vocabulary: Vocabulary, is_typo: Callable[[str, int], bool]
    ) -> "DocumentWords":
        """`is_typo` is given an unlisted word and its count."""
        own = cls({}, Counter(), set())
        unlisted = 0
        for word, count in words.most_common():
            entry = vocabulary.entry(fold(word))
            if not entry.forms and entry.key not in own.entries:
                unlisted += 1
                is_worth_judging = unlisted <= _MOST_UNLISTED and len(word) > 2
                if not is_worth_judging or is_typo(word, count):
                    continue
                form = entry.key if entry.key in words else normalize(word)
                entry = Entry(entry.key, (form,), OWN_WORD_FREQUENCY, is_custom=True)
            own.entries.setdefault(entry.key, entry)
            own.uses[entry.key] += count
            own.names.update([entry.key] if is_capitalized(word) and word in entry.forms else ())
        return own


class DocumentModel(FurtherSource):
    """Another model, with the words that the document would put at one place mixed in."""

    def __init__(
        self, base: ContextModel, own: DocumentWords, following: Counter[str], seeks_a_name: bool = False
    ) -> None:
        """It `seeks_a_name` if a capital was typed in mid-sentence."""
        super().__init__(base)
        self._seeks_a_name = seeks_a_name
        self._own = own
        self._pairs = Counter({fold(word): count for word, count in following.items()})

    def log_probability(self, word: Entry, context: Context) -> float:
        spoken = math.exp(self.base.log_probability(word, context))
        general = (1 - WRITTEN_SHARE) * spoken + WRITTEN_SHARE * math.exp(word.log_frequency)
        is_a_name = self._seeks_a_name and word.key in self._own.names
        per_use = PER_USE_OF_A_NAME if is_a_name else PER_USE
        return math.log(general + per_use * self._own.uses[word.key] + PER_PAIR * self._pairs[word.key])

    def likeliest(self, context: Context, prefix: str, count: int) -> set[str]:
        return self.base.likeliest(context, prefix, count).union(self._own.entries)


def dialect_costs(place: Place, words: Iterable[Entry], vocabulary: Vocabulary) -> dict[str, float]:
    """A cost for each of these words that is not of the dialect that the nearby text leans to."""
    regional = [word for word in words if word.position >= 0 and ~word.flags & EVERY_DIALECT]
    if not regional:
        return {}
    nearby = f"{place.before[-_DIALECT_REACH:]} {place.after[:_DIALECT_REACH]}"
    telling = [vocabulary.entry(key) for key in set(_CLUE.findall(nearby))]
    american, british = (sum(bool(word.flags & each) for word in telling) for each in (_AMERICAN, _BRITISH))
    dialect = EVERY_DIALECT if american == british else _AMERICAN if american > british else _BRITISH
    others = [word.key for word in regional if not word.flags & dialect]
    # Britain has both `-ise` and `-ize`, and a writer keeps to one.
    only_british = (word.key for word in telling if not word.flags & _AMERICAN)
    if dialect == _BRITISH and any(with_suffix_spelled(key, "ize") != key for key in only_british):
        others += (word.key for word in regional if with_suffix_spelled(word.key, "ise") != word.key)
    return dict.fromkeys(others, OTHER_DIALECT)
