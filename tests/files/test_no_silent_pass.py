"""Whatever text a document has is either checked, or listed as left out."""

import json
import re
from html import escape
from pathlib import Path

import pytest

from spellapp.files.packages.package import Package
from tests.packages import W, docx, epub, members_of, odt, paragraph, zipped
from tests.packages import run as w_run

RICH = sorted(
    path
    for path in Path(__file__).with_name("rich").iterdir()
    if re.search(r"\.(?:docx|odt|epub)", path.suffix)
)
# These hold settings, and who made the file when.
NO_TEXT_IN = re.compile(r".*settings\.xml|META-INF/.*|docProps/(?:app|custom)\.xml|.*\.rdf")
NO_TEXT_UNDER = re.compile(
    rb"(?:meta|number):.*|dc:(?:creator|date|identifier|language)|meta|style|cp:.*|wp:align|c:f|c:formatCode"
)
DRAWING = 'xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main"'
RELATIONSHIPS = 'xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"'
TYPO = "We recieve the parcel today."
GERMAN = "Das ist ein ganz normaler Satz, und er steht in der Arbeit."


def words_found(run, *arguments):
    findings = map(json.loads, run("check", *arguments, "--format", "json").out.splitlines())
    return [finding["word"] for finding in findings if finding["kind"] != "unknown"]


def text_nodes(content):
    """Yield the end of each text node that has a word in it, with the name of its element."""
    opened = []
    for piece in re.finditer(rb"<(/?)([^\s/>]+)[^<>]*?(/?)>|[^<]+", content):
        closes, name, is_empty = piece.groups()
        if name is None and re.search(rb"[a-zA-Z]{3}", piece[0]):
            yield piece.end(), opened[-1]
        elif name and not is_empty and name[:1] not in b"?!":
            opened.pop() if closes else opened.append(name)


@pytest.mark.parametrize("path", RICH, ids=lambda path: path.name)
def test_a_typo_in_any_text_node_is_found_or_listed(run, write, path):
    members, silent, planted = members_of(path.read_bytes()), [], 0
    for name, content in members.items():
        is_xml = content.lstrip().startswith(b"<") and not NO_TEXT_IN.fullmatch(name)
        for end, element in text_nodes(content) if is_xml else ():
            if not NO_TEXT_UNDER.fullmatch(element):
                write(path.name, zipped(members | {name: content[:end] + b" we recieve it " + content[end:]}))
                planted += 1
                if (
                    "recieve"
                    not in run("check", path.name, "--left-out", "--no-wrong-words", "--no-cache").out
                ):
                    silent.append((name, element, content[max(end - 30, 0) : end]))
    assert silent == []
    assert planted > 10


def styled(name, *texts):
    style = f'<w:style w:styleId="S"><w:name w:val="{name}"/></w:style>'
    body = "".join(f'<w:p><w:pPr><w:pStyle w:val="S"/></w:pPr>{w_run(escape(text))}</w:p>' for text in texts)
    return docx(body, styles=style)


def picture(description):
    return f'<w:p><w:r><w:drawing><docPr descr="{description}"/></w:drawing></w:r></w:p>'


def linking(kind, name, content, body=""):
    link = f'<Relationships><Relationship Id="1" Type="urn:x/{kind}" Target="{name}"/></Relationships>'
    return docx(body, {"word/_rels/document.xml.rels": link, f"word/{name}": content})


def imported(name, content):
    return linking("aFChunk", name, content, f'<w:altChunk {RELATIONSHIPS} r:id="1"/>')


def marked(language, *texts):
    return docx("".join(f"<w:p>{w_run(text, f'<w:lang w:val={language!r}/>')}</w:p>" for text in texts))


def book_with(name, kind, content, language="en"):
    about = f'<language xmlns="http://purl.org/dc/elements/1.1/">{language}</language>'
    items = '<item id="0" href="0%20a.xhtml" media-type="application/xhtml+xml"/>'
    items += f'<item id="1" href="{name}" media-type="{kind}"/>'
    package = f"<package>{about}<manifest>{items}</manifest></package>"
    return epub("<h1>We receive the parcel today.</h1>", more={"b/book.opf": package, f"b/{name}": content})


