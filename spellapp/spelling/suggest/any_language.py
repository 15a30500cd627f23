"""The score where the learned English slips do not apply: the same formula, with edits priced by chance.

A place has one letter to leave out and one pair to swap, but some thirty letters to add. So a letter
that is typed and is not in the word costs more than any other edit.
"""

import math
from collections import Counter
from collections.abc import Mapping
from itertools import groupby

from rapidfuzz.distance import OSA

from spellapp.context.model import Context, ContextModel
from spellapp.spelling.confidence import weighted_sum
from spellapp.spelling.suggest.score import PER_USE, Candidate, Parts, Scored, Scorer, Typed
from spellapp.text.case import strip_accents
from spellapp.vocabulary.vocabulary import Vocabulary

_EDIT, _STRAY_LETTER, _ACCENT, _USUAL_SLIP = 5.0, 2.5, 2.5, 3.5  # nats
_NOTHING = Parts(*[0.0] * len(Parts._fields))
_WEIGHTS = _NOTHING._replace(
    edits=-1,
    first_letter=-0.3,
    spaces=-4,
    unasked=-2,
    frequency=0.8,
    words_before=0.8,
    words_after=0.8,
    document=0.8,
)


class AnyLanguageScorer(Scorer):
    def __init__(self, vocabulary: Vocabulary, model: ContextModel) -> None:
        super().__init__(vocabulary, model)
        self._dictionaries = vocabulary.dictionaries
        self.weights = _WEIGHTS

    def score(self, typed: Typed, words: Candidate, context: Context, uses: Mapping[str, int]) -> Scored:
        key, letters = " ".join(word.key for word in words), "".join(word.key for word in words)
        frequency = sum(word.log_frequency for word in words)
        is_usual = any(key in dictionary.usual_fixes(typed.key) for dictionary in self._dictionaries)
        cost = edit_cost(typed.joined, letters)
        before, after = self._model.fit(words, context)
        needs_capital = not words[0].forms[0].islower() and not words[0].is_custom
        parts = _NOTHING._replace(
            edits=min(cost, _USUAL_SLIP) if is_usual else cost,
            distance=OSA.distance(typed.letters.casefold(), strip_accents(letters).casefold()),  # ß is ss
            first_letter=typed.letters[:1] != strip_accents(letters[:1]),
            spaces=0 if is_usual else typed.key.count(" ") + len(words) - 1,
            unasked=needs_capital and typed.text.islower(),
            frequency=frequency,
            words_before=before,
            words_after=after,
            document=math.log1p(uses[key] * PER_USE / math.exp(frequency)) if key in uses else 0.0,
        )
        return Scored(weighted_sum(parts, self.weights), words, parts)


def edit_cost(typed: str, word: str) -> float:
    """-ln P(typed | word), roughly.

    >>> [edit_cost(typed, "können") for typed in ("konnen", "könen", "könnnen", "kölnen")]
    [2.5, 5.0, 5.0, 7.5]
    """
    bare_typed, bare_word = strip_accents(typed), strip_accents(word)
    edits = OSA.distance(bare_typed, bare_word)
    accents = max(OSA.distance(typed, word) - edits, 0)
    # A doubled letter is no stray one.
    strays = Counter(letter for letter, _ in groupby(bare_typed)) - Counter(bare_word)
    return _EDIT * edits + _ACCENT * accents + _STRAY_LETTER * strays.total()
