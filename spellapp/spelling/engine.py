"""The engine's parts, wired together for one vocabulary."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import TYPE_CHECKING, NamedTuple

from spellapp.context.neighbours import Neighbours
from spellapp.context.ngrams import NgramModel
from spellapp.spelling.check.checker import Checker
from spellapp.spelling.check.wrong_words.judge import Judge, WrongWordJudge
from spellapp.spelling.suggest.any_language import AnyLanguageScorer
from spellapp.spelling.suggest.completion import Completer, Refinement
from spellapp.spelling.suggest.correction import Corrector, Reranking
from spellapp.spelling.suggest.nearest import NearestWords
from spellapp.spelling.suggest.score import Scorer
from spellapp.vocabulary.vocabulary import Vocabulary

if TYPE_CHECKING:
    from spellapp.spelling.suggest.sure_fix import SureFixes


class NeuralParts(NamedTuple):
    """What the neural model adds to each of the three uses."""

    judge: Callable[[WrongWordJudge], Judge]
    rerank: Reranking
    refined: Refinement


class Engine:
    def __init__(self, vocabulary: Vocabulary, neural: NeuralParts | None = None) -> None:
        model, neighbours = NgramModel(vocabulary), Neighbours(vocabulary)
        self.vocabulary, self.neighbours = vocabulary, neighbours
        scorer = (AnyLanguageScorer if vocabulary.is_hunspells else Scorer)(vocabulary, model)
        self.nearest = NearestWords(vocabulary, scorer)
        self.judge: Judge | None = None
        if vocabulary.english:
            trigrams = WrongWordJudge(vocabulary.english, vocabulary, model)
            self.judge = neural.judge(trigrams) if neural else trigrams
        self.checker = Checker(vocabulary, model, neighbours, self.nearest, self.judge)
        if vocabulary.has_own_words:
            from spellapp.spelling.own_words import OwnWords

            without_lists = partial(_checker_without_lists, vocabulary.language, wrong_words=not neural)
            self.checker.own_words = OwnWords(without_lists, self.checker.nonwords.is_slip_from_own_word)
        typos, best_rival = self.checker.nonwords, self.judge.best_rival if self.judge else None
        rerank, refined = (neural.rerank, neural.refined) if neural else (None, None)
        self.corrector = Corrector(vocabulary, scorer, neighbours, typos, best_rival, rerank)
        self.completer = Completer(vocabulary, model, self.corrector, typos, refined)

    @cached_property
    def sure_fixes(self) -> "SureFixes":
        from spellapp.spelling.suggest.sure_fix import SureFixes

        return SureFixes(self.vocabulary, self.corrector)


def _checker_without_lists(language: str, wrong_words: bool) -> Checker:
    """The neural model is too slow to ask twice, so its wrong words stand."""
    checker = Engine(Vocabulary(language)).checker
    checker.wrong_words = checker.wrong_words if wrong_words else None
    return checker
