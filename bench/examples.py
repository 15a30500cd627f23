"""Half of the sets, as texts with their errors marked."""

import json
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from bench.score import fold
from bench.split import half, projects
from spellapp import Finding
from spellapp.document.formats import syntax_of
from spellapp.text.lines import Lines


class Marked(NamedTuple):
    set: str
    text: str
    errors: list[dict]  # each with its start, end, fix and kind
    ignore: list[dict] = []
    syntax: str = "text"


def pairs(sets: Path) -> list[list[str]]:
    return [line.split("\t") for path in sorted(sets.glob("pairs/*")) for line in half(path)]


def marked_texts(sets: Path, name: str = "tuning") -> Iterator[Marked]:
    for path in sorted(sets.glob("context/*")):
        if path.stem != "docs-realword":  # it is made from the projects' docs
            for row in map(json.loads, half(path, name)):
                yield Marked(path.stem, row["text"], row["errors"], row["ignore"])
    for path in sorted(sets.glob("clean/*")):
        yield Marked("clean", "\n".join(half(path, name)), [], syntax=syntax_of(path))
    for project in projects(sets, name):
        yield from before_their_fixes(project)
        for path in filter(Path.is_file, sorted(project.glob("current/**/*"))):
            yield Marked("current", path.read_bytes().decode(), [], syntax=syntax_of(path))


def before_their_fixes(project: Path) -> Iterator[Marked]:
    typos = defaultdict(list)
    for typo in map(json.loads, (project / "typos.jsonl").read_text("utf-8").rstrip("\n").split("\n")):
        typos[project / "before" / typo["file"]].append(typo)
    for path, marked in typos.items():
        text = path.read_bytes().decode()
        lines, errors = Lines(text), []
        for typo in marked:
            start = lines.start(typo["line"] - 1) + typo["column"] - 1
            errors.append(
                {
                    "start": start,
                    "end": start + len(typo["wrong"]),
                    "fix": typo["right"],
                    "kind": typo["kind"],
                }
            )
        yield Marked("before", text, errors, syntax=syntax_of(path))


def overlapping(marks: list[dict], start: int, end: int) -> list[dict]:
    return [mark for mark in marks if start < mark["end"] and mark["start"] < end]


def is_right_fix(row: Marked, finding: Finding, fix: str) -> bool:
    """Whether it gives the text that putting one of the marked errors right does."""
    for error in overlapping(row.errors, finding.start, finding.end):
        start, end = min(error["start"], finding.start), max(error["end"], finding.end)
        wanted = row.text[start : error["start"]] + error["fix"] + row.text[error["end"] : end]
        if fold(row.text[start : finding.start] + fix + row.text[finding.end : end]) == fold(wanted):
            return True
    return False
