r"""Letters that a format spells in its own way: read them for lookup, and write a fix as the format needs.

>>> unescaped(r"caf&eacute;e, Fran\c cois")
'cafée, François'
>>> escaped_like("café", "caf&eacute;e")
'caf&eacute;'
"""

import re
import unicodedata

ENTITY = r"&(?:#\d{1,7}|#[xX][0-9a-fA-F]{1,6}|[a-zA-Z]\w{1,31});"
_COMBINING = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327\u0328"
_ACCENTS = dict(zip("`'^~=u.\"rHvdck", _COMBINING, strict=True))
_LETTERS = {"ss": "ß", "o": "ø", "l": "ł", "ae": "æ", "oe": "œ", "aa": "å", "i": "ı"}
_LETTERS |= {name.upper(): letter.upper() for name, letter in _LETTERS.items() if name not in ("ss", "i")}
_BASE = r"(?:[a-zA-Z]|\\[ij](?![a-zA-Z])(?: (?=[a-z]))?)"
_BARE_ACCENT = (
    rf"""\\[`'^~=."](?:{_BASE}|\{{{_BASE}\}})|\\[urHvdck](?: {_BASE}|\{{{_BASE}\}})"""
    rf"|\\(?:{'|'.join(_LETTERS)})(?![a-zA-Z])(?:\{{\}}| (?=[a-z]))?"
)
LATEX_ACCENT = rf"\{{(?:{_BARE_ACCENT})\}}|{_BARE_ACCENT}|\\[-/]"
QUOTED_PRINTABLE = r"=\r?\n|(?:=[89A-F][0-9A-F]){1,4}"
_JSON = r"\\u[0-9a-fA-F]{4}"
_GENDER_MARK = r"(?<=\w)[*_:](?=in\b)"
_SEAM = r'\\[ \t]*[\r\n]\s*|"\s*"'  # between two pieces of a string
_ESCAPE = (
    rf"{_SEAM}|{ENTITY}|{_JSON}|{LATEX_ACCENT}|{QUOTED_PRINTABLE}|''|[`\\]'"
    rf"|(?<=\w)&(?=\w)|{_GENDER_MARK}|-\r?\n\s*"
)
_CLOSED_STRING = re.compile(r"""["](?:[^"\\]|\\.)*+"|(?<!\w)\w?'(?:[^'\\]|\\.)*+'""")
_ESCAPE_MARKS = frozenset("&\\='\"\n*_:")


def meaning(escape: str) -> str:
    """Return the character that an escape stands for, or nothing if it only marks a place to break a word."""
    if re.fullmatch(_SEAM, escape):
        return ""
    if escape.startswith("&") and escape != "&":
        from html import unescape  # loads a table of 2,000 names

        return unescape(escape).replace("\u00ad", "")
    if re.fullmatch(_JSON, escape):
        return chr(int(escape[2:], 16))
    if escape.startswith("="):
        octets = bytes.fromhex(escape.replace("=", ""))
        return octets.decode("utf-8", "ignore") or octets.decode("cp1252", "replace")
    if escape in ("''", "`'", "\\'"):  # YAML's, AsciiDoc's, and most programs'
        return "'"
    return _latex_letter(escape) if escape.startswith(("\\", "{")) else ""


def unescaped(word: str) -> str:
    if _ESCAPE_MARKS.isdisjoint(word):
        return word
    return re.sub(_ESCAPE, lambda escape: meaning(escape[0]), word)


def escaped_like(plain: str, word: str) -> str:
    """Spell the characters of `plain` as `word` spells them."""
    spellings = {meaning(escape): escape for escape in re.findall(_ESCAPE, word)}
    for character, escape in spellings.items():
        if escape.lstrip("\\").strip() in _LETTERS:  # it must not run into the next letter, or eat a space
            spellings[character] = escape.strip() + "{}"
    if (mark := re.search(_GENDER_MARK, word)) and plain.endswith("in"):
        plain = f"{plain[:-2]}{mark[0]}in"
    if any(len(character) == 1 and unicodedata.combining(character) for character in spellings):
        plain = unicodedata.normalize("NFD", plain)
    return "".join(spellings.get(character, character) for character in plain)


def for_single_quotes(replacement: str, line_before: str) -> str:
    """An apostrophe must not end the attribute or the front matter's string that it lands in."""
    if re.search(r"\w='[^']*$", line_before[-500:]):
        return replacement.replace("'", "&#39;")
    if re.match(r"\s*[\w-]+ = '[^']*$", line_before):  # TOML has no escape there
        return replacement.replace("'", "’")
    if re.match(r"\s*(?:#\| )?[\w-]+: +'(?:[^']|'')*$", line_before):
        return re.sub("'+", "''", replacement)
    return replacement


def for_double_quotes(replacement: str, line_before: str) -> str:
    return replacement.replace('"', '\\"')


def for_string(replacement: str, line_before: str) -> str:
    """A quote must not end the string that it lands in. Not every language has an escape for `'`."""
    unclosed = re.search(r"""(?<!\w)\w?(["'])""", _CLOSED_STRING.sub("", line_before))
    if unclosed and unclosed[1] == "'":
        return replacement.replace("'", "’")
    return for_double_quotes(replacement, line_before) if unclosed else replacement


def for_yaml(replacement: str, line_before: str) -> str:
    doubled = for_single_quotes(replacement, line_before)
    return doubled if doubled != replacement else for_string(replacement, line_before)


def for_json(replacement: str, line_before: str) -> str:
    import json

    parts = re.split(rf"({_JSON})", replacement)  # those that `escaped_like` wrote are right already
    parts[::2] = [json.dumps(part, ensure_ascii=False)[1:-1] for part in parts[::2]]
    return "".join(parts)


def _latex_letter(escape: str) -> str:
    command = re.sub(r"[{}\\]", "", escape).strip()
    if command in _LETTERS or len(command) == 1:
        return _LETTERS.get(command, "")
    return unicodedata.normalize("NFC", command[-1] + _ACCENTS[command[0]])[0]
