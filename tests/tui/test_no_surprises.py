"""The editor and review learn from you, and say what a key does."""

from pathlib import Path

import pytest

from spellapp.files import places
from spellapp.project.remembered_fixes import RememberedFixes
from spellapp.tui.editor import keys as editor
from spellapp.tui.review import keys as review


async def stored(user, fixes):
    await user.until(lambda: RememberedFixes().fixes == fixes)


async def test_a_chosen_fix_comes_first_next_time_until_it_is_undone(editing):
    async with editing("A hoase.\n") as user:
        await user.press("f8", "ctrl+n", "ctrl+n", "tab", "ctrl+s")
        fix = user.text.split()[1].rstrip(".")
        await stored(user, {"hoase": fix})
        await user.press("ctrl+z", "ctrl+s")
        await stored(user, {})
        await user.press("ctrl+y", "ctrl+s", "ctrl+end", *"A hoase")
        await user.sees("your fix")
        await user.press("tab")
        assert user.text.endswith(f"\nA {fix} ")
        await user.press("f3", *["down"] * 3)
        await user.sees(f"hoase → {fix}")
        await user.press("x")
        await stored(user, {})


@pytest.mark.parametrize(
    ("keys", "fixes"),
    [
        (["f8", "tab", "ctrl+s"], {"mistkae": "mistake"}),
        (["f8", "tab", "home", *"So. ", "ctrl+q", "s"], {"mistkae": "mistake"}),
        (["ctrl+r", "right", "r", *"slip", "enter", "ctrl+s"], {"mistkae": "slip"}),
        (["end", "alt+s", "ctrl+s"], {}),
        (["end", "alt+s", "ctrl+q", "d"], {}),
        (["f8", "tab", "ctrl+q", "d"], {}),
        (["ctrl+r", "right", "1", "enter", "ctrl+q", "d"], {}),
        (["f8", "tab", "ctrl+z", "ctrl+s"], {}),
        (["f8", "tab", *["backspace"] * 4, *"print", "ctrl+s"], {}),
        (["f8", "tab", "f3", *["down"] * 3, "x", "escape", "ctrl+s"], {}),
    ],
)
async def test_only_a_fix_that_was_chosen_and_saved_is_stored(editing, keys, fixes):
    async with editing("One mistake, and another mistkae.") as user:
        await user.press(*keys)
    assert RememberedFixes().fixes == fixes


async def test_a_discarded_choice_is_not_offered_in_the_next_file(editing, write):
    write(places.remembered_fixes(), "# spellapp fixes 1\nhoase -> hose\n")
    write("next.txt", "A hoase.")
    async with editing("A hoase.") as user:
        await user.press("f8", "ctrl+n", "tab", "ctrl+o", *"next.txt", "enter", "d", "f8", "tab")
        assert user.text == "A hose."


async def test_the_text_is_saved_even_if_its_fixes_cannot_be(editing, write):
    async with editing("A mistkae.") as user:
        await user.press("f8", "tab")
        write(places.remembered_fixes(), "damaged")
        await user.press("ctrl+s")
        assert "Saved notes.txt\nThe fixes are not kept for next time" in user.told
    assert Path("notes.txt").read_text() == "A mistake."


async def test_review_stores_no_fix_of_a_file_that_was_not_saved(one_by_one, write):
    async with one_by_one("A mistkae.", "The wrold.") as user:
        write("1.txt", "Someone else's text.")
        await user.press("1", "1", "ctrl+s", "escape")
    assert RememberedFixes().fixes == {"mistkae": "mistake"}


async def test_f3_forgets_all_after_asking(editing, write):
    write(places.remembered_fixes(), "# spellapp fixes 1\nteh -> the\nwos -> was\n")
    async with editing() as user:
        await user.press("f3", "X")
        await user.sees("Forget 2 fixes?")
        await user.press("f")
        await stored(user, {})


async def test_the_setting_turns_it_off(editing, write):
    write("spellapp.toml", "remember-fixes = false")
    async with editing("A mistkae.") as user:
        await user.press("f8", "tab", "ctrl+s")
        assert user.text == "A mistake."
    assert not places.remembered_fixes().exists()


