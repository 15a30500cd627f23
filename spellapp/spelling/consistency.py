"""Find one word that some documents spell in two ways: `grey` and `gray`, `e-mail` and `email`.

Each use of a word gets a key that is the same for all its spellings: no capitals, accents, hyphens or plural,
and one dialect. Where a key has several spellings, we ask whether they really are one word.
Quotations and code keep their own spelling, and are not read.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from rapidfuzz.distance import OSA

from spellapp.context.model import Context
from spellapp.context.ngrams import NgramModel
from spellapp.document.document import Document
from spellapp.document.quotations import quoted_spans_by_paragraph
from spellapp.document.usage import is_slip_from
from spellapp.text.case import (
    capitalize,
    fold,
    is_capitalized,
    is_mixed_case,
    is_shouted,
    normalize,
    strip_accents,
    without_possessive,
)
from spellapp.text.inflection import ENDINGS, stems_of, with_ending, with_suffix_spelled
from spellapp.text.language_tags import ENGLISH
from spellapp.text.masks import BREAK, DOUBT, HIDDEN, SILENT, apply_spans
from spellapp.text.spans import spans_of
from spellapp.text.tokens import MAX_WORD_LENGTH, WORD
from spellapp.vocabulary.english import english
from spellapp.vocabulary.vocabulary import Vocabulary

CONFIDENCE = 0.75  # about the share of groups that are real
_A_NAME = "names that are a slip apart"
_SUFFIXES = "-ise", "-ize"
_COMPOUND = re.compile(
    rf"(?<![\w{DOUBT}{SILENT}-]){WORD.pattern}(?:-{WORD.pattern})*+(?![\w{DOUBT}{SILENT}-])"
)
_CAPITALISED = re.compile(f"(?=[A-ZÀ-Þ]){_COMPOUND.pattern}")
_QUOTED_LINE = re.compile(r"^ {0,3}>.*", re.MULTILINE)
_NEXT_WORD = re.compile(r"\s([a-z]+)")
_PLAIN_PLURAL = re.compile(r"(?<![siu])(?<!ie|xe)(?<!sse|che|she)s\Z")
_OPENS = re.compile(rf"(?:\A|[.!?:\n{BREAK}])\W*\Z")
# Each makes a verb with the word before it: `set up` is no `setup`.
_PARTICLES = frozenset("up down in out on off over under back away through around along".split())
_COUNTED = frozenset({"one", "time", "day", "way", "body", "more"})  # `any one` is no `anyone`
_SELDOM_APART = 2.5  # nats
_SMALL_WORD = -7.2  # log frequency
_SHORTEST, _SHORTEST_NAME, _SHORTEST_KNOWN_NAME = 3, 5, 7  # letters


class Use(NamedTuple):
    document: int
    start: int
    end: int


class Spelling(NamedTuple):
    text: str
    uses: list[Use]


class Group(NamedTuple):
    kind: str  # how its spellings differ
    spellings: list[Spelling]  # the commonest first, or of two as common the earlier

    @property
    def is_a_name(self) -> bool:
        return self.kind == _A_NAME


Uses = dict[str, list[Use]]  # by the text that they have


def respelled(typed: str, spelling: str) -> str:
    """Write one use of a word in another spelling, and keep its ending and its capital.

    >>> [respelled(each, "grey") for each in ("Gray's", "graying")], respelled("Githubs", "GitHub")
    (["Grey's", 'greying'], 'GitHubs')
    """
    word, owner = without_possessive(typed)
    if spelling in _SUFFIXES:
        return with_suffix_spelled(word, spelling) + owner
    forms = [with_ending(spelling, ending) for ending in ENDINGS if fold(word).endswith(ending)]
    if fold(word) in english().variants and not _variant_stems(fold(word)):  # `towards` is no plural
        forms = []
    fix = min([spelling, *forms], key=lambda form: OSA.distance(_letters(form), _letters(word)))
    if spelling.islower() and word[0].isupper():
        parts = re.split("[- ]", word)
        is_title = len(parts) > 1 and all(part[0].isupper() for part in parts) and not word.isupper()
        fix = fix.upper() if is_shouted(word) else fix.title() if is_title else capitalize(fix)
    return fix + owner


class Comparison:
    def __init__(self, documents: Sequence[Document], vocabulary: Vocabulary) -> None:
        self._documents, self._vocabulary = documents, vocabulary
        self._model = NgramModel(vocabulary)
        self._own_words = [_own_words(document) for document in documents]
        self._uses = _uses_in(self._own_words, _COMPOUND)

    def groups(self) -> list[Group]:
        """Return them in the order of their first uses. No use is in two."""
        by_key: dict[str, Uses] = defaultdict(dict)
        for text, uses in self._uses.items():
            by_key[_letters(self._usual(self._stem(text)))][text] = uses
        for text, uses in self._written_apart(by_key).items():
            by_key[_letters(self._stem(text))][text] = uses
        varied = (forms for key, forms in by_key.items() if len(forms) > 1 and len(key) > 1)
        found = [group for forms in varied for group in self._groups_of(forms)]
        taken: set[tuple[int, int]] = set()
        groups = []
        for group in filter(self._is_undecided, [*self._by_suffix(), *found, *self._names()]):
            places = {(use.document, at) for each in group.spellings for use in each.uses for at in use[1:]}
            if taken.isdisjoint(places):
                taken |= places
                groups.append(group)
        return sorted(groups, key=lambda group: min(spelling.uses[0] for spelling in group.spellings))

    def _by_suffix(self) -> Iterator[Group]:
        """A writer keeps to `-ise` or to `-ize`, in all the words that may have either."""
        forms: Uses = {}
        for text, uses in self._uses.items():
            both = {with_suffix_spelled(fold(text), suffix) for suffix in _SUFFIXES}
            variants = {english().variants.get(key, key) for key in both}
            if len(both) == 2 and len(variants) == 1 and all(map(self._vocabulary.is_word, both)):
                forms[text] = uses
        forms = {text: uses for text, uses in forms.items() if not self._vocabulary.lists(text)}
        forms = self._without_names(forms)
        spellings = self._merged(forms, lambda text: _SUFFIXES[with_suffix_spelled(text, "-ize") == text])
        words = {self._usual(self._stem(text)) for text in forms}
        if len(spellings) == 2 and len(words) > 1:
            yield _group("endings", spellings)

    def _stem(self, text: str) -> str:
        """Take off a plural's `s`, or any regular ending of a word that has variants."""
        if (key := fold(text)) in english().variants:
            return min(_variant_stems(key), default=key)
        return text[:-1] if len(text) > 4 and _PLAIN_PLURAL.search(text) else text

    def _usual(self, stem: str) -> str:
        return english().variants.get(stem, stem)

    def _written_apart(self, by_key: dict[str, Uses]) -> Uses:
        """Find each two words that are elsewhere written as one, or with a hyphen."""
        halves: dict[str, set[str]] = defaultdict(set)
        for key in by_key:
            for at in range(_SHORTEST, len(key) - _SHORTEST + 1):
                if key[:at] in by_key and key[at:] in by_key:
                    halves[key[:at]] |= {key[at:], f"{key[at:]}s"}
        found: Uses = defaultdict(list)
        for text, uses in self._uses.items():
            seconds = halves.get(fold(text), ())
            for document, start, end in uses if seconds and fold(text).isalpha() else ():
                words = self._own_words[document]
                second = _COMPOUND.match(words, end + 1) if words[end : end + 1] == " " else None
                if second and fold(second[0]) in seconds:
                    found[words[start : second.end()]].append(Use(document, start, second.end()))
        return found

    def _groups_of(self, forms: Uses) -> Iterator[Group]:
        distinct = english().sets.distinct
        forms = {text: uses for text, uses in forms.items() if distinct.isdisjoint(_stems(fold(text)))}
        if len({fold(self._stem(text)) for text in forms}) > 1:
            spellings = self._merged(self._without_names(forms), lambda text: fold(self._stem(text)))
            for group in self._by_letters(spellings):
                yield group._replace(spellings=[self._as_written(each, forms) for each in group.spellings])
        elif forms:
            yield from self._by_capitals(forms)

    def _as_written(self, spelling: Spelling, forms: Uses) -> Spelling:
        """Give a name its capitals again: `Swiss-Prot`."""
        own = [text for text in forms if fold(self._stem(text)) == spelling.text]
        is_a_name = not any(text.islower() for text in forms) and not self._vocabulary.accepts(spelling.text)
        commonest = max(own, key=lambda text: len(forms[text]))
        return spelling._replace(text=self._stem(commonest)) if is_a_name else spelling

    def _by_letters(self, spellings: Uses) -> Iterator[Group]:
        joined = {text: uses for text, uses in spellings.items() if " " not in text}
        for text in sorted(spellings.keys() - joined.keys()):
            if any(text.replace(" ", "") == other for other in joined):
                joined |= {text: spellings[text]} if self._is_one_word(*text.split()) else {}
            elif (hyphenated := text.replace(" ", "-")) in joined and len(joined) == 1:
                joined = self._in_like_places({text: spellings[text], hyphenated: joined[hyphenated]})
        if len(joined) > 1:
            if len(set(map(_letters, joined))) > 1:
                yield _group("dialects or variants", joined)
            elif len(set(map(strip_accents, joined))) < len(joined):
                yield _group("accents", joined)
            else:
                yield _group("hyphens and spaces", joined)

    def _in_like_places(self, spellings: Uses) -> Uses:
        """A hyphen may depend on its place, as in `well-known`. Keep only the uses in like places."""
        ends_freely = all(map(self._stands_alone, next(iter(spellings)).split()))

        def place(use: Use) -> str | None:
            following = _NEXT_WORD.match(self._own_words[use.document], use.end)
            if following and self._stands_alone(following[1]):
                return following[1].removesuffix("s")
            is_at_a_mark = self._own_words[use.document][use.end : use.end + 1] in tuple(".,;:!?)")
            return "" if ends_freely and is_at_a_mark else None

        one, other = ({place(use) for use in uses} for uses in spellings.values())
        shared = one & other - {None}
        return {
            text: [use for use in uses if place(use) in shared] for text, uses in spellings.items() if shared
        }

    def _by_capitals(self, forms: Uses) -> Iterator[Group]:
        """An everyday word's capitals go by its place, and a command has none. A name's should not vary."""
        spellings = self._merged(forms, self._stem)
        usual, key = _group("", spellings).spellings[0].text, fold(next(iter(spellings)))
        is_everyday = any(self._vocabulary.is_word(fold(text)) for text in forms)
        if is_everyday or len(key) < _SHORTEST or not key.isalpha():
            return
        is_known_name = self._vocabulary.accepts(usual)
        is_code_too = any(document.usage.counts.code[key] for document in self._documents)
        may_be_small = is_code_too or not (is_known_name or len(spellings[usual]) > 2)

        def differs(text: str) -> bool:
            is_by_place = text[1:] == usual[1:] and (usual[0].islower() or is_mixed_case(usual))
            return not (is_by_place or text.isupper() or (text.islower() and may_be_small) or usual.islower())

        kept = {text: uses for text, uses in spellings.items() if text == usual or differs(text)}
        if len(kept) > 1:
            yield _group("capitals", kept)

    def _names(self) -> Iterator[Group]:
        """The rarer of two names that are a slip apart. People say each other's, so quotations count."""
        uses = _uses_in([document.mask for document in self._documents], _CAPITALISED)
        names = {
            text: own
            for text, own in uses.items()
            if len(text) >= _SHORTEST_NAME and is_capitalized(text) and fold(text).isalpha()
            if len(own) > len(self._uses.get(fold(text), ()))
            and not self._vocabulary.without_lists.is_word(fold(text))
        }
        alike: dict[str, list[str]] = defaultdict(list)  # by what is left when one letter goes, or none
        for name in names:
            for rest in {name[:at] + name[at + 1 :] for at in range(1, len(name) + 1)}:
                alike[rest].append(name)
        for pair in sorted({pair for group in alike.values() for pair in combinations(group, 2)}):
            group = _group(_A_NAME, {name: names[name] for name in pair})
            if self._is_a_twin(*group.spellings):
                yield group

    def _is_a_twin(self, usual: Spelling, rare: Spelling) -> bool:
        one, other = fold(usual.text), fold(rare.text)
        if OSA.distance(one, other) > 1 or one.startswith(other) or other.startswith(one):
            return False
        if one[:-2] == other[:-2] and {one[-3:], other[-3:]} == {"man", "men"}:
            return False
        if self._vocabulary.without_lists.accepts(rare.text):  # Austria is no slip for Australia
            is_alike = len(other) >= _SHORTEST_KNOWN_NAME and one[-2:] == other[-2:]
            return is_alike and len(usual.uses) >= 4 * len(rare.uses)
        return len(usual.uses) >= 2 * len(rare.uses) and is_slip_from(other, one)

    def _without_names(self, forms: Uses) -> Uses:
        """`Mr Gray` keeps his spelling, and so does the class `RootState`, whatever the words do."""
        if not any(text.islower() for text in forms):  # it is a name throughout
            names = (text for text in forms if not is_shouted(text) and text.split()[-1][0].isupper())
            return {text: forms[text] for text in names}

        def opens(use: Use) -> bool:
            return bool(_OPENS.search(self._documents[use.document].mask[max(use.start - 9, 0) : use.start]))

        plain = (text for text in forms if text.islower() or is_capitalized(text) or text[1:].islower())
        kept = {text: forms[text] if text.islower() else list(filter(opens, forms[text])) for text in plain}
        return {text: uses for text, uses in kept.items() if uses}

    def _merged(self, forms: Uses, spelling_of: Callable[[str], str]) -> Uses:
        merged: Uses = defaultdict(list)
        for text, uses in forms.items():
            merged[spelling_of(text)] += uses
        return merged

    def _is_one_word(self, one: str, other: str) -> bool:
        """A small word makes phrases of its own, such as `over time`, which the trigrams know."""
        if self._stands_alone(one) and self._stands_alone(other):
            return True
        first, second, joined = map(self._vocabulary.entry, (one, other, one + other))
        apart = first.log_frequency + self._model.log_probability(second, Context(second=first))
        return other not in _PARTICLES | _COUNTED and joined.log_frequency > apart + _SELDOM_APART

    def _stands_alone(self, key: str) -> bool:
        return key not in _PARTICLES and self._vocabulary.entry(key).log_frequency < _SMALL_WORD

    def _is_undecided(self, group: Group) -> bool:
        """A word list decides by forbidding a spelling, or by having them all."""
        entries = [self._vocabulary.entry(fold(spelling.text)) for spelling in group.spellings]
        is_listed = all(self._vocabulary.lists(spelling.text) for spelling in group.spellings)
        return not is_listed and not any(entry.is_ruled_out or entry.barred for entry in entries)


