"""Edit one sentence, which may be longer than the screen is wide."""

from textual import events, on
from textual.app import ComposeResult

from spellapp.text.lines import LINE_END
from spellapp.tui.dialogs.dialog import CANCEL, Dialog
from spellapp.tui.keys import Key, typed_text
from spellapp.tui.widgets.text_area import ExactTextArea


class SentenceArea(ExactTextArea):
    def take_key(self, event: events.Key) -> bool:
        if text := typed_text(event):
            self.take_paste(text)
        return bool(text)

    def take_paste(self, text: str) -> None:
        self.replace(LINE_END.sub(" ", text), *self.selection, maintain_selection_offset=False)


class SentenceDialog(Dialog[str]):
    def __init__(self, title: str, sentence: str, column: int) -> None:
        super().__init__(title, Key("enter", "").hint("keep the changes"), CANCEL)
        self._area, self._column = SentenceArea(sentence), column
        self._area.id = "sentence"

    def body(self) -> ComposeResult:
        yield self._area

    def on_mount(self) -> None:
        self._area.move_cursor((0, self._column))

    def take_key(self, event: events.Key) -> bool:
        if event.key == "enter":
            self.answer(" ".join(self._area.document.lines))
        elif event.key == "escape":
            self.answer(None)
        return event.key in ("enter", "escape")

    @on(SentenceArea.Changed)
    @on(SentenceArea.SelectionChanged)
    def follow(self) -> None:
        self._area.repaint()
