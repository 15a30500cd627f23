"""cspell's lists of jargon and names. They are evidence that a string is meant, and never make it a word."""

import gzip
import re
from collections.abc import Iterator

from data.recipe.sources import npm_package

SOFTWARE = (
    "software-terms@5.4.11 aws@4.0.17 cpp@7.2.1 css@4.1.2 data-science@2.0.17 docker@1.1.17 dotnet@5.0.15 "
    "filetypes@3.0.18 fullstack@3.2.9 gaming-terms@1.1.3 git@3.1.1 golang@6.0.30 java@5.0.12 k8s@1.0.13 "
    "latex@5.1.0 node@5.0.9 npm@5.2.59 php@4.1.3 python@4.5.4 ruby@5.1.4 rust@4.1.2 shell@1.2.0 sql@2.2.1 "
    "typescript@3.2.3"
)
SCIENCE = "scientific-terms-us@3.1.0"
NAMES = "companies@3.2.14 people-names@1.1.16"
_FRAGMENTS = ("compound-words", "legacy")  # lists of the pieces of identifiers
_TRIE_STEP = re.compile(r"\\(.)|#(\w+);|([$<][<2-9]*)|(.)")


def terms(packages: str) -> set[str]:
    found = set()
    for package in packages.split():
        for path in sorted(npm_package(f"@cspell/dict-{package}").rglob("*")):
            is_list = {".txt", ".trie"}.intersection(path.suffixes) and path.parent.name != "src"
            if is_list and not any(name in path.name for name in _FRAGMENTS):
                content = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
                lines = (
                    _trie_words(content.decode())
                    if ".trie" in path.suffixes
                    else content.decode().split("\n")
                )
                found.update(word for line in lines if line[:1] not in "#!" for word in _words_of(line))
    return found


def _words_of(line: str) -> list[str]:
    return [word for word in line.strip("~+*").split() if word.isalpha()]


def _trie_words(content: str) -> Iterator[str]:
    """Version 3 of cspell's trie is a walk: a letter goes down, `<` goes up, `$` ends a word and goes up.

    A digit after those goes up that many in all, and `#n;` stands for the nth node again.
    """
    base = int(re.search(r"base=(\d+)", content)[1])
    root: dict = {}
    nodes, path = [root], [("", root)]
    for escaped, reference, climb, letter in _TRIE_STEP.findall(
        content.partition("__DATA__")[2].replace("\n", "")
    ):
        last, node = path[-1]
        if reference:
            nodes.pop()
            path[-2][1][last] = nodes[int(reference, base)]
        elif climb:
            if climb[0] == "$":
                if not node:
                    nodes.pop()  # leaves get no number
                node[""] = {}
            del path[-sum(int(step) - 1 if step.isdigit() else 1 for step in climb) :]
        else:
            nodes.append(node.setdefault(escaped or letter, {}))
            path.append((escaped or letter, nodes[-1]))
    waiting = [("", root)]
    while waiting:
        word, node = waiting.pop()
        if "" in node:
            yield word
        waiting += [(word + letter, child) for letter, child in node.items() if letter]
