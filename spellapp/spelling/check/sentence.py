"""One sentence under check: its tokens, what each counts as, and which are already dealt with.

Every rule has one interface, `Rule`: it is given a stretch of such sentences, and yields findings.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from operator import attrgetter
from typing import TYPE_CHECKING, NamedTuple

from spellapp.context.model import GAP, Context, Neighbours
from spellapp.document.document import Document
from spellapp.spelling.confidence import LIKELY, Evidence
from spellapp.spelling.results import Finding, Kind, Suggestion
from spellapp.text.case import is_shouted
from spellapp.text.masks import DOUBT, STRING_SPACE
from spellapp.text.tokens import Token, ends_clause
from spellapp.vocabulary.vocabulary import Entry

if TYPE_CHECKING:
    from spellapp.context.neural.proofreader.choices import Doubt

_TEXT = attrgetter("text")
_OPENERS = frozenset('"“‘:(\n')  # a capital after one of these says little
_ATTACHERS = frozenset(f"-/'’{DOUBT}")


class Sentence:
    def __init__(self, tokens: list[Token], document: Document, neighbours: Neighbours) -> None:
        self.tokens, self.document = tokens, document
        self.text, self.mask = document.text, document.mask
        self.usage, self.profile = document.usage, document.profile
        self.neighbours, self.is_in_a_program = neighbours, document.syntax.is_source_code
        self.entries = list(map(neighbours.entry, map(_TEXT, tokens)))
        self.settled: set[int] = set()
        self.openings = {0}  # the tokens that start a sentence. Only their spelling shows the later ones
        self.languages: tuple[str, ...] = ()  # that its own was chosen from, if there were several
        self.errors = 0  # its non-words that are likely slips

    def context(self, start: int, end: int) -> Context:
        """The neighbours of `tokens[start:end]`."""
        *_, first, second = GAP, self.neighbours.start, *self.entries[max(start - 2, 0) : start]
        following = self.after(end - 1)
        is_last = following is GAP or following is self.neighbours.end
        return Context(first, second, following, GAP if is_last else self.after(end))

    def after(self, index: int) -> Entry:
        if ends_clause(self.tokens[index], self.mask):
            return self.neighbours.end
        return self.entries[index + 1] if index + 1 < len(self.entries) else GAP

    def settle(self, start: int, end: int, kind: Kind, evidence: Evidence, *fixes: Suggestion) -> Finding:
        """Make a finding of `tokens[start:end]`."""
        self.settled.update(range(start, end))
        first, last = self.tokens[start].start, self.tokens[end - 1].end
        return Finding(first, last, self.text[first:last], kind, fixes, evidence.confidence, evidence)

    def mend(
        self, start: int, end: int, fix: str, evidence: Evidence, read_as: Entry | None = None
    ) -> Finding:
        """Make a finding of `text[start:end]`, which has one fix.

        If it is likely, and is `read_as` one word, the later rules see that word in its place.
        """
        if read_as and evidence.confidence >= LIKELY:
            for index, token in enumerate(self.tokens):
                if start <= token.start < end:
                    self.settled.add(index)
                    self.entries[index] = read_as
        fixes = (Suggestion(fix, (("the one fix", 0.0),)),)
        return Finding(start, end, self.text[start:end], "misspelling", fixes, evidence.confidence, evidence)

    @property
    def is_unfinished(self) -> bool:
        """Whether the writer is at its end, and has typed no stop."""
        end, typed_to = self.tokens[-1].end, self.document.typed_to
        return end <= typed_to <= end + 2 and not self.text[end:typed_to].strip(" ,")

    def is_attached(self, index: int) -> bool:
        """Whether a token is part of something longer, such as `well-to-do` or `the dogs'`."""
        start, end, _ = self.tokens[index]
        return self.mask[start - 1 : start] in _ATTACHERS or self.mask[end : end + 1] in _ATTACHERS

    def is_before_a_word(self, index: int) -> bool:
        """Whether a space and more follow a token, as they do not in `a) first` or `(a)`."""
        return index + 1 < len(self.tokens) and self.mask[self.tokens[index].end].isspace()

    def is_doubtful(self, index: int) -> bool:
        """Whether a token may as well be a key or code as a word."""
        start, end, _ = self.tokens[index]
        return DOUBT in (self.mask[start - 1 : start], self.mask[end : end + 1])

    def typed(self, index: int) -> str:
        """A token as the text has it, with any escapes that the mask has decoded."""
        return self.text[self.tokens[index].start : self.tokens[index].end]

    def gap_after(self, index: int) -> str:
        """What stands between a token and the next, in the text itself."""
        return self.text[self.tokens[index].end : self.tokens[index + 1].start]

    def opens(self, index: int) -> bool:
        """Whether a token is in a place where any word might have a capital."""
        is_known_to = index in self.openings or self.is_doubtful(index)
        return is_known_to or not _OPENERS.isdisjoint(self.gap_after(index - 1))

    def is_adjacent(self, index: int) -> bool:
        """Whether only white space stands between a token and the next."""
        return 0 <= index < len(self.tokens) - 1 and self.gap_after(index).isspace()

    @cached_property
    def is_in_a_string(self) -> bool:
        return STRING_SPACE in self.mask[self.tokens[0].start : self.tokens[-1].end]

    @property
    def is_like_data(self) -> bool:
        return len(self.tokens) < 5 and self.is_in_a_string

    @cached_property
    def has_code(self) -> bool:
        return any(token.is_hidden for token in self.tokens)

    @cached_property
    def is_shouted(self) -> bool:
        """Three words in capitals, and few in small letters; or nothing but capitals."""
        shouted = sum(is_shouted(token.text) for token in self.tokens)
        others = sum(token.is_word and not token.text.isupper() for token in self.tokens)
        return others == 0 or (shouted >= 3 and shouted > others)

    @cached_property
    def is_title(self) -> bool:
        """Whether it is in Title Case, with everyday words among the capitalised ones."""
        long = [n for n, token in enumerate(self.tokens) if len(token.text) > 3 and token.is_word]
        if not all(self.tokens[n].text[0].isupper() for n in long):
            return False
        everyday = sum(self.entries[n].key in self.entries[n].forms[:1] for n in long)
        return everyday >= max(2, len(long) - 1)

    def is_name(self, index: int, gap: int) -> bool:
        """Whether a token looks like a name, with no more than a space after the token at `gap`."""
        if not 0 <= index < len(self.tokens) or self.gap_after(gap) not in (" ", "-", ". ", "\n", "\r\n"):
            return False
        word, entry = self.tokens[index].text, self.entries[index]
        is_everyday = entry.key in entry.forms[:1] or entry.key.partition("'")[0] == "i"
        is_called_for = self.opens(index) or self.is_title or self.is_shouted or word[:2] in ("I", "I'")
        return word[0].isupper() and not (is_called_for and is_everyday)


# For some sentences' symbols, the proofreader's doubts; or None for one that it has yet to read.
Proofread = Callable[[list[tuple[str, ...]]], Sequence["list[Doubt] | None"]]


class Stretch(NamedTuple):
    """Some whole sentences of a document, as a rule is given them."""

    document: Document
    start: int
    end: int
    sentences: list[Sentence]  # those in the rule's language that may have something to judge
    explains_unknown: bool = True  # otherwise a word that is surely no error needs no exact confidence
    proofread: Proofread | None = None


Rule = Callable[[Stretch], Iterable[Finding]]
