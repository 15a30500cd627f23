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
            '{"words": ["teh"], "ignorePaths": ["*.svg"], "dictionaries": ["a"],'
            '"dictionaryDefinitions": [{"name": "a", "path": "more.txt"}]}',
        ),
        (
            "cspell.yaml",
            "ignorePaths: ['*.svg']\ndictionaries: [a]\ndictionaryDefinitions:\n- name: a\n"
            "  words: [teh, fo]",
        ),
        ("cspell.config.toml", 'words = ["teh", "fo"]\nignorePaths = ["*.svg"]'),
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


def imported(run, name):
    """The entries, the excludes and the warnings."""
    result = run("dict", "import", "--project", name, "--format", "json")
    assert result.status == 0
    warnings, _, excludes = result.err.partition("exclude = ")
    return set(json.loads(result.out)["added"]), json.loads(excludes or "[]"), warnings


def test_cspell_takes_only_the_dictionaries_that_are_enabled(run, write):
    definitions = [{"name": name, "words": [f"{name}zorp"]} for name in ("idle", "off", "again")]
    definitions += [{"name": "file", "path": "terms.txt"}, {"name": "gone", "path": "gone.txt"}]
    enabled = ["!off", "off", "!again", "!!again", "file", "gone", "npm"]
    write("cspell.json", json.dumps({"dictionaryDefinitions": definitions, "dictionaries": enabled}))
    write("terms.txt", "Blorf")
    entries, _, warnings = imported(run, "cspell.json")
    assert entries == {"againzorp", "Blorf", "blorf"}
    assert all(name in warnings for name in ("dictionary idle", "dictionary off", "npm", "gone.txt"))


def test_cspell_follows_imports(run, write):
    write("cspell.yaml", "import: [conf/base.json, '@a/dict', absent.json, more.js]\ndictionaries: [ours]")
    write("more.js", "module.exports = {}"), write("conf/terms.txt", "blorf")
    write("node_modules/@a/dict/cspell-ext.json", '{"words": ["frobz"], "flagWords": ["teh", "utilize"]}')
    base = {"import": "../cspell.yaml", "ignoreWords": ["teh"], "ignorePaths": ["*.log", "/out"]}
    base["dictionaryDefinitions"] = [{"name": "ours", "path": "terms.txt"}]
    write("conf/base.json", json.dumps(base))
    entries, excludes, warnings = imported(run, "cspell.yaml")
    assert (entries, excludes) == ({"blorf", "frobz", "teh", "!utilize"}, ["conf/**/*.log", "conf/out"])
    assert "absent.json" in warnings and "more.js" in warnings


@pytest.mark.parametrize("name", ["cspell.json", ".vscode/cspell.json"])
def test_cspells_globs_and_overrides(run, write, name):
    globs = ["docs/{a,b}/**", "./out", "*.@(x|y)", "{a,b}" * 40, {"glob": "*.log", "root": str(Path.cwd())}]
    overrides = [{"filename": "*.po", "words": ["teh"]}, {"filename": ["old/**"], "enabled": False}]
    write(name, json.dumps({"ignorePaths": globs, "overrides": overrides, "ignoreRegExpList": ["x"]}))
    entries, excludes, warnings = imported(run, name)
    assert (entries, excludes) == (set(), ["docs/a/**", "docs/b/**", "/out", "*.log", "old/**"])
    assert all(each in warnings for each in ("*.@(x|y)", "{a,b}{a,b}", "*.po", "ignoreRegExpList"))


@pytest.mark.parametrize("key", ["globRoot", "import", "ignorePaths"])
def test_a_null_character_in_a_path_is_refused(run, write, key):
    result = run("dict", "import", str(write("cspell.json", json.dumps({key: "a\0"}))))
    assert (result.status, "null character" in result.err) == (2, True)


def test_typos_keeps_failing_what_it_failed(run, write):
    write("_typos.toml", '[default.extend-words]\ngithub = "GitHub"\n[type.po.extend-words]\nteh = "teh"')
    assert "left out type.po.extend-words" in imported(run, "_typos.toml")[2]
    out = run("check", str(write("a.md", "See teh code on github, or on GitHub."))).out
    assert "teh -> the" in out and "github -> GitHub" in out and "2 findings" in out


def test_codespells_paths_start_from_the_working_folder(run, write):
    write("conf/words.txt", "fo")
    skip = "./docs/*.svg,*/build/*,./a/*/b"
    write("conf/setup.cfg", f"[codespell]\nignore-words = conf/words.txt\nignore-regex = x\nskip = {skip}")
    entries, excludes, warnings = imported(run, "conf/setup.cfg")
    assert (entries, excludes) == ({"fo"}, ["/docs/**/*.svg", "**/build/*", "/a/*/**/b"])
    assert "left out ignore-regex" in warnings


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
    monkeypatch.setattr(sys, "platform", "linux")
    assert options.expanded(given) == given
    monkeypatch.setattr(sys, "platform", "win32")
    assert options.expanded(given) == list(map(Path, ["a[1].md", "b.md", "a[1].md", "*.rst"]))


@pytest.mark.posix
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
