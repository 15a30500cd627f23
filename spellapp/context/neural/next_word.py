"""The neural model as a source for completion. One pass serves every letter of a word.

A word gets the probability of its first token, shared by frequency among the words that start with it.
"""

import math
import re
import zlib
from functools import lru_cache

from spellapp.context.model import Context, ContextModel, FurtherSource
from spellapp.context.neural.language_model import LanguageModel
from spellapp.context.neural.likelihood import readable
from spellapp.text.case import capitalize, fold
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

SHARE = 0.85  # the model has blind spots, so it never decides alone
# A model takes a bare text for the start of a web page. This tells it that a person is writing to another.
_OPENING = "Subject: Re: this week\n\nHello,\n\nThank you for your note. Let me know what you think.\n\n"
_LONGEST, _SHORTEST = 1600, 600  # characters of context
_WORD_START = re.compile(r"(?<=\s)\S")
_WORDS_PER_TOKEN = 2


class NextWordModel(FurtherSource):
    """Another model, with the neural model's guess at one place mixed in."""

    def __init__(
        self, neural: LanguageModel, vocabulary: Vocabulary, base: ContextModel, before: str, typed: str
    ) -> None:
        super().__init__(base)
        self._neural = neural
        self._vocabulary = vocabulary
        self._typed = typed
        text = _as_read(before[-_LONGEST - 1 :])
        self._gap = " " if text.endswith(" ") else ""  # a token holds the space before its word
        self._next = neural.next_token(text.removesuffix(" "))

    def log_probability(self, word: Entry, context: Context) -> float:
        tokens = {self._neural.tokenizer.first_token(self._gap + form) for form in self._spellings(word)}
        frequency = math.exp(word.log_frequency)
        own = sum(
            math.exp(self._next[token]) * frequency / max(self._neural.frequencies[token], frequency)
            for token in tokens
        )
        return math.log(SHARE * own + (1 - SHARE) * math.exp(self.base.log_probability(word, context)))

    def likeliest(self, context: Context, prefix: str, count: int) -> set[str]:
        keys = self.base.likeliest(context, prefix, count)
        for start in {self._typed, capitalize(self._typed)}:
            for rest in self._neural.likeliest_tokens(self._next, self._gap + start, count):
                keys.update(self._words_starting(prefix + fold(rest)))
        return keys

    def _spellings(self, word: Entry) -> set[str]:
        form = word.forms[0] if word.forms else word.key
        if not self._typed:
            return {form, capitalize(form)}
        return {capitalize(form) if self._typed[0].isupper() else form}

    def _words_starting(self, token: str) -> list[str]:
        if self._vocabulary.entry(token).forms:
            return [token]
        lexicons = self._vocabulary.lexicons
        return [lexicon.keys[at] for lexicon in lexicons for at in lexicon.commonest(token, _WORDS_PER_TOKEN)]


@lru_cache(8)  # each letter of a word has the same text before it, and before the further words
def _as_read(before: str) -> str:
    return _OPENING + readable(_window(before)).lstrip()


def _window(before: str) -> str:
    """The end of a text. If its start moved with each key, all of it would have to be read again.

    So it starts where a hash of the text is lowest, and that place holds for some hundred keys.
    """
    if len(before) <= _LONGEST:
        return before
    tail = before[-_LONGEST:]
    starts = [match.start() for match in _WORD_START.finditer(tail, 0, _LONGEST - _SHORTEST)]
    hashes = {start: zlib.crc32(tail[start : start + 20].encode(errors="replace")) for start in starts}
    return tail[min(reversed(hashes), key=hashes.__getitem__, default=-_SHORTEST) :]
