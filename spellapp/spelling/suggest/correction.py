"""Correction: gather the candidates for a word, and rank them in its place in the document."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain, product
from operator import attrgetter, mul
from typing import Protocol

from rapidfuzz.distance import OSA

from spellapp.context.document import DocumentWords, dialect_costs
from spellapp.context.model import Context, Neighbours
from spellapp.document.place import REACH, Place
from spellapp.spelling.results import Suggestion
from spellapp.spelling.suggest import candidates, reordering
from spellapp.spelling.suggest.irregular import irregular_form, other_spelling
from spellapp.spelling.suggest.score import Candidate, Parts, Scored, Scorer, Typed
from spellapp.spelling.suggest.top_list import top_list, written
from spellapp.text.case import fold
from spellapp.text.escapes import escaped_like, unescaped
from spellapp.text.inflection import stems_of, with_ending
from spellapp.text.tokens import MAX_WORD_LENGTH
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

SHORTLIST = 20
_CACHED_SEARCHES = 2000
_TERM_USES = 3  # the least that a term of the document counts as
_NEARBY = 400  # characters on each side
_FAIR_STRETCH = 25  # words
_SMALL_WORD = re.compile(r"(?<= )[a-z]+(?=[ ,.])")
_COMMONEST_OWNER = -7.5  # log frequency. Commoner words are seldom nouns: `ofs` is not `of's`

# Ranks a word's corrections again, given the weights by which they were scored.
Reranking = Callable[[list[Scored], str, Place, Parts], list[Scored]]


class TypoJudge(Protocol):
    """What suggesting needs to know of the document's other words, which may be misspelled too."""

    def is_typo(self, word: str, uses: int) -> bool: ...
    def is_sure_typo(self, word: str, uses: int) -> bool: ...
    def is_name(self, word: str, context: Context) -> bool: ...
    def meant_by(self, word: str) -> Entry | None: ...


