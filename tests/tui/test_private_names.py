"""Textual's private names may change in any release, so one module alone may lean on them."""

import importlib
import inspect
import pkgutil
import re
from functools import cache

import spellapp.tui

PRIVATE = re.compile(r"(?:self\.|def )(_[a-z]\w*)")


@cache
def private_names(cls):
    """Finding a class's source parses its whole module, so it is done once."""
    return set(PRIVATE.findall(inspect.getsource(cls)))


def borrowed_names(module):
    names = set(re.findall(r"textual[\w.]*\._\w+", inspect.getsource(module)))
    for _, cls in inspect.getmembers(module, inspect.isclass):
        bases = [base for base in cls.__mro__ if base.__module__.startswith("textual")]
        if cls.__module__ == module.__name__ and bases:
            names |= private_names(cls) & {name for base in bases for name in private_names(base)}
    return names


def test_only_the_text_area_uses_private_names():
    modules = pkgutil.walk_packages(spellapp.tui.__path__, "spellapp.tui.")
    borrowed = {each.name: borrowed_names(importlib.import_module(each.name)) for each in modules}
    assert "_refresh_size" in borrowed.pop("spellapp.tui.widgets.text_area")
    assert {name: names for name, names in borrowed.items() if names} == {}
