import json

import pytest

from spellapp.spelling.consistency import respelled


def groups(core, *texts, syntax="markdown"):
    found = core.inconsistencies([core.read(text, syntax) for text in texts])
    return [" ".join(f"{each.text}:{len(each.uses)}" for each in group.spellings) for group in found]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("A grey cat. Grey is nice. The sky is graying.", "grey:2 gray:1"),
        ("The colour and the colours. Two colors.", "colour:2 color:1"),
        ("Ask an adviser, or the advisor's friend, or an advisor.", "advisor:2 adviser:1"),
        ("Send an email or an e-mail. I like emails.", "email:2 e-mail:1"),
        ("One dataset, two datasets and a data set.", "dataset:2 data set:1"),
        (
            "A command-line flag, the command-line flags, a command line flag.",
            "command-line:2 command line:1",
        ),
        ("A café, the café and a cafe.", "café:2 cafe:1"),
        ("On GitHub, at GitHub and in Github.", "GitHub:2 Github:1"),
        ("Then Kaelith ran. “Kaelyth!” We saw Kaelith.", "Kaelith:2 Kaelyth:1"),
        ("We use Swiss-Prot, and SwissProt, and Swiss-Prot.", "Swiss-Prot:2 SwissProt:1"),
    ],
)
def test_a_word_that_is_spelled_two_ways_is_a_group(core, text, expected):
    assert groups(core, text) == [expected]


@pytest.mark.parametrize(
    "text",
    [
        "The setup is done. Now set up the rest.",
        "A well-known fact is well known.",
        "An open-source tool is open source.",
        "Anyone can take any one of them.",
        "A grey cat and a grey dog. She wrote “the gray one”.\n\n> A gray day.",
        "A grey cat and a grey dog, in `gray`.",
        "A grey cat met Mr Gray.",
        "We resume work on the résumé, and check the cheque.",
        "They recover, and re-cover the chair.",
        "Python is no python. PYTHON!",
        "The root state has the type RootState.",
        "From Australia to Austria, and back to Australia.",
        "A Zorvian from Zorvia met Zorvians in Zorvia.",
    ],
)
def test_two_words_or_two_places_are_no_inconsistency(core, text):
    assert groups(core, text) == []


@pytest.mark.parametrize(
    ("typed", "spelling", "expected"),
    [
        ("GRAY", "grey", "GREY"),
        ("Colors", "colour", "Colours"),
        ("organising", "organize", "organizing"),
        ("Data Sets", "dataset", "Datasets"),
        ("indexes", "indices", "indices"),
        ("towards", "toward", "toward"),
        ("Kaelyth’s", "Kaelith", "Kaelith’s"),
    ],
)
def test_a_use_keeps_its_ending_and_its_capital(typed, spelling, expected):
    assert respelled(typed, spelling) == expected


def test_check_lists_the_rarer_uses_across_files_only_if_asked(run, write):
    write("a.md", "A grey cat and a grey dog.\n"), write("b.md", "The sky is gray. We recieve it.\n")
    assert "gray" not in run("check", ".").out
    result = run("check", ".", "--consistency", "--format", "json")
    found = [
        (each["word"], each["kind"], each["suggestions"][0])
        for each in map(json.loads, result.out.splitlines())
    ]
    assert found == [("gray", "inconsistent", "grey"), ("recieve", "misspelling", "receive")]


def test_the_setting_asks_too_and_fix_changes_none(run, write):
    write("spellapp.toml", "consistency = true\n")
    path = write("a.md", "A grey cat and a grey dog sat under a gray sky.\n")
    assert "a.md:1:39: gray -> grey" in run("check", "--fix", "a.md").out
    assert "gray" in path.read_text()


def test_a_word_list_that_has_both_keeps_both(run, write):
    write("a.md", "A grey cat and a grey dog sat under a gray sky.\n"), write("both.txt", "grey\ngray\n")
    assert run("check", "--consistency", "a.md", "-d", "both.txt").out.startswith("No findings")


def test_a_variant_is_never_a_wrong_word(core):
    assert core.check("The grey smoke rose over a gray sky.", level="possible") == []


def test_a_word_longer_than_any_is_not_compared(core):
    long = "Gatc" + "ab" * 100_000
    assert groups(core, f"We saw {long}a, {long}a and {long}c.", syntax="text") == []
