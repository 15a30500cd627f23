"""An XML file as a tree that knows where each of its nodes stands, so that a change can leave the rest alone.

>>> part = XmlPart("a.xml", b'<p xmlns="urn:x">A &amp; <b id="1">B</b></p>', {"urn:x": "x"})
>>> [node.text for node in part.root.children[:3]], part.outer(part.root.children[3])
(['A ', '&', ' '], '<b id="1">B</b>')

A library's tree would write the whole file anew, with other prefixes, quotes and line ends.
"""

import html
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache
from html.entities import html5
from typing import NamedTuple
from xml.parsers import expat

from spellapp.errors import SpellappError
from spellapp.files.encoding import Encoding

DEEPEST = 200  # elements within each other
_TAG = re.compile(rb"""<(?:[^>"']|"[^"]*"|'[^']*')*>""")
_ATTRIBUTE = re.compile(rb"""([^\s=<]+)\s*=\s*(["'])(.*?)\2""", re.DOTALL)
_ENTITY_OR_RUN = re.compile(rb"&[^;]*;|[^&]+")
_DECLARED = re.compile(rb"""<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)""", re.IGNORECASE)
_NO_CHARACTER = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Text(NamedTuple):
    """Some characters as they stand in the file, or one that an entity or a line end stands for."""

    text: str
    start: int  # in bytes
    end: int
    is_cdata: bool = False
    is_quoted: bool = False  # it is in an attribute's value


class Element:
    __slots__ = "attributes", "children", "end", "name", "parent", "start"

    def __init__(self, name: str, attributes: dict[str, str], parent: "Element | None", start: int) -> None:
        self.name, self.attributes, self.parent = name, attributes, parent
        self.start = self.end = start  # of its two tags, in bytes
        self.children: list[Element | Text] = []

    @property
    def text(self) -> str:
        """All the text within it."""
        return "".join(child.text for child in self.children)

    @property
    def own_text(self) -> list[Text]:
        return [child for child in self.children if isinstance(child, Text)]

    @property
    def elements(self) -> Iterator["Element"]:
        return (child for child in self.children if isinstance(child, Element))

    def child(self, *names: str) -> "Element | None":
        """Follow a path of names down from here."""
        found = next((child for child in self.elements if child.name == names[0]), None)
        return found.child(*names[1:]) if found and names[1:] else found

    def descendants(self, name: str) -> Iterator["Element"]:
        for child in self.elements:
            yield from [child] if child.name == name else child.descendants(name)

    def ancestors(self) -> Iterator["Element"]:
        """Yield this element, and then each that it stands in."""
        yield self
        yield from self.parent.ancestors() if self.parent else ()


class Splice(NamedTuple):
    start: int
    end: int
    markup: str


class XmlPart:
    """A name is given as `prefix:name`, with our own prefix for its namespace and not the file's."""

    def __init__(
        self, name: str, content: bytes, prefixes: Mapping[str, str], vet: Callable[[bytes], object] = len
    ) -> None:
        """`vet` sees the XML, as UTF-8, and may refuse it before a tree is built."""
        self.name = name
        try:
            declared = _DECLARED.match(content)
            self._encoding = Encoding.named(declared[1].decode() if declared else "utf-8", content)
            self.source = self._encoding.decode(content).encode()
            vet(self.source)
            self.root = _parsed(self.source, {"http://www.w3.org/XML/1998/namespace": "xml", **prefixes})
        except (expat.ExpatError, UnicodeError) as error:
            raise SpellappError(f"damaged: {name} is not well-formed XML ({error})") from None
        except SpellappError as error:
            raise SpellappError(f"{name}: {error}") from None

    def open_tag(self, element: Element) -> str:
        tag = _TAG.match(self.source, element.start)
        assert tag
        return tag[0].decode()

    def written_name(self, element: Element) -> str:
        return re.split(r"[\s/>]", self.open_tag(element)[1:])[0]

    def attribute_text(self, element: Element, name: str) -> list[Text]:
        end = element.start + len(self.open_tag(element).encode())
        written = _ATTRIBUTE.finditer(self.source, element.start, end)
        values = [match.span(3) for match in written if match[1].partition(b":")[0] != b"xmlns"]
        value = dict(zip(element.attributes, values, strict=False)).get(name, (0, 0))
        runs = _ENTITY_OR_RUN.finditer(self.source, *value)
        return [Text(html.unescape(run[0].decode()), *run.span(), is_quoted=True) for run in runs]

    def outer(self, element: Element) -> str:
        """Return the markup of an element and all that is in it."""
        if (tag := self.open_tag(element)).endswith("/>"):
            return tag
        return self.source[element.start : self.source.index(b">", element.end) + 1].decode()

    def spliced(self, splices: Iterable[Splice]) -> bytes:
        pieces: list[str] = []
        done = 0
        for start, end, markup in sorted(splices, key=lambda each: each[:2]):
            pieces += self.source[done:start].decode(), markup
            done = end
        text = "".join([*pieces, self.source[done:].decode()])
        return self._encoding.mark + text.encode(self._encoding.name, "xmlcharrefreplace")


def why_not_xml(text: str) -> str:
    found = _NO_CHARACTER.search(text)
    return f"XML cannot hold the character {found[0]!r}" if found else ""


def escaped(text: str) -> str:
    return html.escape(text, quote=False)


def _parsed(source: bytes, prefixes: Mapping[str, str]) -> Element:
    parser, top = expat.ParserCreate("utf-8", " "), Element("", {}, None, 0)
    opened, is_cdata = [top], False

    @cache
    def short(name: str) -> str:
        namespace, _, local = name.rpartition(" ")
        prefix = prefixes.get(namespace, namespace)
        return f"{prefix}:{local}" if prefix else local

    def start(name: str, attributes: dict[str, str]) -> None:
        if len(opened) > DEEPEST:
            raise SpellappError(f"its elements are nested more than {DEEPEST} deep, which is the limit")
        own = {short(key): value for key, value in attributes.items()} if attributes else attributes
        element = Element(short(name), own, opened[-1], parser.CurrentByteIndex)
        opened[-1].children.append(element)
        opened.append(element)

    def end(name: str) -> None:
        opened.pop().end = parser.CurrentByteIndex

    def characters(text: str) -> None:
        at = parser.CurrentByteIndex
        if source[at] == ord("&") and not is_cdata:
            last = source.index(b";", at) + 1
        else:
            last = at + (2 if source.startswith(b"\r\n", at) else len(text.encode()))
        opened[-1].children.append(Text(text, at, last, is_cdata))

    def switch_cdata() -> None:
        nonlocal is_cdata
        is_cdata = not is_cdata

    def refuse(*_: object) -> None:
        raise SpellappError("it declares entities of its own, which spellapp never expands")

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.EntityDeclHandler = characters, refuse
    parser.StartCdataSectionHandler = parser.EndCdataSectionHandler = switch_cdata
    # XHTML's named characters, such as `&nbsp;`, are known without reading its DTD.
    parser.UseForeignDTD(True)
    parser.SkippedEntityHandler = lambda name, _: characters(html5.get(f"{name};", "\ufffd"))
    parser.Parse(source, True)
    return next(top.elements)
