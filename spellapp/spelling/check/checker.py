"""Go through a text a sentence at a time, and find all that may need a look, each with its confidence.

Each step settles the tokens it has dealt with, so that a token gets at most one finding.
"""

import sys
from collections.abc import Iterable, Iterator
from operator import attrgetter

from spellapp.context.model import ContextModel
from spellapp.context.neighbours import Neighbours
from spellapp.spelling.check.hyphens import refused_compounds
from spellapp.spelling.check.nonwords.judge import NonwordJudge
from spellapp.spelling.check.own_rules import listed_phrases
from spellapp.spelling.check.pronoun import small_pronouns
from spellapp.spelling.check.repeats import repeats
from spellapp.spelling.check.sentence import Sentence
from spellapp.spelling.check.text_profile import TextProfile
from spellapp.spelling.check.usage import Usage
from spellapp.spelling.check.wrong_words.judge import Judge
from spellapp.spelling.results import Finding
from spellapp.spelling.suggest.nearest import NearestWords
from spellapp.text.tokens import sentences
from spellapp.vocabulary.vocabulary import Vocabulary


class Checker:
    def __init__(
        self,
        vocabulary: Vocabulary,
        model: ContextModel,
        neighbours: Neighbours,
        nearest: NearestWords,
        wrong_words: Judge | None,
    ) -> None:
        self._vocabulary = vocabulary
        self._model = model
        self._neighbours = neighbours
        self.nonwords = NonwordJudge(vocabulary, model, nearest)
        self._wrong_words = wrong_words

    def check(self, sentences: Iterable[Sentence], wrong_words: bool = True) -> Iterator[Finding]:
        """Findings in text order. Every non-word is a `misspelling` here, however unlikely that is."""
        judge = self._wrong_words
        for run in judge.runs(sentences) if judge else ([sentence] for sentence in sentences):
            findings = [finding for sentence in run for finding in self.spelling_findings(sentence)]
            if wrong_words and judge:
                findings += judge.findings(run)
            yield from sorted(findings, key=attrgetter("start"))

    def profile(self, usage: Usage) -> TextProfile:
        if not self._vocabulary.english:
            return TextProfile()
        return TextProfile.of(usage, self._vocabulary.is_word, self.nonwords.strings.is_plain_slip)

    def sentences(
        self, text: str, mask: str, usage: Usage, start: int = 0, end: int = sys.maxsize
    ) -> Iterator[Sentence]:
        """`mask` is the text's prose. `usage` is of the whole document that it comes from."""
        profile = usage.profile = usage.profile or self.profile(usage)
        for tokens in sentences(mask, start, end):
            yield Sentence(tokens, text, mask, self._neighbours, usage, profile)

    def spelling_findings(self, sentence: Sentence) -> list[Finding]:
        findings = [*listed_phrases(sentence, self._vocabulary), *self.nonwords.findings(sentence)]
        if self._vocabulary.english:  # French has `nous nous`, and German `die die`
            findings += repeats(sentence)
            findings += small_pronouns(sentence, self._model)
        elif self._vocabulary.is_hunspells:
            findings += refused_compounds(sentence, self._vocabulary)
        return findings
