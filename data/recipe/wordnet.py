"""Read WordNet's database files, which its manual pages wndb(5) and cntlist(5) describe."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from data.recipe.sources import debian_package

WORDNET = "wordnet-base=1:3.0*"
PARTS_OF_SPEECH = {"n": "noun", "v": "verb", "a": "adj", "r": "adv"}
_PART_BY_DIGIT = dict(zip("12345", "nvara", strict=True))
_PEOPLE = "18"  # the number of the file noun.person


class Synset(NamedTuple):
    words: list[str]  # in their own letter case
    gloss: str
    usages: set[str]  # such as "slang"
    is_a_person: bool  # one person, and not a kind of person


class Sense(NamedTuple):
    synset: Synset
    uses: int  # in the texts that were tagged


def read_senses() -> dict[tuple[str, str], list[Sense]]:
    """For each lemma, in small letters, and each part of speech, its senses with the commonest first."""
    uses: Counter[tuple[str, str, int]] = Counter()
    for key, number, count in map(str.split, _lines("cntlist.rev")):
        lemma, _, code = key.partition("%")
        uses[lemma, _PART_BY_DIGIT[code[0]], int(number)] += int(count)
    names = {line[:8]: line.split(maxsplit=5)[4] for line in _lines("data.noun")}
    senses = {}
    for part, name in PARTS_OF_SPEECH.items():
        synsets = {line[:8]: _synset(line, names) for line in _lines(f"data.{name}")}
        for lemma, _, count, *rest in map(str.split, _lines(f"index.{name}")):
            senses[lemma.replace("_", " "), part] = [
                Sense(synsets[offset], uses[lemma, part, number])
                for number, offset in enumerate(rest[-int(count) :], 1)
            ]
    return senses


def read_irregular_forms() -> dict[str, list[tuple[str, str]]]:
    """For each form, the lemmas that it is from, with their parts of speech."""
    forms = defaultdict(list)
    for part, name in PARTS_OF_SPEECH.items():
        for form, *lemmas in map(str.split, _lines(f"{name}.exc")):
            forms[form] += [(lemma, part) for lemma in lemmas if lemma != form]
    return dict(forms)


def _synset(line: str, names: dict[str, str]) -> Synset:
    head, _, gloss = line.partition(" | ")
    _, file, _, count, *rest = head.split()
    words = [re.sub(r"\(\w+\)$", "", word).replace("_", " ") for word in rest[: 2 * int(count, 16) : 2]]
    usages = {names[offset] for offset in re.findall(r" ;u (\d+) n", head)}
    return Synset(words, gloss.strip(), usages, file == _PEOPLE and " @i " in head)


def _lines(name: str) -> Iterator[str]:
    lines = (debian_package(WORDNET) / "usr/share/wordnet" / name).read_text("latin-1").splitlines()
    return (line for line in lines if not line.startswith(" "))  # the licence is indented
