"""Where a file says which language it is in, as a whole or from some place on.

>>> list(declarations("---\\nlang: de-DE\\n---\\nHallo", "markdown", "", []))
[Declaration(start=0, tags=('de-DE',), is_default=True)]
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from spellapp.document.silencing import directives
from spellapp.text.language_tags import tag_for
from spellapp.text.masks import HIDDEN, Span

_SIGN = r"(?i)(?:lang(?:uage)?|\bspl|spellcheck|dict(?:ionary)?)\s*[:={\[].{0,60}|\[.{0,200}?\{babel\}"
_HEAD, _TAIL = 20_000, 3000  # characters
_NAMES = r"""["'\[]*(?P<names>[\w@.-]+(?:["']?, ?["']?[\w@.-]+)*)"""
_FRONT_MATTER = rf"\A(?:---|\+\+\+)\s*\n(?:(?!---|\+\+\+).*\n){{0,200}}?lang(?:uage)? *[:=] *{_NAMES}"
_UNCOMMENTED = r"^[^%\n]{0,200}?\\"
_IN_THE_HEAD = {
    "markdown": [_FRONT_MATTER],
    "mdx": [_FRONT_MATTER],
    "html": [rf"<(?:html|body)\b[^<>]{{0,500}}?[\s:]lang *= *{_NAMES}", _FRONT_MATTER],
    "asciidoc": [rf"\A(?:.+\n){{0,50}}?:lang: +{_NAMES}"],
    "org": [rf"^#\+language: +{_NAMES}"],
    "email": [rf"\A(?:.+\n){{0,200}}?content-language: +{_NAMES}"],
    "latex": [
        rf"^% *!tex +spellcheck *= *{_NAMES}",
        rf"{_UNCOMMENTED}set(?:main|default)language(?:\[[^\]]{{0,99}}\])?\{{{_NAMES}",
        rf"{_UNCOMMENTED}usepackage\[(?P<options>[^\]]{{1,200}})\]\{{babel\}}",
        rf"{_UNCOMMENTED}documentclass\[(?P<options>[^\]]{{1,200}})\](?=(?s:.*)\{{babel\}})",
    ],
}
_FOR_AN_EDITOR = (
    rf"^\W{{0,9}}(?:vim?|ex):.{{0,200}}?\b(?:spelllang|spl)={_NAMES}"
    r"|^\W{0,9}(?:.{0,200}; *)?(?:ispell-local-dictionary|local ispelldict): *\"?(?P<emacs>[\w-]+)"
)
_SWITCHES = {
    "latex": rf"{_UNCOMMENTED}selectlanguage\{{{_NAMES}",
    "typst": rf"^#set text\([^()]{{0,200}}?\blang: *{_NAMES}(?:[^()]{{0,99}}?\bregion: *\"(?P<region>\w\w))?",
}
_MAY_HAVE_A_DIRECTIVE = re.compile(r": ?(?:language|locale)\b")


class Declaration(NamedTuple):
    start: int
    tags: tuple[str, ...]  # the main language first
    is_default: bool  # of the whole file, so that the command line may overrule it


def declarations(text: str, syntax: str, mask: str, listings: list[Span]) -> Iterator[Declaration]:
    """Yield the declarations in order. `mask` and `listings` tell a declaration from an example of one."""
    if tags := _default(re.sub(r"\r\n?", "\n", text[:_HEAD]), text[-_TAIL:], syntax):
        yield Declaration(0, tags, True)
    first_word = re.search(r"[^\W\d_]", mask)
    for start, names in sorted(_switches(text, syntax, mask, listings)):
        if tags := _tags(names, are_tags=True):
            is_at_the_top = not first_word or start <= first_word.start()
            yield Declaration(0 if is_at_the_top else start, tags, is_at_the_top)


def declarations_in(text: str) -> list[str]:
    """List whatever may be a declaration, since typing or deleting one may change any line's language."""
    return re.findall(_SIGN, text)


def _default(head: str, tail: str, syntax: str) -> tuple[str, ...]:
    for pattern in _IN_THE_HEAD.get(syntax, ()):
        if (match := re.search(pattern, head, re.I | re.M)) and (tags := _tags_in(match)):
            return tags
    ends = "\n".join([*head.split("\n", 5)[:5], *tail.splitlines()[-8:]])
    match = re.search(_FOR_AN_EDITOR, ends, re.I | re.M) if re.search("spl=|spell", ends) else None
    return _tags(match["names"] or match["emacs"]) if match else ()


def _tags_in(match: re.Match[str]) -> tuple[str, ...]:
    if match.lastgroup == "names":
        return _tags(match["names"], are_tags=match.re.pattern != _FRONT_MATTER)
    # babel's main language is its last, unless it names one.
    options = [option.strip() for option in reversed(match["options"].split(","))]
    options.sort(key=lambda each: not each.startswith("main"))
    return _tags(",".join(option.rpartition("=")[2] for option in options if len(option) > 3))


def _switches(text: str, syntax: str, mask: str, listings: list[Span]) -> Iterator[tuple[int, str]]:
    def is_in_a_listing(offset: int) -> bool:
        return any(start <= offset < end for start, end in listings)

    if syntax in _SWITCHES and ("selectlanguage" in text or "#set text" in text):
        for match in re.finditer(_SWITCHES[syntax], text, re.MULTILINE):
            region = match.groupdict().get("region")
            if not is_in_a_listing(match.start("names")):
                yield match.start("names"), match["names"] + (f"-{region}" if region else "")
    is_source = listings[:1] == [(0, len(text))]
    for each in directives(text) if _MAY_HAVE_A_DIRECTIVE.search(text) else ():
        is_given = each.action == "language" and not each.is_quoted and HIDDEN in mask[each.start : each.end]
        if is_given and (is_source or not is_in_a_listing(each.start)):
            yield each.start, each.words[0]


def _tags(names: str, are_tags: bool = False) -> tuple[str, ...]:
    tags = (tag_for(name.strip("\"' "), are_tags) for name in names.split(","))
    return tuple(dict.fromkeys(filter(None, tags)))
