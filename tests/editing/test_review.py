from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellapp.editing.reading import Reading
from spellapp.editing.review import Review
from spellapp.editing.reviewed_document import ReviewedDocument
from spellapp.files.text_file import TextFile
from spellapp.project.workspace import Options, Workspaces


@pytest.fixture
def workspace():
    return Workspaces(Options()).at(None)


@pytest.fixture
def review_of(write, workspace):
    def review_of(*contents, encoding=None, skips_the_list=True):
        files = [TextFile.open(write(f"{n}.txt", content), encoding) for n, content in enumerate(contents)]
        documents = [ReviewedDocument(file.path.name, file.text, "text", workspace, file) for file in files]
        review = Review(Reading(documents).to_end())
        if skips_the_list and review.stage == "sure":
            review.skip()
        return review

    return review_of


def texts(review):
    return [review.text_of(document) for document in review.documents]


def test_here_and_everywhere_differ_and_spare_names(review_of):
    review = review_of("Mr Teh fed teh cat, then teh dog.", "Teh end of tehran, or teh start.")
    review.replace("the")
    assert texts(review)[0] == "Mr Teh fed the cat, then teh dog."
    review.undo()
    review.replace_everywhere("the")
    assert texts(review) == ["Mr Teh fed the cat, then the dog.", "The end of tehran, or the start."]


def test_everywhere_goes_from_a_title_to_small_letters(review_of):
    review = review_of("My Long Summer Holliday\n\nThe holliday was long.")
    review.replace_everywhere("Holiday")
    assert texts(review) == ["My Long Summer Holiday\n\nThe holiday was long."]


def test_back_and_undo_reach_across_files(review_of):
    review = review_of("a tset", "a wrld")
    review.replace("test")
    assert review.progress() == "2 of 2, file 2 of 2"
    review.back()
    review.replace("set")
    review.replace("world")
    assert texts(review) == ["a set", "a world"]
    assert [review.undo(), review.undo()] == [True, True]
    assert (texts(review), review.progress()) == (["a test", "a wrld"], "1 of 2, file 1 of 2")


def test_names_come_last_and_grouped(review_of):
    review = review_of("Ask Nwosu and Okonkwo. Okonkwo's tset is done.")
    assert (review.current.finding.word, review.progress()) == ("tset", "1 of 1")
    review.skip()
    assert [(group[0].key, len(group)) for group in review.names()] == [("okonkwo", 2), ("nwosu", 1)]
    review.accept([item for group in review.names() for item in group], "project")
    assert review.stage == "summary"
    assert {each.word for each in review.additions()} == {"Okonkwo", "Nwosu"}


def test_an_add_waits_for_the_save_and_can_be_undone_after_it(review_of, workspace):
    review = review_of("a tset and a tset")
    review.accept([review.current], "personal")
    assert (review.current, review.is_saved, workspace.words(workspace.personal)) == (None, False, [])
    review.save_additions()
    assert (review.is_saved, workspace.words(workspace.personal)) == (True, ["tset"])
    review.undo()
    review.save_additions()
    assert workspace.words(workspace.personal) == []


def test_dropping_a_doubled_word_keeps_the_line_break(review_of):
    review = review_of("Shut the\r\nthe gate.")
    review.replace(review.current.suggestions[0].text)
    assert texts(review) == ["Shut the\r\ngate."]


FILLERS = st.text(" \t\r\n\x0c.,é\u00a0", min_size=1, max_size=5).map(lambda text: f" {text} ")
WIDE = st.sampled_from(["", "🎉", "\u2028", "\x85", "e\u0301", "\ufeff"])
ENCODINGS = {
    "utf-8": b"",
    "utf-16-le": b"\xff\xfe",
    "utf-16-be": b"\xfe\xff",
    "utf-32-be": b"\0\0\xfe\xff",
    "cp1252": b"",
}


@given(
    st.lists(st.tuples(FILLERS, WIDE, st.booleans()), min_size=1, max_size=6),
    st.sampled_from(list(ENCODINGS)),
)
def test_a_save_changes_the_replaced_spans_and_no_other_byte(review_of, parts, encoding):
    def content(fixed):
        pieces = (
            f"x {wide * (encoding != 'cp1252')}{filler}{'world' if fixed and fix else 'wrold'} "
            for filler, wide, fix in parts
        )
        return ENCODINGS[encoding] + "".join(pieces).encode(encoding)

    review = review_of(content(fixed=False))
    choices = iter(fix for *_, fix in parts)
    while review.current:
        if review.current.finding.word == "wrold" and next(choices):
            review.replace("world")
        else:
            review.skip(only_here=True)
    review.documents[0].file.save(texts(review)[0])
    assert Path("0.txt").read_bytes() == content(fixed=len(review.queue) > 0)


@pytest.mark.parametrize(
    ("syntax", "text", "replacement", "expected"),
    [
        ("notebook", '{"cell_type": "markdown", "source": ["a wrold\\n"]}', '"é" \\', 'a \\"é\\" \\\\\\n'),
        ("markdown", "---\ntitle: 'It dosnt'\n---\n", "doesn't", "'It doesn''t'"),
        ("html", "<img alt='It dosnt'>", "doesn't", "'It doesn&#39;t'"),
        ("text", "the distri-\nbutoin of it", "distribution", "the distribution\nof it"),
    ],
)
def test_a_fix_keeps_the_file_valid(syntax, text, replacement, expected):
    document = ReviewedDocument("a", text, syntax, Workspaces(Options()).at(None)).check()
    assert expected in document.changed([(document.items[0], replacement)])
