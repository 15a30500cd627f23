"""Keystrokes saved with a dictionary built from the first half of a text, when typing the second half.

python -m bench.own_writing TEXT...
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from bench.score import Spellapp, score_typing
from spellapp import Speller
from spellapp.document.formats import syntax_of
from spellapp.document.masking import prose
from spellapp.text.tokens import sentences

MOST_SENTENCES = 600


def main() -> None:
    for path in map(Path, sys.argv[1:]):
        text = path.read_text("utf-8")
        mask = prose(text, syntax_of(path))
        lines = [" ".join(token.text for token in each if token.is_word) + "." for each in sentences(mask)]
        if path.parent.name == "typing":  # a sentence a line already
            lines = text.splitlines()
        with tempfile.TemporaryDirectory() as folder:
            first, second, built = (Path(folder, name) for name in ("first.txt", "second.txt", "built.txt"))
            first.write_text("\n\n".join(lines[: len(lines) // 2]), "utf-8")
            second.write_text("\n".join(lines[len(lines) // 2 :]), "utf-8")
            command = [sys.executable, "-m", "spellapp", "dict", "build", first, "-o", built]
            subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
            engine = Spellapp()
            print(path.name, "without", score_typing(engine, second, MOST_SENTENCES))
            engine.speller = Speller.load(dictionaries=[built])
            print(path.name, "with   ", score_typing(engine, second, MOST_SENTENCES))


if __name__ == "__main__":
    main()
