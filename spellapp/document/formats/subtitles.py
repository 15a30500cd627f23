r"""Subtitles: SubRip, WebVTT and Advanced SubStation Alpha. Only what is spoken is prose.

>>> from spellapp.document.masking import prose
>>> text = "1\n00:01,0 --> 00:02,0\nWe ran\n\n2\n00:03,0 --> 00:04,0\nhome.\n"
>>> prose(text, "subtitles").split()
['We', 'ran', 'home.']
"""

import re
from collections.abc import Iterator

from spellapp.document.formats.html import entity_spans
from spellapp.text.escapes import ENTITY
from spellapp.text.masks import BREAK, HIDDEN, SKIPPED, Language, MaskSpan, Span
from spellapp.text.spans import spans_of, without

FAR_REACHING = re.compile("(?!)")
_TIMING = r"[ \t]*\d[\d:.,]*[ \t]*-->.*\n"
# A cue ends at an empty line, or where someone has left that out, at the next cue.
_CUE = re.compile(rf"^{_TIMING}((?:(?!(?:\d+[ \t]*\n)?{_TIMING}).+\n?)*)", re.MULTILINE)
_EVENTS = re.compile(r"^\[Events\]\s*(?:^Format:(.*))?", re.MULTILINE | re.IGNORECASE)
_USUAL_COMMAS = 9  # before the text, in a line of dialogue
_TAGS = (
    r"(?P<hidden>\{[^{}\n]*\\p[1-9][^{}\n]*\}[^{\n]*|<rt>[^<\n]*)"  # a drawing; a reading aid
    r"|<lang(?:\.[\w.-]+)?[ \t]+(?P<language>[\w-]+)>(?=(?P<foreign>[^<]*))"
    r"|</?(?i:[bicsuv]|br|font|lang|ruby|rt|span|[\d:]+)(?:\.[\w.-]+)?(?:[ \t/][^<>\n]*)?>"
    rf"|(?P<space>\\[Nnh])|(?P<entity>{ENTITY})"
)
# In ASS, whatever is in braces is a code or a comment. The others show it, unless it is such a code.
_IN_ASS = re.compile(_TAGS + r"|\{[^{}\n]*\}")
_ELSEWHERE = re.compile(_TAGS + r"|\{(?:\\|[a-zA-Z]:)[^{}\n]*\}")


def mask_spans(text: str) -> Iterator[MaskSpan]:
    if "-->" not in text and not _EVENTS.search(text):  # then it is in no form that we know, and is all read
        return
    done, markup = 0, _markup_of(text)
    for start, end in _spoken(text):
        # A sentence often runs on into the next cue, which then starts with no capital.
        first_letter = re.search(r"[^\W\d_]", markup.sub("", text[start:end]))
        yield done, start - 1, " "
        yield start - 1, start, " " if first_letter and first_letter[0].islower() else BREAK
        yield from _masked(markup, text, start, end)
        done = end
    yield done, len(text), " "


def running_prose(text: str) -> Iterator[Span]:
    return without(_spoken(text), spans_of(_markup_of(text), text))


def _spoken(text: str) -> Iterator[Span]:
    cues = _CUE
    if events := _EVENTS.search(text):
        commas = events[1].count(",") if events[1] else _USUAL_COMMAS
        cues = re.compile(rf"^Dialogue:(?:[^,\n]*,){{{commas}}}(.*)", re.MULTILINE)
    return (cue.span(1) for cue in cues.finditer(text) if cue[1])


def _markup_of(text: str) -> re.Pattern[str]:
    return _IN_ASS if _EVENTS.search(text) else _ELSEWHERE


def _masked(markup: re.Pattern[str], text: str, start: int, end: int) -> Iterator[MaskSpan]:
    for match in markup.finditer(text, start, end):
        if match["entity"]:
            yield from entity_spans(text, *match.span())
        else:
            yield *match.span(), HIDDEN if match["hidden"] else " " if match["space"] else SKIPPED
        if match["language"]:
            yield *match.span("foreign"), Language(match["language"])
