"""Find the words that a misspelling might stand for. Ranking them is `score`'s job.

Norvig makes every string within two edits (delete, insert, substitute, transpose) and looks each
up. We get the same words sooner by having rapidfuzz measure the distance to the listed ones.
"""

from collections.abc import Iterable, Iterator
from string import ascii_lowercase

from rapidfuzz.distance import OSA, Indel, Levenshtein

from spellapp.spelling.suggest.error_model import NEIGHBOURS
from spellapp.text.case import strip_accents
from spellapp.text.inflection import stem_of
from spellapp.vocabulary.english import english, is_known_typo
from spellapp.vocabulary.lexicon import Lexicon
from spellapp.vocabulary.sightings import Seen
from spellapp.vocabulary.sounds import blur, without_r
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

_SMALL_LEXICON = 3000  # one that is quicker to read whole than to search
_HOPELESS = 12  # the rarity and edits past which a word is not worth a closer look
_NATS_PER_LETTER = 4.2
_CLOSE_WORDS = 3
_BY_EAR = 8
_MOST_WORDS, _COMMON = 4, -10.0  # that are run together; their log frequency
_SHORTEST_TERM = 7  # letters. Shorter terms lie too close together
_TECHNICAL = Seen.SOFTWARE | Seen.MANUALS
_TERM_FREQUENCY = -15.0


def shortlist(key: str, sound: str, vocabulary: Vocabulary, size: int) -> list[Entry]:
    """The `size` most promising words of each lexicon, by spelling and, in English, by sound."""
    keys = []
    if english := vocabulary.english:
        pool = spelled_like(key, _reach(key), english.lexicon).union(english.sounds.words_like(sound))
        keys += _most_promising(key, english.lexicon, pool, size, (sound, english.sounds.of_word))
        if (shorter := without_r(sound)) != sound:
            keys += [english.lexicon.keys[at] for at in english.sounds.words_alike(shorter)[:_BY_EAR]]
    for dictionary in vocabulary.dictionaries:
        pool = spelled_like(key, 2 if len(key) < 9 else 3, dictionary.lexicon)
        listed = _most_promising(key, dictionary.lexicon, pool, size)
        keys += listed + dictionary.unlisted_near(key, listed)
        if english and not dictionary.spell:  # an added word may be spelled by ear too
            farther = spelled_like(key, _reach(key), dictionary.lexicon)
            for word in _most_promising(key, dictionary.lexicon, farther, size):
                keys += [word] if blur(english.sounds.guess(strip_accents(word))) == blur(sound) else []
    if all(OSA.distance(key, other) > 1 for other in keys):
        for lexicon in vocabulary.lexicons:
            keys += _most_promising(key, lexicon, ending_like(key, lexicon), size)
    return [vocabulary.entry(key) for key in keys]


def close_words(key: str, sound: str, vocabulary: Vocabulary) -> list[Entry]:
    """A quick look, enough to tell whether a string is a slip for some word."""
    keys = []
    for lexicon in vocabulary.lexicons:
        pool = set(lexicon.near(key, 1 if len(key) < 5 else 2, key[0], if_rare=_reach_if_rare(key)))
        pool.update(map(lexicon.index.find, (key[1:], _swapped(key), strip_accents(key))))
        keys += _most_promising(key, lexicon, pool - {-1}, _CLOSE_WORDS)
        if not key.isascii():  # accented words are too rare to make that cut
            accented = [lexicon.keys[at] for at in sorted(pool - {-1}) if not lexicon.keys[at].isascii()]
            keys += accented[:_CLOSE_WORDS]
    for dictionary in () if vocabulary.english else vocabulary.dictionaries:
        keys += dictionary.unlisted_near(key, keys)
    if sound and (english := vocabulary.english):
        keys += _most_promising(key, english.lexicon, english.sounds.words_alike(sound), 1)
    return [vocabulary.entry(key) for key in keys]


def within_edits(key: str, distance: int, lexicon: Lexicon) -> list[int]:
    """Every word within some number of edits. Exact, and ten times slower than `spelled_like`."""
    return [word for initial in lexicon.initials for word in lexicon.near(key, distance, initial, distance)]


def spelled_like(key: str, distance: int, lexicon: Lexicon) -> set[int]:
    """First letters are seldom wrong. If one is, we count on the rest of the first half being right."""
    index = lexicon.index
    if len(lexicon.keys) <= _SMALL_LEXICON:
        return set(index.near_among(key, distance, prefixes=[""]))
    mended = [initial + rest for initial in lexicon.initials for rest in (key, key[1:])]
    beginnings = {word[: _half(key)] for word in (*mended, key[1:] or key, _swapped(key))}
    with_its_initial = lexicon.near(key, distance, key[0], if_rare=min(distance, 2))
    return {*with_its_initial, *index.near_among(key, 2, beginnings)}


def ending_like(key: str, lexicon: Lexicon) -> list[int]:
    """The words two edits away that `spelled_like` misses, since both edits are in the first half."""
    ending = key[_half(key) + 1 :]
    return lexicon.near_ending(key, 2, ending) if len(ending) > 1 else []


