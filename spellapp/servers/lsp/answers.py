"""What is offered at a place: completions, and on hover the reason, the meanings and the alignment."""

from lsprotocol import types

from spellapp.document.passages import UNCHECKED
from spellapp.editing.navigation import Location
from spellapp.editing.offers import Cursor, offer_at
from spellapp.editing.typing_rules import is_in_code
from spellapp.project.reports import explanation
from spellapp.servers.lsp.document import OpenDocument
from spellapp.spelling.align.display import in_words, rows
from spellapp.spelling.align.edit_distance import align
from spellapp.spelling.core import SpellerCore
from spellapp.text.display import one_line
from spellapp.text.tokens import MAX_WORD_LENGTH, WORD

_LONGEST_ALIGNED = 100

_About = tuple[str, types.Range]


def completions(
    document: OpenDocument, speller: SpellerCore, position: types.Position
) -> types.CompletionList:
    """Clients sort by `sort_text`, and would drop a correction, which does not start as what was typed."""
    row, column = document.location(position)
    items = []
    if not is_in_code(document.live, row, column):
        before, after, _ = document.live.place(row, column, column)
        offer = offer_at(speller, Cursor(before, after, language=document.live.language_at(row, column)))
        start = column - offer.back
        typed = document.live.lines[row].text[start:column]
        for number, suggestion in enumerate(offer.suggestions):
            item = types.CompletionItem(suggestion.text, kind=types.CompletionItemKind.Text)
            item.sort_text, item.filter_text = f"{number:02}", typed or None
            item.text_edit = document.edit(row, start, start + len(offer.typed), suggestion.text)
            items.append(item)
    return types.CompletionList(is_incomplete=True, items=items)


def hover(
    document: OpenDocument, speller: SpellerCore, position: types.Position, in_markdown: bool
) -> types.Hover | None:
    here = document.location(position)
    if not (found := _about_finding(document, speller, here) or _about_word(document, speller, here)):
        return None
    text, place = found
    if in_markdown:  # in a fence that no text can close
        fence = "`" * max(text.count("`") + 1, 3)
        text = f"{fence}text\n{text}\n{fence}"
    kind = types.MarkupKind.Markdown if in_markdown else types.MarkupKind.PlainText
    return types.Hover(types.MarkupContent(kind, text), place)


def _about_finding(document: OpenDocument, speller: SpellerCore, here: Location) -> _About | None:
    for row, finding in document.findings_within(here, here)[:1]:
        fixes = document.fixes(speller, row, finding)
        lines = [explanation(finding.confidence, finding.reason_beside(fixes))]
        if not finding.is_in_another_language:
            words = [finding.word, *(fix.text for fix in fixes[:1])]
            lines += _meanings(speller.for_language(finding.language), words)
        if fixes and max(len(finding.word), len(fixes[0].text)) <= _LONGEST_ALIGNED:
            alignment = align(one_line(finding.word), one_line(fixes[0].text))
            edits = ", ".join(words for _, words in in_words(alignment))
            lines = [f"{alignment.source} -> {alignment.target}", *lines, "", *rows(alignment), "", edits]
        return "\n".join(lines), document.typed_range(row, finding.start, finding.end)
    return None


def _about_word(document: OpenDocument, speller: SpellerCore, here: Location) -> _About | None:
    """A right word of the prose has its meaning. Code is left to the servers that know it."""
    (row, column), live = here, document.live
    near = WORD.finditer(live.lines[row].text, max(column - MAX_WORD_LENGTH, 0), column + MAX_WORD_LENGTH)
    word = next((word for word in near if word.start() <= column < word.end()), None)
    if not word or is_in_code(live, row, word.end()):
        return None
    if (language := live.language_at(row, word.end())) == UNCHECKED:
        return None
    before, after, _ = live.place(row, *word.span())
    lines = _meanings(speller.for_language(language).for_word(before, word[0], after), [word[0]])
    return (lines[0], document.typed_range(row, *word.span())) if lines else None


def _meanings(speller: SpellerCore, words: list[str]) -> list[str]:
    return [f"{one_line(word)}: {meaning}" for word in words if (meaning := speller.meaning(word))]
