"""Set spellapp beside codespell and typos on source code.

python -m bench.source_code [FOLDER...]

With no folder it takes five that Debian's packages hold: openjdk-17-source, libboost1.74-dev, npm,
libpython3.11-stdlib and perl-modules-5.36. A word counts once in each. Whether it is a real typo stands in
source_code_labels.tsv, which is model-labelled; words that are not there are listed with a line each.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from bench.timing import SPELLAPP
from spellapp.document.formats import syntax_of
from spellapp.document.formats.lexers import parts_of
from spellapp.project.prose_files import reason_against_file
from spellapp.text.lines import Lines

LABELS = Path(__file__).with_name("source_code_labels.tsv")
CODE_BASES = {
    "java": (
        "/usr/lib/jvm/openjdk-17/lib/src.zip",
        r"(java\.(management|sql\.rowset|naming)|jdk\.jshell)/.*\.java",
    ),
    "cpp": ("/usr/include/boost", r"(beast|program_options|filesystem|log|test|process)/.*pp"),
    "javascript": ("/usr/share/nodejs", r"(npm/lib|@npmcli|pacote|tar|ajv|glob|yallist)/.*\.js"),
    "python": ("/usr/lib/python3.11", r"(?!test/|encodings/|lib2to3/|pydoc_data/|config-).*\.py"),
    "perl": ("/usr/share/perl/5.36", r"(CPAN|Test2?|TAP|ExtUtils|Net|File|IO)/.*\.pm"),
}


class Found(NamedTuple):
    path: Path
    line: int
    word: str


def by_spellapp(folder: Path) -> Iterator[Found]:
    for row in map(
        json.loads, output_of(*SPELLAPP, "check", "--code", "--no-cache", "--format", "json", folder)
    ):
        if row["kind"] != "unknown":
            word = row["word"] if row["kind"] == "misspelling" else f"{row['word']} ({row['kind']})"
            yield Found(Path(row["path"]), row["line"], word)


def by_codespell(folder: Path) -> Iterator[Found]:
    for line in output_of(sys.executable, "-m", "codespell_lib", folder):
        if match := re.match(r"(.+?):(\d+): (\S+) ==>", line):
            yield Found(Path(match[1]), int(match[2]), match[3])


def by_typos(folder: Path) -> Iterator[Found]:
    for row in map(
        json.loads, output_of(Path(sys.executable).with_name("typos"), "--format", "json", folder)
    ):
        if "line_num" in row:
            yield Found(Path(row["path"]), row["line_num"], row["typo"])


TOOLS = {"spellapp": by_spellapp, "codespell": by_codespell, "typos": by_typos}


def output_of(*command: object) -> list[str]:
    return subprocess.run(list(map(str, command)), capture_output=True, text=True).stdout.splitlines()


def copied(name: str, source: str, pattern: str) -> Path:
    """Every tool gets the same files, and none gets a generated one."""
    if source.endswith(".zip"):
        with zipfile.ZipFile(source) as archive:
            archive.extractall(name, filter(re.compile(pattern).fullmatch, archive.namelist()))
    for path in Path(source).rglob("*"):
        if re.fullmatch(pattern, within := str(path.relative_to(source))) and path.is_file():
            Path(name, within).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(path, Path(name, within))
    for path in list(Path(name).rglob("*")):
        if path.is_file() and reason_against_file(path, takes_code=True, takes_zipped=False):
            path.unlink()
    return Path(name)


@lru_cache(1)
def read(path: Path) -> tuple[Lines, str, list]:
    text = path.read_text(errors="replace")
    return Lines(text), text, parts_of(text, syntax_of(path))


def in_its_line(found: Found) -> tuple[bool, str]:
    """Whether it is in a comment, and what stands around it."""
    lines, text, parts = read(found.path)
    at = text.find(found.word.split()[0], lines.start(found.line - 1))
    is_in_comment = any(start <= at < end and kind == "comment" for start, end, kind in parts)
    return is_in_comment, " ".join(text[max(at - 30, 0) : at + len(found.word) + 20].split())


def main() -> None:
    labels = dict(line.split("\t") for line in LABELS.read_text().splitlines() if line[0] != "#")
    named = {Path(each).name: (os.path.abspath(each), ".*") for each in sys.argv[1:]}
    words: dict[str, set] = {tool: set() for tool in TOOLS}
    in_code: dict[str, set] = {tool: set() for tool in TOOLS}
    lines = {}
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for name, source in (named or CODE_BASES).items():
            folder = copied(name, *source)
            for tool, findings in TOOLS.items():
                for found in sorted(findings(folder)):
                    key, (is_in_comment, line) = (
                        (name, " ".join(found.word.lower().split())),
                        in_its_line(found),
                    )
                    words[tool].add(key)
                    in_code[tool] |= set() if is_in_comment else {key}
                    lines.setdefault(key, line)
    for key, line in lines.items():
        if key[1] not in labels:
            finders = "".join(tool[0] for tool in TOOLS if key in words[tool])
            print(
                key[1],
                finders,
                "code" if any(key in each for each in in_code.values()) else "",
                line,
                sep="\t",
            )
    real = {key for key in lines if labels.get(key[1]) == "real"}
    of_peers = real & (words["codespell"] | words["typos"])
    wrong_words = {key for key in words["spellapp"] if key[1].endswith("(wrong-word)")}
    rows = [(tool, tool, found - wrong_words) for tool, found in words.items()]
    print("| | Real typos | Of the peers' real ones | False | False in strings and names |")
    print("|---|---:|---:|---:|---:|")
    for name, tool, found in *rows, ("spellapp's wrong words", "spellapp", wrong_words):
        figures = len(found & real), f"{len(found & of_peers)} of {len(of_peers)}", len(found - real)
        print(f"| {name} |", *(f"{each} |" for each in (*figures, len(found & in_code[tool] - real))))


if __name__ == "__main__":
    main()
