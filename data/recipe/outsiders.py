"""Sightings of strings that are not in the word list, and a letter-trigram model of those that are."""

import math
from collections import defaultdict

import numpy as np
import wordfreq

from data.recipe import sources
from data.recipe.rows import rows_sections, to_bytes
from data.recipe.sphinx import SpeechModel
from data.recipe.words import Word, known_typos
from spellapp.text.case import fold, strip_accents
from spellapp.vocabulary.outsiders import ALPHABET, HASH_ROWS, hashed, letter_trigrams
from spellapp.vocabulary.tables import pack

OTHER_LANGUAGES = ("ca", "cs", "de", "es", "fi", "fr", "it", "nb", "nl", "pl", "pt", "sv", "id", "tr")
COMMON_ELSEWHERE = 3e-7


def outsiders_table(words: dict[str, Word], speech: SpeechModel) -> bytes:
    english = wordfreq.get_frequency_dict("en")
    sightings = defaultdict(int)
    for key, frequency in english.items():
        sightings[key] = round(10 * (math.log10(frequency) + 9))
    listed = [
        form
        for _, kind, size, forms in sources.scowl_lists()
        for form in forms
        if size <= 80 or "name" in kind
    ]
    for form in [*listed, *sources.modern_terms(), *speech.vocabulary]:
        sightings[fold(form)] |= 64
    for language in OTHER_LANGUAGES:
        for key, frequency in wordfreq.get_frequency_dict(language).items():
            if frequency >= max(COMMON_ELSEWHERE, 3 * english.get(key, 0)):
                sightings[key] |= 128
    typos = known_typos()
    cells = {
        hashed(key): packed
        for key, packed in sorted(sightings.items())
        if key.replace("'", "").isalpha() and strip_accents(key).isascii() and not key.endswith("'s")
        if key not in words and key not in typos
    }
    rows, columns = zip(*cells, strict=True)
    sections = rows_sections("sightings", HASH_ROWS, rows, columns, list(cells.values()))
    return pack(sections | {"letters": _letter_costs(words)})


def _letter_costs(words: dict[str, Word]) -> bytes:
    size = len(ALPHABET)
    trigrams = [trigram for key in words if "'" not in key for trigram in letter_trigrams(key)]
    counts = np.bincount(trigrams, minlength=size**3).reshape(size, size, size)
    pairs = counts.sum(axis=0) + 0.1
    smoothed = counts + 5 * pairs / pairs.sum(axis=1, keepdims=True)
    return to_bytes(-np.log(smoothed / smoothed.sum(axis=2, keepdims=True))).tobytes()
