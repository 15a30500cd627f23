"""From tokens to a `Context`: what each counts as, when it stands beside a word."""

from collections.abc import Callable
from functools import lru_cache

from spellapp.context.model import GAP, Context
from spellapp.document.nonprose import hide_nonprose
from spellapp.text.case import fold
from spellapp.text.tokens import SENTENCE_START, Token, ends_clause, sentences
from spellapp.vocabulary.english import NO_ID
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

NUMBER = "0"  # the key of any number
_REACH = 100
_STAND_IN = "x"  # holds the place while we tokenize around it
_CACHED_TOKENS = 20_000


class Neighbours:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        ngrams = vocabulary.english.ngrams if vocabulary.english else None
        self.start = Entry(SENTENCE_START, model_id=ngrams.sentence_start if ngrams else NO_ID)
        self.end = Entry("</s>", log_frequency=-2.8, model_id=ngrams.sentence_end if ngrams else NO_ID)
        # The trigrams come from speech, where a number is a word.
        self._number = Entry(NUMBER, log_frequency=-7.0, model_id=vocabulary.entry("twenty").model_id)
        self.entry = lru_cache(_CACHED_TOKENS)(self._entry)

    def between(self, before: str, after: str, intended: Callable[[str], Entry | None]) -> Context:
        """The context of a place. A misspelled neighbour counts as the word that `intended` gives."""

        def meant(token: Token) -> Entry:
            entry = self.entry(token.text)
            is_unlisted = token.text.islower() and not (entry.forms or entry.is_ruled_out)
            return (is_unlisted and intended(token.text)) or entry

        earlier, later, is_closed = _tokens_beside(before[-_REACH:], after[:_REACH])
        left = [GAP, self.start, *map(meant, earlier[-2:])]
        right = [*map(meant, later[:2]), self.end if is_closed else GAP, GAP]
        return Context(*left[-2:], *right[:2])

    def _entry(self, token: str) -> Entry:
        if token[0].isalpha():
            return self._vocabulary.entry(fold(token))
        return self._number if token[0].isdigit() else GAP


def _tokens_beside(before: str, after: str) -> tuple[list[Token], list[Token], bool]:
    """The tokens before, in this sentence; those after, in this clause; and whether it is closed."""
    before = hide_nonprose(before)
    left_gap = " " if before[-1:].isalnum() else ""
    right_gap = " " if after[:1].isalnum() else ""
    up_to_place = before + left_gap + _STAND_IN
    text = up_to_place + right_gap + hide_nonprose(after)
    for sentence in sentences(text):
        for index, token in enumerate(sentence):
            if token.end >= len(up_to_place):
                return sentence[:index], *_to_end_of_clause(sentence[index:], text)
    return [], [], False


def _to_end_of_clause(tokens: list[Token], text: str) -> tuple[list[Token], bool]:
    for index, token in enumerate(tokens):
        if ends_clause(token, text):
            return tokens[1 : index + 1], True
    return tokens[1:], False
