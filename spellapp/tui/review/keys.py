"""Review's keys, and the footer of each of its stages."""

from spellapp.tui import app
from spellapp.tui.keys import Hint, Key, Keymap

SCREEN_KEYS = Keymap(
    Key("1,2,3,4,5,6,7,8,9,0", "take({key})", "take that suggestion", "take", shown_as="1-0"),
    Key("enter", "enter", "take the highlighted suggestion"),
    Key("down,ctrl+n", "highlight(1)", "highlight the next one"),
    Key("up,ctrl+p", "highlight(-1)", "highlight the previous one"),
    Key("space", "space", "skip; in the list of names, tick one", "skip"),
    Key("t", "tick_all", "tick all the names", "tick all"),
    Key("right", "skip", "skip"),
    Key("b,left", "back", "go back, across files too", "back"),
    Key("r", "replace(False)", "type a replacement", "replace"),
    Key("R", "replace(True)", "type a replacement for everywhere", "replace everywhere"),
    Key("i", "accept(None)", "ignore this word everywhere", "ignore"),
    Key("a", "accept('personal')", "add it to my dictionary", "add"),
    Key("p", "accept('project')", "add it to the project's", "add to project"),
    Key("u,ctrl+z", "undo", "undo, an add or a saved fix included", "undo"),
    Key("ctrl+s", "save", "save; nothing is written before this", "save"),
    Key("escape,q", "leave"),
    Key("f1,question_mark", "help", "help", "help"),
    Key("f2", "alignment_table", "the alignment table"),
)
KEYS = SCREEN_KEYS + app.KEYS


def footer(stage: str, to_quit: str, to_finish: str) -> list[Hint]:
    always = [*KEYS.hints("back", "undo", "save"), KEYS["quit"].hint(to_quit)]
    accepting = KEYS.hints("accept(None)", "accept('personal')", "accept('project')")
    if stage == "finding":
        replacing = KEYS.hints("help", "replace(False)", "replace(True)")
        return [*KEYS.hints("take({key})", "space"), *always, *replacing, *accepting]
    if stage == "names":
        ticking = KEYS["space"].hint("tick"), KEYS["tick_all"].hint()
        going_on = KEYS["enter"].hint("go on"), KEYS["replace(False)"].hint("correct")
        return [*ticking, *accepting, *going_on, *always, KEYS["help"].hint()]
    return [KEYS["enter"].hint(to_finish), *always]
