"""What is offered at a place: code actions, completions, and on hover the reason and the alignment."""

from lsprotocol import types

from spellapp.editing.offers import Place, fixes_for, offer_at
from spellapp.editing.typing_rules import is_in_code
from spellapp.project.checked_text import explanation
from spellapp.project.workspace import PERSONAL, PROJECT, dictionary_form
from spellapp.servers.lsp.document import OpenDocument
from spellapp.speller import REACH, Speller
from spellapp.spelling.align.display import in_words, rows
from spellapp.spelling.align.edit_distance import align
from spellapp.spelling.results import NONWORDS, Finding
from spellapp.text.display import one_line

ADD_WORD, IGNORE = "spellapp.addWord", "spellapp.ignore"
_MOST_FINDINGS = 5  # in one selection
_REACH = REACH // 10
_LONGEST_ALIGNED = 100

Action = types.CodeAction | types.Command


def code_actions(document: OpenDocument, speller: Speller, within: types.Range) -> list[Action]:
    found = document.findings_within(document.location(within.start), document.location(within.end))
    actions: list[Action] = []
    for row, finding in found[:_MOST_FINDINGS]:
        word = one_line(finding.word[:_LONGEST_ALIGNED])
        for number, fix in enumerate(_fixes(document, speller, row, finding)):
            edit = _edit(document, row, finding.start, finding.end, fix)
            action = types.CodeAction(f"Change “{word}” to “{one_line(fix)}”", types.CodeActionKind.QuickFix)
            action.edit = types.WorkspaceEdit({document.uri: [edit]})
            action.is_preferred = number == 0 and finding.kind != "unknown"
            actions.append(action)
        if finding.kind in NONWORDS and len(finding.word.split()) == 1:
            stored = dictionary_form(finding.word)
            for role, whose in (PERSONAL, "my"), (PROJECT, "the project's"):
                actions.append(
                    _command(f"Add “{stored}” to {whose} dictionary", ADD_WORD, document.uri, stored, role)
                )
        actions.append(
            _command(f"Ignore “{word}” in this document", IGNORE, document.uri, row, finding.start)
        )
    return actions


def completions(document: OpenDocument, speller: Speller, position: types.Position) -> types.CompletionList:
    """Clients sort by `sort_text`, and would drop a correction, which does not start as what was typed."""
    row, column = document.location(position)
    items = []
    if not is_in_code(document.live, row, column):
        before, after = document.around(row, column, column, _REACH)
        offer = offer_at(speller, Place(before, after, language=document.live.language_at(row, column)))
        start = column - offer.back
        typed = document.live.lines[row].text[start:column]
        for number, suggestion in enumerate(offer.suggestions):
            item = types.CompletionItem(
                suggestion.text, kind=types.CompletionItemKind.Text, sort_text=f"{number:02}"
            )
            item.filter_text = typed or None
            item.text_edit = _edit(document, row, start, start + len(offer.typed), suggestion.text)
            items.append(item)
    return types.CompletionList(is_incomplete=True, items=items)


def hover(
    document: OpenDocument, speller: Speller, position: types.Position, in_markdown: bool
) -> types.Hover | None:
    here = document.location(position)
    for row, finding in document.findings_within(here, here)[:1]:
        fixes = _fixes(document, speller, row, finding)
        lines = [explanation(finding.confidence, finding.reason)]
        if fixes and max(len(finding.word), len(fixes[0])) <= _LONGEST_ALIGNED:
            alignment = align(one_line(finding.word), one_line(fixes[0]))
            edits = ", ".join(words for _, words in in_words(alignment))
            lines = [f"{alignment.source} -> {alignment.target}", *lines, "", *rows(alignment), "", edits]
        text = "\n".join(lines)
        if in_markdown:  # in a fence that no text can close
            fence = "`" * max(text.count("`") + 1, 3)
            text = f"{fence}text\n{text}\n{fence}"
        kind = types.MarkupKind.Markdown if in_markdown else types.MarkupKind.PlainText
        return types.Hover(types.MarkupContent(kind, text), _range(document, row, finding.start, finding.end))
    return None


def _fixes(document: OpenDocument, speller: Speller, row: int, finding: Finding) -> list[str]:
    around = document.around(row, finding.start, finding.end, _REACH)
    return [each.text for each in fixes_for(speller, finding, *around)]


def _edit(document: OpenDocument, row: int, start: int, end: int, text: str) -> types.TextEdit:
    fitted = document.live.syntax.escaped(text, document.live.lines[row].text[:start])
    return types.TextEdit(_range(document, row, start, end), fitted)


def _range(document: OpenDocument, row: int, start: int, end: int) -> types.Range:
    return types.Range(*(types.Position(**each) for each in document.range(row, start, end).values()))


def _command(title: str, name: str, *arguments: object) -> types.Command:
    return types.Command(title=title, command=name, arguments=list(arguments))
