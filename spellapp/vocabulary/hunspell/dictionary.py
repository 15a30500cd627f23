"""A dictionary whose words Hunspell decides. Its lexicon is only a list of likely ones to ask about."""

import math
from collections.abc import Callable
from functools import cached_property, lru_cache
from itertools import islice
from pathlib import Path

from rapidfuzz.distance import Prefix

from spellapp.text.case import capitalize, fold
from spellapp.vocabulary.dictionary import Dictionary, Listing
from spellapp.vocabulary.hunspell import library
from spellapp.vocabulary.hunspell.affixes import Affixes, entries_in
from spellapp.vocabulary.hunspell.likelihood import Letters, guessed_frequency
from spellapp.vocabulary.index import within
from spellapp.vocabulary.lexicon import EVERY_DIALECT, EXACT_CASE, FORBIDDEN
from spellapp.vocabulary.tables import Table

_EDITS_ASKED, _ASKED_AT_LEAST = 90, 25
_STEMS_INFLECTED, _USUAL_FIXES = 6, 10
_LONGEST_SUFFIX = 6  # letters that a form may have beyond what it shares with its stem
_SHORTEST_STEM = 3
_NO_STEM = 0.6  # nats rarer, for a word that only the rules make
_CACHED = 5000


class HunspellDictionary(Dictionary):
    spell: Callable[[str], bool]

    def __init__(self, table: Table, path: Path) -> None:
        super().__init__(table, path)
        with library.on_disk(table.view("aff"), table.view("dic")) as folder:
            self.spell = library.opened(folder)
        self.size = table.facts["size"]
        self.has_frequencies = table.facts["has_frequencies"]
        self.word_characters = table.facts["word_characters"]
        self.has_capital_nouns = table.facts["has_capital_nouns"]
        self._one_edit_from = lru_cache(_CACHED)(self._ask_about_edits)
        self._usual_fixes = lru_cache(_CACHED)(self._find_usual_fixes)
        self._forms_of = lru_cache(_CACHED)(self._inflect)

    def look_up(self, key: str) -> Listing:
        position = self.lexicon.index.find(key)
        listed = [stem for stem, _ in self._entries(position)]
        spellings = dict.fromkeys([key, *listed])
        forms = tuple(filter(self.spell, spellings))
        if not forms and capitalize(key) not in spellings:
            forms = tuple(filter(self.spell, [capitalize(key)]))
        flags = self.lexicon.flags[position] & ~EVERY_DIALECT if position >= 0 else 0
        barred = [each for each in listed or [key] if not self.spell(each)] if flags & FORBIDDEN else []
        flags = flags & ~FORBIDDEN | EXACT_CASE if forms else 0  # only Hunspell knows which capitals fit
        return Listing(forms, flags, 0, self._log_frequency(key, position), barred=tuple(barred))

    def unlisted_near(self, key: str, listed: list[str]) -> list[str]:
        stems = [*self._stems_of(key), *listed[:_STEMS_INFLECTED]]
        if not self._one_edit_from(key):
            stems += self._stems_through_a_slip(key)
        forms = list(dict.fromkeys(form for stem in stems for form in self._forms_of(stem)))
        near = [form for form, _, _ in within(key, forms, 1 if len(key) < 5 else 2)]
        usual = [fix for fix in self.usual_fixes(key) if " " not in fix and self.spell(capitalize(fix))]
        return [*self._one_edit_from(key), *usual, *near[: 2 * _STEMS_INFLECTED]]

    def usual_fixes(self, key: str) -> list[str]:
        return self._usual_fixes(key)

    def unlisted_starting(self, prefix: str, count: int) -> list[str]:
        elided, apostrophe, rest = prefix.rpartition("'")  # l'homme
        keys = [self.lexicon.keys[at] for at in self.lexicon.commonest(rest, count)] if apostrophe else []
        if len(rest) >= _SHORTEST_STEM:
            forms = {form for stem in self._stems_of(rest) for form in self._forms_of(stem)}
            starting = (form for form in forms if form.startswith(rest))
            keys += sorted(starting, key=lambda form: (len(form), form))
        return [elided + apostrophe + key for key in keys[:count]]

    def _log_frequency(self, key: str, position: int) -> float:
        if position >= 0:
            return self.lexicon.log_frequency(position)
        elided, _, rest = key.rpartition("'")
        if elided and (position := self.lexicon.index.find(rest)) >= 0:
            return self.lexicon.log_frequency(position) - math.log(10)
        return min(float(self._table.facts["ceiling"]), guessed_frequency(len(key))) - _NO_STEM

    def _find_usual_fixes(self, key: str) -> list[str]:
        with_ligatures = key.replace("oe", "œ").replace("ae", "æ")  # which few keyboards have
        return [*({with_ligatures} - {key}), *self._affixes.replaced(key)[:_USUAL_FIXES]]

    def _ask_about_edits(self, key: str) -> list[str]:
        found: list[str] = []
        for asked, edit in enumerate(self._letters.likeliest_edits(key, _EDITS_ASKED)):
            if found and asked >= _ASKED_AT_LEAST:
                break
            if self.spell(capitalize(edit) if self.has_capital_nouns else edit):
                found.append(edit)
        return found

    def _stems_of(self, key: str) -> list[str]:
        """The stems that a key is likeliest to be a form of: those that lose the least to its ending."""
        index, keys, found = self.lexicon.index, self.lexicon.keys, {}
        for length in range(len(key), max(len(key) - _LONGEST_SUFFIX, _SHORTEST_STEM) - 1, -1):
            for position in index.starting_with(key[:length])[:50]:
                stem = keys[position]
                if len(stem) <= length + _SHORTEST_STEM and self._entries(position):
                    shared = Prefix.similarity(stem, key)
                    found[stem] = len(stem) - 2 * shared
        return sorted(found, key=found.__getitem__)[:_STEMS_INFLECTED]

    def _stems_through_a_slip(self, key: str) -> list[str]:
        """Find the stems that are one edit away from a beginning of the key."""
        beginnings = [key[:-cut] for cut in range(1, _LONGEST_SUFFIX) if len(key) - cut > _SHORTEST_STEM]
        near = (at for beginning in beginnings for at in self.lexicon.near(beginning, 1, key[0], if_rare=1))
        return [self.lexicon.keys[at] for at in islice(near, _STEMS_INFLECTED)]

    def _inflect(self, key: str) -> list[str]:
        entries = self._entries(self.lexicon.index.find(key))
        forms = (form for stem, field in entries for form in self._affixes.suffixed(stem, field))
        return [fold(form) for form in forms if not form.endswith("-")]  # `Fahr-` only starts a compound

    def _entries(self, position: int) -> list[tuple[str, str]]:
        """In this lexicon a stem's forms are its lines in the `.dic`."""
        return entries_in(self.lexicon.stored_forms[position]) if position >= 0 else []

    @cached_property
    def _affixes(self) -> Affixes:
        return Affixes(str(self._table.view("aff"), "utf-8", "surrogateescape"))

    @cached_property
    def _letters(self) -> Letters:
        return Letters(self._table.facts["letters"])
