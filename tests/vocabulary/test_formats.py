import codecs
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellapp import SpellappError, Speller
from spellapp.vocabulary.readers.detection import read_word_list

LISTS = {
    "plain": "# mine\nzorp\nblécht  # a remark\n",
    "space": "zorp 12\nblécht 3\n",
    "uniq": "     12 zorp\n      3 blécht\n",
    "tab": "word\tcount\nzorp\t1,200\nblécht\t3\n",
    "csv": 'My words\n\n"word","count"\n"zorp","12"\n"blécht","3"\n',
    "semicolon": "Rank;Word;Count;\n1;zorp;1.200;\n2;blécht;3;\n",
    "shares": "zorp,0.012\nblécht,3e-4\n",
    "aspell": "personal_ws-1.1 en 99 utf-8\nzorp\nblécht\n",
    "hunspell alone": "2\n    an indented comment\nzorp/SM\nblécht\n",
    "vim": "/encoding=utf-8\nzorp\nblécht/=\n",
    "cspell": "~zorp\n+blécht*\n",
    "cspell.json": '// ours\n{\n"version": "0.2",\n"words": ["zorp", "blécht",],\n}\n',
    "commas": "zorp, blécht\n",
    "libreoffice": "OOoUserDict1\nlang: <none>\ntype: positive\n---\nzorp\nblé=cht\n",
    "word": "#LID 1033\nzorp\nblécht\n",
    "built": "# spellapp counts 1\n# words\nzorp\t12\nblécht\t3\n# pairs\n<s>\t2\nzorp blécht\t2\n",
}
SAVED_AS = {
    "utf-8": str.encode,
    "bom and crlf": lambda text: codecs.BOM_UTF8 + text.replace("\n", "\r\n").encode(),
    "cr, no last line end": lambda text: text.strip("\n").replace("\n", "\r").encode(),
    "utf-16": lambda text: text.replace("\n", "\r\n\r\n").encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "cp1252": lambda text: text.encode("cp1252"),
}


@pytest.mark.parametrize("saved_as", SAVED_AS)
@pytest.mark.parametrize("name", LISTS)
def test_every_format_in_every_encoding(name, saved_as):
    words = read_word_list(SAVED_AS[saved_as](LISTS[name]))
    assert (words.entries(), words.skipped) == (["zorp", "blécht"], [])
    assert not words.counts or words.counts["zorp"] > words.counts["blécht"]


def flagged(write, dictionary, text):
    return [finding.word for finding in Speller.load(dictionaries=[write("words", dictionary)]).check(text)]


def test_odd_words_and_phrases(write):
    dictionary = "cat5e\nC++\nSmith-Okoro\nTCP/IP\nzorp blecht\nCatch 22\n"
    assert flagged(write, dictionary, "cat5e, C++ and TCP/IP by Smith-Okoro, zorp\nblecht") == []
    assert flagged(write, dictionary, "Only zorp and Okoro") == ["zorp", "Okoro"]


@pytest.mark.parametrize(
    "dictionary",
    ["*utilize", "!utilize", "utilize/!", "utilize->use", "OOoUserDict1\ntype: negative\n---\nutilize==use"],
)
def test_forbidden_words_are_flagged_and_never_offered(write, dictionary):
    speller = Speller.load(dictionaries=[write("words", dictionary)])
    assert [(f.word, f.kind) for f in speller.check("Utilize it")] == [("Utilize", "misspelling")]
    assert "utilize" not in [each.text for each in speller.complete("utili") + speller.suggest("utilze")]
    assert (speller.suggest("Utilize")[0].text == "Use") == dictionary.endswith("use")


def test_a_forbidden_phrase(write):
    assert flagged(write, "e-mail->email", "Send an e-mail today") == ["e-mail"]


def test_marks(write):
    assert flagged(write, "zorp/walk\nblit/stop", "zorps zorped zorping, blitted") == []
    assert flagged(write, "zorp/=\nblecht/?", "zorp Zorp blecht") == ["Zorp"]


def test_a_bad_line_is_reported_and_the_rest_load():
    words = read_word_list(b"zorp,3\nblecht,many\nfrob,2\n" + b"x" * 200 + b",1\nquux,1")
    assert words.entries() == ["zorp", "frob", "quux"]
    assert words.skipped == [(2, "no count"), (4, "longer than 100 characters")]


def test_a_bad_first_row_is_not_taken_for_the_header():
    assert read_word_list(b"Title\nword,count\nzorp,n/a\nfrob,2\nquux,1").skipped == [(3, "no count")]


def test_a_long_run_of_slashes_is_one_bad_line():
    assert read_word_list(b"// " * 5000 + b"x\nzorp").entries() == ["zorp"]


def test_an_entry_is_not_taken_for_an_affix_files_encoding():
    assert read_word_list("SET UP\ncafé".encode("cp1252")).entries() == ["SET UP", "café"]


