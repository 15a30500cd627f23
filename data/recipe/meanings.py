"""A short meaning for each word, from `lists/meanings.txt` or else from WordNet.

A word has readings: `saw` is a noun, a verb, and a form of `see`. Each reading gives its commonest sense
that is fit to show. The reading that was tagged most often comes first, and another may follow:

    saw    (see) perceive by sight · (saw) cut with a saw
"""

import re
import textwrap
import zlib
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import accumulate
from typing import NamedTuple

from data.recipe.patterns import pattern_of
from data.recipe.sources import curated_lines
from data.recipe.wordnet import PARTS_OF_SPEECH, Sense, Synset, read_irregular_forms, read_senses
from spellapp.text.case import strip_accents
from spellapp.text.inflection import stems_of, with_ending
from spellapp.vocabulary.english import English
from spellapp.vocabulary.tables import pack, pack_integers, pack_strings

LONGEST_SENSE = 80  # characters
SHORT_CLAUSE = 20  # a gloss that has no more than this before its first semicolon keeps the next clause
SHARE_OF_A_FORM = 0.25  # of a lemma's uses, roughly, that one inflected form has
SHARE_OF_A_SECOND = 0.25  # of the first reading's uses, that another part of speech needs to be shown
USES_OF_OUR_OWN = 25  # the least that a meaning from our list counts as
LINES_IN_A_BLOCK = 100
OFFENSIVE_USAGES = {"disparagement", "ethnic_slur", "obscenity"}
# WordNet leaves many such senses out of those domains, and says so only in the gloss.
OFFENSIVE_LABEL = re.compile(
    r"\b(offensive|derogatory|disparaging|pejorative|vulgar|obscene|insulting|contemptuous|abusive)"
    r"( \w+){0,2} (terms?|names?|words?|slang|reference)\b"
    r"|\((\w+ ){0,3}(offensive|derogatory|pejorative|vulgar)"
    r"|considered offensive"
    r"|ethnic slur|terms? of (abuse|disparagement|contempt)|used (\w+ )?(disparagingly|offensively)"
)
# Its own wording is sometimes demeaning today.
DEMEANING = re.compile(
    r"subnormal|retardation|mental(ly)? (irregular|deficien|defect)|effeminate|Mongoloid"
    r"|illegitimate offspring|(Mongolian|Caucasoid|[Bb]lack|[Ww]hite|[Yy]ellow) race"
    r"|unattractive.* (girl|woman)|(savage|primitive|uncivilized) people"
)
DEMEANING_WORDS = {
    "bimbo",
    "wench",
    "midget",
    "sissy",
    "mongoloid",
    "mongolism",
    "half-breed",
    "half-caste",
    "octoroon",
    "quadroon",
}
_OFFENSIVE, _SENSITIVE = pattern_of("offensive.txt"), pattern_of("sensitive.txt")


class Reading(NamedTuple):
    lemma: str
    text: str
    uses: float
    is_touchy: bool = False  # shown only if the word has no other meaning


