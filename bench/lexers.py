"""Show in which languages `--fix` changes nothing but comments.

python -m bench.lexers FOLDER...    # of source code; each language's own tool must be on the PATH,
                                    # and the `typescript` package on NODE_PATH

Every letter that `--fix` could reach is scrambled, in a sample of the folders' files and in the traps of
lexer_tools/traps.txt. The language's own tool must then read the same program as before.

The traps are our own, so they are no blind test. Some changed in JavaScript, TypeScript, Ruby and shell, so
comments in those are only reported. Docstrings count as comments, though a program can print them.
"""

import ast
import codecs
import os
import random
import re
import subprocess
import sys
import tempfile
import tomllib
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import yaml

from spellapp.document.formats import syntax_of
from spellapp.document.formats.code import sentences_in_comments

TOOLS = Path(__file__).with_name("lexer_tools")
DATA = "We keep these plain words as they are"
FILES, LARGEST = 100, 20_000  # for each ending; bytes
REFUSED = "refused"

Tool = Callable[[list[Path]], list[str]]  # gives what it reads in each file


def traps() -> Iterator[tuple[str, str]]:
    """Each trap's file ending and text."""
    for sample in (TOOLS / "traps.txt").read_text().split("\n== ")[1:]:
        endings, _, text = sample.partition("\n")
        yield from ((ending, text.replace("DATA", DATA) + "\n") for ending in endings.split())


def output_of(*command: str | Path) -> str:
    environment = os.environ | {"RUSTC_BOOTSTRAP": "1"}  # for rustc to print its tree
    return subprocess.run(command, capture_output=True, check=True, env=environment).stdout.decode("latin-1")


def all_at_once(*command: str | Path) -> Tool:
    return lambda paths: output_of(*command, *paths).splitlines()


def one_by_one(read: Callable[[Path], object]) -> Tool:
    def reading(path: Path) -> str:
        try:
            return repr(read(path))
        except (subprocess.CalledProcessError, SyntaxError, ValueError, yaml.YAMLError):
            return REFUSED

    return lambda paths: [reading(path) for path in paths]


def python_tree(path: Path) -> str:
    """A string that is a statement by itself is documentation."""
    tree = ast.parse(path.read_text())
    for node in ast.walk(tree):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            node.value.value = ""
    return ast.dump(tree)


def c_tokens(standard: str, path: Path) -> str:
    """With `-fpreprocessed`, gcc includes and expands nothing, but it joins no continued lines either."""
    path.write_text(path.read_text().replace("\\\n", ""))
    return output_of("gcc", f"-std={standard}", "-fpreprocessed", "-dD", "-E", "-P", path)


def rust_tree(path: Path) -> str:
    tree = output_of("rustc", "--edition=2021", "-Zunpretty=ast-tree", path).replace(str(path), "")
    return re.sub(r'(DocComment\(\s*\w+,\s*(?:\w+,\s*)?)"(?:[^"\\]|\\.)*"', r"\1", tree)


JAVAC = [
    f"--add-exports=jdk.compiler/com.sun.tools.javac.{each}=ALL-UNNAMED"
    for each in ("file", "parser", "util")
]
TOOL_FOR: dict[str, Tool] = {
    "py": one_by_one(python_tree),
    "go": all_at_once("go", "run", TOOLS / "tokens.go", "--"),
    "c": one_by_one(partial(c_tokens, "gnu2x")),
    "cpp": one_by_one(partial(c_tokens, "gnu++20")),
    "rs": one_by_one(rust_tree),
    "java": all_at_once("java", *JAVAC, TOOLS / "Tokens.java"),
    **dict.fromkeys(("js", "ts", "jsx", "tsx"), all_at_once("node", TOOLS / "tokens.js")),
    "rb": all_at_once("ruby", TOOLS / "tokens.rb"),
    "sh": one_by_one(lambda path: output_of("bash", "--pretty-print", path)),
    "yaml": one_by_one(lambda path: list(yaml.safe_load_all(path.read_text()))),
    "toml": one_by_one(lambda path: tomllib.loads(path.read_text())),
}
SAME_AS = {"h": "c", "cc": "cpp", "hpp": "cpp", "yml": "yaml"}


def scrambled(text: str, ending: str) -> str:
    letters = list(text)
    for start, end in sentences_in_comments(text, syntax_of(Path(f"a.{ending}"))):
        letters[start:end] = re.sub(r"(?<![\w\\])[A-Za-z]+\b", rot13, text[start:end])
    return "".join(letters)


def rot13(word: re.Match[str]) -> str:
    return codecs.encode(word[0], "rot13")


def sample_of(paths: list[Path], ending: str) -> list[tuple[str, str]]:
    """Small files in which something could be fixed, each before and after."""
    pairs: dict[str, str] = {}
    for path in random.Random(0).sample(sorted(paths), len(paths)):
        if len(pairs) < FILES and path.is_file() and path.stat().st_size <= LARGEST:
            text = path.read_text(errors="replace")
            if (after := scrambled(text, ending)) != text:
                pairs[text] = after
    return list(pairs.items())


def verdicts(ending: str, pairs: list[tuple[str, str]]) -> list[bool | None]:
    """Whether the tool reads each pair alike. None if it refuses the original."""
    with tempfile.TemporaryDirectory() as folder:
        texts = [text for pair in pairs for text in pair]
        paths = [Path(folder, f"a{number}.{ending}") for number in range(len(texts))]
        for path, text in zip(paths, texts, strict=True):
            path.write_text(text)
        read = TOOL_FOR[ending](paths)
    return [None if old == REFUSED else old == new for old, new in zip(read[::2], read[1::2], strict=True)]


def report(ending: str, paths: list[Path]) -> None:
    own = [text for each, text in traps() if each == ending]
    controls = [(text, text.replace(DATA, DATA.upper())) for text in own]
    pairs = [*((text, scrambled(text, ending)) for text in own), *sample_of(paths, ending)]
    alike = verdicts(ending, controls + pairs)
    of_controls, of_traps, of_files = alike[: len(own)], alike[len(own) : 2 * len(own)], alike[2 * len(own) :]
    for text, verdict in zip(own, of_controls, strict=True):
        if verdict is not False:
            sys.exit(f"The tool for .{ending} refuses this trap, or does not see its data:\n{text}")
    for (text, _), verdict in zip(pairs, of_traps + of_files, strict=True):
        if verdict is False:
            print(f"Changed: {text[:100]!r}", file=sys.stderr)
    cells = len(of_files) - of_files.count(None), of_files.count(False), len(own), of_traps.count(False)
    print(f"| `.{ending}` | {' | '.join(map(str, cells))} |", flush=True)


def main() -> None:
    paths = defaultdict(list)
    for path in (path for folder in sys.argv[1:] for path in Path(folder).rglob("*.*")):
        paths[SAME_AS.get(path.suffix[1:], path.suffix[1:])].append(path)
    print("| Language | Files | Programs changed | Traps | Programs changed |\n|---|---:|---:|---:|---:|")
    for ending in TOOL_FOR:
        report(ending, paths[ending])


if __name__ == "__main__":
    main()
