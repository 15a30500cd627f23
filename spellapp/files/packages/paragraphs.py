"""What the three formats share: paragraphs made of pieces of text, and the way from a fix back to the XML.

Formatting cuts a paragraph into pieces, even within a word. A fix is aligned with the old text letter by
letter, and each changed letter is changed in the piece that has it. So it keeps its formatting.
"""

import html
import re
from bisect import bisect
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import UTC, datetime
from itertools import accumulate
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from spellapp.files.layout import Skipped
from spellapp.files.packages.archive import Archive
from spellapp.files.packages.xml_tree import Element, Splice, Text, XmlPart, escaped, why_not_xml

AUTHOR = "spellapp"  # of a tracked change
OBJECT = "\ufffc"  # stands for a formula, a symbol or a picture in a line
CODE_STYLE = re.compile(r"(?i)(?<![a-z])(?:code|verbatim|preformatted|source.{0,4}(?:text|code)|teletype)")
DELETED, FORMULA, RUBY = "deleted text", "a formula", "a reading aid"
UNTRACKABLE = "changes are tracked, and one here cannot be; make it in your word processor"
PROPERTIES = "dc:title", "dc:subject", "dc:description"
_SPACES = re.compile(r"[ \t\r\n]+|[^ \t\r\n]+(?: [^ \t\r\n]+)*")
_LINE_ENDS = str.maketrans("\r\n", "  ")


class Look(NamedTuple):
    """What a document says of some of its text."""

    language: str = ""
    is_raised: bool = False  # or lowered: a note's mark, an exponent, an index
    lock: str = ""  # why it cannot be changed here


class Piece(NamedTuple):
    text: str
    look: Look
    node: Text | Element  # an element stands for a tab, a line break or the like
    parent: Element


class Edit(NamedTuple):
    """Of one piece: `text[start:end]` becomes `new`."""

    start: int
    end: int
    new: str


@dataclass(eq=False, slots=True)
class Paragraph:
    part: XmlPart
    pieces: list[Piece] = field(default_factory=list)
    twins: list["Paragraph"] = field(default_factory=list)  # copies, which a fix must reach too
    is_twin: bool = False  # of another. Then it is not checked again

    @property
    def text(self) -> str:
        return "".join(piece.text for piece in self.pieces)

    @property
    def lock(self) -> str:
        return next((piece.look.lock for piece in self.pieces if piece.look.lock), "")

    def add(self, node: Text | Element, parent: Element, look: Look, text: str = "") -> None:
        own = node.text.translate(_LINE_ENDS) if isinstance(node, Text) else text
        self.pieces.append(Piece(own, look, node, parent))

    def take_as_twin(self, copy: "Paragraph") -> None:
        self.twins.append(copy)
        copy.is_twin = True

    def add_collapsed(self, node: Text, parent: Element, look: Look) -> None:
        """As in HTML, a run of white space is one space, and there is none at the start."""
        start = node.start
        for run in (runs := _SPACES.findall(node.text)):
            end = node.end if len(runs) == 1 else start + len(run.encode())
            if run[0] not in " \t\r\n":
                self.add(Text(run, start, end, *node[3:]), parent, look)
            else:  # what is not shown is still a piece, so that it can go with the space that is
                last = self.pieces[-1] if self.pieces else None
                is_shown = last is not None and (last.text.strip(" ") or isinstance(last.node, Element))
                self.add(Text(" " if is_shown else "", start, end, *node[3:]), parent, look)
            start = end

    def edits_for(self, text: str) -> dict[int, list[Edit]]:
        """Return the edits that give the paragraph a new text, by the number of their piece."""
        old, starts = self.text, list(accumulate((len(piece.text) for piece in self.pieces), initial=0))
        edits = defaultdict(list)
        lifted = (n for n, piece in enumerate(self.pieces) if piece.look.is_raised)
        raised = {at for n in lifted for at in range(starts[n], starts[n + 1])}
        for start, end, new in (_clear_of(raised, edit, old) for edit in _differences(old, text)):
            if start == end:  # a letter goes with the one before it, unless it starts a word
                places = (start - 1, start) if old[start - 1 : start].strip() else (start, start - 1)
                beside = [bisect(starts, at) - 1 for at in places if 0 <= at < len(old)]
                number = min(beside, key=lambda n: _is_set_apart(self.pieces[n]))
                edits[number].append(Edit(start - starts[number], start - starts[number], new))
                continue
            for number in range(bisect(starts, start) - 1, min(bisect(starts, end), len(self.pieces))):
                first, last = max(start, starts[number]), min(end, starts[number + 1])
                own = new[first - start : last - start if last < end else None] if first < last else ""
                if own != old[first:last] or not self.pieces[number].text:
                    edits[number].append(Edit(first - starts[number], last - starts[number], own))
        return edits


