import codecs
import gzip
import sys
from contextlib import suppress
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellapp import SpellappError, Speller
from spellapp.vocabulary import loading
from spellapp.vocabulary.hunspell import library, likelihood
from spellapp.vocabulary.hunspell.affixes import Affixes
from tests.tiny_german import AFFIXES, STEMS

TEXT = "Die die Straßen, STRASSEN usw. das Wochenende ist schön, verspielt, GmbH; ende katze Katzen Km schon"
WRONG = ["ende", "katze", "Katzen", "Km", "schon"]


def flagged(speller, text):
    return [finding.word for finding in speller.check(text)]


def texts(suggestions):
    return [each.text for each in suggestions]


@pytest.mark.parametrize("name", ["de", "de_DE", "de-de", "DE"])
def test_hunspell_decides(german, name):
    assert flagged(Speller.load(name), TEXT) == WRONG


@pytest.mark.parametrize(
    ("declared", "saved"),
    [
        ("ISO8859-1", lambda text: text.encode("latin-1")),
        ("ISO8859-1", str.encode),
        ("UTF-8", lambda text: text.replace("\n", "  \n").encode()),
        ("microsoft-cp1250", lambda text: text.encode("cp1250")),
        ("UTF-8", lambda text: text.encode("cp1252")),
        ("UTF-8", lambda text: text.replace("\n", "\r\n\r\n").encode("utf-16")),
        ("UTF-8", lambda text: codecs.BOM_UTF8 + text.replace("\n", "\r").encode()),
    ],
)
def test_however_it_was_saved(write, declared, saved):
    write("x.aff", saved(AFFIXES.replace("UTF-8", declared)))
    assert flagged(Speller.load("none", [write("x.dic", saved(STEMS))]), TEXT) == WRONG


def test_an_empty_one_says_so(write):
    write("x.aff", AFFIXES)
    assert loading.load_dictionary(write("x.dic", "0\n")).warnings() == ["it has no words"]


def test_zipped_and_without_a_count(write):
    write("x.aff", AFFIXES)
    speller = Speller.load("none", [write("x.dic", gzip.compress(STEMS.partition("\n")[2].encode()))])
    assert flagged(speller, TEXT) == WRONG


@pytest.mark.parametrize(
    ("typo", "right"),
    [
        ("Strasen", "Straßen"),
        ("speiltest", "spieltest"),
        ("Wochenedne", "Wochenende"),
        ("spilendas", "spielendes"),
    ],
)
def test_forms_that_no_list_holds_are_offered(german, typo, right):
    assert Speller.load("de").suggest(typo)[0].text == right


def kinds(speller, text):
    return [finding.kind for finding in speller.check(text)]


def test_a_capital_does_not_hide_a_slip_in_a_noun(write):
    """Debian's German lists many nouns in small letters too, for the inside of compounds."""
    write("x.aff", AFFIXES)
    twins = "".join(f"{noun.lower()}/o\n{noun}/C\n" for noun in ("Hoch", "Rad", "Tor", "Bahn"))
    speller = Speller.load("none", [write("x.dic", f"9\ndas\n{twins}mut/Co\n")])
    assert speller.suggest("Hochmtu")[0].text == "Hochmut"
    assert kinds(speller, "das Hochmtu, das Bahnxxhochrad, das Okonkwo") == [*["misspelling"] * 2, "unknown"]


def test_ss_for_sharp_s_is_no_name(write):
    write("x.aff", f"{AFFIXES}REP 1\nREP ss ß\n")
    assert kinds(Speller.load("none", [write("x.dic", STEMS)]), "die Strasse") == ["misspelling"]


def test_a_letter_that_hunspell_turns_down_is_unknown(german):
    assert kinds(Speller.load("de"), "das ist X. Haus") == ["unknown"]


def test_the_start_of_a_compound_is_not_offered(write):
    write("x.aff", f"{AFFIXES}SFX H Y 1\nSFX H 0 - .\n")
    assert texts(Speller.load("none", [write("x.dic", "1\nHaus/H\n")]).suggest("Hausx")) == ["Haus"]


def test_completion(german):
    speller = Speller.load("de")
    assert texts(speller.complete("die Stra")) == ["Straße", "Straßen"]
    assert "spieltest" in texts(speller.complete("spielte"))
    assert texts(speller.complete("Wochenende ist Wochene"))[0] == "Wochenende"


def test_what_is_not_to_be_offered_is_not_in_any_form(german):
    speller = Speller.load("de")
    assert flagged(speller, "die Mistkerlen") == []
    assert "Mist" not in str(speller.suggest("Mistkerlne") + speller.complete("Mistk"))


