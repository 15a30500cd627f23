"""Wrong words again, with the neural model's opinion as further evidence, and so with more rivals.

One pass over a passage says how likely every rival's first token is. That is enough to dismiss
nearly all. The few that are left are read in their place, with the words that follow.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from spellapp.context.model import Context
from spellapp.context.neural.language_model import LanguageModel
from spellapp.context.neural.scored_passage import ScoredPassage, Swap
from spellapp.document.place import Place
from spellapp.spelling.check.sentence import Sentence, Stretch
from spellapp.spelling.check.wrong_words.evidence import Setting
from spellapp.spelling.check.wrong_words.judge import (
    Case,
    WrongWordJudge,
    by_confidence,
    may_be_wrong,
    strongest,
)
from spellapp.spelling.check.wrong_words.neural_rivals import common_words_near, other_forms, with_clitics
from spellapp.spelling.check.wrong_words.passages import Passage, paragraphs, passages
from spellapp.spelling.check.wrong_words.rivals import CLITIC, COMMON_WORD, ENDING, Rival
from spellapp.spelling.clues import CLOSED_PATTERN, GLANCE, READING
from spellapp.spelling.confidence import SURE, Evidence
from spellapp.spelling.results import Finding
from spellapp.spelling.suggest.correction import Claim
from spellapp.spelling.suggest.neural_ranking import in_place
from spellapp.spelling.suggest.score import Candidate
from spellapp.spelling.suggest.top_list import written
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

_GAIN = "neural_gain"
_HOPELESS = -7.0  # nats behind what was typed
_MOST_GAIN = 14.0  # the model has blind spots, where it is surer than anything can be
_RIVALS_READ = 5  # when we are asked about one word
_CACHED = 30_000


class Trial(NamedTuple):
    """A rival, tried in a passage."""

    swap: Swap
    rival: Candidate
    evidence: Evidence


Tokens = tuple[Sentence, int, int]  # some of its tokens


class NeuralJudge:
    def __init__(self, trigrams: WrongWordJudge, vocabulary: Vocabulary, neural: LanguageModel) -> None:
        self._trigrams = trigrams
        self._vocabulary = vocabulary
        self._neural = neural
        self._rivals_of = lru_cache(_CACHED)(self._find_rivals)

    def findings(self, stretch: Stretch) -> Iterator[Finding]:
        for run in paragraphs(stretch.sentences):
            yield from self._findings_in(run)

    def _findings_in(self, run: list[Sentence]) -> Iterator[Finding]:
        """Closed patterns, and what the trigrams are sure of, stand whatever the model thinks."""
        cases: dict[Sentence, list[Case]] = {sentence: [] for sentence in run}
        for (sentence, start, end), trial in self.trials_in(run):
            cases[sentence].append(Case(start, end, trial.evidence, trial.rival))
        for sentence, own in cases.items():
            plain = by_confidence(self._trigrams.cases_in(sentence))
            sure = [case for case in plain if case.evidence.confidence >= SURE]
            own += [case for case in plain if case.evidence.judgement is CLOSED_PATTERN]
            yield from strongest(sure + by_confidence(own), sentence)

    def best_rival(self, words: Candidate, context: Context, place: Place) -> Claim | None:
        typed = written(words, "A" if context.opens_sentence else "a")
        passage, start = in_place(typed, place)
        plain = self._trigrams.best_rival(words, context, place)
        if (plain and plain.is_firm) or not (rivals := self._rivals(words, context)):
            return plain
        scored, swap = self._neural.score(passage, start), Swap(start, start + len(typed), typed)
        trials = self._at_a_glance(scored, swap, words, rivals, context, Setting())
        best = sorted(trials, key=lambda trial: trial.evidence.log_odds, reverse=True)[:_RIVALS_READ]
        claims = [Claim(trial.evidence.log_odds, trial.rival) for trial in _read(scored, best)]
        claims += [plain] if plain else []
        return max(claims, key=attrgetter("odds"), default=None)

    def trials_in(self, run: list[Sentence]) -> Iterator[tuple[Tokens, Trial]]:
        """Those that are worth a close reading, after it."""
        for scored, glances in self.glances_at(run):
            kept = [(stretch, trial) for stretch, trial in glances if trial.evidence.log_odds > 0]
            trials = _read(scored, [trial for _, trial in kept])
            yield from zip((stretch for stretch, _ in kept), trials, strict=True)

    def glances_at(self, run: list[Sentence]) -> Iterator[tuple[ScoredPassage, list[tuple[Tokens, Trial]]]]:
        for passage in passages(run):
            suspects = list(self._suspects(passage))
            if not suspects or len(passage.spans) < 2:
                continue
            scored, found = self._neural.score(passage.text), []
            for (sentence, start, end), rivals in suspects:
                first, last = passage.spans[sentence, start][0], passage.spans[sentence, end - 1][1]
                words = tuple(sentence.entries[start:end])
                typed, place = Swap(first, last, passage.text[first:last]), Setting.of(sentence, start, end)
                trials = self._at_a_glance(scored, typed, words, rivals, sentence.context(start, end), place)
                found += [((sentence, start, end), trial) for trial in trials]
            yield scored, found

    def _suspects(self, passage: Passage) -> Iterator[tuple[Tokens, list[Rival]]]:
        """Each word, and each pair of words, that has rivals."""
        alone = [(sentence, index, index + 1) for sentence, index in passage.spans]
        pairs = [
            (one, index, index + 2) for (one, index), (other, _) in pairwise(passage.spans) if one is other
        ]
        for sentence, start, end in alone + pairs:
            rivals = self._rivals(tuple(sentence.entries[start:end]), sentence.context(start, end))
            if rivals and may_be_wrong(sentence, start, end):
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
        place: Setting,
    ) -> Iterator[Trial]:
        own, next_word = scored.as_written(typed.start, typed.end, following=1)
        for rival in rivals:
            swap = typed._replace(words=written(rival.words, typed.words))
            if (gain := scored.at_a_glance(swap) - own) > _HOPELESS:
                clues = self._trigrams.evidence(words, rival, context, place).clues | {
                    _GAIN: _bounded(gain),
                    "surprise": _bounded(-own),
                    "surprise_after": _bounded(-next_word),  # the most that a rival can gain there
                    "ending": rival.kind == ENDING,
                    "common_nearby": rival.kind == COMMON_WORD,
                    "clitic": rival.kind == CLITIC,
                    "of_a_name": not words[0].forms[0].islower(),
                }
                yield Trial(swap, rival.words, Evidence(GLANCE, clues, rival.text))

    def _rivals(self, words: Candidate, context: Context) -> list[Rival]:
        if any(word.position < 0 or not word.forms for word in words):
            return []
        if len(words) == 2:
            return self._trigrams.rivals.joined(*words)
        rivals = self._trigrams.rivals.with_patterns(words[0], context, self._rivals_of(words[0]))
        return [rival for rival in rivals if not rival.pattern]

    def _find_rivals(self, word: Entry) -> list[Rival]:
        endings = [Rival((form,), ENDING) for form in other_forms(word, self._vocabulary)]
        common = [Rival((other,), COMMON_WORD) for other in common_words_near(word, self._vocabulary)]
        clitics = [Rival((form,), CLITIC) for form in with_clitics(word, self._vocabulary)]
        listed = self._trigrams.rivals.of(word)
        # Of two reasons for one rival, the more telling is the later.
        rivals = [*common, *listed, *clitics, *endings, *(rival for rival in listed if rival.kind)]
        by_words = {rival.text: rival for rival in rivals}
        return [rival for key, rival in by_words.items() if {key, word.key} != {"a", "an"}]


def _if_a_name(rivals: list[Rival], sentence: Sentence, index: int) -> list[Rival]:
    """All that we ever hold against a name is that it lacks its `'s`."""
    is_free = index not in sentence.settled and not sentence.is_attached(index)
    is_name = sentence.tokens[index].text.istitle() and not sentence.entries[index].is_custom
    if not (is_free and is_name and sentence.is_before_a_word(index)):
        return []
    return [rival for rival in rivals if rival.kind == CLITIC and sentence.tokens[index + 1].text.islower()]


def _read(scored: ScoredPassage, trials: list[Trial]) -> Iterator[Trial]:
    for trial, swapped in zip(trials, scored.with_swaps([trial.swap for trial in trials]), strict=True):
        typed = scored.as_written(trial.swap.start, trial.swap.end)
        own, following = _bounded(swapped.words - typed.words), _bounded(swapped.following - typed.following)
        clues = trial.evidence.clues | {_GAIN: own + following, "gain_after": following}
        yield trial._replace(evidence=Evidence(READING, clues, trial.evidence.word))


def _bounded(gain: float) -> float:
    return max(-_MOST_GAIN, min(gain, _MOST_GAIN))
