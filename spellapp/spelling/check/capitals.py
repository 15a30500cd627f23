"""Slips of the Shift key in right words: a sentence's first letter, and the pronoun `I`.

Lists, headings and code need no capitals, so a sentence counts only if it ends in a stop, and
follows another or opens the text.
"""

import re
from collections.abc import Iterator

from spellapp.context.model import Context, ContextModel
from spellapp.spelling import models
from spellapp.spelling.check.sentence import Sentence, Stretch
from spellapp.spelling.confidence import Evidence, Features
from spellapp.spelling.results import Finding
from spellapp.vocabulary.vocabulary import COMMON

_ODD_START = re.compile(r"\s*+(?:[a-z]|[A-Z]{2} [a-z])")
_ODD_START_AFTER_A_BREAK = re.compile(rf"[.!?\n](?:(?<!\n)\s|\r?\n){_ODD_START.pattern}")
_AFTER_A_SENTENCE = re.compile(
    r"(?<![\w./@-])(?P<word>[^\W\d_]+(?:['’][a-z]+)?)\)?(?P<stop>[.!?])(?P<gap>\s+)\Z"
)
_STOP = re.compile(r"""[)"”’']*[.!?](?!\.)""")
_TWO_CAPITALS = re.compile("[A-Z]{2}")
_ABBREVIATED = 4  # letters, at most
_REACH = 60  # characters
_SMALL_WORD = -7.5  # log frequency
_AFTER_THE_PRONOUN = 1.0  # the log of how much likelier than by chance the next word must be after `I`
_AFTER_NO_VARIABLE = 2.9  # the same, if the text's code has an `i`: `i think`, but not `i would`


def may_need_a_capital(mask: str, start: int, end: int) -> bool:
    """A quick look. The stop that ends the last sentence may lie just before the span."""
    start = max(start - 3, 0)
    is_at_the_top = start == 0 and _ODD_START.match(mask, 0, end)
    return bool(is_at_the_top or _ODD_START_AFTER_A_BREAK.search(mask, start, end))


def first_letters(model: ContextModel, stretch: Stretch) -> Iterator[Finding]:
    """Find a sentence that starts with no capital, or with two: `we walked`, `WE walked`."""
    for sentence in stretch.sentences:
        (start, end, word), entry = sentence.tokens[0], sentence.entries[0]
        held_shift = bool(_TWO_CAPITALS.fullmatch(word)) and entry.log_frequency > _SMALL_WORD
        held_shift &= word not in entry.forms  # `US` is a word of its own
        is_everyday_word = entry.forms[:1] == (entry.key,) and not entry.is_custom
        if not (word.islower() or held_shift) or not is_everyday_word or len(sentence.tokens) < 2:
            continue
        is_free = sentence.gap_after(0).lstrip(",").isspace() and not sentence.usage.ignores(entry.key)
        if not is_free or (held_shift and not sentence.tokens[1].text.islower()):
            continue
        is_whole = sentence.is_unfinished or _STOP.match(sentence.mask, sentence.tokens[-1].end)
        if is_whole and (place := _of_its_place(sentence)) is not None:
            found = place | _of_the_sentence(sentence, model) | sentence.profile.features_on_capitals()
            found |= {"held_shift": held_shift, "no_first_capital": not held_shift}
            fix = sentence.typed(0).capitalize()
            yield sentence.mend(start, end, fix, Evidence(models.FIRST_LETTER, found, fix))


def _of_its_place(sentence: Sentence) -> Features | None:
    """Return None unless a sentence opens the text, or follows a word, a stop and nothing but white space."""
    start, syntax = sentence.tokens[0].start, sentence.document.syntax
    before = sentence.text[max(start - _REACH, 0) : start]
    if start <= _REACH and not before.strip():
        return None if syntax.is_source_code or syntax.name == "git-commit" else {"opens_the_text": 1}
    last = _AFTER_A_SENTENCE.search(before)
    if last is None or sentence.mask[start - len(last["gap"]) - 1] != last["stop"]:
        return None
    word, gap = last["word"], last["gap"].replace("\r\n", "\n").replace("\r", "\n")
    is_rare = sentence.neighbours.entry(word).log_frequency < COMMON
    has_no_vowel = not re.search("[aeiouyI]", word)
    is_cut_short = word in ("etc", "no") or has_no_vowel or len(word) <= (_ABBREVIATED if is_rare else 1)
    return {
        "after_an_abbreviation": last["stop"] == "." and is_cut_short,
        "after_an_outcry": last["stop"] != "." and (word[0].isupper() or len(word) <= 4),  # Yahoo! and
        "opens_a_line": gap.count("\n") == 1,
        "opens_a_paragraph": gap.count("\n") > 1,
        "indented": "\n" in gap and not gap.endswith("\n"),
        "in_a_program": syntax.is_source_code,
    }


def _of_the_sentence(sentence: Sentence, model: ContextModel) -> Features:
    entry = sentence.entries[0]
    as_an_opening = model.log_probability(entry, Context(second=sentence.neighbours.start))
    return {
        "common_opening": max(min(as_an_opening + 10, 4), -3),
        "fragment": len(sentence.tokens) < 3 and not sentence.is_unfinished,
        "has_code": sentence.has_code,
        "word_in_code": entry.log_frequency < _SMALL_WORD and sentence.usage.counts.code[entry.key] > 0,
        "beside_a_letter": len(entry.key) == 1 and entry.key != "a",
        "in_a_string": sentence.is_in_a_string,
    }


def small_pronouns(model: ContextModel, stretch: Stretch) -> Iterator[Finding]:
    """Find an `i` that stands for `I`."""
    document = stretch.document
    least = _AFTER_NO_VARIABLE if document.usage.counts.code["i"] else _AFTER_THE_PRONOUN
    places = (
        (sentence, index)
        for sentence in (() if document.usage.ignores("i") else stretch.sentences)
        for index, token in enumerate(sentence.tokens[:-1])
        if token.text == "i" and index not in sentence.settled and sentence.gap_after(index).isspace()
    )
    for sentence, index in places:
        _, suits_next = model.fit([sentence.entries[index]], Context(next=sentence.after(index)))
        if suits_next > least and not sentence.is_attached(index):
            found = {"small_i": 1, "suits_next": min(suits_next, 4)} | document.profile.features_on_capitals()
            start, end, _ = sentence.tokens[index]
            yield sentence.mend(start, end, "I", Evidence(models.PRONOUN, found, "I"))
