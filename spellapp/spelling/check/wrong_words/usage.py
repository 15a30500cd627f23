"""The slips that usage.txt lists: a noun with no plural, a double comparative, a preposition, an idiom.

A line with `=` opens a group, and gives its feature, its slip and its lesson. In the other lines,
`[typed>meant]` is the edit, `/` separates alternatives, and `~` stands for any regular ending. A line that
ends in `$` holds only if no noun follows, and one that ends in `!words` only if none of those follows.

>>> [(found.position, found.meant, found.lesson) for found in listed_in("<edge> It consists from it".split())]
[(3, 'of', '`consists` takes `of`')]
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from spellapp.text.case import fold
from spellapp.text.inflection import ENDINGS, with_ending
from spellapp.vocabulary.english import Slip

_NO_NOUNS = frozenset(
    "about after and as at because before but by for from if in is of on or since so than that to until was "
    "when which while with the a an i you he she it we they now here there today yesterday last every".split()
)


class Usage(NamedTuple):
    feature: str
    slip: Slip
    lesson: str
    before: list[set[str]]
    meant: str
    after: list[set[str]]
    ending: str  # `$`, `!words` or nothing


class Listed(NamedTuple):
    position: int  # among a sentence's symbols
    meant: str
    slip: Slip
    feature: str
    lesson: str


def listed_in(symbols: Sequence[str]) -> Iterator[Listed]:
    keys = [*map(fold, symbols), ""]
    for at, key in enumerate(keys[:-1]):
        if by_neighbour := _usages().get(key):
            for neighbour in f"{keys[at - 1]}<", f">{keys[at + 1]}", "":
                for usage in by_neighbour.get(neighbour, ()):
                    if _holds(usage, keys, at):
                        yield Listed(at, usage.meant, usage.slip, usage.feature, _lesson(usage, keys, at))


def lesson_for(word: str) -> str:
    """Return what there is to learn from a non-word, such as `informations`, if it is listed."""
    return next((found.lesson for found in listed_in(("", word, "."))), "")


def _holds(usage: Usage, keys: list[str], at: int) -> bool:
    start, end = at - len(usage.before), at + 1 + len(usage.after)
    around = zip([*usage.before, {keys[at]}, *usage.after], keys[start:end], strict=False)
    if start < 0 or end >= len(keys) or not all(key in words for words, key in around):
        return False
    if usage.ending == "$":
        return keys[end] in _NO_NOUNS or keys[end] in (*".,;:!?)", "<edge>")
    return keys[end] not in usage.ending[1:].split("/") if usage.ending else True


def _lesson(usage: Usage, keys: list[str], at: int) -> str:
    before, after = keys[at - len(usage.before) : at], keys[at + 1 : at + 1 + len(usage.after)]
    head = next((key for key in reversed(before) if len(key) > 4), "".join(before[-1:]))
    phrase = " ".join([*before, usage.meant, *after]).replace(" - ", "-").replace(" ,", ",").rstrip(" .,")
    words = {"before": head, "after": "".join(after[-1:]), "phrase": phrase}
    return usage.lesson.format(typed=keys[at], meant=usage.meant, **words)


@cache
def _usages() -> dict[str, dict[str, list[Usage]]]:
    """By the typed word and then by a neighbour, so that most words take one look."""
    usages: dict[str, dict[str, list[Usage]]] = defaultdict(lambda: defaultdict(list))
    for line in Path(__file__).with_suffix(".txt").read_text("utf-8").splitlines():
        if line.startswith("="):
            feature, slip, lesson = map(str.strip, line[1:].split("|"))
        elif line and not line.startswith("#"):
            start, typed, meant, rest = line.replace(">", "[").replace("]", "[").split("[")
            following = rest.split()
            ending = following.pop() if following and following[-1][0] in "$!" else ""
            before, after = list(map(_words, start.split())), list(map(_words, following))
            usage = Usage(feature, Slip[slip], lesson, before, meant.replace("_", " "), after, ending)
            neighbours = [f"{word}<" for word in before[-1]] if before else [""]
            neighbours = [f">{word}" for word in after[0]] if after and not before else neighbours
            for word in typed.split("/"):
                for neighbour in neighbours:
                    usages[word][neighbour].append(usage)
    return dict(usages)


def _words(choices: str) -> set[str]:
    if (stem := choices.removesuffix("~")) == choices:
        return set(choices.split("/"))
    return {stem, *(with_ending(stem, ending) for ending in ENDINGS)}
