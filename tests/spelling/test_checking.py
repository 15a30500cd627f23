import dataclasses

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellapp import SpellappError, Speller


def words(speller, text, *kinds):
    return [finding.word for finding in speller.check(text) if not kinds or finding.kind in kinds]


@pytest.mark.parametrize(
    "text",
    [
        "She said 'maybe'—twice--then fed the cats' kittens. 'Tis done.",
        "commit 9fba3ce, key QmFzZTY0dGVo==, #nlproc, @jdoe",
        "id 550e8400-e29b-41d4-abcd-446655440000 in C:\\Usrs\\jo or ../srcs/mian.rs with --dry-runn",
        "On the 23rd, in the 1980s, a 5kg mp3 player, $45.55, Ph.D., AT&T, e.g.",
        "parseHTTPHeader2 max_len iPhone std::vectr frobb() $HOEM",
        "cafe\u0301 o\ufb03ce gar\u00adden 你好 🎉 Привет naive naïve",
        "She had had enough, and that that was all.",
        "A de facto rule in Los Angeles, pre-war, for the file(s) of Henry VIII.",
        "We were goin' to see Tom, Dr Li and Ms Roe.",
        "The add-ons, how-tos and run-throughs are for get-togethers.",
        "The do-gooders pre-empted a left-hander's wishy-washy bric-a-brac.",
        "She is in ’eaven with the ’orses.",
        "The dog wagged its tail, and then their friends went to the form desk.",
        "The calf slept in a manger, and each parser owns its buffer.",
        "The word and its frequency, and its configuration.",
        "",
    ],
)
def test_clean_text_has_no_findings(speller, text):
    assert words(speller, text) == []


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("We’ve left; she dosn’t know.", ["dosn’t"]),
        ("See https://exmpl.test/teh, mail jo@exmpl.test or opn ~/cfg/nots.txt.", ["opn"]),
        ("a well-lit, non-stick, half-bakd Wi-Fi plan", ["bakd"]),
        ("a 20-yeer-old and/or a freind/foe... realy", ["yeer", "freind", "realy"]),
        ("teh adress is accross town", ["teh", "adress", "accross"]),
        ("It depends ons a do-goodr and a left-handr.", ["ons", "goodr", "handr"]),
        ("the childs toy", ["childs"]),
        ("We flew to paris in MAy.", ["paris", "MAy"]),
        ("Recieve it in Febuary, here in Britian.", ["Recieve", "Febuary", "Britian"]),
        ("I recieve what they recieve.", ["recieve", "recieve"]),
        ("THIS IS THE WRNOG ANSWER", ["WRNOG"]),
        ("then asdfghjkl and sdkfjhsdkjf and xzqwvxk", ["asdfghjkl", "sdkfjhsdkjf", "xzqwvxk"]),
        ("im sure they dont mind", ["im", "dont"]),
        ("feed th edog", ["th edog"]),
        ("fizicks, nollij and enuff", ["fizicks", "nollij", "enuff"]),
        ("He was stoped while runing and makeing partys.", ["stoped", "runing", "makeing", "partys"]),
        ("a" * 300, ["a" * 300]),
    ],
)
def test_misspellings(speller, text, expected):
    assert words(speller, text) == words(speller, text, "misspelling") == expected


def test_names_and_jargon_are_unknown(speller):
    text = "Okonkwo backported the changelog. Okonkwo likes it. "
    text += "Ask Mr Teh, or Adaeze Nwosu, if it is unmergeable."
    assert words(speller, text, "misspelling") == []
    assert {"Okonkwo", "Teh", "Nwosu", "unmergeable"} <= set(words(speller, text, "unknown"))


@pytest.mark.parametrize(
    ("text", "word", "fix"),
    [
        ("This is better then that.", "then", "than"),
        ("A note form our team.", "form", "from"),
        ("He ate a apple.", "a", "an"),
        ("Its a trap.", "Its", "It's"),
        ("I hope your going to like it.", "your", "you're"),
        ("Ask the general manger about it.", "manger", "manager"),
        ("The project manger said no.", "manger", "manager"),
        ("There is some thing wrong here.", "some thing", "something"),
        ("They lost there way home.", "there", "their"),
        ("I do not know were he lives.", "were", "where"),
    ],
)
def test_wrong_words(speller, text, word, fix):
    (finding,) = speller.check(text)
    assert (finding.word, finding.kind) == (word, "wrong-word")
    assert speller.suggest(word, text[: finding.start], text[finding.end :])[0].text == fix
    assert speller.check(text, wrong_words=False) == []


