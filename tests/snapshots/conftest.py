import os
from pathlib import Path

import pytest


@pytest.fixture
def snapshot():
    """Compare a text with the stored one, or store it if SPELLAPP_UPDATE_SNAPSHOTS is 1."""

    def snapshot(name, text):
        path = Path(__file__).parent / name
        text = "".join(f"{line.rstrip()}\n" for line in text.splitlines())
        if os.environ.get("SPELLAPP_UPDATE_SNAPSHOTS") == "1":
            path.write_text(text, "utf-8", newline="\n")
        assert text == path.read_text("utf-8"), "If the change is meant, set SPELLAPP_UPDATE_SNAPSHOTS=1."

    return snapshot
