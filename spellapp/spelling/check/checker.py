"""The rules of one language, in the order in which they see a sentence.

A rule settles the tokens that it has dealt with, and later rules pass over those. The rules on capitals and
spaces settle none, since the word itself may be wrong too.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from operator import attrgetter, eq

from spellapp.context.model import Neighbours
from spellapp.context.ngrams import NgramModel
from spellapp.document.document import Document
from spellapp.document.profile import TextProfile
from spellapp.document.usage import Usage
from spellapp.spelling.check.capitals import first_letters, may_need_a_capital, small_pronouns
from spellapp.spelling.check.hyphens import refused_compounds
from spellapp.spelling.check.marks import may_have_a_stray_mark, stray_marks
from spellapp.spelling.check.nonwords.judge import NonwordJudge
from spellapp.spelling.check.own_rules import listed_phrases
from spellapp.spelling.check.repeats import repeated_words
from spellapp.spelling.check.sentence import Rule, Sentence, Stretch
from spellapp.spelling.check.stray_keys import StrayKeys, may_have_a_stray_key
from spellapp.spelling.confidence import LIKELY
from spellapp.spelling.results import Finding
from spellapp.spelling.suggest.nearest import NearestWords
from spellapp.text.case import fold
from spellapp.text.tokens import SURE_BREAK, WORD, sentences
from spellapp.vocabulary.vocabulary import Vocabulary

_CACHED_WORDS = 50_000
_PLAIN_CHUNK = re.compile(r"[\W\d_]*+(?:[A-Za-z]++(?:[-/'’][A-Za-z]++)*+[\W\d_]*+)?")


class Checker:
    def __init__(
        self, vocabulary: Vocabulary, neighbours: Neighbours, nearest: NearestWords, wrong_words: Rule
    ) -> None:
        self._vocabulary = vocabulary
        self.neighbours = neighbours
        self.nonwords = NonwordJudge(vocabulary, nearest)
        self._spelling_rules: list[Rule] = [partial(listed_phrases, vocabulary), self.nonwords.findings]
        if vocabulary.english:  # French has `nous nous`, and a space before its `?`
            model = NgramModel(vocabulary.without_lists)
            self._spelling_rules.insert(1, StrayKeys(vocabulary, model, nearest).findings)
            self._spelling_rules += (
                repeated_words,
                stray_marks,
                self.nonwords.spacing.between_right_words,
                partial(small_pronouns, model),
                partial(first_letters, model),
            )
        elif vocabulary.is_hunspells:
            self._spelling_rules.append(partial(refused_compounds, vocabulary))
        self._wrong_words = wrong_words
        self._is_of_another = lru_cache(_CACHED_WORDS)(self._find_if_of_another)
        self._plain_key = lru_cache(_CACHED_WORDS)(self._find_plain_key)

    def findings(self, stretch: Stretch, wrong_words: bool) -> list[Finding]:
        """Return the findings in text order. Every non-word is a `misspelling` here, however unlikely."""
        found = [finding for rule in self._spelling_rules for finding in rule(stretch)]
        if wrong_words:
            found += self._wrong_words(stretch)
        return _apart(sorted(found, key=attrgetter("start")))

    def sentences(self, document: Document, start: int, end: int, wrong_words: bool) -> list[Sentence]:
        """Unless wrong words are sought, a sentence of right words has nothing to judge, and is left out."""
        takes_all = wrong_words or not self._vocabulary.english
        spans = [(start, end)] if takes_all else self._spans_to_judge(document, start, end)
        found = (tokens for span in spans for tokens in sentences(document.mask, *span))
        return [Sentence(tokens, document, self.neighbours) for tokens in found]

    def profile(self, usage: Usage, others: Sequence[Vocabulary] = ()) -> TextProfile:
        """`others` are the text's other languages, whose words say nothing of it."""
        own = usage.without(partial(self._is_of_another, tuple(others))) if others else usage
        is_word = self._vocabulary.without_lists.is_word
        return TextProfile.of(own, is_word, self.nonwords.strings.is_plain_slip)

    def is_plain(self, text: str, mask: str, start: int, end: int) -> bool:
        """Tell quickly that no spelling rule has anything to say of a span."""
        keys = list(map(self._plain_key, mask[start:end].split()))
        if not all(keys) or any(map(eq, keys, keys[1:])):
            return False
        return not self._vocabulary.english or not (
            may_need_a_capital(mask, start, end)
            or may_have_a_stray_key(text, mask, start, end)
            or may_have_a_stray_mark(mask, start, end)
            or self.nonwords.spacing.pairs_that_may_move(keys)
        )

    def _spans_to_judge(self, document: Document, start: int, end: int) -> Iterator[tuple[int, int]]:
        mask = document.mask
        for cut in [*(match.end() for match in SURE_BREAK.finditer(mask, start, end)), end]:
            if not self.is_plain(document.text, mask, start, cut):
                yield start, cut
            start = cut

    def _find_plain_key(self, chunk: str) -> str:
        """Return the key of what stands between spaces, or nothing if a rule may object to it."""
        words, entry = WORD.findall(chunk), self._vocabulary.entry
        for word in words:
            own = entry(fold(word))
            if word == "i" or not own.accepts(word) or any(entry(each).is_ruled_out for each in own.phrases):
                return ""
        return fold(" ".join(words) or chunk) if _PLAIN_CHUNK.fullmatch(chunk) else ""

    def _find_if_of_another(self, languages: tuple[Vocabulary, ...], key: str) -> bool:
        ours, theirs = self._vocabulary.without_lists.entry(key), (each.entry(key) for each in languages)
        return any(
            entry.forms and (not ours.forms or entry.log_frequency > ours.log_frequency) for entry in theirs
        )


def _apart(findings: list[Finding]) -> list[Finding]:
    """Of two that overlap, keep a likely one. If that does not decide, a word beats a capital or a space."""

    def weight(finding: Finding) -> tuple[bool, bool]:
        return finding.confidence >= LIKELY, finding.kind != "misspelling" or finding.is_nonword

    kept: list[Finding] = []
    for finding in findings:
        if not kept or kept[-1].end <= finding.start:
            kept.append(finding)
        elif weight(finding) > weight(kept[-1]):
            kept[-1] = finding
    return kept
