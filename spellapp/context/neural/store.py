"""Where the converted models lie, and whether they fit and are whole. This needs no neural library."""

import hashlib
import json
import os
import shutil
import sys
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from spellapp.errors import NeuralError
from spellapp.files import places

FORMAT_VERSION = 2
GRAPH, WEIGHTS, VOCABULARY, MANIFEST = "graph.onnx", "weights.bin", "vocabulary.json", "manifest.json"
TOKENIZER = "tokenizer.json"
_FILES = GRAPH, WEIGHTS, VOCABULARY, TOKENIZER
ADAPTERS = Path(__file__).parents[2] / "english" / "proofreader.safetensors"
_CHUNK = 1 << 20
MOST_PARAMETERS = 4_000_000_000  # beyond this a word would take seconds on a processor
_STORED, _IN_MEMORY = 1.1, 3  # bytes for each parameter
_CONTAINER_LIMIT = Path("/sys/fs/cgroup/memory.max")


class Origin(NamedTuple):
    name: str
    source: str
    licence: str


class Role(NamedTuple):
    """What a model is for. One model can be installed for each."""

    name: str
    title: str
    folder: Callable[[], Path]

    @property
    def is_installed(self) -> bool:
        return places.exists(self.folder())


PROOFREADER = Role("proofreader", "the proofreader", places.proofreader_folder)
COMPLETION = Role("completion", "the completion model", places.model_folder)
ROLES = PROOFREADER, COMPLETION


def installed_roles() -> list[Role]:
    """Raise, saying how to install them, if there is no model at all."""
    if not (installed := [role for role in ROLES if role.is_installed]):
        raise none_installed()
    return installed


def none_installed() -> NeuralError:
    return NeuralError(f"the neural models are not installed: {how_to_install()}")


def how_to_install(name: str = "") -> str:
    first = "" if find_spec("onnxruntime") else f"{_how_to_get_the_extra()}, then "
    return f"{first}run `{f'spellapp model install {name}'.strip()}`"


def require_libraries(*names: str) -> None:
    if missing := [name for name in names if find_spec(name) is None]:
        raise NeuralError(f"the neural model needs {', '.join(missing)}: {_how_to_get_the_extra()}")


def seal(folder: Path, origin: Origin, role: Role) -> None:
    checksums = {name: _checksum(folder / name) for name in _FILES}
    manifest = {"version": _version(role), "origin": origin._asdict(), "checksums": checksums}
    (folder / MANIFEST).write_text(json.dumps(manifest), "utf-8")


def whole_model(role: Role) -> tuple[Path, Origin]:
    """Return its folder. Damaged weights would give nonsense without an error, so each byte is checked."""
    folder, advice = role.folder(), how_to_install(role.name)
    if not role.is_installed:
        raise NeuralError(f"{role.title} is not installed: {advice}")
    origin, problem = None, ""
    with suppress(OSError, ValueError, KeyError, TypeError):
        manifest = json.loads((folder / MANIFEST).read_bytes())
        problem = "is for another spellapp" if manifest["version"] != _version(role) else ""
        if not problem and manifest["checksums"] == {name: _checksum(folder / name) for name in _FILES}:
            origin = Origin(**manifest["origin"])
    if origin is None:
        raise NeuralError(f"{role.title} in {folder} {problem or 'is damaged'}: {advice}")
    require_libraries("onnxruntime", "tokenizers")
    return folder, origin


def _version(role: Role) -> int | str:
    """The adapters are added to the encoder as it is converted, so new ones call for a new conversion."""
    return f"{FORMAT_VERSION} {_checksum(ADAPTERS)}" if role is PROOFREADER else FORMAT_VERSION


def _how_to_get_the_extra() -> str:
    """Name the libraries themselves, for one who installed from a URL has no clone."""
    from importlib.metadata import PackageNotFoundError, requires

    try:
        listed = [line.partition(";") for line in requires("spellapp") or ()]
    except PackageNotFoundError:  # it runs straight from a clone
        return "run `make neural` in spellapp's clone"
    libraries = " ".join(f'"{name.strip()}"' for name, _, marker in listed if "neural" in marker)
    is_in_pipx = places.exists(Path(sys.prefix, "pipx_metadata.json"))
    return f"run `{'pipx inject spellapp' if is_in_pipx else 'pip install'} {libraries}`"


def _checksum(path: Path) -> int:
    status = path.stat()
    return _checksum_when(path, status.st_ino, status.st_size, status.st_ctime_ns)


@cache
def _checksum_when(path: Path, *unchanged: int) -> int:
    """Each change of dictionaries asks again, and the weights take a while."""
    checksum = 0
    with path.open("rb") as file:
        while chunk := file.read(_CHUNK):
            checksum = zlib.crc32(chunk, checksum)
    return checksum


def require_room(parameters: int, staging: Path, download: int = 0) -> None:
    if parameters > MOST_PARAMETERS:
        raise NeuralError(
            f"it is too large: it has {parameters // 10**9} billion parameters or more, "
            f"and the limit is {MOST_PARAMETERS // 10**9} billion"
        )
    if (memory := _memory()) and parameters * _IN_MEMORY > memory:
        raise NeuralError(
            f"it is too large for this machine: it needs about {amount(parameters * _IN_MEMORY)} of memory, "
            f"and there is {amount(memory)}"
        )
    needed, free = download + parameters * _STORED, shutil.disk_usage(staging).free
    if needed > free:
        raise NeuralError(
            f"the disk is too full: it needs {amount(needed)} in {staging.parent}, and has {amount(free)}"
        )


def amount(count: float) -> str:
    """A number of bytes, as a message gives it."""
    return f"{count / 1e9:.1f} GB" if count >= 1e9 else f"{max(count / 1e6, 1):.0f} MB"


def sha256(file: Path) -> str:
    with file.open("rb") as opened:
        return hashlib.file_digest(opened, "sha256").hexdigest()


def _memory() -> int | None:
    """Return the bytes of memory, or None where the system does not say, as on Windows."""
    limits = []
    with suppress(AttributeError, OSError, ValueError):
        limits.append(os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES"))
    with suppress(OSError, ValueError):
        limits.append(int(_CONTAINER_LIMIT.read_text()))
    return min(limits, default=None)
