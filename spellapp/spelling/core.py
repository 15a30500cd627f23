"""What stands behind `Speller`: the one door to the engines, for the command line, editor and servers."""

import os
from collections.abc import Callable, Iterable, Sequence
from copy import copy
from dataclasses import replace
from functools import partial
from heapq import merge
from operator import attrgetter
from pathlib import Path
from typing import TYPE_CHECKING

from spellapp.document.document import Document
from spellapp.document.passages import UNCHECKED
from spellapp.document.patterns import NO_RULES, OwnRules
from spellapp.document.place import Place
from spellapp.document.profile import TextProfile
from spellapp.document.usage import Usage
from spellapp.document.vocabularies import Vocabularies
from spellapp.errors import NeuralError, SpellappError
from spellapp.files.layout import Layout
from spellapp.spelling.confidence import DEFAULT_LEVEL, LEVELS, level_named
from spellapp.spelling.results import Finding, Suggestion, Verdict
from spellapp.text.case import fold, fold_phrase
from spellapp.text.masks import Span
from spellapp.vocabulary.english import is_known_typo
from spellapp.vocabulary.languages import is_english
from spellapp.vocabulary.vocabulary import Vocabulary

if TYPE_CHECKING:  # The engine is imported when first wanted, which is after the editor's first frame.
    from spellapp.context.neural.proofreader.reader import Proofreader
    from spellapp.spelling.check.sentence import Proofread
    from spellapp.spelling.consistency import Group
    from spellapp.spelling.engine import Engine

RANKS = ("likelihood", "distance")
_NEARBY = 1000  # characters on each side of a right word that we are asked about
_STRETCH, SHORT_STRETCH = 20_000, 3000  # characters that are checked at a time


