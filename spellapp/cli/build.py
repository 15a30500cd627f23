"""Count the words, pairs and triples of your writing into a dictionary that -d loads."""

import argparse
from pathlib import Path

from spellapp.cli import corpus, options
from spellapp.cli.console import CLEAN, print_json
from spellapp.cli.options import Parser
from spellapp.errors import SpellappError
from spellapp.files.reading import naming
from spellapp.files.saving import on_disk, write_file
from spellapp.project.learning import typo_judge
from spellapp.text.display import plural, printable
from spellapp.vocabulary.corpus import Built, build
from spellapp.vocabulary.readers.frequencies import BUILT_HEADER, built_lines


def configure(parser: Parser) -> None:
    parser.description = __doc__
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="FILE")
    parser.add_count("--min-count", 1, "leave out what occurs fewer times than this")
    parser.add_flag("--keep-typos", "keep rare words that look like misspellings")
    parser.add_flag("--force", "overwrite FILE even if it is not a built dictionary")
    corpus.add_corpus(parser)


def run(arguments: argparse.Namespace) -> int:
    output: Path = arguments.output
    old = _what_may_be_replaced(output, arguments.force)
    workspace = options.workspaces_for(arguments).at(None)
    speller = (workspace if workspace.language == "none" else options.loaded(workspace)).speller
    counter = corpus.count_corpus(arguments, longest=3)
    if not counter.tokens:
        raise SpellappError("found no words to count")
    judge = typo_judge(counter, speller) if speller.is_english and not arguments.keep_typos else None
    built = build(counter, arguments.min_count, speller.vocabulary, judge)
    with naming(output):
        lines = built_lines(built.words, built.ngrams)
        write_file(output, "".join(f"{line}\n" for line in lines).encode(), old)
    if arguments.format == "json":
        print_json(path=str(output), tokens=counter.tokens, words=len(built.words), left_out=built.typos)
    else:
        _report(output, counter.tokens, built)
    return CLEAN


def _what_may_be_replaced(output: Path, force: bool) -> bytes | None:
    """Refuse a bad output before the long count. `-o notes.txt` by mistake must not cost the notes."""
    with naming(output):
        if not output.parent.is_dir() or output.is_dir():
            raise SpellappError("is a folder" if output.is_dir() else "its folder does not exist")
        if not force and output.is_file() and output.stat().st_size:
            with output.open("rb") as file:
                if BUILT_HEADER.encode() not in file.read(100):
                    raise SpellappError("exists, and is not a built dictionary; to overwrite it, add --force")
        return on_disk(output)


def _report(output: Path, tokens: int, built: Built) -> None:
    if built.typos:
        print(f"Left out {plural(len(built.typos), 'likely typo')} (--keep-typos keeps them):")
        print("".join(f"  {printable(typo)} -> {fix}\n" for typo, fix in sorted(built.typos.items())), end="")
    words = plural(len(built.words), "word")
    ngrams = plural(sum(" " in ngram for ngram in built.ngrams), "pair or triple", "pairs and triples")
    print(printable(f"Wrote {output}: {words} and {ngrams}, from {plural(tokens, 'token')}."))
    print(printable(f"Use it with `spellapp -d {output}`, or press F3 in the editor."))
