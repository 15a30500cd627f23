import json
import subprocess
import sys

import pytest

SETTINGS = r"""
ignore-patterns = ['\b[A-Z]+-\d+-\w+', '@@[^@]*@@']

[[rules]]
pattern = '(\w+) and/or (?P<other>\w+)'
replacement = '\1 or \g<other>'

[[rules]]
pattern = '(?i)github'
replacement = 'GitHub'

[[rules]]
pattern = 'e\.g\.'
replacement = 'for example'
"""


@pytest.fixture
def found(write, run):
    def found(text):
        write("spellapp.toml", SETTINGS)
        lines = run("check", str(write("a.md", text)), "--format", "json").out.splitlines()
        return [(each["word"], each["kind"], each["suggestions"][0]) for each in map(json.loads, lines)]

    return found


def test_what_a_pattern_matches_is_not_checked(found):
    assert found("See BUG-12-recieve, @@teh wrod@@ and an eror.") == [("eror", "misspelling", "error")]


def test_a_rule_gives_its_fix(found):
    assert found("😀 Take café and/or tea,\r\ne.g. on Github or GitHub.") == [
        ("café and/or tea", "rule", "café or tea"),
        ("e.g.", "rule", "for example"),
        ("Github", "rule", "GitHub"),
    ]


def test_a_rule_leaves_code_and_addresses_alone(found):
    assert found("Run `github` at https://github.com/x, or github.com.\n\n    this and/or that") == []


def test_a_rule_hides_no_typo(found):
    assert found("Take tea and/or cofee.") == [("cofee", "misspelling", "coffee")]


def test_a_pattern_that_would_backtrack_for_ever(write, run):
    write("spellapp.toml", "ignore-patterns = ['(a+)+b', '']")
    assert run("check", stdin=b"An eror \xff " + b"a" * 60).out.startswith("<stdin>:1:4: eror")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("ignore-patterns = ['(']", "ignore-patterns: '(' is not a pattern"),
        ("ignore-patterns = ['(?<=a)b']", "RE2"),
        (r"rules = [{pattern = 'a', replacement = '\1'}]", "rules: 'a' has no group 1"),
        ("rules = ['a']", "rules: each must be a table"),
        ("[rules]\npattern = 'a'", "[[rules]]"),
    ],
)
def test_a_bad_pattern_names_its_file_and_key(write, run, line, message):
    write("spellapp.toml", line)
    result = run("check")
    assert result.status == 2
    assert "spellapp.toml" in result.err and message in result.err


def test_the_automaton_is_loaded_only_for_patterns():
    program = (
        "import sys, spellapp.cli; spellapp.cli.main(['suggest', 'teh']); sys.exit('re2' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program], capture_output=True).returncode == 0
