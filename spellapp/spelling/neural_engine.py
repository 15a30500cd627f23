"""The engine, with the neural model as a further source for each of its uses."""

from functools import partial

from spellapp.context.neural.language_model import LanguageModel
from spellapp.context.neural.next_word import NextWordModel
from spellapp.spelling.check.wrong_words.neural_judge import NeuralJudge
from spellapp.spelling.engine import Engine, NeuralParts
from spellapp.spelling.suggest.neural_ranking import rerank
from spellapp.vocabulary.vocabulary import Vocabulary


def neural_engine(vocabulary: Vocabulary, neural: LanguageModel) -> Engine:
    parts = NeuralParts(
        judge=partial(NeuralJudge, vocabulary=vocabulary, neural=neural),
        rerank=partial(rerank, neural),
        refined=partial(NextWordModel, neural, vocabulary),
    )
    return Engine(vocabulary, parts)
