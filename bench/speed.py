"""Measure spellapp beside its peers, in one run, and print the table of docs/performance.md.

python -m bench.speed SETS [--only keys start ...]

Needs Linux, and Debian's aspell-en and hunspell-en-us. SETS gives the prose and the misspellings.
"""

import argparse
import compileall
import json
import os
import random
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import mean, median

import spellapp
from bench.score import ENGINES, WORD
from bench.terminal import BARE_EDITOR, Timed
from bench.timing import SPELLAPP, TYPED, Row, milliseconds, p99, run, typing
from spellapp.files import places

BARE = [sys.executable, "-c", BARE_EDITOR]
SYMSPELL = """
import pathlib, symspellpy
index = symspellpy.SymSpell()
index.load_dictionary(pathlib.Path(symspellpy.__file__).with_name("frequency_dictionary_en_82_765.txt"), 0, 1)
index.lookup("teh", symspellpy.Verbosity.ALL)
"""


class Bench:
    def __init__(self, sets: Path, model: Path) -> None:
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

    def keys(self) -> Iterator[Row]:
        small, large, bare, bare_large = typing(
            *([*editor, name] for editor in (SPELLAPP, BARE) for name in ("5k.txt", "1m.txt"))
        )
        for name, figure in ("p50", median), ("p99", p99):
            yield f"Key to painted screen, 5 KB, {name}", figure(small), "bare TextArea", figure(bare), "ms"
            yield f"The same in 1 MB, {name}", figure(large), "our own 5 KB", figure(small), "ms"
        yield "The same in 1 MB, p50", median(large), "bare TextArea", median(bare_large), "ms"

    def start(self) -> Iterator[Row]:
        frames: list[list[float]] = [[], []]
        for _ in range(7):
            for times, command in zip(frames, (SPELLAPP, BARE), strict=True):
                with Timed([*command, "5k.txt"], "Begin") as program:
                    times.append(program.first_frame)
        yield "Editor start to first frame", median(frames[0]), "bare Textual app", median(frames[1]), "s"
        ours, theirs = run([*SPELLAPP, "suggest", "teh"], times=9), run([sys.executable, "-c", SYMSPELL])
        yield "`suggest teh`, whole process", ours[0], "symspellpy", theirs[0], "s"
        yield "Its memory", ours[1], "symspellpy", theirs[1], "MB"

    def suggest(self) -> Iterator[Row]:
        ours = mean(milliseconds(ENGINES["spellapp"]().suggest, self.misspellings))
        for peer, step in ("aspell", 1), ("hunspell", 20):
            theirs = mean(milliseconds(ENGINES[peer]().suggest, self.misspellings[::step]))
            yield "Top 10 for a misspelling, mean", ours, peer, theirs, "ms"

    def complete(self) -> Iterator[Row]:
        bare = median(typing([*BARE, "5k.txt"])[0])
        engine, typed = ENGINES["spellapp"](), self.prose[-4000:] + TYPED
        engine.complete("Opening the mdoel ")
        for name, earlier in ("a short text", ""), ("1 MB", self.prose):
            times = [milliseconds(engine.complete, [earlier + typed[:end]])[0] for end in range(len(typed))]
            yield f"`complete` after {name}, p99", p99(times), "a bare key, p50", bare, "ms"

    def check(self) -> Iterator[Row]:
        check = [*SPELLAPP, "check", "--format", "json"]
        ours, theirs = (
            run([*check, "1m.txt"]),
            run(["aspell", "-a", "-d", "en", "--encoding=utf-8"], "piped.txt"),
        )
        yield "`check` of 1 MB, with suggestions", ours[0], "`aspell -a`", theirs[0], "s"
        yield "Its memory", ours[1], "`aspell -a`", theirs[1], "MB"
        yield (
            "`check` of 10 MB (that text ten times)",
            run([*check, "10m.txt"], times=1)[0],
            "our own 1 MB",
            ours[0],
            "s",
        )
        yield "`check` of one 1 MB line", run([*check, "line.txt"], times=1)[0], "our own 1 MB", ours[0], "s"
        Path("many").mkdir()
        lines = self.prose.split("\n")
        for n in range(5000):
            Path(f"many/{n}.txt").write_text(
                "\n".join(lines[n * len(lines) // 5000 : (n + 1) * len(lines) // 5000])
            )
        yield (
            "`check` of 1 MB in 5,000 files",
            run([*check, "many"], times=1)[0],
            "our own 1 MB",
            ours[0],
            "s",
        )

    def dictionary(self) -> Iterator[Row]:
        chance, parts = (
            random.Random(0),
            sorted({word.lower() for word in WORD.findall(self.prose) if word.isalpha()}),
        )
        words = {chance.choice(parts)[:5] + chance.choice(parts)[-5:] for _ in range(600_000)}
        Path("large.dic").write_text("\n".join(chance.sample(sorted(words), 500_000)))
        with_it = [*SPELLAPP, "suggest", "teh", "-d", "large.dic"]
        run(with_it, times=1)
        yield (
            "Second start with 500,000 custom words",
            run(with_it, times=9)[0],
            "without them",
            run(with_it[:-2], times=9)[0],
            "s",
        )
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


PARTS = ("keys", "start", "suggest", "complete", "check", "dictionary", "neural")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("sets", type=lambda name: Path(name).resolve())
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    arguments = parser.parse_args()
    compileall.compile_dir(Path(spellapp.__file__).parent, quiet=1)  # as installing it does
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
