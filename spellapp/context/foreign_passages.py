"""A passage in another language: a run of words that is far likelier in one language than in our own."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from spellapp.text.case import fold
from spellapp.text.language_tags import ENGLISH, code_of
from spellapp.text.masks import BREAK
from spellapp.text.tokens import WORD, Token
from spellapp.vocabulary.english import english, zipf_of
from spellapp.vocabulary.sightings import CODES, MOST_LANGUAGES
from spellapp.vocabulary.vocabulary import Vocabulary

# All on the Zipf scale, where a step is a factor of ten.
_SURE = 8.0  # a run's lead over our language. It takes three words at least, since each counts for at most:
_MOST_PER_WORD = 3.0
_WORTH_A_LOOK = 6.0
_UNLISTED = 2.0  # the frequency of a word that a language's list lacks
_PLAINLY_OURS = -1.5
_LOAN_WORD = 3.5  # the most that a word of ours can be in a language whose list lacks it
_ACCENTS = 1.0
_ENGLISH = MOST_LANGUAGES  # its number, where it is foreign
_CODES = dict(enumerate(CODES)) | {_ENGLISH: ENGLISH}
_PARAGRAPH_REACH = 150
_CACHED_WORDS = 30_000


class _Leads(NamedTuple):
    """How much likelier a word is in each language than in ours."""

    by_language: dict[int, float]
    elsewhere: float
    most: float = 0.0  # in any language, and at least 0

    def of(self, language: int) -> float:
        return self.by_language.get(language, self.elsewhere)


class ForeignPassages:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._leads = lru_cache(_CACHED_WORDS)(self._find_leads)

    def foreign_tokens(self, tokens: list[Token], mask: str, chosen: Sequence[str] = ()) -> set[int]:
        """Return the indexes of the sentence's foreign tokens. `chosen` are its languages, if several."""
        words = [self._leads(token.text) for token in tokens]
        if all(word.elsewhere > _PLAINLY_OURS or word.by_language for word in words):
            # A short sentence is not enough to go by. It is in the language of its paragraph.
            around = [self._leads(word) for word in WORD.findall(_paragraph_around(tokens, mask))]
            language = _likeliest(around)
            is_foreign = language is not None and sum(word.of(language) for word in around) >= _SURE
            if language is not None and is_foreign and sum(word.of(language) for word in words) >= 0:
                return set() if _CODES.get(language, "") in map(code_of, chosen) else set(range(len(words)))
        return _foreign_runs(words, 0, len(words))

    def _find_leads(self, word: str) -> _Leads:
        if not word[0].isalpha():
            return _Leads({}, 0.0)
        entry = self._vocabulary.entry(fold(word))
        is_english = self._vocabulary.english is not None
        ours, elsewhere = _UNLISTED, _ACCENTS if is_english and not word.isascii() else 0.0
        if entry.forms:
            ours = zipf_of(entry.log_frequency)
            elsewhere = min(_LOAN_WORD - ours, 0)
        key = entry.key if entry.forms else entry.key.rpartition("'")[2]
        found = english().other_languages.frequencies(key)
        if not is_english and (position := english().lexicon.index.find(entry.key)) >= 0:
            found[_ENGLISH] = zipf_of(english().lexicon.log_frequency(position))
        leads = {each: _bounded(zipf - ours) for each, zipf in found.items()}
        return _Leads(leads, _bounded(elsewhere), max([0, *leads.values()]))


def _bounded(lead: float) -> float:
    return max(-_MOST_PER_WORD, min(lead, _MOST_PER_WORD))


def _likeliest(words: Sequence[_Leads]) -> int | None:
    """The language that has most speaking for it, if that could be enough."""
    distinct = {id(word): word for word in words if word.most}.values()  # saying it again is no more proof
    if sum(word.most for word in distinct) < _WORTH_A_LOOK - 0.5:
        return None
    support: Counter[int] = Counter()
    for word in distinct:
        for language, lead in word.by_language.items():
            if lead > 0:
                support[language] += round(10 * lead)
    ((language, tenths),) = support.most_common(1)
    return language if tenths >= 10 * _WORTH_A_LOOK else None


def _foreign_runs(words: Sequence[_Leads], start: int, end: int) -> set[int]:
    if (language := _likeliest(words[start:end])) is None:
        return set()
    lead, run = _best_run([word.of(language) for word in words[start:end]])
    if lead < _SURE:
        return set()
    first, last = start + run.start, start + run.stop
    if all(word.of(language) > _PLAINLY_OURS for word in (*words[start:first], *words[last:end])):
        return set(range(start, end))
    return {*_foreign_runs(words, start, first), *range(first, last), *_foreign_runs(words, last, end)}


def _best_run(leads: list[float]) -> tuple[float, range]:
    """The run with the greatest sum (Kadane's algorithm)."""
    best, total, start = (0.0, range(0)), 0.0, 0
    for index, lead in enumerate(leads):
        if total <= 0:
            total, start = 0.0, index
        total += lead
        if total > best[0]:
            best = total, range(start, index + 1)
    return best


def _paragraph_around(tokens: list[Token], mask: str) -> str:
    start, end = tokens[0].start, tokens[-1].end
    before = mask[max(start - _PARAGRAPH_REACH, 0) : start]
    after = mask[end : end + _PARAGRAPH_REACH]
    for gap in BREAK, "\n\n", "\n\r\n", "\r\r":
        before, after = before.rpartition(gap)[2], after.partition(gap)[0]
    return before + mask[start:end] + after
