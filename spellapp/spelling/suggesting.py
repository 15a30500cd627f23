"""Suggestions for a word in its place: corrections, steered by the document around it."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from operator import attrgetter, mul

from rapidfuzz.distance import OSA

from spellapp.spelling.correction import SHORTLIST, Corrector
from spellapp.spelling.document import DocumentReader
from spellapp.spelling.offering import first_distinct, given_replacements, written
from spellapp.spelling.results import Suggestion
from spellapp.spelling.score import Parts, Scored
from spellapp.spelling.surroundings import REACH, Surroundings
from spellapp.spelling.wrong_words import WrongWordJudge
from spellapp.text.case import fold
from spellapp.text.markup.html import APOSTROPHE_ENTITY
from spellapp.text.tokens import MAX_WORD_LENGTH
from spellapp.vocabulary.language_model import Context
from spellapp.vocabulary.vocabulary import Vocabulary

_LIKELY_RIVAL = -2.0  # log odds. We were asked about this word, so it takes less than a finding does


class Suggester:
    def __init__(
        self,
        vocabulary: Vocabulary,
        corrector: Corrector,
        reader: DocumentReader,
        wrong_words: WrongWordJudge | None,
    ) -> None:
        self._vocabulary = vocabulary
        self._corrector = corrector
        self._wrong_words = wrong_words
        self.reader = reader

    def by_likelihood(self, word: str, before: str, after: str, limit: int) -> list[Suggestion]:
        if len(word) > 2 * MAX_WORD_LENGTH:
            return []
        if entity := APOSTROPHE_ENTITY.search(word):  # from HTML, so the answers need it too
            plain = self.by_likelihood(word.replace(entity[0], "'"), before, after, limit)
            return [replace(each, text=each.text.replace("'", entity[0])) for each in plain]
        surroundings = Surroundings(before, after)
        context = self.reader.context(surroundings) if before or after else Context()
        ranked = self.corrections(word, surroundings, context, max(SHORTLIST, 2 * limit))
        suggestions = (Suggestion(written(each.words, word), self._reasons(each)) for each in ranked)
        given = given_replacements(word, self._vocabulary)
        return first_distinct(word, limit, given, self._answers_to_findings(word, context), suggestions)

    def by_distance(self, word: str, limit: int) -> list[Suggestion]:
        ranked = self._corrector.by_distance(fold(word)) if 0 < len(fold(word)) <= MAX_WORD_LENGTH else []
        suggestions = (
            Suggestion(written([entry], word), (("edits", -distance), ("frequency", entry.log_frequency)))
            for distance, entry in ranked
        )
        return first_distinct(word, limit, given_replacements(word, self._vocabulary), suggestions)

    def quickly(self, word: str) -> list[Suggestion]:
        """The nearest few words, which checking has already found. Enough for a probable name."""
        nearest = self._corrector.quickly(word)
        return first_distinct(word, len(nearest), (Suggestion(written(each.words, word)) for each in nearest))

    def corrections(self, word: str, surroundings: Surroundings, context: Context, size: int) -> list[Scored]:
        own_words, uses = self.reader.own_words(_similar_words(word, surroundings))
        ranked = self._corrector.by_likelihood(word, context, own_words.values(), uses, size)
        if costs := self.reader.dialect_costs(surroundings, (each.words[0] for each in ranked[:5])):
            ranked = [each._replace(total=each.total + costs.get(each.words[0].key, 0)) for each in ranked]
            ranked.sort(key=attrgetter("total"), reverse=True)
        return ranked

    def _answers_to_findings(self, word: str, context: Context) -> Iterator[Suggestion]:
        """What a repeated or wrong word is flagged in favour of goes first, whatever the score."""
        parts = word.split()
        entries = tuple(self._vocabulary.entry(fold(part)) for part in parts)
        is_english = len(entries) in (1, 2) and all(entry.position >= 0 and entry.forms for entry in entries)
        if len(entries) == 2 and entries[0].key == entries[1].key:
            yield Suggestion(parts[0], (("repeated word", 0.0),))
        elif is_english and self._wrong_words and context != Context():
            best = self._wrong_words.best_rival(entries, context)
            if best and best[0] > _LIKELY_RIVAL:
                yield Suggestion(written([best[1]], word), (("wrong word", best[0]),))

    def _reasons(self, scored: Scored) -> tuple[tuple[str, float], ...]:
        weighted = list(map(mul, scored.parts, self._corrector.scorer.weights))
        dialect = round(scored.total - sum(weighted), 6)
        return *zip(Parts._fields, weighted, strict=True), ("dialect", dialect)


def _similar_words(word: str, surroundings: Surroundings) -> Counter[str]:
    """The document's words that are a few edits away. A longer shared start is sought farther."""
    found = surroundings.words_starting(word[:1], REACH // 40)
    found |= surroundings.words_starting(word[:3], REACH // 4)
    key, reach = fold(word), 1 + len(word) // 4
    return Counter({other: n for other, n in found.items() if 0 < OSA.distance(key, fold(other)) <= reach})
