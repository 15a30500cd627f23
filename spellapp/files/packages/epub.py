"""EPUB 2 and 3. A package file lists the chapters, which are XHTML."""

import re

from spellapp.errors import SpellappError
from spellapp.files.layout import CODE, NOT_PROOFED, Skipped
from spellapp.files.packages.archive import Archive, linked
from spellapp.files.packages.paragraphs import DELETED, FORMULA, OBJECT, RUBY, Look, Paragraph, Reader
from spellapp.files.packages.xml_tree import Element, Text, XmlPart

CONTAINER, _ENCRYPTION = "META-INF/container.xml", "META-INF/encryption.xml"
_PREFIXES = {
    "urn:oasis:names:tc:opendocument:xmlns:container": "",
    "http://www.idpf.org/2007/opf": "",
    "http://www.w3.org/1999/xhtml": "",
    "http://www.w3.org/2001/04/xmlenc#": "",
    "http://www.daisy.org/z3986/2005/ncx/": "",
    "http://www.idpf.org/2007/ops": "epub",
    "http://purl.org/dc/elements/1.1/": "dc",
    "http://www.w3.org/1998/Math/MathML": "m",
    "http://www.w3.org/2000/svg": "",
}
_INLINE = {"a", "abbr", "b", "bdi", "bdo", "big", "cite", "data", "dfn", "em", "font", "i", "ins"}
_INLINE |= {"mark", "q", "rb", "ruby", "s", "small", "span", "strong", "sub", "sup", "time", "u", "wbr"}
_INLINE |= {"tspan", "textPath"}  # SVG's
_CODE = {"code", "kbd", "samp", "tt", "var"}
_CHARACTERS = {"br": " ", "img": OBJECT, "m:math": OBJECT}
_RAISED = re.compile(r"(?i)(?:^|[ :])(?:sub|sup|super|subscript|superscript|(?:foot)?note-?ref)(?![\w-])")
_SKIPPED = {"del": DELETED, "rt": RUBY, "m:math": FORMULA}
_NOT_SHOWN = {"head", "script", "style", "metadata", "rp"}
_TEXT_ATTRIBUTES = frozenset({"alt", "title", "aria-label", "placeholder"})


class EpubReader(Reader):
    syntax = "epub"

    def __init__(self, archive: Archive) -> None:
        super().__init__(archive)
        root = next(archive.xml(CONTAINER, _PREFIXES).root.descendants("rootfile"), None)
        if root is None:
            raise SpellappError(f"damaged: {CONTAINER} names no book")
        package = archive.xml(linked("", root.attributes.get("full-path", "")), _PREFIXES)
        for language in list(package.root.descendants("dc:language"))[:1]:
            self.language = language.text.strip()
        chapters = _listed(package, "application/xhtml+xml")
        if _ENCRYPTION in archive:  # a book without DRM may still have its fonts in this list
            locked = archive.xml(_ENCRYPTION, _PREFIXES).root.descendants("CipherReference")
            if any(linked("", element.attributes.get("URI", "")) in chapters.values() for element in locked):
                raise SpellappError("locked by DRM, so its text cannot be read")
        self.is_signed = "META-INF/signatures.xml" in archive
        in_order = [descendant.attributes.get("idref") for descendant in package.root.descendants("itemref")]
        for name in dict.fromkeys(chapters[name] for name in (*in_order, *chapters) if name in chapters):
            self._read_page(archive.xml(name, _PREFIXES))
        for name in _listed(package, "application/x-dtbncx+xml").values():
            if name in archive:
                self._read_contents(archive.xml(name, _PREFIXES))
        self.read_properties(package, Look(self.language))
        for name in _listed(package, "image/svg+xml").values():
            try:
                self._read_page(archive.xml(name, _PREFIXES))
            except SpellappError as error:  # a drawing program's file may be huge, or declare entities
                self.skipped.append(Skipped(name, "a picture that cannot be read", str(error)))

    def _read_page(self, part: XmlPart) -> None:
        first = len(self.paragraphs)
        self._read(part.root, part, Look(self.language))
        self.paragraphs[first:] = (paragraph for paragraph in self.paragraphs[first:] if paragraph.text)
        if title := part.root.child("head", "title"):
            self.set_aside(part, title, Look(self.language))
        self.take_asides(self.paragraphs[first:])

    def _read_contents(self, part: XmlPart) -> None:
        """EPUB 2's table of contents repeats the headings, so a fix to one goes there too."""
        for label in part.root.descendants("text"):
            self.set_aside(part, label, Look(self.language))
        self.take_asides(filter(_is_a_heading, self.paragraphs))

    def _read(self, element: Element, part: XmlPart, look: Look) -> None:
        own = element.attributes
        starts_a_line = element.name == "tspan" and not own.keys().isdisjoint(("x", "y", "dy"))
        is_block = starts_a_line or (element.name not in _INLINE and element.name not in _CODE)
        if element.name in _CODE or element.name == "pre" or look.language == CODE:
            language = CODE
        elif own.get("spellcheck") == "false" or look.language == NOT_PROOFED:
            language = NOT_PROOFED
        else:
            language = own.get("xml:lang") or own.get("lang") or look.language
        look = Look(language, not is_block and (look.is_raised or _is_raised(element)))
        self.paragraphs += [Paragraph(part)] * is_block
        for node in element.children:
            if isinstance(node, Text):
                self.paragraphs[-1].add_collapsed(node, element, look)
                continue
            for name in sorted(_TEXT_ATTRIBUTES.intersection(node.attributes)):
                self.set_aside(part, node, Look(language), name)
            if node.name in _CHARACTERS:
                self.paragraphs[-1].add(node, element, look, _CHARACTERS[node.name])
            if node.name in _SKIPPED or _is_a_note_mark(node):
                self.skip(part, _SKIPPED.get(node.name, "a note's mark"), node.text)
            elif node.name not in _NOT_SHOWN and node.name not in _CHARACTERS:
                self._read(node, part, look)
        self.paragraphs += [Paragraph(part)] * is_block


def _listed(package: XmlPart, media_type: str) -> dict[str | None, str]:
    """Return the names of a book's members of one type, by their ids."""
    items = (descendant.attributes for descendant in package.root.descendants("item"))
    return {
        item.get("id"): linked(package.name, item.get("href", ""))
        for item in items
        if item.get("media-type") == media_type
    }


def _is_a_heading(paragraph: Paragraph) -> bool:
    return any(re.fullmatch("h[1-6]", ancestor.name) for ancestor in paragraph.pieces[0].parent.ancestors())


def _is_a_note_mark(element: Element) -> bool:
    roles = (element.attributes.get(key, "") for key in ("epub:type", "role"))
    return any("noteref" in role or "backlink" in role for role in roles)


def _is_raised(element: Element) -> bool:
    """A style sheet is not read, but a class is usually named for what it does."""
    looks = " ".join(element.attributes.get(name, "") for name in ("class", "style"))
    return element.name in ("sub", "sup") or _RAISED.search(looks) is not None