@dataclass
class Corrector:
    _vocabulary: Vocabulary
    _scorer: Scorer
    _neighbours: Neighbours
    _judge: TypoJudge
    _rerankings: Mapping[str, Reranking]

    def __post_init__(self) -> None:
        self._candidates = lru_cache(_CACHED_SEARCHES)(self._search)  # a repeated misspelling needs only one

    def by_likelihood(
        self, word: str, place: Place, limit: int, chosen: str = "", given: Sequence[Suggestion] = ()
    ) -> list[Suggestion]:
        """`chosen` is the fix that the writer took for this word before. `given` are a finding's own."""
        if len(word) > 4 * MAX_WORD_LENGTH:
            return []
        if (plain := unescaped(word)) != word:
            unescaped_fixes = [replace(fix, text=unescaped(fix.text)) for fix in given]
            found = self.by_likelihood(plain, place, limit, chosen, unescaped_fixes)
            return [replace(fix, text=escaped_like(fix.text, word)) for fix in found]
        if given and limit == 1 and not chosen and (own := top_list(word, given, place, self._vocabulary, 1)):
            return own  # with no search, which is most of the work
        context = self.context_in(place) if place.before or place.after else Context()
        ranked = self.ranked(word, place, context, max(SHORTLIST, 2 * limit))
        first = [*self._answers_to_findings(word, context, ranked), *given]
        if chosen:
            typed, words = Typed(word, self._vocabulary), reordering.words_of(chosen, self._vocabulary)
            for choice in self._scorer.rank(typed, [words], context, {}):
                first, ranked = [], reordering.favoured(ranked, choice, self._scorer.weights)
        for rerank in self._rerankings.values() if not first and context != Context() else ():
            ranked = rerank(ranked, word, place, self._scorer.weights)
            ranked = reordering.with_typed_ending_first(fold(word), ranked)
        suggestions = (Suggestion(written(fix.words, word), self._reasons(fix)) for fix in ranked)
        return top_list(word, chain(first, suggestions), place, self._vocabulary, limit)

    def by_distance(self, word: str, limit: int) -> list[Suggestion]:
        """The textbook order: fewest edits, then frequency."""
        key = fold(word)
        keys = {
            lexicon.keys[position]
            for lexicon in self._vocabulary.lexicons
            if 0 < len(key) <= MAX_WORD_LENGTH
            for position in candidates.within_edits(key, 2 if len(key) < 8 else 3, lexicon)
        }
        entries = [entry for entry in map(self._vocabulary.entry, sorted(keys)) if entry.may_be_offered]
        entries.sort(key=lambda entry: (OSA.distance(key, entry.key), -entry.log_frequency))
        suggestions = (
            Suggestion(
                written([entry], word),
                (("edits", -OSA.distance(key, entry.key)), ("frequency", entry.log_frequency)),
            )
            for entry in entries
        )
        return top_list(word, suggestions, Place(), self._vocabulary, limit)

    def ranked(self, word: str, place: Place, context: Context, size: int) -> list[Scored]:
        """Corrections with their scores, best first. `size` is how many to take from each lexicon."""
        typed = Typed(word, self._vocabulary, self._is_careful(place))
        if not typed.is_word_sized:
            return []
        nearby = _similar_words(word, place, self._vocabulary.is_word) | self._term_near(word, place)
        own = DocumentWords.among(nearby, self._vocabulary, self._judge.is_typo)
        found = self._candidates(typed.key, typed.sound, size) + [(entry,) for entry in own.entries.values()]
        ranked = self._scorer.rank(typed, found, context, own.uses)
        if costs := dialect_costs(place, (fix.words[0] for fix in ranked[:5]), self._vocabulary):
            ranked = [fix._replace(total=fix.total + costs.get(fix.words[0].key, 0)) for fix in ranked]
            ranked.sort(key=attrgetter("total"), reverse=True)
        return reordering.with_typed_ending_first(typed.key, ranked)

    def context_in(self, place: Place) -> Context:
        return self._neighbours.between(place.before, place.after, self._judge.meant_by)

    def _term_near(self, word: str, place: Place) -> Counter[str]:
        """Find the term that the whole document has for a word, though it be far off or only in its code."""
        if place.usage and (term := place.usage.term_near(fold(word), self._vocabulary.is_word)):
            return Counter({term: max(place.usage.total(term), _TERM_USES)})
        return Counter()

    def _is_careful(self, place: Place) -> bool:
        """Whether there is a fair stretch of text nearby, with next to no misspelling in it."""
        words = _SMALL_WORD.findall(f"{place.before[-_NEARBY:]} {place.after[:_NEARBY]}")
        unlisted = sum(1 for word in words if not self._vocabulary.entry(word).forms)
        return len(words) >= _FAIR_STRETCH and unlisted <= len(words) // _FAIR_STRETCH - 1

    def _search(self, phrase: str, sound: str, size: int) -> list[Candidate]:
        vocabulary, key = self._vocabulary, phrase.replace(" ", "")
        words = [*candidates.shortlist(key, sound, vocabulary, size), vocabulary.entry(key)]
        if vocabulary.english and all(OSA.distance(key, word.key) != 1 for word in words):
            words += candidates.terms_near(key, vocabulary)
        if key.endswith("'s") and len(key) > 3:
            words += [vocabulary.entry(f"{stem.key}'s") for stem in self._readings(key[:-2])]
        elif key.endswith("s") and vocabulary.entry(key[:-1]).log_frequency < _COMMONEST_OWNER:
            words.append(vocabulary.entry(f"{key[:-1]}'s"))
        for stem, ending in stems_of(key) if vocabulary.dictionaries else ():  # added words take endings
            added = (reading.key for reading in self._readings(stem) if reading.is_custom)
            words += [vocabulary.entry(with_ending(word, ending)) for word in added]
        found: list[Candidate] = [*((word,) for word in words), *candidates.splits(key, vocabulary)]
        if len(parts := phrase.split()) == 2:
            found += product(*map(self._readings, parts))
        return found

    def _readings(self, key: str) -> list[Entry]:
        """A word itself, or the closest words to a non-word."""
        entry = self._vocabulary.entry(key)
        return [entry] if entry.forms else candidates.close_words(key, "", self._vocabulary)

    def _answers_to_findings(self, word: str, context: Context, ranked: list[Scored]) -> Iterator[Suggestion]:
        """What a word is flagged in favour of goes first, whatever the score."""
        parts = word.split()
        if len(parts) != 1:
            if len(set(map(fold, parts))) == 1:
                yield Suggestion(parts[0], (("repeated word", 0.0),))
        elif word in (entry := self._vocabulary.entry(fold(parts[0]))).barred and entry.may_be_offered:
            yield Suggestion(entry.forms[0], (("the form that is not forbidden", 0.0),))
        elif word == "i" and self._vocabulary.english:
            yield Suggestion("I", (("the pronoun", 0.0),))
        elif other := other_spelling(entry, ranked, self._vocabulary):
            yield Suggestion(written([other], word), (("this dialect's spelling", 0.0),))
        elif irregular := irregular_form(entry.key, self._vocabulary, context=context):
            yield Suggestion(written([irregular], word), (("irregular form", 0.0),))

    def _reasons(self, scored: Scored) -> tuple[tuple[str, float], ...]:
        weighted = list(map(mul, scored.parts, self._scorer.weights))
        rest = round(scored.total - sum(weighted) - sum(points for _, points in scored.added), 6)
        # Every suggestion names the same parts, so that they make a table.
        added = dict.fromkeys(self._rerankings, 0.0) | dict(scored.added)
        return *zip(Parts._fields, weighted, strict=True), *added.items(), ("dialect or ending", rest)


def _similar_words(word: str, place: Place, is_word: Callable[[str], bool]) -> Counter[str]:
    """The document's words that are a few edits away. A longer shared start is sought farther."""
    found = place.words_starting(word[:1], REACH // 40)
    found |= place.words_starting(word[:3], REACH // 4)
    key, reach = fold(word), 1 + len(word) // 4
    # Of two spellings the commoner is meant, and of two as common, the first.
    uses = 1 + sum(n for other, n in found.items() if fold(other) == key)
    earlier = place.before[-REACH // 4 :]
    return Counter(
        {
            other: n
            for other, n in found.items()
            if 0 < OSA.distance(key, fold(other)) <= reach
            if n > uses or is_word(fold(other)) or (n == uses and other in earlier)
        }
    )
