"""A sentence as the sentence model reads it, with the edits so far; and the words that an edit underlines."""

from typing import NamedTuple

from spellapp.context.sentence.symbols import symbols_of
from spellapp.spelling.check.hyphens import pieces_around
from spellapp.spelling.check.sentence import Sentence
from spellapp.spelling.check.wrong_words.search import Edit, Symbols
from spellapp.spelling.suggest.top_list import written
from spellapp.text.case import fold, is_shouted, restyle
from spellapp.vocabulary.english import Slip


class Change(NamedTuple):
    """An edit, in terms of its sentence's tokens."""

    edit: Edit
    start: int  # `tokens[start:end]` are replaced by the edit's words
    end: int
    covered: range  # the tokens of the finding. One for a gap or an extra word takes in a neighbour
    fix: str  # for those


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
        if edit.start not in self.positions:
            return None
        sentence, start = self.sentence, self.positions.index(edit.start)
        end, tokens = start + edit.end - edit.start, sentence.tokens
        if edit.slip == Slip.LOST_HYPHEN:
            may_be_first = tokens[start - 1].text.isdigit() or _may_be_wrong(sentence, start - 1)
            if may_be_first and _may_be_wrong(sentence, start) and _is_spaced(sentence, start - 1):
                fix = f"{sentence.typed(start - 1)}-{sentence.typed(start)}"
                return Change(edit, start, end, range(start - 1, start + 1), fix)
        elif start == end:
            return _with_a_word(edit, sentence, start, meant)
        elif all(_may_be_wrong(sentence, index) for index in range(start, end)):
            if not meant:
                return _without_a_word(edit, sentence, start)
            if end - start == 1 or _is_spaced(sentence, start):
                return Change(edit, start, end, range(start, end), restyle(meant, tokens[start].text))
        return None


def _with_a_word(edit: Edit, sentence: Sentence, index: int, word: str) -> Change | None:
    """The word goes before a token. That one is underlined, or else the one before it."""
    before, after = sentence.tokens[index - 1 : index + 1]
    if not sentence.mask[before.end : after.start].isspace() or sentence.is_title or sentence.is_shouted:
        return None
    if sentence.settled.intersection((index - 1, index)):
        return None
    if _may_be_wrong(sentence, index):
        return Change(edit, index, index, range(index, index + 1), f"{word} {sentence.typed(index)}")
    if _may_be_wrong(sentence, index - 1):
        return Change(edit, index, index, range(index - 1, index), f"{sentence.typed(index - 1)} {word}")
    return None


def _without_a_word(edit: Edit, sentence: Sentence, index: int) -> Change | None:
    """A fix cannot be empty, so it is the neighbour that stays. That also takes the spare space along."""
    for kept in (index + 1, index - 1) if index else ():
        first = min(index, kept)
        if kept < len(sentence.tokens) and _is_spaced(sentence, first) and _may_be_wrong(sentence, kept):
            return Change(edit, index, index + 1, range(first, first + 2), sentence.typed(kept))
    return None


def _is_spaced(sentence: Sentence, index: int) -> bool:
    return sentence.gap_after(index) == " "


def _may_be_wrong(sentence: Sentence, index: int) -> bool:
    """Only everyday words that stand by themselves are judged: no names, and none of the user's own."""
    entry, word = sentence.entries[index], sentence.tokens[index].text
    if not entry.forms or entry.is_custom or index in sentence.settled or sentence.usage.ignores(entry.key):
        return False
    if is_shouted(word):
        is_plain = sentence.is_shouted and len(sentence.tokens) > 2
    else:
        is_plain = word.islower() or sentence.opens(index) or word in ("Ill", "Id")
    # A letter is a variable, or an ending after markup.
    is_letter = len(entry.key) == 1 and not (entry.key == "a" and sentence.is_before_a_word(index))
    is_a_part = sentence.is_attached(index) or len(pieces_around(sentence, index)) > 1
    return is_plain and not is_letter and not is_a_part
