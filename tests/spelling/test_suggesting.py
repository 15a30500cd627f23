import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from rapidfuzz.distance import OSA

from spellapp import Speller
from spellapp.spelling.suggest.error_model import error_model


def texts(suggestions):
    return [suggestion.text for suggestion in suggestions]


@pytest.mark.parametrize(
    ("typed", "first"),
    [
        *{"teh": "the", "recieved": "received", "im": "I'm", "dont": "don't", "hte": "the"}.items(),
        *{"lnie": "line", "lnik": "link", "shrot": "short"}.items(),
        *{"alot": "a lot", "occured": "occurred", "th edog": "the dog", "some thing": "something"}.items(),
        *{"Recieve": "Receive", "WRNOG": "WRONG", "london": "London", "THe": "The", "tHE": "The"}.items(),
        *{
            "dosn’t": "doesn’t",
            "freind's": "friend's",
            "xomputex": "computer",
            "resteraunt": "restaurant",
        }.items(),
    ],
)
def test_the_obvious_fix_comes_first(speller, typed, first):
    assert speller.suggest(typed)[0].text == first


@pytest.mark.parametrize(
    ("typed", "word", "within"),
    [
        ("graffe", "giraffe", 3),
        ("fizicks", "physics", 10),
        ("nollij", "knowledge", 10),
        ("enuff", "enough", 10),
    ],
)
def test_sound_alikes(speller, typed, word, within):
    assert word in texts(speller.suggest(typed, limit=within))


@given(st.sampled_from(["elephant", "wonderful", "photography", "keyboard"]), st.data())
def test_a_long_word_is_found_through_any_two_edits_if_none_is_nearer(speller, word, data):
    typed = word
    for _ in range(2):
        at = data.draw(st.integers(0, len(typed) - 2))
        start, one, other, rest = typed[:at], typed[at], typed[at + 1], typed[at + 2 :]
        typed = start + data.draw(st.sampled_from([other, f"q{other}", f"q{one}{other}", other + one])) + rest
    nearest = speller.suggest(typed, limit=1, rank="distance")
    assume(typed != word and OSA.distance(typed, word) == OSA.distance(typed, nearest[0].text.lower()) <= 2)
    assert word in texts(speller.suggest(typed))


def test_the_words_on_both_sides_decide(speller):
    assert speller.suggest("peice", after=" of cake")[0].text == "piece"
    assert speller.suggest("acress", "She is a famous ", ".")[0].text == "actress"
    assert speller.suggest("acress", "They walked ", " the street")[0].text == "across"
    assert speller.suggest("acress", "a farm of 40 ", " of land")[0].text == "acres"
    assert speller.suggest("acress", "They walkd ", " teh street")[0].text == "across"


def test_the_document_steers(speller):
    assert speller.suggest("Okonkow", "Okonkwo came home. Then ")[0].text == "Okonkwo"
    assert speller.suggest("colur", "My neighbour has a favourite ")[0].text == "colour"
    assert speller.suggest("colur", "My neighbor has a favorite ")[0].text == "color"
    assert "recieve" not in texts(speller.suggest("recieev", "We recieve and recieve and "))


def test_the_textbook_order(write):
    counts = write("counts", "across 222\naccess 56\nacres 36\nactress 7\ncaress 3\n")
    suggestions = Speller.load("none", [counts]).suggest("acress", rank="distance")
    assert texts(suggestions) == ["across", "access", "acres", "actress", "caress"]


@pytest.mark.parametrize("typed", ["-" * 40, "x" * 300, "", " ", "\u00ad"])
def test_odd_input_gets_no_suggestions(speller, typed):
    assert speller.suggest(typed) == []


def test_learned_costs_favour_the_slips_that_people_make():
    cost = error_model().cost
    assert cost("foto", "photo") < cost("moto", "photo")
    assert cost("ocur", "occur") < cost("occr", "occur")
    assert cost("wprd", "word") < cost("wxrd", "word")


@pytest.mark.parametrize(
    ("before", "first"),
    [
        ("Umbre", "Umbrella"),
        ("thank you very ", "much"),
        ("the United St", "States"),
        ("I don’", "don’t"),
        ("teh", "the"),
    ],
)
def test_the_first_completion(speller, before, first):
    assert speller.complete(before)[0].text == first


def test_completion(speller):
    assert "cake" in texts(speller.complete("a piece of c"))
    assert "receive" in texts(speller.complete("recie"))
    assert "environment" in texts(speller.complete("the envrion"))
    assert all(text[0].isupper() for text in texts(speller.complete("It is done. ")))
    assert len(speller.complete("t")) == 10
    assert len(speller.complete("t", limit=25)) == 25
    assert speller.complete("Hello,") == []


