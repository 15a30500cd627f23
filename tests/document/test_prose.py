from pathlib import Path

import pytest

from spellapp import SpellappError
from spellapp.document.formats import syntax_of
from spellapp.document.masking import prose

MARKDOWN = [
    ("Run `grpe -x` and [read thsi](docs/instl.md).", ["thsi"]),
    ("```\nwrnog\n```\n\nA tset", ["tset"]),
    ("~~~py\r\nwrnog\r\n~~~\r\nA tset\r\n", ["tset"]),
    ("Text\n\n    wrnog code\n\nA tset", ["tset"]),
    ("- item\n\n    a tset in the list\n\n  ```\n  wrnog\n  ```", ["tset"]),
    ("---\ntitel: wrnog\n---\nA tset", ["tset"]),
    ("---\n\nA tset between rules\n\n---\n", ["tset"]),
    ("A stray ` and a tset\n\nand ` anohter", ["tset", "anohter"]),
    ("If a < b then a tset\n\nand c > d", ["tset"]),
    ("``a ` wrnog`` and a tset", ["tset"]),
    ("![a tset](pictr.png) [more][wrnog]\n\n[wrnog]: http://exmpl.test", ["tset"]),
    ("[a link](<wrnog (x)>) and <https://exmpl.test> a tset", ["tset"]),
    ('<div class="wrnog">\na tset\n</div>\n\n<!-- wrnog -->', ["tset"]),
    ("| a tset | the |\n|---|---|\n| the | `wrnog` |", ["tset"]),
    ("> a quoted tset\n> with `wrnog\n> code`", ["tset"]),
    ("# The\nThe **tset** of _anohter_ `Vec`s", ["tset", "anohter"]),
    ("the `x` the", []),
    ("It costs $5 or $6, a tset of $\\alpha_{wrnog}$", ["tset"]),
]
LATEX = [
    (r"\textcite{ng21} gives $x_{jk}$ as \emph{smal}.", ["smal"]),
    ("\\begin{equation}\nwrnog\n\\end{equation} a tset % wrnog", ["tset"]),
    (r"\usepackage[wrnog]{amsmth} \section{A tset}\label{sec:wrnog}", ["tset"]),
    (r"50\% of a tset, \$5, \[ wrnog \] \verb|wrnog| caf\'e na\"{i}ve", ["tset"]),
    ("A stray $ and a tset\n\nand $ anohter", ["tset", "anohter"]),
    (r"\href{wrnog}{a tset} \begin{tabular}{lcr} the & the \\ \end{tabular}", ["tset"]),
]
HTML = [
    ('<p class="hdr">a&nbsp;tset</p><script>varr x</script>', ["tset"]),
    ('<a class="a > wrnog" href=wrnog>a tset</a><!-- wrnog --><STYLE>wrnog</STYLE>', ["tset"]),
    ("<td>the</td><td>the</td> <b>H</b>ello caf&eacute; don&rsquo;t", []),
    ("a < b and a tset <pre>wrnog</pre> <!-- never closed, anohter", ["tset", "anohter"]),
    ("the <b>the</b> end", []),
]
SILENCED = [
    ('He wrote "freind" [sic].', []),
    ("a freind (sic) and a tset", ["tset"]),
    ("A Freind and a tset\nspellapp:ignore freind wrnog\nwrnog", ["tset"]),
    ("wrnog spellapp:disable-line\na tset", ["tset"]),
    ("cspell:disable-next-line\nwrnog\na tset", ["tset"]),
    ("a tset cSpell:disable wrnog\n\nwrnog cspell:enable anohter", ["tset", "anohter"]),
    ("a tset spellapp:disable wrnog", ["tset"]),
    ("spellapp:disable-next-line\n\nwrnog\na tset", ["tset"]),
    ('Use "spellapp:disable" or `spellapp:ignore tset` for a tset', ["tset", "tset"]),
    ("spellapp:disable\nspellapp:ignore wrnog\nspellapp:enable\nwrnog tset", ["tset"]),
]
CASES = [
    (syntax, *case)
    for syntax, cases in {"markdown": MARKDOWN, "latex": LATEX, "html": HTML, "text": SILENCED}.items()
    for case in cases
]


@pytest.mark.parametrize(("syntax", "text", "expected"), CASES)
def test_only_prose_is_checked(speller, syntax, text, expected):
    assert [finding.word for finding in speller.check(text, syntax)] == expected


def test_an_apostrophe_entity_is_checked_and_kept(speller):
    (finding,) = speller.check("<p>It dosen&rsquo;t work.</p>", "html")
    assert (finding.word, speller.suggest(finding.word)[0].text) == ("dosen&rsquo;t", "doesn&rsquo;t")


def test_directives_work_inside_comments(speller):
    text = "<!-- spellapp:ignore freind --> a freind\n\n"
    text += "<!-- spellapp:disable -->\n\nwrnog\n\n<!-- spellapp:enable -->\n\na tset"
    assert [finding.word for finding in speller.check(text, "markdown")] == ["tset"]


def test_syntax_goes_by_extension():
    names = "a.MD", "a.tex", "a.htm", "a.md.gz", "a.py", "a.json", "a.rst", ".git/COMMIT_EDITMSG"
    assert [syntax_of(Path(name)) for name in names] == [
        "markdown",
        "latex",
        "html",
        "markdown",
        "python",
        "json",
        "rst",
        "git-commit",
    ]
    with pytest.raises(SpellappError, match="unknown syntax"):
        prose("", "rtf")