class SpellerCore:
    """It never changes once it is made. `Speller` describes `load`, `check`, `suggest` and `complete`."""

    def __init__(
        self,
        vocabularies: Vocabularies,
        neural: bool = False,
        rules: OwnRules = NO_RULES,
        level: str = DEFAULT_LEVEL,
        reads_sentences: bool = True,
        readings_file: Path | None = None,
    ) -> None:
        """`neural` uses whichever models are installed. The proofreader's readings go into `readings_file`.

        Without `reads_sentences`, corrections are ranked without the sentence model.
        """
        from spellapp.spelling.engine import Engine
        from spellapp.spelling.multilingual import Multilingual

        self.vocabularies = vocabularies
        self.rules = rules
        self.level = level
        if neural and not is_english(",".join(vocabularies.chosen)):
            raise NeuralError("the neural models are for English only")
        self.proofread, completes = _installed(readings_file) if neural else (None, False)
        self.stretch_size = SHORT_STRETCH if self.proofread else _STRETCH
        self._engines = Multilingual(
            lambda language: Engine(vocabularies.of(language), completes, reads_sentences)
        )
        self.languages = vocabularies.chosen
        for language in self.languages:  # so that a problem shows now
            self._engines.engine(language)

    @property
    def vocabulary(self) -> Vocabulary:
        """The words of the first language, which stands in wherever a word's own is not known."""
        return self.vocabularies.of(self.languages[0])

    @property
    def is_english(self) -> bool:
        return self.vocabulary.english is not None

    @classmethod
    def load(
        cls,
        language: str = "en",
        dictionaries: Iterable[str | os.PathLike[str]] = (),
        *,
        neural: bool = False,
    ) -> "SpellerCore":
        from spellapp.vocabulary.loading import load_dictionary  # not needed for English alone

        loaded = [load_dictionary(Path(path)) for path in dictionaries]
        return cls(Vocabularies(language, loaded, is_firm=language != "en"), neural)

    def check(
        self, text: str, syntax: str = "text", *, wrong_words: bool = True, level: str = DEFAULT_LEVEL
    ) -> list[Finding]:
        twin = copy(self)
        twin.level = level_named(level)
        return twin.findings(self.read(text, syntax), wrong_words=wrong_words, proofread=self.proofread)

    def suggest(
        self, word: str, before: str = "", after: str = "", limit: int = 10, *, rank: str = "likelihood"
    ) -> list[Suggestion]:
        if rank not in RANKS:
            raise SpellappError(f"unknown rank {rank!r}: choose from {', '.join(RANKS)}")
        engine = (speller := self.for_word(before, word, after)).engine
        if rank == "distance":
            return engine.corrector.by_distance(word, limit)
        given = []
        if engine.vocabulary.english and 0 < len(word.split()) <= 3 and not engine.is_a_plain_nonword(word):
            start = len(near := before[-_NEARBY:])
            document = speller.read(near + word + after[:_NEARBY])
            given = engine.fixes_in_place(document, start, start + len(word), self.proofread)
        return engine.corrector.by_likelihood(word, Place(before, after), limit, given=given)

    def complete(self, before: str, limit: int = 10, *, after: str = "") -> list[Suggestion]:
        return self.for_typing(before).engine.completer.complete(before, after, limit)

    def further_words(self, before: str, after: str = "", offered: Sequence[Suggestion] = ()) -> list[str]:
        """The few words, often none, that are likely to follow the suggestion which ends `before`.

        `offered` is the list that it is from. With that, a doubtful suggestion gets no further words.
        """
        return self.for_typing(before).engine.further_words.following(before, after, offered)

    def prepare(self) -> None:
        """Load now what the first sentence would otherwise wait for."""
        if self.engine.reads_sentences:
            self.complete("It is ")
            self.check("It is ready.")

    def accepts(self, word: str) -> bool:
        return any(self.vocabularies.of(language).accepts(word) for language in self.languages)

    def meaning(self, word: str) -> str:
        """Return a short meaning of an English word, or else the empty string."""
        english = self.vocabulary.english
        return english.meanings.of(word) if english else ""

    def replacements(self, word: str) -> list[str]:
        """What the user's dictionaries say to write in a word's place."""
        return self.vocabulary.replacements(fold_phrase(word))

    def is_plainly_right(self, text: str, start: int, end: int) -> bool:
        """A quick look at a few words. If it says yes, only the search for wrong words could object."""
        checkers = (self._engines.engine(language).checker for language in self.languages)
        return all(checker.is_plain(text, text, start, end) for checker in checkers)

    def for_language(self, language: str) -> "SpellerCore":
        """Return a speller for a passage's language, or several. An empty string keeps the chosen ones."""
        if language in ("", UNCHECKED, ",".join(self.languages)):
            return self
        twin = copy(self)
        twin.languages = tuple(language.split(","))
        return twin

    def for_word(self, before: str, word: str, after: str) -> "SpellerCore":
        """Return a speller for the one language that a word's place is in."""
        if len(self.languages) == 1:
            return self
        return self.for_language(self._engines.choice(self.languages).of_word(before, word, after))

    def for_typing(self, before: str) -> "SpellerCore":
        if len(self.languages) == 1:
            return self
        return self.for_language(self._engines.choice(self.languages).at_the_end(before))

    def read(self, text: str, syntax: str = "text", layout: Layout | None = None) -> Document:
        """Analyse a text, in these languages and under these rules."""
        document = Document(text, syntax, self.vocabularies, self.rules, layout)
        document.profile = self.profile(document.usage, document.languages)
        return document

    def reads_like(self, other: "SpellerCore") -> bool:
        """Whether a document that one has read will do for the other."""
        ours, theirs = ((core.languages, core.vocabularies.is_firm, core.rules) for core in (self, other))
        return ours == theirs

    def profile(self, usage: Usage, languages: Iterable[str] = ()) -> TextProfile:
        """Measure what kind of text has this usage. `languages` are those that the text names."""
        languages = [*self.languages, *sorted(languages)]
        if not (english := next(filter(is_english, languages), "")):
            return TextProfile()
        others = [self.vocabularies.of(each).without_lists for each in languages if not is_english(each)]
        return self._engines.engine(english).checker.profile(usage, others)

    def error_rate(self, document: Document, proofread: "Proofread | None") -> float | None:
        """Measure again how full of wrong words a text is, if its findings have rested on that."""
        english = next(filter(is_english, [*self.languages, *sorted(document.languages)]), "")
        is_in_use = english and document.error_rate is not None
        return self._engines.engine(english).error_rate.of(document, proofread) if is_in_use else None

    def findings(
        self,
        document: Document,
        span: Span | None = None,
        *,
        wrong_words: bool = True,
        explains_unknown: bool = True,
        proofread: "Proofread | None" = None,
        below: Callable[[Finding], None] = lambda finding: None,
    ) -> list[Finding]:
        """Check a document, or some whole sentences of it. `below` hears of each finding below the level.

        Without `explains_unknown`, a word that is below every level may get only a rough confidence.
        """
        from spellapp.spelling.check.own_rules import merged, own_patterns
        from spellapp.spelling.check.sentence import Stretch

        found: list[Finding] = []
        english = next(filter(is_english, self.languages), "")
        for start, end in document.stretches(self.stretch_size, span):
            stretch = Stretch(document, start, end, [], explains_unknown, proofread)
            own = self._at_level(self._engines.findings(stretch, self.languages, wrong_words), below)
            if english:
                in_names = self._engines.engine(english).checker.nonwords.identifiers.findings(stretch)
                own = merge(own, map(partial(replace, language=english), in_names), key=attrgetter("start"))
            found += merged(own, own_patterns(self.rules.replaced, stretch)) if self.rules.replaced else own
        return found

    def fixes(self, finding: Finding, place: Place, chosen: str = "", limit: int = 10) -> list[Suggestion]:
        """`suggest`, for a finding in its place. `chosen` is the fix that the writer took for it before."""
        speller = self.for_language(finding.language)
        if finding.kind == "rule" or finding.has_only_one_fix:
            return list(finding.candidates)
        if finding.is_in_a_name:  # only letters can stand there
            return [fix for fix in speller.suggest(finding.word) if fix.text.isascii() and fix.text.isalpha()]
        chosen = chosen if finding.is_nonword else ""
        return speller.engine.corrector.by_likelihood(finding.word, place, limit, chosen, finding.candidates)

    def nearest(self, finding: Finding) -> list[Suggestion]:
        """The nearest few words, which checking has already found. They are enough for a probable name."""
        return self.for_language(finding.language).engine.nearest.suggestions(finding.word)

    def inconsistencies(self, documents: Sequence[Document]) -> list["Group"]:
        """Find the words that some documents spell in two ways. It knows only English."""
        from spellapp.spelling.consistency import Comparison

        return Comparison(documents, self.vocabulary).groups() if self.is_english else []

    def sure_fix(
        self,
        finding: Finding,
        document: Document,
        *,
        is_seen: bool,
        chosen: str = "",
        may_wait: bool = False,
        fixes: list[Suggestion] | None = None,
    ) -> str:
        """Return the fix that may be made unasked, or "". `fixes` are given if they have been found already.

        A change that the writer sees takes less, unless it is of a right word or `may_wait` for more text.
        """
        from spellapp.spelling import sure_fix

        is_lenient = is_seen and not may_wait and finding.kind != "wrong-word"
        least = sure_fix.SEEN if is_lenient else sure_fix.UNSEEN
        chosen = chosen if finding.is_nonword else ""
        if not sure_fix.is_worth_asking(finding, chosen, least):
            return ""
        if fixes is None:
            fixes = self.fixes(finding, document.place(finding.start, finding.end), chosen)
        proposal = sure_fix.Proposal(finding, fixes, chosen)
        vocabulary = self.for_language(finding.language).vocabulary
        return sure_fix.sure_fix(proposal, document, vocabulary, least, is_seen)

    def is_known_typo(self, word: str) -> bool:
        return self.is_english and is_known_typo(fold(word))

    def verdict_in_corpus(self, word: str, usage: Usage, profile: TextProfile, files: int = 1) -> Verdict:
        """Judge a non-word by how a whole corpus uses its words. `files` is how many have the word."""
        from spellapp.spelling.check.nonwords.corpus import verdict_in_corpus

        verdicts = [
            verdict_in_corpus(word, usage, profile, files, engine.checker.nonwords, engine.vocabulary)
            for engine in map(self._engines.engine, self.languages)
        ]
        is_of_another = len(verdicts) > 1 and self.accepts(word)
        return Verdict(False, "") if is_of_another else max(verdicts, key=attrgetter("is_typo"))

    @property
    def engine(self) -> "Engine":
        return self._engines.engine(self.languages[0])

    def _at_level(self, findings: list[Finding], below: Callable[[Finding], None]) -> Iterable[Finding]:
        """Below the level a non-word is `unknown`, and any other finding is dropped."""
        for finding in findings:
            if finding.confidence >= LEVELS[self.level]:
                yield finding
                continue
            below(finding)
            if finding.is_nonword:
                yield replace(finding, kind="unknown")


def new_proofreader(readings_file: Path | None) -> "Proofreader":
    """This costs nothing. If the proofreader is missing or damaged, its first reading raises."""
    from spellapp.context.neural.proofreader.reader import Proofreader

    return Proofreader(readings_file)


def no_neural_models() -> NeuralError:
    from spellapp.context.neural import store

    return store.none_installed()


def _installed(readings_file: Path | None) -> tuple["Proofread | None", bool]:
    """Return the proofreader if it is installed, and whether the completion model is."""
    from spellapp.context.neural import store

    if store.PROOFREADER not in (roles := store.installed_roles()):
        return None, True
    store.whole_model(store.PROOFREADER)  # so that a problem shows now
    return new_proofreader(readings_file).read, store.COMPLETION in roles
