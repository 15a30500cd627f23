"""Which single edits of a string look most like the language, by its runs of three letters.

A word has some 600 edits, and Hunspell can take 0.1 ms to turn one down. So it is asked of the best few.

>>> Letters(Letters.counted(["haus", "maus", "laus"])).likeliest_edits("hais", 1)
['haus']
"""

import math
from collections import Counter
from collections.abc import Iterable, Iterator

_UNSEEN = 11.0  # nats
# Each place has one way to drop, double or swap a letter and thirty to add one, so those come first.
_HEAD_START = 7.0
_HOPELESS = 5.0  # less like the language than what was typed


class Letters:
    def __init__(self, costs: dict[str, float]) -> None:
        self._costs = costs
        self._between: dict[str, list[str]] = {}
        for triple in costs:
            if triple[1].isalpha() or triple[1] == "'":  # Hunspell lets a hyphen part any word
                self._between.setdefault(triple[0] + triple[2], []).append(triple[1])

    @staticmethod
    def counted(words: Iterable[str]) -> dict[str, float]:
        """-ln P(a letter | the two before it). Spaces stand on both sides of a word."""
        text = f"  {'  '.join(words)}  "
        triples = Counter(map("".join, zip(text, text[1:], text[2:], strict=False)))
        pairs: Counter[str] = Counter()
        for triple, count in triples.items():
            pairs[triple[:2]] += count
        return {triple: round(math.log((pairs[triple[:2]] + 2) / n), 1) for triple, n in triples.items()}

    def likeliest_edits(self, key: str, count: int) -> list[str]:
        padded, cost = f"  {key}  ", self._costs.get
        own = [cost(padded[at : at + 3], _UNSEEN) for at in range(len(padded) - 2)]
        changes: dict[str, float] = {}
        for start, end, letters, head_start in self._edits(padded):
            window = padded[start - 2 : start] + letters + padded[end : end + 2]
            new = sum([cost(window[at : at + 3], _UNSEEN) for at in range(len(window) - 2)])
            edited = (padded[:start] + letters + padded[end:]).strip()
            change = new - sum(own[start - 2 : end]) - head_start
            changes[edited] = min(change, changes.get(edited, change))
        likely = (each for each, change in changes.items() if change < _HOPELESS and each not in ("", key))
        return sorted(likely, key=changes.__getitem__)[:count]

    def _edits(self, padded: str) -> Iterator[tuple[int, int, str, float]]:
        """Each as the stretch that it replaces, the letters that it puts there, and its head start."""
        last = len(padded) - 2
        for at in range(2, last + 1):
            before = padded[at - 1]
            yield from ((at, at, letter, 0.0) for letter in self._between.get(before + padded[at], ()))
            if at > 2:
                yield at, at, before, _HEAD_START
            if at < last:
                yield from (
                    (at, at + 1, each, 0.0) for each in self._between.get(before + padded[at + 1], ())
                )
                yield at, at + 1, "", _HEAD_START
            if at + 1 < last:
                yield at, at + 2, padded[at + 1] + padded[at], _HEAD_START
