"""`model install NAME`, against a small hub on this machine, which it is sent to as to a mirror."""

import hashlib
import os
import socket
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from spellapp.context.neural.install.published import GPT2
from spellapp.files import places
from tests.tiny_model import write_folder

REVISION = "1234567" + "0" * 33
QUICKLY = (
    "import sys, spellapp.cli as cli, spellapp.context.neural.install.conversion as conversion;"
    "conversion._RAREST_COUNTED = -7; sys.exit(cli.main())"
)


class Hub(BaseHTTPRequestHandler):
    def do_HEAD(self):
        name, _, rest = self.path[1:].partition("/resolve/")
        file = self.server.root / name / rest.partition("/")[2]
        content = file.read_bytes() if file.is_file() else b""
        self.send_response(200 if content else 404)
        if not content:
            self.send_header("X-Error-Code", "EntryNotFound" if file.parent.exists() else "RepoNotFound")
        self.send_header("X-Repo-Commit", REVISION if "/main/" in self.path else rest[:40])
        self.send_header("ETag", f'"{hashlib.sha256(content).hexdigest()}"')
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        return content

    def do_GET(self):
        self.server.fetched.append(self.path)
        content = self.do_HEAD()
        self.wfile.write(content[::-1] if self.server.garbles and "safetensors" in self.path else content)

    def log_message(self, *arguments):
        pass


@pytest.fixture
def hub(tmp_path, monkeypatch):
    server = ThreadingHTTPServer(("127.0.0.1", 0), Hub)
    server.root, server.fetched, server.garbles = tmp_path / "hub", [], False
    server.model = write_folder(server.root / "someone/tiny")
    (server.model / "README.md").write_text("---\nlicense: mit\n---\n")
    for name in list(os.environ):
        if name.startswith(("HF_", "HUGGINGFACE_", "TRANSFORMERS_")) or name.lower().endswith("_proxy"):
            monkeypatch.delenv(name)
    monkeypatch.setenv("HF_ENDPOINT", f"http://127.0.0.1:{server.server_port}")
    monkeypatch.setenv("HF_HOME", str(tmp_path / "hf"))
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    yield server
    server.shutdown(), server.server_close()


def install(*source):
    """In a process of its own, since the hub's library reads its settings on import."""
    command = [sys.executable, "-c", QUICKLY, "model", "install", *source]
    return subprocess.run(command, capture_output=True, text=True)


def copies():
    return [
        path for path in [*Path("hf").rglob("*"), *Path.home().rglob("*")] if path.suffix == ".safetensors"
    ]


def test_it_says_the_size_first_and_leaves_no_copy(hub):
    first, *rest = install("someone/tiny").stdout.splitlines()
    assert first == "Downloading someone/tiny (1 MB, licence: mit)."
    assert "Source: the Hugging Face hub, revision 1234567. Licence: mit." in rest
    assert all(REVISION in path for path in hub.fetched if "/resolve/" in path and "config.json" not in path)
    assert copies() == []


def test_the_users_cache_serves_offline_and_stays(hub, monkeypatch):
    names = "config.json", "tokenizer.json", "model.safetensors"
    fill = f"import huggingface_hub as hub; [hub.hf_hub_download('someone/tiny', name) for name in {names}]"
    subprocess.run([sys.executable, "-c", fill], check=True, capture_output=True)
    hub.fetched.clear()
    monkeypatch.setenv("HF_HUB_OFFLINE", "1")
    assert install("someone/tiny").stdout.startswith("Taking someone/tiny from your Hugging Face cache.")
    assert (hub.fetched, len(copies())) == ([], 1)
    assert "HF_HUB_OFFLINE is set" in install().stderr


def cache(folder, name, revision):
    """Lay a model out as the hub's library does with Xet: each blob is a link into one shared store."""
    root = Path("hf/hub").resolve()
    repository = root / f"models--{name.replace('/', '--')}"
    for each in "blobs", "refs", f"snapshots/{revision}", "../blobs":
        (repository / each).mkdir(parents=True)
    (repository / "refs/main").write_text(revision)
    for file in folder.iterdir():
        content = file.read_bytes()
        stored = root / "blobs" / hashlib.sha3_256(content).hexdigest()
        stored.write_bytes(content)
        blob = repository / "blobs" / hashlib.sha256(content).hexdigest()
        blob.symlink_to(stored)
        (repository / "snapshots" / revision / file.name).symlink_to(f"../../blobs/{blob.name}")
    return repository / "snapshots" / revision


def test_a_blob_in_the_shared_store_installs_and_is_still_verified(hub, monkeypatch):
    weights = cache(hub.model, "someone/tiny", REVISION) / "model.safetensors"
    monkeypatch.setenv("HF_HUB_OFFLINE", "1")
    assert install("someone/tiny").returncode == 0
    weights.write_bytes(weights.read_bytes()[::-1])
    assert "model.safetensors is damaged" in install("someone/tiny").stderr


def test_the_default_is_found_in_the_cache_under_its_short_name(hub, monkeypatch):
    cache(hub.model, "gpt2", GPT2.revision)
    monkeypatch.setenv("HF_HUB_OFFLINE", "1")
    # It is found, but the tiny model is not the pinned one.
    assert "config.json is damaged" in install("completion").stderr


def test_the_default_is_held_to_its_revision_and_digests(hub):
    write_folder(hub.root / GPT2.name)
    assert "config.json is damaged: its SHA-256 differs" in install("completion").stderr
    assert f"/{GPT2.name}/resolve/{GPT2.revision}/config.json" in hub.fetched


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ("garbled", "model.safetensors is damaged: its SHA-256 differs"),
        ("another kind", "model_type 'bert'"),
        ("too large", "too large"),
        ("a pickle", "it has no model.safetensors"),
        ("no such model", "the hub has no such model"),
        ("no network", "With no network, give `spellapp model install` a folder"),
    ],
)
def test_a_failure_names_its_cause_and_the_installed_model_stays(hub, tiny, run, monkeypatch, fault, cause):
    hub.garbles = fault == "garbled"
    write_folder(
        hub.model, **{"another kind": {"model_type": "bert"}, "too large": {"n_layer": 10**6}}.get(fault, {})
    )
    if fault == "a pickle":
        (hub.model / "model.safetensors").rename(hub.model / "pytorch_model.bin")
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        if fault == "no network":
            monkeypatch.setenv("HF_ENDPOINT", f"http://127.0.0.1:{deaf.getsockname()[1]}")
        result = install("someone/else" if fault == "no such model" else "someone/tiny")
    assert (result.returncode, "Traceback" in result.stderr) == (2, False)
    assert cause in result.stderr
    assert any(path.endswith((".safetensors", ".bin")) for path in hub.fetched) == hub.garbles
    assert list(places.model_folder().parent.iterdir()) == [tiny]
    assert "The completion model, tiny " in run("model", "status").out
