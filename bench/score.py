"""Score spellapp and its peers on the same public test sets.

python -m bench.score SETS                                  # spellapp, on every set in the folder
python -m bench.score SETS/pairs --engine aspell harper    # peers

The peers need Debian's aspell-en, hunspell-en-us and hunspell-en-gb; Harper needs node and npm.

The folder that holds a set says what is measured:

pairs/*.tsv      misspelling<TAB>word. first, top10: % of all rows with the word at that rank.
                 caught: % that are flagged in a plain sentence; unlisted: of those not in codespell's list.
context/*.jsonl  Sentences with marked errors. fixed: % of errors that are both flagged and put right
                 by the first suggestion; then the same for each kind (realword: it is itself a word).
                 alarms: other findings per 1,000 words, less those of a capital or a space beside a mark.
clean/*          Edited text. alarms: findings per 1,000 words.
typing/*.txt     saved1, saved5, saved10: % of keystrokes saved with a list of that length, where one
                 key picks a word and adds the space after it.

Findings of kind "unknown" (probable names and jargon) count neither as hits nor as alarms.
"""

from __future__ import annotations

import argparse
import json
import re
import subprocess
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import islice
from pathlib import Path
from typing import Protocol, TypeVar

HARPER = "harper.js@2.10.0"
T = TypeVar("T")
Span = tuple[int, int]
WORD = re.compile(r"[^\W\d_]+(?:['’][^\W\d_]+)*")


class Engine(Protocol):
    def flag(self, text: str, markdown: bool = False) -> list[Span]: ...
    def suggest(self, word: str, before: str = "", after: str = "") -> list[str]: ...
    def complete(self, before: str) -> list[str]: ...


class Spellapp:
    def __init__(self, neural: bool = False) -> None:
        from spellapp import Speller

        self.speller = Speller.load(neural=neural)

    def flag(self, text: str, markdown: bool = False) -> list[Span]:
        findings = self.speller.check(text, syntax="markdown" if markdown else "text")
        return [(f.start, f.end) for f in findings if f.kind != "unknown"]

    def suggest(self, word: str, before: str = "", after: str = "") -> list[str]:
        return [s.text for s in self.speller.suggest(word, before=before, after=after, limit=10)]

    def complete(self, before: str) -> list[str]:
        return [s.text for s in self.speller.complete(before, limit=10)]


class IspellPipe:
    """aspell or hunspell, through the ispell pipe protocol."""

    def __init__(self, command: str, markdown_flag: str = "") -> None:
        self.commands = {False: command, True: f"{command} {markdown_flag}"}
        self.pipes: dict[bool, subprocess.Popen[str]] = {}
        self.suggest_alone = cache(self._suggest_alone)
        self._ask("", markdown=False)

    def _ask(self, line: str, markdown: bool) -> Iterator[tuple[str, int, list[str]]]:
        if markdown not in self.pipes:
            self.pipes[markdown] = subprocess.Popen(
                self.commands[markdown].split(),
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                encoding="utf-8",
            )
            self.pipes[markdown].stdout.readline()
        pipe = self.pipes[markdown]
        pipe.stdin.write(f"^{line}\n")
        pipe.stdin.flush()
        replies = [r.rstrip("\n").partition(": ") for r in iter(pipe.stdout.readline, "\n") if r[0] in "&#"]
        return ((h.split()[1], int(h.split()[-1]) - 1, t.split(", ") if t else []) for h, _, t in replies)

    def flag(self, text: str, markdown: bool = False) -> list[Span]:
        spans, offset = [], 0
        for line in text.split("\n"):
            spans += [(offset + at, offset + at + len(word)) for word, at, _ in self._ask(line, markdown)]
            offset += len(line) + 1
        return spans

    def _suggest_alone(self, word: str) -> list[str]:
        return next((words for _, _, words in self._ask(word, markdown=False)), [])

    def suggest(self, word: str, before: str = "", after: str = "") -> list[str]:
        return self.suggest_alone(word)

    def complete(self, before: str) -> list[str]:
        raise NotImplementedError


