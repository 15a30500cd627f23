"""The examples that we wrote ourselves, in data/lists/nonwords.toml and sentences.txt."""

import re
import tomllib
from collections.abc import Iterator
from pathlib import Path

from data.fit.sets import Marked

FILE = Path(__file__).parent.parent / "lists" / "nonwords.toml"
SENTENCES = FILE.with_name("sentences.txt")
_ERROR = re.compile(r"\[(.*?)\|(.*?)\]")
_FRAMES_PER_WORD = 2


def own_texts(file: Path = FILE) -> Iterator[Marked]:
    for label, kinds in tomllib.loads(file.read_text("utf-8")).items():
        for kind in kinds:
            frames, words = kind["frames"], kind["words"]
            for number, entry in enumerate(words.split() if isinstance(words, str) else words):
                written, _, listed = entry.partition("/")
                word, *others = written.split(":")
                for turn in range(number, number + min(_FRAMES_PER_WORD, len(frames))):
                    text = frames[turn % len(frames)].format(word, *others)
                    start = text.rindex(word)
                    errors = [{"start": start, "end": start + len(word)}] if label == "errors" else []
                    yield Marked("own", text, errors, syntax=kind.get("syntax", "text"), listed=listed)


def own_sentences(file: Path = SENTENCES) -> Iterator[Marked]:
    for line in file.read_text("utf-8").splitlines():
        if line and not line.startswith("#"):
            yield Marked("own", _ERROR.sub(r"\2", line), [])
            if error := _ERROR.search(line):
                mark = {"start": error.start(), "end": error.start() + len(error[1]), "fix": error[2]}
                yield Marked("own", _ERROR.sub(r"\1", line), [mark])
