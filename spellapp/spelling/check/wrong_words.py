"""Real words in the wrong place: `better then that`, `a note form us`, `some thing`.

Each word has a few rivals that it is often typed in place of. A rival wins if it suits the
neighbours so much better that this outweighs how unlikely the slip is.
"""

import math
import re
from collections.abc import Iterable, Iterator
from functools import cache, cached_property, lru_cache
from itertools import compress
from operator import attrgetter
from typing import NamedTuple, Protocol

from spellapp.context.document import Document
from spellapp.context.model import Context, ContextModel
from spellapp.context.neighbours import NUMBER
from spellapp.spelling.check.articles import article_before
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

_OWNERS = {"its", "your", "their", "whose", "our", "his"}
_JOIN, _SPLIT, _ARTICLE, _POSSESSIVE = 8, 16, 32, 64  # kinds of rival, beside those that the model lists
ENDING, COMMON_WORD, CLITIC = 128, 256, 512  # and those that only the neural model is given
_TWO_WORDS_TOO = re.compile(
    r"(every|any|some|may|over)(day|time|be)|([a-z]{3,})(up|out|off|down)|(log|sign)(in|on)"
)
_ALSO_WRITTEN_APART = 1.5  # nats
_TOPICAL = -7.5  # the log frequency below which a word's repeats say that it is meant
_NUMERALS = {"one", "two", "three", "four", "five", "six", "eight", "nine", "ten"}
_RAREST_JOIN = _RAREST_OWNER = -14.5
_CONTRACTED = re.compile(r"(?:it|he|she|let|who|what|that|t?here|where|how|when|why)'s")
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


class Rival(NamedTuple):
    words: Candidate
    kind: int  # how the two come to be confused


