"""How written sentences and letters begin. The trigrams come from speech, where they begin with `Yeah`.

The lists are model-written, commonest first, and their words share a probability by Zipf's law.
"""

import math
import re

from spellapp.context.model import Context, ContextModel, FurtherSource
from spellapp.vocabulary.vocabulary import Entry

_SENTENCE = """i the it we this you please if in thanks there he what a they she for as when let that do is
    however can but how are have will thank my here at so on after our these also all no one yes"""
_LETTER = "i thanks thank hope we just please here it the sorry can could how as this good"
_TEXT = "i the dear hi this hello we thanks in it please a thank you what if"
_MOSTLY_SPOKEN = re.compile(r"yeah|oh|u[hm]|h?mm|huh|ah|yep|nope|wow|okay|and|well|like|right|cause")
_SHARE = 0.5  # of the probability, that the list gives out
_LESS_IN_WRITING = 0.12
_GREETING = re.compile(r"(?:\A|\n)(?:Dear|Hi|Hello|Hey|Good \w+)\b[^\n.?]{0,40}\n\s*\Z")


def _by_zipfs_law(words: str) -> dict[str, float]:
    weights = {word: 1 / rank for rank, word in enumerate(words.split(), 2)}
    return {word: weight / sum(weights.values()) for word, weight in weights.items()}


_OPENERS = {opening: _by_zipfs_law(opening) for opening in (_SENTENCE, _LETTER, _TEXT)}


class Openings(FurtherSource):
    """Another model, at the start of an English sentence."""

    def __init__(self, base: ContextModel, before: str) -> None:
        super().__init__(base)
        follows_greeting = _GREETING.search(before[-100:]) is not None
        self._openers = _OPENERS[_LETTER if follows_greeting else _SENTENCE if before.strip() else _TEXT]

    def log_probability(self, word: Entry, context: Context) -> float:
        spoken = math.exp(self.base.log_probability(word, context))
        spoken *= _LESS_IN_WRITING if _MOSTLY_SPOKEN.fullmatch(word.key) else 1
        return math.log((1 - _SHARE) * spoken + _SHARE * self._openers.get(word.key, 0))

    def likeliest(self, context: Context, prefix: str, count: int) -> set[str]:
        listed = [word for word in self._openers if word.startswith(prefix)]
        return self.base.likeliest(context, prefix, count).union(listed[:count])
