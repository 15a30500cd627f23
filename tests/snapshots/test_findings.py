"""What `check` finds in whole texts. The snapshots hold today's answers, including the wrong ones."""

import json
from pathlib import Path

import pytest

TEXTS = sorted((Path(__file__).parent / "texts").iterdir())
OPTIONS = {"british.txt": ["--language", "en-GB"]}


@pytest.mark.parametrize("text", TEXTS, ids=lambda path: path.name)
def test_findings_and_first_fixes(run, write, snapshot, text):
    write(text.name, text.read_bytes())
    rows = {}
    for level in "sure", "likely", "possible":
        result = run("check", text.name, "--format", "json", "--level", level, *OPTIONS.get(text.name, []))
        for found in map(json.loads, result.out.splitlines()):
            place, kind = (found["line"], found["column"]), found["kind"]
            fix = found["suggestions"][0] if found["suggestions"] else "(no fix)"
            # A row has the strictest level at which the word is an error, or none if it never is.
            if place not in rows or rows[place][0] == "unknown":
                rows[place] = kind, "-" if kind == "unknown" else level, found["word"], fix
    lines = [
        f"{f'{line}:{column}':8}{kind:13}{level:10}{' '.join(word.split())} -> {fix}"
        for (line, column), (kind, level, word, fix) in sorted(rows.items())
    ]
    snapshot(f"findings/{text.stem}.txt", "\n".join(lines))
