import pytest

from spellapp.errors import SpellappError
from spellapp.files import places
from spellapp.project.ignored_findings import HEADER, ignored_in, keep_ignoring

GOOD = f'{HEADER}\n["a.md", "", "eror"]\n'


@pytest.mark.parametrize(
    "line", [b"[" * 5000, b"\xff\x81 junk", b'["a.md", "eror"]', b'"abc"', b'["a.md", 1, []]', b"9" * 5000]
)
def test_a_damaged_line_is_reported_and_kept_and_the_rest_count(write, line):
    file, problems = write(places.ignored_findings(), GOOD.encode() + line), []
    assert ignored_in("a.md", problems.append) == {("", "eror")}
    assert len(problems) == 1 and "line 3 is damaged" in problems[0]
    with pytest.raises(SpellappError, match="line 3 is damaged"):
        keep_ignoring("a.md", ("", "wrod"))
    assert file.read_bytes() == GOOD.encode() + line


@pytest.mark.parametrize("junk", [bytes(range(256)), bytes(range(128, 256)), b"\0" * 99])
def test_binary_junk_is_never_written_over(write, junk):
    file = write(places.ignored_findings(), junk)
    with pytest.raises(SpellappError, match=r"ignored\.txt"):
        keep_ignoring("a.md", ("", "wrod"))
    assert file.read_bytes() == junk


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_file_that_another_editor_saved_keeps_its_text(write, encoding):
    text = GOOD.replace("\n", "\r\n\r\n") + "# for the café"
    file = write(places.ignored_findings(), text.encode(encoding))
    keep_ignoring("a.md", ("better", "then"))
    assert ignored_in("a.md", pytest.fail) == {("", "eror"), ("better", "then")}
    assert file.read_bytes().startswith(text.encode(encoding))
