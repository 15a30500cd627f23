"""Open the model in a folder or on the hub, and convert it to what the engine loads.

That is a graph, a tokenizer, and how common each token's words are.
"""

import json
import math
import os
import re
import shutil
from collections.abc import Callable
from pathlib import Path

import numpy as np
from onnx import TensorProto

from spellapp.context.neural import store
from spellapp.context.neural.install.checkpoint import Tensors
from spellapp.context.neural.install.encoder import Roberta
from spellapp.context.neural.install.folder import CARD, Checkpoint, architecture_in, licence_in, read_model
from spellapp.context.neural.install.graph import Graph
from spellapp.context.neural.install.published import (
    CONFIG,
    PUBLISHED,
    ROBERTA,
    SAFETENSORS,
    Published,
    published_as,
)
from spellapp.context.neural.language_model import LanguageModel
from spellapp.context.neural.network import MOST_POSITIONS
from spellapp.context.neural.store import GRAPH, TOKENIZER, VOCABULARY, WEIGHTS, Origin
from spellapp.context.neural.tokenizer import Tokenizer
from spellapp.errors import NeuralError
from spellapp.text.case import capitalize
from spellapp.vocabulary.english import english

_HUB_NAME = re.compile(r"(?:\w[\w.-]*/)?\w[\w.-]*")
_RAREST_COUNTED = -16.0  # log frequency


def opened(source: str, staging: Path, built: Path, tell: Callable[[str], None]) -> tuple[Checkpoint, Origin]:
    """A licence that comes with the model is copied to `built`."""
    if os.path.isdir(source):
        return _from_folder(Path(source), staging, built)
    if os.path.exists(source):
        raise NeuralError("it is a file; name a folder with a model's files, or a model on the hub")
    is_in_a_folder = os.path.isdir(os.path.dirname(source)) and not published_as(source)
    if is_in_a_folder or not _HUB_NAME.fullmatch(source):
        raise NeuralError("no such file or folder")
    store.require_libraries("huggingface_hub")
    from spellapp.context.neural.install.hub import download

    files, origin = download(source, staging, tell)
    return _as_published(read_model(files), published_as(source)), origin


def _from_folder(folder: Path, staging: Path, built: Path) -> tuple[Checkpoint, Origin]:
    files = {path.name: path for path in folder.iterdir() if path.is_file()}
    if CONFIG not in files:
        raise NeuralError(f"it is not the weights of a model: it has no {CONFIG}")
    store.require_room(architecture_in(files[CONFIG]).parameters, staging)
    checkpoint = read_model(files)
    digest = store.sha256(files[SAFETENSORS]) if SAFETENSORS in files else ""
    published = next((model for model in PUBLISHED if model.sha256[SAFETENSORS] == digest), None)
    if "LICENSE" in files:
        shutil.copyfile(files["LICENSE"], built / "LICENSE")
    where = os.path.abspath(folder)
    name = published.name if published else os.path.basename(where)
    licence = published.licence if published else licence_in(files.get(CARD))
    return _as_published(checkpoint, published), Origin(name, where, licence)


def _as_published(checkpoint: Checkpoint, published: Published | None) -> Checkpoint:
    """Apply what we know of a published model."""
    if isinstance(checkpoint.architecture, Roberta) and published is not ROBERTA:
        raise NeuralError(
            f"its weights are not those of {ROBERTA.name}, for which the proofreader was trained"
        )
    if published and not published.likes_start_token:
        return checkpoint._replace(start_token=None)
    return checkpoint


def convert(checkpoint: Checkpoint, folder: Path, advance: Callable[[float], None]) -> store.Role:
    """Return what the model is for. `advance` hears of each share of the work that is done."""
    architecture, tensors, definition, start_token = checkpoint
    tokenizer = Tokenizer(definition)
    if tokenizer.size > architecture.vocabulary:
        raise NeuralError(
            f"its tokenizer has {tokenizer.size} tokens, and its weights {architecture.vocabulary}"
        )
    (folder / TOKENIZER).write_text(definition, "utf-8")
    if isinstance(architecture, Roberta):
        tensors.on_read = lambda weights: advance(weights / architecture.parameters)
        _convert_proofreader(architecture, tensors, folder)
        return store.PROOFREADER
    tensors.on_read = lambda weights: advance(0.6 * weights / architecture.parameters)
    with (folder / WEIGHTS).open("wb") as weights:
        graph = Graph(weights, architecture.heads)
        model = graph.language_model(architecture.logits(graph, tensors))
    (folder / GRAPH).write_bytes(model.SerializeToString())
    vocabulary = {
        "frequencies": _frequencies(tokenizer, lambda share: advance(0.4 * share)),
        "lead_in": None if start_token is None else [start_token],
        "positions": min(architecture.positions, MOST_POSITIONS),
    }
    (folder / VOCABULARY).write_text(json.dumps(vocabulary), "utf-8")
    if not np.isfinite(LanguageModel(folder).next_token("It works").max()):
        raise NeuralError("the weights are damaged: the model's answers are no numbers")
    return store.COMPLETION


def _convert_proofreader(encoder: Roberta, tensors: Tensors, folder: Path) -> None:
    with (folder / WEIGHTS).open("wb") as weights:
        graph = Graph(weights, encoder.heads, is_signed=True)
        mix = encoder.add_to(graph, tensors)
    results = dict.fromkeys(("terms", "gaps", "fits"), TensorProto.FLOAT)
    model = graph.model(["firsts", "lasts", "befores", "owners", "rivals"], results)
    (folder / GRAPH).write_bytes(model.SerializeToString())
    (folder / VOCABULARY).write_text(json.dumps({"mix": mix.tolist()}), "utf-8")


def _frequencies(tokenizer: Tokenizer, advance: Callable[[float], None]) -> list[float]:
    """For each token, the summed frequency of the English words that start with it."""
    lexicon, totals = english().lexicon, [0.0] * tokenizer.size
    common = [at for at in range(len(lexicon.keys)) if lexicon.log_frequency(at) > _RAREST_COUNTED]
    for position in common:
        form = lexicon.forms(position)[0]
        spellings = form, capitalize(form), f" {form}", f" {capitalize(form)}"
        for token in set(map(tokenizer.first_token, spellings)):
            totals[token] += math.exp(lexicon.log_frequency(position))
        advance(1 / len(common))
    return totals