LOEXT = 'xmlns:loext="urn:org:documentfoundation:names:experimental:office:xmlns:loext:1.0"'
CAN_BE_FIXED = {
    **{name: styled(name, TYPO) for name in ("Resource Text", "Code of Conduct Body", "Verbatim Quote")},
    "preformatted": odt(f'<text:p text:style-name="Preformatted_20_Text">{TYPO}</text:p>'),
    "a heading among such prose": styled("Source Code", "To recieve", "It was a long day, and we slept."),
    "alt text in Word": docx(picture("&quot;Today&quot; we recieve it")),
    "alt text in a book": epub(f'<p><img alt="{TYPO}" src="a.png"/></p>'),
    "a poem in pre": epub(f"<pre>{TYPO}</pre>"),
    "SmartArt": linking("diagramData", "d.xml", f"<d {DRAWING}><a:p><a:r><a:t>{TYPO}</a:t></a:r></a:p></d>"),
    "a chart's title": linking("chart", "c.xml", f"<c {DRAWING}><a:p><a:r><a:t>{TYPO}</a:t></a:r></a:p></c>"),
    "a content control": odt(
        f"<text:p><loext:content-control {LOEXT}>{TYPO}</loext:content-control></text:p>"
    ),
    "an input field": odt(f"<text:p><text:text-input>{TYPO}</text:text-input></text:p>"),
    "the contents": book_with("toc.ncx", "application/x-dtbncx+xml", f"<ncx><text>{TYPO}</text></ncx>"),
    "an SVG page": book_with("p.svg", "image/svg+xml", f"<svg><text><tspan>{TYPO}</tspan></text></svg>"),
    "English after much German": marked("de-DE", *[GERMAN] * 10, TYPO),
    "x-none": marked("x-none", "To recieve"),
    **{tag: book_with("p.svg", "image/svg+xml", "<svg>To recieve</svg>", tag) for tag in ("und", "eng")},
}
LOCKED = {
    "a chart's data": linking("chart", "c.xml", f'<c xmlns="urn:c"><v>{TYPO}</v><f>teh!A1</f></c>'),
    "an imported page": imported("a.html", "<style>teh {}</style><p>We <b>rec</b>ieve it.<p>And more."),
    "an imported text": imported("a.txt", TYPO),
    "an imported document": imported("a.docx", docx(paragraph(TYPO))),
    "an imported archive of a page": imported("a.mht", f"Content-Type: text/html\n\n<p>{TYPO}</p>"),
    "alt text under tracking": docx(picture(TYPO), settings="<w:trackRevisions/>"),
}


@pytest.mark.parametrize("case", CAN_BE_FIXED)
def test_it_is_found_and_its_fix_is_saved(run, write, case):
    write("a.docx", CAN_BE_FIXED[case])
    assert words_found(run, "a.docx") == ["recieve"]
    package = Package(CAN_BE_FIXED[case])
    write("a.docx", package.with_text(package.text.replace("recieve", "receive")))
    assert words_found(run, "a.docx") == []


@pytest.mark.parametrize("case", LOCKED)
def test_it_is_found_and_the_finding_says_where_to_change_it(run, write, case):
    write("a.docx", LOCKED[case])
    (finding,) = map(json.loads, run("check", "a.docx", "--format", "json").out.splitlines())
    assert (finding["word"], "word" in finding["locked"].lower()) == ("recieve", True)


def test_a_fix_in_an_attribute_is_escaped():
    package = Package(docx(picture("It isnt &amp; cannot be")))
    fixed = package.with_text(package.text.replace("isnt", 'is "not"'))
    assert Package(fixed).text.strip() == 'It is "not" & cannot be'