@cache
def _handicap(kind: int) -> float:
    if kind & (NOTORIOUS | APOSTROPHE | _SPLIT | _POSSESSIVE):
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
        self._english = english
        self._vocabulary = vocabulary
        self._model = model
        self._weights = Evidence(**weights("wrong-word"))
        self.rivals = lru_cache(_CACHED)(self._find_rivals)
        self._rivals_after = lru_cache(_CACHED)(self._find_rivals_after)

    def runs(self, sentences: Iterable[Sentence]) -> Iterator[list[Sentence]]:
        return ([sentence] for sentence in sentences)

    def findings(self, run: list[Sentence], usage: Usage) -> Iterator[Finding]:
        for sentence in run:
            cases = self.cases_in(sentence, usage)
            claims = [(weighted_sum(case, self._weights), start, end) for start, end, _, case in cases]
            yield from strongest(claims, sentence)

    def best_rival(self, words: Candidate, context: Context, document: Document) -> Claim | None:
        """The likeliest word in place of one word or two. The trigrams need no more than the context."""
        rivals = (
            self._contenders(context.second, words[0], context.next)
            if len(words) == 1
            else self.joined(*words)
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
            may_lose = word.key in ("a", "an") or (self.rivals(word) and self._rivals_after(previous, word))
            if may_lose and (rivals := self._contenders(previous, word, sentence.after(index))):
                yield index, index + 1, rivals
            if rivals := self.joined(previous, word):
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
            or (rival.kind == _POSSESSIVE and self._ownership(word, rival.words[0], following) > 2)
            if not (beside_number and rival.words[0].key in _NUMERALS)
        ]
        if word.key == "everyday" and self._noun_likeness(following) >= 0:
            return []
        return self.for_an_article(word, following, rivals) if word.key in ("a", "an") else rivals

    def for_an_article(self, article: Entry, following: Entry, rivals: list[Rival]) -> list[Rival]:
        needed = article_before(following, self._english.sounds)
        if needed and needed != article.key:
            return [*rivals, Rival((self._vocabulary.entry(needed),), _ARTICLE)]
        # The trigrams know little of what stands before an abbreviation or a strange word.
        return rivals if following.forms[:1] == (following.key,) or following.key == "</s>" else []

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
            join=rival.kind == _JOIN,
            split=bool(rival.kind & _SPLIT),
            article=rival.kind == _ARTICLE,
            attested=model.has_seen(context.second, words[0]) + model.has_seen(words[-1], context.next),
            possessive=rival.kind == _POSSESSIVE,
            owner=self._ownership(words[-1], last, context.next),
            rival_attested=model.has_seen(context.second, first) + model.has_seen(last, context.next),
            unheard_contraction="'" in last.key
            and not _is_possessive(last)
            and not model.has_seen(last, context.next),
            blind=sum(
                not neighbour.forms and neighbour.model_id < 0 for neighbour in (context.second, context.next)
            ),
            habit=math.log(place.uses) if words[0].log_frequency < _TOPICAL else 0,
            beside_code=place.has_code,
            errors_nearby=min(place.errors, 3),
        )

    def _ownership(self, typed: Entry, rival: Entry, following: Entry) -> float:
        if _is_possessive(typed) == _is_possessive(rival) or not following.forms:
            return 0.0
        return self._noun_likeness(following) * (1 if _is_possessive(rival) else -1)

    def _noun_likeness(self, word: Entry) -> float:
        """Few possessives have been seen before any one noun, so `their` stands in for them."""
        if word.model_id < 0:
            return 0.0
        owner, plural = self._vocabulary.entry("their"), self._vocabulary.entry("things")
        return max(-4, min(self._model.pair_cost(plural, word) - self._model.pair_cost(owner, word), 4))

    def _find_rivals(self, word: Entry) -> list[Rival]:
        if word.position < 0:
            return []
        keys, entry = self._english.lexicon.keys, self._vocabulary.entry
        listed = [(keys[position], kind) for position, kind in self._english.confusions.row(word.position)]
        rivals = [Rival((entry(key),), kind) for key, kind in listed if {key, word.key} != {"a", "an"}]
        if word.key.endswith("s") and word.key in word.forms and len(word.key) > 3:
            owner = entry(f"{word.key[:-1]}'s")
            if _is_possessive(owner) and owner.position >= 0 and owner.log_frequency > _RAREST_OWNER:
                rivals = [
                    *(each for each in rivals if each.words[0].key != owner.key),
                    Rival((owner,), _POSSESSIVE),
                ]
        if halves := _TWO_WORDS_TOO.fullmatch(word.key):
            one, other = (entry(half) for half in halves.groups() if half)
            kind = _SPLIT | NOTORIOUS if word.key == "everyday" else _SPLIT
            rivals += [Rival((one, other), kind)] if self._model.has_seen(one, other) else []
        return [rival for rival in rivals if all(each.may_be_offered for each in rival.words)]

    def _find_rivals_after(self, previous: Entry, word: Entry) -> list[tuple[float, Rival]]:
        """The rivals that are still in the running after the word before, each with its lead so far."""
        pair_cost = self._model.pair_cost
        typed_cost, leads = pair_cost(previous, word), []
        for rival in self.rivals(word):
            lead = typed_cost - pair_cost(previous, rival.words[0]) - _handicap(rival.kind)
            if lead > _HOPELESS:
                leads.append((lead, rival))
        return leads

    @cached_property
    def _joinable(self) -> set[str]:
        lexicon = self._english.lexicon
        return set(compress(lexicon.keys, lexicon.commoner_than(_RAREST_JOIN)))

    def joined(self, one: Entry, other: Entry) -> list[Rival]:
        """The one word that two may have been meant as."""
        if one.position < 0 or other.position < 0 or one.key + other.key not in self._joinable:
            return []
        if len(other.key) == 1 or (len(one.key) == 1 and one.key != "a"):  # a variable, an initial
            return []
        joined = self._vocabulary.entry(one.key + other.key)
        is_likely = joined.key in joined.forms and joined.log_frequency > _RAREST_JOIN
        apart = one.log_frequency - self._model.pair_cost(one, other)
        is_style = joined.log_frequency < min(_TOPICAL, apart + _ALSO_WRITTEN_APART)  # web site
        return [Rival((joined,), _JOIN)] if is_likely and not is_style and joined.may_be_offered else []


def strongest(claims: list[tuple[float, int, int]], sentence: Sentence) -> Iterator[Finding]:
    """A wrong word makes its neighbours look wrong too, so the claim with the best odds wins."""
    taken: set[int] = set()
    for odds, start, end in sorted(claims, reverse=True):
        if odds > 0 and taken.isdisjoint(range(start - 1, end + 1)):
            taken.update(range(start, end))
            yield sentence.settle(start, end, "wrong-word")


def _is_possessive(word: Entry) -> bool:
    return word.key in _OWNERS or (word.key.endswith("'s") and not _CONTRACTED.fullmatch(word.key))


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
        if not is_plain or is_letter or is_taken or sentence.is_attached(index):
            return False
    return end - start == 1 or sentence.gap_after(start) == " "
