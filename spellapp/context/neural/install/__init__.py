"""How does a published model become ours? `install` gets it, converts it, and puts it in place whole.

`hub` and `folder` read a `Checkpoint`, and `conversion` writes that as a `Graph`.
"""

import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from spellapp.context.neural import store
from spellapp.errors import NeuralError, SpellappError, reason
from spellapp.files import places

_NOTICE = """{name}, from {source}. Its licence: {licence}.

spellapp has changed its weights: they are converted to ONNX, and rounded to 8 bits.
For the proofreader, its own adapters are added to them.
"""


def install(source: str, tell: Callable[[str], None], advance: Callable[[float], None]) -> store.Role:
    """`tell` is given what to say before a download. `advance` hears of each share of the conversion."""
    store.require_libraries("ml_dtypes", "numpy", "onnx", "onnxruntime", "safetensors", "tokenizers")
    from spellapp.context.neural.install.conversion import convert, opened

    with _staging() as staging:
        built = staging / "model"
        try:
            built.mkdir()
            checkpoint, origin = opened(source, staging, built, tell)
            role = convert(checkpoint, built, advance)
            (built / "NOTICE").write_text(_NOTICE.format(**origin._asdict()), "utf-8", "replace")
            store.seal(built, origin, role)
        except MemoryError:
            raise NeuralError(f"{source}: it is too large for this machine's memory") from None
        except OSError as error:
            raise NeuralError(f"{source}: cannot install it in {staging.parent}: {reason(error)}") from None
        except SpellappError as error:
            raise NeuralError(f"{source}: {error}") from None
        _put_in_place(built, role.folder(), staging / "old")
    return role


def remove(role: store.Role) -> bool:
    """Delete a model. Return False if there was none."""
    with _staging() as staging:
        if was_there := role.is_installed:
            role.folder().rename(staging / "old")  # which is all or nothing, as deleting is not
    return was_there


def _put_in_place(built: Path, folder: Path, old: Path) -> None:
    try:
        if places.exists(folder):
            folder.rename(old)
        built.rename(folder)
    finally:
        if places.exists(old) and not places.exists(folder):
            old.rename(folder)


@contextmanager
def _staging() -> Iterator[Path]:
    """A folder beside the model's, cleared before and after, so that a killed install leaves no litter."""
    folder = places.model_folder().with_suffix(".partial")
    try:
        lock = FileLock(places.lock_folder() / "spellapp-model.lock").acquire(timeout=0)
    except Timeout:
        raise NeuralError("another spellapp is installing the neural model; wait for it to end") from None
    with lock:
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        try:
            yield folder
        finally:
            shutil.rmtree(folder, ignore_errors=True)
