"""A publisher's configuration and tensors. They are only data, and each is checked as it is read."""

import math
import re
from collections.abc import Callable, Collection
from typing import Any

import numpy as np

from spellapp.context.neural.network import Floats
from spellapp.errors import NeuralError


class Config:
    """The values of a config.json, each checked as it is asked for."""

    def __init__(self, values: dict[str, Any]) -> None:
        self.values = {key: value for key, value in values.items() if value is not None}

    def size(self, key: str, default: int | None = None) -> int:
        value = self.values.get(key, default)
        if type(value) is not int or value < 1:
            raise NeuralError(f"config.json is damaged: {key} must be a whole number above 0")
        return value

    def number(self, key: str, default: float | None = None) -> float:
        value: Any = self.values.get(key, default)
        if type(value) not in (int, float) or not 0 < value < math.inf:
            raise NeuralError(f"config.json is damaged: {key} must be a number above 0")
        return float(value)

    def flag(self, key: str, default: bool) -> bool:
        return bool(self.values.get(key, default))

    def choice(self, key: str, choices: Collection[str], default: str | None = None) -> str:
        value = self.values.get(key, default)
        if not isinstance(value, str) or value not in choices:
            found = f"no {key}" if value is None else f"{key} {value!r}"
            raise NeuralError(f"config.json has {found}, and spellapp runs only {', '.join(choices)}")
        return value

    def section(self, key: str) -> "Config":
        values = self.values.get(key, {})
        if not isinstance(values, dict):
            raise NeuralError(f"config.json is damaged: {key} must be an object")
        return Config(values)


class Tensors:
    def __init__(self, readers: dict[str, Callable[[], Any]]) -> None:
        """Each name has a function that reads its array. Some publishers put a prefix before the names."""
        self._readers = {
            re.sub(r"^(transformer|model|roberta)\.", "", name): read for name, read in readers.items()
        }
        self.on_read: Callable[[int], None] = lambda weights: None

    def read(self, name: str, *shape: int) -> Floats:
        if name not in self._readers:
            raise NeuralError(f"the weights are not whole: they lack the tensor {name}")
        tensor = np.asarray(self._readers[name](), np.float32)
        if tensor.shape != shape:
            raise NeuralError(
                f"the tensor {name} has the shape {tensor.shape}, where config.json says {shape}"
            )
        if not np.isfinite(tensor).all():
            raise NeuralError(f"the weights are damaged: the tensor {name} holds values that are no numbers")
        self.on_read(tensor.size)
        return tensor
