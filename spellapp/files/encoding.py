"""From bytes to text and back, so that the way back gives the very same bytes.

A byte that means nothing in its encoding becomes a lone surrogate, as in Python's
`surrogateescape`, and is written back as it came.
"""

import codecs
from dataclasses import dataclass

from spellapp.errors import SpellappError

_MARKS = {  # UTF-32 first, since its mark starts with UTF-16's
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
# Windows-1252 is the only one-byte code page here. With others beside it, a short `naïve` is read as `naďve`.
_CANDIDATES = [
    *("ascii", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be"),
    *("cp1252", "cp932", "gb18030", "big5", "euc-kr", "euc-jp"),
]
# chardet takes a terminal's codes for a sign of binary data, but logs have them.
_TERMINAL_CODES = bytes.maketrans(b"\a\b\x1b", b"   ")


class NotTextError(SpellappError):
    """A file that holds no text to check: a picture, a pipe, a link that leads nowhere."""


@dataclass(frozen=True)
class Encoding:
    name: str = "utf-8"
    mark: bytes = b""  # the byte-order mark that the file opens with
    is_a_guess: bool = False

    @classmethod
    def named(cls, name: str, content: bytes = b"") -> "Encoding":
        """A byte-order mark overrules the name, and is kept, to be written back."""
        for mark, marked in _MARKS.items():
            if content.startswith(mark):
                return cls(marked, mark)
        codec = codec_named(name)
        return cls(f"{codec}-le" if codec in ("utf-16", "utf-32") else codec)  # these two would add a mark

    @property
    def is_wide(self) -> bool:
        return self.name.startswith(("utf-16", "utf-32"))

    @property
    def errors(self) -> str:
        return "surrogatepass" if self.is_wide else "surrogateescape"

    def decode(self, content: bytes) -> str:
        try:
            return content[len(self.mark) :].decode(self.name, self.errors)
        except UnicodeError as error:
            where = f" at byte {error.start + len(self.mark):,}" if hasattr(error, "start") else ""
            raise SpellappError(f"not valid {self.name}{where}; name its encoding with --encoding") from None

    def encode(self, text: str) -> bytes:
        """Raises `UnicodeEncodeError` for a character that the encoding cannot hold."""
        return self.mark + text.encode(self.name, self.errors)

    def doubt(self) -> str:
        return f"read as {self.name}, which is a guess; settle it with --encoding" if self.is_a_guess else ""


def codec_named(name: str) -> str:
    try:
        "".encode(name)  # also turns away the codecs that are not for text, such as base64
        return codecs.lookup(name).name.removesuffix("-sig")
    except (LookupError, ValueError):
        raise SpellappError(f"unknown encoding {name!r}: try utf-8, utf-16, cp1252 or latin-1") from None


def decode(content: bytes, name: str | None = None) -> tuple[str, Encoding]:
    encoding = detect(content, name)
    return encoding.decode(content), encoding


def detect(content: bytes, name: str | None = None) -> Encoding:
    """Return the encoding that is named, or else chardet's. Whatever is not Unicode counts as a guess."""
    named = Encoding.named(name or "utf-8", content)
    if not content or (name and named.is_wide):  # a little UTF-16 with no mark would pass for binary data
        return named
    import chardet  # slow to import

    found = chardet.detect(
        content.translate(_TERMINAL_CODES),
        max_bytes=len(content) + 1,
        include_encodings=_CANDIDATES,
        compat_names=False,
    )["encoding"]
    if found is None:
        raise NotTextError("not a text file")
    if name or named.mark or found == "ascii":
        return named
    if found.startswith("utf"):
        return Encoding.named(found)
    return Encoding(codec_named(found), is_a_guess=True)


def prepare_to_detect() -> None:
    """The first guess takes a tenth of a second. Made before a fork, it serves every worker."""
    detect(b"text")
