import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from spellapp.files import places
from spellapp.project import batch, result_cache, workspace
from tests.packages import docx, paragraph

TEXTS = [
    "We recieve it.",
    "The colour of a zorpx.",
    "better then that",
    "`lenght`",
    "---\nlang: de\n---\nHaos",
    "",
]
CONTENTS = {
    "a.md": TEXTS,
    "sub/b.txt": TEXTS,
    "spellapp.toml": [
        'language = "en-US"',
        "wrong-words = false",
        'dictionaries = ["own.txt"]',
        "code = true",
    ],
    "sub/spellapp.toml": ["inherit = true", 'level = "sure"', "broken ="],
    ".spellapp-words.txt": ["zorpx", "recieve", "!colour"],
    "own.txt": ["zorpx", "recieve\n\0"],
    "dictionaries/de.dic": ["1\nHaus", "1\nHaos"],
    "dictionaries/de.aff": ["SET UTF-8"],
}
EDITS = st.one_of(
    *(st.tuples(st.just(name), st.none() | st.sampled_from(each)) for name, each in CONTENTS.items())
)
FLAGS = st.sampled_from(
    ["", "--strict", "--format json", "--diff", "--language en-GB", "--syntax text", "--explain"]
)


def entries():
    return list(places.cache_folder().glob("results/*"))


@settings(max_examples=15)
@given(st.lists(st.tuples(EDITS, FLAGS), min_size=4, max_size=8))
@example(
    [(("a.md", TEXTS[4]), ""), (("dictionaries/de.dic", "1\nHaus"), ""), (("dictionaries/de.aff", ""), "")]
)
def test_a_run_with_it_equals_a_run_without(run, write, monkeypatch, steps):
    monkeypatch.setenv("DICPATH", str(Path("dictionaries").resolve()))
    write("a.md", TEXTS[0]), write("sub/b.txt", TEXTS[1])
    for (name, content), flags in steps:
        if content is None:
            Path(name).unlink(missing_ok=True)
        else:
            write(name, content)
        arguments = "check", "a.md", "sub", *flags.split()
        assert run(*arguments) == run(*arguments) == run(*arguments, "--no-cache")


def test_with_nothing_changed_no_model_is_loaded_and_no_worker_started(run, write, monkeypatch):
    write("a.md", ("All is well.\n" * 100 + "We recieve it.\n\n") * 115), write("b.md", "Fine.")
    first = run("check", ".")
    monkeypatch.setattr(workspace, "SpellerCore", None)
    monkeypatch.setattr(batch.Batch, "_start_workers", None)
    assert run("check", ".") == first


def test_an_edit_that_keeps_the_size_and_the_time_is_seen(run, write):
    path = write("a.md", "We recieve it.")
    before = path.stat()
    assert run("check", "a.md").status == 1
    os.utime(write("a.md", "We receive it."), ns=(before.st_atime_ns, before.st_mtime_ns))
    assert run("check", "a.md").status == 0


@pytest.mark.posix
def test_it_is_private_and_holds_nothing_piped_or_unwanted(run, write):
    write("a.md", "We recieve it.")
    run("check", "a.md", "--no-cache")
    assert entries() == []
    run("check", "a.md"), run("check", stdin=b"My secrett.")
    assert not any(b"secrett" in each.read_bytes() for each in entries())
    assert {each.stat().st_mode & 0o077 for each in [*entries(), entries()[0].parent]} == {0}


@pytest.mark.parametrize(
    "damage", [lambda old: b"", lambda old: old[:-9], lambda old: old.replace(b"receive", b"deceive")]
)
def test_damage_costs_only_time(run, write, damage):
    first = run("check", str(write("a.md", "We recieve it.")))
    for each in entries():
        each.write_bytes(damage(each.read_bytes()))
    assert run("check", "a.md") == first
    shutil.rmtree(places.cache_folder())
    write(places.cache_folder(), "a file, where no folder can be made")
    assert run("check", "a.md") == first


def test_it_is_bounded(run, write, monkeypatch):
    monkeypatch.setattr(result_cache, "_MOST_BYTES", 3 * 4096)
    assert run("check", *(str(write(f"{n}.md", "Fine.")) for n in range(9))).status == 0
    assert len(entries()) == 3


def test_two_runs_at_once(write):
    for n in range(50):
        write(f"{n}.md", "We recieve it.")
    command = [sys.executable, "-m", "spellapp", "check", "."]
    both = [subprocess.Popen(command, stdout=subprocess.PIPE) for _ in range(2)]
    one, other = (each.communicate()[0] for each in both)
    assert one == other == subprocess.run(command, capture_output=True).stdout
    assert one.count(b"receive") == 50


def test_nothing_of_a_text_can_be_read_in_it(run, write):
    write("a.docx", docx(paragraph("Zebediah will recieve the inheritance on Friday.")))
    write("b.txt", "Elle habite toujours dans une maison blanche.\nIt is better then yours, Zebediah.")
    first = run("check", "a.docx", "b.txt", "--strict", "--explain")
    stored = b"".join(each.read_bytes() for each in entries())
    assert "the inheritance" in first.out
    assert len(entries()) >= 2
    assert not [
        word for word in ("Zebediah", "recieve", "inherit", "maison", "better") if word.encode() in stored
    ]
    assert run("check", "a.docx", "b.txt", "--strict", "--explain") == first


def test_old_entries_go_and_so_do_those_of_earlier_releases(run, write):
    run("check", str(write("gone.txt", "We recieve it.")))
    for each in entries():
        os.utime(each, (0, time.time() - 15 * 24 * 3600))
    write(places.results_folder() / ("0" * 32), "a private sentence")
    run("check", "--no-cache", str(write("a.txt", "Fine.")))
    assert not entries()
