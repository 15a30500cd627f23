"""Find a sentence's non-words, and gather the evidence on each."""

import math
import re
from collections.abc import Callable, Iterator, Mapping
from functools import cache, partial
from operator import attrgetter

from spellapp.context.foreign_passages import ForeignPassages
from spellapp.context.model import Context
from spellapp.context.ngrams import NgramModel
from spellapp.document.profile import NO_SLIPS, TextProfile
from spellapp.document.usage import Usage
from spellapp.spelling import models
from spellapp.spelling.check import hyphens
from spellapp.spelling.check.identifiers import IdentifierJudge
from spellapp.spelling.check.nonwords import hunspell_evidence
from spellapp.spelling.check.nonwords.accepted_forms import is_accepted_form
from spellapp.spelling.check.nonwords.context_evidence import (
    BEST_FIT,
    is_slip_from_own_word,
    is_used_often,
    of_its_place,
    of_its_uses,
    opens_after_a_letter,
)
from spellapp.spelling.check.nonwords.spacing import SpacingJudge
from spellapp.spelling.check.nonwords.string_evidence import StringEvidence, bare
from spellapp.spelling.check.own_rules import ruled_out
from spellapp.spelling.check.sentence import Sentence, Stretch
from spellapp.spelling.check.wrong_words.usage import lesson_for
from spellapp.spelling.confidence import LIKELY, POSSIBLE, SURE, Evidence, Features, weights_of
from spellapp.spelling.results import Finding
from spellapp.spelling.suggest.irregular import irregular_form
from spellapp.spelling.suggest.nearest import NearestWords
from spellapp.spelling.suggest.top_list import written
from spellapp.text.case import APOSTROPHES, fold, is_capitalized, is_shouted, strip_accents
from spellapp.text.tokens import MAX_WORD_LENGTH, TITLES
from spellapp.vocabulary.english import english, is_known_typo
from spellapp.vocabulary.lexicon import FORBIDDEN
from spellapp.vocabulary.sightings import IN_A_LIST_OF_TERMS, Seen
from spellapp.vocabulary.vocabulary import FAMILIAR, Entry, Vocabulary

_WORDS_PER_USE = 100  # a text that repeats a word is taken to be this much longer for each repeat
_RESPACED: Features = {"misplaced_space": 1, "loan_phrase": 0}  # half a word is no foreign neighbour
_SHORT, _LONG, _LONG_TEXT = 5, 7, 3000  # letters; letters; words
_OPENING_QUOTE = re.compile(r"(?<!\w)['‘`]\w")
_AS_A_TERM = IN_A_LIST_OF_TERMS | Seen.LARGE_LIST | Seen.RARE_LIST
_LONGEST_QUOTATION = 1000  # characters
_OUT_OF_SIGHT = math.log(POSSIBLE / (1 - POSSIBLE))  # log odds

_InDocument = Callable[[str, bool], list[Evidence]]  # given a word, and whether it may be a name


