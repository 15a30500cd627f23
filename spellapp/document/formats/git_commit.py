"""A commit message, as git hands it to an editor. Only what the author wrote is prose."""

import re
from collections.abc import Iterator

from spellapp.document.formats import plain
from spellapp.document.formats.markup import Rules
from spellapp.text.masks import BREAK, HIDDEN, MaskSpan, Span
from spellapp.text.spans import spans_of, without

FAR_REACHING = re.compile(r"```|>8|^diff --git ", re.MULTILINE)
_DIFF = re.compile(r"^(?:\S -{20,} >8 -{20,}|diff --git )", re.MULTILINE)
_COMMENT_MARK = re.compile(r"^([;@!$%^&|:]) (?:-{20,} >8|Please enter|On branch )", re.MULTILINE)
_SUBJECT = re.compile(
    r"(?:(?:fixup|squash|amend)! )*(?:Merge (?:\S+ )?(?:branch|tag|pull request) .*|\[[^\]\n]*\]"
    r"|(?:\w+\([^()\n]*\)!?: |[a-z][\w/.,-]*!?: )*)"
)
_NAMES_A_COMMIT = re.compile(r"\A(?:fixup|squash|amend)! .*")
_BODY = Rules(
    r"`|^",
    (r"^```.*\n(?:(?!```).*\n){0,500}```|`[^`\n]{1,200}`", HIDDEN),
    (r"^[a-z]{1,6} [0-9a-f]{7,40} .*", HIDDEN),  # a step of a rebase
    (r"^(?:#|>|\(cherry picked from ).*", " "),
    # A trailer
    (r"^(?!BREAKING)(?:[A-Z]\w*(?:-\w+)+|(?i:cc|link|fixes|closes|resolves|refs?|bug)): .*", HIDDEN),
    (r"^(?<=\n\n)(?:(?: {4}|\t)(?![ \t]*[-*] ).*\n?)+", HIDDEN),  # a listing
)


def mask_spans(text: str) -> Iterator[MaskSpan]:
    diff = _DIFF.search(text)
    end = diff.start() if diff else len(text)
    yield end, len(text), HIDDEN
    if prefix := _SUBJECT.match(text, 0, end):
        yield 0, prefix.end(), BREAK
    if mark := _COMMENT_MARK.search(text):  # core.commentChar
        comments = re.compile(rf"^{re.escape(mark[1])}.*", re.MULTILINE).finditer(text, 0, end)
        yield from ((*comment.span(), " ") for comment in comments)
    yield from _BODY.mask_spans(text, 0, end)


def running_prose(text: str) -> Iterator[Span]:
    """Find the prose as in plain text, but leave out a subject by which git finds another commit."""
    return without(plain.running_prose(text), spans_of(_NAMES_A_COMMIT, text))
