"""Correction: gather the candidates for what was typed, and put them in order."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from itertools import product
from operator import attrgetter

from rapidfuzz.distance import OSA

from spellapp.spelling import candidates
from spellapp.spelling.score import Scored, Scorer, Typed
from spellapp.text.tokens import MAX_WORD_LENGTH
from spellapp.vocabulary.language_model import Context, LanguageModel
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

SHORTLIST = 24
_CLOSE_WORDS = 3
_COMMONEST_OWNER = -7.5  # log frequency. Commoner words are seldom nouns: `ofs` is not `of's`
_CACHED_WORDS = 10_000

Candidate = tuple[Entry, ...]


class Corrector:
    def __init__(self, vocabulary: Vocabulary, model: LanguageModel) -> None:
        self._vocabulary = vocabulary
        self.scorer = Scorer(vocabulary, model)
        self.quickly = lru_cache(_CACHED_WORDS)(self._quickly)

    def by_likelihood(
        self, text: str, context: Context, own_words: Iterable[Entry], uses: Mapping[str, int], size: int
    ) -> list[Scored]:
        """Corrections, best first. `own_words` and `uses` tell of the document's words."""
        typed = Typed(text, self._vocabulary)
        if not 0 < len(typed.joined) <= MAX_WORD_LENGTH:
            return []
        found = [*self._candidates(typed, size), *((word,) for word in own_words)]
        return self._rank(typed, found, context, uses)

    def by_distance(self, key: str) -> list[tuple[int, Entry]]:
        """The textbook order: fewest edits, then frequency. Each word comes with its distance."""
        keys = {
            lexicon.keys[position]
            for lexicon in self._vocabulary.lexicons
            for position in candidates.within_edits(key, 2 if len(key) < 8 else 3, lexicon)
        }
        entries = [entry for entry in map(self._vocabulary.entry, sorted(keys)) if entry.may_be_offered]
        entries.sort(key=lambda entry: (OSA.distance(key, entry.key), -entry.log_frequency))
        return [(OSA.distance(key, entry.key), entry) for entry in entries]

    def _quickly(self, text: str) -> list[Scored]:
        """The few corrections that a quick search finds, with no regard to context."""
        typed = Typed(text, self._vocabulary)
        if not 0 < len(typed.joined) <= MAX_WORD_LENGTH:
            return []
        close = candidates.close_words(typed.joined, typed.sound, self._vocabulary, _CLOSE_WORDS)
        found = [*((word,) for word in close), *candidates.splits(typed.joined, self._vocabulary)]
        return self._rank(typed, found, Context(), {})

    def _candidates(self, typed: Typed, size: int) -> list[Candidate]:
        vocabulary, key = self._vocabulary, typed.joined
        words = [*candidates.shortlist(key, typed.sound, vocabulary, size), vocabulary.entry(key)]
        if key.endswith("'s") and len(key) > 3:
            words += [vocabulary.entry(f"{stem.key}'s") for stem in self._readings(key[:-2])]
        elif key.endswith("s") and vocabulary.entry(key[:-1]).log_frequency < _COMMONEST_OWNER:
            words.append(vocabulary.entry(f"{key[:-1]}'s"))
        found: list[Candidate] = [*((word,) for word in words), *candidates.splits(key, vocabulary)]
        if len(parts := typed.key.split()) == 2:
            found += product(*map(self._readings, parts))
        return found

    def _readings(self, key: str) -> list[Entry]:
        """A word itself, or the closest words to a non-word."""
        entry = self._vocabulary.entry(key)
        return [entry] if entry.forms else candidates.close_words(key, "", self._vocabulary, _CLOSE_WORDS)

    def _rank(
        self, typed: Typed, found: list[Candidate], context: Context, uses: Mapping[str, int]
    ) -> list[Scored]:
        distinct = {
            words[0].key if len(words) == 1 else f"{words[0].key} {words[1].key}": words
            for words in found
            if words[0].may_be_offered and words[-1].may_be_offered
        }
        if (same := distinct.get(typed.key)) and (len(same) > 1 or same[0].accepts(typed.text)):
            del distinct[typed.key]
        scored = [self.scorer.score(typed, words, context, uses) for words in distinct.values()]
        return sorted(scored, key=attrgetter("total"), reverse=True)
