"""The editor's own line breaks: in a commit or a mail as it is typed, and in any paragraph on request."""

from typing import TYPE_CHECKING

from spellapp.editing import filling
from spellapp.editing.filling import MESSAGE_WIDTH
from spellapp.editing.markup import MESSAGES

if TYPE_CHECKING:
    from spellapp.tui.editor.editor import Editor


def wrap_message(editor: "Editor") -> None:
    """Break the cursor's line if it has grown too long. Words past the cursor join the line below."""
    row, syntax = editor.cursor_location[0], editor.syntax
    while syntax in MESSAGES and len(line := editor.document[row]) > MESSAGE_WIDTH:
        editor.catch_up()
        prefix, further = filling.prefix_of(line, syntax)
        gap = filling.break_in(line, MESSAGE_WIDTH, len(prefix))
        if gap is None or not filling.is_in_a_message_body(editor.live.lines, row, syntax):
            return
        with editor.typing_kept():
            has_words_after = editor.cursor_location < (row, len(line))
            if has_words_after and filling.continues(editor.live.lines, row + 1, syntax):
                below = filling.prefix_of(editor.document[row + 1], syntax)[0]
                editor.replace(" ", (row, len(line.rstrip())), (row + 1, len(below)))
            editor.replace_around_cursor(f"\n{further}", (row, gap[0]), (row, gap[1]))
        row += 1


def reflow(editor: "Editor") -> None:
    """Fill the cursor's paragraph. The cursor stays beside the same letter."""
    editor.catch_up()
    (row, column), syntax = editor.cursor_location, editor.syntax
    if not (rows := filling.paragraph_at(editor.live.lines, row, syntax)):
        editor.spellapp.tell("Only running text can be reflowed, and the cursor is in none")
        return
    old = editor.document.lines[rows.start : rows.stop]
    new = filling.filled(old, MESSAGE_WIDTH if syntax in MESSAGES else editor.page_width, syntax)
    if new == old:
        return
    letters = [place for place in _letters(old, syntax) if place < (row - rows.start, column)]
    new_row, new_column = (
        _letters(new, syntax)[len(letters) - 1] if letters else (0, min(column, len(new[0])) - 1)
    )
    is_after_a_space = editor.line_before.endswith(" ") and new[new_row][new_column + 1 :].startswith(" ")
    editor.replace_in_one_step("\n".join(new), (rows.start, 0), (rows.stop - 1, len(old[-1])))
    editor.move_cursor((rows.start + new_row, new_column + 1 + is_after_a_space))


def _letters(lines: list[str], syntax: str) -> list[tuple[int, int]]:
    """List the places of all that filling keeps: neither a space, nor a line's prefix."""
    return [
        (row, column)
        for row, line in enumerate(lines)
        for column in range(len(filling.prefix_of(line, syntax)[0]), len(line))
        if line[column] not in " \t"
    ]
