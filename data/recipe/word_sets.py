"""Small sets of words that the engine treats in a way of their own."""

import re
from collections.abc import Iterator
from itertools import pairwise

from data.recipe.patterns import pattern_of
from data.recipe.sources import curated_lines
from data.recipe.wordnet import read_senses
from data.recipe.words import Word
from spellapp.text.inflection import ENDINGS, with_ending
from spellapp.vocabulary.sightings import Seen, Sightings
from spellapp.vocabulary.tables import pack, pack_strings


def word_sets_table(words: dict[str, Word], sightings: Sightings) -> bytes:
    sections = {}
    for name in "sensitive", "derogatory":
        pattern = pattern_of(f"{name}.txt")
        sections[name] = pack_strings(key for key in words if pattern.fullmatch(key))
    groups = [name for line in curated_lines("groups.txt") for name in line]
    sections["groups"] = pack_strings(sorted({*groups, *(with_ending(name, "s") for name in groups)}))
    irregular = [entry for line in curated_lines("irregular.txt") for entry in line]
    nouns = [noun for line in curated_lines("uncounted.txt") for noun in line]
    uncounted = [f"{with_ending(noun, 's')}:{noun}" for noun in nouns]
    sections["pasts"] = pack_strings(entry for entry in irregular if ":" in entry)
    sections["irregular"] = pack_strings(
        [*(each.replace("=", ":") for each in irregular if "=" in each), *uncounted]
    )
    listed = [entry for line in curated_lines("variants.txt") for entry in line]
    sections["distinct"] = pack_strings(entry[1:] for entry in listed if entry.startswith("!"))
    sections["variants"] = pack_strings(_variants([each.split("/") for each in listed if "/" in each], words))
    sections["hyphenated"] = pack_strings(sorted(_hyphenated(words)))
    sections["phrases"] = pack_strings(sorted(_phrases(words, sightings)))
    return pack(sections)


def _hyphenated(words: dict[str, Word]) -> set[str]:
    """WordNet's hyphenated words in small letters that have a part which is no word alone: `wishy-washy`."""
    written = {word for senses in read_senses().values() for each in senses for word in each.synset.words}
    compounds = filter(re.compile("[a-z]+(?:-[a-z]+)+").fullmatch, written)
    return {each for each in compounds if not all(part in words for part in each.split("-"))}


def _phrases(words: dict[str, Word], sightings: Sightings) -> set[str]:
    """Each two words in a row of WordNet's phrases in small letters, where one is no word alone."""
    written = {word for senses in read_senses().values() for each in senses for word in each.synset.words}
    phrases = filter(re.compile("[a-z]+(?:[ '][a-z]+)+").fullmatch, written)
    pairs = {pair for each in phrases for pair in pairwise(each.split())}

    def is_a_word(key: str) -> bool:
        key = key.removesuffix("'s")
        return key in words and key in words[key].sizes

    def is_a_typo(key: str) -> bool:  # WordNet has a few
        seen = sightings.sighting(key).seen
        return Seen.TYPOS in seen and not seen & (Seen.LARGE_LIST | Seen.OTHER_LANGUAGE)

    return {
        " ".join(pair) for pair in pairs if not all(map(is_a_word, pair)) and not any(map(is_a_typo, pair))
    }


def _variants(pairs: list[list[str]], words: dict[str, Word]) -> Iterator[str]:
    """Each spelling with the one that stands for both, and so for each regular form that both have."""
    for pair in pairs:
        inflected = ([with_ending(each, ending) for each in pair] for ending in ENDINGS)
        for one, other in (pair, *(forms for forms in inflected if all(each in words for each in forms))):
            yield from (f"{one}:{other}", f"{other}:{other}")
