"""The evidence that a rival was meant: how much better it suits the neighbours, and how easy the slip is."""

import math
from typing import NamedTuple

from spellapp.context.model import Context, ContextModel
from spellapp.spelling.check.confidence import Evidence, against
from spellapp.spelling.check.sentence import Sentence
from spellapp.spelling.check.text_profile import TextProfile
from spellapp.spelling.check.wrong_words.rivals import (
    CLITIC,
    ENDING,
    JOIN,
    POSSESSIVE,
    SPLIT,
    TOPICAL,
    Rival,
    Rivals,
    is_possessive,
)
from spellapp.spelling.suggest.error_model import error_model
from spellapp.spelling.suggest.score import Candidate
from spellapp.vocabulary.english import APOSTROPHE, HOMOPHONE, NOTORIOUS

CLOSED_PATTERN = "closed pattern"
_DEAREST_NOTORIOUS = 3.0  # nats. `of` is far from `have`, and `is` from `are`, but neither is a rare slip


class Place(NamedTuple):
    """What is known of a word's sentence and document. By default, enough to suspect it."""

    errors: int = 2
    terms: int = 0
    uses: int = 1
    is_in_code: bool = False
    has_code: bool = False
    profile: TextProfile = TextProfile(words=40, slips=4, personal=4)
    is_in_a_string: bool = False
    is_after_a_letter: bool = False  # as in `from A to B`, where `A` is no article

    @classmethod
    def of(cls, sentence: Sentence, start: int, end: int) -> "Place":
        counts, key = sentence.usage.counts, sentence.entries[end - 1].key
        return cls(
            sentence.errors,
            sentence.terms,
            max(counts.prose[key], 1),
            counts.code[key] > 0,
            sentence.has_code,
            sentence.profile,
            sentence.is_in_a_string,
            start > 1 and sentence.tokens[start - 1].text == "A" and not sentence.opens(start - 1),
        )


def evidence_for(
    words: Candidate, rival: Rival, context: Context, place: Place, model: ContextModel, rivals: Rivals
) -> Evidence:
    first, last, kind = rival.words[0], rival.words[-1], rival.kind
    typed, meant = ("".join(word.key for word in each) for each in (words, rival.words))
    (typed_before, typed_after), (before, after) = model.fit(words, context), model.fit(rival.words, context)
    seen_before, seen_after = model.has_seen(context.second, first), model.has_seen(last, context.next)
    # Where the trigrams never saw the rival, they can speak against it but not for it.
    before = before - typed_before if seen_before or len(rival.words) > 1 else min(before - typed_before, 0)
    after = after - typed_after if seen_after else min(after - typed_after, 0)
    frequency = sum(word.log_frequency for word in rival.words) - sum(word.log_frequency for word in words)
    gain, ownership = frequency + before + after, rivals.ownership(words[-1], last, context.next)
    if rival.pattern:  # it holds in any kind of text
        return Evidence(
            CLOSED_PATTERN,
            {rival.pattern: 1, "(gain)": max(-6, min(gain, 6)), "(before a noun)": ownership},
            rival.text,
        )
    edits = error_model().cost(typed, meant)
    if kind & (NOTORIOUS | ENDING | CLITIC):
        edits = min(edits, _DEAREST_NOTORIOUS)
    pros = {
        "{word} fits better here": gain,
        "(by far)": max(gain - 8, 0),
        "(a rare word was typed)": max(-10 - words[0].log_frequency, 0) * (len(words) == 1),
        "(both are small words)": min(words[0].log_frequency, first.log_frequency) > -6,
        "(frequency)": frequency,
        "(words after)": after,
        "(the worse side)": min(before, after),
        "(the rival was seen here)": seen_before + seen_after,
        "(what was typed was seen before)": model.has_seen(context.second, words[0]),
        "(what was typed was seen after)": model.has_seen(words[-1], context.next),
        "(edits)": edits,
        "(letters were left out)": len(typed) < len(meant),
        "often mixed up with {word}": bool(kind & NOTORIOUS),
        "sounds the same as {word}": kind & (HOMOPHONE | NOTORIOUS) == HOMOPHONE,
        "only an apostrophe differs": typed != meant and typed.replace("'", "") == meant.replace("'", ""),
        "(an apostrophe, and not notorious)": kind & (APOSTROPHE | NOTORIOUS) == APOSTROPHE,
        "usually one word": kind == JOIN,
        "(joined, and neither is a small word)": kind == JOIN
        and min(each.log_frequency for each in words) + 8,
        "(two words)": bool(kind & SPLIT),
        "a plural where a possessive fits": kind == POSSESSIVE,
        "(before a noun)": ownership,
        "the sentence has other errors": min(place.errors, 3),
    }
    cons = {
        "(a contraction never seen here)": "'" in last.key and not is_possessive(last) and not seen_after,
        "beside a word that we know nothing of": sum(
            not each.forms and each.model_id < 0 for each in (context.second, context.next)
        ),
        "the text uses this word often": math.log(place.uses) if words[0].log_frequency < TOPICAL else 0,
        "the text's code has this word": place.is_in_code and words[0].log_frequency < TOPICAL,
        "(the sentence has code)": place.has_code,
        "the sentence has technical terms": place.terms > 0,
        "in a program's string": place.is_in_a_string,
        "after a letter that names something": place.is_after_a_letter,
    }
    return Evidence("wrong-word", pros | against(cons) | place.profile.clues(), rival.text)
