"""The speller for one place on disk: its settings, its dictionaries, and the user's own words."""

import os
import threading
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from spellapp.document.document import Document
from spellapp.document.formats import syntax_of
from spellapp.document.vocabularies import Vocabularies
from spellapp.errors import NeuralError, SpellappError
from spellapp.files import places
from spellapp.files.reading import CHECKING, Stamp, stamp_of
from spellapp.files.text_file import TextFile, open_file
from spellapp.project.settings import Settings, read_settings, settings_files
from spellapp.spelling.core import SpellerCore, new_proofreader, no_neural_models
from spellapp.text.case import normalize
from spellapp.text.escapes import unescaped
from spellapp.vocabulary.dictionary import Dictionary
from spellapp.vocabulary.languages import LANGUAGES, is_english
from spellapp.vocabulary.loading import load_dictionary, load_language

if TYPE_CHECKING:
    from spellapp.context.neural.proofreader.reader import Proofreader
    from spellapp.project.remembered_fixes import RememberedFixes
    from spellapp.vocabulary.editable_list import EditableList

PERSONAL, PROJECT, CUSTOM = "personal", "project", "custom"

CHOICES = "language", "level", "autocorrect"  # the settings that the editor can change in a workspace
_ABOUT_THE_PROOFREADER = (
    "The optional proofreader finds about twice as many errors. It is a 500 MB download, and works offline. "
    "To get it, run `spellapp model install proofreader`."
)


@dataclass(frozen=True)
class Options:
    """What the command line said. It overrides the settings files."""

    settings: Mapping[str, Any] = field(default_factory=dict)  # by their keys
    dictionaries: tuple[Path, ...] = ()
    exclude: tuple[str, ...] = ()
    syntax: str | None = None
    encoding: str | None = None
    roots: tuple[Path, ...] = ()  # from a language server's client

    def over(self, settings: Settings) -> Settings:
        settings = replace(settings, **{key.replace("-", "_"): value for key, value in self.settings.items()})
        rules = settings.rules._replace(reads_source=not settings.comments_only, reads_listings=settings.code)
        return replace(
            settings,
            rules=rules,
            is_language_firm="language" in self.settings,
            dictionaries=settings.dictionaries + self.dictionaries,
            exclude=(*settings.exclude, *((None, pattern) for pattern in self.exclude)),
        )

    def syntax_for(self, path: Path | None, text: str = "") -> str:
        return self.syntax or (syntax_of(path, text) if path else "text")


@dataclass(eq=False)
class Source:
    path: Path
    role: str
    is_on: bool = True
    dictionary: Dictionary | None = None  # until it is loaded, or while its file does not exist

    def load(self) -> Dictionary | None:
        if self.dictionary is None and (self.role == CUSTOM or places.exists(self.path)):
            self.dictionary = load_dictionary(self.path)
        return self.dictionary


