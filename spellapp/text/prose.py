"""Reduce a document to its prose: the mask that the tokenizer reads."""

from spellapp.text.masks import blot_out
from spellapp.text.nonprose import hide_nonprose
from spellapp.text.silencing import silenced
from spellapp.text.syntaxes import syntax_named


def prose(text: str, syntax: str = "text") -> str:
    """Mask markup, silenced stretches and non-prose.

    >>> prose("Run `ls` on a.txt", "markdown").replace("\\0", "_")
    'Run ____ on _____'
    """
    markup = syntax_named(syntax).reader.blots(text)
    return hide_nonprose(blot_out(text, [*markup, *silenced(text)]))
