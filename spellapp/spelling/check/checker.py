"""Checking: go through a text a sentence at a time, and say what needs a look.

Each step settles the tokens it has dealt with, so that a token gets at most one finding.
"""

import re
import sys
from collections.abc import Iterable, Iterator
from operator import attrgetter

from spellapp.context.model import ContextModel
from spellapp.context.neighbours import Neighbours
from spellapp.spelling.check.excuses import is_excused, phrase_at
from spellapp.spelling.check.foreign import ForeignJudge
from spellapp.spelling.check.hyphens import refused_compounds
from spellapp.spelling.check.nonwords import NonwordJudge, Setting
from spellapp.spelling.check.pieces import is_hyphenated, pieces_around
from spellapp.spelling.check.pronoun import small_pronouns
from spellapp.spelling.check.sentence import Sentence
from spellapp.spelling.check.spacing import SpacingJudge
from spellapp.spelling.check.usage import Usage
from spellapp.spelling.check.wrong_words import Judge
from spellapp.spelling.results import Finding
from spellapp.spelling.suggest.nearest import NearestWords
from spellapp.text.case import capitalize
from spellapp.text.tokens import sentences
from spellapp.vocabulary.sightings import IN_A_LIST_OF_TERMS
from spellapp.vocabulary.vocabulary import Vocabulary

