"""Hide what looks like words but is not: addresses, paths, hashes, handles, identifiers.

>>> hide_nonprose("see ~/nots.txt, v2 or 42").replace(HIDDEN, "_")
'see __________, __ or 42'

Every pattern here starts only at the start of a run, so that a long run is read once.
"""

import re
from functools import lru_cache

from spellapp.text.case import is_capitalized
from spellapp.text.masks import DOUBT, HIDDEN, SILENT, SKIPPED

_SUSPECT_CHUNK = re.compile(
    rf"(?<!\S)(?![^\W\d_]++[.,]?(?!\S)|[{HIDDEN}.,]++(?!\S))"  # a plain word, or what is hidden already
    rf"(?=-|\S*?(?:[\d_@#$%&/\\=~^|+*\ufffd\udc80-\udcff{HIDDEN}{SKIPPED}]|[.:]\w|\w\())\S+"
)
_URL = re.compile(r"(?<![\w+.-])(?:[a-zA-Z][\w+.-]*://|www\.|mailto:|data:\w+/)[^\s<>\"”—]*")
_PIECE = re.compile(
    rf"(?:[\w@#$%&/\\=~^+*'’\u0300-\u036f\ufffd\udc80-\udcff{HIDDEN}{SKIPPED}{SILENT}]"
    r"|(?<![\w-])--?(?=\w)|(?<!-)-(?!-)|(?<!\.)\.{1,2}(?=/)|(?<!\.)\.(?=\w)|::?(?=[\w\\/])|(?<=\w)\((?:s\)|\)))+"
)
_CODE = re.compile(
    r"""
      [@=] | [\\^]. | \.[^\W\d] | ::\w | \w:[a-z/] | \(\)  # jo@x, a\b, a=b, nots.txt, a::b, f()
    | ^[\#$%/~.]+[^\W\d] | ^--?[a-z] | ^\.*/ | \w/$        # #tag, $HOME, /etc, --flag, docs/
    | [^\W\d][&+\#]                                        # AT&T, C++
    | \w_\w                                                # max_len
    | /[^/]+/                                              # a/b/c
    | ^[0-9a-fA-F]{8}-[0-9a-fA-F]{4}-                      # a UUID
    """,
    re.VERBOSE,
)
_PART = re.compile(r"[^-/]+")
_FRAGMENT = re.compile(  # mp3, 23rd, <b>H</b>ello, `code`s, f**k, a damaged byte
    rf"\d['’]?[^\W\d_]|[^\W\d_]\d|\w[{SKIPPED}*]+\w|{HIDDEN}['’]?\w|[\ufffd\udc80-\udcff]"
)
# As likely a missing space as code: home.Tomorrow, Note:take, and -take at the start of a line.
_RUN_TOGETHER = re.compile(r"[A-Z]?[a-z]+(?:\.(?=[A-Z])|:)[A-Z]?[a-z]{2,}(?:['’][a-z]{1,2})?")
_ALTERNATIVES = re.compile(r"[A-Za-z]+(?:/[A-Za-z]+){2,}")  # or a path: input/output/error, src/main/java
_INITIALS_AND_NAME = re.compile(r"(?:\w\.){1,3}[\w-]+")  # А.С.Пушкин; in ASCII it is as likely code
_TIGHT_BULLET = re.compile(r"([\r\n][ \t]*)-(?=[a-z]{3,},? [a-zA-Z]|[a-z]{3,}\.?[\r\n])")
# German `Kund*innen` is read as `Kundin`. In the plural, a slip may make a compound: Lehrer|rinnen.
_GENDER_ENDING = re.compile(rf"[*_:{SKIPPED}](?<=[a-zäöüß]{{2}}.)innen\b|\*(?<=[a-zäöüß]{{3}}.)in\b")
_ADDED_ENDING = (  # French `auteur·rices`, but not Catalan `col·legi`; a Korean particle
    r"·(?<=[^\W\d_]{2}.)(?!(?<=l.)l[^e]|(?<=l.)le[^s\W])[a-zéè]{1,7}(?:·s)?\b|[가-힣](?<=[a-zA-Z].)[가-힣]*"
)
_WRAPPING = f"*_~'’{SKIPPED}"


def hide_nonprose(text: str) -> str:
    text = _GENDER_ENDING.sub(lambda ending: f"{SILENT}in".ljust(len(ending[0])), text)
    if not text.isascii() and re.search("[·가-힣]", text):
        text = re.sub(_ADDED_ENDING, lambda ending: " " * len(ending[0]), text)
    text = _TIGHT_BULLET.sub(rf"\1{DOUBT}", f"\n{text}")[1:]
    # Most of what stands between spaces is a plain word, or has been met before.
    chunks = text.split(" ")
    masked = {each: _SUSPECT_CHUNK.sub(_hide_in_chunk, each) for each in set(chunks) if not each.isalpha()}
    return " ".join(map(masked.get, chunks, chunks))


def _hide_in_chunk(chunk: re.Match[str]) -> str:
    return _hidden(chunk[0])


@lru_cache(10_000)
def _hidden(chunk: str) -> str:
    return _PIECE.sub(_hide_in_piece, _URL.sub(_hide_address, chunk))


def _hide_address(address: re.Match[str]) -> str:
    kept = address[0].rstrip(".,;:!?)")
    return HIDDEN * len(kept) + address[0][len(kept) :]


def _hide_in_piece(piece: re.Match[str]) -> str:
    text = piece[0]
    if _RUN_TOGETHER.fullmatch(text.strip(_WRAPPING)):
        return re.sub("[.:]", DOUBT, text)
    if not text.isascii() and is_capitalized(text) and _INITIALS_AND_NAME.fullmatch(text):
        return text
    if _ALTERNATIVES.fullmatch(text.strip(_WRAPPING)) and not text.startswith("~"):
        return text.replace("/", DOUBT)
    if text.startswith("~/") or _CODE.search(text.rstrip("\\").strip(_WRAPPING)):
        return HIDDEN * len(text)
    if text.endswith("(s)"):
        text = text[:-3] + f"({HIDDEN})"
    return _PART.sub(lambda part: HIDDEN * len(part[0]) if _FRAGMENT.search(part[0]) else part[0], text)
