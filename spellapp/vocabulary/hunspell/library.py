"""The real Hunspell, from the package chunspell. Run as a program, this module tries a dictionary out."""

import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

_NAME = "dictionary"
_TRIAL_SECONDS = 30
_TRIAL_WORDS = 200
_LONGEST_WORD = 100
_UNSPEAKABLE = re.compile("[\0<\ud800-\udfff]")  # `<` would start a request in XML


class TrialError(Exception):
    """Hunspell crashed or hung on a dictionary."""


@contextmanager
def on_disk(affixes: bytes | memoryview, stems: bytes | memoryview) -> Iterator[str]:
    """Hunspell reads only files, and only such as it expects. So it is given clean copies."""
    with TemporaryDirectory(prefix="spellapp-") as folder:
        Path(folder, f"{_NAME}.aff").write_bytes(affixes)
        Path(folder, f"{_NAME}.dic").write_bytes(stems)
        yield folder


def opened(folder: str) -> Callable[[str], bool]:
    """The test of whether a string is a word. It holds Python's lock, so threads may share it."""
    from hunspell import Hunspell

    spell = Hunspell(_NAME, folder, system_encoding=sys.getfilesystemencoding()).spell
    return lambda word: 0 < len(word) <= _LONGEST_WORD and not _UNSPEAKABLE.search(word) and spell(word)


@contextmanager
def on_trial(folder: str) -> Iterator[None]:
    """While the block runs, load the dictionary in another process, where a crash does no harm."""
    import subprocess  # slow to import

    command = [sys.executable, "-P", __file__, folder]
    nowhere = subprocess.DEVNULL
    with subprocess.Popen(command, stdin=nowhere, stdout=nowhere, stderr=nowhere) as trial:
        try:
            yield
            if trial.wait(_TRIAL_SECONDS):
                raise TrialError("Hunspell crashes on it")
        except subprocess.TimeoutExpired:
            raise TrialError(f"Hunspell does not load it in {_TRIAL_SECONDS} seconds") from None
        finally:
            trial.kill()


def _try_out(folder: str) -> None:
    spell = opened(folder)
    lines = Path(folder, f"{_NAME}.dic").read_text("utf-8").split("\n")
    for line in lines[1 :: len(lines) // _TRIAL_WORDS + 1]:
        stem = line.partition("/")[0]
        spell(stem)
        spell(f"{stem.capitalize()}s")


if __name__ == "__main__":
    _try_out(sys.argv[1])
