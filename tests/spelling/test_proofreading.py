"""From the proofreader's doubts to findings. A stand-in has the doubts."""

import pytest

from spellapp import Speller

WRONG, MARK = "wrong-word", "misspelling"


@pytest.mark.parametrize(
    ("marked", "in_place_of", "before", "fix", "kind"),
    [
        ("She lives [on] a small village.", {"on": "in"}, {}, "in", WRONG),
        ("We saw it in [garden] last week.", {}, {"garden": "the"}, "the garden", WRONG),
        ("[Model] is trained for a week.", {}, {"Model": "the"}, "The model", WRONG),
        ("He moved [to] France last year, to UK.", {}, {"France": "the"}, "to the", WRONG),
        ("[The people] need water to live.", {"The": ""}, {}, "People", WRONG),
        ("We must [set-up] the tent first.", {"-": ""}, {}, "set up", WRONG),
        ("[However] the plan has failed.", {}, {"the": ","}, "However,", MARK),
        ("It was [late,] we went home.", {",": ";"}, {}, "late;", MARK),
        ("The man in the red [hat,] is my uncle.", {",": ""}, {}, "hat", MARK),
        ("We bought a new [Table] for the hall.", {"Table": "table"}, {}, "table", MARK),
        ("They flew to [china] in the spring.", {"china": "China"}, {}, "China", MARK),
    ],
)
def test_each_kind_of_edit_covers_a_word_and_suggest_gives_its_fix(
    proofreader, marked, in_place_of, before, fix, kind
):
    proofreader.in_place_of, proofreader.before = in_place_of, before
    start, word, end = marked.replace("]", "[").split("[")
    speller = Speller.load(neural=True)
    found = [
        finding
        for finding in speller.check(start + word + end, level="possible")
        if finding.start == len(start)
    ]
    assert [(finding.word, finding.kind, finding.candidates[0].text) for finding in found] == [
        (word, kind, fix)
    ]
    assert speller.suggest(word, start, end)[0].text == fix


@pytest.mark.parametrize("text", ["We saw the **big**, red barn.", "Then run `make`, and wait for it."])
def test_no_mark_is_changed_across_markup(proofreader, text):
    proofreader.in_place_of = {",": ""}
    assert Speller.load(neural=True).check(text, "markdown", level="possible") == []


def test_fix_and_autocorrect_make_none_of_its_edits(run, write, proofreader):
    proofreader.in_place_of = {",": ";", "Table": "table", "then": "than"}
    text = "It was late, we went home. We bought a new Table for it. It is bigger then ours. "
    path = write("a.txt", text)
    assert "3 findings" in run("check", "--neural", "--fix", "a.txt").out
    assert path.read_text() == text == Speller.load(neural=True).autocorrect(text)


def test_what_a_list_settles_stands_whatever_it_says(proofreader):
    (finding,) = Speller.load(neural=True).check("The kit consists from three parts.")
    assert finding.reason == "`consists` takes `of`"


def test_a_text_that_it_finds_full_of_errors_raises_each_confidence(proofreader):
    text = (
        "She lives on a small village.\n\nThey sell cakes and pies to guests and friends, with cups of tea.\n"
    )
    confidences = []
    for others in {}, {"cakes": "cake", "pies": "pie", "guests": "guest", "friends": "friend", "cups": "cup"}:
        proofreader.in_place_of = {"on": "in", **others}
        confidences.append(Speller.load(neural=True).check(text, level="possible")[0].evidence.log_odds)
    assert confidences[0] + 0.5 < confidences[1]


def test_a_finding_that_is_sure_without_it_stays(speller, proofreader):
    text = "This one is much better then the other."
    assert Speller.load(neural=True).check(text, level="sure") == speller.check(text, level="sure") != []


def test_nor_does_its_edit_hide_a_sure_one_beside_it(proofreader):
    proofreader.in_place_of = {"Its": "It's"}
    assert [found.word for found in Speller.load(neural=True).check("Its a expensive job.")] == ["Its", "a"]
