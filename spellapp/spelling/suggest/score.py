"""The score. The best word is the one that maximises

    P(what was typed | word) x P(word | its neighbours)

In logs that is a sum. `Parts` lists its terms, each of which gets a fitted weight.
"""

import math
import re
from collections.abc import Iterable, Mapping
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from rapidfuzz.distance import OSA, Levenshtein, Prefix

from spellapp.context.model import Context, ContextModel
from spellapp.spelling.confidence import fitted_weights, weighted_sum
from spellapp.spelling.suggest.error_model import error_model
from spellapp.text.case import fold_phrase, strip_accents
from spellapp.text.tokens import MAX_WORD_LENGTH
from spellapp.vocabulary.sounds import blur, without_r
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

EDIT_EXPONENT = 0.7  # dear edits are learned from few examples, and are not as dear as they seem
# What each use in the document adds to a word's frequency. It is small, so only rare words gain:
# a writer who spelled a common word right a line ago is not the likelier to have missed it now.
PER_USE = 1e-5
_ENDING = re.compile(r"(?:ing|ed|ly|er|(?<!s)s)$")

Candidate = tuple[Entry, ...]  # one word, or a few


class Parts(NamedTuple):
    # P(what was typed | word)
    edits: float  # their learned cost
    distance: float  # their number. Its weight gives some of the cost back: who slips once slips again
    second_slip: float  # edits past the first, by a writer whose words nearby are all right
    sound: float  # the distance between the two, read aloud; 0 for a swap, which fingers make and ears do not
    letters: float  # that only one of the two has
    first_letter: float  # 1 if it differs
    last_letter: float  # the same, but for a silent `e`
    shared_start: float  # letters, up to four
    homophone: float
    new_ending: float  # `-s`, `-ed` or the like, where that was not typed
    spaces: float  # added or removed; twice, if added between words never seen together
    unasked: float  # a capital or a possessive that was not typed, or no accent where one was
    surplus: float  # letters typed beyond the word's length: people leave out more than they add
    short: float  # 1 for a word of up to three letters, which few misspell
    # P(word | its neighbours)
    frequency: float
    words_before: float
    words_after: float
    document: float  # how much likelier the word is for being in it already


OF_THE_SLIP = Parts._fields[: Parts._fields.index("frequency")]


class Scored(NamedTuple):
    total: float
    words: Candidate
    parts: Parts
    added: tuple[tuple[str, float], ...] = ()  # what each further source has added to the total

    def plus(self, source: str, points: float) -> "Scored":
        return self._replace(total=self.total + points, added=(*self.added, (source, points)))


class Typed:
    """What was typed, in the shapes that candidates are compared with."""

    def __init__(self, text: str, vocabulary: Vocabulary, is_careful: bool = False) -> None:
        self.text = text
        self.is_careful = is_careful
        self.key = fold_phrase(text)
        self.joined = self.key.replace(" ", "")
        self.is_word_sized = 0 < len(self.joined) <= MAX_WORD_LENGTH
        self.letters = strip_accents(self.joined)
        self.keys = strip_accents(self.key)  # with its spaces
        self.alphabet = set(self.letters)
        self.sound = vocabulary.english.sounds.guess(self.letters) if vocabulary.english else ""
        self.blurred = blur(self.sound)
        self.without_r = without_r(self.sound)


class Scorer:
    def __init__(self, vocabulary: Vocabulary, model: ContextModel) -> None:
        self._english = vocabulary.english
        self._model = model
        self.weights = Parts(**fitted_weights("score"))

    def rank(
        self, typed: Typed, found: Iterable[Candidate], context: Context, uses: Mapping[str, int]
    ) -> list[Scored]:
        """The candidates that may be offered, best first. `uses` counts the document's words."""
        distinct = {
            words[0].key if len(words) == 1 else " ".join(word.key for word in words): words
            for words in found
            if all(word.may_be_offered for word in words)
        }
        same = distinct.get(typed.key)
        if same and (len(same) > 1 or same[0].accepts(typed.text)):
            del distinct[typed.key]
        scored = [self.score(typed, words, context, uses) for words in distinct.values()]
        return sorted(scored, key=attrgetter("total"), reverse=True)

    def score(self, typed: Typed, words: Candidate, context: Context, uses: Mapping[str, int]) -> Scored:
        """Score one word, or a few, in place of what was typed."""
        word, spaces = words[0], typed.key.count(" ")
        key, sound, frequency = word.key, self._sound(word), word.log_frequency
        for first, second in pairwise(words):
            key, sound = f"{key} {second.key}", sound + self._sound(second)
            frequency += second.log_frequency
            spaces += 1 if self._model.has_seen(first, second) else 2
        keys = strip_accents(key.replace("-", ""))
        letters = keys.replace(" ", "")
        distance = OSA.distance(typed.letters, letters)
        is_swap = distance == 1 and sorted(typed.letters) == sorted(letters)
        sound_distance = 0 if is_swap else _sound_distance(typed, sound)
        ending = _ENDING.search(letters, len(letters) - 3)
        before, after = self._model.fit(words, context)
        parts = Parts(
            edits=error_model().cost(typed.keys, keys) ** EDIT_EXPONENT,
            distance=distance,
            second_slip=min(max(distance - 1, 0), 2) if typed.is_careful else 0,
            sound=sound_distance,
            letters=len(typed.alphabet.symmetric_difference(letters) - {"'"}),
            first_letter=typed.letters[:1] != letters[:1],
            last_letter=typed.letters.removesuffix("e")[-1:] != letters.removesuffix("e")[-1:],
            shared_start=min(Prefix.similarity(typed.letters, letters), 4),
            homophone=sound_distance == 0,
            new_ending=ending is not None and not typed.letters.endswith(ending[0]),
            spaces=spaces,
            unasked=_unasked(typed, word, distance),
            surplus=max(len(typed.letters) - len(letters), 0),
            short=len(letters) <= 3,
            frequency=frequency,
            words_before=before,
            words_after=after,
            document=math.log1p(uses[key] * PER_USE / math.exp(frequency)) if key in uses else 0.0,
        )
        return Scored(weighted_sum(parts, self.weights), words, parts)

    def _sound(self, word: Entry) -> str:
        if not self._english:
            return ""
        sounds = self._english.sounds
        return sounds.of_word[word.position] if word.position >= 0 else sounds.guess(strip_accents(word.key))


def _sound_distance(typed: Typed, sound: str) -> int:
    """Phonemes that differ. Those that differ even when blurred count three times."""
    if typed.without_r != typed.sound and blur(typed.without_r) == blur(sound):
        return Levenshtein.distance(typed.without_r, sound) + 1
    return Levenshtein.distance(typed.sound, sound) + 2 * Levenshtein.distance(typed.blurred, blur(sound))


def _unasked(typed: Typed, word: Entry, distance: int) -> int:
    is_name = not word.forms[0].islower() and not word.is_custom and word.key.partition("'")[0] != "i"
    is_possessive = word.key.endswith("'s") and word.log_frequency < -10
    capital = 1 if is_name and typed.text.islower() else 0
    has_new_apostrophe = "'" in word.key and "'" not in typed.key
    apostrophe = 2 if has_new_apostrophe and (is_possessive or distance > 1) else 0
    # In English, who takes the trouble to type an accent means a word that has one.
    accent = 10 if word.position >= 0 and word.key.isascii() and typed.letters != typed.joined else 0
    return capital + apostrophe + accent
