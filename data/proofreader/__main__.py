"""Train the proofreader's adapters, and write them. Run it again to go on from the last checkpoint."""

import argparse
import json
from functools import cache
from pathlib import Path

import torch
from huggingface_hub import snapshot_download
from safetensors.torch import load_file, save_file

from data.proofreader.network import Network
from data.proofreader.text import MANUALS, mixture
from data.proofreader.training import SEED, SYMBOLS_PER_STEP, train
from data.recipe.sources import DOWNLOADS
from spellapp.context.neural.install.published import ROBERTA
from spellapp.context.neural.store import ADAPTERS
from spellapp.context.neural.tokenizer import Tokenizer

STEPS = 2400
_SYMBOLS = 1_300_000  # of text, however many steps are taken


def main(words: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m data.proofreader", description=__doc__)
    parser.add_argument("corpus", type=Path, help="a folder of .txt files, a paragraph a line")
    parser.add_argument("--encoder", type=Path, help=f"a folder with its files (default: {ROBERTA.name})")
    parser.add_argument("--manuals", default=MANUALS, help="Debian packages to take more text from")
    parser.add_argument("--steps", type=int, default=STEPS, help=f"of {SYMBOLS_PER_STEP} words and marks")
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--work", type=Path, default=DOWNLOADS / "proofreader", help="for the checkpoint")
    parser.add_argument("--output", type=Path, default=ADAPTERS)
    options = parser.parse_args(words)
    torch.set_num_threads(options.threads)
    torch.set_flush_denormal(True)
    torch.manual_seed(SEED)
    options.work.mkdir(parents=True, exist_ok=True)
    folder = options.encoder or Path(
        snapshot_download(ROBERTA.name, revision=ROBERTA.revision, allow_patterns=list(ROBERTA.sha256))
    )
    network = Network(
        load_file(folder / "model.safetensors"), json.loads((folder / "config.json").read_bytes())
    )
    encode = cache(Tokenizer((folder / "tokenizer.json").read_text("utf-8")).encode)
    paragraphs = mixture(options.corpus, _SYMBOLS, options.manuals)
    train(network, paragraphs, encode, options.steps, options.work / "checkpoint.pt")
    save_file({name: weights.half() for name, weights in network.state_dict().items()}, options.output)
    print(f"Wrote {options.output}")


if __name__ == "__main__":
    main()
