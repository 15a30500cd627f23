"""Suggestions for a word in its place: corrections, steered by the document around it."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain

from rapidfuzz.distance import OSA

from spellapp.spelling.checking import Checker
from spellapp.spelling.correction import SHORTLIST, Corrector
from spellapp.spelling.nonwords import Setting
from spellapp.spelling.results import Suggestion
from spellapp.spelling.score import Parts, Scored
from spellapp.spelling.surroundings import REACH, Surroundings
from spellapp.text.case import fold, is_shouted, normalize, restyle
from spellapp.text.tokens import MAX_WORD_LENGTH, Token
from spellapp.vocabulary.language_model import GAP, Context, LanguageModel
from spellapp.vocabulary.lexicon import EVERY_DIALECT
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

OTHER_DIALECT = -3.0  # added to the score of a spelling that the document's dialect does not use
OWN_WORD_FREQUENCY = -12.0  # the log frequency of a word known only from the document
_LIKELY_RIVAL = -2.0  # log odds. We were asked about this word, so it takes less than a finding does


class Suggester:
    def __init__(
        self, vocabulary: Vocabulary, model: LanguageModel, corrector: Corrector, checker: Checker
    ) -> None:
        self._vocabulary = vocabulary
        self._model = model
        self._corrector = corrector
        self._checker = checker

    def by_likelihood(self, word: str, before: str, after: str, limit: int) -> list[Suggestion]:
        if len(word) > 2 * MAX_WORD_LENGTH:
            return []
        surroundings = Surroundings(before, after)
        context = self.context(surroundings) if before or after else Context()
        ranked = self.corrections(word, surroundings, context, max(SHORTLIST, 2 * limit))
        suggestions = (Suggestion(written(s.words, word), self._reasons(s)) for s in ranked)
        return first_distinct(word, [self._certain(word, context), suggestions], limit)

    def quickly(self, word: str) -> list[Suggestion]:
        """The nearest few words, which checking has already found. Enough for a probable name."""
        return first_distinct(
            word, [[Suggestion(written(s.words, word)) for s in self._corrector.quickly(word)]], 10
        )

    def by_distance(self, word: str, limit: int) -> list[Suggestion]:
        ranked = self._corrector.by_distance(fold(word)) if 0 < len(fold(word)) <= MAX_WORD_LENGTH else []
        suggestions = (
            Suggestion(written([entry], word), (("edits", -distance), ("frequency", entry.log_frequency)))
            for distance, entry in ranked
        )
        return first_distinct(word, [self.replacements(word), suggestions], limit)

    def corrections(self, word: str, surroundings: Surroundings, context: Context, size: int) -> list[Scored]:
        key = fold(word)
        nearby = surroundings.words_starting(word[:1], REACH // 40) | surroundings.words_starting(
            word[:3], REACH // 4
        )
        similar = Counter(
            {w: n for w, n in nearby.items() if 0 < OSA.distance(key, fold(w)) <= 1 + len(key) // 4}
        )
        own_words, uses = self.vetted(similar)
        ranked = self._corrector.by_likelihood(word, context, own_words.values(), uses, size)
        if any(is_regional(scored.words[0]) for scored in ranked[:5]):
            dialects = surroundings.dialects(self._vocabulary)
            ranked = [s._replace(total=s.total + dialect_cost(s.words[0], dialects)) for s in ranked]
            ranked.sort(key=lambda scored: scored.total, reverse=True)
        return ranked

    def vetted(self, words: Counter[str], most_unlisted: int = 3) -> tuple[dict[str, Entry], Counter[str]]:
        """Of the document's words, those fit to offer, and their counts; both by key."""
        entries: dict[str, Entry] = {}
        uses: Counter[str] = Counter()
        for word, count in words.most_common():
            entry = self._vocabulary.entry(fold(word))
            if not entry.forms and entry.key not in entries:
                most_unlisted -= 1
                if (
                    most_unlisted < 0
                    or len(word) < 3
                    or self._checker.nonwords.is_misspelling(word, Setting(uses=count))
                ):
                    continue
                form = entry.key if entry.key in words else normalize(word)
                entry = Entry(entry.key, (form,), OWN_WORD_FREQUENCY, is_custom=True)
            entries.setdefault(entry.key, entry)
            uses[entry.key] += count
        return entries, uses

    def context(self, surroundings: Surroundings) -> Context:
        before, after, is_closed = surroundings.neighbours()
        left = [GAP, self._model.start, *map(self._neighbour, before[-2:])]
        right = [*map(self._neighbour, after[:2]), self._model.end if is_closed else GAP, GAP]
        return Context(*left[-2:], *right[:2])

    def _neighbour(self, token: Token) -> Entry:
        """A misspelled neighbour counts as the word it most likely stands for."""
        entry = self._model.entry(token.text)
        if (
            token.text.islower()
            and not entry.forms
            and not entry.flags
            and len(token.text) <= MAX_WORD_LENGTH
        ):
            nearest = self._checker.nonwords.nearest(token.text)
            if (
                nearest
                and len(nearest.words) == 1
                and self._checker.nonwords.is_misspelling(token.text, Setting())
            ):
                return nearest.words[0]
        return entry

    def _certain(self, word: str, context: Context) -> Iterator[Suggestion]:
        """Answers that go first whatever the score, because they are the reason for the finding."""
        yield from self.replacements(word)
        parts = word.split()
        entries = tuple(self._vocabulary.entry(fold(part)) for part in parts[:3])
        if len(entries) == 2 and entries[0].key == entries[1].key:
            yield Suggestion(parts[0], (("repeated word", 0.0),))
        elif (
            self._checker.wrong_words
            and 0 < len(entries) < 3
            and all(e.position >= 0 and e.forms for e in entries)
        ):
            best = self._checker.wrong_words.best_rival(entries, context) if context != Context() else None
            if best and best[0] > _LIKELY_RIVAL:
                yield Suggestion(written([best[1]], word), (("odds that the word is wrong", best[0]),))

    def replacements(self, word: str) -> Iterator[Suggestion]:
        for replacement in self._vocabulary.replacements(" ".join(fold(word).split())):
            yield Suggestion(restyle(replacement, word), (("given by a dictionary", 0.0),))

    def _reasons(self, scored: Scored) -> tuple[tuple[str, float], ...]:
        weighted = [
            part * weight for part, weight in zip(scored.parts, self._corrector.scorer.weights, strict=True)
        ]
        return (
            *zip(Parts._fields, weighted, strict=True),
            ("dialect", round(scored.total - sum(weighted), 6)),
        )


def written(words: Iterable[Entry], like: str) -> str:
    """Spell out words in the style of what was typed, keeping any capitals of their own."""
    forms = [entry.forms[0] for entry in words]
    if "’" not in like and not is_shouted(like) and like[1:2].isupper() and like[0].islower():
        like = like.swapcase()  # Caps Lock was on
    return restyle(" ".join(forms), like)


def first_distinct(word: str, sources: Iterable[Iterable[Suggestion]], limit: int) -> list[Suggestion]:
    """The first suggestions that differ from each other and from the word."""
    found: dict[str, Suggestion] = {}
    for suggestion in chain(*sources):
        if len(found) >= limit:
            break
        if suggestion.text != word:
            found.setdefault(suggestion.text, suggestion)
    return list(found.values())


def is_regional(word: Entry) -> bool:
    return word.position >= 0 and word.flags & EVERY_DIALECT != EVERY_DIALECT


def dialect_cost(word: Entry, dialects: int) -> float:
    return OTHER_DIALECT if is_regional(word) and not word.flags & dialects else 0.0
