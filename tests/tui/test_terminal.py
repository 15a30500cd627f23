"""The installed program, in a real pseudo-terminal."""

import os
import signal
import subprocess
import time
from contextlib import suppress
from pathlib import Path

import pexpect
import pyte
import pytest

from spellapp.files import places
from tests import HANG

SAVE, QUIT = "\x13", "\x11"


class Terminal:
    def __init__(self, *arguments, program="spellapp", **environment):
        self._screen = pyte.Screen(80, 24)
        self._stream = pyte.ByteStream(self._screen)
        self.cursor = self._screen.cursor
        self.output = b""
        environment = os.environ | {"TERM": "xterm-256color"} | environment
        self.child = pexpect.spawn(
            program, list(arguments), dimensions=(24, 80), env=environment, timeout=HANG
        )

    def until(self, condition):
        deadline = time.monotonic() + HANG
        while not condition():
            assert time.monotonic() < deadline, "\n".join(self._screen.display)
            with suppress(pexpect.TIMEOUT):
                self.output += (chunk := self.child.read_nonblocking(65536, 0.05))
                self._stream.feed(chunk)

    def sees(self, text):
        self.until(lambda: text in "\n".join(self._screen.display))

    def ends(self):
        self.output += self.child.read()
        self.child.close()
        return self.child.exitstatus


@pytest.mark.parametrize("environment", [{}, {"NO_COLOR": "1", "LANG": "C", "LC_ALL": "C"}])
def test_a_burst_of_keys_then_save_and_quit(environment):
    terminal = Terminal("new.txt", **environment)
    terminal.sees("Start typing")
    terminal.child.send(f"abc\x7fde\x1b[DX\x05 é an umbre\t.{SAVE}{QUIT}".encode())
    assert terminal.ends() == 0
    assert Path("new.txt").read_bytes() == "abdXe é an umbrella.".encode()


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGHUP, signal.SIGTERM])
def test_unsaved_text_survives_the_end_of_the_process(write, how):
    terminal = Terminal(str(write("notes.txt", "old")))
    terminal.sees("old")
    terminal.child.send("precious ")
    terminal.sees("precious old")
    if how == signal.SIGKILL:
        terminal.until(
            lambda: any(b"precious " in path.read_bytes() for path in places.recovery_folder().glob("*.json"))
        )
    terminal.child.kill(how)
    terminal.ends()
    terminal = Terminal() if how == signal.SIGHUP else Terminal("notes.txt")
    terminal.sees("Recover unsaved text?")
    terminal.child.send(f"r{SAVE}{QUIT}")
    assert (terminal.ends(), Path("notes.txt").read_text()) == (0, "precious old")
    assert not list(places.recovery_folder().iterdir())


def test_reviewing_a_crlf_book_changes_the_chosen_words_and_nothing_else(write):
    chapter = (
        "# A chapter\r\n\r\nIt was a quiet day, and `nothng` else.  \r\n\r\n```\r\nwrnog\r\n```\r\n\r\n" * 900
    )
    book = write("book.md", f"{chapter}My adress, a mesage, the wrold.\r\n\r\n{chapter * 2}")
    before = book.read_bytes()
    subprocess.run("git init -q && git -c core.autocrlf=false add .", shell=True, check=True)
    terminal = Terminal("review", "book.md")
    terminal.sees("3 sure fixes")
    terminal.child.send(f"\x1b[B \r{SAVE}{QUIT}")
    assert (terminal.ends(), b"Saved 2 fixes" in terminal.output) == (0, True)
    assert len(before) > 200_000
    assert book.read_bytes() == before.replace(b"adress", b"address").replace(b"wrold", b"world")
    assert (
        subprocess.check_output(["git", "-c", "core.autocrlf=false", "diff", "--numstat"])
        == b"1\t1\tbook.md\n"
    )


@pytest.mark.parametrize(("no_color", "is_coloured"), [("", True), ("1", False)])
def test_check_has_colour_on_a_terminal_unless_told_not_to(write, no_color, is_coloured):
    terminal = Terminal("check", str(write("a.txt", "an eror")), NO_COLOR=no_color)
    assert (terminal.ends(), b"\x1b[31m" in terminal.output) == (1, is_coloured)


