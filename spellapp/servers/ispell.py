"""ispell's pipe protocol, as Emacs and others speak it to aspell.

    > ^a wrld
    < *
    < & wrld 2 3: world, wild
    <

It has only right and wrong, so a probable name counts as wrong.
"""

import re
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from spellapp.document.document import Document
from spellapp.errors import SpellappError
from spellapp.project.workspace import FreshWorkspaces, Options, Source, Workspace
from spellapp.spelling.core import SpellerCore
from spellapp.spelling.results import Finding
from spellapp.text.case import fits_case, normalize
from spellapp.text.inflection import regular_forms
from spellapp.text.tokens import WORD
from spellapp.vocabulary.editable_list import EditableList

MODES = {"tex": "latex", "html": "html", "sgml": "html", "markdown": "markdown", "email": "email"}
_FLAGGED = re.compile(r"[^\s/]+/[A-Z]+")
_ONLY_IN_CONTEXT = ("wrong-word", "repeated", "rule")


class Ispell:
    def __init__(self, options: Options, personal: Path | None) -> None:
        self._workspaces = FreshWorkspaces(options)
        self._personal = personal
        self._syntax = self._usual_syntax = options.syntax or "text"
        self._is_terse = False
        self._accepted: set[str] = set()
        self._unsaved: list[str] = []
        if personal and personal.is_file():  # in ispell's own lists, a word may have flags for its endings
            for entry in filter(_FLAGGED.fullmatch, EditableList(personal).entries()):
                word = entry.partition("/")[0]
                self._accepted |= {word, *regular_forms(word)}

    def workspace(self) -> Workspace:
        workspace, problem = self._workspaces.at(Path.cwd())
        if problem:
            raise SpellappError(problem)
        if self._personal:
            workspace.use_as_well(self._personal)
        return workspace

    def answer(self, line: str) -> list[str]:
        """The lines to reply with. A command gets none."""
        command, rest = line[:1], line[1:].strip()
        if line.startswith("$$"):
            return self._answer_aspells(line[2:])
        if command in ("*", "&", "@"):
            word = rest.lower() if command == "&" else rest
            self._accepted.add(normalize(word))
            self._unsaved += [word] if command != "@" and WORD.search(word) else []
        elif command == "#":
            self._save()
        elif command in ("!", "%"):
            self._is_terse = command == "!"
        elif command in ("+", "-"):
            self._syntax = MODES.get(rest or "tex", "text") if command == "+" else self._usual_syntax
        elif command != "~":
            return [*self._verdicts(line.removeprefix("^"), offset=int(command == "^")), ""]
        return []

    def misspelled(self, text: str) -> Iterator[str]:
        """For `-l`. The caller looks for each word again, and could not tell which `then` was meant."""
        _, found = self._check(text, wrong_words=False)
        return (finding.word for finding in found if finding.kind not in _ONLY_IN_CONTEXT)

    def _check(self, text: str, wrong_words: bool) -> tuple[Document, list[Finding]]:
        speller = self.workspace().batch_speller
        document = speller.read(text, self._syntax)
        findings = speller.findings(document, wrong_words=wrong_words)
        words = (self._word_by_word(finding, document, speller) for finding in findings)
        return document, list(chain.from_iterable(words))

    def _verdicts(self, text: str, offset: int) -> Iterator[str]:
        workspace = self.workspace()
        document, findings = self._check(text, workspace.settings.wrong_words)
        found = {finding.start: finding for finding in findings}
        for word in WORD.finditer(document.mask):
            if (finding := found.get(word.start())) is None:
                yield from () if self._is_terse else ("*",)
                continue
            suggestions = workspace.batch_speller.fixes(finding, document.place(finding.start, finding.end))
            fixes = [each.text for each in suggestions if each.text and "," not in each.text]
            place = finding.start + offset
            if fixes:
                yield f"& {finding.word} {len(fixes)} {place}: {', '.join(fixes)}"
            else:
                yield f"# {finding.word} {place}"

    def _word_by_word(self, finding: Finding, document: Document, speller: SpellerCore) -> Iterator[Finding]:
        """The protocol has no way to speak of two words. Of those, only a non-word is told."""
        is_one_word = len(finding.word.split()) == 1 and WORD.match(document.mask, finding.start)
        if is_one_word and (finding.is_nonword or finding.word == "i"):
            parts = [finding]
        else:
            words = WORD.finditer(document.text, finding.start, finding.end)
            unlisted = (word for word in words if not speller.accepts(word[0]))
            parts = [Finding(*word.span(), word[0], "misspelling") for word in unlisted]
        return (part for part in parts if not self._is_accepted(normalize(part.word)))

    def _is_accepted(self, word: str) -> bool:
        stem = word.removesuffix("'s")
        return any(fits_case(spelling, form) for form in self._accepted for spelling in (word, stem))

    def _save(self) -> None:
        if self._unsaved:
            workspace = self.workspace()
            workspace.add_words(self._own_list(workspace), self._unsaved)
            self._unsaved = []

    def _own_list(self, workspace: Workspace) -> Source:
        return workspace.use_as_well(self._personal) if self._personal else workspace.personal

    def _answer_aspells(self, command: str) -> list[str]:
        """Of aspell's extras, those that wait for a reply get one."""
        workspace = self.workspace()
        if command.startswith(("pp", "ps")):
            words = (
                workspace.words(self._own_list(workspace)) if command[1] == "p" else sorted(self._accepted)
            )
            return [f"{len(words)}: {', '.join(words)}"]
        if command.startswith("l") or command.split() in (["cr", "lang"], ["cr", "master"]):
            return [workspace.language.replace("-", "_")]
        return [""] if command.startswith(("cs", "cr")) else []
