"""How English builds words: its regular endings, and affixes as in `un+comment` and `functor+ial+ity`.

>>> with_ending("query", "s"), with_ending("cache", "ing")
('queries', 'caching')
>>> sorted(stems_of("caching"))
[('cach', 'ing'), ('cache', 'ing')]
"""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache

_ISE_OR_IZE = re.compile(
    r"(?i)(?<=\w{3}i)[sz](?=(?:e[dsr]?|ers|ing(?:ly)?|abl[ey]|ation(?:s|al|ally)?)(?:'s)?\Z)"
)
ENDINGS = ("s", "ed", "ing")
_Y_AFTER_CONSONANT = re.compile("[^aeiou]y$")
_MAY_DOUBLE = re.compile(r"[^aeiou][aeiou]([bdglmnprt])\1$")
_SHORTEST_INFLECTED = 2
_CACHED_WORDS = 5000

PREFIXES = (
    "aero", "anti", "astro", "auto", "back", "bi", "bio", "cardio", "chemo", "co", "contra", "counter",
    "cross", "crypto", "cyber", "cyto", "de", "eco", "eigen", "electro", "endo", "epi", "equi", "exo",
    "extra", "geo", "giga", "hetero", "homo", "hydro", "hyper", "hypo", "immuno", "infra", "inter", "intra",
    "iso", "kilo", "macro", "mega", "meta", "micro", "mid", "milli", "mini", "mis", "mono", "multi", "nano",
    "neo", "neuro", "non", "omni", "ortho", "out", "over", "para", "peri", "photo", "phylo", "poly", "post",
    "pre", "pro", "proto", "pseudo", "psycho", "quasi", "radio", "re", "retro", "semi", "socio", "sub",
    "super", "supra", "tele", "thermo", "trans", "tri", "ultra", "un", "under", "uni",
)  # fmt: skip
_SUFFIXES = (
    "able", "ed", "er", "esque", "ful", "hood", "ing", "ise", "ish", "ism", "ist", "ize", "less", "like",
    "ly", "ness", "oid", "s", "ship", "wide", "wise",
)  # fmt: skip
# An ending, and those of the words that it is made from
_EXCHANGES = {
    "ability": ["able"], "ibility": ["ible"], "ably": ["able"], "ality": ["al"], "arity": ["ar"],
    "icity": ["ic"], "ivity": ["ive"], "ically": ["ic"], "ician": ["ics"], "ional": ["ion"], "orial": ["or"],
    "istic": ["ist", "ism"], "ic": ["ism", "y"], "tive": ["tion"], "tion": ["tive", "te"], "ization": ["ize"],
    "isation": ["ise"], "ification": ["ify"], "ator": ["ate"], "ify": ["", "e"], "ies": ["y"], "ied": ["y"],
    "ifier": ["ify"], "iance": ["iant"], "lly": ["l"], "ches": ["ch"], "xes": ["x"], "shes": ["sh"],
    "sses": ["ss"],
}  # fmt: skip
_MOST_AFFIXES = 4
_SHORTEST_STEM, _SHORTEST_PART = 4, 3
# To leave a stem unchanged where a suffix changes it is the classic misspelling: `stoped`, `makeing`.
_ONE_CLOSED_SYLLABLE = re.compile(r"[^aeiou]+[aeiou][bdglmnprt]")
_CHANGES_BEFORE_A_VOWEL = re.compile(r"(?:[^cg]e|[^aeiou]y)$")
_NO_PLAIN_S = re.compile(r"(?:[^aeiou]y|[sxzf]|[cs]h|fe|ed)$")

IsStem = Callable[[str], bool]


def with_ending(word: str, ending: str) -> str:
    if ending in ("s", "es"):
        hisses = word.endswith(("s", "x", "z", "ch", "sh"))
        ending = "es" if hisses or _Y_AFTER_CONSONANT.search(word) else "s"
    if ending.startswith(("e", "ly", "ness")) and _Y_AFTER_CONSONANT.search(word):
        return word[:-1] + "i" + ending
    return (word.removesuffix("e") if ending.startswith(("e", "i")) else word) + ending


def stems_of(word: str) -> set[tuple[str, str]]:
    """Return each stem and ending that the rules could make a word from, even if the stem is no word."""
    found = set()
    for ending in ENDINGS:
        if word.endswith(ending):
            root = word.removesuffix(ending)
            stems = root, root + "e", root[:-1], root[:-1] + "y", root[:-2] + "y"
            found |= {(stem, ending) for stem in stems if with_ending(stem, ending) == word}
            if ending != "s" and _MAY_DOUBLE.search(root):
                found.add((root[:-1], ending))
    return {(stem, ending) for stem, ending in found if len(stem) >= _SHORTEST_INFLECTED}


@lru_cache(_CACHED_WORDS)
def regular_forms(word: str) -> frozenset[str]:
    """The word, its possible stems, and each of them with each ending."""
    stems = [word, *(stem for stem, _ in stems_of(word))]
    return frozenset(stems).union(with_ending(stem, ending) for stem in stems for ending in ENDINGS)


def stem_of(key: str, is_stem: IsStem) -> str:
    """Return the longest stem from which the fewest affixes make a word, or else the empty string."""
    layer = {key}
    for _ in range(_MOST_AFFIXES):
        layer = {base for word in layer for base in _bases(word, is_stem) if len(base) >= _SHORTEST_STEM}
        if stems := sorted(filter(is_stem, layer)):
            return max(stems, key=len)
    return ""


def compounds(key: str, is_stem: IsStem) -> Iterator[tuple[str, str]]:
    """Yield each way to read a word as two stems, of which the second may have affixes."""
    for at in range(_SHORTEST_PART, len(key) - _SHORTEST_PART + 1):
        if is_stem(key[:at]) and (is_stem(key[at:]) or stem_of(key[at:], is_stem)):
            yield key[:at], key[at:]


def _bases(word: str, is_stem: IsStem) -> Iterator[str]:
    """Yield what is left of a word when any one affix is taken off."""
    if word.startswith(PREFIXES):  # one quick test for all, which most words fail
        yield from (word[len(prefix) :] for prefix in filter(word.startswith, PREFIXES))
    for suffix in filter(word.endswith, _SUFFIXES):
        yield from _before(word[: -len(suffix)], suffix, is_stem)
    for ending in filter(word.endswith, _EXCHANGES):
        yield from (word[: -len(ending)] + other for other in _EXCHANGES[ending])


def _before(root: str, suffix: str, is_stem: IsStem) -> list[str]:
    """Return the words that are spelled `root` before a suffix."""
    if suffix == "s":
        return [] if _NO_PLAIN_S.search(root) else [root]
    if suffix[0] not in "aeio":
        return [] if root.endswith(("y", "ic", "le", "ll")) else [root]
    if _CHANGES_BEFORE_A_VOWEL.search(root) or _ONE_CLOSED_SYLLABLE.fullmatch(root):
        return [root + "e"]
    if root[-2:-1] == root[-1:] and _ONE_CLOSED_SYLLABLE.fullmatch(root[:-1]):
        return [root, root[:-1]]
    return [] if is_stem(root + root[-1:] + suffix) else [root, root + "e"]


def with_suffix_spelled(word: str, suffix: str) -> str:
    """Spell a word's `-ise` or `-ize` as `suffix` says, whatever follows it.

    >>> [with_suffix_spelled(word, "ize") for word in ("criticised", "ORGANISATIONS", "island")]
    ['criticized', 'ORGANIZATIONS', 'island']
    """
    return _ISE_OR_IZE.sub(lambda letter: suffix[-2].upper() if letter[0].isupper() else suffix[-2], word)
