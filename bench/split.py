"""Split each set in two: a half to tune on, and a half that is only ever scored.

python -m bench.split SETS OUT    # writes OUT/tuning and OUT/held-out, for bench/score.py
"""

import shutil
import sys
from pathlib import Path

from data.fit.sets import HALVES, half, projects


def main() -> None:
    sets, out = map(Path, sys.argv[1:])
    for name in HALVES:
        for project in projects(sets, name):
            shutil.copytree(project, out / name / "repos" / project.name, dirs_exist_ok=True)
        for path in filter(Path.is_file, sorted(sets.glob("*/*"))):
            if path.parent.name == "writers":  # bench/writers.py takes a half of those itself
                continue
            target = out / name / path.relative_to(sets)
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_text("\n".join(half(path, name)) + "\n", "utf-8")


if __name__ == "__main__":
    main()
