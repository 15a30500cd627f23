"""Nested settings, other checkers' settings, SARIF, and systems that we do not run on."""

import json
import os
import sys
from pathlib import Path

import pytest

import hatch_build
from spellapp import Speller
from spellapp.cli import edit, options
from spellapp.files import places


def words(run, *arguments):
    return [
        json.loads(line)["word"] for line in run("check", "--format", "json", *arguments).out.splitlines()
    ]


def test_word_lists_add_up_from_the_repositorys_root(run, write):
    for folder, word in (".", "outsidr"), ("repo", "rootz"), ("repo/pkg", "pkgz"):
        write(f"{folder}/.spellapp-words.txt", word)
    write("repo/.git/HEAD", "")
    assert words(run, str(write("repo/pkg/a.md", "The outsidr, the rootz and the pkgz."))) == ["outsidr"]


@pytest.mark.parametrize(("inherit", "expected"), [("true", ["colour"]), ("false", ["zorpx"])])
def test_settings_add_up_where_the_nearer_file_inherits(run, write, inherit, expected):
    write("terms.txt", "zorpx")
    write(
        "pyproject.toml",
        '[tool.spellapp]\nlanguage = "en-US"\ndictionaries = ["terms.txt"]\nwrong-words = true',
    )
    write("pkg/spellapp.toml", f"inherit = {inherit}\nwrong-words = false")
    assert words(run, str(write("pkg/a.md", "The colour of a zorpx is better then that."))) == expected


TYPOS = """[{0}files]
extend-exclude = ["*.svg"]
[{0}default.extend-words]
teh = "teh"
[{0}type.py.extend-words]
fo = "fo"
"""


@pytest.mark.parametrize(
    ("name", "text"),
    [
        (
            "pyproject.toml",
            '[tool.codespell]\nignore-words-list = "teh"\nignore-words = "more.txt"\nskip = "*.svg"',
        ),
        ("pyproject.toml", '[tool.codespell]\nignore-words-list = ["teh", "fo"]\nskip = ["*.svg"]'),
        (".codespellrc", "[codespell]\ncount =\nignore-words-list = teh,\n  fo\nskip = *.svg"),
        ("setup.cfg", "[metadata]\nname = a\n[codespell]\nignore-words-list = teh, fo\nskip = *.svg"),
        ("_typos.toml", TYPOS.format("")),
        ("pyproject.toml", TYPOS.format("tool.typos.")),
        ("Cargo.toml", TYPOS.format("workspace.metadata.typos.")),
        (
            "cspell.json",
            '{"words": ["teh"], "ignorePaths": ["*.svg"], "dictionaryDefinitions": [{"path": "more.txt"}]}',
        ),
        ("cspell.yaml", "ignorePaths: ['*.svg']\ndictionaryDefinitions:\n- words: [teh, fo]"),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_moving_over_from_another_checker(run, write, name, text, encoding):
    (
        write(name, text.replace("\n", "\r\n").encode(encoding)),
        write("more.txt", "fo\n"),
        write("a.md", "See teh fo."),
    )
    assert run("check", "a.md").err.count(f"`spellapp dict import --project {name}`") == 1
    assert 'exclude = ["*.svg"]' in run("dict", "import", "--project", name).out
    assert Path(places.PROJECT_DICTIONARY).read_text().split()[-2:] == ["fo", "teh"]
    assert run("check", "a.md")[::2] == (0, "")


@pytest.mark.parametrize(
    ("text", "complaint"), [("[tool.ruff]", "no settings of codespell"), ("[", "not valid TOML")]
)
def test_settings_with_nothing_to_import(run, write, text, complaint):
    result = run("dict", "import", str(write("pyproject.toml", text)))
    assert (result.status, complaint in result.err) == (2, True)


def test_sarif(run, write):
    write(".git/HEAD", ""), write(".gitmodules", ""), write("sub/.git", "gitdir: ../.git/modules/sub")
    write("sub/a b.md", "😀 We recieve the\r\nthe mail of Okonkwo.")
    result = run("check", "sub/a b.md", "--format", "sarif")
    (only,) = json.loads(result.out)["runs"]
    typo, repeat = only["results"]
    place = typo["locations"][0]["physicalLocation"]
    assert (result.status, only["columnKind"], typo["level"]) == (1, "unicodeCodePoints", "error")
    assert place["artifactLocation"]["uri"] == "sub/a%20b.md"
    assert place["region"] == {"startLine": 1, "startColumn": 6, "endLine": 1, "endColumn": 13}
    (replacement,) = typo["fixes"][0]["artifactChanges"][0]["replacements"]
    assert replacement == {"deletedRegion": place["region"], "insertedContent": {"text": "receive"}}
    region = repeat["locations"][0]["physicalLocation"]["region"]
    assert (region["endLine"], region["endColumn"]) == (2, 4)
    assert "file=sub/a b.md," in run("check", "sub/a b.md", "--format", "github").out
    assert json.loads(run("check", "--format", "sarif", stdin=b"Fine.").out)["runs"][0]["results"] == []


@pytest.mark.parametrize(
    ("tag", "expected"), [("musllinux_1_2_x86_64", ["a"]), ("manylinux2014_x86_64", ["a", "b"])]
)
def test_alpine_is_asked_to_build_nothing(monkeypatch, tag, expected):
    monkeypatch.setattr(hatch_build, "platform_tags", lambda: [tag, "linux_x86_64"])
    hatch_build.Dependencies(".", {"dependencies": ["a"], "not-on-musl": ["b"]}).update(metadata := {})
    assert metadata == {"dependencies": expected}


def test_without_re2_the_other_settings_hold(run, write, monkeypatch):
    monkeypatch.setitem(sys.modules, "re2", None)
    write("spellapp.toml", 'language = "en-US"\nignore-patterns = ["x+"]')
    result = run("check", str(write("a.md", "The colour.")))
    assert (result.status, "colour -> color" in result.out, "google-re2" in result.err) == (1, True, True)


def test_on_windows_patterns_are_expanded(write, monkeypatch):
    write("a[1].md", ""), write("b.md", ""), write("c.txt", "")
    given = list(map(Path, ["*.md", "a[1].m?", "*.rst"]))
    assert options.expanded(given) == given
    monkeypatch.setattr(sys, "platform", "win32")
    assert options.expanded(given) == list(map(Path, ["a[1].md", "b.md", "a[1].md", "*.rst"]))


def test_on_windows_a_piped_text_is_edited_on_the_console(write, monkeypatch):
    write("CONIN$", "keys"), write("CONOUT$", "")
    monkeypatch.setattr(sys, "platform", "win32")
    with edit._on_the_terminal():
        os.write(1, os.read(0, 4))
    assert Path("CONOUT$").read_text() == "keys"


def test_a_cached_dictionary_is_never_written_over(write, monkeypatch):
    def refuse(path, missing_ok=False):
        if path.suffix == ".bin":
            raise PermissionError("it is mapped")

    many = "".join(f"zorp{chr(97 + n % 26) * (n // 26 + 1)}\n" for n in range(1500))
    Speller.load("en", [write("big.txt", many)])
    (first,) = places.cache_folder().glob("*.bin")
    before = first.stat()
    monkeypatch.setattr(Path, "unlink", refuse)
    assert Speller.load("en", [write("big.txt", f"{many}frobz")]).check("frobz") == []
    assert (first.stat().st_ino, first.stat().st_mtime_ns) == (before.st_ino, before.st_mtime_ns)
    assert len(list(places.cache_folder().glob("*.bin"))) == 2
