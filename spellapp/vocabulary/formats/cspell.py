"""cspell's settings, in JSON with comments or in YAML. To cspell, letter case does not count."""

import json
import re
from collections.abc import Iterator
from functools import partial
from typing import Any

from spellapp.errors import SpellappError
from spellapp.vocabulary.formats.contents import WordList
from spellapp.vocabulary.formats.entries import read_each
from spellapp.vocabulary.formats.plain import read_cspell_entry, read_entry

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


def read_json(text: str) -> WordList:
    """A cspell.json, a package.json or VS Code's settings with its lists, or a bare list of words."""
    for extra in _COMMENT, _LAST_COMMA:
        text = extra.sub(lambda match: match[1] or "", text)
    try:
        return _read_lists(json.loads(text), "JSON")
    except (json.JSONDecodeError, RecursionError) as error:
        raise SpellappError(f"looks like JSON, but is not valid: {error}") from None


def read_yaml(text: str) -> WordList:
    import yaml

    try:
        return _read_lists(yaml.load(text, yaml.BaseLoader), "YAML")  # all strings: `no` is a word here
    except (yaml.YAMLError, RecursionError) as error:
        raise SpellappError(f"looks like YAML, but is not valid: {' '.join(str(error).split())}") from None


def _read_lists(content: Any, notation: str) -> WordList:
    is_settings = isinstance(content, dict)
    lists = content if is_settings else {"words": content}
    if isinstance(lists.get("cspell"), dict):
        lists = lists["cspell"]
    lists = {name.removeprefix("cSpell."): value for name, value in lists.items()}
    entries = [word for name in _ACCEPTED for word in _strings(lists.get(name))]
    entries += ["!" + re.sub(r":\s*", "->", each, count=1) for each in _strings(lists.get(_FORBIDDEN))]
    if not entries:
        raise SpellappError(f"is {notation}, but has no list of `words`")
    any_case = is_settings and lists.get("caseSensitive") not in (True, "true")
    read = partial(read_cspell_entry, any_case=any_case) if is_settings else read_entry
    return read_each(enumerate(entries, 1), read, WordList(f"cspell {notation}"))


def _strings(items: Any) -> Iterator[str]:
    """In YAML, `- wrong: right` without quotes is a table."""
    for item in items if isinstance(items, list) else ():
        if isinstance(item, str):
            yield item
        elif isinstance(item, dict):
            yield from (f"{wrong}: {right}" for wrong, right in item.items() if isinstance(right, str))
