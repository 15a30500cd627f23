"""A rough part of speech for each word, by itself. It only tells where a slip would be a natural one."""

from collections import Counter, defaultdict
from functools import cache

from data.recipe.wordnet import read_senses
from spellapp.context.neural.proofreader.choices import PREPOSITIONS, SMALL_WORDS
from spellapp.text.inflection import stems_of
from spellapp.vocabulary.english import english

NOUN, VERB, ADJECTIVE, ADVERB, PREPOSITION, OTHER = "n", "v", "a", "r", "p", ""
_MORE_PREPOSITIONS = (
    "between through during without over under after before within across against like".split()
)
_CLOSED = (
    "am been being were had does did can could may might must shall should would he she they me him her us "
    "them my your his its our their this these those some any all no each every both such who what when "
    "where how why or but if so than then i one two three other another"
).split()


@cache
def part_of_speech(key: str) -> str:
    if key in PREPOSITIONS or key in _MORE_PREPOSITIONS:
        return PREPOSITION
    if key in SMALL_WORDS or key in _CLOSED or not key.isalpha():
        return OTHER
    uses = Counter(_uses().get(key, {}))
    for stem, ending in sorted(stems_of(key)):
        own = _uses().get(stem, {})
        uses.update({part: own[part] for part in ((NOUN, VERB) if ending == "s" else (VERB,)) if part in own})
    return uses.most_common(1)[0][0] if uses else NOUN


@cache
def _uses() -> dict[str, dict[str, int]]:
    uses = defaultdict(dict)
    for (lemma, part), senses in read_senses().items():
        uses[lemma][part] = 1 + sum(sense.uses for sense in senses)
    for verb, pasts in english().sets.pasts.items():
        for past in pasts.split("/"):
            uses[past][VERB] = uses[verb][VERB]
    return dict(uses)
