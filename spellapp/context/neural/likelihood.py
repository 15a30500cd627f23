"""How likely the completion model finds each of some words at one place, with the words that follow it."""

import re
from bisect import bisect_right
from itertools import accumulate

from spellapp.context.neural.language_model import LanguageModel
from spellapp.context.neural.tokenizer import PIECE
from spellapp.text.masks import BREAK, DOUBT, HIDDEN, IGNORED, NAMED, SKIPPED

FOLLOWING = 4  # words or marks after a place, which have a say in what belongs there
_PLAIN = str.maketrans(
    {"’": "'", "“": '"', "”": '"', SKIPPED: "", BREAK: "\n\n"} | dict.fromkeys((DOUBT, IGNORED, NAMED), " ")
)
_UNREADABLE = re.compile(rf"{HIDDEN}+|[^\x00-\u024f\s–—‘…]+")
_RULE = re.compile(r"(\W)\1{3,}")
_SPACE = re.compile(r"\s+")


def readable(prose: str) -> str:
    """Prose as the model knows it best: no wrapped lines, plain quotes, and an X for what is hidden."""
    plain = _RULE.sub(r"\1\1\1", _UNREADABLE.sub("X", prose.translate(_PLAIN)).replace("\r\n", "\n"))
    return _SPACE.sub(lambda space: "\n" if space[0].count("\n") > 1 else " ", plain)


def likelihoods(model: LanguageModel, before: str, rivals: list[str], after: str) -> list[float]:
    """Return ln P(a rival, and the next few words | the text before). The rivals are read side by side."""
    pieces = PIECE.findall(f"{before}X{after}")
    offsets = list(accumulate(map(len, pieces), initial=0))
    at = bisect_right(offsets, len(before)) - 1
    lead, rest = before[offsets[at] :], after[: offsets[at + 1] - len(before) - 1]  # in the place's own piece
    shared = model.lead_in + model.tokenizer.encode(before[: offsets[at]])
    following = model.tokenizer.encode("".join(pieces[at + 1 : at + 1 + FOLLOWING]))
    (first_tokens,), memory = model.network.read(model.network.blank, shared)
    branches = [model.tokenizer.encode(lead + rival + rest) + following for rival in rivals]
    later = model.network.follow(memory, branches)
    return [float(first_tokens[branch[0]]) + own for branch, own in zip(branches, later, strict=True)]
