"""The words after a completion: the likeliest next word, again and again, while the whole run is likely."""

import math
from collections.abc import Iterator, Sequence

from spellapp.context.document import dialect_costs
from spellapp.context.model import Context, ContextModel
from spellapp.context.phrases import Phrases, endings
from spellapp.document.place import REACH, Place
from spellapp.spelling.results import Suggestion
from spellapp.spelling.suggest.completion import Refinement, is_in_an_address
from spellapp.spelling.suggest.correction import Corrector, TypoJudge
from spellapp.spelling.suggest.top_list import top_list
from spellapp.text.case import fold
from spellapp.text.tokens import WORD, partial_word
from spellapp.vocabulary.vocabulary import Vocabulary

LIKELY = 0.6  # that a word is right, and all those before it too
MOST_WORDS = 5
_SHORTLIST = 2  # from each source
_LONGEST_CONTEXT = 2000  # characters

Guess = tuple[float, str]  # a word as it is written, after its probability


class FurtherWords:
    def __init__(
        self,
        vocabulary: Vocabulary,
        model: ContextModel,
        corrector: Corrector,
        judge: TypoJudge,
        refined: Refinement | None,
    ) -> None:
        self._vocabulary = vocabulary
        self._model = model
        self._corrector = corrector
        self._judge = judge
        self._refined = refined

    def after(self, before: str, after: str, offered: Sequence[Suggestion]) -> list[str]:
        """`before` ends with a suggestion. `offered` is the list that it is from, if that is known."""
        if not partial_word(before) or is_in_an_address(before):
            return []
        place, chance = Place(before[-REACH:], after), _chance_of_ending(before, offered)
        words: list[str] = []
        while chance >= LIKELY and len(words) < MOST_WORDS:
            probability, word = max(self._guesses(place), default=(0.0, ""))
            chance *= probability
            if chance < LIKELY or not (word := self._as_offered(word, place)):
                break
            words.append(word)
            place = Place(f"{place.before} {word}", after)
        return words

    def _guesses(self, place: Place) -> Iterator[Guess]:
        before = f"{place.before[-_LONGEST_CONTEXT:]} "
        context = self._corrector.context_in(Place(before))
        context, phrases = Context(context.first, context.second), Phrases(place, self._vocabulary)
        model = self._refined(self._model, before, "") if self._refined else self._model
        words = {word for word, _ in phrases.uses().most_common(_SHORTLIST)}
        entries = map(self._vocabulary.entry, model.likeliest(context, "", _SHORTLIST))
        words.update(each.forms[0] for each in entries if each.forms)
        for word in words:
            general = math.exp(model.log_probability(self._vocabulary.entry(fold(word)), context))
            yield phrases.probability(word, general), word

    def _as_offered(self, word: str, place: Place) -> str:
        """The word in the writer's style, or the empty string if it is not one to volunteer."""
        vocabulary, key = self._vocabulary, fold(word)
        entry, ends = vocabulary.entry(key), list(endings(place.before))
        phrases = [vocabulary.entry(f"{fold(each)} {key}") for each in ends]
        is_listed = any(
            other.startswith(f"{fold(each)} {key}")
            for each in ends
            for other in vocabulary.entry(fold(each).split()[0]).phrases
        )
        if entry.forms or entry.flags:
            is_word = entry.may_be_offered and (is_listed or entry.accepts(word))
        else:
            is_word = is_listed or not self._judge.is_sure_typo(word, place.words_starting(word)[word])
        is_doubled = key == fold(ends[0]) or [key] == WORD.findall(fold(place.after[: len(word) + 2]))[:1]
        if not is_word or is_doubled or any(each.is_ruled_out for each in phrases):
            return ""
        if dialect_costs(place, [entry], vocabulary):
            return ""
        is_shouting = all(map(str.isupper, ends[:2])) and len(ends) > 1
        suggestion = Suggestion(word.upper() if is_shouting else word, ())
        listed = top_list("", [suggestion], place, vocabulary, 1, is_finished=False)
        return listed[0].text if listed else ""


def _chance_of_ending(before: str, offered: Sequence[Suggestion]) -> float:
    """The share that the suggestion which ends a text has in its list."""
    best = max((each.score for each in offered), default=0.0)
    weights = {each.text: math.exp(each.score - best) for each in offered}
    taken = max((text for text in weights if before.endswith(text)), key=len, default=None)
    return 1.0 if taken is None else weights[taken] / sum(weights.values())
