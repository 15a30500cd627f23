"""Find a sentence's non-words, and gather the evidence on each."""

from collections.abc import Iterator, Mapping

from spellapp.context.foreign_passages import ForeignPassages
from spellapp.context.model import Context, ContextModel
from spellapp.document.usage import Usage
from spellapp.spelling.check.confidence import Clues, Evidence, against
from spellapp.spelling.check.decision import LIKELY, SURE
from spellapp.spelling.check.identifiers import IdentifierJudge
from spellapp.spelling.check.nonwords import hunspell_evidence
from spellapp.spelling.check.nonwords.accepted_forms import is_accepted_form
from spellapp.spelling.check.nonwords.context_evidence import (
    AFTER_A_TITLE,
    IN_CAPITALS,
    IN_CODE,
    NAME_LIKE,
    is_slip_from_own_word,
    of_its_place,
    of_its_uses,
    opens_after_a_letter,
)
from spellapp.spelling.check.nonwords.spacing import SpacingJudge
from spellapp.spelling.check.nonwords.string_evidence import WELL_KNOWN, StringEvidence, bare
from spellapp.spelling.check.own_rules import ruled_out
from spellapp.spelling.check.sentence import Sentence
from spellapp.spelling.check.split_words import is_hyphenated, pieces_around
from spellapp.spelling.check.text_profile import TextProfile
from spellapp.spelling.results import IN_ANOTHER_LANGUAGE, Finding
from spellapp.spelling.suggest.nearest import NearestWords
from spellapp.text.case import fold, is_shouted
from spellapp.text.tokens import MAX_WORD_LENGTH, TITLES
from spellapp.vocabulary.english import is_known_typo
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

_WORDS_PER_USE = 100  # a text that repeats a word is taken to be this much longer for each repeat
LISTED = "a software term", "used in technical manuals", "a scientific term", "in a large dictionary"
_SIGNS_OF_A_TERM = (
    *LISTED,
    "made regularly from a known word",
    "a compound of known words",
    IN_CODE,
    "used often",
)
_EVERYDAY = -13.5  # log frequency
_LONG, _LONG_TEXT = 7, 3000  # letters; words
_FOREIGN = Evidence("foreign passage", against({IN_ANOTHER_LANGUAGE: 1}))


