"""Find wrong words, wrong endings, missing and extra words, and missing hyphens.

`search.py` proposes edits, `draft.py` drops those that touch names and code, and `evidence.py` weighs the
rest. An error makes its neighbours look wrong too. So where two edits are likely, the better one is
made, and the sentence is read again.

The proofreader, if there is one, proposes edits too, and has the last word (`proofreading.py`). It has
learned to see past a sentence's other errors, so one reading does.
"""

from collections.abc import Iterable, Iterator
from operator import attrgetter
from typing import NamedTuple

from spellapp.spelling.check.sentence import Proofread, Sentence
from spellapp.spelling.check.wrong_words.draft import Change, Draft
from spellapp.spelling.check.wrong_words.evidence import EditEvidence
from spellapp.spelling.check.wrong_words.search import Edit, Symbols, edits_in
from spellapp.spelling.confidence import LIKELY, POSSIBLE, SURE, Evidence
from spellapp.spelling.models import KINDS
from spellapp.spelling.results import Finding, Kind, Suggestion
from spellapp.text.case import fold
from spellapp.text.masks import Span
from spellapp.vocabulary.english import Slip
from spellapp.vocabulary.vocabulary import Vocabulary

_SYMBOLS_AT_ONCE = 4000  # a reading takes 10 kB for each
_MOST_READINGS = 6  # of one sentence
_REMEMBERED = 2000  # sentences. The editor asks about a paragraph again at each key
_LEEWAY_IF_ASKED = 3.0  # nats
_WORTH_WEIGHING = -2.5  # log odds, by the proofreader or by the built-in model
FEWEST_TO_PROOFREAD = 3  # tokens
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


