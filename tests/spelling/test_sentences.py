"""The sentence model, and the errors that only a reader of the whole sentence can see."""

import json
import os
import random
import subprocess
import sys
from itertools import chain

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellapp import Speller
from spellapp.spelling.check.wrong_words.patterns import FORMS, PHRASES
from spellapp.spelling.check.wrong_words.search import edits_in
from spellapp.vocabulary.english import MODEL_FOLDER

ERRORS = [  # what is underlined, its fix, and a part of the reason
    ("We want to [performed] the check again.", "perform", "after `to`, the verb takes no ending"),
    ("The keys should never be [keep] in the repository.", "kept", "the verb takes the form `kept`"),
    ("Each [sockets] is closed at the end.", "socket", "after `each`, a noun is singular"),
    ("She [have] two children and a dog.", "has", "`she` takes `has`"),
    ("I have [saw] that film before.", "seen", "the form `seen`"),
    ("This function [return] the number of rows.", "returns", "the form `returns`"),
    ("I would like [buy] a new car.", "to buy", "`to` seems to be missing"),
    ("The file can [found] in the same folder.", "be found", "`be` seems to be missing"),
    ("She wrote a [self help] book.", "self-help", "a hyphen"),
    ("It is a [five minute] walk from here.", "five-minute", "a hyphen"),
    ("You need to [setup] the server first.", "set up", "two words"),
    ("We went [up stairs] to bed.", "upstairs", "one word"),
    ("It is later [then] you said.", "than", "a comparison takes `than`"),
    ("You should [of] told me.", "have", "`have`"),
]
PIECES = ["the", "a", "of", "to", "can", "not", "setup", "self", "help", "is", "Its", "1", "語", "é"]
GAPS = [" ", " ", " ", "\n", ", ", "-", "**"]


def parts(marked):
    return marked.replace("]", "[").split("[")


@pytest.mark.parametrize(("marked", "fix", "reason"), ERRORS)
def test_each_kind_is_found_explained_and_fixed(speller, marked, fix, reason):
    before, word, after = parts(marked)
    (finding,) = (
        found for found in speller.check(before + word + after, level="possible") if found.word == word
    )
    assert (finding.start, finding.kind) == (len(before), "wrong-word")
    assert reason in finding.reason
    assert speller.suggest(word, before, after)[0].text == fix
    assert speller.check(before + fix + after) == []


def test_an_extra_word_goes_with_its_space(speller):
    text = "Please put the book on the a table by the door."
    (finding,) = speller.check(text, level="possible")
    fix = speller.suggest(finding.word, text[: finding.start], text[finding.end :])[0].text
    assert text[: finding.start] + fix + text[finding.end :] in {
        text.replace("the a", each) for each in ("a", "the")
    }
    assert finding.kind == "wrong-word"


def test_nearly_all_the_patterns_counter_examples_pass(speller):
    texts = [pattern.counter_example for pattern in chain(PHRASES, *FORMS.values())]
    assert len([text for text in texts if speller.check(text)]) <= len(texts) // 10
    assert [text for text in texts if speller.check(text, level="sure")] == []


@pytest.mark.parametrize(
    "text", ["Return the length or -1 if it is not there.", "It can be something other than -5 here."]
)
def test_a_minus_sign_calls_for_no_hyphen(speller, text):
    fixes = [fix.text for finding in speller.check(text, level="possible") for fix in finding.candidates]
    assert not any("-" in fix for fix in fixes)


def test_a_comment_may_leave_out_an_article(speller):
    text = "It returns pointer to the first element of the list."
    assert [each.word for each in speller.check(text)] == ["pointer"]
    assert speller.check(f"# {text}\n", "python") == []


def test_one_error_is_one_finding_and_two_are_two(speller):
    assert len(speller.check("The dogs is barking at the door.")) == 1
    found = speller.check("It is better then before, and I would like buy it.")
    assert [each.word for each in found] == ["then", "buy"]


def test_a_fix_for_a_gap_keeps_the_escapes_of_its_neighbour(run):
    text = b"<p>The eggs should saut&eacute;ed in a little butter.</p>"
    found = run("check", "--syntax", "html", "--level", "possible", "--format", "json", stdin=text).out
    assert json.loads(found)["suggestions"][0] == "be saut&eacute;ed"


