"""Does a confidence mean what it says? Print how many findings are real, in each band of confidence.

python -m bench.calibration SETS            # the held-out half of the writers' texts and pupils' essays
python -m bench.calibration SETS --neural   # the same, with the proofreader
python -m bench.calibration SETS --sample   # findings in the unseen projects, drawn at random, to be labelled
"""

import random
import sys
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from statistics import mean

from data.fit.sets import ROWS_PER_TEXT, Marked, joined, marked_texts, overlapping, projects, writers
from spellapp import Speller
from spellapp.document.formats import syntax_of

BANDS = list(pairwise((0.03, 0.1, 0.3, 0.6, 0.8, 1.01)))
PER_LEVEL, PER_BAND = 100, 30


def marked(sets: Path, speller: Speller) -> None:
    rows = [row for row in marked_texts(sets, "held-out") if row.set == "holbrook"]
    essays = (joined(rows[at : at + ROWS_PER_TEXT], "\n\n") for at in range(0, len(rows), ROWS_PER_TEXT))
    print("| Text | Band | Findings | Mean confidence | Marked as errors |\n|---|---|---:|---:|---:|")
    for name, texts in ("writers", writers(sets, "held-out")), ("pupils", essays):
        found = [verdict for text in texts for verdict in verdicts(text, speller)]
        for low, high in BANDS:
            confidences, marks = zip(*(each for each in found if low <= each[0] < high), strict=True)
            figures = f"{len(marks)} | {mean(confidences):.2f} | {mean(marks):.2f}"
            print(f"| {name} | {low} to {min(high, 1)} | {figures} |")


def verdicts(text: Marked, speller: Speller) -> Iterator[tuple[float, bool]]:
    """Yield each finding's confidence, and whether it is on a marked error."""
    for finding in speller.check(text.text, text.syntax, level="possible"):
        is_marked = bool(overlapping(text.errors, finding.start, finding.end))
        if is_marked or not overlapping(text.ignore, finding.start, finding.end):
            yield finding.confidence, is_marked


def sample(sets: Path, speller: Speller) -> None:
    """In one random order, so that each level's draw and each band's share most of their findings."""
    found = []
    for project in projects(sets, "held-out"):
        for path in filter(Path.is_file, sorted(project.glob("current/**/*"))):
            text = path.read_bytes().decode()
            for each in speller.check(text, syntax_of(path), level="possible"):
                line = f"{text[max(each.start - 30, 0) : each.start]}«{each.word}»{text[each.end :][:22]}"
                found.append((each.confidence, " ".join(line.split())))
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
    (sample if "--sample" in sys.argv else marked)(
        Path(sys.argv[1]), Speller.load(neural="--neural" in sys.argv)
    )
