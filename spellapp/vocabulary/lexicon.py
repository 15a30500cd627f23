"""One word list, English or custom: sorted keys, and what is known of each."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import islice
from operator import not_

from spellapp.text.tokens import WORD
from spellapp.vocabulary.index import Buckets, Index, within
from spellapp.vocabulary.tables import (
    STEPS_PER_NAT,
    Table,
    lowest_first,
    pack_integers,
    pack_strings,
    to_byte,
)

DIALECTS = {"en-US": 1, "en-GB": 2, "en-CA": 4, "en-AU": 8}
EVERY_DIALECT = 15
NEVER_OFFERED = 16  # accepted when typed in full
FORBIDDEN = 32
EXACT_CASE = 64  # may not gain capitals either
NAME_IN_EVERY_DIALECT = 128  # its dialects hold only for its form in small letters: `armour`, `Armour`
_RARE = -16.0  # log frequency. Half of English's words are rarer


class Lexicon:
    def __init__(self, table: Table) -> None:
        self.index = Index(table.strings("keys"))
        self.keys = self.index.strings
        self.costs = bytes(table.view("costs"))  # -ln(frequency)
        self.flags = table.view("flags")
        self._by_ending = table.integers("by_ending")  # positions, in the order of the keys read backwards
        self.stored_forms = table.strings("forms")  # with tabs between; empty where the key is the only one
        self._common = Buckets(self.index, self._are_common)
        self._rare = Buckets(self.index, lambda positions: map(not_, self._are_common(positions)))

    @cached_property
    def initials(self) -> list[str]:
        return self.index.branches()

    def find(self, key: str) -> tuple[int, tuple[str, ...]]:
        """A key's position or -1, and the phrases that start with it: they sort straight after it."""
        start = bisect_left(self.keys, key)
        is_listed = self.keys[start : start + 1] == [key]
        position, end = (start, start + 1) if is_listed else (-1, start)
        if end == len(self.keys) or self.keys[end] >= key + "0":
            return position, ()
        longer = self.keys[end : bisect_left(self.keys, key + "0", end)]
        return position, tuple(phrase for phrase in longer if not WORD.fullmatch(phrase))

    def commonest(self, prefix: str, count: int) -> list[int]:
        """The positions of the commonest keys with a prefix."""
        positions = self.index.starting_with(prefix)
        costs = self.costs[positions.start : positions.stop]
        return [positions[n] for n in islice(lowest_first(costs), count)]

    def near(self, query: str, distance: int, initial: str, if_rare: int) -> list[int]:
        """The keys with an initial within `distance` edits, or within `if_rare` for a rare word."""
        return self._common.near(query, distance, initial) + self._rare.near(query, if_rare, initial)

    def commoner_than(self, log_frequency: float) -> bytes:
        """Return a byte for each key: 1 if it is at least this common, and otherwise 0."""
        return self.costs.translate(bytes(cost <= to_byte(-log_frequency) for cost in range(256)))

    def near_ending(self, query: str, distance: int, ending: str) -> list[int]:
        """The keys within `distance` edits that have an ending."""

        def last_letters(position: int) -> str:
            return self.keys[position][: -len(ending) - 1 : -1]

        start = bisect_left(self._by_ending, ending[::-1], key=last_letters)
        end = bisect_right(self._by_ending, ending[::-1], start, key=last_letters)
        positions = self._by_ending[start:end]
        return [positions[match[2]] for match in within(query, [self.keys[p] for p in positions], distance)]

    def forms(self, position: int) -> tuple[str, ...]:
        """The ways to write a key, the usual one first: `may` and `May`."""
        return tuple((self.stored_forms[position] or self.keys[position]).split("\t"))

    def log_frequency(self, position: int) -> float:
        return -self.costs[position] / STEPS_PER_NAT

    @cached_property
    def is_common(self) -> bytes:
        return self.commoner_than(_RARE)

    def _are_common(self, positions: range) -> bytes:
        return self.is_common[positions.start : positions.stop]


def lexicon_sections(words: Mapping[str, tuple[Sequence[str], float, int]]) -> dict[str, bytes]:
    """Lay out, for `Lexicon`, a mapping from each key to its forms, log frequency and flags."""
    keys = sorted(words)
    forms = ("\t".join(words[key][0]) for key in keys)
    return {
        "keys": pack_strings(keys),
        "forms": pack_strings("" if form == key else form for key, form in zip(keys, forms, strict=True)),
        "by_ending": pack_integers(sorted(range(len(keys)), key=lambda position: keys[position][::-1])),
        "costs": bytes(to_byte(-words[key][1]) for key in keys),
        "flags": bytes(words[key][2] for key in keys),
    }
