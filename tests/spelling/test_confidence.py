"""What moves a confidence, and what the levels do with it."""

import json
from unicodedata import normalize

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellapp import Finding, SpellappError, Speller
from spellapp.spelling import sure_fix
from spellapp.spelling.confidence import WEIGHTS_FILE, Evidence
from spellapp.spelling.features import WORDINGS
from spellapp.spelling.models import MODELS, NONWORD
from spellapp.spelling.suggest import reranking
from spellapp.spelling.suggest.score import Parts
from spellapp.text.case import fold
from tests.spelling.test_verdicts import fixes


def test_a_slip_in_a_name_that_the_dictionary_has(write):
    speller = Speller.load(dictionaries=[write("words", "Brannoch\n")])
    assert fixes(speller, "We met Brannohc there.") == {"Brannohc": "Brannoch"}


@pytest.mark.parametrize(
    ("before", "word", "meant"),
    [("I ", "bort", "bought"), ("I ", "thort", "thought"), ("my ", "dorter", "daughter")],
)
def test_words_spelled_by_an_ear_that_drops_its_rs(speller, before, word, meant):
    assert meant in [each.text for each in speller.suggest(word, before, " a hat.")]


def test_a_slip_is_never_offered_for_the_name(speller):
    before, after = "Kaelith rode on. We saw ", ". Kaelith slept, and Kealith woke."
    assert "Kealith" not in [each.text for each in speller.suggest("Kaelith", before, after)]


MANUAL = (
    "The filter reads each line of its input, and writes the result to the next stage of the pipeline. " * 8
)
ESSAY = "Wen I got hom my mum wos cros becos I woz layt. My frend and me had bin to the parck all day. "


def test_the_texts_own_rate_of_errors_is_evidence(speller):
    def confidence(around):
        return speller.check(f"{around}Then sed is run.")[-1].confidence

    assert confidence(MANUAL) < 0.3 < 0.8 < confidence(ESSAY)


@pytest.mark.parametrize(
    "text", ["You should of seen it.", "He ate a apple.", "We recieve it.", "Shut the the gate."]
)
def test_sure_errors(speller, text):
    (finding,) = speller.check(text, level="sure")
    assert finding.kind != "unknown"


WORDS = (ESSAY + "It is better then the the monoid, Okonkwo sed, form a apple of th edog i think").split()


@given(st.lists(st.sampled_from(WORDS), max_size=25).map(" ".join))
def test_a_level_only_filters(speller, text):
    every = speller.check(text, level="possible")
    assert all(0 <= each.confidence <= 1 and each.reason for each in every)
    for level, least in ("sure", 0.8), ("likely", 0.3):
        expected = [
            (each.start, each.kind if each.confidence >= least else "unknown", each.confidence)
            for each in every
            if each.confidence >= least or each.is_nonword
        ]
        assert [
            (each.start, each.kind, each.confidence) for each in speller.check(text, level=level)
        ] == expected


def test_the_users_own_word_is_a_rule(write):
    speller = Speller.load("en-GB", [write("words", "!monoid\n")])
    found = speller.check(f"{MANUAL} A monoid has no color.", level="sure")
    assert [(each.confidence, each.reason) for each in found] == [
        (1, "a dictionary forbids it"),
        (1, "another dialect's spelling"),
    ]


def test_confidence_takes_no_part_in_equality_or_repr(speller):
    (finding,) = speller.check("We recieve it.")
    assert finding == Finding(3, 10, "recieve", "misspelling")
    assert hash(finding) == hash(Finding(3, 10, "recieve", "misspelling"))
    assert repr(finding) == "Finding(start=3, end=10, word='recieve', kind='misspelling')"
    assert finding.reason.startswith("a well-known misspelling")


def test_an_unknown_level_is_refused(speller):
    with pytest.raises(SpellappError, match="choose from sure, likely, possible"):
        speller.check("Text.", level="certain")


def test_an_attribute_inside_an_asciidoc_condition_is_not_prose(speller):
    text = "ifdef::env-github[:outfilesuffix: .adoc]\n\nifdef::draft[A wrold apart.]\n"
    assert [each.word for each in speller.check(text, "asciidoc")] == ["wrold"]


def confidence_of(speller, word, text, syntax="text"):
    return next(
        each.confidence for each in speller.check(text, syntax, level="possible") if each.word == word
    )


def test_one_other_typo_is_no_high_rate(speller):
    assert confidence_of(speller, "monoid", "Every monoid has a mistkae in its unit.") < 0.3


def test_a_name_that_its_address_has_is_doubted(speller):
    linked = confidence_of(speller, "Practicl", "Ask [Practicl](https://getpracticl.io) first.", "markdown")
    plain = confidence_of(speller, "Practicl", "Ask [Practicl](https://example.io) first.", "markdown")
    assert linked < plain - 0.1


def test_a_name_among_many_names_is_doubted(speller):
    names = "Zorvex, Quillon, Brivio, Xantrel, Kelvara, Ombrix, Tarvos and Velmira"
    words = "Apple, Orange, Lemon, Melon, Cherry, Grape, Peach and Plum"
    among, alone = (
        confidence_of(speller, "Practicl", f"We thank {others}. Practicl came too.")
        for others in (names, words)
    )
    assert among < alone


def test_the_weights_are_those_of_the_declared_features():
    declared = {name: set(model.fitted.split()) for name, model in MODELS.items() if model.fitted}
    declared |= {"score": set(Parts._fields), sure_fix.FIX_MODEL: set(sure_fix.FixFeatures._fields)}
    declared[sure_fix.ERROR_MODEL] = set(sure_fix.ErrorFeatures._fields)
    declared[reranking.IN_A_SENTENCE] = set(reranking.SentenceParts._fields)
    written = WEIGHTS_FILE.read_text("utf-8")
    assert {name: set(weights) for name, weights in json.loads(written).items()} == declared
    assert written == json.dumps(json.loads(written), indent=2, sort_keys=True) + "\n"  # as the fit writes it


def test_at_most_a_hundred_weights_are_chosen_by_hand():
    assert sum(len(model.chosen) for model in MODELS.values()) <= 100
    assert not NONWORD.chosen


def test_a_veto_outweighs_everything_and_is_the_reason():
    suspect = {"never_seen": 1, "one_slip": 1, "score": 3, "good_score": 1, "used_once": 1, "many_slips": 2}
    assert Evidence(NONWORD, suspect).confidence > 0.99
    for veto in NONWORD.vetoes.split():
        vetoed = Evidence(NONWORD, suspect | {veto: 1})
        assert vetoed.confidence < 0.3 and WORDINGS[veto] in vetoed.reason()


def test_a_feature_that_is_not_declared_is_an_error():
    with pytest.raises(KeyError):
        Evidence(NONWORD, {"a hunch": 1})


def test_loose_accents_change_no_confidence(speller):
    text = (
        "We met Adelén and Dr Şehzade by the Nalón river, near the café. It was better then we had hoped.\n\n"
        "Zoë said that the regions roads is closed, so Müller took the trian to Nõmme."
    )
    composed, loose = (
        [(fold(found.word), found.kind, found.confidence) for found in speller.check(normalize(form, text))]
        for form in ("NFC", "NFD")
    )
    assert composed == loose
    assert {"adelén", "then", "trian"} <= {word for word, _, _ in composed}
