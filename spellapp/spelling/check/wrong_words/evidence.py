"""The evidence that an edit was meant: how easy the slip is, and what the models and the document say."""

import math
import re
from functools import lru_cache
from itertools import pairwise

from spellapp.context.model import NUMBER, Context
from spellapp.context.ngrams import NgramModel
from spellapp.document.document import Document
from spellapp.document.profile import TextProfile
from spellapp.document.usage import MOST_PAIRS, MOST_USES, Counts
from spellapp.spelling.check.sentence import Sentence
from spellapp.spelling.check.wrong_words.articles import article_before
from spellapp.spelling.check.wrong_words.draft import Change
from spellapp.spelling.check.wrong_words.patterns import EITHER_WAY, FORMS, PHRASES, calling_for, lesson_of
from spellapp.spelling.check.wrong_words.search import Edit
from spellapp.spelling.confidence import Evidence, Features
from spellapp.spelling.models import ARTICLE, KINDS, LISTED, WRONG_WORD
from spellapp.text.inflection import with_ending
from spellapp.text.masks import SKIPPED
from spellapp.vocabulary.english import Slip, english
from spellapp.vocabulary.vocabulary import COMMON, Entry, Vocabulary

_TOPICAL = -7.5  # the log frequency below which a word's repeats say that it is meant
# The model has blind spots, where it is surer than anything can be. So a gain is bounded, in nats. The bounds
# are narrower where its training text had both forms, or too few of one.
_USUAL_BOUNDS = -14, 14
_BOUNDS = {Slip.LOST_HYPHEN: (-14, 5), Slip.ARTICLE: (-14, 4), Slip.SPLIT: (-2, 4), Slip.POSSESSIVE: (0, 14)}
_RARE, _SMALL_WORD = -10.5, -6.0  # log frequencies
_ALSO_WRITTEN_APART = 1.5  # nats
_OWNERS = {"its", "your", "their", "whose", "our", "his"}
_CONTRACTED = re.compile(r"(?:it|he|she|let|who|what|that|t?here|where|how|when|why)'s")
_GROUPS = frozenset(
    "army audience band board cabinet choir class club committee company council couple crew crowd family "
    "government jury majority management orchestra panel party public staff team".split()
)
_PLURAL_VERBS = {"are", "aren't", "were", "weren't", "have", "haven't", "do", "don't"}
_MOST_LISTED_GAIN = 6
_HABIT = 4  # uses
_CLOSERS = f"{SKIPPED}*_)]”’\"'"
_LEFT_OUT_OF_COMMENTS = Slip.LOST_ARTICLE, Slip.LOST_COMMA, Slip.RUN_ON, Slip.LOST_CAPITAL, Slip.STRAY_CAPITAL
_AT_AN_ARTICLE = Slip.ARTICLE, Slip.STRAY_ARTICLE
_BY_KEY = Slip.ONE_KEY, Slip.ALIKE, Slip.HOMOPHONE


