"""What the checker knows of a document as a whole, even while it checks only a part."""

from collections import Counter
from dataclasses import dataclass, field

from spellapp.text.case import fold
from spellapp.text.silencing import ignored_words
from spellapp.text.tokens import WORD


@dataclass
class Profile:
    uses: Counter[str] = field(default_factory=Counter)  # by key; words in code count too
    ignored: frozenset[str] = frozenset()

    @classmethod
    def of(cls, text: str) -> "Profile":
        return cls(count_keys(text), ignored_words(text))

    def ignores(self, key: str) -> bool:
        return key in self.ignored or key.removesuffix("'s") in self.ignored


def count_keys(text: str) -> Counter[str]:
    keys: Counter[str] = Counter()
    for word, count in Counter(match[0] for match in WORD.finditer(text)).items():
        keys[fold(word).removesuffix("'s")] += count
    return keys
