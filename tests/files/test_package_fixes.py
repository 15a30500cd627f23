"""A fix in a package changes its word and nothing else, stays made, or is refused with the reason."""

import io
import zipfile

import pytest

from spellapp import SpellappError
from spellapp.files.packages.package import Package
from tests.packages import docx, epub, members_of, odt, paragraph
from tests.packages import run as w_run

RAISED, TRACKED = '<w:vertAlign w:val="superscript"/>', "<w:trackRevisions/>"
ODT_RAISED = '<style:style style:name="T" style:family="text">'
ODT_RAISED += '<style:text-properties style:text-position="super 58%"/></style:style>'


def with_marks(kind, text):
    """What stands between two carets is raised."""
    pieces = list(enumerate(text.split("^")))
    if kind == "docx":
        return docx(f"<w:p>{''.join(w_run(each, RAISED * (n % 2)) for n, each in pieces)}</w:p>")
    mark = '<text:span text:style-name="T">{}</text:span>' if kind == "odt" else "<sup>{}</sup>"
    body = "".join(mark.format(each) if n % 2 else each for n, each in pieces)
    return odt(f"<text:p>{body}</text:p>", ODT_RAISED) if kind == "odt" else epub(f"<p>{body}</p>")


@pytest.mark.parametrize("kind", ["docx", "odt", "epub"])
def test_a_raised_run_ends_a_word(run, write, kind):
    text = "Her heart rate^b^ and wieght^a,c^ fell on the 3^rd^ day, as did CO^2^ and H^2^O."
    out = run("check", "--strict", str(write(f"a.{kind}", with_marks(kind, text)))).out
    assert [line.split()[1:4] for line in out.splitlines()[:-1]] == [["wieght", "->", "weight"]]


@pytest.mark.parametrize("kind", ["docx", "odt", "epub"])
@pytest.mark.parametrize(
    ("old", "new"), [("The dat^a^ fit", "The data^a^ fit"), ("An agendaa^a^.", "An agenda^a^.")]
)
def test_a_fix_leaves_an_equal_note_mark_raised(kind, old, new):
    fixed = Package(Package(with_marks(kind, old)).with_text(f"{new.replace('^', '')}\n"))
    assert fixed.layout.raised == Package(with_marks(kind, new)).layout.raised


def test_a_link_to_a_note_is_no_part_of_the_text():
    assert (
        Package(epub('<p>The rate<a role="doc-noteref" href="#n">a</a> fell.</p>')).text == "The rate fell.\n"
    )


@pytest.mark.parametrize("settings", ["", TRACKED])
@pytest.mark.parametrize("new", ["An accommodation.\n", "An accomodation.\n", "An acco\u00admmodation.\n"])
def test_a_word_with_a_soft_hyphen_is_fixed(settings, new):
    body = "<w:p><w:r><w:t>An acco</w:t><w:softHyphen/><w:t>modation.</w:t></w:r></w:p>"
    assert Package(Package(docx(body, settings=settings)).with_text(new)).text == new


def test_names_keep_their_bytes():
    book = epub("<p>In teh end.</p>", more={"b/cafXX.png": "picture"})
    members = members_of(book)
    members["b/prXXface.xhtml"] = members.pop("b/0 a.xhtml")
    members["b/book.opf"] = members["b/book.opf"].replace(b"0%20a", "préface".encode())
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name, member in members.items():
            archive.writestr(name, member)
    content = packed.getvalue().replace(b"XX", "é".encode())  # so the names lack the UTF-8 flag
    fixed = Package(content).with_text("In the end.\n")
    assert Package(fixed).text == "In the end.\n"
    assert list(members_of(fixed)) == list(members_of(content))
    assert fixed.count("café.png".encode()) == 2


def test_a_fix_to_a_heading_reaches_the_table_of_contents():
    listed = '<item id="0" href="0%20a.xhtml" media-type="application/xhtml+xml"/>'
    listed += '<item id="t" href="toc.ncx" media-type="application/x-dtbncx+xml"/>'
    contents = (
        "<ncx><navLabel><text>Teh start</text></navLabel><navLabel><text>Extras</text></navLabel></ncx>"
    )
    more = {"b/book.opf": f"<package>{listed}</package>", "b/toc.ncx": contents}
    book = Package(epub("<h1>Teh start\n</h1>", more=more))
    assert book.text == "Teh start \nExtras\n"
    assert b"<text>The start</text>" in members_of(book.with_text("The start \nExtras\n"))["b/toc.ncx"]


def field(instruction):
    marks = [f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end")]
    named = f"<w:r><w:instrText>{instruction}</w:instrText></w:r>"
    return f"<w:p>{marks[0]}{named}{marks[1]}{w_run('In teh end.')}{marks[2]}</w:p>"


def control(properties):
    return f"<w:sdt><w:sdtPr>{properties}</w:sdtPr><w:sdtContent>{TYPO}</w:sdtContent></w:sdt>"


TYPO, ODT_TYPO = paragraph("In teh end."), "<text:p>In teh end.</text:p>"
SHAPE = f"<draw:custom-shape>{ODT_TYPO}</draw:custom-shape>"
LOCKED = {
    "from the document's data": docx(control('<w:dataBinding w:xpath="/a"/>')),
    "this box is locked": docx(control('<w:lock w:val="contentLocked"/>')),
    "File > Info": docx(field(" TITLE \\* MERGEFORMAT")),
    "at its source": docx(field("MERGEFIELD name")),
    "Restrict Editing": docx(TYPO, settings='<w:documentProtection w:edit="readOnly" w:enforcement="1"/>'),
    "is protected": odt(f'<text:section text:protected="true">{ODT_TYPO}</text:section>'),
    "one here cannot be": odt(f"<text:tracked-changes/>{SHAPE}"),
}


@pytest.mark.parametrize("reason", LOCKED)
def test_what_is_locked_is_left_alone_and_the_finding_says_why(run, write, reason):
    with pytest.raises(SpellappError, match=reason):
        Package(LOCKED[reason]).with_text("In the end.\n")
    assert reason in run("check", str(write("a.docx", LOCKED[reason]))).out


@pytest.mark.parametrize(
    "content",
    [
        docx(TYPO, settings='<w:documentProtection w:edit="readOnly" w:enforcement="0"/>'),
        docx(field("TOC \\o")),
        docx(field("TITLE").replace("In teh end.", "") + TYPO),
        docx(control('<w:lock w:val="sdtLocked"/>')),
        odt(SHAPE),
    ],
    ids=lambda content: "",
)
def test_what_only_looks_locked_is_fixed(content):
    package = Package(content)
    assert "In the end." in Package(package.with_text(package.text.replace("teh", "the"))).text


def test_protection_that_asks_for_tracked_changes_gets_them():
    content = docx(TYPO, settings='<w:documentProtection w:edit="trackedChanges" w:enforcement="1"/>')
    assert b"<w:ins " in members_of(Package(content).with_text("In the end.\n"))["word/document.xml"]


@pytest.mark.parametrize(
    "make",
    [
        lambda: docx("<w:p/>" * 2_000_000),
        lambda: odt("<text:p>a" + '<text:s text:c="999"/>' * 60_000 + "</text:p>"),
        lambda: epub("<p>" + "a  " * 2_000_000 + "</p>"),
        lambda: epub("<p>" + "\n" * 2_000_000 + "</p>"),
        lambda: epub("<p>" + "&amp;" * 2_000_000 + "</p>"),
    ],
)
def test_a_small_archive_that_would_fill_the_memory_is_refused(run, write, make):
    result = run("check", str(write("a.docx", make())))
    assert (result.status, "the limit" in result.err) == (2, True)
