import codecs
import json
import subprocess
from pathlib import Path

import pytest

from spellapp.cli import check

WRONG, RIGHT = "We recieve teh café's\r\nseperate bill.\r\n", "We receive the café's\r\nseparate bill.\r\n"


@pytest.mark.parametrize(
    "saved",
    [
        str.encode,
        lambda text: codecs.BOM_UTF8 + text.encode(),
        lambda t: t.encode("utf-16"),
        lambda t: t.encode("cp1252"),
    ],
)
def test_fix_changes_only_the_words(run, write, saved):
    path = write("a.txt", saved(WRONG))
    result = run("check", "--fix", "a.txt")
    assert (result.status, path.read_bytes()) == (0, saved(RIGHT))
    assert result.out.startswith("a.txt:1:4: recieve -> receive (fixed)\n")
    assert result.out.endswith("Fixed 3 misspellings; no findings left in 1 file.\n")


@pytest.mark.parametrize(
    "text",
    [
        "I saw a big hoase.",
        "This is better then that, in the the end.",
        "We met Mr Teh and Jane Recieve.",
        "Run `recieve`.\n\n```python\nrecieve()  # recieve it\n```",
        'Do not write "recieve" or pre-recieve.',
        "We met in london.",
        "They have a good realtion ship.",
    ],
)
def test_fix_leaves_what_is_not_sure(run, write, text):
    path = write("a.md", text)
    assert "fixed" not in run("check", "--fix", "--strict", "a.md").out.lower()
    assert path.read_text() == text


def test_the_rest_is_reported_where_it_now_stands(run, write):
    write("a.txt", "It is accomodating a big hoase.")
    result = run("check", "--fix", "a.txt", "--format", "json")
    found = [
        (each["word"], each["column"], each.get("fixed")) for each in map(json.loads, result.out.splitlines())
    ]
    assert (result.status, found) == (1, [("accomodating", 7, True), ("hoase", 27, None)])


def test_a_dictionarys_one_replacement_is_sure(run, write):
    write("mine", "utilize->use\nleverage->use, lever")
    assert (
        run("check", "--fix", "-d", "mine", stdin=b"We utilize and leverage it.").out
        == "We use and leverage it."
    )


@pytest.mark.parametrize(("given", "fixed"), [(WRONG, RIGHT), (RIGHT, RIGHT), ("\0\1\2" * 9, "\0\1\2" * 9)])
def test_standard_input_comes_out_fixed(run, given, fixed):
    assert run("check", "--fix", stdin=given.encode()).out == fixed


def test_a_file_that_changed_meanwhile_is_not_fixed(run, write, monkeypatch):
    path, fix = write("a.txt", WRONG), check.fix
    monkeypatch.setattr(check, "fix", lambda *given: (path.write_text("New teh"), fix(*given))[1])
    result = run("check", "--fix", "a.txt")
    assert (result.status, path.read_text()) == (2, "New teh")
    assert "changed while" in result.err and "(fixed)" not in result.out


def test_a_large_file_is_fixed_in_one_piece(run, write):
    text = ("All is well in the morning.\n\n" * 50 + "Then we recieve it.\n\n") * 100
    path = write("a.txt", text)
    run("check", "--fix", "a.txt")
    assert path.read_text() == text.replace("recieve", "receive")


@pytest.fixture
def repository(write):
    def git(*words):
        subprocess.run(
            ["git", "-c", "user.name=a", "-c", "user.email=a@b", *words], check=True, capture_output=True
        )

    write("old.md", "An old eror.\n"), write("moved.md", "A mistkae.\n" + "All is well.\n" * 9)
    write("docs/é.md", "An old eror.\n\n```\ncode\n```\n")
    git("init"), git("add", "."), git("commit", "-m", "first"), git("mv", "moved.md", "here.md")
    write("docs/é.md", "We recieve it.\r\nAn old eror.\r\n\r\n```\r\ntpyo\r\n```\r\n".encode("utf-16"))
    write("new.md", "A new wrod.\n")


@pytest.mark.needs("git")
def test_since_reports_only_changed_lines(run, repository, monkeypatch):
    assert run("check", "--since", "HEAD").out.splitlines() == [
        f"{Path('docs/é.md')}:1:4: recieve -> receive",
        "new.md:1:7: wrod -> word",
        "2 findings in 3 changed files.",
    ]
    monkeypatch.chdir("docs")
    assert run("check", "é.md", "--since", "HEAD", "--fix").status == 0
    assert Path("é.md").read_text("utf-16").startswith("We receive it.\nAn old eror.")


