"""Which symbols get a row of their own, and the parts that each row's embedding is the sum of."""

from collections import Counter, defaultdict
from itertools import product

from spellapp.context.sentence import symbols
from spellapp.text.case import fold
from spellapp.text.inflection import stems_of
from spellapp.vocabulary.english import english

MOST_WORDS = 36_000
FAMILY_SIZE = 8
_FEWEST_SIGHTINGS, _FEWEST_FOR_A_NAME = 3, 40
_FIXED = [symbols.NOTHING, symbols.EDGE, symbols.CODE, symbols.NUMBER, *symbols.MARKS]
_CLASSES = [symbols.class_name(*each) for each in product(symbols.SHAPES, (True, False), symbols.ENDINGS)]


def is_common_word(key: str) -> bool:
    lexicon = english().lexicon
    position = lexicon.find(key)[0]
    return position >= 0 and key in lexicon.forms(position)


class Vocabulary:
    """Only words of the dictionary get a row. So no typo is learned, and no project's jargon."""

    def __init__(self, written: Counter[str]) -> None:
        keys = english().lexicon.keys
        self.american = {keys[at]: keys[other] for at, other in enumerate(english().ngrams.model_ids)}
        counts: Counter[str] = Counter()
        for symbol, count in written.items():
            if key := self.american.get(fold(symbol)):
                counts[key] += count
        words = [
            key
            for key, count in counts.most_common()
            if count >= (_FEWEST_SIGHTINGS if is_common_word(key) else _FEWEST_FOR_A_NAME)
        ]
        self.words = words[:MOST_WORDS]
        self.names = [*_FIXED, *_CLASSES, *self.words]
        self.rows = {name: row for row, name in enumerate(self.names)}
        self.rows |= {key: self.rows[other] for key, other in self.american.items() if other in self.rows}
        self._stems = {word: self._stem_of(word, counts) for word in self.words}

    def row_of(self, symbol: str) -> int:
        key = symbols.NUMBER if symbol[0].isdigit() else fold(symbol)
        return self.rows[key] if key in self.rows else self.class_row_of(symbol)

    def class_row_of(self, symbol: str, is_known: bool = True) -> int:
        if not symbol[0].isalpha():
            return self.rows.get(symbol, self.rows[symbols.NUMBER])
        return self.rows[symbols.class_of(symbol, is_known and is_common_word(fold(symbol)))]

    def parts(self) -> list[list[int]]:
        """For each row: itself, its stem, its first letter, its last three, and its ending."""
        numbers: dict[tuple[str, str], int] = {}
        parts = []
        for name in self.names:
            stem, ending = self._stems.get(name, (name, name))
            first, last = (name[0], name[-3:]) if name in self._stems else (name, name)
            own = ("row", name), ("stem", stem), ("first", first), ("last", last), ("ending", ending)
            parts.append([numbers.setdefault(part, len(numbers)) for part in own])
        return parts

    def families(self) -> list[list[int]]:
        """For each row, the rows with the same stem, its own first. Spare places hold -1."""
        members = defaultdict(list)
        for word, (stem, _) in self._stems.items():
            members[stem].append(self.rows[word])
        families = []
        for row, name in enumerate(self.names):
            others = members[self._stems[name][0]] if name in self._stems else []
            family = [row, *(other for other in others if other != row)]
            families.append((family + [-1] * FAMILY_SIZE)[:FAMILY_SIZE])
        return families

    @staticmethod
    def _stem_of(word: str, counts: Counter[str]) -> tuple[str, str]:
        """A word's stem and ending. Of several stems the commonest is taken: `use` for `using`."""
        for verb, pasts in english().sets.pasts.items():
            if word != verb and word in pasts.split("/"):
                return verb, "ed" if word == pasts.partition("/")[0] else "en"
        splits = stems_of(word) | {(word.removesuffix(each), each) for each in ("'s", "ly")}
        known = [split for split in sorted(splits) if split[0] != word and len(split[0]) > 2]
        known = [split for split in known if counts[split[0]] >= counts[word] / 100 > 0]
        return max(known, key=lambda split: counts[split[0]], default=(word, ""))
