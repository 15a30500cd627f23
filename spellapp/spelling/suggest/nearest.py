"""A quick search for the few words nearest to a string, with no regard to context. Checking relies on it."""

from functools import lru_cache

from spellapp.context.model import Context
from spellapp.context.ngrams import NgramModel
from spellapp.document.place import Place
from spellapp.spelling.results import Suggestion
from spellapp.spelling.suggest import candidates
from spellapp.spelling.suggest.any_language import AnyLanguageScorer
from spellapp.spelling.suggest.score import Scored, Scorer, Typed
from spellapp.spelling.suggest.top_list import top_list, written
from spellapp.text.escapes import unescaped
from spellapp.vocabulary.vocabulary import Vocabulary

_CACHED_WORDS = 10_000


class NearestWords:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        kind = AnyLanguageScorer if vocabulary.is_hunspells else Scorer
        self.scorer = kind(vocabulary, NgramModel(vocabulary))
        self.to = lru_cache(_CACHED_WORDS)(self._search)

    def _search(self, text: str) -> list[Scored]:
        typed = Typed(text, self._vocabulary)
        if not typed.is_word_sized:
            return []
        close = candidates.close_words(typed.joined, typed.sound, self._vocabulary)
        found = [*((word,) for word in close), *candidates.splits(typed.joined, self._vocabulary)]
        return self.scorer.rank(typed, found, Context(), {})

    def suggestions(self, word: str) -> list[Suggestion]:
        nearest = self.to(unescaped(word))
        suggestions = (Suggestion(written(fix.words, word)) for fix in nearest)
        return top_list(word, suggestions, Place(), self._vocabulary, len(nearest))
