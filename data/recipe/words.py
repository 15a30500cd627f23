"""The word list: which strings are words, in which dialects, and how common each is."""

import math
import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from functools import cache

import wordfreq
from rapidfuzz import process
from rapidfuzz.distance import OSA, Levenshtein

from data.recipe import sources
from data.recipe.manuals import word_counts
from data.recipe.patterns import pattern_of
from data.recipe.sphinx import SpeechModel
from spellapp.text.case import fold, strip_accents
from spellapp.text.inflection import with_ending
from spellapp.vocabulary.lexicon import (
    DIALECTS,
    EVERY_DIALECT,
    NAME_IN_EVERY_DIALECT,
    NEVER_OFFERED,
    lexicon_sections,
)
from spellapp.vocabulary.tables import pack

US, GB, CA, AU = DIALECTS.values()
CATEGORIES = {
    "english": EVERY_DIALECT,
    "special": EVERY_DIALECT,
    "american": US,
    "variant_1": US,
    "british": GB,
    "british_z": GB,
    "british_variant_1": GB,
    "canadian": CA,
    "canadian_variant_1": CA,
    "australian": AU,
    "australian_variant_1": AU,
}
VARIANTS = {"variant_2": US, "british_variant_2": GB, "canadian_variant_2": CA, "australian_variant_2": AU}
USUAL_SIZE = 60
# A word from a larger list is let in if it is at least this common (Zipf scale) and no known typo.
# A long word may be ten times rarer, since it seldom hides a typo.
ZIPF_FOR_LARGER_SIZE = {70: 2.7, 80: 3.3}
ZIPF_OF_A_PLURAL = ZIPF_OF_A_TECHNICAL_WORD = 1.5
MANUALS_TO_AGREE = 3
TECHNICAL_ENDINGS = (
    "er",
    "ers",
    "or",
    "ors",
    "ble",
    "ion",
    "ions",
    "ity",
    "ize",
    "izes",
    "ed",
    "ing",
    "ly",
    "ness",
)
SHARE_OF_MANUALS = 0.03  # in a word's frequency
RAREST = 3e-9
NATS_PER_SIZE = 0.025
AMERICAN_RESPELLINGS = (
    *(
        ("our", "or"),
        ("is", "iz"),
        ("ys", "yz"),
        ("re", "er"),
        ("ll", "l"),
        ("ae", "e"),
        ("oe", "e"),
        ("l", "ll"),
    ),
    *(
        ("ce", "se"),
        ("ogue", "og"),
        ("mme", "m"),
        ("ough", "ow"),
        ("grey", "gray"),
        ("red", "ered"),
        ("oul", "ol"),
    ),
    *(
        ("ring", "ering"),
        ("sc", "sk"),
        ("tyre", "tire"),
        ("que", "ck"),
        ("aero", "air"),
        ("py", "pa"),
        ("sy", "zy"),
    ),
    *(
        ("ge", "g"),
        ("ium", "um"),
        ("ph", "f"),
        ("ise", "ice"),
        ("mou", "mu"),
        ("ell", "el"),
        ("llery", "lry"),
    ),
)


@dataclass
class Word:
    sizes: dict[str, int] = field(default_factory=dict)  # each form, and the smallest list that has it
    flags: int = 0
    in_small_letters: int = 0  # the dialects that have it so
    log_frequency: float = 0.0

    @property
    def forms(self) -> list[str]:
        return sorted(
            self.sizes, key=lambda form: (self.sizes[form], not form.islower(), form.isupper(), form)
        )


