"""The questions on saving and on recovering text, which the editor and review share."""

import time
from collections.abc import Awaitable, Callable
from functools import partial

from spellapp.files import recovery
from spellapp.files.text_file import ChangedOnDiskError, EncodingTooNarrowError, OpenElsewhereError, TextFile
from spellapp.tui.app import Spellapp
from spellapp.tui.dialogs.dialog import Question


def save_or_discard(message: str) -> Question:
    return Question("Save your changes?", message, {"s": "save", "d": "discard"}, enter="s")


async def save_asking(
    app: Spellapp, file: TextFile, text: str, reload: Callable[[], Awaitable[None]]
) -> bool:
    """Save, asking first if that would lose anything. False if the user would rather not, or reloads."""
    overwrite = as_utf8 = False
    while True:
        try:
            file.save(text, overwrite, as_utf8)
        except ChangedOnDiskError as error:
            choices = {"o": "overwrite it"} if file.raw is None else {"r": "reload it", "o": "overwrite it"}
            answer = await app.ask(Question("Overwrite?", f"{error}.", choices))
            if answer == "r":
                await reload()
            overwrite = answer == "o"
            if not overwrite:
                return False
        except OpenElsewhereError as error:
            if not await app.ask(Question("Save it now?", f"{error}.", {"s": "save anyway"})):
                return False
            overwrite = True
        except EncodingTooNarrowError as error:
            question = Question("Change the encoding?", f"{error}.", {"u": "save as UTF-8"})
            if as_utf8 or not await app.ask(question):
                return False
            as_utf8 = True
        else:
            app.recovery_writer.forget(file)
            return True


async def recovered_text(app: Spellapp, file: TextFile | None) -> str | None:
    """Offer back the text that an earlier run left unsaved. Escape leaves it for another time."""
    while found := recovery.abandoned(file.home if file else None):
        when = time.strftime("%H:%M on %Y-%m-%d", time.localtime(found.time))
        message = f"Unsaved text of {file.path if file else 'an untitled document'} was left at {when}."
        if file and found.base != recovery.fingerprint(file.raw):
            message += "\nThe file has changed since then, and that text lacks those changes."
        # This comes unasked, as the user starts to type. So no letter may discard.
        choices = {"r": "recover", "delete": "discard"}
        answer = await app.ask(Question("Recover unsaved text?", message, choices, "r", "ask next time"))
        if answer is None:
            break
        if answer == "delete":
            found.discard()
            continue
        app.recovery_writer.changed(file, partial(str, found.text))
        if app.recovery_writer.flush():  # the old copy goes only once a new one stands
            found.discard()
        return found.text
    return None
