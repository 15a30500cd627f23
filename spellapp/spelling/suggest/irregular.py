"""Fixes that need no ranking: the form of a word that breaks a rule, and this dialect's spelling."""

import re

from spellapp.context.model import Context
from spellapp.spelling.suggest.score import Scored
from spellapp.text.inflection import stems_of, with_ending, with_suffix_spelled
from spellapp.vocabulary.lexicon import FORBIDDEN
from spellapp.vocabulary.vocabulary import Entry, Vocabulary

_BEFORE_A_VERB = ("", "mis", "re", "un", "over", "under", "out", "up", "with", "fore", "for", "off", "broad")
_BEFORE_A_PARTICIPLE = re.compile(
    r"ha(?:s|d|ve|ving)(?:n't)?|(?:is|are|was|were)(?:n't)?|am|be(?:en|ing)?|gets?|got|\w+'(?:ve|re)|the|an?"
)
_ADVERB = re.compile(r"not|never|already|just|also|then|now|\w+ly")
_NEGATIONS = ("un", "in", "im", "ir", "il", "dis")
_SHORTEST_NEGATED = 5
_IN_USE = -17.0  # log frequency


def irregular_form(
    key: str, vocabulary: Vocabulary, only_verbs: bool = False, context: Context | None = None
) -> Entry | None:
    """`misled` for `misleaded`, `sheep` for `sheeps`, `irregular` for `unregular`."""
    if not vocabulary.english or vocabulary.entry(key).forms:
        return None
    sets = vocabulary.english.sets
    guesses = [] if only_verbs else [sets.irregular.get(key, "")]
    if key.endswith("ys") and vocabulary.is_word(key[:-1]):  # spys
        guesses.append(with_ending(key[:-1], "s"))
    for verb in sorted(stem for stem, ending in stems_of(key) if ending == "ed"):
        prefixes = [prefix for prefix in _BEFORE_A_VERB if verb.startswith(prefix)]
        form = -1 if context and _calls_for_a_participle(context) else 0
        guesses += [
            prefix + sets.pasts[base].split("/")[form]
            for prefix in prefixes
            if (base := verb.removeprefix(prefix)) in sets.pasts
        ]
    for prefix in () if only_verbs else _NEGATIONS:
        rest = key.removeprefix(prefix)
        if key.startswith(prefix) and len(rest) >= _SHORTEST_NEGATED and vocabulary.is_word(rest):
            guesses += [other + rest for other in _NEGATIONS]
    found = (vocabulary.entry(guess) for guess in guesses if guess)
    return next((entry for entry in found if entry.may_be_offered and entry.log_frequency > _IN_USE), None)


def _calls_for_a_participle(context: Context) -> bool:
    word = context.first if _ADVERB.fullmatch(context.second.key) else context.second
    return _BEFORE_A_PARTICIPLE.fullmatch(word.key) is not None


def other_spelling(word: Entry, ranked: list[Scored], vocabulary: Vocabulary) -> Entry | None:
    """`litre` for `liter`, where the dialect rules that out. Failing a known pair, a homophone."""
    is_foreign = (word.is_ruled_out or word.is_only_a_name) and not word.flags & FORBIDDEN
    if not vocabulary.english or not is_foreign or word.position < 0:
        return None
    english = vocabulary.english
    spellings = [*english.spellings.get(word.model_id, ()), english.variants.get(word.key, "")]
    spellings += (with_suffix_spelled(word.key, suffix) for suffix in ("ize", "ise"))
    twins = map(vocabulary.entry, spellings)
    alike = (fix.words[0] for fix in ranked if fix.parts.sound == 0 and len(fix.words) == 1)
    return next((twin for twin in (*twins, *alike) if twin.may_be_offered and twin.key != word.key), None)
