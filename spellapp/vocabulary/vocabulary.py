"""All the word lists in use, seen as one. This alone decides what is a word."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from rapidfuzz.distance import Prefix

from spellapp.text.case import fits_case, fold, normalize
from spellapp.text.inflection import stems_of, with_suffix_spelled
from spellapp.text.language_tags import ENGLISH, OXFORD
from spellapp.vocabulary.dictionary import Dictionary
from spellapp.vocabulary.english import NO_ID, english, is_known_typo
from spellapp.vocabulary.languages import LANGUAGES, is_english, language_named
from spellapp.vocabulary.lexicon import (
    DIALECTS,
    EVERY_DIALECT,
    EXACT_CASE,
    FORBIDDEN,
    NAME_IN_EVERY_DIALECT,
    NEVER_OFFERED,
    Lexicon,
)

RAREST = -19.0  # the log frequency of a word that nobody has counted
# Bands of log frequency. Above them lie about 2,500, 7,000 and 17,000 words.
COMMON, EVERYDAY, FAMILIAR = -10.5, -12.0, -13.5
POSSESSIVE_COST, ENDING_COST = 4.0, 1.5
_SHORTEST_VERB = 4
_SHORTEST_TITLE = 5  # letters. A shorter word and an `s` are often another word: `Jean`, `jeans`
_SHARE_OF_A_PLURAL = math.log(0.1)
CORPUS_SHARE = 0.3  # how much of a writer's text their own counts explain, at most
SMALL_CORPUS = 2000
_CACHED_WORDS = 50_000


@dataclass(slots=True, eq=False)
class Entry:
    """What is known of a key. It is a word if it has forms."""

    key: str
    forms: tuple[str, ...] = ()
    log_frequency: float = RAREST
    flags: int = 0
    position: int = NO_ID  # in the English lexicon
    model_id: int = NO_ID  # in the English n-grams
    count: int = 0  # in the custom dictionaries
    is_custom: bool = False
    is_raised: bool = False  # a word list has made it commoner than it is in English
    phrases: tuple[str, ...] = ()  # longer keys that start with this word: `wi-fi`, `de facto`
    barred: tuple[str, ...] = ()  # forms that a dictionary forbids, while it leaves the others
    hunspells: tuple[Callable[[str], bool], ...] = ()  # each has its own say on a word as it is written

    @property
    def may_be_offered(self) -> bool:
        return bool(self.forms) and not self.flags & NEVER_OFFERED

    @property
    def is_ruled_out(self) -> bool:
        """Forbidden by a dictionary, or a word of another dialect."""
        return not self.forms and bool(self.flags)

    @property
    def is_only_a_name(self) -> bool:
        """In small letters, it is a word of another dialect."""
        return bool(self.flags & NAME_IN_EVERY_DIALECT) and self.key not in self.forms

    def accepts(self, word: str) -> bool:
        if word in self.forms:
            return True
        plain = normalize(word)
        if plain in self.barred or self.flags & FORBIDDEN:
            return False
        if self.fits(plain):
            return True
        return any(spell(each) for spell in self.hunspells for each in {plain.replace("ẞ", "SS"), word})

    def fits(self, word: str) -> bool:
        """Whether a word is one of the forms, or one with fair capitals."""
        if self.flags & EXACT_CASE:
            return word in self.forms
        if word.endswith("'s") and word[:-2].isupper():  # LONDON's
            word = word.upper()
        return any(fits_case(word, form) for form in self.forms)


class Vocabulary:
    def __init__(self, language: str = "en", dictionaries: Sequence[Dictionary] = ()) -> None:
        self.language = language_named(language)
        self.english = english() if is_english(self.language) else None
        self._of_the_language = None if self.language in LANGUAGES else _installed(self.language)
        every = [*dictionaries, *filter(None, [self._of_the_language])]
        self.dictionaries = tuple(sorted(every, key=lambda each: each.spell is not None))  # lists first
        self.hunspells = tuple(dictionary.spell for dictionary in self.dictionaries if dictionary.spell)
        self.is_hunspells = bool(self.hunspells) and not self.english  # the language is theirs to judge
        self.has_own_words = self.language != "none" and any(dictionary.size for dictionary in dictionaries)
        self.total = sum(dictionary.total for dictionary in dictionaries)
        self.corpus_share = CORPUS_SHARE * self.total / (self.total + SMALL_CORPUS) if self.english else 1.0
        is_a_dialect = self.english is not None and self.language != ENGLISH
        self._dialects = DIALECTS.get(self.language, DIALECTS["en-GB"]) if is_a_dialect else EVERY_DIALECT
        self.entry = lru_cache(_CACHED_WORDS)(self._look_up)

    @cached_property
    def without_lists(self) -> "Vocabulary":
        """The language's words alone. Evidence rests on these, so that adding a word can only excuse."""
        return Vocabulary(self.language) if self.has_own_words else self

    @property
    def lexicons(self) -> list[Lexicon]:
        custom = [dictionary.lexicon for dictionary in self.dictionaries]
        return [self.english.lexicon, *custom] if self.english else custom

    def accepts(self, word: str) -> bool:
        return self.entry(fold(word)).accepts(word)

    def is_word(self, key: str) -> bool:
        """Whether a key is a word in small letters. One that needs a capital, such as `Redux`, is a term."""
        return key in self.entry(key).forms

    def has_custom(self, key: str) -> bool:
        return any(dictionary.lexicon.index.find(key) >= 0 for dictionary in self.dictionaries)

    def lists(self, text: str) -> bool:
        """Whether one of the user's dictionaries has a word or a phrase, with these capitals."""
        return any(text in dictionary.look_up(fold(text)).forms for dictionary in self.dictionaries)

    def replacements(self, key: str) -> list[str]:
        """What the dictionaries that forbid a word say to write instead."""
        return [fix for dictionary in self.dictionaries for fix in dictionary.replacements.get(key, ())]

    def _look_up(self, key: str) -> Entry:
        entry = Entry(key, hunspells=self.hunspells)
        if self.english:
            lexicon = self.english.lexicon
            position, entry.phrases = lexicon.find(key)
            if position >= 0:
                entry.position, entry.model_id = position, self.english.ngrams.model_ids[position]
                entry.log_frequency, entry.flags = lexicon.log_frequency(position), lexicon.flags[position]
                entry.forms = self._forms_in_this_dialect(entry, lexicon)
                if key in entry.forms[1:] and _is_a_common_noun(position, lexicon):
                    entry.forms = (key, *(form for form in entry.forms if form != key))
        for dictionary in self.dictionaries:
            self._add_custom(entry, dictionary)
        if entry.count:
            own = math.log(self.corpus_share * entry.count / self.total)
            entry.log_frequency = max(entry.log_frequency, own)
        if entry.barred:
            entry.forms = tuple(form for form in entry.forms if form not in entry.barred)
            entry.flags |= 0 if entry.forms or key not in entry.barred else FORBIDDEN
        if entry.flags & FORBIDDEN:
            entry.forms = ()
        elif self.english and key.endswith("'s") and "'" not in key[:-2]:
            return self._with_possessives(entry)
        elif self.english and self.dictionaries and not entry.forms:
            return self._with_endings(entry)
        return entry

    def _forms_in_this_dialect(self, entry: Entry, lexicon: Lexicon) -> tuple[str, ...]:
        forms = lexicon.forms(entry.position)
        if not entry.flags & self._dialects:
            return tuple(form for form in forms if entry.flags & NAME_IN_EVERY_DIALECT and form != entry.key)
        if self.language == OXFORD and not entry.flags & DIALECTS["en-US"]:
            with_z = with_suffix_spelled(entry.key, "ize")
            return () if with_z != entry.key and lexicon.index.find(with_z) >= 0 else forms
        return forms

    def _add_custom(self, entry: Entry, dictionary: Dictionary) -> None:
        listing = dictionary.look_up(entry.key)
        entry.phrases += listing.phrases
        if dictionary is not self._of_the_language:  # whose bans give way to the user's own words
            entry.barred += listing.barred
        if not listing.forms:
            return
        new_forms = tuple(form for form in listing.forms if not entry.fits(form))
        has_only_other_capitals = not entry.is_custom and entry.key not in entry.forms  # `UNIX`, for `Unix`
        entry.is_custom |= bool(new_forms) and (self.english is not None or not dictionary.spell)
        # One list's exact case does not bind the forms of another.
        entry.flags |= listing.flags & ~EXACT_CASE if entry.forms else listing.flags
        is_preferred = entry.is_custom and has_only_other_capitals
        entry.forms = new_forms + entry.forms if is_preferred else entry.forms + new_forms
        entry.count += listing.times
        is_uncounted = not listing.times and not (dictionary.total and self.english)
        if self.english and dictionary.spell:
            is_uncounted = entry.position < 0
        if is_uncounted or (entry.is_custom and self.english and dictionary.total < SMALL_CORPUS):
            entry.is_raised |= listing.log_frequency > entry.log_frequency
            entry.log_frequency = max(entry.log_frequency, listing.log_frequency)

    def _with_possessives(self, entry: Entry) -> Entry:
        """In English, any word takes 's."""
        stem = self.entry(entry.key[:-2])
        forms = tuple(f"{form}'s" for form in stem.forms)
        if stem.flags & FORBIDDEN or not entry.forms:
            frequency = stem.log_frequency - POSSESSIVE_COST
            flags = stem.flags & ~EXACT_CASE if self.hunspells else stem.flags
            return replace(entry, forms=forms, flags=flags, log_frequency=frequency)
        return replace(entry, forms=tuple(dict.fromkeys(entry.forms + forms)))

    def _with_endings(self, entry: Entry) -> Entry:
        """An added word takes the regular endings, unless that makes a known misspelling."""
        for key, ending in sorted(stems_of(entry.key)):
            if not self.has_custom(key) or (ending != "s" and len(key) < _SHORTEST_VERB):
                continue
            stem = self.entry(key)
            takes_it = stem.is_custom and stem.forms and not _has_an_ending(key, ending)
            if takes_it and not (stem.flags & EXACT_CASE or entry.flags or is_known_typo(entry.key)):
                kept = Prefix.similarity(key, entry.key)
                forms = tuple(form[:kept] + entry.key[kept:] for form in stem.forms)
                frequency = stem.log_frequency - ENDING_COST
                return replace(entry, forms=forms, flags=stem.flags, log_frequency=frequency, is_custom=True)
        return entry


def _is_a_common_noun(position: int, lexicon: Lexicon) -> bool:
    """A word that is also a title or a name is mostly neither, if its plural is common: `doctors`."""
    key = lexicon.keys[position]
    plural = lexicon.index.find(f"{key}s")
    if len(key) < _SHORTEST_TITLE or plural < 0 or not lexicon.forms(plural)[0].islower():
        return False
    return lexicon.log_frequency(plural) > lexicon.log_frequency(position) + _SHARE_OF_A_PLURAL


def _has_an_ending(key: str, further: str) -> bool:
    """`acks` makes no `acksing`, though `cross` makes `crossing`."""
    has_verb_ending = further != "s" and re.search(r"\w{3}(?:ed|ing)$", key)
    return bool(has_verb_ending or re.search(r"[^aiosu]s$", key))


def _installed(language: str) -> Dictionary:
    from spellapp.vocabulary.loading import load_language  # not needed for English alone

    return load_language(language)
