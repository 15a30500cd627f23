"""How a whole document uses its words. The checker needs that even while it checks only a part."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field

from spellapp.text.case import fold
from spellapp.text.masks import NAMED
from spellapp.text.tokens import WORD

_NAMED = re.compile(f"{NAMED}+")
_NAME = re.compile(r"[\w'’]+")


@dataclass
class Usage:
    """Each count is by key, without any `'s`."""

    uses: Counter[str] = field(default_factory=Counter)  # words in code count too
    named: Counter[str] = field(default_factory=Counter)  # identifiers, and the words to ignore

    @classmethod
    def of(cls, text: str, mask: str) -> "Usage":
        named = " ".join(text[run.start() : run.end()] for run in _NAMED.finditer(mask))
        return cls(_count_keys(WORD.findall(text)), _count_keys(_NAME.findall(named)))

    def replace(self, old: "Usage", new: "Usage", is_word: Callable[[str], bool]) -> set[str]:
        """Take account of an edit. Return the keys whose verdicts it may have changed."""
        changed = set()
        for name, counts in vars(self).items():
            difference = getattr(new, name).copy()
            difference.subtract(getattr(old, name))
            counts.update(difference)
            changed |= {
                key for key, count in difference.items() if count and (name == "named" or not is_word(key))
            }
        return changed

    def ignores(self, key: str) -> bool:
        return self.named.get(key.removesuffix("'s"), 0) > 0


def _count_keys(words: list[str]) -> Counter[str]:
    keys: Counter[str] = Counter()
    for word, count in Counter(words).items():
        keys[fold(word).removesuffix("'s")] += count
    return keys
