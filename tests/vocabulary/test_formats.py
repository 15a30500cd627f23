import codecs
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellapp import SpellappError, Speller
from spellapp.vocabulary.formats.detection import read_word_list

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


AFFIXES = """SET ISO8859-2
NOSUGGEST !
NEEDAFFIX _
FORBIDDENWORD *
COMPOUNDFLAG C
PFX U Y 1
PFX U 0 nie .
SFX A Y 2
SFX A a ą/B a
SFX A 0 em [^a]
SFX B Y 1
SFX B 0 ż .
"""


def test_hunspell_affixes(write):
    write("pl.aff", AFFIXES.encode("iso8859-2"))
    speller = Speller.load(
        "none", [write("pl.dic", "4\nżaba/AU\nkot/A_\ndom/!\nnieżabą/*\n".encode("iso8859-2"))]
    )
    text = "żaba, żabą, żabąż, nieżaba, nieżabąż, kotem, dom, kot, żabem, nieżabą"
    assert [finding.word for finding in speller.check(text)] == ["kot", "żabem", "nieżabą"]
    assert "dom" not in [each.text for each in speller.complete("do")]
    assert "compound words" in speller.vocabulary.dictionaries[0].warnings()[0]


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
]
CONTENTS = st.binary() | st.lists(st.sampled_from(PIECES)).map(lambda pieces: "".join(pieces).encode())


@given(CONTENTS, st.none() | CONTENTS)
def test_any_bytes_load_or_give_a_clear_error(content, affixes):
    with suppress(SpellappError):
        assert all(
            any(map(str.isalpha, key)) and "\n" not in key for key in read_word_list(content, affixes).forms
        )
