"""A zip archive in memory. Nothing of it is ever unpacked to disk."""

import io
import posixpath
import re
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from itertools import islice
from urllib.parse import unquote

from spellapp.errors import SpellappError
from spellapp.files.packages.xml_tree import XmlPart
from spellapp.files.reading import ENCRYPTED, Limit

UNPACKED = Limit(500, "a document when it is unpacked", "split it into smaller files")
UNPACKED_TEXT = Limit(50, "a document's XML", "split it into smaller files")
MOST_NODES = 1_000_000  # each takes some hundred bytes of memory. A page of a Word file has about 1,000
_NODE = re.compile(rb"<(?!/)|&|\r?\n *|[\t\r]|  +")  # each starts an element, or a piece of text
_SPACES = re.compile(rb""":c\s*=\s*["'](\d{1,3})["']""")  # OpenDocument writes a run of them as a number
_IS_ENCRYPTED, _NAME_IS_UTF8 = 0x1, 0x800  # flags


class _SameMember(zipfile.ZipInfo):
    """A copy of a member's entry. `zipfile` itself would write a name that lacks the UTF-8 flag anew."""

    def __init__(self, member: zipfile.ZipInfo) -> None:
        for field in zipfile.ZipInfo.__slots__:
            setattr(self, field, getattr(member, field, None))
        self._name, self._flag = _name_as_stored(member), member.flag_bits & _NAME_IS_UTF8

    def _encodeFilenameFlags(self) -> tuple[bytes, int]:  # noqa: N802
        return self._name, self.flag_bits | self._flag


class Archive:
    def __init__(self, content: bytes, outer: "Archive | None" = None) -> None:
        """One that lies within an `outer` archive shares its limits."""
        with _reporting_damage():
            self._zip = zipfile.ZipFile(io.BytesIO(content))
        members = self._zip.infolist()
        self.names = {each.filename.lower(): each.filename for each in members}  # Word ignores their case
        for member in members:  # many programs write UTF-8 there, and do not set the flag
            self.names.setdefault(_name_as_stored(member).decode(errors="replace").lower(), member.filename)
        self.is_inner = outer is not None
        self._used: Counter[str] = outer._used if outer else Counter()  # noqa: SLF001
        UNPACKED.enforce(sum(member.file_size for member in members))
        if any(member.flag_bits & _IS_ENCRYPTED for member in members):
            raise SpellappError(ENCRYPTED)
        # Other methods unpack a whole block at once, however large that turns out to be.
        if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in members):
            raise SpellappError("packed by a method that its format does not allow")
        if len(set(self._zip.namelist())) < len(members):
            raise SpellappError("damaged: two of its members have the same name")

    def __contains__(self, name: str) -> bool:
        return name.lower() in self.names

    def read(self, name: str) -> bytes:
        member = self._member(name)
        self._used["bytes"] += member.file_size
        UNPACKED_TEXT.enforce(self._used["bytes"])
        return self._unpacked(member)

    def xml(self, name: str, prefixes: Mapping[str, str]) -> XmlPart:
        return XmlPart(self._member(name).filename, self.read(name), prefixes, self._count)

    def with_members(self, changed: Mapping[str, bytes]) -> bytes:
        """Pack it again, in the same order and by the same methods."""
        with zipfile.ZipFile(packed := io.BytesIO(), "w") as new:
            new.comment = self._zip.comment
            for member in self._zip.infolist():
                new.writestr(_SameMember(member), changed.get(member.filename) or self._unpacked(member))
        return packed.getvalue()

    def _count(self, xml: bytes) -> None:
        """Refuse what is small in the archive, but would fill the memory once it is read."""
        self._used["nodes"] += sum(1 for _ in islice(_NODE.finditer(xml), MOST_NODES + 1))
        self._used["nodes"] += xml.count(b"=") // 2  # an attribute takes about half as much
        if self._used["nodes"] > MOST_NODES:
            raise SpellappError(f"more than {MOST_NODES:,} pieces of XML, the limit; {UNPACKED.instead}")
        for spaces in _SPACES.finditer(xml):
            self._used["bytes"] += int(spaces[1])
            UNPACKED_TEXT.enforce(self._used["bytes"])

    def _member(self, name: str) -> zipfile.ZipInfo:
        if name not in self:
            raise SpellappError(f"damaged: it lacks {name}")
        return self._zip.getinfo(name if name in self._zip.NameToInfo else self.names[name.lower()])

    def _unpacked(self, member: zipfile.ZipInfo) -> bytes:
        with _reporting_damage(), self._zip.open(member) as file:
            return file.read(member.file_size + 1)  # never more than it says that it has


def _name_as_stored(member: zipfile.ZipInfo) -> bytes:
    return member.orig_filename.encode("utf-8" if member.flag_bits & _NAME_IS_UTF8 else "cp437")


def linked(base: str, link: str) -> str:
    """Return the name of the member that a link in another member leads to."""
    path = posixpath.join("/", posixpath.dirname(base), unquote(link.partition("#")[0]))
    return posixpath.normpath(path).lstrip("/")


@contextmanager
def _reporting_damage() -> Iterator[None]:
    try:
        yield
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OSError) as error:
        is_cut_off = isinstance(error, EOFError) or "not a zip" in str(error)
        raise SpellappError("damaged: it is cut off" if is_cut_off else f"damaged: {error}") from None
