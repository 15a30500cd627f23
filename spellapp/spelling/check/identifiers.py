"""The words within a program's names. Most odd ones are abbreviations, so only a sure typo is a finding."""

import math
import re
from collections.abc import Iterator
from functools import lru_cache

from spellapp.document.identifiers import PART
from spellapp.document.usage import MOST_USES, Usage
from spellapp.spelling.check.nonwords.string_evidence import StringEvidence
from spellapp.spelling.check.sentence import Stretch
from spellapp.spelling.confidence import SURE, Evidence, Features
from spellapp.spelling.models import IN_A_NAME
from spellapp.spelling.results import Finding
from spellapp.text.inflection import compounds
from spellapp.text.masks import IDENTIFIER
from spellapp.vocabulary.english import english, is_known_typo
from spellapp.vocabulary.sightings import Seen
from spellapp.vocabulary.vocabulary import Vocabulary

_NAME = re.compile(f"{IDENTIFIER}+")
_SHORTEST, _SHORTEST_UNLISTED, _LONGEST = 3, 7, 20  # letters
_THROUGHOUT = 10  # uses
_FAMILIAR = -14.5  # log frequency
_CACHED_WORDS = 50_000


class IdentifierJudge:
    """For English only."""

    def __init__(self, vocabulary: Vocabulary, strings: StringEvidence) -> None:
        self._vocabulary = vocabulary
        self._strings = strings
        self._suspects_in = lru_cache(_CACHED_WORDS)(self._suspects)
        self._alone = lru_cache(_CACHED_WORDS)(self._of_the_word)

    def findings(self, stretch: Stretch) -> Iterator[Finding]:
        text, mask, usage = stretch.document.text, stretch.document.mask, stretch.document.usage
        for run in _NAME.finditer(mask, stretch.start, stretch.end):
            name = text[run.start() : run.end()]
            for offset, word in self._suspects_in(name):
                is_ignored = usage.ignores(word.lower()) or usage.ignores(name.lower())
                if not is_ignored and (evidence := self._evidence(word, usage)).confidence >= SURE:
                    start, end = run.start() + offset, run.start() + offset + len(word)
                    yield Finding(start, end, word, "misspelling", (), evidence.confidence, evidence, True)

    def is_typo(self, word: str, usage: Usage) -> bool:
        return self._alone(word) is not None and self._evidence(word, usage).confidence >= SURE

    def _suspects(self, name: str) -> list[tuple[int, str]]:
        if len(name) <= _SHORTEST or self._vocabulary.entry(name.lower()).forms:  # nearly always an acronym
            return []
        parts = [part for part in PART.finditer(name) if name[part.end() : part.end() + 1] != "'"]
        return [(part.start(), part[0]) for part in parts if self._alone(part[0].lower())]

    def _of_the_word(self, key: str) -> Evidence | None:
        """Return the evidence in a word alone. Most words have none, which takes a look-up or two to tell."""
        if not _SHORTEST <= len(key) <= _LONGEST or self._vocabulary.entry(key).forms:
            return None
        is_known = is_known_typo(key)
        if not is_known and (len(key) < _SHORTEST_UNLISTED or self._is_a_term(key)):
            return None
        best = self._strings.correction(key)
        fix = best.words[0].key if best else ""
        if not best or not fix.isalpha() or not (is_known or best.parts.distance == 1):
            return None
        lacks_only_vowels = re.sub(r"(?<=.)[aeiou]", "", fix) == re.sub(r"(?<=.)[aeiou]", "", key)
        is_swap = sorted(key) == sorted(fix)
        features: Features = {
            "well_known": is_known,
            "one_slip": not is_known,
            "letters": min(len(key), 10) - 5,
            "swap": is_swap,
            "short_for": fix.startswith(key) or (lacks_only_vowels and len(key) < len(fix) < 8),
            "very_short": len(key.removesuffix("s")) < 4 and not is_swap,
            "replaced_letter": not is_known and len(key) == len(fix) and not is_swap,
            "two_words": self._is_two_words(key, 3),
            "letter_added": fix in (key[1:], key[:-1]),
            "other_form": not is_known and fix[:-2] == key[: len(fix) - 2],
            "rare_fix": not is_known and best.parts.frequency < _FAMILIAR,
        }
        return Evidence(IN_A_NAME, features, fix)

    def _evidence(self, word: str, usage: Usage) -> Evidence:
        alone = self._alone(word.lower())
        assert alone
        uses, fix_uses = max(usage.total(word.lower()), 1), usage.total(alone.word)
        is_acronym = word.isupper() and len(word) < _SHORTEST_UNLISTED
        in_the_text: Features = {
            "text_has_fix": fix_uses > 0,
            "uses": math.log(min(uses, MOST_USES)),
            "in_capitals": is_acronym,
            "used_as_abbreviation": len(word) == _SHORTEST and uses > 2,
            "imported": usage.counts.imported[word.lower()] > 0,
            "used_throughout": uses >= _THROUGHOUT and uses > fix_uses,
        }
        return Evidence(IN_A_NAME, alone.features | in_the_text, alone.word)

    def _is_a_term(self, key: str) -> bool:
        return bool(english().sightings.sighting(key).seen & ~Seen.TYPOS) or self._is_two_words(key, 4)

    def _is_two_words(self, key: str, shortest: int) -> bool:
        def is_part(part: str) -> bool:
            return len(part) >= shortest and self._vocabulary.entry(part).log_frequency > _FAMILIAR

        return any(compounds(key, is_part))
