"""The accepted words and the excludes in the settings of codespell, typos and cspell."""

import os
import re
from collections import ChainMap
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import Any

from spellapp.errors import SpellappError
from spellapp.files import places
from spellapp.files.reading import naming, read_settings_text, read_text
from spellapp.project import git
from spellapp.project.prose_files import OTHER_CHECKERS_FILES
from spellapp.project.settings import SETTINGS_LIMIT, has_project_settings, parsed_toml, value_at

_SHARED_FILES = "pyproject.toml", "setup.cfg", "Cargo.toml", "package.json"
_SECTION = r'(?m)^\[(?:[\w.]*\.)?(codespell|typos)\b|^\s*"(cspell)": *\{\s*"'
_CSPELL_KEYS = {
    *("words", "userWords", "ignoreWords", "flagWords", "caseSensitive", "import", "overrides"),
    *("dictionaries", "dictionaryDefinitions", "ignorePaths", "globRoot"),
}
_LABELS = {"$schema", "version", "id", "name", "description"}  # keys that change no result
_BRACES = re.compile(r"(?<!\\)\{([^{},]*,[^{}]*)\}")
_NOT_IN_GITIGNORE = re.compile(r"[?*+@!]\(|(?<!\\)\{")
_MOST_IMPORTS, _MOST_PATTERNS = 200, 1000
_LONGEST = 4096  # characters in a glob
_File = tuple[Path, dict[str, Any]]  # a table, and the file that holds it


@dataclass
class OtherSettings:
    entries: list[str] = field(default_factory=list)  # as in a word list
    word_lists: list[Path] = field(default_factory=list)
    is_any_case: bool = False  # the word lists accept their words in small letters too
    excludes: list[str] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)  # a message for each setting that is not taken

    def leave_out(self, path: Path, names: Iterable[str]) -> None:
        self.left_out += [f"{path}: left out {name}" for name in sorted(set(names) - _LABELS)]

    def exclude(self, patterns: Iterable[str], start: Path) -> None:
        """Take gitignore patterns that start from a folder, and make them start from the project's."""
        way = git.path_within(places.project_dictionary(Path()).parent, start)
        for pattern in patterns:
            if way and way.parts:
                mark, rest = ("!", pattern[1:]) if pattern.startswith("!") else ("", pattern)
                depth = "" if "/" in rest.rstrip("/") else "**/"
                pattern = f"{mark}{way.as_posix()}/{depth}{rest.lstrip('/')}"
            self.excludes.append(pattern)


def not_moved_over(start: Path) -> tuple[str, Path] | None:
    """Find another checker's name and settings file, in a project that has nothing of ours."""
    if has_project_settings(start) or places.exists(places.project_dictionary(start)):
        return None
    for folder in places.folders_in_repository(start):
        paths = (folder / name for name in (*OTHER_CHECKERS_FILES, *_SHARED_FILES))
        for path in filter(places.exists, paths):
            if path.name in OTHER_CHECKERS_FILES:
                return OTHER_CHECKERS_FILES[path.name], path
            with suppress(SpellappError):
                if section := re.search(_SECTION, read_settings_text(path, SETTINGS_LIMIT)):
                    return section[1] or section[2], path
    return None


def read_other_settings(path: Path) -> OtherSettings | None:
    """Return None if the file's name and keys show that it holds no other checker's settings."""
    name, settings = path.name.lower(), OtherSettings()
    if name.endswith((".json", ".jsonc", ".yaml", ".yml")) or ("cspell" in name and name.endswith(".toml")):
        return _of_cspell(path)
    if not name.endswith((".toml", ".cfg", ".ini", "codespellrc")):
        return None
    text = _text_of(path)
    with naming(path):
        table = parsed_toml(text) if name.endswith(".toml") else _ini(text)
        codespell = _at(table, "tool", "codespell") or _at(table, "codespell")
        in_cargo = (_at(table, of, "metadata", "typos") for of in ("package", "workspace"))
        typos = [_at(table, "tool", "typos"), *in_cargo]
        typos = list(filter(None, typos)) or ([table] if table.keys() & {"default", "files", "type"} else [])
        if not codespell and not typos:
            raise SpellappError("has no settings of codespell or typos")
    _add_codespell(codespell, path, settings)
    for typo in typos:
        _add_typos(typo, path, settings)
    return settings


