"""Findings and suggestions, as `check`, `suggest` and `complete` print them."""

import json
import math
from collections.abc import Collection, Sequence
from pathlib import Path

from spellapp.cli.console import paint
from spellapp.files import places
from spellapp.files.reading import is_stream, name_of
from spellapp.project import git
from spellapp.project.reports import Located, description, explanation
from spellapp.spelling.align.display import in_words
from spellapp.spelling.align.edit_distance import align
from spellapp.spelling.results import FAR_BEHIND, Suggestion, gaps
from spellapp.text.display import one_line, printable

_LONGEST_SHOWN = 60
PARTS_IN_WORDS = {
    "edits": "how rarely people make these slips",
    "distance": "the number of slips: someone who slips once often slips again",
    "second_slip": "more than one slip, though the words nearby are right",
    "sound": "how different the two sound",
    "letters": "letters that only one of the two has",
    "first_letter": "the first letter differs",
    "last_letter": "the last letter differs",
    "shared_start": "how many letters they start with in common",
    "homophone": "they sound the same",
    "new_ending": "it adds an ending, such as -s or -ed",
    "spaces": "it adds or removes a space",
    "unasked": "it adds a capital or a possessive, or drops an accent",
    "surplus": "it is shorter than what was typed",
    "short": "it has three letters at most, and few misspell those",
    "frequency": "how common the word is",
    "words_before": "how well it follows the two words before",
    "words_after": "how well it leads into the next words",
    "document": "the text already uses it",
    "sentence": "how well it fits the whole sentence",
    "neural": "how well it fits, says the completion model",
    "dialect or ending": "it is another dialect's spelling, or changes the typed ending",
}
_IN_A_MESSAGE = str.maketrans({"%": "%25", "\r": "%0D", "\n": "%0A"})
_IN_A_PROPERTY = _IN_A_MESSAGE | str.maketrans({":": "%3A", ",": "%2C"})


def as_text(path: Path, found: Located, explain: bool) -> str:
    word, fix, remark = _parts(found, explain)
    place = f"{paint(printable(name_of(path)), 'bold')}:{found.line}:{found.column}:"
    word = paint(word, "red" if found.kind == "misspelling" else "yellow")
    arrow = _arrow_to(fix and paint(fix, "green"))
    return f"{place} {word} {arrow}" + paint(f" ({remark})" * bool(remark) + _whereabouts(found), "dim")


def as_json(path: Path, found: Located, explain: bool) -> str:
    fields = {name: getattr(found, name) for name in ("line", "column", "word", "kind", "suggestions")}
    fields |= {"confidence": math.floor(1000 * found.confidence) / 1000, "reason": found.reason}
    fields |= {"part": found.part} if found.part else {}
    fields |= {"locked": found.lock} if found.lock else {}
    return json.dumps({"path": name_of(path), **fields, **({"fixed": True} if found.is_sure else {})})


def as_annotation(path: Path, found: Located, explain: bool) -> str:
    """Write a finding as a workflow command, which GitHub shows at its place in a pull request."""
    level = "notice" if found.is_sure else "error"
    length = len(found.suggestions[0]) if found.is_sure else len(found.word.splitlines()[0])
    properties = {
        "file": printable(in_its_repository(path).as_posix(), keep="\r\n"),
        "line": found.line,
        "col": found.column,
        "endColumn": found.column + length - 1,
        "title": f"spellapp ({found.kind})",
    }
    listed = ",".join(f"{name}={str(value).translate(_IN_A_PROPERTY)}" for name, value in properties.items())
    return f"::{level} {listed}::{message_for(found, explain).translate(_IN_A_MESSAGE)}"


FORMATS = {"text": as_text, "json": as_json, "github": as_annotation}


def message_for(found: Located, explain: bool) -> str:
    word, fix, remark = _parts(found, explain)
    return f"{word} {_arrow_to(fix)}" + (f" ({remark})" if remark else "") + _whereabouts(found)