class Glossary:
    def __init__(self, english: English) -> None:
        self._english = english
        self.keys = set(english.lexicon.keys)
        keys, ids = english.lexicon.keys, english.ngrams.model_ids
        self.american = {key: keys[id_] for key, id_ in zip(keys, ids, strict=False) if key != keys[id_]}
        self.senses = read_senses()
        self._irregular = read_irregular_forms()
        self._irregular_of = defaultdict(list)
        for form, lemmas in self._irregular.items():
            for lemma in lemmas:
                self._irregular_of[lemma].append(form)
        self.own: dict[str, str] = {}
        self._own_lemmas: set[tuple[str, str]] = set()
        for line in curated_lines("meanings.txt"):
            words, _, meaning = " ".join(line).partition(": ")
            for word, _, part in (each.partition("/") for each in words.split(", ")):
                self.own[word] = meaning
                self._own_lemmas.add((word, part))

    def meaning(self, word: str) -> str:
        if own := self.own.get(word) or (word.istitle() and self.own.get(word.lower())):
            return own
        if is_offensive(word.lower()):
            return ""
        readings = sorted(self._readings(word), key=lambda each: (each.is_touchy, -each.uses))
        if not readings:
            return ""
        first, *others = readings
        seconds = [each for each in others if _is_worth_adding(each, first, word)]
        seconds.sort(key=lambda each: each.lemma == first.lemma)
        text = first.text if first.lemma == word else f"({first.lemma}) {first.text}"
        for second in seconds[:1]:
            text += (
                f" · {second.text}" if second.lemma == first.lemma else f" · ({second.lemma}) {second.text}"
            )
        return text

    def is_tagged(self, word: str) -> bool:
        return any(reading.uses for reading in self._readings(word))

    def _readings(self, word: str) -> Iterator[Reading]:
        own = [reading for part in PARTS_OF_SPEECH for reading in self._reading(word, part)]
        yield from own
        for lemma, part in dict.fromkeys(self._lemmas_of(word, is_a_lemma=bool(own))):
            for reading in self._reading(lemma, part):
                if (lemma, part) in self._own_lemmas:
                    yield Reading(
                        lemma, self.own[lemma], max(SHARE_OF_A_FORM * reading.uses, USES_OF_OUR_OWN)
                    )
                else:
                    yield reading._replace(uses=SHARE_OF_A_FORM * reading.uses)

    def _lemmas_of(self, word: str, is_a_lemma: bool) -> Iterator[tuple[str, str]]:
        """Yield each lemma that a word may be an inflected form of, with its part of speech."""
        yield from self._irregular.get(word, ())
        if word.endswith("men"):
            yield f"{word[:-3]}man", "n"
        stems = stems_of(word) | ({(word[:-2], "s")} if word.endswith("oes") else set())
        stems = {(stem, ending) for stem, ending in stems if stem.lower() in self.keys}
        for stem, ending in sorted(stems):
            if ending != "s":
                if not self._has_another_form(stem, ending) or (len(stems) == 1 and not is_a_lemma):
                    yield stem, "v"
            elif len(stem) > 2 or word == f"{stem}es" or stem.isupper():
                yield from [(stem, "n"), (stem, "v")]
        for ending in ("er", "est") if not is_a_lemma else ():  # `number` is not from `numb`
            root = word.removesuffix(ending)
            stems_in_degree = root + "e", root, root[:-1] + "y"
            yield from ((stem, "a") for stem in stems_in_degree if with_ending(stem, ending) == word)

    def _has_another_form(self, verb: str, ending: str) -> bool:
        """`hoping` is not from `hop`, which has `hopping`, nor `seed` from `see`, which has `saw`."""
        forms = self._irregular_of[verb, "v"]
        has_own_past = ending == "ed" and (verb == "be" or verb in self._english.sets.pasts)
        return has_own_past or any(form.endswith(ending) for form in forms)

    def _reading(self, lemma: str, part: str) -> list[Reading]:
        """Return the reading of a lemma as one part of speech, if it has a sense that may be shown."""
        if lemma.lower() in DEMEANING_WORDS or any(map(is_offensive, words_in(lemma))):
            return []
        if part == "v" and lemma in self._english.sets.groups:  # to make a verb of a people is an insult
            return []
        plain = strip_accents(lemma)
        # The tagged texts are American, so `colour` takes the order and the counts of `color`.
        keys = plain.lower(), self.american.get(lemma, "")
        found = [sense for key in keys for sense in self.senses.get((key, part), ())]
        senses = [
            sense
            for sense in sorted(found, key=lambda each: -each.uses)
            if plain in sense.synset.words and not _is_offensive_sense(sense.synset)
        ]
        if not senses:
            return []
        is_sensitive = _is_sensitive(lemma)  # then a sensitive sense is the honest one
        mild = [sense for sense in senses if is_sensitive or not _is_touchy(sense.synset)]
        return [Reading(lemma, _text(lemma, (mild or senses)[0]), sum(each.uses for each in mild), not mild)]


def _is_worth_adding(reading: Reading, first: Reading, word: str) -> bool:
    if reading.is_touchy or reading.text == first.text:
        return False
    if reading.lemma == first.lemma:
        return reading.uses > 1 and reading.uses >= SHARE_OF_A_SECOND * first.uses
    return reading.uses > 0 or (reading.lemma == word and not word.endswith(("ed", "ing", "s")))