_RIGHTLY_DOUBLED = frozenset(
    {"had", "that", "very", "so", "no", "yes", "ha", "bye", "blah", "many", "much", "really", "long", "far"}
    | {"la", "oh", "well", "now", "do", "her", "knock", "tut", "night", "hear", "please", "yeah", "way"}
)
_BETWEEN_WORDS = re.compile(r"\s{1,2}|[^\S\r\n]*+[\r\n]\s*")  # a wider gap in one line parts two columns
_SMALL_WORD = -7.5  # the log frequency of words such as `the` and `when`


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
        self._spacing = SpacingJudge(vocabulary, model, self.nonwords)
        english = vocabulary.english
        self._foreign = ForeignJudge(vocabulary, english.other_languages) if english else None
        self._wrong_words = wrong_words

    def check(
        self, sentences: Iterable[Sentence], usage: Usage, wrong_words: bool = True
    ) -> Iterator[Finding]:
        """Findings in text order. `usage` is of the whole document that the sentences come from."""
        judge = self._wrong_words
        for run in judge.runs(sentences) if judge else ([sentence] for sentence in sentences):
            findings = [finding for sentence in run for finding in self.spelling_findings(sentence, usage)]
            if wrong_words and judge:
                findings += judge.findings(run, usage)
            yield from sorted(findings, key=attrgetter("start"))

    def sentences(self, text: str, mask: str, start: int = 0, end: int = sys.maxsize) -> Iterator[Sentence]:
        """`mask` is the text's prose."""
        return (Sentence(tokens, text, mask, self._neighbours) for tokens in sentences(mask, start, end))

    def spelling_findings(self, sentence: Sentence, usage: Usage) -> list[Finding]:
        findings = [*self._phrases(sentence), *self._nonwords(sentence, usage)]
        if self._vocabulary.english:  # French has `nous nous`, and German `die die`
            findings += _repeats(sentence)
            findings += small_pronouns(sentence, usage, self._model)
        elif self._vocabulary.is_hunspells:
            findings += refused_compounds(sentence, self._vocabulary)
        return findings

    def suspects(self, sentence: Sentence, usage: Usage) -> Iterator[tuple[int, Setting]]:
        """Each token that no dictionary accepts and nothing excuses, and where it stands."""
        indexes = [
            index
            for index, (token, entry) in enumerate(zip(sentence.tokens, sentence.entries, strict=True))
            if token.text not in entry.forms and token.is_word and not entry.accepts(token.text)
            if index not in sentence.settled and not usage.ignores(entry.key)
            if not is_excused(token, entry, sentence.mask, self._vocabulary)
        ]
        unlisted = {index for index in indexes if self._is_unheard_of(sentence.tokens[index].text)}
        for index in indexes:
            yield index, sentence.setting(index, usage, self._vocabulary.is_word, len(unlisted - {index}))

    def _is_unheard_of(self, word: str) -> bool:
        if not word.islower() or not self._vocabulary.english:
            return False
        traits = self.nonwords.traits(word)
        return not (traits.seen & IN_A_LIST_OF_TERMS or traits.is_compound)

    def _phrases(self, sentence: Sentence) -> Iterator[Finding]:
        """A listed phrase vouches for its parts, unless it is a forbidden one."""
        tokens, text = sentence.tokens, sentence.text
        for index, entry in enumerate(sentence.entries):
            is_open = entry.phrases and index not in sentence.settled
            if is_open and (found := phrase_at(tokens[index], entry, text, self._vocabulary)):
                start, (end, phrase) = tokens[index].start, found
                sentence.settled.update(n for n in range(index, len(tokens)) if tokens[n].start < end)
                if phrase.is_ruled_out:
                    yield Finding(start, end, text[start:end], "misspelling")

    def _nonwords(self, sentence: Sentence, usage: Usage) -> Iterator[Finding]:
        suspects = dict(self.suspects(sentence, usage))
        if suspects and self._foreign:
            foreign = self._foreign.foreign_tokens(sentence) - sentence.settled
            yield from (sentence.settle(n, n + 1, "unknown") for n in foreign if n in suspects)
            sentence.settled |= foreign
        for index, setting in suspects.items():
            if index not in sentence.settled and (finding := self._nonword(sentence, index, setting)):
                yield finding

    def _nonword(self, sentence: Sentence, index: int, setting: Setting) -> Finding | None:
        word = sentence.tokens[index].text
        if sentence.is_doubtful(index) and not self.nonwords.is_plain_typo(word, setting):
            return None
        if len(pieces := pieces_around(sentence, index)) > 1:
            whole = "".join(sentence.tokens[n].text for n in pieces)
            if self._vocabulary.accepts(whole):
                sentence.settled.update(pieces)
                return None
            is_free = sentence.settled.isdisjoint(pieces)
            if is_free and is_hyphenated(sentence, pieces) and self.nonwords.is_plain_typo(whole, Setting()):
                return sentence.settle(pieces.start, pieces.stop, "misspelling")
        is_listed = setting.is_hyphenated and self.nonwords.is_known_typo(sentence.compound_at(index))
        is_misspelling = is_listed or self.nonwords.is_misspelling(word, setting)
        if is_misspelling:
            sentence.errors += 1
        may_be_fragment = self._vocabulary.english and (
            is_misspelling or (word.islower() and setting.uses == 1)
        )
        if may_be_fragment and (start := self._spacing.misplaced_space(sentence, index)) is not None:
            return sentence.settle(start, start + 2, "misspelling")
        if is_misspelling and (intended := self.nonwords.intended(word)):
            sentence.entries[index] = intended  # so that its neighbours keep their context
        return sentence.settle(index, index + 1, "misspelling" if is_misspelling else "unknown")


def _repeats(sentence: Sentence) -> Iterator[Finding]:
    """A word twice over. Not `Walla Walla`, nor `x x`."""
    entries = sentence.entries
    for index in range(len(entries) - 1):
        entry = entries[index]
        if entry.key == entries[index + 1].key and entry.forms and entry.key not in _RIGHTLY_DOUBLED:
            first, second = (token.text for token in sentence.tokens[index : index + 2])
            is_letter = len(second) == 1 and second not in ("a", "I")
            is_name = (second.istitle() and second != "I") or first not in (second, capitalize(second))
            is_declaration = first != second and entry.log_frequency < _SMALL_WORD  # Model model
            is_free = not any(n in sentence.settled or sentence.is_attached(n) for n in (index, index + 1))
            is_adjacent = _BETWEEN_WORDS.fullmatch(sentence.gap_after(index))
            if is_free and is_adjacent and not (is_letter or is_name or is_declaration):
                yield sentence.settle(index, index + 2, "repeated")
