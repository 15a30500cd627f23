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
    assert "\nWould add 3 words to .spellapp-words.txt:\n  flurb Quorvane shardlet\n" in out
    assert "Left out 4" in out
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


def test_a_slip_is_left_out_though_two_files_have_it(run, write):
    write("more/a.md", "The tokenzier is quick."), write("more/b.md", "A tokenzier was made.")
    write("more/c.md", "Our tokenizer works.")
    assert "tokenzier -> tokenizer" in run("dict", "learn", "more").out


def thrice(*words):
    return "\n\n".join(
        f"We use the {word} here. Each {word} has a name. That is why the {word} matters." for word in words
    )


def learned(run, *options):
    return json.loads(run("dict", "learn", "--format", "json", *options).out)


def failing(run, *options):
    found = map(json.loads, run("check", ".", "--format", "json", *options).out.splitlines())
    return {(each["path"], each["line"], each["word"]) for each in found if each["kind"] != "unknown"}


def test_plain_jargon_is_learned_and_a_likely_mistake_is_pointed_out(run, write):
    write("docs/d.md", thrice("sudo", "poset", "Brasilian", "Powershell"))
    assert "\n  Brasilian (or Brazilian?)\n" in run("dict", "learn", "--dry-run").out
    result = learned(run)
    assert {"sudo", "poset"} <= set(result["added"]) and "sudo" not in result["doubtful"]
    assert result["doubtful"].items() >= {"Brasilian": "Brazilian", "Powershell": "PowerShell"}.items()


@pytest.mark.parametrize(
    "text",
    [
        thrice("Cmake", "XPATH") + " Run CMake, cmake or XPath.",
        thrice("gridlines") + " One gridline is red.",
        thrice("CSRRW") + " Then comes CSRRS.",
        thrice("mbox") + " It is an mbox file.",
        thrice("Zorvia") + " Two zorvias came.",
        thrice("Andreu") + "\n\n- Andreu Mas\n- Andreou Kyriakos\n- Andrei Popov\n",
    ],
)
def test_nothing_fails_that_passed_before(run, write, text):
    write("docs/d.md", text)
    before = failing(run)
    assert learned(run)["added"]
    assert failing(run) <= before


def test_letter_case_is_kept_as_the_project_writes_it(run, write):
    write("docs/d.md", thrice("Zorvmake") + thrice("ZorvMake") + " So ZorvMake is good.")
    result = learned(run)
    assert {"ZorvMake", "Zorvmake"} <= set(result["added"])
    assert result["doubtful"]["Zorvmake"] == "ZorvMake"


@pytest.mark.parametrize("options", [(), ("--prune",)])
def test_a_list_with_the_wrong_letter_case_is_mended(run, write, options):
    write(WORDS, "# spellapp words 1\nCmake\n"), write("docs/d.md", "Run CMake first.")
    learned(run, *options)
    assert "CMake" in WORDS.read_text() and ("Cmake" in WORDS.read_text()) != bool(options)
    assert run("check", "--strict", "docs/d.md").status == 0


def test_a_learned_word_covers_its_stem_and_makes_no_forms_of_its_own(run, write):
    write(WORDS, "acks\nflurbs\n"), write("docs/d.md", "It is acking the flurb.")
    assert run("check", "docs/d.md").status == 0
    assert "acksing" not in run("suggest", "acking").out + run("complete", "It is acks").out


def test_a_build_leaves_out_a_slip_from_a_name(run, write):
    write("chapter.txt", "Kaelith walked home. " * 5 + "Then Kealith slept.")
    result = json.loads(run("dict", "build", "chapter.txt", "-o", "mine", "--format", "json").out)
    assert result["left_out"] == {"Kealith": "Kaelith"}
    assert "ealith" not in Path("mine").read_text() and "kaelith" in Path("mine").read_text().lower()


def test_a_far_fetched_fix_is_not_shown(run, write):
    write("docs/d.md", "It needs the libasyncns package.")
    lines = run("dict", "learn", "--dry-run").out.splitlines()
    assert "  libasyncns" in lines and "  recieve -> receive" in lines


def test_the_users_own_capitals_are_the_fix(run, write):
    write("mine.txt", "Unix"), write("a.md", "It runs on unix, Unix and UNIX.")
    out = run("check", "--explain", "-d", "mine.txt", "a.md").out
    assert "unix -> Unix (100%: your dictionary writes it `Unix`)\n1 finding" in out


def test_every_failure_that_learning_ends_is_shown_first(run, write):
    write("docs/d.md", thrice("phosophotransferase", "glycosyltranferase", "invokable") * 5)
    write("docs/e.md", "It was flurbed.")
    before = failing(run)
    shown, _, _ = run("dict", "learn").out.partition("Added ")
    ended = {word for _, _, word in before - failing(run)}
    assert ended and ended <= set(shown.split())


@pytest.mark.parametrize("name", ["Chinese", "Greek", "Linux", "GitHub"])
def test_a_known_name_is_not_learned_in_small_letters(run, write, name):
    for number in range(6):
        write(f"docs/{number}.md", thrice(name.lower()) + f" Set `{name.lower()}` too.")
    before = {each for each in failing(run) if each[2] == name.lower()}
    result = learned(run)
    assert name.lower() not in [*result["added"], *result["doubtful"]]
    assert before <= failing(run)


def test_a_projects_name_is_not_learned_in_small_letters(run, write):
    write("docs/d.md", thrice("Zorvia") + " We met zorvia. Blorf is one. Blorf is two. Take a blorf.")
    added = learned(run)["added"]
    assert {"Zorvia", "blorf"} <= set(added) and "zorvia" not in added


@pytest.mark.parametrize("word", ["HTTP", "HTML", "XML"])
def test_a_listed_abbreviation_keeps_its_article(run, write, word):
    write(WORDS, word.lower()), write("a.md", f"Send a {word} request. Then send an {word} reply.")
    assert run("check", "a.md").out.startswith("a.md:1:6: a -> an")
    assert "1 finding" in run("check", "a.md").out


def test_a_name_is_learned_but_not_its_rare_twin(run, write):
    for number in range(3):
        write(f"book/{number}.md", thrice("Kaelith") + " We saw Kaelyth there.")
    result = learned(run)
    assert "Kaelith" in result["added"] and "Kaelyth" not in result["added"]
    assert result["left_out"]["Kaelyth"] == "Kaelith"
