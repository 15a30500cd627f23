import codecs
import json
import stat
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellapp import Finding
from spellapp.document.place import Place
from spellapp.files import places
from spellapp.project.remembered_fixes import RememberedFixes

STORED = "# spellapp fixes 1\nhoase -> hose\n"


@given(st.text(min_size=1, max_size=12), st.text(max_size=12))
def test_what_is_saved_is_read_back(misspelling, fix):
    places.remembered_fixes().unlink(missing_ok=True)
    edits = RememberedFixes().edit_for(misspelling, fix)
    RememberedFixes().save(edits)
    again = RememberedFixes()
    assert (again.fixes, again.problem) == (edits, "")


@pytest.mark.posix
def test_the_file_is_private_and_readable():
    remembered = RememberedFixes()
    remembered.save(remembered.edit_for("Hoase", "Hose"))
    assert remembered.path.read_text() == STORED
    assert stat.S_IMODE(remembered.path.stat().st_mode) == 0o600


def test_two_programs_may_write_at_once():
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda word: RememberedFixes().save({word: "fix"}), "abcdefghijkl"))
    assert sorted(RememberedFixes().fixes) == list("abcdefghijkl")


@pytest.mark.parametrize(
    "saved", [codecs.BOM_UTF8 + STORED.encode(), STORED.replace("\n", "\r\n").encode("utf-16")]
)
def test_it_reads_as_people_save_it(write, saved):
    write(places.remembered_fixes(), saved)
    assert RememberedFixes().chosen_for("HOASE") == "hose"


@pytest.mark.parametrize("content", [STORED + "half a line\n", "# spellapp fixes 2\n", "\0\1\2" * 9])
def test_a_damaged_file_is_reported_and_kept(run, write, content):
    path, remembered = write(places.remembered_fixes(), content), RememberedFixes()
    remembered.note({"teh": "the"}), remembered.save({"teh": "the"})
    result = run("dict", "list")
    assert (result.status, "fixes.txt" in result.err, path.read_text()) == (2, True, content)


def test_dict_list_shows_them_and_check_never_reads_them(run, write):
    before = run("check", stdin=b"It is a big hoase.").out
    write(places.remembered_fixes(), STORED)
    assert "  hoase -> hose\n" in run("dict", "list").out
    assert json.loads(run("dict", "list", "--format", "json").out.splitlines()[-1])["words"] == [
        "hoase -> hose"
    ]
    assert run("check", stdin=b"It is a big hoase.").out == before


@pytest.mark.parametrize("chosen", ["hose", "Hoaze", "ho ho ho"])
def test_the_choice_comes_first(core, chosen):
    first = core.fixes(Finding(0, 5, "hoase", "misspelling"), Place(), chosen)[0]
    assert (first.text, first.was_chosen_before) == (chosen, True)


def test_strong_context_outweighs_it(core):
    place = Place("He spoke in the White ", " of Representatives.")
    fixes = core.fixes(Finding(0, 5, "hoase", "misspelling"), place, "hoarse")
    assert fixes[0].text == "house"
