"""Every judgement is a weighted sum of named parts. `bench/fit.py` fits the weights."""

import json
from collections.abc import Iterable
from functools import cache
from operator import mul

from spellapp.vocabulary.english import MODEL_FOLDER

WEIGHTS_FILE = MODEL_FOLDER / "weights.json"


@cache
def weights(judgement: str) -> dict[str, float]:
    fitted: dict[str, dict[str, float]] = json.loads(WEIGHTS_FILE.read_text("utf-8"))
    return fitted[judgement]


def weighted_sum(parts: Iterable[float], part_weights: Iterable[float]) -> float:
    return float(sum(map(mul, parts, part_weights)))
