"""In each sample, every `tset` stands in prose and must be found, and nothing else may be."""

import json
import re

import pytest

SAMPLES = {
    "markdown": [
        '!!! note "A tset"\n\n    Keep a tset.\n\n        wrnog\n\n    ```\n    wrnog\n    ```\n\nA tset.',
        '??? wrnog\n    A tset.\n\n=== "A tset"\n\n    A tset.\n\n    === "Inner"\n\n        A tset.',
        "Term\n:   A tset.\n\n    Another tset.\n\n- item\n\n    !!! tip\n\n        A tset.",
        "Text[^wrnog].\n\n[^wrnog]: tset.\n\n    A second tset.",
        "```{note} A tset\n:class: wrnog\n\nA tset and `wrnog`.\n```\n\nSee {numref}`wrnog`, {ref}`a tset <wrnog>`.",
        "````{figure} wrnog.png\n---\nname: wrnog\nalt: A tset\n---\nA tset.\n```{math}\nwrnog\n```\n````",
        "(wrnog)=\n# Title\n\n:::{code-block} python\nwrnog = 1  # a tset\n:::\n\n:::{tip}\nA tset.\n:::",
        "```{eval-rst}\n.. note:: A tset of :func:`wrnog`.\n```",
        '```{r wrnog}\n#| label: wrnog\n#| fig-cap: "A tset"\nwrnog(1)\n```\n\n::: {.wrnog title="A tset"}\nA tset [@wrnog].\n:::',
        ":::wrnog A tset\nA tset.\n:::\n\n::: wrnog.module\n    options:\n      wrnog: true",
        "{% highlight ruby %}\nputs wrnog\n\nwrnog # a tset\n{% endhighlight %}\n\nA tset {{ wrnog }}.\n{: .wrnog}",
        '{{< highlight go >}}\nwrnog\n{{< /highlight >}}\n\n{{< figure src="wrnog" caption="A tset" >}}',
        "---\ntitle: On a tset\nslug: wrnog\ndescription: >\n  A tset\n  and a tset\ntags: [wrnog]\n---\n",
        '+++\ntitle = "A tset"\nlayout = "wrnog"\n+++\n',
        "```python\n# Take the tset\nwrnog = 1\n```\n\n> ```js\n> wrnog() // a tset\n> ```",
        "Set `$HOME`, and a tset `$PATH`.\n\n$$\nwrnog\n$$",
        "Use `spellapp:disable` to stop.\n\n```\nspellapp:disable\n```\n\nA tset.",
        "```python\n# spellapp:disable\n# wrnog\n```\n\nA tset.",
        "A ==tset==, a ~~tset~~, a __tset__ and a ^^tset^^.",
        ">" * 5000 + " a tset",
        "".join(f"{'  ' * depth}- a tset\n" for depth in range(40)),
        "A tset\\\nA tset^[At a tset.] and tset\\\nmore",
        '<img src="wrnog.png" alt="A tset"> [it](wrnog "A tset") [it](wrnog){ .wrnog } :wrnog-icon:',
        "import Wrnog from '@theme/wrnog';\n\n<Tabs>\n  <Item value=\"wrnog\">\n\n    A tset.\n\n  </Item>\n</Tabs>",
        '<div lang="fr">\n\nBonjour wrnog\n\n</div>\n\nA <span lang="de">wrnog</span> tset.',
    ],
    "mdx": [
        "export const opts = {\n  len: 3,\n\n  wrnog: 4,\n};\n\n<Tab>\n\n    Keep a tset.\n\n</Tab>",
        '<Tab label="A tset"\n  wrnog={{a: () => b > c}}>\n```js\nwrnog\n```\n</Tab>\n\n{/* wrnog\n\nwrnog */}\n\nA tset',
        "A tset {wrnog + 1} and <Link to={wrnog}>a tset</Link>.",
    ],
    "html": [
        "{% for wrnog in y %}<p>A tset {{ wrnog|safe }}</p>{% endfor %}{# wrnog #}<?php wrnog() ?><%= wrnog %>",
        '<img alt="A tset" src=wrnog><input placeholder=\'A tset\'><meta name="description" content="A tset">',
        '<a title="a<b" class="wrnog">a tset</a><a href="{{ url("wrnog") }}">a tset</a>',
        '<html lang="en"><div lang="fr"><div>wrnog</div> wrnog</div><p lang="en-GB">a tset</p>',
        '<pre><code class="language-c">int wrnog; /* a tset */</code></pre>',
    ],
    "rst": [
        "Use :func:`wrnog`, :py:class:`~wrnog.Wrnog`, ``wrnog x``, `wrnog` and |wrnog| [wrnog]_ in a tset.",
        "Run a tset::\n\n   import wrnog as np\n\n   wrnog\n\nA tset.\n\n- An item::\n\n    wrnog\n\n  A tset.",
        ".. note:: A tset\n   and a tset.\n\n   A tset.\n\n.. warning::\n   A tset.",
        ".. code-block:: python\n   :caption: A tset\n   :name: wrnog\n\n   wrnog = 1  # a tset\n\nA tset",
        ".. figure:: wrnog\n   :alt: A tset\n\n   A tset.\n\n.. _wrnog:\n\n.. wrnog comment\n   wrnog\n\n.. [1] A tset.",
        ">>> wrnog()\nwrnog\n\nA `tset <https://wrnog.test>`_ and :ref:`a tset <wrnog>` and `a tset`_.",
        ".. function:: wrnog(a, wrnog)\n\n   :param wrnog: a tset\n   :type wrnog: wrnog",
        ".. toctree::\n   :maxdepth: 2\n\n   wrnog\n   A tset <wrnog>\n\n.. |wrnog| replace:: a tset",
        "The\n===\nThe tset\n\n+-----+-----+\n| the | the |\n+-----+-----+\n\n.. versionadded:: 2.0\n   A tset.",
    ],
    "asciidoc": [
        "C++ is a tset.\nA tset is C++ too, but ++wrnog++ is not.",
        "[source,ruby]\n.A tset\n----\nputs wrnog # a tset\n\nwrnog\n----\n\n:toc:\n:wrnog: wrnog\n[[wrnog]]\n.tset",
        "https://wrnog.test[a tset] xref:wrnog.adoc#wrnog[a tset,window=wrnog] {wrnog}/wrnog[a tset] <<wrnog,a tset>>",
        "A `wrnog`, +wrnog+, {wrnog}, <<wrnog>>, kbd:[wrnog] and [.wrnog]#tset#.footnote:[A tset.]",
        "// wrnog\n////\nwrnog\n////\n\n wrnog literal\n\n....\nwrnog\n....\n\n[source]\nwrnog\n\n====\nA tset\n====",
        'image::wrnog.png[A tset]\ninclude::wrnog[tag=wrnog]\n\n[cols="wrnog"]\n|===\na|the |the tset\n|===',
        "a stray end\n\n----\n\nA tset.\n\n[source]\n----\nwrnog\n----\n\nA tset.",
        'A tset\n------\n\nA tset.\n\nMore so\n------\n\n * a tset\n\nterm::\n  A tset.\n\n"`A tset`"',
    ],
    "org": [
        "#+title: A tset\n#+options: wrnog\n#+BEGIN_SRC python :wrnog t\nwrnog  # a tset\n#+END_SRC\n# wrnog\n: wrnog",
        "* TODO A tset :wrnog:\n:PROPERTIES:\n:ID: wrnog\n:END:\nSCHEDULED: <2020-01-01 Wed>\nA tset[fn:wrnog].",
        "[[https://wrnog.test][a tset]], [[wrnog]], =wrnog x=, ~wrnog~, src_c{wrnog}, $wrnog$ and /a tset/.",
        "#+begin_quote\nA tset\n#+end_quote\n\\begin{align}\nwrnog\n\\end{align}\n| the | the |",
    ],
    "latex": [
        r"\begin{frame}[wrnog]{Main tset}\begin{theorem}[A tset]\vspace{1em}{\large tset}",
        r"\begin{align} wrnog \intertext{a tset $wrnog$} x \text{ if a tset} \end{align}",
        r"\Gls{wrnog}, \ac{wrnog}, \crefrange{wrnog}{wrnog}, \cite {wrnog}, \cite[a tset]{wrnog, wrnog}",
        "\\lstinline{wrnog x}\\begin{tikzcd}wrnog\\end{tikzcd}\n\\olimport{wrnog}\n\\ownthing{wrnog}{a tset}",
        r"\begin{IEEEeqnarray}{rCl} wrnog \end{IEEEeqnarray} \def\wrnog#1{wrnog x} \newcommand{\a}{wrnog x}",
        r"Fran\c cois, na\"{\i}ve, {\'e}lite, caf\'e, hy\-phen and a tset",
        "\\begin{otherlanguage}{french}wrnog\\end{otherlanguage}\\foreignlanguage{german}{wrnog} a tset",
        "\\begin{lstlisting}[language=Python,caption={A tset}]\nwrnog # a tset\n\\end{lstlisting}",
        r"\href{wrnog}{tset} \hyperref[wrnog]{tset} \section{tset} \textcolor{wrnog}{tset} \iffalse wrnog \fi",
    ],
    "typst": [
        '#import "wrnog x": wrnog\n#set text(font: "Wrnog Wrnog")\n#let wrnog(x) = {\n  wrnog\n}\n= A tset <wrnog>',
        '#figure(image("wrnog", alt: "tset"), caption: [A tset #wrnog.len]) @wrnog and #emph[a tset].',
        "A `wrnog`, $wrnog$ // wrnog\n/* wrnog */\n```py\nwrnog # a tset\n```\nhttps://wrnog.test a tset",
        '#text(lang: "fr")[wrnog] #link("wrnog")[a tset] #if wrnog [a tset] else [a tset]\nA (tset).',
    ],
    "git-commit": [
        "wrnog(cli): add a tset\n\nA tset of `wrnog`.\n\n    wrnog\n\nAcked-by: Wrnog wrnog\n# On branch wrnog\n"
        f"# {'-' * 24} >8 {'-' * 24}\ndiff\n+ wrnog\n\nwrnog",
        "fixup! net/wrnog: a tset\n; Please enter the wrnog\n; wrnog",
    ],
    "email": [
        "From: wrnog\nSubject: Re: wrnog\nX-Id: wrnog\n wrnog\n\nOn Monday, wrnog wrote:\n> Are you wrnog?\n\nA tset.\n--  \nwrnog",
        "To: wrnog\nSubject: A tset\n\nA tset\n\n-----Original Message-----\nwrnog",
        'MIME-Version: 1.0\nContent-Type: multipart/mixed; boundary="b"\n\n--b\nContent-Type: text/plain\n'
        "Content-Transfer-Encoding: quoted-printable\n\nA caf=C3=A9 and a wond=\nerful tset=2E\n--b\n"
        "Content-Type: image/png\n\nwrnog\n--b--\n",
    ],
    "python": [
        'x = 1  # type: wrnog  # noqa: wrnog  # a tset\ny = 2  # noqa: wrnog - a tset\n"""Do it.\n\nArgs:\n"""',
        '#!/usr/bin/wrnog\n"""A tset."""\n# a tset\nx = f(\n    """wrnog""",\n    "wrnog",\n)  # noqa: wrnog',
        'def f(frobz):\n    """Take frobz, a tset.\n\n    :param other: a tset\n\n    >>> wrnog()\n    wrnog\n    """',
        "# wrnog = compute(wrnog)\n# if wrnog:\n#     print(wrnog)\n# import wrnog\n# if the tset fails:\n# TODO(wrnog): a tset",
        'class A:\n    "A tset."\n\n    def f():\n        """Use it so::\n\n            wrnog wrnog\n\n        A `wrnog` tset."""',
    ],
    "c": [
        '#include <wrnog.h>\n/* A tset\n * and a tset. */\nchar *s = "// wrnog"; // a tset\n// wrnog += 1;'
    ],
    "rust": ["/// A tset.\n///\n/// ```\n/// wrnog wrnog\n/// ```\n//! A [tset](wrnog)\nfn f() {}"],
    "javascript": [
        "/**\n * A tset.\n * @param {Wrnog} wrnog a tset\n * @example\n * wrnog wrnog\n */\n// eslint-wrnog wrnog"
    ],
}
CASES = [(syntax, text) for syntax, texts in SAMPLES.items() for text in texts]


