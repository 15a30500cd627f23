"""Measure spellapp beside its peers, in one run. docs/performance.md has the main rows.

python -m bench.speed SETS [--only keys start ...]

Needs Linux, node and npm for Harper, and Debian's aspell-en, hunspell-en-us, hunspell-de-de and pandoc.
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
from pathlib import Path
from statistics import mean, median

from bench import speed_server
from bench.score import ENGINES, WORD, harper_command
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
from spellapp.context.neural.store import ROLES
from spellapp.files import places

ROOT = Path(__file__).resolve().parents[1]
CHECK = [*SPELLAPP, "check", "--no-cache", "--format", "json"]
BARE = [sys.executable, "-c", BARE_EDITOR]
SYMSPELL = """
import pathlib, symspellpy
index = symspellpy.SymSpell()
index.load_dictionary(pathlib.Path(symspellpy.__file__).with_name("frequency_dictionary_en_82_765.txt"), 0, 1)
index.lookup("teh", symspellpy.Verbosity.ALL)
"""


class Bench:
    def __init__(self, sets: Path, models: list[Path], release: Path | None) -> None:
        self.sets, self.models, self.earlier_checkout = sets, models, release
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
            "200k.txt": self.prose[:200_000],
            "1m.txt": "\nBegin\n" + self.prose,
            "10m.txt": self.prose * 10,
            "line.txt": self.prose.replace("\n", " "),
            "piped.txt": "".join(f"^{line}\n" for line in self.prose.split("\n")),
        }.items():
            Path(name).write_text(text)

    def keys(self) -> Iterator[Row]:
        small, large, bare, bare_large, correcting = typing(
            *([*editor, name] for editor in (SPELLAPP, BARE) for name in ("5k.txt", "1m.txt")),
            [*SPELLAPP, "5k.txt", "--autocorrect"],
        )
        for name, figure in ("p50", median), ("p99", p99):
            yield f"Key to painted screen, 5 KB, {name}", figure(small), "bare TextArea", figure(bare), "ms"
            yield "The same with autocorrect", figure(correcting), "bare TextArea", figure(bare), "ms"
            yield f"The same in 1 MB, {name}", figure(large), "our own 5 KB", figure(small), "ms"
        yield "The same in 1 MB, p50", median(large), "bare TextArea", median(bare_large), "ms"

    def languages(self) -> Iterator[Row]:
        both, english = typing([*SPELLAPP, "5k.txt", "--language", "de,en"], [*SPELLAPP, "5k.txt"])
        yield "Keys with `--language de,en`, p50", median(both), "English alone", median(english), "ms"

    def start(self) -> Iterator[Row]:
        ours, bare = first_frames(*([*editor, "5k.txt"] for editor in (SPELLAPP, BARE)))
        yield "Editor start to first frame", ours, "bare Textual app", bare, "s"
        suggest, symspell = [*SPELLAPP, "suggest", "teh"], [sys.executable, "-c", SYMSPELL]
        ours, theirs = seconds(suggest, symspell, times=3)
        yield "`suggest teh`, whole process", ours, "symspellpy", theirs, "s"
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
        nonwords = [*CHECK, "--no-wrong-words", "1m.txt"]
        aspell = shell("exec aspell -a -d en --encoding=utf-8 < piped.txt")
        ours, theirs = seconds(nonwords, aspell, times=3)
        yield "`check --no-wrong-words` of 1 MB, with suggestions", ours, "`aspell -a`", theirs, "s"
        yield "Its memory", megabytes(nonwords), "`aspell -a`", megabytes(aspell), "MB"
        ours, theirs = seconds([*CHECK, "200k.txt"], [*harper_command(), "200k.txt"], times=3)
        yield "`check` of 200 KB, with suggestions", ours, "Harper", theirs, "s"

    def repos(self) -> Iterator[Row]:
        for folder in self.sets.glob("repos/*/current"):
            shutil.copytree(folder, Path("repos", folder.parent.name))
        codespell = [sys.executable, "-m", "codespell_lib", "repos"]
        aspell = shell("find repos -type f -exec cat {} + | aspell list -d en --encoding=utf-8")
        check = [*SPELLAPP, "check", "repos"]
        afresh = shell(f"rm -rf {shlex.quote(str(places.cache_folder()))}; {shlex.join(check)}")
        nonwords, first, again, by_codespell, by_aspell = seconds(
            [*check, "--no-cache", "--no-wrong-words"], afresh, check, codespell, aspell, times=3
        )
        yield "`check --no-wrong-words` of the projects' docs", nonwords, "codespell", by_codespell, "s"
        yield "The same", nonwords, "`aspell list`", by_aspell, "s"
        yield "`check` of them, first run", first, "codespell", by_codespell, "s"
        yield "The same again, with nothing changed", again, "codespell", by_codespell, "s"

    def word(self) -> Iterator[Row]:
        Path("long.txt").write_text(" ".join(self.prose.split(" ")[:100_000]).replace("\n", "\n\n"))
        pandoc = ["pandoc", "-f", "commonmark", "-M", "lang=en-US", "long.txt", "-o", "long.docx"]
        subprocess.run(pandoc, check=True)
        ours, plain = seconds([*CHECK, "long.docx"], [*CHECK, "long.txt"], times=3)
        yield "`check` of a `.docx` of 100,000 words", ours, "the same as `.txt`", plain, "s"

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
        if not all(model.exists() for model in self.models):
            print("The neural models are not installed, so their rows are left out.", file=sys.stderr)
            return
        from bench import speed_neural

        for role, model in zip(ROLES, self.models, strict=True):
            role.folder().parent.mkdir(parents=True, exist_ok=True)
            role.folder().symlink_to(model)
        yield from speed_neural.editor()
        yield from speed_neural.check(self.prose)
        for role in ROLES:
            role.folder().unlink(missing_ok=True)

    def release(self) -> Iterator[Row]:
        if not self.earlier_checkout:
            return
        compileall.compile_dir(self.earlier_checkout / "spellapp", quiet=1)
        both, peer = (SPELLAPP, ["env", f"PYTHONPATH={self.earlier_checkout}", *SPELLAPP]), "that release"
        ours, theirs = typing(*([*program, "5k.txt"] for program in both))
        for name, figure in ("p50", median), ("p99", p99):
            yield f"Key to painted screen, 5 KB, {name}", figure(ours), peer, figure(theirs), "ms"
        ours, theirs = first_frames(*([*program, "5k.txt"] for program in both))
        yield "Editor start to first frame", ours, peer, theirs, "s"
        for name, times in ("5k.txt", 15), ("200k.txt", 5):
            ours, theirs = seconds(
                *([*program, "check", "--no-cache", name] for program in both), times=times
            )
            yield f"First `check` of {name}", ours, peer, theirs, "s"


PARTS = (
    "keys",
    "languages",
    "start",
    "suggest",
    "complete",
    "check",
    "repos",
    "word",
    "shapes",
    "server",
    "dictionary",
    "neural",
    "release",
)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("sets", type=lambda name: Path(name).resolve())
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument(
        "--release", type=lambda name: Path(name).resolve(), help="a checkout to compare with"
    )
    arguments = parser.parse_args()
    compileall.compile_dir(ROOT / "spellapp", quiet=1)  # as installing it does
    models = [role.folder() for role in ROLES]  # the user's, before the home folder is swapped
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        os.environ["TERM"] = "xterm-256color"
        os.environ.update({f"XDG_{kind}_HOME": f"{folder}/.{kind}" for kind in ("CONFIG", "DATA", "CACHE")})
        bench = Bench(arguments.sets, models, arguments.release)
        print("| Work | spellapp | Beside | Its figure | Ratio |\n|---|---:|---|---:|---:|")
        for part in arguments.only:
            for work, ours, peer, theirs, unit in getattr(bench, part)():
                print(
                    f"| {work} | {ours:.3g} {unit} | {peer} | {theirs:.3g} {unit} | {ours / theirs:.2f} |",
                    flush=True,
                )


if __name__ == "__main__":
    main()
