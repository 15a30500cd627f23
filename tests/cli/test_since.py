import subprocess
from pathlib import Path

import pytest

pytestmark = pytest.mark.needs("git")


def git(*words):
    subprocess.run(
        ["git", "-c", "user.name=a", "-c", "user.email=a@b", *words], check=True, capture_output=True
    )


def commit():
    git("add", "."), git("commit", "-m", "work")


def lines_found(run, revision="HEAD"):
    result = run("check", "--since", revision)
    assert result.status < 2, result.err
    return [int(line.split(":")[1]) for line in result.out.splitlines()[:-1]]


@pytest.fixture(autouse=True)
def repository(empty_home):
    git("init", "-b", "main")


def test_a_repeated_line_between_two_edits_is_not_changed(run, write):
    lines = "".join(f"Line {n}.\n\nWe recieve it.\n\n" for n in range(100)).split("\n")
    write("a.md", "\n".join(lines)), commit()
    lines[200], lines[204] = "An eror.", "A new line."
    write("a.md", "\n".join(lines))
    assert lines_found(run) == [201]


@pytest.mark.parametrize("revision", ["main", "main...HEAD", "main...", "main..HEAD"])
def test_it_counts_from_the_fork(run, write, revision):
    write("a.md", "We recieve it.\n\nIt is well.\n"), commit()
    git("branch", "topic"), write("a.md", "We receive it.\n\nIt is well.\n"), commit()
    git("checkout", "topic"), write("a.md", "We recieve it.\n\nIt is an eror.\n"), commit()
    assert lines_found(run, revision) == [3]


@pytest.mark.parametrize(
    ("attribute", "clean", "encoding"),
    [
        ("filter=own", "tr a-z A-Z", "utf-8"),
        ("filter=own", "grep -v Dropped", "utf-8"),
        ("working-tree-encoding=UTF-16", "", "utf-16"),
        ("-diff", "", "utf-8"),
        ("", "", "utf-16"),
    ],
)
def test_gits_attributes_do_not_move_the_lines(run, write, attribute, clean, encoding):
    git("config", "filter.own.clean", clean), write(".gitattributes", f"*.md {attribute}\n")
    write("a.md", "Dropped.\nWe recieve it.\nIt is well.\n".encode(encoding)), commit()
    write("a.md", "Dropped.\nWe recieve it.\nIt is an eror.\n".encode(encoding))
    assert lines_found(run) == [3]


@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_other_line_ends_are_no_change(run, write, line_end):
    write("a.md", "We recieve it.\nIt is well.\n"), commit()
    write("a.md", "We recieve it.\nIt is an eror.\n".replace("\n", line_end))
    assert lines_found(run) == [2]


def test_gits_own_reason_is_passed_on(run, write, monkeypatch):
    write("a.md", "Text.\n"), commit()
    monkeypatch.setenv("GIT_TEST_ASSUME_DIFFERENT_OWNER", "1"), monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")
    result = run("check", "--since", "HEAD")
    assert (result.status, "safe.directory" in result.err, "installed" in result.err) == (2, True, False)


@pytest.mark.posix
def test_a_link_out_of_the_tree_is_skipped(run, write, tmp_path_factory):
    write("a.md", "Text.\n"), commit(), write("a.md", "An eror.\n")
    Path("link.md").symlink_to(write(tmp_path_factory.mktemp("outside") / "b.md", "We recieve it."))
    assert lines_found(run) == [1]


@pytest.mark.parametrize("form", ["{}", "{}..HEAD"])
def test_since_the_empty_tree_every_line_is_new(run, write, form):
    empty = subprocess.check_output(["git", "hash-object", "-t", "tree", "--stdin"], input="", text=True)
    write("a.md", "We recieve it.\n"), git("add", ".")
    assert lines_found(run, form.format(empty.strip())) == [1]
    commit()
    assert lines_found(run, form.format(empty.strip())) == [1]


@pytest.mark.parametrize("revision", ["v1", "HEAD^{tree}"])
def test_since_a_tag_or_a_tree(run, write, revision):
    write("a.md", "We recieve it.\n"), commit(), git("tag", "-m", "first", "v1")
    write("a.md", "We recieve it.\nAn eror.\n")
    assert lines_found(run, revision) == [2]
