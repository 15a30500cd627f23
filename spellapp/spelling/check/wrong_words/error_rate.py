"""How full of wrong words a text seems. Where there are many, a doubtful one is likelier to be wrong too.

It is measured on a sample of paragraphs. Each is judged by itself, so an edit changes only its own part.
"""

import math
import re
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from copy import copy
from itertools import chain
from typing import NamedTuple

from spellapp.context.model import Neighbours
from spellapp.document.document import Document
from spellapp.document.profile import TextProfile
from spellapp.document.usage import Usage
from spellapp.spelling.check.sentence import Proofread, Sentence
from spellapp.spelling.check.wrong_words.draft import Draft
from spellapp.spelling.check.wrong_words.judge import FEWEST_TO_PROOFREAD, Case, WrongWordJudge
from spellapp.spelling.confidence import chance_of
from spellapp.text.case import normalize
from spellapp.text.masks import BREAK, HIDDEN, SKIPPED, Span
from spellapp.text.tokens import sentences
from spellapp.vocabulary.english import Slip

_BETWEEN_PARAGRAPHS = re.compile(rf"(\n\r?\n|{BREAK})")
_SAMPLE, _SHORTEST, _HEAD = 12_000, 20, 300  # characters
_MARGIN = 1.5  # nats over the least gain. Any weaker edit adds next to nothing
_USUAL, _PRIOR_WORDS = 0.002, 200  # a short text says little, so it starts as so many words at the usual rate
_STEP = 0.25  # so that most edits leave the rate, and the other findings, as they were
# A recipe drops its articles, and is no worse for it.
_MATTERS_OF_STYLE = Slip.LOST_ARTICLE, Slip.LOST_HYPHEN, Slip.LOST_COMMA
_PLANTED = 3.5  # log odds. Slips were so much commoner in the proofreader's training than they usually are
_REMEMBERED = 1000  # paragraphs

Suspects = dict[tuple[str, str], float]  # the chance of an error, by what is typed and its fix


class Paragraph(NamedTuple):
    words: int
    suspects: Suspects
    is_whole: bool  # unless the proofreader has yet to read some of it


class ErrorRate:
    def __init__(self, judge: WrongWordJudge, neighbours: Neighbours) -> None:
        self._judge, self._neighbours = judge, neighbours
        self._known: dict[object, Paragraph] = {}

    def of(
        self, document: Document, proofread: Proofread | None = None, ahead: Sequence[Draft] = ()
    ) -> float:
        """Return the log of how many times the usual rate it is.

        `ahead` are drafts that will be judged next. They are read with the sample, which takes less time.
        """
        text, mask = document.text, document.mask
        spans = {(text[a:b], mask[a:b], proofread is None): (a, b) for a, b in _sample_of(mask)}
        found = {key: self._known[key] for key in spans if key in self._known}
        new = [key for key in spans if key not in found]
        found |= zip(new, self._judged([spans[key] for key in new], document, proofread, ahead), strict=True)
        if len(self._known) > _REMEMBERED:
            self._known = {}
        self._known |= {key: paragraph for key, paragraph in found.items() if paragraph.is_whole}
        suspects = Suspects()
        for paragraph in found.values():  # a habit counts once
            suspects |= {edit: max(own, suspects.get(edit, 0)) for edit, own in paragraph.suspects.items()}
        others = sum(sorted(suspects.values())[:-1])  # an error is no evidence for itself
        words = sum(paragraph.words for paragraph in found.values())
        return _STEP * round(math.log((others / _USUAL + _PRIOR_WORDS) / (words + _PRIOR_WORDS)) / _STEP)

    def _judged(
        self, spans: list[Span], document: Document, proofread: Proofread | None, ahead: Sequence[Draft]
    ) -> Iterator[Paragraph]:
        alone = copy(document)
        alone.usage, alone.profile, alone.pairs, alone.error_rate = Usage(), TextProfile(), Counter(), 0
        paragraphs = [
            [Sentence(tokens, alone, self._neighbours) for tokens in sentences(alone.mask, *span)]
            for span in spans
        ]
        if proofread:
            paragraphs = [list(filter(_is_read_as_it_stands, paragraph)) for paragraph in paragraphs]
        drafts = list(map(Draft.of, chain(*paragraphs)))
        self._judge.read([*drafts, *ahead])
        suspects = dict(self._suspects(drafts, proofread))
        for paragraph in paragraphs:
            read = [sentence for sentence in paragraph if sentence in suspects]
            words = sum(token.is_word for sentence in read for token in sentence.tokens)
            own = {edit: chance for sentence in read for edit, chance in suspects[sentence].items()}
            yield Paragraph(words, own, len(read) == len(paragraph))

    def _suspects(
        self, drafts: list[Draft], proofread: Proofread | None
    ) -> Iterator[tuple[Sentence, Suspects]]:
        """One error sets off several of the built-in model's edits, so only its best in a sentence counts."""
        if proofread:
            for sentence, cases in self._judge.proofread_cases(drafts, proofread):
                odds = {_edit_in(sentence, one): one.evidence.features.get("odds") for one in _telling(cases)}
                yield sentence, {edit: chance_of(own - _PLANTED) for edit, own in odds.items() if own}
        else:
            for draft, cases in self._judge.cases_in(drafts, _MARGIN):
                best = sorted(_telling(cases), key=lambda case: case.log_odds)[-1:]
                sentence = draft.sentence
                yield sentence, {_edit_in(sentence, case): case.evidence.confidence for case in best}


def _telling(cases: list[Case]) -> Iterator[Case]:
    return (case for case in cases if case.change.edit.slip not in _MATTERS_OF_STYLE)


def _edit_in(sentence: Sentence, case: Case) -> tuple[str, str]:
    return sentence.text[slice(*case.change.span)], case.change.fix


def _is_read_as_it_stands(sentence: Sentence) -> bool:
    """The proofreader is given any other with its misspellings mended, and should not read it twice."""
    pairs = zip(sentence.tokens, sentence.entries, strict=True)
    has_nonword = any(token.text.islower() and not entry.accepts(token.text) for token, entry in pairs)
    return len(sentence.tokens) >= FEWEST_TO_PROOFREAD and not has_nonword


def _sample_of(mask: str) -> Iterator[Span]:
    """Choose paragraphs by their words, so that neither their order nor their markup matters."""
    paragraphs, start = [], 0
    for piece in _BETWEEN_PARAGRAPHS.split(mask):
        if len(prose := _prose_in(piece[:_HEAD])) >= _SHORTEST:
            lot = zlib.crc32(prose[:_SHORTEST].encode(errors="replace"))
            paragraphs.append((lot, start, start + len(piece)))
        start += len(piece)
    left = _SAMPLE
    for _, start, end in sorted(paragraphs):
        yield start, (end := min(end, start + _SAMPLE))
        if (left := left - len(_prose_in(mask[start:end]))) <= 0:
            return


def _prose_in(mask: str) -> str:
    return " ".join(normalize(mask).replace(HIDDEN, "").replace(SKIPPED, "").split())
