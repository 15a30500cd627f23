"""The evidence around a non-word: its place in its sentence, and what else the document says of it."""

import math
import re

from rapidfuzz.distance import OSA

from spellapp.context.model import Context, ContextModel
from spellapp.document.usage import MOST_USES, Usage, is_slip_from
from spellapp.spelling.check.nonwords.string_evidence import bare
from spellapp.spelling.check.sentence import Sentence
from spellapp.spelling.confidence import Features
from spellapp.spelling.suggest.score import Scored
from spellapp.text.case import fold, is_capitalized, is_shouted
from spellapp.text.inflection import regular_forms
from spellapp.text.tokens import TITLES, ends_clause, is_lone_capital
from spellapp.vocabulary.english import english, is_known_typo
from spellapp.vocabulary.sightings import Seen
from spellapp.vocabulary.vocabulary import EVERYDAY, Vocabulary

BEST_FIT = 4.0
_PARTICLE = re.compile(r"[aeu]l|ibn|d[aeiu]|del|della|der|l[ae]|ter|von")  # of a name
_LOAN_PARTICLE = re.compile(rf"{_PARTICLE.pattern}|ad|e[txn]|à")
_SETTING_OFF = frozenset({'""', "''", "“”", "‘’", "`'", "()", "[]", "{}", "**", "__"})
_BULLET = re.compile(r"[-*+|] +\[?\Z")
_INITIAL = re.compile(r"(?<!\w)[A-Z]\.[\s~]\Z")
_CREDIT = re.compile(r"(?:\b[Bb]y|[Tt]hanks(?: to)?,?|Authors?:)\s\Z")
_ADDRESS = re.compile(r"(?: \w+)? [<(][\w.+-]+@")
_CUT_OFF = re.compile(r"""(?:—|–|--?|…|\.\.\.)["”’']|—(?:\s|\Z)""")
_NUMBER = re.compile(r"\d\s\Z")
_CALL = re.compile(r"\((?!s\))")
_WEB_ADDRESS = re.compile(r"(?:://|@)[^\s\[\])>]+")
_NEARBY = 120  # characters
_IN_USE = 2.5  # on the Zipf scale
_MAY_FOLLOW = -1.5  # the log of how much likelier than by chance


def opens_after_a_letter(sentence: Sentence, index: int, near: list[Scored], model: ContextModel) -> bool:
    """Whether a non-word starts a sentence, as in `written in C. Recieve it`, and follows no initial."""
    tokens, key = sentence.tokens, sentence.entries[index].key
    follows_a_letter = index > 1 and is_lone_capital(tokens[index - 1])
    if not (near and follows_a_letter and sentence.gap_after(index - 1).startswith(".")):
        return False
    earlier, fix, letter = sentence.entries[index - 2], near[0].words[0], tokens[index - 1].start
    is_in_a_name = (
        is_lone_capital(tokens[index - 2])
        or (is_capitalized(tokens[index - 2].text) and earlier.key not in earlier.forms[:1])
        or earlier.key in TITLES
        or _CREDIT.search(sentence.text, max(letter - 12, 0), letter)
        or sentence.is_name(index + 1, index)
    )
    is_slip = is_known_typo(key) or (
        near[0].parts.distance == 1
        and fix.log_frequency > EVERYDAY
        and Seen.NAMES not in english().sightings.sighting(key).seen
    )
    _, suits_next = model.fit([fix], Context(next=sentence.after(index)))
    return is_slip and not is_in_a_name and fix.key in fix.forms[:1] and suits_next > _MAY_FOLLOW


def of_its_place(sentence: Sentence, index: int, near: list[Scored], model: ContextModel) -> Features:
    """Gather the features in a non-word's sentence. `near` holds its nearest corrections, best first."""
    (start, end, word), text, entries = sentence.tokens[index], sentence.text, sentence.entries
    before, beside = text[max(start - 12, 0) : start], text[max(start - 1, 0) : start] + text[end : end + 1]
    context, key = sentence.context(index, index + 1), entries[index].key
    singles = [fix for fix in near if len(fix.words) == 1]
    fits = (sum(model.fit(single.words, context)) + single.total - near[0].total for single in singles)
    fit = min(max(fits, default=0) / 2, BEST_FIT)
    goes_on = index not in sentence.openings
    after_name = goes_on and sentence.is_name(index - 1, index - 1)
    before_name = sentence.is_name(index + 1, index)
    is_particle = bool(_PARTICLE.fullmatch(key))
    is_short = len(sentence.tokens) <= 3 and not ends_clause(sentence.tokens[-1], sentence.mask)
    is_short = is_short and not sentence.is_unfinished
    line_start = text[max(sentence.tokens[0].start - 5, 0) : sentence.tokens[0].start]
    is_cut_off = _CUT_OFF.match(text, end) and english().lexicon.index.has_prefix(key)
    fixes = [single.words[0].key for single in singles]
    trails_off = text.startswith(("...", "…"), end) and any(fix.startswith(key) for fix in fixes)
    is_stammer = text[end : end + 1] == "-" and text[end + 1 : end + 1 + len(key)].lower() == key
    neighbours = [n for n in (index - 1, index + 1) if sentence.is_adjacent(min(n, index))]
    loans = [entries[n].key for n in neighbours if _may_be_foreign(key) and _is_foreign(sentence, n)]
    return {
        "fix_fits": max(fit, 0),
        "short_fix_fits": max(fit, 0) * (len(key) <= 3),  # only its place can tell so short a string
        "name_like": is_capitalized(bare(word)) and not (sentence.opens(index) or sentence.is_title),
        "in_capitals": is_shouted(word) and not sentence.is_shouted,
        "beside_a_name": (after_name or before_name) and (word[0].isupper() or is_particle),
        "after_a_title": is_capitalized(bare(word)) and index > 0 and entries[index - 1].key in TITLES,
        "after_an_initial": goes_on and bool(_INITIAL.search(before)),
        "unit": len(word) <= 5 and bool(_NUMBER.search(before)),
        "before_an_address": bool(_ADDRESS.match(text, end)),
        "call": bool(_CALL.match(text, end)),
        "in_a_string": sentence.is_in_a_string,
        "key_or_code": sentence.is_doubtful(index),
        "set_off": beside in _SETTING_OFF,
        "in_an_address": len(key) > 3 and _is_in_an_address(key, text, start, end),
        "hyphenated": "-" in beside,
        "list_item": is_short and bool(_BULLET.search(line_start)),
        "fragment": is_short,
        "no_opening_capital": len(sentence.tokens) > 5 and sentence.tokens[0].text.islower(),
        "foreign_phrase": any(not loan.isascii() or "'" in loan for loan in loans),
        "loan_phrase": bool(loans),
        "cut_off": bool(is_cut_off) or is_stammer or trails_off,
        "elided": any(_is_elided(key, fix) for fix in fixes[:1]),
    }


