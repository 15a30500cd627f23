"""Word's format (ECMA-376, part 1). A paragraph `w:p` has runs `w:r`, and a run has its text in `w:t`."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import count, zip_longest

from spellapp.errors import SpellappError
from spellapp.files.layout import CODE, NOT_PROOFED, UNSEEN
from spellapp.files.packages.archive import Archive, linked
from spellapp.files.packages.imported import imported_lines
from spellapp.files.packages.paragraphs import (
    AUTHOR,
    CODE_STYLE,
    DELETED,
    FORMULA,
    OBJECT,
    RUBY,
    UNTRACKABLE,
    Edit,
    Look,
    Paragraph,
    Piece,
    Reader,
)
from spellapp.files.packages.xml_tree import Element, Splice, Text, XmlPart, escaped

_PREFIXES = {
    "http://schemas.openxmlformats.org/wordprocessingml/2006/main": "w",
    "http://purl.oclc.org/ooxml/wordprocessingml/main": "w",  # the strict form
    "http://schemas.openxmlformats.org/officeDocument/2006/math": "m",
    "http://purl.oclc.org/ooxml/officeDocument/math": "m",
    "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing": "wp",
    "http://schemas.openxmlformats.org/drawingml/2006/main": "a",
    "http://purl.oclc.org/ooxml/drawingml/main": "a",
    "http://schemas.openxmlformats.org/officeDocument/2006/relationships": "r",
    "http://purl.oclc.org/ooxml/officeDocument/relationships": "r",
    "http://purl.org/dc/elements/1.1/": "dc",
    "http://schemas.openxmlformats.org/markup-compatibility/2006": "mc",
    "http://schemas.openxmlformats.org/package/2006/relationships": "",
}
_WITH_TEXT = "footnotes", "endnotes", "header", "footer", "comments"
_DRAWN = "chart", "chartEx", "diagramData"  # the last is SmartArt
_CHARACTERS = {"w:tab": "\t", "w:ptab": "\t", "w:br": " ", "w:cr": " ", "w:noBreakHyphen": "-"}
_CHARACTERS |= {"w:softHyphen": "\u00ad", "w:sym": OBJECT, "w:object": OBJECT, "m:oMath": OBJECT}
_CHARACTERS |= {"a:br": " "}
_SKIPPED = {"w:del": DELETED, "w:moveFrom": DELETED, "w:rt": RUBY, "m:oMath": FORMULA}
_SKIPPED |= {"w:instrText": "a field's code"}
_SETTING = re.compile(r".*:(?:align|f|formatCode|fldData|FieldCodes|LinkType|LockedField)")
_TEXT_ATTRIBUTES = frozenset({"descr", "title", "alt", "string", "w:tooltip", "w:displayText"})
_TEXT_IN_ITS_VALUE = "w:tblCaption", "w:tblDescription", "w:listEntry"
_ONLY_IN_WORD = "it comes from a chart's data or an imported file; change it in Word"
_HYPHENS = "w:softHyphen", "w:noBreakHyphen"
# Fields that Word fills in from outside the pages. A table of contents only repeats what is on them.
_PROPERTY_FIELDS = "TITLE SUBJECT AUTHOR KEYWORDS COMMENTS DOCPROPERTY INFO".split()
_SOURCE_FIELDS = "DOCVARIABLE MERGEFIELD INCLUDETEXT LINK QUOTE CITATION BIBLIOGRAPHY ADDIN".split()
_PROTECTED = "the document is protected; lift that in Word, under Review > Restrict Editing"
_LIFT = re.compile(r"-?(?:[4-9]|\d\d+)")  # in half-points. Less only evens out a line
_OFF = "0", "false", "off"
_LOCK = "lock"  # a key among a run's properties
_KEEPS_SPACES = ' xml:space="preserve"'
_ID = r"""(?<=:id=["'])\d{1,9}"""

Style = dict[str, str]  # the properties of a run


class WordReader(Reader):
    syntax = "docx"

    def __init__(self, archive: Archive) -> None:
        super().__init__(archive)
        self._links_in: dict[str, list[dict[str, str]]] = {}
        main = next(self._related("", "officeDocument"), None)
        if main is None or main.root.name != "w:document":
            raise SpellappError("an Office file, but no Word document")
        styles = [part.root for part in self._related(main.name, "styles")]
        self._styles = {
            style.attributes.get("w:styleId", ""): style
            for sheet in styles
            for style in sheet.descendants("w:style")
        }
        defaults = (style.child("w:docDefaults", "w:rPrDefault", "w:rPr") for style in styles)
        self._of_style = cache(self._find_style)
        self._usual_style = next((name for name, style in self._styles.items() if _is_usual(style)), "Normal")
        self._default = _properties(next(defaults, None))
        self.language = self._default.get("w:lang", "")
        settings = next((part.root for part in self._related(main.name, "settings")), main.root)
        self._allowed = _editing_allowed(settings)
        self._is_tracked = _is_on(settings.child("w:trackRevisions")) or self._allowed == "trackedChanges"
        self.is_signed = any(name.startswith("_xmlsignatures/sig") for name in archive.names)
        self._parts = [main, *self._related(main.name, *_WITH_TEXT)]
        drawn = [drawing for part in self._parts for drawing in self._related(part.name, *_DRAWN)]
        drawn += [shapes for chart in drawn for shapes in self._related(chart.name, "chartUserShapes")]
        self._imported: set[str] = set()
        for part in {part.name: part for part in (*self._parts, *drawn)}.values():
            self._read_part(part, self.paragraphs)
            self.take_asides()
        for part in self._related(main.name, "diagramDrawing"):  # SmartArt, as it was last drawn
            self._read_part(part, self.asides)
            self.take_asides(each for each in self.paragraphs if each.part in drawn)
        for name in self._links(main.name, "oleObject", "package").values():
            self.skip(main, "an embedded file", name)
        for part in self._related("", "core-properties"):
            self.read_properties(part, Look(self.language, lock=self._lock_on(part)))

    def _read_part(self, part: XmlPart, found: list[Paragraph]) -> None:
        self._part = part
        self._fields: list[str] = []  # the instructions of those that have begun and not ended
        self._held: Paragraph | None = None  # one that the next goes on with
        self._read(part.root, None, self._default | {_LOCK: self._lock_on(part)}, found)

    def _lock_on(self, part: XmlPart) -> str:
        is_a_comment = self._allowed == "comments" and part.root.name == "w:comments"
        return "" if self._allowed in ("none", "trackedChanges") or is_a_comment else _PROTECTED

    def _links(self, name: str, *kinds: str) -> dict[str, str]:
        """Return the members of some kinds that a member links to, by the ids of the links."""
        folder, _, file = name.rpartition("/")
        links = f"{folder}/_rels/{file}.rels".lstrip("/")
        if links not in self._links_in and links in self.archive:
            relationships = self.archive.xml(links, _PREFIXES).root.descendants("Relationship")
            self._links_in[links] = [relationship.attributes for relationship in relationships]
        own = sorted(self._links_in.get(links, []), key=lambda link: link.get("Target", ""))
        return {
            link.get("Id", kind): linked(name, link.get("Target", ""))
            for kind in kinds
            for link in own
            if link.get("Type", "").endswith(f"/{kind}") and link.get("TargetMode") != "External"
        }

    def _related(self, name: str, *kinds: str) -> Iterator[XmlPart]:
        targets = dict.fromkeys(self._links(name, *kinds).values())
        return (self.archive.xml(target, _PREFIXES) for target in targets)

    def _find_style(self, name: str) -> Style:
        found: Style = {}
        seen = set()
        while name in self._styles and name not in seen:
            seen.add(name)
            style = self._styles[name]
            is_code = CODE_STYLE.search(_value(style.child("w:name")))
            found = _properties(style.child("w:rPr")) | ({CODE: "1"} if is_code else {}) | found
            name = _value(style.child("w:basedOn"))
        return found

    def _read(
        self, element: Element, paragraph: Paragraph | None, style: Style, found: list[Paragraph]
    ) -> None:
        part = self._part
        if element.name == "w:p":
            paragraph, self._held = self._held or Paragraph(part), None
            found += [] if paragraph in found[-1:] else [paragraph]
            named = self._of_style(_value(element.child("w:pPr", "w:pStyle")) or self._usual_style)
            style = self._default | named | {_LOCK: style[_LOCK]}
        elif element.name == "a:p":
            found.append(paragraph := Paragraph(part))
            style = self._outside_the_runs(style)
        elif element.name == "w:altChunk":
            found += self._imported_at(element, part)
        elif lock := _lock_of(element):
            style = style | {_LOCK: style[_LOCK] or lock}
        elif element.name == "w:r" and (own := element.child("w:rPr")):
            style = style | self._of_style(_value(own.child("w:rStyle"))) | _properties(own)
        if element.name in ("w:t", "a:t") and paragraph:
            for text in element.own_text:
                paragraph.add(text, element, self._look(style))
            return
        if element.name != "w:r":
            self._read_beside(element, part, style)
        for node in element.elements:
            if node.name in ("w:pPr", "w:rPr") or _is_a_separator(node):
                continue
            if node.name in _CHARACTERS and paragraph:
                paragraph.add(node, element, self._look(style), _CHARACTERS[node.name])
            elif node.name == "wp:inline" and paragraph:  # it may have a text box in it
                paragraph.add(node, element, Look(UNSEEN), OBJECT)
            elif node.name in ("w:fldChar", "w:instrText"):
                self._follow_field(node)
            if node.name in _SKIPPED:
                self.skip(part, _SKIPPED[node.name], node.text)
            elif node.name == "mc:Fallback":
                self._read_fallback(node, style, found)
            else:
                self._read(node, paragraph, style, found)
        if element.name == "w:p" and _runs_on(element):
            self._held = paragraph

    def _read_beside(self, element: Element, part: XmlPart, style: Style) -> None:
        """Read a picture's description, a chart's labels, and any other text that is in no run."""
        names = _TEXT_ATTRIBUTES.intersection(element.attributes)
        for name in ["w:val"] if element.name in _TEXT_IN_ITS_VALUE else sorted(names):
            self.set_aside(part, element, self._look(self._outside_the_runs(style)), name)
        if any(text.text.strip() for text in element.own_text) and not _SETTING.fullmatch(element.name):
            self.set_aside(part, element, Look(self.language, lock=_ONLY_IN_WORD))

    def _outside_the_runs(self, style: Style) -> Style:
        """Word marks every picture as not to be proofed, and tracks no change there."""
        return {"w:lang": style.get("w:lang", ""), _LOCK: style[_LOCK] or UNTRACKABLE * self._is_tracked}

    def _read_fallback(self, element: Element, style: Style, found: list[Paragraph]) -> None:
        """It repeats the paragraphs before it, for older programs."""
        self._read(element, None, style, twins := list[Paragraph]())
        for twin, shown in zip_longest(reversed(twins), reversed(found[len(found) - len(twins) :])):
            if shown and twin.text == shown.text:
                shown.take_as_twin(twin)
                found.append(twin)
            else:
                self.skip(self._part, "a copy for older programs", twin.text)

    def _imported_at(self, element: Element, part: XmlPart) -> Iterator[Paragraph]:
        name = self._links(part.name, "aFChunk").get(element.attributes.get("r:id", ""))
        if not name or name in self._imported:
            return
        self._imported.add(name)
        content = self.archive.read(name)
        try:
            if content.startswith(b"PK") and not self.archive.is_inner:
                inner = WordReader(Archive(content, self.archive))
                lines, self.skipped = [each.text for each in inner.originals], self.skipped + inner.skipped
            else:
                lines = imported_lines(name, content)
        except SpellappError as error:
            self.skip(part, f"an imported file that cannot be read ({error})", name)
            return
        for line in filter(None, (" ".join(line.split()) for line in lines)):
            piece = Piece(line, Look(self.language, lock=_ONLY_IN_WORD), element, element)
            yield Paragraph(part, [piece])

    def _follow_field(self, node: Element) -> None:
        kind = node.attributes.get("w:fldCharType")
        if kind == "begin":
            self._fields.append("")
        elif kind == "end":
            del self._fields[-1:]
        elif self._fields:
            self._fields[-1] += node.text

    def _look(self, style: Style) -> Look:
        lock = style[_LOCK] or (_lock_of_field(self._fields[-1]) if self._fields else "")
        return Look(_language(style), bool(style.get("w:vertAlign")), lock)

    def _tracks(self, part: XmlPart) -> bool:
        return self._is_tracked and part.root.name != "w:comments"

    def obstacle(self, part: XmlPart, piece: Piece, edit: Edit) -> str:
        is_a_break = isinstance(piece.node, Element) and piece.node.name not in _HYPHENS
        if is_a_break and (edit.new or self._tracks(part)):
            return "it would take out a tab or a line break; make it in Word"
        return super().obstacle(part, piece, edit)

    def splices(self, part: XmlPart, changes: list[tuple[Piece, list[Edit]]]) -> Iterator[Splice]:
        is_tracked = self._tracks(part)
        taken = (int(n) for part in self._parts for n in re.findall(_ID.encode(), part.source))
        ids = count(max(taken, default=0) + 1)
        spaced = set()  # Word drops the spaces at the edges of a `w:t`, unless it says otherwise
        for piece, edits in changes:
            if piece.parent.name not in ("w:t", "w:r"):
                yield from super().splices(part, [(piece, edits)])
                continue
            if is_tracked:
                markups = [(edit, self._tracked(part, piece, edit, ids)) for edit in edits]
            elif isinstance(piece.node, Element):
                t = part.written_name(piece.parent).removesuffix("r") + "t"
                markups = [
                    (edit, edit.new and f"<{t}{_KEEPS_SPACES}>{escaped(edit.new)}</{t}>") for edit in edits
                ]
            else:
                markups = [(edit, escaped(edit.new)) for edit in edits]
            yield from self.spliced(part, piece, markups)
            is_at_an_edge = edits[0].start == 0 or edits[-1].end == len(piece.text)
            may_bare_a_space = is_at_an_edge and any(not edit.new or " " in edit.new for edit in edits)
            if isinstance(piece.node, Text) and (is_tracked or may_bare_a_space):
                spaced.add(piece.parent)
        for element in (element for element in spaced if "xml:space" not in element.attributes):
            at = element.start + 1 + len(part.written_name(element).encode())
            yield Splice(at, at, _KEEPS_SPACES)

    def _tracked(self, part: XmlPart, piece: Piece, edit: Edit, ids: Iterator[int]) -> str:
        """End the run, put in a deleted and an inserted run like it, and start it again."""
        node = piece.node
        run, outer, *_ = (ancestor for ancestor in piece.parent.ancestors() if ancestor.name != "w:t")
        w, style = part.written_name(run).removesuffix("r"), run.child("w:rPr")

        def again(markup: str) -> str:
            return re.sub(_ID, lambda _: str(next(ids)), markup)

        def opened_run() -> str:
            return f"<{w}r>{again(part.outer(style)) if style else ''}"

        def text(tag: str, letters: str) -> str:
            return letters and f"<{w}{tag}{_KEEPS_SPACES}>{escaped(letters)}</{w}{tag}>"

        def change(kind: str, content: str) -> str:
            mark = f'<{w}{kind} {w}id="{next(ids)}" {w}author="{AUTHOR}" {w}date="{self.now}">'
            return content and f"{mark}{opened_run()}{content}</{w}r></{w}{kind}>"

        old = piece.text[edit.start : edit.end]
        removed = part.outer(node) if old and isinstance(node, Element) else text("delText", old)
        deleted = change("del", removed)
        inserted = change("ins", text("t", edit.new))
        if inserted and outer.name == "w:ins":  # one insertion cannot stand in another
            inserted = f"</{w}ins>{inserted}{again(part.open_tag(outer))}"
        markup = f"</{w}r>{deleted}{inserted}{opened_run()}"
        return markup if isinstance(node, Element) else f"</{w}t>{markup}<{w}t{_KEEPS_SPACES}>"


def _editing_allowed(settings: Element) -> str:
    """Return what its protection allows, in Word's terms. "none" is no protection."""
    guard = settings.child("w:writeProtection")
    if guard and any("hash" in name for name in guard.attributes):  # it takes a password to change it
        return "readOnly"
    protection = settings.child("w:documentProtection")
    if protection is None or protection.attributes.get("w:enforcement") in _OFF:
        return "none"
    return protection.attributes.get("w:edit", "none")


def _lock_of(element: Element) -> str:
    """Say why the text in a content control or a field cannot be changed, if it cannot."""
    if element.name == "w:fldSimple":
        return _lock_of_field(element.attributes.get("w:instr", ""))
    control = element.child("w:sdtPr") if element.name == "w:sdt" else None
    if control and any(child.name.endswith(":dataBinding") for child in control.elements):
        return "Word fills this box in from the document's data; change it in Word, which updates both"
    if control and _value(control.child("w:lock")) in ("contentLocked", "sdtContentLocked"):
        return "this box is locked; unlock it in Word, under Developer > Properties"
    return ""


def _lock_of_field(instruction: str) -> str:
    name = "".join(instruction.split()[:1]).upper()
    if name in _PROPERTY_FIELDS:
        return f"Word fills this {name} field in; change it there, under File > Info > Properties"
    return f"Word fills this {name} field in; change it at its source" if name in _SOURCE_FIELDS else ""


def _is_a_separator(element: Element) -> bool:
    """Word stores the rules above the notes as notes too. They count only if someone wrote in them."""
    is_note = element.name in ("w:footnote", "w:endnote")
    is_special = is_note and element.attributes.get("w:type", "normal") != "normal"
    return is_special and not any(element.descendants("w:t"))


def _runs_on(paragraph: Element) -> bool:
    """A drop capital is a paragraph of its own. So is what comes before a deleted paragraph mark."""
    frame = paragraph.child("w:pPr", "w:framePr")
    is_drop_capital = frame is not None and frame.attributes.get("w:dropCap", "none") != "none"
    return is_drop_capital or paragraph.child("w:pPr", "w:rPr", "w:del") is not None


def _properties(style: Element | None) -> Style:
    found = {}
    for child in style.elements if style else ():
        if child.name in ("w:noProof", "w:vanish"):
            found[child.name] = "1" * _is_on(child)
        elif child.name == "w:lang" and _value(child):
            found[child.name] = _value(child)
        elif child.name == "w:vertAlign":
            found[child.name] = "1" * (_value(child) != "baseline")
        elif child.name == "w:position" and _LIFT.fullmatch(_value(child)):
            found["w:vertAlign"] = "1"
    return found


def _language(style: Style) -> str:
    if CODE in style or style.get("w:vanish"):
        return UNSEEN if style.get("w:vanish") else CODE
    return NOT_PROOFED if style.get("w:noProof") else style.get("w:lang", "")


def _is_usual(style: Element) -> bool:
    """Tell whether it is the style of a paragraph that names none. Its name differs with Word's language."""
    own = style.attributes
    return own.get("w:type", "paragraph") == "paragraph" and own.get("w:default", "0") not in _OFF


def _value(element: Element | None) -> str:
    return element.attributes.get("w:val", "") if element else ""


def _is_on(switch: Element | None) -> bool:
    return switch is not None and _value(switch) not in _OFF
