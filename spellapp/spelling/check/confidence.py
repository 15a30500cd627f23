"""The model: a logistic regression from clues to P(the writer would want this changed).

A clue's name says in plain words what was seen, so the weightiest clues are also the finding's reason.
A name in brackets is a measure that would mean little to a reader, and is never shown.
"""

import math
from typing import NamedTuple

from spellapp.spelling.weights import weights

Clues = dict[str, float]
BIAS = "(bias)"
_WORTH_SAYING, _FAR_FROM_LIKELY = 0.4, -3.0  # log odds
_BACKGROUND = ("the text has", "the sentence has", "used once", "a correction fits")  # said after the rest
_LONGEST_REASON = 68  # characters, to fit a line


def against(clues: Clues) -> Clues:
    """Clues that the text is right as it stands. They are negative, so that no named clue's weight is."""
    return {name: -value for name, value in clues.items()}


class Evidence(NamedTuple):
    judgement: str  # whose weights apply
    clues: Clues
    word: str = ""  # the correction, which a clue's name may speak of as {word}

    @property
    def log_odds(self) -> float:
        weight = weights(self.judgement)
        return weight[BIAS] + sum(
            [weight.get(name, 0) * value for name, value in self.clues.items() if value]
        )

    @property
    def confidence(self) -> float:
        return (1 + math.tanh(self.log_odds / 2)) / 2

    @property
    def reason(self) -> str:
        """The two weightiest clues; for a close call, the weightiest on each side."""
        weight, odds = weights(self.judgement), self.log_odds
        named = sorted(
            (weight.get(name, 0) * value, name)
            for name, value in self.clues.items()
            if value and name[0] != "("
        )
        pros = [name for part, name in reversed(named) if part > _WORTH_SAYING]
        cons = [name for part, name in named if part < -_WORTH_SAYING]
        pros.sort(key=lambda name: name.startswith(_BACKGROUND))
        if odds < 0 and not cons and (not pros or pros[0].startswith(_BACKGROUND)):
            return "in no dictionary, but no plain slip either"
        if _FAR_FROM_LIKELY < odds < 0 and pros and cons:
            names, joint = [pros[0], cons[0]], ", but "
        else:
            names, joint = (cons if odds < 0 and cons else pros)[:2] or ["in no dictionary"], ", "
        whole = joint.join(names).replace("{word}", f"`{self.word}`", 1).replace("{word}", "it")
        return whole if len(whole) <= _LONGEST_REASON else names[0].replace("{word}", f"`{self.word}`")
