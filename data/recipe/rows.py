"""Write the sparse matrices that `spellapp.vocabulary.tables.Rows` reads."""

import numpy as np
from numpy.typing import ArrayLike

from spellapp.vocabulary.tables import STEPS_PER_NAT


def to_bytes(costs: np.ndarray, zero: int = 0) -> np.ndarray:
    return np.clip(np.rint(costs * STEPS_PER_NAT) + zero, 0, 255).astype(np.uint8)


def rows_sections(name: str, height: int, rows: ArrayLike, columns: ArrayLike, values: ArrayLike) -> dict:
    rows, cells = np.asarray(rows), np.asarray(columns, np.int64) << 8 | np.asarray(values, np.int64)
    order = np.lexsort((cells, rows))
    return {
        f"{name}.starts": np.searchsorted(rows[order], np.arange(height + 1)).astype("<u4").tobytes(),
        f"{name}.cells": cells[order].astype("<u4").tobytes(),
    }
