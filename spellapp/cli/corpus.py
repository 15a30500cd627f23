"""Word counts, concordances and byte-pair encoding.

examples:
  spellapp corpus count notes/ --by stem
  spellapp corpus concord "edit distance" notes/ --width 30
  spellapp corpus bpe notes/ --merges 50
"""

import argparse
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from spellapp.cli import options
from spellapp.cli.console import CLEAN, Progress, paint, print_json, warn
from spellapp.cli.options import Parser
from spellapp.document.masking import prose
from spellapp.errors import SpellappError
from spellapp.files.encoding import NotTextError
from spellapp.files.layout import SUFFIXES
from spellapp.files.reading import name_of, size_of, stream_text
from spellapp.text.display import one_line, phrase_pattern, plural, printable
from spellapp.text.lines import Lines
from spellapp.vocabulary import byte_pairs
from spellapp.vocabulary.corpus import CorpusCounter
from spellapp.vocabulary.languages import is_english
from spellapp.vocabulary.readers.frequencies import BUILT_HEADER

_BAR_WIDTH = 30


def configure(parser: Parser) -> None:
    add = parser.add_commands()
    count = add("count", _count, "count words, different words and sentences, and list the commonest")
    summary = "what to count; pairs are ranked by how strongly they go together"
    count.add_argument("--by", choices=("word", "stem", "pair"), default="word", help=summary)
    count.add_count("--top", 20, "how many to list")
    concord = add("concord", _concord, "show each occurrence of a phrase, in its context")
    concord.add_argument("phrase", metavar="PHRASE")
    concord.add_count("--width", 30, "characters on each side")
    concord.add_flag("--regex", "PHRASE is a Python regular expression")
    bpe = add("bpe", _bpe, "learn a byte-pair encoding: its merges and its vocabulary")
    bpe.add_count("--merges", 20, "how many to learn")
    for command in count, concord, bpe:
        add_corpus(command)


def _count(arguments: argparse.Namespace) -> int:
    counter = count_corpus(arguments, longest=2 if arguments.by == "pair" else 1)
    types, items = len(counter.keys()), _ranked(counter, arguments.by)[: arguments.top]
    if arguments.format == "json":
        listed = [{"item": item, "count": count} for item, count, _ in items]
        print_json(tokens=counter.tokens, types=types, sentences=counter.sentences, items=listed)
        return CLEAN
    totals = map(plural, (counter.tokens, types, counter.sentences), ("token", "type", "sentence"))
    print(", ".join(totals) + "\n")
    width = max((len(item) + len(f"{count:,}") for item, count, _ in items), default=0) + 2
    strongest = max((strength for *_, strength in items), default=0) or 1
    for item, count, strength in items:
        bar = "█" * max(round(_BAR_WIDTH * strength / strongest), 1)
        score = f" G² {strength:,.0f}" if arguments.by == "pair" else ""
        print(f"{printable(item)}{count:{width - len(item)},}  {paint(bar, 'cyan')}{score}")
    return CLEAN


def _ranked(counter: CorpusCounter, by: str) -> list[tuple[str, int, float]]:
    """Return each item with its count and the number that it is ranked by."""
    if by == "pair":
        return counter.collocations()
    counts = counter.keys()
    if by == "stem":
        from snowballstemmer import stemmer

        porter, words, counts = stemmer("porter"), counts, Counter()
        for word, count in words.items():
            counts[porter.stemWord(word.removesuffix("'s")) or word] += count
    return sorted(((item, count, count) for item, count in counts.items()), key=lambda row: (-row[1], row[0]))


def _bpe(arguments: argparse.Namespace) -> int:
    words = count_corpus(arguments, longest=1).keys()
    merges = byte_pairs.learn(words, arguments.merges)
    letters = sorted({byte_pairs.END_OF_WORD, *"".join(words)}) if words else []
    vocabulary = list(dict.fromkeys([*letters, *map("".join, merges)]))
    if arguments.format == "json":
        print_json(merges=merges, vocabulary=vocabulary)
        return CLEAN
    for number, (left, right) in enumerate(merges, 1):
        print(f"{number:4}  {printable(left)} {printable(right)}")
    print(f"\n{paint('vocabulary', 'bold')} {printable(' '.join(vocabulary))}")
    return CLEAN


def _concord(arguments: argparse.Namespace) -> int:
    pattern, width = _pattern(arguments.phrase, arguments.regex), arguments.width
    rows_read: Counter[Path] = Counter()
    matches = 0
    for path, text, progress in pieces(arguments, "Searching"):
        lines = Lines(text)
        for start, end in (match.span() for match in pattern.finditer(text) if match[0]):
            left = one_line(text[max(0, start - 2 * width) : start])[-width:]
            keyword, right = one_line(text[start:end]), one_line(text[end : end + 2 * width])[:width]
            progress.clear()
            matches += 1
            name, line = name_of(path), rows_read[path] + lines.locate(start)[0] + 1
            if arguments.format == "json":
                print_json(path=name, line=line, left=left, match=keyword, right=right)
            else:
                place = paint(f"{printable(name)}:{line}", "dim")
                print(f"{left:>{width}}{paint(keyword, 'bold')}{right:<{width}}  {place}")
        rows_read[path] += len(lines) - 1
    if not matches:
        warn(f"no matches for {arguments.phrase!r}")
    return CLEAN


def _pattern(phrase: str, is_regex: bool) -> re.Pattern[str]:
    if not phrase.strip():
        raise SpellappError("the phrase is empty")
    try:
        return re.compile(phrase, re.IGNORECASE | re.MULTILINE) if is_regex else phrase_pattern(phrase)
    except (re.error, OverflowError, RecursionError) as error:
        raise SpellappError(f"not a valid regular expression: {error}") from None


def add_corpus(parser: Parser) -> None:
    summary = "files (also .gz) or folders; `-` or nothing reads standard input"
    parser.add_argument("paths", type=Path, nargs="*", metavar="PATH", help=summary)
    options.add_walking(parser)
    options.add_shared(parser)


def pieces(arguments: argparse.Namespace, label: str) -> Iterator[tuple[Path, str, Progress]]:
    """Yield the text of each file in pieces. One that is not text is skipped; a missing one is an error."""
    workspaces = options.workspaces_for(arguments)
    paths = options.files_named(arguments.paths, workspaces, options.fail, zipped=True).files
    files_read = 0
    with Progress(label, sum(map(size_of, paths))) as progress:
        for path in paths:
            try:
                if path.suffix.lower() in SUFFIXES:
                    texts = iter([workspaces.read(path)[1].mask])
                else:
                    texts = filter(None, stream_text(path, arguments.encoding, progress.advance, warn))
                for number, text in enumerate(texts):
                    if number == 0 and text.startswith(BUILT_HEADER):
                        break  # an earlier build's output, lying among the notes
                    yield path, text, progress
                files_read += 1
            except NotTextError as error:
                progress.clear()
                warn(f"{error}; skipped")
    if not files_read:
        raise SpellappError("found no text files to read")


def count_corpus(arguments: argparse.Namespace, longest: int) -> CorpusCounter:
    counter, chosen = CorpusCounter(longest), options.workspaces_for(arguments).options
    in_english = is_english(arguments.language or "en")
    for path, text, _ in pieces(arguments, "Counting"):
        counter.add(prose(text, chosen.syntax_for(path, text), in_english))
    return counter
