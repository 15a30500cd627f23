"""Completion: the same score, for a word that is not finished.

A word that starts with what was typed needs no edits, so it ranks by P(word | the words before)
alone. When no such word is likely, words that need edits join the list and pay for them.
"""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from operator import itemgetter

from spellapp.context.document import DocumentModel, DocumentWords, dialect_costs
from spellapp.context.model import GAP, Context, ContextModel
from spellapp.context.openings import Openings
from spellapp.document.nonprose import hide_nonprose
from spellapp.document.place import Place
from spellapp.spelling.results import Suggestion
from spellapp.spelling.suggest import candidates
from spellapp.spelling.suggest.correction import Corrector, TypoJudge
from spellapp.spelling.suggest.error_model import error_model
from spellapp.spelling.suggest.score import Candidate
from spellapp.spelling.suggest.top_list import inoffensive, top_list, written
from spellapp.text.case import fold, is_capitalized, is_shouted, strip_accents
from spellapp.text.masks import HIDDEN
from spellapp.text.tokens import MAX_WORD_LENGTH, partial_word
from spellapp.vocabulary.lexicon import NEVER_OFFERED
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

CASE_MISMATCH = -2.5
SURE_TO_END = 5  # to one
_SHORT = 2  # letters
UNFINISHED = -1.0  # a word with a typo is more likely finished than not
SUSPICIOUS = -12.0  # with no completion likelier than this, look for a correction
_PHRASE_USES = 5  # what a listed phrase counts as, beside pairs in the document
_JUST_AHEAD = 0.01
_TAKES_A_VERB = re.compile("it|s?he|let|t?here|that|what|who|where|how")  # their `'s` is no possessive
_SHORTLIST = 14
_LONGEST_ADDRESS = 300
_SPARE = 6  # beyond the limit, for those that are dropped
# Not straight after a comma or a closing quote, where the next word would be glued on.
_ROOM_FOR_A_WORD = re.compile(r"""(?:^|[\s(\[{“‘—–/>-]|(?<![^\s(\[*_])["*_])\Z""")

Priced = tuple[float, Candidate]  # with its log probability
# Given a model, the text before and what is typed, it gives a better model.
Refinement = Callable[[ContextModel, str, str], ContextModel]


@dataclass
class Predictor:
    """It holds what it takes to tell what comes next, in this word or after it."""

    _vocabulary: Vocabulary
    _model: ContextModel
    _corrector: Corrector
    _judge: TypoJudge
    _reads_sentences: bool
    _refined: Refinement | None


