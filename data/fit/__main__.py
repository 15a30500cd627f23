"""Fit the weights on the tuning half of the sets. data/README.md says where to get those."""

import argparse
import json
from pathlib import Path

from data.fit import nonwords
from data.fit.regression import fitted, worth_of_clues
from data.fit.score import fit_score, fit_sure_fix
from spellapp.spelling.confidence import WEIGHTS_FILE, fitted_weights, weights_of
from spellapp.spelling.suggest import sure_fix

PARTS = {  # each builds on the one before
    "score": lambda sets: {"score": fit_score(sets)},
    "non-words": lambda sets: fitted(nonwords.examples(sets)),
    "sure-fix": lambda sets: {sure_fix.JUDGEMENT: fit_sure_fix(sets)},
}


def store(parts: dict[str, dict[str, float]]) -> None:
    stored = json.loads(WEIGHTS_FILE.read_text("utf-8"))
    for name, weights in parts.items():
        stored[name] = {clue: round(float(weight), 2) + 0.0 for clue, weight in weights.items()}
        print("Fitted:", name, flush=True)
    WEIGHTS_FILE.write_text(json.dumps(stored, indent=2, sort_keys=True) + "\n", "utf-8")
    fitted_weights.cache_clear()
    weights_of.cache_clear()


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m data.fit", description=__doc__)
    parser.add_argument("sets", type=Path)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument(
        "--worth", action="store_true", help="only print what each clue on a non-word is worth"
    )
    arguments = parser.parse_args()
    if arguments.worth:
        worth = worth_of_clues(*(nonwords.examples(arguments.sets, half) for half in ("tuning", "held-out")))
        for clue in sorted(worth, key=worth.get):
            print(f"{worth[clue]:8.2f}  {clue}")
        return
    for part in arguments.only:
        store(PARTS[part](arguments.sets))


if __name__ == "__main__":
    main()
