"""EPUB 2 and 3. A package file lists the chapters, which are XHTML."""

from spellapp.errors import SpellappError
from spellapp.files.layout import CODE
from spellapp.files.packages.archive import Archive, linked
from spellapp.files.packages.paragraphs import OBJECT, Paragraph, Reader
from spellapp.files.packages.xml_tree import Element, Text, XmlPart

CONTAINER, _ENCRYPTION = "META-INF/container.xml", "META-INF/encryption.xml"
_PREFIXES = {
    "urn:oasis:names:tc:opendocument:xmlns:container": "",
    "http://www.idpf.org/2007/opf": "",
    "http://www.w3.org/1999/xhtml": "",
    "http://www.w3.org/2001/04/xmlenc#": "",
    "http://www.idpf.org/2007/ops": "epub",
    "http://purl.org/dc/elements/1.1/": "dc",
    "http://www.w3.org/1998/Math/MathML": "m",
}
_INLINE = {"a", "abbr", "b", "bdi", "bdo", "big", "cite", "data", "dfn", "em", "font", "i", "ins"}
_INLINE |= {"mark", "q", "rb", "ruby", "s", "small", "span", "strong", "sub", "sup", "time", "u", "wbr"}
_CODE = {"code", "kbd", "samp", "tt", "var"}
_CHARACTERS = {"br": " ", "img": OBJECT, "m:math": OBJECT}
_UNREAD = {"head", "script", "style", "del", "rt", "rp", "pre"}


class EpubReader(Reader):
    syntax = "epub"

    def __init__(self, archive: Archive) -> None:
        super().__init__(archive)
        root = next(archive.xml(CONTAINER, _PREFIXES).root.descendants("rootfile"), None)
        if root is None:
            raise SpellappError(f"damaged: {CONTAINER} names no book")
        package = archive.xml(linked("", root.attributes.get("full-path", "")), _PREFIXES)
        for language in list(package.root.descendants("dc:language"))[:1]:
            self.language = "".join(each.text for each in language.children if isinstance(each, Text)).strip()
        chapters = {
            item.get("id"): linked(package.name, item.get("href", ""))
            for item in (each.attributes for each in package.root.descendants("item"))
            if item.get("media-type") == "application/xhtml+xml"
        }
        if _ENCRYPTION in archive:  # a book without DRM may still have its fonts in this list
            locked = archive.xml(_ENCRYPTION, _PREFIXES).root.descendants("CipherReference")
            if any(linked("", each.attributes.get("URI", "")) in chapters.values() for each in locked):
                raise SpellappError("locked by DRM, so its text cannot be read")
        self.is_signed = "META-INF/signatures.xml" in archive
        in_order = [each.attributes.get("idref") for each in package.root.descendants("itemref")]
        for name in dict.fromkeys(chapters[each] for each in (*in_order, *chapters) if each in chapters):
            part = archive.xml(name, _PREFIXES)
            self._read(part.root, part, self.language)
        self.paragraphs = [each for each in self.paragraphs if each.text]

    def _read(self, element: Element, part: XmlPart, language: str) -> None:
        own, is_block = element.attributes, element.name not in _INLINE and element.name not in _CODE
        if element.name in _CODE or own.get("spellcheck") == "false" or language == CODE:
            language = CODE
        else:
            language = own.get("xml:lang") or own.get("lang") or language
        self.paragraphs += [Paragraph(part)] * is_block
        for node in element.children:
            if isinstance(node, Text):
                self.paragraphs[-1].add_collapsed(node, element, language)
            elif node.name in _CHARACTERS:
                self.paragraphs[-1].add(node, element, language, _CHARACTERS[node.name])
            elif node.name not in _UNREAD and "noteref" not in node.attributes.get("epub:type", ""):
                self._read(node, part, language)
        self.paragraphs += [Paragraph(part)] * is_block
