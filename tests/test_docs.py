"""The manual's examples run, its links lead somewhere, and its tables agree with the code."""

import doctest
import importlib
import re
import subprocess
import sys
from pathlib import Path

import pytest

from spellapp.project.settings import Settings, read_settings
from spellapp.tui.editor import keys as editor
from spellapp.tui.review import keys as review

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", ROOT / "data/README.md", *sorted(ROOT.glob("docs/*.md"))]
WITH_EXAMPLES = [path for path in sorted(ROOT.glob("spellapp/**/*.py")) if ">>> " in path.read_text("utf-8")]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "console")], ids=lambda page: page.name
)
@pytest.mark.posix
def test_console_examples(page):
    for example in re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.MULTILINE)[1:]:
        command, _, expected = example.partition("\n")
        output = subprocess.run(
            command, shell=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
        ).stdout.decode()
        assert doctest.OutputChecker().check_output(expected, output, doctest.ELLIPSIS), (
            f"{command}\n{output}"
        )


def test_python_example():
    (example,) = blocks(ROOT / "docs/api.md", "pycon")
    assert (
        doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(example, {}, "api", None, 0)).failed
        == 0
    )


def test_settings_example(write):
    write("docs/terms.txt", "")
    write("spellapp.toml", *blocks(ROOT / "docs/settings.md", "toml"))
    unchanged = [
        key for key, value in vars(read_settings(Path())).items() if value == getattr(Settings(), key)
    ]
    assert unchanged == ["is_language_firm", "warnings"]  # which are no keys


@pytest.mark.parametrize("path", WITH_EXAMPLES, ids=lambda path: path.name)
def test_docstring_examples(path):
    module = importlib.import_module(".".join(path.relative_to(ROOT).with_suffix("").parts))
    assert doctest.testmod(module).failed == 0


def test_links_lead_somewhere():
    links = [
        page.parent / link
        for page in PAGES
        for link in re.findall(r"\]\(([^)#:]+)[#)]", page.read_text("utf-8"))
    ]
    assert [link for link in links if not link.exists()] == []


@pytest.mark.parametrize("keys", [editor.KEYS, review.KEYS], ids=["editor", "review"])
@pytest.mark.skipif(sys.platform != "linux", reason="one key differs there")
def test_the_manual_has_the_table_of_keys_that_the_help_has(keys):
    names = {key.shown: f" `{key.setting}` |" if keys is editor.KEYS else "" for key in keys.keys}
    described = [key for key in keys.keys if key.description]
    table = "".join(f"| {key.shown} | {key.description} |{names[key.shown]}\n" for key in described)
    assert f"---|\n{table}\n" in (ROOT / "docs/keys.md").read_text("utf-8")
