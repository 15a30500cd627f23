"""The text of a web page or a plain file that Word imports on opening a document (`w:altChunk`)."""

import email
import email.policy
import re
from html.parser import HTMLParser

from spellapp.errors import SpellappError
from spellapp.files.encoding import decode

_BLOCK = re.compile("p|div|br|li|d[dt]|t[dhr]|h[1-6]|title|caption|pre|blockquote")


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.lines = [""]

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self.handle_endtag(tag)

    def handle_endtag(self, tag: str) -> None:
        if _BLOCK.fullmatch(tag):
            self.lines.append("")

    def handle_data(self, data: str) -> None:
        if not self.cdata_elem:  # a script or a style sheet
            self.lines[-1] += data


def imported_lines(name: str, content: bytes) -> list[str]:
    if content.startswith(b"{\\rtf"):
        raise SpellappError("an RTF file")
    if name.lower().endswith((".mht", ".mhtml")):
        body = email.message_from_bytes(content, policy=email.policy.default).get_body(("html",))
        content = (body and body.get_payload(decode=True)) or content  # type: ignore[assignment]
    text = decode(content, None)[0]
    if name.lower().endswith(".txt"):
        return text.splitlines()
    page = _Page()
    page.feed(text)
    page.close()
    return page.lines
