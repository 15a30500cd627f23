"""Phrases as a source: the word that followed the same few words before is likely to follow them again.

Each longer match refines the guess of the shorter one, as in Witten and Bell's smoothing. A match counts
for more the oftener it was seen, and for less the more ways it went on.
"""

from collections import Counter
from collections.abc import Iterator

from spellapp.document.place import Place
from spellapp.text.case import fold
from spellapp.text.tokens import WORD
from spellapp.vocabulary.vocabulary import COMMON, Vocabulary

DOUBT = 3.0  # the sightings that the shorter match counts as, for each way that the longer one went on
_LONGEST_MATCH = 5  # words
_REACH = 200  # characters, which hold that many words
_LISTED_USES = 30  # what a phrase of a word list counts as


class Phrases:
    """What came after the words that end `place.before`, in the document and in the user's word lists."""

    def __init__(self, place: Place, vocabulary: Vocabulary) -> None:
        self.listed: set[str] = set()  # the words that go on with a phrase of a word list
        self._matches: list[Counter[str]] = []  # the shortest first
        is_in_the_document = True
        for phrase in endings(place.before):
            written = place.words_after(phrase) if is_in_the_document else Counter()
            is_in_the_document = bool(written)  # or else no longer phrase is
            listed = _listed_after(phrase, vocabulary)
            self.listed.update(listed)
            if written or listed:
                self._matches.append(written + listed)

    def likeliest(self, count: int) -> set[str]:
        """The commonest few words after each match, as they were written."""
        return {word for following in self._matches for word, _ in following.most_common(count) if word}

    def probability(self, word: str, general: float) -> float:
        """P(word | the words before), given what it is in general."""
        for following in self._matches:
            doubt = DOUBT * len(following)
            general = (following[word] + doubt * general) / (following.total() + doubt)
        return general


def endings(text: str) -> Iterator[str]:
    """The last word of a text, then the last two, and so on.

    >>> list(endings("Well, thank you"))
    ['you', 'thank you', 'Well, thank you']
    """
    line = text[-_REACH:].rpartition("\n\n")[2]
    starts = [match.start() for match in WORD.finditer(line)]
    return (" ".join(line[start:].split()) for start in reversed(starts[-_LONGEST_MATCH:]))


def _listed_after(phrase: str, vocabulary: Vocabulary) -> Counter[str]:
    keys = fold(phrase).split()
    first = vocabulary.entry(keys[0])
    is_telling = len(keys) > 1 or first.log_frequency < COMMON or first.is_custom
    following: Counter[str] = Counter()
    for entry in (vocabulary.entry(key) for key in first.phrases if key.startswith(f"{fold(phrase)} ")):
        if entry.is_custom and entry.may_be_offered:
            following[entry.forms[0].split()[len(keys)]] += _LISTED_USES if is_telling else 1
    return following
