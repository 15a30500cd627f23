"""A custom dictionary, compiled into the same kind of table as the English word list.

Its n-grams are kept as counts, since those add up across dictionaries and probabilities do not.
"""

import math
from collections.abc import Callable, Collection
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from spellapp.text.display import plural
from spellapp.text.tokens import MAX_WORD_LENGTH
from spellapp.vocabulary.english import english, zipf_of
from spellapp.vocabulary.index import Index
from spellapp.vocabulary.lexicon import EVERY_DIALECT, Lexicon, lexicon_sections
from spellapp.vocabulary.readers.word_list import WordList
from spellapp.vocabulary.tables import Table, lowest_first, pack, pack_integers, pack_strings, to_byte

# Someone who lists a word means to use it, so it counts as fairly common; less so in a long list.
LISTED_FREQUENCY = 3e-5
SHARE_OF_A_LIST = 0.05
_PER_ZIPF, _PER_LETTER, _POSSESSIVE = math.log(10), -0.2, -4.0  # nats of usefulness
_ZIPF_OF_A_WORD, _HIGHEST_ZIPF = 2.4, 2.7  # a list's everyday words must not take all of its share
_LARGEST_STORED = 2**32 - 1
_SKIPPED_LINES_KEPT = 20


class Listing(NamedTuple):
    """What one dictionary says of a key."""

    forms: tuple[str, ...] = ()
    flags: int = 0
    times: int = 0  # that it was counted
    log_frequency: float = 0.0  # for a word without a count
    phrases: tuple[str, ...] = ()
    barred: tuple[str, ...] = ()  # forms that are forbidden, while others may be right


class Dictionary:
    spell: Callable[[str], bool] | None = None  # Hunspell's verdict, where a list cannot hold every word
    word_characters = "'"  # besides letters. Without the apostrophe, `geht's` is two words to it
    has_capital_nouns = False  # as German has

    def __init__(self, table: Table, path: Path) -> None:
        self.path = path
        self.lexicon = Lexicon(table)
        self.total: int = table.facts["total"]  # of the counts; 0 for a list without any
        self.has_frequencies = self.total > 0
        self.has_ngrams: bool = len(table.view("ngrams")) > 0
        self.replacements: dict[str, list[str]] = table.facts["replacements"]
        self.size = len(self.lexicon.keys)
        self._barred: dict[str, list[str]] = table.facts["barred"]
        self._listed_frequency = math.log(_listed_frequency(self.size))
        self._table = table
        self._counts = table.integers("counts")
        self._ngram_counts = table.integers("ngram_counts")

    @classmethod
    def of(cls, words: WordList, path: Path) -> "Dictionary":
        return cls(Table(compile_table(words)), path)

    def look_up(self, key: str) -> Listing:
        position, phrases = self.lexicon.find(key)
        barred = tuple(self._barred.get(key, ()))
        if position < 0:
            return Listing(phrases=phrases, barred=barred)
        forms = tuple(form for form in self.lexicon.forms(position) if form not in barred)
        flags = self.lexicon.flags[position] & ~EVERY_DIALECT
        times = self._counts[position] * self._table.facts["unit"]
        frequency = self._listed_frequency if self.total else self.lexicon.log_frequency(position)
        return Listing(forms, flags, times, frequency, phrases, barred)

    def unlisted_near(self, key: str, listed: list[str]) -> list[str]:
        """Find nearby keys that the lexicon lacks, but that may be words. `listed` are the nearest it has."""
        return []

    def usual_fixes(self, key: str) -> list[str]:
        """Undo each slip that is usual in the language. The results need not be words."""
        return []

    def unlisted_starting(self, prefix: str, count: int) -> list[str]:
        return []

    def ngram_count(self, ngram: str) -> int:
        position = self._ngrams.find(ngram_key(ngram))
        return self._ngram_counts[position] if position >= 0 else 0

    def likeliest_after(self, history: str, prefix: str, count: int) -> list[str]:
        """The keys with a prefix that most often followed one word or two."""
        positions = self._ngrams.starting_with(ngram_key(f"{history} {prefix}"))
        costs = bytes(self._table.view("ngram_costs")[positions.start : positions.stop])
        ngrams = (self._ngrams.strings[positions[n]] for n in islice(lowest_first(costs), count))
        return [ngram.rpartition(" ")[2] for ngram in ngrams]

    def summary(self) -> str:
        facts = self._table.facts
        skipped = f", {plural(facts['skipped_count'], 'line')} skipped" if facts["skipped_count"] else ""
        return f"{plural(self.size, 'word')} ({facts['format']}){skipped}"

    def warnings(self) -> list[str]:
        facts = self._table.facts
        return [*(f"line {number} skipped: {why}" for number, why in facts["skipped"]), *facts["notes"]]

    @cached_property
    def _ngrams(self) -> Index:
        return Index(self._table.strings("ngrams"))


