"""For each word, the few real words that it is most likely typed in place of."""

from collections import defaultdict
from itertools import permutations

from rapidfuzz.distance import OSA

from data.recipe.rows import rows_sections
from data.recipe.sources import codespell_pairs, confusable_pairs, curated_lines
from data.recipe.words import Word, american_spellings
from spellapp.spelling.suggest.error_model import ErrorModel
from spellapp.vocabulary.english import APOSTROPHE, HOMOPHONE, NOTORIOUS
from spellapp.vocabulary.lexicon import NEVER_OFFERED
from spellapp.vocabulary.tables import pack

COMMON = -12.5  # the log frequency below which the trigrams know too little to speak for a word
MOST_PER_WORD = 6
DEAREST_SLIP = 9.0  # its cost, less the log of how much commoner the intended word is


def confusions_table(
    words: dict[str, Word], pronunciations: dict[str, list[str]], errors: ErrorModel
) -> bytes:
    ids = {key: position for position, key in enumerate(words)}
    american = american_spellings(words)
    options = defaultdict(list)
    for (typed, intended), kind in _pairs_by_kind(words, pronunciations).items():
        if typed not in words or intended not in words or words[intended].flags & NEVER_OFFERED:
            continue
        if american.get(typed, typed) == american.get(intended, intended):
            continue
        odds = words[intended].log_frequency - words[typed].log_frequency
        cost = errors.cost(typed, intended) - odds - 3 * bool(kind)
        if kind & NOTORIOUS or (words[intended].log_frequency > COMMON and cost < DEAREST_SLIP):
            options[typed].append((not kind & NOTORIOUS, cost, ids[intended], kind))
    cells = [
        (ids[typed], intended, kind)
        for typed, ranked in options.items()
        for *_, intended, kind in sorted(ranked)[:MOST_PER_WORD]
    ]
    return pack(rows_sections("confusions", len(words), *zip(*cells, strict=True)))


def _pairs_by_kind(
    words: dict[str, Word], pronunciations: dict[str, list[str]]
) -> dict[tuple[str, str], int]:
    groups = defaultdict(set)
    for key, word in words.items():
        if key in word.sizes or key.startswith("i'") or key == "i":
            groups[APOSTROPHE, key.replace("'", "")].add(key)
            for sound in pronunciations.get(key, [])[:1]:
                groups[HOMOPHONE, sound].add(key)
            for shortened in [key, *(key[:at] + key[at + 1 :] for at in range(len(key)))]:
                groups[0, shortened].add(key)
    pairs = defaultdict(int, dict.fromkeys(confusable_pairs(), NOTORIOUS))
    for (kind, _), group in groups.items():
        for typed, intended in permutations(sorted(group), 2):
            if kind or (OSA.distance(typed, intended) == 1 and not _is_inflection(typed, intended)):
                pairs[typed, intended] |= kind
    for pair in codespell_pairs("dictionary_rare.txt"):
        pairs[pair] |= 0
    for line in curated_lines("interchangeable.txt"):
        for pair in permutations(line, 2):
            pairs.pop(pair, None)
    return pairs


def _is_inflection(one: str, other: str) -> bool:
    """`walk` for `walks` is a matter of grammar, and trigrams are a poor judge of that."""
    shorter, longer = sorted((one, other), key=len)
    is_suffixed = len(shorter) > 2 and longer in (shorter + "s", shorter + "d")
    return is_suffixed or (len(one) > 3 and one[:-1] == other[:-1] and {one[-1], other[-1]} == {"s", "d"})
