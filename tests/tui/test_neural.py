"""The app around the neural models. Stand-ins give their answers, and can be slow or fail."""

import threading

import pytest

from spellapp import Suggestion
from spellapp.errors import NeuralError
from spellapp.files import places
from spellapp.project.workspace import Workspace
from spellapp.spelling.core import SpellerCore
from tests import HANG


class StandIn(SpellerCore):
    """It completes with `zebra`."""

    def __init__(self):
        super().__init__(SpellerCore.load().vocabularies)
        self.error, self.gate = None, threading.Event()
        self.gate.set()

    def complete(self, *arguments, **options):
        self.gate.wait(HANG)
        if self.error:
            raise self.error
        return [Suggestion("zebra")]


def wait_for_the_model(monkeypatch, seconds):
    """For ever or not at all, so that the machine's speed decides nothing."""
    for name in "_FOR_COMPLETIONS", "_FOR_CORRECTIONS":
        monkeypatch.setattr(f"spellapp.tui.editor.engine_threads.{name}", seconds)


@pytest.fixture
def model(monkeypatch):
    model = StandIn()
    places.model_folder().mkdir(parents=True)
    monkeypatch.setattr(Workspace, "neural_speller", lambda self: model)
    wait_for_the_model(monkeypatch, HANG)
    yield model
    model.gate.set()


async def test_the_editor_takes_its_verdicts_and_reads_no_sentence_twice(editing, proofreader):
    async with editing("It is a good day.\n\nShe often use teh tool.\n\n") as user:
        await user.sees("proofreader", "2 findings")
        await user.sees_underlined("use", "teh")
        await user.press("down", "down", "down", "down", *"So it goes on.")
        await user.press("up", "up", "end", "x", "backspace")
        await user.sees_underlined("use", "teh")
        assert (
            proofreader.seen.count("She often use the tool .")
            == proofreader.seen.count("It is a good day .")
            == 1
        )
        await user.press("home", "f8", "f6")
        await user.sees_underlined("teh")


async def test_typing_never_waits_for_the_proofreader_and_its_underlines_hold_still(editing, proofreader):
    proofreader.in_place_of = {"on": "in"}
    async with editing("She lives on a small village") as user:
        await user.sees_underlined("on")
        proofreader.gate.clear()
        user.burst("end", *" near the sea. ")
        await user.sees("near the sea.")
        assert user.underlined == ["on"]
        proofreader.in_place_of = {}
        proofreader.gate.set()
        await user.sees_underlined()


async def test_if_the_proofreader_fails_the_built_in_model_goes_on(editing, proofreader):
    proofreader.error = NeuralError("out of memory")
    async with editing("It is a better tool, better then that.") as user:
        await user.until(lambda: "without the proofreader: out of memory" in user.told)
        await user.sees_underlined("then")


async def test_the_editor_says_once_that_there_is_a_proofreader(editing):
    (places.recovery_folder().parent / "told-editor-of-the-proofreader").unlink()
    async with editing("") as user:
        await user.until(lambda: "500 MB" in user.told and "spellapp model install proofreader" in user.told)
        await user.sees("model install proofreader`.")  # its last line is not cut off
    async with editing("", name="other.txt") as user:
        await user.press("a")
        assert "proofreader" not in user.told


async def test_a_late_answer_is_shown_but_never_changes_what_tab_takes(editing, model, monkeypatch):
    async with editing("", size=(124, 24)) as user:
        await user.sees("neural")
        await user.press(*"A ", "tab")
        assert user.text == "A zebra "
        model.gate.clear()
        wait_for_the_model(monkeypatch, 0)
        user.burst(*"is very mu")
        await user.sees("much")
        await user.until(lambda: user.text.endswith("mu") and user.home.panels.is_current)
        model.gate.set()
        await user.sees("▸ much", "zebra     neural's pick")
        await user.press("tab")
        assert user.text == "A zebra is very much "


@pytest.mark.parametrize("is_choosing", [False, True])
async def test_a_late_answer_comes_second_unless_the_writer_is_choosing(
    editing, model, monkeypatch, is_choosing
):
    async with editing("") as user:
        await user.sees("neural")
        model.gate.clear()
        wait_for_the_model(monkeypatch, 0)
        user.burst(*"It is very mu", *["ctrl+n", "ctrl+p"] * is_choosing)
        await user.until(lambda: user.text.endswith("mu") and not user.app.message_queue_size)
        await user.sees("▸much")
        model.gate.set()
        await user.settle()
        await user.press("ctrl+n", "tab")
        assert user.text.endswith("zebra ") != is_choosing


async def test_if_it_fails_the_editor_goes_on_and_says_so(editing, model):
    async with editing("") as user:
        await user.sees("neural")
        model.error = NeuralError("out of memory")
        await user.press(*"Thank you very ", "tab")
        assert user.text.endswith("very much ")
        assert "built-in models: out of memory" in user.told
        assert "neural" not in user.screen


async def test_a_real_network_in_the_editor_and_the_setting_that_turns_it_off(editing, tiny, write):
    async with editing("") as user:
        await user.sees("neural")
        await user.press(*"We recieve", "tab")
        assert user.text == "We receive "
    write("spellapp.toml", "neural = false")
    async with editing("Text.", name="other.txt") as user:
        assert "neural" not in user.screen


async def test_f3_says_how_to_get_it(editing):
    async with editing("", size=(100, 30)) as user:
        await user.press("f3")
        await user.sees("spellapp model install")


async def test_review_starts_at_once_and_takes_in_later_findings(one_by_one, proofreader):
    proofreader.gate.clear()
    async with one_by_one("An eror. She often use teh tool.") as user:
        await user.sees("1 of 2", "proofreading 0%")
        proofreader.gate.set()
        await user.sees("1 of 3")
        await user.press("1", "1", "1", "ctrl+s")
        assert user.home.review.documents[0].file.text == "An error. She often uses the tool."


async def test_a_late_finding_does_not_take_the_summary_away(one_by_one, proofreader):
    proofreader.gate.clear()
    async with one_by_one("An eror. She often use it.") as user:
        await user.press("1")
        proofreader.gate.set()
        await user.until(lambda: "found more" in user.told)
        assert user.home.review.stage == "summary"
        await user.press("u")
        await user.sees("1 of 2")


async def test_its_fix_survives_a_reload(one_by_one, proofreader):
    async with one_by_one("An eror.\nShe often use it.\n") as user:
        await user.sees("1 of 2")
        await user.press("1", "1")
        path = user.home.review.documents[0].file.path
        path.write_text("New.\nAn eror.\nShe often use it.\n")
        await user.press("ctrl+s", "r")
        await user.until(lambda: path.read_text() == "New.\nAn error.\nShe often uses it.\n")


async def test_if_the_proofreader_fails_review_still_finds_wrong_words(one_by_one, proofreader):
    proofreader.error = NeuralError("out of memory")
    async with one_by_one("An eror. It is better then that.") as user:
        await user.sees("1 of 2")
