"""Plain text: it is all prose."""

import re
from collections.abc import Iterable

from spellapp.text.masks import MaskSpan

FAR_REACHING = re.compile("(?!)")


def mask_spans(text: str) -> Iterable[MaskSpan]:
    return ()
