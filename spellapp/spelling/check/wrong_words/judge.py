"""Find the words of a sentence that have a rival worth weighing, by the trigrams."""

from collections.abc import Iterable, Iterator
from operator import attrgetter
from typing import NamedTuple, Protocol

from spellapp.context.model import GAP, Context, ContextModel
from spellapp.document.place import Place
from spellapp.spelling.check.sentence import Sentence, Stretch, pieces_around
from spellapp.spelling.check.wrong_words.evidence import Setting, evidence_for
from spellapp.spelling.check.wrong_words.rivals import IN_A_PATTERN, Rival, Rivals
from spellapp.spelling.confidence import LIKELY, POSSIBLE, Evidence
from spellapp.spelling.results import Finding, Suggestion
from spellapp.spelling.suggest.correction import Claim
from spellapp.spelling.suggest.score import Candidate
from spellapp.spelling.suggest.top_list import written
from spellapp.text.case import is_shouted
from spellapp.vocabulary.english import English
from spellapp.vocabulary.vocabulary import Vocabulary


class Case(NamedTuple):
    """For a rival in place of a sentence's `tokens[start:end]`."""

    start: int
    end: int
    evidence: Evidence
    rival: Candidate


class Judge(Protocol):
    """Of wrong words: by the trigrams, or with the neural model too."""

    def findings(self, stretch: Stretch) -> Iterator[Finding]: ...
    def best_rival(self, words: Candidate, context: Context, place: Place) -> Claim | None: ...


class WrongWordJudge:
    def __init__(self, english: English, vocabulary: Vocabulary, model: ContextModel) -> None:
        self._model = model
        self.rivals = Rivals(english, vocabulary, model)

    def findings(self, stretch: Stretch) -> Iterator[Finding]:
        for sentence in stretch.sentences:
            yield from strongest(by_confidence(self.cases_in(sentence)), sentence)

    def best_rival(self, words: Candidate, context: Context, place: Place) -> Claim | None:
        """The likeliest word in place of one word or two. The trigrams need no more than the context."""
        rivals = self.rivals.contenders(words[0], context) if len(words) == 1 else self.rivals.joined(*words)
        weighed = [(self.evidence(words, rival, context, Setting()), rival) for rival in rivals]
        # `Setting()` flatters all but the closed patterns, so those go first.
        firm = [
            (evidence, rival)
            for evidence, rival in weighed
            if rival.pattern and evidence.confidence >= LIKELY
        ]
        claims = [Claim(evidence.log_odds, rival.words, bool(firm)) for evidence, rival in firm or weighed]
        return max(claims, key=attrgetter("odds"), default=None)

    def cases_in(self, sentence: Sentence) -> Iterator[Case]:
        for start, end, rivals in self._suspects(sentence):
            if may_be_wrong(sentence, start, end):
                words, context = tuple(sentence.entries[start:end]), sentence.context(start, end)
                if start and not sentence.is_adjacent(start - 1):  # a mark breaks a pattern: `more, then`
                    in_force = self.rivals.with_patterns(words[0], context._replace(second=GAP), [])
                    rivals = [rival for rival in rivals if not rival.pattern or rival in in_force]
                place = Setting.of(sentence, start, end)
                yield from (
                    Case(start, end, self.evidence(words, each, context, place), each.words)
                    for each in rivals
                )

    def evidence(self, words: Candidate, rival: Rival, context: Context, place: Setting) -> Evidence:
        return evidence_for(words, rival, context, place, self._model, self.rivals)

    def _suspects(self, sentence: Sentence) -> Iterator[tuple[int, int, list[Rival]]]:
        """Every word of a text comes through here, so the quickest tests come first."""
        previous, rivals = sentence.neighbours.start, self.rivals
        after, joinable = rivals.after, rivals.joinable
        for index, word in enumerate(sentence.entries):
            leads = after(previous, word) if rivals.of(word) else ()
            found = rivals.among(leads, previous, word, sentence.after(index)) if leads else []
            if word.key in IN_A_PATTERN:
                found = rivals.with_patterns(word, sentence.context(index, index + 1), found)
            if found:
                yield index, index + 1, found
            if previous.key + word.key in joinable and (found := rivals.joined(previous, word)):
                yield index - 1, index + 1, found
            previous = word


def by_confidence(cases: Iterable[Case]) -> list[Case]:
    possible = [case for case in cases if case.evidence.confidence >= POSSIBLE]
    return sorted(possible, key=lambda case: case.evidence.log_odds, reverse=True)


def strongest(cases: list[Case], sentence: Sentence) -> Iterator[Finding]:
    """A wrong word makes its neighbours look wrong too, so of cases that touch, the first wins."""
    taken: set[int] = set()
    for start, end, evidence, rival in cases:
        if taken.isdisjoint(range(start - 1, end + 1)):
            taken.update(range(start, end))
            typed = sentence.text[sentence.tokens[start].start : sentence.tokens[end - 1].end]
            fix = Suggestion(written(rival, typed), (("wrong word", evidence.log_odds),))
            yield sentence.settle(start, end, "wrong-word", evidence, fix)


def may_be_wrong(sentence: Sentence, start: int, end: int) -> bool:
    """Only everyday words that stand by themselves are judged: no names, and none of the user's own."""
    for index in range(start, end):
        entry = sentence.entries[index]
        word = sentence.tokens[index].text
        if is_shouted(word):
            is_plain = sentence.is_shouted and len(sentence.tokens) > 2
        else:
            is_plain = word.islower() or sentence.opens(index) or word in ("Ill", "Id")
        is_taken = entry.is_custom or index in sentence.settled or sentence.usage.ignores(entry.key)
        is_letter = len(entry.key) == 1 and entry.key != "a"  # a variable, or an ending after markup
        is_letter = is_letter or (entry.key == "a" and not sentence.is_before_a_word(index))
        is_a_part = sentence.is_attached(index) or len(pieces_around(sentence, index)) > 1
        if not is_plain or is_letter or is_taken or is_a_part:
            return False
    return end - start == 1 or sentence.gap_after(start) == " "