def _add_codespell(table: dict[str, Any], path: Path, settings: OtherSettings) -> None:
    """codespell's paths start from the working folder, and its `*` matches slashes too."""
    settings.entries += _items(table.get("ignore-words-list"))
    for name in _items(table.get("ignore-words")):
        settings.word_lists.append(Path(name) if places.exists(Path(name)) else path.parent / name)
    for pattern in _items(table.get("skip")):
        pattern = re.sub(r"/\*(?=[^*/]+$)", "/**/*", re.sub(r"(?<=/)\*/", "*/**/", pattern))
        settings.excludes.append(re.sub(r"^\./", "/", re.sub(r"^\*/", "**/", pattern)))
    settings.leave_out(path, table.keys() - {"ignore-words-list", "ignore-words", "skip"})


def _add_typos(table: dict[str, Any], path: Path, settings: OtherSettings) -> None:
    """A word that is its own correction is accepted, and any other is forbidden. Identifiers go by case."""
    for word, fix in _at(table, "default", "extend-words").items():
        settings.entries += [word.lower()] if fix == word else _forbidding(word, str(fix))
    for word, fix in _at(table, "default", "extend-identifiers").items():
        settings.entries += [word] if fix == word else _forbidding(word, str(fix)) if fix else [f"{word}/!"]
    settings.exclude(_strings(value_at(table, "files", "extend-exclude")), path.parent)
    taken = {"default.extend-words", "default.extend-identifiers", "files.extend-exclude"}
    keys = {f"{scope}.{key}" for scope in ("default", "files") for key in _at(table, scope)} - taken
    keys |= {f"type.{name}.{key}" for name in _at(table, "type") for key in _at(table, "type", name)}
    settings.leave_out(path, keys)


def _forbidding(word: str, fix: str) -> list[str]:
    if fix.lower() == word.lower():
        return [f"{word}/!", fix]
    return [f"{word}->{fix}" if fix else f"!{word}"]


def _of_cspell(path: Path) -> OtherSettings | None:
    from spellapp.vocabulary.readers.cspell import word_list_in

    settings = OtherSettings()
    files = list(_cspell_files(path, settings, set()))
    if not any(table.keys() & _CSPELL_KEYS for _, table in files):
        return None  # as a word list, it gives all that it has
    case = {"caseSensitive": ChainMap(*(table for _, table in reversed(files))).get("caseSensitive")}
    settings.is_any_case = case["caseSensitive"] not in (True, "true")
    ignored = {word.lower() for _, table in files for word in _strings(table.get("ignoreWords"))}
    for file, table in [*files, *_enabled_dictionaries(files, settings)]:
        words = word_list_in(table | case)
        for key in ignored & words.flags.keys():  # `ignoreWords` overrules `flagWords`
            del words.flags[key]
            words.replacements.pop(key, None)
        settings.entries += words.entries()
        settings.leave_out(file, (f"a word ({reason})" for _, reason in words.skipped))
        settings.word_lists += [file.parent / name for name in _strings(table.get("path"))]
    for file, table in files:
        _add_cspell_globs(file, table, settings)
        settings.leave_out(file, {key for key, value in table.items() if value} - _CSPELL_KEYS)
    return settings


def _cspell_files(path: Path, settings: OtherSettings, seen: set[str]) -> Iterator[_File]:
    """The files in the order in which cspell merges them: each comes after those that it imports."""
    from spellapp.vocabulary.readers import cspell

    seen.add(os.path.realpath(path))
    text, suffix = _text_of(path), path.suffix.lower()
    parse = {".toml": parsed_toml, ".yaml": cspell.parsed_yaml, ".yml": cspell.parsed_yaml}
    with naming(path):
        content = parse.get(suffix, cspell.parsed_json)(text)
    if isinstance(content, dict) and any(key.startswith("cSpell.") for key in content):
        content = {key: value for key, value in content.items() if key.startswith("cSpell.")}  # VS Code's
    table = cspell.settings_in(content)
    for name in _strings(table.get("import")):
        packages = [folder / "node_modules" / name for folder in places.folders_above(path)]
        choices = [path.parent / name, *packages, *(package / "cspell-ext.json" for package in packages)]
        file = next(filter(os.path.isfile, choices), None)
        if file is None or file.suffix.lower() not in (".json", ".jsonc", *parse):
            settings.leave_out(path, [f"the import {name}, which is no JSON, YAML or TOML file here"])
        elif len(seen) >= _MOST_IMPORTS:
            settings.leave_out(path, [f"the import {name}, since {_MOST_IMPORTS} files are the limit"])
        elif os.path.realpath(file) not in seen:
            yield from _cspell_files(file, settings, seen)
    yield path, table


