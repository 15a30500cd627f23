"""What holds for the mask of any text, in every format."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellapp.text.patterns import OwnRules
from spellapp.text.prose import read
from spellapp.text.syntaxes import SYNTAXES

COMMON = [*"\n\n\n \t\r.,:'\"\\()[]{}é", "\n\n", "\n\n", "    ", "word", "A tset here.", " wrnog ", "\r\n"]
COMMON += ["spellapp:disable", "spellapp:enable", "spellapp:ignore tset"]
HTML = [
    *"<>=&",
    "<!--",
    "-->",
    "<pre>",
    "</pre>",
    "<p ",
    "</p>",
    '<p lang="fr">',
    ' alt="',
    "&eacute;",
    "{{",
    "{%",
    "%}",
]
MARKDOWN = [
    *"`$|#*_!>",
    "```",
    "```py",
    "```{note}",
    ":::{tip}",
    ":::",
    "---",
    "- ",
    "!!! note",
    "[^1]: ",
    "title: ",
]
MARKDOWN += [
    "$$",
    "<Tab>",
    "</Tab>",
    "{/*",
    "*/}",
    "import {",
    "{% highlight c %}",
    "{% endhighlight %}",
    *HTML,
]
MARKS = {
    "text": [*"-/@", "-a"],
    "markdown": MARKDOWN,
    "mdx": MARKDOWN,
    "html": HTML,
    "rst": [
        *"`|_*<>",
        "``",
        "::",
        ".. ",
        ".. note::",
        ".. code:: py",
        ":alt: ",
        ":ref:`",
        ">>> ",
        "- ",
        "====",
        "# ",
    ],
    "asciidoc": [
        *"`+#|",
        "----",
        "////",
        "--",
        "[source,c]",
        "<<",
        ">>",
        "a:b[",
        ":a: ",
        "// ",
        "footnote:[",
        "\n.",
    ],
    "org": [
        *"=~/$",
        "* ",
        "#+begin_src c",
        "#+end_src",
        ":PROPERTIES:",
        ":END:",
        "[[",
        "]]",
        "#+title:",
        "// ",
    ],
    "latex": [
        *"$%&~",
        "\\begin{math}",
        "\\end{math}",
        "\\begin{a}",
        "\\text{",
        "\\cite",
        "\\x",
        "\\'",
        "\\verb",
        "\\[",
    ],
    "typst": [*"#$`<>@=;", "#f(", "#let ", "#x[", "```", "```c", "//", "/*", "*/"],
    "notebook": [
        '{"cell_type": "markdown", "source": ["',
        '"source": "',
        '"]}',
        "\\n",
        "\\u00e9",
        '\\"',
        "`",
        '", "',
    ],
    "git-commit": ["# ", "`", "```", "A-b: ", "diff --git ", "a(b): "],
    "email": [
        "From: a",
        "> ",
        "-- ",
        "--b\nContent-Transfer-Encoding: quoted-printable\n",
        "=C3=A9",
        "=",
        "On a wrote:",
    ],
    "python": ["# ", '"""', "def f():", "x = ", ">>> ", "::", "`", "#| title: "],
    "c": ["/*", "*/", "//", "#if 0", "#endif", "@param ", ";", "<pre>"],
    "javascript": ["/*", "*/", "//", "`", "${", "/", "<p>", "</p>", "<a ", "%s", "\\u00e9"],
    "php": ["<?php ", "?>", "<p>", "</p>", "//", "$a", "&amp;"],
    "yaml": ["a: ", "- ", "|", "# ", "''", "{a}"],
    "json": ['{"a": "', '"}', "\\n", "\\u00e9", "&"],
    "properties": ["a = ", "# ", "{0}"],
    "gettext": ['msgid "', 'msgstr "', '"\n', '"Language: de', "_", "&", "%s"],
    "diff": ["+", "-", "--- a\n+++ a.md", "--- a\n+++ a.py", "@@ ", "`", "# "],
}


def prose(text, syntax):
    return read(text, syntax, OwnRules(reads_listings=True)).mask


def test_every_format_has_marks_to_test_with():
    assert SYNTAXES.keys() <= MARKS.keys()


@pytest.mark.parametrize("syntax", MARKS)
@given(st.data())
def test_a_mask_keeps_every_letter_in_its_place(syntax, data):
    text = data.draw(
        st.lists(st.sampled_from(MARKS[syntax] * 2 + COMMON), max_size=50).map("".join) | st.text()
    )
    mask = prose(text, syntax)
    assert len(mask) == len(text)
    # A letter that an escape spells stands where the escape starts.
    assert all(was == now or was in "&\\{=" for was, now in zip(text, mask, strict=True) if now.isalnum())


@pytest.mark.parametrize("syntax", MARKS)
def test_unclosed_and_deeply_nested_markup_keeps_its_offsets(syntax):
    for mark in [*MARKS[syntax], *"([{"]:
        for text in mark * 1100, f"{mark}\n" * 300, "".join(f"{' ' * n}{mark}\n\n" for n in range(80)):
            assert len(prose(text, syntax)) == len(text)
