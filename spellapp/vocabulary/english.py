"""The bundled English model. Each part is opened when first used; `data/README.md` describes them."""

from collections import defaultdict
from functools import cache, cached_property
from pathlib import Path

from spellapp.vocabulary.lexicon import Lexicon
from spellapp.vocabulary.ngram_table import NgramTable
from spellapp.vocabulary.other_languages import OtherLanguages
from spellapp.vocabulary.sightings import Seen, Sightings
from spellapp.vocabulary.sounds import Sounds
from spellapp.vocabulary.tables import Rows, Table
from spellapp.vocabulary.word_sets import WordSets

MODEL_FOLDER = Path(__file__).parent.parent / "english"

# How two real words come to be confused. These are bits of the values in `English.confusions`.
HOMOPHONE, APOSTROPHE, NOTORIOUS = 1, 2, 4


def open_part(name: str) -> Table:
    return Table.open(MODEL_FOLDER / f"{name}.bin")


class English:
    @cached_property
    def lexicon(self) -> Lexicon:
        return Lexicon(open_part("words"))

    @cached_property
    def ngrams(self) -> NgramTable:
        return NgramTable(open_part("bigrams"), open_part("trigrams"))

    @cached_property
    def sounds(self) -> Sounds:
        return Sounds(open_part("sounds"), self.lexicon.is_common)

    @cached_property
    def sightings(self) -> Sightings:
        return Sightings(open_part("sightings"))

    @cached_property
    def other_languages(self) -> OtherLanguages:
        return OtherLanguages(open_part("languages"))

    @cached_property
    def spellings(self) -> dict[int, list[str]]:
        """For each word that dialects spell differently, its keys, by the id that the n-grams know it by."""
        keys, found = self.lexicon.keys, defaultdict[int, list[str]](list)
        for position, model_id in enumerate(self.ngrams.model_ids):
            if position != model_id:
                found[model_id] += keys[position], keys[model_id]
        return dict(found)

    @cached_property
    def sets(self) -> WordSets:
        return WordSets(open_part("sets"))

    @cached_property
    def confusions(self) -> Rows:
        """For each word id, the words that it is typed in place of."""
        return Rows(open_part("confusions"), "confusions")


@cache
def english() -> English:
    return English()


def is_known_typo(key: str) -> bool:
    return Seen.TYPOS in english().sightings.sighting(key).seen
