"""Find the words that a misspelling might stand for. Ranking them is `score`'s job.

Norvig makes every string within two edits (delete, insert, substitute, transpose) and looks each
up. We get the same words sooner by having rapidfuzz measure the distance to the listed ones.
"""

from collections.abc import Iterator
from heapq import nsmallest

from rapidfuzz.distance import OSA, Indel, Levenshtein

from spellapp.text.case import strip_accents
from spellapp.vocabulary.lexicon import Lexicon
from spellapp.vocabulary.sounds import blur
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

_WORDS_PER_SOUND = 8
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
    """The `size` most promising words of each lexicon, by spelling and, if one is given, by sound."""
    reach = 2 if len(key) < 6 else 3 if len(key) < 9 else 4
    entries = []
    for lexicon in vocabulary.lexicons:
        keys, costs = lexicon.keys, lexicon.costs
        if sound and vocabulary.english and lexicon is vocabulary.english.lexicon:
            sounds = vocabulary.english.sounds
            sound_reach = 1 if len(blur(sound)) < 5 else 2 if len(blur(sound)) < 9 else 3
            pool = spelled_like(key, reach, lexicon).union(
                sounds.words_like(sound, sound_reach, _WORDS_PER_SOUND)
            )
            estimates = [
                (
                    costs[p] / 12
                    + OSA.distance(key, keys[p])
                    + Indel.distance(key, keys[p])
                    + 1.5 * Levenshtein.distance(sound, sounds.of_word[p]),
                    p,
                )
                for p in pool or within_edits(key, 2, lexicon)
            ]
        else:
            pool = spelled_like(key, min(reach, 3), lexicon)
            estimates = [(costs[p] / 12 + 3 * OSA.distance(key, keys[p]), p) for p in pool]
        entries += [vocabulary.entry(keys[p]) for _, p in nsmallest(size, estimates)]
    return entries


def close_words(key: str, vocabulary: Vocabulary, size: int) -> list[Entry]:
    """A quick look, enough to tell whether a string is a slip for some word."""
    entries = []
    for lexicon in vocabulary.lexicons:
        pool = {*lexicon.index.near(key, 1 if len(key) < 5 else 2, key[0])}
        for edited in key[1:], key[1:2] + key[0] + key[2:], strip_accents(key):
            pool.add(lexicon.index.find(edited))
        pool.discard(-1)
        estimates = [(lexicon.costs[p] / 12 + 4 * OSA.distance(key, lexicon.keys[p]), p) for p in pool]
        entries += [vocabulary.entry(lexicon.keys[p]) for _, p in nsmallest(size, estimates)]
    return entries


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
