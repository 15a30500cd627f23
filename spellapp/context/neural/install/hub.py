"""Get a model's files from the Hugging Face hub, by the user's own settings for it.

A file that the user's cache holds is read there. Any other goes to a cache of our own, which is thrown away.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import huggingface_hub as library
from huggingface_hub import constants, errors

from spellapp.context.neural import store
from spellapp.context.neural.install.folder import CARD, NO_WEIGHTS, architecture_in, licence_in, shards_in
from spellapp.context.neural.install.published import (
    CONFIG,
    SAFETENSORS,
    SHARD_INDEX,
    on_the_hub,
    published_as,
)
from spellapp.context.neural.store import TOKENIZER, Origin
from spellapp.errors import NeuralError, reason

_SHA256 = re.compile(r"[0-9a-f]{64}")
_BY_FOLDER = "With no network, give `spellapp model install` a folder that holds the model's files"


def download(name: str, staging: Path, tell: Callable[[str], None]) -> tuple[dict[str, Path], Origin]:
    """Return where each of the model's files now lies. The small ones come first, to refuse a model early."""
    with _explained():
        repository = _Repository(name, staging / "hub")
        paths, weights = {CONFIG: repository.config}, [SAFETENSORS]
        parameters = architecture_in(repository.config).parameters
        if repository.size_of(SAFETENSORS) is None:
            if repository.size_of(SHARD_INDEX) is None:
                raise NeuralError(NO_WEIGHTS)
            paths[SHARD_INDEX] = repository.fetch(SHARD_INDEX)
            weights = shards_in(paths[SHARD_INDEX])
        size = sum(repository.size_of(file) or 0 for file in (TOKENIZER, *weights))
        store.require_room(parameters, staging, size)
        origin = repository.origin()
        if size:
            tell(f"Downloading {origin.name} ({store.amount(size)}, licence: {origin.licence}).")
        else:
            tell(f"Taking {origin.name} from your Hugging Face cache.")
        return paths | {file: repository.fetch(file) for file in (TOKENIZER, *weights)}, origin


class _Repository:
    def __init__(self, name: str, own_cache: Path) -> None:
        self._published, self._own_cache = published_as(name), own_cache
        self._name = self._published.name if self._published else name
        self._revision = self._published.revision if self._published else "main"
        self.config = self.fetch(CONFIG)
        self._revision = self.config.parent.name  # so that all the files are of the same one

    def origin(self) -> Origin:
        if self._published:
            return self._published.origin
        card = None if self.size_of(CARD) is None else self.fetch(CARD)
        return Origin(self._name, on_the_hub(self._revision), licence_in(card))

    def size_of(self, file: str) -> int | None:
        """Return the bytes that are still to be downloaded, or None if there is no such file to be had."""
        if self._cached(file):
            return 0
        with suppress(errors.RemoteEntryNotFoundError, errors.OfflineModeIsEnabled):
            url = library.hf_hub_url(self._name, file, revision=self._revision)
            return library.get_hf_file_metadata(url).size or 0
        return None

    def fetch(self, file: str) -> Path:
        cached = self._cached(file)
        try:
            path = cached or Path(
                library.hf_hub_download(self._name, file, revision=self._revision, cache_dir=self._own_cache)
            )
        except errors.RemoteEntryNotFoundError:
            raise NeuralError(f"it has no {file}") from None
        # The library files a large file under its SHA-256, and links to that.
        linked = path.readlink().name if path.is_symlink() else ""
        expected = self._published.sha256[file] if self._published else linked
        if _SHA256.fullmatch(expected) and store.sha256(path) != expected:
            advice = f"Delete {path.resolve()} from your cache" if cached else "Try again"
            raise NeuralError(f"{file} is damaged: its SHA-256 differs. {advice}")
        return path

    def _cached(self, file: str) -> Path | None:
        """The cache files a model under the name that it was asked for by."""
        for name in self._published.names if self._published else [self._name]:
            if isinstance(found := library.try_to_load_from_cache(name, file, revision=self._revision), str):
                return Path(found)
        return None


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except NeuralError:
        raise
    except errors.GatedRepoError:
        raise NeuralError(
            "it is gated: accept its terms on the hub, and log in with `hf auth login`"
        ) from None
    except (errors.RepositoryNotFoundError, errors.HFValidationError):
        raise NeuralError(
            "there is no such file or folder, and the hub has no such model open to you"
        ) from None
    except Exception as error:  # the library lets those of its HTTP client through
        if isinstance(error, OSError) and error.errno:  # of the disk
            raise
        if library.is_offline_mode():
            raise NeuralError(
                f"HF_HUB_OFFLINE is set, and your cache lacks its files. {_BY_FOLDER}"
            ) from None
        first = error.__cause__ if isinstance(error.__cause__, Exception) else error
        cause = reason(first).strip().partition("\n")[0].rstrip(".") or type(first).__name__
        raise NeuralError(f"the download from {constants.ENDPOINT} failed: {cause}. {_BY_FOLDER}") from None