def _whereabouts(found: Located) -> str:
    if not found.part:
        return ""
    place = f" in {printable(found.part)}, paragraph {found.line}: “{one_line(found.around)}”"
    return f"{place} ({found.lock})" if found.lock else place


def in_its_repository(path: Path) -> Path:
    """GitHub knows nothing of the working folder, nor of submodules, and does not follow links."""
    if is_stream(path):
        return Path(name_of(path))
    top = git.top_of(path)
    while top and (outer := git.top_of(top.parent)) not in (None, top) and _has_submodules(outer):
        top = outer
    return git.path_within(top or Path(), path) or (places.relative(path, top) if top else path)


def _has_submodules(top: Path | None) -> bool:
    return top is not None and places.exists(top / ".gitmodules")


def _arrow_to(fix: str) -> str:
    return f"-> {fix}" if fix else "(no suggestions)"


def _parts(found: Located, explain: bool) -> tuple[str, str, str]:
    """Return the word, its fix and a remark, each safe to show."""
    word = one_line(found.word)
    word = word if len(word) <= _LONGEST_SHOWN else f"{word[:_LONGEST_SHOWN]}…"
    fix = (printable(found.suggestions[0]) or "(nothing)") if found.suggestions else ""
    if explain:
        return word, fix, ("fixed; " if found.is_sure else "") + explanation(found.confidence, found.reason)
    if found.kind == "misspelling":
        return word, fix, "fixed" if found.is_sure else ""
    return word, fix, description(found.kind, fix)


def print_numbered(
    suggestions: list[Suggestion], typed: str | None = None, meanings: Sequence[str] = (), dims: bool = False
) -> None:
    """Each line also has the suggestion's meaning, or else the edits that lead to it from `typed`.

    With `dims`, a suggestion that is far behind the first is dim.
    """
    if not suggestions:
        print("  no suggestions")
    width = max((len(suggestion.text) for suggestion in suggestions), default=0)
    for index, (suggestion, gap) in enumerate(zip(suggestions, gaps(suggestions), strict=True)):
        line = f"{index + 1:4}  {printable(suggestion.text)}"
        line = paint(line, "dim") if dims and gap > FAR_BEHIND else line
        remark = meanings[index] if meanings else ""
        if typed and not meanings:
            edits = in_words(align(" ".join(typed.split()), suggestion.text))
            remark = ", ".join(words for _, words in edits)
        print(line + " " * (width - len(suggestion.text) + 2) + paint(remark, "dim") if remark else line)


def print_explained(suggestions: list[Suggestion], meanings: Sequence[str] = ()) -> list[str]:
    """Print a table with a column for each part that adds to some score, and return those parts."""
    scores = [dict(suggestion.reasons) for suggestion in suggestions]
    parts = [part for part in dict.fromkeys(p for s in scores for p in s) if any(s.get(part) for s in scores)]
    width = max(len(suggestion.text) for suggestion in suggestions)
    widths = {part: max(len(part), 5) for part in parts}
    heading = "  ".join(part.replace("_", " ").rjust(widths[part]) for part in parts)
    print(paint(f"{'':{width + 6}}   score  {heading}", "dim"))
    for number, (suggestion, score) in enumerate(zip(suggestions, scores, strict=True), 1):
        cells = "  ".join((f"{score[p]:.1f}" if score.get(p) else "·").rjust(widths[p]) for p in parts)
        print(f"{number:4}  {printable(suggestion.text):{width}}  {sum(score.values()):6.1f}  {cells}")
        if meanings and meanings[number - 1]:
            print(paint(f"{'':6}{meanings[number - 1]}", "dim"))
    return parts


def print_legend(parts: Collection[str]) -> None:
    print("\nA score is the sum of its columns. Higher is better.")
    for part in filter(parts.__contains__, PARTS_IN_WORDS):
        print(paint(f"  {part.replace('_', ' '):18}{PARTS_IN_WORDS[part]}", "dim"))
