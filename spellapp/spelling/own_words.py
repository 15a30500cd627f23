"""A word list only excuses. Adding a word must not make its neighbours and its kin look like slips.

So with a list, no finding is surer than it would be without. There are two exceptions: what the list
itself rules out, and a sure slip from one of its words.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

from spellapp.spelling.check.checker import Checker
from spellapp.spelling.check.decision import POSSIBLE, SURE
from spellapp.spelling.check.sentence import Sentence
from spellapp.spelling.results import Finding


class OwnWords:
    def __init__(self, without_lists: Callable[[], Checker], is_own_slip: Callable[[str], bool]) -> None:
        self.without_lists = cache(without_lists)
        self._is_own_slip = is_own_slip

    def capped(self, findings: list[Finding], run: list[Sentence]) -> list[Finding]:
        """`findings` are those of some sentences, with the lists."""
        doubted = list(filter(self._may_be_the_lists_doing, findings))
        if not doubted:
            return findings
        bare = self.without_lists()
        again = [bare.sentence(each.tokens, each.text, each.mask, each.usage) for each in run]
        before = bare.findings_in(again, any(each.kind == "wrong-word" for each in doubted))
        return [_no_surer_than(each, before) if each in doubted else each for each in findings]

    def _may_be_the_lists_doing(self, finding: Finding) -> bool:
        if finding.kind == "wrong-word" and not self.without_lists().wrong_words:
            return False
        is_sure_slip = finding.confidence >= SURE and self._is_own_slip(finding.word)
        return POSSIBLE <= finding.confidence < 1 and not is_sure_slip


def _no_surer_than(finding: Finding, others: list[Finding]) -> Finding:
    twins = (each for each in others if each.start < finding.end and finding.start < each.end)
    twin = max(twins, key=lambda each: each.confidence, default=replace(finding, confidence=0.0))
    if twin.confidence >= finding.confidence:
        return finding
    return replace(finding, confidence=twin.confidence, reason=twin.reason)
