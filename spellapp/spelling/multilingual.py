"""Check a text in several languages: each engine gets the words of its own, and a gap for the others."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, lru_cache
from itertools import groupby
from operator import attrgetter, itemgetter

from spellapp.document.language_choice import LanguageChoice
from spellapp.document.passages import UNCHECKED, Passage, languages_at
from spellapp.spelling.check.nonwords.string_evidence import bare
from spellapp.spelling.check.sentence import Sentence, Stretch
from spellapp.spelling.engine import Engine
from spellapp.spelling.results import Finding
from spellapp.spelling.suggest.score import Scored
from spellapp.text.case import fold
from spellapp.text.masks import HIDDEN
from spellapp.text.tokens import Token, sentences
from spellapp.vocabulary.english import is_known_typo
from spellapp.vocabulary.vocabulary import COMMON

_SLIP = 4.0  # nats by which a given slip is rarer than a word from another language
_KNOWN_SLIP = 2.0  # the same, for a well-known misspelling
_LONG = 9  # letters
_CACHED_WORDS = 10_000


class Multilingual:
    def __init__(self, make_engine: Callable[[str], Engine]) -> None:
        self.engine = cache(make_engine)
        self.choice = cache(self._choice_among)
        self._is_borrowed = lru_cache(_CACHED_WORDS)(self._is_a_word_of_another)
        self._meant_in = lru_cache(_CACHED_WORDS)(self._find_language_meant)

    def findings(self, stretch: Stretch, chosen: tuple[str, ...], wrong_words: bool) -> list[Finding]:
        """Return the findings in text order. The `chosen` languages hold where the text names no other."""
        document, start, end = stretch.document, stretch.start, stretch.end
        mask, passages = document.mask, document.passages
        if len(chosen) == 1 and not passages:
            checker = self.engine(chosen[0]).checker
            own = checker.sentences(document, start, end, wrong_words)
            return checker.findings(stretch._replace(sentences=own), wrong_words)
        by_language: dict[str, list[Sentence]] = defaultdict(list)
        for tokens in sentences(mask, start, end):
            for language, part in _parts(tokens, list(self._languages_of(tokens, mask, chosen, passages))):
                sentence = Sentence(part, document, self.engine(language).checker.neighbours)
                sentence.languages = languages_at(chosen, passages, part[0].start)
                if len(sentence.languages) > 1:
                    self._excuse_borrowed_words(sentence, language)
                by_language[language].append(sentence)
        found = (
            replace(finding, language=language)
            for language, own in by_language.items()
            for finding in self.engine(language).checker.findings(
                stretch._replace(sentences=own), wrong_words
            )
        )
        return sorted(found, key=attrgetter("start"))

    def _choice_among(self, languages: tuple[str, ...]) -> LanguageChoice:
        return LanguageChoice({language: self.engine(language).vocabulary for language in languages})

    def _languages_of(
        self, tokens: list[Token], mask: str, chosen: tuple[str, ...], passages: list[Passage]
    ) -> Iterator[str]:
        groups = groupby(tokens, lambda token: languages_at(chosen, passages, token.start))
        for choices, group in groups if passages else [(chosen, iter(tokens))]:
            run = list(group)
            if len(choices) == 1:
                yield from choices * len(run)
                continue
            for token, language in zip(run, self.choice(choices).of_tokens(run, mask), strict=True):
                is_long = len(token.text) >= _LONG and token.is_word
                yield self._meant_in(token.text, language, choices) if is_long else language

    def _find_language_meant(self, word: str, language: str, choices: tuple[str, ...]) -> str:
        """A long non-word is judged in another language if only that has a word one slip from it."""
        if any(self.engine(choice).vocabulary.entry(fold(word)).forms for choice in choices):
            return language
        return next((other for other in (language, *choices) if self._one_slip_from(word, other)), language)

    def _one_slip_from(self, word: str, language: str) -> list[Scored]:
        nearest = self.engine(language).nearest.to(word)
        return [fix for fix in nearest if len(fix.words) == 1 and fix.parts.distance <= 1]

    def _excuse_borrowed_words(self, sentence: Sentence, language: str) -> None:
        for index, (token, entry) in enumerate(zip(sentence.tokens, sentence.entries, strict=True)):
            is_suspect = token.text not in entry.forms and token.is_word
            if is_suspect and self._is_borrowed(token.text, language, sentence.languages):
                sentence.settled.add(index)

    def _is_a_word_of_another(self, word: str, language: str, choices: tuple[str, ...]) -> bool:
        """It is not if it is rare there, and one slip from a common word here: `wich` is also German."""
        key, engine = fold(word), self.engine(language)
        if engine.vocabulary.accepts(word):
            return False
        word = bare(word) if engine.vocabulary.english else word  # any word takes its `'s`
        entries = (self.engine(each).vocabulary.entry(fold(word)) for each in choices if each != language)
        frequency = max((entry.log_frequency for entry in entries if entry.accepts(word)), default=None)
        if frequency is None or frequency > COMMON:
            return frequency is not None
        slip = _KNOWN_SLIP if engine.vocabulary.english and is_known_typo(key) else _SLIP
        return all(fix.parts.frequency - slip < frequency for fix in self._one_slip_from(word, language))


def _parts(tokens: list[Token], languages: list[str]) -> Iterator[tuple[str, list[Token]]]:
    """A sentence as each of its languages sees it. What is in another is one hidden token."""
    if len(set(languages)) == 1:  # as most are
        return iter([(languages[0], tokens)] if languages[0] != UNCHECKED else [])
    parts: dict[str, list[Token]] = {}
    for language, run in groupby(zip(languages, tokens, strict=True), itemgetter(0)):
        own = parts.setdefault(language, [])
        words = [token for _, token in run]
        if own:
            between = [token for token in tokens if own[-1].end <= token.start < words[0].start]
            own.append(Token(between[0].start, between[-1].end, HIDDEN))
        own += words
    return (part for part in parts.items() if part[0] != UNCHECKED)
