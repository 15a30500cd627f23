"""What holds for the mask of any text, in every format."""

import re
import tracemalloc
from unittest.mock import Mock

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pygments.lexers.python import PythonLexer

from spellapp.document.formats import SYNTAXES
from spellapp.document.formats.lexers import _defused, _parts, lexer_for
from spellapp.document.masking import read
from spellapp.document.patterns import OwnRules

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
    "subtitles": [
        "0:1 --> 0:2\n",
        "[Events]\nFormat: a,b\n",
        "Dialogue: a,",
        "<i>",
        "{\\p1}",
        "\\N",
        "&amp;",
    ],
    **{each: ["\ufffc", "\t"] for each in ("docx", "odt", "epub")},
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


def peak_memory(work, *arguments):
    tracemalloc.start()
    try:
        work(*arguments)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("syntax", MARKS)
def test_hostile_markup_takes_linear_memory(syntax):
    marks = MARKS[syntax]
    for shape in lambda n: "".join(marks) * n, lambda n: "\n\n".join(mark * n for mark in marks):
        repeats = max(100 // len(marks), 6)
        prose(shape(3 * repeats), syntax)  # imports the parsers
        small, large = (peak_memory(prose, shape(n), syntax) for n in (repeats, 3 * repeats))
        assert large < 5 * small + 50_000


LONG_WORDS = ["ab" * 1000, "AB" * 1000, "A" + "ba" * 1000, "aB" * 1000, "éa" * 1000, "a'b" * 700]
BYTES_PER_CHARACTER = 250  # memory that is quadratic in these words takes over 1,000
PLACES_FOR_PROSE = {
    "notebook": '{"cell_type": "markdown", "source": ["TEXT"]}',
    "gettext": 'msgid "TEXT"',
    "diff": "--- a.txt\n+++ a.txt\n@@ -0,0 +1 @@\n+TEXT\n",
    "json": '{"a": "TEXT"}',
    **dict.fromkeys(("python", "yaml", "properties"), "# TEXT"),
    **dict.fromkeys(("c", "javascript", "php"), "// TEXT"),
}


@pytest.mark.parametrize("syntax", MARKS)
def test_every_format_reads_long_words_in_linear_memory(syntax):
    text = PLACES_FOR_PROSE.get(syntax, "TEXT").replace("TEXT", f"See {' '.join(LONG_WORDS)} here. A tset.")
    assert "tset" in prose(text, syntax)
    assert peak_memory(prose, text, syntax) < BYTES_PER_CHARACTER * len(text)


@pytest.mark.parametrize("word", LONG_WORDS, ids=lambda word: word[:4])
def test_a_long_word_is_checked_in_linear_memory_and_hides_no_typo(speller, word):
    template = "See {} here. We recieve it."
    speller.check(template.format(word[:9]))  # loads the models
    assert peak_memory(speller.check, template.format(word)) < BYTES_PER_CHARACTER * len(word)
    assert speller.check(template.format(word))[-1].word == "recieve"


@pytest.mark.parametrize(
    ("syntax", "line"),
    [
        ("perl", "print <<A;"),
        ("perl", 'print <<"A";\n A'),
        ("bash", "cat <<-'A{}x'"),
        ("fish", "cat << A{}x"),
        ("crystal", "puts <<-A"),
        ("terraform", "a = <<A"),
    ],
)
def test_a_lexer_never_searches_for_many_missing_closers(monkeypatch, syntax, line):
    lexer = lexer_for(syntax)
    lex = Mock(wraps=lexer.get_tokens_unprocessed)
    monkeypatch.setattr(lexer, "get_tokens_unprocessed", lex)
    unclosed = "".join(f"{line.format(number)}\n" for number in range(300))
    assert "A tset" in prose(f"a = <<END\nword\nEND\n{unclosed}# A tset\n", syntax)
    assert re.findall("<<.*", lex.call_args_list[0].args[0]) == ["<<END"]


PYTHON = [*"xrfé_\"'#()[]{},:=.1+*@\\   \n\n", '"""', "    ", "if", "match", "case", "type", "def", "print"]
PYTHON += ["from", "import", "yield", "None", "lambda"]


@given(st.lists(st.sampled_from(PYTHON), max_size=30).map("".join))
def test_the_quick_lexer_reads_python_as_pygments_does(source):
    assert list(_parts(source, lexer_for("python"))) == list(_parts(source, PythonLexer()))


@pytest.mark.parametrize("opener", ["/*", "<!--", 'R"(', 'r#"'])
def test_a_lexer_meets_only_the_first_of_many_unclosed_openers(opener):
    text = f"{opener} a " * 500
    assert (_defused(text).count(opener), len(_defused(text))) == (1, len(text))
