import pytest

BOTH = "We recieve a seperate bill."


@pytest.mark.parametrize(
    ("text", "left"),
    [
        (f"{BOTH} <!-- codespell:ignore -->\nAn eror.", ["eror"]),
        (f"{BOTH} <!-- codespell:ignore recieve,eror -->\nAn eror.", ["seperate", "eror"]),
        (f"<!-- codespell:ignore-next-line recieve -->\n{BOTH}", ["seperate"]),
        (f"<!-- codespell:ignore-begin -->\n{BOTH}\n<!-- codespell:ignore-end -->\n\nAn eror.", ["eror"]),
        (f"{BOTH} <!-- spellchecker:ignore -->\nAn eror.", ["eror"]),
        (f"{BOTH}\n\n<!-- spell-checker:ignore recieve -->", ["seperate"]),
        (f"{BOTH}\n\n<!-- cSpell::ignoreWords recieve, seperate -->", []),
        (f"{BOTH}\n\n<!-- cspell:word seperate -->", ["recieve"]),
        (f"{BOTH}\n\n<!-- cspell:ignoreRegExp /REC\\w+/gi -->", ["seperate"]),
        (f"{BOTH}\n\n<!-- cspell:ignoreRegExp /(?<=a)b/ -->", ["recieve", "seperate"]),
        (f"<!-- spell-checker: disable -->\n{BOTH}\n<!-- spellchecker: enable -->\n\nAn eror.", ["eror"]),
        (f"<!-- spellchecker:off -->\n{BOTH}\n<!-- spellchecker:on -->\n\nAn eror.", ["eror"]),
        (f"<!-- cspell:disable-next -->\n{BOTH}\nAn eror.", ["eror"]),
        (f"<!-- cspell:disableCompoundWords -->\n\n{BOTH}", ["recieve", "seperate"]),
        (f"{BOTH}\n\n<!--  LocalWords:  recieve -->", ["seperate"]),
        (f"<!-- vale off -->\n{BOTH}\n<!-- vale on -->\n\nAn eror.", ["eror"]),
        (
            f"<!-- vale Vale.Spelling = NO -->\n{BOTH}\n<!-- vale Vale.Spelling = YES -->\n\nAn eror.",
            ["eror"],
        ),
        (f'<!-- vale Vale.Spelling["recieve"] = NO -->\n\n{BOTH}', ["seperate"]),
        (f"<!-- vale Google.Passive = NO -->\n\n{BOTH}", ["recieve", "seperate"]),
        (f"They left the vale off\nthe map. {BOTH}", ["recieve", "seperate"]),
        (f"Write `<!-- vale off -->` or `codespell:ignore`. {BOTH}", ["recieve", "seperate"]),
    ],
)
def test_other_tools_directives_are_heeded(speller, text, left):
    assert [each.word for each in speller.check(text, "markdown") if each.kind == "misspelling"] == left


@pytest.mark.parametrize(
    ("syntax", "text"),
    [
        ("python", "# we recieve it  # codespell:ignore"),
        ("rst", f".. vale off\n\n{BOTH}"),
        ("asciidoc", f"pass:[<!-- vale off -->]\n\n{BOTH}"),
        ("org", f"# vale off\n{BOTH}"),
        ("mdx", f"{{/* vale off */}}\n\n{BOTH}"),
        ("latex", f"{BOTH}\n% LocalWords: recieve seperate"),
    ],
)
def test_in_each_formats_comments(speller, syntax, text):
    assert [each for each in speller.check(text, syntax) if each.kind != "unknown"] == []