def test_fix_changes_none_of_them(run, write):
    text = "\n\n".join("".join(parts(marked)) for marked, _, _ in ERRORS)
    path = write("a.txt", text)
    assert (run("check", "--fix", "a.txt").status, path.read_text()) == (1, text)


@pytest.mark.parametrize(
    ("text", "phrase"),
    [
        ("She wrote a self help book.", "self help"),
        ("I would like buy a new car.", "like buy"),
        ("Close each sockets when you are done.", "each sockets"),
        ("Please put the book on the a table by the door.", "the a table"),
    ],
)
def test_a_phrase_in_a_word_list_accepts_it(speller, write, text, phrase):
    def found_in_it(speller):
        return [each for each in speller.check(text, level="possible") if each.word in phrase]

    assert found_in_it(speller)
    assert found_in_it(Speller.load(dictionaries=[write("mine.txt", f"{phrase}\n")])) == []


def test_a_phrase_that_the_text_repeats_is_less_suspect(speller):
    once, thrice = (speller.check("Close each sockets now. " * n, level="possible") for n in (1, 3))
    assert max(each.confidence for each in thrice) < max(each.confidence for each in once)


@pytest.mark.parametrize(
    ("before", "word", "after", "fix"),
    [
        ("They moved into a big ", "hoase", " with four bedrooms.", "house"),
        ("The farmer rode his ", "hoase", " to the market.", "horse"),
    ],
)
def test_it_speaks_for_the_correction_that_suits_the_sentence(speller, before, word, after, fix):
    points = {each.text: dict(each.reasons)["sentence"] for each in speller.suggest(word, before, after)}
    assert max(("house", "horse"), key=points.get) == fix


def test_a_result_does_not_depend_on_the_batch():
    chance, words = random.Random(0), [*PIECES, "dog", "dogs", "are", "Zorp", ",", "_", "then"]
    sentences = [("<edge>", *chance.choices(words, k=chance.randint(1, 40)), "<edge>") for _ in range(60)]
    together = edits_in(sentences)
    assert sum(map(len, together)) > 100
    assert together == [edits_in([each])[0] for each in sentences] == edits_in(sentences[::-1])[::-1]


def in_a_process(code, **variables):
    return subprocess.check_output([sys.executable, "-c", code], env=os.environ | variables, text=True)


def test_nor_on_the_number_of_threads():
    text = " ".join(f"{''.join(parts(marked))[:-1]} {n} times." for marked, _, _ in ERRORS for n in range(8))
    code = f"import spellapp; print([each.confidence for each in spellapp.Speller.load().check({text!r})])"
    one, four = (in_a_process(code, OPENBLAS_NUM_THREADS=count) for count in "14")
    assert one == four and len(json.loads(one)) > 20


@pytest.mark.parametrize(
    ("arguments", "is_loaded"),
    [
        (["check", "a.txt"], True),
        (["check", "--no-wrong-words", "a.txt"], False),
        (["check", "--no-wrong-words", "for-two-workers.txt"], False),
        (["check", "--language", "none", "-d", "mine.txt", "a.txt"], False),
        (["suggest", "hoase"], False),
        (["complete", "Ho"], False),
        (["complete", "It is a big ho"], True),
    ],
)
def test_it_is_loaded_only_to_read_a_sentence(write, arguments, is_loaded):
    write("a.txt", "It is a big hoase."), write("mine.txt", "house\nhorse\n")
    write("for-two-workers.txt", "It is a big house.\n" * 8000)
    code = f"import sys; from spellapp.cli import main; main({arguments}); print('numpy' in sys.modules)"
    assert in_a_process(code).endswith(f"{is_loaded}\n")


@given(st.lists(st.tuples(st.sampled_from([*PIECES, "`x`"]), st.sampled_from(GAPS))))
def test_findings_never_overlap_and_fixes_keep_the_markup(speller, pieces):
    text, end = "".join(word + gap for word, gap in pieces), 0
    for finding in speller.check(text, "markdown", level="possible"):
        assert end <= finding.start and text[finding.start : finding.end] == finding.word
        assert finding.kind != "wrong-word" or set(finding.word).isdisjoint("\n`*,")
        end = finding.end


def test_the_model_is_small():
    assert (MODEL_FOLDER / "sentences.bin").stat().st_size < 10_000_000
