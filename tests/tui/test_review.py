from pathlib import Path

from spellapp import Finding
from spellapp.files.recovery import RecoveryFile
from spellapp.tui.themes import palette
from tests.packages import docx, members_of, paragraph


def saved():
    return [path.read_bytes().decode() for path in sorted(Path().glob("?.txt"))]


async def test_a_finding_is_shown_with_all_that_helps_to_decide(one_by_one):
    async with one_by_one("Before.\nMy adress is here.\nAfter.", "Send the adress, or a tset.") as user:
        await user.sees(
            "Before.",
            "After.",
            "1 address",
            "a d d r e s s",
            "i insert d",
            "Send the adress",
            "1 of 2, file 1 of 2",
        )
        await user.sees("Space skip", "R everywhere", "p add to project", "u undo", "^Q quit")


async def test_a_place_that_is_fixed_is_no_other_occurrence(one_by_one):
    async with one_by_one("My adress.\nYour adress.\nTheir adress.") as user:
        await user.sees("2 other occurrences")
        await user.press("h")
        await user.sees("1 other occurrence")


async def test_other_occurrences_show_the_fixes_so_far(one_by_one):
    async with one_by_one("A wrold and my adress.", "My adress in the wrold.") as user:
        await user.press("1")
        await user.sees("1 other occurrence", "My adress in the world.")


async def test_nothing_is_written_until_ctrl_s(one_by_one):
    async with one_by_one("my adress\r\n", "a wrold, a wrold\n") as user:
        await user.press("1", "R", *"globe", "enter")
        await user.sees("Summary: 3 fixes", "adress → address")
        assert saved() == ["my adress\r\n", "a wrold, a wrold\n"]
        await user.press("ctrl+s")
        assert saved() == ["my address\r\n", "a globe, a globe\n"]
        await user.press("u", "r", *"ball", "enter", "ctrl+s")
        assert saved()[1] == "a ball, a wrold\n"


async def test_arrows_enter_and_the_mouse(one_by_one):
    async with one_by_one("my adress, my wrold") as user:
        second = user.home.review.current.suggestions[1].text
        await user.press("down", "enter")
        await user.pilot.click("SuggestionList", offset=(5, 1))
        await user.sees("Summary")
        await user.press("enter")
        assert (saved(), user.app._exit) == ([f"my {second}, my world"], True)


async def test_many_names_are_accepted_at_once(one_by_one):
    async with one_by_one("Ask Nwosu and Okonkwo. Okonkwo knows.") as user:
        await user.sees("2 probable names", "2×")
        await user.press("t", "p", "ctrl+s")
    assert Path(".spellapp-words.txt").read_text().split()[-2:] == ["Nwosu", "Okonkwo"]


async def test_the_names_stand_among_the_fixed_words(reviewing):
    async with reviewing("We recieved Okonkwo's adress.") as user:
        await user.press("enter")
        await user.sees("1 probable name", "received Okonkwo's address")


async def test_the_summary_and_the_report_tell_of_recovered_text(reviewing, write):
    left = RecoveryFile(write("0.txt", "The cat recieved a fish."))
    left.keep("The cat received a fish.", b"The cat recieved a fish.", "The cat recieved a fish.")
    left._lock.release()  # as a crash does
    async with reviewing("The cat recieved a fish.") as user:
        await user.sees("Recover unsaved text?")
        await user.press("r")
        await user.sees("0.txt  + the changes that were recovered")
        await user.press("ctrl+s")
        assert user.home.review.saved_report()[0] == "0.txt: saved the changes that were recovered"
    assert saved() == ["The cat received a fish."]


async def test_quitting_with_unsaved_fixes_asks(one_by_one):
    async with one_by_one("my adress, a tset", size=(40, 12)) as user:
        await user.sees("adress", "1 address")
        await user.press("1", "ctrl+q")
        await user.sees("Save your changes?")
        await user.press("d")
        assert (saved(), user.app._exit) == (["my adress, a tset"], True)


async def test_review_from_the_editor_is_one_undo_step(editing):
    async with editing("my adress\r\nis a wrold\n") as user:
        await user.press("ctrl+r", "enter", "enter")
        assert user.text == "my address\r\nis a world\n"
        await user.press("ctrl+z")
        assert user.text == "my adress\r\nis a wrold\n"
        await user.press("ctrl+r", "right", "1", "ctrl+s")
        assert Path("notes.txt").read_bytes() == b"my address\r\nis a wrold\n"


async def test_adding_a_capital_says_that_it_was_not_added(one_by_one):
    async with one_by_one("It is late, and i definately know it.") as user:
        await user.press("p")
        await user.sees("“i” is no misspelling", "2 of 2")
        assert user.home.review.additions() == []


async def test_it_says_why_and_a_doubtful_finding_is_quieter(one_by_one):
    async with one_by_one("We recieve it.") as user:
        await user.sees("99%: a well-known misspelling")
    sure, doubtful = (palette("dark").of(Finding(0, 1, "x", "misspelling", confidence=p)) for p in (0.9, 0.5))
    assert (sure.underline, doubtful.underline, sure.bold, doubtful.bold) == (True, True, True, False)
    assert sure.color != doubtful.color


async def test_the_editor_says_why_too(editing):
    async with editing("We recieve it.") as user:
        await user.press("f8")
        await user.sees("99%: a well-known misspelling")


async def test_a_word_file_is_saved_in_place_after_a_warning_that_it_is_open(one_by_one, write):
    content = docx(paragraph("All is well."), footnotes=paragraph("My adress is here."))
    write("~$0.docx", "owner")
    async with one_by_one(content, suffix="docx") as user:
        await user.sees("0.docx (footnotes):1:4")
        await user.press("1", "ctrl+s")
        await user.sees("save anyway")
        assert Path("0.docx").read_bytes() == content
        await user.press("s")
        await user.sees("nothing left to save")
    assert b"My address is here." in members_of(Path("0.docx").read_bytes())["word/footnotes.xml"]


async def test_a_typo_in_an_edited_sentence_is_pointed_out(one_by_one):
    async with one_by_one("We saw a big hoase there.") as user:
        await user.press("e", "end", *" tickts", "enter")
        await user.until(lambda: "may have an error: tickts" in user.told)


async def test_a_list_shows_each_fix_within_its_own_paragraph(reviewing):
    async with reviewing("First part\n\nWe recieve mail\nat home\n\nLast part\n") as user:
        await user.sees("We recieve → receive mail at home")
        assert "part" not in user.screen
