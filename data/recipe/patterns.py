"""The curated lists of stems, in which `*` stands for any letters and `=` means no inflections."""

import re

from data.recipe import sources

_INNOCENT = "shiit|shitake|mishit|cushit|spermaceti|rapier|killjoy|pooh|lusters?$"


def pattern_of(name: str) -> re.Pattern[str]:
    patterns = []
    for stem in (stem for line in sources.curated_lines(name) for stem in line):
        if stem.endswith("="):
            patterns.append(stem[:-1])
        elif "*" in stem:
            patterns.append(stem.replace("*", ".*"))
        else:
            roots = {stem, stem + stem[-1], stem.removesuffix("e"), re.sub("y$", "i", stem)}
            patterns += [stem + "s?", *(root + "(?:es|ed|ing|er|ers|est)" for root in sorted(roots))]
    return re.compile(f"(?!{_INNOCENT})(?:" + "|".join(patterns) + ")")
