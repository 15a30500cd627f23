"""A short meaning for each English word. `data/recipe/meanings.py` chooses them.

They are stored as sorted lines of `word<tab>meaning`, in compressed blocks. A look-up unpacks one block.
"""

import zlib
from bisect import bisect_right

from spellapp.text.case import capitalize, is_shouted, normalize
from spellapp.vocabulary.tables import Table


class Meanings:
    def __init__(self, table: Table) -> None:
        self._first_words = table.strings("first_words")
        self._starts = table.integers("starts")
        self._blocks = table.view("blocks")

    def of(self, word: str) -> str:
        """Return a word's meaning, or the empty string. Capitals may be added to a word, but not dropped."""
        word = " ".join(normalize(word).split())
        forms = [word, word.lower(), *([capitalize(word.lower())] if is_shouted(word) else [])]
        if meaning := next(filter(None, map(self._stored, forms)), ""):
            return meaning
        owner = word[:-2]
        if word.lower().endswith("'s") and "'" not in owner and self.of(owner):
            return f"belonging to “{owner}”" + ("" if owner.lower().endswith("s") else f", or “{owner} is”")
        return ""

    def _stored(self, word: str) -> str:
        number = max(bisect_right(self._first_words, word) - 1, 0)
        block = zlib.decompress(self._blocks[self._starts[number] : self._starts[number + 1]]).decode()
        return block.partition(f"\n{word}\t")[2].partition("\n")[0]
