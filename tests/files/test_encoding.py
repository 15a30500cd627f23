import codecs
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellapp import SpellappError
from spellapp.files.encoding import NotTextError, decode

TEXT = "A café “tabel” — naïve.\r\n"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be"]
)
def test_ordinary_encodings_are_detected(encoding):
    text, found = decode(TEXT.encode(encoding))
    assert (text, found.is_a_guess) == (TEXT, False)
    assert found.encode(text) == TEXT.encode(encoding)


@pytest.mark.parametrize("text", ["café tabel", "é", "Größe für 5 €", "¿Qué año? ¡Sí!", "it’s £5…", "À côté"])
def test_short_windows_1252(text):
    assert decode(text.encode("cp1252"))[0] == text


def test_a_guess_is_named_and_can_be_settled():
    content = "Привет, это простой русский текст для проверки.".encode("cp1251")
    assert "--encoding" in decode(content)[1].doubt()
    assert decode(content, "windows-1251")[0].startswith("Привет")
    assert decode(content, "windows-1251")[1].doubt() == ""


def test_a_stray_byte_in_utf_8_is_announced_and_kept():
    content = "naïve café ".encode() + b"\xff"
    text, encoding = decode(content)
    assert encoding.is_a_guess
    assert encoding.encode(text) == content
    assert decode(content, "utf-8")[0].startswith("naïve café")


def test_a_terminals_colour_codes_are_text():
    assert decode(b"\x1b[31mred\x1b[0m")[0] == "\x1b[31mred\x1b[0m"


def test_the_whole_file_is_looked_at():
    assert decode(b"Plain words. " * 100_000 + "A café.".encode("cp1252"))[0].endswith("A café.")


@pytest.mark.parametrize("name", [None, "latin-1"])
@pytest.mark.parametrize("content", [b"\x89PNG\r\n\x1a\n", bytes(range(256)), b"\0" * 100, b"%PDF-1.7 text"])
def test_binary_files_are_not_text(content, name):
    with pytest.raises(NotTextError):
        decode(content, name)


@pytest.mark.parametrize(
    ("content", "name"), [(b"a", "base64"), (b"a", "nonsense"), (codecs.BOM_UTF16_LE + b"a", None)]
)
def test_clear_errors(content, name):
    with pytest.raises(SpellappError, match="encoding"):
        decode(content, name)


@given(st.binary())
def test_whatever_decodes_encodes_to_the_same_bytes(content):
    with suppress(SpellappError):
        text, encoding = decode(content)
        assert encoding.is_a_guess or encoding.encode(text) == content


@pytest.mark.parametrize("encoding", ["gbk", "big5", "cp932", "euc_kr"])
@pytest.mark.parametrize("words", ["中", "中文", "北京大"])
def test_a_little_of_an_asian_script_is_read_right_or_doubted(encoding, words):
    text = f"The sign said {words} in red, and we walked on.\n"
    read, found = decode(text.encode(encoding))
    assert read == text or found.is_a_guess


@pytest.mark.parametrize(
    "text", ["Informações são úteis", "« Été » à l’hôtel", "Größe: 5 °C, ½ €", "¿Él? ¡Sí!", TEXT]
)
def test_windows_1252_is_read_and_announced(text):
    read, found = decode(text.encode("cp1252"))
    assert (read, found.doubt()) == (text, "read as cp1252, which is a guess; settle it with --encoding")