def collect_words(speech: SpeechModel) -> dict[str, Word]:
    """The words by key, in the order of their ids."""
    spoken = dict(zip(speech.vocabulary, -speech.unigrams.costs, strict=True))
    words: dict[str, Word] = defaultdict(Word)
    for form, size, dialects in _accepted_forms():
        # Any word takes 's by rule. Only those that the trigrams know need an id of their own.
        if form.endswith("'s") and fold(form) not in spoken:
            continue
        word = words[fold(form)]
        word.sizes[form] = min(size, word.sizes.get(form, size))
        word.flags |= dialects
        word.in_small_letters |= dialects * form.islower()
    for key in spoken:
        if key.endswith("'s") and key not in words and (stem := words.get(key[:-2])):
            words[key] = Word({f"{form}'s": size for form, size in stem.sizes.items()}, stem.flags)
    offensive = pattern_of("offensive.txt")
    for key, word in words.items():
        word.log_frequency = _log_frequency(key, word, spoken, words)
        if offensive.fullmatch(key.removesuffix("'s")):
            word.flags |= NEVER_OFFERED
    return dict(sorted(words.items()))


def _accepted_forms() -> list[tuple[str, int, int]]:
    lists = [entry for entry in sources.scowl_lists() if entry[0] in CATEGORIES and entry[1] != "hacker"]
    forms = [
        (form, size, CATEGORIES[category])
        for category, _, size, listed in lists
        if size <= USUAL_SIZE
        for form in listed
    ]
    forms += [
        (form.replace("_", " "), 50, EVERY_DIALECT)
        for line in sources.curated_lines("modern.txt")
        for form in line
    ]
    taken = {fold(form).replace("'", "") for form, _, _ in forms} | known_typos()
    forms += [
        (form, size, CATEGORIES[category])
        for category, kind, size, listed in lists
        if size in ZIPF_FOR_LARGER_SIZE and kind != "abbreviations"
        for form in listed
        if len(form) > 4 and "'" not in form and fold(form) not in taken
        if wordfreq.zipf_frequency(form, "en") >= ZIPF_FOR_LARGER_SIZE[size] - (len(form) > 7)
    ]
    forms += [
        (form, size, VARIANTS[category])
        for category, _, size, listed in sources.scowl_lists()
        if category in VARIANTS and size <= USUAL_SIZE
        for form in listed
        if fold(form) not in taken and _is_common_variant(form)
    ]
    forms += _technical_words(forms)
    forms += _missing_plurals(forms, lists)
    return forms + [(strip_accents(form), size, flags) for form, size, flags in forms if not form.isascii()]


def _technical_words(forms: list[tuple[str, int, int]]) -> list[tuple[str, int, int]]:
    """Long words that many manuals agree on, and that the web has too: `validator`, `formatter`."""
    taken = {fold(form) for form, _, _ in forms} | known_typos()
    manuals = Counter(word for counts in word_counts() for word, count in counts.items() if count > 1)
    common = {form for form, size, _ in forms if size <= 35 and "'" not in form}
    return [
        (word, 70, EVERY_DIALECT)
        for word in sorted(manuals)
        if manuals[word] >= MANUALS_TO_AGREE and len(word) > 6 and re.fullmatch("[a-z]+", word)
        if word not in taken and wordfreq.zipf_frequency(word, "en") >= ZIPF_OF_A_TECHNICAL_WORD
        if word.endswith(TECHNICAL_ENDINGS) and not _hides_a_typo(word, common)
    ]


def _missing_plurals(forms: list[tuple[str, int, int]], lists: list) -> list[tuple[str, int, int]]:
    """SCOWL leaves out the plurals of many nouns. Take each that a larger list has, and that is in use."""
    taken = {fold(form) for form, _, _ in forms} | known_typos()
    larger = {form for _, _, size, listed in lists if size <= 80 for form in listed}
    in_manuals = Counter(word for counts in word_counts() for word in counts)
    uncounted = {noun for line in sources.curated_lines("uncounted.txt") for noun in line}
    common = {form for form, size, _ in forms if size <= 35 and "'" not in form}
    plurals = []
    for noun, size, dialects in forms:
        plural = with_ending(noun, "s")
        if len(noun) < 5 or not noun.islower() or not noun.isalpha() or plural in taken or noun in uncounted:
            continue
        is_noun = f"{noun}'s" in larger and not noun.endswith(("s", "man", "ed"))
        is_in_use = plural in larger and wordfreq.zipf_frequency(plural, "en") >= ZIPF_OF_A_PLURAL
        is_plural = is_noun and (is_in_use or in_manuals[plural] >= 2)
        if is_plural and not _hides_a_typo(plural, common):
            plurals.append((plural, max(size, 70), dialects))
    return plurals


