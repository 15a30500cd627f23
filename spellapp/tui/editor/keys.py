"""The editor's keys."""

import sys

from spellapp.tui import app
from spellapp.tui.keys import HelpGroups, Key, Keymap


def phrase_keys(platform: str) -> str:
    """Ctrl+Space arrives as Ctrl+@, which Windows also sends for a bare Ctrl. macOS takes it for itself."""
    space, bracket = "ctrl+space,ctrl+@", "ctrl+right_square_bracket"
    return {"win32": bracket, "darwin": f"{bracket},{space}"}.get(platform, f"{space},{bracket}")


_FIND, _COMMANDS = "ctrl+f,f5,ctrl+underscore,ctrl+slash", "alt+p,shift+f1,f13,ctrl+shift+p"
SCREEN_KEYS = Keymap(
    Key("tab", "accept", "take the highlighted suggestion, or indent", "accept", priority=True),
    Key(phrase_keys(sys.platform), "accept_phrase", "take all the dim words; also Ctrl+]"),
    Key("shift+tab", "outdent", "outdent", priority=True),
    Key("ctrl+n", "highlight(1)", "highlight the next suggestion", name="next-suggestion"),
    Key("ctrl+p", "highlight(-1)", "highlight the previous suggestion", name="previous-suggestion"),
    Key("escape", "hide_list", "hide the suggestions until the next word"),
    Key("alt+s,shift+f6,f18", "fix_last", "fix the last misspelling; also Shift+F6", "fix", gives_way=True),
    Key("shift+f7,f11,f19", "switch_autocorrect", "turn autocorrect on or off; also F11", gives_way=True),
    Key("f8", "go_to_finding(1)", "go to the next finding", "next finding", name="next-finding"),
    Key("shift+f8,f20", "go_to_finding(-1)", "go to the previous finding", name="previous-finding"),
    Key("f6", "dismiss_finding", "dismiss the finding, for this document", "dismiss", priority=True),
    Key("ctrl+g", "add_word", "add the word, or the selection, to my dictionary", "add word"),
    Key("ctrl+r", "review", "review every finding", "review"),
    Key(_FIND, "find", "find and replace; also F5", "find", priority=True, gives_way=True),
    Key("alt+q,shift+f9,f21", "reflow", "reflow the paragraph; also Shift+F9", gives_way=True),
    Key("ctrl+l", "go_to_line", "go to a line"),
    Key("ctrl+o", "open", "open a file", "open"),
    Key("ctrl+s", "save", "save", "save"),
    Key("f4,f12,ctrl+shift+s", "save_as", "save as; also F12"),
    Key(_COMMANDS, "commands", "search all commands; also Shift+F1", "commands", gives_way=True),
    Key("f1", "help", "help", "help"),
    Key("f2", "alignment_table", "the alignment table", "table"),
    Key("f3", "dictionaries", "dictionaries, language and remembered fixes", "dicts"),
    Key("f9", "next_layout", "step through the layouts: panels, strip, text", name="hide-panels"),
)
TEXT_KEYS = Keymap(
    Key("ctrl+z", "undo", "undo", "undo"),
    Key("ctrl+y", "redo", "redo"),
    Key("f7", "select_all", "select all; Shift and the arrows select a part"),
    Key("ctrl+x", "cut", "cut"),
    Key("ctrl+c", "copy", "copy"),
    Key("ctrl+v", "paste", "paste"),
    Key("ctrl+backslash", "type_tab", "type a tab"),
    Key("ctrl+home", "go_to_edge(False)", "go to the start of the text", name="go-to-start"),
    Key("ctrl+end", "go_to_edge(True)", "go to the end of the text", name="go-to-end"),
)
KEYS = SCREEN_KEYS + TEXT_KEYS + app.KEYS
FOOTER = "help", "commands", "accept", "save", "quit", "fix_last"  # the most needed first
HELP: HelpGroups = {
    "Start here": (
        *("commands", "accept", "accept_phrase", "highlight(1)", "fix_last", "switch_autocorrect"),
        *("go_to_finding(1)", "add_word", "review", "undo", "save", "open", "quit"),
    ),
    "Spelling": (
        *("highlight(-1)", "hide_list", "go_to_finding(-1)", "dismiss_finding", "dictionaries"),
        "alignment_table",
    ),
    "Editing": (
        *("redo", "find", "reflow", "select_all", "cut", "copy", "paste", "outdent", "type_tab"),
        ("Ctrl+W", "delete the word before the cursor"),
        ("Ctrl+U Ctrl+K", "delete to the start of the line, or to its end"),
    ),
    "Moving": (
        ("Alt+← Alt+→", "go by a word; also with Ctrl"),
        ("Ctrl+A Ctrl+E", "go to the start of the line, or to its end"),
        *("go_to_line", "go_to_edge(False)", "go_to_edge(True)"),
    ),
    "The rest": ("save_as", "next_layout", "switch_theme", "keep", "help"),
}
