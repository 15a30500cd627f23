"""The engine, with the neural model as a further source for each of its uses."""

from functools import partial

from spellapp.context.neural.next_word import NextWordModel
from spellapp.context.neural.reader import Reader
from spellapp.spelling.check.close_reading import CloseReadingJudge
from spellapp.spelling.engine import Engine, NeuralParts
from spellapp.spelling.suggest.rereading import reread
from spellapp.vocabulary.vocabulary import Vocabulary


def neural_engine(vocabulary: Vocabulary, reader: Reader) -> Engine:
    parts = NeuralParts(
        judge=partial(CloseReadingJudge, vocabulary=vocabulary, reader=reader),
        reread=partial(reread, reader),
        refined=partial(NextWordModel, reader, vocabulary),
    )
    return Engine(vocabulary, parts)
