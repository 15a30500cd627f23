"""Settings: the user's TOML file, then the project's, then the command line. Later ones win; lists add up."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any, NamedTuple

from spellapp.document.patterns import NO_RE2, NO_RULES, OwnRules, Pattern, has_re2
from spellapp.errors import SpellappError
from spellapp.files import places
from spellapp.files.reading import Limit, naming, read_settings_text
from spellapp.spelling.confidence import DEFAULT_LEVEL, LEVELS
from spellapp.vocabulary.languages import language_named

FORMAT_VERSION = 1
_NARROWEST = 20  # columns
_TYPE_NAMES = {
    int: "a number",
    str: "a string",
    list: "a list of strings",
    bool: "true or false",
    dict: "a table of strings",
}
SETTINGS_LIMIT = Limit(1, "a settings file", "is it the right file?")


class Key(NamedTuple):
    """How a setting is written. One with a `help` is also a flag of the commands that it bears on."""

    kind: type
    help: str = ""
    choices: tuple[str, ...] = ()


def _setting(default: Any, kind: type, help: str = "", *choices: str) -> Any:
    return field(default=default, metadata={"key": Key(kind, help, choices)})


@dataclass(frozen=True)
class Settings:
    """Each is declared here once. Its key and its flag are its name, with hyphens."""

    language: str = _setting("en", str)  # one or several, with commas between
    is_language_firm: bool = False  # it overrules a file's own default
    dictionaries: tuple[Path, ...] = _setting((), list)
    exclude: tuple[tuple[Path | None, str], ...] = _setting((), list)  # each with its project's folder
    theme: str = _setting("dark", str, "the colours", "dark", "light")
    layout: str = _setting("auto", str, "", "auto", "panels", "strip", "text")
    width: int = _setting(88, int)
    wrong_words: bool = _setting(True, bool, "look for real words that do not fit")
    consistency: bool = _setting(False, bool, "list the words that the files spell in two ways")
    level: str = _setting(DEFAULT_LEVEL, str, "how sure a finding must be to count as an error", *LEVELS)
    code: bool = _setting(False, bool, "also check source and data files, and the code within documents")
    comments_only: bool = _setting(False, bool, "in source code, check comments but not strings and names")
    neural: bool | None = _setting(None, bool, "use the neural models (default: in the editor and review)")
    remember_fixes: bool = _setting(True, bool)
    autocorrect: bool | None = _setting(None, bool, "correct sure slips as you type (default: no)")
    keys: tuple[tuple[str, str], ...] = _setting((), dict)  # an action's name, and its keys
    rules: OwnRules = _setting(NO_RULES, list)
    severity: str = _setting("", str, "", "error", "warning", "information", "hint")
    completion: bool = _setting(True, bool)
    warnings: tuple[str, ...] = ()  # of settings that cannot work here


KEYS: dict[str, Key] = {
    field.name.replace("_", "-"): field.metadata["key"] for field in fields(Settings) if field.metadata
}
OVERRIDING = {name for name, key in KEYS.items() if key.kind in (bool, int, str)}  # the rest add up
KEYS |= {"ignore-patterns": Key(list), "inherit": Key(bool), "version": Key(int)}


def user_settings_file() -> Path:
    return places.config_folder() / "settings.toml"


def read_settings(start: Path) -> Settings:
    """The settings that hold for a file or folder."""
    settings, (own, *of_projects) = Settings(), settings_files(start)
    if places.exists(own):
        settings = _applied(settings, _table(own) or {}, own, None)
    for path, table in reversed(list(_in_force(of_projects))):
        settings = _applied(settings, table, path, path.parent)
    return settings


def has_project_settings(start: Path) -> bool:
    return any(_in_force(settings_files(start)[1:]))


def _in_force(paths: list[Path]) -> Iterator[tuple[Path, dict[str, Any]]]:
    """Yield the nearest file's settings, and the next for as long as each says `inherit = true`."""
    for path in paths:
        if places.exists(path) and (table := _table(path)) is not None:
            yield path, table
            if table.get("inherit") is not True:
                return


def settings_files(start: Path) -> list[Path]:
    """List where settings may be: the user's own file, and then the project's, nearest first."""
    names = "spellapp.toml", "pyproject.toml"
    of_projects = (folder / name for folder in places.folders_above(start) for name in names)
    return [user_settings_file(), *of_projects]