def _hides_a_typo(word: str, common: set[str]) -> bool:
    near = process.extract(word, common, scorer=OSA.distance, score_cutoff=1, limit=None)
    return any(not word.startswith(other) for other, _, _ in near)


def _is_common_variant(form: str) -> bool:
    return (
        len(form) > 4 and "'" not in form and wordfreq.zipf_frequency(form, "en") >= ZIPF_FOR_LARGER_SIZE[70]
    )


def known_typos() -> set[str]:
    return {wrong for wrong, _ in sources.codespell_pairs()}


@cache
def _manual_frequencies() -> dict[str, float]:
    """Of words in small letters. The third highest of the manuals', so that no one subject counts."""
    shares = defaultdict(list)
    for counts in word_counts():
        total = counts.total()
        for word, count in counts.items():
            shares[word].append(count / total)
    return {word: sorted(each)[-3] for word, each in shares.items() if len(each) >= 3}


def _log_frequency(key: str, word: Word, spoken: dict[str, float], words: dict[str, Word]) -> float:
    on_the_web = wordfreq.get_frequency_dict("en").get(key, 0)
    written = math.log(max(on_the_web + SHARE_OF_MANUALS * _manual_frequencies().get(key, 0), RAREST))
    # SCOWL's sizes say how familiar a word is, which counts of names and jargon do not.
    written -= NATS_PER_SIZE * max(min(word.sizes.values()) - 20, 0)
    if " " in key or "-" in key:
        return math.log(3e-7)
    # Web text inflates the rare words that double as typos and slang (`cant`, `im`); speech does not.
    lacks_apostrophe = any(f"{key[:at]}'{key[at:]}" in words for at in range(1, len(key)) if key[at:] != "s")
    if lacks_apostrophe or len(key) <= 3:
        return min(written, spoken.get(key, written - 3))
    return written


def american_spellings(words: dict[str, Word]) -> dict[str, str]:
    """Map words that are not American to their American spelling, which the trigrams use."""
    listed = dict(sources.codespell_pairs("dictionary_en-GB_to_en-US.txt"))
    spellings = {}
    for key, word in words.items():
        if not word.flags & US:
            guesses = [
                listed.get(key, ""),
                *(new.join(key.rsplit(old, 1)) for old, new in AMERICAN_RESPELLINGS if len(key) > 4),
            ]
            for guess in guesses:
                if guess in words and words[guess].flags & US and Levenshtein.distance(key, guess) <= 3:
                    spellings[key] = guess
                    break
    return spellings


def words_table(words: dict[str, Word]) -> bytes:
    def has_a_twin(key: str) -> bool:
        """Dialects differ too little on a doubled letter for that to count: `manila`, `manilla`."""
        pairs = (pair[::way] for pair in AMERICAN_RESPELLINGS if "ll" not in pair for way in (1, -1))
        return any(old in key and key.replace(old, new) in words for old, new in pairs if len(old) > 1)

    def flags_of(key: str, word: Word) -> int:
        """A name must not make a dialect's spelling right in all of them."""
        if word.in_small_letters not in (0, word.flags & EVERY_DIALECT) and has_a_twin(key):
            return word.flags & ~EVERY_DIALECT | word.in_small_letters | NAME_IN_EVERY_DIALECT
        return word.flags

    return pack(
        lexicon_sections({key: (w.forms, w.log_frequency, flags_of(key, w)) for key, w in words.items()})
    )
