"""Score spellapp and its peers on whole texts by ordinary writers.

python -m bench.writers SETS [ENGINE...] [--half tuning|held-out]

The shipped weights are fitted on both halves. For a figure in two folds, fit on one half and score the other:
`python -m data.fit SETS --only wrong-words proofreader --writers tuning`, then `--half held-out`.
The peers are given only the prose, since they know few of the formats.

fixed   % of the errors that the first suggestion puts right
alarms  findings that touch no error and no optional change, per 1,000 words
"""

import argparse
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from bench.score import ENGINES, WORD, Engine, Spellapp, percent
from data.fit.sets import HALVES, Marked, is_right_fix, overlapping, writers
from spellapp import Finding
from spellapp.document.masking import prose

_MASKED = re.compile(r"[\0-\t\x0b-\x1f\xad\u2029]")


def findings(engine: Engine, row: Marked) -> Iterator[tuple[Finding, list[str]]]:
    if isinstance(engine, Spellapp):
        for finding in engine.speller.check(row.text, row.syntax):
            if finding.kind != "unknown":
                given = [fix.text for fix in finding.candidates]
                yield (
                    finding,
                    given or engine.suggest(finding.word, row.text[: finding.start], row.text[finding.end :]),
                )
        return
    mask = prose(row.text, row.syntax)
    text = _MASKED.sub(" ", mask)
    for start, end in engine.flag(text):
        if not _MASKED.search(mask, max(start - 2, 0), end + 2):  # a gap that markup left is not its fault
            word = text[start:end]
            yield Finding(start, end, word, "misspelling"), engine.suggest(word, text[:start], text[end:])


def score(engine: Engine, row: Marked) -> Counter[str]:
    counts = Counter(words=len(WORD.findall(row.text)), errors=len(row.errors))
    for finding, fixes in findings(engine, row):
        counts["fixed"] += bool(fixes) and is_right_fix(row, finding, fixes[0])
        counts["alarms"] += not overlapping(row.errors + row.ignore, finding.start, finding.end)
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("sets", type=Path)
    parser.add_argument("engines", nargs="*", default=["spellapp"], help=", ".join(ENGINES))
    parser.add_argument("--half", nargs="+", choices=HALVES, default=HALVES)
    arguments = parser.parse_args()
    rows = [row for half in arguments.half for row in writers(arguments.sets, half)]
    for name in arguments.engines:
        engine = ENGINES[name]()
        counts = sum((score(engine, row) for row in rows), Counter())
        fixed, alarms = percent(counts["fixed"], counts["errors"]), 1000 * counts["alarms"] / counts["words"]
        print(f"{name:9} fixed {fixed}  alarms {alarms:.2f}  ({counts['errors']} errors)", flush=True)


if __name__ == "__main__":
    main()
