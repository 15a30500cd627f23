"""Findings that the user has waved away in one document."""

from collections.abc import Iterable

from spellapp.project.ignored_findings import Mark
from spellapp.spelling.results import NONWORDS, Finding
from spellapp.text.case import fold_phrase


class Dismissals:
    def __init__(self, earlier: Iterable[Mark] = ()) -> None:
        self._dismissed = set(earlier)

    def add(self, finding: Finding, text: str) -> Mark:
        self._dismissed.add(mark := _mark(finding, text))
        return mark

    def cover(self, finding: Finding, text: str) -> bool:
        return bool(self._dismissed) and _mark(finding, text) in self._dismissed


def _mark(finding: Finding, text: str) -> Mark:
    """A non-word is dismissed everywhere. A real word is, only after the same word as here."""
    if finding.kind in NONWORDS:
        return "", fold_phrase(finding.word).removesuffix("'s")
    line = text[max(finding.start - 40, 0) : finding.start].replace("\r", "\n").rpartition("\n")[2]
    return "".join(line.split()[-1:]).lower(), fold_phrase(finding.word)
