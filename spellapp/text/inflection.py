"""The regular endings of English: put one on, or take one off.

>>> with_ending("query", "s"), with_ending("cache", "ing")
('queries', 'caching')
>>> sorted(stems_of("caching"))
[('cach', 'ing'), ('cache', 'ing')]
"""

import re

ENDINGS = ("s", "ed", "ing")
_Y_AFTER_CONSONANT = re.compile("[^aeiou]y$")
_MAY_DOUBLE = re.compile(r"[^aeiou][aeiou]([bdglmnprt])\1$")
_SHORTEST_STEM = 2


def with_ending(word: str, ending: str) -> str:
    if ending in ("s", "es"):
        hisses = word.endswith(("s", "x", "z", "ch", "sh"))
        ending = "es" if hisses or _Y_AFTER_CONSONANT.search(word) else "s"
    if ending.startswith(("e", "ly", "ness")) and _Y_AFTER_CONSONANT.search(word):
        return word[:-1] + "i" + ending
    return (word.removesuffix("e") if ending.startswith(("e", "i")) else word) + ending


def stems_of(word: str) -> set[tuple[str, str]]:
    """Each stem and ending that the rules could make a word from, whether or not the stem is a word."""
    found = set()
    for ending in ENDINGS:
        if word.endswith(ending):
            root = word.removesuffix(ending)
            stems = root, root + "e", root[:-1], root[:-1] + "y", root[:-2] + "y"
            found |= {(stem, ending) for stem in stems if with_ending(stem, ending) == word}
            if ending != "s" and _MAY_DOUBLE.search(root):
                found.add((root[:-1], ending))
    return {(stem, ending) for stem, ending in found if len(stem) >= _SHORTEST_STEM}


def regular_forms(word: str) -> set[str]:
    """The word, its possible stems, and each of them with each ending."""
    stems = [word, *(stem for stem, _ in stems_of(word))]
    return {*stems, *(with_ending(stem, ending) for stem in stems for ending in ENDINGS)}
