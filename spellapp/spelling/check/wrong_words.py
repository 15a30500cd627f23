"""Real words in the wrong place: `better then that`, `a note form us`, `some thing`.

Each word has a few rivals that it is often typed in place of. A rival wins if it suits the
neighbours so much better that this outweighs how unlikely the slip is.
"""

import math
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from operator import attrgetter
from typing import NamedTuple, Protocol

from spellapp.context.document import Document
from spellapp.context.model import Context, ContextModel
from spellapp.context.neighbours import NUMBER
from spellapp.spelling.check.pieces import pieces_around
from spellapp.spelling.check.rivals import (
    ARTICLE,
    CLITIC,
    ENDING,
    JOIN,
    POSSESSIVE,
    SPLIT,
    TOPICAL,
    Rival,
    Rivals,
    is_possessive,
)
from spellapp.spelling.check.sentence import Sentence
from spellapp.spelling.check.usage import Usage
from spellapp.spelling.results import Finding
from spellapp.spelling.suggest.correction import Claim
from spellapp.spelling.suggest.error_model import error_model
from spellapp.spelling.suggest.score import Candidate
from spellapp.spelling.weights import weighted_sum, weights
from spellapp.text.case import is_shouted
from spellapp.vocabulary.english import APOSTROPHE, HOMOPHONE, NOTORIOUS, English
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

_NUMERALS = {"one", "two", "three", "four", "five", "six", "eight", "nine", "ten"}
# In nats, for the first round on bigrams: what each kind of rival starts behind by, and when it is out.
_HOMOPHONE_HANDICAP, _SLIP_HANDICAP = 1.5, 3.0
_DEAREST_NOTORIOUS = 3.0  # `of` is far from `have`, and `is` from `are`, but neither is a rare slip
_HOPELESS = -4.5
_CACHED = 30_000


class Evidence(NamedTuple):
    bias: float
    frequency: float  # each of these three is the rival's gain over what was typed
    words_before: float
    words_after: float
    edits: float
    homophone: float  # these two count only for a pair that is not notorious anyway
    apostrophe: float
    notorious: float
    join: float
    split: float
    article: float  # the next word's first sound calls for the other of `a` and `an`
    possessive: float  # the rival only adds an apostrophe to a plural
    owner: float  # how like a noun the next word is, where only one of the two is a possessive
    rival_attested: float
    attested: float  # sides on which the trigrams have seen what was typed; elsewhere their guess is harsh
    unheard_contraction: float  # the rival is one, and was never seen before the next word: `it's frequency`
    blind: float  # sides with code or a strange word, of which the trigrams can say nothing
    habit: float  # the document uses the word often
    beside_code: float
    errors_nearby: float


class Place(NamedTuple):
    """What is known of a word's sentence and document. By default, enough to suspect it."""

    errors: int = 2
    uses: int = 1
    has_code: bool = False

    @classmethod
    def of(cls, words: Candidate, sentence: Sentence, usage: Usage) -> "Place":
        return cls(sentence.errors, max(usage.counts.prose[words[-1].key], 1), sentence.has_code)


@cache
def _handicap(kind: int) -> float:
    if kind & (NOTORIOUS | APOSTROPHE | SPLIT | POSSESSIVE):
        return 0.0
    return _HOMOPHONE_HANDICAP if kind else _SLIP_HANDICAP


class Judge(Protocol):
    """Of wrong words: by the trigrams, or with the neural model too."""

    def runs(self, sentences: Iterable[Sentence]) -> Iterator[list[Sentence]]:
        """The sentences, in the groups in which it reads them."""

    def findings(self, run: list[Sentence], usage: Usage) -> Iterator[Finding]: ...
    def best_rival(self, words: Candidate, context: Context, document: Document) -> Claim | None: ...


