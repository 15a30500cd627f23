"""Review's keys, and the footer of each of its stages."""

from spellapp.tui import app
from spellapp.tui.keys import HelpGroups, Hint, Hinted, Key, Keymap

SCREEN_KEYS = Keymap(
    Key("1,2,3,4,5,6,7,8,9,0", "take({key})", "take that suggestion; 0 is the tenth", "take", shown_as="1-9"),
    Key("enter", "enter", "take the ticked fixes, or the highlighted suggestion"),
    Key("h", "take_here", "take the highlighted suggestion just here", "just here"),
    Key("down,ctrl+n", "highlight(1)", "highlight the next suggestion", name="next-suggestion"),
    Key("up,ctrl+p", "highlight(-1)", "highlight the previous suggestion", name="previous-suggestion"),
    Key("space", "space", "skip; in a list, tick or untick one", "skip"),
    Key("t", "tick_all", "tick all, or none", "tick all"),
    Key("right", "skip", "skip just here; leave a list"),
    Key("b,left", "back", "go back, across files too", "back"),
    Key("r", "replace(False)", "type a replacement", "replace"),
    Key("R", "replace(True)", "type a replacement for everywhere", "everywhere"),
    Key("e", "edit_sentence", "edit the sentence", "edit"),
    Key("i", "accept(None)", "ignore this word in this review", "ignore"),
    Key("a", "accept('personal')", "add it to my dictionary", "add"),
    Key("p", "accept('project')", "add it to the project's dictionary", "add to project"),
    Key("u,ctrl+z", "undo", "undo, an add or a saved fix included", "undo"),
    Key("ctrl+s", "save", "save; nothing is written until you do", "save"),
    Key("escape,q", "leave"),
    Key("f1,question_mark", "help", "help", "help"),
    Key("f2", "alignment_table", "the alignment table"),
)
KEYS = SCREEN_KEYS + app.KEYS
HELP: HelpGroups = {
    "Start here": (
        *("enter", "take({key})", "space", "replace(False)", "edit_sentence", "accept(None)"),
        *("accept('personal')", "back", "undo", "save", "quit"),
    ),
    "Choosing": (
        *("highlight(1)", "highlight(-1)", "take_here", "skip"),
        *("replace(True)", "accept('project')", "tick_all"),
    ),
    "The rest": ("alignment_table", "switch_theme", "keep", "help"),
}


def footer(keys: Keymap, stage: str, to_quit: str, to_finish: str) -> list[Hint]:
    always: list[Hinted] = ["back", "undo", "save", ("quit", to_quit)]
    replacing = "take_here", "replace(False)", "edit_sentence", "replace(True)"
    accepting = "accept(None)", "accept('personal')", "accept('project')"
    unticking = ("space", "untick"), ("tick_all", "all or none"), ("skip", "one by one")
    noting = "accept('project')", "choose, and note it in the project's list"
    go_on, correct = ("enter", "go on"), ("replace(False)", "correct")
    by_stage: dict[str, list[Hinted]] = {
        "sure": [("enter", "take the ticked"), *unticking, *always, "help"],
        "finding": ["take({key})", "space", *always, "help", *replacing, *accepting],
        "waiting": [go_on, *always],
        "two ways": [("enter", "choose"), noting, "space", ("accept(None)", "keep both"), *always, "help"],
        "names": [("space", "tick"), "tick_all", *accepting, go_on, correct, *always, "help"],
        "summary": [("enter", to_finish), *always],
    }
    return keys.hints(*by_stage[stage])
