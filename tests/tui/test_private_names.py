"""Textual's private names may change in any release, so one module alone may lean on them."""

import importlib
import inspect
import pkgutil
import re

import spellapp.tui

PRIVATE = re.compile(r"(?:self\.|def )(_[a-z]\w*)")


def borrowed_names(module):
    names = set(re.findall(r"textual[\w.]*\._\w+", inspect.getsource(module)))
    for _, cls in inspect.getmembers(module, inspect.isclass):
        bases = [base for base in cls.__mro__ if base.__module__.startswith("textual")]
        if cls.__module__ == module.__name__ and bases:
            theirs = {name for base in bases for name in PRIVATE.findall(inspect.getsource(base))}
            names |= theirs.intersection(PRIVATE.findall(inspect.getsource(cls)))
    return names


def test_only_the_text_area_uses_private_names():
    modules = pkgutil.walk_packages(spellapp.tui.__path__, "spellapp.tui.")
    borrowed = {each.name: borrowed_names(importlib.import_module(each.name)) for each in modules}
    assert "_refresh_size" in borrowed.pop("spellapp.tui.editor.text_area")
    assert {name: names for name, names in borrowed.items() if names} == {}
