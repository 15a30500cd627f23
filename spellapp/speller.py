"""`Speller`: the one door to the engine, for the command line, the editor and other programs."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator
from copy import copy
from dataclasses import replace
from heapq import merge
from operator import attrgetter
from pathlib import Path
from typing import TYPE_CHECKING

from spellapp.context.place import REACH, Document
from spellapp.document.masking import Masked, read
from spellapp.document.passages import UNCHECKED, Passage, flattened, languages_in
from spellapp.document.patterns import NO_RULES, OwnRules
from spellapp.document.usage import Counts, Usage
from spellapp.document.vocabularies import Vocabularies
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
from spellapp.spelling.check.text_profile import TextProfile
from spellapp.spelling.results import Finding, Suggestion, Verdict
from spellapp.text.case import fold
from spellapp.text.masks import IDENTIFIER
from spellapp.text.tokens import Token, sentences
from spellapp.vocabulary.english import is_known_typo
from spellapp.vocabulary.languages import is_english
from spellapp.vocabulary.vocabulary import Vocabulary

if TYPE_CHECKING:  # The engine is imported when first wanted, which is after the editor's first frame.
    from spellapp.spelling.engine import Engine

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
    "usage_in",
]

RANKS = ("likelihood", "distance")
_TERM_USES = 3  # the least that a term of the document counts as, when it is offered


class Speller:
    """Checks, corrects and completes text. Make one with `load`; it never changes afterwards.

    `load`, `check`, `suggest` and `complete` are public. The rest is for spellapp's own use.
    """

    def __init__(
        self,
        vocabularies: Vocabularies,
        neural: bool = False,
        rules: OwnRules = NO_RULES,
        level: str = DEFAULT_LEVEL,
    ) -> None:
        from spellapp.spelling.multilingual import Multilingual

        self.vocabularies = vocabularies
        self.rules = rules
        self.level = level
        if neural and not is_english(",".join(vocabularies.chosen)):
            raise NeuralError("the neural model is for English only")
        self._engines = Multilingual(lambda language: _engine_for(vocabularies.of(language), neural))
        self.languages = vocabularies.chosen
        for language in self.languages:  # so that a problem shows now
            self._engines.engine(language)

    @property
    def vocabulary(self) -> Vocabulary:
        """Of the first language, by which all goes that is not told a word's place."""
        return self._engine.vocabulary

    @property
    def is_english(self) -> bool:
        return self.vocabulary.english is not None

    @property
    def _engine(self) -> "Engine":
        return self._engines.engine(self.languages[0])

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
        dictionary such as `de` or `pt_BR`, several of those as in `de,en`, or `none` for the dictionaries
        alone. With `en`, a text that names its own language is checked in that.
        Raises `SpellappError` if it is none of these, or a file cannot be read.
        `neural=True` adds the neural model, or raises `SpellappError` saying how to install it.
        """
        from spellapp.vocabulary.loading import load_dictionary  # not needed for English alone

        paths = [dictionaries] if isinstance(dictionaries, str | os.PathLike) else dictionaries
        loaded = [load_dictionary(Path(path)) for path in paths]
        return cls(Vocabularies(language, loaded, is_firm=language != "en"), neural)

    def check(
        self, text: str, syntax: str = "text", *, wrong_words: bool = True, level: str = DEFAULT_LEVEL
    ) -> list[Finding]:
        """The findings, in text order. `syntax` names a format, or a programming language.

        `level` is `sure`, `likely` or `possible`. Below it a non-word is `unknown`, and the rest are dropped.
        """
        level, masked = level_named(level), self.read_whole(text, syntax)
        usage = usage_in(text, masked)
        return list(
            self.findings(text, masked.mask, usage, wrong_words, passages=masked.passages, level=level)
        )

    def suggest(
        self, word: str, before: str = "", after: str = "", limit: int = 10, *, rank: str = "likelihood"
    ) -> list[Suggestion]:
        """Replacements for `word`, best first. `before` and `after` are the text on either side of it.

        `rank="distance"` gives the textbook order: fewest edits, then frequency.
        """
        if rank not in RANKS:
            raise SpellappError(f"unknown rank {rank!r}: choose from {', '.join(RANKS)}")
        corrector = self._engines.engine(self.for_word(before, word, after).languages[0]).corrector
        if rank == "distance":
            return corrector.by_distance(word, limit)
        return corrector.by_likelihood(word, Document(before, after), limit)

    def complete(self, before: str, limit: int = 10, *, after: str = "") -> list[Suggestion]:
        """Replacements for the partial word that ends `before`, best first; after a space, next words.

        `after` is the text past the cursor. The words in it are offered too.
        """
        return self._engines.engine(self.for_typing(before).languages[0]).completer.complete(
            before, after, limit
        )

    def accepts(self, word: str) -> bool:
        return any(self.vocabularies.of(language).accepts(word) for language in self.languages)

    def within(self, language: str) -> "Speller":
        """For a passage or a finding in some language, or several. Nothing stands for the chosen ones."""
        if language in ("", UNCHECKED, ",".join(self.languages)):
            return self
        twin = copy(self)
        twin.languages = tuple(language.split(","))
        return twin

    def for_word(self, before: str, word: str, after: str) -> "Speller":
        """In the one language that a word's place is in."""
        if len(self.languages) == 1:
            return self
        return self.within(self._engines.choice(self.languages).of_word(before, word, after))

    def for_typing(self, before: str) -> "Speller":
        if len(self.languages) == 1:
            return self
        return self.within(self._engines.choice(self.languages).at_the_end(before))

    def read(self, text: str, syntax: str) -> Masked:
        """The prose in a text or a part of one, in these languages and under these rules."""
        return read(text, syntax, self.rules, self.vocabularies.language_marked)

    def read_whole(self, text: str, syntax: str) -> Masked:
        """With the languages that a file declares among its passages."""
        masked = self.read(text, syntax)
        declared, unchecked = self.vocabularies.declared_in(text, syntax, masked)
        passages = flattened([*declared, *masked.passages])
        return masked._replace(passages=passages, unchecked=masked.unchecked | unchecked)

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
        passages: list[Passage] | None = None,
    ) -> Iterator[Finding]:
        """`check` for a stretch of a text that is masked already. `usage` is of the whole document.

        `reach` hears how far it has got, and `below` of each finding that is below the level.
        """

        def reported() -> Iterator[list[Token]]:
            for tokens in sentences(mask, start, end):
                reach(tokens[0].start)
                yield tokens

        usage.profile = usage.profile or self.profile(usage)
        if passages or len(self.languages) > 1:
            found = self._engines.findings(
                reported(), text, mask, usage, wrong_words, self.languages, passages or []
            )
        else:
            checker = self._engine.checker
            found = checker.check(
                (checker.sentence(each, text, mask, usage) for each in reported()), wrong_words
            )
        findings = at_level(found, level or self.level, below)
        english = next(filter(is_english, self.languages), "")
        if english and mask.find(IDENTIFIER, start, end) >= 0:
            judge = self._engines.engine(english).checker.nonwords.identifiers
            in_names = judge.findings(text, mask, usage, start, end) if judge else ()
            in_names = (replace(each, language=english) for each in in_names)
            findings = merge(findings, in_names, key=attrgetter("start"))
        if self.rules.replaced:
            from spellapp.spelling.check.own_rules import by_rules, merged

            return merged(findings, by_rules(self.rules.replaced, text, mask, start, end))
        return findings

    def profile(self, usage: Usage) -> TextProfile:
        """What kind of text a document now is. Every confidence in it depends on that."""
        languages = [*self.languages, *sorted(usage.languages)]
        if not (english := next(filter(is_english, languages), "")):
            return TextProfile()
        others = [self.vocabularies.of(each) for each in languages if not is_english(each)]
        return self._engines.engine(english).checker.profile(usage, others)

    def nearest(self, word: str) -> list[Suggestion]:
        """The nearest few words, which checking has already found. Enough for a probable name."""
        return self._engine.nearest.suggestions(word)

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
        from spellapp.spelling.corpus_verdict import verdict_in_corpus

        usage.profile = usage.profile or self.profile(usage)
        engines = map(self._engines.engine, self.languages)
        verdicts = [
            verdict_in_corpus(word, usage, files, each.checker.nonwords, each.vocabulary) for each in engines
        ]
        is_of_another = len(verdicts) > 1 and self.accepts(word)
        return Verdict(False, "") if is_of_another else max(verdicts, key=attrgetter("is_typo"))


def usage_in(text: str, masked: Masked) -> Usage:
    usage = Usage(text, masked.mask)
    usage.languages = languages_in(masked.passages)
    return usage


def _engine_for(vocabulary: Vocabulary, neural: bool) -> "Engine":
    from spellapp.spelling.engine import Engine

    if not (neural and vocabulary.english):
        return Engine(vocabulary)
    from spellapp.context.neural.store import whole_model

    folder, _ = whole_model()  # which also says if a library is missing
    try:
        from spellapp.context.neural.language_model import model_in
        from spellapp.spelling.neural_engine import neural_engine
    except ImportError as error:
        raise NeuralError(f"the neural model's libraries do not load: {error}") from None
    return neural_engine(vocabulary, model_in(folder))
