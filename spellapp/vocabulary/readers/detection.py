"""Tell a dictionary's encoding and format from its content, and hand it to the right reader."""

import re

from spellapp.errors import SpellappError
from spellapp.files.encoding import Encoding, codec_named, decode, is_unicode
from spellapp.vocabulary.readers import autocorrect_lists, cspell, frequencies, hunspell, plain, unread
from spellapp.vocabulary.readers.word_list import NumberedLine, WordList, numbered_lines

WORDS_HEADER = "# spellapp words"
WORDS_VERSION = 1

_DECLARED_ENCODING = re.compile(rb"^(?:personal_(?:ws|repl)-1\.1 \S+ \d+ |/encoding=)([\w-]+)", re.MULTILINE)
_AFFIX_ENCODING = re.compile(rb"^(?:\xef\xbb\xbf)?SET[ \t]+([\w-]+)", re.MULTILINE)


def decode_dictionary(content: bytes, affixes: bytes | None = None) -> tuple[str, Encoding]:
    """What a file declares counts only if it is not UTF-8 after all: editors re-save without updating it."""
    declared = _AFFIX_ENCODING.search(affixes) if affixes else _DECLARED_ENCODING.search(content[:1000])
    if declared and not is_unicode(content):
        name = codec_named(declared[1].decode().removeprefix("microsoft-").removesuffix("-2533"))
        if not name.startswith("utf"):
            return decode(content, name)
    return decode(content)


def read_word_list(content: bytes, affixes: bytes | None = None, name: str = "") -> WordList:
    """Read a dictionary. `affixes` is the `.aff` file beside it, if there is one; `name` its own."""
    content = autocorrect_lists.unzipped(content)
    unread.refuse_known_binary(content)
    text, encoding = decode_dictionary(content, affixes)
    lines = numbered_lines(text)
    if affixes is not None and lines:
        counted = lines if lines[0].text.strip()[:1].isdigit() else [NumberedLine(0, "0"), *lines]
        words = hunspell.read_with_affixes(counted, decode_dictionary(affixes, affixes)[0])
    else:
        words = _read_ours(lines) or _read_another_programs(lines, name)
    words.notes += doubts_about(encoding)
    return words


def doubts_about(encoding: Encoding) -> list[str]:
    doubt = f"read as {encoding.name}, which is a guess; save it as UTF-8 to be sure"
    return [doubt] if encoding.is_doubtful else []


def _read_ours(lines: list[NumberedLine]) -> WordList | None:
    first = lines[0].text.strip().lower() if lines else ""
    if first.startswith(frequencies.BUILT_HEADER):
        return frequencies.read_built(lines)
    if not first.startswith(WORDS_HEADER):
        return None
    if (version := first.removeprefix(WORDS_HEADER).strip()) != str(WORDS_VERSION):
        raise SpellappError(f"its format, words {version}, needs a newer spellapp")
    return plain.read_plain(lines)


def _read_another_programs(lines: list[NumberedLine], name: str) -> WordList:
    first, text = lines[0].text.strip().lower() if lines else "", "\n".join(line for _, line in lines)
    if autocorrect_lists.is_libreoffice(text):
        return autocorrect_lists.read_libreoffice(text)
    if autocorrect_lists.is_espanso(text):
        return autocorrect_lists.read_espanso(cspell.parsed_yaml(text))
    if cspell.is_json(text):
        return cspell.read_lists(cspell.parsed_json(text), "JSON")
    if cspell.is_yaml(text, name):
        return cspell.read_lists(cspell.parsed_yaml(text), "YAML")
    if first.startswith("personal_ws-"):
        return plain.read_plain(lines[1:], "aspell")
    if first.startswith("personal_repl-"):
        return plain.read_aspell_replacements(lines[1:])
    if first.startswith("ooouserdict"):
        return plain.read_libreoffice(lines)
    if first.isdecimal():
        return hunspell.read_without_affixes(lines)
    unread.refuse_known_text(text)
    if separator := frequencies.count_separator(lines):
        return frequencies.read_frequencies(lines, separator)
    if first.startswith("#lid"):
        return plain.read_plain(lines, "Word")
    return plain.read_dic(lines) if name.lower().endswith(".dic") else plain.read_plain(lines)
