"""The words after a completion."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellapp import Suggestion
from spellapp.spelling.core import SpellerCore

TWICE = "Ask the night porter about parking. You may ask the night porter about parking too. "


@pytest.fixture
def with_list(write):
    return lambda *lines: SpellerCore.load(dictionaries=[write("words.txt", "\n".join(lines))])


def test_a_phrase_of_the_document_goes_on(core):
    assert core.further_words(f"{TWICE}Then ask the night") == ["porter", "about"]
    assert core.further_words(f"{TWICE * 2}Then ask the night") == ["porter", "about", "parking"]
    assert core.further_words(f"{TWICE}THEN ASK THE NIGHT") == ["PORTER", "ABOUT"]


def test_a_phrase_of_a_word_list_goes_on_as_it_is_listed(with_list):
    assert with_list("Zorblax Quuxify Engine").further_words("We use Zorblax") == ["Quuxify", "Engine"]


def test_a_listed_phrase_that_starts_with_an_everyday_word_needs_a_second(with_list):
    core = with_list("open channel flow")
    assert core.further_words("It is an open") == []
    assert core.further_words("It is an open channel") == ["flow"]


@pytest.mark.parametrize(
    ("before", "words"),
    [("I look forward", ["to"]), ("She lives in the United", ["States"])],
)
def test_a_set_phrase_of_english_goes_on(core, before, words):
    assert core.further_words(before) == words


@pytest.mark.parametrize("before", ["", "It is the", "I look forward ", "See x.org/going", "It was April"])
def test_most_places_have_no_further_words(core, before):
    assert core.further_words(before) == []


def test_the_text_past_the_cursor_has_phrases_too(core):
    assert core.further_words("Then ask the night", f"\n\n{TWICE}")[:1] == ["porter"]


def test_a_phrase_that_went_on_in_several_ways_stops_there(core):
    text = "".join(f"Ask the night porter {word} parking. " for word in ("about", "for", "regarding"))
    assert core.further_words(f"{text}Ask the night") == ["porter"]


def test_there_are_a_handful_at_most(core):
    text = "Lena keeps seven green parrots inside her tiny kitchen cupboard. " * 30
    assert core.further_words(f"{text}Lena keeps") == ["seven", "green", "parrots", "inside", "her"]


def test_a_word_that_is_there_already_is_not_doubled(core):
    assert core.further_words(f"{TWICE}Then ask the night", " about it.") == ["porter"]


def test_a_doubtful_suggestion_has_none(core):
    before = f"{TWICE}Then ask the night"
    night, nine = (Suggestion(word, (("likelihood", -2.0),)) for word in ("night", "nine"))
    assert core.further_words(before, offered=[night])
    assert core.further_words(before, offered=[night, nine]) == []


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
def test_nothing_comes_from_code_or_addresses(core, use):
    assert core.further_words("We select every row.\n" * 4 + "So select every") == ["row"]
    assert core.further_words(use * 4 + "So select every") == []
    assert core.further_words("So select every", "\n" + use * 4) == []


def test_a_typo_of_the_document_is_not_repeated(core):
    text = "Ask the night porter to recieve it. " * 3
    assert core.further_words(f"{text}Ask the night") == ["porter", "to"]


def test_a_forbidden_phrase_is_not_made(with_list):
    assert with_list("!porter about").further_words(f"{TWICE}Then ask the night") == ["porter"]


@pytest.mark.parametrize(("start", "word"), [("What a load of", "shit"), ("Those Muslims are", "stupid")])
def test_an_offensive_word_is_not_volunteered(core, start, word):
    assert core.further_words(f"{start} fun. " * 5 + start) == ["fun"]
    assert core.further_words(f"{start} {word}. " * 5 + start) == []


def test_the_neural_model_leaves_the_phrases_of_the_document_their_say(tiny):
    assert SpellerCore.load(neural=True).further_words(f"{TWICE * 2}Then ask the night")[:1] == ["porter"]


def test_another_language_has_the_phrases_of_its_document(german):
    assert SpellerCore.load("de").further_words("Das Haus ist. " * 4 + "Das Haus") == ["ist"]


PIECES = st.sampled_from([*"ab İß’'`\n\r.-\u0301\0", "the ", "```", "going"])


@given(st.lists(PIECES, max_size=30).map("".join))
def test_any_text_gives_single_words(core, text):
    words = core.further_words(text * 4, text)
    assert len(words) <= 5
    assert all(word.split() == [word] for word in words)
