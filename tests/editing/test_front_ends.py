"""`check`, review, the editor and the server give the same findings and fixes."""

import json
import random
from pathlib import Path

import pytest
from lsprotocol import types

from spellapp.document.formats import syntax_of
from spellapp.editing.live_check import LiveCheck
from spellapp.editing.offers import Cursor, offer_at
from spellapp.editing.reviewed_document import ReviewedDocument
from spellapp.project.workspace import Options, Workspaces
from spellapp.servers.lsp.document import OpenDocument
from tests.editing.test_live_check import LINES, settle

TEXTS = {each.name: each for each in sorted(Path(__file__).parents[1].glob("snapshots/texts/*"))}
PROSE = "It is better then a tset.\n\nThe memtable is a memtable.\n\nWe flush the the memtabel.\n\n"


def by_check(run, text, syntax):
    found = run("check", "--syntax", syntax, "--format", "json", stdin=text.encode()).out.splitlines()
    return [(f["word"], f["suggestions"][:1]) for f in map(json.loads, found) if f["kind"] != "unknown"]


def first_fixes(found):
    return [(f.word, [each.text for each in fixes[:1]]) for f, fixes in found if f.kind != "unknown"]


def in_review(workspace, text, syntax):
    items = ReviewedDocument("a", text, syntax, workspace).check().items
    return first_fixes((item.finding, item.suggestions) for item in items)


def in_the_editor(speller, text, syntax):
    live = LiveCheck(text.removesuffix("\n").split("\n"), syntax)
    settle(live, speller)
    return first_fixes(
        (f, offer_at(speller, Cursor("", "", f, place=live.place(row, f.start, f.end))).suggestions)
        for row, line in enumerate(live.lines)
        for f in line.findings
    )


def in_the_server(speller, text, syntax):
    document = OpenDocument(types.TextDocumentItem("untitled:a", "", 1, text), "utf-16", syntax, Path())
    settle(document.live, speller)
    lines = enumerate(document.live.lines)
    return first_fixes((f, document.fixes(speller, row, f)) for row, line in lines for f in line.findings)


def agreed(run, text, syntax):
    workspace, wanted = Workspaces(Options()).at(None), by_check(run, text, syntax)
    assert in_review(workspace, text, syntax) == wanted
    assert in_the_editor(workspace.speller, text, syntax) == wanted
    assert in_the_server(workspace.speller, text, syntax) == wanted
    return wanted


@pytest.mark.parametrize("name", TEXTS)
def test_on_whole_texts(run, name):
    assert agreed(run, TEXTS[name].read_text("utf-8"), syntax_of(TEXTS[name]))


@pytest.mark.parametrize("syntax", LINES)
def test_on_every_format(run, syntax):
    lines = ["@@ -0,0 +1 @@", "+// We recieve it.", *LINES[syntax], ""]
    assert agreed(run, PROSE + "\n".join(lines), syntax)


def test_a_term_that_only_the_code_has_is_offered(run):
    text = "Fill the `memtable`, then read `memtable` again.\n\nWe flush the memtabel to disk.\n"
    assert agreed(run, text, "markdown") == [("memtabel", ["memtable"])]


@pytest.mark.parametrize("word", ["sed", "rollout", "frend", "sorce"])
def test_a_reason_names_no_other_word_than_the_fix(run, word):
    text = f"I wos ther and he {word} that it was gud.".encode()
    for line in run("check", "--explain", "--level", "possible", stdin=text).out.splitlines()[:-1]:
        fix, _, reason = line.partition(" -> ")[2].partition(" (")
        allowed = {fix.split(",")[0], *line.partition(" -> ")[0].split()}  # an extra word names itself
        assert reason and set(reason.split("`")[1::2]) <= allowed


def test_many_quick_edits_end_as_a_fresh_check_does(core):
    chance, texts = random.Random(0), TEXTS["mail.txt"].read_text("utf-8").split("\n")
    live = LiveCheck(texts, "text")
    for _ in range(1000):
        row = chance.randrange(len(texts))
        at = chance.randint(0, len(texts[row]))
        texts[row] = texts[row][:at] + chance.choice(["", "e", " ", " the "]) + texts[row][at + 1 :]
        live.edit(row, row, [texts[row]])
        if chance.random() < 0.05:
            live.step(core, row)
    fresh = LiveCheck(texts, "text")
    settle(live, core), settle(fresh, core)
    assert [line.findings for line in live.lines] == [line.findings for line in fresh.lines]
