"""The languages that can be chosen: the built-in English, and the installed Hunspell dictionaries."""

import os
import sys
from contextlib import suppress
from pathlib import Path

from spellapp.errors import SpellappError

LANGUAGES = {
    "en": "English, every dialect",
    "en-US": "American",
    "en-GB": "British",
    "en-GB-oxendict": "British, with -ize",
    "en-CA": "Canadian",
    "en-AU": "Australian",
    "en-NZ": "New Zealand",
    "en-IE": "Irish",
    "en-IN": "Indian",
    "en-ZA": "South African",
    "none": "only the lists below",
}
_HOW_TO_GET_ONE = (
    "Install one (on Debian, a package such as hunspell-de-de), or put its .dic and .aff "
    "in one of those folders, or name theirs in DICPATH"
)


def is_english(language: str) -> bool:
    """Whether a language is English or, if several are named, whether any of them is."""
    return any(tag in LANGUAGES and tag != "none" for tag in language.split(","))


def language_named(name: str) -> str:
    """Check a name, or several with commas between, and spell each our way. `en_gb` gives `en-GB`."""
    names = dict.fromkeys(_one_named(tag.strip()) for tag in name.split(","))
    if "none" in names and len(names) > 1:
        raise SpellappError("the language none cannot be one of several")
    return ",".join(names)


def _one_named(name: str) -> str:
    """A built-in language, or an installed dictionary."""
    for language, title in LANGUAGES.items():
        if _tag(language) == _tag(name):
            return language
        if title.partition(",")[0].lower() == name.lower() and _tag(name) not in _installed():
            raise SpellappError(f"unknown language {name!r}; did you mean {language}?")
    return installed_dictionary(name).stem


def installed_dictionary(name: str) -> Path:
    """`de` finds `de`, else `de_DE`, else any `de_...`. `fr-CA` finds `fr_CA`, else plain `fr`."""
    installed, tag = _installed(), _tag(name)
    narrower = sorted(each for each in installed if each.startswith(f"{tag}-"))
    at_home = [name for name in narrower if name.startswith(f"{tag}-{tag}")]
    for each in tag, *at_home, *narrower, tag.partition("-")[0]:
        if each in installed:
            return installed[each]
    found = f" It has {', '.join(_further_languages())}." if _further_languages() else ""
    raise SpellappError(
        f"unknown language {name!r}: it is none of {', '.join(LANGUAGES)}, and no Hunspell dictionary for it "
        f"is in {', '.join(map(str, _folders()))}.{found} {_HOW_TO_GET_ONE}"
    )


def every_language() -> dict[str, str]:
    """List the languages that can be chosen, each with a few words about it."""
    return LANGUAGES | {name: f"Hunspell, in {path.parent}" for name, path in _further_languages().items()}


def installed_files() -> list[Path]:
    return [file for path in _installed().values() for file in (path, path.with_suffix(".aff"))]


def _further_languages() -> dict[str, Path]:
    """List the installed languages other than English. A file with several names goes by its own."""
    built_in = set(map(_tag, LANGUAGES))
    paths = [path for tag, path in sorted(_installed().items()) if tag not in built_in]
    by_file = {os.path.realpath(path): path for path in sorted(paths, key=os.path.islink, reverse=True)}
    return {path.stem: path for path in paths if path in by_file.values()}


def _installed() -> dict[str, Path]:
    found: dict[str, Path] = {}
    for folder in _folders():
        with suppress(OSError):
            for path in sorted(folder.glob("*.dic")):
                if os.path.exists(path.with_suffix(".aff")):
                    found.setdefault(_tag(path.stem), path)
    return found


def _folders() -> list[Path]:
    from platformdirs import PlatformDirs

    usual = PlatformDirs("hunspell", appauthor=False, multipath=True)
    names = [os.environ.get("DICPATH", ""), usual.user_data_dir, usual.site_data_dir]
    if sys.platform == "win32":
        office = Path(os.environ.get("PROGRAMFILES", ""), "LibreOffice/share/extensions")
        names += map(str, office.glob("dict-*"))
    elif sys.platform == "darwin":
        names += "~/Library/Spelling", "/Library/Spelling", "/opt/homebrew/share/hunspell"
    else:
        names += (PlatformDirs(older, multipath=True).site_data_dir for older in ("myspell", "myspell/dicts"))
    folders = (folder for name in names for folder in name.split(os.pathsep) if folder)
    return [Path(os.path.expanduser(folder)) for folder in dict.fromkeys(folders)]


def _tag(name: str) -> str:
    return name.lower().replace("_", "-")
