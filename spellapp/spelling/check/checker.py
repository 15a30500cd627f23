"""Go through a text a sentence at a time, and find all that may need a look, each with its confidence.

Each step settles the tokens it has dealt with, so that a token gets at most one finding.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, partial
from operator import attrgetter
from typing import TYPE_CHECKING

from spellapp.context.model import ContextModel
from spellapp.context.neighbours import Neighbours
from spellapp.document.usage import Usage
from spellapp.spelling.check.hyphens import refused_compounds
from spellapp.spelling.check.nonwords.judge import NonwordJudge
from spellapp.spelling.check.own_rules import listed_phrases
from spellapp.spelling.check.pronoun import small_pronouns
from spellapp.spelling.check.repeats import repeats
from spellapp.spelling.check.sentence import Sentence
from spellapp.spelling.check.text_profile import TextProfile
from spellapp.spelling.check.wrong_words.judge import Judge
from spellapp.spelling.results import Finding
from spellapp.spelling.suggest.nearest import NearestWords
from spellapp.text.tokens import Token
from spellapp.vocabulary.vocabulary import Vocabulary

if TYPE_CHECKING:
    from spellapp.spelling.own_words import OwnWords

_CACHED_WORDS = 50_000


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
        self._is_of_another = lru_cache(_CACHED_WORDS)(self._find_if_of_another)
        self.wrong_words = wrong_words
        self.own_words: OwnWords | None = None

    def check(self, sentences: Iterable[Sentence], wrong_words: bool = True) -> Iterator[Finding]:
        """Findings in text order. Every non-word is a `misspelling` here, however unlikely that is."""
        for run in self.wrong_words.runs(sentences) if self.wrong_words else ([each] for each in sentences):
            findings = self.findings_in(run, wrong_words)
            yield from self.own_words.capped(findings, run) if self.own_words else findings

    def findings_in(self, run: list[Sentence], wrong_words: bool) -> list[Finding]:
        findings = [finding for sentence in run for finding in self.spelling_findings(sentence)]
        if wrong_words and self.wrong_words:
            findings += self.wrong_words.findings(run)
        return sorted(findings, key=attrgetter("start"))

    def profile(self, usage: Usage, others: Sequence[Vocabulary] = ()) -> TextProfile:
        """`others` are the text's other languages, whose words say nothing of it."""
        if self.own_words:
            return self.own_words.without_lists().profile(usage, others)
        if not self._vocabulary.english:
            return TextProfile()
        own = usage.without(partial(self._is_of_another, tuple(others))) if others else usage
        return TextProfile.of(own, self._vocabulary.is_word, self.nonwords.strings.is_plain_slip)

    def _find_if_of_another(self, languages: tuple[Vocabulary, ...], key: str) -> bool:
        ours, theirs = self._vocabulary.entry(key), (each.entry(key) for each in languages)
        return any(
            each.forms and (not ours.forms or each.log_frequency > ours.log_frequency) for each in theirs
        )

    def sentence(self, tokens: list[Token], text: str, mask: str, usage: Usage) -> Sentence:
        """`mask` is the text's prose. `usage` is of the whole document that it comes from."""
        profile = usage.profile = usage.profile or self.profile(usage)
        return Sentence(tokens, text, mask, self._neighbours, usage, profile)

    def spelling_findings(self, sentence: Sentence) -> list[Finding]:
        findings = [*listed_phrases(sentence, self._vocabulary), *self.nonwords.findings(sentence)]
        if self._vocabulary.english:  # French has `nous nous`, and German `die die`
            findings += repeats(sentence)
            findings += small_pronouns(sentence, self._model)
        elif self._vocabulary.is_hunspells:
            findings += refused_compounds(sentence, self._vocabulary)
        return findings