def test_a_long_check_shows_progress_and_ctrl_c_ends_it_quietly(write):
    for number in range(30):  # so that most are still to do when the first is done
        write(f"{number}.txt", "All is well in this ordinary text.\n\n" * 30_000)
    terminal = Terminal("check", ".")
    terminal.sees("Checking")
    terminal.child.sendintr()
    assert (terminal.ends(), b"Traceback" in terminal.output) == (130, False)


@pytest.mark.parametrize(
    ("arguments", "status"),
    [(["a.txt:3:2:"], "Ln 3, Col 2"), (["+2", "a.txt"], "Ln 2, Col 1"), (["a.txt:2"], "really")],
)
def test_opening_at_a_place(write, arguments, status):
    write("a.txt", "one\ntwo\nthree"), write("a.txt:2", "really")
    terminal = Terminal(*arguments)
    terminal.sees(status)
    terminal.child.send(QUIT)
    assert terminal.ends() == 0


@pytest.mark.parametrize(("word", "command"), [("help", "--help"), ("reveiw", "review")])
def test_a_new_file_named_like_a_command_says_so(word, command):
    terminal = Terminal(word)
    terminal.sees("is a new file")
    terminal.sees(f"{command}`")
    terminal.child.send(QUIT)
    assert terminal.ends() == 0


def test_a_file_in_a_missing_folder_says_so_on_opening_and_on_saving():
    terminal = Terminal("nowhere/a.txt")
    terminal.sees("The folder nowhere does not exist")
    terminal.child.send("a\x13")
    terminal.sees("its folder does not exist")
    terminal.child.send("a")
    terminal.sees("Save as")
    terminal.child.send(f"b.txt\r{QUIT}")
    assert (terminal.ends(), Path("b.txt").read_text()) == (0, "a")


@pytest.mark.parametrize(
    ("keys", "expected"), [(SAVE + QUIT, b"my caf\xe9\r\n"), (QUIT + "d", b"caf\xe9\r\n")]
)
def test_it_edits_a_pipe(keys, expected):
    terminal = Terminal("-c", r"printf 'caf\351\r\n' | spellapp - > out 2> errors", program="sh")
    terminal.sees("café")
    terminal.child.send(f"my {keys}")
    assert (terminal.ends(), Path("out").read_bytes(), Path("errors").read_bytes()) == (0, expected, b"")


def test_it_is_gits_editor():
    subprocess.run(["git", "init", "-q"], check=True)
    settings = ["-c", "user.name=A", "-c", "user.email=a@example.org"]
    terminal = Terminal(*settings, "commit", "--allow-empty", program="git", GIT_EDITOR="spellapp")
    terminal.sees("0 findings")
    terminal.child.send(f"Add an umbre\t\r{SAVE}{QUIT}")
    assert (terminal.ends(), subprocess.check_output(["git", "log", "--format=%s"])) == (
        0,
        b"Add an umbrella\n",
    )


def test_joiners_and_spaces_of_any_script_are_saved():
    text = "می\u200cخواهم 日\u3000本 Oui\u00a0! \u202f\u200f\u00ad 👩\u200d💻"
    terminal = Terminal("new.txt")
    terminal.sees("Start typing")
    terminal.child.send(f"{text}{SAVE}{QUIT}".encode())
    assert (terminal.ends(), Path("new.txt").read_bytes()) == (0, text.encode())


def test_alt_chords_in_a_row_type_nothing_and_the_cursor_is_the_terminals_own(write):
    terminal = Terminal(str(write("notes.txt", "one teh three")))
    terminal.sees("one teh three")
    terminal.child.send("\x05\x1bx\x1b.\x1bx\x1b[1;3D")
    terminal.until(lambda: (terminal.cursor.x, terminal.cursor.y, terminal.cursor.hidden) == (10, 1, False))
    terminal.child.send(f"\x1bs\x1bq{SAVE}{QUIT}")
    assert (terminal.ends(), Path("notes.txt").read_text()) == (0, "one the three")
