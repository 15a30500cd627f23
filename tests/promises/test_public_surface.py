"""Every name, command and flag that the manual shows. To break one takes an upgrade step in the changelog."""

import dataclasses
import json
import subprocess
import sys
from pathlib import Path

import pytest

import spellapp
from spellapp import Alignment, Finding, SpellappError, Speller, Suggestion, align
from tests.packages import docx, paragraph

SHARED = "-d mine.txt --dictionary mine.txt --language en-GB --syntax markdown --encoding utf-8"
CHECKING = "--wrong-words --no-wrong-words"
COMMANDS = {  # each with its exit status and the keys of its JSON
    f"check a.md - --strict --exclude old {CHECKING}": (1, "path line column word kind suggestions"),
    f"suggest teh --rank distance --explain {CHECKING}": (0, "word suggestions scores"),
    "suggest teh --rank likelihood": (0, "word suggestions"),
    "complete umbre": (0, "suggestions"),
    "align teh The --substitution-cost 2 --insertion-cost 1.5 --deletion-cost 1 --ignore-case"
    " --transpositions --table": (0, "distance operations table"),
    "dict add zorp": (0, "path added"),
    "dict add --project zorp": (0, "path added"),
    "dict remove --project kubectl": (0, "path removed"),
    "dict list --project": (0, "role path size words"),
    "dict import mine.txt --project": (0, "path added"),
    "dict build a.md -o out.txt --min-count 1 --keep-typos --force --exclude old": (
        0,
        "path tokens words left_out",
    ),
    "dict build a.md --output out.txt": (0, "path tokens words left_out"),
    "corpus count a.md --by word --top 3 --exclude old": (0, "tokens types sentences items"),
    "corpus count a.md --by stem": (0, "tokens types sentences items"),
    "corpus count a.md --by pair": (0, "tokens types sentences items"),
    "corpus concord er.r a.md --width 9 --regex --exclude old": (0, "path line left match right"),
    "check a.md --code --filter --left-out --no-neural --fix": (1, "path line column word kind suggestions"),
    "dict learn a.md --dry-run --prune": (0, "path added left_out removed"),
    "corpus bpe a.md --merges 2": (0, "merges vocabulary"),
    "check a.md --level possible --explain --comments-only --no-comments-only --no-cache": (
        1,
        "confidence reason",
    ),
    "dict learn --dry-run": (0, "doubtful"),
    "check a.md --consistency --no-consistency": (1, "kind"),
    "suggest teh --meanings": (0, "meanings"),
}


@pytest.fixture(autouse=True)
def files(write):
    write("a.md", "# An eror here."), write("mine.txt", "frobnitz"), write(".spellapp-words.txt", "kubectl")


def test_the_names():
    assert {"Alignment", "Finding", "SpellappError", "Speller", "Suggestion", "align"} <= {*spellapp.__all__}
    assert isinstance(spellapp.__version__, str)
    assert issubclass(SpellappError, ValueError)
    assert Path(spellapp.__file__).with_name("py.typed").exists()


@pytest.mark.parametrize("language", ["en", "en-US", "en-GB", "en-CA", "en-AU", "none"])
def test_load(language):
    for speller in (
        Speller.load(language, ["mine.txt"]),
        Speller.load(language=language, dictionaries=[Path("mine.txt")]),
    ):
        assert speller.check("frobnitz") == []
    with pytest.raises(SpellappError):
        Speller.load(language, ["missing.txt"])


@pytest.mark.parametrize("syntax", ["text", "markdown", "latex", "html"])
def test_check(speller, run, syntax):
    expected = [Finding(start=3, end=7, word="eror", kind="misspelling")]
    assert speller.check("An eror.", syntax) == expected
    assert speller.check(text="An eror.", syntax=syntax, wrong_words=False) == expected
    assert run("check", "--syntax", syntax, "a.md").status == 1


