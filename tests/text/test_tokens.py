import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellapp.text.case import fold, restyle
from spellapp.text.display import printable
from spellapp.text.lines import Lines
from spellapp.text.tokens import partial_word, sentence_break, sentences

PIECES = [
    "word",
    "stopping",
    "Dr",
    "it's",
    "é",
    "\u0301",
    "’",
    " ",
    " ",
    ".",
    "!",
    ",",
    "\n",
    "\r\n",
    "42",
    "🎉",
    "-",
]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=40).map("".join) | st.text()


def split(text):
    return [" ".join(token.text for token in sentence) for sentence in sentences(text)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("One here. Two there!", ["One here", "Two there"]),
        ("Mr. Lee met J. Smith.", ["Mr Lee met J Smith"]),
        ("It cost 4.50 in all. Fine", ["It cost 4.50 in all", "Fine"]),
        ("one\ntwo\n\nthree", ["one two", "three"]),
        ("one\r\ntwo\r\n\r\nthree", ["one two", "three"]),
        ("- one\n- two", ["one", "two"]),
        ('He said "stop." Then left', ["He said stop", "Then left"]),
        ("the cats' rock'n'roll", ["the cats rock'n'roll"]),
        ("नमस्ते दुनिया", ["नमस्ते दुनिया"]),
    ],
)
def test_sentences(text, expected):
    assert split(text) == expected


@given(TEXTS)
def test_tokens_have_exact_offsets_in_order(text):
    done = 0
    for sentence in sentences(text):
        for start, end, token in sentence:
            assert done <= start < end
            assert text[start:end] == token
            done = end


@given(TEXTS, st.integers(0, 100))
def test_cutting_at_a_sentence_break_changes_nothing(text, offset):
    cut = sentence_break(text, offset)
    assert [*sentences(text, 0, cut), *sentences(text, cut)] == list(sentences(text))


@pytest.mark.parametrize(
    ("before", "word"), [("a rec", "rec"), ("a ", ""), ("I don'", "don'"), ("'he", "he"), ("", "")]
)
def test_partial_word(before, word):
    assert partial_word(before) == word


@given(TEXTS)
def test_lines_cover_the_text_without_its_line_ends(text):
    lines = Lines(text)
    pieces = [text[lines.start(row) : lines.end(row)] for row in range(len(lines))]
    assert pieces == text.replace("\r\n", "\n").replace("\r", "\n").split("\n")


@given(st.text())
def test_printable_text_keeps_its_length_and_has_no_controls(text):
    shown = printable(text)
    assert len(shown) == len(text)
    assert not any(character < " " or "\x7f" <= character <= "\x9f" for character in shown)


def test_folding_and_restyling():
    assert fold("O\ufb03ce’s Cafe\u0301") == "office's café"
    assert [restyle("iPhone", like) for like in ("iphne", "Iphne", "IPHNE")] == ["iPhone", "iPhone", "IPHONE"]
