"""Tell a dictionary's encoding and format from its content, and hand it to the right reader."""

import re

from spellapp.errors import SpellappError
from spellapp.files.encoding import Encoding, codec_named, decode, detect
from spellapp.vocabulary.readers import autocorrect_lists, cspell, frequencies, hunspell, plain, unread
from spellapp.vocabulary.readers.word_list import NumberedLine, WordList, numbered_lines

WORDS_HEADER = "# spellapp words"
WORDS_VERSION = 1

_DECLARED_ENCODING = re.compile(rb"^(?:personal_(?:ws|repl)-1\.1 \S+ \d+ |/encoding=)([\w-]+)", re.MULTILINE)
_AFFIX_ENCODING = re.compile(rb"^(?:\xef\xbb\xbf)?SET[ \t]+([\w-]+)", re.MULTILINE)


def decode_dictionary(content: bytes, affixes: bytes | None = None) -> tuple[str, Encoding]:
    """What a file declares counts only if it is not UTF-8 after all: editors re-save without updating it."""
    declared = _AFFIX_ENCODING.search(affixes) if affixes else _DECLARED_ENCODING.search(content[:1000])
    if declared and detect(content).is_a_guess:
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
        has_count = lines[0][1].strip()[:1].isdigit()
        entries = lines[1:] if has_count else lines
        words = hunspell.read_with_affixes(entries, decode_dictionary(affixes, affixes)[0])
    else:
        words = _read_lines(lines, name)
    words.notes += doubts_about(encoding)
    return words


def doubts_about(encoding: Encoding) -> list[str]:
    doubt = f"read as {encoding.name}, which is a guess; save it as UTF-8 to be sure"
    return [doubt] if encoding.is_a_guess else []


def _is_ours(first_line: str, header: str, version: int) -> bool:
    """Tell one of our own formats by its header, and refuse another version of it."""
    if not first_line.startswith(header):
        return False
    if (found := first_line.removeprefix(header).strip()) != str(version):
        raise SpellappError(f"its format, {header.split()[-1]} {found}, needs a newer spellapp")
    return True


def _read_lines(lines: list[NumberedLine], name: str) -> WordList:
    first = lines[0][1].strip().lower() if lines else ""
    if _is_ours(first, frequencies.BUILT_HEADER, frequencies.BUILT_VERSION):
        return frequencies.read_built(lines[1:])
    if _is_ours(first, WORDS_HEADER, WORDS_VERSION):
        return plain.read_plain(lines)
    text = "\n".join(line for _, line in lines)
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
        return hunspell.read_without_affixes(lines[1:])
    unread.refuse_known_text(text)
    if separator := frequencies.count_separator(lines):
        return frequencies.read_frequencies(lines, separator)
    if first.startswith("#lid"):
        return plain.read_plain(lines, "Word")
    return plain.read_dic(lines) if name.lower().endswith(".dic") else plain.read_plain(lines)
