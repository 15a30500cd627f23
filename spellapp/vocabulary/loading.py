"""Load a dictionary file. A large one is compiled once, and opened from the cache after that."""

import io
import os
import zlib
from contextlib import suppress
from functools import cache, lru_cache
from pathlib import Path

from spellapp.files import places
from spellapp.files.encoding import detect
from spellapp.files.reading import (
    DICTIONARY,
    GZIP_SIGNATURE,
    Stamp,
    is_stream,
    naming,
    read_bytes,
    stamp_of,
)
from spellapp.files.saving import write_to_cache
from spellapp.vocabulary.dictionary import Dictionary, compile_table
from spellapp.vocabulary.languages import installed_dictionary
from spellapp.vocabulary.readers.unread import refuse_known_binary
from spellapp.vocabulary.readers.word_list import WordList
from spellapp.vocabulary.tables import Table

COMPILER_VERSION = 7  # raise it whenever the same file would compile to something else
WORTH_CACHING = 30_000  # bytes
_MOST_CACHED = 32

_read_once = cache(read_bytes)  # each project in a run loads its own copy, and a pipe gives only one


def load_dictionary(path: Path) -> Dictionary:
    path, content, affixes = _read_files(path)
    sources = [content, affixes or b""]
    stamp = [COMPILER_VERSION, *map(len, sources), *map(zlib.crc32, sources)]
    if affixes is not None and has_hunspell():
        return _load_pair(path, content, affixes, stamp)
    is_large = sum(map(len, sources)) >= WORTH_CACHING
    if is_large and (table := _cached(path, stamp)):
        return Dictionary(table, path)
    compiled = compile_table(_parse(path, content, affixes), stamp=stamp)
    if is_large:
        _store(path, stamp, compiled)
    return Dictionary(Table(compiled), path)


def load_language(language: str) -> Dictionary:
    path = installed_dictionary(language)
    return _load_unless_at_hand(path, stamp_of(path), stamp_of(path.with_suffix(".aff")))


@lru_cache(2)
def _load_unless_at_hand(path: Path, *unchanged: Stamp) -> Dictionary:
    """Each word that the user adds makes a new vocabulary, with the same language."""
    return load_dictionary(path)


@cache
def has_hunspell() -> bool:
    try:
        from hunspell import Hunspell  # noqa: F401
    except ImportError:
        return False
    return True


def _load_pair(path: Path, content: bytes, affixes: bytes, stamp: list[int]) -> Dictionary:
    from spellapp.vocabulary.hunspell.dictionary import HunspellDictionary
    from spellapp.vocabulary.hunspell.likelihood import has_wordfreq

    stamp = [*stamp, has_wordfreq()]
    with naming(path):
        if (table := _cached(path, stamp)) is None:
            from spellapp.vocabulary.hunspell.compiling import compile_pair

            compiled = compile_pair(path.stem, content, affixes, stamp)
            _store(path, stamp, compiled)
            table = Table(compiled)
        return HunspellDictionary(table, path)


def require_readable(path: Path) -> None:
    """Raise at once what loading would raise for a missing or binary file."""
    from spellapp.vocabulary.readers.autocorrect_lists import unzipped

    path, content, _ = _read_files(path)
    with naming(path):
        content = unzipped(content)
        refuse_known_binary(content)
        detect(content)


def load_word_list(path: Path) -> WordList:
    return _parse(*_read_files(path))


def _read_files(path: Path) -> tuple[Path, bytes, bytes | None]:
    """Either file of a Hunspell pair stands for both."""
    if path.suffix.lower() == ".aff":
        path = path.with_suffix(".DIC" if path.suffix.isupper() else ".dic")
    content = _read_once(path, DICTIONARY) if is_stream(path) else read_bytes(path, DICTIONARY)
    if content.startswith(GZIP_SIGNATURE):
        import gzip

        with naming(path):
            content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(DICTIONARY.size + 1)
            DICTIONARY.enforce(len(content))
    if path.suffix.lower() == ".dic":
        for affixes in path.with_suffix(".aff"), path.with_suffix(".AFF"):
            if places.exists(affixes):
                return path, content, read_bytes(affixes, DICTIONARY)
    return path, content, None


def _parse(path: Path, content: bytes, affixes: bytes | None) -> WordList:
    from spellapp.vocabulary.readers.detection import read_word_list  # not needed for a cached file

    with naming(path):
        return read_word_list(content, affixes, path.name)


def _cache_file(path: Path, stamp: list[int]) -> Path:
    """A changed dictionary gets a new name, since Windows cannot replace a file that is mapped."""
    place, content = zlib.crc32(os.fsencode(os.path.abspath(path))), zlib.crc32(repr(stamp).encode())
    return places.cache_folder() / f"{place:08x}-{content:08x}.bin"


def _cached(path: Path, stamp: list[int]) -> Table | None:
    with suppress(OSError, ValueError, KeyError, TypeError):
        table = Table.open(_cache_file(path, stamp))
        if table.facts["stamp"] == stamp and table.is_intact():
            return table
    return None


def _store(path: Path, stamp: list[int], compiled: bytes) -> None:
    with suppress(OSError):  # without a cache we are only slower
        write_to_cache(new := _cache_file(path, stamp), compiled)
        others = sorted(set(new.parent.glob("*.bin")) - {new}, key=os.path.getmtime, reverse=True)
        for number, old in enumerate(others, 1):
            if number >= _MOST_CACHED or old.name[:8] == new.name[:8]:
                with suppress(OSError):  # it is in use
                    old.unlink()
