"""The editor as a page: its layouts, its margins, the palette, and commits and mail."""

from pathlib import Path

import pytest
from textual import events

from spellapp.files.text_file import PackageFile
from spellapp.project.settings import user_settings_file
from tests.packages import docx, paragraph

SENTENCE = "We left the harbour at dawn, and the weather held until the boats came home. "


def row_with(user, text):
    return next(n for n, row in enumerate(user.screen.split("\n")) if text in row)


async def test_at_80x24_the_text_is_wide_and_few_rows_change_with_a_key(editing):
    async with editing("") as user:
        changed = []
        for key in SENTENCE:
            before = await user.finished_screen()
            await user.press(key)
            rows = zip(before.split("\n"), (await user.finished_screen()).split("\n"), strict=True)
            changed.append(sum(old != new for old, new in rows))
        assert SENTENCE[:72] in user.screen
        assert sum(changed[1:]) <= 5 * len(changed[1:])


@pytest.mark.parametrize("typed", ["th", "an intern", "a characteris"])
async def test_the_strip_has_all_ten(editing, typed):
    async with editing("") as user:
        await user.press(*typed)
        offered = [each.text for each in user.home.panels.offer.suggestions]
        assert len(offered) == 10
        assert all(each[-11:] in "".join(user.screen.split("\n")[20:22]) for each in offered)


async def test_the_strip_aligns_only_a_correction_and_the_text_holds_still(editing):
    async with editing("First line\n") as user:
        await user.press("ctrl+end", *"It is defin")
        assert "offered" not in user.screen
        await user.press(*"ately")
        await user.sees("offered d e f i n i t e l y", "s substitute")
        assert row_with(user, "First line") == 1


async def test_a_completions_alignment_keeps_the_prefix_whole(editing):
    async with editing("A reconciliation. ", size=(140, 30)) as user:
        await user.press("end", *"A rec")
        assert user.home.panels.alignment.alignment.operations == "..." + "i" * 11


async def test_f9_steps_through_the_layouts_and_is_remembered(editing):
    async with editing("", size=(140, 30)) as user:
        await user.sees("╭─ next word")
        await user.press("f9", *"Th")
        await user.until(lambda: "╭" not in user.screen and "▸The" in user.screen)
        await user.press("f9")
        await user.until(lambda: "▸" not in user.screen)
        await user.press("ctrl+s")
    assert 'layout = "text"' in user_settings_file().read_text()
    async with editing(size=(140, 30)) as user:
        assert user.home.has_class("-text")