class NonwordJudge:
    def __init__(self, vocabulary: Vocabulary, model: ContextModel, nearest: NearestWords) -> None:
        self._vocabulary = vocabulary
        self._model = model
        self._nearest = nearest
        self.strings = StringEvidence(vocabulary, nearest)
        self._spacing = SpacingJudge(vocabulary, model, nearest)
        self.identifiers = IdentifierJudge(vocabulary, self.strings) if vocabulary.english else None
        self._foreign = ForeignPassages(vocabulary) if vocabulary.english or vocabulary.is_hunspells else None

    def findings(self, sentence: Sentence) -> Iterator[Finding]:
        suspects = [
            index
            for index, (token, entry) in enumerate(zip(sentence.tokens, sentence.entries, strict=True))
            if token.text not in entry.forms and token.is_word and not entry.accepts(token.text)
            if index not in sentence.settled and not sentence.usage.ignores(entry.key)
            if not is_accepted_form(token, entry, sentence.mask, self._vocabulary)
            if not self._is_declared(bare(entry.key), sentence.usage)
        ]
        if suspects and self._foreign:
            foreign = self._foreign.foreign_tokens(sentence.tokens, sentence.mask, sentence.languages)
            foreign -= sentence.settled
            yield from (sentence.settle(n, n + 1, "misspelling", _FOREIGN) for n in suspects if n in foreign)
            sentence.settled |= foreign
        for index in suspects:
            if index not in sentence.settled and (finding := self._finding(sentence, index)):
                sentence.errors += finding.confidence >= LIKELY
                sentence.terms += finding.confidence < LIKELY and finding.word.islower()
                yield finding

    def alone(
        self, word: str, counts: Mapping[str, int], context: Context | None = None, words: int = 0
    ) -> Evidence:
        """For a word of which little more is known than its count, and of its text the length."""
        usage = Usage()
        usage.counts.prose.update(counts)
        profile = TextProfile(words + _WORDS_PER_USE * max(usage.counts.prose.total() - 1, 0))
        may_be_name = word[0].isupper() and not (context and context.opens_sentence)
        place = {
            NAME_LIKE: may_be_name and not is_shouted(word),
            IN_CAPITALS: is_shouted(word),
            AFTER_A_TITLE: may_be_name and context is not None and context.second.key in TITLES,
        }
        return self._evidence(word, usage, profile, against({**place}), may_be_name)

    def is_typo(self, word: str, uses: int) -> bool:
        return self.alone(word, {fold(bare(word)): uses}).confidence >= LIKELY

    def is_sure_typo(self, word: str, uses: int) -> bool:
        return self.alone(word, {fold(bare(word)): uses}, words=_LONG_TEXT).confidence >= SURE

    def is_name(self, word: str, context: Context) -> bool:
        """Whether a word that is being typed would pass as a name or as jargon, if it ended here."""
        return len(word) > 2 and self.alone(word, {}, context).confidence < LIKELY

    def meant_by(self, word: str) -> Entry | None:
        return self._intended(word) if self.is_typo(word, 1) else None

    def in_text(self, word: str, usage: Usage, profile: TextProfile) -> Evidence:
        """For all of a word's uses as one."""
        counts, key = usage.counts, fold(word)
        is_name = word.istitle() and counts.capitalised[key] == counts.prose[key]
        place = against({NAME_LIKE: is_name, IN_CAPITALS: is_shouted(word)})
        return self._evidence(word, usage, profile, place, is_name)

    def is_slip_from_own_word(self, word: str) -> bool:
        near = self._nearest.to(bare(word))
        return bool(near) and is_slip_from_own_word(word, fold(bare(word)), near[0])

    def _is_declared(self, key: str, usage: Usage) -> bool:
        """A name in the file's code excuses the word, unless it is itself a typo."""
        return usage.counts.identifiers[key] > 0 and not (
            self.identifiers and self.identifiers.is_typo(key, usage)
        )

    def _finding(self, sentence: Sentence, index: int) -> Finding | None:
        word, pieces = sentence.tokens[index].text, pieces_around(sentence, index)
        if len(pieces) > 1:
            whole = "".join(sentence.tokens[n].text for n in pieces)
            if self._vocabulary.accepts(whole):
                sentence.settled.update(pieces)
                return None
            is_one_word = sentence.settled.isdisjoint(pieces) and is_hyphenated(sentence, pieces)
            if is_one_word and (joined := self.alone(whole, {})).confidence >= SURE and self._is_near(whole):
                return sentence.settle(pieces.start, pieces.stop, "misspelling", joined)
        place: Clues = {}
        respaced = None
        if self._vocabulary.english:
            respaced = self._spacing.misplaced_space(sentence, index)
            near = self._nearest.to(bare(word))
            if opens_after_a_letter(sentence, index, near, self._model):
                sentence.openings.add(index)
            place = of_its_place(sentence, index, near, self._model)
            place["a space is in the wrong place"] = respaced is not None
            if (compound := sentence.compound_at(index)) != word and is_known_typo(fold(compound)):
                place[WELL_KNOWN] = 1
        is_called_for = sentence.opens(index) or (
            sentence.is_shouted if is_shouted(word) else sentence.is_title
        )
        evidence = self._evidence(
            word, sentence.usage, sentence.profile, place, word[0].isupper() and not is_called_for
        )
        if evidence.confidence < LIKELY:
            return (
                None
                if sentence.is_doubtful(index)
                else sentence.settle(index, index + 1, "misspelling", evidence)
            )
        if respaced is not None:
            return sentence.settle(respaced, respaced + 2, "misspelling", evidence)
        sentence.entries[index] = self._intended(word) or sentence.entries[index]  # its neighbours' context
        return sentence.settle(index, index + 1, "misspelling", evidence)

    def _evidence(
        self, word: str, usage: Usage, profile: TextProfile, place: Clues, may_be_name: bool
    ) -> Evidence:
        vocabulary, key = self._vocabulary, fold(bare(word))
        if rule := ruled_out(word, vocabulary):
            return rule
        if len(word) > MAX_WORD_LENGTH:
            return Evidence("rule", {"longer than any word": 1})
        if not vocabulary.english:
            uses = max(usage.counts.prose[key], 1)
            return hunspell_evidence.evidence_on(word, self._nearest.to(word), uses, may_be_name, vocabulary)
        best = self.strings.correction(word)
        fix = best.words[0].forms[0] if best else ""
        if word[0].isupper() and usage.counts.capitalised[key] == usage.counts.prose[key]:
            place = place | against({"the text has many names": profile.has_names()})
        clues = self.strings.of(word) | place
        if WELL_KNOWN in clues:  # however often it is repeated, and whatever the text is like
            doubts = {
                "short enough for an abbreviation": len(key) <= 3,
                "(short)": len(key) <= 5,
                IN_CODE: usage.counts.code[key] > 0,
                "used often, always with a capital": 2
                < usage.counts.capitalised[key]
                == usage.counts.prose[key]
                and len(key) <= 6,
            }
            return Evidence("well-known", {WELL_KNOWN: 1} | place | against({**doubts}), fix)
        is_counted = word.islower() and not usage.counts.code[key]
        is_slip = is_counted and self.strings.is_plain_slip(key)
        clues |= of_its_uses(word, key, best, usage, vocabulary)
        clues |= profile.clues(is_slip, is_term=word.islower() and not is_slip)
        return Evidence(judgement_for(word, clues), clues, fix)

    def _is_near(self, word: str) -> bool:
        meant = self._intended(word)
        is_in_use = meant is not None and meant.log_frequency > _EVERYDAY
        return is_in_use and self._nearest.to(bare(word))[0].parts.distance <= 1 + (len(word) >= _LONG)

    def _intended(self, word: str) -> Entry | None:
        """The one word that a misspelling most likely stands for, whatever its context."""
        near = self._nearest.to(bare(word))
        return near[0].words[0] if near and len(near[0].words) == 1 else None


def judgement_for(word: str, clues: Clues) -> str:
    """A clue does not weigh the same for each sort of string, so each sort has weights of its own."""
    if clues.get("(only its case is wrong)"):
        return "letter case"
    if word[0].isupper():
        return "capitals"
    return "like a term" if any(map(clues.get, _SIGNS_OF_A_TERM)) else "small letters"
