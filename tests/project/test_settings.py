from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellapp import SpellappError
from spellapp.project.settings import Settings, read_settings, user_settings_file


def test_the_project_overrides_the_user_and_lists_add_up(write):
    write(user_settings_file(), 'language = "en-GB"\ntheme = "light"\ndictionaries = ["mine.txt"]')
    write("pyproject.toml", '[tool.spellapp]\nlanguage = "en-US"\ndictionaries = ["ours.txt"]')
    write("docs/pyproject.toml", "[tool.other]")
    write("ours.txt", ""), write(user_settings_file().with_name("mine.txt"), "")
    settings = read_settings(Path("docs/notes.md"))
    assert (settings.language, settings.theme) == ("en-US", "light")
    assert settings.dictionaries == (user_settings_file().with_name("mine.txt"), Path.cwd() / "ours.txt")


@pytest.mark.parametrize(
    ("content", "named"),
    [
        ('langauge = "en"', "langauge"),
        ('language = "tlh"', "language"),
        ('exclude = "a"', "exclude"),
        ("dictionaries = [1]", "dictionaries"),
        ('theme = "pink"', "theme"),
        ('dictionaries = ["absent"]', "dictionaries"),
        ("version = 2", "version"),
        ("language = ", "not valid TOML"),
    ],
)
def test_a_mistake_names_the_file_and_key(write, content, named):
    write("spellapp.toml", content)
    with pytest.raises(SpellappError, match=rf"spellapp\.toml: .*{named}"):
        read_settings(Path())


@given(st.binary() | st.text('language=[]"1.\n{}').map(str.encode))
def test_any_bytes_give_settings_or_a_clear_error(write, content):
    write("spellapp.toml", content)
    with suppress(SpellappError):
        assert isinstance(read_settings(Path()), Settings)