class WrongWordJudge:
    def __init__(self, english: English, vocabulary: Vocabulary, model: ContextModel) -> None:
        self._vocabulary = vocabulary
        self._model = model
        self._weights = Evidence(**weights("wrong-word"))
        self.rivals = Rivals(english, vocabulary, model)
        self._rivals_after = lru_cache(_CACHED)(self._find_rivals_after)

    def runs(self, sentences: Iterable[Sentence]) -> Iterator[list[Sentence]]:
        return ([sentence] for sentence in sentences)

    def findings(self, run: list[Sentence], usage: Usage) -> Iterator[Finding]:
        for sentence in run:
            yield from strongest(self.claims(sentence, usage), sentence)

    def claims(self, sentence: Sentence, usage: Usage) -> list[tuple[float, int, int]]:
        cases = self.cases_in(sentence, usage)
        return [(weighted_sum(case, self._weights), start, end) for start, end, _, case in cases]

    def best_rival(self, words: Candidate, context: Context, document: Document) -> Claim | None:
        """The likeliest word in place of one word or two. The trigrams need no more than the context."""
        rivals = (
            self._contenders(context.second, words[0], context.next)
            if len(words) == 1
            else self.rivals.joined(*words)
        )
        claims = [
            Claim(weighted_sum(self.evidence(words, r, context, Place()), self._weights), r.words)
            for r in rivals
        ]
        return max(claims, key=attrgetter("odds"), default=None)

    def cases_in(self, sentence: Sentence, usage: Usage) -> Iterator[tuple[int, int, Candidate, Evidence]]:
        """The case for each rival to a word or a pair of words, with the tokens that it would replace."""
        for start, end, rivals in self._suspects(sentence):
            if may_be_wrong(sentence, start, end, usage):
                words, context = tuple(sentence.entries[start:end]), sentence.context(start, end)
                place = Place.of(words, sentence, usage)
                for rival in rivals:
                    yield start, end, rival.words, self.evidence(words, rival, context, place)

    def _suspects(self, sentence: Sentence) -> Iterator[tuple[int, int, list[Rival]]]:
        """Every word of a text comes through here, so the quickest tests come first."""
        previous = sentence.neighbours.start
        for index, word in enumerate(sentence.entries):
            may_lose = word.key in ("a", "an") or (
                self.rivals.of(word) and self._rivals_after(previous, word)
            )
            if may_lose and (rivals := self._contenders(previous, word, sentence.after(index))):
                yield index, index + 1, rivals
            if rivals := self.rivals.joined(previous, word):
                yield index - 1, index + 1, rivals
            previous = word

    def _contenders(self, previous: Entry, word: Entry, following: Entry) -> list[Rival]:
        """The rivals that bigrams alone do not dismiss. They dismiss nearly all."""
        pair_cost = self._model.pair_cost
        typed_cost = pair_cost(word, following)
        beside_number = NUMBER in (previous.key, following.key)  # speech has `twenty two`, not `1912 to 1914`
        rivals = [
            rival
            for lead, rival in self._rivals_after(previous, word)
            if lead + typed_cost > pair_cost(rival.words[-1], following)
            or (rival.kind == POSSESSIVE and self._ownership(word, rival.words[0], following) > 2)
            if not (beside_number and rival.words[0].key in _NUMERALS)
        ]
        if word.key == "everyday" and self._noun_likeness(following) >= 0:
            return []
        return self.rivals.for_an_article(word, following, rivals) if word.key in ("a", "an") else rivals

    def evidence(self, words: Candidate, rival: Rival, context: Context, place: Place) -> Evidence:
        model, first, last = self._model, rival.words[0], rival.words[-1]
        typed_before, typed_after = model.fit(words, context)
        before, after = model.fit(rival.words, context)
        edits = error_model().cost(*("".join(word.key for word in each) for each in (words, rival.words)))
        # Where the trigrams never saw the rival, they can speak against it but not for it.
        if not model.has_seen(context.second, first) and len(rival.words) == 1:
            before = min(before, typed_before)
        if not model.has_seen(last, context.next):
            after = min(after, typed_after)
        return Evidence(
            bias=1,
            frequency=sum(word.log_frequency for word in rival.words)
            - sum(word.log_frequency for word in words),
            words_before=before - typed_before,
            words_after=after - typed_after,
            edits=min(edits, _DEAREST_NOTORIOUS) if rival.kind & (NOTORIOUS | ENDING | CLITIC) else edits,
            homophone=rival.kind & (HOMOPHONE | NOTORIOUS) == HOMOPHONE,
            apostrophe=rival.kind & (APOSTROPHE | NOTORIOUS) == APOSTROPHE,
            notorious=bool(rival.kind & NOTORIOUS),
            join=rival.kind == JOIN,
            split=bool(rival.kind & SPLIT),
            article=rival.kind == ARTICLE,
            attested=model.has_seen(context.second, words[0]) + model.has_seen(words[-1], context.next),
            possessive=rival.kind == POSSESSIVE,
            owner=self._ownership(words[-1], last, context.next),
            rival_attested=model.has_seen(context.second, first) + model.has_seen(last, context.next),
            unheard_contraction="'" in last.key
            and not is_possessive(last)
            and not model.has_seen(last, context.next),
            blind=sum(
                not neighbour.forms and neighbour.model_id < 0 for neighbour in (context.second, context.next)
            ),
            habit=math.log(place.uses) if words[0].log_frequency < TOPICAL else 0,
            beside_code=place.has_code,
            errors_nearby=min(place.errors, 3),
        )

    def _ownership(self, typed: Entry, rival: Entry, following: Entry) -> float:
        if is_possessive(typed) == is_possessive(rival) or not following.forms:
            return 0.0
        return self._noun_likeness(following) * (1 if is_possessive(rival) else -1)

    def _noun_likeness(self, word: Entry) -> float:
        """Few possessives have been seen before any one noun, so `their` stands in for them."""
        if word.model_id < 0:
            return 0.0
        owner, plural = self._vocabulary.entry("their"), self._vocabulary.entry("things")
        return max(-4, min(self._model.pair_cost(plural, word) - self._model.pair_cost(owner, word), 4))

    def _find_rivals_after(self, previous: Entry, word: Entry) -> list[tuple[float, Rival]]:
        """The rivals that are still in the running after the word before, each with its lead so far."""
        pair_cost = self._model.pair_cost
        typed_cost, leads = pair_cost(previous, word), []
        for rival in self.rivals.of(word):
            lead = typed_cost - pair_cost(previous, rival.words[0]) - _handicap(rival.kind)
            if lead > _HOPELESS:
                leads.append((lead, rival))
        return leads