class Workspace:
    def __init__(self, settings: Settings, project_dictionary: Path) -> None:
        self.settings = settings
        self.language = settings.language
        self.level = settings.level
        self.autocorrect = settings.autocorrect
        self.personal = Source(places.personal_dictionary(), PERSONAL)
        self.project = Source(project_dictionary, PROJECT)
        custom = {os.path.realpath(path): path for path in settings.dictionaries}
        outer = [Source(path, PROJECT) for path in places.dictionaries_above(project_dictionary)]
        named = [Source(path, CUSTOM) for path in custom.values()]
        self.sources = [self.personal, self.project, *outer, *named]
        self.kept: dict[str, object] = {}  # choices that have gone into the settings since they were read
        self.version = 0  # counts the changes
        self._speller: SpellerCore | None = None
        self._loading = threading.RLock()
        self._problems = [f"{warning}." for warning in settings.warnings]
        self._neural: SpellerCore | None = None
        self.readings_file: Path | None = places.readings_file()
        self._wants_proofreader = settings.neural is not False and places.exists(places.proofreader_folder())
        self._wants_neural = settings.neural is not False and places.exists(places.model_folder())
        if settings.neural and not (self._wants_proofreader or self._wants_neural):
            self._problems.append(f"Going on with the built-in models: {no_neural_models()}.")

    @cached_property
    def remembered(self) -> "RememberedFixes":
        """Only the editor and review use these fixes. Batch work must give everyone the same results."""
        from spellapp.project.remembered_fixes import RememberedFixes

        remembered = RememberedFixes(self.settings.remember_fixes)
        if remembered.is_on and not remembered.fixes and remembered.problem:
            self._problems.append(f"{remembered.problem}.")
        return remembered

    @property
    def speller(self) -> SpellerCore:
        """The speller is made when it is first wanted, and again after each change."""
        with self._loading:
            if self._speller is None:
                loaded = [source.load() for source in self.sources if source.is_on]
                is_firm = self.settings.is_language_firm or self.language != self.settings.language
                vocabularies = Vocabularies(self.language, [each for each in loaded if each], is_firm)
                self._speller = self._new_speller(vocabularies)
            return self._speller

    @property
    def batch_speller(self) -> SpellerCore:
        """Batch work uses the neural model only if asked to, and not because it happens to be installed."""
        return self._with_neural(self.speller) if self.settings.neural else self.speller

    @property
    def uses_neural(self) -> bool:
        """Whether the editor and review use the completion model."""
        return self._wants_neural and is_english(self.language)

    @property
    def proofreader(self) -> "Proofreader | None":
        """Return it if the editor and review are to use it."""
        is_wanted = self._wants_proofreader and self.settings.wrong_words and is_english(self.language)
        return self._proofreader if is_wanted else None

    @cached_property
    def _proofreader(self) -> "Proofreader":
        return new_proofreader(self.readings_file)

    def give_up_proofreader(self, error: NeuralError) -> None:
        self._wants_proofreader = False
        self._problems.append(f"Going on without the proofreader: {error}.")

    def word_of_the_proofreader(self, listener: str) -> str:
        """Say that there is one, but only once to each listener, and only where it would be used."""
        is_of_use = self.settings.neural is None and self.settings.wrong_words and is_english(self.language)
        if not is_of_use or places.exists(places.proofreader_folder()):
            return ""
        return _ABOUT_THE_PROOFREADER if places.is_first_time(f"told-{listener}-of-the-proofreader") else ""

    def neural_speller(self) -> SpellerCore:
        """This takes about a second to load. Meanwhile the plain speller can still be used."""
        return self._with_neural(self.interactive_speller())

    def give_up_neural(self, error: NeuralError) -> None:
        if self.uses_neural:
            self._wants_neural = False
            self._problems.append(f"Going on with the built-in models: {error}.")

    def interactive_speller(self) -> SpellerCore:
        """The editor must go on, so a dictionary that will not load is switched off, and that is noted."""
        with self._loading:
            unloaded = [source for source in self.sources if source.is_on and not source.dictionary]
            for source in unloaded if self._speller is None else ():
                try:
                    self._problems += _warnings(source.load())
                except SpellappError as error:
                    source.is_on = False
                    self._problems.append(f"{error}. It is switched off.")
            try:
                return self.speller
            except SpellappError as error:  # all that is left to fail is the language's own
                self.language = "en"
                self._problems.append(f"{error}. Going on in English.")
                return self.speller

    def note_problem(self, problem: str) -> None:
        self._problems.append(problem)

    def take_problems(self) -> list[str]:
        problems, self._problems = self._problems, []
        return problems

    def load_dictionaries(self) -> None:
        """Load them now, so that a problem shows before any work is done."""
        loaded = self.speller.vocabulary.dictionaries
        if self.language == "none" and all(dictionary is self.personal.dictionary for dictionary in loaded):
            raise SpellappError(
                "with language none there are no words to check against; name a dictionary with -d"
            )

    def warnings(self) -> list[str]:
        of_dictionaries = (line for source in self.sources for line in _warnings(source.dictionary))
        return [*self.settings.warnings, *of_dictionaries]

    def load(self, path: Path) -> Dictionary:
        """Add a dictionary, or read it afresh if it is already here."""
        dictionary = load_dictionary(path)
        real = os.path.realpath(dictionary.path)
        same = [source for source in self.sources if os.path.realpath(source.path) == real]
        if not same:
            self.sources.append(Source(dictionary.path, CUSTOM))
        for source in same or self.sources[-1:]:
            source.dictionary, source.is_on = dictionary, True
        self._changed()
        return dictionary

    def use_as_well(self, path: Path) -> Source:
        """Add a further list of the user's own words, which need not exist yet."""
        if not any(source.path == path for source in self.sources):
            self.sources.append(Source(path, PERSONAL))
            self._changed()
        return next(source for source in self.sources if source.path == path)

    def carry_over(self, other: "Workspace") -> None:
        """Keep what the user chose by hand in another workspace, on opening a file in this one."""
        if other is self:
            return
        known = {source.path for source in self.sources} | set(other.settings.dictionaries)
        custom = [source for source in other.sources if source.role == CUSTOM]
        self.sources += [source for source in custom if source.path not in known]
        for choice in CHOICES:
            if getattr(other, choice) != getattr(other.settings, choice):
                setattr(self, choice, getattr(other, choice))
        self._changed(rewritten=self.personal)  # it may have gained words there

    def switch(self, source: Source) -> None:
        source.is_on = not source.is_on
        self._changed()

    def set_language(self, language: str) -> None:
        for code in set(language.split(",")) - LANGUAGES.keys():
            load_language(code)  # if that fails, nothing has changed
        self.language = language
        self._changed()

    def set_level(self, level: str) -> None:
        self.level = level
        self._changed()

    def add_words(self, source: Source, entries: Iterable[str]) -> list[str]:
        added = _editable(source).add(entries)
        source.is_on = True
        self._changed(rewritten=source)
        return added

    def remove_words(self, source: Source, words: Iterable[str]) -> list[str]:
        removed = _editable(source).remove(words)
        self._changed(rewritten=source)
        return removed

    def words(self, source: Source) -> list[str]:
        return _editable(source).entries()

    def _with_neural(self, plain: SpellerCore) -> SpellerCore:
        if self._neural is None or self._neural.vocabularies is not plain.vocabularies:
            self._neural = self._new_speller(plain.vocabularies, neural=True)
        return self._neural

    def _new_speller(self, vocabularies: Vocabularies, neural: bool = False) -> SpellerCore:
        rules, reads_sentences = self.settings.rules, self.settings.wrong_words
        return SpellerCore(vocabularies, neural, rules, self.level, reads_sentences, self.readings_file)

    def _changed(self, rewritten: Source | None = None) -> None:
        with self._loading:
            if rewritten:
                rewritten.dictionary = None
            self._speller, self.version = None, self.version + 1


