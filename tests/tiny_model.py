"""A tiny GPT-2, Llama and RoBERTa with random weights, and plain numpy passes to hold graphs against."""

import json
from unittest.mock import patch

import numpy as np
from safetensors.numpy import save_file

from spellapp.context.neural import store
from spellapp.context.neural.install.conversion import convert
from spellapp.context.neural.install.folder import read_model
from spellapp.context.neural.proofreader.batch import TERMS
from spellapp.context.neural.proofreader.choices import IN_A_GAP
from spellapp.vocabulary.english import Slip

LAYERS, WIDTH, HEADS, KEY_HEADS, INNER, BASE, EPSILON = 2, 96, 4, 2, 160, 10_000.0, 1e-5
HEAD = WIDTH // HEADS
MERGES = ["Ġ t", "h e", "Ġt he", "i n"]
BYTES = [chr(n) for n in (*range(33, 127), *range(161, 173), *range(174, 324))]
TOKENS = ["<end>", *BYTES, *(merge.replace(" ", "") for merge in MERGES)]
CONFIGS = {
    "gpt2": {"n_layer": LAYERS, "n_embd": WIDTH, "n_head": HEADS, "n_inner": INNER, "n_positions": 256},
    "llama": {
        "num_hidden_layers": LAYERS,
        "hidden_size": WIDTH,
        "intermediate_size": INNER,
        "num_attention_heads": HEADS,
        "num_key_value_heads": KEY_HEADS,
        "rms_norm_eps": EPSILON,
        "tie_word_embeddings": True,
    },
}


def _random(per_layer, layer_name, others):
    sizes = {f"{layer_name}.{n}.{name}": size for n in range(LAYERS) for name, size in per_layer.items()}
    chance = np.random.RandomState(0)  # unlike `default_rng`, it gives the same numbers in every numpy
    return {
        name: chance.normal(len(size) == 1 and "weight" in name, 0.1, size).astype(np.float32)
        for name, size in (sizes | others).items()
    }


def _gpt2_weights():
    matrices = {"attn.c_attn": (WIDTH, 3 * WIDTH), "attn.c_proj": (WIDTH, WIDTH), "ln_1": (WIDTH,)}
    matrices |= {"mlp.c_fc": (WIDTH, INNER), "mlp.c_proj": (INNER, WIDTH), "ln_2": (WIDTH,)}
    sizes = {f"{name}.weight": size for name, size in matrices.items()}
    sizes |= {f"{name}.bias": size[-1:] for name, size in matrices.items()}
    others = {"wte.weight": (len(TOKENS), WIDTH), "wpe.weight": (256, WIDTH)}
    return _random(sizes, "h", others | {"ln_f.weight": (WIDTH,), "ln_f.bias": (WIDTH,)})


def _llama_weights():
    sizes = dict.fromkeys(["self_attn.q_proj", "self_attn.o_proj"], (WIDTH, WIDTH))
    sizes |= dict.fromkeys(["self_attn.k_proj", "self_attn.v_proj"], (KEY_HEADS * HEAD, WIDTH))
    sizes |= dict.fromkeys(["mlp.gate_proj", "mlp.up_proj"], (INNER, WIDTH))
    sizes |= dict.fromkeys(["input_layernorm", "post_attention_layernorm"], (WIDTH,))
    sizes = {f"{name}.weight": size for name, size in (sizes | {"mlp.down_proj": (WIDTH, INNER)}).items()}
    return _random(sizes, "layers", {"embed_tokens.weight": (len(TOKENS), WIDTH), "norm.weight": (WIDTH,)})


WEIGHTS = {"gpt2": _gpt2_weights(), "llama": _llama_weights()}


def write_folder(folder, kind="gpt2", weights=None, **config):
    """In the hub's form."""
    folder.mkdir(parents=True, exist_ok=True)
    config = {"model_type": kind, "vocab_size": len(TOKENS), "bos_token_id": 0, **CONFIGS[kind], **config}
    (folder / "config.json").write_text(json.dumps(config))
    (folder / "tokenizer.json").write_text(tokenizer_of(TOKENS, MERGES))
    prefix = "transformer." if kind == "gpt2" else "model."
    tensors = {prefix + name: tensor for name, tensor in (weights or WEIGHTS[kind]).items()}
    save_file(tensors, folder / "model.safetensors")
    return folder


def tokenizer_of(tokens, merges):
    """Return the text of a tokenizer.json."""
    as_bytes = {"type": "ByteLevel", "add_prefix_space": False, "trim_offsets": True, "use_regex": True}
    digits = {"type": "Digits", "individual_digits": True}
    vocabulary = {token: number for number, token in enumerate(tokens)}
    definition = {
        "version": "1.0",
        "added_tokens": [],
        "pre_tokenizer": {"type": "Sequence", "pretokenizers": [digits, as_bytes]},
        "decoder": as_bytes,
        "model": {"type": "BPE", "vocab": vocabulary, "merges": merges},
    }
    return json.dumps(definition)


def checkpoint_in(folder):
    return read_model({path.name: path for path in folder.iterdir()})


def converted(checkpoint, folder, adapters=None):
    folder.mkdir(exist_ok=True)
    with patch.object(store, "ADAPTERS", adapters):
        role = convert(checkpoint, folder, lambda share: None)
    store.seal(folder, store.Origin("tiny", "the tests", "MIT"), role)
    return folder


