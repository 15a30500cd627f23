import gzip
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from spellapp import Speller, __version__
from spellapp.cli.listing import PARTS_IN_WORDS
from spellapp.files import places
from spellapp.spelling.suggest.score import Parts

NOTES = "We tune the frobnitz daily. The frobnitz hums while we receive data. We tune the frobnitz again.\n"


def test_help_and_version(run):
    assert "examples:" in run("--help").out
    assert run("--version")[:2] == (0, f"spellapp {__version__}\n")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ((), "spellapp check"),
        (("check", "--language", "tlh"), "it is none of en, en-US"),
        (("check", "--encoding", "rot13"), "unknown encoding"),
        (("suggest", "teh", "-d", "missing"), "missing: no such file"),
        (("suggest", "teh", "--language", "none"), "-d"),
        (("align", "a" * 2000, "b"), "1,000"),
        (("chek", "a.md"), "did you mean `check`"),
        (("-d", "words", "check", "a.md"), "options go after `check`"),
        (("install", "proofreader"), "did you mean `spellapp model install proofreader`"),
        (("check", "--language", "british"), "did you mean en-GB?"),
        (("dict",), "COMMAND"),
        (("dict", "add", "123"), "no letters"),
        (("dict", "remove", "absent"), "is not in"),
        (("dict", "build", "missing", "-o", "out"), "no such file"),
        (("corpus", "concord", "(", "--regex"), "regular expression"),
        (("review", "missing"), "no such file"),
    ],
)
def test_bad_input_gives_a_clear_error(run, words, cause):
    result = run(*words)
    assert (result.status, cause in result.err) == (2, True)


def test_suggest_complete_and_align_in_json(run):
    lines = run("suggest", "teh adress is fine", "--format", "json").out.splitlines()
    assert [(r["word"], r["suggestions"][0], len(r["suggestions"])) for r in map(json.loads, lines)] == [
        ("teh", "the", 10),
        ("adress", "address", 10),
    ]
    assert json.loads(run("complete", "thank you very ", "--format", "json").out)["suggestions"][0] == "much"
    assert json.loads(run("align", "ab", "b", "--format", "json").out) == {
        "distance": 1,
        "operations": "d.",
        "table": [[0, 1], [1, 1], [2, 1]],
    }


def test_suggest_in_words(run):
    assert "no suggestions" in run("suggest", "x" * 300).out
    assert run("suggest", "--", "-" * 40).out == "No misspellings.\n"
    assert {"score", "edits", "sound", "frequency"} <= set(run("suggest", "teh", "--explain").out.split())


def test_review_with_nothing_to_do(run, write):
    assert run("review", str(write("a.txt", "All is well.")))[:2] == (0, "Nothing to review in 1 file.\n")


def test_keeping_words(run, write, monkeypatch):
    write("spellapp.toml", ""), write("deep/theirs.pws", "personal_ws-1.1 en 2\nfrobnitz\n*utilize\n")
    monkeypatch.chdir("deep")
    (
        run("dict", "add", "zorp", "blecht"),
        run("dict", "remove", "blecht"),
        run("dict", "import", "--project", "theirs.pws"),
    )
    assert Path("../.spellapp-words.txt").read_text() == "# spellapp words 1\nfrobnitz\nutilize/!\n"
    listed = run("dict", "list").out
    assert all(
        each in listed for each in (str(places.personal_dictionary()), "  zorp\n", ".spellapp-words.txt")
    )
    assert run("check", "--strict", stdin=b"zorp and frobnitz").status == 0


def test_a_failed_write_is_shown(run, write):
    write(places.personal_dictionary(), "zorp\n").chmod(0o444)
    assert run("dict", "add", "blecht")[::2] == (
        2,
        f"spellapp: {places.personal_dictionary()}: the file is read-only\n",
    )


