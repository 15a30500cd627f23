"""The evidence on a non-word outside English, where we have a dictionary and little else."""

import unicodedata

from spellapp.spelling.confidence import Evidence, Features
from spellapp.spelling.models import OTHER_LANGUAGE
from spellapp.spelling.suggest.score import Scored
from spellapp.text.case import fold, is_mixed_case
from spellapp.vocabulary.vocabulary import Vocabulary

_LONG_NAME = 10  # letters. It may be two slips from a word


def evidence_on(
    word: str, near: list[Scored], uses: int, may_be_name: bool, vocabulary: Vocabulary
) -> Evidence:
    """A capital in mid-sentence (`may_be_name`) does not make a name, since every German noun has one."""
    single = [fix for fix in near if len(fix.words) == 1]
    slips = [fix for fix in single if fix.parts.distance <= (1 if len(word) < _LONG_NAME else 2)]
    has_capital_nouns = any(dictionary.has_capital_nouns for dictionary in vocabulary.dictionaries)
    may_be_compound = has_capital_nouns and len(word) >= _LONG_NAME and uses == 1  # too many to search
    is_brand = is_mixed_case(word) and vocabulary.is_hunspells and not vocabulary.entry(fold(word)).forms
    is_other_script = (not slips or len(word) < 3) and _is_in_another_script(word, vocabulary)  # `µm` too
    features: Features = {
        "close": bool(slips),
        "used_once": uses == 1,
        "name_like": may_be_name and not slips and not may_be_compound,
        "initial_or_brand": is_brand or len(word) == 1,
        "other_script": is_other_script,
        "capital": may_be_name,
    }
    return Evidence(OTHER_LANGUAGE, features, slips[0].words[0].forms[0] if slips else "")


def _is_in_another_script(word: str, vocabulary: Vocabulary) -> bool:
    """A dictionary's script is that of its middle word, since signs and loans sort to its ends."""
    lists = (lexicon.keys for lexicon in vocabulary.lexicons if lexicon.keys)
    scripts = (_script_of(keys[len(keys) // 2]) for keys in lists)
    return vocabulary.is_hunspells and _script_of(word) not in scripts


def _script_of(word: str) -> str:
    return unicodedata.name(word[0], "").partition(" ")[0]
