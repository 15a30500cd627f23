"""LaTeX. No list of commands is whole, so an argument is also judged by its look: a key is not a phrase.

Parsers such as pylatexenc need each command's arguments declared, and every book has its own.
"""

import re
from collections.abc import Iterator

from spellapp.document.formats.code import listing
from spellapp.document.formats.markup import PROSE_NAME, is_phrase
from spellapp.text.escapes import LATEX_ACCENT, meaning
from spellapp.text.language_tags import tag_for
from spellapp.text.masks import (
    BREAK,
    DOUBT,
    HIDDEN,
    SKIPPED,
    Language,
    MaskSpan,
    Note,
    Span,
    all_but,
    spelled_as,
)
from spellapp.text.spans import without

FAR_REACHING = re.compile(r"\\(?:begin|end) ?\{\w*\*?\}|\$\$|\\[\[\]()]|\\(?:iffalse|fi|makeat\w+)\b")
_MARKUP = re.compile(
    rf"""(?P<comment>%.*)
      | (?P<accent>{LATEX_ACCENT.replace(" ", "[ ]")})
      | \\begin[ ]?\{{(?P<environment>\w+\*?)\}}
      | \\(?:(?:sp)?[vV]erb\*?|url|lstinline(?:\[[^\]\n]{{0,99}}\])?|mintinline\{{\w+\}})
        (?P<delimiter>[^\w\s{{\[])
      | \\(?:let|newif)[ ]?(?:\\[a-zA-Z@]+[ =]*){{1,2}}
      | (?P<opener>\$\$?|\\[(\[]|\\iffalse\b|\\makeatletter\b)
      | \\[gex]?def[ ]?\\[a-zA-Z@]+[^{{}}\n]{{0,40}}(?P<definition>)(?=\{{)
      | \\(?P<command>[a-zA-Z@]+)\*?
      | (?P<cell>&|\\\\(?:\[[^\]\n]{{0,20}}\])?)
      | (?P<group>[{{\[])
      | \\. | ~""",
    re.VERBOSE,
)
_CLOSERS = {"$$": "$$", r"\(": r"\)", r"\[": r"\]", r"\iffalse": r"\fi", r"\makeatletter": r"\makeatother"}
_FORMULA = re.compile(
    r"(?:equation|d?math|displaymath|\w*align\w*|gather\w*|multline|\w*eqnarray\w*|\w*matrix|d?cases|array|split"
    r"|tikz\w*|\w*picture|circuitikz|axis|forest|xy|asy|CD|algorithmic|comment|filecontents)\*?"
)
_LISTING = re.compile(r"(?:\w*[vV]erbatim|lstlisting|minted|alltt|\w+code|code|Highlighting)\*?")
_LAYOUT = re.compile(
    r"(?:\w*tabu\w*|\w*table|tblr|\w*figure|minipage|multicols|thebibliography|adjustbox)\*?"
)
_MARKED = re.compile(  # babel's ways and polyglossia's
    r"\\(?:foreignlanguage|textlang|begin\{otherlanguage\*?\})\{([\w-]+)|\\(?:text|begin\{)([a-z]{5,12})\b"
)
_DEFINING = re.compile(  # every argument is code
    r"(?:re)?new(?!acronym|glossary|abbreviation|page|line|thought)\w{5,}|providecommand|(?:Declare|New|Renew)\w+"
    r"|set(?:length|counter|beamer\w+|\w*font)|define\w+|mintinline|SI|qty|\w*refrange|end|usetoken|printtoken"
)
_NAMING = re.compile(  # the first argument in braces is a name, a length or code, whatever it looks like
    r"\w*(?:[cC]ite\w*|ref|label|input|import|file|(?<![aeiou])id|key|style|setup|set|color|space)|include\w*|use\w+|url|path"
    r"|documentclass|RequirePackage|bib\w+|addbibresource|texttt|lstinline\w*|geometry|graphicspath|ensuremath"
    r"|si|[gG]ls\w*|[aA]c[slfp]{0,2}|[aA]cr\w+|colorbox|foreignlanguage|selectlanguage|code|math\w+|ce"
)
_PROSE = re.compile(r"emph|text(?:bf|it|sl|sc|sf|rm|up|md|normal)?|underline|uline|mbox|enquote|alert|hl")
_HEADING = re.compile(
    r"\w*(?:section|paragraph|chapter|title|caption|intertext)|part|item|par|footnote|thanks"
)
_TEXT_IN_FORMULA = re.compile(r"\\(?:(\w*intertext)|text(?:rm|it|bf|normal)?|mbox)(?=\{)")
_PROSE_VALUE = re.compile(rf"\b(?:{PROSE_NAME})\s*=\s*(?:(?=\{{)|([^,\]{{}}]*))")
_LANGUAGE = re.compile(r"(?:\[[^\]]{0,200}?language=\{?|(?:\[[^\]]{0,200}\])?\{)([\w+#]+)")
_NESTING = re.compile(
    r"\\(?P<edge>begin|end) ?\{(?P<environment>[\w*]+)\}|(?P<group>\{)|%.*"
    r"|\\[a-zA-Z]++\*?([|+!#=/@\"])(?:(?!\4).){1,300}\4|\|[^|$\n]{1,200}\||\\."  # code, as \verb sets it
)
_COMMAND_BEFORE = re.compile(r"(?:\\([a-zA-Z@]+)\*?|[}\]])\Z")
_TYPESETS = re.compile(
    rf"(?!enquote)(?:{_PROSE.pattern})|(?:sub)*(?:section|paragraph)|chapter|caption|footnote|intertext"
)
_HOLDS_PARAGRAPHS = re.compile(
    r"(?:document|abstract|itemize|enumerate|description|compact\w+|center|flush\w+|minipage|frame"
    r"|figure|table|tabular\w*|proof|theorem|thm|lem(?:ma)?|prop(?:osition)?|cor(?:ollary)?|def(?:n|inition)"
    r"|rem(?:arks?)?|ex(?:ample|ercise)?|prob(?:lem)?|note|solution)\*?"
)
_NEW_THEOREM = re.compile(r"\\(?:new|declare)theorem\*?\{(\w+)\}")
_LOOKS_LIKE_WORDS = re.compile(r"^[A-Z][a-z]{3,}\W?$|\\[a-z]+[ {][A-Za-z]{4}|\s[a-z]{3,}(?![\w,])")
_OPTIONS = re.compile(r"\s*(?:[\w=.-]+\s*(?:,|%.*|\Z)\s*)*+")
_LONGEST_ARGUMENT = 2000
_DEEPEST = 3  # of text in a formula in text


