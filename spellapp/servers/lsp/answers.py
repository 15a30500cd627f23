"""What is offered at a place: completions, and on hover the reason and the alignment."""

from lsprotocol import types

from spellapp.editing.offers import Cursor, offer_at
from spellapp.editing.typing_rules import is_in_code
from spellapp.project.reports import explanation
from spellapp.servers.lsp.document import OpenDocument
from spellapp.speller import Speller
from spellapp.spelling.align.display import in_words, rows
from spellapp.spelling.align.edit_distance import align
from spellapp.text.display import one_line

_LONGEST_ALIGNED = 100


def completions(document: OpenDocument, speller: Speller, position: types.Position) -> types.CompletionList:
    """Clients sort by `sort_text`, and would drop a correction, which does not start as what was typed."""
    row, column = document.location(position)
    items = []
    if not is_in_code(document.live, row, column):
        before, after, _ = document.live.place(row, column, column)
        offer = offer_at(speller, Cursor(before, after, language=document.live.language_at(row, column)))
        start = column - offer.back
        typed = document.live.lines[row].text[start:column]
        for number, suggestion in enumerate(offer.suggestions):
            item = types.CompletionItem(
                suggestion.text, kind=types.CompletionItemKind.Text, sort_text=f"{number:02}"
            )
            item.filter_text = typed or None
            item.text_edit = document.edit(row, start, start + len(offer.typed), suggestion.text)
            items.append(item)
    return types.CompletionList(is_incomplete=True, items=items)


def hover(
    document: OpenDocument, speller: Speller, position: types.Position, in_markdown: bool
) -> types.Hover | None:
    here = document.location(position)
    for row, finding in document.findings_within(here, here)[:1]:
        fixes = document.fixes(speller, row, finding)
        lines = [explanation(finding.confidence, finding.reason_beside(fixes))]
        if fixes and max(len(finding.word), len(fixes[0].text)) <= _LONGEST_ALIGNED:
            alignment = align(one_line(finding.word), one_line(fixes[0].text))
            edits = ", ".join(words for _, words in in_words(alignment))
            lines = [f"{alignment.source} -> {alignment.target}", *lines, "", *rows(alignment), "", edits]
        text = "\n".join(lines)
        if in_markdown:  # in a fence that no text can close
            fence = "`" * max(text.count("`") + 1, 3)
            text = f"{fence}text\n{text}\n{fence}"
        kind = types.MarkupKind.Markdown if in_markdown else types.MarkupKind.PlainText
        return types.Hover(
            types.MarkupContent(kind, text), document.typed_range(row, finding.start, finding.end)
        )
    return None