def test_a_noun_with_a_slip_is_no_name(german):
    findings = Speller.load("de").check("das Haos ist Okonkwo, iPhone")
    assert [each.kind for each in findings] == ["misspelling", "unknown", "unknown"]


def test_the_users_word_beats_the_languages_ban(german, write):
    assert flagged(Speller.load("de", [write("mine.txt", "Katzen")]), "die Katzen") == []
    assert flagged(Speller.load("none", [german, "mine.txt"]), "die Katzen") == ["Katzen"]


def test_on_top_of_english(german):
    speller = Speller.load("en", [german])
    assert flagged(speller, "Verspielt's spieltest is the the wrod") == ["the the", "wrod"]


def test_a_hyphen_that_the_language_refuses(write):
    write("nl.aff", "WORDCHARS -\nBREAK 0")
    speller = Speller.load("none", [write("nl.dic", "3\ntest\nversie\nzee-egel")])
    assert [(f.word, f.kind) for f in speller.check("zee-egel test-versie")] == [("test-versie", "unknown")]


@pytest.mark.parametrize("affixes", [None, "SET UTF-8\nLANG tr_TR"])
def test_turkish_capitals(write, affixes):
    if affixes:
        write("tr.aff", affixes)
    speller = Speller.load("none", [write("tr.dic", "3\niyi\nışık\niçin")])
    assert flagged(speller, "İyi. Işık. IŞIK İÇİN. İyii") == ["İyii"]
    assert speller.suggest("İyii")[0].text == "İyi"


def test_wordfreq_ranks_the_words(german, write, monkeypatch):
    lists = SimpleNamespace(
        available_languages=lambda: {"de": "bands"},
        read_cBpack=lambda path: [*[[]] * 300, ["spieltest", "spielx", "strassen"]],
    )
    monkeypatch.setitem(sys.modules, "wordfreq", lists)
    monkeypatch.setattr(likelihood, "find_spec", lambda name: lists)
    speller = Speller.load("de")
    assert texts(speller.complete("sp")) == ["spieltest", "spielen"]
    assert texts(speller.complete("St"))[0] == "Straßen"


@pytest.mark.parametrize(
    ("affixes", "why"),
    [
        (AFFIXES.partition("SFX V en test")[0], "line 14: SFX V should have 3 lines"),
        (AFFIXES.replace("SFX N Y 2", "SFX N Y 3"), "line 14: not one of the 3 lines"),
        (AFFIXES.replace("SFX N Y 2", "SFX N Y two"), "line 11: SFX N does not say"),
        ("<html>\n<p>Not found</p>", "no affix file"),
        ("\0\1\2\3" * 50 + "\0", r"\.aff file.*not a text file"),
    ],
)
def test_a_damaged_affix_file(german, write, run, affixes, why):
    write("dictionaries/de_DE.aff", affixes)
    with pytest.raises(SpellappError, match=f"de_DE.dic: .*{why}"):
        Speller.load("de")
    assert run("check", "--language", "de").status == 2


def test_a_crash_in_hunspell_is_an_error(german, write, monkeypatch):
    monkeypatch.setattr(library, "__file__", str(write("crash.py", "import os; os.kill(os.getpid(), 9)")))
    with pytest.raises(SpellappError, match="Hunspell crashes"):
        Speller.load("de")


@given(
    st.lists(st.sampled_from([*AFFIXES.split(), *"\n\n\n  []^(\\/,", "AF", "FLAG num", "99999999999", "²"]))
)
def test_any_affix_file_is_read_or_refused(pieces):
    with suppress(SpellappError):
        assert all(
            isinstance(form, str) for form in Affixes(AFFIXES + " ".join(pieces)).suffixed("zen", "NV1")
        )


def test_a_missing_language_says_where_we_looked(german, run):
    result = run("check", "--language", "pt-BR")
    assert result.status == 2
    assert all(part in result.err for part in (str(german.parent.resolve()), "It has de_DE", "DICPATH"))


def test_the_setting(german, write, run):
    write("spellapp.toml", 'language = "de"')
    assert run("check", stdin="das Huas ist schön".encode()).out.startswith("<stdin>:1:5: Huas -> Haus")


def test_without_the_library_every_form_is_spelled_out(german, monkeypatch):
    monkeypatch.setattr(loading, "has_hunspell", lambda: False)
    speller = Speller.load("de")
    assert flagged(speller, "die Straßen, verspielt, Katzen, Wochenende") == ["Katzen", "Wochenende"]
    assert "chunspell" in speller._core.vocabulary.dictionaries[0].warnings()[0]
