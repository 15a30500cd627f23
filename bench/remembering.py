"""How often the right word is first, when each pupil's earlier choices are remembered and when they are not.

python -m bench.remembering SETS

The set does not say where one pupil's writing ends, so it is taken in order, as one writer's.
"""

import sys
from pathlib import Path

from bench.score import fold, percent
from data.fit.sets import HALVES, marked_texts
from spellapp import Finding
from spellapp.document.place import Place
from spellapp.spelling.core import SpellerCore


def score(rows: list, speller: SpellerCore) -> tuple[float, float]:
    chosen, firsts, total = {}, [0, 0], 0
    for row in rows:
        for error in (each for each in row.errors if each["kind"] == "nonword"):
            start, end = error["start"], error["end"]
            word, place = row.text[start:end], Place(row.text[:start], row.text[end:])
            total += 1
            for number, choice in enumerate(("", chosen.get(fold(word), ""))):
                fixes = speller.fixes(Finding(start, end, word, "misspelling"), place, choice)
                firsts[number] += bool(fixes) and fold(fixes[0].text) == fold(error["fix"])
            chosen[fold(word)] = error["fix"]
    return percent(firsts[0], total), percent(firsts[1], total)


def main() -> None:
    sets, speller = Path(sys.argv[1]), SpellerCore.load()
    halves = {half: [row for row in marked_texts(sets, half) if row.set == "holbrook"] for half in HALVES}
    halves["whole"] = [row for half in HALVES for row in halves[half]]
    for name, rows in halves.items():
        print(name, "without {}, with {}".format(*score(rows, speller)))


if __name__ == "__main__":
    main()
