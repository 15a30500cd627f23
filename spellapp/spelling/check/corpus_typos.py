"""Tell a corpus's typos from its rare words, so that a dictionary built from it does not learn them."""

from collections import Counter

from rapidfuzz.distance import OSA

from spellapp.spelling.check.nonwords import NonwordJudge
from spellapp.text.case import fold

_RARE = 3  # uses; or any number, if the correction has this many times more:
_OUTNUMBERED = 20
_COMMON_IN_ENGLISH = -14.0  # log frequency


def clear_fix(word: str, keys: Counter[str], judge: NonwordJudge) -> str | None:
    """The common word that a rare one is a small slip for, if there is one."""
    key, nearest = fold(word), judge.nearest(word)
    if nearest is None:
        return None
    fix = " ".join(entry.key for entry in nearest.words)
    is_outnumbered = keys[fix] >= _OUTNUMBERED * keys[key]
    is_in_use = keys[fix] > 0 or nearest.words[0].log_frequency > _COMMON_IN_ENGLISH
    is_rare = keys[key] <= _RARE and is_in_use
    is_near = OSA.distance(key.removesuffix("'s"), fix) <= (1 if len(key) < 7 else 2)
    uses = 1 if is_outnumbered else keys[key]
    if is_near and (is_outnumbered or is_rare) and judge.is_typo(word, uses):
        return " ".join(entry.forms[0] for entry in nearest.words)
    return None