def test_a_built_dictionary_learns_jargon_and_phrases_but_no_typos(run, write):
    (
        write("notes/a.md", NOTES + "We recieve `codeword` too."),
        write("notes/b.txt.gz", gzip.compress(NOTES.encode())),
    )
    for _ in range(2):  # the second build must not count the first one's output
        assert "recieve -> receive" in run("dict", "build", "notes", "-o", "notes/mine.txt").out
    built = Path("notes/mine.txt").read_text()
    assert "\nfrobnitz\t6\n" in built
    assert "codeword" not in built
    speller = Speller.load(dictionaries=["notes/mine.txt"])
    assert [finding.word for finding in speller.check("The frobnitz will recieve it.")] == ["recieve"]
    assert speller.complete("We tune the ")[0].text == "frobnitz"


def test_dictionaries_built_apart_add_up(run, write):
    for name, text in ("a", NOTES), ("b", "The frobnitz sings."), ("both", NOTES + "The frobnitz sings."):
        run("dict", "build", "-o", name, stdin=text.encode())
    apart, together = (
        Speller.load(dictionaries=names).complete("The frobnitz ") for names in (["a", "b"], ["both"])
    )
    assert [(each.text, each.reasons) for each in apart] == [(each.text, each.reasons) for each in together]


def test_build_spares_other_files_and_honours_min_count(run, write):
    write("notes.txt", NOTES)
    assert run("dict", "build", "notes.txt", "-o", "notes.txt").status == 2
    assert Path("notes.txt").read_text() == NOTES
    run("dict", "build", "notes.txt", "-o", "out", "--min-count", "2")
    assert ("frobnitz" in Path("out").read_text(), "hums" in Path("out").read_text()) == (True, False)


def test_corpus_count(run):
    def top(by):
        text = b"The cat runs in New York. The dog ran. The cats were running in the park in New York. Run."
        counted = json.loads(run("corpus", "count", "--by", by, "--format", "json", stdin=text).out)
        assert [counted[name] for name in ("tokens", "types", "sentences")] == [20, 13, 4]
        return [(each["item"], each["count"]) for each in counted["items"]]

    assert top("word")[0] == ("the", 4)
    assert ("run", 3) in top("stem")
    assert top("pair")[0] == ("new york", 2)
    assert "█" in run("corpus", "count", stdin=b"a word").out


def test_concordance_lines_are_aligned_and_cross_line_breaks(run):
    text = b"Edit distance is old.\nWe like the edit\r\ndistance a lot, not credit distances."
    assert run("corpus", "concord", "edit distance", "--width", "8", stdin=text).out.splitlines() == [
        "        Edit distance is old.  <stdin>:1",
        "ike the edit distance a lot,   <stdin>:2",
    ]
    assert len(run("corpus", "concord", r"\w*edit", "--regex", stdin=text).out.splitlines()) == 3


def test_output_to_an_ascii_terminal():
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    assert b"substitute a > \\xe9" in subprocess.check_output(
        [sys.executable, "-m", "spellapp", "align", "a", "é"], env=environment
    )


def test_align_takes_only_the_options_that_it_uses(run):
    listed = run("align", "--help").out
    assert "--format" in listed
    assert not any(name in listed for name in ("--dictionary", "--language", "--syntax", "--encoding"))
    assert run("align", "a", "b", "--language", "en").status == 2


@pytest.mark.parametrize("name", ["-n.md", "-draft.md", "--notes.md", "-h.md"])
def test_a_file_whose_name_starts_with_a_dash_is_a_file(run, write, name):
    write(name, "An eror."), write("--strict", "")
    result = run("check", "--filter", "--strict", name)
    assert (result.status, result.out) == (1, f"{name}:1:4: eror -> error\n1 finding in 1 file.\n")
    assert "unrecognized" in run("check", "-x.md").err


def test_each_column_of_explain_is_explained(run):
    assert set(Parts._fields) <= PARTS_IN_WORDS.keys()
    assert PARTS_IN_WORDS["frequency"] in run("suggest", "teh", "--explain").out


def test_adding_a_files_name_as_a_word_points_to_import(run, write):
    write("knit.txt", "entrelac\n")
    assert "`spellapp dict import knit.txt`" in run("dict", "add", "knit.txt").err
    assert run("dict", "add", "Node.js").err == ""
