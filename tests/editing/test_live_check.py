import random

import pytest

from spellapp.editing.live_check import LiveCheck
from spellapp.text.lines import Lines

LINES = [
    "",
    "",
    "A tset here.",
    "All is well.",
    "```",
    "    wrnog",
    "Some `wrnog",
    "code` and a wrold.",
    "<!--",
    "-->",
    "- A wrold.",
    "spellapp:disable",
    "spellapp:enable",
    "spellapp:ignore tset",
    "\\begin{math}",
    "\\end{math}",
    "---",
]


def settle(live, speller):
    while live.step(speller, 0):
        pass
    return [
        (row, finding.start, finding.word) for row, line in enumerate(live.lines) for finding in line.findings
    ]


@pytest.mark.parametrize("syntax", ["text", "markdown", "latex", "html"])
@pytest.mark.parametrize("seed", range(6))
def test_edit_by_edit_gives_what_a_whole_check_gives(speller, syntax, seed):
    chance = random.Random(seed)
    texts = chance.choices(LINES, k=14)
    live = LiveCheck(texts, syntax)
    for _ in range(30):
        top = chance.randrange(len(texts))
        bottom = min(top + chance.randrange(3), len(texts) - 1)
        texts[top : bottom + 1] = new = chance.choices(LINES, k=chance.randint(1, 3))
        live.edit(top, bottom, new)
        if chance.random() < 0.7:
            text = "\n".join(texts) + "\n"
            assert settle(live, speller) == [
                (*Lines(text).locate(f.start), f.word) for f in speller.check(text, syntax)
            ]


def test_an_edit_rechecks_only_what_it_touched(speller, monkeypatch):
    live = LiveCheck(["All is well here.", ""] * 500, "markdown")
    settle(live, speller)
    sizes, findings = [], speller.findings
    monkeypatch.setattr(
        speller, "findings", lambda text, *rest: sizes.append(len(text)) or findings(text, *rest)
    )
    live.edit(500, 500, ["All is wrnog here."])
    assert (settle(live, speller), live.total) == ([(500, 7, "wrnog")], 1)
    assert 0 < sum(sizes) < 200
