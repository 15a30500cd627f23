"""Read the one GGUF file that `model install FILE` takes: SmolLM2, bare or in the wheel that carries it."""

import zipfile
from functools import partial
from pathlib import Path
from typing import Any

import gguf

from spellapp.context.neural.install.architectures import Llama
from spellapp.context.neural.install.checkpoint import Config, Tensors
from spellapp.context.neural.install.folder import Checkpoint
from spellapp.context.neural.store import sha256
from spellapp.context.neural.tokenizer import smollm_tokenizer
from spellapp.errors import NeuralError

WHEEL_SHA256 = "bcc81830d10ce7d9e76640cad826a4b79ed3e4547c78a0be5c4f2fb0e2448c70"
GGUF_SHA256 = "b179c9523d0e6a0f98a330c7562b682750a6f8c8c15e5bc70ea373728110db53"
_LARGEST_FILE = 200_000_000
# From GGUF's names to the hub's
_FIELDS = {
    "block_count": "num_hidden_layers",
    "embedding_length": "hidden_size",
    "feed_forward_length": "intermediate_size",
    "attention.head_count": "num_attention_heads",
    "attention.head_count_kv": "num_key_value_heads",
    "attention.layer_norm_rms_epsilon": "rms_norm_eps",
    "rope.freq_base": "rope_theta",
}
_PARTS = {
    "token_embd": "embed_tokens",
    "output_norm": "norm",
    "blk": "layers",
    "attn_norm": "input_layernorm",
    "attn_output": "self_attn.o_proj",
    "ffn_norm": "post_attention_layernorm",
    **{f"attn_{part}": f"self_attn.{part}_proj" for part in "qkv"},
    **{f"ffn_{part}": f"mlp.{part}_proj" for part in ("gate", "up", "down")},
}


def unpacked(file: Path, staging: Path, built: Path) -> Path:
    """The GGUF file. A wheel's licence goes with the model."""
    digest = sha256(file) if file.is_file() and file.stat().st_size <= _LARGEST_FILE else ""
    if digest == GGUF_SHA256:
        return file
    if digest != WHEEL_SHA256:
        raise NeuralError(
            "it is damaged, or is not the weights of SmolLM2: its SHA-256 differs. "
            "For any other model, give its folder or its name on the hub"
        )
    with zipfile.ZipFile(file) as wheel:
        licence = next(name for name in wheel.namelist() if name.endswith("/LICENSE"))
        weights = next(name for name in wheel.namelist() if name.endswith(".gguf"))
        (built / "LICENSE").write_bytes(wheel.read(licence))
        return Path(wheel.extract(weights, staging))


def read_gguf(file: Path) -> Checkpoint:
    reader = gguf.GGUFReader(file)
    tokens, merges = (reader.fields[f"tokenizer.ggml.{name}"].contents() for name in ("tokens", "merges"))
    values = {ours: reader.fields[f"llama.{theirs}"].contents() for theirs, ours in _FIELDS.items()}
    llama = Llama(Config(values | {"vocab_size": len(tokens), "tie_word_embeddings": True}))
    tensors = Tensors(
        {
            ".".join(_PARTS.get(part, part) for part in each.name.split(".")): partial(_array, each, llama)
            for each in reader.tensors
        }
    )
    return Checkpoint(llama, tensors, smollm_tokenizer(tokens, merges), None)


def _array(tensor: gguf.ReaderTensor, llama: Llama) -> Any:
    array = gguf.dequantize(tensor.data, tensor.tensor_type)
    if tensor.name.endswith(("attn_q.weight", "attn_k.weight")):
        # GGUF interleaves the two halves of each head, which the hub's form keeps apart.
        halves = array.reshape(-1, llama.heads.width // 2, 2, array.shape[1])
        return halves.swapaxes(1, 2).reshape(array.shape)
    return array
