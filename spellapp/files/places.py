"""Where spellapp keeps things: the user's own folders, and the project that a file belongs to."""

import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

PROJECT_DICTIONARY = ".spellapp-words.txt"
_PROJECT_MARKERS = ("spellapp.toml", "pyproject.toml", ".git")


def config_folder() -> Path:
    return _folder("config")


def cache_folder() -> Path:
    return _folder("cache")


def results_folder() -> Path:
    return cache_folder() / "results"


def readings_file() -> Path:
    return cache_folder() / "readings-1.sqlite"


def recovery_folder() -> Path:
    return _folder("state") / "recovery"


def personal_dictionary() -> Path:
    return _folder("data") / "words.txt"


def remembered_fixes() -> Path:
    return _folder("data") / "fixes.txt"


def ignored_findings() -> Path:
    return _folder("data") / "ignored.txt"


def model_folder() -> Path:
    return _folder("data") / "model"


def proofreader_folder() -> Path:
    return _folder("data") / "proofreader"


def _folder(kind: str) -> Path:
    from platformdirs import PlatformDirs  # `Speller.load()` has no need of it

    folder: Path = getattr(PlatformDirs("spellapp", appauthor=False), f"user_{kind}_path")
    return folder


def folders_above(path: Path) -> Iterator[Path]:
    """Yield a folder, or a file's folder, and then each of its parents."""
    path = Path(os.path.abspath(path))  # a link belongs to the project that it stands in
    yield from (path, *path.parents) if os.path.isdir(path) else path.parents


def folders_in_repository(path: Path) -> list[Path]:
    """List the folders above a path, but stop at the root of its repository if it is in one."""
    folders = list(folders_above(path))
    root = next((n for n, folder in enumerate(folders) if exists(folder / ".git")), len(folders))
    return folders[: root + 1]


def relative(path: Path, start: Path | None = None) -> Path:
    """Return a path from a folder, by default the working one. To another drive there is no such way."""
    try:
        return Path(os.path.relpath(path, start))
    except ValueError:
        return Path(os.path.abspath(path))


def exists(path: Path | str) -> bool:
    """Unlike `Path.exists`, this gives false for a path that we may not look at."""
    return os.path.exists(path)


def is_first_time(hint: str) -> bool:
    """Tell whether a hint is new, and note it in an empty file. If that fails, it is new next time too."""
    if exists(marker := _folder("state") / hint):
        return False
    with suppress(OSError):
        marker.parent.mkdir(parents=True, exist_ok=True)
        marker.touch()
    return True


def project_dictionary(start: Path, roots: Sequence[Path] = ()) -> Path:
    """The nearest project dictionary. If there is none, where one would go.

    That is the project's root, or else the one of `roots` or the working folder that the file is under.
    """
    folders = list(folders_above(start))
    for names in (PROJECT_DICTIONARY,), _PROJECT_MARKERS:
        for folder in folders:
            if any(exists(f"{folder}{os.sep}{name}") for name in names):
                return folder / PROJECT_DICTIONARY
    candidates = set(roots or [Path.cwd()]) - {Path.home()}
    return next((folder for folder in folders if folder in candidates), folders[0]) / PROJECT_DICTIONARY


def dictionaries_above(project_dictionary: Path) -> list[Path]:
    """List the word lists of the folders that a project lies in, from its repository's root down."""
    folders = folders_in_repository(project_dictionary)[:0:-1]
    return [path for folder in folders if exists(path := folder / PROJECT_DICTIONARY)]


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
