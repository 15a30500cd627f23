import errno
import json
import shutil
import subprocess
import sys
from pathlib import Path

import ml_dtypes
import numpy as np
import pytest
from safetensors.numpy import save_file

from spellapp import SpellappError, Speller
from spellapp.context.neural import store
from spellapp.context.neural.install.graph import Graph
from spellapp.files import places
from tests.tiny_model import WEIGHTS, write_folder

pytestmark = pytest.mark.usefixtures("quick_conversion")


@pytest.fixture
def folder(write):
    write("fine/LICENSE", "The licence")
    return write_folder(Path("fine"))


def stored():
    return sorted(path.name for path in places.model_folder().parent.glob("*"))


def test_install_status_and_remove(run, folder):
    assert run("model", "status")[:2] == (
        1,
        "The proofreader is not installed: run `spellapp model install proofreader`.\n"
        "The completion model is not installed: run `spellapp model install completion`.\n",
    )
    assert "is installed in" in run("model", "install", str(folder)).out
    assert (places.model_folder() / "LICENSE").read_text() == "The licence"
    assert run("model", "status").status == run("model", "install", "fine").status == 0
    assert stored() == ["model"]
    assert run("model", "remove").out == "The proofreader is not installed.\nRemoved the completion model.\n"
    assert stored() == []
    assert "not installed" in run("model", "remove").out


def test_a_file_or_a_missing_folder_is_refused_and_the_old_model_stays(run, write, tiny):
    for name, cause in (
        (write("a.gguf", ""), "it is a file"),
        ("./gone", "no such file"),
        (".", "not the weights"),
    ):
        status, _, err = run("model", "install", str(name))
        assert (status, cause in err) == (2, True)
    assert (stored(), run("model", "status").status) == (["model"], 0)


def test_an_interrupted_install_leaves_nothing(run, folder, monkeypatch):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    monkeypatch.setattr(store, "seal", interrupt)
    status, _, err = run("model", "install", str(folder))
    assert (status, stored()) == (130, [])
    assert "to start again" in err


def test_an_interrupt_between_the_two_renames_keeps_the_old_model(run, folder, tiny, monkeypatch):
    def rename(path, target, real=Path.rename):
        if path.parent.suffix == ".partial" and path.name == "model":
            raise KeyboardInterrupt
        return real(path, target)

    monkeypatch.setattr(Path, "rename", rename)
    assert (run("model", "install", str(folder)).status, stored()) == (130, ["model"])
    assert "model, tiny (" in run("model", "status").out


@pytest.mark.parametrize("kind", ["gpt2", "llama"])
def test_a_folder(run, write, kind):
    folder = write_folder(Path("my-model"), kind)
    write("my-model/README.md", "---\r\nlanguage: en\r\nlicense: apache-2.0\r\n---\r\nlicense: none")
    write("my-model/modeling.py", "raise SystemExit(7)")
    out = run("model", "install", str(folder)).out
    assert "model, my-model (" in out
    assert f"Source: {folder.resolve()}. Licence: apache-2.0." in out
    shutil.rmtree(folder)
    assert len(Speller.load(neural=True).complete("We went th")) == 10


def test_shards_in_bfloat16_with_an_output_matrix_of_their_own(run):
    folder = write_folder(Path("big"), "llama", tie_word_embeddings=False)
    (folder / "model.safetensors").unlink()
    shards = {"1.safetensors": WEIGHTS["llama"]}
    shards["2.safetensors"] = {"lm_head.weight": WEIGHTS["llama"]["embed_tokens.weight"]}
    for name, tensors in shards.items():
        save_file({key: each.astype(ml_dtypes.bfloat16) for key, each in tensors.items()}, folder / name)
    index = {"weight_map": {key: name for name, tensors in shards.items() for key in tensors}}
    (folder / "model.safetensors.index.json").write_text(json.dumps(index))
    assert "Licence: not stated" in run("model", "install", "big").out
    (folder / "2.safetensors").unlink()
    assert "big: it has no 2.safetensors" in run("model", "install", "big").err


def without(name):
    return lambda folder: (folder / name).unlink()


def cut_short(name):
    return lambda folder: (folder / name).write_bytes((folder / name).read_bytes()[:-9])


def configured(kind="gpt2", **config):
    return lambda folder: write_folder(folder, kind, **config)


def with_tensor(name, value):
    weights = {key: each for key, each in (WEIGHTS["gpt2"] | {name: value}).items() if each is not None}
    return lambda folder: write_folder(folder, weights=weights)


