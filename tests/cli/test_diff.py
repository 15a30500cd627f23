"""What `check --diff` prints, given to the real `git apply`."""

import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.needs("git")

WRONG, RIGHT = "We recieve the mail.\r\nIt is late.\r\n", "We receive the mail.\r\nIt is late.\r\n"


@pytest.fixture(autouse=True)
def repository(empty_home, write):
    subprocess.run(["git", "init"], check=True, capture_output=True)
    write("docs/a.md", WRONG)


def applied(run, *paths, stdin=b""):
    """Apply the patch, and return what was said beside it."""
    result = run("check", "--diff", *map(str, paths), stdin=stdin)
    assert result.status == 1
    subprocess.run(["git", "apply"], input=result.out.encode(), check=True, capture_output=True)
    assert Path("docs/a.md" if Path("docs").exists() else "a.md").read_bytes() == RIGHT.encode()
    return result.err


@pytest.mark.parametrize(
    "name", ["{}/docs/a.md", "{}/docs", "docs/../docs/a.md", "link.md", "linked/a.md", "."]
)
def test_any_way_to_name_a_file_gives_a_patch_that_applies(run, name):
    Path("link.md").symlink_to("docs/a.md"), Path("linked").symlink_to("docs")
    assert "not in the patch" not in applied(run, name.format(Path.cwd()))
    assert Path("link.md").is_symlink()


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-be", "utf-32"])
def test_a_wide_file_is_named_and_the_rest_applies(run, write, encoding):
    wide = write("wide.txt", WRONG.encode(encoding))
    said = applied(run, ".")
    assert f"wide.txt: not in the patch, since it is in {encoding[:6].upper()}" in said
    assert "wide.txt:1:4: recieve -> receive" in said
    assert wide.read_bytes() == WRONG.encode(encoding)


@pytest.mark.parametrize("name", ["../b.md", "link.md"])
def test_a_file_outside_the_working_folder_is_named(run, write, monkeypatch, name):
    write("b.md", WRONG), Path("docs/link.md").symlink_to("../b.md")
    monkeypatch.chdir("docs")
    assert f"{name}: not in the patch, since it is outside" in applied(run, "a.md", name)


def test_standard_input_and_gits_own_files_do_not_spoil_the_patch(run, write):
    write(".git/note.md", WRONG)
    assert applied(run, "-", ".git/note.md", "docs", stdin=WRONG.encode()).count("not in the patch") == 2


def test_a_stray_nul_does_not_change_the_patchs_encoding(write):
    text = "We recieve the mail at the café.\n\0\n" + "All is well.\n" * 30
    path = write("b.txt", text.encode("cp1252"))
    done = subprocess.run([sys.executable, "-m", "spellapp", "check", "--diff", "b.txt"], capture_output=True)
    subprocess.run(["git", "apply"], input=done.stdout, check=True, capture_output=True)
    assert path.read_bytes() == text.replace("recieve", "receive").encode("cp1252")


def test_what_is_only_read_shows_any_file(run, write, monkeypatch):
    assert "+We receive the mail." in run("check", "--diff", stdin=WRONG.encode("utf-16")).out
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    assert "+We receive the mail." in run("check", "--diff", str(write("b.txt", WRONG.encode("utf-16")))).out
