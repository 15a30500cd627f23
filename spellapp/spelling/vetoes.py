"""What is never a sure fix, whatever the odds: a name, speech, a variant, and someone else's words."""

import re
from collections.abc import Sequence

from rapidfuzz.distance import OSA

from spellapp.document.document import Document
from spellapp.spelling.results import Finding, Suggestion
from spellapp.text.case import fold, fold_phrase, is_capitalized
from spellapp.text.inflection import PREFIXES
from spellapp.text.spans import span_at
from spellapp.text.tokens import WORD
from spellapp.vocabulary.english import english, is_known_typo, zipf_of
from spellapp.vocabulary.sightings import Seen
from spellapp.vocabulary.vocabulary import EVERYDAY, Vocabulary

_PLAIN_WORD = re.compile(r"[A-Za-z][a-z]{2,}(?:['’][a-z]{1,2})?")
_SENTENCE_START = re.compile(r"""(?:\A|[.!?]["”)]?\s|\n\s*\n|\u2029)[\s"“(*_#>\x01-]*\Z""")
_NAME_FOLLOWS = re.compile(r" (?!I\b)[A-Z]")
_BREAKS_OFF = re.compile(r"--|[—–…]|\.\.\.|-(?!\w)")
_BRITISH_LL = re.compile(r"(?<=\w{3}e)ll(?=ation|ed|ing|er)")
_NAME_FEATURES = "name_like", "in_capitals", "beside_a_name", "known_name"
_ONE_OF_SEVERAL_FIXES = "unclosed_bracket", "unclosed_quote", "two_stops"
_AS_A_WORD = Seen.LARGE_LIST | Seen.RARE_LIST | Seen.SCIENCE | Seen.OTHER_LANGUAGE
_RARITY_OF_A_SLIP = 4.0  # on the Zipf scale: one slip makes up about 1 in 10,000 uses of its word
_PLAUSIBLE = 2.75  # nats rarer than the fix, for a rival
_SHORT, _LONG = 6, 8  # letters
_NEARBY = 60  # characters


def is_vetoed(finding: Finding, fix: str, document: Document, vocabulary: Vocabulary, is_known: bool) -> bool:
    """`is_known` says that the writer has fixed this very string before."""
    key, features = fold_phrase(finding.word), finding.evidence.features if finding.evidence else {}
    is_locked = document.layout is not None and document.layout.lock_at(finding.start)
    is_being_typed = document.typed_to >= 0
    if finding.kind == "rule" or finding.is_in_a_name or finding.is_proofread or is_locked:
        return True
    if any(map(features.get, _ONE_OF_SEVERAL_FIXES)):
        return True
    if finding.kind == "wrong-word" and features.get("beside_a_slip"):  # it rests on a guess at that slip
        return True
    if not is_being_typed and _is_quoted(finding, document):
        return True
    if vocabulary.replacements(key):
        return False
    is_in_the_code = finding.is_nonword and document.usage.counts.code[key.removesuffix("'s")]
    if features.get("in_a_string") or (is_in_the_code and not is_being_typed):
        return True
    if features.get("other_dialect"):  # a template's mark is nobody's choice
        return not finding.word.islower() or not document.is_chosen(finding.language)
    if finding.candidates or features.get("only_case"):
        return False
    if _is_speech(finding, fold(fix), document.text, vocabulary):
        return True
    if is_known:
        return False
    if _is_a_variant(key, fold(fix)):
        return True
    if features.get("well_known"):
        return False
    is_a_name = not finding.word.islower() and any(map(features.get, _NAME_FEATURES))
    is_another_name = any(map(is_capitalized, vocabulary.entry(fold_phrase(fix)).forms[:1]))  # is `jon` John?
    is_a_coinage = " " in fix and " " not in key and not features.get("run_together")  # `glimmerwick`
    is_listed = features.get("large_dictionary") or features.get("foreign_word")
    is_a_rare_word = is_listed and len(key) > _SHORT and key.isalpha()
    return bool(is_a_name or is_another_name or is_a_coinage or is_a_rare_word)


