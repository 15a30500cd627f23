"""Lists of suggestions, as `suggest` and `complete` print them."""

from spellapp.cli.console import paint
from spellapp.spelling.align.display import in_words
from spellapp.spelling.align.edit_distance import align
from spellapp.spelling.results import Suggestion
from spellapp.text.display import printable


def print_numbered(suggestions: list[Suggestion], typed: str | None = None) -> None:
    """With what was typed, each line also gives the edits that lead from it."""
    if not suggestions:
        print("  no suggestions")
    width = max((len(suggestion.text) for suggestion in suggestions), default=0)
    for number, suggestion in enumerate(suggestions, 1):
        line = f"{number:4}  {printable(suggestion.text)}"
        if typed:
            edits = in_words(align(" ".join(typed.split()), suggestion.text))
            line += " " * (width - len(suggestion.text) + 2) + paint(
                ", ".join(words for _, words in edits), "dim"
            )
        print(line)


def print_explained(suggestions: list[Suggestion]) -> None:
    """A table with a column for each part that adds to some score. Higher is better."""
    scores = [dict(suggestion.reasons) for suggestion in suggestions]
    parts = [part for part in dict.fromkeys(p for s in scores for p in s) if any(s.get(part) for s in scores)]
    width = max(len(suggestion.text) for suggestion in suggestions)
    widths = {part: max(len(part), 5) for part in parts}
    heading = "  ".join(part.replace("_", " ").rjust(widths[part]) for part in parts)
    print(paint(f"{'':{width + 6}}   score  {heading}", "dim"))
    for number, (suggestion, score) in enumerate(zip(suggestions, scores, strict=True), 1):
        cells = "  ".join((f"{score[p]:.1f}" if score.get(p) else "·").rjust(widths[p]) for p in parts)
        print(f"{number:4}  {printable(suggestion.text):{width}}  {sum(score.values()):6.1f}  {cells}")
