"""A well-known misspelling may be a slip from a term that our dictionary lacks, as `submoules` is."""

from string import ascii_lowercase

from spellapp.text.inflection import stem_of
from spellapp.vocabulary.english import english, is_known_typo
from spellapp.vocabulary.sightings import Seen
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

_SHORTEST = 7  # letters. Shorter terms lie too close together
_TECHNICAL = Seen.SOFTWARE | Seen.MANUALS
_LOG_FREQUENCY = -15.0


def terms_near(key: str, vocabulary: Vocabulary) -> list[Entry]:
    """Those one edit away that are listed, and made regularly from a word.

    The lists hold only hashes, and among so many edits one often matches by chance. It has no stem.
    """
    if len(key) < _SHORTEST or not is_known_typo(key):
        return []

    def is_stem(stem: str) -> bool:
        is_fit = vocabulary.entry(stem).may_be_offered and stem not in english().sets.sensitive
        return is_fit and vocabulary.is_word(stem)

    terms = [edit for edit in sorted(_edits(key)) if _is_listed(edit) and stem_of(edit, is_stem)]
    unlisted = (entry for entry in map(vocabulary.entry, terms) if not (entry.forms or entry.flags))
    return [Entry(entry.key, (entry.key,), _LOG_FREQUENCY) for entry in unlisted]


def _is_listed(key: str) -> bool:
    seen = english().sightings.sighting(key).seen
    return bool(seen & _TECHNICAL) and Seen.TYPOS not in seen


def _edits(key: str) -> set[str]:
    """That keep its first letter."""
    edits = set()
    for at in range(1, len(key)):
        start, rest = key[:at], key[at:]
        edits |= {start + rest[1:], start + rest[1:2] + rest[0] + rest[2:]}
        edits |= {start + letter + tail for letter in ascii_lowercase for tail in (rest, rest[1:])}
    return edits - {key}
