import json
import re
from itertools import pairwise
from types import SimpleNamespace
from xml.etree import ElementTree
from xml.sax.saxutils import escape

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellapp import SpellappError
from spellapp.files.packages import archive
from spellapp.files.packages.package import Package
from spellapp.files.reading import Limit
from spellapp.files.text_file import PackageFile, TextFile
from tests.packages import docx, epub, members_of, odt, paragraph, zipped
from tests.packages import run as w_run

TRACKED = "<w:trackRevisions/>"
BOX = f"<w:txbxContent>{paragraph('A box with an eror.')}</w:txbxContent>"
TEXT_BOX = f"<mc:Choice>{BOX}</mc:Choice><mc:Fallback>{BOX}</mc:Fallback>"
TEXT_BOX = f"<w:r><mc:AlternateContent>{TEXT_BOX}</mc:AlternateContent></w:r>"
OLD_OFFICE = b"\xd0\xcf\x11\xe0" + bytes(600)


def found(run, *arguments):
    lines = run("check", *arguments, "--format", "json").out.splitlines()
    return [(each["part"], each["line"], each["column"], each["word"]) for each in map(json.loads, lines)]


def test_a_word_file_is_read_in_all_its_parts(run, write):
    drop_capital = f'<w:p><w:pPr><w:framePr w:dropCap="drop"/></w:pPr>{w_run("B")}</w:p>'
    runs = w_run("eleive me, we ") + w_run("reci", "<w:b/>") + w_run("eve it.")
    body = f"{drop_capital}<w:p>{runs}{TEXT_BOX}</w:p>"
    body += f"<w:tbl><w:tr><w:tc>{paragraph('A celll here.')}</w:tc></w:tr></w:tbl>"
    notes = {
        "footnotes": paragraph("A mistkae."),
        "header": paragraph("The chaptre"),
        "comments": paragraph("A coment."),
    }
    write("a.docx", docx(body, **notes))
    assert found(run, ".") == [
        ("word/document.xml", 1, 1, "Beleive"),
        ("word/document.xml", 1, 16, "recieve"),
        ("word/document.xml", 2, 15, "eror"),
        ("word/document.xml", 3, 3, "celll"),
        ("word/footnotes.xml", 1, 3, "mistkae"),
        ("word/header.xml", 1, 5, "chaptre"),
        ("word/comments.xml", 1, 3, "coment"),
    ]
    assert (
        "a.docx:2:15: eror -> error in word/document.xml, paragraph 2: “A box with an eror.”"
        in run("check", ".").out
    )


@pytest.mark.parametrize("kind", ["footnote", "endnote"])
def test_the_separators_of_notes_are_no_paragraphs(run, write, kind):
    def note(role, content):
        return f'<w:{kind} w:type="{role}">{content}</w:{kind}>'

    notes = note("separator", "<w:p><w:r><w:separator/></w:r></w:p>")
    notes += note("continuationSeparator", "<w:p><w:r><w:continuationSeparator/></w:r></w:p>")
    notes += note("normal", paragraph("A mistkae."))
    notes += note("continuationNotice", paragraph("See the next chaptre."))
    write("a.docx", docx(paragraph("All is well."), **{f"{kind}s": notes}))
    part = f"word/{kind}s.xml"
    assert found(run, "a.docx") == [(part, 1, 3, "mistkae"), (part, 2, 14, "chaptre")]


def test_what_a_word_file_does_not_show_or_proof_is_skipped(run, write):
    styles = '<w:style w:styleId="A"><w:rPr><w:noProof/></w:rPr></w:style>'
    styles += '<w:style w:styleId="B"><w:basedOn w:val="A"/></w:style>'
    skipped = (
        w_run(" teh ", "<w:noProof/>")
        + w_run(" teh ", '<w:rStyle w:val="B"/>')
        + w_run(" teh ", "<w:vanish/>")
    )
    skipped += (
        "<w:del><w:r><w:delText>teh </w:delText></w:r></w:del><w:r><w:instrText>REF teh</w:instrText></w:r>"
    )
    proofed = w_run(" We recieve it.", '<w:noProof w:val="0"/>')
    write("a.docx", docx(f"<w:p>{skipped}{proofed}</w:p>", styles=styles))
    assert [word for *_, word in found(run, "a.docx")] == ["recieve"]


