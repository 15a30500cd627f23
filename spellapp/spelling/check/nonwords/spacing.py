"""A space in the wrong place: `th edog`, `impor tant`, and between two right words, `int he`."""

from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import compress, pairwise

from spellapp.context.model import Context, ContextModel
from spellapp.spelling.check.sentence import Sentence, Stretch
from spellapp.spelling.confidence import Evidence
from spellapp.spelling.models import MOVED_SPACE
from spellapp.spelling.results import Finding
from spellapp.spelling.suggest.candidates import stands_alone
from spellapp.spelling.suggest.nearest import NearestWords
from spellapp.spelling.suggest.top_list import written
from spellapp.vocabulary.english import english
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

MISPLACED_SPACE = 8.0  # its cost, in nats
_NATS_PER_EDIT = 2.0
_COMMON = -10.0  # log frequency
_MOST_GAIN = 16.0  # nats
_CACHED_PAIRS = 10_000


class SpacingJudge:
    def __init__(self, vocabulary: Vocabulary, model: ContextModel, nearest: NearestWords) -> None:
        self._vocabulary = vocabulary
        self._model = model
        self._nearest = nearest
        self._moved = lru_cache(_CACHED_PAIRS)(self._find_moved)

    def between_right_words(self, stretch: Stretch) -> Iterator[Finding]:
        """Find two words that make a far likelier pair with their space moved by one letter."""
        for sentence in stretch.sentences:
            keys = [entry.key for entry in sentence.entries]
            for start in self.pairs_that_may_move(keys):
                is_attached = sentence.is_attached(start) or sentence.is_attached(start + 1)
                pair = sentence.entries[start : start + 2]
                is_own = any(entry.is_custom or sentence.usage.ignores(entry.key) for entry in pair)
                if self._respaced(sentence, start) and not (is_attached or is_own):
                    yield self._with_its_space_moved(sentence, start)

    def pairs_that_may_move(self, keys: Sequence[str]) -> list[int]:
        """Every pair in a text comes here, so the cheapest test goes first."""
        common = self._common
        return [
            start
            for start, (left, right) in enumerate(pairwise(keys))
            if (right[1:] in common and left + right[0] in common)
            or (left[:-1] in common and left[-1] + right in common)
            if self._moved(left, right)
        ]

    @cached_property
    def _common(self) -> frozenset[str]:
        lexicon = english().lexicon
        keys = compress(lexicon.keys, lexicon.commoner_than(_COMMON))
        return frozenset(key for key in keys if len(key) > 1 or key in "ai")

    def _find_moved(self, left: str, right: str) -> list[Entry]:
        """Return a common pair that two keys make with their space moved, if its words are the commoner."""
        for keys in (left + right[:1], right[1:]), (left[:-1], left[-1:] + right):
            if self._common.issuperset(keys):
                meant, typed = (list(map(self._vocabulary.entry, pair)) for pair in (keys, (left, right)))
                is_commoner = self._likelihood(meant, Context()) > self._likelihood(typed, Context())
                if is_commoner and self._model.has_seen(*meant):
                    return meant
        return []

    def _with_its_space_moved(self, sentence: Sentence, start: int) -> Finding:
        (first, second), typed = sentence.tokens[start : start + 2], sentence.entries[start : start + 2]
        meant, context = self._moved(typed[0].key, typed[1].key), sentence.context(start, start + 2)
        rare = [entry.key for entry in typed if entry.log_frequency < _COMMON]
        gain = self._likelihood(meant, context) - self._likelihood(typed, context)
        found = {
            "misplaced_space": 1,
            "space_gain": min(gain, _MOST_GAIN),
            "beside_a_letter": any(len(entry.key) == 1 for entry in typed),
            "word_in_code": any(sentence.usage.counts.code[key] for key in rare),
        }
        fix = written(meant, first.text)
        return sentence.mend(first.start, second.end, fix, Evidence(MOVED_SPACE, found, fix))

    def misplaced_space(self, sentence: Sentence, index: int) -> int | None:
        """Given a non-word, find the start of a pair around it that reads better with its space moved."""
        for start in index - 1, index:
            if readings := self._respaced(sentence, start):
                context = sentence.context(start, start + 2)
                apart, cost = self._corrected_apart(sentence, start)
                best = max(self._likelihood(words, context) for words in readings)
                if best - MISPLACED_SPACE > self._likelihood(apart, context) - cost:
                    return start
        return None

    def _likelihood(self, words: list[Entry], context: Context) -> float:
        return sum(word.log_frequency for word in words) + sum(self._model.fit(words, context))

    def _respaced(self, sentence: Sentence, start: int) -> list[list[Entry]]:
        """The words that a pair makes with its space dropped, or moved by one letter."""
        tokens = sentence.tokens
        if not 0 <= start < len(tokens) - 1 or not sentence.settled.isdisjoint((start, start + 1)):
            return []
        first, second = tokens[start : start + 2]
        if not (sentence.gap_after(start) == " " and first.is_word and second.text.islower()):
            return []
        left, right = (entry.key for entry in sentence.entries[start : start + 2])
        readings = [[left + right], [left + right[0], right[1:]], [left[:-1], left[-1] + right]]
        found = ([self._vocabulary.entry(key) for key in keys] for keys in readings)
        return [words for words in found if all(map(stands_alone, words))]

    def _corrected_apart(self, sentence: Sentence, start: int) -> tuple[list[Entry], float]:
        """The pair with each token put right by itself, and what those edits cost."""
        words: list[Entry] = []
        cost = 0.0
        for token, entry in zip(sentence.tokens[start : start + 2], sentence.entries[start:], strict=False):
            if not entry.accepts(token.text) and (near := self._nearest.to(token.text)):
                words += near[0].words
                cost += _NATS_PER_EDIT * (near[0].parts.edits + near[0].parts.spaces)
            else:
                words.append(entry)
        return words, cost
