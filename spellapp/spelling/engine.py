"""The engine's parts, wired together for one vocabulary."""

from functools import cached_property, partial
from typing import TYPE_CHECKING

from spellapp.context.model import Neighbours
from spellapp.context.ngrams import NgramModel
from spellapp.errors import NeuralError
from spellapp.spelling.check.checker import Checker
from spellapp.spelling.check.wrong_words.judge import Judge, WrongWordJudge
from spellapp.spelling.suggest.completion import Completer, Refinement
from spellapp.spelling.suggest.correction import Corrector, Reranking
from spellapp.spelling.suggest.nearest import NearestWords
from spellapp.vocabulary.vocabulary import Vocabulary

if TYPE_CHECKING:
    from spellapp.spelling.suggest.sure_fix import SureFixes


class Engine:
    def __init__(self, vocabulary: Vocabulary, neural: bool = False) -> None:
        model, neighbours = NgramModel(vocabulary), Neighbours(vocabulary)
        self.vocabulary = vocabulary
        self.nearest = NearestWords(vocabulary)
        self.judge: Judge | None = None
        rerank = refined = None
        if vocabulary.english:
            self.judge = trigrams = WrongWordJudge(vocabulary.english, vocabulary, model)
            if neural:
                self.judge, rerank, refined = _neural_parts(vocabulary, trigrams)
        self.checker = Checker(
            vocabulary, neighbours, self.nearest, self.judge.findings if self.judge else None
        )
        typos, best_rival = self.checker.nonwords, self.judge.best_rival if self.judge else None
        self.corrector = Corrector(vocabulary, self.nearest.scorer, neighbours, typos, best_rival, rerank)
        self.completer = Completer(vocabulary, model, self.corrector, typos, refined)

    @cached_property
    def sure_fixes(self) -> "SureFixes":
        from spellapp.spelling.suggest.sure_fix import SureFixes

        return SureFixes(self.vocabulary, self.corrector)


def _neural_parts(vocabulary: Vocabulary, trigrams: WrongWordJudge) -> tuple[Judge, Reranking, Refinement]:
    """Return what the neural model adds to checking, to correction and to completion."""
    from spellapp.context.neural.store import whole_model

    folder, _ = whole_model()  # which also says if a library is missing
    try:
        from spellapp.context.neural.language_model import model_in
        from spellapp.context.neural.next_word import NextWordModel
        from spellapp.spelling.check.wrong_words.neural_judge import NeuralJudge
        from spellapp.spelling.suggest.neural_ranking import rerank
    except ImportError as error:
        raise NeuralError(f"the neural model's libraries do not load: {error}") from None
    neural = model_in(folder)
    return (
        NeuralJudge(trigrams, vocabulary, neural),
        partial(rerank, neural),
        partial(NextWordModel, neural, vocabulary),
    )
