"""The lists that espanso and LibreOffice correct typing by. Each pair becomes a `wrong->right` entry.

Both also hold abbreviations, emoji, templates and patterns. Those are counted and left out.
"""

import io
import re
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from rapidfuzz.distance import OSA

from spellapp.errors import SpellappError
from spellapp.files.reading import Limit
from spellapp.text.case import APOSTROPHES, fold, strip_accents
from spellapp.vocabulary.english import english
from spellapp.vocabulary.readers.word_list import MAX_ENTRY_LENGTH, WordList

ZIPPED_LIST = "DocumentList.xml"
_LIMIT = Limit(20, "an autocorrect list", "is it the right file?")
_ESPANSO = re.compile(r"^(?:matches|global_vars):[ \t]*(?:$|[\[#])", re.MULTILINE)
_ESPANSO_MARKS = re.compile(r"\{\{.*?\}\}|\$\|\$")  # a variable, and where the cursor goes
_BLOCK_LIST = "http://openoffice.org/2001/block-list"
_WORDS = re.compile(rf"[^\W\d_]+(?:[ {APOSTROPHES}-][^\W\d_]+)*")


class _Pair(NamedTuple):
    wrong: str
    right: str
    needs: str = ""  # what keeps it from being a plain replacement


def is_espanso(text: str) -> bool:
    return _ESPANSO.search(text) is not None


def is_libreoffice(text: str) -> bool:
    return text.lstrip().startswith("<") and _BLOCK_LIST in text


def read_espanso(content: Any) -> WordList:
    """Read a match file, given as parsed YAML."""
    matches = content.get("matches") if isinstance(content, dict) else None
    if not isinstance(matches, list):
        raise SpellappError("is an espanso file, but has no list of `matches`")
    words = _word_list("espanso", (pair for match in matches for pair in _pairs_of(match)))
    if content.get("imports"):
        words.notes.append("its `imports` are not followed; load those files too")
    return words


def read_libreoffice(text: str) -> WordList:
    """Read a DocumentList.xml."""
    from xml.parsers import expat

    def refuse_doctype(*_: object) -> None:
        raise SpellappError("has a DOCTYPE, which an autocorrect list never needs; take it out")

    def take(tag: str, attributes: dict[str, str]) -> None:
        if tag == f"{_BLOCK_LIST} block":
            wrong = attributes.get(f"{_BLOCK_LIST} abbreviated-name", "")
            right = attributes.get(f"{_BLOCK_LIST} name", "")
            # Formatted text is stored elsewhere, and its entry repeats the short name.
            pairs.append(_Pair(wrong, right, "formatting" if wrong == right else ""))

    _LIMIT.enforce(len(text))
    pairs: list[_Pair] = []
    parser = expat.ParserCreate(namespace_separator=" ")
    parser.StartDoctypeDeclHandler = refuse_doctype  # only there can entities be declared
    parser.StartElementHandler = take
    try:
        parser.Parse(text.lstrip().encode(errors="replace").decode(), True)
    except expat.ExpatError as error:
        raise SpellappError(f"looks like LibreOffice's autocorrect list, but is not valid: {error}") from None
    if not any(pair.right for pair in pairs):
        raise SpellappError(f"has no replacements; LibreOffice keeps those in {ZIPPED_LIST}")
    return _word_list("LibreOffice autocorrect", pairs)


def unzipped(content: bytes) -> bytes:
    """The list in one of LibreOffice's acor_*.dat archives. Any other content comes back as it is."""
    if not content.startswith(b"PK\x03\x04") or ZIPPED_LIST.encode() not in content:
        return content
    import zipfile

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            # Other methods unpack a whole block at once, however little is asked for.
            if archive.getinfo(ZIPPED_LIST).compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise SpellappError(f"is packed in an unusual way; unzip it, and load its {ZIPPED_LIST}")
            with archive.open(ZIPPED_LIST) as file:
                listed = file.read(_LIMIT.size + 1)
    except KeyError:
        return content
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError) as error:
        raise SpellappError(f"is a damaged zip archive: {error}") from None
    _LIMIT.enforce(len(listed))
    return listed


def _pairs_of(match: Any) -> Iterator[_Pair]:
    match = match if isinstance(match, dict) else {}
    triggers, right = match.get("triggers", [match.get("trigger")]), match.get("replace")
    if "regex" in match:
        yield _Pair("", "", "a regex")
    elif "form" in match:
        yield _Pair("", "", "a form")
    elif not isinstance(right, str) or not isinstance(triggers, list):
        yield _Pair("", "", "no plain `replace`")
    elif match.get("vars") or _ESPANSO_MARKS.search(right):
        yield _Pair("", "", "variables")
    else:
        yield from (_Pair(trigger if isinstance(trigger, str) else "", right) for trigger in triggers)


def _word_list(name: str, pairs: Iterable[_Pair]) -> WordList:
    words, left_out = WordList(name), Counter[str]()
    for pair in pairs:
        try:
            words.forbid(*_checked(pair))
        except ValueError as error:
            left_out[str(error)] += 1
    if left_out:
        reasons = ", ".join(f"{count:,} with {reason}" for reason, count in left_out.most_common())
        words.notes.append(f"entries left out: {reasons}")
    return words


def _checked(pair: _Pair) -> tuple[str, list[str]]:
    """Raises `ValueError`, with the reason, if the pair is not a word or phrase and its fix."""
    wrong, right = pair.wrong.strip(), pair.right.strip()
    if pair.needs:
        raise ValueError(pair.needs)
    if not _WORDS.fullmatch(wrong):
        raise ValueError("a trigger that is no word")
    if not _WORDS.fullmatch(right):
        raise ValueError("a replacement that is no word or phrase")
    if not wrong.islower() and fold(wrong) != fold(right) and english().lexicon.index.find(fold(wrong)) >= 0:
        raise ValueError("a trigger that is a right word in small letters")  # `US` must not forbid `us`
    if max(len(wrong), len(right)) > MAX_ENTRY_LENGTH:
        raise ValueError(f"more than {MAX_ENTRY_LENGTH} characters")
    if not _corrects_a_spelling(fold(wrong), fold(right)):
        raise ValueError("an expansion, which corrects no spelling")
    return wrong, [right]


def _corrects_a_spelling(wrong: str, right: str) -> bool:
    """A slip is a few edits away. A right word may only get an accent, a mark or its other spelling."""
    typed, meant = (re.sub(r"\W", "", strip_accents(side)) for side in (wrong, right))
    if english().lexicon.index.find(wrong) >= 0 and typed != meant:
        return english().variants.get(wrong, wrong) == english().variants.get(right, right)
    is_an_abbreviation = len(meant) > len(typed) + max(len(typed) // 3, 1)
    return not is_an_abbreviation and OSA.distance(typed, meant) <= max(len(typed) // 2, 1)
