"""Formats that we know and do not read. Taken for plain lists, they would make words of junk."""

import re

from spellapp.errors import SpellappError

_FROM_ASPELL = "`aspell dump master` prints its words"
_AS_A_LIST = "save its words as a plain list"
_FOR_SPELLING = "load the .dic for spelling"
_ENCODING_LINE = r"\A(?:UTF-8|ISO8859-\d+|KOI8-R)\s*\n"
# Each with what it is, and what to do instead.
_BY_BYTES = {
    rb"aspell default speller": ("a compiled aspell dictionary", _FROM_ASPELL),
    rb"VIMspell": ("a compiled Vim spell file", "Vim's :spelldump lists its words"),
    rb"BDic": ("a Chrome dictionary", "load the .dic that it was made from"),
    rb"hz[01][^\n -~]": ("an hzip file", "unpack it with hunzip"),
    rb"\x06\x00WBSWG": ("an old OpenOffice dictionary", _AS_A_LIST),
    rb"PK\x03\x04": ("a zip archive, such as an .oxt or .xpi extension", "unzip it, and load the .dic"),
    rb"%PDF-": ("a PDF file", _AS_A_LIST),
}
_BY_TEXT = {
    r"\A(?:#!.*cspell-trie.*\n)?TrieXv\d": ("a cspell trie", "`cspell-trie reader` prints its words"),
    r"\A(?:#.*\n)*add \S+\.(?:rws|multi)$": ("an aspell .multi file", _FROM_ASPELL),
    r"\A\{\\rtf": ("an RTF document", _AS_A_LIST),
    r"\A<(?:\?xml|!(?i:doctype)|html|component|application|plist)\b": ("XML or HTML", _AS_A_LIST),
    r"^(?:module\.exports\s*=|export default\b)": ("JavaScript", "cspell's JSON and YAML are read"),
    r"^\[[\w.-]+\]\s*$\n(?:#.*\n)*[\w\"'-]+ *=|^\w+ *= *\[": ("a TOML or INI settings file", _AS_A_LIST),
    r"^[PS]FX\s+\S+\s+[YN]\s+\d+": ("a Hunspell affix file", "load the .dic beside it"),
    rf"{_ENCODING_LINE}(?:[A-Z%#].*\n)*[^\s|]*\d[^\s|]*$": ("hyphenation patterns", _FOR_SPELLING),
    rf"{_ENCODING_LINE}.*\|\d+$": ("a MyThes thesaurus", _FOR_SPELLING),
}
_SAMPLE = 8000
_REFUSAL = "it is {}, which spellapp does not read; {}"


def refuse_known_binary(content: bytes) -> None:
    for signature, (name, instead) in _BY_BYTES.items():
        if re.match(signature, content):
            raise SpellappError(_REFUSAL.format(name, instead))


def refuse_known_text(text: str) -> None:
    """`text` has LF line ends, and no blank lines."""
    for signature, (name, instead) in _BY_TEXT.items():
        if re.search(signature, text[:_SAMPLE], re.MULTILINE):
            raise SpellappError(_REFUSAL.format(name, instead))
