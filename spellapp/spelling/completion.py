"""Completion: the same score, for a word that is not finished.

A word that starts with what was typed needs no edits, so it ranks by P(word | the words before)
alone. When no such word is likely, words that need edits join the list and pay for them.
"""

import math
import re
from collections import Counter
from collections.abc import Iterator
from operator import itemgetter

from spellapp.spelling import candidates
from spellapp.spelling.error_model import error_model
from spellapp.spelling.offering import first_distinct, given_replacements, written
from spellapp.spelling.results import Suggestion
from spellapp.spelling.suggesting import Suggester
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
SUSPICIOUS = -12.0  # with no completion likelier than this, look for a correction
_SHORTLIST = 14
_STYLE_REACH = 2000
# Not straight after a comma or a closing quote, where the next word would be glued on.
_ROOM_FOR_A_WORD = re.compile(r"""(?:^|[\s(\[{“‘—–/>-]|(?<![^\s(\[*_])["*_])\Z""")

Offer = tuple[float, tuple[Entry, ...]]  # a log probability, and a word or two


class Completer:
    def __init__(self, vocabulary: Vocabulary, model: LanguageModel, suggester: Suggester) -> None:
        self._vocabulary = vocabulary
        self._model = model
        self._suggester = suggester
        self._reader = suggester.reader

    def complete(self, before: str, after: str, limit: int) -> list[Suggestion]:
        typed = partial_word(before)
        if len(typed) > MAX_WORD_LENGTH or not (typed or _ROOM_FOR_A_WORD.search(before[-2:])):
            return []
        surroundings = Surroundings(before[: len(before) - len(typed)], after)
        context = Context(*self._reader.context(surroundings)[:2])
        offers = list(self._completions(typed, surroundings, context, limit))
        if len(typed) > 1 and not self._vocabulary.accepts(typed):
            is_suspicious = all(score < SUSPICIOUS for score, _ in offers)
            if is_suspicious:
                offers += self._corrections(typed, surroundings, context)
            if len(typed) > 2 and (is_suspicious or len(offers) < limit):
                offers += self._completions_through_typo(fold(typed), context)
        offers.sort(key=itemgetter(0), reverse=True)
        style = _style(typed, before, context)
        suggestions = (Suggestion(written(words, style), (("likelihood", score),)) for score, words in offers)
        return first_distinct(typed, limit, given_replacements(typed, self._vocabulary), suggestions)

    def _completions(
        self, typed: str, surroundings: Surroundings, context: Context, limit: int
    ) -> Iterator[Offer]:
        prefix = fold(typed)
        following = surroundings.words_following(context.second.key, prefix)
        entries, uses = self._reader.own_words(surroundings.words_starting(typed) | following)
        pairs = Counter({fold(word): count for word, count in following.items()})
        possessive = [f"{prefix}s"] if prefix.endswith("'") else []
        for key in *sorted(self._model.likeliest(context, prefix, limit + 3)), *possessive:
            entries.setdefault(key, self._vocabulary.entry(key))
        dialect_costs = self._reader.dialect_costs(surroundings, entries.values())
        for key, entry in entries.items():
            adds_nothing = key == prefix and (len(key) == 1 or entry.accepts(typed))
            if entry.may_be_offered and key.startswith(prefix) and key[0].isalpha() and not adds_nothing:
                probability = self._probability(entry, context) + PER_USE * uses[key] + PER_PAIR * pairs[key]
                costs = dialect_costs.get(key, 0) + _case_cost(typed, entry, context)
                yield math.log(probability) + costs, (entry,)

    def _corrections(self, typed: str, surroundings: Surroundings, context: Context) -> Iterator[Offer]:
        """The best correction is priced like a completion. The others keep their distance from it."""
        if ranked := self._suggester.corrections(typed, surroundings, context, _SHORTLIST):
            best = ranked[0]
            cost = error_model().cost(fold(typed), "".join(word.key for word in best.words))
            price = best.parts.frequency + best.parts.words_before - cost - best.parts.spaces
            # The score gives a nat of frequency about half a point.
            yield from ((price + 2 * (each.total - best.total), each.words) for each in ranked)

    def _completions_through_typo(self, prefix: str, context: Context) -> Iterator[Offer]:
        found = sorted(
            (lexicon.costs[position], lexicon.keys[position], repaired)
            for lexicon in self._vocabulary.lexicons
            for repaired in candidates.prefixes_one_edit_from(prefix, lexicon)
            for position in lexicon.commonest(repaired, 4)
            if not lexicon.keys[position].startswith(prefix)
        )
        for _, key, repaired in found[:_SHORTLIST]:
            if (entry := self._vocabulary.entry(key)).may_be_offered:
                rest = key[len(repaired) :]
                score = math.log(self._probability(entry, context)) - error_model().cost(prefix + rest, key)
                yield score + UNFINISHED * bool(rest), (entry,)

    def _probability(self, word: Entry, context: Context) -> float:
        in_context = math.exp(self._model.log_probability(context.first, context.second, word))
        return (1 - WRITTEN_SHARE) * in_context + WRITTEN_SHARE * math.exp(word.log_frequency)


def _case_cost(typed: str, word: Entry, context: Context) -> float:
    """In mid-sentence, a capital points to a name, and a small letter away from one."""
    if not typed or is_shouted(typed) or word.is_custom or word.key.startswith("i'"):
        return 0.0
    if typed[0].islower():
        return CASE_MISMATCH * all(form[0].isupper() for form in word.forms)
    return CASE_MISMATCH * (not context.opens_sentence and all(form.islower() for form in word.forms))


def _style(typed: str, before: str, context: Context) -> str:
    """A sample of the letter case and apostrophe to write in."""
    sample = typed or ("A" if context.opens_sentence else "a")
    return sample + "’" if "’" in before[-_STYLE_REACH:] and "'" not in typed else sample