def test_an_opendocument_file_is_read_in_all_its_parts(run, write):
    style = '<style:style style:name="N" style:family="text">'
    style += '<style:text-properties fo:language="zxx"/></style:style>'
    note = "<text:note><text:note-citation>1</text:note-citation>"
    note += "<text:note-body><text:p>A mistkae.</text:p></text:note-body></text:note>"
    body = "<text:tracked-changes><text:deletion><text:p>teh</text:p></text:deletion></text:tracked-changes>"
    body += f'<text:p>\n We  <text:span>reci</text:span>eve{note}<text:s text:c="2"/>'
    body += 'teh <text:span text:style-name="N">teh</text:span></text:p>'
    write("a.odt", odt(body, style, "<text:p>The chaptre</text:p>"))
    assert found(run, ".") == [
        ("content.xml", 1, 4, "recieve"),
        ("content.xml", 1, 13, "teh"),
        ("content.xml", 2, 3, "mistkae"),
        ("styles.xml", 1, 5, "chaptre"),
    ]


def test_a_book_is_read_by_chapter_with_xhtmls_named_characters(run, write):
    first = "<h1>One</h1>\n<p><span>B</span>eleive\n me, the caf&eacute;&nbsp;is <code>teh</code>.</p>"
    first += "<pre>teh</pre>"
    write("a.epub", epub(first, "<ul><li>My itme<ul><li>More</li></ul></li></ul>"))
    assert found(run, ".") == [("b/0 a.xhtml", 2, 1, "Beleive"), ("b/1 a.xhtml", 1, 4, "itme")]


def test_a_marked_language_is_heeded(run, write):
    maori, american = (
        w_run("Kia ora teh koutou. ", '<w:lang w:val="mi"/>'),
        w_run("A colour.", '<w:lang w:val="en-US"/>'),
    )
    write("a.docx", docx(f"<w:p>{maori}{american}</w:p>"))
    assert [word for *_, word in found(run, "a.docx")] == ["colour"]
    assert "marked as mi is not checked" in run("check", "a.docx").err


def test_review_opens_before_later_files_are_analysed_and_tells_of_them_afterwards(run, write, monkeypatch):
    def review_app(reading, notes, *others):
        assert ["analysed" in vars(each) for each in reading.documents] == [True, False]
        assert [note.partition(":")[0] for note in notes] == ["a.docx"]
        reading.to_end()
        return SimpleNamespace(run_to_end=lambda: 0)

    maori = w_run("Kia ora koutou. ", '<w:lang w:val="mi"/>')
    for name in "a.docx", "b.docx":
        write(name, docx(f"<w:p>{maori}{w_run('We recieve it.')}</w:p>"))
    monkeypatch.setattr("spellapp.editing.reading._BEFORE_THE_FIRST_SCREEN", 1)
    monkeypatch.setattr("spellapp.cli.review.has_terminal", lambda: True)
    monkeypatch.setattr("spellapp.tui.review.file_review.review_app", review_app)
    result = run("review", "a.docx", "b.docx")
    assert (result.status, re.findall(r"(\w\.docx): .*as mi is not", result.err)) == (0, ["a.docx", "b.docx"])


@pytest.mark.parametrize("mark", ['<w:lang w:val="mi"/>', "<w:noProof/>", '<w:lang w:val="en-US"/>'])
def test_a_mark_that_is_plainly_wrong_is_named_and_not_heeded(run, write, mark):
    text = "The colour and the flavour of this honour is one that we recieve."
    write("a.docx", docx(f"<w:p>{w_run(text, mark)}</w:p>"))
    assert [word for *_, word in found(run, "a.docx")] == ["recieve"]
    assert "so the mark is not heeded" in run("check", "a.docx").err


def test_only_the_changed_letters_differ_and_keep_their_formatting():
    old = docx(f"<w:p>{w_run('Caf&#233; reci', '<w:b/>')}{w_run('eve it.')}{TEXT_BOX}</w:p>")
    package = Package(old)
    new = package.with_text(package.text.replace("recieve", "receive").replace("eror", "error"))
    expected = members_of(old)
    main = expected["word/document.xml"]
    expected["word/document.xml"] = (
        main.replace(b" reci", b" rece").replace(b"eve it", b"ive it").replace(b"eror", b"error")
    )
    assert list(members_of(new).items()) == list(expected.items())


