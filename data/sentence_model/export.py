"""Pack a trained network as a table, with one byte for each weight."""

import torch
from torch import Tensor

from data.sentence_model.network import GAP_SHARE, Network
from data.sentence_model.vocabulary import Vocabulary
from spellapp.vocabulary.tables import pack, pack_strings


@torch.no_grad()
def sentence_table(network: Network, vocabulary: Vocabulary) -> bytes:
    embeddings = network.embeddings(network.parts)
    log_frequencies = network.log_frequencies.clone()
    log_frequencies[0] -= torch.tensor(GAP_SHARE).log()  # as if every gap had been trained on
    variants = [key for key, row in vocabulary.rows.items() if key != vocabulary.names[row]]
    sections = {
        "symbols": pack_strings(vocabulary.names),
        "variants": pack_strings(f"{key} {vocabulary.rows[key]}" for key in variants),
        "log_frequencies": _floats(log_frequencies),
        "cases": _floats(network.cases),
        **_layer("embeddings", embeddings[:, :-1], embeddings[:, -1]),
    }
    for name in "from_left", "from_right", "output":
        layer = getattr(network, name)
        sections |= _layer(name, layer.weight, layer.bias)
    for name in "forwards", "backwards":
        lstm = getattr(network, name)
        sections |= _layer(f"{name}.input", lstm.weight_ih_l0, lstm.bias_ih_l0 + lstm.bias_hh_l0)
        sections |= _layer(f"{name}.state", lstm.weight_hh_l0, torch.zeros_like(lstm.bias_hh_l0))
    return pack(sections)


def _layer(name: str, weights: Tensor, biases: Tensor) -> dict[str, bytes]:
    scales = weights.abs().amax(1) / 127
    return {
        f"{name}.weights": (weights / scales[:, None]).round().to(torch.int8).numpy().tobytes(),
        f"{name}.scales": _floats(scales),
        f"{name}.biases": _floats(biases),
    }


def _floats(values: Tensor) -> bytes:
    return values.detach().numpy().astype("<f4").tobytes()