class EditEvidence:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._trigrams = NgramModel(vocabulary)
        self._probes = vocabulary.entry("their"), vocabulary.entry("things")

    def of(self, change: Change, meant: list[Entry], sentence: Sentence) -> Evidence | None:
        """Return None if the edit is out of the question."""
        slip, typed = change.edit.slip, sentence.entries[change.start : change.end]
        context = sentence.context(change.start, change.end)
        if slip == Slip.JOIN and self._may_stay_apart(*typed, *meant):
            return None
        if slip in _AT_AN_ARTICLE and change.end in sentence.settled:  # its correction may be the wrong one
            return None
        if meant and meant[0].key in ("a", "an") and not self._suits_the_sound(meant[0], slip, context.next):
            return None
        pairs = _pairs(typed, context), _pairs(meant, context, "-" if slip == Slip.LOST_HYPHEN else " ")
        features = _of_the_place(change, sentence, context) | _of_the_text(sentence.profile)
        features["error_rate"] = sentence.document.error_rate or 0
        named, lesson = " ".join(word.forms[0] for word in meant or typed), ""
        if KINDS[slip] == "capital":
            features |= _of_its_capitals(slip, typed[0].key, sentence.usage.counts)
            return Evidence(WRONG_WORD, features, change.fix)
        if not typed and not meant and slip != Slip.LOST_HYPHEN:  # only a mark changes
            features |= _of_the_pairs(pairs[0], [], sentence.document)
            return Evidence(WRONG_WORD, features, "", pairs[0])
        edit = ">".join(" ".join(word.key for word in words) for words in (typed, meant))
        if pattern := calling_for(FORMS.get(slip, []), edit, context):
            features["grammar"], lesson = 1, lesson_of(pattern, context)
        if pattern := calling_for(PHRASES, edit, context):
            features["stock_phrase"], lesson = 1, lesson_of(pattern, context)
        features |= self._of_the_slip(change.edit, typed, meant, context)
        features |= self._of_the_trigrams(slip, typed, meant, context)
        features |= _of_the_pairs(*pairs, sentence.document)
        features |= _of_the_word(slip, typed, meant, sentence.usage.counts)
        features["plural_for_a_group"] = self._is_plural_for_a_group(slip, typed, context)
        features["in_a_command"] = slip == Slip.LOST_ARTICLE and self._is_a_command(sentence)
        model = ARTICLE if slip == Slip.ARTICLE else WRONG_WORD
        if listed := change.edit.listed:
            model, lesson = LISTED, listed.lesson
            features[listed.feature] = 1
            if listed.feature != "idiom":  # the sentence model has read too few of those
                features["listed_gain"] = _bounded(change.edit.gain, _MOST_LISTED_GAIN)
        return Evidence(model, features, named, [*pairs[0], *pairs[1]], lesson)

    def _is_plural_for_a_group(self, slip: Slip, typed: list[Entry], context: Context) -> bool:
        """Outside America, `the council have promised` is right."""
        if context.second.key not in _GROUPS or self._vocabulary.language == "en-US" or not typed:
            return False
        return typed[0].key in _PLURAL_VERBS or (slip == Slip.LOST_S and self._verb_likeness(typed[0]) > 0)

    def _is_a_command(self, sentence: Sentence) -> bool:
        """Recipes and instructions leave out articles: `Add salt to pan`."""
        first = sentence.entries[0]
        return bool(first.forms) and self._verb_likeness(first) > 0

    def _may_stay_apart(self, one: Entry, other: Entry, joined: Entry) -> bool:
        """A letter is a variable or an initial. A pair that is often written apart is a style."""
        if len(other.key) == 1 or (len(one.key) == 1 and one.key != "a"):
            return True
        if EITHER_WAY.fullmatch(f"{one.key} {other.key}"):
            return True
        apart = one.log_frequency + self._trigrams.log_probability(other, Context(second=one))
        return joined.log_frequency < min(_TOPICAL, apart + _ALSO_WRITTEN_APART)

    def _suits_the_sound(self, article: Entry, slip: Slip, following: Entry) -> bool:
        """Where either article will do, one may be missing, but neither is wrong."""
        plain = self._vocabulary.without_lists.entry(following.key)  # a listed `http` is still `HTTP`
        needed = article_before(plain, english().sounds)
        return needed == article.key or (needed is None and slip != Slip.ARTICLE)

    def _of_the_trigrams(
        self, slip: Slip, typed: list[Entry], meant: list[Entry], context: Context
    ) -> Features:
        """They know speech, and far more of it than the sentence model has read. They know no hyphens."""
        model = self._trigrams
        if slip == Slip.LOST_HYPHEN:
            return {"stock_pair": _bounded(model.fit([context.next], Context(second=context.second))[0], 6)}
        run = [context.second, *meant, context.next]
        seen_meant = model.has_seen(*run[:2]), model.has_seen(*run[-2:])
        # Where the trigrams never saw the new words, they can speak against them but not for them.
        fits = zip(model.fit(typed, context), model.fit(meant, context), seen_meant, strict=True)
        before, after = (new - old if is_seen else min(new - old, 0) for old, new, is_seen in fits)
        frequency = sum(word.log_frequency for word in meant) - sum(word.log_frequency for word in typed)
        return {
            "trigram_gain": _bounded(frequency + before + after, 10),
            "commoner": max(frequency, 0) if len(typed) == len(meant) else 0,
            "rarer": max(-frequency, 0) if len(typed) == len(meant) else 0,
            "meant_seen": sum(seen_meant),
        }

    def _of_the_slip(self, edit: Edit, typed: list[Entry], meant: list[Entry], context: Context) -> Features:
        slip, following = edit.slip, context.next
        features: Features = {slip.name.lower(): 1, "cost": edit.cost, f"{KINDS[slip]}_gain": _gain(edit)}
        if len(typed) == 1:
            features["rare_typed"] = max(_RARE - typed[0].log_frequency, 0)
        if slip in _BY_KEY:
            features["both_small"] = min(typed[0].log_frequency, meant[0].log_frequency) > _SMALL_WORD
        elif slip == Slip.LOST_HYPHEN:
            features["after_an_adverb"] = context.second.key.endswith("ly")
            features["before_a_participle"] = following.key.endswith("ed")
            features["two_nouns"] = min(self._noun_likeness(context.second), self._noun_likeness(following))
        elif slip == Slip.ARTICLE:
            features["before_a_term"] = following.key not in following.forms or following.is_custom
        if slip in (Slip.LOST_S, Slip.STRAY_S):
            features["like_a_verb"] = self._verb_likeness((typed if slip == Slip.LOST_S else meant)[0])
        elif len(typed) == len(meant) == 1 and (owns := _is_possessive(meant[0]) - _is_possessive(typed[0])):
            features["owner_before_a_noun"] = owns * self._noun_likeness(following)
        return features

    def _noun_likeness(self, word: Entry) -> float:
        """A noun is likelier after `their` than after `things`."""
        if word.model_id < 0 or not word.forms:
            return 0.0
        owned, other = (self._trigrams.log_probability(word, Context(second=probe)) for probe in self._probes)
        return _bounded(owned - other, 4)

    def _verb_likeness(self, word: Entry) -> float:
        """A verb's `-ing` form is nearly as common as the verb."""
        participle = self._vocabulary.entry(with_ending(word.key, "ing"))
        return _bounded(participle.log_frequency - word.log_frequency + 3, 3)


