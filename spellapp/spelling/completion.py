"""Completion: the same score, for a word that is not finished.

A word that starts with what was typed needs no edits, so it ranks by P(word | the words before)
alone. When no such word is likely, words that need edits join the list and pay for them.
"""

import math
from collections import Counter
from collections.abc import Iterator
from operator import itemgetter

from spellapp.spelling import candidates
from spellapp.spelling.error_model import error_model
from spellapp.spelling.results import Suggestion
from spellapp.spelling.suggesting import Suggester, dialect_cost, first_distinct, is_regional, written
from spellapp.spelling.surroundings import Surroundings
from spellapp.text.case import fold, is_shouted
from spellapp.text.tokens import MAX_WORD_LENGTH, partial_word
from spellapp.vocabulary.language_model import Context, LanguageModel
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

PER_USE = 4e-4  # what each use in the document adds to a word's probability
PER_PAIR = 0.04  # and each use after the same word as here
WRITTEN_SHARE = 0.05  # of plain written frequency, since the trigrams come from speech
CASE_MISMATCH = -2.5
UNFINISHED = -1.0  # a word with a typo is more likely finished than not
SUSPICIOUS = -12.0  # with no completion likelier than this, look for a typo
_SHORTLIST = 14
_STYLE_REACH = 2000
_BEFORE_A_WORD = '([{"“‘—–-/*_>'

Offer = tuple[float, tuple[Entry, ...]]


class Completer:
    def __init__(self, vocabulary: Vocabulary, model: LanguageModel, suggester: Suggester) -> None:
        self._vocabulary = vocabulary
        self._model = model
        self._suggester = suggester

    def complete(self, before: str, after: str, limit: int) -> list[Suggestion]:
        typed = partial_word(before)
        if len(typed) > MAX_WORD_LENGTH or not (typed or _may_start_word(before)):
            return []
        surroundings = Surroundings(before[: len(before) - len(typed)], after)
        context = Context(*self._suggester.context(surroundings)[:2])
        offers = list(self._completions(typed, surroundings, context, limit))
        if len(typed) > 1 and not self._vocabulary.accepts(typed):
            is_suspicious = all(score < SUSPICIOUS for score, _ in offers)
            if is_suspicious:
                offers += self._corrections(typed, surroundings, context)
            if is_suspicious or len(offers) < limit:
                offers += self._completions_through_typo(fold(typed), context)
        offers.sort(key=itemgetter(0), reverse=True)
        style = _style(typed, before, context)
        suggestions = (Suggestion(written(words, style), (("likelihood", score),)) for score, words in offers)
        return first_distinct(typed, [self._suggester.replacements(typed), suggestions], limit)

    def _completions(
        self, typed: str, surroundings: Surroundings, context: Context, limit: int
    ) -> Iterator[Offer]:
        prefix = fold(typed)
        following = (
            surroundings.words_following(context.second.key)
            if context.second.key[:1].isalpha()
            else Counter()
        )
        following = Counter({word: n for word, n in following.items() if fold(word).startswith(prefix)})
        entries, uses = self._suggester.vetted(
            (surroundings.words_starting(typed) if typed else Counter()) | following
        )
        pairs = Counter({fold(word): count for word, count in following.items()})
        for key in sorted(self._model.likeliest(context, prefix, limit + 3)):
            entries.setdefault(key, self._vocabulary.entry(key))
        if prefix.endswith("'"):
            entries.setdefault(f"{prefix}s", self._vocabulary.entry(f"{prefix}s"))
        has_regional = any(map(is_regional, entries.values()))
        dialects = surroundings.dialects(self._vocabulary) if has_regional else 0
        for key, entry in entries.items():
            if (
                not entry.may_be_offered
                or not key.startswith(prefix)
                or (key == prefix and (len(key) == 1 or entry.accepts(typed)))
            ):
                continue
            if not key[0].isalpha():
                continue
            probability = self._probability(entry, context) + PER_USE * uses[key] + PER_PAIR * pairs[key]
            score = math.log(probability) + dialect_cost(entry, dialects) + _case_cost(typed, entry, context)
            yield score, (entry,)

    def _corrections(self, typed: str, surroundings: Surroundings, context: Context) -> Iterator[Offer]:
        """The best correction is priced like a completion. The others keep their distance from it."""
        ranked = self._suggester.corrections(typed, surroundings, context, _SHORTLIST)
        if ranked:
            best = ranked[0]
            cost = error_model().cost(fold(typed), "".join(word.key for word in best.words))
            price = best.parts.frequency + best.parts.words_before - cost - best.parts.spaces
            yield from ((price + 2 * (scored.total - best.total), scored.words) for scored in ranked)

    def _completions_through_typo(self, prefix: str, context: Context) -> Iterator[Offer]:
        if len(prefix) < 3:
            return
        found = sorted(
            (lexicon.costs[position], lexicon.keys[position], repaired)
            for lexicon in self._vocabulary.lexicons
            for repaired in candidates.prefixes_one_edit_from(prefix, lexicon)
            for position in lexicon.commonest(repaired, 4)
            if not lexicon.keys[position].startswith(prefix)
        )
        for _, key, repaired in found[:_SHORTLIST]:
            if (entry := self._vocabulary.entry(key)).may_be_offered:
                cost = error_model().cost(prefix + key[len(repaired) :], key)
                yield (
                    math.log(self._probability(entry, context)) - cost + UNFINISHED * (key != repaired),
                    (entry,),
                )

    def _probability(self, word: Entry, context: Context) -> float:
        in_context = math.exp(self._model.log_probability(context.first, context.second, word))
        return (1 - WRITTEN_SHARE) * in_context + WRITTEN_SHARE * math.exp(word.log_frequency)


def _may_start_word(before: str) -> bool:
    """Not so straight after a word's comma or closing quote, where the next word would be glued on."""
    tail = before[-2:]
    return (
        not tail
        or tail[-1].isspace()
        or (tail[-1] in _BEFORE_A_WORD and not (tail[-1] in '"*_' and tail[0].isalnum()))
    )


def _case_cost(typed: str, word: Entry, context: Context) -> float:
    """In mid-sentence, a capital points to a name, and a small letter away from one."""
    if not typed or is_shouted(typed) or word.is_custom:
        return 0.0
    if typed[0].islower():
        return CASE_MISMATCH * all(form[0].isupper() for form in word.forms) * (word.key[:2] != "i'")
    return CASE_MISMATCH * (not context.opens_sentence and all(form.islower() for form in word.forms))


def _style(typed: str, before: str, context: Context) -> str:
    """A sample of the letter case and apostrophe to write in."""
    sample = typed or ("A" if context.opens_sentence else "a")
    return sample + "’" if "’" in before[-_STYLE_REACH:] and "'" not in typed else sample
