"""The large neural model as a second reader: it weighs the same edits, each with the words that follow it."""

import re
from itertools import accumulate, groupby

from spellapp.context.neural.language_model import LanguageModel
from spellapp.context.neural.scored_passage import FOLLOWING, Swap, readable
from spellapp.context.sentence.symbols import CODE
from spellapp.spelling.check.wrong_words.draft import Draft
from spellapp.spelling.check.wrong_words.judge import Case
from spellapp.spelling.check.wrong_words.search import Edit, Symbols
from spellapp.spelling.confidence import SURE, Evidence
from spellapp.spelling.models import SECOND_READING
from spellapp.text.case import restyle
from spellapp.vocabulary.english import Slip

WORTH_READING = -6.5  # log odds, at the first reading
_MOST_GAIN = 14.0  # the model has blind spots, where it is surer than anything can be
_PART = 50  # symbols. A longer sentence is read in parts
_LEAD_IN = 120  # characters of the paragraph before the sentence
_LONGEST_WORD = 24
_NO_SPACE_BEFORE, _NO_SPACE_AFTER = frozenset(",.;:?!)%'-/—"), frozenset("($-/—")
_FIRST_PIECE = re.compile(r"\A\S*\s|\A\S*\Z")


def read_again(neural: LanguageModel, draft: Draft, cases: list[Case]) -> list[Case]:
    """The next word's sound has settled `a` or `an`. A sure case stays, though another fix may pass it."""
    articles = [case for case in cases if case.change.edit.slip == Slip.ARTICLE]
    others = [case for case in cases if case.log_odds > WORTH_READING and case not in articles]
    others.sort(key=lambda case: case.change.edit.start)
    parts = groupby(others, lambda case: case.change.edit.start // _PART)
    again = [case for _, part in parts for case in _read(neural, draft, list(part))]
    return articles + [
        first if first.evidence.confidence >= SURE and first.log_odds > second.log_odds else second
        for first, second in zip(others, again, strict=True)
    ]


def _read(neural: LanguageModel, draft: Draft, cases: list[Case]) -> list[Case]:
    edits = [case.change.edit for case in cases]
    first = max(edits[0].start - _PART, 1)
    symbols = draft.symbols[first : min(edits[-1].start + 2 * FOLLOWING, len(draft.symbols) - 1)]
    pieces, lead_in = _pieces(symbols), _lead_in(draft) if first == 1 else ""
    ends = list(accumulate(map(len, pieces), initial=len(lead_in)))
    swaps = [
        _swap(edit._replace(start=edit.start - first, end=edit.end - first), symbols, ends) for edit in edits
    ]
    scored = neural.score(lead_in + "".join(pieces), min(swap.start for swap in swaps))
    read = []
    for case, swap, swapped in zip(cases, swaps, scored.with_swaps(swaps), strict=True):
        typed = scored.as_written(swap.start, swap.end)
        gain = max(-_MOST_GAIN, min(sum(swapped) - sum(typed), _MOST_GAIN))
        features = {
            case.change.edit.slip.name.lower(): 1,
            "first_reading": case.log_odds,
            "neural_gain": gain,
        }
        read.append(
            case._replace(
                evidence=Evidence(SECOND_READING, features, case.evidence.word, case.evidence.pairs)
            )
        )
    return read


def _swap(edit: Edit, symbols: Symbols, ends: list[int]) -> Swap:
    """A swap is never empty, so one for a gap or an extra word takes in the neighbours."""
    start, end, words = edit.start, edit.end, edit.words
    if start == end or not words:
        words = *symbols[start - 1 : start], *words, *symbols[end : end + 1]
        start, end = start - 1, min(end + 1, len(symbols))
    else:
        words = tuple(restyle(" ".join(words), symbols[start]).split())
    own = "".join(_pieces(symbols[start:end]))
    return Swap(ends[end] - len(own), ends[end], "".join(_pieces(words)))


def _pieces(symbols: Symbols) -> list[str]:
    """Write symbols as text: each with the space before it."""
    pieces, is_glued, is_quoted = [], True, False
    for symbol in symbols:
        is_glued |= symbol in _NO_SPACE_BEFORE or (symbol == '"' and is_quoted)
        pieces.append(" " * (not is_glued) + ("X" if symbol == CODE else readable(symbol)[:_LONGEST_WORD]))
        is_quoted ^= symbol == '"'
        is_glued = symbol in _NO_SPACE_AFTER or (symbol == '"' and is_quoted)
    return pieces


def _lead_in(draft: Draft) -> str:
    start = draft.sentence.tokens[0].start
    text = readable(draft.sentence.mask[max(start - _LEAD_IN, 0) : start])
    if "\n" not in text and start > _LEAD_IN:
        text = _FIRST_PIECE.sub("", text)  # which may be half a word
    text = text.rpartition("\n")[2].strip()
    return f"{text} " if any(map(str.isalpha, text)) else ""
