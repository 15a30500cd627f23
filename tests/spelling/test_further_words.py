"""The words after a completion."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellapp import Speller, Suggestion

TWICE = "Ask the night porter about parking. You may ask the night porter about parking too. "


@pytest.fixture
def with_list(write):
    return lambda *lines: Speller.load(dictionaries=[write("words.txt", "\n".join(lines))])


def test_a_phrase_of_the_document_goes_on(speller):
    assert speller.further_words(f"{TWICE}Then ask the night") == ["porter", "about"]
    assert speller.further_words(f"{TWICE * 2}Then ask the night") == ["porter", "about", "parking"]
    assert speller.further_words(f"{TWICE}THEN ASK THE NIGHT") == ["PORTER", "ABOUT"]


def test_a_phrase_of_a_word_list_goes_on_as_it_is_listed(with_list):
    assert with_list("Zorblax Quuxify Engine").further_words("We use Zorblax") == ["Quuxify", "Engine"]


def test_a_listed_phrase_that_starts_with_an_everyday_word_needs_a_second(with_list):
    speller = with_list("open channel flow")
    assert speller.further_words("It is an open") == []
    assert speller.further_words("It is an open channel") == ["flow"]


@pytest.mark.parametrize(
    ("before", "words"),
    [("I look forward", ["to"]), ("She lives in the United", ["States"])],
)
def test_a_set_phrase_of_english_goes_on(speller, before, words):
    assert speller.further_words(before) == words


@pytest.mark.parametrize("before", ["", "It is the", "I look forward ", "See x.org/going", "It was April"])
def test_most_places_have_no_further_words(speller, before):
    assert speller.further_words(before) == []


def test_the_text_past_the_cursor_has_phrases_too(speller):
    assert speller.further_words("Then ask the night", f"\n\n{TWICE}")[:1] == ["porter"]


def test_a_phrase_that_went_on_in_several_ways_stops_there(speller):
    text = "".join(f"Ask the night porter {word} parking. " for word in ("about", "for", "regarding"))
    assert speller.further_words(f"{text}Ask the night") == ["porter"]


def test_there_are_a_handful_at_most(speller):
    text = "Lena keeps seven green parrots inside her tiny kitchen cupboard. " * 30
    assert speller.further_words(f"{text}Lena keeps") == ["seven", "green", "parrots", "inside", "her"]


def test_a_word_that_is_there_already_is_not_doubled(speller):
    assert speller.further_words(f"{TWICE}Then ask the night", " about it.") == ["porter"]


def test_a_doubtful_suggestion_has_none(speller):
    before = f"{TWICE}Then ask the night"
    night, nine = (Suggestion(word, (("likelihood", -2.0),)) for word in ("night", "nine"))
    assert speller.further_words(before, offered=[night])
    assert speller.further_words(before, offered=[night, nine]) == []


@pytest.mark.parametrize(
    "use",
    [
        "```\nselect every row\n```\n",
        "~~~sql\nselect every row\n~~~\n",
        "Run `select every row` now.\n",
        "    select every row\n",
        "x = select every row\n",
        "We select every row_id now.\n",
        "We select every row.example.org now.\n",
        "We select every row@example.org now.\n",
    ],
)
def test_nothing_comes_from_code_or_addresses(speller, use):
    assert speller.further_words("We select every row.\n" * 4 + "So select every") == ["row"]
    assert speller.further_words(use * 4 + "So select every") == []
    assert speller.further_words("So select every", "\n" + use * 4) == []


def test_a_typo_of_the_document_is_not_repeated(speller):
    text = "Ask the night porter to recieve it. " * 3
    assert speller.further_words(f"{text}Ask the night") == ["porter", "to"]


def test_a_forbidden_phrase_is_not_made(with_list):
    assert with_list("!porter about").further_words(f"{TWICE}Then ask the night") == ["porter"]


@pytest.mark.parametrize(("start", "word"), [("What a load of", "shit"), ("Those Muslims are", "stupid")])
def test_an_offensive_word_is_not_volunteered(speller, start, word):
    assert speller.further_words(f"{start} fun. " * 5 + start) == ["fun"]
    assert speller.further_words(f"{start} {word}. " * 5 + start) == []


def test_the_neural_model_leaves_the_phrases_of_the_document_their_say(tiny):
    assert Speller.load(neural=True).further_words(f"{TWICE * 2}Then ask the night")[:1] == ["porter"]


def test_another_language_has_the_phrases_of_its_document(german):
    assert Speller.load("de").further_words("Das Haus ist. " * 4 + "Das Haus") == ["ist"]


PIECES = st.sampled_from([*"ab İß’'`\n\r.-\u0301\0", "the ", "```", "going"])


@given(st.lists(PIECES, max_size=30).map("".join))
def test_any_text_gives_single_words(speller, text):
    words = speller.further_words(text * 4, text)
    assert len(words) <= 5
    assert all(word.split() == [word] for word in words)