def _is_possessive(word: Entry) -> bool:
    return word.key in _OWNERS or (word.key.endswith("'s") and not _CONTRACTED.fullmatch(word.key))


def _gain(edit: Edit) -> float:
    least, most = _BOUNDS.get(edit.slip, _USUAL_BOUNDS)
    return max(least, min(edit.gain, most))


def _of_the_place(change: Change, sentence: Sentence, context: Context) -> Features:
    tokens, start, end = sentence.tokens, change.start, change.end
    beside = [*tokens[max(start - 1, 0) : start], *tokens[end : end + 1]]
    inner = [token.text for token in beside if token is not tokens[0] and token.text not in ("a", "I")]
    return {
        "beside_a_slip": not sentence.settled.isdisjoint((start - 1, end)),
        "beside_a_number": NUMBER in (context.second.key, context.next.key),
        "beside_a_letter": any(len(word) == 1 and word.isalpha() for word in inner),
        "beside_a_capital": any(word[0].isupper() for word in inner),
        "at_the_end": end == len(tokens),
        "few_words": max(math.log(8 / len(tokens)), 0),
        "has_code": sentence.has_code,
        "other_errors": min(sentence.errors, 3),
        "in_a_string": sentence.is_in_a_string,
        "like_data": sentence.is_like_data,
        "fragment": sentence.mask[tokens[-1].end : tokens[-1].end + 3].strip(_CLOSERS)[:1] not in (*".!?:",),
        "terse_style": change.edit.slip in _LEFT_OUT_OF_COMMENTS and sentence.is_in_a_program,
    }


def _of_the_pairs(typed_pairs: list[str], meant_pairs: list[str], document: Document) -> Features:
    """A writer seldom makes the same slip twice, and often uses the same phrase twice."""
    as_typed = [min(document.pairs[pair], MOST_PAIRS) for pair in typed_pairs] or [0]
    as_meant = [min(document.pairs[pair], MOST_PAIRS) for pair in meant_pairs] or [0]
    return {
        "phrase_uses": math.log(max(min(as_typed), 1)),
        "pair_uses": math.log(max(*as_typed, 1)),
        "text_has_phrase": min(as_meant) > 0,
        "text_has_pair": max(as_meant) > 0,
    }


def _of_the_word(slip: Slip, typed: list[Entry], meant: list[Entry], counts: Counts) -> Features:
    """A rare word that the text keeps using is a habit, and no slip: `mins`, or a program called `ranger`."""
    if len(typed) != 1 or typed[0].log_frequency > _TOPICAL:
        return {}
    uses, other_uses = counts.prose[typed[0].key], counts.prose[meant[0].key] if meant else 0
    is_an_ending = KINDS[slip] == "ending"  # a text may use both forms, and mix them up
    may_be_own = typed[0].log_frequency < COMMON and slip not in (Slip.NOTORIOUS, Slip.WRONG_APOSTROPHE)
    return {
        "word_uses": math.log(min(max(uses, 1), MOST_USES)) * (not is_an_ending or not other_uses),
        "word_in_code": not is_an_ending and counts.code[typed[0].key] > 0,
        "may_be_a_habit": may_be_own and not other_uses,
        "habit": may_be_own and uses >= _HABIT and other_uses < (1 if is_an_ending else uses),
    }


def _of_its_capitals(slip: Slip, key: str, counts: Counts) -> Features:
    with_one, without = counts.capitalised[key], counts.prose[key] - counts.capitalised[key]
    as_typed, as_meant = (without, with_one) if slip == Slip.LOST_CAPITAL else (with_one, without)
    return {"word_uses": math.log(min(max(as_typed, 1), MOST_USES)), "text_has_phrase": as_meant >= as_typed}


def _pairs(words: list[Entry], context: Context, between: str = " ") -> list[str]:
    keys = [entry.key for entry in (context.second, *words, context.next) if entry.forms]
    return list(map(between.join, pairwise(keys)))


_of_the_text = lru_cache(16)(TextProfile.features)


def _bounded(gain: float, most: float) -> float:
    return max(-most, min(gain, most))
