import io
import re
import subprocess
import sys
from pathlib import Path

import pytest

from spellapp.cli.ispell import BANNER, main
from spellapp.files import places


@pytest.fixture
def ispell(capsysbinary, monkeypatch):
    def ispell(*words, stdin="", status=0, encoding="utf-8"):
        monkeypatch.setattr(
            sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(stdin.encode(encoding))))
        )
        assert main(words) == status
        out, err = capsysbinary.readouterr()
        return (out + err).decode(encoding).removeprefix(f"{BANNER}\n")

    return ispell


def briefly(replies):
    return re.sub(r"& (\S+) \d+ (\d+): ([^,\n]*).*", r"\1 \2 \3", replies)


def test_the_version_line():
    line = subprocess.check_output(["spellapp-ispell", "-vv"], text=True)
    assert re.search(r"[0-9]+\.[0-9.]+", line)[0] == "3.1.20"
    assert line.startswith("@(#) ") and not re.search("(?i)aspell|hunspell|enchant", line)


def test_a_reply_for_each_word_then_a_blank_line(ispell):
    replies = ispell(
        "-a", "-m", "-B", "-C", "-Tlatin1", "", stdin="^é a wrld\nthe wrld\n\n^qqqqqqqqqqqqqqqqqq\n"
    )
    assert briefly(replies) == "*\n*\nwrld 5 world\n\n*\nwrld 4 world\n\n\n# qqqqqqqqqqqqqqqqqq 1\n\n"
    count, fixes = re.search(r"& wrld (\d+) 5: (.*)", replies).groups()
    assert int(count) == len(fixes.split(", "))


def test_commands_get_no_reply(ispell):
    replies = ispell("-a", stdin="!\n~tex\n$$ra a,b\n^the \\zorpt\n+\n^the \\ref{wrld} teh\n-\n%\n^the\n")
    assert briefly(replies) == "\nteh 16 the\n\n*\n\n"


def test_adding_and_accepting(ispell):
    assert ispell("-a", stdin="*Zorvia\n&BLECHT\n@frobn\n^Zorvia's Blecht frobn\n#\n") == "*\n*\n*\n\n"
    assert places.personal_dictionary().read_text() == "# spellapp words 1\nblecht\nZorvia\n"
    assert ispell("-l", stdin="Zorvia blecht frobn") == "frobn\n"


def test_a_list_of_ones_own(ispell):
    ispell("-a", "-p", "mine", stdin="*zorp\n#\n")
    assert Path("mine").read_text().endswith("zorp\n") and not places.personal_dictionary().exists()
    assert ispell("-l", "-p", "mine", stdin="a zorp") == ""


def test_the_list_has_bare_words_in_order(ispell):
    text = "Teh colour is better then the the wrld.\nI saw th ecat, teh end"
    assert ispell("-l", "-d", "american", stdin=text).split() == [
        "Teh",
        "colour",
        "wrld",
        "th",
        "ecat",
        "teh",
    ]


def test_latin_1_is_answered_in_kind(ispell):
    assert briefly(ispell("-a", stdin="^cafée\n", encoding="latin-1")) == "cafée 1 café\n\n"


def test_a_file_in_utf_16_is_listed():
    listed = subprocess.check_output(["spellapp-ispell", "-l"], input="A cafée, teh end".encode("utf-16"))
    assert listed.decode().split() == ["cafée", "teh"]


def test_another_language(ispell, german):
    assert ispell("-l", "-d", "deutsch8", stdin="das Wochenende the") == "the\n"
    assert ispell("-a", "-d", "klingon", status=2).startswith("spellapp: unknown language")


def test_an_oversized_line_is_refused(ispell):
    assert "longer than 10 MB" in ispell("-a", stdin="a" * 10_000_001, status=2)


def test_each_reply_is_flushed():
    with subprocess.Popen(["spellapp-ispell", "-a"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as pipe:
        assert pipe.stdout.readline().startswith(b"@(#) ")
        pipe.stdin.write(b"^word\n")
        pipe.stdin.flush()
        assert pipe.stdout.readline() + pipe.stdout.readline() == b"*\n\n"
        pipe.stdin.close()
        assert pipe.wait() == 0


def test_aspells_ways(ispell, write):
    write("own.pws", "frobz/S\n")
    given = "!\n$$cr lang\n^frobz colour\n+ html\n^<wrld>teh\n"
    assert (
        briefly(ispell("-a", "-p", "own.pws", "--master=en_US", stdin=given))
        == "en_US\ncolour 7 color\n\nteh 7 the\n\n"
    )
    assert ispell("-l", "-d", "en_US,en_GB", stdin="The colour, the color and teh rest") == "teh\n"
