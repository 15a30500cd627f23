"""The questions on saving and on recovering text, which the editor and review share."""

import time
from collections.abc import Awaitable, Callable
from functools import partial

from spellapp.files import recovery
from spellapp.files.merging import merge
from spellapp.files.reading import naming
from spellapp.files.saving import ChangedOnDiskError, on_disk
from spellapp.files.text_file import EncodingTooNarrowError, TextFile
from spellapp.text.display import plural
from spellapp.tui.app import Spellapp
from spellapp.tui.dialogs.dialog import Question

_WORDS_SHOWN = 12


def save_or_discard(message: str) -> Question:
    return Question("Save your changes?", message, {"s": "save", "d": "discard"}, enter="s")


async def save_asking(
    app: Spellapp, file: TextFile, text: str, reload: Callable[[], Awaitable[None]]
) -> bool:
    """Save, asking first if that would lose anything. False if the user would rather not, or reloads.

    Each answer covers only what was asked: a file that changes behind a question brings another.
    """
    if who := file.who_has_it_open():
        question = Question("Save it now?", f"{file.path}: {who}.", {"s": "save anyway"})
        if not await app.ask(question):
            return False
    given_up, as_utf8 = None, False
    while True:
        try:
            file.save(text, given_up, as_utf8)
        except ChangedOnDiskError as error:
            with naming(file.path):
                given_up = on_disk(file.path)
            choices = {"o": "overwrite it"} if file.raw is None else {"r": "reload it", "o": "overwrite it"}
            answer = await app.ask(Question("Overwrite?", f"{error}.", choices))
            if answer == "r":
                await reload()
            if answer != "o":
                return False
        except EncodingTooNarrowError as error:
            message, choices = f"{error}.{_what_converting_settles(file)}", {"u": "save as UTF-8"}
            if as_utf8 or not await app.ask(Question("Change the encoding?", message, choices)):
                return False
            as_utf8 = True
        else:
            app.recovery_writer.forget(file)
            return True


def _what_converting_settles(file: TextFile) -> str:
    if not (words := file.guessed_words()):
        return ""
    more = f", and {len(words) - _WORDS_SHOWN:,} more" if len(words) > _WORDS_SHOWN else ""
    return (
        f"\n{file.encoding.name} is only a guess. UTF-8 would keep these for good, as they read now:"
        f"\n\n{'  '.join(words[:_WORDS_SHOWN])}{more}\n\n"
        "If they look wrong, cancel, and open the file again with --encoding."
    )


async def recovered_text(app: Spellapp, file: TextFile | None) -> str | None:
    """Offer back the text that an earlier run left unsaved. Escape leaves it for another time."""
    while found := recovery.abandoned(file.home if file else None):
        question, texts = _recovery_question(found, file)
        answer = await app.ask(question)
        if answer is None:
            break
        if answer == "delete":
            found.discard()
            continue
        if file:
            file.layout_of(texts[answer])  # a package may refuse it, and then the copy must stay
        app.recovery_writer.changed(file, partial(str, texts[answer]))
        if app.recovery_writer.flush():  # the old copy goes only once a new one stands
            found.discard()
        return texts[answer]
    return None


def _recovery_question(found: recovery.Abandoned, file: TextFile | None) -> tuple[Question, dict[str, str]]:
    """Return the question, and the text that each answer gives. Enter answers only if nothing is lost."""
    when = time.strftime("%H:%M on %Y-%m-%d", time.localtime(found.time))
    message = f"Unsaved text of {file.path if file else 'an untitled document'} was left at {when}."
    choices, texts, enter = {"r": "recover"}, {"r": found.text}, "r"
    if file and file.raw is not None and found.base != recovery.fingerprint(file.raw):
        message += "\nThe file has changed since then"
        if found.base_text is None:
            message += ", and that text lacks those changes."
            choices, enter = {"r": "recover it, without them"}, ""
        else:
            texts["r"], conflicts = merge(found.base_text, found.text, file.text)
            if conflicts:
                message += f", and {plural(conflicts, 'unsaved change')} would clash with that."
                choices, enter = {"r": "recover the rest", "o": "take the old text whole"}, ""
                texts["o"] = found.text
            else:
                message += ". Recovering keeps those changes too."
    choices["delete"] = "discard"  # this comes unasked, as the user starts to type, so no letter may discard
    return Question("Recover unsaved text?", message, choices, enter, "ask next time"), texts
