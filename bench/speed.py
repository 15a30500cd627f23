"""Measure spellapp beside its peers, in one run, and print the table of docs/performance.md.

python -m bench.speed SETS [--only keys start ...]

Needs Linux, the git history, and Debian's aspell-en, hunspell-en-us and hunspell-de-de.
SETS gives the prose and the misspellings.
"""

import argparse
import compileall
import json
import os
import random
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from statistics import mean, median

from bench import speed_server
from bench.score import ENGINES, WORD
from bench.terminal import BARE_EDITOR
from bench.timing import (
    SPELLAPP,
    TYPED,
    Row,
    first_frames,
    megabytes,
    milliseconds,
    p99,
    seconds,
    shell,
    typing,
)
from spellapp.files import places

ROOT = Path(__file__).resolve().parents[1]
RELEASE = "c88ed9d"
CHECK = [*SPELLAPP, "check", "--no-cache", "--format", "json"]
BARE = [sys.executable, "-c", BARE_EDITOR]
SYMSPELL = """
import pathlib, symspellpy
index = symspellpy.SymSpell()
index.load_dictionary(pathlib.Path(symspellpy.__file__).with_name("frequency_dictionary_en_82_765.txt"), 0, 1)
index.lookup("teh", symspellpy.Verbosity.ALL)
"""


