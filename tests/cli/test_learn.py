import json
from pathlib import Path

import pytest

WORDS = Path(".spellapp-words.txt")


@pytest.fixture(autouse=True)
def project(write):
    write("spellapp.toml", "")
    write("docs/a.md", "Quorvane takes a flurb, and we recieve a shardlet. It is quite simpel.")
    write("docs/b.md", "Ask Quorvane. We recieve the flurb in london. A quorvnae is here.")
    write("docs/c.md", "In london we recieve nothing from Quorvane.")
    write("src/main.py", "shardlet = 1  # simpel")


def test_it_learns_jargon_and_names_and_leaves_typos_out(run):
    result = json.loads(run("dict", "learn", "--format", "json").out)
    assert result["added"] == WORDS.read_text().split("\n")[1:-1] == ["flurb", "Quorvane", "shardlet"]
    assert result["left_out"] == {
        "london": "London",
        "quorvnae": "Quorvane",
        "recieve": "receive",
        "simpel": "simple",
    }
    flagged = {line.split()[1] for line in run("check", ".").out.splitlines()[:-1]}
    assert flagged == result["left_out"].keys()
    assert run("dict", "learn").out.startswith("Added 0 words")


def test_a_dry_run_only_prints(run):
    out = run("dict", "learn", "docs", "--dry-run").out
    assert out.startswith("Would add 3 words to .spellapp-words.txt:\n  flurb Quorvane shardlet\nLeft out 4")
    assert not WORDS.exists()


def test_personal_words_are_learned_too(run):
    run("dict", "add", "flurb"), run("dict", "learn")
    assert "flurb" in WORDS.read_text()


def test_pruning_looks_at_the_whole_project_and_keeps_what_forbids(run, write):
    write(WORDS, "# ours\ngone\nzorp\n!blacklist\nutilize->use\n"), write("other/d.md", "Two zorps.")
    assert "Removed 1 word that nothing uses:\n  gone" in run("dict", "learn", "docs", "--prune").out
    assert WORDS.read_text().startswith("# ours\nzorp\n!blacklist\nutilize->use\n")


def test_a_files_findings_do_not_depend_on_the_other_files(run):
    alone = run("check", "docs/a.md", "--strict").out.splitlines()[:-1]
    assert alone == [line for line in run("check", ".", "--strict").out.splitlines() if "a.md" in line]


def test_check_points_to_it_for_repeated_jargon_but_not_for_typos(run, write):
    for number in range(8):
        write(f"jargon/{number}.md", "Take a flurb."), write(f"typos/{number}.md", "We recieve it.")
    assert "dict learn" in run("check", "jargon").err
    assert run("check", "typos").err == ""


def test_learning_a_word_does_not_fail_its_other_spellings(run, write):
    write("docs/e.md", "Ask Zorvpop, Zorvpop, Zorvpop or ZorvPop for a qwt, a qwt, a qwt, QWTs or a QwT.")
    run("dict", "learn")
    assert run("check", "--strict", "docs/e.md").status == 0


def test_a_slip_from_a_rare_word_is_left_out_if_the_project_uses_the_word_and_else_pointed_out(run, write):
    write("more/a.md", "The tokenzier is idempotant."), write("more/b.md", "A tokenzier was idempotant.")
    write("more/c.md", "Our tokenizer works.")
    out = run("dict", "learn", "more").out
    assert "look twice at:\n  idempotant (or idempotent?)\n" in out
    assert "tokenzier -> tokenizer" in out
    assert "tokenzier" not in WORDS.read_text()


def test_a_far_fetched_fix_is_not_shown(run, write):
    write("docs/d.md", "It needs the libasyncns package.")
    lines = run("dict", "learn", "--dry-run").out.splitlines()
    assert "  libasyncns" in lines and "  recieve -> receive" in lines
