"""Keep the proofreader's readings between runs. A row holds a sentence's hash and some numbers, and no word.

It is a cache: if the file cannot be used, the sentences are only read again.
"""

import json
import sqlite3
import time
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from spellapp.context.neural.proofreader.choices import Doubt

_LIFETIME = 14 * 24 * 3600  # seconds
_PATIENCE = 1  # seconds to wait for another process
_LAYOUT = """
    PRAGMA synchronous = OFF;
    PRAGMA secure_delete = ON;
    CREATE TABLE IF NOT EXISTS readings (hash BLOB PRIMARY KEY, stored REAL, doubts TEXT);
    CREATE INDEX IF NOT EXISTS by_age ON readings (stored);
"""


class StoredReadings:
    def __init__(self, path: Path) -> None:
        self._path = path

    def get(self, hashes: Iterable[bytes]) -> dict[bytes, list[Doubt]]:
        found = {}
        with suppress(OSError, sqlite3.Error, ValueError, TypeError), self._opened() as database:
            for key in hashes:
                for (doubts,) in database.execute("SELECT doubts FROM readings WHERE hash = ?", [key]):
                    found[key] = list(map(Doubt._make, json.loads(doubts)))
        return found

    def put(self, readings: dict[bytes, list[Doubt]]) -> None:
        rows = [(key, time.time(), json.dumps(doubts)) for key, doubts in readings.items()]
        with suppress(OSError, sqlite3.Error), self._opened() as database:
            database.executemany("INSERT OR REPLACE INTO readings VALUES (?, ?, ?)", rows)

    @contextmanager
    def _opened(self) -> Iterator[sqlite3.Connection]:
        self._path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        self._path.touch(0o600)
        try:
            with closing(sqlite3.connect(self._path, _PATIENCE)) as database, database:
                database.executescript(_LAYOUT)
                database.execute("DELETE FROM readings WHERE stored < ?", [time.time() - _LIFETIME])
                yield database
        except sqlite3.DatabaseError as error:
            if not isinstance(error, sqlite3.OperationalError):  # it is damaged, and not just busy
                self._path.unlink()
            raise
