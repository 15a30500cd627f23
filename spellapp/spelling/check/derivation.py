"""Regular English word formation: is this string a known word with affixes, like `unmergeable`?"""

import re

from spellapp.vocabulary.vocabulary import Vocabulary

PREFIXES = (
    *("anti", "auto", "back", "bi", "bio", "co", "counter", "cross", "cyber", "de", "eco", "electro", "geo"),
    *("hyper", "inter", "intra", "macro", "mega", "meta", "micro", "mid", "mini", "mis", "mono", "multi"),
    *("nano", "neo", "neuro", "non", "out", "over", "poly", "post", "pre", "pro", "proto", "pseudo", "quasi"),
    *("re", "semi", "sub", "super", "trans", "tri", "ultra", "un", "under", "uni"),
)
_SUFFIXES = (
    *("ability", "able", "ables", "ed", "er", "ers", "esque", "ful", "hood", "ing", "ings", "isation", "ise"),
    *("ised", "ish", "ism", "ist", "ists", "ization", "ize", "ized", "izing", "less", "like", "ly", "ness"),
    *("s", "ship", "wide", "wise"),
)
_SHORTEST_STEM = 4
# Stems that change their spelling before a suffix. To leave one unchanged is the classic misspelling.
_DOUBLES_OR_DROPS = re.compile(r"(?:[^aeiou][aeiou][bdglmnprt]|[^cg]e|[^aeiou]y)$")
_NO_PLAIN_S = re.compile(r"(?:[^aeiou]y|[sxzf]|[cs]h|fe|ed)$")


def is_derived(key: str, vocabulary: Vocabulary) -> bool:
    def is_stem(stem: str) -> bool:
        return len(stem) >= _SHORTEST_STEM and stem in vocabulary.entry(stem).forms

    def is_suffixed(word: str) -> bool:
        return any(
            is_stem(stem) for s in _SUFFIXES if word.endswith(s) for stem in _stems(word[: -len(s)], s)
        )

    rests = [key[len(prefix) :] for prefix in PREFIXES if key.startswith(prefix)]
    return is_suffixed(key) or any(is_stem(rest) or is_suffixed(rest) for rest in rests)


def _stems(root: str, suffix: str) -> list[str]:
    """The words that are spelled `root` before this suffix."""
    if suffix == "s":
        return [] if _NO_PLAIN_S.search(root) else [root]
    if suffix[0] not in "aei":
        return [] if root.endswith(("y", "ic", "le", "ll")) else [root]
    if _DOUBLES_OR_DROPS.search(root):
        return [root + "e"]
    return [root, root + "e"]
