"""The order in which an open document is checked, for the editor and the language server alike.

The lines near the cursor go first. The proofreader is slow, so it waits for a pause and stays near them.
"""

import threading
import time
from collections.abc import Iterator

from spellapp.editing.live_check import NEAR, LiveCheck
from spellapp.errors import NeuralError
from spellapp.project.workspace import Workspace

_PAUSE, _BETWEEN_NEWS = 0.4, 0.2  # seconds
_REACH = 300  # rows on each side of the cursor. Farther off, the built-in model's verdicts stand


def checking(live: LiveCheck, workspace: Workspace, row: int, interrupted: threading.Event) -> Iterator[None]:
    """Work until all is done, or `interrupted` is set. Yield now and then, so that what is new can show."""
    started = shown = time.monotonic()

    def step(reach: int, only_near: bool) -> bool:
        if live.step(workspace.interactive_speller(), row, only_near):
            return True
        if time.monotonic() < started + _PAUSE or not (line := live.unread_line(row, reach)):
            return False
        try:
            live.proofread(line)
        except NeuralError as error:
            workspace.give_up_proofreader(error)
            live.use(None)
        return True

    while not interrupted.is_set():
        if step(NEAR, only_near=True) or step(_REACH, only_near=False):
            if time.monotonic() > shown + _BETWEEN_NEWS:
                yield
                shown = time.monotonic()
        elif live.unread_line(row, _REACH):
            yield
            interrupted.wait(started + _PAUSE - time.monotonic())
        else:
            return