@pytest.mark.parametrize("damaged", [["Two.", "One error.", "Two."], ["One error.", "Two."]])
def test_nothing_is_saved_if_a_paragraph_would_move_or_a_copy_be_lost(monkeypatch, damaged):
    package = Package(docx("".join(map(paragraph, ["One eror.", "Two.", "Two."]))))
    monkeypatch.setattr(archive.Archive, "with_members", lambda *_: docx("".join(map(paragraph, damaged))))
    with pytest.raises(SpellappError, match="left as it was"):
        package.with_text(package.text.replace("eror", "error"))


def test_a_fix_is_a_tracked_change_if_tracking_is_on():
    package = Package(
        docx(f'<w:p><w:ins w:id="7">{w_run("An eror, teh end.", "<w:b/>")}</w:ins></w:p>', settings=TRACKED)
    )
    main = members_of(package.with_text("An error, the end.\n"))["word/document.xml"].decode()
    assert re.findall(
        r'<w:(del|ins) [^>]*author="spellapp"[^>]*><w:r><w:rPr><w:b/></w:rPr><[^>]*>(\w+)', main
    ) == [
        ("ins", "r"),
        ("del", "eh"),
        ("ins", "he"),
    ]
    assert len(ids := re.findall(r'w:id="(\d+)"', main)) == len(set(ids))


@pytest.mark.parametrize(("switch", "regions"), [("", 2), (' text:track-changes="false"', 0)])
def test_opendocument_lists_its_tracked_changes(switch, regions):
    package = Package(odt(f"<text:tracked-changes{switch}/><text:p>In teh end.</text:p>"))
    content = members_of(package.with_text("In the end.\n"))["content.xml"].decode()
    assert content.count("<text:changed-region ") == regions
    assert ("<text:p>eh</text:p></text:deletion>" in content) == bool(regions)


WORDS = st.lists(st.text("abé🎉&<>'", min_size=1, max_size=5), min_size=1, max_size=8)
WRITERS = {
    "docx": lambda runs: docx(f"<w:p>{''.join(f'<w:r><w:t>{each}</w:t></w:r>' for each in runs)}</w:p>"),
    "tracked docx": lambda runs: docx(f"<w:p>{''.join(map(w_run, runs))}</w:p>", settings=TRACKED),
    "odt": lambda runs: odt(f"<text:p>{''.join(f'<text:span>{each}</text:span>' for each in runs)}</text:p>"),
    "tracked odt": lambda runs: odt(
        f"<text:tracked-changes/><text:p>{'<text:bookmark/>'.join(runs)}</text:p>"
    ),
    "epub": lambda runs: epub(f"<p>{'<i/>'.join(runs)}</p>".replace(" ", " \r\n ")),
}


@pytest.mark.parametrize("kind", WRITERS)
@given(old=WORDS, data=st.data())
def test_any_fixes_over_any_runs_leave_good_xml_with_the_intended_text(kind, old, data):
    text = " ".join(old)
    cuts = sorted({0, len(text), *data.draw(st.sets(st.integers(0, len(text))))})
    package = Package(WRITERS[kind]([escape(text[start:end]) for start, end in pairwise(cuts)]))
    assert package.text == f"{text}\n"
    new = [
        each for word in old for each in data.draw(st.one_of(st.just([word]), WORDS.map(lambda own: own[:2])))
    ]
    members = members_of(package.with_text(" ".join(new) + "\n"))
    (name,) = (each for each in members if each.endswith(("document.xml", "content.xml", ".xhtml")))
    body = next(each for each in ElementTree.fromstring(members[name]) if each.tag.endswith("}body"))
    for deleted in (each for each in body.iter() if each.tag.endswith(("}delText", "}changed-region"))):
        deleted.clear()
    assert "".join(body.itertext()).split() == new


def test_a_save_that_is_undone_leaves_the_same_bytes(write):
    path = write("a.docx", content := docx(paragraph("In teh end."), settings=TRACKED))
    file = PackageFile.open(path)
    file.save("In the end.\n")
    assert PackageFile.open(path).text == "In the end.\n"
    file.save("In teh end.\n")
    assert path.read_bytes() == content


