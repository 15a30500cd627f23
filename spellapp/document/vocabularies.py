"""A vocabulary for each language that is chosen, or that a text asks for. All have the user's own lists."""

from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from typing import TYPE_CHECKING

from spellapp.document.declarations import declarations
from spellapp.document.masking import Masked
from spellapp.document.passages import UNCHECKED, Passage, flattened
from spellapp.errors import SpellappError
from spellapp.files.layout import Layout
from spellapp.text.language_tags import ENGLISH, code_of, names_no_language, stand_in_note, tag_for
from spellapp.text.masks import Language, Note
from spellapp.vocabulary.dictionary import Dictionary
from spellapp.vocabulary.languages import is_english, language_named
from spellapp.vocabulary.vocabulary import Vocabulary

if TYPE_CHECKING:
    from spellapp.document.marks import Marks

_CACHED_TAGS = 200


class Vocabularies:
    def __init__(
        self, language: str = "en", dictionaries: Sequence[Dictionary] = (), is_firm: bool = False
    ) -> None:
        """`language` may be several, with commas between. If it `is_firm`, it overrules a file's default."""
        chosen = language_named(language).split(",")
        self.is_firm = is_firm
        # A Hunspell pair that is named after another language is a further language, and no list of terms.
        codes = set(map(code_of, chosen))
        self._given = {
            dictionary.path.stem: dictionary
            for dictionary in dictionaries
            if dictionary.spell and "none" not in codes
            if (tag := tag_for(dictionary.path.stem)) and code_of(tag) not in codes
        }
        self._lists = [dictionary for dictionary in dictionaries if dictionary not in self._given.values()]
        self.chosen = (*chosen, *self._given)
        self._loaded = {language: self._load(language) for language in self.chosen}
        self._language_for = lru_cache(_CACHED_TAGS)(self._find_language)

    def of(self, language: str) -> Vocabulary:
        if language not in self._loaded:
            self._loaded[language] = self._load(language)
        return self._loaded[language]

    def language_marked(self, marked: Language) -> str | None:
        """For a passage in markup. Nothing if that changes nothing, and None if it cannot be checked."""
        if self.chosen == ("none",) or names_no_language(marked.name):
            return ""
        tag = tag_for(marked.name, is_a_tag=True)
        if marked.is_default and (self.is_firm or not tag):
            return next((tag for tag in self.chosen if not is_english(tag)), self._language_for(tag))
        return self._language_for(tag)

    def marks_in(self, text: str, layout: Layout) -> "Marks":
        from spellapp.document.marks import Marks  # only for packages

        def vocabulary_for(tag: str) -> Vocabulary | None:
            language = self.language_marked(Language(tag))
            return None if language is None else self.of(language or self.chosen[0])

        return Marks(text, layout, self.is_firm, vocabulary_for)

    def declared_in(self, text: str, syntax: str, masked: Masked) -> tuple[list[Passage], set[str]]:
        """The passages that a file's declarations make, and the tags in them that have no dictionary."""
        passages: list[Passage] = []
        unchecked: set[str] = set()
        for start, tags, is_default in declarations(text, syntax, masked.mask, masked.notes[Note.LISTING]):
            if (is_default and self.is_firm) or self.chosen == ("none",):
                continue
            found = [self._language_for(tag) for tag in tags]
            for tag, used in zip(tags, found, strict=True):
                unchecked.add(stand_in_note(tag, used) if used else tag)
            languages = list(filter(None, found))
            if len(self.chosen) > 1:  # then the others are still wanted
                languages += [tag for tag in self.chosen if code_of(tag) not in map(code_of, languages)]
            language = ",".join(dict.fromkeys(languages)) if found[0] else UNCHECKED
            if passages or language != ",".join(self.chosen):
                passages.append(Passage(start, len(text), language))
        return flattened(passages), unchecked - {""}

    def _load(self, language: str) -> Vocabulary:
        if language in self._given:
            return Vocabulary("none", [*self._lists, self._given[language]])
        return Vocabulary(language, self._lists)

    def _find_language(self, tag: str) -> str | None:
        """For a tag in a text: `de` takes the chosen German, whichever that is. None if none is installed."""
        if not (code := code_of(tag)):
            return None
        kin = [tag for tag in self.chosen if code_of(tag) == code]
        if kin and (tag == code or self.is_firm or kin[0] in self._given):
            return kin[0]
        for name in tag, *kin, code:
            with suppress(SpellappError):
                language = language_named(name)
                if code != ENGLISH or is_english(language):  # our own, though Hunspell has en_ZA
                    self.of(language)
                    return language
        return None
