"""Find the words that a misspelling might stand for. Ranking them is `score`'s job.

Norvig makes every string within two edits (delete, insert, substitute, transpose) and looks each
up. We get the same words sooner by having rapidfuzz measure the distance to the listed ones.
"""

from collections.abc import Iterable, Iterator
from itertools import repeat

from rapidfuzz.distance import OSA, Indel, Levenshtein

from spellapp.text.case import strip_accents
from spellapp.vocabulary.lexicon import Lexicon
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

_SMALL_LEXICON = 3000  # one that is quicker to read whole than to search


def within_edits(key: str, distance: int, lexicon: Lexicon) -> list[int]:
    """Every word within some number of edits. Exact, and ten times slower than `spelled_like`."""
    return [p for initial in lexicon.initials for p in lexicon.index.near(key, distance, initial)]


def spelled_like(key: str, distance: int, lexicon: Lexicon) -> set[int]:
    """First letters are seldom wrong. If one is, we count on the next few being right."""
    if len(lexicon.keys) <= _SMALL_LEXICON:
        return set(lexicon.index.near_among(key, distance, [""]))
    kept = max(3, len(key) // 2)
    beginnings = {(initial + rest)[:kept] for initial in lexicon.initials for rest in (key, key[1:])}
    beginnings |= {(key[1:] or key)[:kept], (key[1:2] + key[0] + key[2:])[:kept]}
    return {
        *lexicon.index.near(key, distance, key[0]),
        *lexicon.index.near_among(key, min(distance, 2), beginnings),
    }


def shortlist(key: str, sound: str, vocabulary: Vocabulary, size: int) -> list[Entry]:
    """The `size` most promising words of each lexicon, by spelling and, in English, by sound."""
    reach = 2 if len(key) < 5 else 3 if len(key) < 8 else 4
    entries: list[Entry] = []
    for lexicon in vocabulary.lexicons:
        if vocabulary.english and lexicon is vocabulary.english.lexicon:
            sounds = vocabulary.english.sounds
            pool = spelled_like(key, reach, lexicon).union(sounds.words_like(sound))
            gaps = [Levenshtein.distance(sound, sounds.of_word[position]) for position in pool]
        else:
            pool = spelled_like(key, 2 if len(key) < 9 else 3, lexicon)
            gaps = [0] * len(pool)
        keys = _most_promising(key, lexicon, zip(pool, gaps, strict=True), size)
        if lexicon is vocabulary.lexicons[0] and all(
            OSA.distance(key, other) > len(key) // 2 for other in keys
        ):
            keys += _most_promising(key, lexicon, zip(within_edits(key, 2, lexicon), repeat(0)), size)
        entries += map(vocabulary.entry, keys)
    return entries


def close_words(key: str, sound: str, vocabulary: Vocabulary, size: int) -> list[Entry]:
    """A quick look, enough to tell whether a string is a slip for some word."""
    entries: list[Entry] = []
    for lexicon in vocabulary.lexicons:
        pool = set(lexicon.index.near(key, 1 if len(key) < 5 else 2, key[0]))
        pool.update(map(lexicon.index.find, (key[1:], key[1:2] + key[0] + key[2:], strip_accents(key))))
        entries += map(vocabulary.entry, _most_promising(key, lexicon, zip(pool - {-1}, repeat(0)), size))
    if sound and vocabulary.english:
        alike = zip(vocabulary.english.sounds.words_alike(sound), repeat(0))
        entries += map(vocabulary.entry, _most_promising(key, vocabulary.english.lexicon, alike, 1))
    return entries


def _most_promising(key: str, lexicon: Lexicon, pool: Iterable[tuple[int, int]], size: int) -> list[str]:
    """A sketch of the score that costs a microsecond a word. The pool holds ids and distances in sound."""
    keys, costs = lexicon.keys, lexicon.costs
    estimates = [
        (costs[p] / 16 + OSA.distance(key, k := keys[p]) + 0.65 * Indel.distance(key, k) + gap - len(k), k)
        for p, gap in pool
    ]
    return [word for _, word in sorted(estimates)[:size]]


def splits(key: str, vocabulary: Vocabulary) -> Iterator[tuple[Entry, Entry]]:
    """The ways to read a string as two words."""
    indexes = [lexicon.index for lexicon in vocabulary.lexicons]
    for at in range(1, len(key)):
        if not any(index.has_prefix(key[:at]) for index in indexes):
            break
        if stands_alone(left := vocabulary.entry(key[:at])) and stands_alone(
            right := vocabulary.entry(key[at:])
        ):
            yield left, right


def stands_alone(word: Entry) -> bool:
    """Whether a piece of a string can be taken for a word. The shorter it is, the commoner it must be."""
    if len(word.key) == 1:
        return word.key in "ai" and word.may_be_offered
    return word.may_be_offered and word.log_frequency > -4.2 * min(len(word.key), 4)


def prefixes_one_edit_from(prefix: str, lexicon: Lexicon) -> set[str]:
    """Norvig's edits, trying at each place only the letters that some word has there."""
    edits = set()
    for at in range(len(prefix)):
        start, rest = prefix[:at], prefix[at:]
        letters = lexicon.index.branches(start) if start else []
        if start and not letters:
            break
        edits.add(start + rest[1:2] + rest[0] + rest[2:])
        edits.add(start + rest[1:])
        edits.update(start + letter + tail for letter in letters for tail in (rest, rest[1:]))
    return {edit for edit in edits if edit != prefix and lexicon.index.has_prefix(edit)}
