"""The editor's keys."""

from spellapp.tui import app
from spellapp.tui.keys import Key, Keymap

SCREEN_KEYS = Keymap(
    Key("tab", "accept", "accept the suggestion; at the start of a line, indent", "accept", priority=True),
    Key("ctrl+n", "highlight(1)", "highlight the next suggestion"),
    Key("ctrl+p", "highlight(-1)", "highlight the previous one"),
    Key("ctrl+f", "fix_last", "fix the last misspelling; the cursor stays", "fix"),
    Key("f8", "go_to_finding(1)", "go to the next finding", "next finding"),
    Key("shift+f8,f20", "go_to_finding(-1)", "go to the previous one"),
    Key("ctrl+g", "add_word", "add the word, or the selection, to my dictionary", "add word"),
    Key("ctrl+r", "review", "review every finding", "review"),
    Key("ctrl+o", "open", "open", "open"),
    Key("ctrl+s", "save", "save", "save"),
    Key("f4,f12,ctrl+shift+s", "save_as", "save as"),
    Key("shift+tab", "type_tab", "type a tab", priority=True),
    Key("f1", "help", "help", "help"),
    Key("f2", "alignment_table", "the alignment table", "table"),
    Key("f3", "dictionaries", "dictionaries", "dicts"),
)
TEXT_KEYS = Keymap(
    Key("ctrl+z", "undo", "undo", "undo"),
    Key("ctrl+y", "redo", "redo"),
    Key("ctrl+x", "cut", "cut; Shift and the arrows select"),
    Key("ctrl+c", "copy", "copy"),
    Key("ctrl+v", "paste", "paste"),
    Key("ctrl+home", "go_to_edge(False)", "go to the start of the text"),
    Key("ctrl+end", "go_to_edge(True)", "go to its end"),
)
KEYS = SCREEN_KEYS + TEXT_KEYS + app.KEYS
FOOTER = (  # the most needed first
    *("help", "accept", "save", "quit", "fix_last", "review", "alignment_table", "dictionaries"),
    *("go_to_finding(1)", "add_word", "open", "undo"),
)