def _enabled_dictionaries(files: list[_File], settings: OtherSettings) -> Iterator[_File]:
    """Of `name`, `!name` and `!!name`, the one with the most marks decides, wherever it stands."""
    marks: dict[str, int] = {}
    defined: dict[str, _File] = {}
    for file, table in files:
        for reference in _strings(table.get("dictionaries")):
            name = reference.lstrip("!")
            marks[name] = max(marks.get(name, 0), len(reference) - len(name))
        defined |= {str(each.get("name")): (file, each) for each in _tables(table, "dictionaryDefinitions")}
    enabled = {name for name, count in marks.items() if count % 2 == 0}
    for name in sorted(enabled | defined.keys()):
        if name in enabled and name in defined:
            yield defined[name]
        else:
            why = "is not enabled for all files" if name in defined else "is not defined here"
            settings.leave_out(files[-1][0], [f"the dictionary {name}, which {why}"])


def _add_cspell_globs(file: Path, table: dict[str, Any], settings: OtherSettings) -> None:
    """Take `ignorePaths`, and the overrides that switch checking off."""
    folder = file.absolute().parent
    root = folder.parent if folder.name in (".vscode", ".config") else folder
    for given in _strings(table.get("globRoot")):
        root = folder / given.replace("${cwd}", os.getcwd())
    globs = [(glob, root) for glob in _strings(table.get("ignorePaths"))]
    for pattern in _tables(table, "ignorePaths"):
        start = next((folder / given for given in _strings(pattern.get("root"))), root)
        globs += [(glob, start) for glob in _strings(pattern.get("glob"))]
    for override in _tables(table, "overrides"):
        names = list(_strings(override.get("filename")))
        if names and override.get("enabled") in (False, "false"):
            globs += [(name, root) for name in names]
        else:
            settings.leave_out(file, [f"the override for {', '.join(names) or 'some files'}"])
    for glob, start in globs:
        patterns = list(islice(_without_braces(glob), _MOST_PATTERNS + 1)) if len(glob) < _LONGEST else []
        if not patterns or len(patterns) > _MOST_PATTERNS or any(map(_NOT_IN_GITIGNORE.search, patterns)):
            settings.leave_out(file, [f"the pattern {glob}, which gitignore's syntax cannot express"])
        else:
            settings.exclude((re.sub(r"^(!?)\./", r"\1/", pattern) for pattern in patterns), start)


def _without_braces(glob: str) -> Iterator[str]:
    """`{a,b}/c` gives `a/c` and `b/c`."""
    waiting = [glob]
    while waiting:
        glob = waiting.pop()
        if braces := _BRACES.search(glob):
            choices = reversed(braces[1].split(","))
            waiting += [glob[: braces.start()] + choice + glob[braces.end() :] for choice in choices]
        else:
            yield glob


def _text_of(path: Path) -> str:
    return re.sub(r"\r\n?", "\n", read_text(path, SETTINGS_LIMIT))


def _tables(table: dict[str, Any], key: str) -> list[dict[str, Any]]:
    items = table.get(key)
    return [item for item in items if isinstance(item, dict)] if isinstance(items, list) else []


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
    for item in value if isinstance(value, list) else [value]:
        if isinstance(item, str):
            if "\0" in item:  # no path can hold one
                raise SpellappError(f"cannot import {item!r}: it has a null character")
            yield item


def _items(value: Any) -> list[str]:
    """codespell takes a list, or one string with commas."""
    return [item.strip() for string in _strings(value) for item in re.split("[,\n]", string) if item.strip()]