class NonwordJudge:
    """A word list only excuses: adding a word must not make its neighbours and its kin look like slips.

    So the evidence rests on the language's own words. A list counts against a string only where it rules
    that out, or where the string is surely a slip from one of its words.
    """

    def __init__(self, vocabulary: Vocabulary, nearest: NearestWords) -> None:
        self._vocabulary, plain = vocabulary, vocabulary.without_lists
        self._model = NgramModel(plain)
        self._own_strings = StringEvidence(vocabulary, nearest) if vocabulary.has_own_words else None
        self._nearest = NearestWords(plain) if vocabulary.has_own_words else nearest
        self.strings = StringEvidence(plain, self._nearest)
        self.spacing = SpacingJudge(plain, self._model, self._nearest)
        self.identifiers = IdentifierJudge(vocabulary, self._own_strings or self.strings)
        self._foreign = ForeignPassages(plain) if plain.english or plain.is_hunspells else None

    def findings(self, stretch: Stretch) -> Iterator[Finding]:
        document = stretch.document
        in_document = cache(partial(self._anywhere, usage=document.usage, profile=document.profile))
        for sentence in stretch.sentences:
            suspects = [
                index
                for index, (token, entry) in enumerate(zip(sentence.tokens, sentence.entries, strict=True))
                if token.text not in entry.forms and token.is_word and not entry.accepts(token.text)
                if index not in sentence.settled and not sentence.usage.ignores(entry.key)
                if not is_accepted_form(token, entry, sentence.mask, self._vocabulary)
                if not self._is_declared(bare(entry.key), sentence.usage)
            ]
            if suspects:
                yield from self._foreign_words(sentence, suspects)
            for index in suspects:
                if index in sentence.settled:
                    continue
                if finding := self._finding(sentence, index, in_document, stretch.explains_unknown):
                    sentence.errors += finding.confidence >= LIKELY
                    yield finding

    def alone(
        self, word: str, counts: Mapping[str, int], context: Context | None = None, words: int = 0
    ) -> Evidence:
        """Judge a word of which little more is known than its count, and the length of its text."""
        usage = Usage()
        usage.counts.prose.update(counts)
        profile = TextProfile(words + _WORDS_PER_USE * max(usage.counts.prose.total() - 1, 0))
        may_be_name = word[0].isupper() and not (context and context.opens_sentence)
        place: Features = {
            "name_like": may_be_name and not is_shouted(word),
            "in_capitals": is_shouted(word),
            "after_a_title": may_be_name and context is not None and context.second.key in TITLES,
        }
        return _placed(self._anywhere(word, may_be_name, usage, profile), place)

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
        """Judge all of a word's uses as one."""
        counts, key = usage.counts, fold(word)
        is_name = is_capitalized(word) and counts.capitalised[key] == counts.prose[key]
        place: Features = {"name_like": is_name, "in_capitals": is_shouted(word)}
        return _placed(self._anywhere(word, is_name, usage, profile), place)

    def _is_declared(self, key: str, usage: Usage) -> bool:
        """A name in the file's code excuses the word, unless it is itself a typo."""
        is_named = usage.counts.identifiers[key] > 0
        return is_named and not (self._vocabulary.english and self.identifiers.is_typo(key, usage))

    def _is_in_a_set_phrase(self, sentence: Sentence, index: int) -> bool:
        """Some are words only beside another: `mens rea`, `in loco parentis`."""
        model, tokens = self._vocabulary.english, sentence.tokens
        pairs = (
            f"{tokens[n].text} {tokens[n + 1].text}" for n in (index - 1, index) if sentence.is_adjacent(n)
        )
        return model is not None and any(strip_accents(fold(pair)) in model.sets.phrases for pair in pairs)

    def _foreign_words(self, sentence: Sentence, suspects: list[int]) -> Iterator[Finding]:
        if self._foreign:
            foreign = self._foreign.foreign_tokens(sentence.tokens, sentence.mask, sentence.languages)
            for index in sorted(foreign.intersection(suspects)):
                evidence = Evidence(models.FOREIGN_PASSAGE, {"foreign_passage": 1})
                yield sentence.settle(index, index + 1, "misspelling", evidence)
            sentence.settled |= foreign

    def _finding(
        self, sentence: Sentence, index: int, in_document: _InDocument, explains_unknown: bool
    ) -> Finding | None:
        word, pieces = sentence.tokens[index].text, hyphens.pieces_around(sentence, index)
        compound, vocabulary = hyphens.compound_at(sentence, index), self._vocabulary
        if sentence.entries[index].is_ruled_out:
            is_right = _is_a_name_in_another_dialect(sentence, index)
        else:
            is_right = hyphens.is_listed(compound, vocabulary) or self._is_in_a_set_phrase(sentence, index)
        if is_right:
            sentence.settled.add(index)
            return None
        if len(pieces) > 1:
            whole = "".join(sentence.tokens[n].text for n in pieces)
            if self._vocabulary.accepts(whole):
                sentence.settled.update(pieces)
                return None
            is_one_word = hyphens.is_broken_at_a_lines_end(sentence, pieces)
            is_one_word &= sentence.settled.isdisjoint(pieces)
            if is_one_word and (joined := self.alone(whole, {})).confidence >= SURE and self._is_near(whole):
                return sentence.settle(pieces.start, pieces.stop, "misspelling", joined)
        respaced = None
        if self._vocabulary.english:
            readings = in_document(word, False)
            if compound != word and is_known_typo(fold(compound)):
                readings = [_as_well_known(word, sentence.usage, readings[0].word)]
            evidence = readings[0]
            if explains_unknown or any(map(_could_show, readings)):
                respaced = self.spacing.misplaced_space(sentence, index)
                near = self._nearest.to(bare(word))
                if opens_after_a_letter(sentence, index, near, self._model):
                    sentence.openings.add(index)
                place = of_its_place(sentence, index, near, self._model)
                evidence = _placed(readings, place if respaced is None else place | _RESPACED)
        else:
            is_called_for = sentence.is_shouted if is_shouted(word) else sentence.is_title
            may_be_name = word[0].isupper() and not (sentence.opens(index) or is_called_for)
            evidence = _placed(in_document(word, may_be_name), {})
        if evidence.confidence < LIKELY:
            is_reported = not sentence.is_doubtful(index)
            return sentence.settle(index, index + 1, "misspelling", evidence) if is_reported else None
        if respaced is not None:
            return sentence.settle(respaced, respaced + 2, "misspelling", evidence)
        sentence.entries[index] = self._intended(word) or sentence.entries[index]  # its neighbours' context
        if "'" in sentence.entries[index].key and "'" not in word and _has_a_late_apostrophe(sentence, index):
            start, end, _ = sentence.tokens[index]
            fix = written([sentence.entries[index]], sentence.text[start : end + 1])
            return sentence.mend(start, end + 1, fix, evidence, sentence.entries[index])
        return sentence.settle(index, index + 1, "misspelling", evidence)

    def _anywhere(self, word: str, may_be_name: bool, usage: Usage, profile: TextProfile) -> list[Evidence]:
        """Gather what holds wherever a word stands. A slip from a listed word gets a second reading."""
        if rule := ruled_out(word, self._vocabulary):
            return [rule]
        if len(word) > MAX_WORD_LENGTH:
            return [Evidence(models.OWN_RULE, {"too_long": 1})]
        sources = [self.strings]
        near = self._own_strings.nearest.to(bare(word)) if self._own_strings else []
        if self._own_strings and near and is_slip_from_own_word(word, fold(bare(word)), near[0]):
            sources.append(self._own_strings)
        if self._vocabulary.english:
            return [self._in_english(word, usage, profile, source) for source in sources]
        uses = max(usage.counts.prose[fold(bare(word))], 1)
        return [
            hunspell_evidence.evidence_on(word, source.nearest.to(word), uses, may_be_name, self._vocabulary)
            for source in sources
        ]

    def _in_english(self, word: str, usage: Usage, profile: TextProfile, strings: StringEvidence) -> Evidence:
        key, best = fold(bare(word)), strings.correction(word)
        fix = best.words[0].forms[0] if best else ""
        is_always_capital = word[0].isupper() and usage.counts.capitalised[key] == usage.counts.prose[key]
        found = strings.of(word) | {"many_names": is_always_capital and profile.has_names()}
        if "well_known" in found:
            is_regular = "derived" in found and "one_slip" not in found
            return _as_well_known(word, usage, fix, many_names=found["many_names"], regular_form=is_regular)
        is_slip = word.islower() and not usage.counts.code[key] and self.strings.is_plain_slip(key)
        found |= of_its_uses(word, key, best, usage, self._vocabulary)
        is_like_a_term = "like_a_term" in found or usage.counts.code[key] > 0
        is_like_a_term = is_like_a_term or is_used_often(key, usage, self._vocabulary)
        found |= profile.features(is_slip, is_term=word.islower() and not is_slip)
        is_a_term = len(key) > _SHORT and found.get("software_term")
        if is_a_term or (is_always_capital and usage.counts.prose[key] > 1):
            found |= NO_SLIPS
        if found.get("only_case"):
            found |= profile.features_on_capitals()
            return Evidence(models.LETTER_CASE, found, fix)
        found |= {"capital": word[0].isupper(), "like_a_term": not word[0].isupper() and is_like_a_term}
        return Evidence(models.NONWORD, found, fix, lesson=_lesson_on(key, fix))

    def _is_near(self, word: str) -> bool:
        meant = self._intended(word)
        is_in_use = meant is not None and meant.log_frequency > FAMILIAR
        return is_in_use and self._nearest.to(bare(word))[0].parts.distance <= 1 + (len(word) >= _LONG)

    def _intended(self, word: str) -> Entry | None:
        """The one word that a misspelling most likely stands for, whatever its context."""
        irregular = irregular_form(key := fold(word), self._vocabulary)
        if irregular and (irregular.key[0] in "aeiou") == (key[0] in "aeiou"):  # or `an` would look wrong
            return irregular
        near = self._nearest.to(bare(word))
        return near[0].words[0] if near and len(near[0].words) == 1 else None


