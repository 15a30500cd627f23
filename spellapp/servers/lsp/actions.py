"""Code actions: the fixes for a finding, ways to accept it, and the sure fixes of a whole document."""

from collections.abc import Iterator

from lsprotocol import types

from spellapp.editing.navigation import Placed
from spellapp.files.reading import STANDARD_INPUT
from spellapp.project.prose_files import reason_never_to_fix
from spellapp.project.workspace import PERSONAL, PROJECT, dictionary_form
from spellapp.servers.lsp.document import OpenDocument
from spellapp.spelling.core import SpellerCore
from spellapp.spelling.results import Finding
from spellapp.spelling.sure_fix import UNSEEN
from spellapp.text.case import fold, restyle
from spellapp.text.display import one_line

ADD_WORD, IGNORE, APPLY = "spellapp.addWord", "spellapp.ignore", "spellapp.apply"
QUICK_FIX, FIX_ALL = types.CodeActionKind.QuickFix, types.CodeActionKind.SourceFixAll
_MOST_FINDINGS = 5  # in one selection
_LONGEST_SHOWN = 100


def code_actions(
    document: OpenDocument, speller: SpellerCore, within: types.Range, only: list[str] | None
) -> Iterator[types.CodeAction]:
    """`only` holds kinds. Each takes in those under it, as `source` does `source.fixAll`."""

    def is_wanted(kind: types.CodeActionKind) -> bool:
        return not only or any(prefix == "" or f"{kind.value}.".startswith(f"{prefix}.") for prefix in only)

    found = document.findings_within(document.location(within.start), document.location(within.end))
    for row, finding in found[:_MOST_FINDINGS] if is_wanted(QUICK_FIX) else ():
        yield from _quick_fixes(document, speller, row, finding)
    # It checks the whole text again, so unasked it comes only where it is cheap and likely to help.
    may_help = not document.live.is_large and any(each.confidence >= UNSEEN for _, each in found)
    if is_wanted(FIX_ALL) and (only or may_help) and (edits := list(_sure_fixes(document, speller))):
        yield _editing("Make all the sure fixes", document, edits, FIX_ALL)


def as_a_command(action: types.CodeAction, document: OpenDocument) -> types.Command:
    """For a client that takes no literal actions. It gets the edit when it runs the command."""
    if action.command:
        return action.command
    arguments = [document.uri, document.version, action.edit]
    return types.Command(title=action.title, command=APPLY, arguments=arguments)


def _quick_fixes(
    document: OpenDocument, speller: SpellerCore, row: int, finding: Finding
) -> Iterator[types.CodeAction]:
    word = one_line(finding.word[:_LONGEST_SHOWN])
    fixes = [fix.text for fix in document.fixes(speller, row, finding)]
    for number, fix in enumerate(fixes):
        edit = document.edit(row, finding.start, finding.end, fix)
        action = _editing(f"Change “{word}” to “{one_line(fix)}”", document, [edit])
        action.is_preferred = number == 0 and finding.kind != "unknown"
        yield action
    if fixes and len(alike := _alike(document, finding)) > 1:
        edits = [
            document.edit(n, each.start, each.end, _fix_for(each.word, finding.word, fixes[0]))
            for n, each in alike
        ]
        title = f"Change all {len(edits)} “{word}” in this document to “{one_line(fixes[0])}”"
        yield _editing(title, document, edits)
    if finding.is_nonword and len(finding.word.split()) == 1:
        stored = dictionary_form(finding.word)
        for role, whose in (PERSONAL, "my"), (PROJECT, "the project's"):
            yield _running(f"Add “{stored}” to {whose} dictionary", ADD_WORD, document.uri, stored, role)
    yield _running(f"Ignore “{word}” in this document", IGNORE, document.uri, row, finding.start)


def _alike(document: OpenDocument, finding: Finding) -> list[Placed]:
    """A real word may be right elsewhere, and a change in prose must not rename anything."""
    key = fold(finding.word), finding.is_in_a_name
    return [
        (row, other)
        for row, line in enumerate(document.live.lines if finding.is_nonword else ())
        for other in line.findings
        if other.is_nonword and (fold(other.word), other.is_in_a_name) == key
    ]


def _fix_for(word: str, chosen_at: str, fix: str) -> str:
    """Each place keeps its own letter case."""
    if word == chosen_at:
        return fix
    has_borrowed_capitals = fix == restyle(fix.lower(), chosen_at) and not chosen_at.islower()
    return restyle(fix.lower() if has_borrowed_capitals else fix, word)


def _sure_fixes(document: OpenDocument, speller: SpellerCore) -> Iterator[types.TextEdit]:
    """Yield the edits that `check --fix` would make."""
    analysed, _ = document.live.as_it_stands(speller)
    path = document.path or STANDARD_INPUT
    if reason_never_to_fix(path, analysed.text, document.syntax_given, document.root):
        return
    for finding in speller.findings(analysed, wrong_words=False, explains_unknown=False):
        is_dismissed = document.live.dismissals.cover(finding, analysed.text)
        if not is_dismissed and (fix := speller.sure_fix(finding, analysed, is_seen=False)):
            row, column = analysed.lines.locate(finding.start)
            yield document.edit(row, column, column + len(finding.word), fix)


def _editing(
    title: str, document: OpenDocument, edits: list[types.TextEdit], kind: types.CodeActionKind = QUICK_FIX
) -> types.CodeAction:
    return types.CodeAction(title, kind, edit=types.WorkspaceEdit({document.uri: edits}))


def _running(title: str, name: str, *arguments: object) -> types.CodeAction:
    command = types.Command(title=title, command=name, arguments=list(arguments))
    return types.CodeAction(title, QUICK_FIX, command=command)
