"""For each word, the few real words that it is most likely typed in place of, and by what slip."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import permutations, product

from rapidfuzz.distance import OSA

from data.recipe.rows import rows_sections
from data.recipe.sources import codespell_pairs, confusable_pairs, curated_lines
from spellapp.spelling.suggest.error_model import ErrorModel
from spellapp.text.inflection import stems_of, with_ending
from spellapp.vocabulary.english import NO_ID, SLIP_CODES, English, Slip
from spellapp.vocabulary.lexicon import NEVER_OFFERED
from spellapp.vocabulary.sounds import blur
from spellapp.vocabulary.tables import pack

# Log frequencies. A rarer word is not offered: the sentence model knows too little to speak for it.
RAREST_SLIP, RAREST_FORM, RAREST_OWNER, RAREST_CLITIC = -13.0, -14.5, -14.5, -13.0
SMALL_WORD, RAREST_ALIKE, COMMONEST_STEM = -7.0, -9.5, -4.8
STOCK_PHRASE = 1.0  # the log of how much likelier than by chance a particle is after its verb
USUAL_COST = 4.0  # of the commonest slips, in nats
MOST_SLIPS = 8  # of one word, by sound or by key
DEAREST_SLIP = 10.0  # its cost, less the log of how much commoner the intended word is
PARTICLES = "up", "out", "in", "on", "off", "back", "down"
ALSO_TWO_WORDS = (
    "every day",
    "any day",
    "some day",
    "some time",
    "any time",
    "may be",
    "over time",
    "thank you",
)
AGREEING = (
    "is are am", "is be", "are be", "was were", "has have", "does do", "this these", "that those", "man men",
    "doesn't don't", "isn't aren't", "wasn't weren't", "hasn't haven't", "child children",
)  # fmt: skip
_BY_ENDINGS = {
    ("", "s"): Slip.LOST_S,
    ("s", ""): Slip.STRAY_S,
    ("", "ed"): Slip.LOST_ED,
    ("ed", ""): Slip.STRAY_ED,
}

Pairs = Iterator[tuple[str, str, Slip]]  # what is typed, what is meant, and how


def confusions_table(english: English, errors: ErrorModel) -> bytes:
    lexicon, same_word = english.lexicon, english.ngrams.model_ids
    ids = {key: position for position, key in enumerate(lexicon.keys)}
    frequencies = {
        key: lexicon.log_frequency(at)
        for key, at in ids.items()
        if key.replace("'", "").isalpha() and (key in lexicon.forms(at) or key.partition("'")[0] == "i")
    }
    sounds = {key: english.sounds.of_word[ids[key]] for key in frequencies}
    # Of two reasons for one pair, the later is the more telling.
    pairs = [
        *_slips(frequencies, sounds, errors),
        *_endings(frequencies, english.sets.pasts),
        *_apostrophes(frequencies),
        *((typed, meant, Slip.NOTORIOUS) for typed, meant in confusable_pairs()),
        *((*pair, Slip.ARTICLE) for pair in permutations(("a", "an"))),
        *_splits(frequencies, english),
    ]
    slips = {(typed, meant): slip for typed, meant, slip in pairs}
    for line in curated_lines("interchangeable.txt"):
        for pair in permutations(line, 2):
            slips.pop(pair, None)
    cells = [
        (ids[typed], ids[meant], slip + SLIP_CODES * _extra_cost(typed, meant, slip, frequencies, errors))
        for (typed, meant), slip in slips.items()
        if typed in ids and meant in ids and not lexicon.flags[ids[meant]] & NEVER_OFFERED
        if same_word[ids[typed]] != same_word[ids[meant]] and meant not in english.sets.sensitive
    ]
    return pack(rows_sections("confusions", len(ids), *zip(*cells, strict=True)))


def _extra_cost(typed: str, meant: str, slip: Slip, frequencies: dict[str, float], errors: ErrorModel) -> int:
    """One small word is typed for another by habit too, so it matters less how far apart their keys are."""
    if slip not in (Slip.ONE_KEY, Slip.ALIKE, Slip.HOMOPHONE):
        return 0
    most = 4 if min(frequencies[typed], frequencies[meant]) > SMALL_WORD else 7
    return min(max(round(errors.cost(typed, meant) - USUAL_COST), 0), most)


def _slips(frequencies: dict[str, float], sounds: dict[str, str], errors: ErrorModel) -> Pairs:
    """Words that sound the same or nearly so, that are a key apart, or that are small and start alike."""
    groups = defaultdict(list)
    for key, frequency in frequencies.items():
        groups[Slip.HOMOPHONE, sounds[key]].append(key)
        for shortened in {key, *(key[:at] + key[at + 1 :] for at in range(len(key)))}:
            groups[Slip.ONE_KEY, shortened].append(key)
        if frequency > SMALL_WORD and len(key) > 2:
            groups[Slip.ALIKE, key[:2]].append(key)
        if frequency > RAREST_SLIP:
            groups[Slip.ALIKE, f"/{blur(sounds[key])}/"].append(key)
    options = defaultdict(dict)
    for typed, meant in codespell_pairs("dictionary_rare.txt"):
        options[typed][meant] = Slip.ONE_KEY
    for (slip, _), group in sorted(groups.items(), reverse=True):
        most_edits = {Slip.ONE_KEY: 1, Slip.ALIKE: 2}.get(slip)
        for typed, meant in permutations(group, 2):
            is_in_reach = most_edits is None or OSA.distance(typed, meant) <= most_edits
            if is_in_reach and (slip != Slip.ALIKE or frequencies[meant] > RAREST_ALIKE):
                options[typed][meant] = slip
    for typed in frequencies.keys() & options.keys():
        costs = sorted(
            (
                errors.cost(typed, meant)
                + frequencies[typed]
                - frequencies[meant]
                - 3 * (slip != Slip.ONE_KEY),
                meant,
            )
            for meant, slip in options[typed].items()
            if frequencies.get(meant, RAREST_SLIP) > RAREST_SLIP and (len(meant) > 1 or meant == "a")
        )
        kept = [meant for cost, meant in costs[:MOST_SLIPS] if cost < DEAREST_SLIP]
        kept += [meant for _, meant in costs if min(frequencies[typed], frequencies[meant]) > SMALL_WORD]
        yield from ((typed, meant, options[typed][meant]) for meant in kept)


def _endings(frequencies: dict[str, float], pasts: dict[str, str]) -> Pairs:
    forms = defaultdict(dict)  # for each stem, its forms with their endings
    for key in frequencies:
        for stem, ending in sorted(stems_of(key)):
            is_own = frequencies[key] - 4 < frequencies.get(stem, -99) < COMMONEST_STEM
            if is_own and (len(stem) > 2 or stem in pasts) and not (stem in pasts and ending == "ed"):
                forms[stem] |= {stem: "", key: ending}
    for stem, past in pasts.items():
        forms[stem] |= {**dict.fromkeys(past.split("/"), "ed"), stem: "", with_ending(stem, "s"): "s"}
    for key in (key for key in frequencies if key.endswith("oes") and key[:-2] in frequencies):
        if frequencies[key[:-2]] > frequencies.get(key[:-1], -99):  # `goes` and `heroes`, but not `shoes`
            forms[key[:-2]] |= {key[:-2]: "", key: "s"}
    forms["be"] = {"be": "", "been": "ed", "being": "ing"}
    pairs = [(*pair, Slip.AGREEMENT) for line in AGREEING for pair in permutations(line.split(), 2)]
    for endings in forms.values():
        for typed, meant in permutations(endings, 2):
            yield from _if_in_use(typed, meant, _slip_between(endings[typed], endings[meant]), frequencies)
    for key in frequencies:
        if len(key) > 3 and (adverb := with_ending(key, "ly")) in frequencies:
            pairs += (key, adverb, Slip.LY), (adverb, key, Slip.LY)
    for pair in pairs:
        yield from _if_in_use(*pair, frequencies)


def _slip_between(typed: str, meant: str) -> Slip:
    if "ing" in (typed, meant):
        return Slip.ING
    return Slip.PARTICIPLE if typed == meant else _BY_ENDINGS.get((typed, meant), Slip.S_OR_ED)


def _if_in_use(typed: str, meant: str, slip: Slip, frequencies: dict[str, float]) -> Pairs:
    if frequencies.get(meant, RAREST_FORM) > RAREST_FORM:
        yield typed, meant, slip


def _apostrophes(frequencies: dict[str, float]) -> Pairs:
    for key, frequency in frequencies.items():
        stem, apostrophe, clitic = key.partition("'")
        if not apostrophe or not stem:
            continue
        plain = with_ending(stem, "s") if clitic == "s" else stem + clitic
        if plain in frequencies:
            yield from _if_in_use(key, plain, Slip.WRONG_APOSTROPHE, frequencies)
            if frequency > RAREST_OWNER:
                yield plain, key, Slip.POSSESSIVE if clitic == "s" else Slip.WRONG_APOSTROPHE
        if frequency > RAREST_CLITIC and clitic in ("s", "ll", "ve", "re"):
            yield stem, key, Slip.CLITIC


def _splits(frequencies: dict[str, float], english: English) -> Pairs:
    """A noun such as `backup` is written as two words when it is a verb."""
    yield from ((phrase.replace(" ", ""), phrase.split()[0], Slip.SPLIT) for phrase in ALSO_TWO_WORDS)
    for key, particle in product(frequencies, PARTICLES):
        verb = key.removesuffix(particle)
        if verb != key and len(verb) > 2 and {verb, with_ending(verb, "s")} <= frequencies.keys():
            ids = map(english.lexicon.index.find, (verb, particle))
            if english.ngrams.log_probability(NO_ID, *ids, 0) > frequencies[particle] + STOCK_PHRASE:
                yield key, verb, Slip.SPLIT