def mask_spans(text: str) -> Iterator[MaskSpan]:
    return _Reader(text).mask_spans(0, len(text))


class _Reader:
    def __init__(self, text: str) -> None:
        self._text = text
        self._group_ends = _group_ends(text)
        self._keys: dict[int, int] = {}  # the start and end of each argument ahead that is not prose
        self._never_closed: set[str] = set()
        self._closers: dict[str, int] = {}  # the end of the last one found, of each marked language

    def mask_spans(self, position: int, end: int, depth: int = 0) -> Iterator[MaskSpan]:
        text = self._text
        while match := _MARKUP.search(text, position, end):
            start, position = match.span()
            if match["group"]:
                position = self._keys.pop(start, position)
                if text[start - 1 : start].isalpha() and match[0] == "{" and position == match.end():
                    yield start, position, SKIPPED
            elif match["accent"]:
                yield from spelled_as(meaning(match[0]), start, position)
            elif match["command"]:
                yield from self._command(match)
            elif match["environment"] or match["opener"] in _CLOSERS:
                position = self._closed_at(match) or position
                yield from self._environment(match, position, depth)
            elif match["opener"] or match["delimiter"]:
                position = _close_within_paragraph(text, position, match["delimiter"] or "$")
                yield from self._formula(start, position, depth if match["opener"] else _DEEPEST)
            elif match["definition"] is not None:
                position = self._group_ends.get(position, position)
                yield start, position, HIDDEN
            else:
                yield start, position, BREAK if match["cell"] else "\u2009"

    def _closed_at(self, opener: re.Match[str]) -> int | None:
        """Find the end of a formula or a listing. Other environments hold prose, and are read on."""
        name = opener["environment"]
        if name and not (_FORMULA.fullmatch(name[:40]) or _LISTING.fullmatch(name[:40])):
            return None
        return self._past(_CLOSERS.get(opener[0], f"\\end{{{name}}}"), opener.end())

    def _past(self, closer: str, start: int) -> int | None:
        if closer not in self._never_closed and len(self._never_closed) < 100:
            if (found := self._text.find(closer, start)) >= 0:
                return found + len(closer)
            self._never_closed.add(closer)
        return None

    def _environment(self, opener: re.Match[str], end: int, depth: int) -> Iterator[MaskSpan]:
        start, name = opener.start(), opener["environment"] or ""
        if end == opener.end():
            yield start, end, BREAK
            yield from self._arguments(end, keys=9 if _LAYOUT.fullmatch(name[:40]) else 0)
            language_name = _language_marked(self._text, start)
            if language_name and self._closers.get(name, 0) <= start:
                closed = self._closers[name] = self._past(f"\\end{{{name}}}", end) or 0
                if closed:
                    yield from ((start, closed, note) for note in (Language(language_name), Note.WHOLE))
            return
        yield start, end, Note.WHOLE
        if _LISTING.fullmatch(name):
            last = self._text.rindex("\\end", start, end)
            first = max(self._text.find("\n", start, last), opener.end())
            language = _LANGUAGE.match(self._text, opener.end(), first)
            yield from all_but(start, first, self._prose_values(start, first))
            yield from listing(self._text, first, last, language[1] if language else "")
            yield last, end, BREAK
        else:
            yield from self._formula(start, end, _DEEPEST if name == "comment" else depth)

    def _formula(self, start: int, end: int, depth: int) -> Iterator[MaskSpan]:
        """Hide a formula, except for the phrases that it holds as text."""
        phrases: list[Span] = []
        for command in _TEXT_IN_FORMULA.finditer(self._text, start, end) if depth < _DEEPEST else ():
            first, last = command.end() + 1, self._group_ends.get(command.end(), end + 1) - 1
            is_new = last < end and (not phrases or first > phrases[-1][1])
            start_of_it = self._text[first : min(last, first + 99)]
            if is_new and (command[1] or re.search(r"\s|^[A-Za-z]{7,}\W?$", start_of_it)):
                phrases.append((first, last))
        yield from all_but(start, end, phrases)
        for phrase in phrases:
            yield from self.mask_spans(*phrase, depth + 1)

    def _command(self, match: re.Match[str]) -> Iterator[MaskSpan]:
        (start, end), name, text = match.span(), match["command"][:40], self._text
        if _HEADING.fullmatch(name):
            yield start, end, BREAK
            has_second_argument = text.startswith("}{", self._group_ends.get(end, 0) - 1)
            yield from self._arguments(end, is_prose=name.islower() and not has_second_argument)
            if closed := self._group_ends.get(end):
                yield closed - 1, closed, BREAK
        elif _PROSE.fullmatch(name):
            yield start, end, SKIPPED
        elif _DEFINING.fullmatch(name) or _NAMING.fullmatch(name):
            yield start, end, BREAK if name == "end" else HIDDEN
            keys = 9 if _DEFINING.fullmatch(name) and name != "end" else 1
            is_prose = name in ("href", "textcolor", "hyperref")
            yield from self._arguments(end, keys=0 if name == "hyperref" else keys, is_prose=is_prose)
        else:
            takes_phrase = text.startswith("{", end) and _is_prose(self._argument(end))
            yield start, end, SKIPPED if takes_phrase else HIDDEN
            is_in_sentence = text[max(start - 2, 0) : start].rstrip(" ~").isalpha()
            yield from self._arguments(end, is_in_sentence=is_in_sentence)
        if language := _language_marked(text, start):
            last = self._group_ends.get(end, end)
            yield start, self._group_ends.get(last, last), Language(language)

    def _arguments(
        self, position: int, keys: int = 0, is_prose: bool = False, is_in_sentence: bool = False
    ) -> Iterator[MaskSpan]:
        """Hide the first `keys` arguments in braces, and any other that does not look like prose."""
        text = self._text
        if keys and text.startswith(" {", position):
            position += 1
        for _ in range(9):
            start, position = position, self._argument_end(position)
            if position == start:
                return
            is_braced, argument = text[start] == "{", self._argument(start)
            if is_braced and keys:
                keys -= 1
            elif (is_braced and is_prose) or (
                _is_prose(argument) and not (keys and _OPTIONS.fullmatch(argument))
            ):
                yield start, start + 1, "\u2009"
                continue
            elif is_in_sentence and is_braced and argument.isalpha():
                yield start, start + 1, DOUBT
                continue
            self._keys[start] = position
            values = self._prose_values(start, position)
            yield from all_but(start, position, values)
            yield start, position, Note.WHOLE
            is_in_sentence = False

    def _argument_end(self, start: int) -> int:
        if self._text.startswith("[", start):
            return self._text.find("]", start, start + _LONGEST_ARGUMENT) + 1 or start
        return self._group_ends.get(start, start)

    def _argument(self, start: int) -> str:
        """Return as much of an argument as it takes to judge it."""
        return self._text[start + 1 : min(self._argument_end(start) - 1, start + 200)]

    def _prose_values(self, start: int, end: int) -> list[Span]:
        """Find the values of options such as `caption={...}`, which readers see."""
        values: list[Span] = []
        for option in _PROSE_VALUE.finditer(self._text, start, min(end, start + _LONGEST_ARGUMENT)):
            first, last = option.span(1)
            if first < 0:
                first, last = option.end() + 1, self._group_ends.get(option.end(), 0) - 1
            if first < last < end and (not values or first > values[-1][1]):
                values.append((first, last))
        return values


