"""Learn what each slip costs (Brill and Moore, 2000).

There are three teachers: codespell's real misspellings, words respelled by ear from CMUdict,
and the layout of the keyboard.
"""

import math
import random
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import permutations

from rapidfuzz.distance import OSA, Levenshtein

from data.recipe.sounds import Reading
from data.recipe.sources import codespell_pairs
from data.recipe.words import Word
from spellapp.spelling.suggest.error_model import NEIGHBOURS
from spellapp.vocabulary.tables import pack, pack_strings

LONGEST_RULE = 2
SHARE_BY_EAR = 0.7  # the weight of all respellings, relative to that of all real misspellings
RESPELLINGS_PER_WORD = 12
PRIOR_SIGHTINGS = 30  # keeps a rule that was seen twice in three chances from looking certain
KEYBOARD_COST = 6.5
SWAP_COST = 4.5
APOSTROPHE_COST = 1.0
LOST_SPACE_COST, STRAY_SPACE_COST = 3.5, 4.5
FOR_AN_APOSTROPHE, FOR_AN_APOSTROPHE_COST = ';`",.', 4.0  # beside its key, or like it in shape

Example = tuple[str, str, float]  # typed, intended, weight


def edits_table(words: dict[str, Word], readings: list[Reading]) -> bytes:
    real, by_ear = list(_real_misspellings(words)), list(_respellings(words, readings))
    scale = SHARE_BY_EAR * sum(weight for *_, weight in real) / sum(weight for *_, weight in by_ear)
    costs = _rule_costs(real + [(typed, intended, weight * scale) for typed, intended, weight in by_ear])
    for letter, neighbours in NEIGHBOURS.items():
        for neighbour in neighbours:
            for typed, extra in ((neighbour, 0), (letter + neighbour, 2), (neighbour + letter, 2)):
                costs[typed][letter] = min(costs[typed].get(letter, 99), KEYBOARD_COST + extra)
    for one, other in permutations(NEIGHBOURS, 2):  # fingers swap any two letters
        costs[other + one][one + other] = min(costs[other + one].get(one + other, 99), SWAP_COST)
    # Leaving out an apostrophe is a habit, more than a slip, and codespell's pairs understate it.
    costs[""]["'"] = APOSTROPHE_COST
    for mark in FOR_AN_APOSTROPHE:
        costs[mark]["'"] = FOR_AN_APOSTROPHE_COST
    costs[""][" "], costs[" "][""] = LOST_SPACE_COST, STRAY_SPACE_COST
    typed_pieces = sorted(costs)
    rules = (
        "\t".join(f"{intended}\t{cost:.1f}" for intended, cost in sorted(costs[typed].items()))
        for typed in typed_pieces
    )
    return pack({"typed": pack_strings(typed_pieces), "rules": pack_strings(rules)})


def _real_misspellings(words: dict[str, Word]) -> Iterator[Example]:
    for wrong, right in codespell_pairs():
        if right in words and re.fullmatch("[a-z']+", wrong + right) and OSA.distance(wrong, right) <= 4:
            yield wrong, right, 1.0


def _respellings(words: dict[str, Word], readings: list[Reading]) -> Iterator[Example]:
    """Spell one sound of a word as other words spell it: `knowledge` as `nowledge` or `knowlege`."""
    common = [(key, _graphemes(key, said)) for key, said in readings if words[key].log_frequency > -14]
    spellings = defaultdict(Counter)
    for _, graphemes in common:
        for letters, sound in graphemes:
            spellings[sound][letters] += 1
    chance = random.Random(0)
    for key, graphemes in common:
        weight = math.exp(0.3 * min(words[key].log_frequency, -8))
        for _ in range(RESPELLINGS_PER_WORD):
            at = int(chance.random() * len(graphemes))
            options = spellings[graphemes[at][1]]
            pieces = [letters for letters, _ in graphemes]
            pieces[at] = chance.choices(list(options), list(options.values()))[0]
            if (typed := "".join(pieces)) != key:
                yield typed, key, weight


def _graphemes(key: str, said: list[str]) -> list[tuple[str, str]]:
    """Join each silent letter to a neighbour. The last sound is marked, as it has spellings of its own."""
    graphemes: list[tuple[str, str]] = []
    for letter, sound in zip(key, said, strict=True):
        if graphemes and not (sound and graphemes[-1][1]):
            graphemes[-1] = graphemes[-1][0] + letter, graphemes[-1][1] + sound
        else:
            graphemes.append((letter, sound))
    return [*graphemes[:-1], (graphemes[-1][0], graphemes[-1][1] + "$")]


def _rule_costs(examples: list[Example]) -> dict[str, dict[str, float]]:
    """-ln P(typed piece | intended piece), by typed piece and then by intended piece."""
    slips, chances, intended_words = Counter(), Counter(), Counter()
    for typed, intended, weight in examples:
        intended_words[f"^{intended}$"] += weight
        for rule in _rules(f"^{typed}$", f"^{intended}$"):
            slips[rule] += weight
    for word, weight in intended_words.items():
        for length in range(LONGEST_RULE + 1):
            for start in range(len(word) - length + 1):
                chances[word[start : start + length]] += weight
    costs = defaultdict(dict)
    for (typed, intended), count in slips.items():
        if count >= 1 or len(typed + intended) <= 2:
            costs[typed][intended] = -math.log(count / (chances[intended] + PRIOR_SIGHTINGS))
    return costs


def _rules(typed: str, intended: str) -> list[tuple[str, str]]:
    """Every short run of alignment columns that holds an edit."""
    columns = []
    for tag, i, i_end, j, j_end in Levenshtein.opcodes(typed, intended):
        for n in range(max(i_end - i, j_end - j)):
            columns.append(
                ("" if tag == "insert" else typed[i + n], "" if tag == "delete" else intended[j + n])
            )
    rules = []
    for start in range(len(columns)):
        left = right = ""
        for typed_letter, intended_letter in columns[start:]:
            left, right = left + typed_letter, right + intended_letter
            if max(len(left), len(right)) > LONGEST_RULE:
                break
            if left != right:
                rules.append((left, right))
    return rules