class Harper:
    """Its findings come with their fixes, so a word is asked about in its sentence."""

    def __init__(self) -> None:
        self.pipe = subprocess.Popen(
            harper_command(), stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        )
        self.findings = lru_cache(64)(self._findings)

    def _findings(self, text: str, markdown: bool = False) -> dict[Span, list[str]]:
        print(json.dumps([text, markdown]), file=self.pipe.stdin, flush=True)
        return {(start, end): fixes for start, end, fixes in json.loads(self.pipe.stdout.readline())}

    def flag(self, text: str, markdown: bool = False) -> list[Span]:
        return sorted(self.findings(text, markdown))

    def suggest(self, word: str, before: str = "", after: str = "") -> list[str]:
        return self.findings(before + word + after, False).get((len(before), len(before + word)), [])

    def complete(self, before: str) -> list[str]:
        raise NotImplementedError


def harper_command() -> list[str]:
    from data.recipe.sources import npm_package

    return ["node", str(Path(__file__).with_name("harper.mjs")), str(npm_package(HARPER).resolve())]


class SymSpell:
    """symspellpy with its own dictionary; it completes by word frequency, as a plain trie would."""

    def __init__(self) -> None:
        import symspellpy

        self.verbosity = symspellpy.Verbosity.ALL
        self.index = symspellpy.SymSpell()
        self.index.load_dictionary(
            Path(symspellpy.__file__).with_name("frequency_dictionary_en_82_765.txt"), 0, 1
        )
        self.by_frequency = sorted(self.index.words, key=self.index.words.get, reverse=True)
        self.starting_with = cache(
            lambda prefix: [*islice((w for w in self.by_frequency if w.startswith(prefix)), 10)]
        )

    def flag(self, text: str, markdown: bool = False) -> list[Span]:
        return [m.span() for m in WORD.finditer(text) if fold(m[0]) not in self.index.words]

    def suggest(self, word: str, before: str = "", after: str = "") -> list[str]:
        return [s.term for s in self.index.lookup(fold(word), self.verbosity) if s.distance]

    def complete(self, before: str) -> list[str]:
        return self.starting_with(fold(re.search(r"[\w'’]*$", before)[0]))


class Codespell:
    """It looks each word up in its list of misspellings, as the program does with its defaults."""

    def flag(self, text: str, markdown: bool = False) -> list[Span]:
        return [word.span() for word in WORD.finditer(text) if fold(word[0]) in codespell_list()]

    def suggest(self, word: str, before: str = "", after: str = "") -> list[str]:
        return codespell_list().get(fold(word), [])

    def complete(self, before: str) -> list[str]:
        raise NotImplementedError


@cache
def codespell_list() -> dict[str, list[str]]:
    from importlib.resources import files

    texts = (
        (files("codespell_lib.data") / name).read_text("utf-8")
        for name in ("dictionary.txt", "dictionary_rare.txt")
    )
    rows = (line.split("->") for text in texts for line in text.splitlines())
    return {wrong: [fix.strip() for fix in fixes.split(",")[:-1] or [fixes]] for wrong, fixes in rows}


ENGINES = {
    "codespell": Codespell,
    "spellapp": Spellapp,
    "neural": lambda: Spellapp(neural=True),
    "aspell": lambda: IspellPipe("aspell -a -d en --encoding=utf-8", "--mode=markdown"),
    "hunspell": lambda: IspellPipe("hunspell -a -d en_US,en_GB -i utf-8"),
    "harper": Harper,
    "symspell": SymSpell,
}


def fold(text: str) -> str:
    return " ".join(text.replace("’", "'").lower().split())


