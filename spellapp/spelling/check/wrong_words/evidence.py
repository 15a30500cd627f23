"""The evidence that a rival was meant: how much better it suits the neighbours, and how easy the slip is."""

import math
from typing import NamedTuple

from spellapp.context.model import Context, ContextModel
from spellapp.document.profile import TextProfile
from spellapp.document.usage import MOST_USES
from spellapp.spelling.check.sentence import Sentence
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
from spellapp.spelling.clues import CLOSED_PATTERN, WRONG_WORD
from spellapp.spelling.confidence import Evidence
from spellapp.spelling.suggest.error_model import error_model
from spellapp.spelling.suggest.score import Candidate
from spellapp.vocabulary.english import APOSTROPHE, HOMOPHONE, NOTORIOUS

_DEAREST_NOTORIOUS = 3.0  # nats. `of` is far from `have`, and `is` from `are`, but neither is a rare slip


class Setting(NamedTuple):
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
    def of(cls, sentence: Sentence, start: int, end: int) -> "Setting":
        counts, key = sentence.usage.counts, sentence.entries[end - 1].key
        return cls(
            sentence.errors,
            sentence.terms,
            min(max(counts.prose[key], 1), MOST_USES),
            counts.code[key] > 0,
            sentence.has_code,
            sentence.profile,
            sentence.is_in_a_string,
            start > 1 and sentence.tokens[start - 1].text == "A" and not sentence.opens(start - 1),
        )


def evidence_for(
    words: Candidate, rival: Rival, context: Context, place: Setting, model: ContextModel, rivals: Rivals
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
            {rival.pattern: 1, "gain": max(-6, min(gain, 6)), "before_a_noun": ownership},
            rival.text,
        )
    edits = error_model().cost(typed, meant)
    if kind & (NOTORIOUS | ENDING | CLITIC):
        edits = min(edits, _DEAREST_NOTORIOUS)
    pros = {
        "gain": gain,
        "by_far": max(gain - 8, 0),
        "rare_typed": max(-10 - words[0].log_frequency, 0) * (len(words) == 1),
        "both_small": min(words[0].log_frequency, first.log_frequency) > -6,
        "frequency": frequency,
        "words_after": after,
        "worse_side": min(before, after),
        "rival_seen": seen_before + seen_after,
        "seen_before": model.has_seen(context.second, words[0]),
        "seen_after": model.has_seen(words[-1], context.next),
        "edits": edits,
        "shorter": len(typed) < len(meant),
        "notorious": bool(kind & NOTORIOUS),
        "homophone": kind & (HOMOPHONE | NOTORIOUS) == HOMOPHONE,
        "only_apostrophe": typed != meant and typed.replace("'", "") == meant.replace("'", ""),
        "plain_apostrophe": kind & (APOSTROPHE | NOTORIOUS) == APOSTROPHE,
        "joined": kind == JOIN,
        "large_join": kind == JOIN and min(each.log_frequency for each in words) + 8,
        "split": bool(kind & SPLIT),
        "possessive": kind == POSSESSIVE,
        "before_a_noun": ownership,
        "other_errors": min(place.errors, 3),
    }
    cons = {
        "unseen_contraction": "'" in last.key and not is_possessive(last) and not seen_after,
        "unknown_neighbour": sum(
            (each.is_custom or not each.forms) and each.model_id < 0
            for each in (context.second, context.next)
        ),
        "word_uses": math.log(place.uses) if words[0].log_frequency < TOPICAL else 0,
        "word_in_code": place.is_in_code and words[0].log_frequency < TOPICAL,
        "has_code": place.has_code,
        "has_terms": place.terms > 0,
        "in_a_string": place.is_in_a_string,
        "after_a_letter": place.is_after_a_letter,
    }
    return Evidence(WRONG_WORD, pros | cons | place.profile.clues(), rival.text)