def words_in(text: str) -> list[str]:
    return re.findall("[a-z]+", text.lower())


@cache
def is_offensive(word: str) -> bool:
    return bool(_OFFENSIVE.fullmatch(word))


@cache
def _is_sensitive(word: str) -> bool:
    return bool(_SENSITIVE.fullmatch(word))


def _definition(synset: Synset) -> str:
    """The gloss without its examples, which are in quotation marks."""
    return synset.gloss.partition('"')[0].removesuffix("e.g. ").rstrip(" ;:,(")


def _is_offensive_sense(synset: Synset) -> bool:
    definition = _definition(synset)
    is_marked = (
        synset.usages & OFFENSIVE_USAGES or OFFENSIVE_LABEL.search(definition) or DEMEANING.search(definition)
    )
    return bool(is_marked) or any(map(is_offensive, words_in(definition)))


def _is_touchy(synset: Synset) -> bool:
    """Whether a sense is slang, is sexual, violent or demeaning, or has an offensive synonym."""
    has_rude_synonym = any(is_offensive(word.lower()) for word in synset.words)
    return (
        "slang" in synset.usages or has_rude_synonym or any(map(_is_sensitive, words_in(_definition(synset))))
    )


def _text(lemma: str, sense: Sense) -> str:
    synset = sense.synset
    if synset.is_a_person and (full := [name for name in synset.words if lemma in name.split()[1:]]):
        return f"a name, as in {full[0]}" if sense.uses else "a name"  # the writer may well mean someone else
    definition = _definition(synset).replace("`", "'")
    definition = " ".join(re.sub(r" ?\([^()]*(\)|$)", "", definition).split()) or definition
    first, *rest = (clause.strip() for clause in definition.strip(" ;:,").split(";"))
    text = "; ".join([first, *rest[:1]]) if len(first) <= SHORT_CLAUSE else first
    return textwrap.shorten(text, LONGEST_SENSE, placeholder="…")


def _of_a_name(name: str, proper: str, common: str, glossary: Glossary) -> str:
    """A word such as `Bill` or `March` may be a name, or the first word of a sentence."""
    if not common or (proper and not glossary.is_tagged(name.lower())):
        return proper or "a name"
    common = common.partition(" · ")[0]
    if glossary.is_tagged(name) and not proper.startswith("a name"):
        return f"{proper.partition(' · ')[0]} · {common}"
    return f"{common} · a name"


def collect_meanings(english: English) -> dict[str, str]:
    glossary, lexicon = Glossary(english), english.lexicon
    meanings = dict(glossary.own)
    for position, key in enumerate(lexicon.keys):
        forms = lexicon.forms(position)
        for form in forms:
            meanings[form] = glossary.meaning(form) or glossary.meaning(glossary.american.get(form, ""))
        if (name := key.capitalize()) in forms and key in forms and key not in glossary.own:
            common = meanings[key] if forms[0] == key else ""
            meanings[name] = _of_a_name(name, meanings[name], common, glossary)
    # A suggestion may be two words, or have a hyphen.
    for (lemma, _), senses in glossary.senses.items():
        parts = re.split("[ -]", lemma)
        is_in_use = "-" in lemma or (len(parts) == 2 and senses[0].uses > 0)
        if len(parts) > 1 and is_in_use and glossary.keys.issuperset(parts):
            meanings[lemma] = glossary.meaning(lemma)
    return {word: meaning for word, meaning in meanings.items() if meaning}


def meanings_table(english: English) -> bytes:
    meanings = collect_meanings(english)
    words = sorted(meanings)
    runs = [words[start : start + LINES_IN_A_BLOCK] for start in range(0, len(words), LINES_IN_A_BLOCK)]
    blocks = [
        zlib.compress("".join(f"\n{word}\t{meanings[word]}" for word in run).encode(), 9) for run in runs
    ]
    return pack(
        {
            "first_words": pack_strings(run[0] for run in runs),
            "starts": pack_integers(accumulate(map(len, blocks), initial=0)),
            "blocks": b"".join(blocks),
        }
    )
