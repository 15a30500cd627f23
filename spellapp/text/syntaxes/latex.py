"""LaTeX: commands, mathematics, comments and arguments that are names are not prose."""

import re
from collections.abc import Iterator

from spellapp.text.masks import BREAK, HIDDEN, SKIPPED, Blot

_MARKUP = re.compile(
    r"""(?P<comment>%[^\r\n]*)
      | (?P<accent>\\["'^`~=.]\{?\\?[a-zA-Z]\}?|\\[cvuHrk]\{\w\}|\{\\(?:["'^`~=.]\w|ss|o|ae|oe|aa|l)\}|\\-)
      | \\begin\{(?P<environment>\w+\*?)\}
      | \\(?:verb\*?|lstinline)(?P<delimiter>[^\w\s{\[])
      | \\(?P<command>[a-zA-Z@]+)\*?
      | (?P<math>\$\$?|\\[(\[])
      | (?P<cell>&|\\\\(?:\[[^\]\n]{0,20}\])?)
      | \\. | ~""",
    re.VERBOSE,
)
FAR_REACHING = re.compile(r"\\(?:begin|end)\{\w*\*?\}|\$\$|\\[\[\]()]")
_MATH_CLOSERS = {"$": "$", "$$": "$$", r"\(": r"\)", r"\[": r"\]"}
_CODE_ENVIRONMENT = re.compile(
    r"(?:equation|align|alignat|flalign|gather|multline|eqnarray|math|displaymath|[vV]erbatim|lstlisting"
    r"|minted|tikzpicture|comment|algorithmic|filecontents)\*?"
)
_NAMING_COMMAND = re.compile(  # every argument is a name, a length or code
    r"\w*[cC]ite\w*|(?!href|hyperref)\w*ref|label|url|path|input|include\w*|use\w+|documentclass|end"
    r"|RequirePackage|bibliography\w*|addbibresource|bibitem|(?:re)?new\w{5,}|providecommand|Declare\w+"
    r"|set\w+|\w+setup|\w+style|[hv]space|texttt|color|definecolor|geometry|lstset|graphicspath|mintinline"
    r"|ensuremath|SI|si|gls\w*"
)
_FIRST_ARGUMENT_NAMES = {"href": 1, "textcolor": 1, "colorbox": 1, "foreignlanguage": 2, "multicolumn": 2}
_BLOCK_COMMAND = re.compile(r"(?:sub)*(?:section|paragraph)|chapter|part|title|caption|item|par|footnote")
_ARGUMENT_LIMIT = 2000


def blots(text: str) -> Iterator[Blot]:
    group_ends = _group_ends(text)
    never_closed: set[str] = set()
    position = 0
    while match := _MARKUP.search(text, position):
        start, position, character = match.start(), match.end(), HIDDEN
        command, environment = match["command"], match["environment"]
        if match["accent"]:
            while start > 0 and text[start - 1].isalpha():
                start -= 1
        elif match["math"] == "$" or match["delimiter"]:
            position = _close_within_paragraph(text, position, match["delimiter"] or "$")
        elif match["math"] or (environment and _CODE_ENVIRONMENT.fullmatch(environment)):
            closer = _MATH_CLOSERS.get(match[0], f"\\end{{{environment}}}")
            if closer not in never_closed and (found := text.find(closer, position)) >= 0:
                position = found + len(closer)
            else:
                never_closed.add(closer)
        elif environment:
            position, character = _skip_arguments(text, position, group_ends), BREAK
        elif command and _NAMING_COMMAND.fullmatch(command[:40]):
            position = _skip_arguments(text, position, group_ends)
        elif command in _FIRST_ARGUMENT_NAMES:
            position = _skip_arguments(text, position, group_ends, _FIRST_ARGUMENT_NAMES[command])
        elif match["cell"] or (command and _BLOCK_COMMAND.fullmatch(command)):
            character = BREAK
        elif command and text.startswith("{", position) and not text.startswith("{}", position):
            character = SKIPPED
        elif command == "hyperref":
            position = _skip_arguments(text, position, group_ends, 1)
        elif not (command or match["comment"]):
            character = "\u2009"
        yield start, position, character


def _close_within_paragraph(text: str, position: int, closer: str) -> int:
    """The end of inline mathematics or code. A stray opener hides only itself."""
    pattern = re.compile(rf"(?<!\\){re.escape(closer)}|\n\s?\n")
    match = pattern.search(text, position, position + _ARGUMENT_LIMIT)
    return match.end() if match and match[0] == closer else position


def _skip_arguments(text: str, position: int, group_ends: dict[int, int], most: int = 9) -> int:
    for _ in range(most):
        if text.startswith("[", position):
            position = text.find("]", position, position + _ARGUMENT_LIMIT) + 1 or position
        else:
            position = group_ends.get(position, position)
    return position


def _group_ends(text: str) -> dict[int, int]:
    """Map each `{` that is closed to the offset just past its `}`."""
    ends, opened = {}, []
    for brace in re.finditer(r"\\.|[{}]", text):
        if brace[0] == "{":
            opened.append(brace.start())
        elif brace[0] == "}" and opened:
            ends[opened.pop()] = brace.end()
    return ends
