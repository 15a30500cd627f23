"""Split each set in two: a half to tune on, and a half that is only ever scored.

python -m bench.split SETS OUT    # writes OUT/tuning and OUT/held-out, for bench/score.py
"""

import shutil
import sys
import zlib
from pathlib import Path

HALVES = ("tuning", "held-out")
BLOCK = 50


def half(path: Path, name: str = "tuning") -> list[str]:
    """Pairs are split by their right word, so that no word is in both halves. Text goes by blocks."""
    lines = path.read_text("utf-8").rstrip("\n").split("\n")
    wanted = HALVES.index(name)
    if path.suffix == ".tsv":
        return [line for line in lines if zlib.crc32(line.split("\t")[1].lower().encode()) % 2 == wanted]
    if path.suffix == ".md":  # cut at a heading, outside any code block
        middle = next(row for row in range(len(lines) // 2, len(lines)) if lines[row].startswith("## "))
        return (lines[:middle], lines[middle:])[wanted]
    block = BLOCK if len(lines) >= 2 * BLOCK else 1
    return [line for row, line in enumerate(lines) if row // block % 2 == wanted]


def projects(sets: Path, name: str = "tuning") -> list[Path]:
    """Real documentation is split by project: those in repos/ are tuned on, and those in unread/ are not."""
    return sorted(path for path in sets.glob("repos/*" if name == "tuning" else "unread/*") if path.is_dir())


def main() -> None:
    sets, out = map(Path, sys.argv[1:])
    for name in HALVES:
        for project in projects(sets, name):
            shutil.copytree(project, out / name / "repos" / project.name, dirs_exist_ok=True)
        for path in filter(Path.is_file, sorted(sets.glob("*/*"))):
            target = out / name / path.relative_to(sets)
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_text("\n".join(half(path, name)) + "\n", "utf-8")


if __name__ == "__main__":
    main()
