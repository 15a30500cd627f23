"""From bytes to text and back, so that the way back gives the very same bytes.

A byte that means nothing in its encoding becomes a lone surrogate, as in Python's
`surrogateescape`, and is written back as it came.
"""

import codecs
import re
from contextlib import suppress
from dataclasses import dataclass

from spellapp.errors import SpellappError

_MARKS = {  # UTF-32 first, since its mark starts with UTF-16's
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
SAMPLE_SIZE = 64 * 1024
_BINARY_SIGNATURE = re.compile(rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|%PDF-\d|PK\x03\x04|\x1f\x8b|\x7fELF")
_CONTROL = re.compile("[\x00-\x06\x0e-\x19\x1c-\x1f]")
_DECLARED = re.compile(rb"""<(?:meta|\?xml)[^<>]{0,200}?(?:charset|encoding)\s*=\s*["']?([\w-]+)""", re.I)
_UNDECODED = re.compile("[\udc80-\udcff]")
_COMMON_CODE_PAGES = [
    *("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "koi8_r", "iso8859_2"),
    *("mac_roman", "cp850", "cp932", "gb18030", "big5", "euc_kr", "euc_jp"),
]
# What Windows-1252 looks like when it is the wrong guess: symbols inside words, words of accents.
_NOT_WESTERN = (
    r"[\udc80-\udcff]|[À-ÿ]{4}|[a-z][À-ÞŠŽŒŸ]|[¡-¬®-³µ¶¸-¿ƒ†‡ˆ‰˜›‹‚][a-zà-ÿ](?<=[a-zà-ÿ]..)|[ðþÐÞ]|(?<!\w)[ÒÔ][a-z]"
    # East Asian characters take two bytes each. Quotes and dashes come in pairs in Western text too.
    r"|(?<![a-zA-Z])[^\x00-\x7f‘-„–—…«»\xa0]{2}(?![a-zA-Z])"
    r"|[^\x00-\x7f‘-„–—…\xa0]{4}|[¡-ª¬-³µ-º¼-¿×÷][À-ÿ¡-ª¬-¯](?![a-z])"
    r"|[ƒ†‡ˆ‰˜‹‚][^\x00-\x7f\xa0]|[^\x00-\x7f][ƒ†‡ˆ‰˜‹‚]"
)


class NotTextError(SpellappError):
    """A file that holds no text to check: a picture, a pipe, a link that leads nowhere."""


@dataclass(frozen=True)
class Encoding:
    name: str = "utf-8"
    mark: bytes = b""  # the byte-order mark that the file opens with
    is_doubtful: bool = False

    @property
    def errors(self) -> str:
        return "surrogatepass" if self.name.startswith(("utf-16", "utf-32")) else "surrogateescape"

    def decode(self, content: bytes) -> str:
        return content[len(self.mark) :].decode(self.name, self.errors)

    def encode(self, text: str) -> bytes:
        """Raises `UnicodeEncodeError` for a character that the encoding cannot hold."""
        return self.mark + text.encode(self.name, self.errors)

    def doubt(self) -> str:
        return f"read as {self.name}, which is a guess; settle it with --encoding" if self.is_doubtful else ""


def codec_named(name: str) -> str:
    try:
        "".encode(name)  # also turns away the codecs that are not for text, such as base64
        return codecs.lookup(name).name.removesuffix("-sig")
    except (LookupError, ValueError):
        raise SpellappError(f"unknown encoding {name!r}: try utf-8, utf-16, cp1252 or latin-1") from None


def decode(content: bytes, named: str | None = None) -> tuple[str, Encoding]:
    encoding = detect(content, named)
    try:
        return encoding.decode(content), encoding
    except UnicodeError as error:
        where = (
            f" at byte {error.start + len(encoding.mark):,}" if isinstance(error, UnicodeDecodeError) else ""
        )
        raise SpellappError(f"not valid {encoding.name}{where}; name its encoding with --encoding") from None


def detect(content: bytes, named: str | None = None) -> Encoding:
    """A byte-order mark settles it, then the name given, then the look of the bytes."""
    encoding = _marked(content) or _named(content, named) or _wide(content[:SAMPLE_SIZE])
    sample = content[:SAMPLE_SIZE].decode(encoding.name if encoding else "latin-1", "replace")
    controls = len(_CONTROL.findall(sample))
    if _BINARY_SIGNATURE.match(content) or controls > (0.01 if "\0" in sample else 0.1) * len(sample) + 1:
        raise NotTextError("not a text file")
    return encoding or _utf8(content) or _narrow(content)


def is_unicode(content: bytes) -> bool:
    """Whether `detect` would say UTF-8, -16 or -32. It is quick, since it guesses at no other."""
    return bool(_marked(content) or _wide(content[:SAMPLE_SIZE]) or _utf8(content))


def _marked(content: bytes) -> Encoding | None:
    return next((Encoding(name, mark) for mark, name in _MARKS.items() if content.startswith(mark)), None)


def _named(content: bytes, named: str | None) -> Encoding | None:
    if named is None:
        return None
    name = codec_named(named)
    if name in ("utf-16", "utf-32"):  # which would add a mark that the file never had
        return _wide(content[:SAMPLE_SIZE]) or Encoding(f"{name}-le")
    return Encoding(name)


def _wide(sample: bytes) -> Encoding | None:
    """Detect UTF-16 or UTF-32 with no mark: in alphabetic scripts, every high byte is a small number."""
    if b"\0" not in sample or len(sample) % 2:
        return None
    for name, high, low in (
        ("utf-32-le", sample[2::4] + sample[3::4], sample[::4]),
        ("utf-32-be", sample[::4] + sample[1::4], sample[3::4]),
        ("utf-16-le", sample[1::2], sample[::2]),
        ("utf-16-be", sample[::2], sample[1::2]),
    ):
        small_below, least_share = (2, 0.95) if "32" in name else (7, 0.6)
        small = sum(high.count(byte) for byte in range(small_below))
        if high and small >= least_share * len(high) and low.count(0) <= 0.2 * len(low):
            return Encoding(name)
    return None


def _utf8(content: bytes) -> Encoding | None:
    """Take bytes for UTF-8 if most of those that are not ASCII make sense that way."""
    with suppress(UnicodeDecodeError):
        content.decode()
        return Encoding()
    text = content.decode("utf-8", "surrogateescape")
    undecoded = _UNDECODED.subn("", text)[1]
    decoded = len(text) - len(text.encode("ascii", "ignore")) - undecoded
    return Encoding(is_doubtful=True) if undecoded <= decoded else None


def _narrow(content: bytes) -> Encoding:
    if declared := _DECLARED.search(content, 0, 2048):
        with suppress(SpellappError, UnicodeError):
            name = codec_named(declared[1].decode())
            if not name.startswith("utf"):
                content.decode(name)
                return Encoding("cp1252" if name == "iso8859-1" else name)  # as browsers read it
    if not re.search(_NOT_WESTERN, content.decode("cp1252", "surrogateescape")):
        return Encoding("cp1252")
    from charset_normalizer import from_bytes  # slow to import, and poor at short Western text

    guess = from_bytes(content, cp_isolation=_COMMON_CODE_PAGES).best()
    return Encoding(codec_named(guess.encoding) if guess else "cp1252", is_doubtful=True)
