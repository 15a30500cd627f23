"""Hold the readers of Word, OpenDocument and EPUB files against LibreOffice, pandoc and epubcheck.

python -m bench.packages FILE...

For each file: the words that we read are set beside those that the programs export. Then every finding's
first fix is saved, and the programs' words must differ by just those fixes.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from spellapp.files.text_file import PackageFile
from spellapp.spelling.core import SpellerCore


def words(text: str) -> Counter[str]:
    return Counter(re.findall(r"[^\W\d_]+", text.replace("\u00ad", "")))


def exported(path: Path) -> dict[str, Counter[str]]:
    texts = {"pandoc": output_of("pandoc", "--standalone", "--wrap=none", "-t", "plain", path)}
    if path.suffix != ".epub":  # LibreOffice writes those, but does not open them
        output_of(
            "soffice", "--headless", "--convert-to", "txt:Text (encoded):UTF8", "--outdir", path.parent, path
        )
        texts["LibreOffice"] = path.with_suffix(".txt").read_text("utf-8-sig")
    return {program: words(text) for program, text in texts.items()}


def complaints(path: Path) -> int:
    if path.suffix != ".epub":
        return 0
    done = subprocess.run(["java", "-jar", shutil.which("epubcheck"), path], capture_output=True, text=True)
    assert "EPUB" in done.stdout + done.stderr
    return len(re.findall(r"^(?:FATAL|ERROR|WARNING)", done.stdout + done.stderr, re.MULTILINE))


def output_of(*command: object) -> str:
    return subprocess.run(list(map(str, command)), capture_output=True, text=True, check=True).stdout


def with_every_fix(file: PackageFile, speller: SpellerCore) -> str:
    text = file.text
    document = speller.read(text, layout=file.layout_of(text))
    for finding in reversed(speller.findings(document)):
        if finding.kind != "unknown":
            for fix in speller.fixes(finding, document.place(finding.start, finding.end), limit=1):
                text = text[: finding.start] + fix.text + text[finding.end :]
    return text


def main() -> None:
    speller = SpellerCore.load()
    for name in sys.argv[1:]:
        with tempfile.TemporaryDirectory() as folder:
            file = PackageFile.open(Path(shutil.copy(name, folder)))
            ours, theirs, complained = words(file.text), exported(file.path), complaints(file.path)
            file.save(with_every_fix(file, speller))
            gained, lost = words(file.text) - ours, ours - words(file.text)
            print(f"{name}: {ours.total()} words, {lost.total()} changed")
            print(f"  new complaints: {complaints(file.path) - complained}")
            for program, after in exported(file.path).items():
                before = theirs[program]
                print(f"  {program} lacks {list(ours - before)[:20]}, and has {list(before - ours)[:20]}")
                print(f"    other changes: {list((after - before - gained) + (before - after - lost))}")


if __name__ == "__main__":
    main()
