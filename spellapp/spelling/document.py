"""What the document around a place says: the neighbours, its own words, and its dialect."""

import re
from collections import Counter
from collections.abc import Iterable

from spellapp.spelling.nonwords import NonwordJudge, Setting
from spellapp.spelling.surroundings import Surroundings
from spellapp.text.case import fold, normalize
from spellapp.text.tokens import Token
from spellapp.vocabulary.language_model import GAP, Context, LanguageModel
from spellapp.vocabulary.lexicon import DIALECTS, EVERY_DIALECT
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

OTHER_DIALECT = -3.0  # added to the score of a spelling that the document's dialect does not use
OWN_WORD_FREQUENCY = -12.0  # the log frequency of a word known only from the document
_MOST_UNLISTED = 3  # each takes a search to tell from a typo
_DIALECT_REACH = 3000
_DIALECT_CLUE = re.compile(r"\b[a-z]{2,20}(?:ou?r|[iy][sz][eai]|re|ter|ll|ence|ense|ey|ay)[a-z]{0,6}\b")
_AMERICAN, _BRITISH = DIALECTS["en-US"], DIALECTS["en-GB"]


class DocumentReader:
    def __init__(self, vocabulary: Vocabulary, model: LanguageModel, judge: NonwordJudge) -> None:
        self._vocabulary = vocabulary
        self._model = model
        self._judge = judge

    def context(self, surroundings: Surroundings) -> Context:
        before, after, is_closed = surroundings.neighbours()
        left = [GAP, self._model.start, *map(self._neighbour, before[-2:])]
        right = [*map(self._neighbour, after[:2]), self._model.end if is_closed else GAP, GAP]
        return Context(*left[-2:], *right[:2])

    def own_words(self, words: Counter[str]) -> tuple[dict[str, Entry], Counter[str]]:
        """Of some words of the document, those that are no misspellings, and their counts; both by key."""
        entries: dict[str, Entry] = {}
        uses: Counter[str] = Counter()
        unlisted = 0
        for word, count in words.most_common():
            entry = self._vocabulary.entry(fold(word))
            if not entry.forms and entry.key not in entries:
                unlisted += 1
                is_worth_judging = unlisted <= _MOST_UNLISTED and len(word) > 2
                if not is_worth_judging or self._judge.is_misspelling(word, Setting(uses=count)):
                    continue
                form = entry.key if entry.key in words else normalize(word)
                entry = Entry(entry.key, (form,), OWN_WORD_FREQUENCY, is_custom=True)
            entries.setdefault(entry.key, entry)
            uses[entry.key] += count
        return entries, uses

    def dialect_costs(self, surroundings: Surroundings, words: Iterable[Entry]) -> dict[str, float]:
        """A cost for each of these words that is not of the dialect that the nearby text leans to."""
        regional = [word for word in words if word.position >= 0 and ~word.flags & EVERY_DIALECT]
        if not regional:
            return {}
        clues = set(_DIALECT_CLUE.findall(surroundings.nearby(_DIALECT_REACH)))
        flags = [self._vocabulary.entry(clue).flags for clue in clues]
        lean = sum(bool(each & _AMERICAN) - bool(each & _BRITISH) for each in flags)
        dialect = _AMERICAN if lean > 0 else _BRITISH if lean < 0 else EVERY_DIALECT
        return {word.key: OTHER_DIALECT for word in regional if not word.flags & dialect}

    def _neighbour(self, token: Token) -> Entry:
        """A misspelled neighbour counts as the word it most likely stands for."""
        entry = self._model.entry(token.text)
        is_unlisted = token.text.islower() and not (entry.forms or entry.is_ruled_out)
        if is_unlisted and self._judge.is_misspelling(token.text, Setting()):
            return self._judge.intended(token.text) or entry
        return entry
