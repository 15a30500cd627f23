"""How a whole document uses its words. The checker needs that even while it checks only a part."""

from collections import Counter
from dataclasses import dataclass, field

from spellapp.text.case import fold
from spellapp.text.silencing import ignored_words
from spellapp.text.tokens import WORD


@dataclass
class Usage:
    uses: Counter[str] = field(default_factory=Counter)  # by key; words in code count too
    ignored: frozenset[str] = frozenset()

    @classmethod
    def of(cls, text: str) -> "Usage":
        return cls(_count_keys(text), ignored_words(text))

    def add(self, text: str) -> None:
        self.uses.update(_count_keys(text))

    def remove(self, text: str) -> None:
        self.uses.subtract(_count_keys(text))

    def ignores(self, key: str) -> bool:
        return key in self.ignored or key.removesuffix("'s") in self.ignored


def _count_keys(text: str) -> Counter[str]:
    keys: Counter[str] = Counter()
    for word, count in Counter(match[0] for match in WORD.finditer(text)).items():
        keys[fold(word).removesuffix("'s")] += count
    return keys
