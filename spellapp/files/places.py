"""Where spellapp keeps things: the user's own folders, and the project that a file belongs to."""

import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

PROJECT_DICTIONARY = ".spellapp-words.txt"
_PROJECT_MARKERS = ("spellapp.toml", "pyproject.toml", ".git")


def config_folder() -> Path:
    return _folder("config")


def cache_folder() -> Path:
    return _folder("cache")


def recovery_folder() -> Path:
    return _folder("state") / "recovery"


def personal_dictionary() -> Path:
    return _folder("data") / "words.txt"


def remembered_fixes() -> Path:
    return _folder("data") / "fixes.txt"


def model_folder() -> Path:
    return _folder("data") / "model"


def _folder(kind: str) -> Path:
    from platformdirs import PlatformDirs  # `Speller.load()` has no need of it

    folder: Path = getattr(PlatformDirs("spellapp", appauthor=False), f"user_{kind}_path")
    return folder


def folders_above(path: Path) -> Iterator[Path]:
    """A folder, or a file's folder, and then each of its parents."""
    path = Path(os.path.abspath(path))  # a link belongs to the project that it stands in
    yield from (path, *path.parents) if os.path.isdir(path) else path.parents


def exists(path: Path) -> bool:
    """Unlike `Path.exists`, false for a path that we may not look at."""
    return os.path.exists(path)


def project_dictionary(start: Path) -> Path:
    """The nearest project dictionary. If there is none, where one would go.

    That is the project's root, or else the working folder if the file is under it.
    """
    folders = list(folders_above(start))
    for names in (PROJECT_DICTIONARY,), _PROJECT_MARKERS:
        for folder in folders:
            if any(exists(folder / name) for name in names):
                return folder / PROJECT_DICTIONARY
    here = Path.cwd()
    return (here if here in folders and here != Path.home() else folders[0]) / PROJECT_DICTIONARY


def expanded(name: str) -> Path:
    """A path with `~` filled in. Unlike `Path.expanduser`, it leaves an unknown `~name` alone."""
    return Path(os.path.expanduser(name))


def lock_folder() -> Path:
    """The user's own folder for locks or, if the home folder is read-only, the system's."""
    folder = _folder("state")
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    if os.access(folder, os.W_OK):
        return folder
    import tempfile

    return Path(tempfile.gettempdir())
