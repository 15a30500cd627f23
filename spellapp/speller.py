"""`Speller`: the five calls that other programs make. The work is done behind it, in `spelling/core.py`."""

import os
from collections.abc import Iterable

from spellapp.spelling.confidence import DEFAULT_LEVEL
from spellapp.spelling.core import SpellerCore
from spellapp.spelling.results import Finding, Suggestion


class Speller:
    """Checks, corrects and completes text. Make one with `load`; it never changes afterwards."""

    def __init__(self, core: SpellerCore) -> None:
        self._core = core

    @classmethod
    def load(
        cls,
        language: str = "en",
        dictionaries: Iterable[str | os.PathLike[str]] = (),
        *,
        neural: bool = False,
    ) -> "Speller":
        """Open the English model and any dictionary files. Reads no user settings.

        `language` is `en` (every dialect), a dialect such as `en-US` or `en-GB`, an installed Hunspell
        dictionary such as `de` or `pt_BR`, several of those as in `de,en`, or `none` for the dictionaries
        alone. With `en`, a text that names its own language is checked in that.
        Raises `SpellappError` if it is none of these, or a file cannot be read.
        `neural=True` adds the neural model, or raises `SpellappError` saying how to install it.
        """
        paths = [dictionaries] if isinstance(dictionaries, str | os.PathLike) else dictionaries
        return cls(SpellerCore.load(language, paths, neural=neural))

    def check(
        self, text: str, syntax: str = "text", *, wrong_words: bool = True, level: str = DEFAULT_LEVEL
    ) -> list[Finding]:
        """The findings, in text order. `syntax` names a format, or a programming language.

        `level` is `sure`, `likely` or `possible`. Below it a non-word is `unknown`, and the rest are dropped.
        """
        return self._core.check(text, syntax, wrong_words=wrong_words, level=level)

    def suggest(
        self, word: str, before: str = "", after: str = "", limit: int = 10, *, rank: str = "likelihood"
    ) -> list[Suggestion]:
        """Replacements for `word`, best first. `before` and `after` are the text on either side of it.

        `rank="distance"` gives the textbook order: fewest edits, then frequency.
        """
        return self._core.suggest(word, before, after, limit, rank=rank)

    def complete(self, before: str, limit: int = 10, *, after: str = "") -> list[Suggestion]:
        """Replacements for the partial word that ends `before`, best first; after a space, next words.

        `after` is the text past the cursor. The words in it are offered too.
        """
        return self._core.complete(before, limit, after=after)

    def autocorrect(self, text: str, syntax: str = "text") -> str:
        """The text as it would stand had it been typed, left to right, with autocorrect on."""
        from spellapp.spelling.autocorrect import Autocorrector, as_typed_with

        return as_typed_with(Autocorrector(self._core, syntax), text)