@pytest.mark.parametrize("line", ["Internet/!", "*Internet"])
def test_forbidding_one_case_leaves_the_other(write, line):
    speller = Speller.load(dictionaries=[write("words", line)])
    assert [(f.word, f.kind) for f in speller.check("The internet, the Internet")] == [
        ("Internet", "misspelling")
    ]
    assert speller.suggest("Internet", "on the ")[0].text == "internet"
    assert flagged(write, "\n".join(read_word_list(line.encode()).entries()), "an internet Internet") == [
        "Internet"
    ]


def test_forbidding_small_letters_leaves_the_name(write):
    assert flagged(write, "*polish", "We polish the Polish cars") == ["polish"]


@pytest.mark.parametrize(
    "content",
    [
        '/* ours */ {"words": ["Zorpic", // a name\n], /* no\nmore */ "flagWords": ["blacklist: denylist"]}',
        '{"name": "x", "cspell": {"words": ["Zorpic"], "flagWords": ["blacklist->denylist"]}}',
        '{"cSpell.words": ["Zorpic"], "cSpell.flagWords": ["blacklist:denylist"]}',
        "version: '0.2'\nwords:\n  - Zorpic\nflagWords:\n  - blacklist: denylist\n",
        "# ours\nwords: [Zorpic]\nflagWords: ['blacklist: denylist']",
    ],
)
def test_cspells_settings(write, content):
    speller = Speller.load(dictionaries=[write("settings", content)])
    assert [each.word for each in speller.check("A zorpic, Zorpic blacklist")] == ["blacklist"]
    assert [speller.suggest(word)[0].text for word in ("blacklist", "zorpci")] == ["denylist", "Zorpic"]


def test_cspell_may_ask_for_exact_case(write):
    assert flagged(write, '{"caseSensitive": true, "words": ["Zorpic"]}', "a zorpic one") == ["zorpic"]


@pytest.mark.parametrize(
    ("name", "content", "entries"),
    [
        ("en.utf-8.add", "/regions=usca\nfrobnitz/1\nzorp/?2\n24/7s", ["frobnitz", "zorp", "24/7s"]),
        ("mine.dic", "gardn/S\nzorp/SM\nTCP/IP", ["gardn", "zorp", "TCP/IP"]),
        ("units.txt", "mmol/L", ["mmol/L"]),
        (
            "en.prepl",
            "personal_repl-1.1 en 0\nteh the\nalot a lot\nteh ten",
            ["teh->the, ten", "alot->a lot"],
        ),
    ],
)
def test_a_mark_does_not_stay_in_the_word(name, content, entries):
    assert read_word_list(content.encode(), name=name).entries() == entries


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (b"aspell default speller rowl 1.10\0\0\1", "compiled aspell"),
        (b"# Generated\nadd en-common.rws\n", ".multi"),
        (b"VIMspell2\0\0", "Vim spell"),
        (b"PK\3\4\0\0", "zip"),
        (b"#!/usr/bin/env cspell-trie reader\nTrieXv3\nbase=32", "cspell trie"),
        (b'<component name="ProjectDictionaryState">\n<w>zorp</w>', "XML"),
        (b"module.exports = {words: ['zorp']}", "JavaScript"),
        (b'[default.extend-words]\nzorp = "zorp"', "TOML"),
        ('words = ["zorp"]'.encode("utf-16"), "TOML"),
        (b"SET UTF-8\nSFX S Y 1\nSFX S 0 s .", "affix file"),
        (b"UTF-8\nLEFTHYPHENMIN 2\n.ach4\n", "hyphenation"),
        (b"jobs:\n  test: {}\nwords:\n", "YAML"),
    ],
)
def test_a_format_that_we_do_not_read_is_refused_by_name(content, name):
    with pytest.raises(SpellappError, match=name):
        read_word_list(content)


@pytest.mark.parametrize("header", ["# spellapp words 2", "# spellapp counts 2"])
def test_a_newer_format_is_refused(header):
    with pytest.raises(SpellappError, match="newer spellapp"):
        read_word_list(f"{header}\nzorp".encode())


PIECES = [
    *'\n\n\t ,;"/!*#~+=.1',
    "zorp",
    "12",
    "1e99",
    "->",
    "---",
    "OOoUserDict1",
    "personal_ws-1.1 en 0 ",
    "SFX A Y 1",
    "é",
    "matches:\n- ",
    "trigger: ",
    "replace: ",
]
CONTENTS = st.binary() | st.lists(st.sampled_from(PIECES)).map(lambda pieces: "".join(pieces).encode())


@given(CONTENTS, st.none() | CONTENTS)
def test_any_bytes_load_or_give_a_clear_error(content, affixes):
    with suppress(SpellappError):
        assert all(
            any(map(str.isalpha, key)) and "\n" not in key for key in read_word_list(content, affixes).forms
        )
