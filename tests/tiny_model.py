"""A tiny Llama with random weights, and a plain numpy forward pass to hold the graph against."""

import gguf
import numpy as np

from spellapp.context.neural import store
from spellapp.context.neural.conversion import convert
from spellapp.context.neural.tokenizer import as_written

LAYERS, WIDTH, HEADS, KEY_HEADS, INNER, BASE, EPSILON = 2, 128, 4, 2, 192, 10_000.0, 1e-5
HEAD = WIDTH // HEADS
MERGES = ["Ġ t", "h e", "Ġt he", "i n"]
BYTES = [chr(n) for n in (*range(33, 127), *range(161, 173), *range(174, 324))]
TOKENS = ["<end>", *BYTES, *(merge.replace(" ", "") for merge in MERGES)]
assert as_written(" ") in TOKENS


def _weights():
    sizes = {"attn_q": (WIDTH, WIDTH), "attn_output": (WIDTH, WIDTH), "ffn_down": (WIDTH, INNER)}
    sizes |= dict.fromkeys(["attn_k", "attn_v"], (KEY_HEADS * HEAD, WIDTH))
    sizes |= dict.fromkeys(["ffn_gate", "ffn_up"], (INNER, WIDTH))
    sizes |= dict.fromkeys(["attn_norm", "ffn_norm"], (WIDTH,))
    sizes = {f"blk.{layer}.{name}": size for layer in range(LAYERS) for name, size in sizes.items()}
    sizes |= {"token_embd": (len(TOKENS), WIDTH), "output_norm": (WIDTH,)}
    chance = np.random.default_rng(0)
    return {name: chance.normal("norm" in name, 0.1, size).astype(np.float32) for name, size in sizes.items()}


WEIGHTS = _weights()


def write_gguf(path):
    writer = gguf.GGUFWriter(path, "llama")
    writer.add_block_count(LAYERS), writer.add_embedding_length(WIDTH)
    writer.add_head_count(HEADS), writer.add_head_count_kv(KEY_HEADS)
    writer.add_rope_freq_base(BASE), writer.add_layer_norm_rms_eps(EPSILON)
    writer.add_token_list(TOKENS), writer.add_token_merges(MERGES)
    for name, tensor in WEIGHTS.items():
        writer.add_tensor(f"{name}.weight", tensor)
    writer.write_header_to_file(), writer.write_kv_data_to_file(), writer.write_tensors_to_file()
    writer.close()
    return path


def converted(folder):
    (folder / "model").mkdir()
    convert(write_gguf(folder / "tiny.gguf"), folder / "model", lambda share: None)
    store.seal(folder / "model")
    return folder / "model"


def forward(tokens):
    """ln P(next token) after each token."""

    def normalised(x, name):
        return x / np.sqrt((x * x).mean(-1, keepdims=True) + EPSILON) * WEIGHTS[name]

    def turned(x):
        angles = np.outer(np.arange(len(x)), BASE ** -(np.arange(0, HEAD, 2) / HEAD))
        pairs = (x[:, 0::2] + 1j * x[:, 1::2]) * np.exp(1j * angles)
        return np.stack([pairs.real, pairs.imag], -1).reshape(x.shape)

    def log_softmax(x):
        return x - np.logaddexp.reduce(x, -1, keepdims=True)

    state = WEIGHTS["token_embd"][tokens].astype(float)
    future = np.triu(np.full((len(tokens), len(tokens)), -np.inf), 1)
    for block in (f"blk.{layer}" for layer in range(LAYERS)):
        x = normalised(state, f"{block}.attn_norm")
        q, k, v = ((x @ WEIGHTS[f"{block}.attn_{part}"].T).reshape(len(x), -1, HEAD) for part in "qkv")
        heads = []
        for head in range(HEADS):
            shared = head // (HEADS // KEY_HEADS)
            scores = turned(q[:, head]) @ turned(k[:, shared]).T / HEAD**0.5 + future
            heads.append(np.exp(log_softmax(scores)) @ v[:, shared])
        state = state + np.hstack(heads) @ WEIGHTS[f"{block}.attn_output"].T
        x = normalised(state, f"{block}.ffn_norm")
        gate, up = x @ WEIGHTS[f"{block}.ffn_gate"].T, x @ WEIGHTS[f"{block}.ffn_up"].T
        state = state + (gate / (1 + np.exp(-gate)) * up) @ WEIGHTS[f"{block}.ffn_down"].T
    return log_softmax(normalised(state, "output_norm") @ WEIGHTS["token_embd"].T)
