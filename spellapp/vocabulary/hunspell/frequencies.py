"""How common a language's words are: by the package wordfreq if it is installed, or else by their length."""

import math
import re
from importlib.util import find_spec

_MOST_WORDS = 100_000
_NATS_PER_BAND = math.log(10) / 100  # wordfreq sorts words into bands of a centibel
_ALIASES = {"nn": "nb", "no": "nb", "hr": "sh", "bs": "sh", "tl": "fil"}
_RAREST_GUESS = -16.0


def has_wordfreq() -> bool:
    return find_spec("wordfreq") is not None


def counted_words(name: str) -> dict[str, float]:
    """Log frequencies by key, for the language of a dictionary with a name such as `de_DE`."""
    code = re.split("[-_]", name.lower())[0]
    if not has_wordfreq():
        return {}
    import wordfreq

    path = wordfreq.available_languages().get(_ALIASES.get(code, code))
    found: dict[str, float] = {}
    for band, words in enumerate(wordfreq.read_cBpack(path) if path else ()):
        if len(found) >= _MOST_WORDS:
            break
        found |= dict.fromkeys(words, -band * _NATS_PER_BAND)
    return found


def guessed_frequency(length: int) -> float:
    """Short words are common ones."""
    return max(-8.0 - 0.7 * length, -10.5 - 0.35 * length, _RAREST_GUESS)
