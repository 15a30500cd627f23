"""Find wrong words, wrong endings, missing and extra words, and missing hyphens.

`search.py` proposes edits, `draft.py` drops those that touch names and code, and `evidence.py` weighs the
rest. An error makes its neighbours look wrong too. So where two edits are likely, the better one is
made, and the sentence is read again.
"""

from collections.abc import Callable, Iterable, Iterator
from operator import attrgetter
from typing import NamedTuple

from spellapp.spelling.check.sentence import Sentence, Stretch
from spellapp.spelling.check.wrong_words.draft import Change, Draft
from spellapp.spelling.check.wrong_words.evidence import EditEvidence
from spellapp.spelling.check.wrong_words.search import Edit, Symbols, edits_in
from spellapp.spelling.confidence import LIKELY, POSSIBLE, Evidence
from spellapp.spelling.results import Finding, Suggestion
from spellapp.text.case import fold
from spellapp.vocabulary.english import Slip
from spellapp.vocabulary.vocabulary import Vocabulary

_SYMBOLS_AT_ONCE = 4000  # a reading takes 10 kB for each
_MOST_READINGS = 6  # of one sentence
_REMEMBERED = 2000  # sentences. The editor asks about a paragraph again at each key
_LEEWAY_IF_ASKED, _LEEWAY_FOR_A_SECOND_READER = 3.0, 1.5  # nats
_LIKELY_IF_ASKED = -6.0  # log odds. Who asks about a word already doubts it


class Case(NamedTuple):
    change: Change
    evidence: Evidence

    @property
    def log_odds(self) -> float:
        return self.evidence.log_odds

    @property
    def suggestion(self) -> Suggestion:
        return Suggestion(self.change.fix, (("wrong word", self.log_odds),))


SecondReading = Callable[[Draft, list[Case]], list[Case]]


class WrongWordJudge:
    def __init__(self, vocabulary: Vocabulary, second_reading: SecondReading | None = None) -> None:
        self._vocabulary = vocabulary
        self._evidence = EditEvidence(vocabulary)
        self._second_reading = second_reading
        self._leeway = _LEEWAY_FOR_A_SECOND_READER if second_reading else 0
        self._edits: dict[Symbols, list[Edit]] = {}

    def findings(self, stretch: Stretch) -> Iterator[Finding]:
        drafts = [Draft.of(sentence) for sentence in stretch.sentences if len(sentence.tokens) > 1]
        for _ in range(_MOST_READINGS):
            edited = []
            for draft, cases in self.cases_in(drafts):
                found = _apart([case for case in cases if case.evidence.confidence >= POSSIBLE])
                if found and any(_is_another_error(case, found[0]) for case in cases):
                    found = found[:1]
                    edited.append(self._with_edit(draft, found[0].change))
                yield from (_finding(draft.sentence, case) for case in found)
            drafts = edited

    def best_case(self, sentence: Sentence, covered: range) -> list[Case]:
        """Return the best edit of some tokens that we are asked about, if it has a fair chance."""
        draft = Draft.of(sentence)
        cases = self._cases(draft, edits_in([draft.symbols], _LEEWAY_IF_ASKED)[0], covered)
        best = max(cases, key=attrgetter("log_odds"), default=None)
        return [best] if best and best.log_odds > _LIKELY_IF_ASKED else []

    def cases_in(self, drafts: list[Draft]) -> Iterator[tuple[Draft, list[Case]]]:
        known = {draft.symbols: self._edits.get(draft.symbols) for draft in drafts}
        for batch in _batches(symbols for symbols, edits in known.items() if edits is None):
            if len(self._edits) > _REMEMBERED:
                self._edits = {}
            found = dict(zip(batch, edits_in(batch, self._leeway), strict=True))
            self._edits |= found
            known |= found
        return ((draft, self._cases(draft, edits)) for draft in drafts if (edits := known[draft.symbols]))

    def _with_edit(self, draft: Draft, change: Change) -> Draft:
        if change.end - change.start == len(change.edit.words) == 1:  # so that the trigrams see it too
            draft.sentence.entries[change.start] = self._vocabulary.entry(change.edit.words[0])
        return draft.edited(change.edit)

    def _cases(self, draft: Draft, edits: list[Edit], covered: range | None = None) -> list[Case]:
        cases = []
        for edit in edits:
            words = [self._vocabulary.entry(fold(word)) for word in edit.words if word[0].isalpha()]
            if not all(word.may_be_offered for word in words):
                continue
            change = draft.change(edit, " ".join(word.forms[0] for word in words))
            is_wanted = change and covered in (None, change.covered)
            if change and is_wanted and (evidence := self._evidence.of(change, words, draft.sentence)):
                cases.append(Case(change, evidence))
        cases = [case for case in cases if not _is_outweighed(case, cases)]
        return self._second_reading(draft, cases) if self._second_reading and cases else cases


def _is_outweighed(case: Case, cases: list[Case]) -> bool:
    """The next word's sound shows that `a` or `an` is wrong, but the model may know of a better fix."""
    return case.change.edit.slip == Slip.ARTICLE and any(
        other.change.covered == case.change.covered and other.change.edit.gain > case.change.edit.gain
        for other in cases
        if other.evidence.confidence >= LIKELY
    )


def _is_another_error(case: Case, best: Case) -> bool:
    return case.evidence.confidence >= LIKELY and set(case.change.covered).isdisjoint(best.change.covered)


def _apart(cases: Iterable[Case]) -> list[Case]:
    """Return the cases, best first, without any that is next to a better one."""
    kept: list[Case] = []
    for case in sorted(cases, key=attrgetter("log_odds"), reverse=True):
        own = case.change.covered
        if all(own.stop < each.change.covered.start or own.start > each.change.covered.stop for each in kept):
            kept.append(case)
    return kept


def _batches(sentences: Iterable[Symbols]) -> Iterator[list[Symbols]]:
    batch: list[Symbols] = []
    size = 0
    for symbols in sentences:
        batch.append(symbols)
        if (size := size + len(symbols)) > _SYMBOLS_AT_ONCE:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _finding(sentence: Sentence, case: Case) -> Finding:
    covered = case.change.covered
    return sentence.settle(covered.start, covered.stop, "wrong-word", case.evidence, case.suggestion)