@pytest.mark.parametrize(
    ("lock", "program"), [("~$esis-one.docx", "Word"), (".~lock.thesis-one.docx#", "LibreOffice")]
)
def test_saving_warns_if_the_file_is_open_elsewhere(run, write, lock, program):
    file = PackageFile.open(write("thesis-one.docx", docx(paragraph("In teh end."))))
    write(lock, b"\0owner")
    assert run("check", ".").status == 1
    assert f"{program} has it open" in file.who_has_it_open()


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.docx", docx(paragraph("teh"), {"_xmlsignatures/sig1.xml": "<a/>"})),
        ("a.odt", odt("<text:p>teh</text:p>", more={"META-INF/documentsignatures.xml": "<SignatureValue/>"})),
        ("a.epub", epub("<p>teh</p>", more={"META-INF/signatures.xml": "<a/>"})),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_signed_file_is_not_changed(write, name, content):
    path = write(name, content)
    with pytest.raises(SpellappError, match="it is signed"):
        PackageFile.open(path).save("the\n")
    assert path.read_bytes() == content


def test_fix_and_the_editor_change_none_and_point_to_review(run, write):
    path = write("a.docx", content := docx(paragraph("We recieve it today.")))
    for option in "--fix", "--diff":
        assert "only `spellapp review` changes" in run("check", option, "a.docx").err
    with pytest.raises(SpellappError, match="`spellapp review`"):
        TextFile.open_or_new(path)
    assert path.read_bytes() == content


def test_words_are_learned_built_and_counted_from_packages(run, write):
    write("a.docx", docx(paragraph("Ask Quorvane now. Then ask Quorvane again.")))
    write("b.odt", odt("<text:p>We met Quorvane today.</text:p>"))
    assert "Quorvane" in run("dict", "learn", "--dry-run").out
    assert json.loads(run("corpus", "count", ".", "--format", "json").out)["tokens"] == 11
    assert run("dict", "build", ".", "-o", "mine.words").status == 0


LOCKED = '<encryption><CipherReference URI="b/0%20a.xhtml"/></encryption>'
BAD = {
    "encrypted": ("a.docx", OLD_OFFICE + "EncryptedPackage".encode("utf-16-le")),
    "without its password": ("a.odt", odt("", more={"META-INF/manifest.xml": "<encryption-data/>"})),
    "DRM": ("a.epub", epub("<p>a</p>", more={"META-INF/encryption.xml": LOCKED})),
    "cut off": ("a.docx", docx(paragraph("a"))[:-40]),
    "not well-formed": ("a.docx", docx("<w:p>")),
    "it lacks content.xml": ("a.odt", zipped({"mimetype": "application/vnd.oasis.opendocument.text"})),
    "an old Word file": ("a.doc", OLD_OFFICE),
    "whatever its name says": ("a.docx", OLD_OFFICE),
    "no Word, OpenDocument or EPUB": ("a.docx", zipped({"a.txt": "a"})),
    "the file is empty": ("a.epub", b""),
    "nested more than": ("a.epub", epub("<i>" * 300 + "</i>" * 300)),
    "declares entities": ("a.epub", epub("&a;", head='<!DOCTYPE html [<!ENTITY a SYSTEM "a.txt">]>')),
}


@pytest.mark.parametrize("cause", BAD)
def test_bad_input_names_its_cause(run, write, cause):
    name, content = BAD[cause]
    path = write(name, content)
    for command in "check", "review":
        result = run(command, name)
        assert (result.status, cause in result.err) == (2, True)
    assert path.read_bytes() == content


def test_a_file_that_unpacks_too_large_is_refused(monkeypatch):
    monkeypatch.setattr(archive, "UNPACKED", Limit(1, "a test", "split it"))
    with pytest.raises(SpellappError, match="larger than 1 MB"):
        Package(docx("", {"word/media/b.bin": bytes(2_000_000)}))


@given(st.integers(0, 900), st.binary(min_size=1, max_size=4))
def test_any_damage_gives_a_message_or_the_same_text(at, junk):
    content = docx(paragraph("Some text."))
    try:
        text = Package(content[:at] + junk + content[at + len(junk) :]).text
    except SpellappError as error:
        assert str(error)
    else:
        assert text == "Some text.\n"


def test_left_out_says_so_if_all_was_read(run, write):
    write("a.docx", docx(paragraph("All is read.")))
    assert run("check", "a.docx", "--left-out").out == "No findings in 1 file; nothing left out.\n"
