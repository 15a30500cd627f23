"""Set spellapp beside Hunspell in other languages.

python -m bench.languages [NAME...] [--only agreement start suggestions keys]

It needs Debian's hunspell and dictionaries, fortunes-de, -es, -it, -pl, -br and -ru, and debian-faq-fr, -nl.

agreement    the share of words that both or neither of us and `hunspell -l` report, `unknown` included.
             "All words" adds addresses and code, which we skip. In Italian and Dutch, the `hunspell`
             program splits `dell'arte` and `GNU/Linux` differently from us
start        `check` on 5 KB, beside `hunspell -l` plus our own start. Dutch is slow for its compound rules
suggestions  how often the right word is first for 300 seeded typos, with no context
keys         the median time for a key in the editor, relative to English
"""

import argparse
import gzip
import os
import random
import re
import shlex
import subprocess
import tempfile
from collections import Counter
from pathlib import Path
from statistics import median

from bench.score import WORD, IspellPipe
from bench.timing import SPELLAPP, megabytes, seconds, shell, typing
from spellapp.files import places
from spellapp.files.encoding import decode
from spellapp.spelling.core import SpellerCore

FORTUNES, FAQ = Path("/usr/share/games/fortunes"), Path("/usr/share/doc/debian/FAQ")
TEXTS = {
    "de_DE": FORTUNES / "de/zitate",
    "fr": FAQ / "debian-faq.fr.txt.gz",
    "es_ES": FORTUNES / "es/sabiduria.fortunes",
    "it_IT": FORTUNES / "it/italia",
    "nl": FAQ / "debian-faq.nl.txt.gz",
    "pl_PL": FORTUNES / "pl/dowcipy",
    "pt_BR": FORTUNES / "brasil",
    "ru_RU": FORTUNES / "ru/knowledge",
}
LONGEST, PAGE = 150_000, 5000  # characters
TYPOS = 300


