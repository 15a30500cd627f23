"""Fit the weights on the tuning half of the sets. data/README.md says where to get those."""

import argparse
import json
from pathlib import Path

from data.fit import nonwords, wrong_words
from data.fit.regression import fitted, worth_of_features
from data.fit.score import fit_score, fit_score_in_a_sentence, fit_sure_fix
from data.fit.sets import HALVES
from spellapp.spelling import sure_fix
from spellapp.spelling.confidence import WEIGHTS_FILE, fitted_weights, weights_of
from spellapp.spelling.models import MODELS
from spellapp.spelling.suggest import reranking
from spellapp.spelling.suggest.score import Parts

DECLARED = {
    "score": Parts._fields,
    reranking.IN_A_SENTENCE: reranking.SentenceParts._fields,
    sure_fix.ERROR_MODEL: sure_fix.ErrorFeatures._fields,
    sure_fix.FIX_MODEL: sure_fix.FixFeatures._fields,
    **{name: model.fitted.split() for name, model in MODELS.items() if model.fitted},
}
PARTS = {  # each builds on the one before
    "score": lambda asked: {"score": fit_score(asked.sets)},
    "non-words": lambda asked: fitted(nonwords.examples(asked.sets)),
    "sentence": lambda asked: {reranking.IN_A_SENTENCE: fit_score_in_a_sentence(asked.sets)},
    "wrong-words": lambda asked: fitted(wrong_words.examples(asked.sets, asked.writers)),
    "proofreader": lambda asked: fitted(wrong_words.proofread_examples(asked.sets, asked.writers)),
    "sure-fix": lambda asked: fit_sure_fix(asked.sets),
}


def store(parts: dict[str, dict[str, float]]) -> None:
    """Keep only what is declared. A new feature starts at zero, so that its examples can be gathered."""
    stored = json.loads(WEIGHTS_FILE.read_text("utf-8")) | parts
    weights = {
        name: {each: round(float(stored.get(name, {}).get(each, 0)), 2) + 0.0 for each in ids}
        for name, ids in DECLARED.items()
    }
    WEIGHTS_FILE.write_text(json.dumps(weights, indent=2, sort_keys=True) + "\n", "utf-8")
    fitted_weights.cache_clear()
    weights_of.cache_clear()


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m data.fit", description=__doc__)
    parser.add_argument("sets", type=Path)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    summary = "the halves of the writers' texts to fit wrong words on. Name one, to score the other"
    parser.add_argument("--writers", nargs="+", choices=HALVES, default=HALVES, help=summary)
    parser.add_argument(
        "--worth", action="store_true", help="only print what each feature on a non-word is worth"
    )
    arguments = parser.parse_args()
    store({})
    if arguments.worth:
        worth = worth_of_features(*(nonwords.examples(arguments.sets, half) for half in HALVES))
        for feature in sorted(worth, key=worth.get):
            print(f"{worth[feature]:8.2f}  {feature}")
        return
    for part in arguments.only:
        store(PARTS[part](arguments))
        print("Fitted:", part, flush=True)


if __name__ == "__main__":
    main()
