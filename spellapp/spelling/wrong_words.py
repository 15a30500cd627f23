"""Real words in the wrong place: `better then that`, `a note form us`, `some thing`.

Each word has a few rivals that it is often typed in place of. A rival wins if it suits the
neighbours so much better that this outweighs how unlikely the slip is.
"""

from collections.abc import Iterator
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple

from spellapp.spelling.error_model import error_model
from spellapp.spelling.profile import Profile
from spellapp.spelling.results import Finding
from spellapp.spelling.sentence import Sentence
from spellapp.spelling.weights import weighted_sum, weights
from spellapp.vocabulary.english import APOSTROPHE, HOMOPHONE, NOTORIOUS, English
from spellapp.vocabulary.language_model import Context, LanguageModel
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

_JOIN = 8
_NUMERALS = {"one", "two", "three", "four", "five", "six", "eight", "nine", "ten"}
_RAREST_JOIN = -14.5
_CACHED_WORDS = 20_000


class Evidence(NamedTuple):
    bias: float
    frequency: float  # each of these three is the rival's gain over what was typed
    words_before: float
    words_after: float
    edits: float
    homophone: float
    apostrophe: float
    notorious: float
    join: float
    attested: float  # sides on which the trigrams have seen what was typed; elsewhere their guess is harsh
    errors_nearby: float


class Rival(NamedTuple):
    word: Entry
    kind: int
    edits: float


class WrongWordJudge:
    def __init__(self, english: English, vocabulary: Vocabulary, model: LanguageModel) -> None:
        self._english = english
        self._vocabulary = vocabulary
        self._model = model
        self._weights = Evidence(**weights("wrong-word"))
        self._rivals = lru_cache(_CACHED_WORDS)(self._find_rivals)

    def findings(self, sentence: Sentence, profile: Profile) -> Iterator[Finding]:
        cases = self.cases_in(sentence, profile)
        claims = [(weighted_sum(evidence, self._weights), start, end) for start, end, _, evidence in cases]
        # A wrong word makes its neighbours look wrong too. The strongest claim wins.
        taken: set[int] = set()
        for odds, start, end in sorted(claims, reverse=True):
            if odds > 0 and taken.isdisjoint(range(start - 1, end + 1)):
                taken.update(range(start, end))
                yield sentence.settle(start, end, "wrong-word")

    def best_rival(self, words: tuple[Entry, ...], context: Context) -> tuple[float, Entry] | None:
        """The likeliest word in place of one word or two, with the log odds that it is right."""
        claims = [
            (weighted_sum(e, self._weights), rival)
            for rival, e in self._cases(words, context, errors_nearby=2)
        ]
        return max(claims, key=itemgetter(0), default=None)

    def cases_in(self, sentence: Sentence, profile: Profile) -> Iterator[tuple[int, int, Entry, Evidence]]:
        """The case for each rival to an everyday word or pair of them, with the tokens it would replace."""
        previous = -2
        for index, (token, entry) in enumerate(zip(sentence.tokens, sentence.entries, strict=True)):
            if (
                entry.position < 0
                or entry.is_custom
                or index in sentence.settled
                or entry.key in profile.ignored
            ):
                continue
            if not (token.text.islower() or index == 0 or sentence.is_shouted) or sentence.is_attached(index):
                continue
            is_pair = previous == index - 1 and sentence.gap_after(previous) == " "
            for start in (index, previous) if is_pair else (index,):
                words = tuple(sentence.entries[start : index + 1])
                for rival, evidence in self._cases(
                    words, sentence.context(start, index + 1), sentence.errors
                ):
                    yield start, index + 1, rival, evidence
            previous = index

    def _cases(
        self, words: tuple[Entry, ...], context: Context, errors_nearby: int
    ) -> Iterator[tuple[Entry, Evidence]]:
        rivals = self._rivals(words[0].position) if len(words) == 1 else self._joined(*words)
        if not rivals:
            return
        pair_cost = self._english.ngrams.pair_cost
        left, right = context.second.model_id, context.next.model_id
        typed_cost = pair_cost(left, words[0].model_id) + pair_cost(words[-1].model_id, right)
        if len(words) > 1:
            typed_cost += pair_cost(words[0].model_id, words[1].model_id)
        for rival in rivals:
            if rival.word.key in _NUMERALS and self._model.number in (context.second, context.next):
                continue  # speech has `twenty two`, but `1912 to 1914` is no slip
            # Bigrams are enough to dismiss nearly every rival.
            handicap = 0.0 if rival.kind & (NOTORIOUS | APOSTROPHE | _JOIN) else 1.5
            rival_id = rival.word.model_id
            if pair_cost(left, rival_id) + pair_cost(rival_id, right) + handicap < typed_cost:
                yield rival.word, self._evidence(words, rival, context, errors_nearby)

    def _evidence(
        self, words: tuple[Entry, ...], rival: Rival, context: Context, errors_nearby: int
    ) -> Evidence:
        model = self._model
        typed_before, typed_after = model.fit(words, context)
        before, after = model.fit([rival.word], context)
        typed_frequency = sum(word.log_frequency for word in words)
        gain = rival.word.log_frequency - typed_frequency
        return Evidence(
            bias=1,
            frequency=gain,
            words_before=before - typed_before,
            words_after=after - typed_after,
            edits=rival.edits,
            homophone=bool(rival.kind & HOMOPHONE),
            apostrophe=bool(rival.kind & APOSTROPHE),
            notorious=bool(rival.kind & NOTORIOUS),
            join=bool(rival.kind & _JOIN),
            attested=model.is_attested(context.second, words[0]) + model.is_attested(words[-1], context.next),
            errors_nearby=min(errors_nearby, 2),
        )

    def _find_rivals(self, position: int) -> list[Rival]:
        keys = self._english.lexicon.keys
        rivals = [
            Rival(self._vocabulary.entry(keys[other]), kind, error_model().cost(keys[position], keys[other]))
            for other, kind in self._english.confusions.row(position)
        ]
        return [rival for rival in rivals if rival.word.may_be_offered]

    def _joined(self, one: Entry, other: Entry) -> list[Rival]:
        joined = self._vocabulary.entry(one.key + other.key)
        is_likely = (
            joined.key in joined.forms and joined.log_frequency > _RAREST_JOIN and joined.model_id >= 0
        )
        return [Rival(joined, _JOIN, 0.0)] if is_likely and joined.may_be_offered else []
