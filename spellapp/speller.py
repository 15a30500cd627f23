"""`Speller`: the one door to the engine, for the command line, the editor and other programs."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator
from heapq import merge
from operator import attrgetter
from pathlib import Path

from spellapp.context.document import REACH, Document
from spellapp.errors import NeuralError, SpellappError
from spellapp.spelling.check.decision import (
    DEFAULT_LEVEL,
    LEVELS,
    SURE,
    UNASKED,
    at_level,
    level_named,
    level_of,
)
from spellapp.spelling.check.own_rules import by_rules, merged
from spellapp.spelling.check.sentence import Sentence
from spellapp.spelling.check.text_profile import TextProfile
from spellapp.spelling.check.usage import Counts, Usage
from spellapp.spelling.corpus_verdict import Verdict, verdict_in_corpus
from spellapp.spelling.engine import Engine
from spellapp.spelling.results import Finding, Suggestion
from spellapp.spelling.suggest.top_list import top_list, written
from spellapp.text.case import fold
from spellapp.text.escapes import unescaped
from spellapp.text.masks import IDENTIFIER
from spellapp.text.patterns import NO_RULES, OwnRules
from spellapp.text.prose import Masked, read
from spellapp.text.tokens import sentences
from spellapp.vocabulary.english import is_known_typo
from spellapp.vocabulary.vocabulary import Vocabulary

# What the layers above may know of the engine
__all__ = [
    "DEFAULT_LEVEL",
    "LEVELS",
    "RANKS",
    "REACH",
    "SURE",
    "UNASKED",
    "Counts",
    "Speller",
    "Usage",
    "Verdict",
    "level_named",
    "level_of",
]

RANKS = ("likelihood", "distance")
_TERM_USES = 3  # the least that a term of the document counts as, when it is offered


class Speller:
    """Checks, corrects and completes text. Make one with `load`; it never changes afterwards.

    `load`, `check`, `suggest` and `complete` are public. The rest is for spellapp's own use.
    """

    def __init__(
        self,
        vocabulary: Vocabulary,
        neural: bool = False,
        rules: OwnRules = NO_RULES,
        level: str = DEFAULT_LEVEL,
    ) -> None:
        self.vocabulary = vocabulary
        self.rules = rules
        self.level = level
        self.is_english = vocabulary.english is not None
        self._engine = _neural_engine(vocabulary) if neural else Engine(vocabulary)

    @classmethod
    def load(
        cls,
        language: str = "en",
        dictionaries: Iterable[str | os.PathLike[str]] = (),
        *,
        neural: bool = False,
    ) -> "Speller":
        """Open the English model and any dictionary files. Reads no user settings.

        `language` is `en` (every dialect), `en-US`, `en-GB`, `en-CA`, `en-AU`, an installed Hunspell
        dictionary such as `de` or `pt_BR`, or `none` for the dictionaries alone.
        Raises `SpellappError` if it is none of these, or a file cannot be read.
        `neural=True` adds the neural model, or raises `SpellappError` saying how to install it.
        """
        from spellapp.vocabulary.loading import load_dictionary  # not needed for English alone

        paths = [dictionaries] if isinstance(dictionaries, str | os.PathLike) else dictionaries
        return cls(Vocabulary(language, [load_dictionary(Path(path)) for path in paths]), neural)

    def check(
        self, text: str, syntax: str = "text", *, wrong_words: bool = True, level: str = DEFAULT_LEVEL
    ) -> list[Finding]:
        """The findings, in text order. `syntax` names a format, or a programming language.

        `level` is `sure`, `likely` or `possible`. Below it a non-word is `unknown`, and the rest are dropped.
        """
        level, mask = level_named(level), self.read(text, syntax).mask
        return list(self.findings(text, mask, Usage(text, mask), wrong_words, level=level))

    def suggest(
        self, word: str, before: str = "", after: str = "", limit: int = 10, *, rank: str = "likelihood"
    ) -> list[Suggestion]:
        """Replacements for `word`, best first. `before` and `after` are the text on either side of it.

        `rank="distance"` gives the textbook order: fewest edits, then frequency.
        """
        if rank not in RANKS:
            raise SpellappError(f"unknown rank {rank!r}: choose from {', '.join(RANKS)}")
        if rank == "distance":
            return self._engine.corrector.by_distance(word, limit)
        return self._engine.corrector.by_likelihood(word, Document(before, after), limit)

    def complete(self, before: str, limit: int = 10, *, after: str = "") -> list[Suggestion]:
        """Replacements for the partial word that ends `before`, best first; after a space, next words.

        `after` is the text past the cursor. The words in it are offered too.
        """
        return self._engine.completer.complete(before, after, limit)

    def read(self, text: str, syntax: str) -> Masked:
        """A text's prose, in this language and under these rules."""
        return read(text, syntax, self.is_english, self.rules)

    def findings(
        self,
        text: str,
        mask: str,
        usage: Usage,
        wrong_words: bool,
        start: int = 0,
        end: int = sys.maxsize,
        reach: Callable[[int], None] = lambda offset: None,
        below: Callable[[Finding], None] = lambda finding: None,
        level: str | None = None,
    ) -> Iterator[Finding]:
        """`check` for a stretch of a text that is masked already. `usage` is of the whole document.

        `reach` hears how far it has got, and `below` of each finding that is below the level.
        """
        checker = self._engine.checker

        def reported() -> Iterator[Sentence]:
            for tokens in sentences(mask, start, end):
                reach(tokens[0].start)
                yield checker.sentence(tokens, text, mask, usage)

        findings = at_level(checker.check(reported(), wrong_words), level or self.level, below)
        if checker.nonwords.identifiers and mask.find(IDENTIFIER, start, end) >= 0:
            in_names = checker.nonwords.identifiers.findings(text, mask, usage, start, end)
            findings = merge(findings, in_names, key=attrgetter("start"))
        if self.rules.replaced:
            return merged(findings, by_rules(self.rules.replaced, text, mask, start, end))
        return findings

    def profile(self, usage: Usage) -> TextProfile:
        """What kind of text a document now is. Every confidence in it depends on that."""
        return self._engine.checker.profile(usage)

    def nearest(self, word: str) -> list[Suggestion]:
        """The nearest few words, which checking has already found. Enough for a probable name."""
        nearest = self._engine.nearest.to(unescaped(word))
        suggestions = (Suggestion(written(each.words, word)) for each in nearest)
        return top_list(word, suggestions, Document(""), self.vocabulary, len(nearest))

    def fixes(
        self, word: str, before: str, after: str, usage: Usage, limit: int = 10, chosen: str = ""
    ) -> list[Suggestion]:
        """`suggest`, with the term that the whole document has for a word, though it be only in its code.

        `chosen` is the fix that the writer took for the word before.
        """
        term = usage.term_near(fold(word), self.vocabulary.is_word)
        terms = ((term, max(usage.total(term), _TERM_USES)),) if term else ()
        return self._engine.corrector.by_likelihood(word, Document(before, after, terms), limit, chosen)

    def fixes_in_a_name(self, word: str) -> list[Suggestion]:
        """Only letters can stand there."""
        return [each for each in self.suggest(word) if each.text.isascii() and each.text.isalpha()]

    def is_surely_meant(self, word: str, fixes: list[Suggestion], before: str, after: str) -> bool:
        """Whether the first of a misspelling's fixes is the word that was meant, so that nobody need look."""
        return self._engine.sure_fixes.is_sure(word, fixes, Document(before, after))

    def is_known_typo(self, word: str) -> bool:
        return self.is_english and is_known_typo(fold(word))

    def verdict_in_corpus(self, word: str, usage: Usage, files: int = 1) -> Verdict:
        """On a non-word, given how a whole corpus uses its words."""
        usage.profile = usage.profile or self.profile(usage)
        return verdict_in_corpus(word, usage, files, self._engine.checker.nonwords, self.vocabulary)


def _neural_engine(vocabulary: Vocabulary) -> Engine:
    from spellapp.context.neural.store import whole_model

    if not vocabulary.english:
        raise NeuralError("the neural model is for English only")
    folder, _ = whole_model()  # which also says if a library is missing
    try:
        from spellapp.context.neural.language_model import model_in
        from spellapp.spelling.neural_engine import neural_engine
    except ImportError as error:
        raise NeuralError(f"the neural model's libraries do not load: {error}") from None
    return neural_engine(vocabulary, model_in(folder))