@pytest.mark.parametrize("revision", ["nothing", "--output=x", ""])
@pytest.mark.needs("git")
def test_since_an_unknown_revision(run, repository, revision):
    result = run("check", f"--since={revision}")
    assert (result.status, Path("x").exists()) == (2, False)
    assert repr(revision) in result.err


def test_since_outside_git(run, write):
    assert "git work tree" in run("check", str(write("a.md", "text")), "--since", "HEAD").err


@pytest.mark.posix
def test_github_annotations_escape_users_text(run, write):
    write("spellapp.toml", "rules = [{pattern = 'half', replacement = '50%'}]")
    write("a,b:%\n::warning.md", "An eror in half the\nthe time")
    place = "::error file=a%2Cb%3A%25%0A%3A%3Awarning.md,line=1"
    assert run("check", ".", "--format", "github").out.splitlines() == [
        f"{place},col=4,endColumn=7,title=spellapp (misspelling)::eror -> error",
        f"{place},col=12,endColumn=15,title=spellapp (rule)::half -> 50%25 (a rule in the settings)",
        f"{place},col=17,endColumn=19,title=spellapp (repeated)::the the -> the (repeated word)",
    ]


@pytest.mark.needs("git")
def test_github_paths_are_from_the_root(run, repository, monkeypatch):
    monkeypatch.chdir("docs")
    assert run("check", "é.md", "--format", "github").out.startswith("::error file=docs/é.md,")


@pytest.mark.parametrize(
    "text",
    [
        "Force it into unified cgroup hierarchy mode.",
        "The cache is reenabled by default.",
        "It stops after cancelation has occurred.",
        "The same thing happen'd when I removed it.",
        "The output is not mmaped, so we wait.",
        "The numbers might not survive rountrips through it.",
        "It follows from the functoriality of the map.",
        "We like the spindel very much: see https://example.com/spindel for it.",
        "Enable the memray related tests again.",
        "It was removed from importd again, and importd is smaller.",
        "The oxygene compiler is new, oxygene is quick, and we like oxygene.",
        "This works on systems built with libxcrypt only.",
    ],
)
def test_jargon_is_never_fixed(run, write, text):
    write(".spellapp-words.txt", "libgcrypt")
    assert run("check", "--fix", stdin=text.encode()).out == text


def test_a_well_known_typo_is_fixed_however_often(run):
    assert run("check", "--fix", stdin=b"We recieve it. " * 9).out == "We receive it. " * 9


def test_a_plural_does_not_contend_with_a_well_known_typos_fix(run):
    assert run("check", "--fix", stdin=b"It is used for comparision.").out == "It is used for comparison."


def sarif_run(run, *paths):
    return json.loads(run("check", "--format", "sarif", *paths).out)["runs"][0]


def test_sarif_rules_have_the_texts_that_github_requires(run, write):
    rules = sarif_run(run, str(write("a.md", "Fine.")))["tool"]["driver"]["rules"]
    texts = [rule[key]["text"] for rule in rules for key in ("shortDescription", "fullDescription", "help")]
    assert len(texts) == 18 and all(0 < len(text) <= 1024 for text in texts)


def test_sarif_fingerprints_differ_and_outlast_other_edits(run, write):
    def fingerprints(text):
        results = sarif_run(run, str(write("a.md", text)))["results"]
        return [each["partialFingerprints"]["primaryLocationLineHash"] for each in results]

    before = fingerprints("We recieve teh mail, and recieve it late.")
    assert len(set(before)) == 3
    assert fingerprints("An eror.\r\n\r\nNow we recieve teh mail,\r\nand recieve it late.")[1:] == before


@pytest.mark.parametrize("name", ["link.md", "linked/a.md"])
@pytest.mark.posix
def test_github_is_given_the_file_that_a_link_leads_to(run, write, name):
    write(".git/HEAD", ""), write("docs/a.md", "An eror.")
    Path("link.md").symlink_to("docs/a.md"), Path("linked").symlink_to("docs")
    (result,) = sarif_run(run, name)["results"]
    assert result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"] == "docs/a.md"
    assert "file=docs/a.md," in run("check", name, "--format", "github").out


def test_a_sarif_log_over_githubs_limit_keeps_the_surest_and_says_so(run, write, monkeypatch):
    monkeypatch.setattr("spellapp.cli.sarif._MOST_RESULTS", 1)
    result = run(
        "check", "--format", "sarif", "--strict", str(write("a.md", "We met Zorvia. We recieve it."))
    )
    (only,) = json.loads(result.out)["runs"]
    assert [each["message"]["text"] for each in only["results"]] == ["recieve -> receive"]
    assert "surest 1 of 2" in result.err and only["invocations"][0]["toolExecutionNotifications"]
