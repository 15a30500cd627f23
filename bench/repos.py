"""Score spellapp on real documentation: typos that maintainers fixed, and the same projects today.

python -m bench.repos SETS [LEVEL]

Each folder of SETS/repos and SETS/unread has old files in before/, their typos in typos.jsonl, and its
prose now in current/.
"""

import subprocess
import sys
from collections import Counter
from pathlib import Path

from bench.score import WORD, codespell_list, fold, percent
from data.fit.sets import HALVES, before_their_fixes, projects
from spellapp.document.document import Document
from spellapp.document.formats import syntax_of
from spellapp.document.vocabularies import Vocabularies
from spellapp.project.learning import ProjectWords
from spellapp.spelling.core import SpellerCore
from spellapp.text.case import normalize
from spellapp.vocabulary.dictionary import Dictionary
from spellapp.vocabulary.readers.detection import read_word_list

LISTERS = {"aspell": "aspell list -d en --encoding=utf-8", "hunspell": "hunspell -l -d en_US,en_GB -i utf-8"}
PEERS = *LISTERS, "codespell"


def flagged_by(peer: str, words: list[str]) -> int:
    if peer not in LISTERS:
        return sum(fold(word) in codespell_list() for word in words)
    text = "\n".join(map(normalize, words))
    return len(subprocess.check_output(LISTERS[peer].split(), input=text, encoding="utf-8").split())


def failing(speller: SpellerCore, document: Document) -> list:
    return [finding for finding in speller.findings(document) if finding.kind != "unknown"]


def score(project: Path, speller: SpellerCore) -> Counter[str]:
    counts: Counter[str] = Counter()
    typos, prose = [], []
    for row in before_their_fixes(project):
        document = speller.read(row.text, row.syntax)
        findings = failing(speller, document)
        for typo in row.errors:
            start, end, kind = typo["start"], typo["end"], typo["kind"]
            hits = [finding for finding in findings if finding.start < end and start < finding.end]
            wanted = fold(row.text[:start] + typo["fix"] + row.text[end:])
            results = [
                fold(row.text[: hit.start] + first.text + row.text[hit.end :])
                for hit in hits
                for first in speller.fixes(hit, document.place(hit.start, hit.end))[:1]
            ]
            counts.update({kind: 1, f"{kind} flagged": bool(hits), f"{kind} fixed": wanted in results})
            if kind == "nonword" and document.mask[start].isalpha():
                typos.append(row.text[start:end])
    words = ProjectWords(speller)
    texts = {
        path: path.read_bytes().decode() for path in sorted(project.glob("current/**/*")) if path.is_file()
    }
    for path, text in texts.items():
        document = speller.read(text, syntax_of(path))
        counts.update(words=len(WORD.findall(text)), alarms=len(failing(speller, document)))
        words.count(path, document)
        words.collect(path, document)
        prose += WORD.findall(document.mask)
    for name in PEERS:
        counts.update({f"{name} flagged": flagged_by(name, typos), f"{name} alarms": flagged_by(name, prose)})
    learned = Dictionary.of(read_word_list("\n".join(words.learned().words).encode()), Path())
    taught = SpellerCore(Vocabularies("en", [learned]), level=speller.level)
    counts["learned"] = sum(
        len(failing(taught, taught.read(text, syntax_of(p)))) for p, text in texts.items()
    )
    return counts


def report(name: str, counts: Counter[str]) -> None:
    shares = "nonword flagged", "nonword fixed", "term flagged", "realword fixed"
    print(name, *(f" {share} {percent(counts[share], counts[share.split()[0]])}" for share in shares), end="")
    print(*(f"  {rate} {1000 * counts[rate] / counts['words']:.2f}" for rate in ("alarms", "learned")))


def main() -> None:
    sets, speller = Path(sys.argv[1]), SpellerCore(Vocabularies(), level=(sys.argv[2:] or ["likely"])[0])
    for half, title in zip(HALVES, ("tuned on", "unseen"), strict=True):
        every = sum((score(project, speller) for project in projects(sets, half)), Counter())
        report(title, every)
    for name in PEERS:  # on the unseen ones. They are given our prose, since they know few of these formats
        flagged, alarms = percent(every[f"{name} flagged"], every["nonword"]), every[f"{name} alarms"]
        print(f"{name}  nonword flagged {flagged}  alarms {1000 * alarms / every['words']:.2f}")


if __name__ == "__main__":
    main()
