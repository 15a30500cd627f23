"""Byte-pair encoding: learn which neighbouring symbols to merge.

>>> learn({"low": 5, "lowest": 2, "newer": 6, "wider": 3, "new": 2}, 2)
[('e', 'r'), ('er', '_')]
"""

from collections import Counter, defaultdict
from collections.abc import Mapping
from itertools import pairwise

END_OF_WORD = "_"

Pair = tuple[str, str]


def learn(word_counts: Mapping[str, int], most_merges: int) -> list[Pair]:
    """Merge the commonest pair, again and again. A tie goes to the pair that is met first."""
    words = [[*word, END_OF_WORD] for word in word_counts]
    counts = list(word_counts.values())
    totals: Counter[Pair] = Counter()
    holders: defaultdict[Pair, set[int]] = defaultdict(set)  # so that a merge visits only its own words

    def enter(index: int) -> None:
        for pair in pairwise(words[index]):
            totals[pair] += counts[index]
            holders[pair].add(index)

    def withdraw(index: int) -> None:
        for pair in pairwise(words[index]):
            totals[pair] -= counts[index]
            holders[pair].discard(index)
            if not totals[pair]:
                del totals[pair]

    def first_place(pair: Pair) -> tuple[int, int]:
        index = min(holders[pair])
        return index, list(pairwise(words[index])).index(pair)

    for index in range(len(words)):
        enter(index)
    merges: list[Pair] = []
    while totals and len(merges) < most_merges:
        highest = max(totals.values())
        best = min((pair for pair, total in totals.items() if total == highest), key=first_place)
        merges.append(best)
        for index in list(holders[best]):
            withdraw(index)
            words[index] = with_merge(words[index], best)
            enter(index)
    return merges


def with_merge(symbols: list[str], pair: Pair) -> list[str]:
    result: list[str] = []
    for symbol in symbols:
        if result and (result[-1], symbol) == pair:
            result[-1] += symbol
        else:
            result.append(symbol)
    return result