def dictionary_form(word: str) -> str:
    """What to store for a word that was met in a text: `Zorvia`, given `Zorvia’s`."""
    return " ".join(normalize(unescaped(word)).split()).removesuffix("'s")


def _warnings(dictionary: Dictionary | None) -> list[str]:
    if not dictionary or not dictionary.warnings():
        return []
    return [f"{dictionary.path}: {line}" for line in (dictionary.summary(), *dictionary.warnings())]


def _editable(source: Source) -> "EditableList":
    from spellapp.vocabulary.editable_list import EditableList  # most runs only read dictionaries

    return EditableList(source.path)


@dataclass(eq=False)
class Workspaces:
    """Finds each file's workspace. Files of one project share one."""

    options: Options
    _by_folder: dict[Path, Workspace] = field(default_factory=dict)
    _by_setup: dict[tuple[Settings, Path], Workspace] = field(default_factory=dict)
    _by_words: dict[tuple[Settings, tuple[Path, ...]], Workspace] = field(default_factory=dict)
    _twins: dict[Workspace, Workspace] = field(default_factory=dict)

    def at(self, path: Path | None) -> Workspace:
        folder = next(places.folders_above(path or Path()))
        if folder not in self._by_folder:
            settings = self.options.over(read_settings(folder))
            setup = settings, places.project_dictionary(folder, self.options.roots)
            if setup not in self._by_setup:
                self._by_setup[setup] = Workspace(*setup)
            self._by_folder[folder] = self._by_setup[setup]
        return self._by_folder[folder]

    def for_checking(self, path: Path) -> Workspace:
        """Here, folders with the same settings and word lists share one workspace, and one speller."""
        if (workspace := self.at(path)) not in self._twins:
            lists = tuple(source.path for source in workspace.sources if places.exists(source.path))
            self._twins[workspace] = self._by_words.setdefault((workspace.settings, lists), workspace)
        return self._twins[workspace]

    def read(
        self, path: Path, raw: bytes | None = None, workspace: Workspace | None = None
    ) -> tuple[TextFile, Document]:
        """Read, decode and analyse a file. `raw` is its content, if that has been read already."""
        file = open_file(path, self.options.encoding, CHECKING, raw)
        speller = (workspace or self.for_checking(path)).speller
        return file, speller.read(file.text, self.options.syntax_for(path, file.text), file.layout)

    def has(self, workspace: Workspace) -> bool:
        return workspace in self._by_setup.values()


class _Watched(NamedTuple):
    workspace: Workspace
    stamps: dict[str, Stamp]

    def has_changed(self) -> bool:
        return any(stamp_of(name) != stamp for name, stamp in self.stamps.items())


class FreshWorkspaces:
    """For a server that runs for days. It makes a workspace afresh when a setting or a word list changes."""

    def __init__(self, options: Options) -> None:
        self._options = options
        self._shared = Workspaces(options)
        self._by_folder: dict[Path, _Watched] = {}

    def at(self, folder: Path) -> tuple[Workspace, str]:
        """Return the workspace, and any new fault in its settings. After one, the last good ones hold."""
        known = self._by_folder.get(folder)
        if known and not known.has_changed():
            return known.workspace, ""
        if any(each.has_changed() for each in self._by_folder.values() if self._shared.has(each.workspace)):
            self._shared = Workspaces(self._options)
        lists = (parent / places.PROJECT_DICTIONARY for parent in places.folders_above(folder))
        stamps = {str(path): stamp_of(path) for path in (*settings_files(folder), *lists)}
        try:
            workspace, problem = self._shared.at(folder), ""
        except SpellappError as error:
            settings = known.workspace.settings if known else self._options.over(Settings())
            workspace = Workspace(settings, places.project_dictionary(folder, self._options.roots))
            problem = str(error)
        stamps |= {str(source.path): stamp_of(source.path) for source in workspace.sources}
        self._by_folder[folder] = _Watched(workspace, stamps)
        return workspace, problem
