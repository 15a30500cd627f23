"""Get a model's files from the Hugging Face hub, by the user's own settings for it.

A file that the user's cache holds is read there. Any other goes to a cache of our own, which is thrown away.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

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


class _File(NamedTuple):
    name: str
    size: int  # still to be downloaded
    sha256: str | None  # the hub gives it for large files only
    cached: Path | None


def download(name: str, staging: Path, tell: Callable[[str], None]) -> tuple[dict[str, Path], Origin]:
    """Where each of the model's files now lies. The small ones come first, to refuse a model early."""
    with _explained():
        repository = _Repository(name, staging / "hub")
        paths = {CONFIG: repository.fetch(repository.required(CONFIG))}
        parameters = architecture_in(paths[CONFIG]).parameters
        if whole := repository.find(SAFETENSORS):
            files = [whole]
        elif index := repository.find(SHARD_INDEX):
            paths[SHARD_INDEX] = repository.fetch(index)
            files = [repository.required(shard) for shard in shards_in(paths[SHARD_INDEX])]
        else:
            raise NeuralError(NO_WEIGHTS)
        files.insert(0, repository.required(TOKENIZER))
        size, origin = sum(file.size for file in files), repository.origin()
        store.require_room(parameters, staging, size)
        tell(
            f"Downloading {origin.name} ({store.amount(size)}, licence: {origin.licence})."
            if size
            else f"Taking {origin.name} from your Hugging Face cache."
        )
        return paths | {file.name: repository.fetch(file) for file in files}, origin


class _Repository:
    def __init__(self, name: str, own_cache: Path) -> None:
        self._published = published_as(name)
        self._name = self._published.name if self._published else name
        self._own_cache = own_cache
        self._is_offline = library.is_offline_mode()
        self._revision = self._published.revision if self._published else self._newest_revision()

    def origin(self) -> Origin:
        if self._published:
            return self._published.origin
        card = self.find(CARD)
        return Origin(self._name, on_the_hub(self._revision), licence_in(self.fetch(card) if card else None))

    def required(self, name: str) -> _File:
        if file := self.find(name):
            return file
        raise NeuralError(f"it has no {name}")

    def find(self, name: str) -> _File | None:
        pinned = self._published.sha256[name] if self._published else None
        if cached := self._cached(name, self._revision):
            # Only the first link names a SHA-256. The blob may link on into a store that has other hashes.
            blob = cached.readlink() if cached.is_symlink() else cached
            return _File(name, 0, pinned or _sha256_in(blob.name), cached)
        if self._is_offline and not pinned and name in (SAFETENSORS, CARD):  # a model may lack these
            return None
        try:
            metadata = self._metadata(name, self._revision)
        except errors.RemoteEntryNotFoundError:
            return None
        return _File(name, metadata.size or 0, pinned or _sha256_in(metadata.etag), None)

    def fetch(self, file: _File) -> Path:
        path = file.cached or Path(
            library.hf_hub_download(self._name, file.name, revision=self._revision, cache_dir=self._own_cache)
        )
        if file.sha256 and store.sha256(path) != file.sha256:
            advice = f"Delete {path.resolve()} from your cache" if file.cached else "Try again"
            raise NeuralError(f"{file.name} is damaged: its SHA-256 differs. {advice}")
        return path

    def _newest_revision(self) -> str:
        """The revision is settled once, so that all the files are of the same one."""
        try:
            return self._metadata(CONFIG, "main").commit_hash or "main"
        except errors.RemoteEntryNotFoundError:
            raise NeuralError(f"it has no {CONFIG}") from None
        except Exception:
            if cached := self._cached(CONFIG, "main"):
                self._is_offline = True
                return cached.parent.name
            raise

    def _cached(self, name: str, revision: str) -> Path | None:
        """The cache files a model under the name that it was asked for by."""
        for repository in self._published.names if self._published else [self._name]:
            if isinstance(found := library.try_to_load_from_cache(repository, name, revision=revision), str):
                return Path(found)
        return None

    def _metadata(self, name: str, revision: str) -> library.HfFileMetadata:
        url = library.hf_hub_url(self._name, name, revision=revision)
        return library.get_hf_file_metadata(url, timeout=constants.HF_HUB_ETAG_TIMEOUT)


def _sha256_in(tag: str | None) -> str | None:
    return tag if tag and _SHA256.fullmatch(tag) else None


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except NeuralError:
        raise
    except errors.OfflineModeIsEnabled:
        raise NeuralError(f"HF_HUB_OFFLINE is set, and your cache lacks its files. {_BY_FOLDER}") from None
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
        cause = reason(error).strip().partition("\n")[0].rstrip(".") or type(error).__name__
        raise NeuralError(f"the download from {constants.ENDPOINT} failed: {cause}. {_BY_FOLDER}") from None