def test_what_is_skipped_is_counted_and_listed(run, write):
    write("a.docx", styled("Source Code", "teh = recieve(x);", "pass"))
    for _ in "fresh", "stored":
        assert (
            run("check", "a.docx").out
            == "No findings in 1 file; 1 passage left out (--left-out lists them).\n"
        )
    listed = "a.docx: left out of word/document.xml: code: “teh = recieve(x); pass”"
    assert listed in run("check", "a.docx", "--left-out").out
    assert "1 passage left out" in run("review", "a.docx").out


def test_what_cannot_be_read_is_listed(run, write):
    write("a.docx", imported("a.rtf", r"{\rtf1 We recieve it.}"))
    write("b.epub", book_with("p.svg", "image/svg+xml", '<!DOCTYPE svg [<!ENTITY a "b">]><svg/>'))
    write("c.docx", marked("mi", "Kia ora koutou katoa."))
    listed = run("check", ".", "--left-out").out
    assert all(
        why in listed for why in ("an RTF file", "a picture that cannot", "in mi, for which there is no")
    )


def test_each_paragraph_is_checked_in_its_own_language(run, write, german):
    english = "This is the part of the thesis that we wrote in English, and it is longer than the rest."
    write("a.docx", marked("de-DE", "Das Haus ist alt, und der Hund ist im Hauss.", *[english] * 5, TYPO))
    assert {"Hauss", "recieve"} <= {
        json.loads(line)["word"] for line in run("check", "a.docx", "--format", "json").out.splitlines()
    }
    assert "Hauss -> Haus" in run("check", "a.docx", "--strict").out


def test_the_default_style_is_the_one_that_says_so(run, write):
    styles = (
        '<w:docDefaults><w:rPrDefault><w:rPr><w:lang w:val="en-US"/></w:rPr></w:rPrDefault></w:docDefaults>'
    )
    styles += '<w:style w:type="paragraph" w:default="1" w:styleId="Standard">'
    styles += '<w:rPr><w:lang w:val="en-GB"/></w:rPr></w:style>'
    write("a.docx", docx(paragraph("The colour of the center."), styles=styles))
    assert words_found(run, "a.docx") == ["center"]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.rtf", r"{\rtf1\ansi We leave to{\b mor}row.\par}"),
        ("a.doc", r"{\rtf1\ansi We leave.\par}"),
        ("a.fodt", '<?xml version="1.0"?>\n<office:document xmlns:office="urn:x"/>'),
        ("a.xml", f'<?xml version="1.0"?><?mso-application progid="Word.Document"?><w:document {W}/>'),
    ],
)
def test_a_word_processors_markup_is_refused_with_the_way_round(run, write, name, content):
    write(name, content)
    status, out, err = run("check", name)
    assert (status, out, "save it as .docx or .odt" in err) == (2, "", True)


def test_words_lock_file_is_skipped_though_it_is_named(run, write):
    write("a.docx", docx(paragraph("All is well."))), write("~$a.docx", b"\x03Ann\0\0")
    assert run("check", "a.docx", "~$a.docx").status == 0


def test_a_clinical_note_is_told_to_load_a_dictionary(run):
    terms = "apixaban empagliflozin sacubitril semaglutide tiotropium ezetimibe dapagliflozin"
    terms += " rivaroxaban ticagrelor"
    advice = run("check", stdin=f"She takes {', '.join(terms.split())} daily.".encode()).err
    assert "load a dictionary" in advice and "another language" not in advice


CUE = "WEBVTT\n\n00:01.000 --> 00:02.000\n"


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("a.json", r'{"label": "Name:\tadress"}', ["adress"]),
        ("a.json", r'{"label": "Name:\nadress"}', ["adress"]),
        ("a.vtt", f"{CUE} \nThey arive soon.\n", ["arive"]),
        ("a.vtt", f"{CUE}It is {{the acheive thing}}\n", ["acheive"]),
        ("a.vtt", f"{CUE}{{\\an8}}<lang.x fr>Il est tres bon</lang>\n", []),
        ("a.ass", "[Events]\nDialogue: 0,0,0,A,,0,0,0,,{teh note}<They arive soon>\n", ["arive"]),
    ],
)
def test_short_strings_and_subtitles(run, write, name, text, words):
    write(name, text)
    assert words_found(run, name) == words
