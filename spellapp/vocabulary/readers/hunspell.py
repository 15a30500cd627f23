"""Spell out every form of a Hunspell dictionary, for `dict import` or where Hunspell is missing.

The readers are given the lines after the count that a `.dic` opens with.
"""

import io
import re
from collections.abc import Iterator
from typing import Any

from spellapp.errors import SpellappError
from spellapp.vocabulary.lexicon import EXACT_CASE, NEVER_OFFERED
from spellapp.vocabulary.readers.word_list import NO_AFFIX_FILE, NumberedLine, WordList, read_each

MAX_FORMS = 3_000_000
_NEEDS = "that takes -d or --language, with the package chunspell installed"
_NOT_HONOURED = {
    "compound words": ("COMPOUNDFLAG", "COMPOUNDBEGIN", "COMPOUNDRULE"),
    "two prefixes on a word": ("COMPLEXPREFIXES",),
    "ignored characters": ("IGNORE",),
    "ß in capitals": ("CHECKSHARPS",),
}
_FLAGS = re.compile(r"(?<!\\)/.*|\t.*|\s\w\w:.*")


def read_without_affixes(lines: list[NumberedLine]) -> WordList:
    entries = [(number, line) for number, line in lines if not line[0].isspace()]  # indented: a comment
    words = WordList("Hunspell")
    if any("/" in line for _, line in entries):
        words.notes.append(NO_AFFIX_FILE)
    return read_each(entries, lambda line, words: words.add(_FLAGS.sub("", line).replace("\\/", "/")), words)


def read_with_affixes(lines: list[NumberedLine], affix_text: str) -> WordList:
    from spylls.hunspell import readers
    from spylls.hunspell.readers.file_reader import BaseReader

    class Reader(BaseReader):  # type: ignore[misc]
        def reset_encoding(self, encoding: str) -> None:
            """The text is decoded already."""

    entries = [(number, line) for number, line in lines if not line[0].isspace() and line[0] != "#"]
    try:
        aff, context = readers.read_aff(Reader(io.StringIO(affix_text, newline=None)))
        listed = "\n".join(["0", *(line for _, line in entries)])
        stems = readers.read_dic(Reader(io.StringIO(listed)), aff=aff, context=context).words
    except Exception as error:  # spylls lets whatever Python raised through
        raise SpellappError(f"cannot read it with its .aff file: {error}") from None

    words = WordList("Hunspell", notes=_notes(aff))
    for (number, _), stem in zip(entries, stems, strict=False):
        try:
            _add_forms(stem.stem, stem.flags, aff, words)
        except ValueError as error:
            words.skipped.append((number, str(error)))
        if len(words.forms) > MAX_FORMS:
            raise SpellappError(
                f"its affixes make more than {MAX_FORMS:,} forms, too many for a list; {_NEEDS}"
            )
    return words


def _notes(aff: Any) -> list[str]:
    features = [name for name, keys in _NOT_HONOURED.items() if any(getattr(aff, key) for key in keys)]
    if aff.ICONV and any(pair[1] != "'" for pair in aff.ICONV.pairs):
        features.append("input conversion")
    note = f"its .aff file uses {', '.join(features)}, which a list cannot hold; {_NEEDS}"
    return [note] if features else []


def _add_forms(stem: str, flags: set[str], aff: Any, words: WordList) -> None:
    if aff.ONLYINCOMPOUND in flags or not any(character.isalpha() for character in stem):
        return
    marks = (NEVER_OFFERED if aff.NOSUGGEST in flags else 0) | (EXACT_CASE if aff.KEEPCASE in flags else 0)
    for form in _forms(stem, flags, aff):
        if aff.FORBIDDENWORD not in flags:
            words.add(form, flags=marks)
        else:
            words.bar(form)


def _forms(stem: str, flags: set[str], aff: Any) -> Iterator[str]:
    """A stem takes up to two suffixes and a prefix. An affix can bring flags that allow further ones."""

    def is_whole(*affixes: Any) -> bool:
        last_flags = [affix.flags for affix in affixes] or [flags]
        circumfixes = sum(aff.CIRCUMFIX in affix.flags for affix in affixes)
        if circumfixes == 1 or any(aff.ONLYINCOMPOUND in own for own in last_flags):
            return False
        return not all(aff.NEEDAFFIX in own for own in last_flags)

    suffixed: list[tuple[str, tuple[Any, ...]]] = [(stem, ())]
    for once, first in _suffixed(stem, flags, aff):
        suffixed.append((once, (first,)))
        suffixed += [(twice, (first, second)) for twice, second in _suffixed(once, first.flags, aff)]
    for form, suffixes in suffixed:
        if is_whole(*suffixes):
            yield form
        for flag in sorted(flags.union(*(suffix.flags for suffix in suffixes)) & aff.PFX.keys()):
            for prefix in aff.PFX[flag]:
                combines = not suffixes or (prefix.crossproduct and suffixes[0].crossproduct)
                if combines and form.startswith(prefix.strip) and prefix.cond_regexp.search(form):
                    prefixed = prefix.add + form[len(prefix.strip) :]
                    if is_whole(prefix, *suffixes):
                        yield prefixed
                    if not suffixes:
                        yield from (each for each, _ in _suffixed(prefixed, prefix.flags, aff))


def _suffixed(word: str, flags: set[str], aff: Any) -> Iterator[tuple[str, Any]]:
    for flag in sorted(flags):
        for suffix in aff.SFX.get(flag, ()):
            if word.endswith(suffix.strip) and suffix.cond_regexp.search(word):
                yield word[: len(word) - len(suffix.strip)] + suffix.add, suffix