def _is_set_apart(piece: Piece) -> bool:
    return isinstance(piece.node, Element) or piece.look.is_raised


def _clear_of(raised: set[int], edit: Edit, old: str) -> Edit:
    """Of equal letters, edit the word's and not its note mark's, as in `dat` with a raised `a`."""
    start, end, new = edit
    while start and end - 1 in raised:
        if not new and old[start - 1] == old[end - 1]:
            start, end = start - 1, end - 1
        elif start == end and old[start - 1] == new[-1]:
            start, end, new = start - 1, end - 1, new[-1] + new[:-1]
        else:
            break
    return Edit(start, end, new)


def _differences(old: str, new: str) -> list[Edit]:
    """The edits in one word are joined, so that of two swapped letters each takes its place's formatting."""
    edits: list[Edit] = []
    for step in Levenshtein.opcodes(old, new):
        edit = Edit(step.src_start, step.src_end, new[step.dest_start : step.dest_end])
        if step.tag == "equal":
            continue
        if edits and f"a{old[edits[-1].end : edit.start]}".isalpha():
            last = edits.pop()
            edit = Edit(last.start, edit.end, last.new + old[last.end : edit.start] + edit.new)
        edits.append(edit)
    return edits


class Reader:
    """Reads one format. A subclass fills `paragraphs`, and may say how its format writes a change.

    Text is read unless it is known not to be prose, and then it goes into `skipped`.
    """

    syntax = ""
    language = ""  # of the whole document
    is_signed = False

    def __init__(self, archive: Archive) -> None:
        self.archive = archive
        self.paragraphs: list[Paragraph] = []  # with the twins
        self.now = f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%S}Z"
        self.skipped: list[Skipped] = []
        self.asides: list[Paragraph] = []  # what is outside the flow of the part that is being read

    @property
    def originals(self) -> list[Paragraph]:
        return [paragraph for paragraph in self.paragraphs if not paragraph.is_twin]

    def skip(self, part: XmlPart, reason: str, text: str) -> None:
        self.skipped.append(Skipped(part.name, reason, text))

    def set_aside(self, part: XmlPart, element: Element, look: Look, attribute: str = "") -> None:
        """Read an element's own text, or an attribute's, as a paragraph that comes at the end of its part."""
        aside = Paragraph(part)
        for node in part.attribute_text(element, attribute) if attribute else element.own_text:
            aside.add_collapsed(node, element, look)
        if any(map(str.isalpha, aside.text)):
            self.asides.append(aside)

    def take_asides(self, repeated: Iterable[Paragraph] = ()) -> None:
        """One that has the text of an earlier one, or of one of the `repeated`, is only its twin."""
        originals = {one.text.strip(): one for one in repeated if not one.is_twin} if self.asides else {}
        for aside in self.asides:
            original = originals.setdefault(aside.text.strip(), aside)
            if original is not aside and original.lock == aside.lock:
                original.take_as_twin(aside)
        self.paragraphs += self.asides
        self.asides = []

    def read_properties(self, part: XmlPart, look: Look) -> None:
        for name in PROPERTIES:
            for element in part.root.descendants(name):
                self.set_aside(part, element, look)
        self.take_asides(self.paragraphs)

    def obstacle(self, part: XmlPart, piece: Piece, edit: Edit) -> str:
        """Say why an edit cannot be made, if it cannot."""
        if piece.text == OBJECT and edit.start < edit.end:
            return "it would take out a picture or a formula"
        return piece.look.lock or why_not_xml(edit.new)

    def splices(self, part: XmlPart, changes: list[tuple[Piece, list[Edit]]]) -> Iterator[Splice]:
        for piece, edits in changes:
            yield from self.spliced(part, piece, [(edit, escaped(edit.new)) for edit in edits])

    def spliced(self, part: XmlPart, piece: Piece, markups: list[tuple[Edit, str]]) -> Iterator[Splice]:
        """Put some markup in the place of each edit of a piece."""
        node, text = piece.node, piece.text
        if isinstance(node, Text) and node.is_quoted:
            markups = [(edit, html.escape(edit.new)) for edit, _ in markups]
        if isinstance(node, Text) and part.source[node.start : node.end] == text.encode():
            for (start, end, _), markup in markups:
                first, last = (node.start + len(text[:at].encode()) for at in (start, end))
                yield Splice(first, last, f"]]>{markup}<![CDATA[" if node.is_cdata else markup)
            return
        # An entity, a run of spaces or an element stays whole if a letter only joins it.
        last = node.end if isinstance(node, Text) else node.start + len(part.outer(node).encode())
        for (start, end, _), markup in markups:
            markup = f"]]>{markup}<![CDATA[" if isinstance(node, Text) and node.is_cdata else markup
            yield Splice(last if start else node.start, last if end or not text else node.start, markup)
