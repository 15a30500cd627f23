"""Plain text: it is all prose."""

import re
from collections.abc import Iterable

from spellapp.text.masks import Blot

FAR_REACHING = re.compile("(?!)")


def blots(text: str) -> Iterable[Blot]:
    return ()
