"""The engine's parts, with the neural model as a further source for each."""

from functools import partial

from spellapp.context.neural.next_word import NextWordModel
from spellapp.context.neural.reader import Reader
from spellapp.spelling.check.close_reading import CloseReadingJudge
from spellapp.spelling.check.passages import paragraphs
from spellapp.spelling.engine import Engine
from spellapp.spelling.suggest.rereading import reread
from spellapp.vocabulary.vocabulary import Vocabulary


class NeuralEngine(Engine):
    def __init__(self, vocabulary: Vocabulary, reader: Reader) -> None:
        super().__init__(vocabulary)
        assert self.checker.wrong_words
        self.judge = CloseReadingJudge(self.checker.wrong_words, vocabulary, reader)
        self.checker.in_runs, self.checker.wrong_words_in = paragraphs, self.judge.findings
        self.corrector.best_rival = self.judge.best_rival
        self.corrector.reread = partial(reread, reader=reader, weights=self.scorer.weights)
        self.completer.refined = partial(NextWordModel, reader, vocabulary)