def _is_a_name_in_another_dialect(sentence: Sentence, index: int) -> bool:
    """A name keeps its spelling: `the Australian Labor Party`, `Pearl Harbor`."""
    if sentence.entries[index].flags & FORBIDDEN or not is_capitalized(sentence.tokens[index].text):
        return False
    return not sentence.is_title and (not sentence.opens(index) or sentence.is_name(index + 1, index))


def _has_a_late_apostrophe(sentence: Sentence, index: int) -> bool:
    """Tell whether one follows a word, and closes no quotation: `isnt'`."""
    start, end, _ = sentence.tokens[index]
    before = sentence.text[max(start - _LONGEST_QUOTATION, 0) : start].rpartition("\n\n")[2]
    return sentence.text.startswith(tuple(APOSTROPHES), end) and not _OPENING_QUOTE.search(before + "a")


def _as_well_known(word: str, usage: Usage, fix: str, **more: float) -> Evidence:
    """A well-known misspelling is one however often it is repeated, and whatever the text is like."""
    key, counts = fold(bare(word)), usage.counts
    found: Features = {
        "well_known": 1,
        **more,
        "very_short": len(key) <= 3,
        "short": len(key) <= 5,
        "short_term": len(key) <= 5 and bool(english().sightings.sighting(key).seen & _AS_A_TERM),
        "in_code": counts.code[key] > 0,
        "always_capital": 2 < counts.capitalised[key] == counts.prose[key] and len(key) <= 6,
    }
    return Evidence(models.WELL_KNOWN, found, fix, lesson=_lesson_on(key, fix))


def _lesson_on(key: str, fix: str) -> str:
    return lesson_for(key) if key.endswith("s") and key.startswith(fix[:-1]) else ""


def _placed(readings: list[Evidence], place: Features) -> Evidence:
    """Add the features of a place. A slip from a listed word counts only if it is made once, or is sure."""
    if place.get("name_like") and readings[0].features.get("capital"):
        place = place | NO_SLIPS
    first, *others = (
        Evidence(reading.model, reading.features | place, reading.word, lesson=reading.lesson)
        for reading in readings
    )
    own = [other for other in others if other.features.get("slip_from_own_word") or other.confidence >= SURE]
    return max((first, *own), key=attrgetter("confidence"))


def _could_show(evidence: Evidence) -> bool:
    """Whether any place could lift a word to the lowest level. Most names and terms are far below it."""
    return evidence.log_odds + _most_from_a_place(evidence.model.name) > _OUT_OF_SIGHT


@cache
def _most_from_a_place(model: str) -> float:
    return sum(
        max(weight, 0) * (BEST_FIT if key.endswith("fix_fits") else 1)
        for key, weight in weights_of(model).items()
        if key.rpartition("*")[2] in models.OF_A_PLACE.split()
    )
