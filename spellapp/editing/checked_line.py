"""A line of an open document, with its mask and its findings."""

from dataclasses import dataclass, replace
from itertools import accumulate

from spellapp.document.passages import Passage, flattened
from spellapp.spelling.results import Finding


@dataclass(slots=True, eq=False)
class Line:
    text: str
    findings: tuple[Finding, ...] = ()  # offsets are from the line's start; one may run on into the next
    mask: str | None = None  # of the text and its line end
    marked: tuple[Passage, ...] = ()  # the parts of it that markup gives a language to
    declared: str = ""  # the language of the rest, if the document names one
    opens_block: bool = False  # markup can be read from here on, without what came before
    errors: int = 0  # its findings, not counting the unknown
    is_checked: bool = False
    is_read: bool = False  # by the neural model, as it now stands
    was_read: bool = False  # as it stood before. Then the trigrams have no say in its wrong words


def joined(lines: list[Line]) -> tuple[str, str, list[int]]:
    """The text of some lines, its mask, and where each line starts in them."""
    text = "".join(f"{line.text}\n" for line in lines)
    mask = "".join(line.mask or "" for line in lines)
    return text, mask, list(accumulate((len(line.text) + 1 for line in lines), initial=0))


def passages_in(lines: list[Line]) -> list[Passage]:
    """With offsets in their joined text."""
    passages, start = [], 0
    for line in lines:
        end = start + len(line.text) + 1
        passages += [Passage(start, end, line.declared)] if line.declared else []
        passages += [Passage(start + first, start + last, language) for first, last, language in line.marked]
        start = end
    return flattened(passages)


def still_there(old: Line, new: Line, shift: int) -> tuple[Finding, ...]:
    moved = (shifted(finding, shift) for finding in old.findings) if shift else old.findings
    return tuple(finding for finding in moved if _stands_in(new.text, finding))


def _stands_in(text: str, finding: Finding) -> bool:
    """Whether the finding's word is at its place, with nothing joined on to it."""
    if finding.start < 0 or not text.startswith(finding.word, finding.start):
        return False
    beside = text[finding.start - 1 : finding.start] + text[finding.end : finding.end + 1]
    return not beside.strip(' .,;:!?"()')


def shifted(finding: Finding, shift: int) -> Finding:
    return replace(finding, start=finding.start + shift, end=finding.end + shift)
