"""Sentences gathered into passages, as the neural model is to read them."""

import re
from collections.abc import Iterable, Iterator

from spellapp.context.neural.scored_passage import readable
from spellapp.spelling.check.sentence import Sentence
from spellapp.spelling.suggest.top_list import written
from spellapp.text.case import fold
from spellapp.text.masks import BREAK

_ENOUGH = 60  # tokens, after which a passage takes no further sentence
_LONGEST = 600  # characters; only a sentence without end is cut for it
_LONGEST_GAP, _LONGEST_TOKEN = 6, 24
_NEW_PARAGRAPH = re.compile(rf"\n\s*\n|{BREAK}")
_OPENING = re.compile(r"[\"“(\[]*\Z")
_CLOSING = re.compile(r"[.,;:!?\"”)\]]*")

Spot = tuple[Sentence, int]  # a token, by its index


class Passage:
    def __init__(self) -> None:
        self.text = ""
        self.spans: dict[Spot, tuple[int, int]] = {}

    def add(self, spot: Spot, gap: str) -> None:
        self.text += gap
        start = len(self.text)
        self.text += _as_meant(*spot)
        self.spans[spot] = start, len(self.text)


def paragraphs(sentences: Iterable[Sentence]) -> Iterator[list[Sentence]]:
    """Runs of sentences that are best read together. A long paragraph gives several."""
    run: list[Sentence] = []
    for sentence in sentences:
        if run:
            is_long = sum(len(each.tokens) for each in run) >= _ENOUGH
            if is_long or _NEW_PARAGRAPH.search(
                sentence.mask, run[-1].tokens[-1].end, sentence.tokens[0].start
            ):
                yield run
                run = []
        run.append(sentence)
    if run:
        yield run


def passages(run: list[Sentence]) -> Iterator[Passage]:
    passage, mask, end = Passage(), run[0].mask, 0
    for sentence in run:
        for index, token in enumerate(sentence.tokens):
            if len(passage.text.encode()) > _LONGEST:
                yield passage
                passage = Passage()
            if passage.text:
                gap = readable(mask[end : token.start])
                gap = gap if len(gap) <= _LONGEST_GAP else f"{gap[0].strip()} "
            else:
                gap = _marks(_OPENING.search(mask[max(token.start - 2, 0) : token.start]))
            passage.add((sentence, index), gap)
            end = token.end
    passage.text += _marks(_CLOSING.match(mask, end, end + 3))
    yield passage


def _marks(match: re.Match[str] | None) -> str:
    return readable(match[0]) if match else ""


def _as_meant(sentence: Sentence, index: int) -> str:
    """A misspelling is read as its correction, so that it does not put the model off its neighbours."""
    token, entry = sentence.tokens[index], sentence.entries[index]
    is_corrected = token.is_word and entry.forms and entry.key != fold(token.text)
    return readable(written([entry], token.text) if is_corrected else token.text)[:_LONGEST_TOKEN]