@pytest.mark.parametrize(("setting", "width"), [("", 88), ("width = 60", 60)])
async def test_the_page_is_centred_at_its_width(editing, write, setting, width):
    write("spellapp.toml", setting)
    async with editing("x " * 200, size=(200, 50)) as user:
        row = (await user.finished_screen()).split("\n")[1][:150]
        assert (row.index("x"), row.rindex("x ")) == ((200 - width) // 2, (200 + width) // 2 - 2)


async def test_the_cursor_keeps_a_margin_and_no_toast_covers_it(editing):
    async with editing("line\n" * 100 + "last") as user:
        await user.press("ctrl+end")
        assert row_with(user, "last") == user.home.editor.region.bottom - 4
        user.app.tell("\n".join(["A long message"] * 6), "warning")
        await user.sees("A long message")
        assert user.screen.split("\n")[row_with(user, "last")].strip(" ▁▂▃▄▅▆▇") == "last"
        assert row_with(user, "A long message") < 3


async def test_markup_is_coloured_without_underlines(editing):
    async with editing("# Title\n\nPlain `code` and [link](to).", name="a.md") as user:

        def colours():
            segments = (segment for strip in user.strips for segment in strip)
            return {
                each.style.color
                for each in segments
                if each.text.strip() in ("Title", "`code`", "link", "Plain")
            }

        await user.until(lambda: len(colours()) == 3)
        assert user.underlined == []


async def test_ctrl_f_finds_and_alt_chords_type_nothing(editing):
    async with editing("one teh three") as user:
        await user.press("end", "alt+left")
        assert user.home.editor.cursor_location == (0, 8)
        user.app.post_message(events.Key("alt+x", "x"))
        await user.press("ctrl+f", *"one")
        await user.sees("1 of 1 match")
        assert user.text == "one teh three"


async def test_the_old_keys_can_be_had_back(editing, write):
    write("spellapp.toml", '[keys]\nfix-last = "ctrl+f"\nundo = "alt+q"')
    async with editing("one teh three") as user:
        await user.press("end", "ctrl+f")
        assert user.text == "one the three"
        await user.press("alt+q", "f5")
        assert user.text == "one teh three"
        await user.sees("replace")


async def test_the_palette_runs_actions_and_sets_the_level_and_language(editing):
    async with editing("The colour of a zorpx.") as user:
        await user.press("alt+p", *"find")
        await user.sees("find and replace", "Ctrl+F")
        await user.press("escape", "alt+p", *"language en-us", "enter")
        await user.until(lambda: "colour" in user.underlined)
        await user.press("alt+p", *"level sure", "enter", "alt+p", *"select all", "enter")
        assert (user.home.workspace.speller.level, user.home.editor.selected_text) == ("sure", user.text)
        await user.press("f10")
    assert 'level = "sure"' in user_settings_file().read_text()


async def test_a_commits_body_wraps_and_its_subject_is_marked(editing):
    async with editing("\n\n# Please enter the message\n", name="COMMIT_EDITMSG") as user:
        await user.press(*SENTENCE.strip())
        await user.sees("a long subject")
        await user.press("enter", "enter", *"x" * 68, *" in #12 we left.")
        await user.sees("20 words")
        assert user.text.split("\n")[:4] == [SENTENCE.strip(), "", "x" * 68, "in #12 we left."]


async def test_a_mail_wraps_in_mid_paragraph_but_not_in_a_quote(editing):
    quote = f"> {SENTENCE}"
    async with editing(f"{SENTENCE[:67]}\nand more.\n\n{quote}", name="a.eml") as user:
        await user.press(*"Early today ", "ctrl+end", *"Yes")
        assert max(map(len, user.text.split("\n")[:2])) <= 72
        assert user.text.split() == f"Early today {SENTENCE[:67]} and more. {quote}Yes".split()
        assert user.text.count("\n") == 3


async def test_one_key_reflows_a_paragraph_and_one_undoes_it(editing, write):
    write("spellapp.toml", "width = 30")
    text = "> - one two three four five six seven\r\n>   eight nine\r\n> - ten\r\n"
    async with editing(text, name="a.md") as user:
        await user.press("down", "down", "end", "alt+q", "!")
        assert user.text == "> - one two three four five\r\n>   six seven eight nine!\r\n> - ten\r\n"
        await user.press("ctrl+z", "ctrl+z")
        assert user.text == text


async def test_the_table_goes_to_any_cell_and_has_its_own_help(editing):
    async with editing("") as user:
        await user.press("f2", "down", "down", *["right"] * 6)
        await user.sees("Off the path. Turning “in” into “execut” costs 6.")
        await user.press("f1")
        await user.sees("Reading it")
        await user.press("escape", "tab", *"ab")
        await user.until(lambda: "intention" not in user.screen)


async def test_review_edits_the_sentence_around_a_finding(one_by_one):
    async with one_by_one("Fine. He go to\r\nthe libary today. Also fine.") as user:
        await user.press("e", "alt+right", *"es", "enter")
        await user.sees("He goes to", "libary")
        await user.press("enter", "ctrl+s")
    assert Path("0.txt").read_bytes() == b"Fine. He goes to\r\nthe library today. Also fine."


async def test_review_edits_a_sentence_in_a_word_file_and_can_undo_that(one_by_one):
    async with one_by_one(docx(paragraph("We saw teh old harbour.")), suffix="docx") as user:
        await user.press("e", *["delete"] * 7, *"a new", "end", "backspace", *", too.", "enter", "ctrl+s")
        assert PackageFile.open(Path("0.docx")).text == "We saw a new harbour, too.\n"
        await user.press("u", "ctrl+s")
        assert PackageFile.open(Path("0.docx")).text == "We saw teh old harbour.\n"


async def test_a_finding_shows_one_verdict(one_by_one):
    async with one_by_one("The brower is nice.") as user:
        await user.sees("sure that it is wrong, unsure of the fix")
        assert "In doubt" not in user.screen