def _is_elided(key: str, word: str) -> bool:
    """Whether an apostrophe stands for some of a word's letters, as in `s'pose`."""
    left, apostrophe, right = key.partition("'")
    is_inside = bool(apostrophe) and len(right) > 1 and len(word) >= len(key) and "'" not in word
    return is_inside and word.startswith(left) and word.endswith(right)


def of_its_uses(word: str, key: str, best: Scored | None, usage: Usage, vocabulary: Vocabulary) -> Features:
    """Gather the features in how the document uses a non-word. `best` is its nearest single word."""
    counts, uses = usage.counts, max(usage.counts.prose[key], 1)
    fix = best.words[0] if best and best.words[0].key != key else None
    is_slip = fix is not None and OSA.distance(key, fix.key) == 1 and is_slip_from(key, fix.key)
    fix_uses = usage.total(fix.key) if fix else 0
    swaps = (key[:at] + key[at + 1] + key[at] + key[at + 2 :] for at in range(len(key) - 1) if len(key) > 3)
    is_own_slip = best is not None and is_slip and is_slip_from_own_word(word, key, best)
    return {
        "used_once": usage.total(key) <= 1,
        "slip_from_a_term": usage.term_near(key, vocabulary.without_lists.is_word) is not None,
        "swap_in_a_name": word[0].isupper() and any(counts.capitalised[other] > 2 * uses for other in swaps),
        "slip_from_own_word": is_own_slip and uses == 1,
        "fix_is_commoner": max(math.log((min(fix_uses, MOST_USES) + 1) / uses), 0),
        "in_code": counts.code[key] > 0,
        "form_of_own_word": word.islower()
        and vocabulary.has_own_words
        and any(vocabulary.entry(form).is_custom for form in regular_forms(key) - {key}),
    }


def is_used_often(key: str, usage: Usage, vocabulary: Vocabulary) -> bool:
    return max(usage.counts.prose[key], 1) + usage.relatives(key, vocabulary.without_lists.is_word) >= 3


def is_slip_from_own_word(word: str, key: str, best: Scored) -> bool:
    """A word's kin is no slip from it: `gridline` beside `gridlines`, or `CSRRS` beside `CSRRW`."""
    own = best.words[0]
    is_near = own.is_custom and len(key) > 4 and OSA.distance(key, own.key) <= 1 + (len(key) >= 9)
    return is_near and is_slip_from(key, own.key) and (sorted(key) == sorted(own.key) or not is_shouted(word))


def _is_in_an_address(key: str, text: str, start: int, end: int) -> bool:
    """Whether an address nearby holds the word, as `https://getfirm.io` holds a firm's name."""
    addresses = _WEB_ADDRESS.findall(text, max(start - _NEARBY, 0), end + _NEARBY)
    return any(key in address.lower().replace("-", "") for address in addresses)


def _is_foreign(sentence: Sentence, index: int) -> bool:
    word, entry = sentence.tokens[index].text, sentence.entries[index]
    is_unlisted = word.islower() and len(word) > 3 and entry.key == fold(word) and not entry.forms
    return bool(_LOAN_PARTICLE.fullmatch(word)) or (is_unlisted and _may_be_foreign(entry.key))


def _may_be_foreign(key: str) -> bool:
    is_common_elsewhere = bool(english().other_languages.frequencies(key.rpartition("'")[2]))
    zipf, seen = english().sightings.sighting(key)
    is_rare_word = Seen.RARE_LIST in seen and Seen.TYPOS not in seen and zipf > _IN_USE
    looks_foreign = not key.isascii() or key.endswith(("um", "io", "ae", "us", "ens"))
    return is_common_elsewhere or is_rare_word or looks_foreign
