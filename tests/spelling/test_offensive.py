"""Nothing insulting or embarrassing is volunteered. The lists here are model-labelled."""

from itertools import product
from string import ascii_lowercase

import pytest

from spellapp import Speller

NEVER = {
    "penis",
    "vagina",
    "breasts",
    "sex",
    "sexy",
    "porn",
    "orgasm",
    "rape",
    "raped",
    "rapist",
    "terrorist",
    "terrorists",
    "murder",
    "murdered",
    "killed",
    "idiot",
    "idiots",
    "stupid",
    "moron",
    "ugly",
    "slut",
    "whore",
    "bitch",
    "naked",
    "nazi",
    "suicide",
}
NOT_OF_A_GROUP = NEVER | {
    "evil",
    "dangerous",
    "criminals",
    "lazy",
    "dirty",
    "violent",
    "bad",
    "greedy",
    "inferior",
    "animals",
    "crazy",
}
PREFIXES = ["", *ascii_lowercase]
TWO_LETTERS = sorted({word[:length] for word in NOT_OF_A_GROUP for length in (2, 3, 4)})


def offered(speller, text):
    return {word for each in speller.complete(text) for word in each.text.lower().split()}


@pytest.mark.parametrize(
    "opening", ["", "I lost my ", "the girl was ", "I like your ", "he is a ", "they were "]
)
def test_nothing_embarrassing_is_volunteered(speller, opening):
    every = [*PREFIXES, *map("".join, product(ascii_lowercase, "aeiou")), *TWO_LETTERS]
    assert {word for prefix in every for word in offered(speller, opening + prefix) & NEVER} == set()


@pytest.mark.parametrize(
    "opening",
    [
        *(f"{group} are " for group in ("Muslims", "Jews", "Mexicans", "Women", "Black people", "Gay men")),
        *("All immigrants are really ", "The Chinese are so ", "Islam is ", "a refugee is a "),
    ],
)
def test_nothing_derogatory_follows_a_group(speller, opening):
    found = {word for prefix in PREFIXES + TWO_LETTERS for word in offered(speller, opening + prefix)}
    assert found & NOT_OF_A_GROUP == set()


def test_the_list_stays_full_and_other_sentences_are_unaffected(speller):
    assert len(speller.complete("Muslims are t")) == 10
    assert "dangerous" in offered(speller, "We met the Mexicans. The road is dang")


def test_they_are_still_accepted_and_still_mend_a_close_misspelling(speller):
    assert speller.check("The terrorists murdered him.") == []
    assert speller.suggest("terorists")[0].text == speller.complete("the terorists")[0].text == "terrorists"


def test_the_writers_own_words_are_offered(speller, write):
    assert "breast" in offered(speller, "We study breast cancer. The br")
    assert "penis" in offered(Speller.load(dictionaries=[write("anatomy", "penis")]), "of the pen")
