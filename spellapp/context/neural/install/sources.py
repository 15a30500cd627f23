"""Tell what a source is (a file, a folder or a name on the hub), and open the model in it."""

import os
import re
import shutil
from collections.abc import Callable
from pathlib import Path

from spellapp.context.neural import store
from spellapp.context.neural.install import machine
from spellapp.context.neural.install.checkpoint import Checkpoint
from spellapp.context.neural.install.folder import CARD, architecture_in, licence_in, read_model
from spellapp.context.neural.install.published import CONFIG, PUBLISHED, SAFETENSORS, Published, published_as
from spellapp.context.neural.store import Origin
from spellapp.errors import NeuralError

_HUB_NAME = re.compile(r"(?:\w[\w.-]*/)?\w[\w.-]*(?<!\.whl)(?<!\.gguf)")


def opened(source: str, staging: Path, built: Path, tell: Callable[[str], None]) -> tuple[Checkpoint, Origin]:
    """A licence that comes with the model is copied to `built`."""
    if os.path.isdir(source):
        return _from_folder(Path(source), staging, built)
    if os.path.exists(source):
        store.require_libraries("gguf")
        from spellapp.context.neural.install.gguf_file import read_gguf, unpacked

        checkpoint = read_gguf(unpacked(Path(source), staging, built))
        return checkpoint, store.SMOLLM._replace(source=os.path.abspath(source))
    is_in_a_folder = os.path.isdir(os.path.dirname(source)) and not published_as(source)
    if is_in_a_folder or not _HUB_NAME.fullmatch(source):
        raise NeuralError("no such file or folder")
    store.require_libraries("huggingface_hub")
    from spellapp.context.neural.install.hub import download

    files, origin = download(source, staging, tell)
    return _led_in(read_model(files), published_as(source)), origin


def _from_folder(folder: Path, staging: Path, built: Path) -> tuple[Checkpoint, Origin]:
    files = {path.name: path for path in folder.iterdir() if path.is_file()}
    if CONFIG not in files:
        raise NeuralError(f"it is not the weights of a model: it has no {CONFIG}")
    machine.require_room(architecture_in(files[CONFIG]).parameters, staging)
    checkpoint = read_model(files)
    digest = machine.sha256(files[SAFETENSORS]) if SAFETENSORS in files else ""
    published = next((each for each in PUBLISHED if each.sha256[SAFETENSORS] == digest), None)
    if "LICENSE" in files:
        shutil.copyfile(files["LICENSE"], built / "LICENSE")
    where = os.path.abspath(folder)
    if published:
        return _led_in(checkpoint, published), published.origin._replace(source=where)
    return checkpoint, Origin(os.path.basename(where), where, licence_in(files.get(CARD)))


def _led_in(checkpoint: Checkpoint, published: Published | None) -> Checkpoint:
    return (
        checkpoint._replace(start_token=None) if published and not published.likes_start_token else checkpoint
    )
