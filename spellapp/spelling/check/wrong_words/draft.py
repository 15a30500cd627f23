"""A sentence as the sentence model reads it, with the edits so far; and the words that an edit underlines."""

from typing import NamedTuple

from spellapp.context.sentence.symbols import symbols_of
from spellapp.spelling.check.hyphens import compound_around, pieces_around
from spellapp.spelling.check.sentence import Sentence
from spellapp.spelling.check.wrong_words.search import Edit, Symbols
from spellapp.spelling.suggest.top_list import written
from spellapp.text.case import capitalize, fold, is_capitalized, is_shouted, restyle
from spellapp.text.masks import Span
from spellapp.vocabulary.english import Slip

_AT_A_MARK = Slip.STRAY_COMMA, Slip.RUN_ON, Slip.STRAY_HYPHEN


class Change(NamedTuple):
    """An edit, in terms of its sentence's tokens."""

    edit: Edit
    start: int  # `tokens[start:end]` are replaced by the edit's words
    end: int
    covered: range  # the tokens of the finding. One for a gap or an extra word takes in a neighbour
    span: Span  # those in the text, with any comma that is to change
    fix: str  # for that


class Draft(NamedTuple):
    sentence: Sentence
    symbols: Symbols
    positions: list[int]  # of each token among the symbols, or -1 once it is edited

    @classmethod
    def of(cls, sentence: Sentence) -> "Draft":
        """A misspelling is read as its correction, so that it does not put the model off its neighbours."""
        symbols, positions = symbols_of(sentence.tokens, sentence.mask)
        for index in sentence.settled:
            token, entry = sentence.tokens[index], sentence.entries[index]
            if token.is_word and entry.forms and entry.key != fold(token.text):
                symbols[positions[index]] = written([entry], token.text)
        return cls(sentence, tuple(symbols), positions)

    def edited(self, edit: Edit) -> "Draft":
        shift = len(edit.words) - (edit.end - edit.start)
        positions = [at if at < edit.start else at + shift if at >= edit.end else -1 for at in self.positions]
        symbols = *self.symbols[: edit.start], *edit.words, *self.symbols[edit.end :]
        return Draft(self.sentence, symbols, positions)

    def change(self, edit: Edit, meant: str) -> Change | None:
        """Return None if the edit touches what may not be judged. `meant` is its words, spelled out."""
        is_at_a_mark = edit.slip in _AT_A_MARK
        if edit.start + is_at_a_mark not in self.positions:
            return None
        sentence, start = self.sentence, self.positions.index(edit.start + is_at_a_mark)
        end = start if is_at_a_mark else start + edit.end - edit.start
        if is_at_a_mark or edit.slip in (Slip.LOST_HYPHEN, Slip.LOST_COMMA):
            return _with_another_mark(edit, sentence, start) if start else None
        if edit.slip in (Slip.LOST_CAPITAL, Slip.STRAY_CAPITAL):
            return _in_another_case(edit, sentence, start)
        if start == end:
            return _with_a_word(edit, sentence, start, meant)
        covered = range(start, end)
        if end > len(sentence.tokens) or not all(_may_be_wrong(sentence, index) for index in covered):
            return None
        if not meant:
            return _without_a_word(edit, sentence, start)
        if end - start == 1 or _is_spaced(sentence, start):
            return _change(edit, sentence, start, covered, restyle(meant, sentence.tokens[start].text))
        return None


def _change(edit: Edit, sentence: Sentence, start: int, covered: range, fix: str, mark: str = "") -> Change:
    end = start if edit.slip in _AT_A_MARK else start + edit.end - edit.start
    span = sentence.tokens[covered.start].start, sentence.tokens[covered.stop - 1].end + len(mark)
    return Change(edit, start, end, covered, span, fix)


