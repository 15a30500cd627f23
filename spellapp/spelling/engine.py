"""The engine's parts, wired together for one vocabulary.

The sentence model takes numpy, so nothing of it is imported until there is a sentence to read.
"""

from collections.abc import Iterator
from functools import cached_property, partial
from operator import itemgetter
from typing import TYPE_CHECKING

from spellapp.context.model import Neighbours
from spellapp.context.ngrams import NgramModel
from spellapp.document.document import Document
from spellapp.document.place import Place
from spellapp.errors import NeuralError
from spellapp.spelling.check.checker import Checker
from spellapp.spelling.check.sentence import Proofread, Stretch
from spellapp.spelling.confidence import LIKELY, POSSIBLE
from spellapp.spelling.results import Finding, Suggestion
from spellapp.spelling.suggest.completion import Completer, Refinement
from spellapp.spelling.suggest.correction import Corrector, Reranking
from spellapp.spelling.suggest.further_words import FurtherWords
from spellapp.spelling.suggest.nearest import NearestWords
from spellapp.spelling.suggest.score import Parts, Scored
from spellapp.text.case import is_mixed_case
from spellapp.vocabulary.vocabulary import Vocabulary

if TYPE_CHECKING:
    from spellapp.spelling.check.wrong_words.error_rate import ErrorRate
    from spellapp.spelling.check.wrong_words.judge import WrongWordJudge


class Engine:
    def __init__(self, vocabulary: Vocabulary, neural: bool = False, reads_sentences: bool = True) -> None:
        model, neighbours = NgramModel(vocabulary), Neighbours(vocabulary)
        self.vocabulary = vocabulary
        self.reads_sentences = reads_sentences and vocabulary.english is not None
        self.nearest = NearestWords(vocabulary)
        rerankings: dict[str, Reranking] = {"sentence": _by_the_sentence} if self.reads_sentences else {}
        refined = None
        if neural and vocabulary.english:
            rerankings["neural"], refined = _neural_parts(vocabulary)
        self.checker = Checker(vocabulary, neighbours, self.nearest, self._wrong_words)
        typos = self.checker.nonwords
        self.corrector = Corrector(vocabulary, self.nearest.scorer, neighbours, typos, rerankings)
        parts = vocabulary, model, self.corrector, typos, self.reads_sentences, refined
        self.completer, self.further_words = Completer(*parts), FurtherWords(*parts)

    @cached_property
    def judge(self) -> "WrongWordJudge":
        from spellapp.spelling.check.wrong_words.judge import WrongWordJudge

        return WrongWordJudge(self.vocabulary)

    @cached_property
    def error_rate(self) -> "ErrorRate":
        from spellapp.spelling.check.wrong_words.error_rate import ErrorRate

        return ErrorRate(self.judge, self.checker.neighbours)

    def is_a_plain_nonword(self, word: str) -> bool:
        """Whether it is a misspelling that no rule has a fix of its own for, wherever it stands."""
        is_plain = word.isascii() and word.replace("'", "").isalpha() and not is_mixed_case(word)
        return is_plain and not self.vocabulary.accepts(word)

    def fixes_in_place(
        self, document: Document, start: int, end: int, proofread: Proofread | None
    ) -> list[Suggestion]:
        """Return the edit that the sentence calls for in a span, whether or not that is a finding."""
        for sentence in self.checker.sentences(document, 0, len(document.text), wrong_words=True):
            if not any(start <= token.start < end for token in sentence.tokens):
                continue
            stretch = Stretch(document, start, end, [sentence], False)
            found = self.checker.findings(stretch, wrong_words=False)
            found += self._other_senses(stretch) if self.reads_sentences else ()
            own = [each for each in found if (each.start, each.end) == (start, end) and each.candidates]
            fixes = [(each.confidence, each.candidates[0]) for each in own if each.confidence >= POSSIBLE]
            if self.reads_sentences and len(sentence.tokens) > 1:
                for case in self.judge.best_case(sentence, (start, end), proofread):
                    # A likely wrong word goes before a capital, as it does among the findings.
                    confidence = case.evidence.confidence
                    fixes.append((1 if confidence >= LIKELY else confidence, case.suggestion))
            return [fix for _, fix in sorted(fixes, key=itemgetter(0), reverse=True)]
        return []

    def _wrong_words(self, stretch: Stretch) -> Iterator[Finding]:
        sentences = [sentence for sentence in stretch.sentences if len(sentence.tokens) > 1]
        if not (sentences and self.vocabulary.english):
            return
        from spellapp.spelling.check.wrong_words.draft import Draft

        yield from self._other_senses(stretch)
        document, drafts = stretch.document, list(map(Draft.of, sentences))
        if document.error_rate is None:
            document.error_rate = self.error_rate.of(document, stretch.proofread, ahead=drafts)
        yield from self.judge.findings(drafts, stretch.proofread)

    def _other_senses(self, stretch: Stretch) -> Iterator[Finding]:
        from spellapp.spelling.check.wrong_words.senses import other_senses

        return other_senses(self.vocabulary, stretch)


def _by_the_sentence(ranked: list[Scored], word: str, place: Place, weights: Parts) -> list[Scored]:
    from spellapp.spelling.suggest.reranking import by_the_sentence

    return by_the_sentence(ranked, word, place, weights)


def _neural_parts(vocabulary: Vocabulary) -> tuple[Reranking, Refinement]:
    """Return what the completion model adds to correction and to completion."""
    from spellapp.context.neural.store import COMPLETION, whole_model

    folder, _ = whole_model(COMPLETION)  # which also says if a library is missing
    try:
        from spellapp.context.neural.language_model import model_in
        from spellapp.context.neural.next_word import NextWordModel
        from spellapp.spelling.suggest.reranking import by_the_neural_model
    except ImportError as error:
        raise NeuralError(f"the neural model's libraries do not load: {error}") from None
    neural = model_in(folder)
    return partial(by_the_neural_model, neural), partial(NextWordModel, neural, vocabulary)
