"""Check sentences of two languages in turn, and each language alone.

python -m bench.mixed_languages

It needs Debian's hunspell-de-de and hunspell-fr, and debian-reference-en, -de and -fr. Every third sentence
gets a seeded slip that makes a non-word in its own language. Any other finding counts as an alarm.
"""

import random
import re
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from bench.languages import slipped
from bench.score import WORD
from spellapp.document.masking import prose
from spellapp.spelling.core import SpellerCore

MANUAL = Path("/usr/share/debian-reference")
SENTENCES, PER_PARAGRAPH = 900, 4
SENTENCE = re.compile(r"(?<=[.:] )[A-ZÄÖÜÉ][^\x00-\x08\u2029.!?]{40,200}\.(?=\s)")


class Sentence(NamedTuple):
    text: str
    typo: int | None  # its offset


def sentences_in(language: str) -> list[Sentence]:
    speller, chance = SpellerCore.load(language), random.Random(language)
    masks = (prose(path.read_text(), "html", False) for path in sorted(MANUAL.glob(f"ch*.{language}.html")))
    texts = (re.sub(r"\.?\s*\u2029", ". ", mask.replace("\x01", "")) for mask in masks)
    found = [each for text in texts for each in SENTENCE.findall(re.sub(r"\s+", " ", text))]
    if language != "en":  # some are not translated yet
        found = [each for each in found if not re.search(r"\b(?:the|is|of|and|with)\b", each)]
    chosen = chance.sample(sorted(set(found)), SENTENCES)
    return [
        with_a_slip(each, speller, chance) if n % 3 == 0 else Sentence(each, None)
        for n, each in enumerate(chosen)
    ]


def with_a_slip(text: str, speller: SpellerCore, chance: random.Random) -> Sentence:
    words = [each for each in WORD.finditer(text) if len(each[0]) > 3 and speller.accepts(each[0])]
    for word in chance.sample(words, len(words)):
        typo = slipped(word[0], list("aeinrstdl"), chance)
        if not speller.accepts(typo) and not speller.accepts(typo.title()):
            return Sentence(text[: word.start()] + typo + text[word.end() :], word.start())
    return Sentence(text, None)


def caught_and_alarms(language: str, sentences: list[Sentence]) -> tuple[int, int]:
    text, typos = "", set()
    for number, (sentence, typo) in enumerate(sentences, 1):
        typos |= set() if typo is None else {len(text) + typo}
        text += sentence + (" " if number % PER_PARAGRAPH else "\n\n")
    findings = [each for each in SpellerCore.load(language).check(text) if each.kind != "unknown"]
    caught = sum(not typos.isdisjoint(range(each.start, each.end)) for each in findings)
    return caught, len(findings) - caught


def main() -> None:
    print("| Languages | Caught, each alone | together | Alarms, each alone | together |")
    print("|---|---:|---:|---:|---:|")
    for other in "de", "fr":
        own, english = sentences_in(other), sentences_in("en")
        mixed = list(chain.from_iterable(zip(own, english, strict=True)))
        alone = caught_and_alarms(other, own), caught_and_alarms("en", english)
        caught, alarms = map(sum, zip(*alone, strict=True))
        caught_together, alarms_together = caught_and_alarms(f"{other},en", mixed)
        typos = sum(each.typo is not None for each in mixed)
        words = sum(len(WORD.findall(each.text)) for each in mixed)
        shares = (f"{100 * each / typos:.1f}%" for each in (caught, caught_together))
        rates = (f"{1000 * each / words:.1f}" for each in (alarms, alarms_together))
        print(f"| `{other},en` |", *(f"{each} |" for each in (*shares, *rates)))


if __name__ == "__main__":
    main()
