"""Sightings of strings that are not in the word list, and a letter-trigram model of those that are."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable

import numpy as np
import wordfreq

from data.recipe import cspell, sources
from data.recipe.manuals import word_counts
from data.recipe.rows import rows_sections, to_bytes
from data.recipe.sphinx import SpeechModel
from data.recipe.terms import term_counts, wordnet_words
from data.recipe.words import Word, known_typos
from spellapp.text.case import fold, is_mixed_case, strip_accents
from spellapp.vocabulary.sightings import (
    ALPHABET,
    HASH_ROWS,
    ZIPF_STEP,
    ZIPF_STEPS,
    Seen,
    hashed,
    letter_trigrams,
)
from spellapp.vocabulary.tables import pack

OTHER_LANGUAGES = ("ca", "cs", "de", "es", "fi", "fr", "it", "nb", "nl", "pl", "pt", "sv", "id", "tr")
COMMON_ELSEWHERE = 3e-7
USES_IN_ONE_MANUAL = 5


def sightings_table(words: dict[str, Word], speech: SpeechModel) -> bytes:
    english = wordfreq.get_frequency_dict("en")
    seen: dict[str, Seen] = defaultdict(lambda: Seen(0), dict.fromkeys(english, Seen(0)))
    for place, forms in _lists(words, speech, english).items():
        for form in forms:
            if form.islower() or fold(form) not in words:
                seen[fold(form)] |= place
    seen |= typo_sightings(seen)
    cells = {}
    for key, places in sorted(seen.items(), key=lambda item: (Seen.TYPOS in item[1], item[0])):
        is_wordlike = (
            key.replace("'", "").isalpha() and strip_accents(key).isascii() and not key.endswith("'s")
        )
        if Seen.TYPOS in places or (is_wordlike and not _is_plain_word(key, words)):
            zipf = math.log10(english[key]) + 9 if key in english else 0
            cells[hashed(key)] = min(round(zipf / ZIPF_STEP), ZIPF_STEPS - 1), places
    rows = [row for row, _ in cells]
    columns = [column * ZIPF_STEPS + steps for (_, column), (steps, _) in cells.items()]
    sections = rows_sections("sightings", HASH_ROWS, rows, columns, [places for _, places in cells.values()])
    return pack(sections | {"letters": _letter_costs(words)})


def typo_sightings(seen: dict[str, Seen]) -> dict[str, Seen]:
    """Some of codespell's typos are real words too. Only vetted lists count there: the others have typos."""
    vetted = Seen.LARGE_LIST | Seen.SCIENCE | Seen.NAMES | Seen.OTHER_LANGUAGE
    defined = wordnet_words()
    return {
        key: Seen.TYPOS | (seen.get(key, Seen(0)) & (vetted | Seen.RARE_LIST if key in defined else vetted))
        for key in known_typos()
    }


def _lists(
    words: dict[str, Word], speech: SpeechModel, english: dict[str, float]
) -> dict[Seen, Iterable[str]]:
    scowl = list(sources.scowl_lists())
    large = [form for _, _, size, forms in scowl if size <= 80 for form in forms if form.islower()]
    names = [form for _, kind, size, forms in scowl if size <= 80 or "name" in kind for form in forms]
    rare = [form for _, _, size, forms in scowl if size > 80 for form in forms if form.islower()]
    manuals = Counter(word for counts in word_counts() for word in counts)
    uses = sum(word_counts(), Counter())
    trades = Counter(word for counts in term_counts() for word, n in counts.items() if n > 1)
    trade_uses = sum(term_counts(), Counter())
    science = cspell.terms(cspell.SCIENCE)
    return {
        Seen.LARGE_LIST: large,
        Seen.SOFTWARE: [term for term in cspell.terms(cspell.SOFTWARE) if not is_mixed_case(term)],
        Seen.MANUALS: [
            *(word for word in uses if manuals[word] > 1 or uses[word] >= USES_IN_ONE_MANUAL),
            *(
                word
                for word, count in trade_uses.items()
                if fold(word) not in words and (trades[word] > 1 or count >= 2 * USES_IN_ONE_MANUAL)
            ),
        ],
        Seen.SCIENCE: [term for term in science if term.lower() in english],
        Seen.RARE_LIST: [*rare, *science, *(word for word in wordnet_words() if word not in words)],
        Seen.NAMES: [
            *(form for form in names if not form.islower()),
            *cspell.terms(cspell.NAMES),
            *speech.vocabulary,
        ],
        Seen.OTHER_LANGUAGE: [
            key
            for language in OTHER_LANGUAGES
            for key, frequency in wordfreq.get_frequency_dict(language).items()
            if frequency >= max(COMMON_ELSEWHERE, 3 * english.get(key, 0))
        ],
    }


def _is_plain_word(key: str, words: dict[str, Word]) -> bool:
    """A word that needs a capital is kept, since `git` and `cpu` are also written without."""
    return key in words and key in words[key].sizes


def _letter_costs(words: dict[str, Word]) -> bytes:
    size = len(ALPHABET)
    trigrams = [trigram for key in words if "'" not in key for trigram in letter_trigrams(key)]
    counts = np.bincount(trigrams, minlength=size**3).reshape(size, size, size)
    pairs = counts.sum(axis=0) + 0.1
    smoothed = counts + 5 * pairs / pairs.sum(axis=1, keepdims=True)
    return to_bytes(-np.log(smoothed / smoothed.sum(axis=2, keepdims=True))).tobytes()
