"""OpenDocument text (ODF 1.3, part 3). A paragraph is `text:p` or `text:h`, and styles give its language."""

import re
from collections import defaultdict
from collections.abc import Iterator
from zlib import crc32

from spellapp.errors import SpellappError
from spellapp.files.layout import CODE, UNSEEN
from spellapp.files.packages.archive import Archive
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
from spellapp.files.reading import ENCRYPTED

_OASIS, _DUBLIN_CORE = "urn:oasis:names:tc:opendocument:xmlns", "http://purl.org/dc/elements/1.1/"
_PREFIXES = {f"{_OASIS}:{name}:1.0": name for name in ("office", "style", "table", "text", "form", "meta")}
_PREFIXES[f"{_OASIS}:drawing:1.0"] = "draw"
_PREFIXES[f"{_OASIS}:xsl-fo-compatible:1.0"] = "fo"
_PREFIXES[f"{_OASIS}:datastyle:1.0"] = "number"
_PREFIXES["urn:org:documentfoundation:names:experimental:office:xmlns:loext:1.0"] = "loext"
_PREFIXES |= {_DUBLIN_CORE: "dc", "http://www.w3.org/1998/Math/MathML": "m"}
_FAMILIES = {"text:p": "paragraph", "text:h": "paragraph", "text:span": "text"}
_INLINE = {"text:span", "text:a", "text:meta", "text:ruby", "text:ruby-base", "loext:content-control"}
_CHARACTERS = {"text:s": " ", "text:tab": "\t", "text:line-break": " "}
_SKIPPED = {"text:ruby-text": RUBY, "m:math": FORMULA, "text:script": "a script", "text:deletion": DELETED}
_SKIPPED |= {"text:note-citation": "a note's mark", "text:number": "a label that is made automatically"}
_SETTING = re.compile(r"(?:meta|number):.*|dc:(?:creator|date)|office:(?:binary-data|scripts|change-info)")
_TEXT_ATTRIBUTES = frozenset({"form:label", "form:current-value", "office:title", "text:string-value"})
_A_FIELD = "the word processor fills this field in; change it at its source"
_AN_OBJECT = "it is in a chart or another object; change it in your word processor"
_HOLDS_CHANGES = "office:text", "style:header", "style:footer"  # and `style:header-left`, and so on
_FRAMES = "draw:frame", "draw:text-box", "draw:a"  # unlike a drawn shape, these can hold tracked changes
_OPENS_READ_ONLY = re.compile(rb'"LoadReadonly"[^<>]*>true<')
_SIGNATURES = "META-INF/documentsignatures.xml"


