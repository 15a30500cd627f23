"""Pronunciations from CMUdict, and letter-to-sound rules learned from them."""

import math
import re
from collections import Counter, defaultdict
from itertools import accumulate

from data.recipe.sources import speech_model_file
from data.recipe.words import Word, american_spellings
from spellapp.text.case import strip_accents
from spellapp.vocabulary.sounds import PADDING, WINDOWS, blur, read_aloud
from spellapp.vocabulary.tables import pack, pack_integers, pack_strings

PHONEMES = {
    "AA": "a",
    "AE": "@",
    "AH": "x",
    "AO": "c",
    "AW": "W",
    "AY": "Y",
    "EH": "E",
    "ER": "R",
    "EY": "A",
    "IH": "I",
    "IY": "i",
    "OW": "O",
    "OY": "Q",
    "UH": "U",
    "UW": "u",
    "CH": "C",
    "DH": "D",
    "HH": "h",
    "JH": "j",
    "NG": "G",
    "SH": "S",
    "TH": "T",
    "ZH": "Z",
}  # the other consonants are their own letter

Reading = tuple[str, list[str]]  # a word, and what each of its letters says


def read_pronunciations() -> dict[str, list[str]]:
    pronunciations = defaultdict(list)
    for line in speech_model_file("cmudict-en-us.dict").read_text("utf-8").splitlines():
        word, *phonemes = line.split()
        pronunciations[word.partition("(")[0]].append("".join(PHONEMES.get(p, p.lower()) for p in phonemes))
    return dict(pronunciations)


def align_letters(words: dict[str, Word], pronunciations: dict[str, list[str]]) -> list[Reading]:
    """Give each letter none, one or two phonemes, by re-estimating from the best alignments."""
    pairs = [
        (key, pronunciations[key][0])
        for key, word in words.items()
        if key in pronunciations and key in word.sizes and re.fullmatch("[a-z']*[aeiouy][a-z']*", key)
    ]
    counts = Counter(
        pair for key, sound in pairs if len(key) == len(sound) for pair in zip(key, sound, strict=True)
    )
    counts.update({(letter, ""): 1000 for letter in "abcdefghijklmnopqrstuvwxyz'"})
    readings: list[Reading] = []
    for _ in range(3):
        totals = Counter()
        for (letter, _said), count in counts.items():
            totals[letter] += count
        # Whole numbers, so that ties fall the same way in every word and on every machine.
        costs = {pair: round(100 * math.log(totals[pair[0]] / count)) for pair, count in counts.items()}
        readings = [(key, said) for key, sound in pairs if (said := _best_reading(key, sound, costs))]
        counts = Counter(pair for key, said in readings for pair in zip(key, said, strict=True))
    return readings


def _best_reading(key: str, sound: str, costs: dict[tuple[str, str], int]) -> list[str]:
    best: dict[int, tuple[int, list[str]]] = {0: (0, [])}  # by the number of phonemes used
    for letter in key:
        following: dict[int, tuple[int, list[str]]] = {}
        for used, (cost, said) in sorted(best.items(), reverse=True):
            for end in range(used, min(used + 2, len(sound)) + 1):
                total = cost + costs.get((letter, sound[used:end]), 1200)
                if end not in following or total < following[end][0]:
                    following[end] = total, [*said, sound[used:end]]
        best = following
    return best.get(len(sound), (0, []))[1]


def learn_rules(readings: list[Reading]) -> dict[str, str]:
    """Keep a wider rule only where it overrules the narrower ones, and more than one word needs it."""
    rules: dict[str, str] = {}
    places = [
        (PADDING + key + PADDING, at, sound) for key, said in readings for at, sound in enumerate(said, 3)
    ]
    predicted = [None] * len(places)
    for left, right in WINDOWS:
        windows = [padded[at - left : at + right + 1] for padded, at, _ in places]
        heard, fallback = defaultdict(Counter), dict(zip(windows, predicted, strict=True))
        for window, (_, _, sound) in zip(windows, places, strict=True):
            heard[window][sound] += 1
        for window, sounds in heard.items():
            sound, count = sounds.most_common(1)[0]
            if count - sounds[fallback[window]] >= 2:
                rules[window] = sound
        predicted = [rules.get(window, old) for window, old in zip(windows, predicted, strict=True)]
    return dict(sorted(rules.items()))


def sounds_table(
    words: dict[str, Word], pronunciations: dict[str, list[str]], rules: dict[str, str]
) -> bytes:
    american = american_spellings(words)
    sounds, groups = [], defaultdict(list)
    for word_id, (key, word) in enumerate(words.items()):
        guess = read_aloud(strip_accents(key), rules)
        listed = pronunciations.get(key) or pronunciations.get(american.get(key, ""), [guess])
        sounds.append(listed[0])
        if not key.endswith("'s") or word.log_frequency > -11:
            for blurred in {blur(sound) for sound in listed} - {""}:
                groups[blurred].append((-word.log_frequency, word_id))
    members = [[word_id for _, word_id in sorted(groups[blurred])] for blurred in sorted(groups)]
    return pack(
        {
            "sounds": pack_strings(sounds),
            "windows": pack_strings(rules),
            "phonemes": pack_strings(rules.values()),
            "blurred": pack_strings(sorted(groups)),
            "starts": pack_integers(accumulate(map(len, members), initial=0)),
            "words": pack_integers(word_id for group in members for word_id in group),
        }
    )
