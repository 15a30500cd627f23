"""Where the converted model lies, and whether it is whole. It needs none of the neural libraries."""

import json
import sys
import zlib
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from spellapp.errors import NeuralError
from spellapp.files import places

NAME = "SmolLM2-135M-Instruct"
FORMAT_VERSION = 1
GRAPH, WEIGHTS, VOCABULARY, MANIFEST = "graph.onnx", "weights.bin", "vocabulary.json", "manifest.json"
_CHUNK = 1 << 20


def require_libraries(*names: str) -> None:
    if missing := [name for name in names if find_spec(name) is None]:
        raise NeuralError(f"the neural model needs {', '.join(missing)}: {_how_to_get_the_extra()}")


def seal(folder: Path) -> None:
    checksums = {name: _checksum(folder / name) for name in (GRAPH, WEIGHTS, VOCABULARY)}
    (folder / MANIFEST).write_text(json.dumps({"version": FORMAT_VERSION, "checksums": checksums}), "utf-8")


def whole_model() -> Path:
    """The model's folder. Damaged weights would give nonsense without an error, so each byte is checked."""
    folder = places.model_folder()
    if not places.exists(folder):
        first = "" if find_spec("onnxruntime") else f"{_how_to_get_the_extra()}, then "
        raise NeuralError(f"the neural model is not installed: {first}run `spellapp model install`")
    try:
        manifest = json.loads((folder / MANIFEST).read_bytes())
        if manifest["version"] != FORMAT_VERSION:
            raise NeuralError("the neural model is for another spellapp: run `spellapp model install`")
        is_whole = all(
            _checksum(folder / name) == manifest["checksums"][name] for name in (GRAPH, WEIGHTS, VOCABULARY)
        )
    except (OSError, ValueError, KeyError, TypeError):
        is_whole = False
    if not is_whole:
        raise NeuralError(f"the neural model in {folder} is damaged: run `spellapp model install`")
    require_libraries("numpy", "onnxruntime")
    return folder


def _how_to_get_the_extra() -> str:
    if places.exists(Path(sys.prefix, "pipx_metadata.json")):
        return "run `pipx install --force '.[neural]'` in spellapp's clone"
    return "run `make neural` in spellapp's clone, or `pip install '.[neural]'` there"


def _checksum(path: Path) -> int:
    status = path.stat()
    return _checksum_when(path, status.st_ino, status.st_size, status.st_ctime_ns)


@cache
def _checksum_when(path: Path, *unchanged: int) -> int:
    """Each change of dictionaries asks again, and 146 MB take a while."""
    checksum = 0
    with path.open("rb") as file:
        while chunk := file.read(_CHUNK):
            checksum = zlib.crc32(chunk, checksum)
    return checksum
