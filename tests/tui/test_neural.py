"""The app around the neural model. A stand-in gives its answers, and can be slow or fail."""

import threading

import pytest

from spellapp import Finding, Suggestion
from spellapp.errors import NeuralError
from spellapp.files import places
from spellapp.project.workspace import Workspace
from spellapp.spelling.core import SpellerCore
from tests import HANG


class StandIn(SpellerCore):
    """It finds `use` wrong, and nothing else, and completes with `zebra`."""

    def __init__(self):
        super().__init__(SpellerCore.load().vocabularies)
        self.seen, self.error, self.gate = [], None, threading.Event()
        self.gate.set()

    def wait(self):
        self.gate.wait(HANG)
        if self.error:
            raise self.error

    def findings(self, document, span=None, **options):
        start, end = span or (0, len(document.text))
        self.wait(), self.seen.append(document.text[start:end])
        start = document.text.find(" use ", start, end) + 1
        return [Finding(start, start + 3, "use", "wrong-word")] if start else []

    def complete(self, *arguments, **options):
        self.wait()
        return [Suggestion("zebra")]

    def fixes(self, *arguments, **options):
        return [Suggestion("uses")]

    suggest = fixes


def wait_for_the_model(monkeypatch, seconds):
    """For ever or not at all, so that the machine's speed decides nothing."""
    for name in "_FOR_COMPLETIONS", "_FOR_CORRECTIONS":
        monkeypatch.setattr(f"spellapp.tui.editor.engine_threads.{name}", seconds)


@pytest.fixture
def model(monkeypatch):
    model = StandIn()
    places.model_folder().mkdir(parents=True)
    monkeypatch.setattr(Workspace, "neural_speller", lambda self: model)
    monkeypatch.setattr("spellapp.tui.editor.neural_threads._PAUSE", 0.01)
    wait_for_the_model(monkeypatch, HANG)
    yield model
    model.gate.set()


async def test_the_editor_takes_its_verdicts_and_reads_no_paragraph_twice(editing, model):
    async with editing("It is better then that.\n\nWe use teh tool.\n\n") as user:
        await user.sees("neural", "2 findings")
        await user.sees_underlined("use", "teh")
        await user.press("down", "down", "down", "down", *"So on.")
        await user.press("up", "up", "end", "x", "backspace")
        await user.sees_underlined("use", "teh")
        assert model.seen.count("We use teh tool.\n") == model.seen.count("It is better then that.\n") == 1
        await user.press("home", "f8", "f6")
        await user.sees_underlined("teh")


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
    async with editing("We use a better tool, better then that.") as user:
        await user.sees_underlined("use")
        model.error = NeuralError("out of memory")
        await user.press("end", *" Thank you very ", "tab")
        assert user.text.endswith("very much ")
        await user.sees_underlined("then")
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


async def test_review_starts_at_once_and_takes_in_later_findings(one_by_one, model):
    model.gate.clear()
    async with one_by_one("An eror. We use teh tool.") as user:
        await user.sees("1 of 2", "still reading")
        model.gate.set()
        await user.sees("1 of 3")
        await user.press("1", "1", "1", "ctrl+s")
        assert user.home.review.documents[0].file.text == "An error. We uses the tool."


async def test_a_late_finding_does_not_take_the_summary_away(one_by_one, model):
    model.gate.clear()
    async with one_by_one("An eror. We use it.") as user:
        await user.press("1")
        model.gate.set()
        await user.until(lambda: "found more" in user.told)
        assert user.home.review.stage == "summary"
        await user.press("u")
        await user.sees("1 of 2")


async def test_its_fix_survives_a_reload(one_by_one, model):
    async with one_by_one("An eror.\nWe use it.\n") as user:
        await user.sees("1 of 2")
        await user.press("1", "1")
        path = user.home.review.documents[0].file.path
        path.write_text("New.\nAn eror.\nWe use it.\n")
        await user.press("ctrl+s", "r")
        await user.until(lambda: path.read_text() == "New.\nAn error.\nWe uses it.\n")