def _language_marked(text: str, start: int) -> str:
    marked = _MARKED.match(text, start)
    return (marked[1] or tag_for(marked[2])) if marked else ""


def _is_prose(argument: str) -> bool:
    """Tell whether an argument is a phrase or one capitalised word, and not a list of options."""
    if re.match(r"\s*[\w -]+=", argument):
        return False
    return is_phrase(argument) or _LOOKS_LIKE_WORDS.search(argument) is not None


def _close_within_paragraph(text: str, position: int, closer: str) -> int:
    """Find the end of inline mathematics or code. A stray opener hides only itself."""
    pattern = re.compile((r"(?<!\\)\$" if closer == "$" else re.escape(closer)) + r"|\n\s?\n")
    match = pattern.search(text, position, position + _LONGEST_ARGUMENT)
    return match.end() if match and match[0] == closer else position


def _group_ends(text: str) -> dict[int, int]:
    """Map each `{` that is closed to the offset just past its `}`."""
    ends, opened = {}, []
    for brace in re.finditer(r"\\.|[{}]", text):
        if brace[0] == "{":
            opened.append(brace.start())
        elif brace[0] == "}" and opened:
            ends[opened.pop()] = brace.end()
    return ends


def running_prose(text: str) -> Iterator[Span]:
    """Find the document's own text, outside any environment or command that may not typeset it."""
    theorems, ends = set(_NEW_THEOREM.findall(text)), _group_ends(text)
    gaps, opened = [], []
    for match in _NESTING.finditer(text):
        name, start = match["environment"], match.start()
        if match["group"]:
            command = _COMMAND_BEFORE.search(text, max(start - 100, 0), start)
            if command and not _TYPESETS.fullmatch(command[1] or ""):
                gaps.append((start, ends.get(start, len(text))))
        elif not name:
            gaps.append(match.span())
        elif not (_HOLDS_PARAGRAPHS.fullmatch(name) or name in theorems):
            if match["edge"] == "begin":
                opened.append(start)
            elif opened:
                gaps.append((opened.pop(), match.end()))
    body = max(text.find("\\begin{document}"), 0)
    return without([(body, opened[0] if opened else len(text))], gaps)
