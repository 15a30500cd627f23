import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellapp import Speller
from spellapp.spelling.autocorrect import Autocorrector, as_typed_with


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("I recieved teh parcel. ", "I received the parcel. "),
        ("Wait until th eend of it.", "Wait until the end of it."),
        ("It is one od the best.", "It is one of the best."),
        ("That is impor tant to me.", "That is important to me."),
        ("I didn;t see it becuase\nit was dark", "I didn't see it because\nit was dark"),
        ("It is late. we are tired.", "It is late. We are tired."),
        ("She dosn’t know, definately!", "She doesn’t know, definitely!"),
    ],
)
def test_sure_slips_are_mended(speller, typed, meant):
    assert speller.autocorrect(typed) == meant


@pytest.mark.parametrize(
    "text",
    [
        "A word that has not ended: teh",
        "Write to recieve.org or jo@teh.example today. ",
        "Run `git teh recieve` now. ",
        "Run this:\n\n```\n\nteh recieve now\n\n```\n",
        "So x = teh recieve now\n",
        "I met Priya and Mr Teh at Grafana today. ",
        "This is better then that, and I have went there. ",
        "We had forecasted rain. ",
        "It fell. US firms left. Odysseos stayed. ",
        "I met jon smith today. ",
    ],
)
def test_code_addresses_names_and_right_words_stay(speller, text):
    assert speller.autocorrect(text) == text


def test_a_coinage_is_not_split_however_many_slips_there_are(speller):
    fixed = speller.autocorrect("We recieved teh lamp becuase of it. She lit the shimmerwick inthe hall. ")
    assert fixed.endswith("She lit the shimmerwick in the hall. ")


def test_no_part_of_a_hyphenated_word_is_corrected(speller):
    text = "The do-gooder sold add-ons and bric-a-brac to a right-hander today."
    assert speller.autocorrect(text) == text


@pytest.mark.parametrize(
    "text", ["Well, I s'pose it is prob'ly diff'rent now.", '"It was becau... never mind," she said.']
)
def test_speech_that_is_cut_short_on_purpose_stays(speller, text):
    assert speller.autocorrect(text) == text
    assert {each.kind for each in speller.check(text, wrong_words=False)} == {"unknown"}


def test_an_elision_is_no_slip_among_real_slips(speller):
    assert [each.kind for each in speller.check("I s'pose we recieve teh parcel.")][:1] == ["unknown"]


def test_a_slip_that_only_looks_cut_short_is_corrected(speller):
    assert speller.autocorrect("I did'nt recieve... much. ") == "I didn't receive... much. "


def test_a_writer_who_uses_no_capitals_is_soon_left_alone(speller):
    text = "we went out. it was cold. so we came back. then we had tea. "
    assert speller.autocorrect(text)[25:] == text[25:]


def test_own_words_stay_and_own_replacements_are_sure(tmp_path):
    (tmp_path / "words.txt").write_text("recieve\nbtw->by the way\nutilize->use\nfoo->bar, baz\n")
    speller = Speller.load(dictionaries=[tmp_path / "words.txt"])
    assert (
        speller.autocorrect("I recieve it, btw, and utilize foo. ")
        == "I recieve it, by the way, and use foo. "
    )


def test_a_fix_that_was_chosen_before_is_evidence(speller):
    corrector = Autocorrector(speller._core, "text", lambda word: "Zorvia" if word == "zrv" else "")
    assert as_typed_with(corrector, "We flew to zrv today. ") == "We flew to Zorvia today. "
    corrector = Autocorrector(speller._core, "text", lambda word: "ten" if word == "teh" else "")
    assert as_typed_with(corrector, "It is teh best. ") in ("It is teh best. ", "It is the best. ")


def test_a_word_that_is_left_alone_stays(speller):
    corrector = Autocorrector(speller._core, "text")
    corrector.leave_alone("teh")
    assert as_typed_with(corrector, "I recieved teh parcel. ") == "I received teh parcel. "


def test_nothing_is_touched_before_the_typing_began_or_further_back(speller):
    text = "I recieved teh parcel "
    assert [each.typed for each in Autocorrector(speller._core, "text").at_word_end(text, len(text))] == [
        "teh"
    ]
    assert Autocorrector(speller._core, "text").at_word_end(text, len(text), text.index("parcel")) == []


def test_in_a_program_only_comments_are_corrected(speller):
    typed = 'recieve = "We recieve it now"  # We recieve it now\n'
    assert speller.autocorrect(typed, "python") == typed.replace("# We recieve", "# We receive")


def test_an_unchecked_language_stays(speller):
    text = '<html lang="mi"><p>I recieved teh parcel. '
    assert speller.autocorrect(text, "html") == text


@given(
    st.lists(st.sampled_from(["teh", "cat", "I", "th", "eend", "x.y", "é", "🎉", *" .,\n`("]), max_size=14)
)
def test_more_keys_never_change_more_than_the_last_few_words(speller, pieces):
    text = f"{''.join(pieces)} and so on "
    assert speller.autocorrect(f"{text}teh end ").startswith(speller.autocorrect(text))
