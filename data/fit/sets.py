"""The public sets, each split into a half to fit on and a half that is only ever scored."""

import json
import re
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterator
from copy import copy
from difflib import SequenceMatcher
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from rapidfuzz.distance import OSA

from spellapp import Finding
from spellapp.document.document import Document
from spellapp.document.formats import syntax_of
from spellapp.document.usage import Counts, Usage
from spellapp.spelling.core import SpellerCore
from spellapp.text.case import fold_phrase
from spellapp.text.lines import Lines
from spellapp.text.masks import Span
from spellapp.text.tokens import Token

HALVES = ("tuning", "held-out")
BLOCK = 50
ROWS_PER_TEXT = 15  # of the sets that are lists of sentences in their order
PARAGRAPHS_PER_ESSAY = 10
_TYPED_WORD = re.compile(r"\w(?:\S*\w)?")
_MOST_COPIES = 3


class Marked(NamedTuple):
    set: str
    text: str
    errors: list[dict]  # each with its start, end, fix and kind
    ignore: list[dict] = []
    syntax: str = "text"
    listed: str = ""  # a word in the user's dictionary


def half(path: Path, name: str = "tuning") -> list[str]:
    """Pairs are split by their right word, so that no word is in both halves. Text goes by blocks."""
    lines = path.read_text("utf-8").rstrip("\n").split("\n")
    wanted = HALVES.index(name)
    if path.suffix == ".tsv":
        return [line for line in lines if zlib.crc32(line.split("\t")[1].lower().encode()) % 2 == wanted]
    if path.suffix == ".md":  # cut at a heading, outside any code block
        middle = next(row for row in range(len(lines) // 2, len(lines)) if lines[row].startswith("## "))
        return (lines[:middle], lines[middle:])[wanted]
    block = BLOCK if len(lines) >= 2 * BLOCK else 1
    return [line for row, line in enumerate(lines) if row // block % 2 == wanted]


def projects(sets: Path, name: str = "tuning") -> list[Path]:
    """Real documentation is split by project: those in repos/ are tuned on, and those in unread/ are not."""
    return sorted(path for path in sets.glob("repos/*" if name == "tuning" else "unread/*") if path.is_dir())


def pairs(sets: Path, name: str = "tuning") -> list[list[str]]:
    return [line.split("\t") for path in sorted(sets.glob("pairs/*")) for line in half(path, name)]


def marked_texts(sets: Path, name: str = "tuning") -> Iterator[Marked]:
    for path in sorted(sets.glob("context/*")):
        if path.stem != "docs-realword":  # it is made from the projects' docs
            for row in map(json.loads, half(path, name)):
                yield Marked(path.stem, row["text"], row["errors"], row["ignore"])
    for path in sorted(sets.glob("clean/*")):
        yield Marked("clean", "\n".join(half(path, name)), [], syntax=syntax_of(path))
    yield from typists(sets, name)
    yield from writers(sets, name)
    for project in projects(sets, name):
        yield from before_their_fixes(project)
        for path in filter(Path.is_file, sorted(project.glob("current/**/*"))):
            yield Marked("current", path.read_bytes().decode(), [], syntax=syntax_of(path))


def typists(sets: Path, name: str = "tuning") -> Iterator[Marked]:
    """Mark where each typed sentence differs from the meant one. A few right copies stand for them all."""
    copies: Counter[str] = Counter()
    for line in (line for path in sorted(sets.glob("typists/*")) for line in half(path, name)):
        typed, meant = line.split("\t")
        own, wanted = list(_TYPED_WORD.finditer(typed)), _TYPED_WORD.findall(meant)
        errors, ignore = [], []
        for tag, i, i_end, j, j_end in SequenceMatcher(
            None, [each[0] for each in own], wanted, False
        ).get_opcodes():
            runs = [(own[i:i_end], wanted[j:j_end])]
            if i_end - i == j_end - j:
                runs = [([one], [other]) for one, other in zip(*runs[0], strict=True)]
            for words, fix in (run for run in runs if tag != "equal" and run[0]):
                mark = {
                    "start": words[0].start(),
                    "end": words[-1].end(),
                    "fix": " ".join(fix),
                    "kind": "typed",
                }
                is_a_slip = OSA.distance(typed[mark["start"] : mark["end"]].lower(), mark["fix"].lower()) <= 2
                (errors if fix and is_a_slip else ignore).append(mark)
        copies[typed] += 1
        if copies[typed] <= _MOST_COPIES:
            yield Marked("typists", typed, errors, ignore)


def writers(sets: Path, name: str = "tuning") -> Iterator[Marked]:
    """Whole texts, of which every other one is in each half. A change that is optional counts for nothing."""
    paths = [path for path in sorted(sets.glob("writers/*")) if path.suffix != ".json"]
    for path in paths[HALVES.index(name) :: 2]:
        text, marks = path.read_text("utf-8"), json.loads(path.with_suffix(".json").read_text("utf-8"))
        errors = [
            _mark(text, line, wrong) | {"fix": fix, "kind": kind}
            for line, wrong, fix, kind in marks["errors"]
        ]
        yield Marked(
            "writers", text, errors, [_mark(text, *mark) for mark in marks["optional"]], syntax_of(path)
        )


def _mark(text: str, line: int, words: str) -> dict:
    start = sum(len(earlier) + 1 for earlier in text.split("\n")[: line - 1])
    found = re.compile(rf"(?<![A-Za-z]){re.escape(words)}(?![A-Za-z])").search(text, start)
    return {"start": found.start(), "end": found.end()}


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
        fixed = row.text[start : finding.start] + fix + row.text[finding.end : end]
        is_of_case = fold_phrase(wanted) == fold_phrase(row.text[start:end])
        if fixed == wanted if is_of_case else fold_phrase(fixed) == fold_phrase(wanted):
            return True
    return False


def joined(rows: list[Marked], gap: str) -> Marked:
    whole = Marked(rows[0].set, "", [], [])
    for row in rows:
        for own, others in (whole.errors, row.errors), (whole.ignore, row.ignore):
            own += [mark | {key: mark[key] + len(whole.text) for key in ("start", "end")} for mark in others]
        whole = whole._replace(text=f"{whole.text}{row.text}{gap}")
    return whole


def whole_texts(sets: Path, name: str = "tuning") -> Iterator[Marked]:
    """`marked_texts`, with sentences that follow each other joined into texts, and the projects as `docs`."""
    for title, group in groupby(marked_texts(sets, name), lambda row: row.set):
        rows = list(group)
        if title in ("ewt-train", "holbrook", "typists"):
            for at in range(0, len(rows), ROWS_PER_TEXT):
                runs_on = title == "typists" and at % 2  # so that a sentence is seen in mid-line too
                yield joined(rows[at : at + ROWS_PER_TEXT], " " if runs_on else "\n\n")
        elif title == "fce-dev":
            yield from (
                joined(rows[at : at + PARAGRAPHS_PER_ESSAY], "\n\n")
                for at in range(0, len(rows), PARAGRAPHS_PER_ESSAY)
            )
        else:
            yield from (row._replace(set="docs") if title in ("before", "current") else row for row in rows)


def sentence_alone(tokens: list[Token], document: Document, speller: SpellerCore) -> tuple[Document, Span]:
    """Return a sentence's span, in a document that knows nothing of the rest of its text."""
    start, end = tokens[0].start, tokens[-1].end
    alone = copy(document)
    alone.usage = Usage(Counts.of(document.text[start:end], document.mask[start:end]))
    alone.profile = speller.profile(alone.usage)
    return alone, (start, end)
