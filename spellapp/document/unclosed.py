r"""Code that is still being typed. A mask hides it only once its closing mark is there.

>>> [is_in_unclosed_code(text, len(text), "markdown") for text in ("Run `gti", "Run `git` nwo", "[a](dcos")]
[True, False, True]
"""

import re

from spellapp.document.masking import prose
from spellapp.text.masks import HIDDEN

_REACH = 500  # characters
_OPEN_TARGET_OR_TAG = re.compile(r"\]\([^\s()]*\Z|</?[a-zA-Z][^<>\n]*\Z")
_OPEN_FORMULA = re.compile(r"(?<![\w\\$])\$\$?(?=[^\s\d$])[^$]*\Z")
_PARAGRAPH_START = re.compile(r"\n[ \t\r]*\n")
# Plain text has no markup, but people put commands and programs in it all the same.
_LINE_OF_CODE = re.compile(r"\s*(?:[$%] |>>> )|.*(?:[={}]|\w\(\w*[,.)])")


def is_in_unclosed_code(text: str, offset: int, syntax: str) -> bool:
    """Tell whether what stands before an offset has opened some code, and not closed it."""
    before = _PARAGRAPH_START.split(text[max(offset - _REACH, 0) : offset])[-1]
    if _OPEN_FORMULA.search(before):
        return True
    if syntax == "latex":  # `\cite{smi`: ask of the line as it would be with the brace closed
        return before.rfind("{") > before.rfind("}") and prose(f"{before}a}}", syntax)[-2] == HIDDEN
    if syntax == "text":
        is_fenced = (text.startswith("```") + text.count("\n```", 0, offset)) % 2 == 1
        if is_fenced or _LINE_OF_CODE.match(before.rpartition("\n")[2]):
            return True
    return len(re.findall("`+", before)) % 2 == 1 or _OPEN_TARGET_OR_TAG.search(before) is not None
