import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellapp.document.formats import SYNTAXES


def records(result):
    return [json.loads(line) for line in result.out.splitlines()]


def test_the_report(run, write):
    write("notes.md", "# Title\r\nAn eror by Okonkwo is better then that.\r\n")
    status, out, _ = run("check", "notes.md")
    assert (status, re.sub(r"\d+ more at --level possible; ", "", out)) == (
        1,
        "notes.md:2:4: eror -> error\n"
        "notes.md:2:30: then -> than (did you mean `than`?)\n"
        "2 findings in 1 file; 1 unknown word (--strict lists them).\n",
    )


def test_unknown_words_fail_only_when_strict(run):
    text = b"Ask Okonkwo."
    assert run("check", stdin=text).status == 0
    assert records(run("check", "-", "--format", "json", stdin=text))[0]["kind"] == "unknown"
    strict = run("check", "--strict", stdin=text)
    assert (strict.status, strict.out.split()[:2]) == (1, ["<stdin>:1:5:", "Okonkwo"])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le"])
def test_positions_are_in_characters(run, encoding):
    (record,) = records(run("check", "--format", "json", stdin="one\x0c\r🎉é\tthe wrld".encode(encoding)))
    assert record.pop("suggestions")[0] == "world"
    assert record.pop("confidence") > 0.5 and record.pop("reason")
    assert record == {"path": "<stdin>", "line": 2, "column": 8, "word": "wrld", "kind": "misspelling"}


def test_folders_respect_gitignore_and_excludes(run, write):
    for name in (
        "a.md",
        "code.py",
        "built/b.md",
        "docs/c.txt",
        "docs/d.txt",
        "docs/e.tex",
        "old/f.md",
        "docs/g.html",
        ".git/h.md",
    ):
        write(name, "# an eror")
    write(".gitignore", "built/\n*.txt\n")
    write("docs/.gitignore", "!c.txt\n")
    write("spellapp.toml", 'exclude = ["/old"]')
    paths = [
        record["path"] for record in records(run("check", ".", "--exclude", "*.html", "--format", "json"))
    ]
    assert list(map(Path, paths)) == [Path("a.md"), Path("docs/c.txt"), Path("docs/e.tex")]
    assert len(records(run("check", "docs", "--format", "json", "code.py", "old/f.md"))) == 4


@pytest.mark.posix
def test_what_is_not_text_is_named_and_skipped(run, write):
    write("picture.txt", b"\x89PNG\r\n\x1a\n\0\0"), write("empty.txt", ""), write("good.txt", "an eror")
    os.mkfifo("pipe.txt")
    Path("loop.txt").symlink_to("loop.txt")
    names = ["picture.txt", "empty.txt", "pipe.txt", "loop.txt"]
    for arguments in [*names, "good.txt"], ["."]:
        result = run("check", *arguments)
        assert (result.status, "good.txt:1:4" in result.out) == (1, True)
        assert all(f"{name}: " in result.err for name in names)
    assert run("check", "picture.txt").status == 2


def test_a_missing_or_huge_file_fails_but_the_others_are_checked(run, write):
    os.truncate(write("huge.txt", ""), 10**10)
    result = run("check", "missing.txt", "huge.txt", str(write("good.txt", "an eror")))
    assert (result.status, "eror -> error" in result.out) == (2, True)
    assert "missing.txt: no such file" in result.err
    assert "larger than 50 MB" in result.err


@given(st.binary(max_size=200), st.sampled_from(list(SYNTAXES)))
def test_any_bytes_give_a_report_or_a_clear_error(run, content, syntax):
    result = run("check", "--syntax", syntax, stdin=content)
    assert "<stdin>: " in result.err if result.status == 2 else " in 1 file" in result.out


@pytest.mark.posix
def test_no_escape_reaches_the_terminal(run, write):
    result = run("check", str(write("\x1b[31m.txt", "an eror\x1b]0;title\x07 here")), "\x1bmissing")
    assert "␛[31m.txt" in result.out
    assert "\x1b" not in result.out + result.err


