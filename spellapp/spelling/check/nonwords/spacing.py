"""A space in the wrong place: `th edog` for `the dog`, `impor tant` for `important`."""

from spellapp.context.model import Context, ContextModel
from spellapp.spelling.check.sentence import Sentence
from spellapp.spelling.suggest.candidates import stands_alone
from spellapp.spelling.suggest.nearest import NearestWords
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

MISPLACED_SPACE = 8.0  # its cost, in nats
_NATS_PER_EDIT = 2.0


class SpacingJudge:
    def __init__(self, vocabulary: Vocabulary, model: ContextModel, nearest: NearestWords) -> None:
        self._vocabulary = vocabulary
        self._model = model
        self._nearest = nearest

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
        if (
            sentence.gap_after(start) != " "
            or not tokens[start].is_word
            or not tokens[start + 1].text.islower()
        ):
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