def test_suggest_and_complete(speller):
    assert speller.suggest("teh", "on ", " mat", 1) == [Suggestion(text="the")]
    for rank in "likelihood", "distance":
        assert speller.suggest(word="teh", before="", after="", limit=1, rank=rank)[0].text == "the"
    assert speller.complete("an umbre", 1) == speller.complete(before="an umbre", limit=1, after=" here")
    assert speller.complete("an umbre")[0].text == "umbrella"


def test_align():
    costs = {"substitution_cost": 2, "insertion_cost": 1, "deletion_cost": 1}
    alignment = align(source="Teh", target="the", **costs, ignore_case=True, transpositions=True)
    assert isinstance(alignment, Alignment)
    assert (alignment.distance, alignment.operations, alignment.table[0]) == (1, ".t", [0, 1, 2, 3])
    assert align("a", "b", 2).distance == 2


@pytest.mark.parametrize(
    ("value", "field"),
    [(Finding(0, 1, "a", "unknown"), "start"), (Suggestion("a"), "text"), (align("a", "b"), "distance")],
)
def test_results_are_frozen(value, field):
    with pytest.raises(dataclasses.FrozenInstanceError):
        setattr(value, field, 1)


@pytest.mark.parametrize("command", COMMANDS)
def test_commands(run, write, command):
    status, keys = COMMANDS[command]
    shared = [] if command.startswith("align") else SHARED.split()  # it reads no text
    assert run(*command.split(), *shared, "--format", "text").status == status
    write(".spellapp-words.txt", "kubectl")
    result = run(*command.split(), *shared, "--format", "json")
    assert result.status == status
    assert set(keys.split()) <= json.loads(result.out.splitlines()[0]).keys()


@pytest.mark.parametrize(
    "command", ["a.md --theme light --autocorrect --no-autocorrect", "review a.md --theme dark --exclude old"]
)
def test_the_screens_take_their_options(run, command):
    result = run(*command.split(), *SHARED.split(), *CHECKING.split())
    assert (result.status, "needs a terminal" in result.err) == (2, True)


@pytest.mark.parametrize("program", [["spellapp"], [sys.executable, "-m", "spellapp"]])
def test_the_programs(program):
    assert spellapp.__version__ in subprocess.check_output([*program, "--version"], text=True)


@pytest.mark.parametrize(
    "command", ["", "review", *dict.fromkeys(" ".join(each.split()[:2]) for each in COMMANDS)]
)
def test_help(run, command):
    result = run(*command.split(), "--help")
    assert (result.status, result.out[:6]) == (0, "usage:")


def test_levels_and_confidence():
    (finding,) = Speller.load("en-GB,en-US").check("An eror.", level="sure")
    assert 0.8 <= finding.confidence <= 1
    assert (finding, repr(finding)) == (
        Finding(3, 7, "eror", "misspelling"),
        repr(Finding(3, 7, "eror", "misspelling")),
    )


def test_diff_sarif_import_and_model_install(run, write):
    assert "+We receive it." in run("check", "--diff", str(write("b.md", "We recieve it."))).out
    assert json.loads(run("check", "b.md", "--format", "sarif").out)["version"] == "2.1.0"
    assert (
        run("dict", "import", str(write(".codespellrc", "[codespell]\nignore-words-list = fo"))).status == 0
    )
    assert "SOURCE" in run("model", "install", "--help").out


def test_autocorrect(speller):
    assert speller.autocorrect("We recieve it.") == speller.autocorrect(
        text="We recieve it.", syntax="markdown"
    )
    assert speller.autocorrect("We recieve it.") == "We receive it."


def test_packages_and_consistency(speller, run, write):
    assert all(speller.check("", syntax) == [] for syntax in ("docx", "odt", "epub", "subtitles"))
    write("b.docx", docx(paragraph("Yes.") + paragraph("A grey cat, a grey dog and a gray sky.")))
    found = json.loads(run("check", "b.docx", "--consistency", "--format", "json").out)
    expected = {"kind": "inconsistent", "suggestions": ["grey"], "part": "word/document.xml", "line": 2}
    assert found.items() >= (expected | {"column": 30}).items()