def test_each_file_uses_its_own_project(run, write):
    write("gb/spellapp.toml", 'language = "en-GB"'), write("gb/.spellapp-words.txt", "zorp")
    paths = [str(write(name, "the color of zorp")) for name in ("gb/deep/a.txt", "b.txt")]
    assert [record["word"] for record in records(run("check", *paths, "--format", "json"))] == [
        "color",
        "zorp",
    ]
    assert run("check", paths[0], "--language", "en").status == 0


def test_sharing_out_a_large_file_changes_nothing(run, write):
    text = ("All is well in this rather ordinary paragraph. " * 40 + "An eror, better then that.\n\n") * 70
    alone = run("check", "--format", "json", stdin=text.encode())
    shared = subprocess.run(
        [sys.executable, "-m", "spellapp", "check", "--format", "json", write("big.txt", text)],
        capture_output=True,
        text=True,
    )
    assert len(records(alone)) == 140
    assert shared.stdout == alone.out.replace("<stdin>", "big.txt")


@pytest.mark.posix
def test_a_closed_pipe_ends_it_quietly(write):
    with subprocess.Popen(
        ["spellapp", "check", write("a.txt", "an eror")], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as child:
        child.stdout.close()
        assert (child.stderr.read(), child.wait()) == (b"", 141)


def test_batch_commands_never_load_textual():
    script = (
        "import sys; from spellapp.cli import main; main(['suggest', 'teh']); main(['check'])\n"
        "sys.exit('textual' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], input=b"teh", capture_output=True).returncode == 0


def test_a_text_in_another_language_does_not_pass_in_silence(run):
    german = "Ich habe gestern einen langen Brief geschrieben und wollte ihn heute noch zur Post bringen."
    assert "--language" in run("check", stdin=german.encode()).err
    assert not run("check", stdin=f"{german} {'It is quoted in a long English text. ' * 20}".encode()).err


def test_nothing_to_check_says_so(run):
    assert "standard input was empty" in run("check").err
    assert not run("check", "-").err


DOUBTFUL = b"Every monoid has a unit, as Okonkwo says. It is better then that."


def test_levels_and_the_closing_line(run, write):
    closing = run("check", stdin=DOUBTFUL).out.splitlines()[-1]
    more = len(run("check", "--level", "possible", stdin=DOUBTFUL).out.splitlines()) - 2
    assert (
        closing
        == f"1 finding in 1 file; {more} more at --level possible; 2 unknown words (--strict lists them)."
    )
    assert "monoid" in run("check", "--level", "possible", stdin=DOUBTFUL).out
    write("spellapp.toml", 'level = "possible"')
    assert "monoid" in run("check", stdin=DOUBTFUL).out
    assert "monoid" not in run("check", "--level", "SURE", stdin=DOUBTFUL).out
    write("spellapp.toml", 'level = "maybe"')
    assert "spellapp.toml: unknown level 'maybe'" in run("check", stdin=DOUBTFUL).err


def test_explain(run):
    out = run("check", "--explain", stdin=DOUBTFUL).out
    assert out.startswith("<stdin>:1:56: then -> than (")
    assert "%: a comparison takes `than`" in out


def test_strict_says_what_fails(run):
    status, out, _ = run("check", "--strict", stdin=b"We met Okonkwo there.")
    assert (status, out.splitlines()[-1]) == (1, "1 unknown word in 1 file; --strict fails on unknown words.")


def test_a_result_does_not_depend_on_the_other_files(run, write):
    (
        write("manual.txt", "Then sed is run on each monoid."),
        write("essay.txt", "Wen I got hom my mum wos cros."),
    )
    alone = records(run("check", "--format", "json", "manual.txt"))
    assert records(run("check", "--format", "json", "manual.txt", "essay.txt"))[: len(alone)] == alone