def splits(key: str, vocabulary: Vocabulary, most: int = _MOST_WORDS) -> Iterator[tuple[Entry, ...]]:
    """The ways to read a string as several words. A key beside the space bar may stand for a space."""
    indexes = [lexicon.index for lexicon in vocabulary.lexicons]
    for at in range(1, len(key)):
        if not any(index.has_prefix(key[:at]) for index in indexes):
            break
        if not stands_alone(first := vocabulary.entry(key[:at])):
            continue
        if stands_alone(second := vocabulary.entry(key[at:])):
            yield first, second
        if vocabulary.english and first.log_frequency > _COMMON:  # rarer words would fit anywhere by chance
            may_be_a_space = key[at] in NEIGHBOURS[" "] and key[at + 1 :]
            others = [(vocabulary.entry(key[at + 1 :]),)] if may_be_a_space else []
            for rest in (*others, *(splits(key[at:], vocabulary, most - 1) if most > 2 else ())):
                if all(stands_alone(word) and word.log_frequency > _COMMON for word in rest):
                    yield first, *rest


def stands_alone(word: Entry) -> bool:
    """Whether a piece of a string can be taken for a word. The shorter it is, the commoner it must be."""
    if len(word.key) == 1:
        return word.key in "ai" and word.may_be_offered
    return word.may_be_offered and word.log_frequency > -_NATS_PER_LETTER * min(len(word.key), 4)


def prefixes_one_edit_from(prefix: str, lexicon: Lexicon) -> set[str]:
    """Norvig's edits, trying at each place only the letters that some word has there."""
    edits = set()
    for at in range(len(prefix)):
        start, rest = prefix[:at], prefix[at:]
        letters = lexicon.index.branches(start) if start else []
        if start and not letters:
            break
        edits |= {start + rest[1:], start + _swapped(rest)}
        edits |= {start + letter + tail for letter in letters for tail in (rest, rest[1:])}
    return {edit for edit in edits if edit != prefix and lexicon.index.has_prefix(edit)}


def _most_promising(
    key: str, lexicon: Lexicon, pool: Iterable[int], size: int, by_ear: tuple[str, list[str]] | None = None
) -> list[str]:
    """Rank by a sketch of the score that costs a microsecond a word: rarity and distances, less length."""
    keys, costs, estimates = lexicon.keys, lexicon.costs, []
    sound, sounds = by_ear or ("", ())
    osa, indel, levenshtein = OSA.distance, Indel.distance, Levenshtein.distance
    bound = _HOPELESS - 0.6 * len(key)
    for position in pool:
        word = keys[position]
        edits = osa(key, word)
        estimate = costs[position] / 16 + edits - len(word)
        if estimate < bound or edits <= 2:
            estimate += 0.65 * indel(key, word) + (levenshtein(sound, sounds[position]) if sounds else 0)
            estimates.append((estimate, word))
    return [word for _, word in sorted(estimates)[:size]]


def _reach(key: str) -> int:
    """How many edits to search: a longer word can bear more."""
    if len(key) < 5:
        return 2
    return 3 if len(key) < 8 else 4


def _reach_if_rare(key: str) -> int:
    return 1 if len(key) < 9 else 2


def _half(key: str) -> int:
    return max(3, len(key) // 2)


def _swapped(key: str) -> str:
    """With its first two letters the other way round."""
    return key[1:2] + key[:1] + key[2:]


def terms_near(key: str, vocabulary: Vocabulary) -> list[Entry]:
    """Find the terms that a well-known misspelling may be one slip from, as `submoules` is.

    The lists hold only hashes, and among so many edits one often matches by chance. So a term must also
    be made regularly from a word.
    """
    if len(key) < _SHORTEST_TERM or not is_known_typo(key):
        return []

    def is_stem(stem: str) -> bool:
        is_fit = vocabulary.entry(stem).may_be_offered and stem not in english().sets.sensitive
        return is_fit and vocabulary.is_word(stem)

    terms = [edit for edit in sorted(_edits(key)) if _is_listed(edit) and stem_of(edit, is_stem)]
    unlisted = (entry for entry in map(vocabulary.entry, terms) if not (entry.forms or entry.flags))
    return [Entry(entry.key, (entry.key,), _TERM_FREQUENCY) for entry in unlisted]


def _is_listed(key: str) -> bool:
    seen = english().sightings.sighting(key).seen
    return bool(seen & _TECHNICAL) and Seen.TYPOS not in seen


def _edits(key: str) -> set[str]:
    """Return the strings one edit away that keep its first letter."""
    edits = set()
    for at in range(1, len(key)):
        start, rest = key[:at], key[at:]
        edits |= {start + rest[1:], start + rest[1:2] + rest[0] + rest[2:]}
        edits |= {start + letter + tail for letter in ascii_lowercase for tail in (rest, rest[1:])}
    return edits - {key}
