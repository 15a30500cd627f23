"""Fetch and read the pinned sources. The PyPI ones are pinned in pyproject.toml."""

import subprocess
import tarfile
from collections.abc import Iterator
from functools import cache
from importlib.util import find_spec
from itertools import permutations
from pathlib import Path

DATA = Path(__file__).parent.parent
DOWNLOADS = DATA / "downloads"
SCOWL = "scowl=2020.12.07-2"


def debian_package(pinned: str) -> Path:
    folder = DOWNLOADS / pinned.rstrip("*")
    if not (folder / "usr").exists():
        folder.mkdir(parents=True, exist_ok=True)
        subprocess.run(["apt-get", "download", pinned], cwd=folder, check=True)
        subprocess.run(["dpkg", "--extract", next(folder.glob("*.deb")), folder], check=True)
    return folder


def npm_package(pinned: str) -> Path:
    folder = DOWNLOADS / pinned.rpartition("/")[2]
    if not (folder / "package").exists():
        folder.mkdir(parents=True, exist_ok=True)
        subprocess.run(["npm", "pack", "--silent", pinned], cwd=folder, check=True)
        with tarfile.open(next(folder.glob("*.tgz"))) as archive:
            archive.extractall(folder, filter="data")
    return folder / "package"


def python_package(name: str) -> Path:
    return Path(find_spec(name).origin).parent


def curated_lines(name: str) -> list[list[str]]:
    lines = (DATA / "lists" / name).read_text("utf-8").splitlines()
    return [line.split() for line in lines if line and not line.startswith("#")]


def confusable_pairs() -> Iterator[tuple[str, ...]]:
    """What is typed, and what is meant."""
    for line in curated_lines("confusables.txt"):
        yield from [tuple(line[0].split(">"))] if ">" in line[0] else permutations(line, 2)


def scowl_lists() -> Iterator[tuple[str, str, int, list[str]]]:
    """Each list's spelling category, kind of word, size and words."""
    for path in sorted((debian_package(SCOWL) / "usr/share/dict/scowl").iterdir()):
        category, _, kind = path.stem.partition("-")
        yield category, kind, int(path.suffix[1:]), path.read_text("utf-8").split()


@cache
def codespell_pairs(name: str = "dictionary.txt") -> list[tuple[str, str]]:
    """`(wrong, right)` in lower case. After a last comma stands a remark, not a word."""
    pairs = []
    for line in (python_package("codespell_lib") / "data" / name).read_text("utf-8").lower().splitlines():
        wrong, _, rights = line.partition("->")
        pairs += [(wrong, right.strip()) for right in rights.split(",")[:-1] or [rights]]
    return pairs


def speech_model_file(name: str) -> Path:
    return python_package("pocketsphinx") / "model" / "en-us" / name
