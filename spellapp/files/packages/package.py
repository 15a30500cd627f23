"""A package as text, a paragraph to a line; and from a changed text, the package again.

    archive.py → xml_tree.py → docx.py, odt.py or epub.py → paragraphs.py → the text

Every save starts from the package as it was opened. So a fix that is undone leaves no trace.
"""

from collections import defaultdict
from collections.abc import Iterator

from spellapp.errors import SpellappError
from spellapp.files.layout import UNSEEN, Layout, Lock, MarkedSpan
from spellapp.files.packages.archive import Archive
from spellapp.files.packages.docx import WordReader
from spellapp.files.packages.epub import CONTAINER, EpubReader
from spellapp.files.packages.odt import OpenDocumentReader
from spellapp.files.packages.paragraphs import OBJECT, Edit, Paragraph, Piece, Reader
from spellapp.files.packages.xml_tree import XmlPart

_NOT_ONE_PARAGRAPH = "a fix cannot join or split its paragraphs"


class Package:
    def __init__(self, content: bytes) -> None:
        self._content, self._reader = content, _reader_for(Archive(content))
        self._paragraphs = self._reader.originals
        self.text = "".join(f"{paragraph.text}\n" for paragraph in self._paragraphs)
        self.is_signed = self._reader.is_signed

    @property
    def layout(self) -> Layout:
        parts: dict[str, int] = {}
        spans: list[MarkedSpan] = []
        raised: list[tuple[int, int]] = []
        locks: list[Lock] = []
        offset = 0
        for row, paragraph in enumerate(self._paragraphs):
            parts.setdefault(paragraph.part.name, row)
            for piece in paragraph.pieces:
                language = UNSEEN if piece.text == OBJECT else piece.look.language
                start, offset = offset, offset + len(piece.text)
                goes_on = spans and spans[-1].language == language and spans[-1].end >= start - 1
                spans.append(MarkedSpan(spans.pop().start if goes_on else start, offset, language))
                if piece.look.is_raised:
                    raised.append((raised.pop()[0] if raised and raised[-1][1] == start else start, offset))
                if piece.look.lock:
                    locks.append(Lock(start, offset, piece.look.lock))
            offset += 1
        reader = self._reader
        return Layout(reader.syntax, parts, reader.language, spans, raised, locks, reader.skipped)

    def obstacle(self, row: int, line: str) -> str:
        """Say why a paragraph cannot be given a new text, if it cannot."""
        if "\n" in line:
            return _NOT_ONE_PARAGRAPH
        paragraph = self._paragraphs[row]
        obstacles = (
            self._reader.obstacle(paragraph.part, paragraph.pieces[number], edit)
            for number, edits in paragraph.edits_for(line).items()
            for edit in edits
        )
        return next(filter(None, obstacles), "")

    def with_text(self, text: str) -> bytes:
        """Return the package with another text, which must have the same paragraphs."""
        if text == self.text:
            return self._content
        if self.is_signed:
            raise SpellappError("it is signed, and a change would break the signature")
        if len(lines := text.split("\n")[:-1]) != len(self._paragraphs):
            raise SpellappError(_NOT_ONE_PARAGRAPH)
        changes: dict[XmlPart, list[tuple[Piece, list[Edit]]]] = defaultdict(list)
        new_texts = dict(self._new_texts(lines))
        for copy, new in new_texts.items():
            changes[copy.part] += ((copy.pieces[n], edits) for n, edits in copy.edits_for(new).items())
        members = {part.name: part.spliced(self._reader.splices(part, own)) for part, own in changes.items()}
        content = self._reader.archive.with_members(members)
        # Whatever we may have overlooked in a format, nothing is saved that does not read as it should.
        if _words_of(_reader_for(Archive(content)), {}) != _words_of(self._reader, new_texts):
            raise SpellappError("its XML would not read as the fixed text does, so it is left as it was")
        return content

    def _new_texts(self, lines: list[str]) -> Iterator[tuple[Paragraph, str]]:
        """Yield each paragraph that changes, and each of its twins, with its new text."""
        for row, (paragraph, new) in enumerate(zip(self._paragraphs, lines, strict=True)):
            if new == (old := paragraph.text):
                continue
            if obstacle := self.obstacle(row, new):
                raise SpellappError(obstacle)
            for copy in paragraph, *paragraph.twins:
                yield copy, new if copy.text == old else copy.text.replace(old.strip(), new.strip())


def _words_of(reader: Reader, new_texts: dict[Paragraph, str]) -> list[list[str]]:
    """List the words of each paragraph, in order. Twins count too, since a fix may make or unmake one."""
    texts = (new_texts.get(paragraph, paragraph.text) for paragraph in reader.paragraphs)
    return list(filter(None, map(str.split, texts)))


def _reader_for(archive: Archive) -> Reader:
    kind = archive.read("mimetype") if "mimetype" in archive else b""
    if kind.startswith(b"application/vnd.oasis.opendocument.text"):
        return OpenDocumentReader(archive)
    if CONTAINER in archive:
        return EpubReader(archive)
    if "_rels/.rels" in archive:
        return WordReader(archive)
    raise SpellappError("a zip archive, but no Word, OpenDocument or EPUB text")
