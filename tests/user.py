"""Fixtures that run the terminal app without a terminal."""

import inspect
import time
from contextlib import asynccontextmanager
from pathlib import Path

import pytest
from textual import events
from textual.css.stylesheet import Stylesheet
from textual.geometry import Size
from textual.keys import _character_to_key

from spellapp.editing.reading import Reading
from spellapp.editing.reviewed_document import ReviewedDocument
from spellapp.files.text_file import TextFile, open_file
from spellapp.project.workspace import Options, Workspaces
from spellapp.tui.app import Spellapp
from spellapp.tui.editor.screen import editor_app
from spellapp.tui.review.file_review import review_app
from tests import HANG

_LONGEST_WAIT, _LONGEST_WORK = 5, 30  # seconds, for the screen to change and for work that is under way


class User:
    """Someone at the keyboard. Keys go in as one burst, which is the hard case."""

    def __init__(self, pilot):
        self.pilot, self.app = pilot, pilot.app
        self.home = self.app.screen_stack[0]

    def burst(self, *keys):
        for key in keys:
            is_character = len(key) == 1
            self.app.post_message(
                events.Key(_character_to_key(key) if is_character else key, key if is_character else None)
            )

    async def press(self, *keys):
        self.burst(*keys)
        await self.settle()

    async def paste(self, text):
        self.app.post_message(events.Paste(text))
        await self.settle()

    async def resize(self, width, height):
        size = self.app._driver._size = Size(width, height)
        self.app.post_message(events.Resize(size, size))
        await self.until(lambda: self.app.screen.outer_size == size)

    async def settle(self):
        await self.until(lambda: not self.app.message_queue_size and self.app._ready_for_keys.is_set())
        await self.until(lambda: self.app.screen is not self.home or not self.app.workers)
        if hasattr(self.home, "engine") and self.app.screen is self.home:
            await self.until(lambda: self.is_checked)
        await self.pilot.pause(0)

    @property
    def is_checked(self):
        return self.home.engine.is_idle and self.home.panels.is_final

    @property
    def is_busy(self):
        return bool(self.app.workers) or (hasattr(self.home, "engine") and not self.home.engine.is_idle)

    async def until(self, condition, wanted=""):
        """Wait for a condition. That takes long only while the app is still at work."""
        started = busy_at = time.monotonic()
        await self.pilot.pause(0)
        while not (condition() or self.app._exit):
            busy_at = time.monotonic() if self.is_busy else busy_at
            if time.monotonic() > min(busy_at + _LONGEST_WAIT, started + _LONGEST_WORK):
                pytest.fail(
                    f"Waited in vain for {wanted or inspect.getsource(condition).strip()}\n{self.screen}"
                )
            await self.pilot.pause(0.002)

    @property
    def text(self):
        return self.home.editor.document.exact_text

    @property
    def strips(self):
        return self.app.screen._compositor.render_strips()

    async def sees(self, *texts):
        await self.until(lambda: all(text in self.screen for text in texts), f"the text {texts}")

    @property
    def screen(self):
        return "\n".join(strip.text for strip in self.strips)

    async def finished_screen(self):
        """The screen once no widget has a message, a layout or a repaint to come."""
        await self.until(
            lambda: (
                not any(
                    each.message_queue_size or each._layout_required or each._repaint_required
                    for each in self.app.screen.walk_children(with_self=True)
                )
                and not self.app.screen._callbacks
            )
        )
        return self.screen

    async def sees_underlined(self, *words):
        await self.until(lambda: self.underlined == list(words), f"underlines under {words}")

    @property
    def underlined(self):
        return [
            segment.text
            for strip in self.strips
            for segment in strip
            if segment.style and segment.style.underline
        ]

    @property
    def told(self):
        return " ".join(each.message for each in self.app._notifications)


@asynccontextmanager
async def using(app, size):
    async with app.run_test(size=size, notifications=True) as pilot:
        user = User(pilot)
        await user.settle()
        yield user


@pytest.fixture(scope="session")
def styles_parsed_once():
    """Textual parses the same style sheets for each app, which is half of what it costs to start one."""
    parse, parsed = Stylesheet._parse_rules, {}

    def parse_once(sheet, *arguments, **options):
        key = arguments, tuple(options.items()), tuple(sheet._variables.items())
        if key not in parsed:
            parsed[key] = parse(sheet, *arguments, **options)
        return parsed[key]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Stylesheet, "_parse_rules", parse_once)
        yield


@pytest.fixture
def untimed(monkeypatch):
    """Keys wait for all work and messages stay up, so that the machine's speed decides nothing."""
    monkeypatch.setattr("spellapp.tui.app._LONGEST_FLOW_STEP", HANG)
    monkeypatch.setattr("spellapp.tui.app._PATIENCE", HANG)
    monkeypatch.setattr("spellapp.tui.editor.engine_threads._HESITATION", 0)
    monkeypatch.setattr("spellapp.tui.editor.correcting_area._MOMENT", HANG)
    notify = Spellapp.notify
    monkeypatch.setattr(
        Spellapp, "notify", lambda *arguments, **options: notify(*arguments, **options | {"timeout": HANG})
    )


@pytest.fixture
def editing(write, untimed, styles_parsed_once):
    def editing(content=None, name="notes.txt", size=(80, 24)):
        path = write(name, content) if content is not None else name and Path(name)
        return using(editor_app(path and TextFile.open_or_new(path), Workspaces(Options())), size)

    return editing


@pytest.fixture
def reviewing(write, untimed, styles_parsed_once):
    def reviewing(
        *contents, size=(80, 24), suffix="txt", reading=lambda documents: Reading(documents).to_end()
    ):
        workspace = Workspaces(Options()).at(None)
        files = [open_file(write(f"{n}.{suffix}", content), None) for n, content in enumerate(contents)]
        documents = [ReviewedDocument(file.path.name, file.text, "text", workspace, file) for file in files]
        return using(review_app(reading(documents), [], []), size)

    return reviewing


@pytest.fixture
def one_by_one(reviewing):
    """A review that has passed over its list of sure fixes, so that each is a question."""

    @asynccontextmanager
    async def one_by_one(*contents, **options):
        async with reviewing(*contents, **options) as user:
            if user.home.review.stage == "sure":
                await user.press("right")
            yield user

    return one_by_one
