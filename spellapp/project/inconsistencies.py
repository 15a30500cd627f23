"""`check --consistency`: findings that rest on all the files together, and so are never stored."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from operator import attrgetter
from pathlib import Path

from spellapp.document.document import Document
from spellapp.errors import SpellappError
from spellapp.project.reports import Located, Report, located
from spellapp.project.workspace import Workspace, Workspaces
from spellapp.text.display import plural


class Inconsistencies:
    """The files that share their settings and their word list are compared with each other."""

    def __init__(self, paths: list[Path], workspaces: Workspaces, piped: dict[Path, bytes]) -> None:
        documents: dict[Workspace, dict[Path, Document]] = defaultdict(dict)
        for path in paths:
            if (workspace := workspaces.for_checking(path)).settings.consistency:
                with suppress(SpellappError):  # checking the file will say why it cannot be read
                    _, documents[workspace][path] = workspaces.read(path, piped.get(path))
        self._found: dict[Path, list[Located]] = defaultdict(list)
        for workspace, own in documents.items():
            for path, found in _rarer_uses(own, workspace):
                self._found[path].append(found)

    def added_to(self, report: Report) -> Report:
        """An error at the same place goes first, but a word that is only unknown gives way."""
        if not (own := self._found.get(report.path)):
            return report
        errors = [finding for finding in report.findings if finding.kind != "unknown"]
        found = errors + _clear_of(own, errors)
        found += _clear_of([finding for finding in report.findings if finding.kind == "unknown"], found)
        return report._replace(findings=sorted(found, key=attrgetter("start")))


def _rarer_uses(documents: dict[Path, Document], workspace: Workspace) -> Iterator[tuple[Path, Located]]:
    from spellapp.spelling.consistency import CONFIDENCE, respelled  # most runs never get here

    paths, texts = list(documents), list(documents.values())
    for kind, (usual, *others) in workspace.speller.inconsistencies(texts):
        for other in others:
            reason = f"{kind}: `{usual.text}` {plural(len(usual.uses), 'time')}, this way {len(other.uses)}"
            for number, start, end in other.uses:
                found = located(texts[number], start, end, "inconsistent", CONFIDENCE)
                fix = texts[number].escaped(respelled(found.word, usual.text), start)
                yield paths[number], found._replace(suggestions=[fix], reason=reason)


def _clear_of(findings: list[Located], others: list[Located]) -> list[Located]:
    taken = {at for other in others for at in _offsets(other)}
    return [finding for finding in findings if taken.isdisjoint(_offsets(finding))]


def _offsets(found: Located) -> range:
    return range(found.start, found.start + len(found.word))
