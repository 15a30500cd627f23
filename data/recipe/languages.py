"""The commonest words of each language that is written in our alphabet."""

import wordfreq

from data.recipe.rows import rows_sections
from data.recipe.sources import curated_lines
from spellapp.vocabulary.other_languages import place_of
from spellapp.vocabulary.sightings import HASH_ROWS
from spellapp.vocabulary.tables import pack

LANGUAGES = "ca cs da de es fi fil fr hu id is it lt lv nb nl pl pt ro sh sk sl sv tr vi"
WORDS_EACH = 8000
LATIN_ZIPF = 6.0  # wordfreq has no Latin. Placeholder text has so few words that each is common in it


def languages_table() -> bytes:
    frequencies = [
        {word: wordfreq.zipf_frequency(word, language) for word in wordfreq.top_n_list(language, WORDS_EACH)}
        for language in LANGUAGES.split()
    ]
    frequencies.append({word: LATIN_ZIPF for line in curated_lines("latin.txt") for word in line})
    cells = {}
    for number, words in enumerate(frequencies):
        for word, zipf in words.items():
            if word.isalpha():
                row, columns = place_of(word)
                cells[row, columns[number]] = round(10 * zipf)
    return pack(rows_sections("words", HASH_ROWS, *zip(*cells, strict=True), list(cells.values())))
