"""Small Word, OpenDocument and EPUB files, written here so that the tests need no office program."""

import io
import zipfile

W = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
MC = 'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'
ODF = " ".join(
    f'xmlns:{each}="urn:oasis:names:tc:opendocument:xmlns:{each}:1.0"'
    for each in ("office", "style", "table", "text")
)
ODF += ' xmlns:fo="urn:oasis:names:tc:opendocument:xmlns:xsl-fo-compatible:1.0"'
ODF += ' xmlns:draw="urn:oasis:names:tc:opendocument:xmlns:drawing:1.0"'
PICTURE = b"\x89PNG" + bytes(range(256))


def zipped(members):
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, member in members.items():
            archive.writestr(name, member, zipfile.ZIP_STORED if name == "mimetype" else None)
    return content.getvalue()


def members_of(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def _links(targets):
    links = "".join(
        f'<Relationship Type="urn:x/{kind}" Target="{target}"/>' for kind, target in targets.items()
    )
    return f'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{links}</Relationships>'


def run(text, style=""):
    return f'<w:r><w:rPr>{style}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def paragraph(text):
    return f"<w:p>{run(text)}</w:p>"


def docx(body, more=(), **parts):
    """Each keyword is a further part, such as `footnotes`, with what stands in it."""
    return zipped(
        {
            "_rels/.rels": _links({"officeDocument": "word/document.xml"}),
            "word/document.xml": f"<w:document {W} {MC}><w:body>{body}</w:body></w:document>",
            "word/_rels/document.xml.rels": _links({kind: f"{kind}.xml" for kind in parts}),
            **{f"word/{kind}.xml": f"<w:{kind} {W}>{content}</w:{kind}>" for kind, content in parts.items()},
            "word/media/a.png": PICTURE,
            **dict(more),
        }
    )


def odt(body, styles="", header="", more=()):
    content = f"<office:automatic-styles>{styles}</office:automatic-styles><office:body><office:text>{body}"
    content += "</office:text></office:body>"
    header = f"<style:header>{header}</style:header>"
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.text",
            "content.xml": f"<office:document-content {ODF}>{content}</office:document-content>",
            "styles.xml": f"<office:document-styles {ODF}>{header}</office:document-styles>",
            "Pictures/a.png": PICTURE,
            **dict(more),
        }
    )


def epub(*chapters, head="", more=()):
    names = [f"{n} a.xhtml" for n in range(len(chapters))]
    items = (
        f'<item id="{n}" href="{n}%20a.xhtml" media-type="application/xhtml+xml"/>' for n in range(len(names))
    )
    page = (
        head
        + '<html xmlns="http://www.w3.org/1999/xhtml"><head><title>1</title></head><body>{}</body></html>'
    )
    return zipped(
        {
            "mimetype": "application/epub+zip",
            "META-INF/container.xml": '<container><rootfile full-path="b/book.opf"/></container>',
            "b/book.opf": f"<package><manifest>{''.join(items)}</manifest></package>",
            **{f"b/{name}": page.format(each) for name, each in zip(names, chapters, strict=True)},
            "b/a.png": PICTURE,
            **dict(more),
        }
    )
