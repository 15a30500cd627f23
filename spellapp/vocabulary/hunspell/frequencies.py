"""How common a language's words are: by the package wordfreq if it is installed, or by our short lists."""

import math
import zlib
from collections.abc import Iterable
from importlib.util import find_spec
from pathlib import Path

from spellapp.text.language_tags import code_of
from spellapp.vocabulary.tables import Table

COMMON_WORDS_FILE = Path(__file__).with_name("common_words.bin")
_MOST_WORDS = 100_000
_NATS_PER_BAND = math.log(10) / 100  # wordfreq sorts words into bands of a centibel
_ALIASES = {"nn": "nb", "no": "nb", "hr": "sh", "bs": "sh", "tl": "fil"}
_RAREST_GUESS = -16.0


def has_wordfreq() -> bool:
    return find_spec("wordfreq") is not None


def counted_words(name: str) -> dict[str, float]:
    """Log frequencies by key, for the language of a dictionary with a name such as `de_DE`."""
    found: dict[str, float] = {}
    for band, words in enumerate(_bands(_ALIASES.get(code_of(name), code_of(name)))):
        if len(found) >= _MOST_WORDS:
            break
        found |= dict.fromkeys(words, -band * _NATS_PER_BAND)
    return found


def _bands(code: str) -> Iterable[list[str]]:
    if has_wordfreq():
        import wordfreq

        path = wordfreq.available_languages().get(code)
        return wordfreq.read_cBpack(path) if path else ()
    table = Table.open(COMMON_WORDS_FILE)
    lines = zlib.decompress(table.view(code)).decode().split("\n") if code in table.facts["languages"] else ()
    return map(str.split, lines)


def guessed_frequency(length: int) -> float:
    """Short words are common ones."""
    return max(-8.0 - 0.7 * length, -10.5 - 0.35 * length, _RAREST_GUESS)
