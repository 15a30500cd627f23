"""Does a confidence mean what it says? Print how many findings are real, in each band of confidence.

python -m bench.calibration SETS            # the held-out half of the pupils' essays, whose errors are marked
python -m bench.calibration SETS --sample   # findings in the unseen projects, drawn at random, to be labelled
"""

import random
import sys
from itertools import pairwise
from pathlib import Path
from statistics import mean

from data.fit.sets import ROWS_PER_TEXT, joined, marked_texts, overlapping, projects
from spellapp import Speller
from spellapp.document.formats import syntax_of

BANDS = list(pairwise((0.03, 0.1, 0.3, 0.6, 0.8, 1.01)))
PER_LEVEL, PER_BAND = 100, 30


def essays(sets: Path, speller: Speller) -> None:
    rows, found = [row for row in marked_texts(sets, "held-out") if row.set == "holbrook"], []
    for essay in (joined(rows[at : at + ROWS_PER_TEXT], "\n\n") for at in range(0, len(rows), ROWS_PER_TEXT)):
        for each in speller.check(essay.text, level="possible"):
            if not overlapping(essay.ignore, each.start, each.end):
                found.append((each.confidence, bool(overlapping(essay.errors, each.start, each.end))))
    print("| Band | Findings | Mean confidence | Marked as errors |\n|---|---:|---:|---:|")
    for low, high in BANDS:
        confidences, marks = zip(*(each for each in found if low <= each[0] < high), strict=True)
        print(f"| {low} to {min(high, 1)} | {len(marks)} | {mean(confidences):.2f} | {mean(marks):.2f} |")


def sample(sets: Path, speller: Speller) -> None:
    """In one random order, so that each level's draw and each band's share most of their findings."""
    found = []
    for project in projects(sets, "held-out"):
        for path in filter(Path.is_file, sorted(project.glob("current/**/*"))):
            text = path.read_bytes().decode()
            for each in speller.check(text, syntax_of(path), level="possible"):
                marked = f"{text[max(each.start - 30, 0) : each.start]}«{each.word}»{text[each.end :][:22]}"
                found.append((each.confidence, " ".join(marked.split())))
    random.Random(0).shuffle(found)
    draws = {name: (low, 1.01, PER_LEVEL) for name, low in (("sure", 0.8), ("likely", 0.3))}
    draws |= {f"band{n}": (low, high, PER_BAND) for n, (low, high) in enumerate(BANDS)}
    drawn: dict[int, list[str]] = {}
    for name, (low, high, count) in draws.items():
        for number in [n for n, (confidence, _) in enumerate(found) if low <= confidence < high][:count]:
            drawn.setdefault(number, []).append(name)
    for number, names in sorted(drawn.items()):
        print(number, f"{found[number][0]:.2f}", ",".join(names), found[number][1], sep="\t")


if __name__ == "__main__":
    (sample if "--sample" in sys.argv else essays)(Path(sys.argv[1]), Speller.load())
