"""Closed lists, marks, habits and the reasons that teach."""

import re
from pathlib import Path

import pytest

from spellapp.spelling.check.wrong_words import usage


def only_finding(speller, marked, syntax="text"):
    before, word, after = marked.replace("]", "[").split("[")
    found = speller.check(before + word + after, syntax, level="possible")
    (finding,) = (finding for finding in found if (finding.start, finding.word) == (len(before), word))
    return speller.suggest(word, before, after)[0].text, finding.reason


@pytest.mark.parametrize(
    ("marked", "fix", "reason"),
    [
        ("He asked for [an advice] on it.", "advice", "`advice` cannot be counted, so it takes no `an`"),
        ("Thanks for the [informations].", "information", "`information` has no plural"),
        (
            "Tea is [more cheaper] than wine.",
            "cheaper",
            "`cheaper` is already a comparative, so it takes no `more`",
        ),
        ("A set consists [from] six cups.", "of", "`consists` takes `of`"),
        ("He won despite [of the] cold.", "the", "`despite` takes no `of`"),
        ("It [peaked] our interest.", "piqued", "the phrase is `piqued our interest`"),
        ("They did not [expected] it.", "expect", "after `did`, the verb takes no ending"),
        ("She [go] there by bus.", "goes", "after `she`, a verb takes an -s"),
        ("It was [dark,,] so we left.", "dark,", "a mark is doubled"),
        ("The barn [( rebuilt )] is dry.", "(rebuilt)", "a space inside a bracket"),
        ("We ate (bread and [cheese].", "cheese)", "a bracket is opened, and never closed"),
        ('He said, "Come [back.]', 'back."', "a quotation is opened, and never closed"),
    ],
)
def test_the_reason_teaches(speller, marked, fix, reason):
    assert only_finding(speller, marked) == (fix, reason)


@pytest.mark.parametrize(
    ("text", "syntax"),
    [
        ("She edits an advice column.", "text"),
        ("We want more younger members.", "text"),
        ("It depends of course on you.", "text"),
        ("We ate (bread. And cheese too.) Then we left.", "text"),
        ('"It was dark.\n\n"We went on," he said.', "text"),
        ("Wait... it is here.", "text"),
        ("Call `f( x )` and `a,, b` here.", "markdown"),
        ("# It calls f ( again ) here.\n", "python"),
    ],
)
def test_what_only_looks_like_it_passes(speller, text, syntax):
    assert speller.check(text, syntax) == []


def test_an_unclosed_mark_is_never_closed_unasked(run, write, speller):
    text = 'We ate (bread and cheese. He said, "Come back. '
    path = write("a.txt", text)
    run("check", "--fix", "a.txt")
    assert path.read_text() == text == speller.autocorrect(text)


def test_every_word_that_the_list_offers_is_one(core):
    lines = Path(usage.__file__).with_suffix(".txt").read_text("utf-8")
    offered = {word for meant in re.findall(r">(\S*?)\]", lines) for word in meant.split("_") if word}
    assert len(offered) > 50 and [word for word in offered if not core.accepts(word)] == []


STEPS = ["Bake for 20 mins.", "Let it rest for 5 mins.", "Stir it for 2 mins.", "Boil the rest for 10 mins."]


def test_a_rare_word_that_the_text_keeps_using_is_its_own(speller):
    assert "mins" in [finding.word for finding in speller.check(STEPS[0], level="possible")]
    assert "mins" not in [finding.word for finding in speller.check(" ".join(STEPS), level="possible")]


def test_a_habit_of_a_whole_project_is_one_finding(run, write):
    for number in range(3):
        write(f"{number}.txt", f"{STEPS[0]} It is better then that.")
    out = run("check", "--level", "possible", ".").out
    assert (out.count(": mins"), out.count(": then")) == (1, 3)


SLOPPY = "She have two cat. They was late for there bus. I would like buy it. It is better then mine. "
CLEAN = "She has two cats. They were late for their bus. I would like to buy it. It is better than mine. "


def test_a_text_full_of_wrong_words_raises_the_confidence_of_another(speller):
    clean, sloppy = (
        speller.check(f"{text}\n\nEach sockets is closed.", level="possible")[-1] for text in (CLEAN, SLOPPY)
    )
    assert clean.word == sloppy.word and clean.evidence.log_odds + 0.5 < sloppy.evidence.log_odds


def test_the_markup_around_a_text_changes_no_confidence(speller):
    prose = f"{SLOPPY}We use a quorvane hear.\n\n{CLEAN}\n"
    preamble = "".join(f"\\usepackage[final]{{pkg{letter}}}\n" for letter in "abcdefghijklmnop")
    plain, latex = (
        [
            (finding.word, round(finding.confidence, 3))
            for finding in speller.check(text, syntax, level="possible")
        ]
        for text, syntax in (
            (prose, "markdown"),
            (f"{preamble}\\begin{{document}}\n\n{prose}\n\\end{{document}}\n", "latex"),
        )
    )
    assert plain == latex and len(plain) > 3