def _with_another_mark(edit: Edit, sentence: Sentence, index: int) -> Change | None:
    """Add, drop or replace the mark before a token."""
    one, other, gap = sentence.typed(index - 1), sentence.typed(index), sentence.gap_after(index - 1)
    both, first = range(index - 1, index + 1), range(index - 1, index)
    if edit.slip == Slip.LOST_HYPHEN:
        may_be_first = one.isdigit() or _may_be_wrong(sentence, index - 1)
        if may_be_first and _may_be_wrong(sentence, index) and gap == " ":
            return _change(edit, sentence, index, both, f"{one}-{other}")
    elif sentence.tokens[index - 1].is_hidden or not all(_is_open(sentence, n) for n in both):
        return None
    elif edit.slip == Slip.STRAY_HYPHEN:
        if gap == "-" and len(compound_around(sentence, index)) == 2 and sentence.entries[index].forms:
            return _change(edit, sentence, index, both, f"{one} {other}")
    elif edit.slip == Slip.LOST_COMMA:
        if gap.isspace():
            return _change(edit, sentence, index, first, f"{one},")
    elif gap[:1] == "," and gap[1:].isspace():
        return _change(edit, sentence, index, first, one + "".join(edit.words), mark=",")
    return None


def _in_another_case(edit: Edit, sentence: Sentence, index: int) -> Change | None:
    """A sentence's first letter has a rule of its own, and in a title any word may have a capital."""
    entry = sentence.entries[index]
    if sentence.opens(index) or sentence.is_title or sentence.is_shouted or sentence.is_attached(index):
        return None
    if entry.key not in entry.forms or len(entry.key) == 1 or not _is_open(sentence, index):
        return None
    word = sentence.typed(index)
    fix = capitalize(word) if edit.slip == Slip.LOST_CAPITAL else word.lower()
    return _change(edit, sentence, index, range(index, index + 1), fix)


def _with_a_word(edit: Edit, sentence: Sentence, index: int, word: str) -> Change | None:
    """The word goes before a token. That one is underlined, or else the one before it."""
    own, first = range(index, index + 1), range(index - 1, index)
    if sentence.is_title or sentence.is_shouted or sentence.settled.intersection((index - 1, index)):
        return None
    typed, token = sentence.typed(index), sentence.tokens[index]
    if index == 0:
        if is_capitalized(typed) and _may_be_wrong(sentence, 0):
            return _change(edit, sentence, 0, own, f"{capitalize(word)} {_in_mid_sentence(sentence, 0)}")
        return None
    gap = sentence.mask[sentence.tokens[index - 1].end : token.start]
    if gap.removeprefix(",").isspace() and _may_be_wrong(sentence, index):
        return _change(edit, sentence, index, own, f"{word} {typed}")
    if gap.isspace() and _may_be_wrong(sentence, index - 1):
        return _change(edit, sentence, index, first, f"{sentence.typed(index - 1)} {word}")
    return None


def _without_a_word(edit: Edit, sentence: Sentence, index: int) -> Change | None:
    """A fix cannot be empty, so it is the neighbour that stays. That also takes the spare space along."""
    for kept in (index + 1, index - 1) if index else (1,):
        first = min(index, kept)
        if kept < len(sentence.tokens) and _is_spaced(sentence, first) and _may_be_wrong(sentence, kept):
            takes_the_capital = index == 0 and is_capitalized(sentence.typed(0))
            fix = capitalize(sentence.typed(kept)) if takes_the_capital else sentence.typed(kept)
            return _change(edit, sentence, index, range(first, first + 2), fix)
    return None


def _in_mid_sentence(sentence: Sentence, index: int) -> str:
    entry, typed = sentence.entries[index], sentence.typed(index)
    return typed.lower() if entry.key in entry.forms[:1] else typed


def _is_open(sentence: Sentence, index: int) -> bool:
    """Tell whether no other rule has dealt with a token, and the user has not accepted it."""
    entry = sentence.entries[index]
    return not (entry.is_custom or index in sentence.settled or sentence.usage.ignores(entry.key))


def _is_spaced(sentence: Sentence, index: int) -> bool:
    return sentence.gap_after(index) == " "


def _may_be_wrong(sentence: Sentence, index: int) -> bool:
    """Only everyday words that stand by themselves are judged: no names, and none of the user's own."""
    entry, word = sentence.entries[index], sentence.tokens[index].text
    if not entry.forms or not _is_open(sentence, index):
        return False
    if is_shouted(word):
        is_plain = sentence.is_shouted and len(sentence.tokens) > 2
    else:
        is_plain = word.islower() or sentence.opens(index) or word in ("Ill", "Id")
    # A letter is a variable, or an ending after markup.
    is_letter = len(entry.key) == 1 and not (entry.key == "a" and sentence.is_before_a_word(index))
    is_a_part = sentence.is_attached(index) or len(pieces_around(sentence, index)) > 1
    return is_plain and not is_letter and not is_a_part
