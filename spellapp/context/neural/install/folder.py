"""Read a model in the hub's usual form: config.json, tokenizer.json, and weights in safetensors files."""

import json
import re
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import ml_dtypes  # noqa: F401  (it teaches numpy bfloat16)
from safetensors import SafetensorError, safe_open

from spellapp.context.neural.install.architectures import Architecture, Gpt2, Llama
from spellapp.context.neural.install.checkpoint import Config, Tensors
from spellapp.context.neural.install.encoder import Roberta
from spellapp.context.neural.install.published import CONFIG, SAFETENSORS, SHARD_INDEX
from spellapp.context.neural.store import TOKENIZER
from spellapp.errors import NeuralError
from spellapp.files.reading import Limit, read_text

CARD = "README.md"
NO_WEIGHTS = f"it has no {SAFETENSORS}. spellapp reads no other form of weights, since some can hold code"
_ARCHITECTURES: dict[str, type[Architecture]] = {"gpt2": Gpt2, "llama": Llama, "roberta": Roberta}
_FLOATS = ("F64", "F32", "F16", "BF16")

_SHARD = re.compile(r"[\w.-]+\.safetensors")
_LIMIT = Limit(100, "a model's text file", "is it the right file?")
_LICENCE = re.compile(r"\A---\s*$.*?^license:[\s\"'-]*([\w.+-]+).*?^---", re.MULTILINE | re.DOTALL)


class Checkpoint(NamedTuple):
    architecture: Architecture
    tensors: Tensors
    tokenizer: str  # the text of a tokenizer.json
    start_token: int | None  # to lead a text in with


def read_model(files: dict[str, Path]) -> Checkpoint:
    """`files` says where each lies, by its name."""

    def required(name: str) -> Path:
        if name not in files:
            raise NeuralError(f"it has no {name}")
        return files[name]

    architecture = architecture_in(required(CONFIG))
    if SAFETENSORS not in files and SHARD_INDEX not in files:
        raise NeuralError(NO_WEIGHTS)
    shards = map(required, [SAFETENSORS] if SAFETENSORS in files else shards_in(files[SHARD_INDEX]))
    tensors = Tensors({key: partial(_tensor, shard, key) for shard in shards for key in _keys(shard)})
    start = _json(files[CONFIG]).get("bos_token_id")
    start_token = start if type(start) is int and 0 <= start < architecture.vocabulary else None
    return Checkpoint(architecture, tensors, read_text(required(TOKENIZER), _LIMIT), start_token)


def architecture_in(config_file: Path) -> Architecture:
    config = Config(_json(config_file))
    kind = config.choice("model_type", _ARCHITECTURES)
    if "quantization_config" in config.values:
        raise NeuralError("its weights are quantised already; install the model that it was made from")
    return _ARCHITECTURES[kind](config)


def shards_in(index_file: Path) -> list[str]:
    names = list(Config(_json(index_file)).section("weight_map").values.values())
    if not names or not all(isinstance(name, str) and _SHARD.fullmatch(name) for name in names):
        raise NeuralError(f"{SHARD_INDEX} is damaged: it must name safetensors files that lie beside it")
    return sorted(set(names))


def licence_in(card: Path | None) -> str:
    """Return the licence that the model card's front matter names."""
    stated = _LICENCE.search(read_text(card, _LIMIT)[:20_000].replace("\r", "\n")) if card else None
    return stated[1] if stated else "not stated"


def _keys(file: Path) -> list[str]:
    try:
        with safe_open(file, "numpy") as opened:
            return list(opened.keys())
    except SafetensorError as error:
        raise NeuralError(f"{file.name} is damaged: {error}") from None


def _tensor(file: Path, key: str) -> Any:
    with safe_open(file, "numpy") as opened:  # anew each time, so that what was read leaves the memory
        if (kind := opened.get_slice(key).get_dtype()) not in _FLOATS:
            raise NeuralError(
                f"the tensor {key} is of type {kind}, and spellapp reads only {', '.join(_FLOATS)}"
            )
        return opened.get_tensor(key)


def _json(file: Path) -> dict[str, Any]:
    text = read_text(file, _LIMIT)
    try:
        values = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise NeuralError(f"{file.name} is damaged: {error}") from None
    if not isinstance(values, dict):
        raise NeuralError(f"{file.name} is damaged: it must hold a JSON object")
    return values