def test_a_run_of_one_word_is_one_finding_or_is_meant(speller):
    assert words(speller, "Shut the the the the gate on words words words.", "repeated") == [
        "the the the the"
    ]
    assert speller.suggest("the the the")[0].text == "the"


def test_a_capital_letter_in_a_sentence_is_no_article(speller):
    assert speller.check("It moves from state A to state B using the path.") == []


def test_repeated_words(speller):
    assert words(speller, "Shut the\nthe gate. She had had enough.", "repeated") == ["the\nthe"]
    assert words(speller, "Shut the\n\nthe gate in Walla Walla", "repeated") == []
    assert speller.suggest("The\nthe")[0].text == "The"


@pytest.mark.parametrize(("language", "expected"), [("en", []), ("en-US", ["colour"]), ("en_gb", ["color"])])
def test_dialects(language, expected):
    assert words(Speller.load(language), "We organize the colour chart by color.") == expected


def test_an_unknown_language_is_refused():
    with pytest.raises(SpellappError, match="none of en, en-US"):
        Speller.load("tlh")


def test_letter_case_and_possessives_of_custom_words(write):
    speller = Speller.load(dictionaries=[write("words", "zorp\neDNA\nZorvia\n")])
    assert words(speller, "Zorp ZORP eDNA LONDON london THe") == ["london", "THe"]
    assert words(speller, "Zorvia's two APIs, and zorvia") == ["zorvia"]


def test_findings_are_frozen(speller):
    with pytest.raises(dataclasses.FrozenInstanceError):
        speller.check("teh")[0].start = 1


PIECES = [
    "the",
    "teh",
    "th",
    "edog",
    "some",
    "thing",
    "Its",
    "de",
    "facto",
    "'s",
    " ",
    " ",
    "\n",
    ".",
    "-",
    "İ",
    "ß",
    "\u00ad",
]


@given(st.lists(st.sampled_from(PIECES), max_size=20).map("".join) | st.text())
def test_findings_are_ordered_spans_that_can_all_be_asked_about(speller, text):
    done = 0
    for finding in speller.check(text):
        assert done <= finding.start < finding.end
        assert text[finding.start : finding.end] == finding.word
        offered = [
            each.text for each in speller.suggest(finding.word, text[: finding.start], text[finding.end :])
        ]
        assert finding.word not in offered
        done = finding.end


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Linux   hosted   hosted", []),
        ("It is the  the end of the \n   the line.", ["the  the", "the \n   the"]),
        ("The one (s)witch is here, and it is better then that.", ["then"]),
    ],
)
def test_columns_and_parts_of_words_are_not_judged(speller, text, words):
    assert [each.word for each in speller.check(text) if each.kind != "misspelling"] == words


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("It is written in C. Recieve it now.", ["Recieve"]),
        ("Take plan B. Thier plan is bad.", ["Thier"]),
        ("See Appendix A.\nCompiel the tool first.", ["Compiel"]),
        ("We port it to R. Teh code is short.", ["Teh"]),
        ("It is written in C. Their is a manual.", ["Their"]),
        ("We follow Y. Teh and others.", []),
        ("It was shown by A. Wich last year.", []),
        ("Later John F. Kenedey spoke with J. Okonkwo about it.", []),
    ],
)
def test_one_capital_may_end_a_sentence_or_be_an_initial(speller, text, expected):
    assert words(speller, text, "misspelling", "wrong-word") == expected


@pytest.mark.parametrize(
    ("word", "slip"),
    [("tagine", "tagien"), ("halloumi", "haloumi"), ("onesie", "onesei"), ("glamping", "glampng")],
)
def test_an_everyday_word_that_older_lists_lack_passes_and_is_offered(speller, word, slip):
    assert speller.check(f"We talked about the {word} all night.", level="possible", wrong_words=False) == []
    assert word in [fix.text for fix in speller.suggest(slip, limit=3)]
