"""Inline markup as a table of patterns.

>>> from spellapp.text.masks import apply_spans
>>> rules = Rules("[`<]", (r"`[^`]+`", "_"), (r"<\\w+ ([^<>]+)>", "."))
>>> apply_spans(text := "a `b` <link c `d`>", rules.mask_spans(text, 0, len(text)))
'a ___ ......c ___.'
"""

import re
from collections.abc import Callable, Iterable, Iterator

from spellapp.text.masks import MaskSpan

Handler = Callable[[str, int, int], Iterable[MaskSpan]]  # given the text, and where the match is
_DEEPEST = 4


class Rules:
    """Each rule is a pattern, and a character to mask its matches with or a handler for them.

    A pattern's one capturing group, if it has one, is prose, and is searched in its turn. Every repeat
    in a pattern needs a bound, or must stop at the pattern's own opener: that keeps the time linear.
    """

    def __init__(self, start: str, *rules: tuple[str, str | Handler]) -> None:
        """`start` matches wherever a rule can, and spares us trying each at every letter."""
        choices = "|".join(f"(?P<rule{number}>{pattern})" for number, (pattern, _) in enumerate(rules))
        self._pattern = re.compile(f"(?={start})(?:{choices})", re.MULTILINE)
        self._actions = {self._pattern.groupindex[f"rule{n}"]: action for n, (_, action) in enumerate(rules)}

    def mask_spans(self, text: str, start: int, end: int, depth: int = 0) -> Iterator[MaskSpan]:
        for match in self._pattern.finditer(text, start, end):
            rule = match.lastindex or 0
            action, prose = self._actions[rule], rule + 1
            if not isinstance(action, str):
                yield from action(text, *match.span())
            elif prose in self._actions or prose > self._pattern.groups or not match[prose]:
                yield match.start(), match.end(), action
            else:
                yield match.start(), match.start(prose), action
                yield match.end(prose), match.end(), action
                if depth < _DEEPEST:
                    yield from self.mask_spans(text, *match.span(prose), depth + 1)
