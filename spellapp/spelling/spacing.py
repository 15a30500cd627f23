"""A space in the wrong place: `th edog` for `the dog`, `surv ive` for `survive`."""

from collections.abc import Sequence

from spellapp.spelling.candidates import stands_alone
from spellapp.spelling.nonwords import NonwordJudge
from spellapp.spelling.sentence import Sentence
from spellapp.vocabulary.language_model import LanguageModel
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

MISPLACED_SPACE = 8.0  # its cost, in nats
_NATS_PER_EDIT = 2.0


def misplaced_space(
    sentence: Sentence, index: int, vocabulary: Vocabulary, model: LanguageModel, judge: NonwordJudge
) -> int | None:
    """Given a non-word, find the start of a pair around it that reads better with its space moved."""
    for start in index - 1, index:
        readings = _respaced(sentence, start, vocabulary)
        if not readings:
            continue
        context = sentence.context(start, start + 2)
        apart, cost = _corrected_apart(sentence, start, judge)
        likelihoods = [
            sum(word.log_frequency for word in words) + sum(model.fit(words, context))
            for words in (apart, *readings)
        ]
        if max(likelihoods[1:]) - MISPLACED_SPACE > likelihoods[0] - cost:
            return start
    return None


def _respaced(sentence: Sentence, start: int, vocabulary: Vocabulary) -> list[Sequence[Entry]]:
    """The words that a pair makes with its space dropped, or moved by one letter."""
    tokens = sentence.tokens
    if not 0 <= start < len(tokens) - 1 or not sentence.settled.isdisjoint((start, start + 1)):
        return []
    if sentence.gap_after(start) != " " or not tokens[start].is_word or not tokens[start + 1].text.islower():
        return []
    left, right = (entry.key for entry in sentence.entries[start : start + 2])
    readings = [[left + right], [left + right[0], right[1:]], [left[:-1], left[-1] + right]]
    found = ([vocabulary.entry(key) for key in keys] for keys in readings)
    return [words for words in found if all(map(stands_alone, words))]


def _corrected_apart(sentence: Sentence, start: int, judge: NonwordJudge) -> tuple[list[Entry], float]:
    """The pair with each token put right by itself, and what those edits cost."""
    words, cost = [], 0.0
    for token, entry in zip(sentence.tokens[start : start + 2], sentence.entries[start:], strict=False):
        if not entry.accepts(token.text) and (nearest := judge.nearest(token.text)):
            words += nearest.words
            cost += _NATS_PER_EDIT * (nearest.parts.edits + nearest.parts.spaces)
        else:
            words.append(entry)
    return words, cost