async def test_review_remembers_at_once_and_stores_on_saving(one_by_one):
    async with one_by_one("A hoase is here. Another hoase is there.") as user:
        await user.press("r", *"hose", "enter")
        await user.sees("1 hose", "your fix")
        assert not places.remembered_fixes().exists()
        await user.press("ctrl+s")
        await stored(user, {"hoase": "hose"})
        await user.press("u", "ctrl+s")
        await stored(user, {})


async def test_nothing_off_the_screen_is_changed_and_a_fix_is_named(editing):
    text = "A mistkae.\n" + "All is well.\n" * 40
    async with editing(text) as user:
        await user.press("ctrl+end", "alt+s")
        assert (user.text, "line 1" in user.told) == (text, True)
        await user.press("ctrl+home", "down", "alt+s")
        assert user.told == "mistkae → mistake. Alt+S again gives mistakes. Ctrl+Z undoes it."


@pytest.mark.parametrize(
    ("typed", "said"), [("a lot of thing", "Tab changes it"), ("I went to the", "Tab keeps it")]
)
async def test_one_look_tells_what_tab_will_do(editing, typed, said):
    async with editing(size=(124, 24)) as user:
        await user.press(*typed)
        await user.sees(said)
        assert ("edit away" in user.screen) == ("changes" in said)
        await user.resize(80, 24)
        await user.sees(said)


async def test_replacing_whole_words_and_undoing_from_the_bar(editing):
    async with editing("A cat in a category.") as user:
        await user.press("f5", *"cat", "tab", *"dog", "ctrl+r")
        assert "1 inside a longer word" in user.told
        await user.press("ctrl+z", "ctrl+w", "ctrl+r")
        assert user.text == "A dog in a category."


async def test_the_table_steps_along_its_path(editing):
    async with editing() as user:
        await user.press("f2")
        await user.sees("Each number is the least cost")
        await user.press("ctrl+n", "ctrl+n")
        await user.sees("Step 2 of 9: substitute n → x.", "Turning “in” into “ex” costs 2.")


@pytest.mark.parametrize("keys", [editor, review])
def test_the_help_has_every_key_once(keys):
    grouped = [row for rows in keys.HELP.values() for row in rows if isinstance(row, str)]
    assert sorted(grouped) == sorted(key.action for key in keys.KEYS.keys if key.description)


async def test_the_first_page_of_help_has_what_a_newcomer_needs(editing):
    async with editing() as user:
        await user.press("f1")
        await user.sees("Start here", "Ctrl+Q", "Ctrl+S", "What you see")


async def test_a_word_that_occurs_once_gets_no_empty_box(one_by_one):
    async with one_by_one("A mistkae.") as user:
        await user.sees("mistake")
        assert "occur" not in user.screen


async def test_the_file_picker_lists_a_name_once(editing, write):
    write("plan.md", "")
    async with editing() as user:
        await user.press("ctrl+o", *"plan.md")
        await user.until(lambda: user.screen.count("plan.md") == 2)  # the field, and its one row


async def test_fixing_again_takes_the_next_suggestion_and_remembers_only_the_last(editing):
    async with editing("") as user:
        await user.press(*"An eror in teh hap")
        seen = []
        for _ in range(3):
            await user.press("alt+s")
            seen.append(user.text.split()[3])
        assert seen[0] == "the" and len(set(seen)) == 3
        assert user.text == f"An eror in {seen[2]} hap" and user.home.editor.is_typing
        assert user.home.workspace.remembered.fixes == {"teh": seen[2]}
        await user.press("ctrl+z")
        assert (user.text, user.home.workspace.remembered.fixes) == ("An eror in teh hap", {})


async def test_after_the_last_suggestion_the_word_is_back_and_after_a_move_the_next_is_fixed(editing):
    async with editing("An eror in teh end.") as user:
        await user.press("end", "alt+s")
        while "is back" not in user.told:
            await user.press("alt+s")
        assert (user.text, user.home.workspace.remembered.fixes) == ("An eror in teh end.", {})
        await user.press("alt+s", "left", "alt+s")
        assert user.text == "An error in the end."
