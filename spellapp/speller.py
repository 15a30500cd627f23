"""`Speller`: the one door to the engine, for the command line, the editor and other programs."""

import os
from collections.abc import Iterable
from pathlib import Path

from spellapp.errors import SpellappError
from spellapp.spelling.checking import Checker
from spellapp.spelling.completion import Completer
from spellapp.spelling.correction import Corrector
from spellapp.spelling.document import DocumentReader
from spellapp.spelling.profile import Profile
from spellapp.spelling.results import Finding, Suggestion
from spellapp.spelling.suggesting import Suggester
from spellapp.text.prose import prose
from spellapp.vocabulary.language_model import LanguageModel
from spellapp.vocabulary.vocabulary import Vocabulary

RANKS = ("likelihood", "distance")


class Speller:
    """Checks, corrects and completes text. Make one with `load`; it never changes afterwards.

    `load`, `check`, `suggest` and `complete` are public. The attributes are for spellapp's own use.
    """

    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        model = LanguageModel(vocabulary)
        corrector = Corrector(vocabulary, model)
        self.checker = Checker(vocabulary, model, corrector)
        reader = DocumentReader(vocabulary, model, self.checker.nonwords)
        self.suggester = Suggester(vocabulary, corrector, reader, self.checker.wrong_words)
        self._completer = Completer(vocabulary, model, self.suggester)

    @classmethod
    def load(cls, language: str = "en", dictionaries: Iterable[str | os.PathLike[str]] = ()) -> "Speller":
        """Open the English model and any dictionary files. Reads no user settings.

        `language` is `en` (every dialect), `en-US`, `en-GB`, `en-CA`, `en-AU`, or `none` for the
        dictionaries alone. Raises `SpellappError` if it is none of these, or a file cannot be read.
        """
        from spellapp.vocabulary.loading import load_dictionary  # not needed for English alone

        paths = [dictionaries] if isinstance(dictionaries, str | os.PathLike) else dictionaries
        return cls(Vocabulary(language, [load_dictionary(Path(path)) for path in paths]))

    def check(self, text: str, syntax: str = "text", *, wrong_words: bool = True) -> list[Finding]:
        """The findings, in text order. `syntax` is `text`, `markdown`, `latex` or `html`."""
        sentences = self.checker.sentences(text, prose(text, syntax))
        return list(self.checker.check(sentences, Profile.of(text), wrong_words))

    def suggest(
        self, word: str, before: str = "", after: str = "", limit: int = 10, *, rank: str = "likelihood"
    ) -> list[Suggestion]:
        """Replacements for `word`, best first. `before` and `after` are the text on either side of it.

        `rank="distance"` gives the textbook order: fewest edits, then frequency.
        """
        if rank not in RANKS:
            raise SpellappError(f"unknown rank {rank!r}: choose from {', '.join(RANKS)}")
        if rank == "distance":
            return self.suggester.by_distance(word, limit)
        return self.suggester.by_likelihood(word, before, after, limit)

    def complete(self, before: str, limit: int = 10, *, after: str = "") -> list[Suggestion]:
        """Replacements for the partial word that ends `before`, best first; after a space, next words.

        `after` is the text past the cursor. The words in it are offered too.
        """
        return self._completer.complete(before, after, limit)