def parsed_toml(text: str) -> dict[str, Any]:
    import tomllib

    try:
        return tomllib.loads(text.replace("\r\n", "\n").replace("\r", "\n"))
    except (ValueError, RecursionError) as error:
        raise SpellappError(f"not valid TOML: {error}") from None


def value_at(table: Any, *keys: str) -> Any:
    """Follow keys through nested tables of any shape. Return None if they lead nowhere."""
    for key in keys:
        table = table.get(key) if isinstance(table, dict) else None
    return table


def _table(path: Path) -> dict[str, Any] | None:
    """A file's settings, or None for a pyproject.toml that has none."""
    text = read_settings_text(path, SETTINGS_LIMIT)
    if path.name == "pyproject.toml" and "spellapp" not in text:
        return None
    with naming(path):
        table: Any = parsed_toml(text)
    if path.name == "pyproject.toml":
        table = value_at(table, "tool", "spellapp")
    if table is not None and not isinstance(table, dict):
        raise SpellappError(f"{path}: tool.spellapp must be a table")
    return table


def _applied(settings: Settings, table: dict[str, Any], path: Path, project: Path | None) -> Settings:
    if isinstance(names := table.get("language"), list) and names and all(isinstance(n, str) for n in names):
        table = table | {"language": ",".join(names)}
    with naming(path):
        table = {key: validate(key, value) for key, value in table.items()}
        if unusable := [key for key in ("ignore-patterns", "rules") if table.get(key) and not has_re2()]:
            table = {key: value for key, value in table.items() if key not in unusable}
            warning = f"{path}: going on without {' and '.join(unusable)}, since {NO_RE2}"
            settings = replace(settings, warnings=(*settings.warnings, warning))
        ignored = _patterns("ignore-patterns", map(Pattern, table.get("ignore-patterns", ())))
        replaced = _patterns("rules", map(_rule, table.get("rules", ())))
        dictionaries = [path.parent / places.expanded(name) for name in table.get("dictionaries", ())]
        if missing := [dictionary for dictionary in dictionaries if not places.exists(dictionary)]:
            raise SpellappError(f"dictionaries: no such file: {missing[0]}")
    overriding = {key.replace("-", "_"): table[key] for key in OVERRIDING & table.keys()}
    return replace(
        settings,
        **overriding,
        dictionaries=(*settings.dictionaries, *dictionaries),
        exclude=(*settings.exclude, *((project, pattern) for pattern in table.get("exclude", ()))),
        keys=tuple((dict(settings.keys) | table.get("keys", {})).items()),
        rules=OwnRules(settings.rules.ignored + ignored, settings.rules.replaced + replaced),
    )


def _rule(table: Any) -> Pattern:
    is_rule = isinstance(table, dict) and table.keys() == {"pattern", "replacement"}
    if not is_rule or not all(isinstance(value, str) for value in table.values()):
        raise SpellappError("each must be a table of two strings, `pattern` and `replacement`")
    return Pattern(table["pattern"], table["replacement"])


def _patterns(key: str, unchecked: Iterable[Pattern]) -> tuple[Pattern, ...]:
    try:
        patterns = tuple(unchecked)
        for pattern in patterns:
            pattern.validate()
    except SpellappError as error:
        raise SpellappError(f"{key}: {error}") from None
    return patterns


def validate(key: str, value: Any) -> Any:
    """Check a setting, and return its value as we spell it."""
    if key not in KEYS:
        raise SpellappError(f"unknown key {key!r}: the keys are {', '.join(KEYS)}")
    if key == "rules":
        if not isinstance(value, list):
            raise SpellappError("rules must be a list of tables, each written under [[rules]]")
        return value
    items = value if isinstance(value, list) else []
    items = list(value.values()) if isinstance(value, dict) else items
    is_right_type = type(value) is KEYS[key].kind
    if not is_right_type or not all(isinstance(item, str) and "\0" not in item for item in items):
        or_several = ", or a list of them" if key == "language" else ""
        raise SpellappError(f"{key} must be {_TYPE_NAMES[KEYS[key].kind]}{or_several}")
    if key == "version" and value > FORMAT_VERSION:
        raise SpellappError(f"version {value} needs a newer spellapp")
    if key == "width" and value < _NARROWEST:
        raise SpellappError(f"width must be {_NARROWEST} or more")
    if choices := KEYS[key].choices:
        if value.lower() not in choices:
            raise SpellappError(f"unknown {key} {value!r}: choose from {', '.join(choices)}")
        return value.lower()
    return language_named(value) if key == "language" else value
