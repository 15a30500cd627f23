"""Plant a second spelling in real texts, and count how many `check --consistency` finds.

python -m bench.consistency SETS FICTION...

The planted spellings are made here by rules and lists of their own, and not by those of the checker.
"""

import random
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from bench.score import percent
from data.fit.sets import projects
from data.recipe.sources import codespell_pairs
from spellapp.document.document import Document
from spellapp.document.formats import syntax_of
from spellapp.document.quotations import quoted_spans_by_paragraph
from spellapp.spelling.core import SpellerCore
from spellapp.text.case import strip_accents
from spellapp.text.inflection import compounds
from spellapp.text.masks import HIDDEN, apply_spans

PLANTED = 8  # of each kind, in each project or book
LEAST_USES = 3
IN_A_SENTENCE = re.compile(r"(?<=[a-z,] )[^\W\d_]+(?:-[^\W\d_]+)?(?=[ ,.])")
PREFIX = re.compile("(non|pre|re|sub|multi|co|semi|anti)([a-z]{5,})")
PARTICLES = "back", "down", "over", "away"  # `call back` is a verb, and so no spelling of `callback`
DIALECTS = {
    one: other
    for pair in codespell_pairs("dictionary_en-GB_to_en-US.txt")
    for one, other in (pair, pair[::-1])
}


def other_spellings(word: str, speller: SpellerCore, chance: random.Random) -> Iterator[tuple[str, str]]:
    is_word = speller.vocabulary.is_word
    if word in DIALECTS:
        yield "dialects", DIALECTS[word]
    if not word.isascii():
        yield "accents", strip_accents(word)
    if re.fullmatch("[a-z]+-[a-z]+", word):
        yield "hyphens", word.replace("-", "")
    elif (parts := PREFIX.fullmatch(word)) and is_word(parts[2]):
        yield "hyphens", f"{parts[1]}-{parts[2]}"
    for halves in compounds(word, lambda key: len(key) > 3 and is_word(key)) if word.islower() else ():
        if (
            all(speller.vocabulary.entry(each).log_frequency > -11 for each in halves)
            and halves[1] not in PARTICLES
        ):
            yield "spaces", " ".join(halves)
    if re.fullmatch("[A-Z][a-z]+[A-Z][a-z]+", word):
        yield "capitals", word.capitalize()
    if re.fullmatch("[A-Z][a-z]{4,}", word) and not is_word(word.lower()):
        vowels = [at for at in range(1, len(word) - 1) if word[at] in "aeiouy"]
        for at in chance.sample(vowels, len(vowels[:1])):
            yield "names", word[:at] + chance.choice("aeiouy".replace(word[at], "")) + word[at + 1 :]


def found_in(
    documents: list[Document], speller: SpellerCore, chance: random.Random
) -> Iterator[tuple[str, bool]]:
    places = defaultdict(list)
    for number, document in enumerate(documents):
        quoted = quoted_spans_by_paragraph(document.text, document.mask)
        unquoted = apply_spans(document.mask, ((*span, HIDDEN) for span in quoted))
        for word in IN_A_SENTENCE.finditer(unquoted):
            places[word[0]].append((number, *word.span()))
    words = [word for word, own in places.items() if len(own) >= LEAST_USES]
    chance.shuffle(words)
    planted, kinds = [], Counter()
    for word in words:
        for kind, other in list(other_spellings(word, speller, chance))[:1]:
            if kinds[kind] < PLANTED and other not in places:
                kinds[kind] += 1
                planted.append((chance.choice(places[word]), kind, other))
    texts = [each.text for each in documents]
    for (number, start, end), _, other in sorted(planted, reverse=True):
        texts[number] = texts[number][:start] + other + texts[number][end:]
    changed = [speller.read(text, each.syntax.name) for text, each in zip(texts, documents, strict=True)]
    uses = (
        use for group in speller.inconsistencies(changed) for each in group.spellings for use in each.uses
    )
    listed = {(number, texts[number][start:end]) for number, start, end in uses}
    for (number, *_), kind, other in planted:
        yield kind, (number, other) in listed


def main() -> None:
    sets, *fiction = map(Path, sys.argv[1:])
    speller, chance = SpellerCore.load(), random.Random(0)
    documentation = [sorted(filter(Path.is_file, each.glob("current/**/*"))) for each in projects(sets)]
    for name, folders in ("documentation", documentation), ("fiction", [[each] for each in fiction]):
        planted, found = Counter(), Counter()
        for paths in folders:
            documents = [speller.read(path.read_text("utf-8"), syntax_of(path)) for path in paths]
            for kind, is_found in found_in(documents, speller, chance):
                planted[kind] += 1
                found[kind] += is_found
        each = ", ".join(f"{kind} {found[kind]} of {count}" for kind, count in sorted(planted.items()))
        print(f"{name}: {percent(found.total(), planted.total()):.1f}% of {planted.total()} ({each})")


if __name__ == "__main__":
    main()