def notebook(*cells, **options):
    cells = [
        {"cell_type": kind, "metadata": {}, "outputs": [{"text": ["wrnog"]}], "source": text.splitlines(True)}
        for kind, text in cells
    ]
    return json.dumps({"cells": cells, "metadata": {"name": "wrnog"}}, **options)


for options in {"indent": 1}, {"ensure_ascii": False}:
    cells = (
        ("markdown", '# A tset\ntset "tset" café `wrnog`\n```\nwrnog\n```'),
        ("code", "wrnog  # a tset\nwrnog"),
    )
    CASES.append(("notebook", notebook(*cells, ("raw", "wrnog"), **options)))


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"], ids=["LF", "CRLF", "CR"])
@pytest.mark.parametrize(("syntax", "text"), CASES, ids=[f"{s}-{n}" for n, (s, _) in enumerate(CASES)])
def test_what_a_reader_reads_is_checked_and_nothing_else(speller, syntax, text, line_end):
    text = text.replace("\n", line_end)
    found = [(finding.start, finding.word) for finding in speller.check(text, syntax)]
    assert found == [(typo.start(), "tset") for typo in re.finditer("tset", text)]


@pytest.mark.parametrize(
    ("syntax", "text", "word", "fix"),
    [
        ("html", "It is incom&shy;prehensable.", "incom&shy;prehensable", "incomprehensible"),
        ("html", "At the caf&eacute;e.", "caf&eacute;e", "caf&eacute;"),
        ("latex", r"Her fianc\'eee came.", r"fianc\'eee", r"fianc\'ee"),
        ("latex", r"We \ownterm{recieve} it.", "recieve", "receive"),
        ("latex", r"\begin{theorem}[Uniqeness]", "Uniqeness", "Uniqueness"),
        ("text", "We went home.Tomorow we start.", "Tomorow", "Tomorrow"),
        ("text", "Note:recieve it.", "recieve", "receive"),
        ("text", "-recieve the mail", "recieve", "receive"),
        ("text", "the distri-\nbutoin of it", "distri-\nbutoin", "distribution"),
        ("text", "a half-\nbakd plan", "bakd", "baked"),
        ("text", "It dosn´t work.", "dosn´t", "doesn't"),
        ("notebook", notebook(("markdown", "It dosn’t work.")), r"dosn\u2019t", r"doesn\u2019t"),
    ],
)
def test_words_that_markup_runs_into(speller, syntax, text, word, fix):
    (finding,) = speller.check(text, syntax)
    assert (finding.word, finding.kind) == (word, "misspelling")
    assert speller.suggest(word, text[: finding.start], text[finding.end :])[0].text == fix


