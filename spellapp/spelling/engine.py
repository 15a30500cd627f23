"""The engine's parts, wired together for one vocabulary."""

from spellapp.context.neighbours import Neighbours
from spellapp.context.ngrams import NgramModel
from spellapp.spelling.check.checker import Checker
from spellapp.spelling.suggest.completion import Completer
from spellapp.spelling.suggest.correction import Corrector
from spellapp.spelling.suggest.nearest import NearestWords
from spellapp.spelling.suggest.score import Scorer
from spellapp.vocabulary.vocabulary import Vocabulary


class Engine:
    def __init__(self, vocabulary: Vocabulary) -> None:
        model, neighbours = NgramModel(vocabulary), Neighbours(vocabulary)
        self.scorer = scorer = Scorer(vocabulary, model)
        self.nearest = NearestWords(vocabulary, scorer)
        self.checker = Checker(vocabulary, model, neighbours, self.nearest)
        best_rival = self.checker.wrong_words.best_rival if self.checker.wrong_words else None
        self.corrector = Corrector(vocabulary, scorer, neighbours, self.checker.nonwords, best_rival)
        self.completer = Completer(vocabulary, model, self.corrector, self.checker.nonwords)