def forward(kind, tokens, **options):
    """ln P(next token) after each token."""
    return _log_softmax({"gpt2": _gpt2, "llama": _llama}[kind](tokens, WEIGHTS[kind], **options))


def _log_softmax(x):
    return x - np.logaddexp.reduce(x, -1, keepdims=True)


def _attention(queries, keys, values, turned=lambda x: x):
    q, k, v = (each.reshape(len(each), -1, HEAD) for each in (queries, keys, values))
    future, heads = np.triu(np.full((len(q), len(q)), -np.inf), 1), []
    for head in range(HEADS):
        shared = head // (HEADS // k.shape[1])
        scores = turned(q[:, head]) @ turned(k[:, shared]).T / HEAD**0.5 + future
        heads.append(np.exp(_log_softmax(scores)) @ v[:, shared])
    return np.hstack(heads)


def _gpt2(tokens, weights):
    def normalised(x, name):
        plain = (x - x.mean(-1, keepdims=True)) / np.sqrt(x.var(-1, keepdims=True) + EPSILON)
        return plain * weights[f"{name}.weight"] + weights[f"{name}.bias"]

    def linear(x, name):
        return x @ weights[f"{name}.weight"] + weights[f"{name}.bias"]

    state = weights["wte.weight"][tokens].astype(float) + weights["wpe.weight"][: len(tokens)]
    for block in (f"h.{layer}" for layer in range(LAYERS)):
        parts = np.split(linear(normalised(state, f"{block}.ln_1"), f"{block}.attn.c_attn"), 3, -1)
        state = state + linear(_attention(*parts), f"{block}.attn.c_proj")
        x = linear(normalised(state, f"{block}.ln_2"), f"{block}.mlp.c_fc")
        gelu = x / 2 * (1 + np.tanh((2 / np.pi) ** 0.5 * (x + 0.044715 * x**3)))
        state = state + linear(gelu, f"{block}.mlp.c_proj")
    return normalised(state, "ln_f") @ weights["wte.weight"].T


def _llama(tokens, weights, slowed=1):
    def normalised(x, name):
        return x / np.sqrt((x * x).mean(-1, keepdims=True) + EPSILON) * weights[f"{name}.weight"]

    def linear(x, name):
        return x @ weights[f"{name}_proj.weight"].T

    def turned(x):
        angles = np.outer(np.arange(len(x)), BASE ** -(np.arange(0, HEAD, 2) / HEAD) / slowed)
        pairs = (x[:, : HEAD // 2] + 1j * x[:, HEAD // 2 :]) * np.exp(1j * angles)
        return np.hstack([pairs.real, pairs.imag])

    state = weights["embed_tokens.weight"][tokens].astype(float)
    for block in (f"layers.{layer}" for layer in range(LAYERS)):
        x = normalised(state, f"{block}.input_layernorm")
        mixed = _attention(*(linear(x, f"{block}.self_attn.{part}") for part in "qkv"), turned)
        state = state + linear(mixed, f"{block}.self_attn.o")
        x = normalised(state, f"{block}.post_attention_layernorm")
        gate, up = linear(x, f"{block}.mlp.gate"), linear(x, f"{block}.mlp.up")
        state = state + linear(gate / (1 + np.exp(-gate)) * up, f"{block}.mlp.down")
    return normalised(state, "norm") @ weights["embed_tokens.weight"].T


def write_encoder(folder):
    """A tiny RoBERTa, in the hub's form."""
    sizes = dict.fromkeys([f"attention.self.{part}" for part in ("query", "key", "value")], (WIDTH, WIDTH))
    sizes |= {"attention.output.dense": (WIDTH, WIDTH), "attention.output.LayerNorm": (WIDTH,)}
    sizes |= {
        "intermediate.dense": (INNER, WIDTH),
        "output.dense": (WIDTH, INNER),
        "output.LayerNorm": (WIDTH,),
    }
    others = {
        "roberta.embeddings.LayerNorm": (WIDTH,),
        "lm_head.dense": (WIDTH, WIDTH),
        "lm_head.layer_norm": (WIDTH,),
    }
    tables = {"word": len(TOKENS), "position": 514, "token_type": 1}
    tables = {f"roberta.embeddings.{name}_embeddings.weight": (rows, WIDTH) for name, rows in tables.items()}
    others = _with_biases(others) | tables | {"lm_head.bias": (len(TOKENS),)}
    config = {"model_type": "roberta", "vocab_size": len(TOKENS), "max_position_embeddings": 514}
    config |= {**CONFIGS["llama"], "layer_norm_eps": EPSILON}
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "config.json").write_text(json.dumps(config))
    (folder / "tokenizer.json").write_text(tokenizer_of(TOKENS, MERGES))
    save_file(_random(_with_biases(sizes), "roberta.encoder.layer", others), folder / "model.safetensors")
    return folder


def write_adapters(path):
    """Heads for the tiny RoBERTa. They are random, and doubt some of everything."""
    sizes = {
        "word.0": (8, 2 * WIDTH),
        "word.2": (TERMS, 8),
        "gap.0": (8, 2 * WIDTH),
        "gap.2": (len(IN_A_GAP), 8),
    }
    weights = _random({}, "", _with_biases(sizes) | {"mix": (len(Slip), 3)})
    save_file(weights | {name: weights[name] - 3 for name in ("word.2.bias", "gap.2.bias")}, path)
    return path


def _with_biases(sizes):
    weights = {f"{name}.weight": size for name, size in sizes.items()}
    return weights | {f"{name}.bias": size[:1] for name, size in sizes.items()}