def strongest(claims: list[tuple[float, int, int]], sentence: Sentence) -> Iterator[Finding]:
    """A wrong word makes its neighbours look wrong too, so the claim with the best odds wins."""
    taken: set[int] = set()
    for odds, start, end in sorted(claims, reverse=True):
        if odds > 0 and taken.isdisjoint(range(start - 1, end + 1)):
            taken.update(range(start, end))
            yield sentence.settle(start, end, "wrong-word")


def may_be_wrong(sentence: Sentence, start: int, end: int, usage: Usage) -> bool:
    """Only everyday words that stand by themselves are judged: no names, and none of the user's own."""
    for index in range(start, end):
        entry = sentence.entries[index]
        word = sentence.tokens[index].text
        if is_shouted(word):
            is_plain = sentence.is_shouted and len(sentence.tokens) > 2
        else:
            is_plain = word.islower() or sentence.opens(index) or word in ("Ill", "Id")
        is_taken = entry.is_custom or index in sentence.settled or usage.ignores(entry.key)
        is_letter = len(entry.key) == 1 and entry.key != "a"  # a variable, or an ending after markup
        is_letter = is_letter or (entry.key == "a" and not sentence.is_before_a_word(index))
        is_a_part = sentence.is_attached(index) or len(pieces_around(sentence, index)) > 1
        if not is_plain or is_letter or is_taken or is_a_part:
            return False
    return end - start == 1 or sentence.gap_after(start) == " "
