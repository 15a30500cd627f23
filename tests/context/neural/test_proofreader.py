"""The proofreader's files: installing it, running its graph, and the readings that are kept."""

import os
import sqlite3
import time

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellapp.context.neural import store
from spellapp.context.neural.install import conversion, published
from spellapp.context.neural.proofreader.choices import IN_A_GAP, choices_at
from spellapp.context.neural.proofreader.network import ProofreaderNetwork
from spellapp.files import places
from tests import tiny_model

SECRET = "She often use the quorvane tool.\n\nThe rest is fine.\n"
SYMBOLS = st.sampled_from(["the", "In", "it's", "dogs", ",", "-", "_", "12", "語", "é" * 60, "setup", '"'])


def test_a_folder_serves_if_it_has_the_weights_that_the_adapters_were_trained_on(run, tmp_path, monkeypatch):
    folder = tiny_model.write_encoder(tmp_path / "encoder")
    status, _, err = run("model", "install", "encoder")
    assert (status, "not those of FacebookAI/roberta-base" in err) == (2, True)
    monkeypatch.setitem(
        conversion.ROBERTA.sha256, published.SAFETENSORS, store.sha256(folder / "model.safetensors")
    )
    monkeypatch.setattr(store, "ADAPTERS", tiny_model.write_adapters(tmp_path / "adapters.safetensors"))
    assert "The proofreader, FacebookAI/roberta-base" in run("model", "install", "encoder").out
    assert (store.PROOFREADER.is_installed, store.COMPLETION.is_installed) == (True, False)
    assert run("check", "--neural", stdin=b"We recieve it.").status == 1


def test_each_model_is_removed_by_itself(run, tiny, tiny_proofreader):
    assert run("model", "remove", "proofreader").out == "Removed the proofreader.\n"
    assert (store.PROOFREADER.is_installed, run("model", "status").status) == (False, 0)


def test_other_adapters_call_for_installing_it_again(run, write, tiny_proofreader, monkeypatch):
    monkeypatch.setattr(store, "ADAPTERS", write("newer", "other weights"))
    status, _, err = run("check", "--neural", stdin=b"Some text is here.")
    assert (status, err.endswith("another spellapp: run `spellapp model install proofreader`\n")) == (2, True)


@pytest.fixture(scope="module")
def network(tiny_proofreader_folder):
    return ProofreaderNetwork(tiny_proofreader_folder)


@given(st.lists(st.lists(SYMBOLS, min_size=1, max_size=12), min_size=1, max_size=4))
def test_a_reading_does_not_depend_on_the_other_sentences(network, rows):
    sentences = [("<edge>", *row, "<edge>") for row in rows]
    for sentence, doubts in zip(sentences, network.doubts(sentences), strict=True):
        alone = {doubt[:3]: doubt.log_odds for doubt in network.doubts([sentence])[0]}
        for position, is_in_the_gap, number, odds in (doubt for doubt in doubts if doubt.log_odds > -3.5):
            assert number < len(IN_A_GAP if is_in_the_gap else choices_at(sentence[position]))
            assert alone[position, is_in_the_gap, number] == pytest.approx(odds, abs=0.21)  # two roundings


def test_a_sentence_without_end_is_read_to_its_end(network):
    (doubts,) = network.doubts([("<edge>", *["é" * 60, "the"] * 400, "<edge>")])
    assert max(doubt.position for doubt in doubts) == 800


def test_after_an_edit_only_that_sentence_is_read_again(run, write, proofreader):
    path = write("a.txt", SECRET)
    assert "`uses`" in (first := run("check", "--neural", "a.txt").out)
    proofreader.seen.clear()
    path.write_text(SECRET.replace("fine", "good"))
    assert (run("check", "--neural", "a.txt").out, proofreader.seen) == (first, ["The rest is good ."])


def test_no_word_is_stored_and_only_the_user_can_read_the_rest(run, write, proofreader):
    run("check", "--neural", "--no-cache", str(write("a.txt", SECRET)))
    assert not places.readings_file().exists()
    run("check", "--neural", "a.txt")
    stored = places.readings_file().read_bytes()
    assert not any(word in stored for word in (b"quorvane", b"often", b"uses"))
    assert os.name == "nt" or places.readings_file().stat().st_mode & 0o077 == 0


def test_readings_expire(run, write, proofreader, monkeypatch):
    run("check", "--neural", str(write("a.txt", SECRET)))
    with sqlite3.connect(places.readings_file()) as database:
        database.execute("UPDATE readings SET stored = 0")
    run("check", "--neural", str(write("b.txt", "Here is a new one.")))
    assert database.execute("SELECT count(*) FROM readings").fetchall() == [(1,)]
    database.close()
    os.utime(places.readings_file(), (0, time.time() - 15 * 24 * 3600))
    run("check", "b.txt")
    assert not places.readings_file().exists()


def test_a_damaged_store_is_begun_again(run, write, proofreader):
    write(places.readings_file(), "no database" * 100)
    assert "`uses`" in run("check", "--neural", str(write("a.txt", SECRET))).out
    assert places.readings_file().read_bytes().startswith(b"SQLite")
