"""Escapes, words that are written in pieces, gettext's catalogues and combining accents."""

import json
import tomllib
import unicodedata

import pytest
import yaml

from spellapp.editing.live_check import LiveCheck
from spellapp.spelling.core import SpellerCore

HEADER = 'msgid  ""\nmsgstr "Project-Id-Version: frobb\\n"\n       "Lang" "uage: de\\n"\n\n'


def flagged(core, text, syntax):
    return [each.word for each in core.check(text, syntax)]


@pytest.mark.parametrize(
    ("syntax", "template"),
    [
        ("yaml", "a: {}"),
        ("yaml", "a: '{}'"),
        ("yaml", "a: |\n  {}\n"),
        ("yaml", 'a: >-\n  "{}"\n'),
        ("toml", "a = '{}'"),
        ("python", 'a = r"{}"'),
        ("go", "var a = `{}`"),
        ("csharp", 'var a = @"{}";'),
        ("rust", 'let a = r#"{}"#;'),
        ("bash", "echo '{}'"),
        ("powershell", 'echo "{}"'),
    ],
)
def test_a_backslash_is_no_escape_in_a_raw_string(core, syntax, template):
    text = template.format(r"The mesage is in docs\reports or in my\templates\notes for now")
    assert flagged(core, text, syntax) == ["mesage"]


@pytest.mark.parametrize(
    ("syntax", "text", "words"),
    [
        ("yaml", 'a: "It was deliv\\\n   ered with a\\nmesage"', ["mesage"]),
        ("toml", 'a = """It was deliv\\ \n\n   ered with a mesage"""', ["mesage"]),
        ("properties", "a = It was deliv\\\n   ered with a mesage", ["mesage"]),
        ("python", 'a = "It was deliv\\\nered with\\\n  a mesage"', ["mesage"]),
        ("bash", "printf 'We lost the mesage\\n'", ["mesage"]),
        ("json", r'["A beauti\u00adful re\u0301sume\u0301 with a mesage"]', ["mesage"]),
        ("json", '["A beauti&shy;ful day with a mesage"]', ["mesage"]),
        ("notebook", r'{"cell_type": "markdown", "source": ["A beauti\u00adful re\u0301sume\u0301"]}', []),
        ("html", "<p>A beauti&#173;ful re&#769;sume&#769;</p>", []),
        ("markdown", "A beauti&shy;ful re&#769;sume&#769;", []),
        ("gettext", 'msgid "It was deliv"\n"ered, but it doesn\'"\n"t work"', []),
        ("gettext", 'msgid "It was deliv\\\nered to /usr/lo" "cal/binn"', []),
        ("gettext", 'msgid "Open the"\n"file now"', ['the"\n"file']),
        ("gettext", '  msgid\t""\n\n    "A mesage"\n\tmsgid_plural"Two mesages"', ["mesage", "mesages"]),
        ("gettext", 'msgctxt "menuu" msgid "A mesage" msgstr "" # msgid "tpyo"', ["mesage"]),
        ("gettext", 'msgid "A mesage\nmsgstr ""\n#~ msgid "A tpyo"', ["mesage"]),
    ],
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_word_is_read_as_its_format_reads_it(core, syntax, text, words, line_end):
    expected = [word.replace("\n", line_end) for word in words]
    assert flagged(core, text.replace("\n", line_end), syntax) == expected


def test_an_indented_header_names_the_language(german):
    text = (
        HEADER
        + 'msgid  "A cat"\nmsgstr [ 0 ] "die Kat"\n  "ze"\n\nmsgctxt "a"\nmsgid ""\nmsgstr "die Katzr"\n'
    )
    assert flagged(SpellerCore.load(), text, "gettext") == ["Katzr"]


def test_a_line_that_msgfmt_refuses_is_named(run, write):
    write("a.po", 'msgid "A cat"\nmsgstr ""\n\nmsgdi "A mesage"\n')
    assert "lines 4 to 4 cannot be read" in run("check", "a.po").err


@pytest.mark.parametrize(
    ("name", "syntax", "text", "load", "value"),
    [
        (
            "a.yaml",
            "yaml",
            'a: "We did not rec\\\n  ieve it"\n',
            yaml.safe_load,
            {"a": "We did not receive it"},
        ),
        ("a.toml", "toml", 'a = """We do\\\n  nt have it"""\n', tomllib.loads, {"a": "We don't have it"}),
        ("a.json", "json", r'["We did not re\u00adcieve it"]', json.loads, ["We did not receive it"]),
        ("a.po", "gettext", 'msgid "We rec"\n  "ieve it"\n', str, 'msgid "We receive it"\n'),
        ("a.md", "markdown", "We did not re&shy;cieve the mail.\n", str, "We did not receive the mail.\n"),
    ],
)
def test_a_split_word_is_mended_whole_and_only_when_asked(core, run, write, name, syntax, text, load, value):
    document = core.read(text, syntax)
    (finding,) = core.findings(document)
    fix = core.fixes(finding, document.place(finding.start, finding.end))[0].text
    fix = document.escaped(fix, finding.start)
    assert load(text[: finding.start] + fix + text[finding.end :]) == value
    path = write(name, text)
    assert (run("check", "--fix", name).status, path.read_text()) == (1, text)


def test_the_editor_finds_a_word_over_two_lines(core):
    live = LiveCheck(['msgid "We rec"', '"ieve it"'], "gettext")
    while live.step(core, 0):
        pass
    assert [[each.word for each in line.findings] for line in live.lines] == [['rec"\n"ieve'], []]


@pytest.mark.parametrize(
    ("syntax", "template"),
    [
        ("json", '{"a": "TEXT"}'),
        ("yaml", "a: TEXT"),
        ("python", 'schön = "TEXT"  # TEXT'),
        ("latex", r"\own{TEXT}"),
        ("typst", '#own("TEXT")'),
        ("html", '<img alt="TEXT">'),
        ("markdown", "---\ntitle: TEXT\n---\n```{own} TEXT\n```\n"),
        ("gettext", HEADER + 'msgid "A cat"\nmsgstr "_TEXT"'),
        ("text", "spellapp:ignore Kätzr\n\nTEXT Kätzr"),
    ],
)
def test_combining_accents_read_as_composed_ones(german, syntax, template):
    core, text = SpellerCore.load("de"), template.replace("TEXT", "schön schön Katzr")
    composed = flagged(core, text, syntax)
    assert "Katzr" in composed
    assert flagged(core, unicodedata.normalize("NFD", text), syntax) == composed


@pytest.mark.parametrize(
    ("syntax", "text"),
    [
        ("markdown", "```{code-cell} ipython3\n:tags: [hide]\n\n# A mesage here\nwrnog = 1\n```\n"),
        ("markdown", "```{code-cell} ir\n# A mesage here\n```\n"),
        ("markdown", "```{code-cell} julia-1.10\n# A mesage here\n```\n"),
        ("rst", ".. code:: ipython3\n\n   # A mesage here\n"),
    ],
)
def test_a_kernels_name_stands_for_its_language(core, syntax, text):
    assert flagged(core, text, syntax) == ["mesage"]
