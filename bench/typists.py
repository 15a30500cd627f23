"""Score checking and autocorrect on sentences as people really typed them.

python -m bench.typists SETS [ENGINE...]

It takes the half of SETS/typists that no weight was fitted on. A row is typed<TAB>meant. For checking,
every finding's first suggestion is taken.

mended   % of the mistyped words that are right afterwards, capitals included
right    % of the words that it wrote that are the ones meant
spoiled  right words that it changed, per 10,000
"""

import string
import sys
from collections import Counter
from collections.abc import Callable
from difflib import SequenceMatcher
from functools import cache, partial
from pathlib import Path

from bench.score import ENGINES, Engine, percent
from data.fit.sets import half
from spellapp import Speller


def words(text: str) -> list[str]:
    return list(filter(None, (each.strip(string.punctuation) for each in text.replace("’", "'").split())))


def also_in(own: list[str], other: list[str]) -> set[int]:
    blocks = SequenceMatcher(None, own, other, autojunk=False).get_matching_blocks()
    return {block.a + n for block in blocks for n in range(block.size)}


def with_first_fixes(engine: Engine, text: str) -> str:
    fixed, done = text, len(text)
    for start, end in reversed(engine.flag(text)):
        for fix in engine.suggest(text[start:end], text[:start], text[end:])[: int(end <= done)]:
            fixed, done = fixed[:start] + fix + fixed[end:], start
    return fixed


def report(name: str, mend: Callable[[str], str], rows: list[list[str]]) -> None:
    total: Counter[str] = Counter()
    mend = cache(mend)
    for row in rows:
        typed, meant, result = words(row[0]), words(row[1]), words(mend(row[0]))
        was_right, is_right = also_in(meant, typed), also_in(meant, result)
        written = set(range(len(result))) - also_in(result, typed)
        total.update(right=len(was_right), mistyped=len(meant) - len(was_right), written=len(written))
        total.update(mended=len(is_right - was_right), spoiled=len(was_right - is_right))
        total.update(as_meant=len(written & also_in(result, meant)))
    mended, right = percent(total["mended"], total["mistyped"]), percent(total["as_meant"], total["written"])
    print(
        f"{name:12} mended {mended}  right {right}  spoiled {percent(100 * total['spoiled'], total['right'])}"
    )


def main() -> None:
    paths = sorted(Path(sys.argv[1]).glob("typists/*"))
    rows = [line.split("\t") for path in paths for line in half(path, "held-out")]
    for name in sys.argv[2:] or ["spellapp"]:
        report(name, partial(with_first_fixes, ENGINES[name]()), rows)
        if name == "spellapp":
            report("autocorrect", Speller.load().autocorrect, rows)


if __name__ == "__main__":
    main()