class Completer(Predictor):
    def complete(self, before: str, after: str, limit: int) -> list[Suggestion]:
        typed = partial_word(before)
        if len(typed) > MAX_WORD_LENGTH or not (typed or _ROOM_FOR_A_WORD.search(before[-2:])):
            return []
        if is_in_an_address(before):
            return []
        place = Place(before.removesuffix(typed), after)
        beside = self._corrector.context_in(place)
        context = Context(beside.first, beside.second, beside.next if beside.next.forms else GAP)
        following = place.words_following(context.second.key, fold(typed))
        nearby = place.words_starting(typed) | following
        if len(typed) > _SHORT:
            nearby |= place.words_loosely_starting(typed)
        own = DocumentWords.among(nearby, self._vocabulary, self._judge.is_sure_typo)
        for entry in self._next_in_phrases(context, fold(typed)):
            own.entries[entry.key] = entry
            following[entry.key] += _PHRASE_USES
        is_opening = context.opens_sentence and self._vocabulary.english
        general = Openings(self._model, place.before) if is_opening else self._model
        if self._reads_sentences and not is_opening:
            from spellapp.context.sentence.next_word import SentenceSource  # which takes numpy

            general = SentenceSource(general, place.before, fold(typed))
        seeks_a_name = is_capitalized(typed) and not context.opens_sentence
        model: ContextModel = DocumentModel(general, own, following, seeks_a_name)
        if self._refined:
            model = self._refined(model, place.before, typed)
        offers = list(self._completions(typed, place, own, model, context, limit))
        if not typed and not self._vocabulary.english:
            offers = [offer for offer in offers if self._has_evidence(offer[1][0], following)]
        if len(typed) > 1 and not self._vocabulary.accepts(typed):
            is_suspicious = all(score < SUSPICIOUS for score, _ in offers)
            if is_suspicious:
                offers += self._corrections(typed, place, context)
            if len(typed) > 2 and (is_suspicious or len(offers) < limit):
                offers += self._completions_through_typo(fold(typed), model, context)
        offers = sorted(_with_possessives_behind(offers), key=itemgetter(0), reverse=True)
        style = typed or ("A" if context.opens_sentence else "a")  # a sample of the letter case to write in
        suggestions = (Suggestion(written(words, style), (("likelihood", score),)) for score, words in offers)
        listed = top_list(typed, suggestions, place, self._vocabulary, limit, is_finished=False)
        if typed and (stays := self._as_typed(typed, listed, own, model, context)):
            # A word that we would not volunteer is not listed, and nor is anything put in its place.
            may_be_listed = self._vocabulary.entry(fold(typed)).flags & NEVER_OFFERED == 0
            may_be_listed = may_be_listed and any(inoffensive([stays], typed, place, self._vocabulary, False))
            is_first = not self._vocabulary.accepts(typed) or _is_likely_finished(stays, listed)
            if not may_be_listed:
                return [] if is_first else listed
            at = 0 if is_first else max(sum(word.score > stays.score for word in listed[: limit - 1]), 1)
            return [*listed[:at], stays, *listed[at:]][:limit]
        return listed

    def _next_in_phrases(self, context: Context, prefix: str) -> Iterator[Entry]:
        """The words that go on with a phrase of a word list, each as it is written there."""
        for history in [context.second], [context.first, context.second]:
            start = " ".join([*(entry.key for entry in history), prefix])
            phrases = (self._vocabulary.entry(key) for key in history[0].phrases if key.startswith(start))
            for phrase in (phrase for phrase in phrases if phrase.is_custom and phrase.may_be_offered):
                word = phrase.forms[0].split()[len(history)]
                yield replace(self._vocabulary.entry(fold(word)), forms=(word,), is_custom=True)

    def _has_evidence(self, word: Entry, following: Counter[str]) -> bool:
        """That it may come next. A place in a word list is none."""
        is_counted = any(
            each.has_frequencies and each.look_up(word.key).forms for each in self._vocabulary.dictionaries
        )
        return is_counted or word.key in map(fold, following)

    def _as_typed(
        self, typed: str, others: list[Suggestion], own: DocumentWords, model: ContextModel, context: Context
    ) -> Suggestion | None:
        """What was typed, if it is a word as it stands, or a name that has no completion."""
        key = fold(typed)
        entry = own.entries.get(key) or self._vocabulary.entry(key)
        best = others[0].score if others else -math.inf
        if entry.accepts(typed):
            word = Suggestion(typed, (("likelihood", _likelihood(entry, model, context)),))
            return word if len(key) > 1 or typed in ("a", "A", "I") else None
        could_go_on = any(_goes_on_from(key, fold(other.text)) for other in others[:1])
        if others and not could_go_on and self._judge.is_name(typed, context):
            return Suggestion(typed, (("probably a name or jargon", best),))
        return None

    def _completions(
        self, typed: str, place: Place, own: DocumentWords, model: ContextModel, context: Context, limit: int
    ) -> Iterator[Priced]:
        prefix = fold(typed)
        entries = own.entries.copy()
        possessive = [f"{prefix}s"] if prefix.endswith("'") else []
        for key in *sorted(model.likeliest(context, prefix, limit + _SPARE)), *possessive:
            entries.setdefault(key, self._vocabulary.entry(key))
        by_dialect = dialect_costs(place, entries.values(), self._vocabulary)
        for key, entry in entries.items():
            adds_nothing = key == prefix and (entry.accepts(typed) or (len(key) == 1 and key != "i"))
            if entry.may_be_offered and _goes_on_from(prefix, key) and key[0].isalpha() and not adds_nothing:
                costs = by_dialect.get(key, 0) + (CASE_MISMATCH if _clashes(typed, entry, context) else 0)
                yield _likelihood(entry, model, context) + costs, (entry,)

    def _corrections(self, typed: str, place: Place, context: Context) -> Iterator[Priced]:
        """The best correction is priced like a completion. The others keep their distance from it."""
        if ranked := self._corrector.ranked(typed, place, context, _SHORTLIST):
            best = ranked[0]
            cost = error_model().cost(fold(typed), "".join(word.key for word in best.words))
            price = best.parts.frequency + best.parts.words_before - cost - best.parts.spaces
            # The score gives a nat of frequency about half a point.
            yield from ((price + 2 * (fix.total - best.total), fix.words) for fix in ranked)

    def _completions_through_typo(
        self, prefix: str, model: ContextModel, context: Context
    ) -> Iterator[Priced]:
        found = sorted(
            (lexicon.costs[position], lexicon.keys[position], repaired)
            for lexicon in self._vocabulary.lexicons
            for repaired in candidates.prefixes_one_edit_from(prefix, lexicon)
            for position in lexicon.commonest(repaired, 4)
            if not lexicon.keys[position].startswith(prefix)
        )
        for _, key, repaired in found[:_SHORTLIST]:
            if (entry := self._vocabulary.entry(key)).may_be_offered:
                rest = key[len(repaired) :]
                score = _likelihood(entry, model, context) - error_model().cost(prefix + rest, key)
                yield score + (UNFINISHED if rest else 0), (entry,)


