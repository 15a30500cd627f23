import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellapp.editing.filling import filled, paragraph_at, prefix_of
from spellapp.editing.live_check import LiveCheck
from spellapp.editing.markup import marked_up

WORDS = st.lists(st.sampled_from(["a", "word", "lengthy" * 5, "#12", "-", "1.", ">", "end."]), max_size=30)


def checked(core, text, syntax):
    live = LiveCheck(text.split("\n"), syntax, wrong_words=False)
    live.as_it_stands(core)
    return live.lines


@given(st.sampled_from(["", "- ", "> ", "> 10. ", "  * [x] "]), WORDS, st.integers(20, 80))
def test_filling_keeps_every_word_and_starts_no_line_with_markup(prefix, words, width):
    first, *others = lines = filled([" ".join([f"{prefix}It", *words])], width, "markdown")
    further = prefix_of(first, "markdown")[1]
    assert [first.removeprefix(prefix), *(each.removeprefix(further) for each in others)] == [
        each[len(prefix) :] for each in lines
    ]
    assert " ".join(each[len(prefix) :] for each in lines).split() == ["It", *words]
    assert all(each[len(prefix)].isalpha() for each in lines)
    assert filled(lines, width, "markdown") == lines


@pytest.mark.parametrize(
    ("syntax", "text", "row", "rows"),
    [
        ("markdown", "# Title\nOne line\nand two\n\nNext", 1, [1, 2]),
        ("markdown", "- one\n  more\n- two", 1, [0, 1]),
        ("markdown", "> said\n> again\n> > deeper", 0, [0, 1]),
        ("markdown", "A break  \nhere", 0, [0]),
        ("markdown", "# Title", 0, []),
        ("markdown", "| a cell | b |\n|---|---|\n| more words | d |", 2, []),
        ("markdown", "```python\nx = 1  # the first\ny = 2  # the second\n```", 1, []),
        ("markdown", "```python\n# the first\n# the second\n```", 1, []),
        ("markdown", "---\ntitle: Some long words\ndescription: And some more\n---", 1, []),
        ("rst", "Title\n=====\nSome text\nhere", 2, [2, 3]),
        ("rst", "Title\n=====", 0, []),
        ("latex", "\\section{A}\nSome text\nand more % a note\nthe end", 1, [1]),
        ("python", "# one thing\n# and more\nx = 1  # not this", 0, [0, 1]),
        ("python", "total = 1  # not this", 0, []),
        ("git-commit", "The subject\nThe body\nmore\nSigned-off-by: A B\n# a comment", 1, [1, 2]),
        ("email", "Subject: A long one\n\nHello\n> quoted\n> twice", 3, [3, 4]),
        ("email", "Subject: A long one\n\nHello", 0, []),
        ("gettext", 'msgid "Some words"\nmsgstr ""', 0, []),
    ],
)
def test_only_running_text_is_a_paragraph(core, syntax, text, row, rows):
    assert list(paragraph_at(checked(core, text, syntax), row, syntax)) == rows


@pytest.mark.parametrize(
    ("syntax", "text", "roles"),
    [
        ("markdown", "## Title", {"Title": "heading"}),
        (
            "markdown",
            "A *soft* **loud** `name` [link](to) $x^2$ 3rd <!-- aside -->",
            {"soft": "emphasis", "loud": "strong", "name": "code", "link": "link", "x^2": "mathematics"}
            | {"3rd": None, "aside": "comment"},
        ),
        ("markdown", "```\nsome *code* here\n```", {"*code*": "code"}),
        ("latex", "\\section{Title} \\emph{soft} $y+z$ % aside", {"Title": "heading", "soft": "emphasis"}),
        ("latex", "Text $y+z$ % aside", {"Text": None, "y+z": "mathematics", "aside": "comment"}),
        ("html", "<h2>Title</h2><p>Text <a href='x'>link</a></p>", {"Title": "heading", "link": "link"}),
        ("rst", "A *soft* ``name``", {"soft": "emphasis", "name": "code"}),
        ("org", "* Title", {"Title": "heading"}),
        ("typst", "= Title", {"Title": "heading"}),
        ("asciidoc", "== Title", {"Title": "heading"}),
        ("text", "A *star* at https://example.org", {"star": None, "example": "link"}),
        ("git-commit", "Subject\n\n# aside", {"Subject": None, "aside": "comment"}),
        ("email", "Hello\n> quoted", {"Hello": None, "quoted": "comment"}),
    ],
)
def test_markup_has_its_role(core, syntax, text, roles):
    def role_of(word):
        line = next(each for each in checked(core, text, syntax) if word in each.text)
        marked, at = marked_up(syntax, line.text, line.mask), line.text.index(word)
        return next((role for start, end, role in reversed(marked) if start <= at < end), None)

    assert {word: role_of(word) for word in roles} == roles
