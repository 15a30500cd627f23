"""Score spellapp with and without the neural model, and print the table of docs/neural.md.

python -m bench.neural SETS [NAME...]

The model is slow. So wrong words are scored on the rows that have one, which gives the same figure
as the whole set, and the alarms in those sets on a sample.
"""

import json
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from bench.score import WORD, Spellapp, sample, score_context, score_typing
from data.fit.sets import HALVES, half
from spellapp.document.formats import syntax_of

MOST_ROWS = 150  # of each half
Figure = tuple[str, float, int]  # a measure, its value, and how many things it is a share of


def typing(engine: Spellapp, path: Path, rows: list[str]) -> Iterator[Figure]:
    path.write_text("\n".join(rows), "utf-8")
    scores = score_typing(engine, path, None)
    return ((measure, scores[measure], len("".join(rows))) for measure in ("saved1", "saved10"))


def context(engine: Spellapp, path: Path, rows: list[str]) -> Iterator[Figure]:
    def wrong_words(row: str) -> int:
        return sum(error["kind"] == "realword" for error in json.loads(row)["errors"])

    if path.stem == "bea4660":  # its wrong words are not marked
        path.write_text("\n".join(rows), "utf-8")
        yield "fixed", score_context(engine, path, None)["fixed"], 1
    else:
        path.write_text("\n".join(filter(wrong_words, rows)), "utf-8")
        yield "realword", score_context(engine, path, None)["realword"], sum(map(wrong_words, rows))
    if path.stem in ("ewt-train", "holbrook"):
        path.write_text("\n".join(sample(rows, MOST_ROWS)), "utf-8")
        yield "alarms", score_context(engine, path, None)["alarms"], 1


def clean(engine: Spellapp, path: Path, rows: list[str]) -> Iterator[Figure]:
    text = "\n".join(rows)
    alarms = sum(each.kind == "wrong-word" for each in engine.speller.check(text, syntax_of(path)))
    words = len(WORD.findall(text))
    yield "wrong-word alarms", 1000 * alarms / words, words


def figures(engine: Spellapp, path: Path) -> dict[str, tuple[float, float]]:
    """Each measure, for the whole set and for its held-out half."""
    scorer = {"typing": typing, "context": context, "clean": clean}[path.parent.name]
    with tempfile.TemporaryDirectory() as folder:
        tuning, held_out = (
            list(scorer(engine, Path(folder, path.name), half(path, name))) for name in HALVES
        )
    return {
        measure: ((one * size + other * other_size) / (size + other_size), other)
        for (measure, one, size), (_, other, other_size) in zip(tuning, held_out, strict=True)
    }


def main() -> None:
    plain, neural = Spellapp(), Spellapp(neural=True)
    print("| Set | Measure | Trigrams | With the model | held out |\n|---|---|---:|---:|---:|")
    for kind in "context", "clean", "typing":
        for path in sorted(Path(sys.argv[1], kind).iterdir()):
            if sys.argv[2:] and path.stem not in sys.argv[2:]:
                continue
            without, digits = figures(plain, path), 2 if kind == "clean" else 1
            for measure, both in figures(neural, path).items():
                cells = " | ".join(f"{figure:.{digits}f}" for figure in (without[measure][0], *both))
                print(f"| {path.stem} | {measure} | {cells} |", flush=True)


if __name__ == "__main__":
    main()
