"""Wrong words again, with the neural model's opinion as further evidence, and so with more rivals.

One pass over a passage says how likely every rival's first token is. That is enough to dismiss
nearly all. The few that are left are read in their place, with the words that follow.
"""

import math
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from spellapp.context.document import Document
from spellapp.context.model import Context
from spellapp.context.neural.language_model import LanguageModel
from spellapp.context.neural.scored_passage import ScoredPassage, Swap
from spellapp.spelling.check.neural_rivals import common_words_near, other_forms, with_clitics
from spellapp.spelling.check.passages import Passage, paragraphs, passages
from spellapp.spelling.check.rivals import CLITIC, COMMON_WORD, ENDING, Rival
from spellapp.spelling.check.sentence import Sentence
from spellapp.spelling.check.usage import Usage
from spellapp.spelling.check.wrong_words import Evidence, Place, WrongWordJudge, may_be_wrong, strongest
from spellapp.spelling.results import Finding
from spellapp.spelling.suggest.correction import Claim
from spellapp.spelling.suggest.neural_ranking import in_place
from spellapp.spelling.suggest.score import Candidate
from spellapp.spelling.suggest.top_list import written
from spellapp.spelling.weights import weighted_sum, weights
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

GLANCE, READING = "wrong-word, at a glance", "wrong-word, read closely"
_HOPELESS = -7.0  # nats behind what was typed
_MOST_GAIN = 14.0  # the model has blind spots, where it is surer than anything can be
_RIVALS_READ = 5  # when we are asked about one word
_SURE = 2.0  # log odds, from which the trigrams' claim stands whatever the model thinks
_CACHED = 30_000


class Opinion(NamedTuple):
    ending: float  # the kind of rival
    common_word: float
    clitic: float
    of_a_name: float
    word_gain: float  # the rival's over what was typed, given all that comes before
    word_surprise: float  # what the typed word cost
    next_surprise: float  # what the word after it cost, and so the most that a rival can gain there
    following_gain: float  # of the words that follow, given the rival. It is 0 at a glance


FEATURES = Evidence._fields + Opinion._fields


class Case(NamedTuple):
    swap: Swap
    rival: Candidate
    evidence: Evidence
    opinion: Opinion

    @property
    def features(self) -> tuple[float, ...]:
        return *self.evidence, *self.opinion


Stretch = tuple[Sentence, int, int]  # some of its tokens