def test_the_documents_words_complete_but_not_its_typos(speller):
    assert speller.complete("Okonkwo came. We saw Oko")[0].text == "Okonkwo"
    assert speller.complete("the gannets flew. We saw the ga")[0].text == "gannets"
    assert "Okonkwo" in texts(speller.complete("We saw Oko", after=" and then Okonkwo left"))
    assert "definately" not in texts(speller.complete("It is definately so, defin"))


def test_offensive_words_are_accepted_but_never_offered(speller):
    rude = {"fuck", "fucking", "fucked", "shit", "shits", "shitty", "bitches"}
    assert speller.check(" ".join(sorted(rude)), wrong_words=False) == []
    for typed in "fu", "shi", "fucki", "shitt", "bitc":
        offered = speller.complete(f"fuck shit {typed}") + speller.suggest(typed)
        assert rude.isdisjoint(texts(offered))


@given(st.text("aeht'’ .İ\u0301-1", max_size=12) | st.text(max_size=12), st.integers(0, 12))
def test_lists_are_distinct_and_within_the_limit(speller, text, limit):
    for offered in texts(speller.suggest(text, limit=limit)), texts(speller.complete(text, limit)):
        assert len(set(offered)) == len(offered) <= limit


@pytest.mark.parametrize("before", ["and the plan", "Dear Anne and Jon", "I have a", "see you on"])
def test_a_finished_word_is_in_its_own_list(speller, before):
    assert before.split()[-1] in [each.text for each in speller.complete(before)]


def test_openings_sound_like_writing(speller):
    assert speller.complete("Hi Priya,\n\nTha")[0].text == "Thanks"
    assert {"Yeah", "And", "Oh"}.isdisjoint(each.text for each in speller.complete("It rained. "))


@pytest.mark.parametrize("before", ["the Iron Con", "the Iron "])
def test_a_listed_phrase_is_completed(write, before):
    assert Speller.load(dictionaries=[write("words", "Iron Concord")]).complete(before)[0].text == "Concord"


def test_with_no_evidence_nothing_is_offered(german, write):
    speller = Speller.load("de", [write("words", "Zorvia")])
    assert speller.complete("Ich habe ") == []
    assert [each.text for each in speller.complete("Das Haus. Das ")] == ["Haus"]


@pytest.mark.parametrize(
    ("before", "word", "fix"),
    [
        ("It ", "shrinked", "shrank"),
        ("It is ", "shrinked", "shrunk"),
        ("We have just ", "rewrited", "rewritten"),
    ],
)
def test_an_irregular_verb_takes_the_form_that_its_place_calls_for(speller, before, word, fix):
    assert speller.suggest(word, before, " a lot.")[0].text == fix


@pytest.mark.parametrize(("word", "fix"), [("submoules", "submodules"), ("calcaultes", "calculates")])
def test_a_term_outside_the_dictionary_is_offered_and_a_chance_hash_is_not(speller, word, fix):
    assert speller.suggest(word)[0].text == fix


@pytest.mark.parametrize(
    ("typed", "word"),
    [
        *{"Dvor": "Dvořák", "dvor": "Dvořák", "Skod": "Škoda", "Malmo": "Malmö"}.items(),
        *{"openst": "OpenStreetMap", "Openst": "OpenStreetMap", "webg": "WebGPU", "zeromq": "ZeroMQ"}.items(),
    ],
)
def test_a_word_of_the_document_is_completed_without_its_accents_or_capitals(speller, typed, word):
    assert speller.complete(f"We like {word} a lot. Tell me about {typed}")[0].text == word
    assert speller.complete(f"Tell me about {typed}", after=f"\n\nWe like ({word}).")[0].text == word


def test_a_common_noun_that_is_also_a_title_has_no_capital_unless_one_is_typed(speller):
    assert speller.complete("I went to the doct")[0].text == "doctor"
    assert speller.suggest("docter", "I went to the ", ".")[0].text == "doctor"
    assert speller.suggest("realter", "I rang the ", ".")[0].text == "realtor"
    assert speller.complete("I went to see Doct")[0].text == "Doctor"
    assert "John" in texts(speller.complete("I went to see joh"))


@pytest.mark.parametrize(("typed", "word"), [("skyright", "skyrite"), ("zorblight", "zorblite")])
def test_an_added_word_is_found_by_its_sound(write, typed, word):
    assert Speller.load(dictionaries=[write("words.txt", word)]).suggest(typed)[0].text == word
