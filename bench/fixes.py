"""Score `check --fix`, or the fixes that review ticks, and print the table of docs/accuracy.md.

python -m bench.fixes SETS [--review] [--list]  # --list also prints each change that is not a marked fix
"""

import sys
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

from bench.score import WORD, percent
from data.fit.sets import HALVES, Marked, is_right_fix, marked_texts, overlapping
from spellapp import Finding
from spellapp.editing.questions import SureFixes
from spellapp.editing.reviewed_document import ReviewedDocument
from spellapp.project.settings import Settings
from spellapp.project.workspace import Workspace

WITH_ERRORS = "bea4660", "holbrook", "ewt-train", "before"


def unasked(row: Marked, workspace: Workspace) -> Iterator[tuple[Finding, str]]:
    speller = workspace.speller
    document = speller.read(row.text, row.syntax)
    for finding in speller.findings(document, wrong_words=False):
        if fix := speller.sure_fix(finding, document, is_seen=False):
            yield finding, fix


def ticked(row: Marked, workspace: Workspace) -> Iterable[tuple[Finding, str]]:
    items = ReviewedDocument("", row.text, row.syntax, workspace).check().items
    return [(item.finding, fix) for item, fix in SureFixes.among(items).ticked().items()]


def score(row: Marked, workspace: Workspace) -> Counter[str]:
    counts = Counter(words=len(WORD.findall(row.text)))
    counts["nonwords"] = sum(error["kind"] == "nonword" for error in row.errors)
    for finding, fix in (ticked if "--review" in sys.argv else unasked)(row, workspace):
        if not overlapping(row.ignore, finding.start, finding.end):
            marked = overlapping(row.errors, finding.start, finding.end)
            verdict = "right" if is_right_fix(row, finding, fix) else "wrong"
            counts[verdict if marked else "unmarked"] += 1
            counts["fixed"] += verdict == "right" and marked[0]["kind"] == "nonword"
            if verdict == "wrong" and "--list" in sys.argv:
                around = " ".join(row.text[max(finding.start - 25, 0) : finding.end + 25].split())
                print(row.set, finding.word, fix, [each["fix"] for each in marked], around)
    return counts


def report(name: str, counts: Counter[str]) -> None:
    right = percent(counts["right"], counts["right"] + counts["wrong"])
    cells = counts["nonwords"], percent(counts["fixed"], counts["nonwords"]), right, counts["unmarked"]
    print(f"| {name} | {' | '.join(map(str, cells))} |")


def main() -> None:
    workspace, totals = Workspace(Settings(remember_fixes=False), Path()), defaultdict(Counter)
    workspace.sources.clear()  # nobody's own words
    for half in HALVES:
        for row in marked_texts(Path(sys.argv[1]), half):
            counts = score(row, workspace)
            for name in row.set, *(["all", half] if row.set in WITH_ERRORS else []):
                totals[name] += counts
    print("| Set | Non-words | Fixed, % | Right, % | Unmarked changes |\n|---|---:|---:|---:|---:|")
    for name in *WITH_ERRORS, "all", "held-out":
        report(name, totals[name])
    for name in "current", "clean":
        print(f"{name}: {totals[name]['unmarked']} changes in {totals[name]['words']:,} words")


if __name__ == "__main__":
    main()