def index_of(shard):
    def spoil(folder):
        (folder / "model.safetensors").rename(folder / "model.safetensors.index.json")
        (folder / "model.safetensors.index.json").write_text(json.dumps({"weight_map": {"a": shard}}))

    return spoil


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (without("config.json"), "it has no config.json"),
        (without("tokenizer.json"), "it has no tokenizer.json"),
        (without("model.safetensors"), "it has no model.safetensors"),
        (cut_short("config.json"), "config.json is damaged"),
        (cut_short("tokenizer.json"), "tokenizer.json is damaged"),
        (cut_short("model.safetensors"), "model.safetensors is damaged"),
        (configured(model_type="bert"), "model_type 'bert', and spellapp runs only gpt2, llama"),
        (configured(model_type=["gpt2"]), "runs only gpt2, llama"),
        (configured(n_layer="two"), "n_layer must be a whole number"),
        (configured(n_layer=3), "lack the tensor h.2.ln_1.weight"),
        (configured(n_head=5), "no multiple of n_head"),
        (configured(n_inner=7), "where config.json says (96, 7)"),
        (configured(vocab_size=9), "its tokenizer has 261 tokens, and its weights 9"),
        (configured(n_embd=96_000), "too large"),
        (configured(quantization_config={"bits": 4}), "quantised already"),
        (configured("llama", rope_scaling={"type": "yarn"}), "type 'yarn'"),
        (with_tensor("ln_f.bias", None), "lack the tensor ln_f.bias"),
        (with_tensor("ln_f.bias", np.full(96, np.nan, np.float32)), "no numbers"),
        (with_tensor("ln_f.bias", np.zeros(96, np.int8)), "of type I8"),
        (index_of("../other.safetensors"), "safetensors files that lie beside it"),
        (index_of("pytorch_model.bin"), "safetensors files that lie beside it"),
    ],
)
def test_a_folder_that_will_not_do_is_refused_with_the_cause(run, tiny, spoil, cause):
    spoil(write_folder(Path("bad")))
    status, _, err = run("model", "install", "bad")
    assert (status, err.count("\n")) == (2, 1)
    assert cause in err
    assert (stored(), "model, tiny (" in run("model", "status").out) == (["model"], True)


def test_too_little_memory_or_disk(run, tiny, monkeypatch):
    def fill_the_disk(graph, value):
        raise OSError(errno.ENOSPC, "No space left on device")

    write_folder(Path("fine"))
    monkeypatch.setattr(Graph, "constant", fill_the_disk)
    assert "no space left on device" in run("model", "install", "fine").err
    monkeypatch.setattr(
        shutil, "disk_usage", lambda path, real=shutil.disk_usage: real(path)._replace(free=9)
    )
    assert "the disk is too full" in run("model", "install", "fine").err
    monkeypatch.setattr(store, "_memory", lambda: 1000)
    assert "too large for this machine" in run("model", "install", "fine").err
    assert (stored(), run("model", "status").status) == (["model"], 0)


@pytest.mark.parametrize("name", [store.WEIGHTS, store.GRAPH, store.VOCABULARY, store.TOKENIZER])
def test_damage_is_found_before_the_model_is_used(run, tiny, name):
    content = bytearray((tiny / name).read_bytes())
    content[len(content) // 2] ^= 1
    (tiny / name).write_bytes(content)
    with pytest.raises(SpellappError, match="damaged: run `spellapp model install completion`"):
        Speller.load(neural=True)
    assert run("model", "status").status == 1


def test_commands_use_it_only_when_asked(run, write, tiny):
    def is_used(*flags):
        out = run(
            "suggest", "a famous acress", "--no-wrong-words", "--explain", "--format", "json", *flags
        ).out
        return "neural" in json.loads(out)["scores"][0]

    assert (is_used(), is_used("--neural")) == (False, True)
    write("spellapp.toml", "neural = true")
    assert (is_used(), is_used("--no-neural")) == (True, False)


@pytest.mark.parametrize("command", ["check", "suggest", "complete"])
def test_asking_for_it_when_it_is_missing_is_an_error(run, write, command):
    status, _, err = run(command, str(write("a.txt", "Some text.")), "--neural")
    assert (status, err) == (
        2,
        "spellapp: the neural models are not installed: run `spellapp model install`\n",
    )


def test_a_pipx_install_is_given_pipxs_command(run, write, tiny, monkeypatch):
    monkeypatch.setitem(sys.modules, "onnxruntime", None)
    monkeypatch.setattr(sys, "prefix", str(write("pipx_metadata.json", "{}").parent))
    assert 'run `pipx inject spellapp "huggingface-hub' in run("complete", "a", "--neural").err


def test_a_missing_library_is_named(run, tiny, monkeypatch):
    monkeypatch.setitem(sys.modules, "onnxruntime", None)
    assert 'needs onnxruntime: run `pip install "huggingface-hub' in run("complete", "a", "--neural").err


def test_a_clone_that_is_not_installed_is_told_to_use_make(run, tiny, monkeypatch):
    monkeypatch.setitem(sys.modules, "onnxruntime", None)
    monkeypatch.setattr("importlib.metadata.Distribution.discover", lambda **_: iter(()))
    assert "run `make neural`" in run("complete", "a", "--neural").err


def test_the_plain_engine_loads_no_neural_library(tiny):
    program = "import sys, spellapp.cli as c; c.main(['suggest', 'teh']); sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program], capture_output=True).returncode == 0
