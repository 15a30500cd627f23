import random

import pytest

from spellapp.editing.live_check import LiveCheck
from spellapp.text.lines import Lines

PROSE = ["", "", "", "A tset here.", "All is well.", "    wrnog", "- A wrold.", "A wrold, a wrold."]
DIRECTIVES = ["spellapp:disable", "spellapp:enable", "spellapp:ignore tset"]
MARKDOWN = ["```", "```c", "// a tset", "Some `wrnog", "code` and a wrold.", "<!--", "-->", "---", "!!! note"]
LINES = {
    "text": [],
    "markdown": [*MARKDOWN, ":::{tip}", ":::", "<Tab>", "</Tab>", "title: a tset"],
    "mdx": [*MARKDOWN, "{/*", "*/}", "<Tab>"],
    "latex": ["\\begin{math}", "\\end{math}", "\\begin{verbatim}", "\\end{verbatim}", "% wrnog"],
    "html": ["<!--", "-->", "<p>a tset</p>", '<div lang="fr">', "</div>", "<pre>", "</pre>"],
    "rst": ["Run::", ".. note::", ".. code:: c", "   // a tset", ".. wrnog", "Some ``wrnog", "code`` here"],
    "asciidoc": ["----", "////", "[source,c]", "// a tset", ".A tset"],
    "org": ["#+begin_src c", "#+end_src", "// a tset", ":PROPERTIES:", ":END:", "* A tset"],
    "typst": ["#f(", ")", "#x[", "]", "```", "/*", "*/"],
    "notebook": ["{", '"cell_type": "markdown",', '"source": ["a tset\\n",', '"a wrold"]', "},"],
    "git-commit": ["# wrnog", "diff --git a", "```", "Acked-by: wrnog"],
    "email": ["> wrnog", "-----Original Message-----", "To: wrnog"],
    "python": ['"""', "# a tset", "# a wrold", "def f():", "x = 1", 'f("we recieve it")', "get_lenght()"],
    "yaml": ["a: we recieve it", "b: |", "  a tset here", "lenght: 1", "# a tset"],
    "gettext": ['msgid "a tset"', 'msgid ""', '"a wrold"', 'msgstr "wrnog"'],
    "diff": ["+a tset", "-wrnog", " wrnog", "@@ -1 +1 @@"],
    "c": ["/*", "*/", "// a tset", "int x;"],
}


def settle(live, core):
    while live.step(core, 0):
        pass
    return [
        (row, finding.start, finding.word) for row, line in enumerate(live.lines) for finding in line.findings
    ]


@pytest.mark.parametrize("syntax", LINES)
@pytest.mark.parametrize("seed", range(6))
def test_edit_by_edit_gives_what_a_whole_check_gives(core, syntax, seed):
    chance = random.Random(seed)
    lines = PROSE + DIRECTIVES + LINES[syntax]
    texts = chance.choices(lines, k=14)
    live = LiveCheck(texts, syntax)
    for _ in range(30):
        top = chance.randrange(len(texts))
        bottom = min(top + chance.randrange(3), len(texts) - 1)
        texts[top : bottom + 1] = new = chance.choices(lines, k=chance.randint(1, 3))
        live.edit(top, bottom, new)
        if chance.random() < 0.7:
            text = "\n".join(texts) + "\n"
            assert settle(live, core) == [
                (*Lines(text).locate(f.start), f.word) for f in core.check(text, syntax)
            ]


CELL = ["{", '"cell_type": "markdown",', '"source": [', '"All is well here."', "]},"]
BLOCKS = {"notebook": CELL, "html": ["<p>All is well here.</p>"], "python": ["# All is well here.", ""]}
BLOCKS["c"] = ["/* All is well here. */", ""]


@pytest.mark.parametrize("syntax", sorted(LINES.keys() - {"yaml", "gettext", "diff"}))
def test_an_edit_masks_and_rechecks_only_what_it_touched(core, monkeypatch, syntax):
    texts = BLOCKS.get(syntax, ["All is well here.", ""]) * 300
    live = LiveCheck(texts, syntax)
    settle(live, core)
    sizes, findings, read = [], core.findings, live.document._read
    monkeypatch.setattr(
        core,
        "findings",
        lambda document, span, **more: sizes.append(span[1] - span[0]) or findings(document, span, **more),
    )
    monkeypatch.setattr(live.document, "_read", lambda text: sizes.append(len(text)) or read(text))
    row = next(row for row in range(150, 160) if "well" in texts[row])
    live.edit(row, row, [texts[row].replace("well", "wrnog")])
    assert (settle(live, core), live.total) == ([(row, texts[row].index("well"), "wrnog")], 1)
    assert 0 < sum(sizes) < 600


def test_the_texts_rate_of_errors_holds_still_while_a_word_is_typed(core):
    texts = ["Then sed is run.", "I wos"]
    live = LiveCheck(texts, "text")
    settle(live, core)
    before, live.is_mid_word = live.lines[0].findings[0].confidence, True
    for end in range(1, 7):
        live.edit(1, 1, [f"I wos {'frend'[:end]}"])
        settle(live, core)
        assert live.lines[0].findings[0].confidence == before
    live.is_mid_word = False
    settle(live, core)
    whole = core.check("Then sed is run.\nI wos frend\n")[0].confidence
    assert live.lines[0].findings[0].confidence == whole > before