class NeuralJudge:
    def __init__(self, trigrams: WrongWordJudge, vocabulary: Vocabulary, neural: LanguageModel) -> None:
        self._trigrams = trigrams
        self._vocabulary = vocabulary
        self._neural = neural
        self._glance_weights, self._weights = (
            [weights(judgement)[name] for name in FEATURES] for judgement in (GLANCE, READING)
        )
        self._rivals_of = lru_cache(_CACHED)(self._find_rivals)

    def runs(self, sentences: Iterable[Sentence]) -> Iterator[list[Sentence]]:
        return paragraphs(sentences)

    def findings(self, run: list[Sentence], usage: Usage) -> Iterator[Finding]:
        claims: dict[Sentence, list[tuple[float, int, int]]] = {sentence: [] for sentence in run}
        for (sentence, start, end), case in self.cases_in(run, usage):
            claims[sentence].append((weighted_sum(case.features, self._weights), start, end))
        for sentence, own in claims.items():
            own += [(math.inf, a, b) for odds, a, b in self._trigrams.claims(sentence, usage) if odds > _SURE]
            yield from strongest(own, sentence)

    def best_rival(self, words: Candidate, context: Context, document: Document) -> Claim | None:
        if (plain := self._trigrams.best_rival(words, context, document)) and plain.odds > _SURE:
            return plain
        typed = written(words, "A" if context.opens_sentence else "a")
        passage, start = in_place(typed, document)
        if not (rivals := self._rivals(words, context.next)):
            return None
        scored, swap = self._neural.score(passage, start), Swap(start, start + len(typed), typed)
        cases = self._at_a_glance(scored, swap, words, rivals, context, Place())
        best = sorted(cases, key=self._promise, reverse=True)[:_RIVALS_READ]
        claims = [
            Claim(weighted_sum(case.features, self._weights), case.rival) for case in _read(scored, best)
        ]
        return max(claims, key=attrgetter("odds"), default=None)

    def cases_in(self, run: list[Sentence], usage: Usage) -> Iterator[tuple[Stretch, Case]]:
        """The cases that are worth a close reading, after it."""
        for scored, glances in self.glances_at(run, usage):
            kept = [(stretch, case) for stretch, case in glances if self._promise(case) > 0]
            cases = _read(scored, [case for _, case in kept])
            yield from zip((stretch for stretch, _ in kept), cases, strict=True)

    def glances_at(
        self, run: list[Sentence], usage: Usage
    ) -> Iterator[tuple[ScoredPassage, list[tuple[Stretch, Case]]]]:
        for passage in passages(run):
            suspects = list(self._suspects(passage, usage))
            if not suspects or len(passage.spans) < 2:
                continue
            scored, found = self._neural.score(passage.text), []
            for (sentence, start, end), rivals in suspects:
                first, last = passage.spans[sentence, start][0], passage.spans[sentence, end - 1][1]
                words = tuple(sentence.entries[start:end])
                typed, place = Swap(first, last, passage.text[first:last]), Place.of(words, sentence, usage)
                cases = self._at_a_glance(scored, typed, words, rivals, sentence.context(start, end), place)
                found += [((sentence, start, end), case) for case in cases]
            yield scored, found

    def _suspects(self, passage: Passage, usage: Usage) -> Iterator[tuple[Stretch, list[Rival]]]:
        """Each word, and each pair of words, that has rivals."""
        alone = [(sentence, index, index + 1) for sentence, index in passage.spans]
        pairs = [
            (one, index, index + 2) for (one, index), (other, _) in pairwise(passage.spans) if one is other
        ]
        for sentence, start, end in alone + pairs:
            rivals = self._rivals(tuple(sentence.entries[start:end]), sentence.after(end - 1))
            if rivals and may_be_wrong(sentence, start, end, usage):
                yield (sentence, start, end), rivals
            elif end - start == 1 and (owners := _if_a_name(rivals, sentence, start)):
                yield (sentence, start, end), owners

    def _at_a_glance(
        self,
        scored: ScoredPassage,
        typed: Swap,
        words: Candidate,
        rivals: list[Rival],
        context: Context,
        place: Place,
    ) -> Iterator[Case]:
        own, next_word = scored.as_written(typed.start, typed.end, following=1)
        for rival in rivals:
            swap = typed._replace(words=written(rival.words, typed.words))
            if (gain := scored.at_a_glance(swap) - own) > _HOPELESS:
                opinion = Opinion(
                    ending=rival.kind == ENDING,
                    common_word=rival.kind == COMMON_WORD,
                    clitic=rival.kind == CLITIC,
                    of_a_name=not words[0].forms[0].islower(),
                    word_gain=_bounded(gain),
                    word_surprise=_bounded(-own),
                    next_surprise=_bounded(-next_word),
                    following_gain=0,
                )
                yield Case(swap, rival.words, self._trigrams.evidence(words, rival, context, place), opinion)

    def _promise(self, case: Case) -> float:
        return weighted_sum(case.features, self._glance_weights)

    def _rivals(self, words: Candidate, following: Entry) -> list[Rival]:
        if any(word.position < 0 or not word.forms for word in words):
            return []
        if len(words) == 2:
            return self._trigrams.rivals.joined(*words)
        rivals = self._rivals_of(words[0])
        is_article = words[0].key in ("a", "an")
        return self._trigrams.rivals.for_an_article(words[0], following, rivals) if is_article else rivals

    def _find_rivals(self, word: Entry) -> list[Rival]:
        endings = [Rival((form,), ENDING) for form in other_forms(word, self._vocabulary)]
        common = [Rival((other,), COMMON_WORD) for other in common_words_near(word, self._vocabulary)]
        clitics = [Rival((form,), CLITIC) for form in with_clitics(word, self._vocabulary)]
        listed = self._trigrams.rivals.of(word)
        # Of two reasons for one rival, the more telling is the later.
        rivals = [*common, *listed, *clitics, *endings, *(rival for rival in listed if rival.kind)]
        by_words = {" ".join(each.key for each in rival.words): rival for rival in rivals}
        return [rival for key, rival in by_words.items() if {key, word.key} != {"a", "an"}]


def _if_a_name(rivals: list[Rival], sentence: Sentence, index: int) -> list[Rival]:
    """All that we ever hold against a name is that it lacks its `'s`."""
    is_free = index not in sentence.settled and not sentence.is_attached(index)
    is_name = sentence.tokens[index].text.istitle() and not sentence.entries[index].is_custom
    if not (is_free and is_name and sentence.is_before_a_word(index)):
        return []
    return [rival for rival in rivals if rival.kind == CLITIC and sentence.tokens[index + 1].text.islower()]


def _read(scored: ScoredPassage, cases: list[Case]) -> Iterator[Case]:
    for case, swapped in zip(cases, scored.with_swaps([case.swap for case in cases]), strict=True):
        typed = scored.as_written(case.swap.start, case.swap.end)
        opinion = case.opinion._replace(
            word_gain=_bounded(swapped.words - typed.words),
            following_gain=_bounded(swapped.following - typed.following),
        )
        yield case._replace(opinion=opinion)


def _bounded(gain: float) -> float:
    return max(-_MOST_GAIN, min(gain, _MOST_GAIN))
