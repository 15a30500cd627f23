"""Which of a few languages each word is in: the likeliest path through a sentence (Viterbi's algorithm).

A word speaks for the language in which it is commonest. A change of language has a price, which is low
between sentences and at a quotation mark, and high elsewhere. So one word alone never makes a passage.
"""

import re
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import pairwise

from spellapp.text.case import fold
from spellapp.text.masks import BREAK
from spellapp.text.tokens import WORD, Token, partial_word
from spellapp.vocabulary.vocabulary import Vocabulary

# All in nats
_MOST_PER_WORD = 6.0
_NO_WORD = -20.0  # the log frequency of a string that a language does not have
_ACCENTS = 3.0  # against English, for a string that no language has
_FIRST_CHOICE = 0.5
_NEW_SENTENCE, _AT_A_QUOTE, _AT_A_COMMA, _IN_A_CLAUSE = 1.5, 3.5, 7.0, 9.0
_SETS_OFF = re.compile(r"""["“”„«»‘‚()\[\]:;–—*_\x01]|\s[-']|'\s""")
_ENDS_A_SENTENCE = re.compile(rf"[.!?…{BREAK}]|\n\s*\n")
_REACH, _LINES_BACK = 200, 2  # of the text before a sentence, which settles a close call
_CACHED_WORDS, _CACHED_SENTENCES = 50_000, 500


class LanguageChoice:
    def __init__(self, vocabularies: Mapping[str, Vocabulary]) -> None:
        self._languages = list(vocabularies)
        self._vocabularies = list(vocabularies.values())
        self._costs = lru_cache(_CACHED_WORDS)(self._costs_of)
        self._runs = lru_cache(_CACHED_SENTENCES)(self._find_runs)  # the editor checks most again unchanged

    def of_tokens(self, tokens: Sequence[Token], mask: str) -> list[str]:
        """Return the language of each token of one sentence."""
        start = _start_of_context(mask, tokens[0].start)
        starts, languages = self._runs(mask[start : tokens[-1].end])
        if len(languages) == 1:
            return languages * len(tokens)
        return [languages[bisect_right(starts, token.start - start) - 1] for token in tokens]

    def of_word(self, before: str, word: str, after: str) -> str:
        before = before[_start_of_context(before, len(before)) :]
        starts, languages = self._runs(f"{before}{word}{after[:_REACH]}")
        return languages[bisect_right(starts, len(before)) - 1]

    def at_the_end(self, before: str) -> str:
        """For what is typed next. A half-typed word speaks through the commonest word that starts so."""
        typed = partial_word(before)
        start = len(before) - len(typed)
        words = _words_in(before, _start_of_context(before, start), start)
        costs = [*(self._costs(word.text) for word in words), self._costs_of_start(fold(typed))]
        path = self._likeliest_path(costs, _prices([*words, Token(start, len(before), typed)], before))
        return self._languages[path[-1]]

    def _find_runs(self, text: str) -> tuple[list[int], list[str]]:
        """Where each run of one language starts, and its language."""
        words = _words_in(text, 0, len(text))
        path = self._likeliest_path([self._costs(word.text) for word in words], _prices(words, text)) or [0]
        changes = [n for n in range(1, len(path)) if path[n] != path[n - 1]]
        return [0, *(words[n].start for n in changes)], [self._languages[path[n]] for n in (0, *changes)]

    def _likeliest_path(self, costs: list[list[float]], prices: list[float]) -> list[int]:
        totals = [_FIRST_CHOICE * (number > 0) for number in range(len(self._languages))]
        steps = []
        for own, price in zip(costs, prices, strict=True):
            changing, best = min(totals) + price, totals.index(min(totals))
            steps.append([n if total <= changing else best for n, total in enumerate(totals)])
            totals = [min(total, changing) + cost for total, cost in zip(totals, own, strict=True)]
        path = [totals.index(min(totals))]
        for step in reversed(steps):
            path.append(step[path[-1]])
        return path[-2::-1]

    def _costs_of(self, word: str) -> list[float]:
        if len(word) == 1:
            return [0.0] * len(self._languages)
        entries = [vocabulary.entry(fold(word)) for vocabulary in self._vocabularies]
        if not any(entry.forms for entry in entries):
            return [_ACCENTS * bool(each.english and not word.isascii()) for each in self._vocabularies]
        if any(entry.is_custom for entry in entries):
            return [0.0] * len(self._languages)
        # In its own case: `wirte` is not the German noun `Wirte`.
        fitting = (each.log_frequency if each.forms and each.accepts(word) else _NO_WORD for each in entries)
        return _behind_the_best(list(fitting))

    def _costs_of_start(self, prefix: str) -> list[float]:
        def commonest(vocabulary: Vocabulary) -> float:
            keys = (each.keys[at] for each in vocabulary.lexicons for at in each.commonest(prefix, 3))
            entries = map(vocabulary.entry, keys)
            return max((entry.log_frequency for entry in entries if entry.forms), default=_NO_WORD)

        return _behind_the_best([commonest(each) if prefix else 0.0 for each in self._vocabularies])


def _behind_the_best(frequencies: list[float]) -> list[float]:
    return [min(max(frequencies) - frequency, _MOST_PER_WORD) for frequency in frequencies]


def _start_of_context(mask: str, end: int) -> int:
    lines = mask[max(end - _REACH, 0) : end].split("\n")[-_LINES_BACK - 1 :]
    return end - len("\n".join(lines))


def _words_in(text: str, start: int, end: int) -> list[Token]:
    return [Token(*match.span(), match[0]) for match in WORD.finditer(text, start, end)]


def _prices(words: Sequence[Token], mask: str) -> list[float]:
    """Of a change of language before each word."""
    gaps = (mask[one.end : other.start] for one, other in pairwise(words))
    return [_IN_A_CLAUSE, *map(_price_at, gaps)][: len(words)]


def _price_at(gap: str) -> float:
    if gap == " ":
        return _IN_A_CLAUSE
    if _ENDS_A_SENTENCE.search(gap):
        return _NEW_SENTENCE
    if _SETS_OFF.search(gap):
        return _AT_A_QUOTE
    return _AT_A_COMMA if "," in gap or "\n" in gap else _IN_A_CLAUSE
