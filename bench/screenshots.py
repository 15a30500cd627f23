"""Take the pictures in screenshots/ from the running app: `make screenshots`."""

import asyncio
import contextlib
import io
import os
import re
import tempfile
from pathlib import Path

import resvg_py
from PIL import Image

from spellapp.editing.reading import Reading
from spellapp.editing.reviewed_document import ReviewedDocument
from spellapp.files.text_file import TextFile
from spellapp.project.workspace import Options, Workspaces
from spellapp.tui.editor.screen import editor_app
from spellapp.tui.review.file_review import review_app

OUT = Path(__file__).parent.parent / "screenshots"
NOTES = """# Field notes

We left the harbour at dawn, and the wether held until noon. Okonkwo counted the the gannets \
on the north cliff while I kept the log.

The colony is bigger then last year. It is definately the best season since the survey began, \
and the `tally.csv` file has every nest.

If the wether turns, we will wait in the hut. Tomorrow we should """
MORE = "Ringing starts on Wendesday, wether permitting.\n\nOkonkwo and Tiwari will bring the nets.\n"
CHAPTERS = {
    "ch1.md": "By dusk Kaelith had reached teh ferry. The river was higher than she had ever seen it, "
    "and the boatman would not cross untill morning.\n\n"
    "She did not beleive him. So Kaelith waited by the fire.\n",
    "ch2.md": "The letter had come a week ago, and Kaelith knew it by heart. It was definately in her "
    "brother's hand, but teh seal was wrong.\n\nAt dawn Kaelyth woke to the sound of oars, and ran down to "
    "the water wihtout her boots. The boat was alredy gone.\n",
}
FILMED = [
    [*"We definately "],
    [*"saw mroe then ten gann"],
    ["tab"],
    [*"on the nor"],
    ["ctrl+space"],
    [*". "],
]


def picture(app) -> bytes:
    svg = re.sub(r"font-family: ?[^;]+;", "font-family: DejaVu Sans Mono;", app.export_screenshot())
    return bytes(resvg_py.svg_to_bytes(svg_string=svg))


async def shoot(
    name: str, app, keys: list[str], size: tuple[int, int] = (92, 25), clears: bool = False
) -> None:
    async with app.run_test(size=size) as pilot:
        for key in ["", *keys]:
            await pilot.press(*filter(None, [key]))
            await pilot.pause(0.4 if len(key) != 1 or key == keys[-1] else 0)
        if clears:
            app.clear_notifications()
            await pilot.pause(0.4)
        (OUT / f"{name}.png").write_bytes(picture(app))


async def film(name: str, app, steps: list[list[str]]) -> None:
    """A frame for each key, and a rest after each step."""
    frames, milliseconds = [], []
    async with app.run_test(size=(80, 18)) as pilot:
        await pilot.press("pagedown", "end")
        for keys in steps:
            for key in keys:
                await pilot.press(key)
                await pilot.pause(0.5)  # long enough for a phrase to show
                frames.append(Image.open(io.BytesIO(picture(app))).convert("RGB"))
            milliseconds += [130] * (len(keys) - 1) + [1400]
    # With one palette, a frame stores only what has changed.
    strip = Image.new("RGB", (frames[0].width, frames[0].height * len(frames)))
    for number, frame in enumerate(frames):
        strip.paste(frame, (0, frame.height * number))
    palette = strip.quantize(255, Image.Quantize.MAXCOVERAGE)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    first.save(OUT / f"{name}.gif", save_all=True, append_images=rest, duration=milliseconds, loop=0)


def editor(theme: str = "dark", dictionaries: tuple[Path, ...] = (), autocorrect: bool = False):
    workspaces = Workspaces(Options({"theme": theme, "autocorrect": autocorrect}, dictionaries))
    return editor_app(TextFile.open(Path("notes.md")), workspaces)


def review(*names: str):
    workspace = Workspaces(Options()).at(None)
    files = [TextFile.open(Path(name)) for name in names]
    documents = [ReviewedDocument(str(file.path), file.text, "markdown", workspace, file) for file in files]
    return review_app(Reading(documents).to_end(), [], [])


async def main() -> None:
    Path("notes.md").write_text(NOTES.partition("The colony")[0])
    await film("typing", editor(autocorrect=True), FILMED)
    Path("notes.md").write_text(NOTES)
    Path("plan.md").write_text(MORE)
    Path("seabirds.txt").write_text("fulmar\nguillemot\nkittiwake\nrazorbill\nshearwater\n")
    await shoot("editor-light", editor("light"), ["f8", "f8", "f8"], (128, 25))
    await shoot("palette", editor(), ["alt+p", *"l"], (80, 24))
    await shoot("find", editor(), ["f5", *"wether", "tab", *"weather"])
    await shoot("review", review("notes.md", "plan.md"), ["right"])
    for name, text in CHAPTERS.items():
        Path(name).write_text(text)
    await shoot("review-sure", review(*CHAPTERS), ["down", "down"], (92, 15))
    await shoot("review-spellings", review(*CHAPTERS), ["enter"], (92, 15), clears=True)
    await shoot(
        "alignment-table",
        editor(),
        ["f8", "f2", *"intention", "tab", *"execution", "tab", "2", *["ctrl+n"] * 4],
        (92, 27),
    )
    workspace = Workspaces(Options()).at(None)
    workspace.add_words(workspace.personal, ["Okonkwo", "Tiwari", "eDNA"])
    await shoot("dictionaries", editor(dictionaries=(Path("seabirds.txt"),)), ["f3"])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        os.environ.pop("NO_COLOR", None)
        os.environ.update(
            {f"XDG_{kind}_HOME": f"{folder}/.{kind}" for kind in ("CONFIG", "DATA", "STATE", "CACHE")}
        )
        asyncio.run(main())
