"""cspell's settings, in JSON with comments or in YAML. To cspell, letter case does not count."""

import json
import re
from collections.abc import Iterator
from functools import partial
from typing import Any

from spellapp.errors import SpellappError
from spellapp.vocabulary.readers.plain import read_cspell_entry, read_entry
from spellapp.vocabulary.readers.word_list import WordList, read_each

_ACCEPTED, _FORBIDDEN = ("words", "userWords", "ignoreWords"), "flagWords"
_STRING = r'("(?:[^"\\\n]|\\.)*"?)'
_COMMENT = re.compile(rf"{_STRING}|//.*|/\*(?s:.*?)(?:\*/|\Z)")
_LAST_COMMA = re.compile(rf"{_STRING}|,(?=\s*[\]}}])")
_JSON = re.compile(r'(?:\s|//.*|/\*(?s:.*?)\*/)*+[\[{]\s*(?:["/]|[\]}]\s*\Z)')
_YAML = re.compile(rf"^(?:{'|'.join(_ACCEPTED)}|{_FORBIDDEN}|ignorePaths):[ \t]*(?:$|[\[#])", re.MULTILINE)


def is_json(text: str) -> bool:
    return _JSON.match(text) is not None


def is_yaml(text: str, name: str) -> bool:
    return name.lower().endswith((".yaml", ".yml")) or _YAML.search(text) is not None


def parsed_json(text: str) -> Any:
    for extra in _COMMENT, _LAST_COMMA:
        text = extra.sub(lambda match: match[1] or "", text)
    try:
        return json.loads(text)
    except (json.JSONDecodeError, RecursionError) as error:
        raise SpellappError(f"looks like JSON, but is not valid: {error}") from None


def parsed_yaml(text: str) -> Any:
    import yaml

    try:
        return yaml.load(text, yaml.BaseLoader)  # all strings: `no` is a word here
    except (yaml.YAMLError, RecursionError) as error:
        raise SpellappError(f"looks like YAML, but is not valid: {' '.join(str(error).split())}") from None


def settings_in(content: Any) -> dict[str, Any]:
    """Pick out cspell's settings, which may stand in another program's file."""
    if not isinstance(content, dict):
        return {}
    settings = content["cspell"] if isinstance(content.get("cspell"), dict) else content
    return {name.removeprefix("cSpell."): value for name, value in settings.items()}


def word_list_in(settings: dict[str, Any], notation: str = "JSON") -> WordList:
    read = partial(read_cspell_entry, any_case=settings.get("caseSensitive") not in (True, "true"))
    return read_each(enumerate(_entries_in(settings), 1), read, WordList(f"cspell {notation}"))


def read_lists(content: Any, notation: str) -> WordList:
    """Read a cspell.json, a package.json or VS Code's settings with its lists, or a bare list of words."""
    is_settings = isinstance(content, dict)
    settings = settings_in(content) if is_settings else {"words": content}
    if not (entries := _entries_in(settings)):
        raise SpellappError(f"is {notation}, but has no list of `words`")
    if is_settings:
        return word_list_in(settings, notation)
    return read_each(enumerate(entries, 1), read_entry, WordList(f"cspell {notation}"))


def _entries_in(settings: dict[str, Any]) -> list[str]:
    accepted = [word for name in _ACCEPTED for word in _strings(settings.get(name))]
    forbidden = ["!" + re.sub(r":\s*", "->", each, count=1) for each in _strings(settings.get(_FORBIDDEN))]
    return accepted + forbidden


def _strings(items: Any) -> Iterator[str]:
    """In YAML, `- wrong: right` without quotes is a table."""
    for item in items if isinstance(items, list) else ():
        if isinstance(item, str):
            yield item
        elif isinstance(item, dict):
            yield from (f"{wrong}: {right}" for wrong, right in item.items() if isinstance(right, str))