def _own_words(document: Document) -> str:
    """Return the mask, less its quotations and what is in other languages."""
    text, mask = document.text, document.mask
    foreign = (passage[:2] for passage in document.passages if not passage.language.startswith(ENGLISH))
    spans = [*quoted_spans_by_paragraph(text, mask), *spans_of(_QUOTED_LINE, text), *foreign]
    return apply_spans(mask, ((start, end, HIDDEN) for start, end in spans))


def _uses_in(masks: Iterable[str], pattern: re.Pattern[str]) -> Uses:
    uses: Uses = defaultdict(list)
    for number, mask in enumerate(masks):
        for match in pattern.finditer(mask):
            if len(match[0]) <= MAX_WORD_LENGTH:  # to split a longer one every way would take too long
                uses[normalize(without_possessive(match[0])[0])].append(Use(number, *match.span()))
    return uses


def _group(kind: str, spellings: Uses) -> Group:
    ordered = (Spelling(text, sorted(uses)) for text, uses in spellings.items())
    return Group(kind, sorted(ordered, key=lambda each: (-len(each.uses), each.uses[0])))


def _letters(text: str) -> str:
    return strip_accents(fold(text)).replace("-", "").replace(" ", "")


def _variant_stems(key: str) -> list[str]:
    """Return the words with variants that a key is a form of. Its own variant is not one of them."""
    variants = english().variants
    return [stem for stem, _ in stems_of(key) if variants.get(stem, variants[key]) != variants[key]]


def _stems(key: str) -> set[str]:
    return {key, *(stem for stem, _ in stems_of(key))}