def text_in(language: str) -> str:
    content = TEXTS[language].read_bytes()
    text = decode(gzip.decompress(content) if TEXTS[language].suffix == ".gz" else content)[0]
    text = text[len(text) // 10 :][:LONGEST]  # past any table of contents
    return text.replace("\n%\n", "\n\n")


def hunspell(language: str, *flags: str) -> list[str]:
    return ["hunspell", "-d", language, "-i", "utf-8", *flags]


def agreement(language: str, text: str) -> list[str]:
    """The share of the words in prose on which we agree, and that of all words, in addresses and code too."""
    speller = SpellerCore.load(language)
    prose = re.sub(r"[\x00-\x02\x1e\x1f]", " ", speller.read(text, "text").mask)
    ours = {at for finding in speller.check(text) for at in range(finding.start, finding.end)}
    shares = []
    for given in prose, text:
        theirs = listed_by_hunspell(language, given)
        chunks = [range(*chunk.span()) for chunk in re.finditer(r"\S+", given) if WORD.search(chunk[0])]
        agreed = sum(ours.isdisjoint(chunk) == theirs.isdisjoint(chunk) for chunk in chunks)
        shares.append(f"{100 * agreed / len(chunks):.2f}%")
    return shares


def listed_by_hunspell(language: str, text: str) -> set[int]:
    """An offset in each word. The two cut `Foo-Paket` and `l'foo` differently, so a word runs to a space."""
    offsets, at = set(), 0
    for word in subprocess.check_output(hunspell(language, "-l"), input=text, text=True).split():
        if found := re.compile(rf"(?<![^\W\d_]){re.escape(word)}(?![^\W\d_])").search(text, at):
            offsets.add(found.start())
            at = found.end()
    return offsets


def start(language: str, text: str) -> list[str]:
    """A page is checked with nothing cached, and again. Ratios are to `hunspell -l` plus our own start."""
    Path("page.txt").write_text(text[:PAGE])
    Path("word.txt").write_text("word")
    check = [*SPELLAPP, "check", "page.txt", "--no-cache", "--language", language]
    afresh = shell(f"rm -rf {shlex.quote(str(places.cache_folder()))}; {shlex.join(check)}")
    first, later, theirs, own = seconds(
        afresh, check, hunspell(language, "-l", "page.txt"), [*SPELLAPP, "check", "--no-cache", "word.txt"]
    )
    times = [f"{taken:.2f} s, {taken / (theirs + own):.1f}x" for taken in (first, later)]
    return [*times, f"{megabytes(afresh):.0f} MB"]


def suggestions(language: str, text: str) -> list[str]:
    """A seeded slip in a word of the text; one in five gets a second. Neither checker sees the context."""
    speller, peer = SpellerCore.load(language), IspellPipe(" ".join(hunspell(language, "-a")))
    chance, accepts = random.Random(0), speller.vocabulary.accepts
    words = [word for word in WORD.findall(text) if len(word) > 3 and word.isalpha() and accepts(word)]
    letters = [letter for letter, n in Counter("".join(words).lower()).items() if n > 10]
    pairs = []
    while len(pairs) < TYPOS:
        right = chance.choice(words)
        wrong = slipped(right, letters, chance)
        wrong = slipped(wrong, letters, chance) if chance.random() < 0.2 else wrong
        if not accepts(wrong) and not accepts(wrong.title()):
            pairs.append((wrong, right))
    ours = sum([each.text for each in speller.suggest(wrong)][:1] == [right] for wrong, right in pairs)
    theirs = sum(peer.suggest(wrong)[:1] == [right] for wrong, right in pairs)
    return [f"{100 * hits / TYPOS:.0f}%" for hits in (ours, theirs)]


def slipped(word: str, letters: list[str], chance: random.Random) -> str:
    at, letter = chance.randrange(len(word) - 1), chance.choice(letters)
    start, rest = word[:at].lower(), word[at:].lower()
    ends = rest[1:], rest[1] + rest[0] + rest[2:], letter + rest, letter + rest[1:]
    typo = start + chance.choice(ends)
    return typo.capitalize() if word[0].isupper() else typo


def keys(language: str, text: str) -> list[str]:
    """Each editor is typed a sentence of its own language, with a slip in every fifth word."""
    Path("keys.txt").write_text("\nBegin\n" + text[:PAGE])
    Path("english.txt").write_text("\nBegin\n" + Path(__file__).parents[1].joinpath("README.md").read_text())
    chance, words = random.Random(0), WORD.findall(text[PAGE:])[:200]
    typed = " ".join(
        slipped(w, ["e"], chance) if n % 5 == 0 and len(w) > 3 else w for n, w in enumerate(words)
    )
    commands = [*SPELLAPP, "keys.txt", "--language", language], [*SPELLAPP, "english.txt"]
    ours, english = typing(*commands, first_types=typed, keys=150)
    return [f"{median(ours) / median(english):.2f}x"]


PARTS = {
    agreement: ["Agreement in prose", "in all words"],
    start: ["First check", "Later", "Memory"],
    suggestions: ["Right word first", "Hunspell"],
    keys: ["Keys"],
}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("languages", nargs="*", default=TEXTS)
    parser.add_argument("--only", nargs="+", default=[part.__name__ for part in PARTS])
    arguments = parser.parse_args()
    parts = [part for part in PARTS if part.__name__ in arguments.only]
    headings = ["Dictionary", *(heading for part in parts for heading in PARTS[part])]
    print(f"| {' | '.join(headings)} |\n|---{'|---:' * (len(headings) - 1)}|")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        os.environ.update({f"XDG_{kind}_HOME": f"{folder}/.{kind}" for kind in ("CONFIG", "DATA", "CACHE")})
        os.environ.update(TERM="xterm-256color", LC_ALL="C.UTF-8")
        for language in arguments.languages:
            cells = [cell for part in parts for cell in part(language, text_in(language))]
            print(f"| {language} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