@pytest.mark.parametrize(
    "text",
    [
        "the distri-\nbution wasn’t here, so (i)gnore what it [i]ncludes, in any colo(u)r",
        "Use asyncio.Queue or os.Path, on host:port.\n-verbose turns it on",
    ],
)
def test_pieces_and_code_are_no_typos(speller, text):
    assert speller.check(text) == []


def test_latex_accents_form_one_word(speller):
    names = [r"M\o ller", r"Stanis\l{}aw", r"Stra\ss e"]
    assert [found.word for found in speller.check(f"By {' and '.join(names)}.", "latex")] == names


@pytest.mark.parametrize(
    "passage",
    [
        "Lorem ipsum dolor sit amet, consectetur adipiscing elit, sed do eiusmod tempor. Ut enim ad minim.",
        "El zorro marrón salta sobre el perro perezoso. Sí, claro. Los niños juegan en el parque cada tarde.",
        "Nous nous levons tôt, parce que l'école commence à huit heures.",
        "Die Katze, die die Milch trinkt, gehört meinem Nachbarn.",
        "De trein naar Utrecht vertrekt vandaag een half uur later dan normaal.",
        'She said "questo non è un problema per nessuno" and left.',
    ],
)
def test_a_passage_in_another_language_fails_nothing(speller, passage):
    findings = speller.check(f"A wrod comes first.\n\n{passage}\n\nAnd we recieve more.")
    assert [finding.word for finding in findings if finding.kind != "unknown"] == ["wrod", "recieve"]


def test_bad_spelling_is_not_another_language(speller):
    findings = speller.check("wen thay kame hom thay wer verry tierd")
    assert sum(finding.kind == "misspelling" for finding in findings) >= 6