def _with_possessives_behind(offers: list[Priced]) -> Iterator[Priced]:
    """A word goes before its possessive, which is only two keys further."""
    scores = {words[0].key: score for score, words in offers if len(words) == 1}
    for score, words in offers:
        is_an_owner = len(words) == 1 and not _TAKES_A_VERB.fullmatch(words[0].key)
        own = scores.get(f"{words[0].key}'s", -math.inf) if is_an_owner else -math.inf
        yield max(score, own + _JUST_AHEAD), words


def _goes_on_from(prefix: str, key: str) -> bool:
    """Accents are hard to type, so they may be left out."""
    return key.startswith(prefix) or strip_accents(key).startswith(prefix)


def _is_likely_finished(word: Suggestion, longer: list[Suggestion]) -> bool:
    """A very short word starts many others, and people seldom ask for help to end it. So it takes more."""
    if len(word.text) > _SHORT:
        return all(word.score > other.score for other in longer)
    return math.exp(word.score) > SURE_TO_END * sum(math.exp(other.score) for other in longer)


def _likelihood(word: Entry, model: ContextModel, context: Context) -> float:
    """In the middle of a sentence, the word after has a say too."""
    suits_next = model.fit([word], context)[1] if context.next is not GAP else 0.0
    return model.log_probability(word, context) + suits_next


def is_in_an_address(before: str) -> bool:
    """Or in a path, a handle or an identifier. We ask of the word as it would be with a letter more."""
    chunk = re.split(r"\s", before[-_LONGEST_ADDRESS:])[-1]
    return hide_nonprose(f" {chunk}a").endswith(HIDDEN)


def _clashes(typed: str, word: Entry, context: Context) -> bool:
    """In mid-sentence, a capital points to a name, and a small letter away from one."""
    if not typed or is_shouted(typed) or word.is_custom or word.key.startswith("i'"):
        return False
    if typed[0].islower():
        return all(form[0].isupper() for form in word.forms)
    return not context.opens_sentence and all(form.islower() for form in word.forms)
