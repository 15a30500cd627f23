"""Tell a dictionary's encoding and format from its content, and hand it to the right reader."""

import re

from spellapp.errors import SpellappError
from spellapp.files.encoding import Encoding, codec_named, decode
from spellapp.vocabulary.formats import frequencies, hunspell, plain
from spellapp.vocabulary.formats.contents import WordList
from spellapp.vocabulary.formats.entries import Line, numbered_lines

WORDS_HEADER = "# spellapp words"
WORDS_VERSION = 1

_JSON = re.compile(r'(?:[ \t]*//.*\n)*[ \t]*[\[{]\s*["/]')
_DECLARED_ENCODING = re.compile(rb"^(?:personal_ws-1\.1 \S+ \d+ |/encoding=)([\w-]+)", re.MULTILINE)
_AFFIX_ENCODING = re.compile(rb"^SET[ \t]+([\w-]+)", re.MULTILINE)


def decode_dictionary(content: bytes, affixes: bytes | None = None) -> tuple[str, Encoding]:
    """What a file declares counts only if it is not UTF-8 after all: editors re-save without updating it."""
    text, encoding = decode(content)
    declared = _AFFIX_ENCODING.search(affixes) if affixes else _DECLARED_ENCODING.search(content[:1000])
    if declared and not encoding.name.startswith("utf"):
        name = codec_named(declared[1].decode().removeprefix("microsoft-"))
        if not name.startswith("utf"):
            return decode(content, name)
    return text, encoding


def read_word_list(content: bytes, affixes: bytes | None = None) -> WordList:
    """Read a dictionary. `affixes` is the `.aff` file beside it, if there is one."""
    text, encoding = decode_dictionary(content, affixes)
    lines = numbered_lines(text)
    if affixes is not None and lines:
        counted = lines if lines[0].text.strip()[:1].isdigit() else [Line(0, "0"), *lines]
        words = hunspell.read_with_affixes(counted, decode_dictionary(affixes, affixes)[0])
    elif _JSON.match(joined := "\n".join(line for _, line in lines)):
        words = plain.read_json(joined)
    else:
        words = _read_lines(lines)
    if encoding.is_doubtful:
        words.notes.append(f"read as {encoding.name}, which is a guess; save it as UTF-8 to be sure")
    return words


def _read_lines(lines: list[Line]) -> WordList:
    first = lines[0].text.strip().lower() if lines else ""
    if first.startswith(frequencies.BUILT_HEADER):
        return frequencies.read_built(lines)
    if first.startswith(WORDS_HEADER):
        if (version := first.removeprefix(WORDS_HEADER).strip()) != str(WORDS_VERSION):
            raise SpellappError(f"its format, words {version}, needs a newer spellapp")
        return plain.read_plain(lines)
    if first.startswith("personal_ws-"):
        return plain.read_plain(lines[1:], "aspell")
    if first.startswith("ooouserdict"):
        return plain.read_libreoffice(lines)
    if first.isdecimal():
        return hunspell.read_without_affixes(lines)
    if separator := frequencies.count_separator(lines):
        return frequencies.read_frequencies(lines, separator)
    return plain.read_plain(lines, "Word" if first.startswith("#lid") else "plain")
