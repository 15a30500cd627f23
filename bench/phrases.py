"""Score the words that are shown after a completion, and print the table of docs/accuracy.md.

python -m bench.phrases SETS [NAME...] [--neural] [--tuning] [--words N]

A text is typed a key at a time. Before each letter of a word, the first suggestion is shown with any further
words. Once that suggestion is the word, the typist takes it, and goes on to the next word.

A further word is right if the text goes on with the suggestion and every word up to that one, exactly but
for the style of apostrophe. So all the words after a wrong suggestion count as wrong. What stays on show
for several letters of a word counts once.
"""

import argparse
from collections import Counter
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path

from data.fit.sets import projects
from spellapp.spelling.core import SpellerCore
from spellapp.text.case import normalize
from spellapp.text.tokens import WORD

TYPED_OF_A_DOCUMENT = 100  # words, at its end. The rest stands before them

Text = tuple[str, list[tuple[int, int]]]  # with the spans of the words to type


def lines_of(path: Path) -> Iterator[Text]:
    """Each line is typed into an empty document."""
    for line in path.read_text("utf-8").splitlines():
        yield line, [word.span() for word in WORD.finditer(line)]


def documents_of(speller: SpellerCore, folders: list[Path]) -> Iterator[Text]:
    """The projects take turns. Only prose is typed."""
    for paths in zip_longest(*(sorted(each.glob("*/*.md")) for each in folders)):
        for path in filter(None, paths):
            text = path.read_text("utf-8")
            spans = [word.span() for word in WORD.finditer(speller.read(text, "markdown").mask)]
            yield text, spans[: len(spans) * 3 // 4][-TYPED_OF_A_DOCUMENT:]


def typed(speller: SpellerCore, text: str, start: int, end: int) -> Counter[str]:
    """Count what is shown while one word is typed."""
    shown: set[str] = set()  # each further word, with all that is shown before it
    shown_when_taken = 0
    for cursor in range(start, end):
        if not (offered := speller.complete(text[:cursor])):
            continue
        first = offered[0].text
        further = speller.further_words(text[:start] + first, offered=offered)
        shown.update(" ".join([first, *further[: n + 1]]) for n in range(len(further)))
        if _stands_at(first, text, start):
            shown_when_taken = len(further)
            break
    right = sum(_stands_at(run, text, start) for run in shown)
    return Counter(words=1, offers=int(bool(shown)), shown=len(shown), right=right, taken=shown_when_taken)


def _stands_at(words: str, text: str, start: int) -> bool:
    written = " ".join(normalize(text[start : start + 2 * len(words) + 20]).split())
    last = WORD.match(written, words.rfind(" ") + 1)
    return written.startswith(normalize(words)) and last is not None and last.end() <= len(words)


def row(name: str, speller: SpellerCore, texts: Iterator[Text], most_words: int) -> str:
    counts: Counter[str] = Counter()
    for text, spans in texts:
        if counts["words"] >= most_words:
            break
        for start, end in spans:
            counts += typed(speller, text, start, end)
    shares = ("offers", "words"), ("right", "shown"), ("right", "taken")
    cells = [f"{100 * counts[part] / max(counts[whole], 1):.1f}%" for part, whole in shares]
    return f"| {name} | {counts['words']:,} | {counts['shown']:,} | {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description="Score the words that are shown after a completion.")
    parser.add_argument("sets", type=Path)
    parser.add_argument("names", nargs="*", help="the rows to print; by default, all")
    parser.add_argument("--neural", action="store_true")
    parser.add_argument("--tuning", action="store_true", help="type the projects that are tuned on")
    parser.add_argument("--words", type=int, default=20_000, help="type about this many of a set")
    args = parser.parse_args()
    speller = SpellerCore.load(neural=args.neural)
    sets = {} if args.tuning else {path.stem: lines_of(path) for path in sorted(args.sets.glob("typing/*"))}
    folders = projects(args.sets, "tuning" if args.tuning else "held-out")
    sets["documentation"] = documents_of(speller, folders)
    print("| Text | Words typed | Further words | Any shown | Right | Right, after a right suggestion |")
    print("|---|---:|---:|---:|---:|---:|")
    for name, texts in sets.items():
        if name in args.names or not args.names:
            print(row(name, speller, texts, args.words), flush=True)


if __name__ == "__main__":
    main()
