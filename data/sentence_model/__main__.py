"""Read the text, train the network, and write it. Run it again to go on from the last checkpoint."""

import argparse
from pathlib import Path

import torch

from data.recipe.sources import DOWNLOADS
from data.sentence_model.export import sentence_table
from data.sentence_model.text import Sentence, training_sentences
from data.sentence_model.training import Examples, train
from spellapp.vocabulary.english import MODEL_FOLDER

STEPS = 55_000  # two hours on one core


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m data.sentence_model", description=__doc__)
    parser.add_argument("corpus", type=Path, help="a folder of .txt files, a paragraph a line")
    parser.add_argument("--steps", type=int, default=STEPS)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--work", type=Path, default=DOWNLOADS / "training", help="for the checkpoint")
    parser.add_argument("--output", type=Path, default=MODEL_FOLDER / "sentences.bin")
    options = parser.parse_args()
    torch.set_num_threads(options.threads)
    torch.set_flush_denormal(True)
    options.work.mkdir(parents=True, exist_ok=True)
    examples = Examples(_sentences(options.corpus, options.work / "sentences.txt"))
    network = train(examples, options.steps, options.work / "checkpoint.pt")
    options.output.write_bytes(sentence_table(network, examples.vocabulary))
    print(f"Wrote {options.output}")


def _sentences(corpus: Path, kept: Path) -> list[Sentence]:
    """Keep the sentences beside the checkpoint, which fits no other text."""
    if kept.exists():
        print(f"Going on with the text in {kept.parent}. Delete that folder to start afresh.")
    else:
        kept.write_text("\n".join(map(" ".join, training_sentences(corpus))), "utf-8")
    return [tuple(line.split(" ")) for line in kept.read_text("utf-8").split("\n")]


if __name__ == "__main__":
    main()
