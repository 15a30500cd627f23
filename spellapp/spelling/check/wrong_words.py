"""Real words in the wrong place: `better then that`, `a note form us`, `some thing`.

Each word has a few rivals that it is often typed in place of. A rival wins if it suits the
neighbours so much better that this outweighs how unlikely the slip is.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from spellapp.context.model import Context, ContextModel
from spellapp.context.neighbours import NUMBER
from spellapp.spelling.check.sentence import Sentence
from spellapp.spelling.check.usage import Usage
from spellapp.spelling.results import Finding
from spellapp.spelling.suggest.correction import Claim
from spellapp.spelling.suggest.error_model import error_model
from spellapp.spelling.weights import weighted_sum, weights
from spellapp.vocabulary.english import APOSTROPHE, HOMOPHONE, NOTORIOUS, English
from spellapp.vocabulary.sounds import VOWELS
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

_JOIN = 8
_NUMERALS = {"one", "two", "three", "four", "five", "six", "eight", "nine", "ten"}
_RAREST_JOIN = -14.5
# In nats, for the first round on bigrams: what each kind of rival starts behind by, and when it is out.
_HOMOPHONE_HANDICAP, _SLIP_HANDICAP = 1.5, 3.0
_DEAREST_NOTORIOUS = 3.0  # `could of` is far from `could have`, but no rare slip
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
    attested: float  # sides on which the trigrams have seen what was typed; elsewhere their guess is harsh
    unheard_contraction: float  # the rival is one, and was never seen before the next word: `it's frequency`
    article: float  # 1 if the next word's first sound calls for the rival, `a` or `an`; -1 if it forbids it
    errors_nearby: float


class Rival(NamedTuple):
    word: Entry
    kind: int  # how the two come to be confused

    @property
    def handicap(self) -> float:
        if self.kind & (NOTORIOUS | APOSTROPHE):
            return 0.0
        return _HOMOPHONE_HANDICAP if self.kind else _SLIP_HANDICAP


class WrongWordJudge:
    def __init__(self, english: English, vocabulary: Vocabulary, model: ContextModel) -> None:
        self._english = english
        self._vocabulary = vocabulary
        self._model = model
        self._weights = Evidence(**weights("wrong-word"))
        self._rivals = lru_cache(_CACHED)(self._find_rivals)
        self._rivals_after = lru_cache(_CACHED)(self._find_rivals_after)
        self._joined = lru_cache(_CACHED)(self._find_joined)

    def findings(self, sentence: Sentence, usage: Usage) -> Iterator[Finding]:
        cases = self.cases_in(sentence, usage)
        claims = [(weighted_sum(evidence, self._weights), start, end) for start, end, _, evidence in cases]
        # A wrong word makes its neighbours look wrong too. The strongest claim wins.
        taken: set[int] = set()
        for odds, start, end in sorted(claims, reverse=True):
            if odds > 0 and taken.isdisjoint(range(start - 1, end + 1)):
                taken.update(range(start, end))
                yield sentence.settle(start, end, "wrong-word")

    def best_rival(self, words: tuple[Entry, ...], context: Context) -> Claim | None:
        """The likeliest word in place of one word or two."""
        rivals = (
            self._contenders(context.second, words[0], context.next)
            if len(words) == 1
            else self._joined(*words)
        )
        claims = [
            Claim(weighted_sum(self._evidence(words, r, context, errors_nearby=2), self._weights), r.word)
            for r in rivals
        ]
        return max(claims, key=attrgetter("odds"), default=None)

    def cases_in(self, sentence: Sentence, usage: Usage) -> Iterator[tuple[int, int, Entry, Evidence]]:
        """The case for each rival to a word or a pair of words, with the tokens that it would replace."""
        for index, (previous, entry) in enumerate(pairwise([sentence.neighbours.start, *sentence.entries])):
            if entry.position < 0:
                continue
            has_rivals = self._rivals_after(previous, entry)
            alone = self._contenders(previous, entry, sentence.after(index)) if has_rivals else ()
            end = index + 1
            for start, rivals in (index, alone), (index - 1, self._joined(previous, entry)):
                if rivals and _may_be_wrong(sentence, start, end, usage):
                    words, context = tuple(sentence.entries[start:end]), sentence.context(start, end)
                    for rival in rivals:
                        yield start, end, rival.word, self._evidence(words, rival, context, sentence.errors)

    def _contenders(self, previous: Entry, word: Entry, following: Entry) -> list[Rival]:
        """The rivals that bigrams alone do not dismiss. They dismiss nearly all."""
        pair_cost = self._model.pair_cost
        typed_cost = pair_cost(word, following)
        beside_number = NUMBER in (previous.key, following.key)  # speech has `twenty two`, not `1912 to 1914`
        return [
            rival
            for lead, rival in self._rivals_after(previous, word)
            if lead + typed_cost > pair_cost(rival.word, following)
            if not (beside_number and rival.word.key in _NUMERALS)
        ]

    def _evidence(
        self, words: tuple[Entry, ...], rival: Rival, context: Context, errors_nearby: int
    ) -> Evidence:
        model = self._model
        typed_before, typed_after = model.fit(words, context)
        before, after = model.fit([rival.word], context)
        edits = error_model().cost("".join(word.key for word in words), rival.word.key)
        # Where the trigrams never saw the rival, they can speak against it but not for it.
        if not model.has_seen(context.second, rival.word):
            before = min(before, typed_before)
        if not model.has_seen(rival.word, context.next):
            after = min(after, typed_after)
        return Evidence(
            bias=1,
            frequency=rival.word.log_frequency - sum(word.log_frequency for word in words),
            words_before=before - typed_before,
            words_after=after - typed_after,
            edits=min(edits, _DEAREST_NOTORIOUS) if rival.kind & NOTORIOUS else edits,
            homophone=rival.kind & (HOMOPHONE | NOTORIOUS) == HOMOPHONE,
            apostrophe=rival.kind & (APOSTROPHE | NOTORIOUS) == APOSTROPHE,
            notorious=bool(rival.kind & NOTORIOUS),
            join=bool(rival.kind & _JOIN),
            attested=model.has_seen(context.second, words[0]) + model.has_seen(words[-1], context.next),
            unheard_contraction="'" in rival.word.key and not model.has_seen(rival.word, context.next),
            article=self._article(rival.word, context.next) if words[0].key in ("a", "an") else 0,
            errors_nearby=min(errors_nearby, 2),
        )

    def _article(self, rival: Entry, following: Entry) -> int:
        if rival.key not in ("a", "an") or following.position < 0 or len(following.key) < 3:
            return 0
        sound = self._english.sounds.of_word[following.position]
        is_called_for = sound.startswith(tuple(VOWELS)) == (rival.key == "an")
        return 1 if is_called_for and not sound.startswith("h") else -1  # some write `an historic`

    def _find_rivals(self, word: Entry) -> list[Rival]:
        keys = self._english.lexicon.keys
        listed = self._english.confusions.row(word.position)
        rivals = [Rival(self._vocabulary.entry(keys[position]), kind) for position, kind in listed]
        return [rival for rival in rivals if rival.word.may_be_offered]

    def _find_rivals_after(self, previous: Entry, word: Entry) -> tuple[tuple[float, Rival], ...]:
        """The rivals that are still in the running after the word before, each with its lead so far."""
        if not (rivals := self._rivals(word)):
            return ()
        pair_cost = self._model.pair_cost
        typed_cost = pair_cost(previous, word)
        leads = [(typed_cost - pair_cost(previous, rival.word) - rival.handicap, rival) for rival in rivals]
        return tuple((lead, rival) for lead, rival in leads if lead > _HOPELESS)

    def _find_joined(self, one: Entry, other: Entry) -> tuple[Rival, ...]:
        if one.position < 0 or self._english.lexicon.index.find(one.key + other.key) < 0:
            return ()
        if len(other.key) == 1 or (len(one.key) == 1 and one.key != "a"):  # a variable, an initial
            return ()
        joined = self._vocabulary.entry(one.key + other.key)
        is_likely = joined.key in joined.forms and joined.log_frequency > _RAREST_JOIN
        return (Rival(joined, _JOIN),) if is_likely and joined.may_be_offered else ()


def _may_be_wrong(sentence: Sentence, start: int, end: int, usage: Usage) -> bool:
    """Only everyday words that stand by themselves are judged: no names, and none of the user's own."""
    for index in range(start, end):
        entry = sentence.entries[index]
        is_plain = sentence.tokens[index].text.islower() or sentence.opens(index) or sentence.is_shouted
        is_taken = entry.is_custom or index in sentence.settled or usage.ignores(entry.key)
        is_letter = len(entry.key) == 1 and entry.key != "a"  # a variable, or an ending after markup
        if not is_plain or is_letter or is_taken or sentence.is_attached(index):
            return False
    return end - start == 1 or sentence.gap_after(start) == " "
