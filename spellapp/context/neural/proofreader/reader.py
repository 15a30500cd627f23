"""The proofreader as callers see it. It reads no sentence twice, and loads its network only for a new one."""

import json
import threading
from collections.abc import Sequence
from functools import cache, cached_property
from hashlib import blake2b
from pathlib import Path
from typing import TYPE_CHECKING

from spellapp.context.neural import store
from spellapp.context.neural.proofreader.choices import Doubt
from spellapp.context.neural.proofreader.stored_readings import StoredReadings
from spellapp.errors import NeuralError

if TYPE_CHECKING:
    from spellapp.context.neural.proofreader.network import ProofreaderNetwork

Symbols = tuple[str, ...]
_REMEMBERED = 50_000  # sentences


class Proofreader:
    def __init__(self, readings_file: Path | None = None) -> None:
        """Without a file, readings last for this run only."""
        self._stored = StoredReadings(readings_file) if readings_file else None
        self._known: dict[Symbols, list[Doubt]] = {}
        self._reading = threading.Lock()

    def known(self, sentence: Symbols) -> list[Doubt] | None:
        """Return None if the sentence has not been read in this run. This never waits."""
        return self._known.get(sentence)

    def read(self, sentences: Sequence[Symbols]) -> list[list[Doubt]]:
        with self._reading:
            if len(self._known) > _REMEMBERED:
                self._known = {}
            unknown = {
                self._hash(sentence): sentence for sentence in sentences if sentence not in self._known
            }
            found = self._stored.get(unknown) if self._stored and unknown else {}
            if new := [key for key in unknown if key not in found]:
                doubts = _network_in(self._folder, self._stamp).doubts([unknown[key] for key in new])
                found |= (fresh := dict(zip(new, doubts, strict=True)))
                if self._stored:
                    self._stored.put(fresh)
            self._known |= {unknown[key]: doubts for key, doubts in found.items()}
            return [self._known[sentence] for sentence in sentences]

    @cached_property
    def _folder(self) -> Path:
        return store.whole_model(store.PROOFREADER)[0]

    @cached_property
    def _stamp(self) -> bytes:
        return blake2b((self._folder / store.MANIFEST).read_bytes()).digest()

    def _hash(self, sentence: Symbols) -> bytes:
        return blake2b(json.dumps(sentence).encode(), digest_size=16, key=self._stamp).digest()


@cache
def _network_in(folder: Path, stamp: bytes) -> "ProofreaderNetwork":
    """A process loads it once, whatever dictionaries come and go."""
    try:
        from spellapp.context.neural.proofreader.network import ProofreaderNetwork
    except ImportError as error:
        raise NeuralError(f"the proofreader's libraries do not load: {error}") from None
    return ProofreaderNetwork(folder)