def is_vetoed_unseen(
    finding: Finding, fixes: Sequence[Suggestion], document: Document, vocabulary: Vocabulary
) -> bool:
    """With nobody looking, only a plain misspelling in running prose is changed."""
    word, key, fix = finding.word, fold(finding.word), fixes[0].text
    before = document.mask[max(finding.start - _NEARBY, 0) : finding.start]
    after = document.mask[finding.end : finding.end + _NEARBY]
    may_be_a_name = not word.islower() and (_NAME_FOLLOWS.match(after) or not _SENTENCE_START.search(before))
    if finding.kind != "misspelling" or may_be_a_name:
        return True
    if not vocabulary.replacements(key):
        entry, meant = vocabulary.entry(key), vocabulary.entry(fold(fix))
        if not vocabulary.english or not _PLAIN_WORD.fullmatch(word) or entry.forms or entry.flags:
            return True
        # The user's own terms lie close together, as `libxcrypt` and `libgcrypt` do.
        if meant.is_custom or not all(map(vocabulary.is_word, meant.key.split())):
            return True
        if word[0].isupper() and not (is_known_typo(key) or document.usage.total(meant.key)):
            return True  # it may be a name that no list has
        if _may_be_real(word, meant.log_frequency) or _is_beside_a_foreign_word(before, after, vocabulary):
            return True
        if len(key) < _LONG and OSA.distance(key, meant.key) > 1 and not is_known_typo(key):
            return True  # nearly any short name is two edits from some word
        if _has_a_rival(key, fixes, vocabulary) or _is_half_a_word(fix, before, after, vocabulary):
            return True
    return not document.safe_places.allow(finding.start, finding.end, fix)


def _is_quoted(finding: Finding, document: Document) -> bool:
    """A quotation is someone else's words, unless the writer makes the same well-known slip outside it."""
    if span_at(document.unquoted, finding.start):
        return False
    own_words = (document.mask[start:end] for start, end in document.unquoted)
    return not (is_known_typo(fold(finding.word)) and any(finding.word in stretch for stretch in own_words))


def _is_speech(finding: Finding, fix: str, text: str, vocabulary: Vocabulary) -> bool:
    """Tell whether it spells how someone talks: `thinkin`, `coulda`, `impossib--`, `to-mor-row`."""
    key, start, end = fold(finding.word), finding.start, finding.end
    drops_its_g = key.endswith("in") and vocabulary.is_word(f"{key}g")
    is_slurred = key == f"{fix}a" and vocabulary.english and english().sightings.sighting(key).zipf
    breaks_off = fix.startswith(key) and _BREAKS_OFF.match(text, end)
    left = re.split(r"[^\w-]", text[max(start - _NEARBY, 0) : start])[-1]
    right = re.split(r"[^\w-]", text[end : end + _NEARBY])[0]
    is_a_syllable = (left or right) and vocabulary.is_word(fold(left + key + right).replace("-", ""))
    return bool(drops_its_g or is_slurred or breaks_off or is_a_syllable)


def _is_a_variant(key: str, fix: str) -> bool:
    """Tell whether the fix would drop something that may be meant: `reenabled`, `mmaped`, `cancelation`."""
    doubles_its_start = key[0] == key[1:2] != fix[1:2] and len(key) >= _SHORT
    drops_its_start = doubles_its_start or key.removesuffix(fix) in PREFIXES
    drops_an_elision = "'" in key and "'" not in fix
    return drops_its_start or drops_an_elision or _BRITISH_LL.sub("l", fix) == key


def _may_be_real(word: str, fix_frequency: float) -> bool:
    """Tell whether some list has it as a word or a name, and it is too common to be only a slip."""
    key = fold(word)
    zipf, seen = english().sightings.sighting(key)
    if Seen.TYPOS in seen and not english().other_languages.frequencies(key):
        seen &= ~Seen.OTHER_LANGUAGE  # other languages' texts have English slips too
    is_listed = seen & (_AS_A_WORD if word.islower() else _AS_A_WORD | Seen.NAMES)
    return bool(is_listed) and max(zipf, 1) > zipf_of(fix_frequency) - _RARITY_OF_A_SLIP


def _has_a_rival(key: str, fixes: Sequence[Suggestion], vocabulary: Vocabulary) -> bool:
    """Only the sense tells whether `hoase` is `house` or `horse`. A well-known typo has its own fix."""
    best, *others = (vocabulary.entry(fold(fix.text)) for fix in fixes)
    stem = best.key[: max(len(best.key) - 2, 4)]
    return not is_known_typo(key) and any(
        OSA.distance(key, other.key) == 1
        and other.log_frequency > max(best.log_frequency - _PLAUSIBLE, EVERYDAY)
        for other in others
        if other.forms and not other.key.startswith(stem)
    )


def _is_half_a_word(fix: str, before: str, after: str, vocabulary: Vocabulary) -> bool:
    """As in `to nigth` and `realtion ship`."""
    joined = [word + fix for word in before.split()[-1:]]
    joined += (fix + word.rstrip(".,;:!?") for word in after.split()[:1])
    return any(vocabulary.is_word(fold(whole)) for whole in joined if len(whole) > len(fix) + 1)


def _is_beside_a_foreign_word(before: str, after: str, vocabulary: Vocabulary) -> bool:
    neighbours = WORD.findall(before)[-1:] + WORD.findall(after)[:1]
    keys = (fold(word) for word in neighbours if not word.isupper() and not vocabulary.is_word(fold(word)))
    lists = (english().sightings.sighting(key).seen for key in keys)
    return any(Seen.OTHER_LANGUAGE in seen and Seen.TYPOS not in seen for seen in lists)
