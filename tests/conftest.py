import tests  # noqa: F401, I001 (first, for what it does under Wine)
import compileall
import gc
import io
import os
import shutil
import sys
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

import spellapp
from spellapp import Speller
from spellapp.cli import main
from spellapp.files import places
from tests import tiny_german
from tests.stand_in import StandInNetwork

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the tests already use every core
pytest_plugins = ["tests.user"]
collect_ignore = []
if os.name == "nt":
    collect_ignore.append("tui/test_terminal.py")  # it needs a pseudo-terminal
    try:
        import_module("safetensors")
    except ImportError:  # it is built with Rust, and does not load under Wine 8
        collect_ignore += "context/neural", "data/test_proofreader.py"

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=80,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_configure(config):
    gc.set_threshold(100_000)  # each collection walks the word lists
    if not hasattr(config, "workerinput"):
        # Where PYTHONDONTWRITEBYTECODE is set, every process that a test starts would compile the package.
        compileall.compile_dir(Path(spellapp.__file__).parent, quiet=2)


def pytest_runtest_setup(item):
    if os.name == "nt" and item.get_closest_marker("posix"):
        pytest.skip("Windows lacks what it tests")
    folders = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for program in (program for marker in item.iter_markers("needs") for program in marker.args):
        if os.name == "nt" and not shutil.which(program, path=folders):  # as under Wine
            pytest.skip(f"{program} is not installed")


def pytest_collection_finish():
    gc.freeze()  # the modules and the tests last for the whole run


@pytest.fixture(autouse=True)
def empty_home(tmp_path_factory, tmp_path, monkeypatch):
    """Every test works in an empty folder, with an empty home."""
    home = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("HOME", str(home))
    for kind in "CONFIG", "DATA", "STATE", "CACHE":
        monkeypatch.setenv(f"XDG_{kind}_HOME", str(home / kind.lower()))
    monkeypatch.setenv("USERPROFILE", str(home))  # these three are Windows'
    monkeypatch.setenv("WIN_PD_OVERRIDE_LOCAL_APPDATA", str(home / "local"))
    monkeypatch.setenv("WIN_PD_OVERRIDE_COMMON_APPDATA", str(home / "system"))
    monkeypatch.setenv("XDG_DATA_DIRS", str(home / "system"))  # where Hunspell's dictionaries would be
    monkeypatch.delenv("DICPATH", raising=False)
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.chdir(tmp_path)
    for listener in "editor", "review":
        places.is_first_time(f"told-{listener}-of-the-proofreader")


@pytest.fixture(scope="session")
def speller():
    return Speller.load()


@pytest.fixture(scope="session")
def core(speller):
    return speller._core


@pytest.fixture(scope="session")
def tiny_model():
    if "context/neural" in collect_ignore:
        pytest.skip("the neural libraries do not load")
    return import_module("tests.tiny_model")


@pytest.fixture(scope="session")
def tiny_folder(tiny_model, tmp_path_factory):
    published = tiny_model.write_folder(tmp_path_factory.mktemp("published"))
    return tiny_model.converted(tiny_model.checkpoint_in(published), tmp_path_factory.mktemp("tiny"))


@pytest.fixture
def quick_conversion(monkeypatch):
    """Most of a tiny model's conversion is counting English words."""
    monkeypatch.setattr("spellapp.context.neural.install.conversion._RAREST_COUNTED", -7.0)


@pytest.fixture
def tiny(tiny_folder):
    """A neural model with random weights is installed."""
    return shutil.copytree(tiny_folder, places.model_folder())


@pytest.fixture(scope="session")
def tiny_proofreader_folder(tiny_model, tmp_path_factory):
    published = tiny_model.write_encoder(tmp_path_factory.mktemp("encoder"))
    adapters = tiny_model.write_adapters(tmp_path_factory.mktemp("adapters") / "tiny.safetensors")
    return tiny_model.converted(
        tiny_model.checkpoint_in(published), tmp_path_factory.mktemp("tiny"), adapters
    )


@pytest.fixture
def tiny_proofreader(tiny_proofreader_folder):
    """A proofreader with random weights is installed."""
    return shutil.copytree(tiny_proofreader_folder, places.proofreader_folder())


@pytest.fixture
def proofreader(tiny_proofreader, monkeypatch):
    """A stand-in gives the proofreader's answers, and can be slow or fail."""
    stand_in = StandInNetwork()
    monkeypatch.setattr("spellapp.context.neural.proofreader.reader._network_in", lambda *_: stand_in)
    monkeypatch.setattr("spellapp.editing.schedule._PAUSE", 0.01)
    yield stand_in
    stand_in.gate.set()


@pytest.fixture
def write():
    def write(name, content):
        path = Path(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture
def german(write, monkeypatch):
    """A small Hunspell dictionary with compounds is installed."""
    monkeypatch.setenv("DICPATH", str(Path("dictionaries").resolve()))
    monkeypatch.setitem(sys.modules, "wordfreq", None)  # where it is installed, it would reorder the lists
    write("dictionaries/de_DE.aff", tiny_german.AFFIXES)
    return write("dictionaries/de_DE.dic", tiny_german.STEMS)


class Result(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def run(capsys, monkeypatch):
    def run(*words, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(stdin))))
        try:
            status = main(words)
        except SystemExit as stop:
            status = stop.code
        return Result(status, *capsys.readouterr())

    return run
