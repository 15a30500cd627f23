"""How likely a string is in a Hunspell language, as a word and by its runs of three letters.

Word frequencies come from the package wordfreq if it is installed, and otherwise from our short lists.
"""

import math
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator
from importlib.util import find_spec
from pathlib import Path

from spellapp.text.language_tags import code_of
from spellapp.vocabulary.tables import Table

COMMON_WORDS_FILE = Path(__file__).with_name("common_words.bin")
_MOST_WORDS = 100_000
_NATS_PER_BAND = math.log(10) / 100  # wordfreq sorts words into bands of a centibel
_ALIASES = {"nn": "nb", "no": "nb", "hr": "sh", "bs": "sh", "tl": "fil"}
_RAREST_GUESS = -16.0
_UNSEEN = 11.0  # nats
# Each place has one way to drop, double or swap a letter and thirty to add one, so those come first.
_HEAD_START = 7.0
_HOPELESS = 5.0  # less like the language than what was typed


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


class Letters:
    """Finds the single edits of a string that look most like the language.

    A word has some 600 edits, and Hunspell can take 0.1 ms to turn one down. So it is asked of the best few.

    >>> Letters(Letters.counted(["haus", "maus", "laus"])).likeliest_edits("hais", 1)
    ['haus']
    """

    def __init__(self, costs: dict[str, float]) -> None:
        self._costs = costs
        self._between: dict[str, list[str]] = {}
        for triple in costs:
            if triple[1].isalpha() or triple[1] == "'":  # Hunspell lets a hyphen part any word
                self._between.setdefault(triple[0] + triple[2], []).append(triple[1])

    @staticmethod
    def counted(words: Iterable[str]) -> dict[str, float]:
        """-ln P(a letter | the two before it). Spaces stand on both sides of a word."""
        text = f"  {'  '.join(words)}  "
        triples = Counter(map("".join, zip(text, text[1:], text[2:], strict=False)))
        pairs: Counter[str] = Counter()
        for triple, count in triples.items():
            pairs[triple[:2]] += count
        return {triple: round(math.log((pairs[triple[:2]] + 2) / n), 1) for triple, n in triples.items()}

    def likeliest_edits(self, key: str, count: int) -> list[str]:
        padded, cost = f"  {key}  ", self._costs.get
        own = [cost(padded[at : at + 3], _UNSEEN) for at in range(len(padded) - 2)]
        changes: dict[str, float] = {}
        for start, end, letters, head_start in self._edits(padded):
            window = padded[start - 2 : start] + letters + padded[end : end + 2]
            new = sum([cost(window[at : at + 3], _UNSEEN) for at in range(len(window) - 2)])
            edited = (padded[:start] + letters + padded[end:]).strip()
            change = new - sum(own[start - 2 : end]) - head_start
            changes[edited] = min(change, changes.get(edited, change))
        likely = (each for each, change in changes.items() if change < _HOPELESS and each not in ("", key))
        return sorted(likely, key=changes.__getitem__)[:count]

    def _edits(self, padded: str) -> Iterator[tuple[int, int, str, float]]:
        """Yield each edit as the stretch that it replaces, its new letters, and its head start."""
        last = len(padded) - 2
        for at in range(2, last + 1):
            before = padded[at - 1]
            yield from ((at, at, letter, 0.0) for letter in self._between.get(before + padded[at], ()))
            if at > 2:
                yield at, at, before, _HEAD_START
            if at < last:
                others = self._between.get(before + padded[at + 1], ())
                yield from ((at, at + 1, other, 0.0) for other in others)
                yield at, at + 1, "", _HEAD_START
            if at + 1 < last:
                yield at, at + 2, padded[at + 1] + padded[at], _HEAD_START
