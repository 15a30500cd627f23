import json
import subprocess
from pathlib import Path

import pytest

TYPO = "an eror"


def git(*arguments):
    return subprocess.check_output(["git", *arguments], text=True)


@pytest.fixture
def checked(run):
    def checked(*arguments):
        lines = run("check", "--format", "json", *arguments).out.splitlines()
        return [Path(json.loads(line)["path"]).as_posix() for line in lines]

    return checked


@pytest.mark.parametrize(
    ("rules", "expected"),
    [
        ({".gitignore": "*\n!*/\n!*.md"}, "a.md build/b.md build/keep.md docs/tracked.md"),
        ({".gitignore": "build/**\n!build/keep.md"}, "a.md build/keep.md docs/c.txt docs/tracked.md"),
        ({".gitignore": "build/\n!build/keep.md"}, "a.md docs/c.txt docs/tracked.md"),
        ({".git/info/exclude": "*.md"}, "docs/c.txt docs/tracked.md"),
        ({"docs/.gitignore": "*"}, "a.md build/b.md build/keep.md docs/tracked.md"),
    ],
)
@pytest.mark.needs("git")
def test_a_work_tree_gives_the_files_that_git_lists(write, checked, rules, expected):
    for name in "a.md", "build/b.md", "build/keep.md", "docs/c.txt", "docs/tracked.md", "deleted.md":
        write(name, TYPO)
    git("init", "-q"), git("add", "docs/tracked.md", "deleted.md")
    Path("deleted.md").unlink()
    for name, content in rules.items():
        write(name, content)
    assert checked(".") == expected.split()


@pytest.mark.parametrize("has_git", [True, False])
@pytest.mark.needs("git")
def test_an_ignored_folder_is_checked_if_it_is_named(write, checked, monkeypatch, has_git):
    write("build/deep/a.md", TYPO), write(".gitignore", "build"), git("init", "-q")
    if not has_git:
        monkeypatch.setenv("PATH", "")
    assert (checked("."), checked("build"), checked("build/deep")) == ([], *[["build/deep/a.md"]] * 2)


@pytest.fixture
def project(write):
    for name in "a.md", "notes.txt", "requirements-dev.txt", "CMakeLists.txt", "env/lib/x.md", "utils/b.md":
        write(name, TYPO)
    write("pins.txt", "scipy==1.0\nnumpy>=2\neror==3\n"), write("env/pyvenv.cfg", "")
    (
        write("main.py", f"wrnog = 1  # {TYPO}"),
        write("run", f"#!/bin/sh\n# {TYPO}"),
        write("logo.png", b"\x89PNG"),
    )


@pytest.mark.parametrize("in_git", [True, False])
@pytest.mark.needs("git")
def test_what_is_left_out_is_counted_and_can_be_listed(run, project, in_git):
    if in_git:
        git("init", "-q")
    assert run("check", ".", "--exclude", "./utils").out.splitlines()[-1] == (
        "2 findings in 2 files; 6 files and 2 folders left out (--left-out lists them)."
    )
    assert run("check", ".", "--exclude", "./utils", "--left-out").out.splitlines()[2:-1] == [
        "CMakeLists.txt: left out: a .txt file that is not prose",
        "env/: left out: installed packages",
        "logo.png: left out: not a format of prose, going by its name",
        "main.py: left out: source code or data, which --code takes",
        "pins.txt: left out: a .txt file that is not prose",
        "requirements-dev.txt: left out: a .txt file that is not prose",
        "run: left out: not a format of prose, going by its name",
        "utils/: left out: excluded",
    ]


def test_source_files_are_taken_if_named_or_asked_for(checked, project, write):
    assert checked("main.py", "run") == ["main.py", "run"]
    assert checked(".", "--code") == ["a.md", "main.py", "notes.txt", "run", "utils/b.md"]
    write("spellapp.toml", "code = true")
    assert ("main.py" in checked("."), "main.py" in checked(".", "--no-code")) == (True, False)


def test_the_hook_takes_what_a_folder_run_takes(run, checked, project):
    every = sorted(str(path) for path in Path().rglob("*") if path.is_file())
    assert checked("--filter", *every) == checked(".") == ["a.md", "notes.txt", "utils/b.md"]
    assert run("check", "--filter", "pins.txt").status == 0


@pytest.mark.posix
def test_a_piped_dictionary_serves_every_file(write):
    for number in range(4):
        write(f"docs/{number}/spellapp.toml", ""), write(f"docs/{number}/a.txt", "We recieve it.\n\n" * 3000)
    command = "spellapp check docs -d <(echo recieve)"
    assert subprocess.check_output(["bash", "-c", command], text=True).startswith("No findings in 4 files")


def test_prose_that_cannot_be_read_is_named(run, write):
    write("a.eml", "From: a\nContent-Transfer-Encoding: base64\n\nYW4gZXJvcg==\n"), write("b.ipynb", TYPO)
    errors = run("check", ".").err
    assert "a.eml: lines 3 to 4 cannot be read" in errors
    assert "b.ipynb: lines 1 to 1 cannot be read" in errors
