"""The words after a completion."""

import pytest

from spellapp import Speller

TWICE = "Ask the night porter about parking. You may ask the night porter about parking too. "


@pytest.fixture
def with_list(write):
    return lambda *lines: Speller.load(dictionaries=[write("words.txt", "\n".join(lines))])


def test_a_phrase_of_the_document_goes_on(speller):
    assert speller.further_words(f"{TWICE}Then ask the night") == ["porter", "about", "parking"]


def test_a_phrase_of_a_word_list_goes_on_as_it_is_listed(with_list):
    assert with_list("Zorblax Quuxify Engine").further_words("We use Zorblax") == ["Quuxify", "Engine"]