class WrongWordJudge:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._evidence = EditEvidence(vocabulary)
        self._edits: dict[Symbols, list[Edit]] = {}

    def findings(self, drafts: list[Draft], proofread: Proofread | None) -> Iterator[Finding]:
        if proofread:
            read = dict(self.proofread_cases(drafts, proofread))
            for draft in (draft for draft in drafts if draft.sentence in read):
                yield from self._proofread_findings(draft, read[draft.sentence])
            drafts = [draft for draft in drafts if draft.sentence not in read]
        for _ in range(_MOST_READINGS):
            edited = []
            for draft, cases in self.cases_in(drafts):
                found = _apart(cases)
                if found and any(_is_another_error(case, found[0]) for case in cases):
                    found = found[:1]
                    edited.append(self._with_edit(draft, found[0].change))
                yield from (_finding(draft.sentence, case) for case in found)
            drafts = edited

    def best_case(self, sentence: Sentence, span: Span, proofread: Proofread | None) -> list[Case]:
        """Return the best edit of a span that we are asked about, if it has a fair chance."""
        draft = Draft.of(sentence)
        proofread_ones = (cases for _, cases in self.proofread_cases([draft], proofread)) if proofread else ()
        for cases in *proofread_ones, self._cases(draft, edits_in([draft.symbols], _LEEWAY_IF_ASKED)[0]):
            own = [case for case in cases if case.change.span == span and case.log_odds > _LIKELY_IF_ASKED]
            if own:
                return [max(own, key=attrgetter("log_odds"))]
        return []

    def read(self, drafts: list[Draft]) -> dict[Symbols, list[Edit]]:
        """Return the edits of each draft, and remember them. Many at once take least time."""
        remembered = {draft.symbols: self._edits.get(draft.symbols) for draft in drafts}
        known = {symbols: edits for symbols, edits in remembered.items() if edits is not None}
        new = [symbols for symbols in remembered if symbols not in known]
        if new and len(self._edits) > _REMEMBERED:
            self._edits = {}
        for batch in _batches(new):
            known.update(zip(batch, edits_in(batch), strict=True))
        self._edits |= known
        return known

    def cases_in(self, drafts: list[Draft], margin: float = 0) -> Iterator[tuple[Draft, list[Case]]]:
        """Yield the built-in model's cases. With a `margin`, an edit needs that much more gain."""
        edits = self.read(drafts)
        for draft in drafts:
            yield draft, self._cases(draft, [edit for edit in edits[draft.symbols] if edit.margin > margin])

    def proofread_cases(
        self, drafts: list[Draft], proofread: Proofread
    ) -> Iterator[tuple[Sentence, list[Case]]]:
        """Yield the cases in those sentences that the proofreader has read."""
        from spellapp.spelling.check.wrong_words.proofreading import NO_DOUBT, doubted_edits, weighed

        drafts = [draft for draft in drafts if len(draft.sentence.tokens) >= FEWEST_TO_PROOFREAD]
        readings = proofread([draft.symbols for draft in drafts])
        for (draft, built_in), doubts in zip(self.cases_in(drafts), readings, strict=True):
            if doubts is None:
                continue
            doubted = {edit.result: (edit, odds) for edit, odds in doubted_edits(draft.symbols, doubts)}
            ours = {case.change.edit.result: case for case in built_in}
            new = [
                edit for key, (edit, odds) in doubted.items() if key not in ours and odds > _WORTH_WEIGHING
            ]
            cases = [case for case in built_in if case.evidence.confidence >= SURE]  # it has blind spots
            for change, evidence in *built_in, *self._cases(draft, new):
                edit, odds = doubted.get(change.edit.result, (change.edit, NO_DOUBT))
                is_ours = edit.result in ours
                if change.edit.listed or change.edit.slip == Slip.ARTICLE:  # a list or a sound settles it
                    cases += [Case(change, evidence)] * is_ours
                elif odds > _WORTH_WEIGHING or evidence.log_odds > _WORTH_WEIGHING:
                    others = (odds for other, odds in doubted.values() if abs(other.start - edit.start) > 1)
                    cases.append(Case(change, weighed(evidence, edit.slip, odds, is_ours, others)))
            yield draft.sentence, cases

    def _proofread_findings(self, draft: Draft, cases: list[Case]) -> Iterator[Finding]:
        """An edit hides its neighbour's. If the built-in model is sure of that one, it reads on."""
        found = _apart(cases)
        yield from (_finding(draft.sentence, case) for case in found)
        hidden = (case for case in cases if draft.sentence.settled.isdisjoint(case.change.covered))
        if any(case.evidence.confidence >= SURE for case in hidden):
            for case in sorted(found, key=lambda case: -case.change.edit.start):
                draft = self._with_edit(draft, case.change)
            for _, later in self.cases_in([draft]):
                sure = [case for case in later if case.evidence.confidence >= SURE]
                yield from (_finding(draft.sentence, case) for case in _apart(sure))

    def _with_edit(self, draft: Draft, change: Change) -> Draft:
        if change.end - change.start == len(change.edit.words) == 1:  # so that the trigrams see it too
            draft.sentence.entries[change.start] = self._vocabulary.entry(change.edit.words[0])
        return draft.edited(change.edit)

    def _cases(self, draft: Draft, edits: list[Edit]) -> list[Case]:
        cases, listed = [], {edit.result for edit in edits if edit.listed}
        for edit in edits:
            words = [self._vocabulary.entry(fold(word)) for word in edit.words if word[0].isalpha()]
            if not all(word.may_be_offered for word in words) or (not edit.listed and edit.result in listed):
                continue
            change = draft.change(edit, " ".join(word.forms[0] for word in words))
            if change and (evidence := self._evidence.of(change, words, draft.sentence)):
                cases.append(Case(change, evidence))
        return [case for case in cases if not _is_outweighed(case, cases)]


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
    """Return the cases that are possible, best first, without any that is next to a better one."""
    kept: list[Case] = []
    for case in sorted(cases, key=attrgetter("log_odds"), reverse=True):
        own = case.change.covered
        if case.evidence.confidence < POSSIBLE:
            break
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
    (start, end), evidence = case.change.span, case.evidence
    word = sentence.text[start:end]
    kind: Kind = "misspelling" if KINDS[case.change.edit.slip] in ("comma", "capital") else "wrong-word"
    sentence.settled.update(case.change.covered)
    return Finding(start, end, word, kind, (case.suggestion,), evidence.confidence, evidence)
