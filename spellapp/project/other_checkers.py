"""The accepted words and the excludes in the settings of codespell, typos and cspell."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from spellapp.errors import SpellappError
from spellapp.files import places
from spellapp.files.reading import naming, read_text
from spellapp.project.prose_files import OTHER_CHECKERS_FILES
from spellapp.project.settings import SETTINGS_LIMIT, has_project_settings, parsed_toml, value_at

_SHARED_FILES = "pyproject.toml", "setup.cfg", "Cargo.toml", "package.json"
_SECTION = r'(?m)^\[(?:[\w.]*\.)?(codespell|typos)\b|^\s*"(cspell)": *\{\s*"'


@dataclass
class OtherSettings:
    entries: list[str] = field(default_factory=list)  # as in a word list
    word_lists: list[Path] = field(default_factory=list)
    excludes: list[str] = field(default_factory=list)


def not_moved_over(start: Path) -> tuple[str, Path] | None:
    """Another checker's name and settings, in a project that has nothing of ours."""
    if has_project_settings(start) or places.exists(places.project_dictionary(start)):
        return None
    for folder in places.folders_in_repository(start):
        for path in filter(
            places.exists, (folder / name for name in (*OTHER_CHECKERS_FILES, *_SHARED_FILES))
        ):
            if path.name in OTHER_CHECKERS_FILES:
                return OTHER_CHECKERS_FILES[path.name], path
            with suppress(SpellappError):
                if section := re.search(_SECTION, read_text(path, SETTINGS_LIMIT).text):
                    return section[1] or section[2], path
    return None


def read_other_settings(path: Path) -> OtherSettings | None:
    """None if it is no such file, going by its name."""
    name, settings = path.name.lower(), OtherSettings()
    is_cspells = name.endswith((".json", ".jsonc", ".yaml", ".yml"))
    if not (is_cspells or name.endswith((".toml", ".cfg", ".ini", "codespellrc"))):
        return None
    text = re.sub(r"\r\n?", "\n", read_text(path, SETTINGS_LIMIT).text)
    with naming(path):
        if is_cspells:
            return _of_cspell(text, name, path)
        table = parsed_toml(text) if name.endswith(".toml") else _ini(text)
        codespell = _at(table, "tool", "codespell") or _at(table, "codespell")
        typos = [
            _at(table, "tool", "typos"),
            *(_at(table, of, "metadata", "typos") for of in ("package", "workspace")),
        ]
        typos = list(filter(None, typos)) or ([table] if table.keys() & {"default", "files", "type"} else [])
        if not codespell and not typos:
            raise SpellappError("has no settings of codespell or typos")
    _add_codespell(codespell, path.parent, settings)
    for each in typos:
        _add_typos(each, settings)
    return settings


def _add_codespell(table: dict[str, Any], folder: Path, settings: OtherSettings) -> None:
    settings.entries += _items(table.get("ignore-words-list"))
    settings.word_lists += [folder / name for name in _items(table.get("ignore-words"))]
    settings.excludes += [re.sub(r"^\./", "/", pattern) for pattern in _items(table.get("skip"))]


def _add_typos(table: dict[str, Any], settings: OtherSettings) -> None:
    """A word that is its own correction is accepted. Any other is forbidden."""
    for scope in _at(table, "default"), *(_at(table, "type", name) for name in _at(table, "type")):
        for word, fix in (_at(scope, "extend-words") | _at(scope, "extend-identifiers")).items():
            is_accepted = str(fix).lower() == word.lower()
            settings.entries.append(word if is_accepted else f"{word}->{fix}" if fix else f"!{word}")
    settings.excludes += _strings(_at(table, "files").get("extend-exclude"))


def _of_cspell(text: str, name: str, path: Path) -> OtherSettings | None:
    from spellapp.vocabulary.formats import cspell

    table = cspell.settings_in(cspell.parsed_yaml(text) if name.endswith("ml") else cspell.parsed_json(text))
    definitions = [each for each in table.get("dictionaryDefinitions") or () if isinstance(each, dict)]
    if not definitions and not table.get("ignorePaths"):
        return None  # as a word list, it gives all that it has
    settings = OtherSettings(excludes=list(_strings(table.get("ignorePaths"))))
    for each in table, *definitions:
        settings.entries += cspell.word_list_in(
            each | {"caseSensitive": table.get("caseSensitive")}
        ).entries()
    settings.word_lists += [
        path.parent / each["path"] for each in definitions if isinstance(each.get("path"), str)
    ]
    return settings


def _ini(text: str) -> dict[str, Any]:
    import configparser

    parser = configparser.ConfigParser(interpolation=None, strict=False, allow_no_value=True)
    try:
        parser.read_string(text)
    except configparser.Error as error:
        raise SpellappError(f"not a valid INI file: {' '.join(str(error).split())}") from None
    return {name: dict(parser[name]) for name in parser.sections()}


def _at(table: Any, *keys: str) -> dict[str, Any]:
    """The table under some keys, or an empty one."""
    return found if isinstance(found := value_at(table, *keys), dict) else {}


def _strings(value: Any) -> Iterator[str]:
    return (each for each in (value if isinstance(value, list) else [value]) if isinstance(each, str))


def _items(value: Any) -> list[str]:
    """codespell takes a list, or one string with commas."""
    return [item.strip() for each in _strings(value) for item in re.split("[,\n]", each) if item.strip()]
