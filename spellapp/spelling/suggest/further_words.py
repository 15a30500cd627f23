"""The words after a completion: the likeliest next word, again and again, while the whole run is likely."""

import math
from collections.abc import Iterator, Sequence

from spellapp.context.document import dialect_costs
from spellapp.context.model import Context
from spellapp.context.phrases import Phrases, endings
from spellapp.document.place import Place
from spellapp.spelling.results import Suggestion
from spellapp.spelling.suggest.completion import Predictor, is_in_an_address
from spellapp.spelling.suggest.top_list import top_list
from spellapp.text.case import capitalize, fold, is_capitalized
from spellapp.text.tokens import MAX_WORD_LENGTH, partial_word

LIKELY = 0.65  # that a word is right, and all those before it too
MOST_WORDS = 5
_SHORTLIST = 2  # words from each source
_LONGEST_CONTEXT = 2000  # characters, which is more than any model reads
_WORTH_CONFIRMING = 0.1  # a smaller probability makes too little difference

Guess = tuple[float, str]  # a probability, and a word as it is written


class FurtherWords(Predictor):
    def following(self, before: str, after: str, offered: Sequence[Suggestion]) -> list[str]:
        """`before` ends with a suggestion. `offered` is the list that it is from, if that is known."""
        chance = _share_of_the_one_taken(before, offered)
        if chance < LIKELY or not partial_word(before) or is_in_an_address(before):
            return []
        place = Place(before, after).without_listings()
        words: list[str] = []
        while len(words) < MOST_WORDS:
            phrases = Phrases(place, self._vocabulary)
            # The models get the text with its code, as in completion, or the neural one would read it anew.
            so_far = " ".join([before[-_LONGEST_CONTEXT:], *words, ""])
            probability, word = max(self._guesses(so_far, phrases, LIKELY / chance), default=(0.0, ""))
            if not words and word not in phrases.likeliest(_SHORTLIST):
                chance *= chance  # a share in a list flatters a suggestion, unless a phrase bears it out
            chance *= probability
            if chance < LIKELY or not self._may_follow(word, place, phrases):
                break
            if not (shown := self._as_shown(word, place)):
                break
            words.append(shown)
            place = Place(f"{place.before} {shown}", place.after)
        return words

    def _guesses(self, before: str, phrases: Phrases, needed: float) -> Iterator[Guess]:
        """A guess below the `needed` probability may be rough."""
        beside = self._corrector.context_in(Place(before))
        context = Context(beside.first, beside.second)
        for word in {*phrases.likeliest(_SHORTLIST), *self._proposed(before, context)}:
            # Told the first letter, the neural model judges the word in that letter case alone.
            model = self._refined(self._model, before, word[0]) if self._refined else self._model
            general = math.exp(model.log_probability(self._vocabulary.entry(fold(word)), context))
            is_contender = general > _WORTH_CONFIRMING and phrases.probability(word, general) >= needed
            if is_contender and self._reads_sentences and not self._refined and not self._is_counted(context):
                from spellapp.context.sentence.next_word import chance_after  # which takes numpy

                # The trigrams come from speech, and alone they are too sure of themselves.
                general = min(general, chance_after(before, fold(word)))
            yield phrases.probability(word, general), word

    def _is_counted(self, context: Context) -> bool:
        """Whether a dictionary that was built from the user's writing knows the last two words together."""
        pair = f"{context.first.key} {context.second.key}"
        return any(each.has_ngrams and each.ngram_count(pair) for each in self._vocabulary.dictionaries)

    def _proposed(self, before: str, context: Context) -> Iterator[str]:
        """The models' likeliest words, as they may be written here."""
        model = self._refined(self._model, before, "") if self._refined else self._model
        last = partial_word(before[-MAX_WORD_LENGTH - 1 : -1])
        follows_name = is_capitalized(last) and last != "I" and context.first.key.isalpha()
        for entry in map(self._vocabulary.entry, model.likeliest(context, "", _SHORTLIST)):
            if not entry.forms:
                continue
            if self._refined:
                yield from (entry.forms[0], capitalize(entry.forms[0]))
            else:  # the trigrams know no letter case: `United States`
                name = capitalize(entry.key)
                yield name if follows_name and name in entry.forms else entry.forms[0]

    def _may_follow(self, word: str, place: Place, phrases: Phrases) -> bool:
        """It must be spelled right, make no forbidden phrase, and not stand on either side already."""
        vocabulary, key = self._vocabulary, fold(word)
        entry, ends = vocabulary.entry(key), [fold(ending) for ending in endings(place.before)]
        ahead = fold(place.after[: 2 * MAX_WORD_LENGTH]).split()
        if key in ends or (ahead and ahead[0].strip(".,;:!?") == key):
            return False
        if any(vocabulary.entry(f"{end} {key}").is_ruled_out for end in ends):
            return False
        if entry.forms or entry.flags:
            is_right = entry.accepts(word) or word in phrases.listed
            return is_right and entry.may_be_offered and not dialect_costs(place, [entry], vocabulary)
        return word in phrases.listed or not self._judge.is_sure_typo(word, place.words_starting(word)[word])

    def _as_shown(self, word: str, place: Place) -> str:
        """The word in the writer's style, or the empty string if it might offend."""
        last_words = list(endings(place.before))[:2]
        is_shouting = len(last_words) == 2 and last_words[1].isupper()  # one word may be an acronym
        suggestion = Suggestion(word.upper() if is_shouting else word, ())
        listed = top_list("", [suggestion], place, self._vocabulary, 1, is_finished=False)
        return listed[0].text if listed else ""


def _share_of_the_one_taken(before: str, offered: Sequence[Suggestion]) -> float:
    """How likely the suggestion that ends a text is, beside the others of its list."""
    best = max((offer.score for offer in offered), default=0.0)
    weights = {offer.text: math.exp(offer.score - best) for offer in offered}
    taken = max((text for text in weights if before.endswith(text)), key=len, default=None)
    return 1.0 if taken is None else weights[taken] / sum(weights.values())