def ngram_key(ngram: str) -> str:
    """Pairs sort apart from triples, so that one prefix search finds what follows a history."""
    return f"{ngram.count(' ')}{ngram}"


def _listed_frequency(size: int) -> float:
    return min(LISTED_FREQUENCY, SHARE_OF_A_LIST / max(size, 1))


def _by_usefulness(keys: Collection[str]) -> dict[str, float]:
    """Give a log frequency to each word of a list without counts. Together they have a list's share.

    The words that English text has most go first. Of those that it lacks, the shorter do.
    """
    usefulness = {key: math.exp(_usefulness(key)) for key in keys}
    total = sum(usefulness.values())
    shares = {key: SHARE_OF_A_LIST * each / total for key, each in usefulness.items()}
    return {key: -math.log(1 / share + 1 / LISTED_FREQUENCY) for key, share in shares.items()}


def _usefulness(key: str) -> float:
    stem = key.removesuffix("'s")
    zipf, lexicon = english().sightings.sighting(stem).zipf, english().lexicon
    if (position := lexicon.index.find(stem)) >= 0:  # it is known outside its field too
        zipf = max(zipf_of(lexicon.log_frequency(position)), _ZIPF_OF_A_WORD)
    by_use = _PER_ZIPF * min(zipf, _HIGHEST_ZIPF) if zipf else _PER_LETTER * min(len(key), MAX_WORD_LENGTH)
    return by_use + _POSSESSIVE * (stem != key)


def compile_table(words: WordList, **facts: object) -> bytes:
    total = words.counts.total()
    unit = max(words.counts.values(), default=0) // _LARGEST_STORED + 1
    listed = math.log(_listed_frequency(len(words.forms)))
    guessed = {} if total else _by_usefulness(words.forms)
    entries = {
        key: (
            forms,
            math.log(words.counts[key] / total) if key in words.counts else guessed.get(key, listed),
            words.flags.get(key, EVERY_DIALECT),
        )
        for key, forms in words.forms.items()
    }
    ngrams = sorted((ngram_key(ngram), min(count, _LARGEST_STORED)) for ngram, count in words.ngrams.items())
    sections = lexicon_sections(entries) | {
        "counts": pack_integers(-(-words.counts.get(key, 0) // unit) for key in sorted(entries)),
        "ngrams": pack_strings(ngram for ngram, _ in ngrams),
        "ngram_counts": pack_integers(count for _, count in ngrams),
        "ngram_costs": bytes(to_byte(math.log(_LARGEST_STORED / count)) for _, count in ngrams),
    }
    return pack(sections, **facts_of(words, unit), **facts)


def facts_of(words: WordList, unit: int = 1) -> dict[str, object]:
    """What every `Dictionary` expects in its table's header. Each stored count stands for `unit` uses."""
    return {
        "format": words.format,
        "total": words.counts.total(),
        "unit": unit,
        "replacements": words.replacements,
        "barred": words.barred,
        "skipped": words.skipped[:_SKIPPED_LINES_KEPT],
        "skipped_count": len(words.skipped),
        "notes": words.notes,
    }