class OpenDocumentReader(Reader):
    syntax = "odt"

    def __init__(self, archive: Archive) -> None:
        super().__init__(archive)
        manifest = archive.read("META-INF/manifest.xml") if "META-INF/manifest.xml" in archive else b""
        if b"encryption-data" in manifest:
            raise SpellappError(ENCRYPTED)
        self.is_signed = _SIGNATURES in archive and b"SignatureValue" in archive.read(_SIGNATURES)
        content = archive.xml("content.xml", _PREFIXES)
        shared = [archive.xml("styles.xml", _PREFIXES)] if "styles.xml" in archive else []  # with the headers
        for default in (each for part in shared for each in part.root.descendants("style:default-style")):
            if default.attributes.get("style:family") == "paragraph":
                self.language = _language_in(default)
        changes = content.root.child("office:body", "office:text", "text:tracked-changes")
        self._is_tracked = changes is not None and changes.attributes.get("text:track-changes") != "false"
        is_protected = "settings.xml" in archive and _OPENS_READ_ONLY.search(archive.read("settings.xml"))
        lock = "the document is set to open read-only; lift that in its properties" if is_protected else ""
        objects = [name for name in archive.names.values() if name.endswith("/content.xml")]
        for part in content, *shared, *(archive.xml(name, _PREFIXES) for name in objects):
            self._styles = {
                (style.attributes.get("style:family"), style.attributes.get("style:name")): style
                for root in (*shared, part)
                for style in root.root.descendants("style:style")
            }
            if part.root.name in _SKIPPED:
                self.skip(part, _SKIPPED[part.root.name], part.root.text)
            else:
                own_lock = _AN_OBJECT if part.name in objects else lock
                self._read(part.root, part, None, Look(self.language, lock=own_lock))
                self.take_asides()
        if "meta.xml" in archive:
            self.read_properties(archive.xml("meta.xml", _PREFIXES), Look(self.language, lock=lock))

    def _read(self, element: Element, part: XmlPart, paragraph: Paragraph | None, look: Look) -> None:
        if element.name in ("text:p", "text:h"):
            self.paragraphs.append(paragraph := Paragraph(part))
            look = Look(self.language, lock=look.lock)
        elif element.name not in _INLINE:
            is_a_field = element.name.startswith("text:") and element.name != "text:note"
            paragraph = paragraph if is_a_field else None
            look = look._replace(lock=look.lock or self._lock_of(element, is_a_field=paragraph is not None))
        if element.name in _FAMILIES and look.language != UNSEEN:
            look = self._styled(element, look)
        names = sorted(_TEXT_ATTRIBUTES.intersection(element.attributes))
        for name in names + [""] * (paragraph is None):
            beside = Look(self.language, lock=look.lock or UNTRACKABLE * self._is_tracked)
            self.set_aside(part, element, beside, name)
        for node in element.children:
            if isinstance(node, Text):
                if paragraph:
                    paragraph.add_collapsed(node, element, look)
            elif node.name in _CHARACTERS and paragraph:
                paragraph.add(node, element, look, _CHARACTERS[node.name] * _count(node))
            elif node.name in _SKIPPED:
                kept = (child.text for child in node.children if not _is_a_setting(child))
                self.skip(part, _SKIPPED[node.name], " ".join(kept))
            elif not _is_a_setting(node):
                if paragraph and node.attributes.get("text:anchor-type") == "as-char":
                    paragraph.add(node, element, Look(UNSEEN), OBJECT)
                self._read(node, part, paragraph, look)

    def _lock_of(self, element: Element, is_a_field: bool) -> str:
        if is_a_field:
            return UNTRACKABLE * self._is_tracked if element.name == "text:text-input" else _A_FIELD
        own = element.attributes
        is_protected = element.name == "text:section" and own.get("text:protected") == "true"
        if is_protected or own.get("table:protected") == "true":
            return "this part of the document is protected; lift that in your word processor"
        if self._is_tracked and element.name.startswith("draw:") and element.name not in _FRAMES:
            return UNTRACKABLE
        return ""

    def _styled(self, element: Element, look: Look) -> Look:
        """The nearest style that says something counts."""
        language = position = ""
        name, seen = element.attributes.get("text:style-name"), set()
        while name and name not in seen:
            seen.add(name)
            style = self._styles.get((_FAMILIES[element.name], name))
            language = language or (CODE if CODE_STYLE.search(name) else _language_in(style))
            position = position or _text_properties(style).get("style:text-position", "")
            name = style.attributes.get("style:parent-style-name") if style else None
        is_raised = not re.match(r"-?0(?:\.0*)?%", position) if position else look.is_raised
        return Look(language or look.language, is_raised, look.lock)

    def splices(self, part: XmlPart, changes: list[tuple[Piece, list[Edit]]]) -> Iterator[Splice]:
        """A tracked change is a mark in the text, and an entry in a list before it."""
        regions: dict[Element, list[str]] = defaultdict(list)
        for piece, edits in changes:
            outer = list(piece.parent.ancestors())
            holder = next((parent for parent in outer if parent.name.startswith(_HOLDS_CHANGES)), None)
            if self._is_tracked and holder and all(parent.name != "office:annotation" for parent in outer):
                markups = [(edit, self._tracked(part, piece, edit, regions[holder])) for edit in edits]
                yield from self.spliced(part, piece, markups)
            else:
                yield from super().splices(part, [(piece, edits)])
        for holder, own in regions.items():
            listed, markup = holder.child("text:tracked-changes"), "".join(own)
            tag = part.open_tag(listed or holder)
            end = (listed or holder).start + len(tag.encode())
            if listed is None:
                whole = f"<text:tracked-changes {_declared('text')}>{markup}</text:tracked-changes>"
                yield Splice(end, end, whole)
            elif tag.endswith("/>"):
                yield Splice(end - 2, end, f">{markup}</{part.written_name(listed)}>")
            else:
                yield Splice(listed.end, listed.end, markup)

    def _tracked(self, part: XmlPart, piece: Piece, edit: Edit, regions: list[str]) -> str:
        text = part.written_name(piece.parent).rpartition(":")[0]
        name = f"{AUTHOR}{crc32(part.source):x}-{piece.node.start}-{edit.start}"
        about = (
            f'<office:change-info {_declared("office")} xmlns:dc="{_DUBLIN_CORE}"><dc:creator>{AUTHOR}'
            f"</dc:creator><dc:date>{self.now[:-1]}</dc:date></office:change-info>"
        )

        def listed(kind: str, content: str = "") -> str:
            own = f'"{name}{kind[0]}"'
            regions.append(
                f"<{text}:changed-region xml:id={own} {text}:id={own}>"
                f"<{text}:{kind}>{about}{content}</{text}:{kind}></{text}:changed-region>"
            )
            return f"{text}:change-id={own}/>"

        markup = ""
        if old := escaped(piece.text[edit.start : edit.end]).replace(" ", f"<{text}:s/>"):
            for span in (ancestor for ancestor in piece.parent.ancestors() if ancestor.name == "text:span"):
                old = f"{part.open_tag(span)}{old}</{part.written_name(span)}>"
            markup = f"<{text}:change {listed('deletion', f'<{text}:p>{old}</{text}:p>')}"
        if edit.new:
            mark = listed("insertion")
            markup += f"<{text}:change-start {mark}{escaped(edit.new)}<{text}:change-end {mark}"
        return markup


def _is_a_setting(node: Element | Text) -> bool:
    return isinstance(node, Element) and _SETTING.fullmatch(node.name) is not None


def _text_properties(style: Element | None) -> dict[str, str]:
    properties = style.child("style:text-properties") if style else None
    return properties.attributes if properties else {}


def _language_in(style: Element | None) -> str:
    own = _text_properties(style)
    if own.get("text:display") == "none":
        return UNSEEN
    parts = (own.get(key, "none") for key in ("fo:language", "fo:country"))
    return "-".join(part for part in parts if part != "none") if "fo:language" in own else ""


def _count(spaces: Element) -> int:
    count = spaces.attributes.get("text:c", "")
    return max(int(count), 1) if count.isdecimal() and len(count) <= 3 else 1


def _declared(prefix: str) -> str:
    return f'xmlns:{prefix}="{_OASIS}:{prefix}:1.0"'
