"""Keep each file's report, so that a file that has not changed is not checked again.

An entry is a digest, then JSON. The digest covers that JSON, the file's bytes, and all else that can change
the answer. So one comparison rejects both a stale entry and a damaged one.

No passage is stored. Even single words can be private, so the JSON is encrypted, with a key that comes from
the file's own bytes. Once the file has changed or gone, the entry cannot be read.
"""

import json
import os
import sys
import time
import zlib
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from hashlib import blake2b, shake_256
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from spellapp import __version__
from spellapp.errors import SpellappError
from spellapp.files import places
from spellapp.files.reading import CHECKING, DICTIONARY, MEGABYTE, Stamp, is_stream, read_bytes, stamp_of
from spellapp.files.saving import write_to_cache
from spellapp.files.text_file import PackageFile
from spellapp.project.reports import Located, Report, Wanted, with_words_around
from spellapp.project.workspace import Workspace, Workspaces
from spellapp.vocabulary.languages import installed_files

_LIBRARIES = "chardet hunspell markdown_it numpy onnxruntime pygments rapidfuzz re2 wordfreq".split()
_TWINS = dict.fromkeys((".dic", ".aff"), (".dic", ".DIC", ".aff", ".AFF"))  # of a Hunspell pair
_MOST_BYTES = 100 * MEGABYTE
_LIFETIME = 14 * 24 * 3600  # seconds
_FORMAT = ".2"  # ends each entry's name
_BLOCK = 4096  # bytes, the least that a file takes up


class ResultCache:
    def __init__(self, workspaces: Workspaces, wanted: Wanted, is_on: bool = True) -> None:
        self._workspaces, self.wanted, self._is_on = workspaces, wanted, is_on
        self._key_of = cache(self._work_out_key)
        self._missed: dict[Path, tuple[bytes, int]] = {}  # each one's key, and the checksum of its bytes

    def report(self, path: Path) -> Report | None:
        if is_stream(path) or not (setup := self._key_of(self._workspaces.for_checking(path))):
            return None
        try:
            raw = read_bytes(path, CHECKING)
        except SpellappError:  # checking it will say why
            return None
        key = _digest(setup, raw)
        if (stored := self._read(self._name(path), key)) is None:
            self._missed[path] = key, zlib.crc32(raw)
            return None
        report = Report(path, *stored)
        findings = list(map(Located._make, report.findings))
        if any(found.part for found in findings):
            text = PackageFile.of(path, raw, None).text
            findings = [with_words_around(found, text) for found in findings]
        return report._replace(
            findings=findings,
            below_level=tuple(map(tuple, report.below_level)),  # type: ignore[arg-type]
            unchecked_languages=tuple(report.unchecked_languages),
        )

    def keep(self, report: Report) -> None:
        key, checksum = self._missed.pop(report.path, (b"", None))
        if report.outcome == "checked" and report.checksum == checksum:  # or it changed in between
            findings = [found._replace(around="") for found in report.findings]
            self._write(self._name(report.path), key, report._replace(findings=findings)[1:])

    def warnings(self, workspace: Workspace) -> list[str]:
        """Return the dictionaries' warnings. They load only if they have changed; a broken one raises."""
        key, name = self._key_of(workspace), f"warnings {workspace.project.path} {workspace.settings}"
        warnings: list[str] | None = self._read(name, key) if key else None
        if warnings is None:
            workspace.load_dictionaries()
            warnings = workspace.warnings()
            if key:
                self._write(name, key, warnings)
        return warnings

    def _name(self, path: Path) -> str:
        return f"{os.getcwd()} {path} {self.wanted}"

    def _file(self, name: str) -> Path:
        return places.results_folder() / f"{_digest(os.fsencode(name)).decode()}{_FORMAT}"

    def _read(self, name: str, key: bytes) -> Any:
        with suppress(OSError):
            digest, _, content = self._file(name).read_bytes().partition(b"\n")
            if digest == _digest(os.fsencode(name), key, content):
                return json.loads(_enciphered(content, key, name))
        return None

    def _write(self, name: str, key: bytes, value: object) -> None:
        content = _enciphered(json.dumps(value, separators=(",", ":")).encode(), key, name)
        with suppress(OSError):  # without a cache we are only slower
            write_to_cache(self._file(name), _digest(os.fsencode(name), key, content) + b"\n" + content)

    def _work_out_key(self, workspace: Workspace) -> bytes:
        """Digest all that can change a result, other than the file. It is empty if none can be kept."""
        paths = [source.path for source in workspace.sources]
        if not self._is_on or any(map(is_stream, paths)):
            return b""
        paths += [path.with_suffix(twin) for path in paths for twin in _TWINS.get(path.suffix.lower(), ())]
        try:
            lists = [_digest(read_bytes(path, DICTIONARY)) if places.exists(path) else None for path in paths]
        except SpellappError:
            return b""
        folders = (places.model_folder(), places.proofreader_folder()) if workspace.settings.neural else ()
        model = [stamp for folder in folders for stamp in _stamps_under(folder)]
        installed = [(path, stamp_of(path)) for path in installed_files()]
        setup = workspace.settings, self._workspaces.options, paths, lists, model, installed, _program()
        return _digest(repr(setup).encode(errors="backslashreplace"))


def remove_old_results() -> None:
    """Remove the entries that have expired, those of another format, and the oldest beyond the limit."""
    expiry, total = time.time() - _LIFETIME, 0
    with suppress(OSError):  # while the proofreader is in use, it removes its own
        if places.readings_file().stat().st_mtime < expiry:
            places.readings_file().unlink()
    with suppress(OSError):  # there are none, or another run is doing it
        entries = [(entry.stat(), entry.path) for entry in os.scandir(places.results_folder())]
        for status, path in sorted(entries, key=lambda each: -each[0].st_mtime):
            total += max(status.st_size, _BLOCK)
            if total > _MOST_BYTES or status.st_mtime < expiry or not path.endswith(_FORMAT):
                with suppress(OSError):
                    os.unlink(path)


def _enciphered(content: bytes, key: bytes, name: str) -> bytes:
    """A stream cipher, so it deciphers too."""
    stream = shake_256(key + os.fsencode(name)).digest(len(content))
    return (int.from_bytes(content) ^ int.from_bytes(stream)).to_bytes(len(content))


@cache
def _program() -> object:
    """An install from git changes without a new version, so the files count too."""
    libraries = [spec.origin and stamp_of(spec.origin) for spec in map(find_spec, _LIBRARIES) if spec]
    return __version__, sys.version, libraries, list(_stamps_under(Path(__file__).parents[1]))


def _stamps_under(folder: Path) -> Iterator[tuple[str, Stamp]]:
    for parent, folders, names in os.walk(folder):
        folders[:] = sorted(set(folders) - {"__pycache__"})
        yield from ((name, stamp_of(os.path.join(parent, name))) for name in sorted(names))


def _digest(*parts: bytes) -> bytes:
    digest = blake2b(digest_size=16)
    for part in parts:
        digest.update(b"%d " % len(part))
        digest.update(part)
    return digest.hexdigest().encode()
