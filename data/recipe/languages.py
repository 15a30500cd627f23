"""The commonest words of other languages: hashed, to know a foreign passage, and in full, to offer them."""

import zlib

import wordfreq

from data.recipe.rows import rows_sections
from data.recipe.sources import curated_lines
from spellapp.vocabulary.sightings import CODES, HASH_ROWS, place_of
from spellapp.vocabulary.tables import pack

WORDS_EACH = 8000
COMMON_WORDS = 12_000
WITHOUT_HUNSPELL = "en", "ja", "zh"  # for us
LATIN_ZIPF = 6.0  # wordfreq has no Latin. Placeholder text has so few words that each is common in it


def languages_table() -> bytes:
    frequencies = [
        {word: wordfreq.zipf_frequency(word, language) for word in wordfreq.top_n_list(language, WORDS_EACH)}
        for language in CODES
    ]
    frequencies.append({word: LATIN_ZIPF for line in curated_lines("latin.txt") for word in line})
    cells = {}
    for number, words in enumerate(frequencies):
        for word, zipf in words.items():
            if word.isalpha():
                row, columns = place_of(word)
                cells[row, columns[number]] = round(10 * zipf)
    return pack(rows_sections("words", HASH_ROWS, *zip(*cells, strict=True), list(cells.values())))


def common_words_table() -> bytes:
    """For each language, a line for each of wordfreq's bands, with the words in it."""
    sections = {}
    for language, path in sorted(wordfreq.available_languages().items()):
        if language not in WITHOUT_HUNSPELL:
            bands, count = [], 0
            for words in wordfreq.read_cBpack(path):
                if count >= COMMON_WORDS:
                    break
                bands.append([word for word in words if word[0].isalpha() and word.isprintable()])
                count += len(bands[-1])
            sections[language] = zlib.compress("\n".join(map(" ".join, bands)).encode(), 9)
    return pack(sections, languages=list(sections))
