import io
import zipfile
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellapp import SpellappError, Speller
from spellapp.vocabulary.loading import require_readable
from spellapp.vocabulary.readers.detection import read_word_list

ESPANSO = """# mine
matches:
  - trigger: "cafee"
    replace: "café"
    word: true
  - triggers: [alot, allot of]
    replace: a lot
"""
LIBREOFFICE = """<?xml version="1.0" encoding="UTF-8"?>
<block-list:block-list xmlns:block-list="http://openoffice.org/2001/block-list">
  <block-list:block block-list:abbreviated-name="cafee" block-list:name="café"/>
  <block-list:block block-list:abbreviated-name="alot" block-list:name="a&#x20;lot"/>
  <block-list:block block-list:name="a lot" block-list:abbreviated-name="allot of"/>
</block-list:block-list>
"""
ENTRIES = ["cafee->café", "alot->a lot", "allot of->a lot"]


def zipped(text, name="DocumentList.xml"):
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        archive.writestr(zipfile.ZipInfo(name), text, zipfile.ZIP_DEFLATED)
    return content.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("text", [ESPANSO, LIBREOFFICE], ids=["espanso", "libreoffice"])
def test_each_pair_is_an_entry(text, encoding):
    words = read_word_list(text.replace("\n", "\r\n").encode(encoding))
    assert (words.entries(), words.skipped) == (ENTRIES, [])


def test_libreoffices_archive_loads_as_a_dictionary(write):
    require_readable(path := write("acor_en-US.dat", zipped(LIBREOFFICE)))
    speller = Speller.load(dictionaries=[path])
    assert [each.word for each in speller.check("We saw allot of it.")] == ["allot of"]
    assert speller.suggest("cafee")[0].text == "café"


@pytest.mark.parametrize(
    ("match", "reason"),
    [
        ("{trigger: now, replace: it is, vars: [{name: time, type: date}]}", "variables"),
        ("{trigger: me, replace: '{{name}}'}", "variables"),
        ("{trigger: hi, form: 'Hi [[name]]'}", "a form"),
        ("{regex: 'a.*', replace: b}", "a regex"),
        ("{trigger: cat, image_path: cat.png}", "no plain `replace`"),
        ("{trigger: ':date', replace: today}", "a trigger that is no word"),
        ("{trigger: [a], replace: today}", "a trigger that is no word"),
        ('{trigger: sig, replace: "Yours\\nJo"}', "a replacement that is no word or phrase"),
        ("{trigger: US, replace: United States}", "a trigger that is a right word in small letters"),
    ],
)
def test_what_is_no_spelling_is_counted_and_left_out(match, reason):
    words = read_word_list(f"{ESPANSO}  - {match}\n  - {match}\n".encode())
    assert (words.entries(), words.notes) == (ENTRIES, [f"entries left out: 2 with {reason}"])


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        (LIBREOFFICE.replace("?>", '?><!DOCTYPE a [<!ENTITY b "c">]>').encode(), "DOCTYPE"),
        (LIBREOFFICE[:-30].encode(), "not valid"),
        (LIBREOFFICE.replace("block-list:name", "other").encode(), "no replacements"),
        (zipped(LIBREOFFICE)[:-30], "damaged zip"),
        (zipped(LIBREOFFICE + " " * 20_000_000), "larger than 20 MB"),
        (zipped(LIBREOFFICE, "old/DocumentList.xml"), "a zip archive"),
        (b"matches:\n", "no list of `matches`"),
        (b"matches:\n  - trigger: [", "not valid"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_bad_list_is_refused_with_the_cause(content, complaint):
    with pytest.raises(SpellappError, match=complaint):
        read_word_list(content)


@given(st.sampled_from([ESPANSO.encode(), LIBREOFFICE.encode(), zipped(LIBREOFFICE)]), st.data())
def test_a_damaged_list_loads_or_gives_a_clear_error(content, data):
    at = data.draw(st.integers(0, len(content)))
    with suppress(SpellappError):
        words = read_word_list(content[:at] + data.draw(st.binary(max_size=2)) + content[at + 1 :])
        assert all(key.isprintable() for key in words.forms)