class Bench:
    def __init__(self, sets: Path, model: Path) -> None:
        self.sets = sets
        self.model = model
        marked = (
            json.loads(line)["text"] for path in sorted(sets.glob("context/ewt*")) for line in path.open()
        )
        self.prose = (
            "".join(path.read_text() for path in sorted(sets.glob("clean/*.txt"))) + "\n".join(marked)
        )[: 10**6]
        pairs = (line.split("\t")[0] for path in sorted(sets.glob("pairs/*")) for line in path.open())
        self.misspellings = [word for word in dict.fromkeys(pairs) if word.isalpha()]
        for name, text in {
            "5k.txt": "\nBegin\n" + self.prose[:5000],
            "1m.txt": "\nBegin\n" + self.prose,
            "10m.txt": self.prose * 10,
            "line.txt": self.prose.replace("\n", " "),
            "piped.txt": "".join(f"^{line}\n" for line in self.prose.split("\n")),
        }.items():
            Path(name).write_text(text)

    @cached_property
    def now_and_then(self) -> list[list[str]]:
        """The commands that run this checkout, and the latest release."""
        Path("release").mkdir()
        archive = subprocess.check_output(["git", "-C", ROOT, "archive", RELEASE, "spellapp"])
        subprocess.run(["tar", "-x", "-C", "release"], input=archive, check=True)
        compileall.compile_dir("release", quiet=1)
        return [["env", f"PYTHONPATH={folder}", *SPELLAPP] for folder in (ROOT, "release")]

    def keys(self) -> Iterator[Row]:
        small, large, bare, bare_large, released, correcting = typing(
            *([*editor, name] for editor in (SPELLAPP, BARE) for name in ("5k.txt", "1m.txt")),
            [*self.now_and_then[1], "5k.txt"],
            [*SPELLAPP, "5k.txt", "--autocorrect"],
        )
        for name, figure in ("p50", median), ("p99", p99):
            yield f"Key to painted screen, 5 KB, {name}", figure(small), "bare TextArea", figure(bare), "ms"
            yield "The same", figure(small), f"release {RELEASE}", figure(released), "ms"
            yield "The same with autocorrect", figure(correcting), "bare TextArea", figure(bare), "ms"
            yield f"The same in 1 MB, {name}", figure(large), "our own 5 KB", figure(small), "ms"
        yield "The same in 1 MB, p50", median(large), "bare TextArea", median(bare_large), "ms"

    def languages(self) -> Iterator[Row]:
        both, english = typing([*SPELLAPP, "5k.txt", "--language", "de,en"], [*SPELLAPP, "5k.txt"])
        yield "Keys with `--language de,en`, p50", median(both), "English alone", median(english), "ms"

    def start(self) -> Iterator[Row]:
        now, then = self.now_and_then
        ours, released, bare = first_frames(*([*editor, "5k.txt"] for editor in (now, then, BARE)))
        yield "Editor start to first frame", ours, "bare Textual app", bare, "s"
        yield "The same", ours, f"release {RELEASE}", released, "s"
        suggest, symspell = [*now, "suggest", "teh"], [sys.executable, "-c", SYMSPELL]
        ours, released = seconds(suggest, [*then, "suggest", "teh"], times=25)
        yield "`suggest teh`, whole process", ours, f"release {RELEASE}", released, "s"
        yield "The same", ours, "symspellpy", seconds(symspell, times=3)[0], "s"
        yield "Its memory", megabytes(suggest), "symspellpy", megabytes(symspell), "MB"

    def suggest(self) -> Iterator[Row]:
        engines = {name: ENGINES[name]() for name in ("spellapp", "aspell", "hunspell")}
        times: dict[str, list[float]] = {name: [] for name in engines}
        for start in range(0, len(self.misspellings), 200):
            words = self.misspellings[start : start + 200]
            for name, step in ("spellapp", 1), ("aspell", 1), ("hunspell", 20):
                times[name] += milliseconds(engines[name].suggest, words[::step])
        for peer in "aspell", "hunspell":
            yield "Top 10 for a misspelling, mean", mean(times["spellapp"]), peer, mean(times[peer]), "ms"

    def complete(self) -> Iterator[Row]:
        bare = median(typing([*BARE, "5k.txt"])[0])
        engine, typed = ENGINES["spellapp"](), self.prose[-4000:] + TYPED
        engine.complete("Opening the mdoel ")
        for name, earlier in ("a short text", ""), ("1 MB", self.prose):
            times = [milliseconds(engine.complete, [earlier + typed[:end]])[0] for end in range(len(typed))]
            yield f"`complete` after {name}, p99", p99(times), "a bare key, p50", bare, "ms"

    def check(self) -> Iterator[Row]:
        check, aspell = [*CHECK, "1m.txt"], shell("exec aspell -a -d en --encoding=utf-8 < piped.txt")
        ours, piped, theirs = seconds(check, shell(f"cat 1m.txt | {shlex.join(CHECK)}"), aspell)
        yield "`check` of 1 MB, with suggestions", ours, "`aspell -a`", theirs, "s"
        yield "The same from a pipe", piped, "`aspell -a`", theirs, "s"
        yield "Its memory", megabytes(check), "`aspell -a`", megabytes(aspell), "MB"

    def repos(self) -> Iterator[Row]:
        for folder in self.sets.glob("repos/*/current"):
            shutil.copytree(folder, Path("repos", folder.parent.name))
        codespell = [sys.executable, "-m", "codespell_lib", "repos"]
        aspell = shell("find repos -type f -exec cat {} + | aspell list -d en --encoding=utf-8")
        for options in [], ["--no-wrong-words"]:
            peers = {"codespell": codespell, "`aspell list`": aspell}
            now, then = ([*each, "check", *options, "repos"] for each in self.now_and_then)
            forget = f"rm -rf {shlex.quote(str(places.cache_folder()))}"
            runs = (run for each in (now, then) for run in (shell(f"{forget}; {shlex.join(each)}"), each))
            first, again, first_then, again_then, *theirs = seconds(*runs, *peers.values(), times=3)
            name = " ".join(["check", *options])
            yield f"`{name}` of the projects' docs, first run", first, f"release {RELEASE}", first_then, "s"
            yield from (
                ("The same", first, peer, taken, "s") for peer, taken in zip(peers, theirs, strict=True)
            )
            if not options:
                yield "The same again, with nothing changed", again, "codespell", theirs[0], "s"
                yield "The same", again, f"release {RELEASE}", again_then, "s"

    def shapes(self) -> Iterator[Row]:
        Path("many").mkdir()
        lines = self.prose.split("\n")
        for n in range(5000):
            own = lines[n * len(lines) // 5000 : (n + 1) * len(lines) // 5000]
            Path(f"many/{n}.txt").write_text("\n".join(own))
        shapes = {
            "10 MB (that text ten times)": "10m.txt",
            "one 1 MB line": "line.txt",
            "1 MB in 5,000 files": "many",
        }
        plain, *others = seconds(*([*CHECK, name] for name in ("1m.txt", *shapes.values())), times=1)
        for shape, taken in zip(shapes, others, strict=True):
            yield f"`check` of {shape}", taken, "our own 1 MB", plain, "s"

    def server(self) -> Iterator[Row]:
        large, small = map(median, speed_server.changes(Path("1m.txt"), Path("5k.txt")))
        yield "Language server, change to diagnostics, 1 MB, p50", large, "our own 5 KB", small, "ms"

    def dictionary(self) -> Iterator[Row]:
        chance, parts = (
            random.Random(0),
            sorted({word.lower() for word in WORD.findall(self.prose) if word.isalpha()}),
        )
        words = {chance.choice(parts)[:5] + chance.choice(parts)[-5:] for _ in range(600_000)}
        Path("large.dic").write_text("\n".join(chance.sample(sorted(words), 500_000)))
        with_it = [*SPELLAPP, "suggest", "teh", "-d", "large.dic"]
        seconds(with_it, times=1)
        ours, without_it = seconds(with_it, with_it[:-2], times=9)
        yield "Second start with 500,000 custom words", ours, "without them", without_it, "s"
        keys, without = typing([*SPELLAPP, "5k.txt", "-d", "large.dic"], [*SPELLAPP, "5k.txt"])
        for name, figure in ("p50", median), ("p99", p99):
            yield f"Keys with them, {name}", figure(keys), "without them", figure(without), "ms"

    def neural(self) -> Iterator[Row]:
        if not self.model.exists():
            print("The neural model is not installed, so its rows are left out.", file=sys.stderr)
            return
        from bench import speed_neural

        places.model_folder().parent.mkdir(parents=True, exist_ok=True)
        places.model_folder().symlink_to(self.model)
        yield from speed_neural.editor()
        yield from speed_neural.check(self.prose)
        places.model_folder().unlink()


PARTS = (
    "keys",
    "languages",
    "start",
    "suggest",
    "complete",
    "check",
    "repos",
    "shapes",
    "server",
    "dictionary",
    "neural",
)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("sets", type=lambda name: Path(name).resolve())
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    arguments = parser.parse_args()
    compileall.compile_dir(ROOT / "spellapp", quiet=1)  # as installing it does
    model = places.model_folder()  # the user's, before the home folder is swapped
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        os.environ["TERM"] = "xterm-256color"
        os.environ.update({f"XDG_{kind}_HOME": f"{folder}/.{kind}" for kind in ("CONFIG", "DATA", "CACHE")})
        bench = Bench(arguments.sets, model)
        print("| Work | spellapp | Beside | Its figure | Ratio |\n|---|---:|---|---:|---:|")
        for part in arguments.only:
            for work, ours, peer, theirs, unit in getattr(bench, part)():
                print(
                    f"| {work} | {ours:.3g} {unit} | {peer} | {theirs:.3g} {unit} | {ours / theirs:.2f} |",
                    flush=True,
                )


if __name__ == "__main__":
    main()