def sample(rows: Sequence[T], limit: int | None) -> Sequence[T]:
    return rows[:: -(-len(rows) // limit)] if limit else rows


def percent(part: float, whole: float) -> float:
    return round(100 * part / max(whole, 1), 1)


def score_pairs(engine: Engine, path: Path, limit: int | None) -> dict[str, float]:
    pairs = [line.split("\t") for line in sample(path.read_text("utf-8").splitlines(), limit)]
    answers = {wrong: [fold(word) for word in engine.suggest(wrong)] for wrong in dict(pairs)}
    hits = {n: sum(fold(right) in answers[wrong][:n] for wrong, right in pairs) for n in (1, 10)}
    is_caught = {wrong: bool(engine.flag(f"We wrote {wrong} on the board.")) for wrong in answers}
    unlisted = [wrong for wrong, _ in pairs if wrong.lower() not in codespell_list()]
    return {
        "first": percent(hits[1], len(pairs)),
        "top10": percent(hits[10], len(pairs)),
        "caught": percent(sum(is_caught[wrong] for wrong, _ in pairs), len(pairs)),
        "unlisted": percent(sum(is_caught[wrong] for wrong in unlisted), len(unlisted)),
    }


def is_typography(engine: Engine, text: str, start: int, end: int) -> bool:
    """Whether the fix only mends a capital or a space at a mark. The sets leave most of those unmarked."""
    fixes = engine.suggest(text[start:end], text[:start], text[end:])[:1]
    bare = {re.sub(r" ?([.,;:!?()]) ?", r"\1", fold(each)) for each in (text[start:end], *fixes)}
    return bool(fixes) and len(bare) == 1


def score_context(engine: Engine, path: Path, limit: int | None) -> dict[str, float]:
    outcomes: list[tuple[str, bool]] = []
    alarms = words = 0
    for row in map(json.loads, sample(path.read_text("utf-8").rstrip("\n").split("\n"), limit)):
        text, spans = row["text"], engine.flag(row["text"])
        marked = row["errors"] + row["ignore"]
        words += len(WORD.findall(text))
        unmarked = [(a, z) for a, z in spans if not any(a < m["end"] and m["start"] < z for m in marked)]
        alarms += sum(not is_typography(engine, text, *span) for span in unmarked)
        for error in row["errors"]:
            wanted = fold(text[: error["start"]] + error["fix"] + text[error["end"] :])
            fixed = any(
                fold(text[:start] + first + text[end:]) == wanted
                for start, end in spans
                if start < error["end"] and error["start"] < end
                for first in engine.suggest(text[start:end], text[:start], text[end:])[:1]
            )
            outcomes.append((error["kind"], fixed))
    marked_of = Counter(kind for kind, _ in outcomes)
    fixed_of = Counter(kind for kind, fixed in outcomes if fixed)
    return {
        "fixed": percent(fixed_of.total(), len(outcomes)),
        **{kind: percent(fixed_of[kind], count) for kind, count in sorted(marked_of.items())},
        "alarms": percent(10 * alarms, words),
    }


def score_clean(engine: Engine, path: Path, limit: int | None) -> dict[str, float]:
    text = path.read_text("utf-8")
    return {"alarms": percent(10 * len(engine.flag(text, path.suffix == ".md")), len(WORD.findall(text)))}


def score_typing(engine: Engine, path: Path, limit: int | None) -> dict[str, float]:
    keys, saved = 0, {1: 0, 5: 0, 10: 0}
    for line in sample(path.read_text("utf-8").splitlines(), limit):
        keys += len(line)
        for word in WORD.finditer(line):
            waiting = set(saved)
            for cursor in range(word.start(), word.end()):
                offered = [fold(text) for text in engine.complete(line[:cursor])]
                for size in [size for size in waiting if fold(word[0]) in offered[:size]]:
                    saved[size] += word.end() - cursor - 1 + line.startswith(" ", word.end())
                    waiting.remove(size)
                if not waiting:
                    break
    return {f"saved{size}": percent(count, keys) for size, count in saved.items()}


SCORERS = {"pairs": score_pairs, "context": score_context, "clean": score_clean, "typing": score_typing}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("paths", nargs="+", type=Path, help="sets, or folders of them")
    parser.add_argument("--engine", nargs="+", choices=ENGINES, default=["spellapp"])
    parser.add_argument("--limit", type=int, help="score at most this many evenly spaced rows of each set")
    args = parser.parse_args()
    files = [f for p in args.paths for f in sorted(p.rglob("*")) or [p] if f.parent.name in SCORERS]
    files = [f for f in files if {"repos", "unread"}.isdisjoint(f.parts)]  # repos.py scores those
    for name in args.engine:
        engine = ENGINES[name]()
        for path in files:
            started = time.perf_counter()
            try:
                figures = SCORERS[path.parent.name](engine, path, args.limit)
            except NotImplementedError:
                continue
            shown = "  ".join(f"{key} {value}" for key, value in figures.items())
            label = f"{path.parent.name}/{path.name}"
            print(f"{name:9} {label:30} {shown}  ({time.perf_counter() - started:.1f} s)", flush=True)


if __name__ == "__main__":
    main()
