import os
import subprocess
from pathlib import Path

import pytest


def offered(line):
    """As the shell's script asks."""
    asking = {"_ARGCOMPLETE": "1", "COMP_LINE": line, "COMP_POINT": str(len(line))}
    subprocess.run(
        ["spellapp"], env=os.environ | asking | {"_ARGCOMPLETE_STDOUT_FILENAME": ".out"}, check=True
    )
    return sorted(each.strip() for each in Path(".out").read_text().split("\v") if each)


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("spellapp che", ["check", "cheese.md"]),
        ("spellapp check che", ["cheese.md"]),
        ("spellapp suggest che", []),
        ("spellapp cheese.md --th", ["--theme"]),
        ("spellapp check --format g", ["github"]),
        ("spellapp dict l", ["learn", "list"]),
        ("spellapp dict import c", ["cheese.md"]),
        ("spellapp review --syntax mark", ["markdown"]),
        ("spellapp --language de_D", ["de_DE"]),
    ],
)
@pytest.mark.needs("spellapp", "bash")
def test_what_tab_offers(write, german, line, expected):
    write("cheese.md", "")
    assert offered(line) == expected


@pytest.mark.parametrize("shell", ["bash", "zsh", "fish"])
def test_each_shell_has_a_script(run, shell):
    result = run("--shell-completion", shell)
    assert result.status == 0 and "_ARGCOMPLETE" in result.out and "spellapp" in result.out
