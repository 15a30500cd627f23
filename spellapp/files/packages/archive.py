"""A zip archive in memory. Nothing of it is ever unpacked to disk."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from copy import copy
from urllib.parse import unquote

from spellapp.errors import SpellappError
from spellapp.files.packages.xml_tree import XmlPart
from spellapp.files.reading import ENCRYPTED, Limit

UNPACKED = Limit(500, "a document when it is unpacked", "split it into smaller files")
UNPACKED_TEXT = Limit(50, "a document's XML", "split it into smaller files")
_IS_ENCRYPTED = 1  # a flag


class Archive:
    def __init__(self, content: bytes) -> None:
        with _reporting_damage():
            self._zip = zipfile.ZipFile(io.BytesIO(content))
        members = self._zip.infolist()
        self.names = {each.filename.lower(): each.filename for each in members}  # Word ignores their case
        self._xml_read = 0
        UNPACKED.enforce(sum(each.file_size for each in members))
        if any(each.flag_bits & _IS_ENCRYPTED for each in members):
            raise SpellappError(ENCRYPTED)
        # Other methods unpack a whole block at once, however large that turns out to be.
        if any(each.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for each in members):
            raise SpellappError("packed by a method that its format does not allow")
        if len(set(self._zip.namelist())) < len(members):
            raise SpellappError("damaged: two of its members have the same name")

    def __contains__(self, name: str) -> bool:
        return name.lower() in self.names

    def read(self, name: str) -> bytes:
        member = self._member(name)
        self._xml_read += member.file_size
        UNPACKED_TEXT.enforce(self._xml_read)
        return self._unpacked(member)

    def xml(self, name: str, prefixes: Mapping[str, str]) -> XmlPart:
        return XmlPart(self._member(name).filename, self.read(name), prefixes)

    def with_members(self, changed: Mapping[str, bytes]) -> bytes:
        """Pack it again, in the same order and by the same methods."""
        with zipfile.ZipFile(packed := io.BytesIO(), "w") as new:
            new.comment = self._zip.comment
            for member in self._zip.infolist():
                new.writestr(copy(member), changed.get(member.filename) or self._unpacked(member))
        return packed.getvalue()

    def _member(self, name: str) -> zipfile.ZipInfo:
        if name not in self:
            raise SpellappError(f"damaged: it lacks {name}")
        return self._zip.getinfo(name if name in self._zip.NameToInfo else self.names[name.lower()])

    def _unpacked(self, member: zipfile.ZipInfo) -> bytes:
        with _reporting_damage(), self._zip.open(member) as file:
            return file.read(member.file_size + 1)  # never more than it says that it has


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
